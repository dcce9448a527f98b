"""Joints and members by name."""

from __future__ import annotations

import cmath
import re
from collections.abc import Collection
from itertools import pairwise

from stepsolve.algebra import ZERO
from stepsolve.model.places import Leg, Run
from stepsolve.model.structure import Member, Structure
from stepsolve.reading import limits
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted, tidy


def new_joint(name: str, node: Node) -> str:
    name = tidy(name)
    if not re.fullmatch(r"[^\W_]\w*'*", name) or len(name) > limits.NAME_LENGTH:
        node.fail(f"{quoted(name)} cannot name a joint. Use up to {limits.NAME_LENGTH} letters and digits, such as L2")
    return name


def find_joint(typed: str, joints: Collection[str]) -> str | None:
    """The joint of this name, in any case if that leaves no doubt."""
    if (typed := tidy(typed)) in joints:
        return typed
    alike = [joint for joint in joints if joint.lower() == typed.lower()]
    return alike[0] if len(alike) == 1 else None


def joint(node: Node, joints: Collection[str], typed: str | None = None) -> str:
    typed = node.text("a joint") if typed is None else typed
    return find_joint(typed, joints) or node.fail(f"there is no joint {quoted(typed)}. {_the_joints(joints)}")


def _the_joints(joints: Collection[str]) -> str:
    return f"The joints are {', '.join(list(joints)[:20])}{', ...' * (len(joints) > 20)}"


def _splits(typed: str, joints: Collection[str], most: int) -> list[list[str]]:
    """Up to two ways to read `typed` as at most `most` joints."""
    found = [[typed]] if typed in joints else []
    for cut in range(1, min(len(typed), limits.NAME_LENGTH + 1) if most > 1 else 0):
        if len(found) < 2 and typed[:cut] in joints:
            found += [[typed[:cut], *rest] for rest in _splits(typed[cut:], joints, most - 1)]
    return found


def find_chain(typed: str, joints: Collection[str]) -> list[list[str]]:
    """The ways to read `AB`, `A-B-C` or `ABC` as two or more joints."""
    typed = tidy(typed)
    if "-" in typed or " " in typed:
        parts = [find_joint(part, joints) for part in re.split(r"[\s-]+", typed)]
        return [[part for part in parts if part]] if all(parts) else []
    for spelling in (typed, typed.upper()):
        for most in (2, 8):
            if found := [split for split in _splits(spelling, joints, most) if len(split) > 1]:
                return found
    return []


def chain(node: Node, joints: Collection[str], typed: str | None = None) -> list[str]:
    typed = node.text("a member") if typed is None else typed
    found = find_chain(typed, joints)
    if not found:
        node.fail(f"{quoted(typed)} does not name a member by its joints. {_the_joints(joints)}")
    if len(found) > 1:
        node.fail(f"{quoted(typed)} could be `{'-'.join(found[0])}` or `{'-'.join(found[1])}`. Write it with a hyphen")
    return found[0]


def walk(node: Node, structure: Structure, typed: str | None = None) -> list[tuple[Member, bool]]:
    """The members along `AB`, `A-B-C`, or `AD` across collinear members, and whether each is walked backwards."""
    steps = []
    for first, last in pairwise(chain(node, structure.joints, typed)):
        joints = route(structure, first, last)
        if not joints:
            way = _nearest_way(structure, first, last)
            advice = f". Members that bend on the way are named joint by joint, as in `{'-'.join(way)}`" if way else ""
            node.fail(f"no member, or straight line of members, runs from {first} to {last}{advice}")
        for here, there in pairwise(joints):
            member = structure.between(here, there)
            assert member is not None
            steps.append((member, member.start != here))
    return steps


def route(structure: Structure, first: str, last: str) -> list[str]:
    """The joints from `first` to `last` along one member, the beam or arch, or collinear members; or none."""
    if first == last:
        return []
    if structure.between(first, last):
        return [first, last]
    if first in structure.line and last in structure.line:
        start, end = structure.line.index(first), structure.line.index(last)
        return list(structure.line[start : end + 1] if start < end else structure.line[end : start + 1][::-1])
    heading, found = structure.joints[last] - structure.joints[first], [first]
    while found[-1] != last:
        ahead = [
            member.other(found[-1])
            for member in structure.meeting[found[-1]]
            if not member.chord.cross(heading) and float(member.away_from(found[-1]).dot(heading)) > 0
        ]
        if not ahead:
            return []
        found.append(ahead[0])
    return found


def _nearest_way(structure: Structure, first: str, last: str) -> list[str]:
    """The joints along the members that head most nearly from `first` to `last`, if they get there."""
    found, goal = [first], complex(*structure.joints[last].xy)
    while found[-1] != last:
        here = complex(*structure.joints[found[-1]].xy)
        ahead = {own.other(found[-1]): complex(*own.away_from(found[-1]).xy) for own in structure.meeting[found[-1]]}
        turns = {
            joint: abs(cmath.phase(way / (goal - here)))
            for joint, way in ahead.items()
            if joint not in found and here != goal
        }
        if not turns or min(turns.values()) > 1:
            return []
        found.append(min(turns, key=turns.__getitem__))
    return found if len(found) > 1 else []


def as_run(steps: list[tuple[Member, bool]]) -> Run:
    """The members end to end, measured from the start of the first."""
    legs, start = [], ZERO
    for member, backwards in steps:
        legs.append(Leg(member, backwards, start, start + member.length))
        start = legs[-1].end
    return Run(tuple(legs))


def words_in(node: Node) -> list[Node]:
    """The items of a list of names, which may also be typed with commas or spaces and no brackets."""
    texts = [(re.sub(r"\s*-\s*", "-", tidy(item.text("a name"))), item.line) for item in node.items()]
    return [Node(word, line) for text, line in texts for word in re.split(r"[\s,;]+", text) if word]
