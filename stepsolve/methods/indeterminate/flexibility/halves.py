"""The half or quarter that stands for a symmetric structure, with supports that do what the other parts did."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from stepsolve.algebra import ZERO, Vector
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Distributed, Force, Load, Strain
from stepsolve.model.places import Place
from stepsolve.model.structure import AXES, Hinge, Member, Restraint, Structure, Support
from stepsolve.working.features import Feature, unsuited
from stepsolve.working.phrases import spare_letter
from stepsolve.working.symmetry import Mirror, mirrors_of
from stepsolve.working.work import Work


@dataclass(frozen=True)
class Half:
    structure: Structure
    loads: Sequence[Load]
    members: Mapping[Member, Member]
    """What is kept of each member of the whole."""
    mirrors: Sequence[Mirror] = ()
    faces: tuple[str, ...] = ()
    """The joints on the centre lines."""


def half_of(work: Work) -> Half | None:
    """None if there is no symmetry, or if a bar, a member or a spring lies in the way."""
    structure = work.structure
    half = Half(structure, work.loads, {member: member for member in structure.members})
    is_uneven = unsuited(work, Feature.RIGID_MEMBER, Feature.SUPPORT_SPRING, Feature.GRADIENT)
    for mirror in mirrors_of(work) if not (structure.bars or structure.arch or is_uneven) else ():
        half = _halved(work, half, mirror) or half
    return half if half.mirrors else None


def _halved(work: Work, whole: Half, mirror: Mirror) -> Half | None:
    structure = whole.structure
    joints = {joint: point for joint, point in structure.joints.items() if mirror.side(point) <= 0}
    kept: dict[Member, Member] = {}
    for member in structure.members:
        sides = mirror.side(member.start_point), mirror.side(member.end_point)
        if sides == (0, 0) or (member.curve and sum(sides) == 0):
            return None
        if sum(sides) < 0:
            kept[member] = member
        elif sum(sides) == 0:
            taken = replace(work.structure, joints={**work.structure.joints, **structure.joints, **joints})
            joint, middle = spare_letter(taken, "SKQZXY"), member.axis.point(member.length / 2)
            joints[joint], end = middle, "end" if sides[0] < 0 else "start"
            kept[member] = replace(member, **{end: joint, f"{end}_point": middle})  # type: ignore[arg-type]
    faces = [joint for joint, point in joints.items() if not mirror.side(point)]
    held = {own.joint: own for own in structure.supports if own.joint in joints}
    is_real = any(joint in work.structure.support_at and joint not in whole.faces for joint in held)
    if (is_real and not mirror.has_supports) or any(own.joint in faces for own in structure.springs):
        return None
    across = [own for own in work.structure.restraints if own.direction.along(mirror.axis)]
    idle = across if len(across) == 1 and mirror.sign > 0 else []
    if not mirror.has_supports:
        idle += [own for own in work.structure.restraints if own.axis == mirror.axis]
    held = {joint: own.without(idle) for joint, own in held.items()}
    held |= {joint: _face(structure, mirror, joint, held.get(joint)) for joint in faces}
    hinges = (
        Hinge(own.joint, tuple(kept[m] for m in own.members if m in kept))
        for own in structure.hinges
        if own.joint in joints
    )
    hinged = tuple(own for own in hinges if own.members and own.joint not in faces)
    line = tuple(sorted(joints, key=lambda joint: float(joints[joint].x))) if structure.is_beam else ()
    supports = tuple(own for own in held.values() if own.restraints)
    if any(
        sum(joint in (m.start, m.end) for m in kept.values()) > 1 and structure.is_hinged(joint)
        for joint in faces
        if joint in structure.joints
    ):
        return None
    part = Structure(joints, tuple(kept.values()), (), supports, hinged, line)
    loads = [own for load in mirror.loads(structure, whole.loads) for own in _share(load, mirror, kept, joints)]
    members = {member: kept[own] for member, own in whole.members.items() if own in kept}
    return Half(
        part, loads, members, (*whole.mirrors, mirror), (*(own for own in whole.faces if own in joints), *faces)
    )


def _face(structure: Structure, mirror: Mirror, joint: str, support: Support | None) -> Support:
    """A symmetric structure neither turns nor crosses its centre line. An antisymmetric one does not move along it."""
    along = "y" if mirror.axis == "x" else "x"
    is_hinged = joint in structure.joints and structure.is_hinged(joint)
    axes = {mirror.axis, *"m" * (not is_hinged)} if mirror.sign > 0 else {along}
    axes |= {own.axis for own in support.restraints} if support else set()
    every = tuple(Restraint(joint, axis, AXES.get(axis, Vector(ZERO, ZERO))) for axis in "xym")
    return Support(joint, "fixed", every).without([own for own in every if own.axis not in axes])


def _share(load: Load, mirror: Mirror, kept: Mapping[Member, Member], joints: Mapping[str, Vector]) -> Iterator[Load]:
    """What the half takes of a load. One that stands on the centre line is halved."""
    if isinstance(load, Distributed | Strain) and (own := kept.get(load.member)):
        shift = ZERO if own.start == load.member.start else own.length
        if isinstance(load, Strain):
            is_length = load.cause in ("misfit", "elongation")
            yield replace(
                load, member=own, size=load.size * own.length / load.member.length if is_length else load.size
            )
        elif (start := max(load.start - shift, ZERO)) < (end := min(load.end - shift, own.length)):
            yield replace(load, member=own, start=start, end=end, size=load.size.at(T, T + shift))
    elif isinstance(load, Force | Couple) and (side := mirror.side(load.place.point)) <= 0:
        place, member = load.place, load.place.member
        if member and place.joint and member not in kept:
            return
        if not side and not (member and place.joint):
            yield replace(
                load,
                size=load.size / 2,
                place=Place(place.point, next(j for j, at in joints.items() if at == place.point)),
            )
        elif member:
            shift = ZERO if kept[member].start == member.start else kept[member].length
            yield replace(load, place=Place.on(kept[member], place.t - shift))
        else:
            yield load
    elif (joint := getattr(load, "joint", None)) in joints and joint:
        yield load
