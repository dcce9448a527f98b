"""The table of the bars' changes of length."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.algebra import ZERO, Exact, total
from stepsolve.methods.deflections.rigidity import modulus_measure
from stepsolve.methods.deflections.virtual.bars import change_glyph, change_meanings, changes_of_length
from stepsolve.model.structure import Member
from stepsolve.model.units import AREA, DEFLECTION, FORCE, NUMBER, Measure
from stepsolve.steps.prose import Wording, listed
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Num, Term, row, signed_sum
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work

DELTA = Glyph("delta")
_STRETCH = row(Glyph("F"), Glyph("L"), "/", Glyph("EA"))


def column(work: Work, head: Wording, measure: Measure, values: Sequence[Exact]) -> list[Wording]:
    """A head with its unit, over numbers in that unit."""
    factor = 1 if any(value.symbols for value in values) else work.style.units.printed(measure)[0]
    return [column_head(work, head, measure, values), *(Amount(value * factor) for value in values)]


def _give(bar: Member) -> Exact:
    return bar.length / bar.properties.EA if bar.properties.stretches else ZERO


def _of_bars(work: Work, name: str, measure: Measure) -> list[Wording]:
    made = [bar.properties for bar in work.structure.bars]
    head, *cells = column(work, Glyph(name), measure, [getattr(own, name) for own in made if own.stretches])
    return [head, *(cells.pop(0) if own.stretches else "rigid" for own in made)]


def write_changes(work: Work, forces: dict[Member, Known]) -> dict[Member, Known]:
    bars, strains = work.structure.bars, changes_of_length(work.loads)
    made = [bar.properties for bar in bars if bar.properties.stretches]
    work.begin("Changes of length")
    columns: list[list[Wording]] = [["Bar", *(bar.name for bar in bars)]]
    columns.append(column(work, Glyph("L"), DEFLECTION, [bar.length for bar in bars]))
    parts: list[tuple[Term, list[Exact]]] = []
    if forces:
        work.say("With tension and lengthening positive, a force {} stretches a bar by {}.", Glyph("F"), _STRETCH)
        columns.append(column(work, Glyph("F"), FORCE, [forces[bar].value for bar in bars]))
        is_product = all(own.given >= {"A", "E"} and own.EA == own.E * own.A and not own.EA.symbols for own in made)
        if len({own.EA for own in made}) > 1:
            columns += [_of_bars(work, "A", AREA)] if is_product else []
            columns.append(_of_bars(work, "EA", FORCE))
        elif is_product and made:
            numbers = Group(Amount(made[0].A, AREA)) * Group(Amount(made[0].E, modulus_measure(work)))
            work.say("Here {}.", row(Glyph("EA"), "=", numbers, "=", Amount(made[0].EA, FORCE)))
        if rigid := [bar.name for bar in bars if not bar.properties.stretches]:
            work.say("No force stretches the rigid {}.", listed(rigid))
        parts.append((_STRETCH, [forces[bar].value * _give(bar) for bar in bars]))
    work.say(change_meanings(strains))
    if "temperature" in strains:
        rises = [strains["temperature"].get(bar, ZERO) / (bar.properties.alpha or 1) for bar in bars]
        columns.append(column(work, row(Glyph("Delta"), Glyph("T")), NUMBER, rises))
    parts += [
        (change_glyph(cause), [own.get(bar, ZERO) * bar.length for bar in bars]) for cause, own in strains.items()
    ]
    found = {}
    for bar in bars:
        free = total(own.get(bar, ZERO) for own in strains.values()) * bar.length
        source = signed_sum([*([forces[bar] * Num(_give(bar))] if forces else ()), free])
        found[bar] = Known(work.name(Glyph("delta", bar.name), DEFLECTION), source.evaluate(), source=source)
    if not parts:
        work.say("No force acts in any bar, so each keeps its length.")
        return found
    columns += [column(work, head, DEFLECTION, values) for head, values in parts if len(parts) > 1]
    head = row(DELTA, "=", parts[0][0]) if len(parts) == 1 else DELTA
    columns.append(column(work, head, DEFLECTION, [known.value for known in found.values()]))
    header, *rows = zip(*columns, strict=True)
    work.table(header, rows, results=list(found.values()))
    return found
