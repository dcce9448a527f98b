"""The length of a cable: exact, by the usual series, and as the fact that fixes its shape."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from stepsolve.algebra import Exact, exact, total
from stepsolve.mechanics.curve_integrals import positive_root, quadrature
from stepsolve.methods.cables.span import sag_glyph
from stepsolve.model.loads import Strain
from stepsolve.model.units import LENGTH
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import (
    Abbreviation,
    Amount,
    Call,
    Glyph,
    Group,
    Integral,
    Known,
    Lens,
    Name,
    Num,
    Power,
    Sum,
    Term,
    fraction,
    root_of,
    row,
    substituting,
)
from stepsolve.working.signed import RISE, SPAN, added, as_written, is_rooted, product
from stepsolve.working.work import Work

LENGTH_GLYPH = Glyph("S")


@dataclass(frozen=True)
class Quadrature(Integral):
    """The integral of a square root, which has no closed form."""

    def evaluate(self, lens: Lens = substituting({})) -> Exact:  # noqa: B008 - it holds nothing
        assert self.lower is not None and self.upper is not None and isinstance(self.integrand, Power)
        limits = self.lower.evaluate(lens), self.upper.evaluate(lens)
        return quadrature(self.integrand.base.evaluate(lens), self.variable.symbol, *limits, of_root=True)


def level_length(span: Term, sag: Term) -> Term:
    """Of a parabola between level supports."""
    return fraction(1, 2) * root_of(span**2 + 16 * sag**2) + span**2 / (8 * sag) * Call("asinh", 4 * sag / span)


def limb_length(reach: Term, depth: Term) -> Sum:
    """Of a parabola from its lowest point to a point `reach` along and `depth` above."""
    curved = reach**2 / (4 * depth) * Call("asinh", 2 * depth / reach)
    return Sum(((1, fraction(1, 2) * root_of(reach**2 + 4 * depth**2)), (1, curved)))


def arc_function(slope: Term) -> Abbreviation:
    """Twice the integral of √(1 + u²), which prints as g(u)."""
    written = slope * root_of(1 + slope**2) + Call("asinh", slope)
    return Abbreviation(written, form=row(Glyph("g"), Group(slope)))


def arc_length(pull: Term, intensity: Exact, first: Term, last: Term) -> Sum:
    """Of a uniformly loaded stretch, from the cable's slope at each end."""

    sign = intensity.likely_sign()
    upper, lower = (last, first) if sign > 0 else (first, last)
    return product(pull / (2 * Num(intensity * sign)), Group(arc_function(upper) - arc_function(lower), "["))


def closely(work: Work, glyph: Glyph, *sides: Term) -> Known:
    """A length to more figures than usual, since what matters is how little it exceeds the span."""
    value = sides[-1].evaluate()
    is_long = (
        any(atom.argument is not None and is_rooted(atom.argument) for atom in value.atoms) or len(value.terms) > 3
    )
    form = as_written(sides[-1]) if is_long else None
    if not value.symbols and work.style.is_decimal(value):
        form = Num(exact(value.fraction), figures=work.style.carried + 2)
    return work.compute(work.name(glyph, LENGTH), *sides, form=form)


def with_more_figures(work: Work, size: Known | Num) -> Known | Num:
    if isinstance(size, Known) and not size.value.symbols and work.style.is_decimal(size.value):
        return replace(size, form=Num(exact(size.value.fraction), figures=work.style.carried + 1))
    return size


def solve_length(work: Work, unknown: Name, scale: Exact, written: Term, length: Term, *, grows: bool) -> Known:
    """The value of `unknown`, a multiple of `scale`, at which the length `written` in terms of it is `length`."""

    def excess(multiple: Exact) -> Exact:
        ratio = written.evaluate(substituting({unknown.key: scale * multiple})) / length.evaluate() - 1
        return -ratio if grows else ratio

    return work.root(unknown, scale * positive_root(excess), written, length)


def how_far_off(estimate: Exact, value: Exact, subject: str = "That") -> Text:
    """A sentence that compares the series with the exact value."""
    error = (estimate / value - 1) * 100
    if error.symbols:
        return say("The series is close while the sag is a small part of the span.")
    percent = Amount(error.decimalised() * error.likely_sign(), is_answer=True)
    return say("{} is {} too {}.", subject, row(percent, "%"), "large" if error.drawn_sign() > 0 else "small")


def series(work: Work, exact_length: Exact, rule: Text, numbers: Term) -> None:
    """`rule` follows the words "the usual series"."""
    work.say("For comparison, the usual series {}:", rule)
    estimate = closely(work, Glyph("S", "series"), numbers)
    work.say(how_far_off(estimate.value, exact_length))


def level_series(span: Term, sag: Term) -> Term:
    return span + 8 * sag**2 / (3 * span)


LEVEL_SERIES = say("is {}", row(LENGTH_GLYPH, "≈", level_series(SPAN, RISE)))


def heating(work: Work) -> Strain | None:
    """All the changes of temperature as one."""
    first = work.structure.members[0]
    strains = [load for load in work.loads if isinstance(load, Strain) and load.member is first]
    change = total(strain.size for strain in strains)
    return Strain(first, change, "temperature") if change else None


def heated_length(work: Work, heat: Strain, before: Term, refuse: Callable[[Exact], None]) -> Known:
    """The length after the change of temperature. `refuse` stops if no cable can have it."""
    alpha = heat.member.properties.alpha
    assert alpha is not None
    work.say("With {} the rise in temperature,", Glyph("t"))
    general = Glyph("S", "0") * (1 + Glyph("alpha") * Glyph("t"))
    known = closely(work, LENGTH_GLYPH, general, before * added(1, product(alpha, heat.size)))
    refuse(known.value)
    return known


def change_name(work: Work, sub: str = "") -> Name:
    """Δh."""
    sag = sag_glyph(work, sub)
    return replace(work.name(Glyph(f"Delta_{sag.base}", sub), LENGTH), glyph=row(Glyph("Delta"), sag))


def series_sag_change(work: Work, heat: Strain, span: Exact, sag: Term) -> Known:
    """The textbook estimate for a level parabola."""
    alpha, before = heat.member.properties.alpha, Glyph("h", "0")
    assert alpha is not None
    work.begin(
        "Change of sag by the series",
        "A parabola of span {} and sag {} has the length {}. A rise {} in temperature adds about {} to it. "
        "Differentiating at the first sag {},",
        *(SPAN, Glyph("h"), row(LENGTH_GLYPH, "≈", level_series(SPAN, Glyph("h"))), Glyph("t")),
        *(SPAN * Glyph("alpha") * Glyph("t"), before),
    )
    general = 3 * SPAN**2 * Glyph("alpha") * Glyph("t") / (16 * before)
    numbers = product(3, Num(span) ** 2, alpha, heat.size) / (16 * sag)
    return work.compute(change_name(work, "series"), general, numbers)
