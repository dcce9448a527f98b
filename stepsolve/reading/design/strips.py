"""Entries of `loads` that are a pressure on a width, a wall, or a member's own weight."""

from __future__ import annotations

import re
from dataclasses import replace

from stepsolve.algebra import ONE
from stepsolve.model.combinations import DEAD, SNOW
from stepsolve.model.design_loads import Datum, Layer, Strip
from stepsolve.model.load_tables import FLAT_SLOPE
from stepsolve.model.loads import Distributed
from stepsolve.model.units import LENGTH, PRESSURE
from stepsolve.reading.cases import read_case
from stepsolve.reading.design.fields import Fields, is_value, plausible
from stepsolve.reading.design.surfaces import read_material
from stepsolve.reading.draft import Draft
from stepsolve.reading.loads import LOAD_KEYS
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, synonyms

_KINDS = synonyms(pressure="", weight="self_weight")
_KEYS = LOAD_KEYS | _KINDS | synonyms(width="tributary_width spacing", area="section")
_PLACING = ("over", "from", "to", "direction", "per")


def is_strip(node: Node) -> bool:
    fields = {fold(key): item for key, item in node.content.items()} if isinstance(node.content, dict) else {}
    if "weight" in fields and "area" not in fields and not re.match(r"\s*[A-Za-z]{4}", str(fields["weight"].content)):
        return False
    return isinstance(node.content, dict) and any(fold(key) in _KINDS for key in node.content)


def expand_strips(draft: Draft) -> dict[int, Strip]:
    """Put a load of unit intensity in place of each such entry, so that it is placed as any other load is."""
    entries, strips = list(draft.top["loads"].items()), {}
    for index, node in enumerate(entries):
        if is_strip(node):
            fields = node.fields("a load", _KEYS, "{pressure: floor, width: 3}")
            strips[index + 1] = _strip(node, fields, draft)
            placing = {key: value for key, value in fields.items() if key in _PLACING}
            entries[index] = Node({"distributed": Node("1", node.line), **placing}, node.line)
    draft.top["loads"] = Node(tuple(entries), draft.top["loads"].line)
    return strips


def _strip(node: Node, fields: Fields, draft: Draft) -> Strip:
    kind, scope = "pressure" if "pressure" in fields else "weight", draft.scope
    named = fold(fields[kind].text(f"`{kind}`"))
    source = named if named in (("floor", "roof", "snow") if kind == "pressure" else ("wall",)) else kind
    extent = {"weight": "area", "wall": ""}.get(source, "width")
    for key in sorted(fields.keys() - {kind, extent, *_PLACING, *["case"] * (source not in ("floor", "roof"))}):
        fields[key].fail(f"a `{kind}: {fields[kind].text()}` load does not take `{key}`")
    if extent and extent not in fields:
        example = "{weight: steel, area: 6000 mm^2}" if kind == "weight" else "{pressure: floor, width: 3}"
        node.fail(f"this load needs its `{extent}`, as in `{example}`")
    if source != kind and source not in draft.top:
        node.fail(f"this load comes from `{source}`, which the file does not have")
    layer = read_material(fields[kind], scope) if source == "weight" else None
    if source == "pressure":
        if not is_value(fields[kind], scope):
            fields[kind].fail("`pressure` is `floor`, `roof`, `snow`, or a value such as `2.4 kPa`")
        layer = Layer("", Datum(plausible(fields[kind], scope, PRESSURE, "a pressure")))
    measure = LENGTH * LENGTH if kind == "weight" else LENGTH
    size = scope.positive(fields[extent], measure, f"the {extent}") if extent else ONE
    usual = DEAD if kind == "weight" else SNOW if source == "snow" else ""
    return Strip(
        source, size, layer, read_case(fields["case"]) if "case" in fields else usual, says_per="per" in fields
    )


def take_shapes(draft: Draft, strips: dict[int, Strip]) -> tuple[Strip, ...]:
    """Move the unit loads out of the problem's loads and into their strips."""
    on_deck, taken = draft.deck.loads if draft.deck else (), []
    for entry, strip in strips.items():
        shape = tuple(x for x in (*draft.loads, *on_deck) if x.entry == entry and isinstance(x, Distributed))
        taken.append(replace(strip, shape=shape, on_deck=any(load.entry == entry for load in on_deck)))
        if strip.source in ("roof", "snow") and "snow" in draft.top and _is_steep(taken[-1], draft):
            draft.top["loads"].items()[entry - 1].fail(
                "the snow formula is for a roof that slopes less than 5 %, and these members are steeper. "
                "Give the snow load itself, as in `{pressure: 1.2 kPa, width: 3, per: projection, case: snow}`"
            )
    draft.loads = [load for load in draft.loads if load.entry not in strips]
    if draft.deck:
        draft.deck = replace(draft.deck, loads=tuple(load for load in on_deck if load.entry not in strips))
    return tuple(taken)


def _is_steep(strip: Strip, draft: Draft) -> bool:
    joints = draft.structure.joints
    chords = (joints[load.member.end] - joints[load.member.start] for load in strip.shape)
    return any(abs(chord.xy[1]) >= float(FLAT_SLOPE) * abs(chord.xy[0]) for chord in chords)
