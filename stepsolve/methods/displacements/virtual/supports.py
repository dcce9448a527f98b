"""Supports that move: by settling, by closing a gap, or as springs."""

from __future__ import annotations

from collections.abc import Iterable

from stepsolve.algebra import ZERO, Exact
from stepsolve.model.loads import Load, Settlement, SupportRotation
from stepsolve.model.structure import Restraint, Structure


def imposed(structure: Structure, loads: Iterable[Load], restraint: Restraint) -> Exact:
    """How far a support that bears is made to move along its restraint. A spring's own give is not counted."""
    support, moved = structure.support_at[restraint.joint], ZERO
    for load in loads:
        if isinstance(load, Settlement) and load.joint == restraint.joint:
            moved += load.direction.dot(restraint.direction) * load.size
        elif isinstance(load, SupportRotation) and (load.joint, "m") == (restraint.joint, restraint.axis):
            moved += load.size
    return moved - support.normal.unit.dot(restraint.direction) * support.gap if support.gap else moved


def springs(structure: Structure) -> dict[Restraint, Exact]:
    return {r: support.stiffness for support in structure.supports if support.stiffness for r in support.restraints}
