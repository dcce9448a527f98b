"""The moving loads as they are to be worked, which another topic may first have scaled."""

from __future__ import annotations

from stepsolve.algebra import Exact
from stepsolve.methods.work import Work
from stepsolve.model.moving import MovingLoad, Traffic


def moving_loads(work: Work) -> list[MovingLoad]:
    traffic = work.problem.part(Traffic)
    return work.once(Traffic, lambda: list(traffic.loads if traffic else ()))


def scale_moving_loads(work: Work, factor: Exact) -> None:
    """Multiply every moving load, as an allowance for impact does. Call it from `Family.prepare`."""
    loads = moving_loads(work)
    loads[:] = [load.scaled(factor) for load in loads]
