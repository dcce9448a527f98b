"""What every method for internal forces provides, and the working that they share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO, Exact, Piece, Piecewise, derivative
from stepsolve.model.loads import Distributed, Force
from stepsolve.model.places import Run
from stepsolve.model.units import LENGTH
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import SAGGING, TENSION, Abbreviation, Amount, Glyph, Known, Name, Num, Sum, Term, row
from stepsolve.working.bending import leg_sense
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.formulas import about, shaped, value_at
from stepsolve.working.phrases import at_argument
from stepsolve.working.stretches import stretches_of
from stepsolve.working.work import Work, recorded

_MOST_TERMS_IN_A_SLOPE = 24


class Forces(ABC):
    """N, V and M along one run. Results are written when they are first asked for, and kept."""

    method = ""
    peaks_by_shear = True
    """Whether the shear is worked out in order to find the greatest moment."""

    @classmethod
    def on(cls, statics: Statics, run: Run, stops: Sequence[Exact]) -> Forces:
        """`stops` are places at which values will be asked for."""
        return cls(statics, run)

    @staticmethod
    def objection(work: Work, run: Run) -> str | None:
        """Why this method cannot work the run."""
        return None

    def __init__(self, statics: Statics, run: Run) -> None:
        self.statics, self.work, self.run = statics, statics.work, run
        self.x = self.work.variable() if run.is_line or not run.legs[0].member.chord.y else self.work.variable("s z u")
        self.stretches = stretches_of(statics.structure, statics.loading, run)
        self.formulas: dict[tuple[str, int], Known] = {}
        self.kept_ahead: set[int] = set()
        """The stretches whose formulas come from the part beyond the cut."""
        self.peaks: set[Exact] = set()
        """Where a peak of M has been worked as an answer."""
        self.values: dict[tuple[str, Exact, int], Known] = {}

    @abstractmethod
    def work_out(self, kinds: str) -> None:
        """Write all that is needed to know these quantities (some of "NVM") along the whole run."""

    @abstractmethod
    def expression(self, kind: str, index: int) -> Exact:
        """The formula on a stretch, in the signs of the page. `work_out` comes first."""

    def formula(self, kind: str, index: int) -> Known:
        """The formula on a stretch, written now if it has not been."""
        return self.formulas[kind, index]

    def find_at(self, kinds: str, x: Exact, side: int) -> None:
        """Write the values at one place into `values`. By default they come from the formulas."""
        self.work_out(kinds)
        for kind in kinds:
            index = self.index(x, side)
            self.values[kind, x, side] = self.substituted(kind, index, self.name_at(kind, x, side), Num(x))

    def value(self, kind: str, x: Exact, side: int = 0) -> Known:
        """`side` is 0 unless the quantity may jump at x."""
        if (kind, x, side) not in self.values:
            with self.work.using(self.method):
                self.find_at(kind, x, side)
        return self.values[kind, x, side]

    def read(self, kind: str, x: Exact, side: int) -> Term:
        """A value from the working as it stands, in the signs of the page, with nothing more written."""
        index = self.index(x, side)
        formula = self.formulas.get((kind, index)) or Num(self.expression(kind, index))
        return self.values.get((kind, x, side)) or value_at(formula, self.x, x)

    def cite(self, kind: str, x: Exact, side: int) -> None:
        """Take a value at a joint from the end forces, if an indeterminate method has found it there."""
        work, joint = self.work, self.run.joint_at(x)
        for leg in (self.run.leg_at(x, own) for own in ([side] if side else [1, -1])):
            end = self.statics.known_inside(kind, leg.member, joint) if joint else None
            if end is None or (kind, x, side) in self.values:
                continue
            sign = end[0] * {"M": -1 if leg.backwards else 1, "V": work.notation.shear_sign, "N": 1}[kind]
            known, sign = (end[1].opposite, -sign) if end[1].negated else (end[1], sign)
            name = self.name_at(kind, x, side)
            if not (known.name.sense == SAGGING if self.run.is_line else sign > 0 and name.glyph == known.name.glyph):
                if work.is_new(work, "cited"):
                    work.begin("Values at the joints", "The end forces give these directly.")
                sides = [Sum(((sign, own),)) for own in (known.name, known)]
                is_same = sign > 0 and name.glyph == known.name.glyph
                known = work.compute(name, *([] if is_same else sides[:1]), sides[1] if sign > 0 else -known.value)
            self.values[kind, x, side] = known

    def index(self, x: Exact, side: int) -> int:
        found = bisect_left(self.stretches, True, key=lambda part: x < part.end if side > 0 else x <= part.end)
        return min(found, len(self.stretches) - 1)

    def function(self, kind: str, *, printed: bool = False) -> Piecewise:
        """In the signs of the problem file, or with `printed` those of the page."""
        self.work_out(kind)
        return self._function(kind, self.work.notation.shear_sign if kind == "V" and not printed else 1)

    @recorded
    def _function(self, kind: str, sign: int) -> Piecewise:
        pieces = (Piece(s.start, s.end, self.expression(kind, n) * sign) for n, s in enumerate(self.stretches))
        return Piecewise(self.x.symbol, tuple(pieces))

    @property
    def has_axial(self) -> bool:
        """Whether a normal force is to be expected."""
        structure = self.statics.structure
        if not structure.is_beam:
            return True
        pushes = (load.direction.x for load in self.statics.loading.loads if isinstance(load, Force | Distributed))
        return not self.statics.assembly.flat and (any(pushes) or any(r.axis == "n" for r in structure.restraints))

    def draw(self, kinds: str) -> bool:
        """Draw the diagrams in a way of its own, and say whether it has."""
        return False

    def glyph(self, kind: str) -> Glyph:
        return self.statics.rename(Glyph(self.work.notation.shear if kind == "V" else kind))

    def sign(self, kind: str) -> int:
        """From the signs of the problem file to those of the page."""
        return self.work.notation.shear_sign if kind == "V" else 1

    def name(self, kind: str, sub: str = "", sup: str = "") -> Name:
        glyph = self.glyph(kind)
        measure = self.statics.force * LENGTH if kind == "M" else self.statics.force
        sense = (
            TENSION
            if kind == "N"
            else leg_sense(self.run.legs[0], is_on_line=self.run.is_line)
            if kind == "M"
            else None
        )
        flipped = kind == "V" and self.work.notation.shear_sign < 0
        named = Glyph(glyph.base, ",".join(filter(None, (glyph.sub, sub))), sup)
        return self.work.name(named, measure, sense, flipped=flipped)

    def name_at(self, kind: str, x: Exact, side: int) -> Name:
        """M_C at a joint and M(3) elsewhere, with a raised sign for one side of a jump."""
        joint, structure = self.run.joint_at(x), self.statics.structure
        support = structure.support_at.get(joint or "")
        if support and x in (self.run.start, self.run.end) and self.run.is_line:
            # The reaction there may go by the same letters.
            clashes = kind == "M" and any(r.axis == "m" for r in support.restraints)
            side = (1 if x == self.run.start else -1) if clashes or kind == "V" else 0
        if joint and not self.run.is_line and x in (self.run.start, self.run.end):
            return self.name(kind, f"{joint},{self.run.name}")
        return self.name(kind, joint, ("", "+", "-")[side]) if joint else at_argument(self.name(kind), x, side)

    def origin(self, value: Exact, index: int) -> tuple[Exact, bool]:
        """Where a formula is shortest measured from, and whether backwards: in x, (x − a) or (a − x).

        It is measured from the side that was kept, as the arms in its equation are.
        """
        stretch = self.stretches[index]
        ahead = [(stretch.end, True), (self.run.end, True)]
        options = [(ZERO, False), *(ahead if index in self.kept_ahead else [(stretch.start, False)])]
        return min(options, key=lambda option: sum(map(bool, about(value, self.x, *option) or ())))

    def form(self, value: Exact, index: int) -> Term | None:
        origin, backwards = self.origin(value, index)
        return shaped(value, self.x, origin, backwards) if origin or backwards else None

    def written(self, kind: str, index: int, at: Term | None = None) -> Term:
        """A stretch's formula as it was printed, with `at` in place of x."""
        known = self.formula(kind, index)
        origin, backwards = self.origin(known.value, index) if known.form else (ZERO, False)
        return shaped(known.value, self.x, origin, backwards, at)

    def substituted(self, kind: str, index: int, name: Name, x: Term) -> Known:
        return self.work.compute(name, self.written(kind, index, x))

    def stationary(self, kind: str, index: int, x: Exact, sub: str) -> tuple[Known, Known]:
        """Write where a quantity peaks inside a stretch, and its value there."""
        work, place = self.work, self.position()
        slope = derivative(self.formula(kind, index).value, self.x.symbol)
        principle: Term | None
        if kind == "M" and ("V", index) in self.formulas and not self.run.legs[0].member.curve:
            lhs, principle = self.written("V", index, place), row(self.glyph("V"), "=", 0)
        else:
            lhs, rate = shaped(slope, self.x, at=place), row(Glyph("d"), self.glyph(kind), "/", Glyph("d"), self.x)
            principle = row(rate, "=", 0)
            if len(slope.terms) * len(slope.denominator.terms) > _MOST_TERMS_IN_A_SLOPE:
                work.say("The derivative is too long to print, and its zero is found numerically.")
                lhs, principle = Abbreviation(lhs, form=rate), None
        found = work.root(place, x, lhs, principle=principle)
        if earlier := self.values.get((kind, x, 0)):
            return found, work.compute(self.name(kind, sub), earlier.name, earlier)
        return found, self.substituted(kind, index, self.name(kind, sub), found)

    def zero(self, kind: str, index: int, x: Exact) -> Known:
        """Write where a quantity passes through zero inside a stretch."""
        place = self.position()
        return self.work.root(place, x, self.written(kind, index, place), principle=row(self.glyph(kind), "=", 0))

    def position(self) -> Name:
        """An unknown value of the coordinate."""
        return replace(self.work.name(Glyph(self.x.key), LENGTH), glyph=self.x.glyph)

    def span(self, index: int) -> Term:
        """0 ≤ x < 6 m."""
        stretch, last = self.stretches[index], index == len(self.stretches) - 1
        start, end = (Amount(edge, LENGTH) for edge in (stretch.start, stretch.end))
        return row(start, "<" if index else "≤", self.x, "≤" if last else "<", end)

    def where(self, x: Exact, side: int = 0, *, is_answer: bool = False) -> Text:
        """`at C`, `just to the left of C` or `at x = 3 m`; on a frame, with the member."""
        joint = self.run.joint_at(x)
        is_inside = side != 0 and x not in (self.run.start, self.run.end)
        ways = ("to the left of", "to the right of") if self.run.is_line else ("before", "after")
        lead = f"just {ways[side > 0]}" if is_inside else "at"
        distance = Amount(x, LENGTH, is_answer)
        if self.run.is_line or (joint and len(self.run.legs) > 1):
            return say("{} {}", lead, joint or row(self.x, "=", distance))
        if joint:
            return say("{} {} in {}", lead, joint, self.run.name)
        return say("{} {} from {} in {}", lead, distance, self.run.legs[0].first, self.run.name)

    def listing(self, kinds: Sequence[str]) -> str:
        """`Shear and moment`."""
        words = [{"N": "normal force", "V": "shear", "M": "moment"}[kind] for kind in kinds]
        return " and ".join(filter(None, (", ".join(words[:-1]), words[-1]))).capitalize()
