"""Slopes and deflections by seven hand methods, strain energy, and the elastic curve."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.methods.family import Family
from stepsolve.model.problem import Problem
from stepsolve.model.requests import DISPLACEMENT_METHODS, DISPLACEMENTS, Request
from stepsolve.steps.prose import Text, Wording

if TYPE_CHECKING:
    from stepsolve.methods.work import Work


class DisplacementFamily(Family):
    order = 60
    methods = DISPLACEMENT_METHODS

    def claims(self, problem: Problem, request: Request) -> bool:
        if request.kind in ("energy", "elastic curve"):
            return not request.operator and not request.wants_x
        is_extreme = request.quantity.place is None and request.operator in ("max", "min", "max abs")
        return request.kind in DISPLACEMENTS and (is_extreme or not (request.operator or request.wants_x))

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.displacements.answers import answer

        answer(work, requests)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        from stepsolve.methods.displacements.statement import asks

        return asks(problem, request)

    def describe(self, problem: Problem) -> Text:
        if not any(member.properties.section for member in (*problem.structure.members, *problem.structure.bars)):
            return ()
        from stepsolve.methods.displacements.statement import sections

        return sections(problem.structure)


FAMILY = DisplacementFamily()
