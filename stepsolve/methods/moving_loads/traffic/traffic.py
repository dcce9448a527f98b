"""The problem's moving loads."""

from __future__ import annotations

from stepsolve.model.moving import MovingLoad, Traffic
from stepsolve.working.work import Work


def moving_loads(work: Work) -> list[MovingLoad]:
    traffic = work.problem.part(Traffic)
    return list(traffic.loads if traffic else ())
