"""The funicular shape: the curve through an arch's three joints that would carry its loads with no bending."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.algebra import Exact, Piece, Piecewise
from stepsolve.errors import ProblemError
from stepsolve.mechanics.hanging import Hung
from stepsolve.methods.arches.thrust import Thrust
from stepsolve.model.requests import Request
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.figures import Element, Figure, Gauge, Line
from stepsolve.steps.prose import joined, say
from stepsolve.steps.terms import Amount, Glyph, Known, Num, Stated, Term, row
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.signed import PULL, added
from stepsolve.working.sketches.outline import structure_elements
from stepsolve.working.sketches.plots import sampled
from stepsolve.working.work import recorded

_HEIGHT = Glyph("y", "f")
_MOST_DIMENSIONED = 6


class Funicular:
    def __init__(self, thrust: Thrust) -> None:
        self.work, self.axis, self.beam = work, axis, beam = thrust.work, thrust.axis, thrust.beam
        if not beam.function("M").at(axis.crown.x):
            raise ProblemError(f"these loads need no thrust, so no funicular passes through {thrust.crown}")
        work.begin(
            "Funicular shape",
            "The moment is zero at every section if the height above {} is {}: the beam’s moment diagram, scaled to "
            "pass through {}.",
            *("the chord" if axis.chord_slope else "the springings", beam.glyph("M") / PULL, thrust.crown),
        )
        self.pull = thrust.pull
        if not thrust.is_hinged:
            self.pull = work.compute(work.name(Glyph("H", "f"), FORCE), beam.value("M", axis.crown.x) / Num(axis.rise))
        self._beam = beam

    def _height(self, x: Term, moment: Known) -> Term:
        return added(self.axis.chord_term(x), moment / self.pull if moment.value else 0)

    def _confirm(self, x: Exact, height: Exact) -> None:
        axis, beam = self.axis, self._beam

        def test() -> None:
            # An arch with no bending is a cable turned over.
            ends = float(axis.first.y), float(axis.last.y)
            hung = Hung(beam.structure, beam.loads, ends, -float(self.pull.value))
            require_agreement(f"the height at {x}", float(height), hung.height(float(x)), lambda: float(axis.span))

        self.work.at_each_size(test)

    def answer(self, request: Request) -> None:
        work, place = self.work, request.quantity.place
        if place is None:
            self._whole(key=request.key)
            return
        x = place.point.x
        written = self._height(Num(x), self.beam.value("M", x))
        joint = self.axis.run.joint_at(x)
        name = work.name(Glyph("y", f"f,{joint}"), LENGTH) if joint else self.axis.name_at(_HEIGHT, x, LENGTH)
        known = work.compute(name, written)
        self._confirm(x, known.value)
        work.answer(request.key, known)

    @recorded
    def _whole(self, *, key: str) -> None:
        work, beam, pieces, lines = self.work, self.beam, [], []
        work.say("Measure {} from {}.", beam.x, "the origin" if self.axis.first.x else beam.first)
        for index, stretch in enumerate(beam.stretches):
            reach = row(Amount(stretch.start, LENGTH), "≤", beam.x, "≤", Amount(stretch.end, LENGTH))
            work.say(say("For {}:", reach) if len(beam.stretches) > 1 else "")
            moment = beam.formula("M", index)
            known = work.compute(work.name(_HEIGHT, LENGTH), self._height(beam.x, moment))
            middle = (stretch.start + stretch.end) / 2
            self._confirm(middle, known.value.at(beam.x.symbol, middle))
            pieces.append(Piece(stretch.start, stretch.end, known.value))
            lines.append(say("{} for {}", Stated(known), reach))
        shape = Piecewise(beam.x.symbol, tuple(pieces))
        work.draw(lambda: self._figure(shape), is_result=True)
        work.answer_with(key, shape, LENGTH, joined(lines, "; "))

    def _figure(self, shape: Piecewise) -> Figure:
        axis, rib = self.axis, structure_elements(self.work.structure)
        elements: list[Element] = [replace(e, style="ghost") if isinstance(e, Line) else e for e in rib]
        elements += [Line(tuple(sampled(shape)), "curve"), Line((axis.first.xy, axis.last.xy), "dashed")]
        for x in (piece.end for piece in shape.pieces[:-1] if len(shape.pieces) <= _MOST_DIMENSIONED):
            if height := shape.at(x) - axis.chord(x):
                size = Amount(height * height.likely_sign(), LENGTH, is_answer=True)
                elements.append(Gauge((float(x), float(axis.chord(x))), (float(x), float(shape.at(x))), (size,)))
        return Figure.of(elements, ("The funicular shape, over the rib as given.",))
