"""Whether two supports share the load equally, as a reader would see at a glance."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from types import MappingProxyType

from stepsolve.algebra import Exact
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.steps.terms import Known
from stepsolve.working.bodies.patches import as_patches
from stepsolve.working.equilibrium.assembly import Assembly, Unknown


def mirrored_reactions(
    assembly: Assembly, found: Mapping[Unknown, Known] = MappingProxyType({})
) -> tuple[Unknown, Unknown] | None:
    """The two vertical reactions, if vertical loads stand symmetrically about the point midway between them."""
    structure, loads = assembly.structure, external(assembly.loading.loads)
    given = {own: known.value for own, known in found.items() if own.kind == "reaction" and own.axis == "y"}
    upright = [own for restraint, own in assembly.reactions.items() if restraint.axis != "x" and own not in given]
    if [unknown.axis for unknown in upright] != ["y", "y"]:
        return None
    first, second = sorted(upright, key=lambda unknown: structure.joints[unknown.name].xy)
    if len(structure.restraints) > 3 and structure.joints[first.name].y != structure.joints[second.name].y:
        return None
    span = structure.joints[first.name].x + structure.joints[second.name].x
    patches, curved = as_patches([load for load in loads if isinstance(load, Distributed)], {})
    forces = [load for load in loads if isinstance(load, Force)]
    ways = [*(patch.direction for patch in patches), *(force.direction for force in forces)]
    if curved or any(isinstance(load, Couple) for load in loads) or any(way.x for way in ways):
        return None
    if any(
        restraint.axis == "x" for restraint in structure.restraints if restraint.joint not in (first.name, second.name)
    ):
        return None
    # Each load as (left x, its size there, right x, its size there, the length that it is spread on).
    marks: list[tuple[Exact, ...]] = []
    for force in forces:
        x, size = force.place.point.x, force.size * force.direction.y
        marks.append((x, size, x, size, x - x))
    for unknown, size in given.items():
        x = structure.joints[unknown.name].x
        marks.append((x, size, x, size, x - x))
    for patch in patches:
        way = patch.direction.y
        marks.append((patch.start.x, patch.first * way, patch.end.x, patch.last * way, patch.length))
    mirrored = [(span - right, last, span - left, size, length) for left, size, right, last, length in marks]
    return (first, second) if marks and Counter(marks) == Counter(mirrored) else None


def external(loads: Sequence[Load]) -> list[Load]:
    """Less the pairs that act on the two sides of a release."""

    def mark(load: Load, sign: int) -> object:
        if not isinstance(load, Force | Couple) or not (load.place.member and load.place.joint):
            return id(load) * sign
        return load.place.joint, load.direction * load.size * sign if isinstance(load, Force) else load.size * sign

    marks = {mark(load, 1) for load in loads}
    return [load for load in loads if mark(load, -1) not in marks]
