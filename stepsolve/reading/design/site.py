"""`wind`, `snow`, `seismic` and `impact`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction

from stepsolve.algebra import DEGREE, ONE, Exact, apply, exact
from stepsolve.model import load_tables as t
from stepsolve.model.design_loads import Datum, Earthquake, Impact, Snow, Wind
from stepsolve.model.units import FORCE, LENGTH, NUMBER, PRESSURE
from stepsolve.reading.design.fields import is_value, numerical, plausible, required
from stepsolve.reading.draft import Draft
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, quoted, synonyms

SURFACES = {fold(name): name for name in t.WIND_SURFACES} | dict.fromkeys(("side_wall", "sides"), "side walls")
_WIND = synonyms(
    speed="v velocity",
    along="l",
    across="b",
    eaves="eave eaves_height eave_height",
    pitch="slope",
    Kz="k_z",
    Kzt="k_zt",
    Kd="k_d",
    G="gust",
    GCpi="gc_pi",
    Cp="c_p",
)
_WIND_EXAMPLE = "wind: {speed: 105 mi/h, along: 150, across: 150, eaves: 25, pitch: 10}"
_SPEEDS = {
    **dict.fromkeys(("mph", "mi/h", "mi/hr"), t.MILE_PER_HOUR),
    **dict.fromkeys(("km/h", "km/hr", "kph"), Fraction(1000, 3600)),
    "m/s": Fraction(1),
    "ft/s": t.FOOT,
}
_SNOW = synonyms(ground="pg p_g", exposure="ce c_e", thermal="ct c_t", importance="is i_s", slope="")
_SEISMIC = synonyms(weight="weights w", SDS="s_ds", R="response", importance="ie i_e")


def read_wind(node: Node, scope: Scope) -> Wind:
    fields = required(node, "`wind`", _WIND, _WIND_EXAMPLE, "speed", "along", "across", "eaves", "pitch")
    along, across, eaves = (numerical(fields[key], scope, f"`{key}`", LENGTH) for key in ("along", "across", "eaves"))
    given = fields["Cp"].fields("`Cp`", SURFACES, "Cp: {leeward wall: -0.5}") if "Cp" in fields else {}
    pitch = scope.angle(fields["pitch"]) / DEGREE
    if pitch.symbols or not 0 <= float(pitch) < 90:
        fields["pitch"].fail("a roof's pitch is an angle from 0 up to 90 degrees")
    if pitch != t.TABULATED_PITCH and not given.keys() >= {"windward roof", "leeward roof"}:
        fields["pitch"].fail(
            f"the table has roof coefficients for a pitch of {t.TABULATED_PITCH} degrees only. "
            "For another, give them, as in `Cp: {windward roof: -0.4, leeward roof: -0.6}`"
        )
    factors = {
        key: Datum(_factor(fields[key], scope, key)) if key in fields else Datum(t.number(usual), "usual")
        for key, usual in t.WIND_FACTORS.items()
    }
    return Wind(
        _speed(fields["speed"], scope),
        along,
        across,
        eaves,
        pitch,
        factors,
        _exposure(fields.get("Kz"), scope),
        "Kz" not in fields,
        {surface: _coefficient(value, scope) for surface, value in given.items()},
        node.line,
    )


def _factor(node: Node, scope: Scope, key: str) -> Exact:
    return numerical(Node(node.text(f"`{key}`").removeprefix("±"), node.line), scope, f"`{key}`")


def _coefficient(node: Node, scope: Scope) -> Exact:
    value = scope.value(node, NUMBER)
    return node.fail(f"a pressure coefficient must be a number, not {quoted(node.text())}") if value.symbols else value


def _speed(node: Node, scope: Scope) -> Exact:
    typed, own = node.text("a speed"), t.MILE_PER_HOUR if scope.units.is_us else Fraction(1)
    unit = next((name for name in _SPEEDS if typed.lower().endswith(name)), "")
    if not unit and re.search(r"\d\s*[A-Za-z]{2}", typed):
        node.fail(f"{quoted(typed)} is not a speed. Use mi/h, m/s, km/h or ft/s")
    speed = numerical(Node(typed[: len(typed) - len(unit)], node.line), scope, "the wind speed")
    return speed * _SPEEDS.get(unit, own) / own


def _exposure(node: Node | None, scope: Scope) -> tuple[tuple[Exact, Exact], ...]:
    if node is None:
        return tuple((t.Tables(scope.units).height(height), t.number(size)) for height, size in t.OPEN_TERRAIN.items())
    rows = {
        numerical(Node(height, size.line), scope, "a height", LENGTH): numerical(size, scope, "`Kz`")
        for height, size in node.pairs("`Kz`", "Kz: {15: 0.57, 30: 0.70}").items()
    }
    if not 0 < len(rows) <= 30:
        node.fail("`Kz` is a table of up to 30 heights, as in `Kz: {15: 0.57, 30: 0.70}`")
    return tuple(sorted(rows.items()))


def read_snow(node: Node, scope: Scope) -> Snow:
    example = "snow: {ground: 15 psf, exposure: exposed}"
    fields = {"ground": node} if node.is_text else required(node, "`snow`", _SNOW, example, "ground")
    if "slope" in fields and _slope(fields["slope"], scope) >= t.FLAT_SLOPE:
        fields["slope"].fail("the snow formula is for a flat roof, which slopes less than 5 %")
    numerical(fields["ground"], scope, "the ground snow load", PRESSURE)
    factors = {key: _snow_factor(fields.get(key), scope, key, rows) for key, rows in t.SNOW_FACTORS.items()}
    return Snow(plausible(fields["ground"], scope, PRESSURE, "the ground snow load"), factors)


def _slope(node: Node, scope: Scope) -> Exact:
    """Rise over run, from `2 %`, `0.02` or `1 deg`."""
    typed = node.text("a slope")
    value = scope.parse(Node(typed.removesuffix("%"), node.line))
    if value.exact.symbols or not 0 <= float(value.exact) < (1.5 if value.has_unit else 1e6):
        node.fail("a roof's slope is a number, as in `2 %`, `0.02` or `1 deg`")
    return apply("tan", scope.angle(node)) if value.has_unit else value.exact / (100 if typed.endswith("%") else 1)


def _snow_factor(node: Node | None, scope: Scope, key: str, rows: Mapping[str, str]) -> Datum:
    if node is None:
        return Datum(ONE, "usual")
    if is_value(node, scope):
        return Datum(numerical(node, scope, f"the {key} factor"))
    row = node.word(f"a number or a row of the table of {key} factors", {row: row for row in rows})
    return Datum(t.number(rows[row]), row)


def read_earthquake(node: Node, scope: Scope) -> Earthquake:
    fields = required(node, "`seismic`", _SEISMIC, "seismic: {weight: 2000, SDS: 0.8, R: 8}", "weight", "SDS", "R")
    weights = fields["weight"].items() or (fields["weight"],)
    return Earthquake(
        tuple(scope.positive(weight, FORCE, "a weight") for weight in weights),
        numerical(Node(fields["SDS"].text("`SDS`").removesuffix("g"), fields["SDS"].line), scope, "`SDS`"),
        numerical(fields["R"], scope, "`R`"),
        numerical(fields["importance"], scope, "the importance factor") if "importance" in fields else exact(1),
    )


def read_impact(draft: Draft) -> Impact | None:
    node, scope, structure = draft.top["impact"], draft.scope, draft.structure
    if structure.joints and "moving" not in draft.top:
        node.fail("impact adds to moving loads, and there are none. Add some, as in `moving: [{force: 100}]`")
    if node.is_text:
        if node.text()[:1].isdigit():
            node.fail(f"say what this is: `impact: {{span: {node.text()}}}` or `impact: {{factor: {node.text()}}}`")
        return Impact(_span(node, draft)) if node.truth() else None
    fields = node.fields("`impact`", synonyms(span="length l", factor="i"), "impact: {span: 100 ft}")
    if len(fields) != 1:
        node.fail("`impact` takes either the loaded `span` or the `factor` itself")
    if "factor" in fields:
        return Impact(factor=numerical(fields["factor"], scope, "the impact factor"))
    return Impact(numerical(fields["span"], scope, "the span", LENGTH))


def _span(node: Node, draft: Draft) -> Exact:
    places = [draft.structure.joints[joint].x for joint in draft.structure.support_at]
    if len(places) != 2 or (places[1] - places[0]).symbols or places[0] == places[1]:
        node.fail("say which length is loaded, as in `impact: {span: 100 ft}`")
    return abs(places[1] - places[0])
