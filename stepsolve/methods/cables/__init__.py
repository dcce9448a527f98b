"""Cables under point and distributed loads: their shape, tensions and length, and the forces on their towers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.methods.cables.wording import cable_asks, describe_anchor, describe_cable
from stepsolve.model.cables import Cable
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text, Wording, joined
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class CableFamily(Family):
    order = 2
    """The question names the cable before any mass on it."""
    priority = 100
    """A cable's joints lie on a level line that other families would take for a beam."""

    def claims(self, problem: Problem, request: Request) -> bool:
        return problem.part(Cable) is not None

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.cables.hanging import answer

        with work.using("cable"):
            answer(work, requests)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        return "find", cable_asks(problem, request)

    def describe(self, problem: Problem) -> Text:
        cable = problem.part(Cable)
        return joined((describe_cable(problem, cable), describe_anchor(problem))) if cable else ()

    def figure(self, problem: Problem) -> Figure | None:
        if problem.part(Cable) is None:
            return None
        from stepsolve.methods.cables.hanging import problem_figure

        return problem_figure(problem)


FAMILY = CableFamily()
