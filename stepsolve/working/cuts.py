"""The part of a rigid piece to one side of a cut, as a free body."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from stepsolve.algebra import ZERO, Exact, Vector
from stepsolve.errors import InternalError
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.places import Leg
from stepsolve.model.structure import Member
from stepsolve.steps.terms import Known, Name, Sum
from stepsolve.working.bodies.actions import Action, Integrated, Probe, Signed, levered, probed
from stepsolve.working.bodies.bearings import is_sloping
from stepsolve.working.bodies.free_body import FreeBody, Portion, whole_members
from stepsolve.working.bodies.resultants import degree_of, on_a_cut
from stepsolve.working.equilibrium.assembly import Act
from stepsolve.working.equilibrium.writer import Statics


@dataclass(frozen=True)
class Cut:
    """A cut at x on a leg, keeping the part behind it (`keeps` -1) or the part ahead (+1).

    If x is a variable, `probe` gives it a value inside its stretch. `side` says whether a load exactly at a fixed x
    lies behind the cut (+1) or ahead of it (-1).
    """

    statics: Statics
    leg: Leg
    x: Exact
    keeps: int
    side: int
    probe: Probe
    passes_hinges: bool = False
    """Keep all of a beam to that side, so that the forces at its hinges are not needed."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "statics", self.statics.for_cuts)

    @cached_property
    def _t(self) -> Exact:
        return self.leg.t(self.x)

    @property
    def _keeps_start(self) -> bool:
        """Whether the part kept holds the member's own start."""
        return (self.keeps < 0) != self.leg.backwards

    @property
    def root(self) -> str:
        """The joint at the kept end of the member that is cut."""
        return self.leg.member.start if self._keeps_start else self.leg.member.end

    @property
    def stub(self) -> Portion:
        member = self.leg.member
        return Portion(member, *((ZERO, self._t) if self._keeps_start else (self._t, member.length)))

    @property
    def lies(self) -> int:
        """-1 if what is kept of the cut member is to the left of the cut, and +1 if to the right."""
        return self.leg.member.chord.x.likely_sign() * (-1 if self._keeps_start else 1)

    @cached_property
    def point(self) -> Vector:
        return self.leg.member.axis.point(self._t)

    @cached_property
    def tangent(self) -> Vector:
        """The way that the run is walked."""
        return self.leg.member.axis.tangent(self._t) * (-1 if self.leg.backwards else 1)

    @cached_property
    def members(self) -> list[Member]:
        """The members kept whole."""
        structure, cut = self.statics.structure, self.leg.member
        found: dict[Member, None] = {}
        waiting = [(cut, self.root)]
        while waiting:
            member, joint = waiting.pop()
            rigid = structure.ends[joint][structure.group_of(member, joint)].members
            for other in structure.meeting[joint] if self.passes_hinges else rigid:
                if other is cut and member is not cut:
                    raise InternalError(f"one cut through {cut.name} does not part a closed ring")
                if other is not member and other not in found:
                    found[other] = None
                    waiting.append((other, other.other(joint)))
        return list(found)

    @cached_property
    def joints(self) -> list[str]:
        return list(dict.fromkeys([self.root, *(j for member in self.members for j in (member.start, member.end))]))

    @cached_property
    def _held(self) -> tuple[list[Act], list[Force | Couple]]:
        """The unknowns and the loads at the joints. A pin is kept too, if that needs no force not yet found."""
        assembly, found = self.statics.assembly, self.statics.found
        ends = [(self.leg.member, self.root), *((own, joint) for own in self.members for joint in (own.start, own.end))]
        joints = dict.fromkeys(joint for own, joint in ends if not self.statics.structure.is_cut(own, joint))
        piece = assembly.piece_of[self.leg.member]
        if self.passes_hinges:
            reactions = [unknown.acts[0] for unknown in assembly.reactions.values() if unknown.name in joints]
            return reactions, [load for joint in self.joints for load in self.statics.loading.at_joint[joint]]
        acts = [act for act in assembly.acts_on_piece(piece) if act.joint in joints]
        loads = [load for joint in joints for load in assembly.joint_loads(piece, joint)]
        for pin in dict.fromkeys(act.joint for act in acts if act.unknown not in found):
            own = {act.unknown for act in acts if act.joint == pin and act.direction}
            beyond = [act for act in assembly.acts[pin] if act.unknown not in own]
            if assembly.host[pin] == pin and all(act.unknown in found for act in beyond):
                acts = [act for act in acts if act.unknown not in own] + beyond
                loads += assembly.joint_loads(pin, pin)
        return acts, loads

    @property
    def acts(self) -> list[Act]:
        return self._held[0]

    @cached_property
    def loads(self) -> list[Force | Couple | Distributed]:
        on_member, here = self.statics.loading.on_member, self._t.substitute(self.probe)
        kept: list[Force | Couple | Distributed] = [*self._held[1], *(x for m in self.members for x in on_member[m])]
        way = -1 if self._keeps_start else 1
        for load in on_member[self.leg.member]:
            if not isinstance(load, Distributed):
                if (order := (load.place.t - here).sign()) == way or (not order and self.side == -self.keeps):
                    kept.append(load)
            elif way < 0 and load.start < here:
                kept.append(load if load.end <= here else replace(load, end=self._t))
            elif way > 0 and load.end > here:
                kept.append(load if load.start >= here else replace(load, start=self._t))
        return kept

    @property
    def effort(self) -> float:
        """Roughly how much there is to write, counting forces that would first have to be found."""
        spread = [load for load in self.loads if isinstance(load, Distributed)]
        patches = len({load.entry or id(load) for load in spread})
        found = self.statics.found
        # Once one reaction has been found the others come cheaply, but a pin force needs a free body of its own.
        prices = {"reaction": 1.3 if found else 2.5, "link": 2.5, "pin": 4}
        held = sum(bool(found[a.unknown].value) if a.unknown in found else prices[a.unknown.kind] for a in self.acts)
        bends = sum(bool(member.chord.cross(self.leg.member.chord)) for member in self.members)
        cut = [load for load in spread if load.member is self.leg.member]
        trapezoids = sum(bool(degree_of([load]) and self._far_intensity(load)) for load in cut)
        return len(self.loads) - len(spread) + patches + held + trapezoids * 1.5 + bends / 2

    def _far_intensity(self, load: Distributed) -> Exact:

        return load.size.at(T, load.start if self._keeps_start else load.end)

    def body(self, forces: Mapping[str, Name | Known]) -> FreeBody:
        """With N, V and M on the cut face in their positive senses, for those that `forces` names."""
        statics = self.statics
        spread = [load for load in self.loads if isinstance(load, Distributed)]
        actions: list[Action | Integrated] = [
            *(statics.action(act) for act in self.acts if statics.found[act.unknown].value),
            *(statics.point_action(load) for load in self.loads if not isinstance(load, Distributed)),
            *on_a_cut(statics.work, map(self._per_length, spread), self.probe, statics.force),
        ]
        here = complex(*probed(self.point, self.probe))
        actions.sort(
            key=lambda a: self.keeps * abs(complex(*probed(a.point, self.probe)) - here) if isinstance(a, Action) else 0
        )
        face = [self.on_face(kind, force) for kind, force in forces.items()]
        ordered = [*actions, *face] if self.keeps < 0 else [*face, *actions]
        return FreeBody(
            [*whole_members(self.members), self.stub], self.joints, ordered, spread, self.probe, self.tangent
        )

    @property
    def on_plan(self) -> list[Distributed]:
        """Loads per horizontal length on a sloping member that is cut at a varying place."""
        member = self.leg.member
        if not self.probe or member.curve or not is_sloping(member.chord):
            return []
        spread = (load for load in self.loads if isinstance(load, Distributed) and load.projected)
        return [load for load in spread if load.member is member and self._t in (load.start, load.end)]

    def _per_length(self, load: Distributed) -> Distributed:
        if load not in self.on_plan:
            return load
        whole = replace(load, start=ZERO, end=load.member.length)
        return replace(load, size=load.size * whole.spread, projected=False)

    def moments(self, body: FreeBody) -> Sum:
        """About the cut. On a sloping member, a force in line with it turns by its part across it."""
        if self.leg.member.curve or not is_sloping(self.tangent):
            return body.moments(self.point)
        terms: list[Signed] = []
        for action in body.actions:
            arm = action.point - self.point if isinstance(action, Action) and action.direction else None
            if arm is None or arm.cross(self.tangent):
                terms += action.about(self.point, self.probe)
            elif reach := arm.dot(self.tangent):
                terms += [
                    levered(part, reach, self.probe)
                    for part in action.along(self.tangent.left, self.probe, self.tangent)
                ]
        return Sum(tuple(terms))

    def summed(self, kind: str, sign: int = 1) -> Sum:
        """N, V or M at the cut in the signs of the problem file, times `sign`, as the sum of the forces on the part."""
        body = self.body({})
        if self.keeps > 0:
            body.actions.reverse()
        parts = self.moments(body) if kind == "M" else body.forces(self.tangent if kind == "N" else -self.tangent.left)
        return Sum(tuple((own * self.keeps * sign, part) for own, part in parts.terms))

    def on_face(self, kind: str, force: Name | Known) -> Action:
        outward, label = self.tangent * -self.keeps, (force.name if isinstance(force, Known) else force,)
        looks = probed(outward, self.probe)
        if kind == "M":
            return Action(self.point, force, None, -self.keeps, label, "reaction", beside=looks)
        if kind == "N":
            return Action(self.point, force, outward, label=label, style="reaction", pulls=True)
        across = -outward.left * self.statics.work.notation.shear_sign
        return Action(self.point, force, across, label=label, style="reaction", beside=looks)
