"""Where a truss is drawn: as it is in the plane, and in space from a direction that keeps its bars apart."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

from stepsolve.algebra import Vector
from stepsolve.model.structure import Structure
from stepsolve.steps.figures import XY

XYZ = tuple[float, float, float]

_TURNS = (30, 35, 25, 40, 20, 50, 55, 15, 60, 65, 70)
_TILTS = (20, 25, 15, 30, 35)
_MOST_PAIRS_TO_COMPARE = 1500


def floats(vector: Vector) -> XYZ:
    return float(vector.x), float(vector.y), float(vector.z)


@dataclass(frozen=True)
class View:
    """An axonometric projection with y upright. With both angles zero it shows the x-y plane."""

    turn: float = 0.0
    tilt: float = 0.0

    def __call__(self, point: Vector | XYZ) -> XY:
        x, y, z = floats(point) if isinstance(point, Vector) else point
        depth = x * math.sin(self.turn) + z * math.cos(self.turn)
        return x * math.cos(self.turn) - z * math.sin(self.turn), y * math.cos(self.tilt) - depth * math.sin(self.tilt)


def view_of(structure: Structure) -> View:
    if not structure.is_space:
        return View()
    numbers = {joint: index for index, joint in enumerate(structure.joints)}
    links = tuple((numbers[m.start], numbers[m.end]) for m in (*structure.members, *structure.bars))
    return _clearest(tuple(map(floats, structure.joints.values())), links)


@lru_cache(maxsize=16)
def _clearest(points: tuple[XYZ, ...], links: tuple[tuple[int, int], ...]) -> View:
    views = [View(math.radians(turn), math.radians(tilt)) for turn in _TURNS for tilt in _TILTS]
    if len(points) * len(links) > _MOST_PAIRS_TO_COMPARE:
        return views[0]
    # The usual views come first, and give way only to one that is plainly better.
    crowding = [_crowding([complex(*view(point)) for point in points], links) for view in views]
    return views[min(range(len(views)), key=lambda index: crowding[index] * (1 + 0.005 * index))]


def _crowding(points: list[complex], links: tuple[tuple[int, int], ...]) -> float:
    """Grows as joints near bars that do not end on them, and as bars at a joint fall into one line."""
    size = max(abs(first - second) for first, second in combinations(points, 2)) or 1.0
    total = 0.0
    for index, point in enumerate(points):
        gaps = [_distance(point, points[a], points[b]) / size for a, b in links if index not in (a, b)]
        ways = [points[a + b - index] - point for a, b in links if index in (a, b)]
        gaps += [abs(cmath.phase(first * second.conjugate())) / 4 for first, second in combinations(ways, 2)]
        total += sum(1 / (gap + 0.01) ** 2 for gap in gaps)
    return total


def _distance(point: complex, start: complex, end: complex) -> float:
    share = min(max(((point - start) / (end - start)).real, 0), 1) if end != start else 0
    return abs(point - start - (end - start) * share)
