"""The figures of a sway: the frame displaced, the triangle of a joint's movement, and a storey's free body."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.algebra import Vector
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms
from stepsolve.methods.indeterminate.spans.skeleton import Skeleton
from stepsolve.model.structure import AXES
from stepsolve.steps.figures import XY, Arrow, Dot, Element, Figure, Label, Line, Panel
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Name, Term, row
from stepsolve.working.bodies.bearings import is_sloping
from stepsolve.working.bodies.free_body import whole_members
from stepsolve.working.formulas import times
from stepsolve.working.sketches.loads import load_elements
from stepsolve.working.sketches.outline import between, joint_glyph, joint_names, portion_lines, support_marks


def sway_panels(freedoms: Freedoms, sway: Name) -> list[Panel]:
    modes = {joint: freedoms.mode(sway, joint) for joint in freedoms.skeleton.nodes}
    size = 0.7 * max(float(span.length) for span in freedoms.skeleton.spans)
    return [_swayed(freedoms, sway), *(_triangle(sway, j, mode, size) for j, mode in modes.items() if is_sloping(mode))]


def _swayed(freedoms: Freedoms, sway: Name) -> Panel:
    structure, nodes = freedoms.skeleton.structure, freedoms.skeleton.nodes
    modes = {joint: complex(*freedoms.mode(sway, joint).xy) for joint in nodes}
    scale = 0.2 * max(float(span.length) for span in freedoms.skeleton.spans) / max(map(abs, modes.values()))

    def moved(joint: str) -> XY:
        point = complex(*structure.joints[joint].xy) + modes[joint] * scale
        return point.real, point.imag

    pairs: Sequence[Sequence[str]] = [[end.joint for end in span.ends] for span in freedoms.skeleton.spans]
    joint, axis = freedoms.sways[sway]
    elements: list[Element] = [
        *portion_lines(whole_members((*structure.members, *structure.bars)), style="ghost"),
        *support_marks(structure),
        *(Line(tuple(map(moved, pair)), "curve") for pair in pairs),
        *(Line((moved(bar.start), moved(bar.end)), "dashed") for bar in structure.bars),
        Arrow(structure.joints[joint].xy, AXES[axis].xy, (sway,), "thin", pulls=False),
        *joint_names(structure, nodes),
    ]
    return Panel(tuple(elements), (row(sway, "=", 1),) if len(freedoms.sways) > 1 else ())


def _triangle(sway: Name, joint: str, mode: Vector, size: float) -> Panel:
    """A joint that moves on a slope, with the parts of its movement."""
    end = between((0, 0), mode.xy, size / float(mode.length))
    corner = end[0], 0.0
    run, rise, whole = (times(part * part.likely_sign(), sway) for part in (mode.x, mode.y, mode.length))
    sides = Line(((0, 0), corner), "thin", (run,)), Line((corner, end), "thin", (rise,))
    start = Dot((0, 0), "point"), Label((0, 0), (joint_glyph(joint),), (-end[0], -end[1]))
    return Panel((*sides, Line(((0, 0), end), "curve", (whole,)), *start), say("Movement of {}", joint))


def storey_figure(skeleton: Skeleton, moving: Sequence[str], forces: Sequence[tuple[str, str, Vector, Term]]) -> Figure:
    """The joints that move as one, under their loads and the forces that hold them.

    Each force has its joint, the far end of the member that is cut to show it, its direction and its label.
    """
    structure = skeleton.structure
    parts = [part for part in (*skeleton.spans, *skeleton.overhangs) if all(end.joint in moving for end in part.ends)]
    loads = [
        *(load for joint in moving for load in skeleton.loading.at_joint[joint]),
        *(x for p in parts for x in p.loads),
    ]
    elements = [
        *portion_lines(whole_members(member for part in parts for member in part.members)),
        *(Dot(structure.joints[joint].xy, "point") for joint in moving),
        *load_elements(loads),
        *joint_names(structure, moving),
    ]
    for joint, far, way, label in forces:
        at = structure.joints[joint].xy
        cut = between(at, structure.joints[far].xy, 0.3)
        elements += [*[Line((at, cut), "member")] * (far != joint), Arrow(cut, way.xy, (label,), "reaction")]
    return Figure.of(elements, size=0.6)
