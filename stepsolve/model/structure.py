"""Joints, members, bars, supports and hinges: one model for beams, trusses, frames and arches."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from stepsolve.algebra import ONE, ZERO, Exact, Vector, symbol
from stepsolve.model.curves import ArchShape, Axis, Straight

RIGHT, UP, OUT = Vector.of(1, 0), Vector.of(0, 1), Vector.of(0, 0, 1)
LEFT, DOWN = -RIGHT, -UP
AXES = {"x": RIGHT, "y": UP, "z": OUT}


def chain_name(joints: Iterable[str]) -> str:
    """`ABC` or `U1L2`, with hyphens where the names would otherwise run together."""
    names = list(joints)
    plain = all(name[0].isalpha() and not any(map(str.isalpha, name[1:])) for name in names)
    return ("" if plain else "-").join(names)


ALONG = symbol("x")
"""In a section or a temperature that varies, the distance along the member as the file names it."""


@dataclass(frozen=True)
class Variation:
    """How a section varies along a member."""

    formulas: tuple[tuple[str, Exact], ...]
    """Each property that varies, as a formula in `ALONG`."""
    origin: str
    distance: Exact
    """`ALONG` in terms of the member's own parameter."""


@dataclass(frozen=True)
class Properties:
    """What a member is made of. Whatever the file leaves out is the symbol E, I or A."""

    E: Exact = field(default_factory=lambda: symbol("E"))
    I: Exact = field(default_factory=lambda: symbol("I"))  # noqa: E741 - the field's own letter
    A: Exact = field(default_factory=lambda: symbol("A"))
    EI: Exact = field(default_factory=lambda: symbol("E") * symbol("I"))
    EA: Exact = field(default_factory=lambda: symbol("E") * symbol("A"))
    alpha: Exact | None = None
    stretches: bool = False
    """Whether axial strain counts: for a bar unless it is rigid, and for a member only if A or EA is given."""
    given: frozenset[str] = frozenset()
    """Which of E, I, A, EI, EA and alpha the file states."""
    section: tuple[tuple[str, Exact], ...] = ()
    """The sizes that I and A were worked out from, such as (("diameter", d), ("wall", t))."""
    secant: bool = False
    """On an arch, I is that at the crown and grows as sec θ."""
    bends: bool = True
    """False if it is rigid. Its EI is then only a stand-in, as is the EA of a bar that does not stretch."""
    depth: Exact | None = None
    Z: Exact | None = None
    """The elastic section modulus."""
    variation: Variation | None = None
    """The other fields then hold the values at one end, but a bar's EA is that of a uniform bar as stiff."""
    tension_only: bool = False

    def along(self, name: str) -> Exact:
        """A property as a formula in the member's own parameter."""
        if self.variation and (formula := dict(self.variation.formulas).get(name)):
            return formula.at(ALONG, self.variation.distance)
        value: Exact = getattr(self, name)
        return value

    def taper(self, name: str) -> Exact:
        """What EI or EA is multiplied by along the member."""
        return self.along(name) / getattr(self, name) if self.variation else ONE

    @property
    def flexure(self) -> tuple[object, ...]:
        """Equal for members that bend as one."""
        return self.EI, self.bends, self.variation


@dataclass(frozen=True, eq=False)
class Member:
    """A bending member or a bar, walked from `start` to `end`."""

    start: str
    end: str
    start_point: Vector
    end_point: Vector
    is_bar: bool = False
    properties: Properties = field(default_factory=Properties)
    curve: Axis | None = None

    @cached_property
    def name(self) -> str:
        return chain_name((self.start, self.end))

    @cached_property
    def chord(self) -> Vector:
        return self.end_point - self.start_point

    @cached_property
    def axis(self) -> Axis:
        return self.curve or Straight(self.start_point, self.end_point)

    @property
    def length(self) -> Exact:
        """The end of the axis's parameter: the length, but on an arch the horizontal span."""
        return self.axis.extent

    def other(self, joint: str) -> str:
        return self.end if joint == self.start else self.start

    def t_at(self, joint: str) -> Exact:
        return ZERO if joint == self.start else self.length

    def away_from(self, joint: str) -> Vector:
        """The chord, pointing from `joint` to the other end."""
        return self.chord if joint == self.start else -self.chord

    def __repr__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Restraint:
    """One component of a support's reaction."""

    joint: str
    axis: str
    """"x", "y" or "z"; "m" for a couple; "n" for a force along a sloping `direction`."""
    direction: Vector = field(default=Vector(ZERO, ZERO), compare=False)
    """The unit vector of a positive reaction. Along an axis, it is that axis whichever way the support faces."""


@dataclass(frozen=True)
class Support:
    joint: str
    kind: str
    """`pin`, `roller`, `fixed`, `guide`, `spring`, `elastic` with a rotational spring, or else `links`."""
    restraints: tuple[Restraint, ...]
    normal: Vector = UP
    """The way a roller, guide or spring faces."""
    stiffness: Exact | None = None
    gap: Exact | None = None
    rotational_stiffness: Exact | None = None

    def spring(self, restraint: Restraint) -> Exact | None:
        """The stiffness behind one of its restraints, unless that is firm."""
        return self.rotational_stiffness if restraint.axis == "m" else self.stiffness

    @property
    def mount(self) -> str:
        """The kind that it would be without a rotational spring."""
        is_mounted = self.rotational_stiffness and len(self.restraints) > 1
        return self.without([Restraint(self.joint, "m")]).kind if is_mounted else self.kind

    def without(self, gone: Collection[object]) -> Support:
        """What is left when some restraints are released. It may hold nothing."""
        kept = tuple(restraint for restraint in self.restraints if restraint not in gone)
        if len(kept) == len(self.restraints):
            return self
        axes = "".join(restraint.axis for restraint in kept)
        is_space = any(restraint.axis == "z" for restraint in self.restraints)
        kinds = {"xy": "pin"} | dict.fromkeys("xyn", "roller") | dict.fromkeys(("xm", "ym", "m"), "guide")
        kind = "links" if is_space else kinds.get(axes, "links")
        coil = self.rotational_stiffness if "m" in axes else None
        stiffness, normal = (self.stiffness, kept[0].direction) if axes.strip("m") else (None, self.normal)
        kind = "elastic" if coil else "spring" if stiffness else kind
        return Support(self.joint, kind, kept, normal, stiffness, self.gap, coil)


@dataclass(frozen=True)
class Hinge:
    """Member ends that stay rigid among themselves but turn freely on the pin at `joint`."""

    joint: str
    members: tuple[Member, ...]
    slot: Vector | None = None
    """The direction in which the pin slides in these members."""
    is_cut: bool = False
    """There is no pin at all: a closed ring has been opened here."""


@dataclass(frozen=True)
class JointSpring:
    """A member's end that turns on its joint against a spring. To statics, the joint is rigid."""

    member: Member
    joint: str
    stiffness: Exact


@dataclass(frozen=True, eq=False)
class Structure:
    joints: Mapping[str, Vector]
    members: tuple[Member, ...] = ()
    bars: tuple[Member, ...] = ()
    supports: tuple[Support, ...] = ()
    hinges: tuple[Hinge, ...] = ()
    line: tuple[str, ...] = ()
    """The joints of the beam or arch from left to right, if there is one. x coordinates refer to it."""
    arch: ArchShape | None = None
    is_space: bool = False
    joint_springs: tuple[JointSpring, ...] = ()

    @property
    def is_truss(self) -> bool:
        return not self.members

    @property
    def is_beam(self) -> bool:
        """A straight level beam and nothing else."""
        return not self.bars and not self.arch and len(self.line) == len(self.members) + 1

    @cached_property
    def restraints(self) -> tuple[Restraint, ...]:
        return tuple(restraint for support in self.supports for restraint in support.restraints)

    @cached_property
    def support_at(self) -> Mapping[str, Support]:
        return {support.joint: support for support in self.supports}

    @cached_property
    def meeting(self) -> Mapping[str, tuple[Member, ...]]:
        """The members and bars at each joint."""
        found: dict[str, list[Member]] = {joint: [] for joint in self.joints}
        for member in (*self.members, *self.bars):
            found[member.start].append(member)
            found[member.end].append(member)
        return {joint: tuple(members) for joint, members in found.items()}

    def between(self, first: str, second: str) -> Member | None:
        return next((member for member in self.meeting[first] if member.other(first) == second), None)

    @cached_property
    def ends(self) -> Mapping[str, tuple[Hinge, ...]]:
        """At each joint, the groups of bending members that turn together.

        The first group holds the members that no hinge releases, and may be empty. A support's couple acts on it.
        """
        hinges: dict[str, list[Hinge]] = {joint: [] for joint in self.joints}
        for hinge in self.hinges:
            hinges[hinge.joint].append(hinge)
        groups = {}
        for joint, released in hinges.items():
            taken = {member for hinge in released for member in hinge.members}
            rest = tuple(member for member in self.meeting[joint] if not member.is_bar and member not in taken)
            groups[joint] = (Hinge(joint, rest), *released)
        return groups

    def group_of(self, member: Member, joint: str) -> int:
        """The index in `ends[joint]` of the group that holds this end of `member`."""
        return next(index for index, group in enumerate(self.ends[joint]) if member in group.members)

    def is_hinged(self, joint: str) -> bool:
        return sum(bool(group.members) for group in self.ends[joint]) > 1

    def kinks_at(self, joint: str) -> bool:
        """Whether the members there can turn by different amounts."""
        return self.is_hinged(joint) or any(spring.joint == joint for spring in self.joint_springs)

    @cached_property
    def springs(self) -> Mapping[Restraint, Exact]:
        """The stiffness behind each restraint that gives."""
        return {r: k for support in self.supports for r in support.restraints if (k := support.spring(r))}

    def is_cut(self, member: Member, joint: str) -> bool:
        return not member.is_bar and self.ends[joint][self.group_of(member, joint)].is_cut

    @cached_property
    def pieces(self) -> tuple[tuple[Member, ...], ...]:
        """The sets of members that are rigidly joined, in the order of the file."""
        owner: dict[Member, int] = {}
        for first in self.members:
            waiting, number = [first], len(owner)
            while waiting:
                if (member := waiting.pop()) not in owner:
                    owner[member] = number
                    for joint in (member.start, member.end):
                        waiting += self.ends[joint][self.group_of(member, joint)].members
        pieces: dict[int, list[Member]] = {}
        for member in self.members:
            pieces.setdefault(owner[member], []).append(member)
        return tuple(map(tuple, pieces.values()))

    @property
    def noun(self) -> str:
        """What a textbook calls it."""
        if self.is_truss:
            return "truss"
        if self.arch:
            return "arch"
        ends = [point.xy for member in self.members for point in (member.start_point, member.end_point)]
        is_steep = any(abs(float(member.chord.y)) > abs(float(member.chord.x)) * 1.001 for member in self.members)
        unbranched = len(set(ends)) == len(self.members) + 1 and all(len(m) <= 2 for m in self.meeting.values())
        can_thrust = sum(restraint.axis == "x" for restraint in self.restraints) > 1 and not self.line
        bent = unbranched and not is_steep and not can_thrust and not self.bars and not self.hinges
        curved = any(member.curve for member in self.members)
        return "beam" if (bent and not curved) or (self.line and len(self.supports) and self._line_bears) else "frame"

    @property
    def _line_bears(self) -> bool:
        return not self.bars and all(support.joint in self.line for support in self.supports)
