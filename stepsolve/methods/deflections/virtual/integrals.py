"""The integral of a product over one portion, written out as it is done by hand."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

from stepsolve.algebra import ONE, ZERO, Exact, coefficients, from_terms, integral, partial_fractions, sin
from stepsolve.mechanics.curve_integrals import along_curve
from stepsolve.methods.deflections.virtual.portions import Segment
from stepsolve.methods.deflections.virtual.systems import Effects
from stepsolve.model.curves import Arc, Rib
from stepsolve.steps.numbers import is_endless
from stepsolve.steps.terms import (
    Between,
    Call,
    Derived,
    Glyph,
    Group,
    Integral,
    Name,
    Num,
    Product,
    Ratio,
    Sum,
    Term,
    Traced,
    derived,
    signed_sum,
)
from stepsolve.working.formulas import in_one_piece, taper_term, value_at


def definite(segment: Segment, integrand: Exact) -> Exact:
    """The integral over a portion, in its own variable."""
    x, rib, (lower, upper) = segment.variable.symbol, segment.member.curve, segment.limits
    if isinstance(rib, Rib):
        return along_curve(integrand, x, lower.value, upper.value)
    return integral(integrand, x, lower.value, upper.value)


def _has_neat_fractions(antiderivative: Exact, x: Exact) -> bool:
    """Whether it is better written 50x³/3 than 16.67x³."""
    terms = coefficients(antiderivative, x)
    if terms is None or not all(term.is_rational for term in terms):
        return False
    sizes = [term.fraction for term in terms]
    is_short = all(abs(size.numerator) < 1000 and size.denominator <= 24 for size in sizes)
    return is_short and any(map(is_endless, sizes))


@dataclass(frozen=True)
class ProductIntegral:
    """∫ first × second ds / stiffness."""

    segment: Segment
    first: Exact
    second: Exact
    stiffness: Exact
    speed: Exact
    sources: tuple[Term, ...] = field(default=(), compare=False)
    """`first` and `second` in terms of earlier results."""

    @classmethod
    def of(cls, kind: str, segment: Segment, first: Effects, second: Effects, stiffness: Exact) -> ProductIntegral:
        """For the moments ("M") or the normal forces ("N") of two systems."""
        one, other = (
            own.traced((kind, segment), (own.moments if kind == "M" else own.normals)[segment])
            for own in (first, second)
        )
        speed = segment.bending_speed if kind == "M" else segment.speed / segment.taper("EA")
        return cls(segment, one.value, other.value, stiffness, speed, (one, other))

    @cached_property
    def value(self) -> Exact:
        return self._integrated(self.first, self.second)

    def _integrated(self, first: Exact, second: Exact) -> Exact:
        return definite(self.segment, first * second * self.speed) / self.stiffness

    @property
    def traced(self) -> Num:
        return Num(self.value, source=Derived(self._integrated, self.sources) if self.sources else None)

    @property
    def is_plain(self) -> bool:
        """Whether it can be integrated at sight: all but the integrals along an arch's own length."""
        return not isinstance(self.segment.member.curve, Rib) or self.degree is not None

    @property
    def is_tapered(self) -> bool:
        return self.speed != ONE and not self.segment.member.curve

    @cached_property
    def integrand(self) -> Exact:
        return self.first * self.second * self.speed

    def _scaled(self, inner: Term) -> Term:
        return Product((Ratio(Num(ONE), Num(self.stiffness)), inner))

    def _integral(self, integrand: Term) -> Term:
        return self._scaled(Integral(integrand, self.segment.variable, *self.segment.limits))

    @property
    def stated(self) -> Term:
        factors: list[Term] = [Group(Num(self.first)), Group(Num(self.second))]
        if self.first == self.second:
            factors = [factors[0] ** 2]
        if not self.is_plain and self.speed != ONE:
            length = replace(self.segment.variable, glyph=Glyph("s"))
            return self._scaled(Integral(Product(tuple(factors)), length))
        if self.is_tapered:
            return self._integral(Product(tuple(factors)) / taper_term(1 / self.speed, self.segment.variable.symbol))
        if self.speed != ONE:
            factors.append(Group(Num(self.speed)) if len(self.speed.terms) > 1 else Num(self.speed))
        return self._integral(Product(tuple(factors)))

    @property
    def worked(self) -> list[Term]:
        """What follows `stated`: the product multiplied out, if that takes any work, and then integrated."""
        *before, last = self._stages()
        return [*before, Traced(last, self.traced)]

    def _stages(self) -> list[Term]:
        x, limits = self.segment.variable, self.segment.limits
        if not self.is_plain:
            return [Num(self.value)]
        if isinstance(self.segment.member.curve, Arc):
            return self._round_an_arc()
        if self.is_tapered and (parts := partial_fractions(self.integrand, x.symbol)):
            is_plain = not any(atom.function for atom in self.integrand.atoms)
            shown = in_one_piece if is_plain else lambda own: Num(own.decimalised())
            split = [(own.likely_sign(), shown(own * own.likely_sign())) for own in parts]
            whole = [integral(own, x.symbol) for own in parts]
            summed = Sum(tuple((own.likely_sign(), shown(own * own.likely_sign())) for own in whole))
            return [self._integral(Group(Sum(tuple(split)), "[")), self._scaled(Between(summed, x, *limits))]
        integrated = integral(self.integrand, x.symbol)
        bracket = self._scaled(Between(Num(integrated, exact=_has_neat_fractions(integrated, x.symbol)), x, *limits))
        is_long = min(map(self._terms, (self.first, self.second))) > 1 or self.is_tapered
        return [self._integral(Num(self.integrand)), bracket] if is_long else [bracket]

    def _round_an_arc(self) -> list[Term]:
        """With a common factor taken out, and with sin²θ left as it is, where `Exact` would make it 1 − cos²θ."""
        x, limits = self.segment.variable, self.segment.limits
        squared = _times_sine(self.first, x.symbol) * _times_sine(self.second, x.symbol) * self.speed
        rest = self.integrand - squared * sin(x.symbol) ** 2
        sizes = [size for part in (squared, rest) for size in _sizes(part, x.key)]
        common = min(sizes, key=lambda size: abs(float(size)), default=ONE)
        if not all((size / common).is_rational and (size / common).fraction.denominator == 1 for size in sizes):
            common = ONE
        common *= common.likely_sign()
        terms: list[tuple[int, Term]] = [(1, _kept_exact(rest / common, x))] if rest else []
        if sign := squared.likely_sign():
            size = squared * sign / common
            terms.append((sign, Product((*[Num(size)] * (size != 1), Call("sin", x) ** 2))))
        front = Num(common / self.stiffness) if common.symbols else Ratio(Num(common), Num(self.stiffness))
        bracket = Between(_kept_exact(integral(self.integrand / common, x.symbol), x), x, *limits)
        return [Product((front, Integral(Sum(tuple(terms)), x, *limits))), Product((front, bracket))]

    def _terms(self, formula: Exact) -> int:
        return sum(map(bool, coefficients(formula, self.segment.variable.symbol) or (ONE, ONE)))

    @property
    def degree(self) -> int | None:
        terms = coefficients(self.integrand, self.segment.variable.symbol)
        return None if terms is None else len(terms) - 1

    def ordinates(self, x: Exact) -> Term | None:
        """first × second at x, or None where that is zero."""
        if self.is_tapered and self.integrand.at(self.segment.variable.symbol, x):
            return derived(
                lambda *both: (both[0] * both[1] * self.speed).at(self.segment.variable.symbol, x), *self.sources
            )
        if self.is_tapered or ZERO in (
            formula.at(self.segment.variable.symbol, x) for formula in (self.first, self.second)
        ):
            return None
        one, other = (Group(value_at(source, self.segment.variable, x)) for source in self.sources)
        return Product((one**2,) if self.first == self.second else (one, other))


def _times_sine(formula: Exact, angle: Exact) -> Exact:
    """What multiplies the sine of the angle."""
    (atom,) = sin(angle).atoms
    return formula.collected([atom]).get(((atom, 1),), ZERO)


def _sizes(formula: Exact, variable: str) -> list[Exact]:
    """Each term's coefficient."""
    terms = formula.terms.items()
    return [from_terms({tuple(item for item in key if variable not in item[0].symbols): size}) for key, size in terms]


def _kept_exact(formula: Exact, x: Name) -> Term:
    """Term by term where it has symbols and π, since as one value it would be long enough to print in decimals."""
    if formula.is_expanded and formula.symbols - {x.key} and "pi" in formula.atoms:
        return signed_sum(from_terms({key: size}) for key, size in formula.terms.items())
    return Num(formula)
