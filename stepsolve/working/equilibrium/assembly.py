"""A structure taken apart into rigid pieces and pins, with the unknown forces between them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field

from stepsolve.algebra import Vector
from stepsolve.mechanics.loading import Loading
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.structure import RIGHT, UP, Hinge, Member, Restraint, Structure, chain_name

Part = int | str
"""A rigid piece, by its index in `Structure.pieces`; or a pin, by its joint."""


@dataclass(frozen=True)
class Act:
    """One side of an unknown. It has no direction if it is a couple."""

    unknown: Unknown
    part: Part
    joint: str
    direction: Vector | None


@dataclass(eq=False)
class Unknown:
    kind: str
    """`reaction`, `pin`, or `link` for the tension in a bar or a two-force piece."""
    name: str
    """The joint, or the link's ends."""
    axis: str = ""
    acts: list[Act] = field(default_factory=list)
    is_one_of_several: bool = False
    """Another force at this joint has the plain name."""


class Assembly:
    """A pin is a part only where it needs to be: a hinge is one force on two pieces, and one piece takes its load."""

    def __init__(self, structure: Structure, loading: Loading, flat: bool) -> None:
        self.structure, self.loading, self.flat = structure, loading, flat
        self.piece_of = {member: index for index, piece in enumerate(structure.pieces) for member in piece}
        self.reactions: dict[Restraint, Unknown] = {}
        self.links: dict[Member | int, Unknown] = {}
        """By bar, or by the index of a two-force piece."""
        self.acts: dict[Part, list[Act]] = defaultdict(list)
        self.unknowns: list[Unknown] = []
        self.two_force = {n: ends for n in range(len(structure.pieces)) if (ends := self._two_force_ends(n))}
        self.host: dict[str, Part] = {}
        """The part that takes whatever is applied at each joint."""
        for joint in structure.joints:
            self._connect(joint)
        for restraint in structure.restraints:
            if not (flat and restraint.axis == "x"):
                self.reactions[restraint] = self._reaction(restraint)
        links: dict[Member | int, tuple[str, str]] = {bar: (bar.start, bar.end) for bar in structure.bars}
        for key, (start, end) in (links | self.two_force).items():
            along = (structure.joints[end] - structure.joints[start]).unit
            sides = (self.host[start], start, along), (self.host[end], end, -along)
            self.links[key] = self._add(Unknown("link", chain_name((start, end))), *sides)
        self.pieces = [index for index in range(len(structure.pieces)) if index not in self.two_force]
        self.pins = [joint for joint, host in self.host.items() if host == joint and self.acts[joint]]

    def _add(self, unknown: Unknown, *sides: tuple[Part, str, Vector | None]) -> Unknown:
        unknown.acts = [Act(unknown, *side) for side in sides]
        for act in unknown.acts:
            self.acts[act.part].append(act)
        self.unknowns.append(unknown)
        return unknown

    def groups(self, joint: str) -> list[Hinge]:
        return [group for group in self.structure.ends[joint] if group.members and not group.is_cut]

    def piece(self, group: Hinge) -> int:
        return self.piece_of[group.members[0]]

    def _two_force_ends(self, index: int) -> tuple[str, str] | None:
        structure, piece = self.structure, self.structure.pieces[index]
        if structure.is_beam or len(piece) == len(structure.members) or any(member.curve for member in piece):
            return None
        if any(hinge.is_cut for hinge in structure.hinges):
            return None
        ends = []
        for joint in self.joints_of(index):
            group = next(group for group in self.groups(joint) if self.piece(group) == index)
            support, loads = structure.support_at.get(joint), self.loading.at_joint[joint]
            is_held = support is not None and any(restraint.axis == "m" for restraint in support.restraints)
            if (
                group.slot
                or (is_held and group is structure.ends[joint][0])
                or any(isinstance(x, Couple) for x in loads)
            ):
                return None
            if support or len(group.members) < len(structure.meeting[joint]):
                ends.append(joint)
            elif loads:
                return None
        if len(ends) != 2 or any(self.loading.on_member[member] for member in piece):
            return None
        is_straight = not any(member.chord.cross(piece[0].chord) for member in piece)
        # On level feet, the whole and then one half is the shorter way for a bent piece.
        is_level = len({structure.joints[support.joint].y for support in structure.supports}) == 1
        return (ends[0], ends[1]) if is_straight or not is_level else None

    def joints_of(self, part: Part) -> list[str]:
        if isinstance(part, str):
            return [part]
        return list(dict.fromkeys(j for member in self.structure.pieces[part] for j in (member.start, member.end)))

    def _connect(self, joint: str) -> None:
        structure = self.structure
        groups = [group for group in self.groups(joint) if self.piece(group) not in self.two_force]
        pinned = [group for group in groups if not group.slot]
        is_supported = joint in structure.support_at
        is_bare = not is_supported and sum(len(g.members) for g in groups) == sum(
            not structure.is_cut(own, joint) for own in structure.meeting[joint]
        )
        # A wall behind a hinge holds only the pin, whose own balance shows that the couple is zero.
        is_walled = Restraint(joint, "m") in structure.restraints and not structure.ends[joint][0].members
        has_host = bool(pinned) and not is_walled and (len(groups) == 1 or (len(groups) == 2 and is_bare))
        self.host[joint] = host = self.piece(pinned[0]) if has_host else joint
        others = [group for group in groups if not (has_host and group is pinned[0])]
        for count, group in enumerate(others, is_supported):
            across = group.slot.left * (group.slot.left.y.likely_sign() or 1) if group.slot else None
            axes = [("n", across)] if across else [("y", UP)] if self.flat else [("x", RIGHT), ("y", UP)]
            for axis, direction in axes:
                sides = (self.piece(group), joint, direction), (host, joint, -direction)
                self._add(Unknown("pin", joint, axis, is_one_of_several=count > 0), *sides)

    def turning_part(self, joint: str) -> Part:
        """The piece that takes a couple applied at a joint."""
        return self.piece(self.groups(joint)[0])

    def _reaction(self, restraint: Restraint) -> Unknown:
        joint, unknown = restraint.joint, Unknown("reaction", restraint.joint, restraint.axis)
        if restraint.axis != "m":
            return self._add(unknown, (self.host[joint], joint, restraint.direction))
        # A wall behind a hinge holds only the pin, which needs no couple.
        return self._add(
            unknown, (self.turning_part(joint) if self.structure.ends[joint][0].members else joint, joint, None)
        )

    def joint_loads(self, part: Part, joint: str) -> list[Force | Couple]:
        return [
            load
            for load in self.loading.at_joint[joint]
            if part == (self.host[joint] if isinstance(load, Force) else self.turning_part(joint))
        ]

    def loads_on(self, part: Part) -> list[Force | Couple | Distributed]:
        members = self.structure.pieces[part] if isinstance(part, int) else ()
        inside = [load for member in members for load in self.loading.on_member[member]]
        return [*inside, *(load for joint in self.joints_of(part) for load in self.joint_loads(part, joint))]

    def outside_acts(self, parts: frozenset[Part]) -> list[Act]:
        """The unknowns that act on these parts from elsewhere, reactions first."""
        acts = [
            act
            for part in sorted(parts, key=str)
            for act in self.acts[part]
            if len(act.unknown.acts) == 1 or any(other.part not in parts for other in act.unknown.acts)
        ]
        return sorted(acts, key=lambda act: (self.structure.joints[act.joint].xy, act.direction is None))

    def acts_on_piece(self, index: int) -> list[Act]:
        """As `acts`, but a two-force piece has its own tension at each end."""
        if index not in self.two_force:
            return self.acts[index]
        return [Act(act.unknown, index, act.joint, -act.direction) for act in self.links[index].acts if act.direction]

    def outline(self, parts: Collection[Part]) -> tuple[list[Member], list[str]]:
        """The members and joints of a body made of these parts, with any link that lies wholly inside it."""
        ordered, pieces = sorted(parts, key=str), self.structure.pieces
        members = [member for part in ordered if isinstance(part, int) for member in pieces[part]]
        for key, link in self.links.items() if len(parts) > 1 else ():
            if all(act.part in parts for act in link.acts):
                members += [key] if isinstance(key, Member) else pieces[key]
        joints = [*(j for m in members for j in (m.start, m.end)), *(part for part in ordered if isinstance(part, str))]
        return members, list(dict.fromkeys(joints))
