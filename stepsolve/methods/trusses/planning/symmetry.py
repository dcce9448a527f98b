"""Bars that mirror one another about the vertical through the middle of a plane truss."""

from __future__ import annotations

from collections.abc import Mapping

from stepsolve.algebra import Exact, Vector
from stepsolve.mechanics.loading import Resultant, resultant
from stepsolve.working.joints.layout import Layout
from stepsolve.working.joints.moves import Key


def twins(layout: Layout, known: Mapping[Key, Exact]) -> dict[Key, Key]:
    """Each bar's image, if the bars, the loads and the reactions, which must be known, are all symmetric."""
    structure = layout.structure
    if structure.is_space or any(restraint not in known for restraint in structure.restraints):
        return {}
    images = _images(layout)
    if not images or any(_applied(layout, j, known) != _flipped(_applied(layout, images[j], known)) for j in images):
        return {}
    # With a redundant among the known bars, equal loads do not make the two halves alike unless its image matches it.
    has_redundants = len(structure.bars) + len(structure.restraints) > 2 * len(structure.joints)
    found: dict[Key, Key] = {}
    for bar in structure.bars:
        twin = structure.between(images[bar.start], images[bar.end])
        if twin is None or (has_redundants and known.get(bar) != known.get(twin)):
            return {}
        if twin is not bar:
            found[bar] = twin
    return found


def _images(layout: Layout) -> dict[str, str]:
    joints, ordered = layout.structure.joints, layout.in_order(layout.points)
    span = joints[ordered[0]].x + joints[ordered[-1]].x
    named = {point: joint for joint, point in joints.items()}
    images = {joint: named.get(Vector(span - point.x, point.y), "") for joint, point in joints.items()}
    return images if all(images.values()) and len(named) == len(joints) else {}


def _applied(layout: Layout, joint: str, known: Mapping[Key, Exact]) -> Vector:
    force = sum(map(resultant, layout.loads.get(joint, ())), Resultant()).force
    support = layout.structure.support_at.get(joint)
    return sum((r.direction * known[r] for r in support.restraints), force) if support else force


def _flipped(force: Vector) -> Vector:
    return Vector(-force.x, force.y)
