"""Zero-force bars, found by looking at one joint after another."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.model.structure import Member
from stepsolve.working.joints.layout import Layout, ends, stands_out
from stepsolve.working.joints.moves import Idle, Key


def idle_bars(layout: Layout) -> list[Idle]:
    """A bar carries nothing if no other force at its joint could balance it. Each one found may expose more."""
    moves: list[Idle] = []
    idle: set[Key] = set()
    waiting = layout.in_order(layout.points)
    while waiting:
        before, fresh = frozenset(idle), []
        for joint in waiting:
            if (move := _inspect(layout, joint, before)) and (finds := [b for b in move.finds if b not in idle]):
                fresh.append(replace(move, finds=tuple(finds)))
                idle.update(finds)
        moves += fresh
        waiting = layout.in_order({joint for move in fresh for bar in move.finds for joint in ends(bar)})
    return moves


def _inspect(layout: Layout, joint: str, idle: frozenset[Key]) -> Idle | None:
    if any(not member.is_bar for member in layout.structure.meeting[joint]):
        return None
    live = {key: way for key, way in layout.ways[joint].items() if key not in idle}
    bars, loads = [key for key in live if isinstance(key, Member)], layout.load_lines(joint)
    finds = [bar for bar in bars if stands_out(live[bar], [*loads, *(live[key] for key in live if key is not bar)])]
    if not finds:
        return None
    outside = ("the load",) * bool(loads) + ("the reaction",) * (len(live) > len(bars))
    rule = "forces" if outside else "free" if finds == bars else "line"
    return Idle(tuple(finds), idle.intersection(layout.ways[joint]), joint, rule, outside)
