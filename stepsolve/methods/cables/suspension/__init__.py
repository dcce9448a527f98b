"""Suspension bridges: the hanger load, the forces in the cable, and the girder's shear and moment."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.methods.cables.wording import cable_asks, describe_anchor, tower_tops
from stepsolve.methods.statics.diagrams import FAMILY as INTERNAL
from stepsolve.methods.statics.reactions import FAMILY as STATICS
from stepsolve.model.cables import CABLE_QUANTITIES, Anchor, Suspension
from stepsolve.model.moving import Traffic
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.units import INTENSITY, LENGTH
from stepsolve.steps.figures import Element
from stepsolve.steps.prose import Text, Wording, joined, say
from stepsolve.steps.terms import Amount
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class SuspensionFamily(Family):
    order = 15
    priority = 50
    """Without its cable the girder is a mechanism or a plain beam, so no other family may answer for it."""
    methods = INTERNAL.methods

    def claims(self, problem: Problem, request: Request) -> bool:
        is_worst = request.operator.startswith("m") and problem.part(Traffic) is not None
        is_moving = is_worst or request.operator in ("influence", "envelope") or request.method == "influence-line"
        return problem.part(Suspension) is not None and not is_moving

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.cables.suspension.answers import answer

        with work.using("suspension"):
            answer(work, requests)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        if request.kind in CABLE_QUANTITIES:
            return "find", cable_asks(problem, request)
        if request.kind == "hanger load":
            return "find", "the load in the hangers"
        return (STATICS if STATICS.claims(problem, request) else INTERNAL).asks(problem, request)

    def describe(self, problem: Problem) -> Text:
        if (suspension := problem.part(Suspension)) is None:
            return ()
        sag, dead = Amount(suspension.sag, LENGTH), Amount(suspension.dead, INTENSITY)
        hung = say(
            "The beam is the stiffening girder of a suspension bridge, whose cable hangs between the tower tops {} "
            "and {} with a sag of {}.",
            *tower_tops(problem.structure).values(),
            sag,
        )
        carried = say("The cable alone carries a dead load of {}.", dead) if suspension.dead else ""
        return joined((hung, carried, describe_anchor(problem)))

    def decorate(self, problem: Problem) -> list[Element]:
        if (suspension := problem.part(Suspension)) is None:
            return []
        from stepsolve.methods.cables.suspension.figures import backstay_elements, bridge_elements

        stay = backstay_elements(problem.structure, suspension, problem.part(Anchor))
        return [*bridge_elements(problem.structure, suspension, problem.loads), *stay]


FAMILY = SuspensionFamily()
