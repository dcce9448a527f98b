"""Free-body diagrams."""

from __future__ import annotations

from collections.abc import Iterable

from stepsolve.algebra import Vector
from stepsolve.model.structure import Structure
from stepsolve.model.units import FORCE, Measure
from stepsolve.steps.figures import Dot, Element
from stepsolve.working.bodies.actions import Action
from stepsolve.working.bodies.free_body import FreeBody
from stepsolve.working.sketches.dimensions import chain
from stepsolve.working.sketches.loads import spread_elements
from stepsolve.working.sketches.outline import joint_marks, joint_names, portion_lines, seen


def body_elements(structure: Structure, body: FreeBody, force: Measure = FORCE) -> list[Element]:
    """The body, with an arrow for each action in its equations."""
    kept = {portion.member for portion in body.portions}
    sprung = {own.joint for own in structure.joint_springs if own.member in kept}
    # A pin is drawn off the joint to show which member runs through. Taken apart, it is where the forces act.
    marks = [
        Dot(mark.at, "point" if len(kept.intersection(structure.meeting[joint])) > 1 else "pin")
        if isinstance(mark, Dot) and mark.toward and not kept.issuperset(structure.meeting[joint])
        else mark
        for joint in body.joints
        for mark in joint_marks(structure, [joint])
        if not (isinstance(mark, Dot) and mark.style == "coil") or joint in sprung
    ]
    return [
        *portion_lines(body.portions, body.probe),
        *spread_elements(body.spread, body.probe, force, faint=True),
        *(marks or ([] if body.portions else [Dot(seen(structure.joints[joint]), "pin") for joint in body.joints])),
        *(element for action in body.actions for element in action.elements(body.probe)),
        *joint_names(structure, body.joints),
    ]


def lever_dimensions(body: FreeBody, centres: Iterable[Vector]) -> list[Element]:
    """The distances that are lever arms about these centres."""
    centres = list(centres)
    forces = [(a.point, a.direction) for a in body.actions if isinstance(a, Action) and a.direction is not None]
    across = [point for point, direction in forces if direction.y]
    upright = [point for point, direction in forces if direction.x]
    return [*chain([*centres, *across], "below", body.probe), *chain([*centres, *upright], "right", body.probe)]
