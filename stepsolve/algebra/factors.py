"""Factors of a sum, found by SymPy."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache

from stepsolve.algebra import ratios
from stepsolve.algebra.exact import Exact
from stepsolve.algebra.ratios import Polynomial, Ratio, normal

_MOST_TO_FACTORISE = 150


def primitive(value: Exact) -> tuple[Exact, Exact]:
    """An expanded sum as one positive term, times a sum with whole coefficients and no common factor."""
    atoms, top, bottom, _ = value.polynomials
    lows = ratios.lowest_powers(top)
    content, rest = ratios.divided(top, lows).primitive()
    front = Ratio(atoms, top.ring.term_new(lows, content), bottom)
    return Exact(normal(front)), Exact(normal(Ratio(atoms, rest, top.ring.one)))


def content(value: Exact) -> Fraction:
    """The positive rational whose removal leaves whole coefficients with no factor in common."""
    return ratios.to_fraction(value.polynomials.top.content())


def factorise(value: Exact) -> tuple[Exact, tuple[tuple[Exact, int], ...]]:
    """An expanded sum as one term times powers of irreducible sums. A very long sum is left whole.

    >>> from stepsolve.algebra import symbol
    >>> a, b = symbol("a"), symbol("b")
    >>> factorise(a**3 * 2 + a**2 * b * 4 + a * b**2 * 2)
    (2*a, ((a + b, 2),))
    """
    return _factorise(value, repr(value)) if len(value.terms) > 1 else (value, ())


@lru_cache(maxsize=4096)
def _factorise(value: Exact, _form: str) -> tuple[Exact, tuple[tuple[Exact, int], ...]]:
    front, rest = primitive(value)
    atoms, top, one, _ = rest.polynomials
    if _is_plainly_irreducible(top) or len(top) * max(len(atoms), 3) > _MOST_TO_FACTORISE:
        return front, ((rest, 1),)
    unit, factors = top.factor_list()
    found = [(Exact(normal(Ratio(atoms, factor, one))), count) for factor, count in factors]
    return front * ratios.to_fraction(unit), tuple(found)


def _is_plainly_irreducible(polynomial: Polynomial) -> bool:
    """True of a sum of two squares, and when some atom stands, to the first power, in just one term."""
    squares = len(polynomial) == 2 and all(size > 0 and sum(key) == 2 for key, size in polynomial.items())
    return squares or any(sum(powers) == 1 for powers in zip(*polynomial, strict=True))
