"""Problems asked backwards: conditions fix a symbol, or take the place of compatibility."""

from __future__ import annotations

from typing import TYPE_CHECKING

from stepsolve.model.given import Given
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.prose import Text, Wording
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.equilibrium.writer import Statics
    from stepsolve.working.work import Work


def _has_unknowns(problem: Problem) -> bool:
    return any(request.kind == "unknown" for request in problem.requests)


class GivenFamily(Family):
    order = 0
    priority = 300

    def claims(self, problem: Problem, request: Request) -> bool:
        return request.kind == "unknown" and not request.operator

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        from stepsolve.methods.design.given.wording import unknown_phrase

        return "find", unknown_phrase(problem, request)

    def stipulate(self, problem: Problem) -> Text:
        if (given := problem.part(Given)) is None:
            return ()
        from stepsolve.methods.design.given.wording import described

        return described(problem, given, is_required=_has_unknowns(problem))

    def conduct(self, work: Work) -> bool:
        if (given := work.problem.part(Given)) is None:
            return False
        if not _has_unknowns(work.problem):
            from stepsolve.methods.design.given.redundants import require_redundancy

            require_redundancy(work, given)
            return False
        from stepsolve.methods.design.given.unknowns import solve_for_unknowns

        solve_for_unknowns(work, given)
        return True

    def resolve(self, work: Work) -> Statics | None:
        if (given := work.problem.part(Given)) is None:
            return None
        from stepsolve.methods.design.given.redundants import resolve

        return resolve(work, given)


FAMILY = GivenFamily()
