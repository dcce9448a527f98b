"""Masses: their weights, and their inertia by D'Alembert's principle."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.model.motion import Motion
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.figures import Element
from stepsolve.steps.prose import Text, Wording
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work


def _has_masses(problem: Problem) -> bool:
    return any(getattr(load, "mass", None) for load in (*problem.loads, *(problem.deck.loads if problem.deck else ())))


class InertiaFamily(Family):
    order = 3

    def claims(self, problem: Problem, request: Request) -> bool:
        return request.kind == "acceleration" and not request.operator

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        asked, kinds = request.quantity.argument, [own.kind for own in problem.structure.supports]
        if asked.startswith("angular") or kinds == ["pin"]:
            return "find", "the angular acceleration"
        if kinds:
            return "find", "the acceleration"
        return "find", "the acceleration of the centre of mass" + ", the angular acceleration" * (
            asked == "acceleration"
        )

    def prepare(self, work: Work) -> None:
        if _has_masses(work.problem):
            from stepsolve.methods.statics.inertia.loading import load_with_masses

            load_with_masses(work, work.problem.part(Motion))

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.statics.inertia.free_body import answer

        answer(work, requests)

    def describe(self, problem: Problem) -> Text:
        if not _has_masses(problem):
            return ()
        from stepsolve.methods.statics.inertia.statement import described

        return described(problem)

    def decorate(self, problem: Problem) -> list[Element]:
        if not _has_masses(problem):
            return []
        from stepsolve.methods.statics.inertia.statement import marks

        return marks(problem)


FAMILY = InertiaFamily()
