"""Moving loads: the worst effect at a section and anywhere, and envelopes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.model.methods import INFLUENCE_METHODS
from stepsolve.model.moving import Traffic
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text, Wording
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class MovingFamily(Family):
    order = 62
    priority = 12
    methods = (*INFLUENCE_METHODS, "influence-line")

    def claims(self, problem: Problem, request: Request) -> bool:
        is_worst = request.operator in ("max", "min", "max abs") and problem.part(Traffic) is not None
        return is_worst or request.operator == "envelope"

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.moving_loads.traffic.answers import answer

        answer(work, requests)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        from stepsolve.methods.moving_loads.traffic.wording import task

        return task(problem, request)

    def describe(self, problem: Problem) -> Text:
        if (traffic := problem.part(Traffic)) is None:
            return ()
        from stepsolve.methods.moving_loads.traffic.wording import description

        return description(problem, traffic)

    def figure(self, problem: Problem) -> Figure | None:
        if (traffic := problem.part(Traffic)) is None:
            return None
        from stepsolve.methods.moving_loads.traffic.figures import problem_figure

        return problem_figure(problem, traffic)


FAMILY = MovingFamily()
