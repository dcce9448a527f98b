"""Forces in the bars of plane and space trusses, and the reactions that go with them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.methods.statics.reactions import StaticsFamily
from stepsolve.model.methods import BAR_METHODS
from stepsolve.model.problem import Problem
from stepsolve.model.requests import PIN_FORCES, Request
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text, Wording, listed, say
from stepsolve.steps.terms import Group, row

if TYPE_CHECKING:
    from stepsolve.working.work import Work

_MOST_PLACED = 30


class TrussFamily(StaticsFamily):
    """Takes over what statics would answer, where a structure has nothing but bars."""

    order = 19
    priority = 1
    methods = BAR_METHODS

    def claims(self, problem: Problem, request: Request) -> bool:
        structure = problem.structure
        if request.kind == "zero-force":
            return bool(structure.bars) and not request.operator
        is_at_pin = request.kind in (*PIN_FORCES, "pin forces")
        return bool(structure.bars) and structure.is_truss and not is_at_pin and super().claims(problem, request)

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.trusses.answers import answer

        answer(work, requests)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        if request.kind == "zero-force":
            return "find", "the zero-force bars"
        return super().asks(problem, request)

    def describe(self, problem: Problem) -> Text:
        """A picture cannot fix a point in space beyond doubt, so the statement does."""
        from stepsolve.working.sketches.outline import joint_glyph

        joints = problem.structure.joints
        if not problem.structure.is_space or len(joints) > _MOST_PLACED:
            return ()
        places = [
            row(joint_glyph(j), " ", Group(row(at.x, ",", " ", at.y, ",", " ", at.z))) for j, at in joints.items()
        ]
        length = "inches" if problem.units.length == "in" else problem.units.length
        return say("The joints are at {}{}.", listed(places), "" if problem.has_symbolic_geometry else f", in {length}")

    def figure(self, problem: Problem) -> Figure | None:
        if not problem.structure.is_space:
            return None
        from stepsolve.working.sketches.space import space_figure

        return space_figure(problem.structure, problem.loads)


FAMILY = TrussFamily()
