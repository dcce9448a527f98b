"""The deck that loads travel along, and the fixed loads that reach the structure through floor beams."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from stepsolve.algebra import ZERO, Vector
from stepsolve.model.loads import Deck
from stepsolve.model.structure import Member, Structure
from stepsolve.reading import names
from stepsolve.reading.loads import load_fields
from stepsolve.reading.tree import Node


def read_deck(top: Mapping[str, Node], structure: Structure) -> Deck | None:
    if "deck" in top:
        items = names.words_in(top["deck"])
        if len(items) == 1:
            joints = names.chain(items[0], structure.joints)
        else:
            joints = [names.joint(item, structure.joints) for item in items]
    elif structure.line:
        joints = list(structure.line)
    elif "floor_beams" in top:
        top["floor_beams"].fail("floor beams need their joints, as in `deck: [A, B, C]`")
    else:
        return None
    joints.sort(key=lambda joint: float(structure.joints[joint].x))
    points = {joint: Vector(structure.joints[joint].x, ZERO) for joint in joints}
    if len(joints) < 2 or any(points[left] == points[right] for left, right in pairwise(joints)):
        top["deck"].fail("a deck needs two or more joints, each further along x than the last")
    routes = [names.route(structure, *pair) for pair in pairwise(joints)] if "deck" in top else []
    spans = [structure.between(*pair) for route in routes for pair in pairwise(route)]
    bends = all(routes) and not any(member is None or member.is_bar for member in spans)
    floor_beams = not bends or ("floor_beams" in top and top["floor_beams"].truth())
    stringers = tuple(Member(left, right, points[left], points[right]) for left, right in pairwise(joints))
    return Deck(tuple(joints), floor_beams, Structure(points, stringers, line=tuple(joints)))


def stands_on_deck(node: Node, deck: Deck, structure: Structure) -> bool:
    """Whether a load is placed by x or over the deck, and so reaches the structure through the floor beams."""
    kind, fields = load_fields(node)
    if not deck.floor_beams or kind not in ("force", "distributed"):
        return False
    places = [item.text("a place") for key in ("at", "from", "to") if key in fields for item in fields[key].items()]
    if kind == "force":
        return all(place not in structure.joints and "@" not in place for place in places)
    if "over" in fields:
        chains = [names.chain(item, structure.joints) for item in names.words_in(fields["over"])]
        return structure.is_truss and all(joint in deck.joints for chain in chains for joint in chain)
    return all("@" not in place for place in places)
