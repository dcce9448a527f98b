"""What is known of the beam as its diagram is read: the stretches, and the results found on and between them."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from stepsolve.algebra import ZERO, Exact
from stepsolve.methods.statics.from_diagram.question import as_given, letter_of, measure_of, page_sign, reach
from stepsolve.model.diagram import Diagram, Segment
from stepsolve.model.places import Run
from stepsolve.model.structure import Restraint, chain_name
from stepsolve.model.units import INTENSITY, Measure
from stepsolve.steps.prose import Text
from stepsolve.steps.terms import SAGGING, Glyph, Known, Name, Num, Sense, Sum, Term
from stepsolve.working.phrases import at_argument
from stepsolve.working.work import Work

DOWNWARD = Sense("down", "up")
Value = Known | Num
NOTHING = Num(ZERO)


def less(first: Term, second: Term, sign: int = 1) -> Sum:
    """first − second with both shown, or with `sign` -1 the other way round."""
    return Sum(tuple(zip((1, -1), (first, second)[::sign], strict=True)))


@dataclass(eq=False)
class Stretch:
    """Values at its two ends, in the signs of the page. A load is positive downward."""

    segment: Segment
    label: str
    values: dict[str, list[Value]] = field(default_factory=dict)
    """Of V and of M."""
    load: tuple[Value, Value] = (NOTHING, NOTHING)
    bend: Known | None = None
    """Of a parabola: minus its second derivative."""

    @property
    def length(self) -> Num:
        return Num(self.segment.length)

    @property
    def ends(self) -> tuple[Exact, Exact]:
        return self.segment.start, self.segment.end


class Beam:
    def __init__(self, work: Work, diagram: Diagram) -> None:
        self.work, self.diagram, self.run = work, diagram, Run.of_line(work.structure)
        self.sign = work.notation.shear_sign
        self.V, self.M = (letter_of(work.problem, kind) for kind in "VM")
        self.P, self.C, self.w, self.k = map(self._letter, ("PFQ", "CKG", "wqp", "kj"))
        self.stretches = [Stretch(own, self._label(own, n)) for n, own in enumerate(diagram.segments, 1)]
        for stretch in self.stretches:
            stretch.values[diagram.kind] = [self.given(stretch.segment.ordinate(x)) for x in stretch.ends]
        self.forces: dict[Exact, Known] = {}
        self.couples: dict[Exact, Known] = {}
        self.reactions: dict[Restraint, Known] = {}
        self.found: dict[tuple[str, Exact, int], Known] = {}
        """Shears and moments that have been written, by their place and side."""

    def _letter(self, letters: str) -> Glyph:
        taken = self.work.problem.symbols | self.work.structure.joints.keys() | {self.work.notation.shear}
        return Glyph(next((letter for letter in letters if letter not in taken), f"{letters[0]}'"))

    def _label(self, segment: Segment, number: int) -> str:
        ends = [self.run.joint_at(x) or "" for x in (segment.start, segment.end)]
        return chain_name(ends) if all(ends) else str(number)

    def given(self, value: Exact) -> Num:
        return as_given(value * page_sign(self.work.problem, self.diagram.kind))

    def reach(self, stretch: Stretch) -> Text:
        return reach(self.run, *stretch.ends)

    def name_at(self, glyph: Glyph, x: Exact, side: int, measure: Measure, sense: Sense | None = None) -> Name:
        """V_C⁺ at a joint, and V(3⁺) elsewhere."""
        flipped = glyph == self.V and self.sign < 0
        if joint := self.run.joint_at(x):
            return self.work.name(replace(glyph, sub=joint, sup=("", "+", "-")[side]), measure, sense, flipped=flipped)
        return at_argument(self.work.name(glyph, measure, sense, flipped=flipped), x, side)

    def name_inside(self, kind: str, x: Exact, side: int) -> Name:
        return self.name_at(
            self.M if kind == "M" else self.V, x, side, measure_of(kind), SAGGING if kind == "M" else None
        )

    def name_on(self, stretch: Stretch, glyph: Glyph, measure: Measure, sense: Sense | None = None) -> Name:
        flipped = glyph == self.V and self.sign < 0
        return self.work.name(replace(glyph, sub=stretch.label), measure, sense, flipped=flipped)

    def load_name(self, stretch: Stretch, end: int | None = None) -> Name:
        """Of a uniform load, or of a varying one at its start (0) or end (1)."""
        if end is None:
            return self.name_on(stretch, self.w, INTENSITY, DOWNWARD)
        return self.name_at(self.w, stretch.ends[end], (1, -1)[end], INTENSITY, DOWNWARD)

    def restraint(self, x: Exact, axis: str) -> Restraint | None:
        support = self.work.structure.support_at.get(self.run.joint_at(x) or "")
        return next((own for own in (support.restraints if support else ()) if own.axis == axis), None)

    @property
    def edges(self) -> list[Exact]:
        return [self.run.start, *(stretch.segment.end for stretch in self.stretches)]

    def sides(self, kind: str, x: Exact) -> tuple[Value, Value]:
        """Just before and just after an edge. Off the beam there is nothing."""
        before = next((own.values[kind][1] for own in self.stretches if own.ends[1] == x), NOTHING)
        return before, next((own.values[kind][0] for own in self.stretches if own.ends[0] == x), NOTHING)
