"""Where a formula is zero: in closed form if it has a readable one, and otherwise to 50 digits."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction
from itertools import pairwise

from stepsolve.algebra import bridge
from stepsolve.algebra.assumptions import UndecidedError, active_assumptions
from stepsolve.algebra.atoms import PRECISION, to_decimal
from stepsolve.algebra.calculus import coefficients, derivative
from stepsolve.algebra.exact import Exact, exact, symbol
from stepsolve.algebra.functions import root, sqrt
from stepsolve.algebra.sums import UNIT

_SCAN = 256


def roots_between(formula: Exact, variable: Exact, start: Exact, end: Exact) -> list[Exact]:
    """The distinct zeros strictly between `start` and `end`, in order. A constant has none."""
    if variable.name not in formula.symbols:
        return []
    terms = coefficients(formula, variable)
    if terms is None:
        return _numeric_roots(formula, variable, start, end)
    # A root at either end would only raise the degree, and with it the size of every surd.
    for edge in (start, end):
        while len(terms) > 1 and not (divided := _divide(terms, edge))[1]:
            terms = divided[0]
    found = _closed_roots(terms)
    if found is None:
        found, rest = [], sum((term * variable**degree for degree, term in enumerate(terms)), exact(0))
        for factor, _ in [(rest, 1)] if rest.approximate else bridge.factorise(rest.top)[1]:
            closed = _closed_roots(coefficients(factor, variable) or [])
            found += _numeric_roots(factor, variable, start, end) if closed is None else closed
    inside: list[Exact] = []
    for candidate in found:
        if _is_between(candidate, start, end) and candidate not in inside:
            inside.append(candidate)
    return sorted(inside)


def _is_between(value: Exact, start: Exact, end: Exact) -> bool:
    # One comparison may settle it where the other is open, so the one likely to fail goes first.
    try:
        return value < end and value > start if float(value) >= float(end) else value > start and value < end
    except UndecidedError:
        # The root may lie to either side of the range, and yet never in it.
        with suppress(UndecidedError):
            return (value - start) * (end - value) > 0
        raise


def _divide(terms: list[Exact], zero: Exact) -> tuple[list[Exact], Exact]:
    """Quotient and remainder on dividing by (x − zero)."""
    carried, quotient = terms[-1], []
    for term in reversed(terms[:-1]):
        quotient.append(carried)
        carried = term + carried * zero
    return quotient[::-1], carried


def _closed_roots(terms: list[Exact]) -> list[Exact] | None:
    if len(terms) < 3:
        return [-terms[0] / terms[1]] if len(terms) == 2 else []
    if not any(terms[1:-1]):
        order, value = len(terms) - 1, -terms[0] / terms[-1]
        if value >= 0:
            return [root(value, order)] if order % 2 else [root(value, order), -root(value, order)]
        return [-root(-value, order)] if order % 2 else []
    if len(terms) == 3:
        middle = -terms[1] / (terms[2] * 2)
        square = middle * middle - terms[0] / terms[2]
        return [] if square < 0 else [middle - sqrt(square), middle + sqrt(square)]
    if len(terms) == 5 and not terms[1] and not terms[3]:
        return [sqrt(square) * sign for square in _closed_roots(terms[::2]) or [] if square >= 0 for sign in (1, -1)]
    return None


def _numeric_roots(formula: Exact, variable: Exact, start: Exact, end: Exact) -> list[Exact]:
    """Roots as shares of the range, which must not depend on the symbols."""
    share = symbol("share_")
    curve = formula.at(variable, start + (end - start) * share)
    typical = active_assumptions().typical
    shares = _scan(curve, share)
    other = {name: symbol(name).rough(typical) * (1 + 0.013 * n) for n, name in enumerate(sorted(curve.symbols), 1)}
    for found in shares:
        size = max(abs(curve.rough({**other, share.name: trial})) for trial in (0.13, 0.41, 0.77))
        if abs(curve.rough({**other, share.name: float(found)})) > 1e-9 * size:
            raise UndecidedError("a zero that this solution needs has no formula in these symbols. Give them numbers")
    return [start + (end - start) * _recognise(curve, share, found) for found in shares]


def _scan(curve: Exact, share: Exact) -> list[Fraction]:
    typical = active_assumptions().typical
    fixed = curve.substitute(
        {name: exact(Fraction(symbol(name).rough(typical))).decimalised() for name in curve.symbols - {share.name}}
    )
    grid = [1e-9, *((index + 0.382) / _SCAN for index in range(_SCAN)), 1 - 1e-9]
    values = [fixed.rough({share.name: place}) for place in grid]
    brackets = [(a, b) for (a, low), (b, high) in pairwise(zip(grid, values, strict=True)) if low * high < 0]
    return [_refine(fixed, share, *bracket) for bracket in brackets]


def _refine(curve: Exact, share: Exact, low: float, high: float) -> Fraction:
    rising = curve.rough({share.name: high}) > 0
    for _ in range(45):
        middle = (low + high) / 2
        # `rough` would turn to long decimals this close to a zero.
        low, high = (low, middle) if (curve.margin({share.name: middle}) > 0) == rising else (middle, high)
    # Bisection leaves 15 digits, and each of Newton's steps doubles them.
    found, slope = Fraction(low), derivative(curve, share)
    for _ in range(3):
        place = Exact({(): found}, UNIT, True)
        if rate := slope.at(share, place).fraction:
            found = Fraction(to_decimal(found - curve.at(share, place).fraction / rate, PRECISION))
    return found


def _recognise(curve: Exact, share: Exact, found: Fraction) -> Exact:
    simple = found.limit_denominator(1000)
    if abs(simple - found) < 1e-12 and not curve.at(share, simple):
        return exact(simple)
    return exact(found).decimalised()
