"""Supports, hinges and other marks, each drawn once in its own frame."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable

from stepsolve.drawing.canvas import MARKS, SYMBOLS, Canvas
from stepsolve.drawing.forces import mark_slope
from stepsolve.drawing.labels import around
from stepsolve.drawing.primitives import Arc, Path, unit
from stepsolve.steps.figures import Angle, Break, Dot, Slot, SupportMark

_DEPTHS = {"guide": 6.1, "spring": 24.0}
_DOTS = {
    "hinge": (2.9, "open"),
    "pin": (2.1, "open"),
    "point": (2.1, "solid"),
    "wheel": (4.6, "open"),
    "coil": (2.1, "open"),
    "mass": (5.0, "solid"),
}


class _Frame:
    """Coordinates in which the joint is at the origin and the ground is below."""

    def __init__(self, canvas: Canvas, at: complex, normal: complex) -> None:
        self._canvas, self._at, self._turn = canvas, at, unit(normal) * -1j * canvas.shrink

    def line(self, *points: complex, pen: str = "ground", closed: bool = False) -> None:
        placed = tuple(self._at + point * self._turn for point in points)
        self._canvas.add(Path(placed, pen, closed), SYMBOLS, solid=pen != "hatch")

    def wheel(self, centre: complex, radius: float) -> None:
        self._canvas.add(Arc(self._at + centre * self._turn, radius * abs(self._turn), "open"), SYMBOLS)

    def ground(self, depth: float, half: float = 11.0, pen: str = "ground") -> None:
        self.line(complex(-half, -depth), complex(half, -depth), pen=pen)
        count = round(half / 1.7)
        for index in range(count):
            top = complex(-half + 2 * half * (index + 1) / count, -depth)
            self.line(top, top - (3.2 + 3.8j), pen="hatch")


def _pin(frame: _Frame) -> None:
    frame.line(-1j, -7 - 13j, 7 - 13j, pen="support", closed=True)
    frame.ground(13)


def _roller(frame: _Frame) -> None:
    frame.line(-1j, -6.5 - 9.5j, 6.5 - 9.5j, pen="support", closed=True)
    for x in (-3.6, 3.6):
        frame.wheel(complex(x, -11.7), 2.0)
    frame.ground(13.9)


def _fixed(frame: _Frame) -> None:
    frame.ground(0, 13, "bar")


def _guide(frame: _Frame) -> None:
    frame.line(-9 + 0j, 9 + 0j, pen="member")
    for x in (-5, 5):
        frame.wheel(complex(x, -3.7), 2.2)
    frame.ground(6.1, 13)


def _spring(frame: _Frame) -> None:
    coils = (complex(4 * (-1) ** index, -6.2 - 2.5 * index) for index in range(6))
    frame.line(0j, -5j, *coils, -20j, -24j)
    frame.ground(24, 9)


def _link(frame: _Frame) -> None:
    frame.line(0j, -15j, pen="bar")
    frame.ground(16.8, 6)
    frame.wheel(-15j, 1.7)


def _spiral(turns: float = 2.25) -> list[complex]:
    """It ends pointing straight down."""
    count = round(turns * 16)
    return [cmath.rect(2.5 + 7.5 * n / count, math.tau * (n - count) / 16 - math.pi / 2) for n in range(count + 1)]


def _coil(frame: _Frame, depth: float) -> None:
    """A rotational spring round the joint, with its tail on the ground."""
    frame.line(*(point * -1j for point in _spiral()), complex(-10, -depth), pen="thin")


def _elastic(frame: _Frame) -> None:
    frame.ground(13)


_SUPPORTS: dict[str, Callable[[_Frame], None]] = {
    "pin": _pin,
    "roller": _roller,
    "fixed": _fixed,
    "guide": _guide,
    "spring": _spring,
    "link": _link,
    "elastic": _elastic,
}


def support(canvas: Canvas, mark: SupportMark) -> None:
    normal = unit(complex(*mark.normal))
    frame = _Frame(canvas, canvas.point(mark.at) - normal * 4.5 * mark.has_gap, normal)
    _SUPPORTS[mark.kind](frame)
    if mark.has_coil:
        _coil(frame, _DEPTHS.get(mark.kind, 13.0))
    if mark.slope:
        # The ground runs on uphill, where there is room to mark its slope.
        uphill = normal * (1j if (normal * 1j).imag > 0 else -1j)
        foot = canvas.point(mark.at) - normal * _DEPTHS.get(mark.kind, 13.9) * canvas.shrink
        near, far = (foot + uphill * reach for reach in (11, 52))
        canvas.stroke((near, far), "thin")
        mark_slope(canvas, mark.slope, near, far)


def dot(canvas: Canvas, mark: Dot) -> None:
    if mark.style == "coil":
        _Frame(canvas, canvas.point(mark.at), 1j).line(*(point * -1j * 0.8 for point in _spiral()), pen="thin")
    radius, pen = _DOTS[mark.style]
    shift = unit(complex(*mark.toward)) * (radius + 1.1) if mark.toward else 0
    canvas.add(Arc(canvas.point(mark.at) + shift, radius * canvas.shrink, pen), MARKS)


def cut(canvas: Canvas, mark: Break) -> None:
    at, across = canvas.point(mark.at), unit(complex(*mark.along)) * 4.5j
    canvas.stroke((at - across, at + across), "ground", MARKS)


def slot(canvas: Canvas, mark: Slot) -> None:
    at, way = canvas.point(mark.at), unit(complex(*mark.along))
    ends = [end * 7 + cmath.rect(3.8, turn * 0.5236) * end for end in (1, -1) for turn in range(-3, 4)]
    canvas.add(Path(tuple(at + point * way for point in ends), "open", closed=True), MARKS)


def angle(canvas: Canvas, mark: Angle) -> None:
    first, second = (unit(canvas.point(way)) for way in (mark.first, mark.second))
    sweep = cmath.phase(second / first)
    arc = Arc(canvas.point(mark.at), min(max(9 / max(abs(sweep), 0.01), 15), 38), "thin", cmath.phase(first), sweep)
    canvas.add(arc, SYMBOLS)
    outward = unit(arc.at(0.5) - arc.centre)
    spots = [spot for gap in (1.5, 5, 9, 14) for spot in around(arc.at(0.5), outward, gap)]
    canvas.label(mark.label, spots, rank=0)
