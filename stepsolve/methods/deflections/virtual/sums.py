"""The sum of all the work that one tabled system does on the deformation of another."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from stepsolve.algebra import ONE, Exact
from stepsolve.methods.deflections.rigidity import EI, KAPPA
from stepsolve.methods.deflections.virtual.columns import Column
from stepsolve.methods.deflections.virtual.integrals import ProductIntegral, definite
from stepsolve.methods.deflections.virtual.table import Table
from stepsolve.model.curves import Rib, T
from stepsolve.steps.prose import Wording, joined, listed, say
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
    row,
    signed_sum,
)
from stepsolve.working.bodies.actions import Signed

_MOVED = Glyph("delta", "R")

Share = tuple[Term, Term]
"""One cause's part of a result, in letters and in numbers."""


class WorkSum:
    """Σ∫ first × second ds/EI and its like. `second` is the unit system. `halved`, it is the strain energy."""

    def __init__(self, table: Table, first: Column, second: Column, halved: bool = False) -> None:
        self._table, self._first, self._second, self._factor = table, first, second, ONE * (2 if halved else 1)
        self._halved, self._is_real = halved, not first.is_unit and second.is_unit
        self.bent: Known | None = None
        """The part that bending gives, once it is written."""
        self.curved: Known | None = None
        """The result, if the curvature from heat alone gives it."""

    @property
    def bending(self) -> list[ProductIntegral]:
        table, first, second = self._table, self._first.effects, self._second.effects
        return [
            ProductIntegral.of("M", s, first, second, table.rigidity.of_member(s.member) * self._factor)
            for s in table.bent
            if first.moments[s] and second.moments[s] and s.member.properties.bends
        ]

    @property
    def heating(self) -> list[ProductIntegral]:
        moments, curvatures = self._second.effects.moments, self._table.curvatures
        both = (
            (s, Num(curvatures[s.member]), self._second.effects.traced(("M", s), m))
            for s, m in moments.items()
            if m and s.member in curvatures
        )
        return [ProductIntegral(s, heat.value, m.value, ONE, s.speed, (heat, m)) for s, heat, m in both]

    @property
    def general(self) -> Sum:
        """The sum in letters, with a term for each kind of strain that is tabled."""
        table, first, second, length = self._table, self._first, self._second, Glyph("L")
        along = self._along
        terms: list[Term] = []
        if table.flexes:
            terms.append(Integral(self._letters(first.moment, second.moment, EI), along))
        if table.curvatures:
            terms.append(Integral(Column.times(second.moment, KAPPA), along))
        if any(s.member.properties.stretches and first.effects.normals[s] for s in table.stretched):
            terms.append(Integral(self._letters(first.normal, second.normal, Glyph("EA")), along))
        if table.bars and any(first.effects.bars.values()):
            terms.append(self._letters(first.bar, second.bar, Glyph("EA"), length))
        if any(
            own in strains
            for strains in table.changes.values()
            for own in (*table.bars, *(s.member for s in table.stretched))
        ):
            terms.append(Column.times(second.bar if table.bars else second.normal, Glyph("delta")))
        if table.springs:
            terms.append(self._letters(first.reaction, second.reaction, Glyph("k")))
        if table.coils:
            terms.append(self._letters(first.moment, second.moment, Glyph("k")))
        parts = [(1, row("Σ", part)) for part in terms]
        return Sum((*parts, *[(-1, row("Σ", Column.times(second.reaction, _MOVED)))] * bool(table.moved)))

    def write(self, name: Name) -> Known:
        """The result: over EI if bending alone gives it, and otherwise with EI's value put in."""
        table, bending = self._table, self.bending
        rigidity = table.rigidity
        if not bending:
            shares = self._others(name, may_finish=True)
            first = shares[0][1] if len(shares) == 1 else None
            return first if isinstance(first, Known) and first.name == name else self._total(name, shares)
        if not self._has_others:
            return self._bending(name, bending)
        part = self._bending(self._part(name, "b"), bending, "Bending gives")
        return self._total(name, [(part.name, rigidity.written(part)), *self._others(name)])

    def tabulate(self) -> None:
        """The table for these two systems alone."""
        self._table.write([self._first, self._second], [(self._first, self._second)])

    def _total(self, name: Name, shares: Sequence[Share]) -> Known:
        work = self._table.work
        if not shares:
            work.say("Every product is zero, so")
            return work.compute(name, 0)
        shares = [share for share in shares if share[1].evaluate()] or shares[:1]
        letters, numbers = zip(*shares, strict=True)
        if len(shares) == 1 and isinstance(numbers[0], Known):
            return work.compute(name, letters[0], numbers[0])
        return work.compute(name, signed_sum(letters), Sum(tuple(t for part in numbers for t in _signed(part))))

    def _part(self, name: Name, letter: str) -> Name:
        base = "U" if self._halved else "Delta" if name.measure.length else "theta"
        glyph = name.glyph
        own = (
            replace(glyph, sub=f"{glyph.sub},{letter}")
            if isinstance(glyph, Glyph) and glyph.sub
            else Glyph(base, letter)
        )
        return self._table.work.name(own, name.measure)

    def _letters(self, first: Term, second: Term, stiffness: Term, after: Term | None = None) -> Term:
        top = (
            row(first**2, *filter(None, [after])) if self._first is self._second else Column.times(second, after, first)
        )
        if not isinstance(second, Glyph):
            return row(Ratio(row(first, *filter(None, [after])), stiffness), " ", second)
        return Ratio(top, row(2, stiffness) if self._halved else stiffness)

    def _bending(self, name: Name, integrals: Sequence[ProductIntegral], lead: str = "") -> Known:
        table = self._table
        work, rigidity = table.work, table.rigidity
        if len(integrals) == 1:
            work.say(lead)
            self.bent = rigidity.compute(work, name, integrals[0].stated, *integrals[0].worked)
            return self.bent
        alike: dict[object, list[ProductIntegral]] = {}
        for own in integrals:
            alike.setdefault((own.integrand, own.stiffness, own.segment.limits), []).append(own)
        if repeated := [listed([own.segment.name for own in group]) for group in alike.values() if len(group) > 1]:
            others = [say(", and so do {}", names) for names in repeated[1:]]
            work.say("{} give the same integral{}.", repeated[0], joined(others, ""))
        work.say(lead)
        terms: list[Signed] = []
        for own, *twins in alike.values():
            part = replace(work.name(Glyph("Integral", own.segment.name), name.measure), glyph=own.stated)
            known = work.compute(part, *own.worked, principle=Glyph(own.segment.name))
            for sign, size in signed_sum([known]).terms:
                terms.append((sign, Product((Num(ONE + len(twins)), Group(size))) if twins else size))
        self.bent = rigidity.compute(work, name, Sum(tuple(terms)))
        return self.bent

    @property
    def _has_others(self) -> bool:
        bars = self._table.bar_table
        return bool(
            self._axial or self._strained or self._curving or self._springs or self._coils or self._settling
        ) or bool(bars.stretching(self._first, self._second) or (self._is_real and bars.changes(self._second)))

    def _others(self, name: Name, *, may_finish: bool = False) -> list[Share]:
        """If it `may_finish`, a lone cause gives the result under its own name."""
        table, first, second, delta = self._table, self._first, self._second, Glyph("delta")
        shares = [own] if (own := table.bar_table.stretching(first, second, self._halved)) else []
        shares += table.bar_table.changes(second) if self._is_real else []
        axial = Integral(self._letters(first.normal, second.normal, Glyph("EA")), self._along)
        strained, settling = Column.times(second.normal, delta), Column.times(second.reaction, _MOVED)
        spring = self._letters(first.reaction, second.reaction, Glyph("k"))
        causes: list[tuple[str, list[Signed], Wording, Term]] = [
            ("a", self._axial, "Axial strain gives", row("Σ", axial)),
            ("e", self._strained, say("A change of length {} gives", self._change(delta)), row("Σ", strained)),
            (
                "T",
                self._curving,
                "The curvature from heat gives",
                row("Σ", Integral(Column.times(second.moment, KAPPA), self._along)),
            ),
            (
                "j",
                self._coils,
                say(
                    "{} at {} turns by its moment over its stiffness, which gives",
                    "Each spring" if table.coils[1:] else "The spring",
                    listed([own.joint for own in table.coils]),
                ),
                row("Σ", self._letters(first.moment, second.moment, Glyph("k"))),
            ),
            ("k", self._springs, say("A spring of stiffness {} gives", Glyph("k")), row("Σ", spring)),
            (
                "s",
                self._settling,
                say("A support that moves by {} along its reaction gives", _MOVED),
                row("-", "Σ", settling),
            ),
        ]
        is_alone = may_finish and not shares and sum(bool(terms) for _, terms, _, _ in causes) == 1
        for letter, terms, sentence, letters in causes:
            if terms:
                table.work.say(sentence)
                known = table.work.compute(name if is_alone else self._part(name, letter), letters, Sum(tuple(terms)))
                if is_alone:
                    self.curved = known if letter == "T" else None
                    return [(name, known)]
                shares.append((known.name, known if known.value.symbols else replace(known, form=known.amount)))
        return shares

    @property
    def _along(self) -> Name:
        """The variable of a general integral."""
        x = self._table.work.variable()
        return replace(x, glyph=Glyph("s")) if any(s.member.curve for s in self._table.segments) else x

    @property
    def _axial(self) -> list[Signed]:
        first, second, terms = self._first.effects.normals, self._second.effects.normals, list[Signed]()
        for s in self._table.stretched:
            if s.member.properties.stretches and first[s] and second[s]:
                own = ProductIntegral.of(
                    "N", s, self._first.effects, self._second.effects, s.member.properties.EA * self._factor
                )
                if not own.is_plain:
                    terms += signed_sum([own.traced]).terms
                elif own.degree or s.member.curve or s.member.properties.variation:
                    terms.append((1, own.stated))
                else:
                    terms.append((1, self._elastic(first[s], second[s], s.member.properties.EA, s.end - s.start)))
        return terms

    def _elastic(self, first: Exact, second: Exact, stiffness: Exact, *length: Exact) -> Term:
        if not self._halved:
            return Ratio(_bracketed(first, second, *length), Num(stiffness))
        top = Product((Group(Num(first)) ** 2, *(Group(Num(own)) for own in length)))
        return Ratio(top, Product((Num(self._factor), Group(Num(stiffness)))))

    @property
    def _strained(self) -> list[Signed]:
        terms: list[Signed] = []
        for strains in self._table.changes.values() if self._is_real else ():
            for s, normal in self._second.effects.normals.items():
                if normal and (ratio := strains.get(s.member)) and T.name in ratio.symbols:
                    terms.append((1, Integral(_bracketed(normal, s.along(ratio)), s.variable, *s.limits)))
                elif (
                    normal and ratio and not s.member.curve and self._is_heated and (alpha := s.member.properties.alpha)
                ):
                    terms.append((1, _bracketed(normal, alpha, ratio / alpha, s.end - s.start)))
                elif normal and ratio:
                    along = (ratio, definite(s, normal * s.speed))
                    terms.append((1, _bracketed(*along if s.member.curve else (normal, ratio * (s.end - s.start)))))
        return terms

    @property
    def _is_heated(self) -> bool:
        """Whether heat alone changes any length."""
        return list(self._table.changes) == ["temperature"]

    def _change(self, delta: Term) -> Term:
        return (
            row(delta, "=", Glyph("alpha"), Glyph("Delta"), Glyph("T"), " ", Glyph("L")) if self._is_heated else delta
        )

    @property
    def _curving(self) -> list[Signed]:
        terms: list[Signed] = []
        for s, moment in self._second.effects.moments.items() if self._is_real else ():
            if moment and (curvature := self._table.curvatures.get(s.member)):
                area = Integral(Group(Num(moment * s.speed)), s.variable, *s.limits)
                terms.append(
                    (
                        1,
                        Group(Num(curvature))
                        * (Group(Num(definite(s, moment * s.speed))) if isinstance(s.member.curve, Rib) else area),
                    )
                )
        return terms

    @property
    def _coils(self) -> list[Signed]:
        first, second = self._first.effects.kinks, self._second.effects.kinks
        return [
            (1, self._elastic(first[s], second[s], s.stiffness)) for s in self._table.coils if first[s] and second[s]
        ]

    @property
    def _springs(self) -> list[Signed]:
        first, second = self._first.effects.reactions, self._second.effects.reactions
        return [
            (1, self._elastic(first[r], second[r], stiffness))
            for r, stiffness in self._table.springs.items()
            if first[r] and second[r]
        ]

    @property
    def _settling(self) -> list[Signed]:
        moved, reactions = self._table.moved if self._is_real else {}, self._second.effects.reactions
        return [(-1, _bracketed(reactions[r], movement)) for r, movement in moved.items() if reactions[r]]


def _bracketed(*values: Exact) -> Term:
    return Product(tuple(Group(Num(value)) for value in values))


def _signed(part: Term) -> tuple[Signed, ...]:
    if isinstance(part, Known) and part.value.likely_sign() < 0:
        size = part.magnitude
        return ((-1, replace(size, form=size.amount) if part.form else size),)
    if isinstance(part, Ratio) and isinstance(part.top, Known):
        return tuple((sign, Ratio(top, part.bottom)) for sign, top in _signed(part.top))
    return part.terms if isinstance(part, Sum) else ((1, part),)
