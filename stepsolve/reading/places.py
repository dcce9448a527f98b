"""Places and directions."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.algebra import Exact, Vector, cos, sin
from stepsolve.errors import located
from stepsolve.model.places import Place, Run
from stepsolve.model.structure import DOWN, LEFT, RIGHT, UP, Structure
from stepsolve.model.units import LENGTH, Measure
from stepsolve.reading import names
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.values import GREEK_NAMES
from stepsolve.reading.words import fold, quoted, suggestion, synonyms, tidy

DIRECTIONS = synonyms(
    up="upward upwards ↑ +y",
    down="downward downwards ↓ -y",
    left="leftward leftwards to_the_left ← -x",
    right="rightward rightwards to_the_right → +x",
    normal="perpendicular",
    along="axial tangential",
)
TURNS = synonyms(cw="clockwise ↻", ccw="anticlockwise anti_clockwise counterclockwise counter_clockwise acw ↺")
_VECTORS = {"up": UP, "down": DOWN, "left": LEFT, "right": RIGHT}


def split_side(typed: str) -> tuple[str, int]:
    typed = tidy(typed).replace("⁻", "-").replace("⁺", "+")
    return (typed[:-1].strip(), 1 if typed[-1] == "+" else -1) if typed.endswith(("+", "-")) else (typed, 0)


def read_place(node: Node, scope: Scope, structure: Structure) -> Place:
    typed, side = split_side(node.text("a place"))
    with located(node.line):
        if "@" in typed:
            place = _along_member(Node(typed, node.line), scope, structure, side)
        elif (joint := _joint_named(Node(typed, node.line), scope, structure)) is not None:
            place = Place.at_joint(structure, joint)
        else:
            place = _at_x(Node(typed, node.line), scope, structure, side)
    return replace(place, side=side)


def _joint_named(node: Node, scope: Scope, structure: Structure) -> str | None:
    typed = node.text()
    joint = names.find_joint(typed, structure.joints)
    if joint is None or joint == typed or not structure.line:
        return joint
    if scope.has(typed) or any(point.x.symbols for point in structure.joints.values()):
        return None
    if len(typed) == 1 and typed in "ab":
        node.fail(f"`{typed}` could be the joint {joint} or a distance. Write `{joint}`, or name `{typed}` in `assume`")
    return joint


def _along_member(node: Node, scope: Scope, structure: Structure, side: int) -> Place:
    member, _, where = (part.strip() for part in node.text().partition("@"))
    run = names.as_run(names.walk(node, structure, member))
    joint = where if where in structure.joints or scope.has(where) else names.find_joint(where, run.stations)
    if joint in run.stations:
        return run.place(run.stations[joint], side)
    if joint in structure.joints and not scope.has(where):
        node.fail(f"{where} is not an end of {member}")
    return place_on(run, scope.value(Node(where, node.line), LENGTH), side, node, scope, f"member {member}")


def _at_x(node: Node, scope: Scope, structure: Structure, side: int) -> Place:
    typed = node.text().removeprefix("x =").removeprefix("x=")
    is_unknown_name = typed[:1].isupper() and typed.isalnum() and not all(scope.has(c) or c.isdigit() for c in typed)
    if (is_unknown_name and not scope.has(typed)) or not structure.line:
        if names.find_chain(typed, structure.joints):
            node.fail(f"{quoted(typed)} is a member. Say where on it, as in `{typed}@2`")
        if typed[:1].isalpha():
            names.joint(node, structure.joints)
        node.fail(f"{quoted(typed)} is not a joint, and only a beam or arch has x coordinates. Write as in `AB@2`")
    x = scope.value(Node(typed, node.line), LENGTH)
    place = place_on(Run.of_line(structure), x, side, node, scope, "arch" if structure.arch else "beam")
    return Place.at_joint(structure, place.joint) if place.joint else place


def place_on(run: Run, x: Exact, side: int, node: Node, scope: Scope, what: str) -> Place:
    if not scope.in_order(run.start, x) or not scope.in_order(x, run.end):
        span = " to ".join(f"{float(end):g}" if not end.symbols else repr(end) for end in (run.start, run.end))
        node.fail(f"{quoted(node.text())} is outside the {what}, which runs from {span}")
    return run.place(x, side)


def read_vector(node: Node, scope: Scope, measure: Measure, what: str, size: int | None = None) -> Vector:
    parts = node.items()
    if node.is_text and node.text().startswith("(") and node.text().endswith(")") and "," in node.text():
        parts = tuple(Node(part, node.line) for part in node.text()[1:-1].split(","))
    if len(parts) not in ((size,) if size else (2, 3)):
        example = "[4, 3, 0]" if size == 3 else "[4, 3]"
        node.fail(f"{what} takes {size or 2} values, as in `{example}`, with a decimal point and not a comma in each")
    return Vector(*(scope.value(part, measure) for part in parts))


def read_direction(node: Node, scope: Scope, is_space: bool = False) -> Vector:
    """A unit vector, from a word, an angle or components."""
    if node.is_list:
        vector = read_vector(node, scope, LENGTH, "a direction", 3 if is_space else 2)
        if not vector:
            node.fail("a direction cannot be all zeros")
        return vector.unit
    typed = node.text("a direction")
    word = DIRECTIONS.get(fold(typed))
    if word in _VECTORS:
        return _VECTORS[word]
    if word:
        node.fail(f"{quoted(typed)} needs a member to refer to. Place the load on one, as in `at: AB@2`")
    if typed.isalpha() and typed.isascii() and typed not in GREEK_NAMES and not scope.defines(typed):
        node.fail(f"{quoted(typed)} is not a direction, an angle or a vector. {suggestion(typed, DIRECTIONS)}")
    angle = scope.angle(node)
    return Vector(cos(angle), sin(angle))


def member_direction(node: Node | None) -> str | None:
    """`normal` or `along`, if that is what the node says."""
    word = DIRECTIONS.get(fold(node.text())) if node and node.is_text else None
    return word if word in ("normal", "along") else None


def relative_to(tangent: Vector, word: str) -> Vector:
    return tangent if word == "along" else -tangent.left
