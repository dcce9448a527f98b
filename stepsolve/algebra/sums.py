"""Sparse sums of monomials in atoms. Powers may be negative, so wL⁴/8EI is one term and needs no gcd."""

from __future__ import annotations

import math
from decimal import Context, Decimal, localcontext
from fractions import Fraction

from stepsolve.algebra.atoms import PRECISION, Atom, Point, to_decimal
from stepsolve.algebra.effort import spend

Monomial = tuple[tuple[Atom, int], ...]
Terms = dict[Monomial, Fraction]

UNIT: Terms = {(): Fraction(1)}
_APPROXIMATE = Context(prec=60)
_NOISE = Fraction(1, 10**38)
# Atoms are known to 100 digits. A long exact sum can lose 40 of them to cancellation and still not be zero.
_HIDDEN_ZERO = Fraction(1, 10**80)
_COST_OF_PRECISION = 6


def merge(left: Monomial, right: Monomial) -> Monomial:
    if not left or not right:
        return left or right
    powers = dict(left)
    for atom, exponent in right:
        powers[atom] = powers.get(atom, 0) + exponent
    return tuple(sorted(item for item in powers.items() if item[1]))


def invert(monomial: Monomial) -> Monomial:
    return tuple((atom, -exponent) for atom, exponent in monomial)


def accumulate(terms: Terms, monomial: Monomial, coefficient: Fraction, noisy: bool) -> None:
    """Add one term in place. Rounded (`noisy`) coefficients that cancel leave nothing behind."""
    if monomial not in terms:
        terms[monomial] = coefficient
        return
    result = terms[monomial] + coefficient
    if not result or (noisy and abs(result) < abs(coefficient) * _NOISE):
        del terms[monomial]
    else:
        terms[monomial] = result


def add(left: Terms, right: Terms, noisy: bool) -> Terms:
    terms = dict(left)
    for monomial, coefficient in right.items():
        accumulate(terms, monomial, coefficient, noisy)
    return terms


def multiply(left: Terms, right: Terms, noisy: bool = False) -> Terms:
    if left is UNIT or right is UNIT:
        return right if left is UNIT else left
    spend(len(left) * len(right))
    terms: Terms = {}
    for first, a in left.items():
        for second, b in right.items():
            accumulate(terms, merge(first, second), a * b, noisy)
    return terms


def content(terms: Terms) -> Monomial:
    """The monomial whose removal leaves every atom with a least power of zero."""
    powers = [dict(monomial) for monomial in terms]
    least = {atom: min(power.get(atom, 0) for power in powers) for atom in set().union(*powers)}
    return tuple(sorted(item for item in least.items() if item[1]))


def common_factor(terms: Terms) -> Fraction:
    """The positive rational whose removal leaves whole coefficients with no factor in common."""
    tops, bottoms = zip(*(value.as_integer_ratio() for value in terms.values()), strict=True)
    return Fraction(math.gcd(*tops), math.lcm(*bottoms))


def scale(terms: Terms, monomial: Monomial, coefficient: Fraction) -> Terms:
    return {merge(key, monomial): value * coefficient for key, value in terms.items()}


def rounded(terms: Terms) -> Terms:
    """The same sum with every constant atom folded into a 60-digit coefficient."""
    folded: Terms = {}
    for monomial, coefficient in terms.items():
        for atom, exponent in monomial:
            if not atom.symbols:
                coefficient *= atom.precise({}) ** exponent
        accumulate(folded, tuple(item for item in monomial if item[0].symbols), coefficient, True)
    return {monomial: Fraction(to_decimal(value, _APPROXIMATE)) for monomial, value in folded.items()}


def rough_terms(terms: Terms, point: Point) -> list[float]:
    values = []
    for monomial, coefficient in terms.items():
        value = coefficient.numerator / coefficient.denominator
        for atom, exponent in monomial:
            value *= atom.rough(point) ** exponent
        values.append(value)
    return values


def precise_terms(terms: Terms, point: Point) -> list[Fraction]:
    values = []
    for monomial, value in terms.items():
        for atom, exponent in monomial:
            value *= atom.precise(point) ** exponent
        values.append(value)
    return values


def vanishes(terms: Terms, noisy: bool) -> bool:
    """Whether a sum is zero through a relation that opaque atoms forget, such as sin 2a = 2 sin a cos a."""
    if len(terms) < 2:
        return False
    functions = {atom for key in terms for atom, _ in key if atom.function}
    if not any(atom.argument and not atom.is_prime_surd for atom in functions):
        return False
    rough = rough_terms(terms, {})
    if abs(sum(rough)) > 1e-9 * max(map(abs, rough)):
        return False
    spend(len(terms) * _COST_OF_PRECISION)
    with localcontext(PRECISION):
        values = {atom: to_decimal(atom.precise({})) for atom in {atom for key in terms for atom, _ in key}}
        precise = [math.prod((values[atom] ** n for atom, n in key), start=to_decimal(terms[key])) for key in terms]
        greatest = max(abs(value) for value in precise)
        return abs(sum(precise, Decimal(0))) <= greatest * to_decimal(_NOISE if noisy else _HIDDEN_ZERO)


def plain(terms: Terms) -> str:
    """The sum in SymPy's syntax, in a fixed order."""
    parts = []
    for monomial, coefficient in sorted(terms.items()):
        factors = [atom if exponent == 1 else f"{atom}**{exponent}" for atom, exponent in monomial]
        parts.append("*".join(factors if coefficient == 1 and factors else [str(coefficient), *factors]))
    return " + ".join(parts).replace("+ -", "- ") or "0"
