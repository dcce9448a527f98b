"""Integrals along curves: in closed form on a parabola or a circle, and otherwise to 30 digits."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from stepsolve.algebra import Exact, coefficients, conic_integral, exact, integral, symbol
from stepsolve.errors import InternalError, ProblemError

_DIGITS = 32
_MOST_STEPS = 200


def along_curve(integrand: Exact, x: Exact, start: Exact, end: Exact) -> Exact:
    """∫ integrand dx, which may hold the square root that comes with a length of arc."""
    if coefficients(integrand, x) is not None:
        return integral(integrand, x, start, end)
    if (closed := conic_integral(integrand, x)) is not None:
        return closed.at(x, end) - closed.at(x, start)
    return quadrature(integrand, x, start, end)


def quadrature(formula: Exact, x: Exact, start: Exact, end: Exact, *, of_root: bool = False) -> Exact:
    """The integral of a smooth formula, or of its square root, which over its range holds no other symbol."""
    import mpmath

    share = symbol("share_")
    curve = formula.at(x, start + (end - start) * share)
    if curve.symbols - {share.name}:
        raise ProblemError("an integral that this solution needs has no formula in these symbols. Give them numbers")

    def number(value: Exact) -> Any:
        return mpmath.mpf(value.fraction.numerator) / value.fraction.denominator

    def height(at: Any) -> Any:
        found = mpmath.polyval(terms, at) if terms else number(curve.at(share, _decimal(at)).decimalised())
        return mpmath.sqrt(found) if of_root else found

    with mpmath.workdps(_DIGITS):
        terms = [number(size.decimalised()) for size in reversed(coefficients(curve, share) or [])]
        return _decimal(mpmath.quad(height, [0, 1], method="gauss-legendre")) * (end - start)


def _decimal(number: Any) -> Exact:
    return exact(Fraction(str(number))).decimalised()


def positive_root(excess: Callable[[Exact], Exact]) -> Exact:
    """The positive number at which `excess`, which falls as that number grows, is zero."""

    def at(trial: Fraction) -> tuple[Fraction, Fraction]:
        rounded = exact(trial).decimalised()
        found = excess(rounded)
        if found.symbols:
            raise ProblemError("this shape has no formula in symbols, and must be found numerically. Give them numbers")
        return rounded.fraction, found.fraction

    low = high = at(Fraction(1))
    for _ in range(_MOST_STEPS):
        if low[1] > 0 >= high[1]:
            break
        low, high = (high, at(high[0] * 2)) if high[1] > 0 else (at(low[0] / 2), low)
    # Regula falsi, with the Illinois rule to stop one end from sticking.
    for _ in range(_MOST_STEPS):
        if abs(high[1]) < 1e-29:
            simple = exact(high[0].limit_denominator(1000))
            return simple if simple and abs(simple.fraction - high[0]) < 1e-20 else exact(high[0]).decimalised()
        if low[1] * high[1] > 0:
            break
        trial = at(high[0] - high[1] * (high[0] - low[0]) / (high[1] - low[1]))
        low, high = high if trial[1] * high[1] < 0 else (low[0], low[1] / 2), trial
    raise InternalError("the search for a cable's shape did not settle")
