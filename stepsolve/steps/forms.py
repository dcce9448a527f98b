"""An exact value arranged as a textbook prints it: 5wL⁴/384EI, Pab/(a + b), 23.33x − 5x²."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from stepsolve.algebra import DEGREE, ONE, Assumptions, Exact, active_assumptions, exact, factorise, from_terms
from stepsolve.algebra.atoms import Atom
from stepsolve.algebra.exact import Monomial
from stepsolve.algebra.factors import primitive
from stepsolve.steps.terms import Abbreviation, Call, Glyph, Power, Product, Ratio, Sum, Term

_LOAD_LETTERS = "PQWFwqpMT"
STIFFNESS_SYMBOLS = frozenset("EIA")


@dataclass(frozen=True)
class Digits(Term):
    """A positive number: whole in an exact form, any size in a decimal one."""

    value: Fraction
    is_whole: bool = True
    figures: int = 0


@dataclass(frozen=True)
class Letter(Term):
    """A symbol, or pi."""

    name: str


@dataclass(frozen=True)
class Tight(Product):
    """Factors set close together with no brackets between them, as in 5wL⁴."""


def arrange(value: Exact, variables: Collection[str] = (), decimal: bool = False, *, in_one: bool = False) -> Term:
    """The value as Sum, Ratio, Tight, Power and Call over Digits and Letter.

    `in_one` factorises it whole, where it would be split by powers of the variables.
    """
    return _arranged(
        value.form, value, frozenset(variables), decimal or value.approximate, in_one, active_assumptions()
    )


@lru_cache(maxsize=4096)
def _arranged(_form: str, value: Exact, variables: frozenset[str], decimal: bool, in_one: bool, _: Assumptions) -> Term:
    """A page prints most values several times. Which way round a sum is written goes by the assumptions."""
    return _Arranger(variables, decimal, in_one).arrange(value.decimalised() if decimal else value)


def length_of(form: Term) -> int:
    """Roughly how many characters the form takes."""
    match form:
        case Digits():
            return len(str(form.value.numerator)) if form.is_whole else 4
        case Sum():
            return sum(length_of(item) + 1 for _, item in form.terms)
        case Product():
            return sum(map(length_of, form.factors))
        case Ratio():
            return length_of(form.top) + length_of(form.bottom) + 1
        case Power():
            return length_of(form.base) + 1
        case Call():
            return length_of(form.argument) + 3
    return 1


@dataclass(frozen=True)
class _Arranger:
    variables: Collection[str]
    decimal: bool
    in_one: bool

    def arrange(self, value: Exact) -> Term:
        if not value:
            return Digits(Fraction(0))
        parts = [self._product(part) for part in self._summands(value)]
        if len({self._degree(key) for key in value.terms}) == 1:
            parts.sort(key=lambda part: -part[0])
        return parts[0][1] if len(parts) == 1 and parts[0][0] > 0 else Sum(tuple(parts))

    def _summands(self, value: Exact) -> list[Exact]:
        """One part for each power of x and each load, as superposition would give them."""
        termwise = value.is_expanded and (self.decimal or not value.symbols)
        groups: dict[Monomial, dict[Monomial, Fraction]] = {}
        apart = (1,) if self.in_one else (1, 5, 7)
        for key, coefficient in value.terms.items():
            marks = key if termwise else tuple(item for item in key if self._rank(item[0])[0] in apart)
            groups.setdefault(marks, {})[key] = coefficient
        if len(groups) == 1:
            return [value]
        ordered = sorted(groups, key=lambda key: (self._degree(key), self._order(key)))
        return [from_terms(groups[key], value.approximate) / value.denominator for key in ordered]

    def _degree(self, monomial: Monomial) -> int:
        return sum(
            n * (9 if atom.function else 1) for atom, n in monomial if not atom.symbols.isdisjoint(self.variables)
        )

    def _order(self, monomial: Monomial) -> list[tuple[tuple[int, int, str], int]]:
        return sorted((self._rank(atom), -exponent) for atom, exponent in monomial)

    def _rank(self, atom: Atom) -> tuple[int, int, str]:
        """Numbers, loads, stiffnesses, Greek letters, lengths, the variable, then functions."""
        if atom.function == "length":
            return 4, 2, atom
        if atom.function:
            if not atom.symbols and atom.function in ("root", "pi"):
                return 0, atom.function == "pi", atom
            return 6 if atom.symbols.isdisjoint(self.variables) else 7, atom.function != "sin", atom
        if atom in self.variables:
            return 5, 0, atom
        stem = atom.split("_")[0].rstrip("0123456789")
        if len(stem) > 1:
            return 3, 0, atom
        if stem in _LOAD_LETTERS:
            return 1, _LOAD_LETTERS.index(stem), atom
        if stem in STIFFNESS_SYMBOLS:
            return 2, "EIA".index(stem), atom
        return 4, {"m": -2, "g": -1, "L": 0, "l": 0}.get(stem, 1), atom.lower()

    def _factors(self, value: Exact) -> tuple[Exact, list[tuple[Exact, int]]]:
        """One term and some sums, each sum turned so as to be positive."""
        if len(value.terms) == 1:
            return value, []
        front, factors = (ONE, ((value, 1),)) if self.decimal else factorise(value)
        if len(value.terms) == 2 and any(len(factor.terms) > 2 for factor, _ in factors):
            # a³ + b³ is shorter than its factors.
            front, whole = primitive(value)
            factors = ((whole, 1),)
        turned = [(factor * (factor.likely_sign() or 1), count) for factor, count in factors]
        flips = sum(count for factor, count in factors if factor.likely_sign() < 0)
        return front * (-1) ** flips, turned

    def _product(self, value: Exact) -> tuple[int, Term]:
        (above, over), (below, under) = self._factors(value.numerator), self._factors(value.denominator)
        ((top_key, size),), ((bottom_key, divisor),) = above.terms.items(), below.terms.items()
        size /= divisor
        powers = dict(top_key)
        for atom, exponent in bottom_key:
            powers[atom] = powers.get(atom, 0) - exponent
        sums = dict(over) | {factor: -count for factor, count in under}
        for atom in list(powers):
            # √S/S is printed as 1/√S.
            if atom.order == 2 and atom.argument is not None and sums.get(atom.argument, 0) < 0:
                sums[atom.argument] += 1
                powers[atom] -= 2
            elif (
                atom.order > 2 and atom.argument is not None and powers.get(letter := Atom(repr(atom.argument)), 0) < 0
            ):
                powers[letter] += 1
                powers[atom] -= atom.order
        upper, lower = (self._side(powers, sums, side) for side in (1, -1))
        if self.decimal:
            numbers = Digits(abs(size), False), Digits(Fraction(1))
        else:
            numbers = Digits(Fraction(abs(size.numerator))), Digits(Fraction(size.denominator))
        sign, bottom = 1 if size > 0 else -1, _tight(numbers[1], lower)
        if bottom == Digits(Fraction(1)):
            return sign, _tight(numbers[0], upper)
        # A wave stands after its fraction: (wL/π) cos(πx/L).
        waves = sum(n > 0 and self._rank(atom)[0] == 7 and not atom.order for atom, n in powers.items())
        is_last = waves and all(isinstance(getattr(part, "base", part), Call) for part in upper[-waves:])
        if is_last:
            return sign, Tight((Ratio(_tight(numbers[0], upper[:-waves]), bottom), *upper[-waves:]))
        return sign, Ratio(_tight(numbers[0], upper), bottom)

    def _side(self, powers: dict[Atom, int], sums: dict[Exact, int], side: int) -> list[Term]:
        atoms = {atom: n * side for atom, n in powers.items() if n * side > 0}
        surd = exact(1)
        for atom in [atom for atom in atoms if atom.is_prime_surd]:
            surd *= (atom.argument or ONE) ** atoms.pop(atom)
        factors: list[Term] = [Power(Digits(surd.fraction), Fraction(1, 2))] if surd != 1 else []
        ranked = sorted(atoms, key=self._rank)
        factors += [self._atom(atom, atoms[atom]) for atom in ranked if self._rank(atom)[0] < 6]
        numbers_first = sorted(sums.items(), key=lambda item: bool(item[0].symbols))
        factors += [self._sum(factor) ** (n * side) for factor, n in numbers_first if n * side > 0]
        return factors + [self._atom(atom, atoms[atom]) for atom in ranked if self._rank(atom)[0] >= 6]

    def _sum(self, value: Exact) -> Term:
        keys = sorted(value.terms, key=lambda key: (value.terms[key] < 0, self._degree(key), self._order(key)))
        if self.in_one and len(keys) > 2:
            rising = sorted(keys, key=self._degree)
            keys = next((order for order in (rising, rising[::-1]) if value.terms[order[0]] > 0), keys)
        return Sum(tuple(self._product(from_terms({key: value.terms[key]})) for key in keys))

    def _atom(self, atom: Atom, exponent: int) -> Term:
        inner = atom.argument
        if inner is None:
            return Letter(str(atom)) ** exponent
        if atom.function == "length":
            letter = Glyph(*atom.partition(":")[0].split("_"))
            return Abbreviation(Power(self._sum(inner), Fraction(1, 2)), form=letter) ** exponent
        if atom.order:
            under = self._sum(inner) if len(inner.terms) > 1 and inner.is_expanded else self.arrange(inner)
            return Power(under, Fraction(1, atom.order)) ** exponent
        if atom.function in ("sin", "cos") and (degrees := inner / DEGREE).is_rational:
            return Call(atom.function, Digits(degrees.fraction, degrees.fraction.denominator == 1), True) ** exponent
        return Call(atom.function, self.arrange(inner)) ** exponent


def _tight(number: Digits, factors: list[Term]) -> Term:
    parts = factors if factors and abs(number.value - 1) < 1e-30 else [number, *factors]
    return parts[0] if len(parts) == 1 else Tight(tuple(parts))
