"""A structure seen as straight, uniform spans between nodes, with its overhangs set aside."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from stepsolve.algebra import ZERO, Exact, Vector, total
from stepsolve.mechanics.loading import Loading
from stepsolve.methods.indeterminate.movements import Imposed
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.places import Leg, Run
from stepsolve.model.structure import RIGHT, Member, Restraint, Structure, chain_name
from stepsolve.working.bodies.free_body import upward
from stepsolve.working.symmetry import Mirror, images

Applied = Force | Couple | Distributed


@dataclass(frozen=True, eq=False)
class End:
    """Where a span or an overhang meets a node."""

    joint: str
    member: Member
    name: str
    """AB for the end at A, and BA for the end at B."""

    @cached_property
    def inward(self) -> Vector:
        return self.member.away_from(self.joint).unit

    @cached_property
    def across(self) -> Vector:
        """The way that a positive end shear acts: up, or on an upright member to the right."""
        return upward(self.inward.left) if self.inward.x else RIGHT


@dataclass(frozen=True, eq=False)
class Part:
    """Members that are taken apart as one free body, with the loads on them."""

    members: tuple[Member, ...]
    ends: tuple[End, ...]
    loads: tuple[Applied, ...]

    @property
    def name(self) -> str:
        return self.ends[0].name

    @cached_property
    def joints(self) -> list[str]:
        return list(dict.fromkeys(joint for member in self.members for joint in (member.start, member.end)))


@dataclass(frozen=True, eq=False)
class Span(Part):
    """It runs from left to right, or if it is upright from the foot to the head."""

    run: Run
    curvature: Exact = ZERO
    """From heat. It is positive if it stretches the right of one who walks along the span."""

    @property
    def is_rigid(self) -> bool:
        return not self.members[0].properties.bends

    @property
    def length(self) -> Exact:
        return self.run.end

    @property
    def along(self) -> Vector:
        return self.ends[0].inward

    @property
    def rigidity(self) -> Exact:
        return self.members[0].properties.EI

    @property
    def stretches(self) -> bool:
        return self.members[0].properties.stretches

    def other(self, end: End) -> End:
        return self.ends[end is self.ends[0]]


@dataclass(eq=False)
class Knot:
    """The ends that turn together at a node."""

    joint: str
    restraint: Restraint | None
    """The support's hold on their rotation."""
    couples: list[Couple]
    ends: list[End] = field(default_factory=list)
    overhangs: list[End] = field(default_factory=list)
    spring: Restraint | None = None
    """The support's hold, if that is through a rotational spring."""
    is_sprung: bool = False
    """A spring joins it to another knot at the same joint."""

    @property
    def is_locked(self) -> bool:
        """Whether a rigid span keeps it from turning."""
        return any(not end.member.properties.bends for end in self.ends)

    @property
    def couple(self) -> Exact:
        return total(load.size for load in self.couples)

    @property
    def all_ends(self) -> list[End]:
        return [*self.ends, *self.overhangs]

    @property
    def is_pinned(self) -> bool:
        """Whether statics alone gives the moment at its one span's end."""
        return not (self.restraint or self.spring or self.is_sprung) and len(self.ends) == 1


class Skeleton:
    """`nodes` names joints that must not be passed over. With `whole`, overhangs are spans like any other.

    Given `mirrors`, only the leading one of each set of like ends need be worked.
    """

    def __init__(
        self,
        structure: Structure,
        loads: Iterable[Load],
        nodes: Collection[str] = (),
        *,
        whole: bool = False,
        mirrors: Sequence[Mirror] = (),
    ) -> None:
        self.structure, self.loading = structure, Loading(loads)
        self.imposed = Imposed(structure, self.loading.loads)
        hanging = {} if whole else _hanging(structure)
        self._held = {
            joint: [member for member in members if member not in hanging]
            for joint, members in structure.meeting.items()
        }
        self.nodes = [joint for joint, held in self._held.items() if held and (joint in nodes or self._is_node(joint))]
        if structure.is_beam:
            self.nodes.sort(key=lambda joint: float(structure.joints[joint].x))
        self._is_listed = set(self.nodes)
        self.spans = self._spans([member for member in structure.members if member not in hanging])
        self.overhangs = [self._overhang(root, member) for member, root in hanging.items() if self._held[root]]
        self.span_of = {end: span for span in self.spans for end in span.ends}
        self.joint_springs = self._working_springs()
        self.knot_of = self._knots()
        places = {joint: index for index, joint in enumerate(self.nodes)}
        self.knots = sorted(dict.fromkeys(self.knot_of.values()), key=lambda knot: places[knot.joint])
        self.mirrors, self._ends = mirrors, {(end.member, end.joint): end for end in self.knot_of}

    @cached_property
    def is_level(self) -> bool:
        """Whether this is a beam whose bending owes nothing to what happens along it."""
        sideways = (
            r.axis == "n" or (r.axis == "x" and s.stiffness) for s in self.structure.supports for r in s.restraints
        )
        return self.structure.is_beam and not any(sideways)

    def far(self, end: End) -> End:
        return self.span_of[end].other(end)

    def image(self, mirror: Mirror, end: End) -> End:
        return self._ends[mirror.members[end.member], mirror.joints[end.joint]]

    def like(self, end: End, sign: Callable[[Mirror, End], int] = lambda mirror, _: mirror.turn) -> dict[End, int]:
        """The end and its images, each with the sign of its moment or of the force that `sign` is for."""
        return images(end, self.mirrors, lambda mirror, own: (self.image(mirror, own), sign(mirror, own)))

    def leader(self, end: End) -> tuple[End, int]:
        """The end that is worked in place of this one, and the sign between their moments."""
        like = self.like(end)
        first = min(like, key=self._rank)
        return first, like[first]

    def _rank(self, end: End) -> tuple[float, ...]:
        """From the top left."""
        (x, y), (right, up) = self.structure.joints[end.joint].xy, end.inward.xy
        return x, -y, right, -up

    def leads(self, end: End) -> bool:
        return self.leader(end)[0] is end

    def leading_knot(self, knot: Knot) -> tuple[Knot, int]:
        """Likewise for a rotation. The sign is 0 where symmetry holds the joint."""
        like = images(knot, self.mirrors, lambda m, own: (self.knot_of[self.image(m, own.all_ends[0])], m.turn))
        first = min(like, key=lambda own: min(map(self._rank, own.all_ends)))
        return first, like[first]

    @cached_property
    def leading_spans(self) -> dict[Span, int]:
        """Those that are worked, with the number that each stands for."""
        spans = (span for span in self.spans if any(map(self.leads, span.ends)))
        return {span: len({self.span_of[end] for end in self.like(span.ends[0])}) for span in spans}

    def label(self, knot: Knot) -> str:
        """Its joint, or at a hinge one of its ends."""
        return knot.ends[0].name if self.structure.kinks_at(knot.joint) else knot.joint

    def stretch(self, span: Span) -> Exact:
        return total(self.imposed.stretch[member] for member in span.members)

    def _is_node(self, joint: str) -> bool:
        structure, members = self.structure, self.structure.meeting[joint]
        if joint in structure.support_at or structure.kinks_at(joint) or len(members) != 2:
            return True
        first, second = members
        heat = [
            self.imposed.curvature[first],
            self.imposed.curvature[second] * first.chord.dot(second.chord).likely_sign(),
        ]
        made = [
            (m.properties.flexure, m.properties.stretches, m.properties.EA, own)
            for m, own in zip(members, heat, strict=True)
        ]
        return first.is_bar or second.is_bar or made[0] != made[1] or bool(first.chord.cross(second.chord))

    def _spans(self, members: list[Member]) -> list[Span]:
        spans: list[Span] = []
        done: set[Member] = set()
        for member in members:
            if member not in done:
                is_forward = (member.chord.x or member.chord.y).likely_sign() > 0
                joint = member.start if is_forward else member.end
                while joint not in self._is_listed:
                    member = self._next(joint, member)
                    joint = member.other(joint)
                spans.append(self._span(joint, member))
                done.update(spans[-1].members)
        if self.structure.is_beam:
            spans.sort(key=lambda span: float(self.structure.joints[span.ends[0].joint].x))
        return spans

    def _next(self, joint: str, member: Member) -> Member:
        return next(other for other in self._held[joint] if other is not member)

    def _span(self, first: str, member: Member) -> Span:
        legs = [Leg(member, member.start != first, ZERO, member.length)]
        while (joint := legs[-1].last) not in self._is_listed:
            member = self._next(joint, member)
            legs.append(Leg(member, member.start != joint, legs[-1].end, legs[-1].end + member.length))
        ends = End(first, legs[0].member, chain_name((first, joint))), End(joint, member, chain_name((joint, first)))
        members = tuple(leg.member for leg in legs)
        curvature = self.imposed.curvature[members[0]] * (-1 if legs[0].backwards else 1)
        return Span(members, ends, self._loads(members, [leg.last for leg in legs[:-1]]), Run(tuple(legs)), curvature)

    def _overhang(self, root: str, first: Member) -> Part:
        members, joints = [first], [first.other(root)]
        for joint in joints:
            beyond = [member for member in self.structure.meeting[joint] if member not in members]
            members += beyond
            joints += [member.other(joint) for member in beyond]
        end = End(root, first, chain_name((root, joints[-1])))
        return Part(tuple(members), (end,), self._loads(members, joints))

    def _loads(self, members: Iterable[Member], joints: Iterable[str]) -> tuple[Applied, ...]:
        inside = (load for member in members for load in self.loading.on_member[member])
        return (*inside, *(load for joint in joints for load in self.loading.at_joint[joint]))

    def _knots(self) -> dict[End, Knot]:
        structure = self.structure
        knots: dict[tuple[str, int, End | None], Knot] = {}
        found: dict[End, Knot] = {}
        for end in (end for part in (*self.spans, *self.overhangs) for end in part.ends):
            group = structure.group_of(end.member, end.joint)
            key = end.joint, group, end if end in self.joint_springs else None
            if key not in knots:
                knots[key] = Knot(end.joint, None, []) if key[2] else self._knot(end.joint, group)
                knots[key].is_sprung = any(
                    own.joint == end.joint and structure.group_of(own.member, own.joint) == group
                    for own in self.joint_springs
                )
            found[end] = knots[key]
            (knots[key].ends if end in self.span_of else knots[key].overhangs).append(end)
        return found

    def _knot(self, joint: str, group: int) -> Knot:
        support = self.structure.support_at.get(joint)
        held = [r for r in support.restraints if r.axis == "m"] if support and not group else []
        first = next(index for index, own in enumerate(self.structure.ends[joint]) if own.members)
        couples = [load for load in self.loading.at_joint[joint] if isinstance(load, Couple) and group == first]
        if held and held[0] in self.structure.springs:
            return Knot(joint, None, couples, spring=held[0])
        return Knot(joint, held[0] if held else None, couples)

    def _working_springs(self) -> dict[End, Exact]:
        """The stiffness behind each span's end that turns on its joint. On an overhang, a spring changes no force."""
        stiffness = {(own.member, own.joint): own.stiffness for own in self.structure.joint_springs}
        return {end: stiffness[end.member, end.joint] for end in self.span_of if (end.member, end.joint) in stiffness}

    def beyond_spring(self, end: End) -> End | None:
        """A span's end on the joint's side of the spring at this end."""
        group = self.structure.ends[end.joint][self.structure.group_of(end.member, end.joint)].members
        fast = (own for own in self.span_of if own.joint == end.joint and own not in self.joint_springs)
        return next((own for own in fast if own.member in group), None)


def _hanging(structure: Structure) -> dict[Member, str]:
    """The members that lead only to free ends, each with the joint that it hangs from."""
    hanging: dict[Member, str] = {}
    lost: dict[str, int] = defaultdict(int)
    waiting = list(structure.joints)
    for joint in waiting:
        members = structure.meeting[joint]
        if len(members) - lost[joint] == 1 and joint not in structure.support_at and not structure.is_hinged(joint):
            last = next((member for member in members if member not in hanging), None)
            if last and not last.is_bar:
                hanging[last] = root = last.other(joint)
                lost[joint] += 1
                lost[root] += 1
                waiting.append(root)
    return hanging
