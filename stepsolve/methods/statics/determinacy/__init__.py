"""The degree of static indeterminacy, and whether a structure is stable."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.prose import Wording
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class DeterminacyFamily(Family):
    order = 10

    def claims(self, problem: Problem, request: Request) -> bool:
        structure = problem.structure
        is_asked = request.kind in ("degree", "stable") and not request.operator
        return is_asked and bool(structure.members or structure.bars)

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.statics.determinacy.answers import answer

        with work.using("determinacy"):
            answer(work, requests)

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        structure = problem.structure
        if request.kind == "degree":
            return "find", "the degree of static indeterminacy"
        return "say", "" if structure.is_space and structure.members else f"whether the {structure.noun} is stable"


FAMILY = DeterminacyFamily()
