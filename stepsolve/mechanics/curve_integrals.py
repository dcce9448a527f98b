"""Integrals along curves: in closed form on a parabola, and otherwise to 30 digits."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from stepsolve.algebra import Exact, apply, coefficients, exact, sqrt, symbol, total
from stepsolve.errors import InternalError, ProblemError

_DIGITS = 32
_MOST_STEPS = 200


def over_secant(factor: Exact, slope: Exact, x: Exact, start: Exact, end: Exact) -> Exact:
    """∫ factor/√(1 + slope²) dx, where `factor` is a polynomial in x and `slope` is linear in it."""
    u, (first, rate) = symbol("slope_"), coefficients(slope, x) or ()
    terms = coefficients(factor.at(x, (u - first) / rate), u)
    if terms is None:
        raise InternalError(f"{factor} is not a polynomial")

    def antiderivative(at: Exact) -> Exact:
        secant = sqrt(1 + at**2)
        sign = at.likely_sign()
        powers = [apply("asinh", at * sign) * sign, secant]
        for n in range(2, len(terms)):
            powers.append((at ** (n - 1) * secant - powers[n - 2] * (n - 1)) / n)
        return total(size * power for size, power in zip(terms, powers, strict=False))

    return (antiderivative(slope.at(x, end)) - antiderivative(slope.at(x, start))) / rate


def root_integral(formula: Exact, x: Exact, start: Exact, end: Exact) -> Exact:
    """∫ √formula dx, for a smooth formula that, over its range, does not depend on the problem's symbols."""
    import mpmath

    share = symbol("share_")
    curve = formula.at(x, start + (end - start) * share)
    if curve.symbols - {share.name}:
        raise ProblemError("a length that this solution needs has no formula in these symbols. Give them numbers")

    def number(value: Exact) -> Any:
        return mpmath.mpf(value.fraction.numerator) / value.fraction.denominator

    def square(at: Any) -> Any:
        return mpmath.polyval(terms, at) if terms else number(curve.at(share, exact(Fraction(str(at))).decimalised()))

    with mpmath.workdps(_DIGITS):
        terms = [number(size) for size in reversed(coefficients(curve, share) or [])]
        mean = mpmath.quad(lambda at: mpmath.sqrt(square(at)), [0, 1], method="gauss-legendre")
        return exact(Fraction(str(mean))).decimalised() * (end - start)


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
