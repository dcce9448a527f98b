"""Where a formula is zero: in closed form if it has a readable one, and otherwise to 50 digits."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from typing import Any

import mpmath

from stepsolve.algebra.assumptions import UndecidedError, active_assumptions, provisos
from stepsolve.algebra.calculus import coefficients, divide, polynomial
from stepsolve.algebra.exact import ONE, ZERO, Exact, exact, symbol
from stepsolve.algebra.factors import factorise
from stepsolve.algebra.functions import root, sqrt
from stepsolve.algebra.isolation import positive_roots

_SCAN, _DIGITS = 256, 58
_SHARE = symbol("share_")
_AT_AN_END = Fraction(1, 10**20)


def roots_between(formula: Exact, variable: Exact, start: Exact, end: Exact) -> list[Exact]:
    """The distinct zeros strictly between `start` and `end`, in order. A constant has none.

    >>> x, L = symbol("x"), symbol("L")
    >>> roots_between(L**2 - x**2 * 3, x, ZERO, L)
    [1/3*L*sqrt(3)]
    """
    if variable.name not in formula.symbols:
        return []
    terms = coefficients(formula, variable)
    if terms is None:
        return _numeric_roots(formula, variable, start, end)
    # A root at either end would only raise the degree, and with it the size of every surd.
    for edge in (start, end):
        while len(terms) > 1 and not (divided := divide(terms, [-edge, ONE]))[1]:
            terms = divided[0]
    try:
        return _polynomial_roots(terms, variable, start, end)
    except UndecidedError:
        # Where the roots lie may be open, and yet none be ever in the range.
        if _proved_throughout(polynomial(terms, variable), variable, start, end):
            return []
        raise


def _polynomial_roots(terms: Sequence[Exact], variable: Exact, start: Exact, end: Exact) -> list[Exact]:
    found = closed_roots(terms)
    if found is None:
        found, rest = [], polynomial(terms, variable)
        for factor, _ in [(rest, 1)] if rest.approximate else factorise(rest.numerator)[1]:
            closed = closed_roots(coefficients(factor, variable) or [])
            found += _numeric_roots(factor, variable, start, end) if closed is None else closed
    inside: list[Exact] = []
    for candidate in found:
        if _is_between(candidate, start, end) and candidate not in inside:
            inside.append(candidate)
    return sorted(inside)


def _is_between(value: Exact, start: Exact, end: Exact) -> bool:
    # One comparison may settle it where the other is open, so the one likely to fail goes first.
    return value < end and value > start if float(value) >= float(end) else value > start and value < end


def closed_roots(terms: Sequence[Exact]) -> list[Exact] | None:
    """The formulas that a teacher would write: for a line, a pure power, a quadratic and a quadratic in x²."""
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
        return [sqrt(square) * sign for square in closed_roots(terms[::2]) or [] if square >= 0 for sign in (1, -1)]
    return None


def sign_throughout(formula: Exact, variable: Exact, start: Exact, end: Exact) -> int:
    """The sign that a formula keeps over a range, whatever the sizes. Raises UndecidedError if it keeps none."""
    if variable.name not in formula.symbols:
        return formula.sign()
    if sign := _proved_throughout(formula, variable, start, end):
        return sign
    _decide_ends(formula, variable, start, end)
    curve = _over_shares(formula, variable, start, end)
    known = active_assumptions()
    if (inside := known.plus(1 - _SHARE, {**known.typical, _SHARE.name: 0.45})).fork(curve):
        raise _no_formula()
    sign = 1 if curve.rough(inside.typical) > 0 else -1
    provisos().throughout.append((formula * sign, variable, start, end))
    return sign


def _decide_ends(formula: Exact, variable: Exact, start: Exact, end: Exact) -> None:
    """A sign that is open at an end is a plain condition, on which the solution can be split."""
    for edge in (start, end):
        with suppress(ZeroDivisionError):
            formula.at(variable, edge).sign()


def _no_formula() -> UndecidedError:
    return UndecidedError("a zero that this solution needs has no formula in these symbols. Give them numbers")


def _over_shares(formula: Exact, variable: Exact, start: Exact, end: Exact) -> Exact:
    return formula.at(variable, start + (end - start) * _SHARE)


def _proved_throughout(formula: Exact, variable: Exact, start: Exact, end: Exact) -> int:
    curve = _over_shares(formula, variable, start, end)
    if parts := _separated(curve):
        signs = {0 if _shares(own) else own.at(_SHARE, Fraction(5, 11)).sign() * size for size, own in parts}
        if len(signs) == 1 and 0 not in signs:
            return signs.pop()
    return active_assumptions().region.plus(1 - _SHARE).sign(curve)


def _separated(curve: Exact) -> list[tuple[int, Exact]] | None:
    """The curve as a sum of (what has a proved sign) × (a function of the share alone), if it is one."""
    letters = [atom for atom in curve.atoms if atom.symbols - {_SHARE.name}]
    if any(_SHARE.name in atom.symbols for atom in letters) or _SHARE.name in curve.denominator.symbols:
        return [(1, curve)] if curve.symbols == {_SHARE.name} else None
    shapes = curve.collected(atom for atom in curve.atoms if _SHARE.name in atom.symbols)
    first = next(iter(shapes.values()), ONE)
    if not any((size / first).symbols for size in shapes.values()):
        return [(first.proved_sign() or 0, curve / first)]
    way = curve.denominator.proved_sign() or 0
    is_positive = all(not atom.function or atom.order for atom in letters)
    return [(way * is_positive, own) for own in curve.numerator.collected(letters).values()]


def _numeric_roots(formula: Exact, variable: Exact, start: Exact, end: Exact) -> list[Exact]:
    """Roots as shares of the range, which must not depend on the symbols."""
    curve, width = _over_shares(formula, variable, start, end), end - start
    parts = _separated(curve)
    if parts and len(parts) == 1:
        return [start + width * _recognised(parts[0][1], share) for share in _shares(parts[0][1])]
    typical = {name: exact(Fraction(float(symbol(name)))).decimalised() for name in curve.symbols - {_SHARE.name}}
    shares = [_recognised(curve, share) for share in _shares(curve.substitute(typical))]
    if not all(_is_root(curve, share) for share in shares):
        _decide_ends(formula, variable, start, end)
        raise _no_formula()
    for low, high in pairwise([ZERO, *shares, ONE]):
        sign_throughout(formula, variable, start + width * low, start + width * high)
    return [start + width * share for share in shares]


def _is_root(curve: Exact, share: Exact) -> bool:
    if not (left := curve.at(_SHARE, share)):
        return True
    near = curve.at(_SHARE, share * Fraction(1000, 1001)).decimalised().terms
    return all(
        abs(size) < abs(near.get(key, Fraction(0))) * _AT_AN_END for key, size in left.decimalised().terms.items()
    )


def _shares(curve: Exact) -> list[Fraction]:
    """The zeros between 0 and 1 of a function of the share alone."""
    if (terms := coefficients(curve, _SHARE)) is not None:
        return [share for share in positive_roots(terms) if _AT_AN_END < share < 1 - _AT_AN_END]
    grid = [1e-9, *((index + 0.382) / _SCAN for index in range(_SCAN)), 1 - 1e-9]
    values = [curve.rough({_SHARE.name: place}) for place in grid]
    brackets = [(a, b) for (a, low), (b, high) in pairwise(zip(grid, values, strict=True)) if low * high < 0]

    def height(share: Any) -> Any:
        value = curve.at(_SHARE, exact(Fraction(str(share))).decimalised()).fraction
        return mpmath.mpf(value.numerator) / value.denominator

    with mpmath.workdps(_DIGITS):
        return [Fraction(str(mpmath.findroot(height, own, solver="anderson", verify=False))) for own in brackets]


def _recognised(curve: Exact, found: Fraction) -> Exact:
    simple = found.limit_denominator(1000)
    if abs(simple - found) < 1e-12 and not curve.at(_SHARE, simple):
        return exact(simple)
    return exact(found).decimalised()
