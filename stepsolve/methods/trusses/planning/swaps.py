"""Which bar to take out of a complex truss, and where to put another, so that the joints can be solved in turn."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations
from math import dist

from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.loading import Loading
from stepsolve.methods.trusses.planning.sweep import Sweep
from stepsolve.model.structure import Member, Structure
from stepsolve.working.joints.layout import SMALL, Layout

_MOST_REMOVED, _MOST_ADDED = 10, 40


def swapped(structure: Structure, removed: Member, added: tuple[str, str]) -> Structure:
    """The substitute is the last bar."""
    start, end = added
    substitute = Member(start, end, structure.joints[start], structure.joints[end], is_bar=True)
    return replace(structure, bars=(*(bar for bar in structure.bars if bar is not removed), substitute))


def find_swap(layout: Layout) -> tuple[Member, tuple[str, str]] | None:
    """A bar from a joint that has few, for the shortest substitute that will do."""
    structure, points = layout.structure, layout.points

    def crowding(bar: Member) -> tuple[int, float]:
        """On a tie, taking out a long bar leaves the clearer figure."""
        return min(len(structure.meeting[joint]) for joint in (bar.start, bar.end)), -float(bar.length)

    gaps = [pair for pair in combinations(points, 2) if not structure.between(*pair)]
    gaps.sort(key=lambda pair: dist(points[pair[0]], points[pair[1]]))
    clear = [pair for pair in gaps[: 3 * _MOST_ADDED] if not _passes_a_joint(layout, *pair)][:_MOST_ADDED]
    for removed in sorted(structure.bars, key=crowding)[:_MOST_REMOVED]:
        for added in clear:
            trial = swapped(structure, removed, added)
            sweep = Sweep(Layout(trial, Loading(())), may_turn_axes=False)
            if sweep.plan(set(trial.bars), trial.restraints) and Equilibrium(trial).is_stable:
                return removed, added
    return None


def _passes_a_joint(layout: Layout, start: str, end: str) -> bool:
    first, last = layout.points[start], layout.points[end]
    others = (point for joint, point in layout.points.items() if joint not in (start, end))
    return any(dist(first, point) + dist(point, last) - dist(first, last) < SMALL * layout.size for point in others)
