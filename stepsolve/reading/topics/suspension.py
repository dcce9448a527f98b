"""`suspension`: a beam hung from a cable as its stiffening girder."""

from __future__ import annotations

from typing import ClassVar

from stepsolve.algebra import ZERO
from stepsolve.model.cables import Suspension
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.requests import Quantity
from stepsolve.model.structure import Structure
from stepsolve.model.units import INTENSITY, LENGTH
from stepsolve.reading.cable_parts import cable_quantity, read_anchor, refuse_load, require_vertical, tower_requests
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, synonyms

_KEYS = synonyms(sag="dip", dead="dead_load")
_HANGER_LOAD = synonyms(hanger_load="hanger_loads hanger_pull suspender_load equivalent_load")
_EXAMPLE = "suspension: {sag: 10, dead: 10}"


class SuspensionTopic(Topic):
    keys: ClassVar[dict[str, str]] = synonyms(suspension="")

    def read(self, draft: Draft) -> None:
        node, scope = draft.top["suspension"], draft.scope
        fields = node.fields("`suspension`", _KEYS, _EXAMPLE)
        if "sag" not in fields:
            node.fail(f"a suspension cable needs its sag, as in `{_EXAMPLE}`")
        _require_girder(node, draft.structure)
        if draft.deck and draft.deck.floor_beams:
            node.fail("a stiffening girder takes its loads directly. Remove `floor_beams`")
        require_vertical(draft, "suspension bridge")
        for load in draft.loads:
            if not isinstance(load, Force | Couple | Distributed):
                cause = "a suspension bridge takes forces, couples and distributed loads. For heat, use a `cable`"
                raise refuse_load(draft, load.entry, cause)
        dead = scope.value(fields["dead"], INTENSITY) if "dead" in fields else ZERO
        if not scope.in_order(ZERO, dead):
            fields["dead"].fail("the dead load acts downward, so it cannot be negative")
        draft.add(Suspension(scope.positive(fields["sag"], LENGTH, "the sag"), dead))
        read_anchor(draft)

    def quantity(self, name: str, argument: Node, draft: Draft) -> Quantity | None:
        if fold(name) in _HANGER_LOAD and argument.is_empty:
            return Quantity("hanger load")
        return cable_quantity(name, argument, draft)

    def usual_requests(self, draft: Draft) -> list[str] | None:
        if "moving" in draft.top:
            return None
        cable = ["H", "max T", *tower_requests(draft)]
        return ["hanger load", *cable, "diagrams"] if draft.is_loaded else cable


def _require_girder(node: Node, structure: Structure) -> None:
    if not structure.is_beam:
        node.fail("`suspension` hangs a level `beam` from a cable, as in `beam: {A: 0, C: 50, B: 100}`")
    first, *inner, last = structure.line
    is_simple = all(
        support.kind in ("pin", "roller") and not support.normal.x and not support.gap for support in structure.supports
    )
    if set(structure.support_at) != {first, last} or not is_simple:
        node.fail(f"a stiffening girder rests on its two ends alone: `supports: {{{first}: pin, {last}: roller}}`")
    if sum(map(structure.is_hinged, inner)) > 1 or any(hinge.slot for hinge in structure.hinges):
        node.fail("a stiffening girder has one plain hinge between its ends, or none. With more it is unstable")


TOPIC = SuspensionTopic
