"""Finds the bar forces that the strength requests rest on, and gives each request to its working."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from stepsolve.errors import ProblemError
from stepsolve.methods.design.strength.allowable import allowable, require_limits
from stepsolve.methods.design.strength.lightest import lightest
from stepsolve.methods.design.strength.sections import as_printed, column_table, stress, stress_name, write_area
from stepsolve.methods.trusses.answers import work_bars
from stepsolve.methods.trusses.summary import force_cell
from stepsolve.model.requests import Request
from stepsolve.model.structure import Member
from stepsolve.model.units import AREA, FORCE, STRESS
from stepsolve.steps.prose import Wording
from stepsolve.steps.terms import Glyph, Known, row
from stepsolve.working.work import Work

_MOST_IN_LINES = 4


def answer(work: Work, requests: Sequence[Request]) -> None:
    for request in requests:
        if request.operator == "allowable":
            require_limits(work.problem, request)
    if not work.structure.bars:
        raise ProblemError("`stress` gives the stresses in bars, and there are none", requests[0].line)
    wanted = {request: request.quantity.members or work.structure.bars for request in requests}
    forces = work_bars(work, wanted)
    with work.using("strength"):
        _stresses(work, {request: bars for request, bars in wanted.items() if request.kind == "stress"}, forces)
        for request in requests:
            if request.kind == "lightest":
                lightest(work, request, forces[request.quantity.members[0]])
            elif request.operator == "allowable":
                allowable(work, request, forces)


def _stresses(work: Work, wanted: Mapping[Request, Sequence[Member]], forces: Mapping[Member, Known]) -> None:
    bars = dict.fromkeys(bar for own in wanted.values() for bar in own)
    if bars:
        work.begin("Stress" if len(bars) == 1 else "Stresses", "A bar’s force is spread evenly over its area.")
    if len(bars) > _MOST_IN_LINES:
        found = _tabulated(work, {bar: forces[bar] for bar in bars})
    else:
        found = {bar: stress(work, bar, forces[bar], bar.properties) for bar in bars}
    for bar, known in found.items():
        work.confirm_force(f"stress({bar.name}) times the area", known.value * bar.properties.A, bar)
    for request, own in wanted.items():
        for bar in own:
            key = request.key if request.quantity.bar else f"stress({bar.name})"
            if request.quantity.bar or len(bars) <= _MOST_IN_LINES:
                work.answer(key, found[bar])
            else:
                work.answer_with(key, found[bar].value, STRESS, "", found[bar])


def _tabulated(work: Work, forces: Mapping[Member, Known]) -> dict[Member, Known]:
    for bar in forces:
        write_area(work, bar.properties)
    found = {bar: Known(stress_name(work, bar), force.value / bar.properties.A) for bar, force in forces.items()}
    columns = [
        (Glyph("F"), FORCE, [force.value for force in forces.values()]),
        (Glyph("A"), AREA, [bar.properties.A for bar in forces]),
        (row(Glyph("sigma"), "=", Glyph("F"), "/", Glyph("A")), STRESS, [known.value for known in found.values()]),
    ]
    header, cells = column_table(work, columns)
    rows: list[list[Wording]] = [
        [bar.name, *line[:2], force_cell(as_printed(work, known.value, STRESS))]
        for (bar, known), line in zip(found.items(), cells, strict=True)
    ]
    work.table(["Bar", *header], rows, results=list(found.values()))
    return found
