"""A truss in floats: where its joints are, and the way that each force acts on them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from operator import mul

from stepsolve.mechanics.loading import Loading, Resultant, resultant
from stepsolve.model.structure import Member, Restraint, Structure
from stepsolve.working.joints.moves import Balance, Key, Side
from stepsolve.working.sketches.viewpoint import XYZ, floats

SMALL = 1e-11
_AXES = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0), "z": (0.0, 0.0, 1.0)}


def dot(first: Sequence[float], second: Sequence[float]) -> float:
    return float(sum(map(mul, first, second)))


def _less(first: XYZ, second: XYZ) -> XYZ:
    return first[0] - second[0], first[1] - second[1], first[2] - second[2]


def _cross(a: XYZ, b: XYZ) -> XYZ:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _unit(way: XYZ) -> XYZ:
    length = math.hypot(*way)
    return way[0] / length, way[1] / length, way[2] / length


def independent(vectors: Iterable[Sequence[float]]) -> list[int]:
    """The places of those vectors that are not combinations of the ones before."""
    basis: dict[int, list[float]] = {}
    for index, vector in enumerate(vectors):
        rest = list(vector)
        for known in basis.values():
            if share := dot(rest, known):
                rest = [a - share * b for a, b in zip(rest, known, strict=True)]
        if (length := math.hypot(*rest)) > SMALL:
            basis[index] = [part / length for part in rest]
    return list(basis)


def stands_out(way: XYZ, others: Sequence[XYZ]) -> bool:
    """Whether it has a part across the line or plane of the others."""
    if not others:
        return True
    normals = (_cross(others[0], other) for other in others[1:])
    normal = next((_unit(normal) for normal in normals if math.hypot(*normal) > SMALL), None)
    if normal is None:
        return math.hypot(*_cross(others[0], way)) > SMALL
    return abs(dot(normal, way)) > SMALL and all(abs(dot(normal, other)) <= SMALL for other in others)


class Layout:
    def __init__(self, structure: Structure, loading: Loading) -> None:
        self.structure, self.axes = structure, "xyz" if structure.is_space else "xy"
        self.points = {joint: floats(point) for joint, point in structure.joints.items()}
        self.size = max(max(values) - min(values) for values in zip(*self.points.values(), strict=True))
        self.ways: dict[str, dict[Key, XYZ]] = {joint: {} for joint in structure.joints}
        """At each joint, the unit vector of each unknown when it is positive."""
        for bar in structure.bars:
            x, y, z = _unit(_less(self.points[bar.end], self.points[bar.start]))
            self.ways[bar.start][bar], self.ways[bar.end][bar] = (x, y, z), (-x, -y, -z)
        for restraint in structure.restraints:
            self.ways[restraint.joint][restraint] = floats(restraint.direction)
        self.loads = {joint: loads for joint, loads in loading.at_joint.items() if loads}

    def load_lines(self, joint: str) -> list[XYZ]:
        """The direction of the net load. With symbols that is not fixed, so each load counts."""
        loads = self.loads.get(joint, [])
        forces = [resultant(load).force for load in loads]
        if not any(load.size.symbols for load in loads):
            forces = [sum(map(resultant, loads), Resultant()).force]
        return [_unit(floats(force)) for force in forces if force]

    def crossing(self, side: Side) -> dict[Key, str]:
        """The unknowns that act on a free body, each with the joint that it acts at."""
        return {
            key: joint
            for joint in self.in_order(side)
            for key in self.ways[joint]
            if isinstance(key, Restraint) or key.other(joint) not in side
        }

    def in_order(self, joints: Iterable[str]) -> list[str]:
        """From left to right."""
        return sorted(joints, key=lambda joint: (self.points[joint], joint))

    def meeting(self, first: Member, second: Member) -> XYZ | None:
        """Where the lines of two bars in the plane cross."""
        start, way = self.points[first.start], self.ways[first.start][first]
        other, across = self.points[second.start], self.ways[second.start][second]
        if abs(sine := _cross(way, across)[2]) < SMALL:
            return None
        reach = _cross(_less(other, start), across)[2] / sine
        return start[0] + way[0] * reach, start[1] + way[1] * reach, 0.0

    def shares(self, balance: Balance, acting: dict[Key, str]) -> dict[Key, float]:
        """The coefficient of each of the `acting` forces that is in the equation."""
        if isinstance(balance.axis, str):
            axis = _AXES[balance.axis]
        else:
            axis = _cross(_AXES["z"], self.ways[acting[balance.axis]][balance.axis])
        named = balance.centre
        centre = self.meeting(*named) if isinstance(named, tuple) else self.points[named] if named else None
        found = {}
        for key, joint in acting.items():
            way = self.ways[joint][key]
            share = dot(_cross(_less(self.points[joint], centre), way), axis) / self.size if centre else dot(way, axis)
            if abs(share) > SMALL:
                found[key] = share
        return found


def ends(key: Key) -> tuple[str, ...]:
    return (key.joint,) if isinstance(key, Restraint) else (key.start, key.end)
