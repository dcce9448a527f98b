"""Dimension lines: chains outside the figure, and gauges within it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from stepsolve.drawing.canvas import SYMBOLS, Canvas, Spot
from stepsolve.drawing.labels import alongside, place_labels
from stepsolve.drawing.primitives import Words, dot, unit
from stepsolve.steps.figures import Dimensions, Gauge

_OUTWARD = {"below": -1j, "above": 1j, "left": -1 + 0j, "right": 1 + 0j}


def chains(canvas: Canvas, wanted: Sequence[Dimensions]) -> None:
    for chain in wanted:
        outward = _OUTWARD[chain.side]
        way = 1 + 0j if outward.imag else 1j
        stops = [canvas.point(stop) for stop in chain.stops]
        words = [canvas.words(label) for label in chain.labels]
        depth = max((abs(dot(found.size, outward)) for found in words), default=0)
        level = _beyond(canvas, stops, outward, way) + depth / 2 + 4
        feet = [stop + outward * (level - dot(stop, outward)) for stop in stops]
        for stop, foot in zip(stops, feet, strict=True):
            canvas.stroke((foot + outward * 3.5, _reach(canvas, foot, stop)), "extension")
        for (start, end), found in zip(pairwise(feet), words, strict=True):
            if found.text and not _broken(canvas, start, end, found):
                _unbroken(canvas, start, end)
                middle = (start + end) / 2
                spots = [Spot(middle, outward, gap=4.5), Spot(middle, -outward, gap=2.5)]
                spots += [
                    Spot(foot, side, gap=3) for foot, side in ((start, -way), (end, way)) if foot in (feet[0], feet[-1])
                ]
                canvas.label(found.text, spots)
        place_labels(canvas)


def _beyond(canvas: Canvas, stops: list[complex], outward: complex, way: complex) -> float:
    """How far out the ink reaches, alongside the chain."""
    first, last = min(dot(stop, way) for stop in stops) - 6, max(dot(stop, way) for stop in stops) + 6
    level, turn = max(dot(stop, outward) for stop in stops), outward.conjugate()
    for primitive in canvas.primitives:
        if (reach := max([(point * turn).real for point in primitive.points])) > level:
            along = [dot(point, way) for point in primitive.points]
            level = reach if max(along) > first and min(along) < last else level
    return level


def _reach(canvas: Canvas, foot: complex, stop: complex) -> complex:
    """An extension line runs towards its point until it nears other ink."""
    way, length = unit(stop - foot), 3.0
    while length < abs(stop - foot) - 4 and (room := canvas.ink.clearance(foot + way * length, 14)) > 2.6001:
        length += max(room - 2.6, 1.0)
    return foot + way * min(length, max(abs(stop - foot) - 4, 3))


def _broken(canvas: Canvas, start: complex, end: complex, words: Words) -> bool:
    """Draw the line with its text in a gap, if there is room."""
    way, middle = unit(end - start), (start + end) / 2
    half = (abs(way.real) * words.size.real + abs(way.imag) * words.size.imag) / 2 + 1.5
    if abs(end - start) / 2 < half + 4.5 or canvas.ink.blocks(middle, words.size, margin=0.5):
        return False
    canvas.write(replace(words, centre=middle))
    canvas.arrow(middle - way * half, start, "dimension")
    canvas.arrow(middle + way * half, end, "dimension")
    return True


def _unbroken(canvas: Canvas, start: complex, end: complex) -> None:
    if abs(end - start) < 10:
        canvas.stroke((start, end), "dimension", SYMBOLS)
    else:
        canvas.arrow((start + end) / 2, start, "dimension")
        canvas.arrow((start + end) / 2, end, "dimension")


def gauge(canvas: Canvas, mark: Gauge) -> None:
    start, end = canvas.point(mark.start), canvas.point(mark.end)
    aside = unit(end - start) * 1j * mark.offset
    if aside:
        for point in (start, end):
            canvas.stroke((point + unit(aside) * 2.5, point + aside + unit(aside) * 3), "extension")
    start, end = start + aside, end + aside
    _unbroken(canvas, start, end)
    spots = alongside(start, end, turned=False)
    canvas.label(mark.label, sorted(spots, key=lambda spot: dot(spot.side, aside) < 0), rank=0)
