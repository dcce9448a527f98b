"""Figures of a structure with a restraint taken away, and of the shape that its deck then takes."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.algebra import Piecewise
from stepsolve.mechanics.rolling.influence import Effect, is_section, restraint_shares, section_of
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.influence.figures import section_marks
from stepsolve.model.requests import REACTIONS
from stepsolve.model.structure import AXES
from stepsolve.steps.figures import Arrow, Dot, Element, Figure, Line, Panel, Slot, Turn
from stepsolve.steps.prose import Text
from stepsolve.working.bodies.free_body import whole_members
from stepsolve.working.sketches.outline import joint_marks, joint_names, portion_lines, support_marks
from stepsolve.working.sketches.plots import sampled
from stepsolve.working.work import Work

_SHAPE_HEIGHT = 34.0
_APART = 0.035


def released_elements(work: Work, removed: Sequence[Effect], applied: Effect, label: Text) -> list[Element]:
    """The structure less what `removed` names, with `applied` acting in its positive sense."""
    structure = work.structure
    gone = {r for effect in removed if effect.kind in REACTIONS for r in restraint_shares(structure, effect)}
    supports = [kept for support in structure.supports if (kept := support.without(gone)).restraints]
    cut = [effect.bar for effect in removed if effect.bar]
    return [
        *portion_lines(whole_members(m for m in (*structure.members, *structure.bars) if m not in cut)),
        *portion_lines(whole_members(cut), style="dashed"),
        *support_marks(structure, supports),
        *joint_marks(structure, structure.joints),
        *joint_names(structure, structure.joints),
        *_applied(work, applied, label),
    ]


def _applied(work: Work, effect: Effect, label: Text) -> list[Element]:
    if bar := effect.bar:
        ends = ((bar.start_point, bar.chord.unit), (bar.end_point, -bar.chord.unit))
        return [Arrow(at.xy, way.xy, label if not n else (), "reaction", True) for n, (at, way) in enumerate(ends)]
    if effect.place is None:
        return []
    at = effect.place.point.xy
    if effect.kind == "Rm":
        return [Turn(at, True, label, "reaction")]
    if not is_section(effect):
        axis = AXES.get(effect.kind[1:]) or next(iter(restraint_shares(work.structure, effect))).direction
        return [Arrow(at, axis.xy, label, "reaction")]
    place, route = section_of(effect), influence_of(work).route
    assert place.member is not None
    along = complex(*place.member.axis.tangent(place.t).xy) * (-1 if place.backwards else 1)
    marks = [mark for mark in section_marks(work, effect) if not place.joint][1:]
    for face in (-1, 1):
        point = complex(*at) + along * face * _APART * float(route.end - route.start)
        own, where = label if face > 0 else (), (point.real, point.imag)
        way = along * -face if effect.kind == "N" else along * face * 1j * work.notation.shear_sign
        if effect.kind == "M":
            marks.append(Turn(at, face < 0, own, "reaction", _xy(along * face)))
        else:
            marks.append(Arrow(where, _xy(way), own, "reaction", effect.kind == "N" or None))
    slides = along if effect.kind == "N" else along * 1j
    return [*marks, Dot(at) if effect.kind == "M" else Slot(at, _xy(slides))]


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def displaced_figure(work: Work, released: Sequence[Element], lift: Piecewise, effect: Effect | None = None) -> Figure:
    """The released structure, and under it the upward movement of its deck."""
    points, route = sampled(lift), influence_of(work).route
    shape: list[Element] = [Line(((points[0][0], 0.0), (points[-1][0], 0.0)), "dashed")]
    strokes = [[points[0]]]
    tallest = max(abs(y) for _, y in points) or 1
    for point in points[1:]:
        x, y = strokes[-1][-1]
        if abs(point[0] - x) < 1e-9 * (points[-1][0] - points[0][0]) and abs(point[1] - y) > 1e-9 * tallest:
            shape.append(Line(((x, y), point), "thin"))
            strokes.append([])
        strokes[-1].append(point)
    shape += [Line(tuple(stroke), "heavy") for stroke in strokes]
    hinges = [x for joint, x in route.stations.items() if work.structure.is_hinged(joint) and not route.has_floor_beams]
    if effect and effect.kind == "M" and route.carries(section_of(effect).member):
        hinges.append(section_of(effect).point.x)
    shape += [Dot((float(x), float(lift.at(x)))) for x in hinges]
    guides = tuple(dict.fromkeys(float(x) for x in (*route.stations.values(), *(p.end for p in lift.pieces))))
    return Figure((Panel(tuple(released)), Panel(tuple(shape), height=_SHAPE_HEIGHT)), guides=guides)
