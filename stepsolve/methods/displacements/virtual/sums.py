"""The sum of all the work that one tabled system does on the deformation of another."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from stepsolve.algebra import ONE, Exact
from stepsolve.methods.displacements.rigidity import EI
from stepsolve.methods.displacements.virtual.columns import Column
from stepsolve.methods.displacements.virtual.integrals import ProductIntegral, definite
from stepsolve.methods.displacements.virtual.table import Table
from stepsolve.steps.terms import (
    Glyph,
    Group,
    Integral,
    Known,
    Name,
    Num,
    Product,
    Ratio,
    Sum,
    Term,
    root_of,
    row,
    signed_sum,
)

Share = tuple[Term, Term]
"""One cause's part of a result, in letters and in numbers."""
_ARC_LENGTH = row(
    Glyph("ds"), "=", root_of(row(1, "+", Group(row(Glyph("dy"), "/", Glyph("dx"))) ** 2)), " ", Glyph("dx")
)


class WorkSum:
    """Σ∫ first × second ds/EI and its like. `second` is the unit system. `halved`, it is the strain energy."""

    def __init__(self, table: Table, first: Column, second: Column, halved: bool = False) -> None:
        self._table, self._first, self._second, self._factor = table, first, second, ONE * (2 if halved else 1)
        self._halved, self._is_real = halved, not first.is_unit and second.is_unit

    @property
    def bending(self) -> list[ProductIntegral]:
        table, first, second = self._table, self._first.effects.moments, self._second.effects.moments
        return [
            ProductIntegral(s, first[s], second[s], table.rigidity.of_member(s.member) * self._factor, s.bending_speed)
            for s in table.bent
            if first[s] and second[s]
        ]

    @property
    def general(self) -> Term:
        """The sum in letters, with a term for each kind of strain that is tabled."""
        table, first, second, length = self._table, self._first, self._second, Glyph("L")
        along = table.bent[0].variable if table.bent else table.work.variable()
        along = replace(along, glyph=Glyph("s")) if any(s.member.curve for s in table.segments) else along
        terms: list[Term] = []
        if table.bent:
            terms.append(Integral(self._letters(first.moment, second.moment, EI), along))
        if any(segment.member.properties.stretches for segment in table.stretched):
            terms.append(Integral(self._letters(first.normal, second.normal, Glyph("AE")), along))
        if table.bars and any(first.effects.bars.values()):
            terms.append(self._letters(first.bar, second.bar, Glyph("AE"), length))
        if table.changes:
            terms.append(Column.times(second.bar if table.bars else second.normal, Glyph("delta")))
        if table.springs:
            terms.append(self._letters(first.reaction, second.reaction, Glyph("k")))
        parts = [(1, row("Σ", part)) for part in terms]
        return Sum((*parts, *[(-1, row("Σ", Column.times(second.reaction, Glyph("delta"))))] * bool(table.moved)))

    def write(self, name: Name) -> Known:
        """The result: over EI if bending alone gives it, and otherwise with EI's value put in."""
        table, bending = self._table, self.bending
        work, rigidity = table.work, table.rigidity
        if not (bending and self._has_others):
            return self._bending(name, bending) if bending else self._total(name, self._others(name))
        work.say("Bending gives")
        part = self._bending(self._part(name, "b"), bending)
        return self._total(name, [(part.name, rigidity.written(part)), *self._others(name)])

    def _total(self, name: Name, shares: Sequence[Share]) -> Known:
        work = self._table.work
        if not shares:
            work.say("Every product is zero, so")
            return work.compute(name, 0)
        letters, numbers = zip(*shares, strict=True)
        if len(shares) == 1 and isinstance(numbers[0], Known):
            return work.compute(name, letters[0], numbers[0])
        return work.compute(name, signed_sum(letters), Sum(tuple(t for part in numbers for t in _signed(part))))

    def _part(self, name: Name, letter: str) -> Name:
        base = "U" if self._halved else "Delta" if name.measure.length else "theta"
        return self._table.work.name(Glyph(base, letter), name.measure)

    def _letters(self, first: Term, second: Term, stiffness: Term, after: Term | None = None) -> Term:
        top = (
            row(first**2, *filter(None, [after])) if self._first is self._second else Column.times(second, after, first)
        )
        return Ratio(top, row(2, stiffness) if self._halved else stiffness)

    def _bending(self, name: Name, integrals: Sequence[ProductIntegral]) -> Known:
        table = self._table
        work, rigidity = table.work, table.rigidity
        if not all(own.is_plain for own in integrals):
            work.once("arc length", lambda: work.say("Along the rib, {}.", _ARC_LENGTH))
        if len(integrals) == 1:
            return rigidity.compute(work, name, integrals[0].stated, *integrals[0].stages)
        parts = []
        for own in integrals:
            part = replace(work.name(Glyph("Integral", own.segment.name), name.measure), glyph=own.stated)
            parts.append(work.compute(part, *own.stages, principle=table.label(own.segment)))
        return rigidity.compute(work, name, signed_sum(parts))

    @property
    def _has_others(self) -> bool:
        bars = self._table.bar_table
        return bool(self._axial or self._strained or self._springs or self._settling) or bool(
            bars.stretching(self._first, self._second) or (self._is_real and bars.changes(self._second))
        )

    def _others(self, name: Name) -> list[Share]:
        table, shares = self._table, list[Share]()
        if stretching := table.bar_table.stretching(self._first, self._second, self._halved):
            shares.append(stretching)
        shares += table.bar_table.changes(self._second) if self._is_real else []
        first, second = self._first, self._second
        spring = self._letters(first.reaction, second.reaction, Glyph("k"))
        causes = (
            (
                "a",
                self._axial,
                "Stretching of the members gives",
                self._letters(first.normal, second.normal, Glyph("AE")),
                Glyph("L"),
            ),
            (
                "e",
                self._strained,
                "The changes of length of the members give",
                Column.times(second.normal),
                Glyph("delta"),
            ),
            ("k", self._springs, "With {} and {} the forces in a spring, the springs give", spring, None),
            (
                "s",
                self._settling,
                "Each reaction {} works through the movement {} of its support, which gives",
                Column.times(second.reaction),
                Glyph("delta"),
            ),
        )
        for letter, terms, sentence, general, after in causes:
            if terms:
                named = {"k": (first.reaction, second.reaction), "s": (second.reaction, Glyph("delta"))}.get(letter, ())
                table.work.say(sentence, *named)
                letters = row(*["-"] * (letter == "s"), "Σ", general, *filter(None, [after]))
                known = table.work.compute(self._part(name, letter), letters, Sum(tuple(terms)))
                shares.append((known.name, known if known.value.symbols else replace(known, form=known.amount)))
        return shares

    @property
    def _axial(self) -> list[tuple[int, Term]]:
        first, second, terms = self._first.effects.normals, self._second.effects.normals, []
        for s in self._table.stretched:
            if s.member.properties.stretches and first[s] and second[s]:
                own = ProductIntegral(s, first[s], second[s], s.member.properties.EA * self._factor, s.speed)
                length = Num(s.end - s.start)
                steady = Ratio(_bracketed(first[s], second[s]) * length, Num(own.stiffness))
                terms.append(
                    (
                        1,
                        steady
                        if own.degree == 0 and not s.member.curve
                        else own.stated
                        if own.is_plain
                        else Num(own.value),
                    )
                )
        return terms

    @property
    def _strained(self) -> list[tuple[int, Term]]:
        terms: list[tuple[int, Term]] = []
        for strains in self._table.changes.values() if self._is_real else ():
            for s, normal in self._second.effects.normals.items():
                if normal and (ratio := strains.get(s.member)):
                    along = (ratio, definite(s, normal * s.speed))
                    terms.append((1, _bracketed(*along if s.member.curve else (normal, ratio * (s.end - s.start)))))
        return terms

    @property
    def _springs(self) -> list[tuple[int, Term]]:
        first, second = self._first.effects.reactions, self._second.effects.reactions
        return [
            (1, Ratio(_bracketed(first[r], second[r]), Num(stiffness * self._factor)))
            for r, stiffness in self._table.springs.items()
            if first[r] and second[r]
        ]

    @property
    def _settling(self) -> list[tuple[int, Term]]:
        moved, reactions = self._table.moved if self._is_real else {}, self._second.effects.reactions
        return [(-1, _bracketed(reactions[r], movement)) for r, movement in moved.items() if reactions[r]]


def _bracketed(*values: Exact) -> Term:
    return Product(tuple(Group(Num(value)) for value in values))


def _signed(part: Term) -> tuple[tuple[int, Term], ...]:
    if isinstance(part, Known) and part.value.likely_sign() < 0:
        size = part.magnitude
        return ((-1, replace(size, form=size.amount) if part.form else size),)
    return part.terms if isinstance(part, Sum) else ((1, part),)
