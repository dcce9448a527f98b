"""Slopes and deflections by seven hand methods, strain energy, and the elastic curve."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.model.methods import DISPLACEMENT_METHODS
from stepsolve.model.problem import Problem
from stepsolve.model.requests import DISPLACEMENTS, Request
from stepsolve.steps.prose import Text, Wording
from stepsolve.working.family import Family
from stepsolve.working.features import features_of

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class DisplacementFamily(Family):
    order = 60
    methods = DISPLACEMENT_METHODS

    def claims(self, problem: Problem, request: Request) -> bool:
        if request.kind in ("energy", "elastic curve"):
            return not request.operator and not request.wants_x
        is_extreme = request.quantity.place is None and request.operator in ("max", "min", "max abs")
        return request.kind in DISPLACEMENTS and (is_extreme or not (request.operator or request.wants_x))

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.deflections.answers import answer

        answer(work, requests)

    def prepare(self, work: Work) -> None:
        is_asked = any(self.claims(work.problem, own) or own.kind == "elongation" for own in work.problem.requests)
        is_uneven = bool(features_of(work)) or any(bar.properties.variation for bar in work.structure.bars)
        if is_uneven and (is_asked or work.fork(work.loads).equilibrium.redundancy):
            from stepsolve.methods.deflections.preliminaries import write_preliminaries

            write_preliminaries(work)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        from stepsolve.methods.deflections.statement import asks

        return asks(problem, request)

    def describe(self, problem: Problem) -> Text:
        if not any(member.properties.section for member in (*problem.structure.members, *problem.structure.bars)):
            return ()
        from stepsolve.methods.deflections.statement import sections

        return sections(problem.structure)


FAMILY = DisplacementFamily()
