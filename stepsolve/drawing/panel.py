"""One panel's elements, drawn in the order that lets each keep clear of those before it."""

from __future__ import annotations

from collections.abc import Iterator

from stepsolve.drawing import dimensions, forces, symbols
from stepsolve.drawing.canvas import BACKGROUND, MEMBERS, Canvas, Spot, Wanted
from stepsolve.drawing.labels import alongside, around, place_labels
from stepsolve.drawing.primitives import Path
from stepsolve.drawing.spreads import draw_spreads
from stepsolve.steps import figures as f

_SOLID = ("member", "bar", "heavy")


def anchors(panel: f.Panel) -> Iterator[f.XY]:
    """Every point of the panel that is given in the structure's coordinates."""
    for element in panel.elements:
        if isinstance(element, f.Line | f.Area | f.Spread):
            yield from element.points
        elif isinstance(element, f.Dimensions):
            yield from element.stops
        elif isinstance(element, f.Gauge):
            yield from (element.start, element.end)
        else:
            yield element.at


def draw_panel(canvas: Canvas, panel: f.Panel) -> None:
    for element in panel.elements:
        _structure(canvas, element)
    bands = draw_spreads(canvas, [element for element in panel.elements if isinstance(element, f.Spread)])
    arrows = [element for element in panel.elements if isinstance(element, f.Arrow)]
    faces = {arrow.at for arrow in arrows if arrow.beside is not None}
    # Arrows with no choice of side go first.
    for arrow in sorted(arrows, key=lambda arrow: arrow.pulls is None and arrow.beside is None):
        forces.arrow(canvas, arrow, bands, arrow.pulls is False and arrow.at in faces)
    for element in panel.elements:
        if isinstance(element, f.Turn):
            forces.turn(canvas, element)
        elif isinstance(element, f.Label) and element.text:
            spots = around(canvas.point(element.at), complex(*(element.prefer or (0.5, 1))), 2.6)
            words = canvas.words(element.text)
            # A joint's name is short and must stay close, so it chooses before the labels of forces.
            rank = -1 if words.size.real < 14 and panel.height is None else 1
            point = None if element.boxed else spots[0].at
            canvas.wanted.append(Wanted(words, spots, rank, element.optional, element.boxed, point=point))
    place_labels(canvas)
    dimensions.chains(canvas, [element for element in panel.elements if isinstance(element, f.Dimensions)])


def _structure(canvas: Canvas, element: f.Element) -> None:
    match element:
        case f.Line():
            _line(canvas, element)
        case f.Area():
            canvas.add(Path(_thinned(canvas, element.points), element.tone, closed=True), BACKGROUND)
        case f.SupportMark():
            symbols.support(canvas, element)
        case f.Dot():
            symbols.dot(canvas, element)
        case f.Break():
            symbols.cut(canvas, element)
        case f.Slot():
            symbols.slot(canvas, element)
        case f.Angle():
            symbols.angle(canvas, element)
        case f.Gauge():
            dimensions.gauge(canvas, element)


def _line(canvas: Canvas, line: f.Line) -> None:
    points = _thinned(canvas, line.points)
    canvas.stroke(points, line.style, MEMBERS, solid=line.style in _SOLID)
    if line.label:
        middle = len(points) // 2
        start, end = points[max(middle - 1, 0)], points[middle]
        spots = alongside(start, end, turned=line.style in _SOLID and len(points) == 2, gap=2.8)
        canvas.label(
            line.label, [*spots, *(Spot(spot.at, spot.side, 1, spot.gap) for spot in spots if spot.along != 1)], rank=2
        )


def _thinned(canvas: Canvas, points: tuple[f.XY, ...]) -> tuple[complex, ...]:
    """The points on the page, less those that lie on the straight line between their neighbours."""
    kept: list[complex] = []
    for point in map(canvas.point, points):
        if len(kept) > 1:
            before, after = kept[-1] - kept[-2], point - kept[-1]
            turn = after * before.conjugate()
            if abs(turn.imag) < 1e-6 and turn.real >= -1e-9:
                kept.pop()
        kept.append(point)
    return tuple(kept)
