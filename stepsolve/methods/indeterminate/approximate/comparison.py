"""Marks the answers as approximate, and sets those of an exact analysis beside them."""

from __future__ import annotations

import copy
from contextlib import suppress
from dataclasses import replace

from stepsolve.algebra import Exact, UndecidedError
from stepsolve.errors import ProblemError
from stepsolve.methods.indeterminate.slope_deflection import SLOPE_DEFLECTION
from stepsolve.methods.indeterminate.spans.apart import Solved
from stepsolve.methods.indeterminate.spans.forces import EndForces
from stepsolve.methods.indeterminate.stiffness import STIFFNESS
from stepsolve.model.units import MOMENT
from stepsolve.steps.forms import STIFFNESS_SYMBOLS
from stepsolve.steps.prose import Wording, joined, say
from stepsolve.steps.records import Answer
from stepsolve.steps.terms import Amount, Stated, Term, Words, row
from stepsolve.working.family import family_of
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work

_MOST_MEMBERS, _MOST_IN_RATIOS = 70, 3


def _exact_work(work: Work) -> Work | None:
    """Scrap paper for the same problem. None if its formulas would be far too long to set beside anything."""
    problem, members = work.problem, work.structure.members
    ratios = {name for own in members for name in (own.length / members[0].length).symbols}
    ratios |= {name for own in members for name in (own.properties.EI / members[0].properties.EI).symbols}
    if len(members) > (_MOST_IN_RATIOS if ratios else _MOST_MEMBERS):
        return None
    # Areas that were given only to weigh the columns cannot be set against an unknown I.
    made = [own.properties for own in members if own.properties.stretches]
    is_open = any((own.EA / own.EI).symbols & STIFFNESS_SYMBOLS for own in made)
    swaps = {id(own): replace(own, stretches=False) for own in made if is_open}
    requests = tuple(replace(own, method=None) for own in problem.requests)
    scrap = Work(copy.deepcopy(replace(problem, loads=work.loads, requests=requests, method=None), swaps))
    scrap.is_silent = True
    scrap.resolve_by(lambda: (STIFFNESS if made and not is_open else SLOPE_DEFLECTION).resolve(scrap)[0])
    return scrap


def compare(forces: EndForces, method: str) -> None:
    work, exact = forces.work, _exact_work(forces.work)
    work.begin("Comparison", "These forces rest on the assumptions, so they are only approximate.")
    if exact is None:
        work.say("An exact analysis of this frame is too long to set beside them.")
    else:
        stretches = any(own.properties.stretches for own in exact.structure.members)
        how = "the stiffness method" if stretches else "slope-deflection, with no member stretching"
        work.say("The exact values that are set beside them come from {}.", how)
        for request in (own for own in exact.problem.requests if own.kind != "diagrams"):
            with suppress(ProblemError, UndecidedError):
                family_of(exact.problem, request).answer(exact, [request])
        if isinstance(exact.statics, Solved) and any(own.kind == "diagrams" for own in work.problem.requests):
            _table(forces, exact.statics.forces)
    for key, answer in list(work.answers.items()):
        if answer.measure.force or answer.measure.length:
            work.answers[key] = _marked(answer, exact.answers.get(key) if exact else None, method)


def _marked(answer: Answer, true: Answer | None, method: str) -> Answer:
    details: dict[str, object] = {"approximation": method}
    remark: Wording = "[approximate]"
    if true and isinstance(true.value, Exact) and isinstance(answer.value, Exact):
        details["exact_analysis"] = true.value
        stated = [own for own in true.wording if isinstance(own, Stated) and answer.measure.force]
        value: Term = stated[0] if stated else Amount(true.value, true.measure, is_answer=True)
        if stated and (true.value * answer.value).proved_sign() == 1 and (own := answer.source):
            # It acts the same way, so its size says all, and the name keeps one value.
            keeps_sign = own.name.sense is None or own.name.sense.keeps_sign
            value = Amount(true.value * (own.value / answer.value) if keeps_sign else abs(true.value), is_answer=True)
        elif stated and (true.value * answer.value).proved_sign() == -1:
            value = row(Amount(abs(true.value), is_answer=True), Words(" the other way"))
        remark = "[exact too]" if true.value == answer.value else say("[approx.; exact {}]", value)
    wording = joined((answer.wording, remark)) if answer.wording else ()
    return replace(answer, wording=wording, details=answer.details | details)


def _table(forces: EndForces, exact: EndForces) -> None:
    def cell(value: Exact) -> Amount:
        return Amount(value.decimalised() if value.is_expanded else value, is_answer=True)

    true = {end.name: exact.couple(end) for end in exact.moments}
    rows: list[list[Wording]] = [
        [own for end in span.ends for own in (end.name, cell(forces.couple(end)), cell(true[end.name]))]
        for span in forces.skeleton.spans
    ]
    caption = column_head(forces.work, "End moments, positive anticlockwise", MOMENT, true.values())
    forces.work.table(["End", "Approximate", "Exact"] * 2, rows, align="lrrlrr", caption=caption)
