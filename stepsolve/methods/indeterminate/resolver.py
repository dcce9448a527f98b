"""What a method for indeterminate structures provides."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from stepsolve.model.redundants import Redundant
from stepsolve.model.requests import REACTIONS
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.work import Work


@dataclass(frozen=True)
class Resolver:
    objection: Callable[[Work], str | None]
    """Why it cannot solve this structure."""
    resolve: Callable[[Work], tuple[Statics, Sequence[Redundant]]]
    """Write the working. It gives what finds the remaining forces, and the redundants that it released."""
    is_approximate: bool = False
    """Its forces are not compatible, so it writes its own checks."""


def asks_reactions(work: Work) -> bool:
    """If not, the page need neither show the reactions nor check them."""
    return any(own.kind in ("reactions", *REACTIONS) for own in work.problem.requests)
