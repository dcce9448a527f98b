"""The structure itself: members, hinges, supports and the names of joints."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from stepsolve.algebra import Vector
from stepsolve.mechanics.quadrature import function_of
from stepsolve.model.curves import Rib
from stepsolve.model.structure import AXES, Member, Structure, Support
from stepsolve.steps.figures import XY, Break, Dot, Element, Label, Line, Slot, SupportMark
from stepsolve.steps.terms import Glyph
from stepsolve.working.bodies.actions import Probe
from stepsolve.working.bodies.bearings import bearing, is_sloping
from stepsolve.working.bodies.free_body import Portion, whole_members

_CURVE_POINTS = 32


def seen(point: Vector) -> XY:
    """Where a point is drawn. In space, z comes towards the reader: down and to the left on the page."""
    x, y = point.xy
    depth = float(point.z)
    return x - 0.48 * depth, y - 0.32 * depth


def trace(member: Member, start: float, end: float, count: int = _CURVE_POINTS) -> tuple[XY, ...]:
    """Points along a member, between two values of its parameter."""
    steps = [start + (end - start) * index / count for index in range(count + 1)]
    first, last, extent = seen(member.start_point), seen(member.end_point), float(member.length)
    if member.curve is None:
        return tuple(between(first, last, t / extent) for t in steps)
    if isinstance(member.curve, Rib) and member.curve.shape.centre:
        # Equal steps of x would leave corners where the circle is steep.
        middle, radius = float(member.curve.shape.centre.x) - first[0], float(member.curve.shape.radius)
        low, high = (math.asin(max(-1.0, min(1.0, (t - middle) / radius))) for t in (start, end))
        steps[1:-1] = (middle + radius * math.sin(low + (high - low) * index / count) for index in range(1, count))
    x, y = function_of(member.axis.path.x), function_of(member.axis.path.y)
    return tuple(first if t < 1e-9 * extent else last if t > extent * (1 - 1e-9) else (x(t), y(t)) for t in steps)


def between(first: XY, last: XY, share: float) -> XY:
    return first[0] + (last[0] - first[0]) * share, first[1] + (last[1] - first[1]) * share


def portion_lines(portions: Iterable[Portion], probe: Probe | None = None, style: str = "") -> list[Element]:
    lines: list[Element] = []
    for portion in portions:
        member, (start, end) = portion.member, (float(t.substitute(probe or {})) for t in (portion.start, portion.end))
        points = trace(member, start, end, _CURVE_POINTS if member.curve else 1)
        lines.append(
            Line(points, style or ("bar" if member.is_bar else "member" if member.properties.bends else "heavy"))
        )
    return lines


def joint_marks(structure: Structure, joints: Iterable[str]) -> list[Element]:
    """Hinges, slots and the pins of bars."""
    marks: list[Element] = []
    for joint in joints:
        at, groups = seen(structure.joints[joint]), [group for group in structure.ends[joint] if group.members]
        for member in (own for group in groups if group.is_cut for own in group.members):
            inside = float(member.length) * (0.07 if joint == member.start else 0.93)
            marks.append(Break(trace(member, inside, inside, 1)[0], member.axis.tangent(member.t_at(joint)).xy))
        groups = [group for group in groups if not group.is_cut]
        # Where the member's end has been released, its spring is cut.
        loose = [group.members[0] for group in groups if len(group.members) == 1]
        marks += [Dot(at, "coil") for own in structure.joint_springs if own.joint == joint and own.member not in loose][
            :1
        ]
        marks += [Slot(at, group.slot.xy) for group in groups if group.slot]
        single = [group.members[0] for group in groups if len(group.members) == 1]
        through = [group.members for group in groups if len(group.members) > 1]
        if len(groups) > 1 and len(through) == 1 and not any(group.slot for group in groups):
            marks += [Dot(at, "hinge", member.away_from(joint).xy) for member in single]
        elif len(groups) > 1:
            marks.append(Dot(at))
        elif bars := [member for member in structure.meeting[joint] if member.is_bar]:
            # On a member that runs through the joint, a pin in the middle would look like a hinge.
            way = sum(complex(*seen(bar.away_from(joint))) / float(bar.length) for bar in bars)
            marks.append(Dot(at, "pin", (way.real, way.imag) if through and abs(way) > 0.3 else None))
    return marks


def joint_names(structure: Structure, joints: Iterable[str]) -> list[Element]:
    return [Label(seen(structure.joints[j]), (joint_glyph(j),), clearest(structure, j)) for j in joints]


def joint_glyph(joint: str) -> Glyph:
    """L0 is set as L₀."""
    stem = joint.rstrip("0123456789")
    return Glyph(stem, joint[len(stem) :]) if len(stem) == 1 else Glyph(joint)


def _leaving(structure: Structure, joint: str) -> list[complex]:
    ways = []
    for member in structure.meeting[joint]:
        if member.curve:
            extent = float(member.length)
            near, far = (0, extent / 50) if joint == member.start else (extent, extent * 0.98)
            first, last = trace(member, near, far, 1)
        else:
            first, last = seen(structure.joints[joint]), seen(structure.joints[member.other(joint)])
        way = complex(*last) - complex(*first)
        ways.append(way / abs(way) if way else 1)
    return ways


def clearest(structure: Structure, joint: str) -> XY:
    """The middle of the widest gap between the members at a joint; on a tie, the lower."""
    angles = sorted(cmath.phase(way + 0j) for way in _leaving(structure, joint))
    if not angles:
        return 0.0, 1.0
    gaps = [(after - before, before) for before, after in zip(angles, [*angles[1:], angles[0] + math.tau], strict=True)]
    width, start = max(gaps, key=lambda gap: round(gap[0] - 0.01 * math.sin(gap[1] + gap[0] / 2), 9))
    return math.cos(start + width / 2), math.sin(start + width / 2)


def support_marks(structure: Structure, supports: Sequence[Support] | None = None) -> list[Element]:
    marks: list[Element] = []
    for support in structure.supports if supports is None else supports:
        at = seen(structure.joints[support.joint])
        if support.kind == "links":
            marks += [SupportMark(at, "link", seen(AXES[r.axis])) for r in support.restraints if r.axis in AXES]
        else:
            is_tilted = is_sloping(support.normal) and not structure.is_space
            slope = bearing(support.normal.left).slope if is_tilted else None
            mount, has_coil = replace(support, kind=support.mount), bool(support.rotational_stiffness)
            marks.append(SupportMark(at, mount.kind, _facing(structure, mount), bool(support.gap), slope, has_coil))
    return marks


def _facing(structure: Structure, support: Support) -> XY:
    """From the ground to the joint, such that no member runs into the ground."""
    ways = _leaving(structure, support.joint)
    if support.kind == "fixed":
        mean = sum(ways)
        if abs(mean) < 1e-6 or (structure.arch and len(ways) > 1):
            return 0.0, 1.0
        square = 1j ** round(cmath.phase(mean) / (math.pi / 2))
        way = mean / abs(mean) if len(ways) == 1 and abs(mean.imag) < 0.75 else square
        return way.real, way.imag
    normal = complex(*seen(support.normal))
    options = [1j, 1, -1, -1j] if support.kind == "pin" else [normal] if support.gap else [normal, -normal]
    if support.kind == "pin":
        wall = [
            other
            for other in structure.supports
            if other.joint != support.joint and _is_above(structure, other, support)
        ]
        side = 1 if sum(ways).real >= 0 else -1
        options = [side, *options] if wall else [1j, -1j, side] if all(w.imag < -0.5 for w in ways) else options
    # Upside down, a support would seem to hang from a ceiling, so it stays underneath if it can at all.
    room = {way: -0.8 if way == 1j == options[0] else -0.35 for way in options}
    way = next((way for way in options if all((member / way).real > room[way] for member in ways)), options[0])
    return way.real, way.imag


def _is_above(structure: Structure, first: Support, second: Support) -> bool:
    """Whether two supports are on one wall."""
    return not structure.is_space and structure.joints[first.joint].x == structure.joints[second.joint].x


def structure_elements(structure: Structure, *, supports: bool = True, names: bool = True) -> list[Element]:
    return [
        *portion_lines(whole_members((*structure.members, *structure.bars))),
        *(support_marks(structure) if supports else ()),
        *joint_marks(structure, structure.joints),
        *(joint_names(structure, structure.joints) if names else ()),
    ]
