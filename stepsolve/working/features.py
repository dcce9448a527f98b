"""What sets a structure apart from one of uniform, flexible members on plain joints. A method lists those it takes."""

from __future__ import annotations

from enum import Enum

from stepsolve.model.loads import Strain
from stepsolve.working.work import Work


class Feature(Enum):
    RIGID_MEMBER = "a rigid member"
    RIGID_BAR = "a rigid bar"
    SUPPORT_SPRING = "a rotational spring at a support"
    JOINT_SPRING = "a joint that turns against a spring"
    VARYING_SECTION = "a section that varies along a member"
    GRADIENT = "a temperature gradient"
    VARYING_HEAT = "a temperature that varies along a member"


def features_of(work: Work) -> list[Feature]:
    structure, strains = work.structure, [load for load in work.loads if isinstance(load, Strain)]
    found = {
        Feature.RIGID_MEMBER: any(not own.properties.bends for own in structure.members),
        Feature.RIGID_BAR: any(not own.properties.stretches for own in structure.bars),
        Feature.SUPPORT_SPRING: any(own.rotational_stiffness for own in structure.supports),
        Feature.JOINT_SPRING: bool(structure.joint_springs),
        Feature.VARYING_SECTION: any(own.properties.variation for own in structure.members),
        Feature.GRADIENT: any(own.difference for own in strains),
        Feature.VARYING_HEAT: any(own.variation for own in strains),
    }
    return [feature for feature, is_present in found.items() if is_present]


def unsuited(work: Work, *takes: Feature) -> str | None:
    """The objection of a method that takes only these features."""
    return next((f"it cannot take {own.value}" for own in features_of(work) if own not in takes), None)
