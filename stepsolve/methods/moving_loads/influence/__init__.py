"""Influence lines, and the effect of fixed loads read from them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.model.methods import INFLUENCE_METHODS
from stepsolve.model.moving import Traffic
from stepsolve.model.problem import Problem
from stepsolve.model.requests import INTERNAL_FORCES, Request
from stepsolve.steps.prose import Text, Wording, say
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work

_READ_FROM_A_LINE = ("Rx", "Ry", "Rm", "Fx", "Fy", "H", "hanger load", "stress", *INTERNAL_FORCES)


class InfluenceFamily(Family):
    order = 60
    priority = 12
    methods = (*INFLUENCE_METHODS, "influence-line")

    def claims(self, problem: Problem, request: Request) -> bool:
        if request.operator or request.wants_x:
            return request.operator == "influence"
        quantity = request.quantity
        is_single = request.kind not in INTERNAL_FORCES or bool(quantity.place or quantity.bar)
        is_named = request.method == "influence-line" or (
            (request.method, problem.method) == (None, "influence-line") and not request.is_default
        )
        return is_named and is_single and request.kind in _READ_FROM_A_LINE

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.moving_loads.influence.answers import answer

        answer(work, requests)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        from stepsolve.methods.moving_loads.influence.naming import lines_asked, noun

        what = noun(problem, request.quantity)
        if not request.operator:
            return "find", say("the {}", what)
        lines = [other for other in problem.requests if other.operator == "influence"]
        if request is not lines[0]:
            return "draw", ""
        return "draw", lines_asked(problem, lines)

    def describe(self, problem: Problem) -> Text:
        deck, structure = problem.deck, problem.structure
        is_asked = any(self.claims(problem, request) for request in problem.requests)
        if not is_asked or deck is None or deck.loads or structure.line or problem.part(Traffic) is not None:
            return ()
        return say("Loads travel along the deck from {} to {}.", deck.joints[0], deck.joints[-1])


FAMILY = InfluenceFamily()
