"""Reactions, pin forces and the forces in a frame's links, by the equilibrium of free bodies."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.model.problem import Problem
from stepsolve.model.requests import PIN_FORCES, REACTIONS, Request
from stepsolve.steps.prose import Wording, say
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work

_GROUPS = {
    "reactions": "the support reactions",
    "pin forces": "the forces at the pins",
    "forces": "the force in each bar",
}
_PARTS = {"x": "horizontal ", "y": "vertical ", "z": "z component of the ", "m": "moment ", "": ""}


class StaticsFamily(Family):
    order = 20

    def claims(self, problem: Problem, request: Request) -> bool:
        is_force = request.kind in (*_GROUPS, *REACTIONS, *PIN_FORCES) or bool(
            request.quantity.bar and request.kind == "N"
        )
        return is_force and not request.operator

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.statics.reactions.answers import answer

        answer(work, requests)

    def resolve(self, work: Work) -> Statics | None:
        return None if work.equilibrium.redundancy else Statics(work, work.structure, work.loads, introduce=True)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        quantity = request.quantity
        if quantity.kind in _GROUPS:
            return "find", _GROUPS[quantity.kind]
        if quantity.bar:
            return "find", say("the force in {}", quantity.bar.name)
        part = _PARTS[quantity.kind[1:]]
        if quantity.kind in REACTIONS:
            return "find", (f"the {part}reaction at ", quantity.joint)
        piece = quantity.argument.partition("@")[0].strip()
        return "find", (f"the {part}force of the pin at ", *say("{} on {}", quantity.joint, piece))


FAMILY = StaticsFamily()
