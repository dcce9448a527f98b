"""Bars that take no compression: suppose which are slack, solve without them, and prove it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from stepsolve.model.problem import Problem
from stepsolve.steps.prose import Text, say, some_of
from stepsolve.working.family import Family

if TYPE_CHECKING:
    from stepsolve.working.work import Work


class CountersFamily(Family):
    order = 4

    def conduct(self, work: Work) -> bool:
        is_counted = all(own.kind in ("degree", "stable", "kinematic degree") for own in work.problem.requests)
        if is_counted or not any(bar.properties.tension_only for bar in work.structure.bars):
            return False
        from stepsolve.methods.design.counters.slack import solve_without_slack

        solve_without_slack(work)
        return True

    def describe(self, problem: Problem) -> Text:
        ties = [bar.name for bar in problem.structure.bars if bar.properties.tension_only]
        return say("{} can carry only tension.", some_of(ties)) if ties else ()


FAMILY = CountersFamily()
