"""Curved members: `arch` and `arcs`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from stepsolve.algebra import ZERO, Exact, Vector, sqrt
from stepsolve.errors import located
from stepsolve.model.curves import Arc, ArchShape, Rib, T
from stepsolve.model.structure import Member, Structure
from stepsolve.model.units import LENGTH
from stepsolve.reading import names
from stepsolve.reading.places import TURNS, read_vector
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, synonyms

SHAPES = synonyms(parabola="parabolic", circle="circular segmental semicircle semicircular")
_ARCH_KEYS = synonyms(through="joints", shape="type", span="", rise="rises height")
_ARC_KEYS = synonyms(centre="center", turn="direction")
_EXAMPLE = "arch: {through: [A, C, B], shape: parabola}"
_BY_SPAN = "arch: {span: 40, rise: 8, shape: parabola}"


def arch_fields(node: Node) -> dict[str, Node]:
    return node.fields("`arch`", _ARCH_KEYS, _EXAMPLE)


def arch_names(fields: Mapping[str, Node]) -> list[Node]:
    """Its joints as typed. An arch given by its span has A, C and B unless it names others."""
    return names.words_in(fields.get("through", Node("A C B" if "span" in fields else "")))


def arch_joints(node: Node, scope: Scope, joints: Mapping[str, Vector]) -> dict[str, Vector]:
    """The joints of an arch that is given by its span and rise. The left springing is the origin."""
    fields = arch_fields(node)
    if "span" not in fields and "rise" not in fields:
        return {}
    is_half = "shape" in fields and fold(fields["shape"].text("a shape")).startswith("semi")
    if "span" not in fields or "shape" not in fields or not ("rise" in fields or is_half):
        node.fail(f"give the arch's span, rise and shape, as in `{_BY_SPAN}`")
    through = [names.new_joint(item.text(), item) for item in arch_names(fields)]
    if len(set(through)) != 3 or len(through) != 3:
        node.fail("`through` names the arch's three joints, as in `through: [A, C, B]`")
    for name in (name for name in through if name in joints):
        node.fail(f"`span` and `rise` place joint {name}, and so does `joints`. Remove one")
    span = scope.positive(fields["span"], LENGTH, "the span")
    rises = (
        [scope.positive(item, LENGTH, "the rise") for item in fields["rise"].items()]
        if "rise" in fields
        else [span / 2]
    )
    if len(rises) not in (1, 2):
        node.fail("`rise` is one height, or the crown's height over each springing, as in `rise: [4, 9]`")
    if is_half and any(rise * 2 != span for rise in rises):
        node.fail("a semicircle's rise is half its span. Remove `rise`, or write `shape: circle`")
    with located(node.line):
        reach = _crown_reach(fields["shape"].word("an arch's shape", SHAPES), span, rises[0], rises[-1])
    points = Vector(ZERO, ZERO), Vector(reach, rises[0]), Vector(span, rises[0] - rises[-1])
    return dict(zip(through, points, strict=True))


def _crown_reach(kind: str, span: Exact, left: Exact, right: Exact) -> Exact:
    """How far the highest point is from the left springing."""
    if left == right:
        return span / 2
    if kind == "parabola":
        return span * sqrt(left) / (sqrt(left) + sqrt(right))
    # The root of (l₁² + h₁²)/h₁ = (l₂² + h₂²)/h₂, each side being the diameter.
    return (sqrt(left * right * (span**2 + (right - left) ** 2)) - left * span) / (right - left)


def read_arch(node: Node, scope: Scope, joints: Mapping[str, Vector]) -> tuple[ArchShape, list[Member]]:
    fields = arch_fields(node)
    through = [names.joint(item, joints) for item in arch_names(fields)]
    if len(set(through)) != 3 or len(through) != 3 or "shape" not in fields:
        node.fail(f"an arch needs three joints and a shape, as in `{_EXAMPLE}`, or `{_BY_SPAN}`")
    first, crown, last = (joints[name] for name in through)
    kind = fields["shape"].word("an arch's shape", SHAPES)
    too_deep = "this arch is more than a semicircle, so x does not name a place on it. Use `members` and `arcs`"
    with located(node.line):
        is_placed = "span" in fields and float(first.x) < float(crown.x) < float(last.x)
        if not is_placed and (
            first.x == crown.x or crown.x == last.x or not _in_order(scope, first.x, crown.x, last.x)
        ):
            node.fail(too_deep if "span" in fields else "list the arch's joints from left to right")
        if (last - first).cross(crown - first).likely_sign() <= 0:
            node.fail(f"an arch's crown must lie above the line between its ends, and {through[1]} does not")
        shape = (_parabola if kind == "parabola" else _circle)(tuple(through), first, crown, last)
        if shape.centre is not None and not _is_segment(scope, shape.centre, first, crown, last):
            node.fail(too_deep)
    shape = replace(shape, by_heights="span" in fields and first.y != last.y)
    ends = [(left, right, joints[left], joints[right]) for left, right in pairwise(through)]
    return shape, [Member(*end, curve=Rib(shape, *end[2:])) for end in ends]


def _in_order(scope: Scope, *places: Exact) -> bool:
    return all(scope.in_order(lesser, greater) for lesser, greater in pairwise(places))


def _is_segment(scope: Scope, centre: Vector, first: Vector, crown: Vector, last: Vector) -> bool:
    """Whether the arch is no more than a semicircle."""
    if first.y == last.y and crown.x == centre.x:
        return scope.in_order(crown.y - first.y, crown.x - first.x)
    return all(scope.in_order(centre.y, end.y) for end in (first, last))


def _parabola(joints: tuple[str, ...], first: Vector, crown: Vector, last: Vector) -> ArchShape:
    slope = (last.y - first.y) / (last.x - first.x)
    bulge = (crown.y - first.y - slope * (crown.x - first.x)) / ((crown.x - first.x) * (last.x - crown.x))
    return ArchShape(joints, "parabola", first.y + slope * (T - first.x) + bulge * (T - first.x) * (last.x - T))


def _circle(joints: tuple[str, ...], first: Vector, crown: Vector, last: Vector) -> ArchShape:
    near, far = crown - first, last - first
    centre = first + (near * far.dot(far) - far * near.dot(near)).left / (near.cross(far) * 2)
    radius = (first - centre).length
    height = centre.y + sqrt(radius**2 - (T - centre.x) ** 2)
    return ArchShape(joints, "circle", height, centre, radius, is_semicircle=first.y == last.y == centre.y)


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
