"""The lines about which a structure and its loads are symmetric or antisymmetric."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from stepsolve.algebra import ONE, ZERO, Exact, LinearSystem, Vector
from stepsolve.mechanics.loading import Resultant, resultant
from stepsolve.model.curves import T
from stepsolve.model.given import Given
from stepsolve.model.loads import Couple, Distributed, Force, Load, Settlement, Strain, SupportRotation
from stepsolve.model.places import Place
from stepsolve.model.structure import AXES, Member, Restraint, Structure
from stepsolve.steps.prose import Text, say
from stepsolve.working.work import Work, recorded

Item = TypeVar("Item", bound=Hashable)


@dataclass(frozen=True, eq=False)
class Mirror:
    """A reflection that carries the structure onto itself, and its loads onto `sign` times themselves."""

    axis: str
    """The coordinate that it reverses: "x" for an upright centre line."""
    at: Exact
    joints: Mapping[str, str]
    members: Mapping[Member, Member]
    sign: int = 1
    has_supports: bool = True
    """Otherwise it is the reactions, taken as loads, that it carries over."""
    is_shared: bool = False
    """The loads are antisymmetric only once each side load is shared between the ends of its beam."""

    def point(self, point: Vector) -> Vector:
        return replace(point, **{self.axis: self.at * 2 - point.along(self.axis)})

    def vector(self, vector: Vector) -> Vector:
        """The force or the movement at the image of a point."""
        return replace(vector, **{self.axis: -vector.along(self.axis)}) * self.sign

    @property
    def turn(self) -> int:
        """What a couple or a rotation is multiplied by."""
        return -self.sign

    def side(self, point: Vector) -> int:
        """-1 in the half that is worked, which is the left or the top one, and 0 on the line."""
        return (point.along(self.axis) - self.at).likely_sign() * (1 if self.axis == "x" else -1)

    def reverses(self, member: Member) -> bool:
        """Whether the member's image is named from the other end."""
        return self.members[member].start != self.joints[member.start]

    def reaction(self, structure: Structure, restraint: Restraint) -> tuple[Restraint, int] | None:
        """The reaction that mirrors this one, and the sign between them."""
        support = structure.support_at.get(self.joints[restraint.joint]) if self.has_supports else None
        image = next((own for own in (support.restraints if support else ()) if own.axis == restraint.axis), None)
        if image is None or image.axis == "m":
            return (image, self.turn) if image else None
        share = self.vector(restraint.direction).dot(image.direction)
        return (image, share.likely_sign()) if share in (1, -1) else None

    def loads(self, structure: Structure, loads: Iterable[Load]) -> Iterator[Load]:
        """Sharing a side load changes only the thrust in a beam that does not stretch."""
        for load in loads:
            joint = load.place.joint if self.is_shared and isinstance(load, Force) and not load.place.member else None
            if (
                joint
                and isinstance(load, Force)
                and not load.direction.cross(AXES[self.axis])
                and self._is_strutted(structure, joint)
            ):
                ends = (Place.at_joint(structure, own) for own in (joint, self.joints[joint]))
                yield from (replace(load, place=place, size=load.size / 2) for place in ends)
            else:
                yield load

    def _is_strutted(self, structure: Structure, joint: str) -> bool:
        """Whether members that do not stretch run straight from a joint to its image, past no support."""
        goal, way = (
            self.joints[joint],
            AXES[self.axis] * -(structure.joints[joint].along(self.axis) - self.at).likely_sign(),
        )
        while joint != goal and joint not in structure.support_at:
            struts = (
                own for own in structure.meeting[joint] if not (own.curve or own.is_bar or own.properties.stretches)
            )
            if (strut := next((own for own in struts if own.away_from(joint).unit == way), None)) is None:
                return False
            joint = strut.other(joint)
        return joint not in structure.support_at


@recorded
def mirrors_of(work: Work) -> Sequence[Mirror]:
    """
    >>> import stepsolve
    >>> ends = {"beam": {"A": 0, "B": 4}, "supports": {"A": "fixed", "B": "fixed"}}
    >>> loadings = [{"force": 5, "at": 2}], [{"couple": 5, "at": 2}], [{"force": 5, "at": 1}]
    >>> [[own.sign for own in mirrors_of(Work(stepsolve.load({**ends, "loads": x})))] for x in loadings]
    [[1], [-1], []]
    """
    structure, found = work.structure, list[Mirror]()
    for axis in () if structure.is_space or not structure.joints else "xy":
        shape = _reflection(structure, axis)
        for mirror in (shape, replace(shape, sign=-1), replace(shape, sign=-1, is_shared=True)) if shape else ():
            if _holds_alike(work, mirror) and _carries(mirror, structure, mirror.loads(structure, work.loads)):
                found += [mirror] * _suits_conditions(work, mirror)
                break
        else:
            # The first mirror stops the whole from turning, so the second need only suit the forces.
            is_free = found and found[0].sign > 0 and len(structure.restraints) == 3 and Given not in work.problem.parts
            if shape and is_free and _carries(shape, structure, [*work.loads, *_reactions(work)]):
                found.append(replace(shape, has_supports=False))
    return found


def _suits_conditions(work: Work, mirror: Mirror) -> bool:
    """Conditions in place of compatibility may treat the two halves differently."""
    if Given not in work.problem.parts:
        return True
    witness, pairs = work.witness, list[tuple[float, float]]()
    for member, image in mirror.members.items():
        length = float(member.length)
        if member.is_bar:
            pairs.append((witness.bar(member), witness.bar(image)))
        for t in () if member.is_bar else (0.137 * length, 0.819 * length):
            there = length - t if mirror.reverses(member) else t
            pairs.append((witness.internal(member, "M", t) / length, witness.internal(image, "M", there) / length))
    is_alike = all(abs(abs(own) - abs(other)) < 1e-9 * witness.force_scale for own, other in pairs)
    return is_alike and mirror.sign > 0 and bool(work.loads)


def _reflection(structure: Structure, axis: str) -> Mirror | None:
    places = [point.along(axis) for point in structure.joints.values()]
    low, high = min(places, key=float), max(places, key=float)
    joints, members = dict[str, str](), dict[Member, Member]()
    mirror, named = Mirror(axis, (low + high) / 2, joints, members), {at: j for j, at in structure.joints.items()}
    for joint, point in structure.joints.items():
        if low == high or (image := named.get(mirror.point(point))) is None:
            return None
        joints[joint] = image
    for member in (*structure.members, *structure.bars):
        other = structure.between(joints[member.start], joints[member.end])
        if other is None or _make(other, T) != _make(
            member, T if other.start == joints[member.start] else member.length - T
        ):
            return None
        if member.curve and mirror.point(member.axis.point(member.length / 2)) != other.axis.point(other.length / 2):
            return None
        members[member] = other
    groups = [group for own in structure.ends.values() for group in own if group.members]
    rigid = {(group.joint, frozenset(group.members)) for group in groups}
    is_alike = rigid == {(joints[joint], frozenset(map(members.__getitem__, own))) for joint, own in rigid}
    springs = {(own.member, own.joint, own.stiffness) for own in structure.joint_springs}
    is_alike &= springs == {(members[member], joints[joint], stiffness) for member, joint, stiffness in springs}
    return mirror if is_alike and not any(group.slot for group in groups) else None


def _make(member: Member, t: Exact) -> tuple[object, ...]:
    made = member.properties
    sizes = (made.along(name).at(T, t) if made.variation else getattr(made, name) for name in ("EI", "EA"))
    return member.is_bar, type(member.curve), *sizes, made.stretches, made.bends, made.secant


def _holds_alike(work: Work, mirror: Mirror) -> bool:
    """A pin may face a roller, so long as it has no thrust to give."""
    structure = work.structure
    across = [own for own in structure.restraints if own.direction.along(mirror.axis)]
    is_idle = len(across) == 1 and mirror.sign > 0 and across[0].axis == mirror.axis
    for restraint in structure.restraints:
        if restraint.axis == mirror.axis and (is_idle or (work.equilibrium.flat and mirror.axis == "x")):
            continue
        own, image = structure.support_at[restraint.joint], structure.support_at.get(mirror.joints[restraint.joint])
        if (
            not (image and mirror.reaction(structure, restraint))
            or own.spring(restraint) != image.spring(restraint)
            or own.gap
        ):
            return False
        if restraint.axis == "m" and structure.is_hinged(own.joint):
            return False
    return True


def _reactions(work: Work) -> list[Load]:
    """Of a structure that has just three."""
    structure = work.structure
    units = [
        Couple(place, ONE) if own.axis == "m" else Force(place, ONE, own.direction)
        for own in structure.restraints
        for place in [Place.at_joint(structure, own.joint)]
    ]
    applied = (resultant(load) for load in work.loads if isinstance(load, Force | Couple | Distributed))
    *columns, whole = (
        (own.force.x, own.force.y, own.about(Vector(ZERO, ZERO)))
        for own in (*map(resultant, units), sum(applied, Resultant()))
    )
    rows = [{n: column[row] for n, column in enumerate(columns) if column[row]} for row in range(3)]
    sizes = LinearSystem(rows).solve([-own for own in whole])
    return [unit.scaled(sizes.get(n, ZERO)) for n, unit in enumerate(units)]


def _carries(mirror: Mirror, structure: Structure, loads: Iterable[Load]) -> bool:
    """Whether the loads less their images come to nothing."""
    left: dict[object, Vector] = defaultdict(lambda: Vector(ZERO, ZERO))
    for load in loads:
        if isinstance(load, Couple) and not load.place.member and structure.is_hinged(load.place.joint or ""):
            return False
        place, image, size, mirrored = _with_image(mirror, load)
        left[type(load), place] += size
        left[type(load), image] -= mirrored
    return not any(left.values())


def _with_image(mirror: Mirror, load: Load) -> tuple[Hashable, Hashable, Vector, Vector]:
    """The places of a load and of its image, and then their sizes."""
    if isinstance(load, Distributed):
        member, size, image = load.member, load.direction * (load.size * load.spread), mirror.members[load.member]
        if not mirror.reverses(member):
            return (member, load.start, load.end), (image, load.start, load.end), size, mirror.vector(size)
        turned = Vector(size.x.at(T, member.length - T), size.y.at(T, member.length - T))
        reach = member.length - load.end, member.length - load.start
        return (member, load.start, load.end), (image, *reach), size, mirror.vector(turned)
    if isinstance(load, Strain):
        size, is_reversed = Vector(load.ratio_along, load.curvature), mirror.reverses(load.member)
        seen = Vector(size.x.at(T, load.member.length - T), size.y) if is_reversed else Vector(size.x, -size.y)
        return load.member, mirror.members[load.member], size, seen * mirror.sign
    assert isinstance(load, Force | Couple | Settlement | SupportRotation)
    here: Hashable
    there: Hashable
    if isinstance(load, Force | Couple):
        on, point = load.place.member, load.place.point
        on = on if load.place.joint else None
        here, there = (point, on), (mirror.point(point), on and mirror.members[on])
    else:
        here, there = load.joint, mirror.joints[load.joint]
    if isinstance(load, Force | Settlement):
        return here, there, load.direction * load.size, mirror.vector(load.direction * load.size)
    return here, there, Vector(load.size, ZERO), Vector(load.size * mirror.turn, ZERO)


def images(
    item: Item, mirrors: Sequence[Mirror], reflect: Callable[[Mirror, Item], tuple[Item, int] | None]
) -> dict[Item, int]:
    """The item and its images, each with the sign of its value. That is 0 if it must equal minus itself."""
    found = {item: 1}
    for mirror in mirrors:
        for own, sign in list(found.items()):
            if (image := reflect(mirror, own)) and found.setdefault(image[0], sign * image[1]) != sign * image[1]:
                return dict.fromkeys(found, 0)
    return found


def is_image(work: Work, points: Iterable[Vector]) -> bool:
    """Whether a part that reaches these points lies wholly in a half that need not be worked."""
    points, mirrors = list(points), [mirror for mirror in mirrors_of(work) if not mirror.is_shared]
    return any(min(sides := list(map(mirror.side, points))) >= 0 and any(sides) for mirror in mirrors)


def kind_of_symmetry(mirrors: Sequence[Mirror]) -> str:
    return "antisymmetry" if all(mirror.sign < 0 for mirror in mirrors) else "symmetry"


def symmetry_remark(work: Work) -> Text:
    if not (mirrors := mirrors_of(work)):
        return ()
    noun, share = work.structure.noun, "half" if len(mirrors) == 1 else "quarter"
    lines = "both centre lines" if mirrors[1:] else f"the {'horizontal ' * (mirrors[0].axis == 'y')}centre line"
    if all(mirror.sign > 0 for mirror in mirrors):
        fact = say("The {} and the forces on it are symmetric about {}", noun, lines)
    elif len(mirrors) == 1:
        fact = say("The {} is symmetric about {} and its loads are antisymmetric", noun, lines)
    else:
        fact = say("The {} is symmetric about {}, and about each its loads are symmetric or antisymmetric", noun, lines)
    shared = "A side load may be shared between the two ends of its beam, which changes only the thrust in that beam. "
    return say("{}{}, so only one {} need be worked.", shared * any(own.is_shared for own in mirrors), fact, share)
