"""The table of bars: lengths, areas, forces, changes of length, and the sums of their products."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from stepsolve.algebra import ONE, ZERO, Exact, total
from stepsolve.mechanics.deflection import flexibility
from stepsolve.methods.deflections.rigidity import modulus_measure
from stepsolve.methods.deflections.virtual.columns import Column
from stepsolve.model import units as u
from stepsolve.model.loads import Load, Strain
from stepsolve.model.structure import Member
from stepsolve.steps.prose import Wording, listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Num, Product, Ratio, Term, row
from stepsolve.working.work import Work

_L, _A, _E = Glyph("L"), Glyph("A"), Glyph("E")
_CAUSES: dict[str, tuple[Glyph, Wording]] = {
    "temperature": (
        Glyph("delta", "T"),
        say("the thermal change {}", row(Glyph("alpha"), " ", Glyph("Delta"), Glyph("T"), " ", _L)),
    ),
    "misfit": (Glyph("delta", "m"), "the misfit"),
    "elongation": (Glyph("delta", "e"), "the given change of length"),
    "stress": (Glyph("delta", "sigma"), say("the stretch {}", row(Glyph("sigma"), _L, "/", _E))),
}


def changes_of_length(loads: Iterable[Load]) -> dict[str, dict[Member, Exact]]:
    """For each cause that is no force, the strain that it gives each member."""
    found: dict[str, dict[Member, Exact]] = {}
    for load in loads:
        if isinstance(load, Strain) and (ratio := load.ratio if load.member.is_bar else load.ratio_along):
            own = found.setdefault(load.cause, {})
            own[load.member] = own.get(load.member, 0) + ratio
    return found


def change_glyph(cause: str) -> Glyph:
    return _CAUSES[cause][0]


def change_meanings(causes: Iterable[str]) -> Wording:
    meanings = [say("{} is {}", *_CAUSES[cause]) for cause in causes]
    return say("In the table, {}, with lengthening positive.", listed(meanings)) if meanings else ()


@dataclass(frozen=True)
class _Field:
    """A column of the table."""

    glyph: Term
    values: Sequence[Exact]
    measure: u.Measure
    blank: str = ""
    """What stands in place of a zero."""


class BarTable:
    """Whatever all the bars share, E or AE, is left out of the products and divides their sum."""

    def __init__(self, work: Work, bars: Sequence[Member]) -> None:
        self._work, self.bars = work, bars
        made = [bar.properties for bar in bars]
        self._has_areas = all("A" in own.given and own.EA == own.E * own.A and not own.A.symbols for own in made)
        is_elastic = all(own.stretches for own in made)
        self._is_uniform = is_elastic and len({own.EA for own in made}) == 1
        self._by_area = is_elastic and not self._is_uniform and self._has_areas and len({own.E for own in made}) == 1
        self._sums: dict[tuple[Column, Column | str], Known] = {}
        self._is_small = False

    def write(
        self, shown: Sequence[Column], pairs: Sequence[tuple[Column, Column]], changes: dict[str, dict[Member, Exact]]
    ) -> None:
        """A column for each of `shown`; a product for each pair; and `changes` times each unit system."""
        bars, pairs = self.bars, [pair for pair in pairs if any(pair[0].effects.bars.values())]
        sizes = [bar.length for bar in bars] + [force for column in shown for force in column.effects.bars.values()]
        # A sum that still holds an unknown has no unit, so it must be in those of the problem.
        has_unknown = any(force.symbols for pair in pairs for column in pair for force in column.effects.bars.values())
        self._is_small = not (has_unknown or any(self._work.style.data_symbols(size) for size in sizes)) and (
            self._has_areas or not any(bar.properties.EA.symbols for bar in bars if bar.properties.stretches)
        )
        fields = self._sizes() if pairs or changes.keys() & {"temperature", "stress"} else []
        fields = fields if pairs else fields[:1]
        fields += [
            _Field(c.bar, [c.effects.bars[bar] for bar in bars], c.force) for c in shown if any(c.effects.bars.values())
        ]
        summed: dict[tuple[Column, Column | str], _Field] = {pair: self._product(*pair) for pair in pairs}
        fields += summed.values()
        for cause, strains in changes.items():
            glyph, lengths = change_glyph(cause), [bar.length * strains.get(bar, 0) for bar in bars]
            fields += [*self._given(cause, strains), _Field(glyph, lengths, u.DEFLECTION)]
            for unit in (column for column in shown if column.is_unit):
                products = [unit.effects.bars[bar] * length for bar, length in zip(bars, lengths, strict=True)]
                summed[unit, cause] = _Field(unit.times(unit.bar, glyph), products, _small(unit.force * u.LENGTH))
                fields.append(summed[unit, cause])
        self._table(fields, summed)

    def _given(self, cause: str, strains: dict[Member, Exact]) -> list[_Field]:
        """The rise in temperature or the stress that a change of length is worked from."""
        made = [(bar.properties, strains.get(bar, ZERO)) for bar in self.bars]
        if cause == "temperature":
            rises = [strain / (own.alpha or ONE) for own, strain in made]
            return [_Field(row(Glyph("Delta"), Glyph("T")), rises, u.NUMBER)]
        return [_Field(Glyph("sigma"), [strain * own.E for own, strain in made], u.STRESS)] * (cause == "stress")

    def _table(self, fields: Sequence[_Field], summed: dict[tuple[Column, Column | str], _Field]) -> None:
        work, totals = self._work, {}
        for key, own in summed.items():
            name = replace(work.name(Glyph("Sum"), own.measure), glyph=row("Σ", own.glyph))
            self._sums[key] = Known(name, total(own.values))
            totals[id(own)] = self._sums[key].value
        header: list[Wording] = ["Bar"]
        columns: list[list[Wording]] = [[bar.name for bar in self.bars] + [(row("Σ"),)]]
        for own in fields:
            is_plain = not any(work.style.data_symbols(v) or not v.symbols.isdisjoint("EIA") for v in own.values)
            factor, unit = work.problem.units.printed(own.measure) if is_plain else (1, "")
            header.append(say("{} ({})", own.glyph, unit) if unit else own.glyph)
            figures = _figures_to_add(own.values) if id(own) in totals else 0
            cells: list[Wording] = [Num(v * factor, figures=figures) if v else own.blank or Num(v) for v in own.values]
            columns.append([*cells, Num(totals[id(own)] * factor) if id(own) in totals else ""])
        *rows, footer = zip(*columns, strict=True)
        work.table(header, rows, [footer] if summed else [], results=[self._sums[key] for key in summed])

    def _sizes(self) -> list[_Field]:
        fields = [_Field(_L, [bar.length for bar in self.bars], replace(u.LENGTH, small=self._is_small))]
        if self._by_area:
            fields.append(_Field(_A, [bar.properties.A for bar in self.bars], replace(u.AREA, small=self._is_small)))
        elif not self._is_uniform:
            sizes = [bar.properties.EA if bar.properties.stretches else ZERO for bar in self.bars]
            fields.append(_Field(Glyph("EA"), sizes, u.FORCE, "rigid"))
        return fields

    def _product(self, first: Column, second: Column) -> _Field:
        glyph: Term = row(first.bar**2, _L) if first is second else second.times(second.bar, _L, first.bar)
        measure = first.force * second.force * u.LENGTH
        if not self._is_uniform:
            glyph = row(glyph, "/", _A if self._by_area else Glyph("EA"))
            measure /= u.AREA if self._by_area else u.FORCE
        values = [first.effects.bars[bar] * second.effects.bars[bar] * self._give(bar) for bar in self.bars]
        return _Field(glyph, values, replace(measure, small=self._is_small))

    def _give(self, bar: Member) -> Exact:
        """L/AE, less what all the bars share."""
        return bar.length if self._is_uniform else bar.length / bar.properties.A if self._by_area else flexibility(bar)

    def _shared(self) -> list[tuple[Term, Term]]:
        """The factors of the divisor, each as a letter and as a value."""
        made, units = self.bars[0].properties, self._work
        modulus = _E, Amount(made.E, modulus_measure(units) if self._is_small else u.PRESSURE)
        if self._is_uniform and self._has_areas and not made.E.symbols:
            return [modulus, (_A, Amount(made.A, replace(u.AREA, small=self._is_small)))]
        return [(Glyph("EA"), Amount(made.EA, u.FORCE))] if self._is_uniform else [modulus] * self._by_area

    def stretching(self, first: Column, second: Column, halved: bool = False) -> tuple[Term, Term] | None:
        """Σ first × second × L/AE, in letters and in numbers."""
        if (known := self._sums.get((first, second))) is None:
            return None
        below = [(Num(ONE * 2), Num(ONE * 2))] * halved + self._shared()
        if not below:
            return known.name, _with_unit(known)
        numbers = Product(tuple(Group(size) if len(below) > 1 + halved else size for _, size in below[halved:]))
        numbers = Product((below[0][1], *numbers.factors)) if halved else numbers
        divisor = row(*(letter for letter, _ in below))
        letters = Ratio(known.name, divisor) if self._is_uniform else row(Ratio(Num(ONE), divisor), " ", known.name)
        return letters, Ratio(_with_unit(known), numbers)

    def changes(self, unit: Column) -> list[tuple[Term, Term]]:
        """Σ k δ for each cause, in letters and in numbers."""
        found = [known for (own, cause), known in self._sums.items() if own is unit and isinstance(cause, str)]
        return [(known.name, _with_unit(known)) for known in found]


def _small(measure: u.Measure) -> u.Measure:
    return replace(measure, small=True)


def _with_unit(known: Known) -> Known:
    return known if known.value.symbols else replace(known, form=known.amount)


def _figures_to_add(values: Sequence[Exact]) -> int:
    """A column that nearly cancels needs more figures if it is to add up as printed."""
    if any(value.symbols for value in values) or not (net := abs(float(total(values)))):
        return 0
    lost = int(math.log10(max(abs(float(value)) for value in values) / net))
    return min(4 + lost, 8) if lost > 0 else 0
