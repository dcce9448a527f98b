"""Sums that depend on one ratio of the symbols alone, such as a/L, and their roots, isolated by SymPy."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from sympy import QQ, Poly, Rational, Symbol

from stepsolve.algebra.exact import ZERO, Exact, Monomial

_DIGITS = 55
# A rounded coefficient parts a double root by the square root of the rounding.
_SAME_ROOT = Fraction(1, 10**22)


def positive_roots(terms: Sequence[Exact]) -> list[Fraction]:
    """The distinct positive zeros, to 55 digits, of a polynomial in numbers whose constant comes first."""
    sizes = [(term if term.is_rational else term.decimalised()).fraction for term in terms]
    sizes = sizes[next((degree for degree, size in enumerate(sizes) if size), len(sizes)) :]
    if len({size > 0 for size in sizes if size}) < 2:
        return []
    if len(sizes) == 2:
        return [-sizes[0] / sizes[1]]
    least = abs(sizes[0]) / (abs(sizes[0]) + max(map(abs, sizes))) / 10**_DIGITS
    polynomial = Poly([Rational(*size.as_integer_ratio()) for size in reversed(sizes)], Symbol("r"), domain=QQ)
    found = polynomial.sqf_part().intervals(inf=0, eps=Rational(*least.as_integer_ratio()), fast=True, sqf=True)
    return distinct(Fraction(int(low.p), int(low.q)) for low, _ in found)


def distinct(roots: Iterable[Fraction]) -> list[Fraction]:
    ordered = sorted(roots)
    return ordered[:1] + [root for before, root in pairwise(ordered) if root - before > root * _SAME_ROOT]


@dataclass(frozen=True)
class InOneRatio:
    """A sum as (one positive term) × (a polynomial in `ratio`)."""

    ratio: Monomial
    terms: tuple[Exact, ...]
    """Numbers, the constant first."""

    @classmethod
    def of(cls, value: Exact) -> InOneRatio | None:
        letters = [atom for atom in value.atoms if atom.symbols]
        if not value.is_expanded or any(atom.function for atom in letters):
            return None
        parts = {tuple(dict(key).get(atom, 0) for atom in letters): n for key, n in value.collected(letters).items()}
        first = min(parts)
        steps = {tuple(n - low for n, low in zip(key, first, strict=True)): size for key, size in parts.items()}
        if not (count := math.gcd(*(longest := max(steps)))):
            return None
        unit = [n // count for n in longest]
        terms = [steps.get(tuple(n * degree for n in unit), ZERO) for degree in range(count + 1)]
        if sum(map(bool, terms)) < len(parts):
            return None
        return cls(tuple((atom, n) for atom, n in zip(letters, unit, strict=True) if n), tuple(terms))

    @cached_property
    def roots(self) -> list[Fraction]:
        return positive_roots(self.terms)

    def sign_at(self, ratio: Fraction) -> int:
        value = sum(term.fraction * ratio**degree for degree, term in enumerate(self.terms) if term)
        return (value > 0) - (value < 0)

    def signs(self, rules: Iterable[InOneRatio | None]) -> list[tuple[Fraction, int]]:
        """(where it starts, the sign) for each range of the ratio that the rules in that same ratio allow."""
        limits = [rule for rule in rules if rule and rule.ratio == self.ratio]
        cuts = [Fraction(0), *distinct(root for own in (self, *limits) for root in own.roots)]
        ranges = [(low, (low + high) / 2) for low, high in pairwise([*cuts, cuts[-1] * 2 + 1])]
        return [(low, self.sign_at(at)) for low, at in ranges if all(rule.sign_at(at) > 0 for rule in limits)]
