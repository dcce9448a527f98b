"""Up the chain by areas: the moment from a given shear diagram."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from stepsolve.algebra import Exact, integral, total
from stepsolve.errors import ProblemError
from stepsolve.mechanics.loading import in_order
from stepsolve.methods.statics.from_diagram.beam import NOTHING, Beam, Stretch, Value, less
from stepsolve.methods.statics.from_diagram.question import where
from stepsolve.model.curves import T
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import Glyph, Group, Integral, Known, Num, Operand, Sum, Term, fraction
from stepsolve.working.formulas import shaped
from stepsolve.working.signed import SPAN, added, negated, product, spare_glyph


class Moments:
    """Making one writes the moment at every edge. Between two places where it is zero, one couple can be found."""

    def __init__(self, beam: Beam) -> None:
        self.beam, structure, run = beam, beam.work.structure, beam.run
        hinges = [x for joint, x in run.stations.items() if structure.is_hinged(joint)]
        held = [run.stations[own.joint] for own in structure.restraints if own.axis == "m"]
        self._couples = list(in_order({*held, *beam.diagram.couples}))
        self._stops = list(in_order({*beam.edges, *hinges, *self._couples}))
        self._values: dict[tuple[Exact, int], Value] = {}
        self._shears: dict[Exact, Known] = {}
        for x in (own for own in beam.diagram.couples if own in hinges or own in held):
            raise ProblemError(f"a couple at {run.joint_at(x)} cannot be told apart from the hinge or support there")
        parts = list(pairwise([run.start, *(x for x in hinges if run.start < x < run.end), run.end]))
        beam.work.begin("Moment", "{} changes by {}the area of the shear diagram.", beam.M, "minus " * (beam.sign < 0))
        zeros = [x for x in dict.fromkeys(x for part in parts for x in part) if x not in self._couples]
        named = [f"the {'hinge' if x in hinges else 'end'} {run.joint_at(x)}" for x in zeros]
        beam.work.say(say("It is zero at {}.", listed(named, "and at")) if named else "")
        for start, end in parts:
            self._work_between(start, end)
        for stretch in beam.stretches:
            stretch.values["M"] = [self._values[x, side] for x, side in zip(stretch.ends, (1, -1), strict=True)]

    def sides(self, x: Exact) -> tuple[Value, Value]:
        return self._values[x, -1], self._values[x, 1]

    def _work_between(self, start: Exact, end: Exact) -> None:
        beam, stops = self.beam, [x for x in self._stops if start <= x <= end]
        couples = [x for x in self._couples if start <= x <= end]
        self._require_settled(stops, couples)
        self._values.setdefault((start, -1), NOTHING)
        self._values[end, 1] = NOTHING
        middle = stops.index(couples[0]) if couples else len(stops) - 1
        self._walk(stops[: middle + 1], 1, closes=not couples)
        if stops[middle + 1 :]:
            lead = "The couple at {} is not yet known, so walk back to it from {}, taking each area away."
            beam.work.say(lead, where(beam.run, stops[middle]), where(beam.run, end))
        self._walk(stops[middle:][::-1] if couples else [], -1)

    def _require_settled(self, stops: Sequence[Exact], couples: Sequence[Exact]) -> None:
        run = self.beam.run
        first, last = (run.joint_at(x) for x in (stops[0], stops[-1]))
        if len(couples) > 1:
            raise ProblemError(
                f"a shear diagram can fix only one couple between {first} and {last}, and there are {len(couples)}, "
                "counting fixed supports. Give the moment diagram instead"
            )
        area = total(integral(self._stretch(a).segment.formula, T, a, b) for a, b in pairwise(stops))
        if area and not couples:
            shown = area if area.symbols else f"{float(area):.6g}"
            raise ProblemError(
                f"this diagram cannot be: the moment is zero at {first} and at {last}, so the area of the shear "
                f"between them must be zero, but it is {shown}. Check the ordinates, and write any that were rounded "
                "as fractions. If a couple acts, say where, as in `{couple: 3}`"
            )

    def _stretch(self, x: Exact) -> Stretch:
        return next(own for own in self.beam.stretches if x < own.segment.end)

    def _walk(self, stops: Sequence[Exact], way: int, *, closes: bool = False) -> None:
        beam, work = self.beam, self.beam.work
        moment: Value = NOTHING
        for here, there in pairwise(stops):
            self._values[here, way] = moment
            is_last = closes and there == stops[-1]
            with work.checking():
                area = self._area(*(here, there)[::way])
                written = added(moment, area if way * beam.sign > 0 else negated(area))
                if is_last:
                    moment = NOTHING
                    work.say("The diagram closes at {}, as it must.", where(beam.run, there))
                    work.check(written, gains=0)
                else:
                    side = -way if there in self._couples else 0
                    moment = beam.found["M", there, side] = work.compute(beam.name_inside("M", there, side), written)
            self._values[there, -way] = moment

    def _shear(self, stretch: Stretch, x: Exact) -> Value:
        """Inside a stretch, as at a hinge, it must first be read from the line."""
        beam, segment, (first, _) = self.beam, stretch.segment, stretch.values["V"]
        if x in stretch.ends or T.name not in segment.formula.symbols:
            return stretch.values["V"][x == segment.end]
        if x not in self._shears:
            written = added(first, product(stretch.load[0], x - segment.start, sign=-beam.sign))
            self._shears[x] = beam.found["V", x, 0] = beam.work.compute(beam.name_inside("V", x, 0), written)
        return self._shears[x]

    def _area(self, start: Exact, end: Exact) -> Sum:
        """In the signs of the page."""
        beam, stretch, length = self.beam, self._stretch(start), Num(end - start)
        segment, (near, far) = stretch.segment, stretch.load
        if near.value != far.value and ((start, end) != stretch.ends or segment.fact == "formula"):
            x = beam.work.variable()
            given = shaped(segment.formula.at(T, x.symbol) * beam.sign, x)
            shear = given if segment.fact == "formula" else formula_of(beam, stretch, "V", x)
            return Sum(((1, Integral(Group(shear), x, Num(start), Num(end))),))
        first, last = (self._shear(stretch, x) for x in (start, end))
        if near.value != far.value and not (near.value and far.value):
            beam.work.say_once("Beside its vertex, a parabola encloses a third of the rectangle round it.")
            level, other = (last, first) if near.value else (first, last)
            return added(
                product(level, length),
                product(fraction(1, 3), Group(less(other, level)) if level.value else other, length),
            )
        if first.value == last.value:
            straight = product(first, length)
        else:
            both = added(first, last)
            straight = product(fraction(1, 2), both if len(both.terms) == 1 else Group(both), length)
        if near.value == far.value:
            return straight
        span = spare_glyph(beam.work, SPAN.base + "s")
        change = less(Glyph(beam.w.base, "2"), Glyph(beam.w.base, "1"), beam.sign)
        rule = "Where the load goes from {} to {} in a length {}, the parabola adds {} to the area under its chord."
        beam.work.say_once(rule, Glyph(beam.w.base, "1"), Glyph(beam.w.base, "2"), span, Group(change) * span**2 / 12)
        return added(straight, Group(less(far, near, beam.sign)) * length**2 / 12)


def formula_of(beam: Beam, stretch: Stretch, kind: str, x: Term) -> Sum:
    """V or M on a stretch, from the values at its start and the load on it."""
    (near, far), start, shear = stretch.load, stretch.segment.start, stretch.values["V"][0]
    reach = Group(added(x, -start)) if start else x
    growth = added(far, product(near, sign=-1)) if near.value != far.value else Sum(())

    def over(load: Term, power: int, divisor: Operand) -> Sum:
        """Its sign stands in front of the fraction."""
        return Sum(tuple((sign, size / divisor) for sign, size in product(load, reach**power).terms))

    if kind == "V":
        loads = added(product(near, reach), over(growth, 2, 2 * stretch.length))
        return added(shear, negated(loads) if beam.sign > 0 else loads)
    loads = added(over(near, 2, 2), over(growth, 3, 6 * stretch.length))
    return added(stretch.values["M"][0], product(shear, reach, sign=beam.sign), negated(loads))
