"""`cable`, with the one fact that fixes its shape, and `anchor`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise
from typing import ClassVar

from stepsolve.algebra import ZERO, Exact, Vector
from stepsolve.errors import ProblemError, located
from stepsolve.model.cables import Cable
from stepsolve.model.curves import T
from stepsolve.model.loads import Distributed, Force, Strain
from stepsolve.model.places import Place
from stepsolve.model.requests import Quantity
from stepsolve.model.structure import Member, Structure
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.reading import names
from stepsolve.reading.cable_parts import cable_quantity, read_anchor, refuse_load, require_vertical, tower_requests
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.geometry import read_line
from stepsolve.reading.loads import LOAD_KEYS, load_fields, read_load
from stepsolve.reading.places import read_vector
from stepsolve.reading.properties import with_properties
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, synonyms

MOST_LOADS = 200
_FACTS = synonyms(
    sag="dip",
    length="",
    max_tension="max_t maximum_tension greatest_tension tension",
    H="horizontal_pull horizontal_tension pull",
)
_REACTIONS = synonyms(Rx="r_x", Ry="r_y", R="")
_OTHER_STRUCTURES = ("beam", "joints", "members", "bars", "arch", "arcs", "hinges", "suspension", "deck", "moving")
_PER = synonyms(length="member slope", span="projection projected plan horizontal horizontal_projection")
_MASSES = ("mass", "weight")
_EXAMPLE = "cable: {A: [0, 0], B: 2, C: [4, -4], D: [6, 0]}"


class CableTopic(Topic):
    keys: ClassVar[dict[str, str]] = synonyms(cable="", cable_shape="", anchor="backstay")
    order = -20
    """Other topics find the cable's joints already read."""

    def applies(self, top: dict[str, Node]) -> bool:
        return "cable" in top or "cable_shape" in top or ("anchor" in top and "suspension" not in top)

    def expand(self, draft: Draft) -> None:
        top = draft.top
        if "cable" not in top:
            key = "cable_shape" if "cable_shape" in top else "anchor"
            top[key].fail(f"`{key}` belongs to a cable, and there is none. Add one, as in `{_EXAMPLE}`")
        for key in (key for key in (*_OTHER_STRUCTURES, "acceleration", "load_factor") if key in top):
            top[key].fail(f"a `cable` stands alone, under fixed loads. Remove `{key}`")
        if "supports" in top:
            top["supports"].fail("the ends of a cable are its supports. Remove `supports`")

    def needs_structure(self, draft: Draft) -> bool:
        return False

    def read(self, draft: Draft) -> None:
        with _as_cable():
            heights = _read_joints(draft)
            is_catenary = _read_loads(draft)
        draft.add(replace(_read_shape(draft, heights), is_catenary=is_catenary))
        read_anchor(draft)

    def quantity(self, name: str, argument: Node, draft: Draft) -> Quantity | None:
        line, word = draft.structure.line, fold(name)
        if word in _REACTIONS and argument.text():
            joint = names.joint(argument, draft.structure.joints)
            if joint not in (line[0], line[-1]):
                argument.fail(f"there is no support at {joint}, so it has no reaction")
            return Quantity(_REACTIONS[word], joint, Place.at_joint(draft.structure, joint))
        with _as_cable():
            return cable_quantity("T" if word in ("n", "forces") else name, argument, draft)

    def usual_requests(self, draft: Draft) -> list[str]:
        cable, line = draft.parts[Cable], draft.structure.line
        assert isinstance(cable, Cable)
        usual = ["reactions", "H", "T", *(f"y({joint})" for joint in line if joint not in cable.heights)]
        if any(isinstance(load, Strain) for load in draft.loads):
            return [*usual, "sag change", *tower_requests(draft)]
        if cable.fact == "H":
            usual.remove("H")
        is_curved = any(isinstance(load, Distributed) for load in draft.loads)
        usual += ["sag"] * (cable.fact in ("length", "max_tension") or (cable.fact == "H" and is_curved))
        usual += ["length"] * (cable.is_catenary and cable.fact != "length")
        return [*usual, *tower_requests(draft)]


@contextmanager
def _as_cable() -> Iterator[None]:
    """Places on a cable are read as on a beam, and the messages about them name a cable."""
    try:
        yield
    except ProblemError as error:
        raise ProblemError(error.cause.replace("outside the beam", "outside the cable"), error.line) from None


def _read_joints(draft: Draft) -> dict[str, Exact]:
    node, scope = draft.top["cable"], draft.scope
    pairs = node.pairs("`cable`", _EXAMPLE)
    if len(pairs) < 2:
        node.fail(f"a cable needs its two ends, as in `{_EXAMPLE}`")
    across, heights = {}, {}
    for name, item in pairs.items():
        across[name] = item.items()[0] if item.is_list and item.items() else item
        if len(item.items()) > 1:
            heights[names.new_joint(name, item)] = read_vector(item, scope, LENGTH, f"joint {name}", 2).y
    points = {name: Vector(x, ZERO) for name, x in read_line(Node(across, node.line), scope, "`cable`").items()}
    line = tuple(points)
    for end in (line[0], line[-1]):
        if end not in heights:
            node.fail(f"{end} is an end of the cable, so it needs a height too, as in `{end}: [x, y]`")
    members = tuple(Member(left, right, points[left], points[right]) for left, right in pairwise(line))
    draft.structure = with_properties(draft.top.get("properties"), scope, Structure(points, members, line=line))
    if any(member.properties.stretches for member in draft.structure.members):
        draft.top["properties"].fail("a cable is taken not to stretch under load. Remove `A` and `EA`")
    return heights


def _read_loads(draft: Draft) -> bool:
    """True if they are per length of cable, as a mass is. A `normal` load, or a weight by `area`, must say so."""
    entries, along = draft.top["loads"].items() if "loads" in draft.top else (), set[int]()
    for entry, node in enumerate(entries, 1):
        node, per = _without_per(node)
        kind, fields = load_fields(node)
        if kind not in ("force", "distributed", "temperature", "mass", "weight"):
            node.fail(f"a cable takes forces, distributed loads and a temperature, but no {kind.replace('_', ' ')}")
        per = fields.get("per", per)
        if per.word("`length` or `span`", _PER) == "length" if per else "over" in fields and kind in _MASSES:
            along.add(entry)
        loads = read_load(node, entry, draft.scope, draft.structure, on_plan=True)
        if kind == "temperature" and 0 < len(loads) < len(draft.structure.members):
            raise refuse_load(draft, entry, "a temperature applies to the whole cable. Remove `over`")
        draft.loads += loads
        if len(draft.loads) > MOST_LOADS:
            node.fail(f"there are more than the limit of {MOST_LOADS} loads on a cable")
    require_vertical(draft, "cable")
    if not any(isinstance(load, Force | Distributed) for load in draft.loads):
        draft.top["cable"].fail("a cable has no shape until it is loaded. Add `loads`, as in `{distributed: 10}`")
    if along:
        _require_catenary(draft, along)
    return bool(along)


def _without_per(node: Node) -> tuple[Node, Node | None]:
    """A mass or a weight per length has no `per` elsewhere. On a cable it may, and it covers the whole cable."""
    fields = node.fields("a load", LOAD_KEYS, "{force: 20, at: C}")
    if fields.keys().isdisjoint(_MASSES) or "at" in fields:
        return node, None
    per = fields.pop("per", None)
    return Node({"over": Node("all", node.line), **fields}, node.line), per


def _require_catenary(draft: Draft, along: set[int]) -> None:
    advice = "For a shallow cable, take its weight per length of span, with `per: span`"
    for load in (own for own in draft.loads if isinstance(own, Force | Distributed)):
        if load.entry not in along or not isinstance(load, Distributed):
            cause = f"a catenary carries only loads that are `per: length`, and this one is not. {advice}"
            raise refuse_load(draft, load.entry, cause)
        is_whole = sum(own.entry == load.entry for own in draft.loads) == len(draft.structure.members)
        if not is_whole or load.end - load.start != load.member.length or T.name in load.size.symbols:
            raise refuse_load(draft, load.entry, f"a catenary's load is uniform along the whole cable. {advice}")


def _read_shape(draft: Draft, heights: dict[str, Exact]) -> Cable:
    top, scope, line = draft.top, draft.scope, draft.structure.line
    facts = top["cable_shape"].fields("`cable_shape`", _FACTS, "cable_shape: {sag: 8}") if "cable_shape" in top else {}
    if len(facts) + (len(heights) > 2) != 1:
        lead = "this cable has more than one" if facts else "this cable has none"
        top.get("cable_shape", top["cable"]).fail(
            f"one fact fixes a cable's shape, and {lead}. Give the height of an inner point, "
            "or a `cable_shape` with one of `sag`, `length`, `max_tension` and `H`"
        )
    if not facts:
        return Cable(heights, "point", line=top["cable"].line)
    ((fact, node),) = facts.items()
    chord = Vector(draft.structure.joints[line[-1]].x, heights[line[-1]]) - Vector(
        draft.structure.joints[line[0]].x, heights[line[0]]
    )
    if fact in ("max_tension", "H"):
        noun = "the horizontal pull" if fact == "H" else "the greatest tension"
        return Cable(heights, fact, scope.positive(node, FORCE, noun), node.line)
    size = scope.value(node, LENGTH)
    with located(node.line):
        if fact == "length" and (size == chord.length or not scope.in_order(chord.length, size)):
            node.fail(f"a loaded cable must be longer than its chord, which is {_shown(chord.length)}")
        if fact == "sag" and not (size or chord.y):
            node.fail("with no sag, a level cable would need an infinite tension. Give a sag greater than zero")
        if fact == "sag" and not (scope.in_order(ZERO, size) and scope.in_order(-chord.y, size)):
            least = f"the drop to {line[-1]}, {_shown(-chord.y)}" if chord.y.likely_sign() < 0 else "zero"
            node.fail(f"the sag is the lowest point's depth below {line[0]}, so it cannot be less than {least}")
    return Cable(heights, fact, size, node.line)


def _shown(length: Exact) -> str:
    return repr(length) if length.symbols else f"{float(length):.6g}"


TOPIC = CableTopic
