"""Whether two values agree. Formulas are compared by value, so any equivalent form will do."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator

from stepsolve.algebra import Exact, Piece, active_assumptions
from stepsolve.algebra.atoms import Point, nominal
from stepsolve.steps.numbers import rounded

_POINTS, _TRIES = 12, 400
_NOISE = 1e-9
# A slip must give the student's number more closely than the tolerance asks, or chance would find causes.
_REPRODUCED = 0.002


def agrees(given: Exact, expected: Exact, tolerance: float, along: tuple[str, Piece] | None = None) -> bool:
    """`along` names the variable of a function, and the piece on which it is compared."""
    if not (given.symbols or expected.symbols):
        return abs(float(given) - float(expected)) <= (tolerance + _NOISE) * abs(float(expected))
    if _agrees_termwise(given, expected, tolerance):
        return True
    try:
        return all(_agrees_at(given, expected, tolerance, point, along) for point in _points(given, expected, along))
    except (ArithmeticError, ValueError):
        return False


def _agrees_termwise(given: Exact, expected: Exact, tolerance: float) -> bool:
    """1.53Q − 5.10P is right to three figures, though not in proportion where its terms cancel."""
    given, expected = given.decimalised(), expected.decimalised()
    return all(
        own.keys() == other.keys() and all(abs(own[k] - other[k]) <= (tolerance + _NOISE) * abs(other[k]) for k in own)
        for own, other in ((given.terms, expected.terms), (given.denominator.terms, expected.denominator.terms))
    )


def _agrees_at(given: Exact, expected: Exact, tolerance: float, point: Point, along: tuple[str, Piece] | None) -> bool:
    places = [point]
    if along:
        start, end = along[1].start.rough(point), along[1].end.rough(point)
        places = [{**point, along[0]: start + (end - start) * (step + 0.37) / 7} for step in range(7)]
    pairs = [(given.rough(place), expected.rough(place)) for place in places]
    return max(abs(own - right) for own, right in pairs) <= (tolerance + _NOISE) * max(abs(right) for _, right in pairs)


def _points(given: Exact, expected: Exact, along: tuple[str, Piece] | None) -> Iterator[Point]:
    """Varied sizes for the symbols, all within the assumptions."""
    assumptions, chance, found = active_assumptions(), random.Random(0), 0
    values = (given, expected, *assumptions.positive, *((along[1].start, along[1].end) if along else ()))
    usual = {name: assumptions.typical.get(name, nominal(name)) for v in values for name in sorted(v.symbols)}
    yield usual
    for attempt in range(_TRIES):
        spread = 1.5 * (1 - attempt / _TRIES) ** 2
        point = {name: size * math.exp(chance.uniform(-spread, spread)) for name, size in usual.items()}
        if all(rule.rough(point) > 0 for rule in assumptions.positive):
            yield point
            if (found := found + 1) == _POINTS:
                return


def rounds_to(value: Exact, given: Exact, digits: int) -> bool:
    """Whether `given` is `value` to that many significant figures."""
    if value.symbols or given.symbols:
        return False
    return math.isclose(float(rounded(value.fraction, digits, 0)), float(given), rel_tol=_NOISE)


def reproduces(value: Exact | None, given: Exact) -> bool:
    """Whether a slip that leads to `value` accounts for what was given."""
    return value is not None and (agrees(given, value, _REPRODUCED) or rounds_to(value, given, 3))
