"""The deflected shape, drawn over the structure."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from stepsolve.algebra import Exact
from stepsolve.methods.deflections.targets import Target
from stepsolve.model.places import Place, Run
from stepsolve.model.structure import Member
from stepsolve.steps.figures import XY, Dot, Element, Figure, Label, Line, Panel
from stepsolve.steps.prose import Text, joined
from stepsolve.steps.terms import Amount, Known, row
from stepsolve.working.sketches.outline import (
    joint_glyph,
    structure_elements,
    support_marks,
    trace,
)
from stepsolve.working.sketches.problem import shifted
from stepsolve.working.sketches.space import space_outline
from stepsolve.working.sketches.viewpoint import view_of
from stepsolve.working.work import Work, recorded

_SAMPLES = 120
_BEAM_HEIGHT, _TANGENT_HEIGHT = 46.0, 92.0
_EXAGGERATED = 0.09


def ordinate(work: Work, run: Run, x: Exact, axis: str, side: int = 0) -> float:
    return work.witness.displacement(run.place(x, side), axis)


@recorded
def movements(work: Work, member: Member) -> list[tuple[XY, complex]]:
    """Points along a member or bar, and how each moves on the page."""
    if member.is_bar:
        return [
            (view_of(work.structure)(work.structure.joints[j]), _joint_movement(work, j))
            for j in (member.start, member.end)
        ]
    count = 10 if member.curve else max(4, min(24, _SAMPLES // len(work.structure.members)))
    extent = float(member.length)
    points = trace(member, 0, extent, count)
    return [(point, work.witness.movement(member, extent * n / count)[0]) for n, point in enumerate(points)]


def _joint_movement(work: Work, joint: str) -> complex:
    x, y, z = (work.witness.displacement(Place.at_joint(work.structure, joint), axis) for axis in "xyz")
    return complex(*view_of(work.structure)((x, y, z)))


def curve_panel(work: Work, extra: Sequence[Element], height: float = _TANGENT_HEIGHT) -> Panel:
    """A beam's deflection as a graph, on its supports. Points of `extra` have the deflection for their y."""
    structure = work.structure
    level = float(structure.joints[structure.line[0]].y)
    stations = {joint: float(structure.joints[joint].x) for joint in structure.line}
    heights = {joint: work.witness.displacement(Place.at_joint(structure, joint), "y") for joint in stations}
    elements: list[Element] = [Line(((min(stations.values()), 0), (max(stations.values()), 0)))]
    for member in structure.members:
        elements.append(Line(tuple((point[0], moved.imag) for point, moved in movements(work, member)), "curve"))
    for mark, support in zip(support_marks(structure), structure.supports, strict=False):
        elements.append(shifted(mark, 0, (0 if support.gap else heights[support.joint]) - level))
    elements += [Dot((x, heights[joint])) for joint, x in stations.items() if structure.is_hinged(joint)]
    elements += [Label((x, 0), (joint_glyph(j),), (0, -1 if heights[j] > 0 else 1)) for j, x in stations.items()]
    return Panel((*elements, *extra), height=height)


def deflected_shape(work: Work, results: Iterable[tuple[Target, Known]]) -> Figure:
    """With the size of each displacement that has been worked out."""
    marked = [(target, known) for target, known in results if target.axis != "m" and known.value]
    if not work.structure.is_beam:
        return Figure.of(_outline(work, marked))
    gauges: list[Element] = []
    span = float(Run.of_line(work.structure).end - Run.of_line(work.structure).start)
    for target, known in marked if len(marked) < 7 else ():
        # Of two points close together, only the one that moves more has room for its label.
        near = (other for own, other in marked if abs(float(own.x - target.x)) < span / 12)
        if target.axis == "y" and all(abs(float(other.value)) <= abs(float(known.value)) for other in near):
            at = float(target.x), float(known.fixed)
            gauges += [Line(((at[0], 0), at)), Dot(at, "point"), Label(at, _size(known), (0, 1 if at[1] > 0 else -1))]
        if target.is_introduced(work) and not target.place.joint:
            gauges.append(Label((float(target.x), 0), (joint_glyph(target.label),), (0, -known.fixed.likely_sign())))
    return Figure((curve_panel(work, gauges, _BEAM_HEIGHT),))


def _size(known: Known) -> Text:
    return (Amount(known.value * known.value.likely_sign(), known.name.measure, is_answer=True),)


def _outline(work: Work, marked: Sequence[tuple[Target, Known]]) -> Iterator[Element]:
    structure = work.structure
    members = (*structure.members, *structure.bars)
    sampled = [movements(work, member) for member in members]
    points = [point for own in sampled for point, _ in own]
    size = max(max(p[axis] for p in points) - min(p[axis] for p in points) for axis in (0, 1))
    scale = _EXAGGERATED * size / (max(abs(moved) for own in sampled for _, moved in own) or 1)

    def shown(point: XY, moved: complex) -> XY:
        return point[0] + moved.real * scale, point[1] + moved.imag * scale

    outline = space_outline(structure) if structure.is_space else structure_elements(structure)
    for index, element in enumerate(outline):
        yield replace(element, style="dashed") if index < len(members) and isinstance(element, Line) else element
    yield from (
        Line(tuple(shown(*pair) for pair in own), "bar" if m.is_bar else "curve")
        for m, own in zip(members, sampled, strict=True)
    )
    places: dict[str, list[tuple[Target, Known]]] = {}
    for target, known in marked if len(marked) < 5 else ():
        places.setdefault(target.label, []).append((target, known))
    for label, own in places.items():
        place = own[0][0].place
        moved = work.witness.movement(place.member, float(place.t))[0] if place.member else _joint_movement(work, label)
        at, sizes = shown(view_of(structure)(place.point), moved), [_with_arrow(*pair) for pair in own]
        yield from (Dot(at, "point"), Label(at, joined(sizes, ", "), (moved.real, moved.imag)))


def _with_arrow(target: Target, known: Known) -> Text:
    way = {"x": ("left", "right"), "y": ("down", "up")}.get(target.axis)
    return (row(*_size(known), " ", way[known.fixed.likely_sign() > 0]),) if way else (*_size(known), " along z")
