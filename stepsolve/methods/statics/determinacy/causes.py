"""What moves in a mechanism, and why, in words."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from stepsolve.algebra import Vector
from stepsolve.mechanics.quadrature import cross
from stepsolve.methods.statics.determinacy.motion import SMALL, Motion
from stepsolve.model.structure import Member, Structure, chain_name
from stepsolve.steps.prose import Text, capitalised, listed, say
from stepsolve.working.phrases import piece_name

_MOST_NAMED = 8


def cause(motion: Motion) -> Text:
    structure = motion.structure
    if not structure.supports:
        return say("Nothing supports the {}, so it can move as a whole.", structure.noun)
    if motion.is_rigid:
        return _whole(motion)
    moving = motion.moving
    if len(moving) == 1 and all(member.is_bar for member in structure.meeting[moving[0]]):
        return _loose_joint(structure, moving[0])
    if structure.is_space:
        return _joints(moving)
    return _three_in_line(motion) or _folding_panel(motion) or _pieces(motion) or _joints(moving)


def _whole(motion: Motion) -> Text:
    structure = motion.structure
    member = (*structure.members, *structure.bars)[0]
    if abs(motion.turn(member)) * float(member.length) < SMALL:
        shift = motion.shift(member.start)
        way = "sideways" if abs(shift.imag) < SMALL else "up or down" if abs(shift.real) < SMALL else "across them"
        if sum(restraint.axis != "m" for restraint in structure.restraints) == 1:
            return say("The supports give only one force, so nothing stops the {} sliding across it.", structure.noun)
        return say("The reactions are all parallel, so nothing stops the {} sliding {}.", structure.noun, way)
    centre = next((joint for joint in structure.joints if joint not in motion.moving), "one point")
    return say(
        "The lines of all the reactions pass through {}, so nothing stops the {} turning about it.",
        *(centre, structure.noun),
    )


def _loose_joint(structure: Structure, joint: str) -> Text:
    names = [bar.name for bar in structure.meeting[joint]]
    if len(names) == 1:
        return say("Only bar {} reaches joint {}, which can swing on it.", names[0], joint)
    lying = "in one plane" if structure.is_space else "in one line"
    return say("Bars {} lie {}, so joint {} can start to move across it.", listed(names), lying, joint)


def _joints(moving: Sequence[str]) -> Text:
    named = listed([*moving[:_MOST_NAMED], *["others"] * (len(moving) > _MOST_NAMED)])
    return say("Joint{} {} can start to move with no member changing its length.", "s" * (len(moving) > 1), named)


def _turns_apart(motion: Motion, first: Member, second: Member) -> bool:
    turns = motion.turn(first), motion.turn(second)
    return abs(turns[0] - turns[1]) > 1e-7 * max(map(abs, turns)) + 1e-14


def _three_in_line(motion: Motion) -> Text:
    """Two pieces that turn about joints in line with the hinge between them."""
    structure, moving = motion.structure, set(motion.moving)
    turning = [piece for piece in structure.pieces if abs(motion.turn(piece[0])) > SMALL]
    if len(turning) != 2:
        return ()
    first, second = ({joint for member in piece for joint in (member.start, member.end)} for piece in turning)
    if not (first & second & moving and first - moving and second - moving):
        return ()
    joints = min(first - moving), min(first & second & moving), min(second - moving)
    left, hinge, right = (structure.joints[joint] for joint in joints)
    if (hinge - left).cross(right - left):
        return ()
    return say(
        "{} turns about {} and {} about {}. These points are in line with the hinge at {}, which can move across it.",
        *(piece_name(turning[0]), joints[0], piece_name(turning[1]), joints[2], joints[1]),
    )


def _folding_panel(motion: Motion) -> Text:
    structure = motion.structure
    for corner, meeting in structure.meeting.items():
        for first, second in combinations([member for member in meeting if member.is_bar], 2):
            left, right = first.other(corner), second.other(corner)
            if not _turns_apart(motion, first, second):
                continue
            for far in (bar.other(left) for bar in structure.meeting[left] if bar is not first):
                panel = corner, left, far, right
                if structure.between(far, right) and _is_convex([structure.joints[joint] for joint in panel]):
                    return say("Panel {} has no diagonal, so it can fold.", chain_name(panel))
    return ()


def _is_convex(corners: Sequence[Vector]) -> bool:
    points = [complex(*corner.xy) for corner in corners]
    turns = [cross(points[n - 1] - points[n - 2], points[n] - points[n - 1]) for n in range(len(points))]
    return min(turns) > SMALL or max(turns) < -SMALL


def _pieces(motion: Motion) -> Text:
    moving, clauses = set(motion.moving), []
    for piece in motion.structure.pieces:
        joints = dict.fromkeys(joint for member in piece for joint in (member.start, member.end))
        still = [joint for joint in joints if joint not in moving]
        if abs(motion.turn(piece[0])) > SMALL:
            clauses.append(say("{} turns{}", piece_name(piece), f" about {still[0]}" if still else ""))
        elif abs(motion.end_shift(piece[0], piece[0].start)) > SMALL:
            clauses.append(say("{} moves without turning", piece_name(piece)))
    if not 0 < len(clauses) <= _MOST_NAMED:
        return ()
    return capitalised(say("with no member bending, {}.", listed(clauses)))
