"""The axonometric figure of a structure in space, with its axes and dimensions."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

from stepsolve.algebra import Exact
from stepsolve.model.loads import Force, Load
from stepsolve.model.structure import Structure
from stepsolve.model.units import FORCE, LENGTH, Measure
from stepsolve.steps.figures import XY, Arrow, Dot, Element, Figure, Gauge, Label, Line, SupportMark
from stepsolve.steps.terms import Amount, Glyph
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.sketches.viewpoint import XYZ, View, floats, view_of

_MOST_STOPS = 7
_DIRECTIONS = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
_MARGIN = 0.15
"""How far the dimension lines stand off, as a share of the structure's size."""


def space_figure(structure: Structure, loads: Iterable[Load]) -> Figure:
    elements = [*_Scaffold(structure).elements(), *space_outline(structure), *space_loads(structure, loads)]
    return Figure.of(elements, size=2.2 if len(structure.joints) > 4 else 1.8)


def space_outline(structure: Structure) -> list[Element]:
    view = view_of(structure)
    lines = [
        Line((view(member.start_point), view(member.end_point)), "bar" if member.is_bar else "member")
        for member in (*structure.members, *structure.bars)
    ]
    return [*lines, *_supports(structure, view), *named_joints(structure, structure.joints)]


def space_loads(structure: Structure, loads: Iterable[Load], force: Measure = FORCE) -> list[Element]:
    view = view_of(structure)
    return [
        Arrow(view(load.place.point), view(load.direction), (Amount(load.size, force),))
        for load in loads
        if isinstance(load, Force)
    ]


def named_joints(structure: Structure, joints: Iterable[str]) -> Iterator[Element]:
    """Each joint's pin, and its name in the widest gap between its members as they are seen."""
    view = view_of(structure)
    for joint in joints:
        at, meeting = view(structure.joints[joint]), structure.meeting[joint]
        if any(member.is_bar for member in meeting):
            yield Dot(at, "pin")
        yield Label(at, (joint_glyph(joint),), widest_gap(complex(*view(m.away_from(joint))) for m in meeting))


def widest_gap(ways: Iterable[complex]) -> XY:
    """The direction furthest from all of these."""
    # Adding 0j clears a negative zero, which Python 3.14 keeps and which would turn π into −π.
    angles = sorted(cmath.phase(way + 0j) for way in ways) or [0.0]
    # Rounded, so that equal gaps tie on every machine.
    gaps = pairwise([*angles, angles[0] + math.tau])
    width, start = max((round(after - before, 9), before) for before, after in gaps)
    return math.cos(start + width / 2), math.sin(start + width / 2)


def _supports(structure: Structure, view: View) -> Iterator[Element]:
    for support in structure.supports:
        at = view(structure.joints[support.joint])
        ways = [complex(*view(member.away_from(support.joint))) for member in structure.meeting[support.joint]]
        if support.kind in ("pin", "fixed"):
            # Only a truss that hangs from its support has the ground overhead.
            hangs = any(float(member.away_from(support.joint).y) < 0 for member in structure.meeting[support.joint])
            yield SupportMark(at, support.kind, _facing([1j, _wall(structure, view), *[-1j] * hangs], ways))
        else:
            for restraint in (r for r in support.restraints if r.axis != "m"):
                along = complex(*view(restraint.direction))
                yield SupportMark(at, "spring" if support.stiffness else "link", _facing([along, -along], ways))


def _wall(structure: Structure, view: View) -> complex:
    """The way that the structure stands out from its supports, left or right."""
    held = [view(structure.joints[support.joint])[0] for support in structure.supports]
    every = [view(point)[0] for point in structure.joints.values()]
    return 1 if sum(every) / len(every) >= sum(held) / len(held) else -1


def _facing(options: list[complex], members: list[complex]) -> XY:
    """From the ground to the joint: the first option that puts the ground well clear of the members."""

    def room(way: complex) -> float:
        return min(1.1, *(abs(cmath.phase(member * -way.conjugate())) for member in members))

    best = max(options, key=room)
    return best.real, best.imag


class _Scaffold:
    """Dimension chains on three edges of the box round the structure, and faint lines that tie joints to them."""

    def __init__(self, structure: Structure) -> None:
        self._view, self._points = view_of(structure), [floats(point) for point in structure.joints.values()]
        self._stops: list[list[Exact]] = [
            sorted({point.along(axis) for point in structure.joints.values()}, key=float) for axis in "xyz"
        ]
        self._low, self._high = ([float(stops[end]) for stops in self._stops] for end in (0, -1))
        self._gap = _MARGIN * max(high - low for low, high in zip(self._low, self._high, strict=True))

    def elements(self) -> list[Element]:
        (left, floor, back), (right, _, front) = self._low, self._high
        elements = [
            *self._chain(0, (0, floor, front), 2),
            *self._chain(2, (right, floor, 0), 0),
            *self._chain(1, (right, 0, back), 0),
            *self._axes((left - 2.4 * self._gap, floor, front + self._stand_off(0, 2))),
        ]
        if max(map(len, self._stops)) > _MOST_STOPS:
            return elements
        ties: set[tuple[XYZ, XYZ]] = set()
        for x, y, z in self._points:
            ties |= {((x, y, z), (x, floor, z)), ((x, floor, z), (x, floor, front)), ((x, floor, z), (right, floor, z))}
        for level in {y for _, y, _ in self._points} - {floor}:
            x, _, z = max((point for point in self._points if point[1] == level), key=lambda p: p[0] - p[2])
            ties |= {((x, level, z), (x, level, back)), ((x, level, back), (right, level, back))}
        return [*(self._line(*tie, "dotted") for tie in sorted(ties) if tie[0] != tie[1]), *elements]

    def _line(self, start: XYZ, end: XYZ, style: str) -> Line:
        return Line((self._view(start), self._view(end)), style)

    def _stand_off(self, axis: int, outward: int) -> float:
        """How far to go along one axis to leave a clear gap on the page from a line along another."""
        along, away = (complex(*self._view(_DIRECTIONS[index])) for index in (axis, outward))
        return self._gap / max(abs((away / along).imag) * abs(along), 0.3)

    def _chain(self, axis: int, edge: XYZ, outward: int) -> Iterator[Element]:
        stops, gap = self._stops[axis], self._stand_off(axis, outward)
        stops = stops if len(stops) <= _MOST_STOPS else [stops[0], stops[-1]]

        def at(stop: Exact, beyond: float) -> XYZ:
            x, y, z = (float(stop) if n == axis else edge[n] + (n == outward) * beyond for n in range(3))
            return x, y, z

        for stop in stops if len(stops) > 1 else ():
            yield self._line(at(stop, 0), at(stop, gap * 1.1), "dotted")
        for first, second in pairwise(stops):
            # The sign of the offset puts the text on the side away from the structure.
            ends = self._view(at(first, gap)), self._view(at(second, gap))
            yield Gauge(*ends, (Amount(second - first, LENGTH),), 0.01 if axis == 2 else -0.01)

    def _axes(self, origin: XYZ) -> Iterator[Element]:
        for axis, way in zip("xyz", _DIRECTIONS, strict=True):
            yield Arrow(self._view(origin), self._view(way), (Glyph(axis),), "thin", pulls=True)
