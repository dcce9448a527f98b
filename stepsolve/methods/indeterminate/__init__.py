"""Statically indeterminate structures: enough forces are found by compatibility for statics to give the rest."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.methods import deflections as displacements
from stepsolve.methods.indeterminate.naming import named_method
from stepsolve.methods.statics import diagrams as internal
from stepsolve.model.problem import Problem
from stepsolve.model.redundants import Redundants
from stepsolve.model.requests import DISPLACEMENTS, Request
from stepsolve.steps.prose import Wording
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.equilibrium.writer import Statics
    from stepsolve.working.work import Work

_FINDS_MOVEMENTS = ("slope-deflection", "stiffness")
_NEEDS_NO_FORCES = ("degree", "stable", "zero-force")


class IndeterminateFamily(Family):
    """It answers only for end moments and the joints' movements, where its method has found them on the way."""

    order = 59
    priority = 1

    def claims(self, problem: Problem, request: Request) -> bool:
        if request.kind == "M" and request.group:
            return True
        place, is_plain = request.quantity.place, request.kind in DISPLACEMENTS and not request.operator
        return is_plain and bool(place and place.joint) and (request.method or problem.method) in _FINDS_MOVEMENTS

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        return displacements.FAMILY.asks(problem, request)

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        if moments := work.statics.answer_end_moments([own for own in requests if own.kind == "M"]):
            internal.FAMILY.answer(work, moments)
        if left := work.statics.answer_movements([own for own in requests if own.kind != "M"]):
            displacements.FAMILY.answer(work, left)

    def prepare(self, work: Work) -> None:
        """A method that works from the joints' movements suits a determinate structure too, if it is named."""
        problem = work.problem
        method, given = named_method(problem)[0], problem.part(Redundants)
        if not (given or method in (*_FINDS_MOVEMENTS, "moment-distribution")) or not work.structure.joints:
            return
        is_wanted = any(
            r.kind not in _NEEDS_NO_FORCES and r.operator not in ("influence", "envelope") for r in problem.requests
        )
        if not is_wanted or work.equilibrium.redundancy:
            return
        from stepsolve.methods.indeterminate.choosing import resolve_determinate

        resolve_determinate(work, method, given)

    def resolve(self, work: Work) -> Statics | None:
        from stepsolve.methods.indeterminate.choosing import resolve

        return resolve(work) if work.equilibrium.redundancy else None


FAMILY = IndeterminateFamily()
