"""Which arches are worked as a simple beam and a thrust. Any other is left to the general methods."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.algebra import Exact, coefficients
from stepsolve.model.curves import T
from stepsolve.model.loads import Distributed, Force, Load, Strain
from stepsolve.model.methods import INDETERMINATE_METHODS
from stepsolve.model.problem import Problem
from stepsolve.model.structure import Member, Structure


def tie_of(structure: Structure) -> Member | None:
    """The bar between the two supports."""
    joints = [support.joint for support in structure.supports]
    member = structure.between(*joints) if len(joints) == 2 else None
    return member if member and member.is_bar else None


def follows_recipe(problem: Problem, structure: Structure, loads: Sequence[Load]) -> bool:
    """A lone rib on two pins, or level and tied, under vertical loads."""
    if structure.arch is None or len(structure.members) != 2 or len(structure.joints) != 3:
        return False
    first, crown, last = structure.arch.joints
    if set(structure.support_at) != {first, last} or any(hinge.slot for hinge in structure.hinges):
        return False
    kinds = sorted(support.kind for support in structure.supports if not support.gap and not support.normal.x)
    is_level = structure.joints[first].y == structure.joints[last].y
    is_tied = kinds == ["pin", "roller"] and is_level and structure.bars == (tie_of(structure),)
    if not is_tied and (kinds != ["pin", "pin"] or structure.bars):
        return False
    is_uneven = any(isinstance(load, Strain) and (load.difference or load.variation) for load in loads)
    if is_uneven or structure.joint_springs or not all(member.properties.bends for member in structure.members):
        return False
    named = {problem.method, *(request.method for request in problem.requests)}
    is_other_method = not named.isdisjoint(set(INDETERMINATE_METHODS) - {"consistent-deformation"})
    return all(map(_is_on_plan, loads)) and (structure.is_hinged(crown) or not is_other_method)


def sloping_places(loads: Sequence[Load]) -> list[Exact]:
    """The x of each force between the joints whose height enters its moment."""
    forces = (load for load in loads if isinstance(load, Force) and load.direction.x and not load.place.joint)
    return [force.place.point.x for force in forces if force.place.member and force.place.member.curve]


def is_spread_on_plan(loads: Sequence[Load]) -> bool:
    """Whether every distributed load is vertical, and a polynomial along the span."""
    return all(_is_on_plan(load) for load in loads if isinstance(load, Distributed))


def _is_on_plan(load: Load) -> bool:
    if isinstance(load, Distributed):
        return load.projected and not load.direction.x and coefficients(load.size, T) is not None
    return not (isinstance(load, Force) and (load.direction.x or load.is_rope))


SHAPE_QUANTITIES = {"radius": "radius", "y": "height", "angle": "slope", "funicular": "height of the funicular"}
