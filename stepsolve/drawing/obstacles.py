"""A map of the ink in a drawing, to tell where there is room."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

from stepsolve.drawing.primitives import distance

_CELL = 20.0

Segment = tuple[complex, complex, float]
"""Two ends and a half-width."""


class Obstacles:
    def __init__(self) -> None:
        self._cells: defaultdict[tuple[int, int], list[Segment]] = defaultdict(list)

    def add(self, points: Iterable[complex], radius: float) -> None:
        for start, end in pairwise(points):
            # Long strokes go in short lengths, so that a diagonal does not claim every cell of its bounding box.
            count = int(abs(end - start) / (2 * _CELL)) + 1
            for index in range(count):
                a, b = start + (end - start) * index / count, start + (end - start) * (index + 1) / count
                for cell in _cells(a, b, radius):
                    self._cells[cell].append((a, b, radius))

    def _near(self, first: complex, second: complex, reach: float) -> Iterator[Segment]:
        for cell in _cells(first, second, reach):
            yield from self._cells.get(cell, ())

    def blocks(self, centre: complex, size: complex, along: complex = 1, margin: float = 0.0) -> bool:
        """Whether any ink lies in a rectangle that reads in the direction `along`."""
        width, height = size.real / 2 + margin, size.imag / 2 + margin
        cos, sin = abs(along.real), abs(along.imag)
        reach, back = complex(width * cos + height * sin, width * sin + height * cos), along.conjugate()
        return any(
            crossing((a - centre) * back, (b - centre) * back, width + radius, height + radius)
            for a, b, radius in self._near(centre - reach, centre + reach, 0)
        )

    def clearance(self, point: complex, most: float) -> float:
        """The distance to the nearest ink, up to `most`."""
        return min([most, *(distance(point, a, b) - radius for a, b, radius in self._near(point, point, most))])


def _cells(first: complex, second: complex, reach: float) -> Iterator[tuple[int, int]]:
    (left, right), (low, high) = sorted((first.real, second.real)), sorted((first.imag, second.imag))
    for column in range(int((left - reach) // _CELL), int((right + reach) // _CELL) + 1):
        for row in range(int((low - reach) // _CELL), int((high + reach) // _CELL) + 1):
            yield column, row


def crossing(start: complex, end: complex, width: float, height: float) -> tuple[float, float] | None:
    """The shares of a segment between which it lies in the rectangle |x| < width, |y| < height."""
    enters, leaves = 0.0, 1.0
    for origin, last, limit in ((start.real, end.real, width), (start.imag, end.imag, height)):
        if (origin >= limit and last >= limit) or (origin <= -limit and last <= -limit):
            return None
        if step := last - origin:
            near, far = (-limit - origin) / step, (limit - origin) / step
            enters, leaves = max(enters, min(near, far)), min(leaves, max(near, far))
    return (enters, leaves) if enters < leaves else None
