"""Displacements that a support fixes, which need no method."""

from __future__ import annotations

from stepsolve.algebra import ZERO
from stepsolve.mechanics.deflection import imposed
from stepsolve.methods.deflections.targets import Target
from stepsolve.model.structure import AXES, Restraint
from stepsolve.steps.terms import Amount, Glyph, Known, Name, Num, Sum, row
from stepsolve.working.work import Work


def bears(work: Work, restraint: Restraint) -> bool:
    """False for a support whose gap stays open."""
    has_gap = work.structure.support_at[restraint.joint].gap is not None and work.equilibrium.redundancy
    return not has_gap or bool(work.statics.reactions([restraint])[restraint].value)


def restraint_of(work: Work, target: Target) -> Restraint | None:
    structure, place = work.structure, target.place
    support = structure.support_at.get(place.joint or "")
    if support is None or (place.member and (target.axis != "m" or structure.group_of(place.member, support.joint))):
        return None
    is_sprung = any((own.member, own.joint) == (place.member, place.joint) for own in structure.joint_springs)
    if target.axis == "m" and (is_sprung or not structure.ends[support.joint][0].members):
        return None
    held = (r for r in support.restraints if r.axis == target.axis and (r.axis == "m" or r.direction == AXES[r.axis]))
    return next((restraint for restraint in held if bears(work, restraint)), None)


def is_direct(work: Work, target: Target) -> bool:
    return restraint_of(work, target) is not None or (target.axis == "x" and work.equilibrium.flat)


def support_movement(work: Work, restraint: Restraint, name: Name) -> Known:
    """Write how far a support moves. The reaction of a spring must have been found."""
    moved, stiffness = imposed(work.structure, work.loads, restraint), work.structure.springs.get(restraint)
    if stiffness is None:
        return work.compute(name, Amount(moved, name.measure))
    reaction = work.statics.reactions([restraint])[restraint]
    sinking = (-reaction.value.likely_sign() or 1, reaction.magnitude / stiffness)
    if moved:
        return work.compute(name, Sum(((1, Num(moved)), sinking)))
    return work.compute(name, row("-", reaction.name, "/", Glyph("k")), Sum((sinking,)))


def direct(work: Work, target: Target) -> Known:
    restraint = restraint_of(work, target)
    if restraint is None:
        work.begin(target.title(work.structure), "No load acts along the beam, and bending does not stretch it.")
        target.introduce(work)
        return work.compute(target.name(work), ZERO)
    if restraint in work.structure.springs:
        work.statics.reactions([restraint])
        reason = f"The spring gives way by its {'moment' if restraint.axis == 'm' else 'force'} over its stiffness."
    elif imposed(work.structure, work.loads, restraint):
        reason = "The joint moves with its support."
    else:
        reason = "The support prevents it."
    work.begin(target.title(work.structure), reason)
    return support_movement(work, restraint, target.name(work))
