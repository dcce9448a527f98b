"""Joints, members and bars."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from stepsolve.algebra import ZERO, Exact, UndecidedError, Vector, exact
from stepsolve.errors import ProblemError, located
from stepsolve.model.structure import Member, Structure
from stepsolve.model.units import LENGTH
from stepsolve.reading import limits, names
from stepsolve.reading.curves import arch_joints, bend_arcs, read_arch
from stepsolve.reading.places import read_vector
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node

_FIGURES = 9


def read_geometry(top: Mapping[str, Node], scope: Scope) -> Structure:
    """The structure, without its supports, hinges and properties."""
    line = read_line(top["beam"], scope) if "beam" in top else {}
    joints = {name: Vector(x, ZERO) for name, x in line.items()}
    is_space = "joints" in top and _add_joints(top["joints"], scope, joints)
    if "arch" in top:
        joints = arch_joints(top["arch"], scope, joints) | joints
    if not joints:
        raise ProblemError(
            "the problem has no structure. Give `beam: {A: 0, B: 6}`, or `joints` with `members` or `bars`"
        )
    members = [Member(left, right, joints[left], joints[right]) for left, right in pairwise(line)]
    shape = None
    if "arch" in top:
        if line:
            top["arch"].fail("a problem has either a `beam` or an `arch`. List other members under `members`")
        shape, members = read_arch(top["arch"], scope, joints)
    taken = {frozenset((member.start, member.end)) for member in members}
    members += _read_members(top.get("members"), joints, taken, is_bar=False)
    bars = _read_members(top.get("bars"), joints, taken, is_bar=True)
    if is_space and members and "loads" in top:
        top["loads"].fail("a rigid frame in space can only be counted (`degree`). Use `bars` for a space truss")
    structure = Structure(joints, tuple(members), tuple(bars), arch=shape, is_space=is_space)
    if "arcs" in top:
        structure = bend_arcs(top["arcs"], scope, structure)
    for name, meeting in structure.meeting.items():
        if not meeting:
            node = top["joints"].pairs("", "").get(name, top["joints"])
            node.fail(
                f"no member or bar reaches joint {name}. A member that passes through it is written as in A-{name}-B"
            )
    return replace(structure, line=shape.joints if shape else tuple(line) or _level_line(structure))


def _count(pairs: Mapping[str, Node], node: Node) -> None:
    if len(pairs) > limits.JOINTS:
        node.fail(f"there are more than the limit of {limits.JOINTS} joints")


def read_line(node: Node, scope: Scope, what: str = "`beam`") -> dict[str, Exact]:
    """Joints from left to right. Where symbols leave their order open, it is the order they are listed in."""
    pairs = node.pairs(what, "beam: {A: 0, B: 6}")
    _count(pairs, node)
    if len(pairs) < 2:
        node.fail(f"{what} needs at least two joints, as in `beam: {{A: 0, B: 6}}`")
    ordered: list[tuple[str, Exact]] = []
    for name, item in pairs.items():
        x, index = scope.value(item, LENGTH), len(ordered)
        with located(item.line):
            while index and not scope.in_order(ordered[index - 1][1], x):
                index -= 1
        if index and ordered[index - 1][1] == x:
            item.fail(f"joints {ordered[index - 1][0]} and {name} are at the same place. Give each its x coordinate")
        ordered.insert(index, (names.new_joint(name, item), x))
    return dict(ordered)


def _add_joints(node: Node, scope: Scope, joints: dict[str, Vector]) -> bool:
    """Add the joints, and say whether they are in space."""
    pairs = node.pairs("`joints`", "joints: {A: [0, 0], B: [4, 3]}")
    _count(pairs, node)
    sizes = [len(item.items()) for item in pairs.values()]
    size = 3 if not joints and sizes.count(3) * 2 > len(sizes) else 2
    for name, item in pairs.items():
        if names.new_joint(name, item) in joints:
            item.fail(f"joint {name} is given twice. Rename or remove one")
        joints[names.new_joint(name, item)] = read_vector(item, scope, LENGTH, f"joint {name}", size)
    joints |= _without_noise({name: joints[name] for name in map(names.new_joint, pairs, pairs.values())})
    return size == 3


def _without_noise(joints: Mapping[str, Vector]) -> dict[str, Vector]:
    """Decimals pasted from a program, cut to nine figures of the structure's size.

    In their last figures, three joints may miss a line by less than the planners' floats can see.
    """
    parts = {name: (point.x, point.y, point.z) for name, point in joints.items()}
    extents = [max(axis) - min(axis) for axis in zip(*(map(float, own) for own in parts.values()), strict=True)]
    if not any(extents):
        return dict(joints)
    places = _FIGURES - 1 - math.floor(math.log10(max(extents)))

    def cut(value: Exact) -> Exact:
        is_decimal = value.is_rational and not 10**60 % value.fraction.denominator
        return exact(round(value.fraction, places)) if is_decimal else value

    return {name: Vector(*map(cut, own)) for name, own in parts.items()}


def _read_members(
    node: Node | None, joints: Mapping[str, Vector], taken: set[frozenset[str]], is_bar: bool
) -> list[Member]:
    members = []
    for item in _member_names(node) if node else ():
        for start, end in pairwise(names.chain(item, joints)):
            member = Member(start, end, joints[start], joints[end], is_bar)
            if not member.chord:
                item.fail(f"{member.name} has no length: its joints are at the same place")
            if frozenset((start, end)) in taken:
                item.fail(f"{member.name} is given twice. Remove one")
            taken.add(frozenset((start, end)))
            members.append(member)
        if len(taken) > limits.MEMBERS:
            item.fail(f"there are more than the limit of {limits.MEMBERS} members and bars")
    return members


def _member_names(node: Node) -> list[Node]:
    """Items may be names, or lists of joints such as [A, B]."""
    found = []
    for item in node.items():
        if item.is_list:
            found.append(Node("-".join(part.text("a joint") for part in item.items()), item.line))
        else:
            found += names.words_in(item)
    return found


def _level_line(structure: Structure) -> tuple[str, ...]:
    """The joints from left to right, if the members make one level beam although `beam` was not used."""
    members = structure.members
    if structure.is_space or not members or any(member.curve or member.chord.y for member in members):
        return ()
    try:
        joints = sorted({end for m in members for end in (m.start, m.end)}, key=lambda name: structure.joints[name].x)
    except UndecidedError:
        return ()
    joined = all((m := structure.between(*pair)) and not m.is_bar for pair in pairwise(joints))
    return tuple(joints) if joined and len(joints) == len(members) + 1 else ()
