"""Distributed loads: a row of arrows under their outline, stacked where they overlap."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from stepsolve.drawing.canvas import BACKGROUND, SYMBOLS, Canvas, Spot
from stepsolve.drawing.primitives import Path, dot, unit
from stepsolve.steps.figures import Spread

_TALLEST, _LOWEST = 21.0, 9.0
_SPACING = 10.0


@dataclass(frozen=True)
class Band:
    """The region that one load takes up."""

    base: Sequence[complex]
    top: Sequence[complex]

    def covers(self, point: complex) -> bool:
        outline = [*self.base, *reversed(self.top), self.base[0]]
        crossings = (
            point.real < a.real + (point.imag - a.imag) * (b.real - a.real) / (b.imag - a.imag)
            for a, b in pairwise(outline)
            if (a.imag > point.imag) != (b.imag > point.imag)
        )
        return sum(crossings) % 2 == 1


def draw_spreads(canvas: Canvas, spreads: Sequence[Spread]) -> list[Band]:
    greatest = max((abs(size) for spread in spreads for size in spread.sizes), default=0) or 1
    has_slopes = any(len(set(spread.sizes)) > 1 for spread in spreads)
    tallest = _TALLEST if has_slopes or len({spread.sizes[0] for spread in spreads}) > 1 else 15.0
    bands, along = list[Band](), list[tuple[Spread, list[complex], complex]]()
    # The longest lies nearest the member, and shorter ones stand on it.
    for spread in sorted(spreads, key=lambda s: -abs(complex(*s.points[-1]) - complex(*s.points[0]))):
        points = [canvas.point(point) for point in spread.points]
        ways = [unit(complex(*way)) for way in spread.directions]
        if all(abs(dot(unit(b - a), way)) > 0.97 for (a, b), way in zip(pairwise(points), ways, strict=False)):
            along.append((spread, points, ways[0]))
            continue
        own = max(map(abs, spread.sizes)) or 1
        scale = max(tallest / greatest, _LOWEST / own)
        band = _stacked(points, ways, [size * scale for size in spread.sizes], spread.projected, bands)
        _draw(canvas, spread, band)
        bands.append(band)
    for spread, points, way in along:
        _axial(canvas, spread, points, way, bands)
    return bands


def _stacked(points: list[complex], ways: list[complex], heights: list[float], flat: bool, under: list[Band]) -> Band:
    if flat and len(set(ways)) == 1:
        nearest = min(dot(point, ways[0]) for point in points)
        clear = 3 * any(dot(point, ways[0]) > nearest + 1 for point in points)
        points = [point + ways[0] * (nearest - clear - dot(point, ways[0])) for point in points]
    side = 1 if max(heights, key=abs) > 0 else -1
    for lift in range(0, 120, 2):
        base = [
            point - way * (1.5 * (1 if height > 0 else -1 if height < 0 else side) + lift * side)
            for point, way, height in zip(points, ways, heights, strict=True)
        ]
        band = Band(base, [point - way * height for point, way, height in zip(base, ways, heights, strict=True)])
        tests = [_along(band.base, share / 50) - ways[0] * side * 0.1 for share in (1, *range(5, 50, 5), 49)]
        if not any(other.covers(point) for other in under for point in tests):
            break
    return band


def _along(points: Sequence[complex], share: float) -> complex:
    place = share * (len(points) - 1)
    index = min(int(place), len(points) - 2)
    return points[index] + (points[index + 1] - points[index]) * (place - index)


def _draw(canvas: Canvas, spread: Spread, band: Band) -> None:
    pen = "faint" if spread.faint else "spread"
    if not spread.faint:
        canvas.add(Path((*band.base, *reversed(band.top)), "wash", closed=True), BACKGROUND)
    canvas.stroke(band.top, pen)
    if canvas.solid.clearance(_along(band.base, 0.37), 3) > 1:
        canvas.stroke(band.base, pen)
    count = max(round(sum(abs(b - a) for a, b in pairwise(band.base)) / _SPACING), 1)
    for index in range(count + 1):
        tail, head = _along(band.top, index / count), _along(band.base, index / count)
        if abs(tail - head) > 4:
            canvas.add(Path((tail, head), pen, has_head=True), SYMBOLS)
    for share, text in spread.labels:
        shares = (share,) if share != 0.5 else (0.5, 0.38, 0.62, 0.25, 0.75, 0.12, 0.88)
        outward = unit(_along(band.top, share) - _along(band.base, share))
        spots = [Spot(_along(band.top, place), outward) for place in shares]
        for end, inner in ((0, 1), (-1, -2)):
            if share in (0.5, -end):
                spots.append(Spot((band.top[end] + band.base[end]) / 2, unit(band.base[end] - band.base[inner]), gap=3))
        canvas.label(text, spots, rank=0, ink="force")


def _axial(canvas: Canvas, spread: Spread, points: list[complex], way: complex, bands: Sequence[Band]) -> None:
    """A load along the member is a line of short arrows beside it, on the side that no other load takes."""

    def merit(side: complex) -> tuple[bool, float]:
        is_taken = any(band.covers(_along(points, 0.45) + side * 5.5) for band in bands)
        return not is_taken, round(side.imag - 0.1 * side.real, 9)

    side = max((way * 1j, way * -1j), key=merit)
    count = max(round(abs(points[-1] - points[0]) / 14), 1)
    for index in range(count):
        middle = _along(points, (index + 0.5) / count) + side * 5.5
        sign = 1 if _along([complex(size) for size in spread.sizes], (index + 0.5) / count).real >= 0 else -1
        canvas.arrow(middle - way * sign * 5, middle + way * sign * 5, "faint" if spread.faint else "spread")
    for share, text in spread.labels:
        canvas.label(text, [Spot(_along(points, share) + side * 8, side)], rank=0, ink="force")
