"""The structure that is left when redundants are released, and the loads that stand for them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property

from stepsolve.algebra import ONE, Exact
from stepsolve.model.loads import Couple, Force, Load
from stepsolve.model.places import Place
from stepsolve.model.redundants import EndForce, EndMoment, Redundant
from stepsolve.model.structure import Hinge, Member, Restraint, Structure, chain_name
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.terms import ANTICLOCKWISE, TENSION, Glyph, Name
from stepsolve.working.bending import member_sense, walked
from stepsolve.working.phrases import force_glyph, sense_of
from stepsolve.working.work import Work


class Released:
    def __init__(self, whole: Structure, redundants: Sequence[Redundant]) -> None:
        self.whole, self.redundants = whole, redundants

    @cached_property
    def hinged(self) -> Structure:
        """With a hinge or a cut for each redundant moment, but all its supports and bars."""
        moments = [own for own in self.redundants if type(own) is EndMoment]
        hinges = [
            replace(hinge, members=tuple(m for m in hinge.members if EndMoment(m, hinge.joint) not in moments))
            for hinge in self.whole.hinges
        ]
        hinges += [Hinge(own.joint, (own.member,), is_cut=is_cut(own, self.redundants)) for own in moments]
        return replace(self.whole, hinges=tuple(hinges))

    @cached_property
    def structure(self) -> Structure:
        """Determinate. A support that held nothing but bars which are now cut is left out with its joint."""
        whole, gone = self.whole, set(self.redundants)
        joints = {joint: point for joint, point in whole.joints.items() if not gone.issuperset(whole.meeting[joint])}
        supports = (support.without(gone) for support in whole.supports if support.joint in joints)
        bars = tuple(bar for bar in whole.bars if bar not in gone)
        return replace(self.hinged, joints=joints, bars=bars, supports=tuple(own for own in supports if own.restraints))

    def loads(self, redundant: Redundant, size: Exact = ONE) -> list[Load]:
        if isinstance(redundant, Restraint):
            place = Place.at_joint(self.whole, redundant.joint)
            return [Couple(place, size) if redundant.axis == "m" else Force(place, size, redundant.direction)]
        if isinstance(redundant, Member):
            ends = [joint for joint in (redundant.start, redundant.end) if joint in self.structure.joints]
            return [Force(Place.at_joint(self.whole, j), size, redundant.away_from(j).unit) for j in ends]
        member, joint = redundant.member, redundant.joint
        group = self.whole.ends[joint][self.whole.group_of(member, joint)].members
        sprung = {own.member for own in self.whole.joint_springs if own.joint == joint}
        partner = min((own for own in group if EndMoment(own, joint) not in self.redundants), key=sprung.__contains__)
        if isinstance(redundant, EndForce):
            outward = member.axis.tangent(member.t_at(joint)) * (1 if joint == member.end else -1)
            way = outward if redundant.kind == "N" else -outward.left
            return [Force(Place.on(own, own.t_at(joint)), size, way * n) for own, n in ((member, 1), (partner, -1))]
        couple = size * turn_of(self.whole, redundant)
        return [
            Couple(Place.on(own, own.t_at(joint)), couple * sign, is_internal=True)
            for own, sign in ((member, 1), (partner, -1))
        ]

    def outside(self, redundant: Redundant) -> dict[Restraint, Exact]:
        """The reactions, for a unit redundant, of supports that the released structure does not have."""
        if isinstance(redundant, Restraint):
            return {redundant: ONE}
        ends = (redundant.start, redundant.end) if isinstance(redundant, Member) else ()
        return {
            restraint: share
            for joint in ends
            if joint not in self.structure.joints and isinstance(redundant, Member)
            for restraint in self.whole.support_at[joint].restraints
            if (share := -redundant.away_from(joint).unit.dot(restraint.direction))
        }


def turn_of(structure: Structure, moment: EndMoment) -> int:
    """+1 if a positive moment acts anticlockwise on the member's end."""
    return walked(structure, moment.member) * (1 if moment.joint == moment.member.end else -1)


def cut_at(end: EndMoment) -> list[EndMoment]:
    """The three forces that a cut releases."""
    return [EndForce(end.member, end.joint, "N"), EndForce(end.member, end.joint, "V"), end]


def is_cut(end: EndMoment, redundants: Collection[Redundant]) -> bool:
    return EndForce(end.member, end.joint, "N") in redundants


def name_of(work: Work, redundant: Redundant) -> Name:
    if isinstance(redundant, Member):
        return work.name(Glyph("F", redundant.name), FORCE, TENSION)
    if isinstance(redundant, Restraint):
        glyph = force_glyph(work.notation, redundant.joint, redundant.axis)
        if redundant.axis == "m":
            return work.name(glyph, MOMENT, ANTICLOCKWISE)
        return work.name(glyph, FORCE, None if redundant.direction.z else sense_of(redundant.direction))
    member, joint = redundant.member, redundant.joint
    support = work.structure.support_at.get(joint)
    is_plain = len(work.structure.meeting[joint]) == 2 and not (
        support and any(r.axis == "m" for r in support.restraints)
    )
    label = joint if is_plain else chain_name((joint, member.other(joint)))
    if isinstance(redundant, EndForce):
        letter = work.notation.shear if redundant.kind == "V" else "N"
        glyph = Glyph(letter, chain_name((joint, member.other(joint))))
        return work.name(glyph, FORCE, TENSION if redundant.kind == "N" else None)
    return work.name(Glyph("M", label), MOMENT, member_sense(work.structure, member))
