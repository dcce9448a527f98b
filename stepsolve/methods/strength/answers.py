"""Finds the bar forces that the strength requests rest on, and gives each request to its working."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from stepsolve.errors import ProblemError
from stepsolve.methods.strength.allowable import allowable, require_limits
from stepsolve.methods.strength.lightest import lightest
from stepsolve.methods.strength.sections import stress
from stepsolve.methods.trusses.answers import work_bars
from stepsolve.methods.work import Work
from stepsolve.model.requests import Request
from stepsolve.model.structure import Member
from stepsolve.steps.terms import Known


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
    found = {bar: stress(work, bar, forces[bar], bar.properties) for bar in bars}
    for request, own in wanted.items():
        for bar in own:
            work.answer(request.key if request.quantity.bar else f"stress({bar.name})", found[bar])
