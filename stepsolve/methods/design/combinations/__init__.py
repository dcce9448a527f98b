"""Load cases, their factored combinations, and the one that governs each request."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from stepsolve.methods.design.combinations.factoring import is_over_combinations
from stepsolve.model.combinations import Combinations
from stepsolve.model.design_loads import DesignLoads
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text, Wording, joined, say, text
from stepsolve.working.family import Family, family_of

if TYPE_CHECKING:
    from stepsolve.working.work import Work

_EXTREMES = {"max": "the greatest value of ", "min": "the least value of ", "max abs": "the greatest magnitude of "}


class CombinationsFamily(Family):
    order = 2
    priority = 100

    def claims(self, problem: Problem, request: Request) -> bool:
        return problem.part(Combinations) is not None and is_over_combinations(problem, request)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        plain = replace(request, operator="")
        verb, what = family_of(problem, plain).asks(problem, plain)
        head, *rest = text(what)
        opening = _EXTREMES[request.operator]
        return verb, (opening + head, *rest) if isinstance(head, str) else say("{}{}", opening, what)

    def conduct(self, work: Work) -> bool:
        if (combinations := work.problem.part(Combinations)) is None:
            return False
        from stepsolve.methods.design.combinations.answers import answer

        answer(work, combinations)
        return True

    def describe(self, problem: Problem) -> Text:
        combinations = problem.part(Combinations)
        if combinations is None:
            has_cases = len({load.case for load in problem.loads} - {""}) > 1
            return ("The load cases act together, unfactored.",) if has_cases else ()
        from stepsolve.methods.design.combinations.wording import cases_of_loads, statement

        design = problem.part(DesignLoads)
        is_drawn = not (design and (design.framing or design.strips))
        return joined((() if is_drawn else cases_of_loads(problem), statement(combinations)))

    def figure(self, problem: Problem) -> Figure | None:
        combinations = problem.part(Combinations)
        if combinations is None or not problem.structure.joints:
            return None
        from stepsolve.methods.design.combinations.figures import cases_figure

        return cases_figure(problem, combinations)


FAMILY = CombinationsFamily()
