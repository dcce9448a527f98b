"""The degree of kinematic indeterminacy."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.units import NUMBER
from stepsolve.steps.prose import Wording, say
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class KinematicFamily(Family):
    order = 11

    def claims(self, problem: Problem, request: Request) -> bool:
        return request.kind == "kinematic degree" and not request.operator and bool(problem.structure.joints)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        return "find", "the degree of kinematic indeterminacy"

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.indeterminate.kinematic.count import kinematic_degree

        with work.using("determinacy"):
            known = kinematic_degree(work)
        for request in requests:
            work.answer_with(
                request.key, known.value, NUMBER, say("Degree of kinematic indeterminacy: {}", known.value), known
            )


FAMILY = KinematicFamily()
