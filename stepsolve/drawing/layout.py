"""A figure's panels, scaled to the page and set in a stack or a row."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median

from stepsolve.drawing.canvas import Canvas
from stepsolve.drawing.crowding import labelled_once, weeded
from stepsolve.drawing.obstacles import crossing
from stepsolve.drawing.panel import anchors, draw_panel
from stepsolve.drawing.primitives import Drawing, Path, Primitive, Words, bounds
from stepsolve.steps.figures import Arrow, Figure, Line, Panel
from stepsolve.typeset.setter import Setter

_USUAL, _LARGEST = 250 + 104j, 360 + 270j
_SHORTEST_MEMBER, _SHORTEST_LABELLED = 34.0, 62.0
_MEMBER_STYLES = ("member", "bar", "heavy", "ghost")
_SHORTEST_ALONE = 44.0
_LOADS_APART = 32.0
_LEAST_SHRINK = 0.25
_PADDING = 3 + 3j


def lay_out(figure: Figure, setter: Setter) -> list[Drawing]:
    """One drawing for a stack, and one a panel for a row."""
    scale = _scale(figure)
    canvases = [drawn(panel, _legible(panel, scale) if figure.in_row else scale, setter) for panel in figure.panels]
    if not figure.in_row:
        if len(canvases) == 1 and not (figure.panels[0].title or figure.panels[0].joiner or figure.guides):
            return [finished(canvases[0].primitives)]
        return [finished(_stack(figure, canvases))]
    # Views of one structure stand level with one another, whatever is drawn above or below each.
    heights = {frozenset(y for _, line in _members(panel) for _, y in line.points) for panel in figure.panels}
    is_level = len(heights) == 1 and all(heights)
    everything = [primitive for canvas in canvases for primitive in canvas.primitives]
    floor = bounds(everything)[0].imag if is_level else 0.0
    for panel, canvas in zip(figure.panels, canvases, strict=True):
        if panel.title:
            (low, high), title = bounds(canvas.primitives), canvas.words(panel.title)
            under = complex((low.real + high.real) / 2, (floor if is_level else low.imag) - 10)
            canvas.write(replace(title, centre=under))
    whole = bounds([primitive for canvas in canvases for primitive in canvas.primitives]) if is_level else None
    return [finished(c.primitives, p.joiner, whole) for p, c in zip(figure.panels, canvases, strict=True)]


def _extent(panels: Sequence[Panel]) -> complex:
    xs, ys = zip(*([point for panel in panels for point in anchors(panel)] or [(0.0, 0.0)]), strict=True)
    return complex(max(xs) - min(xs), max(ys) - min(ys))


def _members(panel: Panel) -> Iterator[tuple[float, Line]]:
    for line in panel.elements:
        if isinstance(line, Line) and line.style in _MEMBER_STYLES and line.points[0] != line.points[-1]:
            yield abs(complex(*line.points[-1]) - complex(*line.points[0])), line


def _usual_gap(panel: Panel) -> float:
    """The median distance across the page between upright forces."""
    xs = sorted({item.at[0] for item in panel.elements if isinstance(item, Arrow) and not item.direction[0]})
    return median(right - left for left, right in pairwise(xs)) if len(xs) > 3 else 0.0


def _scale(figure: Figure) -> float:
    """Points per unit of length: the usual size, or larger if that would crowd the members."""
    extents = [_extent([panel]) for panel in figure.panels]
    width = max(own.real for own in extents) if figure.in_row or len(extents) == 1 else _extent(figure.panels).real
    height = max((own.imag for own, p in zip(extents, figure.panels, strict=True) if p.height is None), default=0.0)
    if not width and not height:
        return 1.0

    def fitting(room: complex) -> float:
        return min(room.real / (width or 1e-300), room.imag / (height or 1e-300))

    needs = [
        (_SHORTEST_LABELLED if line.label else _SHORTEST_MEMBER * min(figure.size * 1.4, 1)) / length
        for panel in figure.panels
        for length, line in _members(panel)
    ]
    needs += [_LOADS_APART * figure.size / gap for panel in figure.panels if (gap := _usual_gap(panel))]
    usual = fitting(complex(_USUAL.real * figure.size, _USUAL.imag * figure.size**0.6))
    return max(usual, min(max(needs, default=0), fitting(_LARGEST * min(figure.size * 1.15, 1))))


def _legible(panel: Panel, scale: float) -> float:
    """A member drawn on its own is enlarged if its neighbours' scale would leave no room between its end forces."""
    lengths = [length for length, _ in _members(panel)]
    return max(scale, _SHORTEST_ALONE / lengths[0]) if len(lengths) == 1 else scale


def drawn(panel: Panel, scale: float, setter: Setter) -> Canvas:
    upward = scale if panel.height is None else panel.height / (_extent([panel]).imag or 1)
    lengths = sorted(length for length, _ in _members(panel))
    shrink = min(max(lengths[len(lengths) // 2] * scale / 24, _LEAST_SHRINK), 1) if len(lengths) > 8 else 1
    canvas = Canvas(setter, complex(scale, upward), shrink)
    panel = weeded(panel, scale) if shrink == _LEAST_SHRINK else panel
    draw_panel(canvas, labelled_once(panel) if shrink < 1 else panel)
    return canvas


def _stack(figure: Figure, canvases: list[Canvas]) -> list[Primitive]:
    placed: list[Primitive] = []
    boxes = [bounds(canvas.primitives) for canvas in canvases]
    margin = min((low.real for panel, (low, _) in zip(figure.panels, boxes, strict=True) if panel.title), default=0)
    top, levels = 0.0, list[tuple[float, float]]()
    for panel, canvas, (low, high) in zip(figure.panels, canvases, boxes, strict=True):
        if panel.joiner:
            middle = (boxes[0][0].real + boxes[0][1].real) / 2
            placed.append(replace(canvas.words((panel.joiner,)), centre=complex(middle, top - 2)))
            top -= 12
        shift = complex(0, top - high.imag)
        placed += [primitive.moved(shift) for primitive in canvas.primitives]
        if panel.title:
            title = canvas.words(panel.title)
            level = min(max(0, low.imag + 5), high.imag - 5) if panel.height else (low.imag + high.imag) / 2
            placed.append(replace(title, centre=complex(margin - 7 - title.size.real / 2, level) + shift))
        levels.append((top if levels else top - (high - low).imag, top - (high - low).imag))
        top -= (high - low).imag + 11
    words = [primitive for primitive in placed if isinstance(primitive, Words)]
    xs = [x * canvases[0].scale.real for x in figure.guides] if len(figure.guides) <= 40 else []
    guides = [part for x in xs for part in _avoiding(complex(x, levels[0][0] - 2), complex(x, levels[-1][1]), words)]
    return [*guides, *placed]


def _avoiding(start: complex, end: complex, labels: list[Words]) -> Iterator[Path]:
    """A guide line, with a gap at each label."""
    gaps = (crossing(start - w.centre, end - w.centre, w.size.real / 2 + 1.5, w.size.imag / 2 + 1.5) for w in labels)
    done = 0.0
    for enters, leaves in (*sorted(filter(None, gaps)), (1.0, 1.0)):
        if (enters - done) * abs(end - start) > 3:
            yield Path((start + (end - start) * done, start + (end - start) * enters), "dotted")
        done = max(done, leaves)


def finished(
    primitives: list[Primitive], joiner: str = "", as_tall_as: tuple[complex, complex] | None = None
) -> Drawing:
    low, high = bounds(primitives)
    if as_tall_as:
        bottom, top = as_tall_as
        low, high = complex(low.real, bottom.imag), complex(high.real, top.imag)
    shift = _PADDING - low
    return Drawing(tuple([item.moved(shift) for item in primitives]), high - low + 2 * _PADDING, joiner)
