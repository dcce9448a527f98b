"""A beam's loads and reactions from its shear or moment diagram, and then the other diagram."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.methods.statics.diagrams import FAMILY as INTERNAL
from stepsolve.model.diagram import LOAD_QUANTITIES, Diagram
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text, Wording
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class FromDiagramFamily(Family):
    order = 18
    priority = 50
    """The internal forces are read from the diagram, and not found again from the loads."""
    methods = INTERNAL.methods

    def claims(self, problem: Problem, request: Request) -> bool:
        is_load = request.kind in LOAD_QUANTITIES and not request.operator and not request.wants_x
        return problem.part(Diagram) is not None and (is_load or INTERNAL.claims(problem, request))

    def prepare(self, work: Work) -> None:
        if work.problem.part(Diagram):
            from stepsolve.methods.statics.from_diagram.answers import loaded_beam

            loaded_beam(work)

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.statics.from_diagram.answers import answer

        answer(work, requests)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        from stepsolve.methods.statics.from_diagram.question import task

        return task(problem, request) or INTERNAL.asks(problem, request)

    def describe(self, problem: Problem) -> Text:
        if (diagram := problem.part(Diagram)) is None:
            return ()
        from stepsolve.methods.statics.from_diagram.question import description

        return description(problem, diagram)

    def figure(self, problem: Problem) -> Figure | None:
        if (diagram := problem.part(Diagram)) is None:
            return None
        from stepsolve.methods.statics.from_diagram.question import given_figure

        return given_figure(problem, diagram)


FAMILY = FromDiagramFamily()
