"""Arrows for forces and couples, set where they keep clear of the structure and of each other."""

from __future__ import annotations

import cmath
import math

from stepsolve.drawing.canvas import FORCES, SYMBOLS, Canvas, Spot
from stepsolve.drawing.labels import around, beside
from stepsolve.drawing.primitives import PENS, Arc, Path, unit
from stepsolve.drawing.spreads import Band
from stepsolve.steps.figures import Arrow, Slope, Turn

_LENGTH = 27.0
_SLOPING_LENGTH = 44.0
_SHORTEST = 16.0
_STAND_OFF = 1.8


def arrow(canvas: Canvas, force: Arrow, bands: list[Band], on_face: bool = False) -> None:
    """`on_face` says that a shear is drawn at the same point, so that this arrow must start beyond it."""
    at, way = canvas.point(force.at), unit(complex(*force.direction))
    if force.beside is not None:
        _on_face(canvas, force, at, way)
        return
    length = (_SLOPING_LENGTH if force.slope else _LENGTH) * max(canvas.shrink, 0.6)
    outward = way if force.pulls else -way if force.pulls is not None else _clearer(canvas, force, at, way, bands)
    near = at + outward * 9 if on_face else _start(canvas, at, outward, length)
    while (
        any(band.covers(near + outward * reach) for band in bands for reach in (length, length - 11)) and length < 120
    ):
        length += 3
    if force.limit:
        length = max(min(length, abs(canvas.point(force.limit) - near)), _SHORTEST)
    words = canvas.words(force.label) if force.label else None
    far = near + outward * (_staggered(canvas, near, outward, length, words.size) if words else length)
    canvas.arrow(*((near, far) if outward == way else (far, near)), force.style, solid=True)
    if force.slope:
        mark_slope(
            canvas, force.slope, far - outward * _SLOPING_LENGTH if force.limit and not force.slope.angle else near, far
        )
    sides = [outward * 1j, outward * -1j]
    sides.sort(key=lambda side: -side.imag - 0.1 * side.real)
    ends, flanks = around(far, outward), [Spot(far - outward * 6, side, gap=3.5) for side in sides]
    if words and abs(outward.imag) < 0.2 and words.size.real > 24:
        # A long label beyond a level arrow would make the figure much wider. It sits over the arrow instead.
        middle = near + outward * max(length / 2, words.size.real / 2 + 7)
        ends = [*(Spot(middle, side, gap=3.5) for side in sides), *ends]
    canvas.shafts.append((near, far))
    canvas.label(force.label, [*ends, *flanks], rank=0, ink=PENS[force.style].ink, owner=(near, far))


def _staggered(canvas: Canvas, near: complex, outward: complex, length: float, size: complex) -> float:
    """In a close row of upright arrows, some are longer, so that each label stands at its own arrow's end."""
    if abs(outward.imag) < 0.9 or canvas.shrink < 1:
        return length
    for longer in (length + extra * (size.imag + 2.5) for extra in range(3)):
        centre = beside(Spot(near + outward * longer, outward), size)
        if not canvas.promised.blocks(centre, size, margin=1):
            canvas.promised.add((centre - size.real / 2, centre + size.real / 2), 0.5)
            return longer
    return length


def _room(canvas: Canvas, at: complex, outward: complex) -> float:
    return min(canvas.solid.clearance(at + outward * reach, reach * 0.75) / reach for reach in (9, 24))


def _clearer(canvas: Canvas, force: Arrow, at: complex, way: complex, bands: list[Band]) -> complex:
    """The side of the point for the arrow. It pushes, unless pulling is clearly better."""
    push, pull = (
        _room(canvas, at, side) * (0.6 if force.style == "reaction" and _is_under(bands, at, side) else 1)
        for side in (-way, way)
    )
    return way if pull > push * 1.2 + 0.03 else -way


def _is_under(bands: list[Band], at: complex, side: complex) -> bool:
    return any(band.covers(at + side * 5 + shift) for band in bands for shift in (side * 1j, side * -1j))


def _start(canvas: Canvas, at: complex, outward: complex, length: float) -> complex:
    """Where the arrow begins: at the point, or if something lies along its line, beyond that or beside it."""

    def is_clear(near: complex) -> bool:
        return all(canvas.solid.clearance(near + outward * reach, 2) > 1.2 for reach in (8, 15, length))

    near = at + outward * _STAND_OFF
    # Something that only crosses its far end is no reason to part an arrow from its point.
    if all(canvas.solid.clearance(near + outward * reach, 2) > 1.2 for reach in (8, 15)):
        return near
    # Beyond a member that lies along its line, it would seem to act on that member's far end.
    is_along_member = all(canvas.solid.clearance(at + outward * reach, 2) < -0.6 for reach in (4, 8, 12))
    for beyond in () if is_along_member else (18, length + 3):
        if is_clear(near + outward * beyond) and canvas.solid.clearance(near + outward * (beyond + 1), 2) > 0.5:
            return near + outward * beyond
    sides = sorted((outward * 1j, outward * -1j), key=lambda side: -side.imag - 0.1 * side.real)
    for aside in (side * distance for distance in (7, 13) for side in sides):
        if is_clear(at + aside):
            canvas.stroke((at, at + aside * 1.3), "thin")
            return at + aside
    return near


def _on_face(canvas: Canvas, force: Arrow, at: complex, way: complex) -> None:
    assert force.beside is not None
    facing = unit(complex(*force.beside))
    tail, head = (at + facing * 5.5 + way * reach for reach in (-11, 12))
    canvas.arrow(tail, head, force.style)
    spots = [*around(head, way), *around(tail, -way), Spot(head, way - facing, gap=2), Spot(tail, -way - facing, gap=2)]
    canvas.label(force.label, spots, rank=0, ink=PENS[force.style].ink)


def mark_slope(canvas: Canvas, slope: Slope, near: complex, far: complex) -> None:
    outward = unit(far - near)
    level = 1 if outward.real > 0 else -1
    if slope.angle:
        corner = near - outward * _STAND_OFF
        if canvas.solid.clearance(corner + level * 20, 2) > 0.5:
            canvas.stroke((corner + level * 3, corner + level * 26), "extension")
        arc = Arc(corner, 17, "thin", cmath.phase(level), cmath.phase(outward / level))
        canvas.add(arc, SYMBOLS)
        spots = [Spot(arc.at(0.5), unit(arc.at(0.4) - corner), gap=gap) for gap in (1.5, 4, 7, 11, 15)]
        canvas.label(slope.angle, spots, rank=0)
        return
    first, last = near + (far - near) * 0.48, near + (far - near) * 0.82
    corners = (complex(last.real, first.imag), complex(first.real, last.imag))
    corner = max(corners, key=lambda point: canvas.ink.clearance(2 * point - (first + last) / 2, 12))
    canvas.add(Path((first, corner, last), "thin"), SYMBOLS)
    flat, steep = (first, last) if corner == corners[0] else (last, first)
    for label, end, other in ((slope.run, flat, steep), (slope.rise, steep, flat)):
        side, middle = unit(corner - other), (corner + end) / 2
        shifts = (unit(corner - end) * shift for shift in (0, 2, 4))
        canvas.label(label, [Spot(middle + shift, side, gap=1.4) for shift in shifts], rank=-1)


def turn(canvas: Canvas, couple: Turn) -> None:
    at, sense = canvas.point(couple.at), 1 if couple.anticlockwise else -1
    if couple.facing is not None:
        options = [(unit(complex(*couple.facing)), radius, 1.9) for radius in (17.0, 23.0)]
    else:
        options = [(way, radius, 2.5) for radius in (12.0, 17.0) for way in (-1 + 0j, 1 + 0j, 1j, -1j)]
    arcs = [
        Arc(at, r, couple.style, cmath.phase(way) - sense * sweep / 2, sense * sweep, True) for way, r, sweep in options
    ]

    def cost(arc: Arc) -> float:
        samples = [arc.at(index / 14) for index in range(15)]
        hits = sum(canvas.ink.clearance(point, 3) < 1.5 for point in samples)
        head = canvas.ink.clearance(arc.at(0.95), 3) < 2.5
        return hits + 2 * head + arc.radius / 4 + 0.4 * (canvas.solid.clearance(arc.at(0.5), 3) < 2)

    arc = min(arcs, key=cost)
    canvas.add(arc, FORCES)
    if couple.facing is None and couple.style == "load":
        canvas.add(Arc(at, 1.9, "solid"), FORCES)
    shares = sorted(
        (0.5, 0.25, 0.75, 0.05, 0.95), key=lambda share: -round(math.sin(cmath.phase(arc.at(share) - at)), 1)
    )
    spots = [Spot(arc.at(share), unit(arc.at(share) - at), gap=gap) for gap in (2.5, 6) for share in shares]
    canvas.label(couple.label, spots, rank=0, ink=PENS[couple.style].ink)
