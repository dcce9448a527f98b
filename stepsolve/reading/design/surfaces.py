"""Layers, and the floors, roofs and walls that they make up."""

from __future__ import annotations

from collections.abc import Collection

from stepsolve.algebra import Exact
from stepsolve.model import load_tables as t
from stepsolve.model.design_loads import Datum, Layer, Surface, Wall
from stepsolve.model.units import LENGTH, PRESSURE
from stepsolve.reading.design.fields import is_value, plausible, required, rows_named
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted, suggestion, synonyms

_MOST_LAYERS = 30
_LAYER = synonyms(material="component name", thickness="depth", weight="unit_weight density pressure")
_SURFACE = synonyms(dead="dead_load layers", live="live_load use")
_LAYER_ROWS = (*t.MATERIALS, *t.FILLS, *t.COMPONENTS, t.BRICK_WALL)
_LAYER_EXAMPLE = "{material: reinforced stone concrete, thickness: 5 in}"


def _row(node: Node, rows: Collection[str], what: str, otherwise: str) -> str:
    typed = node.text(what)
    found = rows_named(typed, rows)
    if len(found) > 1:
        node.fail(f"{quoted(typed)} could be {' or '.join(f'`{row}`' for row in found)}. Say which")
    if not found:
        advice = suggestion(typed, list(rows))
        node.fail(f"{quoted(typed)} is not {what} in the tables. {advice}{'.' * (advice[-1] != '?')} Or {otherwise}")
    return found[0]


def read_layers(node: Node, scope: Scope) -> tuple[Layer, ...]:
    if not 0 < len(node.items()) <= _MOST_LAYERS:
        node.fail(f"list from one layer to the limit of {_MOST_LAYERS}, as in `{_LAYER_EXAMPLE}`")
    return tuple(_layer(item, scope) for item in node.items())


def _layer(node: Node, scope: Scope) -> Layer:
    if node.is_text:
        fields = {"weight" if is_value(node, scope) else "material": node}
    else:
        fields = node.fields("a layer", _LAYER, _LAYER_EXAMPLE)
    thickness = plausible(fields["thickness"], scope, LENGTH, "a thickness") if "thickness" in fields else None
    if "weight" in fields:
        name = " ".join(fields["material"].text("a layer's name").split()) if "material" in fields else ""
        measure, kind = (PRESSURE / LENGTH, "unit weight") if thickness else (PRESSURE, "pressure")
        return Layer(name, Datum(plausible(fields["weight"], scope, measure, "a layer's weight")), kind, thickness)
    if "material" not in fields:
        node.fail(f"a layer needs its `material` or its `weight`, as in `{_LAYER_EXAMPLE}`")
    row = _row(fields["material"], _LAYER_ROWS, "a material", "give its `weight`")
    return _tabulated(node, row, thickness, t.Tables(scope.units))


def _tabulated(node: Node, row: str, thickness: Exact | None, tables: t.Tables) -> Layer:
    if row in t.COMPONENTS:
        if thickness:
            node.fail(f"the table gives `{row}` by area, whatever its thickness. Remove `thickness`")
        return Layer(row, Datum(tables.value(t.COMPONENTS[row], "pressure"), row))
    if not thickness:
        node.fail(f"`{row}` needs its thickness, as in `{{material: {row}, thickness: 4 in}}`")
    if row != t.BRICK_WALL:
        kind, table = ("fill", t.FILLS) if row in t.FILLS else ("unit weight", t.MATERIALS)
        return Layer(row, Datum(tables.value(table[row], kind), row), kind, thickness)
    # Metric tables round 4 in to 100 mm.
    inches = 0 if thickness.symbols else float(thickness / tables.feet(1)) * 12
    nominal = next((size for size in t.BRICK_WALLS if abs(inches / size - 1) < 0.02), None)
    if nominal is None:
        node.fail(f"the table has a {row} of 4, 8 or 12 in (100, 200 or 300 mm). For another, give its `weight` alone")
    return Layer(row, Datum(tables.value(t.BRICK_WALLS[nominal], "pressure"), row), "pressure", thickness)


def read_material(node: Node, scope: Scope) -> Layer:
    """A material's name, or a unit weight."""
    if is_value(node, scope):
        return Layer("", Datum(plausible(node, scope, PRESSURE / LENGTH, "a unit weight")), "unit weight")
    row = _row(node, t.MATERIALS, "a material", "give its unit weight")
    return Layer(row, Datum(t.Tables(scope.units).value(t.MATERIALS[row], "unit weight"), row), "unit weight")


def read_live(node: Node, scope: Scope) -> tuple[Datum, str]:
    """A live load, and the use of the floor if that is known."""
    if node.is_text:
        fields = {"pressure" if is_value(node, scope) else "use": node}
    else:
        keys = synonyms(use="occupancy", pressure="load weight")
        fields = required(node, "a live load", keys, "{use: office, pressure: 60 psf}", "use")
    use = _row(fields["use"], t.USES, "a floor's use", "give a pressure alone") if "use" in fields else ""
    if "pressure" in fields:
        return Datum(plausible(fields["pressure"], scope, PRESSURE, "a live load")), use
    return Datum(t.Tables(scope.units).value(t.USES[use], "pressure"), use), use


def read_surface(node: Node, scope: Scope, name: str) -> Surface:
    if node.is_text and is_value(node, scope):
        return Surface(name, whole=plausible(node, scope, PRESSURE, f"the load on a {name}"))
    fields = {"live": node} if node.is_text else node.fields(f"a {name}", _SURFACE, "{dead: 60 psf, live: office}")
    if not fields:
        node.fail(f"a {name} needs its `dead` or its `live` load")
    live, use = read_live(fields["live"], scope) if "live" in fields else (None, "")
    return Surface(name, read_layers(fields["dead"], scope) if "dead" in fields else (), live, use)


def read_wall(node: Node, scope: Scope) -> Wall:
    keys = synonyms(height="", dead="dead_load layers")
    fields = required(node, "`wall`", keys, "wall: {height: 8, dead: stud wall with brick veneer}", "height", "dead")
    return Wall(scope.positive(fields["height"], LENGTH, "a wall's height"), read_layers(fields["dead"], scope))
