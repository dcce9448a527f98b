"""The forces in a symmetric structure, read from those of its half or quarter."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.algebra import ZERO
from stepsolve.methods.indeterminate.flexibility.halves import Half
from stepsolve.methods.indeterminate.flexibility.superposed import Superposed
from stepsolve.model.loads import Couple
from stepsolve.model.places import Run
from stepsolve.model.redundants import EndForce, EndMoment, Redundant
from stepsolve.model.requests import INTERNAL_FORCES
from stepsolve.model.structure import Member, Restraint
from stepsolve.steps.terms import Known
from stepsolve.working.bending import sign_rule, walked
from stepsolve.working.cuts import Cut
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.releases import Released, name_of
from stepsolve.working.symmetry import Mirror, images, kind_of_symmetry
from stepsolve.working.work import Work

End = tuple[Member, str]


class Mirrored(Superposed):
    """`part` is the statics of the half, whose redundants, `used`, are known. `released` is for the whole."""

    def __init__(self, work: Work, half: Half, part: Statics, used: Sequence[Redundant], released: Released) -> None:
        self._half, self.part, self._inside = half, part, dict[tuple[str, End], tuple[int, Known]]()
        self.work, self.used = work, used
        found = self._reactions(released)
        asked = (own.kind in (*INTERNAL_FORCES, "diagrams") for own in work.problem.requests)
        if any(asked) and (corners := self._corners()):
            part.find(act.unknown for member, joint in corners for act in self._cut(member, joint).acts)
            work.begin("Moments at the joints", sign_rule(work.structure, (member for member, _ in corners)))
            for end in corners:
                self._find("M", end)
        with work.folded():
            for own in (own for own in released.redundants if isinstance(own, EndMoment)):
                sign, known = self._find(getattr(own, "kind", "M"), (own.member, own.joint))
                found[own] = known.times(
                    sign * (1 if isinstance(own, EndForce) else walked(work.structure, own.member))
                )
        super().__init__(work, released, found)

    def _reactions(self, released: Released) -> dict[Redundant, Known]:
        """Those of the half, and their images. Three alone are left to the statics of the whole."""
        work, half, found = self.work, self._half, dict[Redundant, Known]()
        whole = work.structure
        own = [r for r in whole.restraints if r in half.structure.restraints]
        if len(whole.restraints) == 3 and not any(isinstance(r, Restraint) for r in released.redundants):
            for restraint in whole.restraints:
                if not images(restraint, half.mirrors, lambda mirror, r: mirror.reaction(whole, r))[restraint]:
                    found[restraint] = Known(name_of(work, restraint), ZERO)
            work.quote("By symmetry, {}.", *found.values())
            return found
        quoted = []
        for restraint, known in self.part.reactions(own).items():
            like = images(restraint, half.mirrors, lambda mirror, r: mirror.reaction(whole, r))
            if restraint.joint in half.faces:
                work.say_once("The support at {} holds both halves.", restraint.joint)
                known = work.compute(name_of(work, restraint), 2 * known if like[restraint] else 0)
            found[restraint] = known
            for image, sign in list(like.items())[1:]:
                found[image] = known.passed_to(name_of(work, image), sign or 1)
                quoted.append(found[image])
        work.quote(f"By {kind_of_symmetry(half.mirrors)}, {{}}.", *quoted)
        return found

    def _corners(self) -> list[End]:
        """The rigid ends in the half at which no reaction has given the moment."""
        whole, half = self.work.structure, self._half
        ends = [(member, joint) for member, own in half.members.items() for joint in (own.start, own.end)]
        return [
            (m, joint)
            for m, joint in ends
            if joint in whole.joints and len(whole.ends[joint][whole.group_of(m, joint)].members) > 1
        ]

    def _leader(self, kind: str, end: End) -> tuple[End, int]:
        """The like end in the half, and the sign between their forces."""

        def reflect(mirror: Mirror, own: End) -> tuple[End, int]:
            sign = {"N": 1, "V": -1, "M": 1 if mirror.reverses(own[0]) else -1}[kind]
            return (mirror.members[own[0]], mirror.joints[own[1]]), sign * mirror.sign

        half, like = self._half, images(end, self._half.mirrors, reflect)
        first = next(own for own in like if own[0] in half.members and own[1] in half.structure.joints)
        return first, like[first] or 1

    def _find(self, kind: str, end: End) -> tuple[int, Known]:
        """A sign and a result whose product is the force, in the signs of the problem file."""
        (member, joint), sign = self._leader(kind, end)
        if (kind, (member, joint)) not in self._inside:
            whole, cut = self.work.structure, self._cut(member, joint)
            self.part.find(act.unknown for act in cut.acts)
            way = walked(whole, member) if kind == "M" else 1
            name = name_of(self.work, EndMoment(member, joint) if kind == "M" else EndForce(member, joint, kind))
            self._inside[kind, (member, joint)] = way, (known := self.work.compute(name, cut.summed(kind, way)))
            others = [own for own in whole.meeting[joint] if own is not member]
            is_plain = len(others) == 1 and Restraint(joint, "m") not in whole.restraints
            if kind == "M" and is_plain and joint not in self._half.faces and not self._has_couple(joint):
                self._inside[kind, (others[0], joint)] = (
                    way * (1 if (member.start == joint) != (others[0].start == joint) else -1),
                    known,
                )
        way, known = self._inside[kind, (member, joint)]
        return sign * way, known

    def _has_couple(self, joint: str) -> bool:
        return any(isinstance(load, Couple) and load.place.joint == joint for load in self._half.loads)

    def _cut(self, member: Member, joint: str) -> Cut:
        """Just inside an end of the half, on a side whose forces are known if there is one."""
        (leg,) = Run.of_member(self._half.members[member]).legs
        cuts = [
            Cut(self.part, leg, leg.member.t_at(joint), keeps, 1 if joint == leg.first else -1, {}) for keeps in (-1, 1)
        ]
        return min(cuts, key=lambda own: (sum(act.unknown not in self.part.found for act in own.acts), own.effort))

    def known_inside(self, kind: str, member: Member, joint: str) -> tuple[int, Known] | None:
        leader, _ = self._leader(kind, (member, joint))
        if kind == "M" and (kind, leader) in self._inside and not self._has_couple(leader[1]):
            return self._find(kind, (member, joint))
        return super().known_inside(kind, member, joint)
