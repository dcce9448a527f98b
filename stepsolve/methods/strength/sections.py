"""What a bar's cross-section gives it: an area, a stress, and an Euler load."""

from __future__ import annotations

from stepsolve.algebra import PI, Exact
from stepsolve.methods.work import Work
from stepsolve.model.structure import Member, Properties
from stepsolve.model.units import AREA, DEFLECTION, INERTIA, LENGTH, STRESS
from stepsolve.steps.prose import Text, listed, say
from stepsolve.steps.terms import TENSION, Amount, Glyph, Group, Known, Num, Term, row

PI_TERM = Num(PI, exact=True)


def described(name: str, made: Properties) -> Text:
    sizes = [say("{} {}", size, Amount(value, DEFLECTION)) for size, value in made.section]
    stated = [row(Glyph("A"), "=", Amount(made.A, AREA))]
    stated += [] if made.I.symbols else [row(Glyph("I"), "=", Amount(made.I, INERTIA))]
    return say("{} ({})", name, listed(sizes or stated))


def least_inertia(made: Properties) -> Exact:
    """A rectangle buckles about its weaker axis."""
    sizes = dict(made.section)
    return min(made.I, sizes["depth"] * sizes["width"] ** 3 / 12) if "width" in sizes else made.I


def area(work: Work, made: Properties) -> Term:
    """With its unit. An area that follows from a shape is worked out the first time that it is met."""
    sizes = {name: Amount(value, DEFLECTION) for name, value in made.section}
    if "width" in sizes:
        formula = Group(sizes["width"]) * Group(sizes["depth"])
    elif "wall" in sizes:
        formula = PI_TERM * Group(sizes["diameter"] - sizes["wall"]) * Group(sizes["wall"])
    else:
        formula = PI_TERM * Group(sizes["diameter"]) ** 2 / 4 if sizes else Num(made.A)
    if sizes and formula.evaluate() == made.A:
        work.once(("area", made.section), lambda: work.compute(work.name(Glyph("A"), AREA), formula))
    return Amount(made.A, AREA)


def stress(work: Work, bar: Member, force: Known, made: Properties) -> Known:
    size = area(work, made)
    name = work.name(Glyph("sigma", bar.name), STRESS, TENSION)
    return work.compute(name, force.name / Glyph("A"), force.amount / size)


def euler_load(bar: Member, inertia: Exact) -> Term:
    """π²EI/L², in numbers."""
    top = PI_TERM**2 * Group(Amount(bar.properties.E, STRESS)) * Group(Amount(inertia, INERTIA))
    return top / Group(Amount(bar.length, LENGTH)) ** 2


EULER_FORMULA = Glyph("pi") ** 2 * Glyph("E") * Glyph("I") / Glyph("L") ** 2
