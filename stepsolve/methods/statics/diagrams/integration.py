"""Diagrams by integration: the load is integrated for the shear, and the shear for the moment."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO, Exact, coefficients, integral
from stepsolve.methods.statics.diagrams.areas import Areas
from stepsolve.methods.statics.diagrams.forces import Forces
from stepsolve.model.places import Run
from stepsolve.model.requests import DISPLACEMENTS
from stepsolve.model.units import LENGTH
from stepsolve.steps.terms import Amount, Glyph, Group, Integral, Known, Name, Num, Sum, Term, Traced, derived, row
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.formulas import offset, shaped, value_at
from stepsolve.working.phrases import direction_word
from stepsolve.working.signed import added, product, spare_glyph
from stepsolve.working.work import Work, recorded

_WAYS = {"up": "upward", "down": "downward", "left": "to the left", "right": "to the right"}


@recorded
def _numbers(work: Work) -> Iterator[int]:
    """The constants are numbered through the whole page."""
    return itertools.count(1)


class LoadIntegration(Areas):
    """The same walk as by areas, with the same jumps, but each stretch gets a formula and a constant."""

    method = "integration"
    formula, find_at, stationary = Forces.formula, Forces.find_at, Forces.stationary

    @classmethod
    def on(cls, statics: Statics, run: Run, stops: Sequence[Exact]) -> LoadIntegration:
        return cls(statics, run)

    def expression(self, kind: str, index: int) -> Exact:
        return self.formulas[kind, index].value

    def origin(self, value: Exact, index: int) -> tuple[Exact, bool]:
        return ZERO, False

    def _introduce(self, kind: str, is_first: bool) -> None:
        work, glyph, first = self.work, self.glyph(kind), self.run.legs[0].first
        work.begin(self.listing(kind) + ("" if self.run.is_line else f" in {self.run.name}"))
        if is_first:
            work.say("Measure {} from {}.", self.x, "the origin" if self.run.start else first)
        slope = row(row(Glyph("d"), glyph, "/", Glyph("d"), self.x), "=", self._signed(kind, self._letter(kind)))
        if kind == "M":
            work.say("Since {}, integrate again.", slope)
        else:
            way = _WAYS.get(word := direction_word(self._along if kind == "N" else -self._along.left), "")
            way = way or (f"away from {first}" if kind == "N" else f"across it, {word.replace('-', ' and to the ')}")
            work.say("With the distributed load {} positive {}, {}.", self._letter(kind), way, slope)
        if not all(self._rate(kind, index).value for index in range(len(self.stretches))):
            work.say_once("Where {} is zero, {} is constant.", self._letter(kind), glyph)
        cause = "couple" if kind == "M" else f"force {'along' if kind == 'N' else 'across'} the member"
        if self._is_branched(first):
            work.say_once("Its value at {} is known from the cut there.", first)
        else:
            work.say_once("{} is zero before the start, and jumps only where there is a {}.", glyph, cause)
        if any(self._rate(kind, index).value for index in range(len(self.stretches))):
            work.say_once("That gives the constants of integration.")

    def _letter(self, kind: str) -> Glyph:
        """What is integrated."""
        return self.glyph("V") if kind == "M" else spare_glyph(self.work, "pt" if kind == "N" else "wq")

    def _rate(self, kind: str, index: int) -> Num | Known:
        return self.formulas["V", index] if kind == "M" else Num(self._slope(kind, index) * self._sign(kind))

    def _sign(self, kind: str) -> int:
        return {"N": -1, "V": -self.work.notation.shear_sign, "M": self.work.notation.shear_sign}[kind]

    def _signed(self, kind: str, item: Term) -> Sum:
        return Sum(((self._sign(kind), item),))

    def _walk(self, kind: str) -> None:
        work, last, count = self.work, self.run.legs[-1].last, len(self.stretches)
        starts = [n for n in range(count) if not n or self._changes(kind, n)]
        for index, after in itertools.pairwise([*starts, count]):
            ends = (Amount(x, LENGTH) for x in (self.stretches[index].start, self.stretches[after - 1].end))
            within = row(next(ends), "<" if index else "≤", self.x, "≤" if after == count else "<", next(ends))
            name = replace(self.name(kind), sense=None)
            if self._rate(kind, index).value:
                known = work.compute(name, self._integrated(kind, index, within))
            else:
                known = work.compute(name, self._start(kind, index), principle=within)
            for own in range(index, after):
                self.formulas[kind, own] = self._starts[kind, own] = known
        closing = self._passed(kind, count - 1)
        if not self._is_branched(last) and len(added(closing.shown).terms) > 1:
            with work.checking():
                work.say("Past the end at {}, nothing must be left:", last)
                work.check(closing, principle=row(replace(self.glyph(kind), sub=last, sup="+"), "=", 0), gains=0)

    def _changes(self, kind: str, index: int) -> bool:
        """Whether this stretch has another formula than the one before it."""
        x = self.stretches[index].start
        is_cut = (joint := self.run.joint_at(x)) is not None and self._is_branched(joint)
        return (
            is_cut or bool(self._jumps(kind, x)) or self._rate(kind, index).value != self._rate(kind, index - 1).value
        )

    def _integrated(self, kind: str, index: int, within: Term) -> Term:
        """Write the integral and find its constant."""
        work, x, start, rate = self.work, self.x, self.stretches[index].start, self._rate(kind, index)
        rise, constant = derived(lambda value: integral(value * self._sign(kind), x.symbol), rate), self._constant(kind)
        principle: Term | None = within
        if kind != "M" and (line := self._line(rate.value, index)):
            work.formula(self._letter(kind), line, rate, principle=within)
            principle = None
        is_bare = len(rate.value.terms) == 1 and rate.value.likely_sign() > 0
        whole = self._signed(kind, Integral(Num(rate.value) if is_bare else Group(Num(rate.value)), x))
        work.formula(self.glyph(kind), whole, Num(rise.value) + constant, principle=principle)
        reached = Traced(added(*self._written(rise.value, start), constant), value_at(rise, x, start) + constant)
        found = work.solve(constant, reached, self._start(kind, index), principle=row(x, "=", start), kind="condition")
        return Traced(Num(rise.value + found.value), rise + found)

    def _line(self, load: Exact, index: int) -> Term | None:
        """A load that varies linearly, from its values at the ends of the stretch."""
        start, end = self.stretches[index].start, self.stretches[index].end
        if len(coefficients(load, self.x.symbol) or ()) != 2:
            return None
        first, last = (load.at(self.x.symbol, at) for at in (start, end))
        run = offset(self.x, start)
        share = run / Num(end - start)
        return added(first, product(added(last, -first) if first and last else last - first, share))

    def _constant(self, kind: str) -> Name:
        """The constants of a deflection, if one is asked for too, keep the usual letter."""
        work = self.work
        letter = "K" if any(own.kind in (*DISPLACEMENTS, "elastic curve") for own in work.problem.requests) else "C"
        measure = self.statics.force * LENGTH if kind == "M" else self.statics.force
        return work.name(Glyph(letter, str(next(_numbers(work)))), measure)

    def _written(self, formula: Exact, place: Exact) -> list[Term]:
        """As the terms of a sum, with this value for x."""
        if not formula or not (place or formula.at(self.x.symbol, place)):
            return []

        return [shaped(formula, self.x, at=Num(place))]

    def _passed(self, kind: str, index: int) -> Traced:
        """The value just beyond the end of a stretch."""
        known, end = self.formulas[kind, index], self.stretches[index].end
        jumps = Sum(tuple(self._jumps(kind, end)))
        return Traced(added(*self._written(known.value, end), jumps), value_at(known, self.x, end) + jumps)

    def _start(self, kind: str, index: int) -> Term:
        x = self.stretches[index].start
        if (joint := self.run.joint_at(x)) and self._is_branched(joint):
            return self._sections.values[kind, x, 1 if index else 0]
        return self._passed(kind, index - 1) if index else Sum(tuple(self._jumps(kind, x)))
