"""Statically indeterminate structures: enough forces are found by compatibility for statics to give the rest."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.errors import ProblemError
from stepsolve.methods import displacements
from stepsolve.methods.family import Family
from stepsolve.model.problem import Problem
from stepsolve.model.redundants import Redundants
from stepsolve.model.requests import DISPLACEMENTS, INDETERMINATE_METHODS, Request
from stepsolve.steps.prose import Wording

if TYPE_CHECKING:
    from stepsolve.methods.statics.writer import Statics
    from stepsolve.methods.work import Work

_FINDS_MOVEMENTS = ("slope-deflection", "stiffness")
_NEEDS_NO_FORCES = ("degree", "stable", "zero-force")


def named_method(problem: Problem) -> tuple[str | None, int | None]:
    """The method that a request names, with its line, or else the problem's."""
    named = {request.method: request.line for request in problem.requests if request.method in INDETERMINATE_METHODS}
    if len(named) > 1:
        (first, _), (second, line), *_ = named.items()
        raise ProblemError(f"one solution finds the redundants by one method. Choose {first} or {second}", line)
    return next(iter(named.items()), (problem.method if problem.method in INDETERMINATE_METHODS else None, None))


class IndeterminateFamily(Family):
    """It answers only for the joints' movements, where its method has found them on the way."""

    order = 59
    priority = 1

    def claims(self, problem: Problem, request: Request) -> bool:
        place, is_plain = request.quantity.place, request.kind in DISPLACEMENTS and not request.operator
        return is_plain and bool(place and place.joint) and (request.method or problem.method) in _FINDS_MOVEMENTS

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        return displacements.FAMILY.asks(problem, request)

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.indeterminate.joint_movements import answer

        if left := answer(work, requests):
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

        return resolve(work)


FAMILY = IndeterminateFamily()
