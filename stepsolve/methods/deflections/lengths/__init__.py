"""Changes of length: of a bar, or of the distance between two joints."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.prose import Wording, say
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class ElongationFamily(Family):
    order = 58
    methods = ("unit-load",)

    def claims(self, problem: Problem, request: Request) -> bool:
        return request.kind == "elongation" and not request.operator

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        if request.quantity.members:
            return "find", ("the change of length of ", request.quantity.members[0].name)
        return "find", say("the change in the distance between {} and {}", *request.quantity.joints)

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.deflections.lengths.elongation import answer

        with work.using("unit-load"):
            answer(work, requests)


FAMILY = ElongationFamily()
