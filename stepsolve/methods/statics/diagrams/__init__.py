"""Normal force, shear and bending moment: at a place, as functions, as diagrams, and their extremes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.methods.statics.diagrams.nouns import NOUNS, extreme_noun
from stepsolve.model.loads import Distributed, Force
from stepsolve.model.methods import Subject
from stepsolve.model.problem import Problem
from stepsolve.model.requests import INTERNAL_FORCES, Request
from stepsolve.steps.prose import Wording
from stepsolve.working.family import Family, implementations
from stepsolve.working.phrases import place_phrase

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class InternalFamily(Family):
    order = 40
    methods = tuple(implementations(Subject.INTERNAL_FORCES))

    def claims(self, problem: Problem, request: Request) -> bool:
        if request.kind == "diagrams":
            return not request.operator
        is_anywhere = request.quantity.place is None
        operators = ("", "max", "min", "max abs", "zeros") if is_anywhere else ("",)
        is_asked = request.operator in operators and (not request.wants_x or request.operator.startswith("m"))
        return request.kind in INTERNAL_FORCES and not request.quantity.bar and is_asked

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.statics.diagrams.answers import answer

        answer(work, requests)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        structure, quantity = problem.structure, request.quantity
        if request.kind == "diagrams":
            pushes = (load.direction.x for load in problem.loads if isinstance(load, Force | Distributed))
            is_level = structure.is_beam and not any(pushes) and all(own.axis != "n" for own in structure.restraints)
            return "draw", f"the {'' if is_level else 'normal force, '}shear and moment diagrams"
        within = f" in {quantity.argument}" if quantity.members else ""
        if request.operator == "zeros":
            what = (
                "the points of contraflexure"
                if request.kind == "M"
                else f"where the {NOUNS[request.kind]} changes sign"
            )
            return "find", what + within
        if request.operator:
            sign = problem.notation.shear_sign if request.kind == "V" else 1
            operator = {"max": "min", "min": "max"}.get(request.operator, "max abs") if sign < 0 else request.operator
            noun = extreme_noun(request.kind, operator, structure.noun != "frame") + within
            if not request.wants_x:
                return "find", f"the {noun}"
            asked = [(r.operator, r.quantity) for r in problem.requests if not r.wants_x]
            is_next = problem.requests[problem.requests.index(request) - 1].operator == request.operator
            is_repeat = is_next and (request.operator, quantity) in asked
            return "find", "where it acts" if is_repeat else f"where the {noun} acts"
        if quantity.place is None:
            return "find", f"the {NOUNS[request.kind]}{within}" + " at every section" * (not within)
        place = quantity.place
        where = place_phrase(structure, place)
        if place.side and not (place.joint and (place.member or len(structure.meeting[place.joint]) == 1)):
            ways = (
                ("to the left of", "to the right of")
                if structure.is_beam and not place.backwards
                else ("before", "after")
            )
            return "find", (f"the {NOUNS[request.kind]} just {ways[place.side > 0]} ", *where)
        return "find", (f"the {NOUNS[request.kind]} at ", *where)


FAMILY = InternalFamily()
