"""Framing plans, and a column in plan and in elevation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from stepsolve.algebra import ZERO, Exact, Vector
from stepsolve.methods.design.loads.slabs import Bay, bays_of
from stepsolve.model.design_loads import Column, Framing
from stepsolve.model.units import INTENSITY, LENGTH
from stepsolve.steps.figures import XY, Area, Dimensions, Dot, Element, Figure, Label, Line, Panel, Spread, SupportMark
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Amount
from stepsolve.working.sketches.dimensions import chain
from stepsolve.working.sketches.outline import joint_glyph

_MOST_LEVELS_DRAWN = 8


def framing_plan(framing: Framing, ends: Sequence[str], *, shaded: bool = False) -> Figure:
    """The member runs across the page, with its first bay above it and any second one below."""
    span, elements = float(framing.span), list[Element]()
    bays = list(zip(bays_of(framing), (1, -1), strict=False))
    for bay, side in bays:
        far = float(bay.width) * side
        elements += _shading(bay, side) if shaded else ()
        elements += [Line(((x, 0), (x, far)), "bar") for x in (*map(float, bay.starts), span)]
        elements.append(Line(((0, far), (span, far)), "bar"))
    elements.append(Line(((0, 0), (span, 0)), "member"))
    elements += [Label((x, 0), (joint_glyph(end),), (way, 0)) for x, end, way in ((0, ends[0], -1), (span, ends[1], 1))]
    levels = [ZERO, *(bay.width * side for bay, side in bays)]
    bottom = min(levels, key=float)
    elements += chain([Vector(x, bottom) for x in (*bays[0][0].starts, framing.span)], "below")
    elements += chain([Vector(framing.span, y) for y in levels], "right")
    if not shaded:
        return Figure.of(elements, ("Framing plan",))
    kinds = {(bool(bay.direct_areas), bool(bay.joist_areas)) for bay, _ in bays}
    is_mixed = any(direct for direct, _ in kinds) and any(joists for _, joists in kinds)
    note = ": the darker areas load it directly, and the lighter ones through the joists" if is_mixed else ""
    return Figure.of(elements, say("The tributary area of the {}{}", framing.noun, note))


def _shading(bay: Bay, side: int) -> Iterator[Element]:
    for tone, outlines in (("dark", bay.direct_areas), ("light", bay.joist_areas)):
        for outline in outlines:
            points = tuple((float(x), float(y) * side) for x, y in outline)
            yield Area(points, tone)
            if tone == "light":
                yield Line(points[2:4], "dashed")
    length, far, ramp = float(bay.length), float(bay.width) * side, float(bay.ramp)
    for left in map(float, bay.starts):
        right = left + length
        corners: tuple[tuple[XY, ...], ...]
        if bay.spans == "across" or (ramp and bay.shape(bay.length) == "trapezoid"):
            ridge = (left + ramp, far / 2), (right - ramp, far / 2)
            corners = ((left, 0), ridge[0], (left, far)), ((right, 0), ridge[1], (right, far))
        else:
            ridge = (left + length / 2, ramp * side), (left + length / 2, far - ramp * side)
            corners = ((left, 0), ridge[0], (right, 0)), ((left, far), ridge[1], (right, far))
        lines = (*(corners if ramp else ()), *([ridge] if ridge[0] != ridge[1] else ()))
        yield from (Line(points, "dashed") for points in lines)


def loaded_joist(bay: Bay, peak: Exact) -> Figure:
    length, ramp = float(bay.width), float(bay.ramp)
    stops = [(0.0, 0.0), (ramp, 1.0), (length - ramp, 1.0), (length, 0.0)] if ramp else [(0.0, 1.0), (length, 1.0)]
    pieces = [pair for pair in pairwise(stops) if pair[1][0] - pair[0][0] > 1e-9 * length]
    elements: list[Element] = [Line(((0, 0), (length, 0)), "member"), SupportMark((0, 0), "pin")]
    elements.append(SupportMark((length, 0), "roller"))
    for index, ((x0, y0), (x1, y1)) in enumerate(pieces):
        label = ((0.5 if y0 == y1 else 0.0, (Amount(peak, INTENSITY),)),) if index == len(pieces) // 2 else ()
        elements.append(Spread(((x0, 0), (x1, 0)), (y0, y1), ((0, -1),) * 2, label))
    elements += chain([Vector(x, ZERO) for x in (ZERO, bay.ramp, bay.width - bay.ramp, bay.width)], "below")
    return Figure.of(elements, ("A joist",), size=0.65)


def _grid(column: Column, grid: tuple[Exact, Exact], shaded: bool) -> Panel:
    """The column is at the origin. An edge of the floor is below it, and a second one to its left."""
    along, across = map(float, grid)
    xs = [-along] * (column.position != "corner") + [0, along]
    ys = [-across] * (column.position == "inner") + [0, across]
    corners: tuple[XY, ...] = tuple(
        (x / 2, y / 2) for x, y in ((xs[0], ys[0]), (along, ys[0]), (along, across), (xs[0], across))
    )
    elements: list[Element] = [Area(corners, "dark"), Line((*corners, corners[0]), "dashed")] if shaded else []
    elements += [Line(((x, ys[0]), (x, across))) for x in xs] + [Line(((xs[0], y), (along, y))) for y in ys]
    elements += [Dot((x, y), "point" if x == y == 0 else "hinge") for x in xs for y in ys]
    elements += [] if shaded else [Label((0, 0), ("column",), (1, 1))]
    first, second = ((Amount(side, LENGTH),) for side in grid)
    elements.append(Dimensions(tuple((x, ys[0]) for x in xs), (first,) * (len(xs) - 1), "below"))
    elements.append(Dimensions(tuple((along, y) for y in ys), (second,) * (len(ys) - 1), "right"))
    return Panel(tuple(elements), () if shaded else ("Plan",))


def _elevation(column: Column, height: float) -> Panel:
    step, half = height / max(column.storeys, 3), height * 0.2
    elements: list[Element] = [Line(((0, 0), (0, step * column.storeys)), "member"), SupportMark((0, 0), "fixed")]
    for number, surface in enumerate(reversed([*filter(None, [column.roof]), *column.floors]), 1):
        level, name = step * number, "roof" if surface.name == "roof" else f"floor {number}"
        elements += [Line(((-half, level), (half, level))), Label((half, level), (name,), (1, 0))]
        elements.append(Label((-half / 4, level - step / 2), (f"storey {number}",), (-1, 0)))
    return Panel(tuple(elements), ("Elevation",))


def column_plan(column: Column, *, shaded: bool = False) -> Figure:
    assert column.grid is not None
    panels = [_grid(column, column.grid, shaded)]
    if not shaded and 1 < column.storeys <= _MOST_LEVELS_DRAWN:
        panels.append(_elevation(column, float(column.grid[1]) * (2 if column.position == "inner" else 1.2)))
    return Figure(tuple(panels), in_row=True, size=0.6)
