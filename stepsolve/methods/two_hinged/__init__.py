"""Two-hinged arches by consistent deformation, with the thrust as the redundant."""

from __future__ import annotations

from typing import TYPE_CHECKING

from stepsolve.methods.arches.recipe import follows_recipe
from stepsolve.methods.family import Family

if TYPE_CHECKING:
    from stepsolve.methods.statics.writer import Statics
    from stepsolve.methods.work import Work


class TwoHingedFamily(Family):
    order = 5
    """Ahead of the general methods for indeterminate structures."""

    def resolve(self, work: Work) -> Statics | None:
        if not follows_recipe(work.problem, work.structure, work.loads):
            return None
        from stepsolve.methods.arches.answers import thrust_of

        return thrust_of(work).statics


FAMILY = TwoHingedFamily()
