"""The section of least area that meets a stress limit and does not buckle."""

from __future__ import annotations

from stepsolve.algebra import ONE, Exact
from stepsolve.errors import InternalError, ProblemError
from stepsolve.methods.design.strength.sections import (
    EULER_FORMULA,
    PI_TERM,
    column_table,
    euler_load,
    least_inertia,
    stress,
    write_inertia,
)
from stepsolve.model import units as u
from stepsolve.model.requests import Request
from stepsolve.model.structure import Member, Properties
from stepsolve.model.trusses import Catalogue, Limits
from stepsolve.steps.prose import Wording, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Stated
from stepsolve.working.formulas import times
from stepsolve.working.work import Work


def lightest(work: Work, request: Request, force: Known) -> None:
    (bar,), catalogue = request.quantity.members, work.problem.part(Catalogue)
    limits = work.problem.part(Limits) or Limits()
    assert catalogue is not None
    if force.value.symbols or bar.length.symbols:
        raise ProblemError(
            "a section is chosen for a force and a length in numbers. Give the symbols values with `let`"
        )
    work.begin(say("Section for {}", bar.name), "The bar carries {}.", Stated(force, is_answer=False))
    area = _area_needed(work, bar, force, limits)
    inertia = _inertia_needed(work, bar, force, limits.buckling or ONE) if force.value < 0 else None
    ranked = sorted(catalogue.sections, key=lambda section: section[1].A)
    faults = {name: _fault(made, area, inertia) for name, made in ranked}
    name, made = next((section for section in ranked if not faults[section[0]]), ("", None))
    if made is None:
        raise ProblemError(
            f"none of the sections will do for {bar.name}: the largest {faults[ranked[-1][0]]}. Add a larger one"
        )
    if tried := list(faults).index(name):
        work.say("In one material the lightest section is that of least area, so try them in that order.")
        _trials(work, ranked[: tried + 1], faults, inertia is not None)
        work.say("Section {} is the first that will do. In it,", name)
    else:
        work.say("Section {} has the least area, and so is the lightest. It will do:", name)
    found = stress(work, bar, force, made)
    details: dict[str, object] = {"A": made.A, "stress": found.value} | ({"required_A": area} if area else {})
    if inertia is not None:
        details |= {"I": least_inertia(made), "required_I": inertia}
        write_inertia(work, made)
        critical = work.compute(
            work.name(Glyph("P", "cr"), u.FORCE), EULER_FORMULA, euler_load(bar, least_inertia(made))
        )
        if critical.value < -force.value * (limits.buckling or ONE):
            raise InternalError(f"section {name} was chosen, but it would buckle")
        work.say("This is {} times the force in the bar.", Amount((critical.value / -force.value), is_answer=True))
    wording = say("Section {} for {}, with {}", name, bar.name, Stated(found))
    work.answer_with(request.key, name, u.NUMBER, wording, found, **details)


def _area_needed(work: Work, bar: Member, force: Known, limits: Limits) -> Exact | None:
    limit = limits.compression if force.value < 0 else limits.tension
    if limit and not limit.is_stress and abs(force.value) > limit.size:
        raise ProblemError(f"the force in {bar.name} is past its limit, whatever its section")
    if limit is None or not limit.is_stress:
        if force.value > 0:
            raise ProblemError(
                f"{bar.name} is in tension, so it needs a limit on stress, as in `limits: {{stress: 150 MPa}}`"
            )
        return None
    work.say("To keep within the stress limit it needs the area")
    formula = Glyph("F") / Glyph("sigma", "allow")
    name = work.name(Glyph("A", "req"), u.AREA)
    return work.compute(name, formula, force.magnitude.amount / Amount(limit.size, u.STRESS)).value


def _inertia_needed(work: Work, bar: Member, force: Known, factor: Exact) -> Exact:
    if bar.properties.E.symbols:
        raise ProblemError(
            f"{bar.name} may buckle, so it needs its modulus, as in `properties: {{all: {{E: 200 GPa}}}}`"
        )
    times_over = say("{} times ", factor) if factor != 1 else ()
    work.say(
        "Its ends are pinned, so its Euler load is {}. For that to reach {}the force, it needs",
        EULER_FORMULA,
        times_over,
    )
    formula = times(factor, Glyph("F") * Glyph("L") ** 2) / (Glyph("pi") ** 2 * Glyph("E"))
    top = times(factor, Group(force.magnitude.amount) * Group(Amount(bar.length, u.LENGTH)) ** 2)
    numbers = top / (PI_TERM**2 * Group(Amount(bar.properties.E, u.STRESS)))
    return work.compute(work.name(Glyph("I", "req"), u.INERTIA), formula, numbers).value


def _fault(made: Properties, area: Exact | None, inertia: Exact | None) -> str:
    if inertia is not None and made.I.symbols:
        raise ProblemError("a section for a bar in compression needs its shape, or its I as well as its A")
    faults = ["is overstressed"] * (area is not None and area > made.A)
    return " and ".join(faults + ["buckles"] * (inertia is not None and least_inertia(made) < inertia))


def _trials(work: Work, tried: list[tuple[str, Properties]], faults: dict[str, str], with_inertia: bool) -> None:
    columns = [(Glyph("A"), u.AREA, [made.A for _, made in tried])]
    columns += [(Glyph("I"), u.INERTIA, [least_inertia(made) for _, made in tried])] if with_inertia else []
    header, cells = column_table(work, columns)
    rows: list[list[Wording]] = [
        [name, *line, faults[name] or "will do"] for (name, _), line in zip(tried, cells, strict=True)
    ]
    work.table(["Section", *header, "Verdict"], rows, align="l" + "r" * len(header) + "l")
