"""What cables and suspension bridges share: their requests, their towers and the loads that they can take."""

from __future__ import annotations

from stepsolve.algebra import PI, ZERO
from stepsolve.errors import ProblemError, located
from stepsolve.model.cables import TOWER_QUANTITIES, Anchor
from stepsolve.model.loads import Distributed, Force
from stepsolve.model.requests import Quantity
from stepsolve.model.units import LENGTH
from stepsolve.reading import names
from stepsolve.reading.draft import Draft
from stepsolve.reading.places import read_place, split_side
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, synonyms

_WORDS = synonyms(
    H="horizontal_pull horizontal_tension thrust",
    T="tension tensions",
    sag="dip",
    sag_change="change_of_sag change_in_sag dip_change",
    length="cable_length",
)
_PLACED = synonyms(T="tension", y="height", angle="slope")
_TOWER_PARTS = synonyms(anchor="backstay", tower="pier pylon")
_ANCHOR_KEYS = synonyms(at="", over="type", angle="", height="")
_TOPS = synonyms(saddle="roller rollers", pulley="")


def along_line(kind: str, argument: Node, draft: Draft) -> Quantity:
    """A quantity at a place on the beam, arch or cable, or between two of its joints."""
    structure, (typed, side) = draft.structure, split_side(argument.text())
    is_chain = "@" not in typed and typed not in structure.joints and names.find_chain(typed, structure.joints)
    if is_chain and not side and not all(map(draft.scope.has, typed.replace("-", ""))):
        return Quantity(kind, typed, members=tuple(member for member, _ in names.walk(argument, structure)))
    return Quantity(kind, typed, read_place(argument, draft.scope, structure))


def cable_quantity(name: str, argument: Node, draft: Draft) -> Quantity | None:
    word, typed = fold(name), argument.text()
    if not typed:
        return Quantity(_WORDS[word].replace("_", " ")) if word in _WORDS else None
    if fold(typed) in _TOWER_PARTS and typed not in draft.structure.joints:
        return _at_tower(f"{_PLACED.get(word, name.upper())} {_TOWER_PARTS[fold(typed)]}", argument, draft)
    if word not in _PLACED:
        return None
    quantity = along_line(_PLACED[word], argument, draft)
    if quantity.kind == "y" and quantity.members:
        argument.fail(f"a height is asked at one place, as in `y({quantity.members[0].end})`")
    return quantity


def _at_tower(kind: str, node: Node, draft: Draft) -> Quantity:
    anchor = draft.parts.get(Anchor)
    if kind not in TOWER_QUANTITIES:
        node.fail("at the tower, ask for `T(anchor)`, `H(tower)`, `V(tower)` or `M(tower)`")
    if not isinstance(anchor, Anchor):
        node.fail("there is no tower. Add one, as in `anchor: {at: A, over: saddle, angle: 30}`")
    if kind == "M tower" and anchor.height is None:
        node.fail("the moment in the tower needs its height. Add it to `anchor`, as in `height: 12`")
    return Quantity(kind)


def read_anchor(draft: Draft) -> None:
    if "anchor" not in draft.top:
        return
    node, scope, line = draft.top["anchor"], draft.scope, draft.structure.line
    example = "anchor: {at: A, over: saddle, angle: 30}"
    fields = node.fields("`anchor`", _ANCHOR_KEYS, example)
    if "over" not in fields or "angle" not in fields:
        node.fail(f"say what the cable passes over, and the backstay's angle to the horizontal, as in `{example}`")
    joint = names.joint(fields["at"], draft.structure.joints) if "at" in fields else line[0]
    if joint not in (line[0], line[-1]):
        fields["at"].fail(f"a tower stands at an end of the cable, {line[0]} or {line[-1]}")
    angle = scope.angle(fields["angle"])
    with located(fields["angle"].line):
        if angle == PI / 2 or not scope.in_order(ZERO, angle) or not scope.in_order(angle, PI / 2):
            fields["angle"].fail("a backstay's angle to the horizontal must be from 0 up to, but not, 90 degrees")
    height = scope.positive(fields["height"], LENGTH, "a tower's height") if "height" in fields else None
    draft.add(Anchor(joint, fields["over"].word("`saddle` or `pulley`", _TOPS), angle, height))


def tower_requests(draft: Draft) -> list[str]:
    anchor = draft.parts.get(Anchor)
    if not isinstance(anchor, Anchor):
        return []
    return ["T(anchor)", "H(tower)", "V(tower)", *["M(tower)"] * (anchor.height is not None)]


def refuse_load(draft: Draft, entry: int, cause: str) -> ProblemError:
    return ProblemError(cause, draft.top["loads"].items()[entry - 1].line)


def require_vertical(draft: Draft, noun: str) -> None:
    for load in draft.loads:
        if isinstance(load, Force | Distributed) and load.direction.x:
            raise refuse_load(draft, load.entry, f"a {noun} is solved for vertical loads only. Remove `direction`")
