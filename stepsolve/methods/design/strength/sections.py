"""What a bar's cross-section gives it: an area, a stress, and an Euler load."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.algebra import ONE, PI, Exact
from stepsolve.model.structure import Member, Properties
from stepsolve.model.units import AREA, DEFLECTION, INERTIA, LENGTH, STRESS, Measure
from stepsolve.steps.prose import Text, Wording, listed, say
from stepsolve.steps.terms import TENSION, Amount, Glyph, Group, Known, Name, Num, Term, row
from stepsolve.working.formulas import times
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work

PI_TERM = Num(PI, exact=True)


def described(name: str, made: Properties) -> Text:
    sizes = {size: Amount(value, DEFLECTION) for size, value in made.section}
    if "width" in sizes:
        return say("{} (rectangle {} by {})", name, sizes["width"], sizes["depth"])
    if "wall" in sizes:
        return say("{} (tube {} across, wall {})", name, sizes["diameter"], sizes["wall"])
    if sizes:
        return say("{} (rod {} across)", name, sizes["diameter"])
    stated = [row(Glyph("A"), "=", Amount(made.A, AREA))]
    stated += [] if made.I.symbols else [row(Glyph("I"), "=", Amount(made.I, INERTIA))]
    return say("{} ({})", name, listed(stated))


def least_inertia(made: Properties) -> Exact:
    """A rectangle buckles about its weaker axis."""
    sizes = dict(made.section)
    return min(made.I, sizes["depth"] * sizes["width"] ** 3 / 12) if "width" in sizes else made.I


def write_area(work: Work, made: Properties) -> None:
    """An area that follows from a shape is worked out the first time that it is met."""
    sizes = {name: Amount(value, DEFLECTION) for name, value in made.section}
    if "width" in sizes:
        _write_once(work, "A", AREA, Group(sizes["width"]) * Group(sizes["depth"]), made.A)
    elif "wall" in sizes:
        _write_once(work, "A", AREA, PI_TERM * Group(sizes["diameter"] - sizes["wall"]) * Group(sizes["wall"]), made.A)
    elif sizes:
        _write_once(work, "A", AREA, PI_TERM * Group(sizes["diameter"]) ** 2 / 4, made.A)


def write_inertia(work: Work, made: Properties) -> None:
    sizes = dict(made.section)

    def size(value: Exact) -> Term:
        return Group(Amount(value, DEFLECTION))

    if "width" in sizes:
        thin, wide = sorted(sizes.values())
        _write_once(work, "I", INERTIA, size(wide) * size(thin) ** 3 / 12, least_inertia(made))
    elif "wall" in sizes:
        bore = sizes["diameter"] - sizes["wall"] * 2
        _write_once(
            work, "I", INERTIA, PI_TERM * Group(size(sizes["diameter"]) ** 4 - size(bore) ** 4, "[") / 64, made.I
        )
    elif sizes:
        _write_once(work, "I", INERTIA, PI_TERM * size(sizes["diameter"]) ** 4 / 64, made.I)


def _write_once(work: Work, letter: str, measure: Measure, formula: Term, value: Exact) -> None:
    """Unless the file has overridden what the shape gives."""
    if formula.evaluate() == value and work.is_new(letter, formula):
        work.compute(work.name(Glyph(letter), measure), formula)


def stress_name(work: Work, bar: Member) -> Name:
    return work.name(Glyph("sigma", bar.name), STRESS, TENSION)


def stress(work: Work, bar: Member, force: Known, made: Properties) -> Known:
    write_area(work, made)
    numbers: Term = force.amount / Amount(made.A, AREA)
    if not force.value or (force.value.symbols and made.A.symbols):
        numbers = Num(numbers.evaluate())
    return work.compute(stress_name(work, bar), force.name / Glyph("A"), numbers)


def column_table(
    work: Work, columns: Sequence[tuple[Wording, Measure, Sequence[Exact | None]]]
) -> tuple[list[Wording], list[list[Wording]]]:
    """The head and rows of columns of values, each in the unit that the page uses for its measure."""
    header: list[Wording] = [
        column_head(work, name, measure, filter(None, values)) for name, measure, values in columns
    ]
    cells: list[list[Wording]] = [
        ["" if v is None else as_printed(work, v, measure) for v in values] for _, measure, values in columns
    ]
    return header, [list(line) for line in zip(*cells, strict=True)]


def as_printed(work: Work, value: Exact, measure: Measure) -> Exact:
    return value if value.symbols else value * work.style.units.printed(measure)[0]


def euler_load(bar: Member, inertia: Exact, safety: Exact = ONE) -> Term:
    """π²EI/L² over a factor of safety, in numbers."""
    top = PI_TERM**2 * Group(Amount(bar.properties.E, STRESS)) * Group(Amount(inertia, INERTIA))
    return top / times(safety, Group(Amount(bar.length, LENGTH)) ** 2)


EULER_FORMULA = Glyph("pi") ** 2 * Glyph("E") * Glyph("I") / Glyph("L") ** 2
