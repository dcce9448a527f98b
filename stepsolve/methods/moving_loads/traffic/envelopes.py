"""The envelope of a beam or arch: the greatest and least value at each section."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from stepsolve.algebra import Exact, exact, probing
from stepsolve.mechanics.rolling.envelope import Cell
from stepsolve.methods.moving_loads.influence.naming import measure_of, noun
from stepsolve.methods.moving_loads.influence.summary import bare
from stepsolve.methods.moving_loads.traffic.along import Along
from stepsolve.methods.moving_loads.traffic.anywhere import Found, worst_anywhere
from stepsolve.methods.moving_loads.traffic.envelope_figure import envelope_figure
from stepsolve.model.units import LENGTH
from stepsolve.steps.prose import Wording, say
from stepsolve.steps.terms import Glyph
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.tables import column_head

_SLIGHT = 0.01

Station = tuple[Cell, Exact]
Bounds = Mapping[int, Sequence[Exact]]


def write_envelope(along: Along, method: str) -> tuple[list[Exact], Bounds, dict[int, Found]]:
    """The sections tabled, the bounds there by their sign on the page, and the worst of each sign."""
    work = along.work
    tops = {sign: worst_anywhere(along, sign, method) for sign in along.signs}
    stations: list[Station] = []
    bounds: dict[int, list[Exact]] = {1: [], -1: []}
    for cell, z in _stations(along, list(tops.values())):
        values = {sign: along.value(cell, z, sign) for sign in bounds}
        if not stations or z != stations[-1][1] or any(values[sign] != own[-1] for sign, own in bounds.items()):
            stations.append((cell, z))
            bounds = {sign: [*own, values[sign]] for sign, own in bounds.items()}
    with work.using(method):
        work.begin(say("Envelope of the {}", noun(work.problem, along.quantity)))
        work.say("In the same way, the loads are placed on the influence line of each section in turn.")
        _table(along, stations, bounds)
        marks = {
            (*station, sign): own[index]
            for sign, own in bounds.items()
            for index, station in enumerate(stations)
            if station[1] in (station[0].start, station[0].end) and _is_labelled(stations, own, index, sign)
        }
        for sign, top in tops.items():
            marks |= _humps(along, sign, top)
        work.draw(lambda: envelope_figure(along, (1, -1), marks), is_result=True)
    return [z for _, z in stations], bounds, tops


def _stations(along: Along, tops: Sequence[Found]) -> list[Station]:
    """Both ends of each cell, equal steps between joints, and the worst sections."""
    found: list[Station] = []
    length = along.bound(1).length
    for cell in along.cells:
        share = float(cell.end - cell.start) / length
        steps = 10 if share > 0.85 else 8 if share > 0.6 else 4 if share > 0.3 else 2 if share > 0.09 else 1
        steps = min(steps, 4) if cell.end.symbols else steps
        places = [cell.start + (cell.end - cell.start) * Fraction(n, steps) for n in range(steps + 1)]
        with probing({}):
            places += [top.z for top in tops if top.cell is cell and cell.start < top.z < cell.end]
        found += [(cell, z) for z in sorted(dict.fromkeys(places), key=float)]
    return found


def _humps(along: Along, sign: int, top: Found) -> dict[tuple[Cell, Exact, int], Exact]:
    """The highest point inside each member. Only the worst has been worked, so in symbols only its equals are given."""
    bound, value, found = along.bound(sign), top.worst.known.value, {}
    for leg in along.legs:
        peak = max((own for own in bound.tops if own.cell.surface.leg == leg), key=lambda own: own.value, default=None)
        if peak is None or peak.value <= _SLIGHT * bound.scale:
            continue
        is_inside = min(peak.z - float(peak.cell.start), float(peak.cell.end) - peak.z) > 1e-6 * bound.length
        is_inside &= not any(
            bound.ties(peak.value, bound.at(peak.cell, float(z)).value) for z in (peak.cell.start, peak.cell.end)
        )
        is_worst = bound.ties(peak.value, bound.peak.value)
        if is_inside and (is_worst or not value.symbols):
            height = value if is_worst else exact(Fraction(peak.value * sign)).decimalised()
            found[peak.cell, exact(Fraction(peak.z)), sign] = height
    return found


def _is_labelled(stations: Sequence[Station], values: Sequence[Exact], index: int, sign: int) -> bool:
    """A value that its neighbours do not pass. Across a jump there is no neighbour."""
    near = [n for n in (index - 1, index + 1) if 0 <= n < len(values) and stations[n][1] != stations[index][1]]
    is_repeat = index - 1 in near and values[index - 1] == values[index]
    return bool(values[index]) and not is_repeat and all(float(values[index] - values[n]) * sign >= 0 for n in near)


def _table(along: Along, stations: Sequence[Station], bounds: Bounds) -> None:
    work, measure, places = along.work, measure_of(along.quantity), [z for _, z in stations]
    columns: list[list[Wording]] = [
        ["Section", *(_name(station, places.count(station[1]) > 1) for station in stations)],
        [column_head(work, along.z, LENGTH, places), *(bare(work, z, LENGTH) for z in places)],
    ]
    for sign, own in bounds.items():
        head = column_head(work, Glyph(along.letter, "max" if sign > 0 else "min"), measure, own)
        columns.append([head, *(bare(work, value, measure) for value in own)])
    first = along.legs[0]
    origin = say("distance from {}", first.first) if not first.start else say("coordinate")
    work.say("Here {} is the section’s {}.", along.z, origin)
    header, *rows = map(list, zip(*columns, strict=True))
    work.table(header, rows, align="crrr")


def _name(station: Station, is_jump: bool) -> Wording:
    cell, z = station
    leg = cell.surface.leg
    joint = leg.first if z == leg.start else leg.last if z == leg.end else None
    side = ("+" if z == cell.start else "-") if is_jump else ""
    return replace(joint_glyph(joint), sup=side) if joint else {"+": "just after", "-": "just before"}.get(side, "")
