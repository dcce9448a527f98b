"""`framing` and `column`: where a member stands in the plan of a floor."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.algebra import Exact, exact
from stepsolve.model.design_loads import Column, Datum, Framing, Surface
from stepsolve.model.load_tables import INNER_COLUMN_FACTOR
from stepsolve.model.units import LENGTH
from stepsolve.reading.design.fields import Fields, numerical, required
from stepsolve.reading.design.surfaces import read_surface
from stepsolve.reading.draft import Draft
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node, from_data
from stepsolve.reading.words import synonyms

_MOST_PANELS, _MOST_FLOORS = 30, 100
_FRAMING = synonyms(span="length", spacing="bays bay", edge="", joists="joist_spacing", one_way="", KLL="k_ll")
_FRAMING_EXAMPLE = "framing: {span: 15, spacing: 2.5}"
_COLUMN = synonyms(grid="spacing", area="tributary_area", position="", floors="", KLL="k_ll", reduce="reduction")
_POSITIONS = synonyms(inner="interior internal inside", edge="exterior external", corner="")


def _framing_fields(node: Node) -> Fields:
    return required(node, "`framing`", _FRAMING, _FRAMING_EXAMPLE, "span", "spacing")


def expand_framing(draft: Draft) -> None:
    """The member is a simple beam AB, unless the file gives it other joints or supports."""
    top, node = draft.top, draft.top["framing"]
    span = _framing_fields(node)["span"]
    draft.scope.positive(span, LENGTH, "the span")
    if "beam" not in top:
        top["beam"] = from_data({"A": 0, "B": span}, node.line)
        top.setdefault("supports", from_data({"A": "pin", "B": "roller"}, node.line))


def read_framing(draft: Draft, surface: Surface | None) -> Framing:
    node, scope, structure = draft.top["framing"], draft.scope, draft.structure
    fields = _framing_fields(node)
    if surface is None:
        node.fail("`framing` carries a `floor` or a `roof`. Add one, as in `floor: {dead: 60 psf, live: office}`")
    span = scope.positive(fields["span"], LENGTH, "the span")
    ends = (structure.line[0], structure.line[-1]) if structure.is_beam else ("", "")
    if set(structure.support_at) != set(ends) or structure.joints[ends[1]].x - structure.joints[ends[0]].x != span:
        node.fail(
            "`framing` is for one span, `span` long and supported at both ends. "
            "On any other structure, use a load such as `{pressure: floor, width: 3}`"
        )
    if "KLL" in fields and (surface.name == "roof" or surface.live is None):
        fields["KLL"].fail("only a floor's live load is reduced, and there is none. Remove `KLL`")
    return Framing(
        surface,
        span,
        _bays(fields, scope),
        _panels(fields["joists"], span, scope) if "joists" in fields else 1,
        "one_way" in fields and fields["one_way"].truth(),
        numerical(fields["KLL"], scope, "`KLL`") if "KLL" in fields else None,
    )


def _bays(fields: Fields, scope: Scope) -> tuple[Exact, ...]:
    node, is_edge = fields["spacing"], "edge" in fields and fields["edge"].truth()
    bays = tuple(scope.positive(item, LENGTH, "the spacing") for item in node.items())
    if not 0 < len(bays) <= 2 - is_edge:
        node.fail("`spacing` is one distance, or one for each side of a member that is not at the `edge`")
    return bays if is_edge or len(bays) == 2 else bays * 2


def _panels(node: Node, span: Exact, scope: Scope) -> int:
    count = span / scope.positive(node, LENGTH, "the spacing of the joists")
    if not count.is_rational or count.fraction.denominator != 1 or not 2 <= count.fraction <= _MOST_PANELS:
        node.fail(f"`joists` is their spacing, which must cut the span into 2 to {_MOST_PANELS} equal parts")
    return int(count.fraction)


def read_column(node: Node, scope: Scope, floor: Surface | None, roof: Surface | None) -> Column:
    fields = node.fields("`column`", _COLUMN, "column: {grid: 22, floors: 3}")
    if ("grid" in fields) == ("area" in fields):
        node.fail("a column needs either its `grid` or its tributary `area`, as in `column: {grid: [6, 8]}`")
    sides = [numerical(item, scope, "the grid", LENGTH) for item in fields["grid"].items()] if "grid" in fields else []
    if "grid" in fields and len(sides) not in (1, 2):
        fields["grid"].fail("`grid` is the spacing of the columns: one distance, or one each way as in `[6, 8]`")
    area = numerical(fields["area"], scope, "the area", LENGTH * LENGTH) if "area" in fields else None
    position = fields["position"].word("a column's position", _POSITIONS) if "position" in fields else "inner"
    floors = _floors(fields.get("floors"), scope, floor)
    if not floors and roof is None:
        node.fail("a column carries a `floor` or a `roof`. Add one, as in `floor: {dead: 60 psf, live: office}`")
    is_reduced = any(own.live for own in floors) and ("reduce" not in fields or fields["reduce"].truth())
    factor = _element_factor(node, fields, scope, position) if is_reduced else None
    return Column(position, (sides[0], sides[-1]) if sides else None, area, floors, roof, factor)


def _element_factor(node: Node, fields: Fields, scope: Scope, position: str) -> Datum:
    if "KLL" in fields:
        return Datum(numerical(fields["KLL"], scope, "`KLL`"))
    if position != "inner":
        node.fail("the table has K_LL for an inner column only. Give `KLL` for this one, or `reduce: false`")
    return Datum(exact(INNER_COLUMN_FACTOR), "inner column")


def _floors(node: Node | None, scope: Scope, floor: Surface | None) -> tuple[Surface, ...]:
    """A number of floors like `floor`, or a list in which each takes from `floor` what it does not say."""
    if node is None:
        return (floor,) if floor else ()
    if node.is_text:
        count = node.whole("the number of floors", 0, _MOST_FLOORS)
        if floor is None and count:
            node.fail("say what each floor carries, as in `floor: {dead: 60 psf, live: office}`")
        return (floor,) * count if floor else ()
    if len(node.items()) > _MOST_FLOORS:
        node.fail(f"there are more than the limit of {_MOST_FLOORS} floors")
    return tuple(_filled(read_surface(item, scope, "floor"), floor) for item in node.items())


def _filled(own: Surface, usual: Surface | None) -> Surface:
    if usual is None or own.whole:
        return own
    lived = own if own.live else usual
    return replace(own, layers=own.layers or usual.layers, live=lived.live, use=lived.use)
