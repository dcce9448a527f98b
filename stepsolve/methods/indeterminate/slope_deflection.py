"""The slope-deflection method: end moments in terms of rotations and sways, then the balance of each joint."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from stepsolve.algebra import ZERO, Exact, exact
from stepsolve.methods.indeterminate.linear import Found, Linear, as_equation, scaled, solve_all
from stepsolve.methods.indeterminate.spans.fixed_ends import fixed_end_moments, fixed_glyph, stiffness_term
from stepsolve.methods.indeterminate.spans.forces import EndForces, overhang_forces, pinned_moments
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms
from stepsolve.methods.indeterminate.spans.method import by_end_moments, needs_bending_spans
from stepsolve.methods.indeterminate.spans.skeleton import End, Knot, Skeleton, Span
from stepsolve.methods.indeterminate.spans.sway import Sways
from stepsolve.steps.prose import say, some_of
from stepsolve.steps.records import Equation
from stepsolve.steps.terms import Glyph, Group, Known, Name, Num, Ratio, Sum, Term, fraction, row, signed_sum
from stepsolve.working.bodies.actions import Signed
from stepsolve.working.features import Feature
from stepsolve.working.symmetry import kind_of_symmetry
from stepsolve.working.work import Work

_EI, _L, _PSI = Glyph("EI"), Glyph("L"), Glyph("psi")
_NEAR, _FAR, _HALF = Glyph("theta", "i"), Glyph("theta", "j"), fraction(1, 2)


def by_slope_deflection(work: Work, skeleton: Skeleton) -> EndForces:
    """With no joint free to move, this is just the fixed-end moments."""
    forces = EndForces(work, skeleton)
    fixed = fixed_end_moments(work, skeleton)
    overhang_forces(forces)
    freedoms = Freedoms(work, skeleton)
    members = _Members(forces, Sways(forces, freedoms), fixed)
    with work.using("slope-deflection" if freedoms.names else work.method):
        members.introduce()
        members.write()
        found = members.balance()
        members.substitute(found)
    forces.movements, forces.fixed = (freedoms, found), fixed
    return forces


class _Members:
    def __init__(self, forces: EndForces, sways: Sways, fixed: Mapping[End, Exact]) -> None:
        self._forces, self._sways, self._fixed = forces, sways, fixed
        self._work, self._skeleton, self._freedoms = forces.work, forces.skeleton, sways.freedoms
        self._names: dict[End, Name] = {}
        self._moments: dict[End, Linear] = {}

    def _is_pinned(self, end: End) -> bool:
        return self._skeleton.knot_of[end].is_pinned

    def introduce(self) -> None:
        work, freedoms = self._work, self._freedoms
        work.begin("Unknown movements" if freedoms.names else "End moments")
        if freedoms.rotations:
            joints, names = [knot.joint for knot in freedoms.rotations.values()], list(freedoms.rotations)
            if self._skeleton.joint_springs:
                ends = [self._skeleton.label(knot) for knot in freedoms.rotations.values()]
                work.say(
                    "The two sides of a spring turn apart. Let {} turn anticlockwise by {}.",
                    some_of([f"{'joint' if own in joints else 'end'} {own}" for own in ends]),
                    some_of(names),
                )
            elif len(names) == 1:
                work.say("Let joint {} turn anticlockwise by {}.", joints[0], names[0])
            else:
                work.say("Let joints {} turn anticlockwise by {}.", some_of(joints), some_of(names))
        elif not freedoms.sways and all(knot.restraint for knot in self._skeleton.knots):
            work.say("No end is free to turn.")
        turns = [
            row(Glyph("theta", self._skeleton.label(knot)), "=", freedoms.turn(knot.ends[0]).written())
            for knot in self._skeleton.knots
            if knot.ends
            and not (knot.is_pinned or knot.restraint or knot.is_locked)
            and knot not in freedoms.rotations.values()
        ]
        work.say(say("By {}, {}.", kind_of_symmetry(self._skeleton.mirrors), some_of(turns)) if turns else "")
        self._sways.describe()
        self._sways.write_turns()
        self._sways.write_elastic()
        pinned_moments(self._forces)

    def write(self) -> None:
        work, skeleton = self._work, self._skeleton
        self._moments = {end: Linear({}, self._forces.couple(end)) for end in self._forces.moments}
        ends = [end for end in self._fixed if not self._is_pinned(end) and skeleton.leads(end)]
        modified = [end for end in ends if self._is_pinned(skeleton.far(end))]
        is_still = not any(self._freedoms.turn(end) or self._sways.turns[skeleton.span_of[end]] for end in ends)
        if self._freedoms.names and ends:
            work.begin("Member equations")
        if not is_still:
            self._formulas(len(modified) < len(ends), bool(modified))
        elif modified:
            work.say(
                "Letting a pinned end {} turn carries half of its change over to the held end {}:", *map(Glyph, "ji")
            )
            work.formula(Glyph("M", "ij"), fixed_glyph("ij") - self._released())
        elif ends:
            work.say("The end moments are the fixed-end moments.")
        for end in ends:
            self._names[end] = name = self._forces.moment_name(end)
            written = self._modified(end) if end in modified else self._full(end)
            moment = Linear.collected(written.evaluate(), self._near(end)).ordered(self._freedoms.places)
            self._moments[end] = moment
            if moment.shares:
                work.formula(name, written, moment.written())
            else:
                self._forces.moments[end] = work.compute(name, written)
        for end in (own for own in self._fixed if own not in self._moments):
            leader, sign = skeleton.leader(end)
            self._moments[end] = self._moments[leader] * sign

    def _near(self, end: End) -> list[Name]:
        span = self._skeleton.span_of[end]
        turns = [self._freedoms.turn(own) for own in span.ends if not self._is_pinned(own)]
        return [name for turn in (*turns, self._sways.turns[span]) for name in turn.shares]

    def _formulas(self, full: bool, modified: bool) -> None:
        work, moment, near = self._work, Glyph("M", "ij"), fixed_glyph("ij")
        tilts = any(self._sways.turns.values())
        work.say("No chord turns." if not tilts else "")
        work.say("At end {} of a span {}{},", Glyph("i"), Glyph("ij"), "" if full else " whose far end is pinned")
        if full:
            turns = 2 * _NEAR + _FAR
            work.formula(moment, Ratio(2 * _EI, _L) * (turns - 3 * _PSI if tilts else turns) + near)
        if modified:
            work.say("If the far end is pinned, its rotation drops out:" if full else "")
            work.formula(moment, Ratio(3 * _EI, _L) * (_NEAR - _PSI if tilts else _NEAR) + near - self._released())

    def _released(self) -> Term:
        """What is carried over as a pinned end goes from its fixed-end moment to its real one."""
        is_known = any(self._forces.moments[end].value for end in self._fixed if self._is_pinned(end))
        return _HALF * (fixed_glyph("ji") - Glyph("M", "ji") if is_known else fixed_glyph("ji"))

    def _bending(self, span: Span, factor: int, turns: Sequence[tuple[int, Linear]], chord: int) -> list[Signed]:
        """(factor × EI/L)(Σ count × θ − chord × ψ), or nothing if every angle is zero."""
        angles: list[tuple[int, Term]] = [
            (count, turn.written() if turn.shares else Group(Num(turn.constant))) for count, turn in turns if turn
        ]
        if self._sways.turns[span]:
            angles.append((-chord, Group(self._sways.turn_term(span))))
        terms = tuple(scaled(exact(count), angle) for count, angle in angles)
        if len(terms) == 1 and terms[0][0] > 0 and isinstance(terms[0][1], Name):
            return [(1, stiffness_term(span, factor) * terms[0][1])]
        bracket = "[" if any(isinstance(angle, Group) for _, angle in angles) else "("
        return [(1, stiffness_term(span, factor) * Group(Sum(terms), bracket))] if terms else []

    def _full(self, end: End) -> Term:
        span, turn = self._skeleton.span_of[end], self._freedoms.turn
        bending = self._bending(span, 2, [(2, turn(end)), (1, turn(span.other(end)))], 3)
        return Sum((*bending, *signed_sum([self._fixed[end]]).terms))

    def _modified(self, end: End) -> Term:
        span = self._skeleton.span_of[end]
        far = span.other(end)
        bending = self._bending(span, 3, [(1, self._freedoms.turn(end))], 1)
        released = signed_sum([self._fixed[far], -self._forces.couple(far)])
        carried = ((-1, _HALF * Group(released)),) if released.terms else ()
        return Sum((*bending, *signed_sum([self._fixed[end]]).terms, *carried))

    def _name(self, end: End) -> Term:
        known, (leader, sign) = self._forces.moments.get(end), self._skeleton.leader(end)
        if known is None and leader is not end:
            return Sum(((sign, self._name(leader)),)) if self._moments[end] else Num(ZERO)
        return self._names[end] if known is None else known.name if known.value else Num(ZERO)

    def _joint(self, knot: Knot) -> tuple[Term, Term, Term]:
        ends = (*knot.ends, *knot.overhangs)
        residual = sum((self._moments[end] for end in ends), Linear()) - knot.couple
        twists = self._freedoms.twists(knot)
        residual = sum((twist * stiffness for stiffness, twist in twists), residual)
        springs = (Num(stiffness) * Group(twist.written()) for stiffness, twist in twists if twist)
        principle = row(signed_sum([*map(self._name, ends), *springs]), "=", knot.couple)
        return principle, *as_equation(residual.ordered(self._freedoms.places))

    def balance(self) -> dict[Name, Known]:
        work, freedoms, sways = self._work, self._freedoms, self._sways
        if not freedoms.names:
            return {}
        work.begin("Equilibrium")
        if knots := list(freedoms.rotations.values()):
            where = knots[0].joint if len(knots) == 1 else "each joint"
            amount = "any couple applied there" if any(knot.couple for knot in knots) else "zero"
            has_springs = any(map(freedoms.twists, knots))
            work.say("A spring takes its stiffness times the turn against it." if has_springs else "")
            work.say("The end moments at {}{} add up to {}.", where, ", with that of any spring," * has_springs, amount)
        if not freedoms.sways:
            return solve_all(work, list(map(self._joint, knots)), freedoms.names, "equilibrium")
        lines: list[Equation] = [
            work.state(*sides, principle=principle) for principle, *sides in map(self._joint, knots)
        ]
        for sway in freedoms.sways:
            work.say(sways.reason(sway))
            sways.draw_storey(sway)
            work.formula(sways.resistance(sway, {end: self._name(end) for end in self._fixed}), sways.push(sway))
            sides = as_equation(sways.residual(sway, self._moments).ordered(freedoms.places))
            if len(freedoms.names) == 1:
                return {sway: work.solve(sway, *sides)}
            lines.append(work.state(*sides))
        return dict(zip(freedoms.names, work.solve_together(lines, freedoms.names), strict=True))

    def substitute(self, found: Found) -> None:
        if found:
            self._work.begin(
                "End moments", "Put {} back into the member equations.", "these" if len(found) > 1 else "this"
            )
        ends = [end for end in self._names if end not in self._forces.moments]
        self._forces.find_moments({end: self._moments[end].written(found) for end in ends}, self._names)
        self._sways.find_elastic(found)


SLOPE_DEFLECTION = by_end_moments(
    by_slope_deflection,
    "Take the movements of the joints as the unknowns.",
    lambda work: needs_bending_spans(work, Feature.RIGID_MEMBER, Feature.SUPPORT_SPRING, Feature.JOINT_SPRING),
)
FIXED_END_MOMENTS = by_end_moments(by_slope_deflection, "Its end moments follow from the standard fixed-end cases.")
