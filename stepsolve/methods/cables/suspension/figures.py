"""The figure of a suspension bridge."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.methods.cables.towers import tower_elements
from stepsolve.methods.cables.wording import tower_tops
from stepsolve.model.cables import Anchor, Suspension
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.structure import Structure
from stepsolve.model.units import LENGTH
from stepsolve.steps.figures import XY, Element, Gauge, Label, Line
from stepsolve.steps.terms import Amount
from stepsolve.working.bodies.patches import as_patches
from stepsolve.working.sketches.outline import joint_glyph

_PANELS = 12
_POINTS = 48
# Shares of the span. The headroom leaves space under the cable for the loads on the girder.
_HEADROOM, _DEEPEST, _LABEL_ROOM = 0.2, 0.2, 0.075


def cable_points(structure: Structure, suspension: Suspension) -> tuple[XY, ...]:
    """The cable as it is drawn over the girder."""
    (left, level), (right, _) = (structure.joints[structure.line[end]].xy for end in (0, -1))
    span = right - left
    sag = min(float(suspension.sag), span * _DEEPEST) if suspension.sag.symbols else float(suspension.sag)
    shares = (index / _POINTS for index in range(_POINTS + 1))
    return tuple((left + span * share, level + span * _HEADROOM + sag * (1 - 2 * share) ** 2) for share in shares)


def top_names(structure: Structure, cable: Sequence[XY]) -> list[Element]:
    first, last = map(joint_glyph, tower_tops(structure).values())
    return [Label(cable[0], (first,), (-0.6, 1)), Label(cable[-1], (last,), (0.6, 1))]


def bridge_elements(
    structure: Structure, suspension: Suspension, loads: Sequence[Load] = (), *, dimensioned: bool = True
) -> list[Element]:
    """The towers, cable and hangers, to add to a figure of the girder. No hanger is drawn across a load's label."""
    cable, level = cable_points(structure, suspension), structure.joints[structure.line[0]].xy[1]
    step = _POINTS // _PANELS
    patches, _ = as_patches([load for load in loads if isinstance(load, Distributed)], {})
    labels = [float(load.place.point.x) for load in loads if isinstance(load, Force | Couple)]
    labels += [float(patch.start.x + patch.end.x) / 2 for patch in patches]
    room = (cable[-1][0] - cable[0][0]) * _LABEL_ROOM
    tops = [top for top in cable[step:-1:step] if all(abs(top[0] - x) > room for x in labels)]
    elements: list[Element] = [Line((top, (top[0], level)), "dotted") for top in tops]
    elements += [Line(cable, "curve"), *(Line((top, (top[0], level)), "ghost") for top in (cable[0], cable[-1]))]
    elements += top_names(structure, cable)
    if dimensioned:
        lowest = cable[_POINTS // 2]
        sag = Gauge((lowest[0], cable[0][1]), lowest, (Amount(suspension.sag, LENGTH),))
        elements += [Line((cable[0], cable[-1]), "dashed"), sag]
    return elements


def backstay_elements(structure: Structure, suspension: Suspension, anchor: Anchor | None) -> list[Element]:
    if anchor is None:
        return []
    cable, is_first = cable_points(structure, suspension), anchor.joint == structure.line[0]
    top, inward = (cable[0], 1) if is_first else (cable[-1], -1)
    return tower_elements(anchor, top, inward, cable[-1][0] - cable[0][0], tower=False)
