"""Design loads: from floors, roofs, walls, weather and traffic to the loads on a member."""

from __future__ import annotations

from typing import TYPE_CHECKING

from stepsolve.model.design_loads import DESIGN_QUANTITIES, DesignLoads
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.figures import Element, Figure
from stepsolve.steps.prose import Text, Wording
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class DesignLoadsFamily(Family):
    order = 1
    priority = 200

    def claims(self, problem: Problem, request: Request) -> bool:
        operators = ("", "max", "min") if request.kind == "wind pressure" else ("",)
        return request.kind in DESIGN_QUANTITIES and request.operator in operators and not request.wants_x

    def conduct(self, work: Work) -> bool:
        if (design := work.problem.part(DesignLoads)) is None:
            return False
        from stepsolve.methods.design.loads.answers import answer

        answer(work, design)
        return True

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        from stepsolve.methods.design.loads.statement import asked

        return "find", asked(problem, request)

    def describe(self, problem: Problem) -> Text:
        if (design := problem.part(DesignLoads)) is None:
            return ()
        from stepsolve.methods.design.loads.statement import described

        return described(problem, design)

    def decorate(self, problem: Problem) -> list[Element]:
        if (design := problem.part(DesignLoads)) is None:
            return []
        from stepsolve.methods.design.loads.statement import strip_marks

        return list(strip_marks(problem, design))

    def figure(self, problem: Problem) -> Figure | None:
        if (design := problem.part(DesignLoads)) is None:
            return None
        from stepsolve.methods.design.loads.statement import pictured

        return pictured(problem, design)


FAMILY = DesignLoadsFamily()
