"""Curved members: `arch` and `arcs`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from stepsolve.algebra import Vector, sqrt
from stepsolve.errors import located
from stepsolve.model.curves import Arc, ArchShape, Rib, T
from stepsolve.model.structure import Member, Structure
from stepsolve.model.units import LENGTH
from stepsolve.reading import names
from stepsolve.reading.places import TURNS, read_vector
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import synonyms

SHAPES = synonyms(parabola="parabolic", circle="circular segmental semicircle semicircular")
_ARCH_KEYS = synonyms(through="joints", shape="type")
_ARC_KEYS = synonyms(centre="center", turn="direction")


def read_arch(node: Node, joints: Mapping[str, Vector]) -> tuple[ArchShape, list[Member]]:
    example = "arch: {through: [A, C, B], shape: parabola}"
    fields = node.fields("`arch`", _ARCH_KEYS, example)
    through = [names.joint(item, joints) for item in names.words_in(fields.get("through", Node("")))]
    if len(set(through)) != 3 or len(through) != 3 or "shape" not in fields:
        node.fail(f"an arch needs three joints and a shape, as in `{example}`")
    first, crown, last = (joints[name] for name in through)
    kind = fields["shape"].word("an arch's shape", SHAPES)
    with located(node.line):
        if float(first.x) >= float(crown.x) or float(crown.x) >= float(last.x):
            node.fail("list the arch's joints from left to right")
        if (last - first).cross(crown - first).likely_sign() <= 0:
            node.fail(f"an arch's crown must lie above the line between its ends, and {through[1]} does not")
        shape = (_parabola if kind == "parabola" else _circle)(tuple(through), first, crown, last)
        if shape.centre is not None and min(float(end.y - shape.centre.y) for end in (first, last)) < -1e-9:
            node.fail("this arch is more than a semicircle, so x does not name a place on it. Use `members` and `arcs`")
    ends = [(left, right, joints[left], joints[right]) for left, right in pairwise(through)]
    return shape, [Member(*end, curve=Rib(shape, *end[2:])) for end in ends]


def _parabola(joints: tuple[str, ...], first: Vector, crown: Vector, last: Vector) -> ArchShape:
    slope = (last.y - first.y) / (last.x - first.x)
    bulge = (crown.y - first.y - slope * (crown.x - first.x)) / ((crown.x - first.x) * (last.x - crown.x))
    return ArchShape(joints, "parabola", first.y + slope * (T - first.x) + bulge * (T - first.x) * (last.x - T))


def _circle(joints: tuple[str, ...], first: Vector, crown: Vector, last: Vector) -> ArchShape:
    near, far = crown - first, last - first
    centre = first + (near * far.dot(far) - far * near.dot(near)).left / (near.cross(far) * 2)
    radius = (first - centre).length
    return ArchShape(joints, "circle", centre.y + sqrt(radius**2 - (T - centre.x) ** 2), centre, radius)


def bend_arcs(node: Node, scope: Scope, structure: Structure) -> Structure:
    example = "arcs: {AB: {centre: [0, 0], turn: cw}}"
    bent = {}
    for name, item in node.pairs("`arcs`", example).items():
        (member, backwards), *others = names.walk(item, structure, name)
        fields = item.fields("an arc", _ARC_KEYS, example)
        if others or member.is_bar or member.curve or member in bent or len(fields) < 2:
            item.fail(f"an arc is one of the `members`, with its centre and turn, as in `{example}`")
        centre = read_vector(fields["centre"], scope, LENGTH, "a centre", 2)
        first, last = member.start_point - centre, member.end_point - centre
        if first.dot(first) != last.dot(last):
            item.fail(f"{member.start} and {member.end} are not equally far from the centre, so no circle joins them")
        turn = 1 if (fields["turn"].word("a turn (cw or ccw)", TURNS) == "ccw") != backwards else -1
        bent[member] = replace(member, curve=Arc(member.start_point, member.end_point, centre, turn))
    return replace(structure, members=tuple(bent.get(member, member) for member in structure.members))
