"""The ways to cut a plane truss in two through a given bar, and the equations worth trying on each part."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Iterator
from itertools import combinations
from math import dist

from stepsolve.model.structure import Member, Structure
from stepsolve.working.joints.layout import SMALL, Layout
from stepsolve.working.joints.moves import Balance, Key, Side

_MOST_BARS_FOR_WIDE_CUTS = 70


def sides_through(structure: Structure, bar: Member) -> list[Side]:
    """Every free body that few bars hold, this one among them, starting with the joints at its ends."""
    most = 5 if len(structure.bars) <= _MOST_BARS_FOR_WIDE_CUTS else 4
    sides = [frozenset([bar.start]), frozenset([bar.end])]
    # A truss on a wall is completed by the wall, so the free part is cut from all the supports at once.
    grounds: list[Collection[str]] = [(), structure.support_at] if len(structure.restraints) > 3 else [()]
    for ground in grounds:
        for side in _separate(structure, bar, frozenset([bar]), frozenset(), most, ground):
            # All the truss but one joint tells no more than that joint.
            other = frozenset(structure.joints) - side
            sides += [side, other] if min(len(side), len(other)) > 1 else []
    return list(dict.fromkeys(sides))


def _separate(
    structure: Structure,
    bar: Member,
    cut: frozenset[Member],
    kept: frozenset[Member],
    most: int,
    ground: Collection[str],
) -> Iterator[Side]:
    """While some path still joins the ends of the bar, one of the bars on that path must be cut too."""
    reached = reach(structure, bar.start, cut, ground, bar.end)
    if bar.end not in reached:
        if all((member.start in reached) != (member.end in reached) for member in cut):
            yield frozenset(reached)
        return
    joint = bar.end
    while len(cut) < most and (step := reached[joint]) is not None:
        joint, member = step
        if member is not None and member not in kept:
            yield from _separate(structure, bar, cut | {member}, kept, most, ground)
            kept |= {member}


def reach(
    structure: Structure, start: str, cut: Collection[Member], ground: Collection[str] = (), goal: str = ""
) -> dict[str, tuple[str, Member | None] | None]:
    """The joints still joined to `start`, each with the joint and bar that it is reached by. It stops at `goal`."""
    reached: dict[str, tuple[str, Member | None] | None] = {start: None}
    waiting = deque([start])
    while waiting and goal not in reached:
        joint = waiting.popleft()
        steps: list[tuple[str, Member | None]] = [(m.other(joint), m) for m in structure.meeting[joint] if m not in cut]
        for other, member in steps + [(held, None) for held in ground] if joint in ground else steps:
            if other not in reached:
                reached[other] = joint, member
                waiting.append(other)
    return reached


def equations(layout: Layout, side: Side) -> list[tuple[Balance, frozenset[Key], float]]:
    """Each equation, with the cut bars that are in it and how awkward it is to write."""
    cut = {key: joint for key, joint in layout.crossing(side).items() if isinstance(key, Member)}
    bars = [key for key in cut if isinstance(key, Member)]
    options = [(Balance(side, "y"), 0.0), (Balance(side, "x"), 0.01)]
    if len(side) > 1:
        joints = dict.fromkeys(joint for bar in bars for joint in (cut[bar], bar.other(cut[bar])))
        options += [(Balance(side, "z", joint), 0.05 if joint in side else 0.06) for joint in joints]
        options += [option for pair in combinations(bars, 2) for option in _about_meeting(layout, side, *pair)]
    options += [(Balance(side, bar), 0.2) for bar in bars if min(map(abs, layout.ways[cut[bar]][bar][:2])) > SMALL]
    acting: dict[Key, str] = dict(cut.items())
    return [(balance, frozenset(layout.shares(balance, acting)), cost) for balance, cost in options]


def _about_meeting(layout: Layout, side: Side, first: Member, second: Member) -> Iterator[tuple[Balance, float]]:
    point = None if {first.start, first.end} & {second.start, second.end} else layout.meeting(first, second)
    if point is None:
        return
    joint = min(layout.points, key=lambda joint: dist(layout.points[joint], point))
    away = dist(layout.points[joint], point) / layout.size
    if away < SMALL:
        yield Balance(side, "z", joint), 0.1
    else:
        # A point at odd distances is worse than a sum of forces that leans on a bar already found.
        is_odd = any(abs(part * 4 - round(part * 4)) > 1e-6 for part in point)
        yield Balance(side, "z", (first, second)), 0.2 + away / 8 + 0.2 * is_odd
