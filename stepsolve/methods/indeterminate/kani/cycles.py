"""Kani's iteration. Each joint and each storey has one sum, and its contributions are fixed shares of that sum."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from stepsolve.algebra import ZERO, Exact, exact
from stepsolve.methods.indeterminate.distribution_table import Scale
from stepsolve.methods.indeterminate.linear import Linear, as_equation, solve_all
from stepsolve.methods.indeterminate.spans.skeleton import End, Span
from stepsolve.model.units import MOMENT
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Num, Sum, Term, signed_sum
from stepsolve.working.formulas import times
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work

Key = End | Span
"""An end has a rotation contribution, and a column a displacement contribution."""
_MOST_COLUMNS, _MOST_ROWS, _MOST_CYCLES, _MOST_WORKED = 8, 9, 2000, 5


def glyph_of(key: Key) -> Glyph:
    return Glyph("M'" if isinstance(key, End) else "M''", key.name)


@dataclass(eq=False)
class Station:
    """A joint or a storey: contribution = factor × (moment + Σ weight × another contribution)."""

    label: str
    moment: Known
    factors: dict[Key, Exact]
    fed_by: list[tuple[Exact, Key]] = field(default_factory=list)

    def bracket(self, values: Mapping[Key, Term]) -> Sum:
        parts = ((weight, values[key]) for weight, key in self.fed_by if key in values and values[key].evaluate())
        terms = [self.moment, *(Num(w * own.evaluate()) if w in (1, -1) else times(w, Group(own)) for w, own in parts)]
        return signed_sum(terms)


def iterate(work: Work, stations: Sequence[Station]) -> dict[Key, Known]:
    """Write the cycles, and return the exact contributions that they tend to."""
    if not any(station.moment.value for station in stations):
        work.say("Nothing is out of balance, so there are no contributions.")
        return {}
    if not any(station.fed_by for station in stations):
        work.say("Here no contribution depends on another, so one cycle is exact.")
        return _shared(work, {station: station.moment for station in stations})
    work.say("Start with every contribution at zero, and always use the latest values.")
    _first_cycle(work, stations)
    factors = [factor for station in stations for factor in station.factors.values()]
    scale = Scale.of(work, [station.moment.value for station in stations], factors)
    if scale.places is None:
        work.say("In these symbols the cycles cannot be rounded off, so go straight to where they end.")
        return _shared(work, _limit(work, stations))
    sums = _limit(work.fork((), silent=True), stations)
    final = {key: factor * sums[station].value for station in stations for key, factor in station.factors.items()}
    found = {key: Known(work.name(glyph_of(key), MOMENT), value) for key, value in final.items()}
    work.begin("Further cycles", "Go round until the changes are too small to matter.")
    work.say("The last row is the exact limit that the cycles approach, to more figures.")
    _tables(work, list(_cycles(stations, final, scale)), found, scale, replace(scale, places=scale.places + 2))
    return found


def _shared(work: Work, sums: Mapping[Station, Known]) -> dict[Key, Known]:
    return {
        key: work.compute(work.name(glyph_of(key), MOMENT), Num(factor) * Group(whole))
        for station, whole in sums.items()
        for key, factor in station.factors.items()
    }


def _tables(
    work: Work, cycles: Sequence[Mapping[Key, Exact]], found: Mapping[Key, Known], scale: Scale, finer: Scale
) -> None:
    keys, rows = list(found), [(str(number), own) for number, own in enumerate(cycles, 1)]
    rows = rows if len(rows) <= _MOST_ROWS else [*rows[: _MOST_ROWS - 3], ("…", {}), *rows[-2:]]
    caption = (
        column_head(work, "Contributions", MOMENT, ())
        if scale.unit == 1
        else say("Contributions, in units of {}", scale.unit)
    )
    width, comma = math.ceil(len(keys) / math.ceil(len(keys) / _MOST_COLUMNS)), work.notation.decimal_comma
    for start in range(0, len(keys), width):
        own = keys[start : start + width]
        work.table(
            ["Cycle", *map(glyph_of, own)],
            [[label, *(scale.cell(values[key], comma) if values else "" for key in own)] for label, values in rows],
            [["Limit", *(finer.cell(found[key].value, comma) for key in own)]],
            caption="Continued" if start else caption,
            results=[found[key] for key in own],
        )


def _first_cycle(work: Work, stations: Sequence[Station]) -> None:
    """Of a large frame, only its start. Equal contributions share a line."""
    values: dict[Key, Term] = {}
    is_whole = len(stations) <= _MOST_WORKED
    work.say("The first cycle is" if is_whole else "The first cycle begins")
    for station in stations[: None if is_whole else _MOST_WORKED - 2]:
        bracket, alike = station.bracket(values), dict[Exact, list[Key]]()
        for key, factor in station.factors.items():
            values[key] = Num(factor * bracket.evaluate())
            alike.setdefault(factor if bracket.terms else ZERO, []).append(key)
        for factor, keys in alike.items():
            worked = [Num(factor) * Group(bracket)] if factor else []
            work.formula(*map(glyph_of, keys), *worked, Amount(values[keys[0]].evaluate(), MOMENT))


def _cycles(stations: Sequence[Station], final: Mapping[Key, Exact], scale: Scale) -> Iterator[dict[Key, Exact]]:
    values = dict.fromkeys(final, 0.0)
    for _ in range(_MOST_CYCLES):
        for station in stations:
            whole = float(station.moment.value / scale.unit) + sum(float(w) * values[key] for w, key in station.fed_by)
            values |= {key: float(factor) * whole for key, factor in station.factors.items()}
        reached = {key: exact(Fraction(value)) * scale.unit for key, value in values.items()}
        yield reached
        if all(scale.is_small(final[key] - reached[key]) for key in final):
            return


def _limit(work: Work, stations: Sequence[Station]) -> dict[Station, Known]:
    names = {station: work.name(Glyph("S", station.label), MOMENT) for station in stations}
    work.say("Let {} be the sums in the brackets once they no longer change. Then", listed(list(names.values())))
    shares = {key: Linear.of(names[own]) * factor for own in stations for key, factor in own.factors.items()}
    rests = [
        sum((shares[key] * -weight for weight, key in own.fed_by), Linear.of(name)) + (ZERO - own.moment.value)
        for own, name in names.items()
    ]
    found = solve_all(work, [(None, *as_equation(rest)) for rest in rests], list(names.values()), "equilibrium")
    return {station: found[name] for station, name in names.items()}
