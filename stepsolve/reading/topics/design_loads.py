"""`floor`, `roof`, `wall`, `framing`, `column`, `wind`, `snow`, `seismic` and `impact`, and the requests about them."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.model.design_loads import DESIGN_QUANTITIES, DesignLoads, Strip, Surface, WindQuantity
from stepsolve.model.requests import Quantity
from stepsolve.model.units import LENGTH
from stepsolve.reading.design import plans, site, surfaces
from stepsolve.reading.design.fields import numerical
from stepsolve.reading.design.strips import expand_strips, is_strip, take_shapes
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.tree import Node, from_data
from stepsolve.reading.words import fold, synonyms

_KINDS = {fold(kind): kind for kind in DESIGN_QUANTITIES} | {
    "qh": "velocity pressure",
    "qz": "velocity pressure",
    "pf": "snow load",
    "impact": "impact factor",
    "cs": "seismic coefficient",
}
_STRUCTURAL = ("beam", "joints", "members", "bars", "arch", "cable", "supports", "loads", "moving")


class DesignLoadsTopic(Topic):
    keys = synonyms(
        floor="slab", roof="", wall="", framing="", column="", wind="", snow="", seismic="earthquake", impact=""
    )
    order = 90
    """After the topics that have rules for the loads on their structures."""

    def __init__(self) -> None:
        self._strips: dict[int, Strip] = {}
        self._design = DesignLoads()

    def applies(self, top: dict[str, Node]) -> bool:
        return super().applies(top) or ("loads" in top and any(map(is_strip, top["loads"].items())))

    def expand(self, draft: Draft) -> None:
        top = draft.top
        if "framing" in top:
            plans.expand_framing(draft)
        self._strips = expand_strips(draft) if "loads" in top else {}
        if "framing" in top and "wall" in top and all(strip.source != "wall" for strip in self._strips.values()):
            line = top["wall"].line
            top["loads"] = Node((*top.get("loads", Node("")).items(), from_data({"weight": "wall"}, line)), line)
            self._strips |= expand_strips(draft)

    def needs_structure(self, draft: Draft) -> bool:
        return any(key in draft.top for key in _STRUCTURAL)

    def read(self, draft: Draft) -> None:
        top, scope = draft.top, draft.scope
        floor, roof = (surfaces.read_surface(top[key], scope, key) if key in top else None for key in ("floor", "roof"))
        if "snow" in top and (roof or "column" in top or ("framing" in top and not floor)):
            roof = replace(roof or Surface("roof"), has_snow=True)
        if "framing" in top and "column" in top:
            top["column"].fail("a problem has `framing` or a `column`, not both. Put each in a file of its own")
        self._design = DesignLoads(
            floor,
            roof,
            surfaces.read_wall(top["wall"], scope) if "wall" in top else None,
            plans.read_framing(draft, floor or roof) if "framing" in top else None,
            plans.read_column(top["column"], scope, floor, roof) if "column" in top else None,
            take_shapes(draft, self._strips),
            site.read_wind(top["wind"], scope) if "wind" in top else None,
            site.read_snow(top["snow"], scope) if "snow" in top else None,
            site.read_impact(draft) if "impact" in top else None,
            site.read_earthquake(top["seismic"], scope) if "seismic" in top else None,
        )
        if draft.structure.joints:
            self._require_placed(draft)
        draft.add(self._design)

    def _require_placed(self, draft: Draft) -> None:
        """A load that the file describes, and that never reaches its structure, has surely been forgotten."""
        design = self._design
        placed = {strip.source for strip in design.strips} | {design.framing.surface.name if design.framing else ""}
        placed |= {"snow"} if "roof" in placed else set()
        for key in ("floor", "roof", "wall", "snow"):
            if key in draft.top and key not in placed:
                example = "{weight: wall}" if key == "wall" else f"{{pressure: {key}, width: 3}}"
                draft.top[key].fail(f"nothing puts the {key} on the structure. Add a load such as `{example}`")
        if design.column:
            draft.top["column"].fail("a `column` is a problem by itself. Put the structure in a file of its own")

    def quantity(self, name: str, argument: Node, draft: Draft) -> Quantity | None:
        kind = _KINDS.get(fold(name)) or _KINDS.get(fold(name).replace("_", ""))
        if kind is None:
            return None
        if kind in ("dead load", "live load") and not argument.is_empty:
            return Quantity(kind, argument.word("`floor` or `roof`", synonyms(floor="", roof="")))
        if kind == "column load" and self._design.column and not argument.is_empty:
            return Quantity(kind, str(argument.whole("a storey", 1, self._design.column.storeys)))
        if kind == "wind pressure" or (kind == "velocity pressure" and not argument.is_empty):
            return _wind_quantity(kind, argument, draft)
        if not argument.is_empty:
            argument.fail(f"`{kind}` takes nothing in brackets")
        return Quantity(kind)

    def usual_requests(self, draft: Draft) -> list[str] | None:
        design = self._design
        on_site = ["wind pressures"] * bool(design.wind) + ["base shear"] * bool(design.earthquake)
        if draft.structure.joints:
            return [*on_site, *self._of_structure(draft)]
        carried = [f"{surface.name} load" for surface in (design.floor, design.roof) if surface]
        own = ["column load"] if design.column else carried + ["snow load"] * bool(design.snow and not design.roof)
        return [*own, *["wall load"] * bool(design.wall), *["impact factor"] * bool(design.impact), *on_site]

    def _of_structure(self, draft: Draft) -> list[str]:
        from stepsolve.reading.requests import usual_requests

        if self._design.framing:
            return ["reactions"]
        loads = [*draft.loads, *(load for strip in self._design.strips for load in strip.shape)]
        others = [topic for topic in draft.topics if topic is not self]
        return [request.key for request in usual_requests(replace(draft, topics=others, loads=loads), ())]


def _wind_quantity(kind: str, node: Node, draft: Draft) -> Quantity:
    surface, _, height = node.text().partition("@") if kind == "wind pressure" else ("", "", node.text())
    if kind == "wind pressure":
        if not surface:
            node.fail("name the surface, as in `wind pressure(leeward wall)`, or ask for `wind pressures`")
        surface = Node(surface, node.line).word("a surface of the building", site.SURFACES)
        if height and surface != "windward wall":
            node.fail(f"the pressure on the {surface} is the same at every height. Remove `@{height}`")
    level = numerical(Node(height, node.line), draft.scope, "a height", LENGTH) if height else None
    return WindQuantity(kind, node.text(), surface=surface, height=level)


TOPIC = DesignLoadsTopic
