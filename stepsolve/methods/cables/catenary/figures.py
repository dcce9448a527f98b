"""A piece of a catenary as a free body, and the whole cable with its lowest point."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from stepsolve.methods.cables.catenary.curve import Letters
from stepsolve.steps.figures import Arrow, Dimensions, Dot, Element, Figure, Label, Line
from stepsolve.steps.terms import Glyph, row
from stepsolve.working.signed import PULL
from stepsolve.working.sketches.outline import joint_glyph

if TYPE_CHECKING:
    from stepsolve.methods.cables.catenary.shape import Catenary

_STEPS = 24


def piece_figure(letters: Letters) -> Figure:
    """From the lowest point to any other. It is the same for every cable."""
    points = tuple((n / _STEPS, math.cosh(n / _STEPS) - 1) for n in range(_STEPS + 1))
    low, centre, top = points[0], points[13], points[-1]
    elements: list[Element] = [
        Line(points, "bar"),
        *(Dot(at, "point") for at in (low, top)),
        Label(low, (joint_glyph(letters.origin),), (0, 1)),
        Label(top, (joint_glyph(letters.point),), (-1, 0.6)),
        Label(centre, (letters.s,), (-0.5, 1)),
        Arrow(low, (-1, 0), (PULL,), "reaction", True),
        Arrow(top, (1, math.sinh(1)), (Glyph("T"),), "reaction", True),
        Arrow(centre, (0, -1), (row(letters.w * letters.s),), "resultant", True),
        Dimensions((low, top), ((letters.u,),)),
        Dimensions((low, top), ((letters.z,),), "right"),
    ]
    return Figure.of(elements, size=0.45)


def whole_figure(cable: Catenary) -> Figure:
    sketch, span = cable.sketch, cable.span
    assert sketch is not None
    ends = [sketch.at(end.x) for end in (span.left, span.right)]
    elements: list[Element] = [sketch.line(), sketch.along(faint=True), *sketch.names(span.beam.line)]
    for joint, end, way in zip(span.ends, (span.left, span.right), (-1, 1), strict=True):
        reaction = cable.reaction_name(joint).glyph
        elements += [sketch.pull(end.x, way, PULL), Arrow(sketch.at(end.x), (0, 1), (reaction,), "reaction", True)]
    low = sketch.at(sketch.hung.lowest)
    near, far = float(cable.x_lowest), float((span.left if cable.higher else span.right).x)
    if not cable.is_inside and abs(far - near) < float(span.width):
        beyond = tuple(sketch.at(near + (far - near) * n / _STEPS) for n in range(_STEPS + 1))
        name = Label(beyond[0], (joint_glyph(cable.letters.origin),), (0, -1))
        elements += [Line(beyond, "dashed"), Dot(beyond[0], "point"), name]
    if cable.is_inside:
        sides = [side for side in (0, 1) if cable.reaches[side].value]
        if cable.letters.origin not in span.beam.joints:
            elements += [Dot(low, "point"), Label(low, (joint_glyph(cable.letters.origin),), (0, -1))]
        stops = tuple(sorted({low, *(ends[side] for side in sides)}))
        elements.append(Dimensions(stops, tuple((cable.reach_label(side),) for side in sides)))
        for side in sides if span.rise else sides[1:]:
            label = (cable.glyph("h", side),)
            elements.append(Dimensions((low, ends[side]), (label,), "right" if side else "left"))
    return Figure.of(elements, sketch.caption, size=0.75)
