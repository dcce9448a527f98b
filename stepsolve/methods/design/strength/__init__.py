"""The strength of bars: their stresses, the load that limits allow, and the lightest section that will do."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.model.methods import BAR_METHODS
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.trusses import Catalogue, Limits
from stepsolve.model.units import FORCE, STRESS
from stepsolve.steps.prose import Text, Wording, joined, listed, say
from stepsolve.steps.terms import Amount
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class StrengthFamily(Family):
    order = 45
    methods = BAR_METHODS

    def claims(self, problem: Problem, request: Request) -> bool:
        if request.kind == "stress":
            return not request.operator and bool(request.quantity.bar or not request.quantity.argument)
        return request.operator == "allowable" or (request.kind == "lightest" and not request.operator)

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.design.strength.answers import answer

        answer(work, requests)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        from stepsolve.methods.design.strength.allowable import load_asked

        if request.operator == "allowable":
            load, is_mass = load_asked(problem, request)
            return "find", say(
                "the greatest mass that can be hung as the load {}" if is_mass else "the greatest value of {}", load
            )
        if request.kind == "lightest":
            first = next(other for other in problem.requests if other.kind == "lightest")
            opening = "the lightest section listed " if request is first else ""
            return "choose", say("{}for {}", opening, request.quantity.members[0].name)
        bar = request.quantity.bar
        return "find", say("the stress in {}", bar.name) if bar else "the stress in each bar"

    def describe(self, problem: Problem) -> Text:
        limits, catalogue = problem.part(Limits) or Limits(), problem.part(Catalogue)
        bounds = [
            say("{} in {}", Amount(limit.size, STRESS if limit.is_stress else FORCE), sense)
            for limit, sense in ((limits.tension, "tension"), (limits.compression, "compression"))
            if limit
        ]
        if limits.tension and limits.tension == limits.compression:
            bounds = [say("{} or compression", bounds[0])]
        sentences = [say("No bar may carry more than {}.", listed(bounds, "or"))] if bounds else []
        if limits.buckling and limits.buckling != 1:
            sentences.append(say("The factor of safety against Euler buckling is {}.", limits.buckling))
        elif limits.buckling or catalogue:
            sentences.append(say("No bar may buckle."))
        if catalogue:
            from stepsolve.methods.design.strength.sections import described

            sentences.append(say("The sections to hand are {}.", listed([described(*s) for s in catalogue.sections])))
        return joined(sentences)


FAMILY = StrengthFamily()
