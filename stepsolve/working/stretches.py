"""A run divided wherever the formulas for N, V and M change."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from stepsolve.algebra import Exact
from stepsolve.mechanics.loading import Loading
from stepsolve.model.curves import T
from stepsolve.model.loads import Distributed
from stepsolve.model.places import Leg, Run
from stepsolve.model.structure import Structure


@dataclass(frozen=True)
class Stretch:
    start: Exact
    end: Exact
    first: Leg
    last: Leg
    """It runs over several members if nothing happens at the joints between them."""


def stretches_of(structure: Structure, loading: Loading, run: Run) -> list[Stretch]:
    found: list[Stretch] = []
    for leg in run.legs:
        stops = [leg.x(t) for t in loading.stops(leg.member)]
        for start, end in pairwise(stops[::-1] if leg.backwards else stops):
            if found and start == leg.start and _is_quiet(structure, loading, found[-1].last, leg):
                found[-1] = Stretch(found[-1].start, end, found[-1].first, leg)
            else:
                found.append(Stretch(start, end, leg, leg))
    return found


def _is_quiet(structure: Structure, loading: Loading, before: Leg, after: Leg) -> bool:
    joint = after.first
    if joint in structure.support_at or structure.is_hinged(joint) or len(structure.meeting[joint]) > 2:
        return False
    if loading.at_joint[joint] or before.member.curve or after.member.curve:
        return False
    if before.member.chord.cross(after.member.chord):
        return False
    sides = []
    for leg in (before, after):
        edge, loads = leg.member.t_at(joint), loading.on_member[leg.member]
        if any(load.place.t == edge for load in loads if not isinstance(load, Distributed)):
            return False
        reaching = [load for load in loads if isinstance(load, Distributed) and edge in (load.start, load.end)]
        sides.append([(load.direction, load.projected, load.size.at(T, leg.t(T))) for load in reaching])
    return sides[0] == sides[1]
