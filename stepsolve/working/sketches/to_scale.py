"""Diagrams that are drawn to scale: their size on the page, their scale bar, and the names of their points."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from stepsolve.algebra import Exact, exact, from_terms
from stepsolve.model.units import Measure
from stepsolve.steps.figures import XY, Break, Dot, Element, Figure, Label, Line
from stepsolve.steps.prose import Text, joined, say, text
from stepsolve.steps.terms import Amount, Term
from stepsolve.working.sketches.space import widest_gap
from stepsolve.working.work import Work

_FULL_SIZE, _SHEET = (250, 104), (330, 205)
"""Points across and up: of a figure whose `size` is 1, and of the room that a diagram needs to be measured."""
_TOO_CLOSE, _ON_THE_LINE = 0.004, 1e-4
"""Shares of the whole diagram, and of a line."""


def extent(points: Iterable[XY]) -> XY:
    xs, ys = zip(*points, strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def thick(first: XY, last: XY, style: str = "member") -> Line:
    """Drawn there and back, so that the layout does not take it for a short member and change the scale for it."""
    return Line((first, last, first), style)


def fitted(points: Iterable[XY], room: XY = _SHEET) -> tuple[float, float]:
    """The `size` of a figure that fills this room, and the length that one point of the page then stands for."""
    width, height = extent(points)
    step = max(width / room[0], height / room[1]) or 1.0
    return max(width / step / _FULL_SIZE[0], (height / step / _FULL_SIZE[1]) ** (5 / 3), 0.1), step


def named_points(points: Mapping[Term, XY], lines: Sequence[Line]) -> list[Element]:
    """A dot and a name for each, on the side clear of the lines. Points that fall together share a label."""
    near = _TOO_CLOSE * max(extent(points.values()))
    places: dict[XY, list[Term]] = {}
    for name, at in points.items():
        places.setdefault(next((own for own in places if math.dist(own, at) <= near), at), []).append(name)
    elements: list[Element] = []
    for at, names in places.items():
        ways = []
        for first, last in ((complex(*end) - complex(*at) for end in line.points[:2]) for line in lines):
            if abs(first) + abs(last) <= abs(last - first) * (1 + _ON_THE_LINE):
                ways += [end / abs(end) for end in (first, last) if abs(end) > near]
        elements += [Dot(at, "point"), Label(at, joined(names, ", "), widest_gap(ways) if ways else None)]
    return elements


def to_scale(
    work: Work,
    lines: Sequence[Line],
    points: Mapping[Term, XY],
    sizes: Sequence[Exact],
    measure: Measure,
    what: Text,
    room: XY = _SHEET,
) -> Figure:
    """The diagram over a scale bar, which stays true however the page is printed. `sizes` are the lengths in it."""
    corners = [*points.values(), *(end for line in lines for end in line.points)]
    size, step = fitted(corners, room)
    unit = min((_letters_of(own) for own in sizes if own), key=lambda own: (not own.symbols, len(repr(own))))
    is_plain = not any((own / unit).symbols for own in sizes)
    unit /= 1 if unit.symbols else work.style.units.printed(measure)[0]
    length = unit * _round_below(80 * step / abs(float(unit)))
    left, level = min(x for x, _ in corners), min(y for _, y in corners) - 30 * step
    ends = (left, level), (left + abs(float(length)), level)
    bar: list[Element] = [Line(ends, "thin"), *(Break(end, (1, 0)) for end in ends)]
    label = Label(((ends[0][0] + ends[1][0]) / 2, level), say("Scale: {}", Amount(length, measure)), (0, -1))
    caption = joined([what, text("" if is_plain else "It is drawn for one choice of the sizes of the symbols.")])
    return Figure.of([*lines, *bar, *named_points(points, lines), label], caption, size=size)


def _letters_of(value: Exact) -> Exact:
    """The symbols of its first term, such as PL/AE."""
    top = from_terms({tuple(item for item in next(iter(value.terms)) if item[0].symbols): Fraction(1)})
    return top / value.denominator if value.denominator.symbols else top


def _round_below(size: float) -> Exact:
    """
    >>> _round_below(43.0), _round_below(0.7)
    (20, 1/2)
    """
    decade = Fraction(10) ** math.floor(math.log10(size))
    return exact(max((decade * digit for digit in (2, 5) if decade * digit <= size), default=decade))
