"""Bow's notation: a name for each space between the bars of a truss and the forces on it."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, count, pairwise
from string import ascii_lowercase

from stepsolve.methods.trusses.figures import arrows, bar_lines
from stepsolve.methods.trusses.truss import Truss
from stepsolve.model.structure import Member, Restraint, Structure
from stepsolve.steps.figures import XY, Figure, Label, Line
from stepsolve.steps.terms import Glyph
from stepsolve.working.bodies.actions import Action
from stepsolve.working.sketches.space import named_joints
from stepsolve.working.sketches.to_scale import fitted

_CLEAR = math.radians(14)
"""The least angle between an arrow and its neighbour."""
_ROOMS = ((290, 150), (330, 190), (380, 230))
_LEAST_RADIUS = 9
"""Points, of the circle in a panel that its name needs."""


@dataclass(frozen=True, eq=False)
class Outside:
    """A load or a reaction, drawn outside the truss."""

    joint: str
    action: Action
    restraint: Restraint | None
    ray: complex
    """The way from the joint to its arrow."""


def _place(structure: Structure, joint: str) -> complex:
    return complex(*structure.joints[joint].xy)


def _xy(point: complex) -> XY:
    return point.real, point.imag


def _clockwise(first: complex, second: complex) -> float:
    return cmath.phase(first / second) % math.tau


def crossing_bars(structure: Structure) -> tuple[Member, Member] | None:
    """Two that cross or touch, other than at a joint of both."""

    def straddles(bar: Member, other: Member) -> bool:
        start = _place(structure, bar.start)
        first, last = ((_place(structure, j) - start) / complex(*bar.chord.xy) for j in (other.start, other.end))
        is_beside = max(first.real, last.real) < 0 or min(first.real, last.real) > 1
        return first.imag * last.imag < 1e-18 and not is_beside

    pairs = (pair for pair in combinations(structure.bars, 2) if len({j for b in pair for j in (b.start, b.end)}) == 4)
    return next(((one, other) for one, other in pairs if straddles(one, other) and straddles(other, one)), None)


def faces_of(structure: Structure) -> list[list[str]]:
    """The joints round each space, with the space on the walker's left. The outside is first, and goes clockwise."""
    left = dict.fromkeys((joint, bar.other(joint)) for joint, bars in structure.meeting.items() for bar in bars)
    faces: list[list[str]] = []
    while left:
        step, face = next(iter(left)), []
        while step in left:
            del left[step]
            face.append(step[0])
            here = _place(structure, step[1])
            onward = [bar.other(step[1]) for bar in structure.meeting[step[1]]]
            turns = {j: _clockwise(_place(structure, step[0]) - here, _place(structure, j) - here) for j in onward}
            step = step[1], min(onward, key=(turns | {step[0]: math.tau}).__getitem__)
        faces.append(face)

    outside = min(faces, key=lambda face: _radius(structure, face))
    inside = (face for face in faces if face is not outside)
    return [outside, *sorted(inside, key=lambda face: _xy(_middle(structure, face)))]


def _radius(structure: Structure, face: Sequence[str]) -> float:
    """Twice the area over the perimeter: that of the circle inside a triangle. It is negative if walked clockwise."""
    sides = list(pairwise(_place(structure, joint) for joint in (*face, face[0])))
    return sum((first.conjugate() * last).imag for first, last in sides) / sum(abs(b - a) for a, b in sides)


def _middle(structure: Structure, face: Sequence[str]) -> complex:
    """Of a triangle, the centre of the circle inside it, where a name has most room."""
    corners = [_place(structure, joint) for joint in face]
    weights = [abs(corners[n - 1] - corners[(n + 1) % len(corners)]) for n in range(len(corners))]
    return sum(corner * weight for corner, weight in zip(corners, weights, strict=True)) / sum(weights)


class Bow:
    """Spaces are numbered from 0: first those outside, each just before its own one of `forces`, then the panels."""

    def __init__(self, truss: Truss) -> None:
        self.truss, self._structure = truss, truss.structure
        rim, *self._panels = faces_of(self._structure)
        walk: list[Outside | tuple[str, str]] = []
        corners = list(zip([rim[-1], *rim], rim, [*rim[1:], rim[0]], strict=False))
        for corner in corners:
            widest = max((own for own in corners if own[1] == corner[1]), key=lambda own: self._gap(*own)[1])
            walk += [*(self._forces_at(*corner) if corner is widest else ()), corner[1:]]
        # The letters start after the reactions of the first support, so that the loads follow on from a.
        forces = [own for own in walk if isinstance(own, Outside)]
        lasts = [own for own, after in pairwise([*forces, forces[0]]) if own.restraint and not after.restraint]
        before = min(lasts or forces, key=lambda own: truss.layout.points[own.joint])
        walk = walk[walk.index(before) + 1 :] + walk[: walk.index(before) + 1]
        self.forces: list[Outside] = []
        self._left: dict[tuple[str, str], int] = {}
        for item in walk:
            if isinstance(item, Outside):
                self.forces.append(item)
            else:
                self._left[item] = len(self.forces)
        for space, face in enumerate(self._panels, len(self.forces)):
            self._left |= dict.fromkeys(pairwise([*face, face[0]]), space)
        taken = {*self._structure.joints, *truss.work.problem.symbols, *truss.cut_names.values(), *"oxy"}
        letters = (Glyph(a, str(n or "")) for n in count() for a in ascii_lowercase if a not in taken)
        self.has_numbers = not any(joint.isdigit() for joint in self._structure.joints)
        self.names = [next(letters) for _ in self.forces]
        self.names += [Glyph(str(n)) if self.has_numbers else next(letters) for n, _ in enumerate(self._panels, 1)]

    def _gap(self, last: str, joint: str, following: str) -> tuple[complex, float]:
        """The outside at a corner: the way that it starts, and its angle clockwise."""
        first, second = (_place(self._structure, own) - _place(self._structure, joint) for own in (last, following))
        return first / abs(first), math.tau if last == following else _clockwise(first, second)

    def _forces_at(self, last: str, joint: str, following: str) -> list[Outside]:
        """Each pushes or pulls, whichever puts it outside. If neither does, it is set a little way off."""
        truss, (start, width) = self.truss, self._gap(last, joint, following)
        held = [key for key in truss.acting(frozenset([joint])) if isinstance(key, Restraint)]
        acting = [
            *((truss.action(key, joint), key) for key in held),
            *((a, None) for a in truss.loads(frozenset([joint]))),
        ]
        angles: dict[int, float] = {}
        for index, (action, _) in enumerate(acting):
            assert action.direction is not None
            way = complex(*action.direction.xy)
            rays = [-way, way] if (way.imag < 0) != (action.style == "reaction") or not way.imag else [way, -way]
            for angle in (_clockwise(start, ray) for ray in rays):
                if angle < width and all(abs(angle - own) > _CLEAR for own in (0, width, *angles.values())):
                    angles.setdefault(index, angle)
        for index in (own for own in range(len(acting)) if own not in angles):
            angles[index] = sum(max(pairwise(sorted([0, width, *angles.values()])), key=lambda p: p[1] - p[0])) / 2
        order = sorted(angles, key=angles.__getitem__)
        return [Outside(joint, *acting[index], start * cmath.rect(1, -angles[index])) for index in order]

    def sides(self, item: Member | Outside, joint: str) -> tuple[int, int]:
        """The spaces before and after it, going clockwise round the joint. The line between them is its force there."""
        if isinstance(item, Member):
            return self._left[joint, item.other(joint)], self._left[item.other(joint), joint]
        return self.forces.index(item), (self.forces.index(item) + 1) % len(self.forces)

    def figure(self) -> Figure:
        structure = self._structure
        fits = [fitted((point.xy for point in structure.joints.values()), room) for room in _ROOMS]
        radius = min((_radius(structure, face) for face in self._panels), default=math.inf)
        size, step = next((own for own in fits if radius / own[1] > _LEAST_RADIUS), fits[-1])
        elements = [*bar_lines(structure, structure.bars), *named_joints(structure, structure.joints)]
        for force in self.forces:
            (arrow,), at = arrows(structure, [force.action]), _place(structure, force.joint)
            along = force.ray / complex(*arrow.direction)
            if abs(along.imag) > 1e-9:
                elements.append(Line((_xy(at), _xy(at := at + force.ray * 14 * step))))
            elements.append(replace(arrow, at=_xy(at), pulls=along.real > 0, slope=None))
        places = [*self._outer_places(step), *(_middle(structure, face) for face in self._panels)]
        names = (Label(_xy(at), (name,), (0, 0)) for name, at in zip(self.names, places, strict=True))
        return Figure.of([*names, *elements], size=size)

    def _outer_places(self, step: float) -> Iterator[complex]:
        for space, force in enumerate(self.forces):
            edges = [[_place(self._structure, j) for j in edge] for edge, own in self._left.items() if own == space]
            if edges:
                first, last = edges[(len(edges) - 1) // 2]
                yield (first + last) / 2 + (last - first) / abs(last - first) * 10j * step
            else:
                half = _clockwise(self.forces[space - 1].ray, force.ray) / 2
                yield _place(self._structure, force.joint) + force.ray * cmath.rect(24 * step, half)
