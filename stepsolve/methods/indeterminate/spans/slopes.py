"""A check of end moments that needs no shears: the spans that meet at a joint must turn alike."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from stepsolve.algebra import Exact, exact
from stepsolve.methods.deflections.rigidity import Rigidity
from stepsolve.methods.indeterminate.movements import is_moved
from stepsolve.methods.indeterminate.spans.forces import EndForces
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms
from stepsolve.methods.indeterminate.spans.loads import Case, cases_on
from stepsolve.methods.indeterminate.spans.skeleton import End, Span
from stepsolve.steps.prose import Text, joined, say
from stepsolve.steps.terms import Glyph, Group, Num, Sum, Term, Traced, row
from stepsolve.working.features import features_of
from stepsolve.working.signed import added, product

_MOST_CONDITIONS = 3
_W, _P, _L, _A, _B = map(Glyph, "wPLab")
_STANDARD: dict[str, Text] = {
    "uniform": say("{} under a uniform load", _W * _L**3 / 24),
    "point": say(
        "{} under a point load, {} from this end and {} from that", _P * _A * _B * Group(_L + _B) / (6 * _L), _A, _B
    ),
    "rising": say("{} at the high end of a triangular load, and 7/8 of that at the other", _W * _L**3 / 45),
}
Condition = tuple[End, End | None]
"""Two ends that turn alike, or one that a wall holds."""


def slope_conditions(forces: EndForces) -> list[Condition]:
    """A few that between them reach the loaded spans. There are none if a chord turns, or a load is not standard."""
    work, skeleton = forces.work, forces.skeleton
    structure, spans = skeleton.structure, skeleton.leading_spans
    if structure.bars or structure.springs or features_of(work) or is_moved(work) or not work.equilibrium.redundancy:
        return []
    freedoms = forces.movements[0] if forces.movements else Freedoms(work.fork((), silent=True), skeleton)
    kinds = {case.kind for span in spans for case in cases_on(span)}
    if kinds - {*_STANDARD, "falling"} or any(freedoms.chord_turn(span) for span in skeleton.spans):
        return []
    options: list[Condition] = []
    for knot in skeleton.knots:
        ends = [end for end in knot.ends if skeleton.span_of[end] in spans]
        options += [(end, None) for end in ends] if knot.restraint else combinations(ends, 2)
    chosen, left = list[Condition](), {span for span in spans if cases_on(span)}

    def reach(condition: Condition) -> set[Span]:
        return {skeleton.span_of[end] for end in condition if end}

    while options and len(chosen) < _MOST_CONDITIONS and (left or not chosen):
        best = max(options, key=lambda own: (len(reach(own) & left), len(reach(own))))
        if left and left.isdisjoint(reach(best)):
            return []
        chosen.append(best)
        left -= reach(best)
    return chosen


def check_slopes(forces: EndForces, conditions: Sequence[Condition]) -> bool:
    work, spans = forces.work, [forces.skeleton.span_of[end] for own in conditions for end in own if end]
    kinds = dict.fromkeys(case.kind.replace("falling", "rising") for span in spans for case in cases_on(span))
    free, is_written = Glyph("phi"), False
    turning = _L * Group(2 * Glyph("M", "ij") - Glyph("M", "ji")) / 6
    with work.checking():
        work.begin("Compatibility check", "With anticlockwise positive, end {} of a span turns by", Glyph("i"))
        work.formula(Glyph("theta", "ij"), 1 / Glyph("EI") * Group(turning + free if kinds else turning, "["))
        if kinds:
            sizes = joined([_STANDARD[kind] for kind in kinds], "; ")
            work.say(
                "Here {} is the slope of the simply supported span, times {}. Its size is {}.", free, Glyph("EI"), sizes
            )
        for first, second in conditions:
            slope = _slope(forces, first)
            if second is None:
                work.say("The fixed end {} cannot turn.", first.joint)
                is_written |= work.check(slope, principle=row(Glyph("theta", first.name), "=", 0), gains=0)
                continue
            work.say("The ends at {} must turn alike.", first.joint)
            work.formula(Glyph("theta", first.name), slope, value := Num(slope.evaluate()))
            principle = row(Glyph("theta", second.name), "=", 0)
            is_written |= work.check(_slope(forces, second), Traced(value, slope), principle=principle, gains=0)
    return is_written


def _slope(forces: EndForces, end: End) -> Term:
    span = forces.skeleton.span_of[end]
    near, far = (forces.moments[own].times(forces.turn(own)) for own in (end, span.other(end)))
    ends = added(product(exact(2), near), product(far, sign=-1))
    parts = [Num(span.length) * Group(ends) / 6] if ends.terms else []
    slope = added(*parts, *(_simple_slope(case, span.length, end is span.ends[0]) for case in cases_on(span)))
    return 1 / Num(Rigidity.of(forces.work).of_member(span.members[0])) * Group(slope, "[")


def _simple_slope(case: Case, length: Exact, is_first: bool) -> Sum:
    sign = case.size.likely_sign()
    size, span = Num(case.size * sign), Num(length)
    if case.kind == "point":
        near, far = (case.start, length - case.start)[:: 1 if is_first else -1]
        worked = size * Num(near) * Num(far) * Group(span + Num(far)) / (6 * span)
    elif case.kind == "uniform":
        worked = size * span**3 / 24
    else:
        worked = size * span**3 / 45 if is_first == (case.kind == "falling") else 7 * size * span**3 / 360
    return Sum(((-sign if is_first else sign, worked),))
