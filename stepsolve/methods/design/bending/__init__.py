"""The stress at the extreme fibre of a member that bends, and the greatest in a structure."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.errors import located
from stepsolve.model.moving import Traffic
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.prose import Wording, say
from stepsolve.working.family import Family
from stepsolve.working.phrases import place_phrase

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class BendingStressFamily(Family):
    order = 46
    priority = 2

    def claims(self, problem: Problem, request: Request) -> bool:
        quantity = request.quantity
        if request.kind != "stress" or quantity.bar or request.wants_x or problem.part(Traffic):
            return False
        is_greatest = request.operator in ("max", "max abs") and not quantity.place
        return is_greatest or (not request.operator and bool(quantity.place or quantity.members))

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        quantity, noun = request.quantity, "stress" if problem.structure.is_truss else "normal stress"
        if quantity.place:
            return "find", ("the stress in the outermost fibres at ", *place_phrase(problem.structure, quantity.place))
        return "find", say("the greatest {}{}", noun, say(" in {}", quantity.argument) * bool(quantity.members))

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.design.bending.stresses import answer

        for request in requests:
            with located(request.line):
                answer(work, request)


FAMILY = BendingStressFamily()
