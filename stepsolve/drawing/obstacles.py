"""A map of the ink in a drawing, to tell where there is room."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from stepsolve.drawing.primitives import distance

Segment = tuple[float, float, float, float, complex, complex, float]
"""Its box (left, right, low, high), its two ends, and its half-width."""

_STRIP = 48.0


class Obstacles:
    """Segments are filed by upright strips of the page. These loops are most of the time that a figure takes."""

    def __init__(self) -> None:
        self._strips: defaultdict[float, list[Segment]] = defaultdict(list)
        self._waiting: list[tuple[Iterable[complex], float]] = []

    def add(self, points: Iterable[complex], radius: float) -> None:
        """It is filed only when a question is asked. None is, of what is drawn last."""
        self._waiting.append((points, radius))

    def _file(self, points: Iterable[complex], radius: float) -> None:
        for start, end in pairwise(points):
            left, right, low, high = start.real, end.real, start.imag, end.imag
            if left > right:
                left, right = right, left
            if low > high:
                low, high = high, low
            segment = (left - radius, right + radius, low - radius, high + radius, start, end, radius)
            strip = (left - radius) // _STRIP
            while strip * _STRIP <= right + radius:
                self._strips[strip].append(segment)
                strip += 1

    def _near(self, centre: complex, across: float, up: float) -> list[Segment]:
        if self._waiting:
            for points, radius in self._waiting:
                self._file(points, radius)
            self._waiting.clear()
        left, right, low, high = centre.real - across, centre.real + across, centre.imag - up, centre.imag + up
        return [
            own
            for strip in range(int(left // _STRIP), int(right // _STRIP) + 1)
            for own in self._strips.get(strip, ())
            if own[2] < high and own[3] > low and own[0] < right and own[1] > left
        ]

    def blocks(self, centre: complex, size: complex, along: complex = 1, margin: float = 0.0) -> bool:
        """Whether any ink lies in a rectangle that reads in the direction `along`."""
        width, height = size.real / 2 + margin, size.imag / 2 + margin
        cos, sin, back = abs(along.real), abs(along.imag), along.conjugate()
        for _, _, _, _, a, b, radius in self._near(centre, width * cos + height * sin, width * sin + height * cos):
            if crossing((a - centre) * back, (b - centre) * back, width + radius, height + radius):
                return True
        return False

    def clearance(self, point: complex, most: float) -> float:
        """The distance to the nearest ink, up to `most`."""
        for _, _, _, _, start, end, radius in self._near(point, most, most):
            if (gap := distance(point, start, end) - radius) < most:
                most = gap
        return most


def crossing(start: complex, end: complex, width: float, height: float) -> tuple[float, float] | None:
    """The shares of a segment between which it lies in the rectangle |x| < width, |y| < height."""
    enters, leaves = 0.0, 1.0
    for origin, last, limit in ((start.real, end.real, width), (start.imag, end.imag, height)):
        if (origin >= limit and last >= limit) or (origin <= -limit and last <= -limit):
            return None
        if step := last - origin:
            near, far = (-limit - origin) / step, (limit - origin) / step
            if step < 0:
                near, far = far, near
            enters, leaves = near if near > enters else enters, far if far < leaves else leaves
    return (enters, leaves) if enters < leaves else None
