"""A frame's diagrams from the forces at the ends of its members, which are all that fix them."""

from __future__ import annotations

from contextlib import nullcontext

from stepsolve.algebra import Exact, derivative
from stepsolve.methods.statics.diagrams.sections import Sections
from stepsolve.steps.terms import Known, Num, Sum, Term, fraction, row, signed_sum
from stepsolve.working.bodies.bearings import is_sloping, slope_of
from stepsolve.working.cuts import Cut

_MOST_DRAWN = 6
"""Of more stretches than this, only the first two are drawn cut."""


class Ends(Sections):
    """The cut through each stretch is folded away. A value is the sum of the forces on its simpler side."""

    def work_out(self, kinds: str) -> None:
        if any((kind, 0) not in self.formulas for kind in kinds):
            self.prepare()
            with self.work.folded():
                super().work_out("NVM" if self.has_axial or "N" in kinds else "VM")

    def _stretch(self, kinds: str, index: int, cut: Cut) -> None:
        is_alike = self.work.is_folded and index >= 2 and len(self.stretches) > _MOST_DRAWN
        with self.work.without_figures() if is_alike else nullcontext():
            super()._stretch(kinds, index, cut)

    def prepare(self) -> None:
        """Find the reactions and pin forces that the cuts need."""
        for index in range(len(self.stretches)):
            self.stretch_cut(index)

    def summed(self, kind: str, x: Exact, side: int) -> Sum:
        side = 1 if x == self.run.start else -1 if x == self.run.end else side or 1
        cuts = [Cut(self.statics, self.run.leg_at(x, side), x, keeps, side, {}) for keeps in (-1, 1)]
        ready = [cut for cut in cuts if all(act.unknown in cut.statics.found for act in cut.acts)]
        sums = (cut.summed(kind, self.sign(kind)) for cut in ready or [self._prepared(cuts)])
        return min(sums, key=lambda own: len(own.terms))

    def find_at(self, kinds: str, x: Exact, side: int) -> None:
        for kind in kinds:
            self.cite(kind, x, side)
            if (kind, x, side) not in self.values:
                self.values[kind, x, side] = self.work.compute(self.name_at(kind, x, side), self.summed(kind, x, side))

    def read(self, kind: str, x: Exact, side: int) -> Term:
        if written := self.values.get((kind, x, side)) or self.values.get((kind, x, 0)):
            return written
        summed = self.summed(kind, x, side)
        return Num(summed.evaluate(), source=summed)

    def stationary(self, kind: str, index: int, x: Exact, sub: str) -> tuple[Known, Known]:
        """Under a uniform load the moment grows by a triangle of shear. Under any other, the cut is unfolded."""
        work, start = self.work, self.stretches[index].start
        load = derivative(self.expression("V", index), self.x.symbol)
        if kind != "M" or self.x.key in load.symbols:
            self.unfold(index)
            return super().stationary(kind, index, x, sub)
        shear, moment = (self.read(own, start, 1) for own in "VM")
        size = shear.magnitude if isinstance(shear, Num | Known) else shear
        way = shear.evaluate().likely_sign() * work.notation.shear_sign
        stretch, intensity = self.stretches[index], load * load.likely_sign()
        work.say_once("Measure {} from {}.", self.x, self.run.legs[0].first)
        reach = size / Num(intensity)
        if is_sloping(stretch.first.member.chord):
            work.say_once(slope_of(stretch.first.member))
            work.say_once("The shear changes steadily, so its zero comes by proportion.")
            far = self.read("V", stretch.end, -1)
            reach = Num(stretch.end - start) * size / (size + (far.magnitude if isinstance(far, Num | Known) else far))
        place = work.compute(
            self.position(), Num(start) + reach if start else reach, principle=row(self.glyph("V"), "=", 0)
        )
        base = place - Num(start) if start else place
        grown = Sum((*signed_sum([moment]).terms, (way, fraction(1, 2) * size * base)))
        return place, work.compute(self.name("M", sub), grown)

    def zero(self, kind: str, index: int, x: Exact) -> Known:
        self.unfold(index)
        return super().zero(kind, index, x)

    def unfold(self, index: int) -> None:
        """Cut the stretch, for working that needs its formulas."""
        if self.work.is_new(self, index):
            cut = self.stretch_cut(index)
            self.work.say("Cut at a distance {} from {}, and keep {}.", self.x, self.run.legs[0].first, self._kept(cut))
            self._explain_slopes(cut)
            self._stretch("VM", index, cut)
