"""One way in which a mechanism can move, and its sketch."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from stepsolve.mechanics.equilibrium import Equilibrium, Freedom
from stepsolve.mechanics.quadrature import cross
from stepsolve.model.structure import Member, Structure
from stepsolve.steps.figures import XY, Dot, Element, Figure, Line
from stepsolve.working.sketches.outline import joint_marks, joint_names, support_marks, trace
from stepsolve.working.sketches.space import space_outline
from stepsolve.working.sketches.viewpoint import floats, view_of

SMALL = 1e-9
_SHARE_OF_SIZE = 0.09


@dataclass(frozen=True)
class Motion:
    structure: Structure
    freedoms: Mapping[Freedom, float]
    is_rigid: bool = False
    """The whole structure moves as one body."""

    def shift(self, joint: str) -> complex:
        """As it is seen on the page."""
        x, y, z = (self.freedoms.get((joint, axis, 0), 0.0) for axis in "xyz")
        return complex(*view_of(self.structure)((x, y, z))) if self.structure.is_space else complex(x, y)

    def point(self, joint: str) -> complex:
        return complex(*view_of(self.structure)(self.structure.joints[joint]))

    def end_shift(self, member: Member, joint: str) -> complex:
        """A member's end may slide on its pin."""
        if member.is_bar:
            return self.shift(joint)
        group = self.structure.group_of(member, joint)
        slot = self.structure.ends[joint][group].slot
        return self.shift(joint) + (complex(*slot.xy) * self.freedoms.get((joint, "s", group), 0) if slot else 0)

    def turn(self, member: Member) -> float:
        """Anticlockwise, in the plane."""
        apart = self.end_shift(member, member.end) - self.end_shift(member, member.start)
        return (apart / complex(*member.chord.xy)).imag

    @property
    def moving(self) -> list[str]:
        joints = dict.fromkeys(joint for joint, axis, _ in self.freedoms if axis in "xyz")
        return [joint for joint in self.structure.joints if joint in joints]


def motion_of(equilibrium: Equilibrium) -> Motion:
    """The plainest motion: of the whole as one body if the supports allow it, and else that of fewest joints."""
    structure = equilibrium.structure
    if not structure.is_space and (rigid := _as_one_body(structure)) is not None:
        return rigid
    return Motion(structure, min(equilibrium.motions, key=len))


def _as_one_body(structure: Structure) -> Motion | None:
    points = {joint: complex(*point.xy) for joint, point in structure.joints.items()}
    lines = [(points[r.joint], complex(*r.direction.xy)) for r in structure.restraints if r.axis != "m"]
    start, way = lines[0] if lines else (0j, 1j)
    other = next((line for line in lines if abs(cross(way, line[1])) > SMALL), None)
    if other is None:
        shifts = dict.fromkeys(points, way * -1j)
    else:
        centre = start + way * cross(other[0] - start, other[1]) / cross(way, other[1])
        size = max(abs(point - centre) for point in points.values())
        is_held = any(r.axis == "m" and structure.ends[r.joint][0].members for r in structure.restraints)
        if is_held or any(abs(cross(at - centre, along)) > SMALL * size for at, along in lines):
            return None
        shifts = {joint: (point - centre) * 1j / size for joint, point in points.items()}
    parts = {
        (joint, axis, 0): part for joint, u in shifts.items() for axis, part in zip("xy", (u.real, u.imag), strict=True)
    }
    return Motion(structure, {freedom: part for freedom, part in parts.items() if abs(part) > SMALL}, True)


def sketch(motion: Motion) -> Figure:
    """The structure in place, pale, and as it starts to move."""
    structure = motion.structure
    members = (*structure.members, *structure.bars)
    spans = [max(values) - min(values) for values in zip(*map(floats, structure.joints.values()), strict=True)]
    reach = min(_SHARE_OF_SIZE * max(spans), 0.3 * min(float(member.length) for member in members))
    greatest = max(abs(motion.end_shift(m, joint)) for m in members for joint in (m.start, m.end)) or 1.0
    scale = max(reach, 0.04 * max(spans)) / greatest
    if structure.is_space:
        still = space_outline(structure)
        elements = [replace(item, style="ghost") if isinstance(item, Line) else item for item in still]
    else:
        elements = [*(Line(_path(motion, member, 0), "ghost") for member in members), *support_marks(structure)]
        elements += joint_names(structure, structure.joints)
    elements += [Line(_path(motion, member, scale), "bar") for member in members]
    return Figure.of([*elements, *_pins(motion, scale)], ("The motion, exaggerated",), size=0.85)


def _path(motion: Motion, member: Member, scale: float) -> tuple[XY, ...]:
    start, end = (motion.point(joint) for joint in (member.start, member.end))
    first, last = (motion.end_shift(member, joint) for joint in (member.start, member.end))
    if member.curve is None:
        moved = [start + first * scale, end + last * scale]
    else:
        points = [complex(*point) for point in trace(member, 0, float(member.length))]
        moved = [point + (first + (point - start) * 1j * motion.turn(member)) * scale for point in points]
    return tuple((point.real, point.imag) for point in moved)


def _pins(motion: Motion, scale: float) -> list[Element]:
    pins: list[Element] = []
    for joint in motion.structure.joints:
        at = motion.point(joint) + motion.shift(joint) * scale
        marks = joint_marks(motion.structure, [joint])
        pins += [replace(mark, at=(at.real, at.imag)) for mark in marks if isinstance(mark, Dot)]
    return pins
