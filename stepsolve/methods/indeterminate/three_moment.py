"""The three-moment equation: the slope of a continuous beam is the same on both sides of each support."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from stepsolve.algebra import ZERO, Exact
from stepsolve.methods.deflections.rigidity import EI, KAPPA, LETTERS, Rigidity
from stepsolve.methods.indeterminate.free_moments import FreeMoments
from stepsolve.methods.indeterminate.linear import Found, Linear, as_equation, solve_all
from stepsolve.methods.indeterminate.spans.apart import finish
from stepsolve.methods.indeterminate.spans.forces import EndForces, overhang_forces
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms
from stepsolve.methods.indeterminate.spans.method import by_end_moments, needs_bending_spans, skeleton_of
from stepsolve.methods.indeterminate.spans.skeleton import End, Knot, Skeleton, Span
from stepsolve.methods.indeterminate.spans.sway import Sways
from stepsolve.model.structure import UP
from stepsolve.model.units import MOMENT, RIGIDITY
from stepsolve.steps.prose import joined, listed, say, some_of
from stepsolve.steps.records import Equation
from stepsolve.steps.terms import (
    SAGGING,
    Amount,
    Glyph,
    Group,
    Known,
    Name,
    Num,
    Ratio,
    Sum,
    Term,
    Words,
    row,
    signed_sum,
)
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.features import Feature
from stepsolve.working.work import Work

_MOST_SHOWN_TWICE = 8


def by_three_moments(work: Work, skeleton: Skeleton) -> EndForces:
    beam = _Beam(work, skeleton)
    beam.known_moments()
    with work.folded(not any(span.loads for span in skeleton.spans)):
        beam.free.write()
    beam.solve()
    beam.free.overlay({end: known.value for end, known in beam.forces.moments.items()})
    return beam.forces


def known_moment_spans(work: Work, moments: Mapping[str, Exact]) -> Skeleton | None:
    """The beam's spans, if these are the moments over just the supports that statics leaves open."""
    if not work.equilibrium.flat or work.structure.hinges:
        return None
    skeleton = Skeleton(work.structure, work.loads)
    held = [knot for knot in skeleton.knots if not knot.is_pinned]
    is_plain = not any(knot.couples or ((knot.restraint or knot.spring) and knot.all_ends[1:]) for knot in held)
    is_propped = all(joint in work.structure.support_at for joint in skeleton.nodes)
    return skeleton if is_plain and is_propped and {knot.joint for knot in held} == moments.keys() else None


def from_known_moments(work: Work, skeleton: Skeleton, moments: Mapping[str, Exact]) -> Statics:
    beam = _Beam(work, skeleton)
    beam.take_moments(moments)
    beam.known_moments()
    return finish(beam.forces)


class _Beam:
    def __init__(self, work: Work, skeleton: Skeleton) -> None:
        self._work, self._skeleton = work, skeleton
        self.forces = EndForces(work, skeleton, turns={end: -end.inward.x.sign() for end in skeleton.knot_of})
        self.free = FreeMoments(work, skeleton)
        self._names = self._named()
        self._sways = Sways(self.forces, Freedoms(work, skeleton))
        self._moments: dict[End, Linear] = {}
        """Sagging, at each end of each span."""
        self._images: list[list[End]] = []
        self._is_uniform = len({span.rigidity for span in skeleton.spans}) == 1
        self._rigidity = Rigidity.of(work).actual if not self._is_uniform else skeleton.spans[0].rigidity

    def _named(self) -> dict[End, Name]:
        """One name for both sides of a node, unless a couple or a clamp makes the moment jump there."""
        meeting: dict[str, list[End]] = {}
        for end in self._skeleton.knot_of:
            meeting.setdefault(end.joint, []).append(end)
        names: dict[End, Name] = {}
        for joint, ends in meeting.items():
            knots = [self._skeleton.knot_of[end] for end in ends]
            if len(ends) > 1 and any(knot.couple or knot.restraint for knot in knots):
                sides = {end: "+" if end.inward.x > 0 else "-" for end in ends}
                names |= {end: self._work.name(Glyph("M", joint, side), MOMENT, SAGGING) for end, side in sides.items()}
            else:
                names |= dict.fromkeys(ends, self._work.name(Glyph("M", joint), MOMENT, SAGGING))
        return names

    def _from_other_side(self, knot: Knot, end: End, other: Term | None) -> Sum:
        """The moment falls by an anticlockwise couple as the couple is passed from left to right."""
        return signed_sum([*([other] if other else []), *(load.size * self.forces.turn(end) for load in knot.couples)])

    def take_moments(self, moments: Mapping[str, Exact]) -> None:
        ends = [end for end in self._skeleton.span_of if end.joint in moments]
        known = {self._names[end]: Known(self._names[end], moments[end.joint]) for end in ends}
        self._work.quote("They are {}." if len(known) > 1 else "It is {}.", *known.values())
        self.forces.moments |= {end: known[self._names[end]] for end in ends}

    def known_moments(self) -> None:
        work, forces = self._work, self.forces
        overhang_forces(forces, self._names.__getitem__)
        found = {known.name: known for known in forces.moments.values()}
        pinned = [knot for knot in self._skeleton.knots if knot.is_pinned]
        bare = {self._names[knot.ends[0]]: knot for knot in pinned if not (knot.couples or knot.overhangs)}
        found |= {name: Known(name, ZERO) for name in bare}
        joints = listed(list(dict.fromkeys(knot.joint for knot in bare.values())))
        work.say(say("The beam is free to turn at {}, so", joints) if bare else "")
        work.quote("{}.", *(found[name] for name in bare))
        if unnamed := [knot.joint for knot in pinned if self._names[knot.ends[0]] not in found]:
            joints = listed(list(dict.fromkeys(unnamed)))
            work.begin("Known moments", "The beam is free to turn at {}, so statics gives the moment there.", joints)
        for knot in pinned:
            (end,), hanging = knot.ends, next((forces.moments[own] for own in knot.overhangs), None)
            if (name := self._names[end]) not in found:
                found[name] = work.compute(name, self._from_other_side(knot, end, hanging), kind="equilibrium")
            forces.moments[end] = found[name]
            self._moments[end] = Linear({}, found[name].value)

    def _junctions(self) -> list[list[End]]:
        """The ends that each equation joins: two over a support, or one at a clamp."""
        junctions: list[list[End]] = []
        for knot in self._skeleton.knots:
            if knot.restraint or knot.spring:
                junctions += [[end] for end in knot.ends]
                self._moments |= {end: Linear.of(self._names[end]) for end in knot.ends}
            elif len(knot.ends) == 2:
                junctions.append(knot.ends)
                self._moments[knot.ends[0]] = left = Linear.of(self._names[knot.ends[0]])
                self._moments[knot.ends[1]] = left - knot.couple
        for ends in [own for own in junctions if self._is_image(own)]:
            leader = self._skeleton.leader(ends[0])[0]
            self._moments |= dict.fromkeys(ends, self._moments[leader])
            self._images.append(junctions.pop(junctions.index(ends)))
        return junctions

    def _is_image(self, ends: Sequence[End]) -> bool:
        """Whether symmetry gives the one moment at these ends."""
        mirrors, knot = self._skeleton.mirrors, self._skeleton.knot_of[ends[0]]
        is_plain = bool(mirrors) and mirrors[0].sign > 0 and not knot.couple
        return is_plain and not any(map(self._skeleton.leads, ends))

    def solve(self) -> None:
        work, sways, junctions = self._work, self._sways, self._junctions()
        unknowns = [*(self._names[ends[0]] for ends in junctions), *sways.freedoms.sways]
        self._introduce(junctions)
        equations = [(row(Words("At "), Glyph(ends[0].joint)), *self._sides(ends)) for ends in junctions]
        if not sways.freedoms.sways and not 1 < len(unknowns) <= _MOST_SHOWN_TWICE:
            self._record(junctions, solve_all(work, equations, unknowns, "compatibility"))
            return
        for label, left, right in equations:
            work.formula(left, right, principle=label)
        work.say("Collecting terms,")
        collected = [Linear.collected(left.evaluate() - right.evaluate(), unknowns) for _, left, right in equations]
        lines = [work.state(*as_equation(residual), kind="compatibility") for residual in collected]
        sways.write_elastic()
        lines += [self._balance(sway, unknowns) for sway in sways.freedoms.sways]
        self._record(junctions, dict(zip(unknowns, work.solve_together(lines, unknowns), strict=True)))

    def _introduce(self, junctions: Sequence[Sequence[End]]) -> None:
        work, skeleton = self._work, self._skeleton
        is_turned = any(
            knot.spring or (knot.restraint and skeleton.imposed.moved[knot.restraint]) for knot in skeleton.knots
        )
        is_heated = any(span.curvature for span in skeleton.spans)
        is_moved = is_turned or any(self._sways.turns.values())
        work.begin("Three-moment equation" + "s" * (len(junctions) > 1), "Sagging moments are positive.")
        work.say("The slope is the same on both sides of a support. With span 1 to its left and span 2 to its right,")
        is_loaded = any(span.loads for span in skeleton.spans)
        work.formula(*_general(self._is_uniform, is_moved, is_loaded))
        work.say("Here {} is the moment over that support.", Glyph("M"))
        work.say(say("Each {} is measured from the far end of its span.", Glyph("x")) if is_loaded else "")
        if is_moved:
            work.say("Each {} is the height of that far end above the middle support.", Glyph("h"))
        work.say(
            say("Heat adds {} on the right for each span that it curves.", -(3 * EI * KAPPA * Glyph("L")))
            if is_heated
            else ""
        )
        if not self._is_uniform:
            self._describe_rigidities()
        elif (is_moved or is_heated) and not self._rigidity.symbols:
            work.say("In the units of the other terms, {}.", row(EI, "=", Amount(self._rigidity, RIGIDITY)))
        if clamped := list(dict.fromkeys(ends[0].joint for ends in junctions if len(ends) == 1)):
            held = (
                "An end that is held against turning" if any(knot.spring for knot in skeleton.knots) else "A fixed end"
            )
            work.say("{}, as at {}, acts like a further span of zero length.", held, listed(clamped))
        for knot in skeleton.knots:
            if knot.spring:
                turn = -(self._names[knot.ends[0]] / Glyph("k"))
                work.say(
                    "At {} the turn of the spring, {}, takes the place of its {}.",
                    knot.joint,
                    turn,
                    Glyph("h") / Glyph("L"),
                )
            elif knot.restraint and skeleton.imposed.moved[knot.restraint]:
                work.say(
                    "At {} the rotation of the support takes the place of its {}.", knot.joint, Glyph("h") / Glyph("L")
                )
            elif knot.couple and len(knot.ends) == 2 and not knot.restraint:
                work.say(
                    "The couple at {} makes {}.",
                    knot.joint,
                    row(self._names[knot.ends[1]], "=", self._moments[knot.ends[1]].written()),
                )
        pairs = [row(self._names[ends[0]], "=", self._moments[ends[0]].written()) for ends in self._images]
        work.say(say("By symmetry, {}.", some_of(pairs)) if pairs else "")
        self._sways.describe()

    def _describe_rigidities(self) -> None:
        ratios: dict[Exact, list[str]] = {}
        for span in self._skeleton.spans:
            ratios.setdefault(span.rigidity / self._rigidity, []).append(span.name)
        values = joined([say("{} for {}", ratio, some_of(names)) for ratio, names in ratios.items()], "; ")
        least = EI if self._rigidity == LETTERS else row(EI, "=", Amount(self._rigidity, RIGIDITY))
        self._work.say("A span’s rigidity is {} times {}, where {} is {}.", Glyph("n"), least, Glyph("n"), values)

    def _moment(self, end: End) -> Term | None:
        if known := self.forces.moments.get(end):
            return known if known.value else None
        return (
            Group(self._moments[end].written())
            if self._moments[end].constant
            else next(iter(self._moments[end].shares))
        )

    def _softened(self, item: Term, span: Span) -> Term:
        ratio = span.rigidity / self._rigidity
        return item if ratio == 1 else Ratio(item, Num(ratio))

    def _sides(self, ends: Sequence[End]) -> tuple[Term, Term]:
        skeleton = self._skeleton
        spans = {end: skeleton.span_of[end] for end in ends}
        lengths = {end: self._softened(Num(span.length), span) for end, span in spans.items()}
        near: dict[Term, list[Term]] = {}
        for end in ends:
            near.setdefault(self._moment(end) or Num(ZERO), []).append(lengths[end])
        middle = [2 * moment * Group(signed_sum(own)) for moment, own in near.items()]
        outer = {end: moment * Group(lengths[end]) for end in ends if (moment := self._moment(skeleton.far(end)))}
        before, after = ([item for end, item in outer.items() if self.forces.turn(end) == side] for side in (1, -1))
        right = [
            (-sign, self._softened(Num(size * sign), span))
            for end, span in spans.items()
            if (sign := (size := self.free.term(span.other(end))).likely_sign())
        ]
        if tilts := [tilt for end in ends for tilt in self._tilts(end)]:
            stiffness = Num(self._rigidity * 6) if self._rigidity == LETTERS else 6 * Num(self._rigidity)
            right.append((1, stiffness * Group(Sum(tuple(tilts)))))
        for span in (own for own in spans.values() if own.curvature):
            right.append((-1, 3 * Num(self._rigidity) * Group(Num(span.curvature)) * Group(Num(span.length))))
        return Sum(tuple((1, item) for item in (*before, *middle, *after))), Sum(tuple(right))

    def _tilts(self, end: End) -> list[tuple[int, Term]]:
        span, shift = self._skeleton.span_of[end], self._sways.freedoms.shift
        height = shift(span.other(end).joint, UP) - shift(end.joint, UP)
        tilts = [height.over(span.length)] if height else []
        knot = self._skeleton.knot_of[end]
        if restraint := knot.restraint or knot.spring:
            tilts += signed_sum([self._skeleton.imposed.moved[restraint] * self.forces.turn(end)]).terms
        if knot.spring:
            tilts.append((-1, self._names[end] / Num(self._skeleton.structure.springs[knot.spring])))
        return tilts

    def _balance(self, sway: Name, unknowns: Sequence[Name]) -> Equation:
        """Where a node is free to move up and down, its vertical balance is one more equation."""
        work, sways, turn = self._work, self._sways, self.forces.turn
        work.say(sways.reason(sway, "difference"))
        terms: Mapping[End, Term] = {
            end: Sum(((turn(end), moment),)) if (moment := self._moment(end)) else Num(ZERO) for end in self._moments
        }
        work.formula(sways.resistance(sway, terms), sways.push(sway))
        residual = sways.residual(sway, {end: moment * turn(end) for end, moment in self._moments.items()})
        return work.state(*as_equation(residual.ordered({name: index for index, name in enumerate(unknowns)})))

    def _record(self, junctions: Sequence[Sequence[End]], found: Found) -> None:
        for first, *others in junctions:
            self.forces.moments[first] = known = found[self._names[first]]
            for end in others:
                knot, name = self._skeleton.knot_of[end], self._names[end]
                jumped = self._from_other_side(knot, end, known)
                self.forces.moments[end] = known if name == known.name else self._work.compute(name, jumped)
        for ends in self._images:
            leader = self.forces.moments[self._skeleton.leader(ends[0])[0]]
            self.forces.moments |= dict.fromkeys(ends, leader.passed_to(self._names[ends[0]]))
        self._work.quote("Hence {}.", *(self.forces.moments[ends[0]] for ends in self._images))
        self._sways.find_elastic(found)


def _general(is_uniform: bool, is_moved: bool, is_loaded: bool) -> tuple[Term, Term]:
    lengths = [Glyph("L", side) for side in "12"]
    first, second = (size if is_uniform else size / Glyph("n", side) for size, side in zip(lengths, "12", strict=True))
    left = Glyph("M", "left") * first + 2 * Glyph("M") * (first + second) + Glyph("M", "right") * second
    loads = [
        (-1, Ratio(6 * Glyph("A", side) * Glyph("x", side), size if is_uniform else Glyph("n", side) * size))
        for size, side in zip(lengths, "12", strict=True)
    ]
    tilt = 6 * Glyph("EI") * (Glyph("h", "1") / lengths[0] + Glyph("h", "2") / lengths[1])
    return left, Sum((*loads * is_loaded, *([(1, tilt)] if is_moved else [])))


def _objection(work: Work) -> str | None:
    if why := needs_bending_spans(work, Feature.SUPPORT_SPRING, level=True):
        return why
    sprung = (knot for knot in skeleton_of(work).knots if knot.spring)
    is_plain = all(len(knot.ends) == 1 and not (knot.overhangs or knot.couples) for knot in sprung)
    return None if is_plain else "it takes a rotational spring only at an unloaded end of the beam"


THREE_MOMENT = by_end_moments(
    by_three_moments,
    "Take the bending moments over the supports as the unknowns.",
    _objection,
)
