"""A condition on the symbols, as a textbook states it and as a problem file spells it."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_UP, Context
from fractions import Fraction
from itertools import pairwise

from stepsolve.algebra.atoms import Atom, to_decimal
from stepsolve.algebra.exact import ONE, Exact, Monomial, exact, from_terms
from stepsolve.algebra.factors import primitive
from stepsolve.algebra.functions import root, sqrt
from stepsolve.algebra.isolation import InOneRatio
from stepsolve.algebra.proof import Region

# After a number, these letters would be read as a unit or an exponent.
_NOT_AFTER_A_NUMBER = "NktmeE"
_TYPED_DIGITS, _LARGEST_WHOLE = 6, 48


@dataclass(frozen=True)
class Inequality:
    lesser: Exact
    greater: Exact

    @classmethod
    def of(cls, positive: Exact, region: Region) -> Inequality:
        """`positive` > 0 in its simplest form within the region: 2a < L, or a < (2 − √2)L for a quadratic in a/L."""
        value = region.simplest(positive)
        value = value if value.symbols else positive
        if (line := InOneRatio.of(value)) and (bound := _as_a_bound(line, region)):
            return bound
        value = value.numerator * value.denominator
        terms = (value if value.approximate else primitive(value)[1]).terms
        lesser, greater = ({key: size * way for key, size in terms.items() if size * way > 0} for way in (-1, 1))
        return cls(from_terms(lesser, value.approximate), from_terms(greater, value.approximate))

    @property
    def opposite(self) -> Inequality:
        return Inequality(self.greater, self.lesser)

    @property
    def is_backwards(self) -> bool:
        """Whether it reads better from right to left, as 0.586L < a and 5 < P do."""
        lone = self.lesser.symbols - self.greater.symbols
        is_limit = self.lesser.approximate or any(not atom.symbols for atom in self.lesser.atoms)
        is_span = len(self.lesser.symbols) == 1 and min(lone or "-")[0] in "Ll"
        return not self.lesser.symbols or (bool(self.greater.symbols) and (is_limit or is_span))

    @property
    def slack(self) -> Exact:
        return self.greater - self.lesser

    def __str__(self) -> str:
        """For `assume`. Decimals are rounded inwards, so that the rule as typed implies this one."""
        return f"{_typed(self.lesser, ROUND_UP)} < {_typed(self.greater, ROUND_DOWN)}"


def _as_a_bound(line: InOneRatio, region: Region) -> Inequality | None:
    """If the sign changes just once in the range allowed, a bound on the ratio."""
    ranges = line.signs(region.in_one_ratio)
    changes = [(at, sign) for (_, before), (at, sign) in pairwise(ranges) if sign != before]
    if len(changes) != 1:
        return None
    (at, sign), ratio = changes[0], line.ratio
    if not any(abs(own - at) <= at / 10**20 for own in line.roots):
        return None
    limit = _closed(line.terms, at)
    # The ratio is turned so that the limit multiplies the span, as in a < 0.586L.
    if _precedence(ratio, 1) < _precedence(ratio, -1):
        ratio, limit, sign = tuple((atom, -n) for atom, n in ratio), 1 / limit, -sign
    over, under = (
        from_terms({tuple(sorted((a, n * way) for a, n in ratio if n * way > 0)): Fraction(1)}) for way in (1, -1)
    )
    if limit.is_rational and limit.fraction.denominator <= _LARGEST_WHOLE:
        over, under = over * limit.fraction.denominator, under * limit.fraction.numerator
    else:
        under *= limit
    return Inequality(under, over) if sign > 0 else Inequality(over, under)


def _precedence(ratio: Monomial, side: int) -> tuple[bool, bool, list[Atom]]:
    letters = [atom for atom, n in ratio if n * side > 0]
    return bool(letters), not any(atom[0] in "Ll" for atom in letters), letters


def _closed(terms: tuple[Exact, ...], near: Fraction) -> Exact:
    """The root near this number: as a formula if there is a short one, and otherwise as a decimal."""
    found = []
    if not any(terms[1:-1]):
        found = [root(-terms[0] / terms[-1], len(terms) - 1)]
    elif len(terms) == 3:
        middle = -terms[1] / (terms[2] * 2)
        found = [middle + sqrt(middle**2 - terms[0] / terms[2]) * way for way in (1, -1)]
    short = (own for own in found if all(atom.is_prime_surd or not atom.argument for atom in own.atoms))
    return next((own for own in short if abs(own.fraction - near) <= near / 10**20), exact(near).decimalised())


def _typed(value: Exact, rounding: str) -> str:
    if not value.is_expanded:
        return f"({_typed(value.numerator, rounding)})/({_typed(value.denominator, rounding)})"
    ordered = sorted(value.terms.items(), key=lambda item: (item[1] < 0, item[0]))
    parts = [f"{'-' if size < 0 else '+'} {_term(key, size, value.approximate, rounding)}" for key, size in ordered]
    return " ".join(parts).removeprefix("+ ") or "0"


def _term(monomial: Monomial, size: Fraction, is_decimal: bool, rounding: str) -> str:
    ranked = sorted(
        monomial,
        key=lambda item: (
            bool(item[0].symbols),
            bool(item[0].function),
            item[0][0] not in "PQWFwqpMT",
            item[0][0] in "Ll",
            item[0],
        ),
    )
    over, under = ([_power(atom, n * way) for atom, n in ranked if n * way > 0] for way in (1, -1))
    if is_decimal:
        number = f"{to_decimal(abs(size), Context(prec=_TYPED_DIGITS, rounding=rounding)).normalize():f}"
    else:
        number, under = str(abs(size.numerator)), [str(size.denominator)] * (size.denominator > 1) + under
    letters = "*".join(over)
    is_apart = letters[:1] in _NOT_AFTER_A_NUMBER or letters[:1] == "(" or letters[1:2].isalpha()
    top = number if not over else letters if number == "1" else number + "*" * is_apart + letters
    return top if not under else f"{top}/{under[0]}" if len(under) == 1 else f"{top}/({'*'.join(under)})"


def _power(atom: Atom, exponent: int) -> str:
    text = str(atom)
    if atom.argument is not None:
        inner = _typed(atom.argument or ONE, ROUND_DOWN)
        text = (
            f"(({inner})^(1/{atom.order}))"
            if atom.order > 2
            else f"{'sqrt' if atom.order or atom.function == 'length' else atom.function}({inner})"
        )
    return text if exponent == 1 else f"{text}^{exponent}"
