"""Diagrams of a quantity along a beam, or on the outline of a frame."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from stepsolve.algebra import Exact, Piecewise, UndecidedError, active_assumptions, coefficients
from stepsolve.model.places import Run
from stepsolve.model.units import LENGTH, Measure
from stepsolve.steps.figures import XY, Area, Dot, Element, Label, Line, Panel
from stepsolve.steps.numbers import Style
from stepsolve.steps.prose import Text, Wording, say, text
from stepsolve.steps.terms import Amount, Term, row
from stepsolve.working.sketches.outline import trace

PLOT_HEIGHT = 52.0
_MOST_REQUIRED_LABELS = 14
_MOST_LABELLED_PIECES = 60


@dataclass(frozen=True)
class Ordinate:
    x: float
    value: Exact
    side: int
    """-1 or +1 if it is one side of a jump."""


def sampled(function: Piecewise) -> list[XY]:
    """The graph, with a step at each jump."""
    points: list[XY] = []
    typical, name = active_assumptions().typical, function.variable.name
    for piece in function.pieces:
        terms = coefficients(piece.formula, function.variable)
        start, end = float(piece.start), float(piece.end)
        if terms is not None:
            sizes = [float(size) for size in _shifted(terms, piece.start)]
            count = 1 if len(terms) < 3 else max(4, min(24, 240 // len(function.pieces)))
            steps = [(end - start) * index / count for index in range(count + 1)]
            points += [(start + step, sum(size * step**n for n, size in enumerate(sizes))) for step in steps]
        else:
            # Closer together towards the ends, where a circle's graph may stand upright.
            shares = (math.sin(math.pi * index / 96) ** 2 for index in range(49))
            steps = [start + (end - start) * min(max(share, 1e-9), 1 - 1e-9) for share in shares]
            points += [(x, piece.formula.rough({**typical, name: x})) for x in steps]
    return points


def _shifted(terms: list[Exact], origin: Exact) -> list[Exact]:
    """Coefficients about `origin`, so that floats lose nothing far along a long beam."""
    terms = list(terms)
    for done in range(len(terms) - 1):
        for index in range(len(terms) - 2, done - 1, -1):
            terms[index] += terms[index + 1] * origin
    return terms


def ordinates(function: Piecewise) -> list[Ordinate]:
    """The values worth a label: corners, both sides of each jump, and peaks. A level stretch has one."""
    found: list[Ordinate] = []
    x = function.variable
    ends = [(piece.formula.at(x, piece.start), piece.formula.at(x, piece.end)) for piece in function.pieces]
    level = [x.name not in piece.formula.symbols for piece in function.pieces]
    for index, (piece, (first, last)) in enumerate(zip(function.pieces, ends, strict=True)):
        before = ends[index - 1][1] if index else None
        after = ends[index + 1][0] if index + 1 < len(ends) else None
        if level[index]:
            if not (index and level[index - 1] and before == first):
                found.append(Ordinate(float(piece.start + piece.end) / 2, first, 0))
            continue
        if before != first:
            found.append(Ordinate(float(piece.start), first, 1 if index else 0))
        found += [Ordinate(float(at), piece.formula.at(x, at), 0) for at in _decided(function, index)]
        if after is None or after != last:
            found.append(Ordinate(float(piece.end), last, 0 if after is None else -1))
        elif not level[index + 1] and function.pieces[index + 1].formula != piece.formula:
            found.append(Ordinate(float(piece.end), last, 0))
    return [ordinate for ordinate in found if ordinate.value]


def _outermost(function: Piecewise, points: Sequence[XY]) -> list[Ordinate]:
    """The top and the bottom of a graph that has too many corners to label."""
    found: list[Ordinate] = []
    for x, y in (pick(points, key=lambda point: round(point[1], 9)) for pick in (max, min)):
        near = Piecewise(function.variable, tuple(p for p in function.pieces if float(p.start) <= x <= float(p.end)))
        alike = [own for own in ordinates(near) if float(own.value) * y > 0] if near.pieces else []
        found += [max(alike, key=lambda own: abs(float(own.value)))] if alike else []
    return found


def _thinned(labelled: list[Ordinate], span: float) -> list[Ordinate]:
    """Less each corner that all but coincides with a greater one, since no reader could tell their labels apart."""
    sizes = [float(ordinate.value) for ordinate in labelled]
    height = max([0.0, *sizes]) - min([0.0, *sizes])

    def is_hidden(own: int, other: int) -> bool:
        is_close = abs(labelled[own].x - labelled[other].x) < span / 18 and abs(sizes[own] - sizes[other]) < height / 20
        return is_close and 0 < sizes[own] / sizes[other] < 1 and not labelled[own].side

    return [
        ordinate
        for own, ordinate in enumerate(labelled)
        if not any(is_hidden(own, other) for other in (own - 1, own + 1) if 0 <= other < len(labelled))
    ]


def _decided(function: Piecewise, index: int) -> list[Exact]:
    """Stationary points, unless whether there is one depends on the sizes of the symbols."""
    try:
        return function.stationary(index)
    except UndecidedError:
        return []


def crossings(function: Piecewise) -> list[Exact]:
    """Where the graph passes through zero between its corners."""
    try:
        changes = function.sign_changes()
    except UndecidedError:
        return []
    return [x for x, index in changes if x not in (function.pieces[index].start, function.pieces[index].end)]


def titled(name: Wording, function: Piecewise, measure: Measure, style: Style) -> Text:
    """`M (kN·m)`, or plain `M` for a diagram in symbols."""
    in_symbols = any(piece.formula.symbols - {function.variable.name} or piece.end.symbols for piece in function.pieces)
    unit = style.units.printed(measure)[1]
    return say("{} ({})", name, unit) if unit and not in_symbols else text(name)


def _number(value: Exact, measure: Measure, style: Style) -> Text:
    return (Amount(value if value.symbols else value * style.units.printed(measure)[0], is_answer=True),)


def plot(
    function: Piecewise,
    name: Wording,
    measure: Measure,
    style: Style,
    *,
    coordinate: Term | None = None,
    upward: int = 1,
    height: float = PLOT_HEIGHT,
    extra: Sequence[Element] = (),
) -> Panel:
    """A shaded graph on its axis. With `coordinate`, the places where it crosses zero are given."""
    points = [(x, y * upward) for x, y in sampled(function)]
    left, right = (points[0][0], 0.0), (points[-1][0], 0.0)
    elements: list[Element] = [Area((left, *points, right)), Line((left, right)), Line((left, *points, right), "curve")]
    if len(function.pieces) > _MOST_LABELLED_PIECES:
        labelled = _outermost(function, [(x, y * upward) for x, y in points])
    else:
        labelled = _thinned(ordinates(function), right[0] - left[0])
    greatest = max((abs(float(ordinate.value)) for ordinate in labelled), default=0)
    for ordinate in labelled:
        y = float(ordinate.value) * upward
        optional = len(labelled) > _MOST_REQUIRED_LABELS and abs(y) < greatest
        prefer = (ordinate.side * 0.35, 1.0 if y > 0 else -1.0)
        elements.append(Label((ordinate.x, y), _number(ordinate.value, measure, style), prefer, optional))
    zeros = crossings(function) if coordinate and len(function.pieces) <= _MOST_REQUIRED_LABELS else []
    for x in zeros:
        where = row(coordinate or "", "=", Amount(x, LENGTH, is_answer=True))
        elements += [Dot((float(x), 0), "point"), Label((float(x), 0), (where,), optional=len(zeros) > 3)]
    if not any(y for _, y in points):
        elements.append(Label(((left[0] + right[0]) / 2, 0), ("zero throughout",), (0, 1)))
    return Panel((*elements, *extra), titled(name, function, measure, style), height)


def on_outline(
    functions: Sequence[tuple[Run, Piecewise]],
    measure: Measure,
    style: Style,
    side: int = 1,
    *,
    signed: bool = True,
    reach: float = 0,
) -> Iterator[Element]:
    """Graphs drawn across the members. Positive values lie on the walker's left, or with `side` -1 the right.

    A moment's sign depends on which way its member is named, so it is not `signed`: the side says it all.
    The greatest value is drawn `reach` from its member, if that is given.
    """
    graphs = [sampled(function) for _, function in functions]
    corners = [
        point.xy for run, _ in functions for leg in run.legs for point in (leg.member.start_point, leg.member.end_point)
    ]
    size = max(max(point[axis] for point in corners) - min(point[axis] for point in corners) for axis in (0, 1))
    scale = side * (reach or 0.17 * size) / (max(abs(y) for graph in graphs for _, y in graph) or 1)
    labelled: set[tuple[float, float, Exact]] = set()
    run_ends: list[XY | None] = [run.place(x).point.xy for run, _ in functions for x in (run.start, run.end)]
    inner = {} if signed else _inner_corners(functions, scale)
    for (point, value), away in inner.items():
        (joint,) = {
            run.joint_at(x) for run, _ in functions for x in (run.start, run.end) if run.place(x).point.xy == point
        }
        yield Label(point, say("{} at {}", _number(value, measure, style), joint or ""), away)
    for (run, function), graph in zip(functions, graphs, strict=True):
        if not any(y for _, y in graph):
            continue
        base = [_offset(run, x, 0)[0] for x, _ in graph]
        edge = [_offset(run, x, y * scale)[0] for x, y in graph]
        yield from (Area((*edge, *reversed(base))), Line((base[0], *edge, base[-1]), "curve"))
        peaks = {float(x) for index in range(len(function.pieces)) for x in _decided(function, index)}
        for ordinate in ordinates(function):
            at, outward = _offset(run, ordinate.x, float(ordinate.value) * scale)
            value = ordinate.value if signed else ordinate.value * ordinate.value.likely_sign()
            if not inner.keys().isdisjoint([(_joint_point(run, ordinate.x), value)]):
                continue
            if (mark := (round(at[0] / size, 6), round(at[1] / size, 6), value)) not in labelled:
                labelled.add(mark)
                # At a corner, the label keeps to its own member's side of the joint.
                share = (ordinate.x - float(run.start)) / float(run.end - run.start)
                inward = (share < 1e-9) - (share > 1 - 1e-9)
                if inward and run_ends.count(_joint_point(run, ordinate.x)) > 1:
                    x = ordinate.x + inward * 0.14 * float(run.end - run.start)
                    at, outward = _offset(run, x, float(ordinate.value) * scale)
                elif len(functions) > 1 and ordinate.x in peaks:
                    yield Line((_offset(run, ordinate.x, 0)[0], at), "thin")
                yield Label(at, _number(value, measure, style), outward)


def _joint_point(run: Run, x: float) -> XY | None:
    return next((run.place(end).point.xy for end in (run.start, run.end) if float(end) == x), None)


def _inner_corners(functions: Sequence[tuple[Run, Piecewise]], scale: float) -> dict[tuple[XY, Exact], XY]:
    """Two graphs on the inside of a corner overlap, so their common value is written once, on the outside."""
    ends: dict[tuple[XY, Exact], list[tuple[complex, complex]]] = {}
    for run, function in functions:
        for x, other, side in ((run.start, run.end, 1), (run.end, run.start, -1)):
            if value := function.at(x, side):
                point, outward = run.place(x).point.xy, _offset(run, float(x), float(value) * scale)[1]
                along = complex(*run.place(other).point.xy) - complex(*point)
                ends.setdefault((point, value * value.likely_sign()), []).append(
                    (along / abs(along), complex(*outward))
                )
    pairs = {key: own for key, own in ends.items() if len(own) == 2}
    return {
        key: (-(first + second).real, -(first + second).imag)
        for key, ((first, outward), (second, _)) in pairs.items()
        if (second / outward).real > 0.3
    }


def _offset(run: Run, x: float, distance: float) -> tuple[XY, XY]:
    """The point `distance` to the left of the run at x, and the way from the run to it."""
    leg = next((leg for leg in run.legs if x <= float(leg.end)), run.legs[-1])
    extent = float(leg.member.length)
    t = float(leg.end) - x if leg.backwards else x - float(leg.start)
    before, after = trace(leg.member, max(t - extent * 1e-4, 0), min(t + extent * 1e-4, extent), 1)
    way = (complex(*after) - complex(*before)) * (-1j if leg.backwards else 1j)
    way /= abs(way)
    point = complex(*trace(leg.member, t, t, 1)[0]) + way * distance
    sign = -1 if distance < 0 else 1
    return (point.real, point.imag), (way.real * sign, way.imag * sign)
