"""Rigid spans, such as the girders of a shear frame: they lock their joints, and take what moment those need."""

from __future__ import annotations

from stepsolve.algebra import ONE, ZERO
from stepsolve.methods.indeterminate.linear import Linear, solve_all
from stepsolve.methods.indeterminate.spans.fixed_ends import fixed_end_moments
from stepsolve.methods.indeterminate.spans.forces import EndForces
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms
from stepsolve.methods.indeterminate.spans.skeleton import End, Knot, Skeleton
from stepsolve.model.units import RIGIDITY
from stepsolve.steps.prose import listed, some_of
from stepsolve.steps.terms import Glyph, Ratio, Term, row, signed_sum
from stepsolve.working.work import Work


def rigid_objection(work: Work, skeleton: Skeleton) -> str | None:
    rigid = [span for span in skeleton.spans if span.is_rigid]
    if len(rigid) == len(skeleton.spans):
        return "it needs a span that bends"
    if skeleton.joint_springs:
        return "it cannot take both rigid members and joints that turn against springs"
    freedoms = Freedoms(work.fork((), silent=True), skeleton)
    for span in rigid:
        if freedoms.chord_turn(span) or span.curvature or any(map(freedoms.turn, span.ends)):
            return f"it takes a rigid member only if that cannot turn, and {span.name} can"
    return None


def say_what_is_locked(work: Work, skeleton: Skeleton) -> None:
    if rigid := [span.name for span in skeleton.spans if span.is_rigid]:
        joints = list(dict.fromkeys(knot.joint for knot in skeleton.knots if knot.is_locked))
        facts = "are rigid and cannot tilt" if rigid[1:] else "is rigid and cannot tilt"
        work.say("{} {}, so joints {} do not turn.", some_of(rigid), facts, some_of(joints))


def _rigid_ends(knot: Knot) -> list[End]:
    return [end for end in knot.ends if not end.member.properties.bends]


def rigid_end_moments(forces: EndForces) -> None:
    work, skeleton = forces.work, forces.skeleton
    knots = [knot for knot in skeleton.knots if knot.is_locked]
    if not knots:
        return
    for end in (own for own in skeleton.knot_of if own not in forces.moments):
        leader, sign = skeleton.leader(end)
        if leader in forces.moments:
            forces.moments[end] = forces.moments[leader].times(sign)
    if any(knot.restraint or _rigid_ends(knot)[1:] for knot in knots):
        _share(forces, knots)
        return
    ends = [end for knot in knots for end in _rigid_ends(knot) if end not in forces.moments and skeleton.leads(end)]
    work.begin("Moments on the rigid members", "Each end takes whatever balances its joint.")
    for end in ends:
        knot = skeleton.knot_of[end]
        others = [forces.moments[own] for own in knot.all_ends if own is not end]
        couples = [load.size for load in knot.couples]
        taken = signed_sum([*couples, *(own.opposite for own in others)])
        named = signed_sum([*couples, *(-Glyph("M", own.name) for own in knot.all_ends if own is not end)])
        forces.moments[end] = work.compute(forces.moment_name(end), *[named] * bool(others), taken, kind="equilibrium")


def _share(forces: EndForces, knots: list[Knot]) -> None:
    """Where two meet, their own bending still decides, however little there is of it."""
    work, skeleton = forces.work, forces.skeleton
    spans = [span for span in skeleton.spans if span.is_rigid]
    joints = listed([knot.joint for knot in knots if knot.restraint or _rigid_ends(knot)[1:]])
    fixed = fixed_end_moments(work, skeleton, spans) if any(span.loads for span in spans) else {}
    names = {knot: work.name(Glyph("phi", skeleton.label(knot)), RIGIDITY) for knot in knots if not knot.restraint}
    work.begin("Moments on the rigid members", "Statics cannot share the moment at {}.", joints)
    work.say(
        "Take the rigid members as equally stiff. Their rotations vanish, but {} does not:",
        row(Glyph("phi"), "=", Glyph("EI"), " ", Glyph("theta")),
    )
    general: Term = Ratio(4 * Glyph("phi", "i") + 2 * Glyph("phi", "j"), Glyph("L"))
    work.formula(Glyph("M", "ij"), general + Glyph("M", "ij", "F") if fixed else general)
    turns = {knot: Linear({names[knot]: ONE} if knot in names else {}) for knot in knots}
    moments = {
        end: (turns[skeleton.knot_of[end]] * 4 + turns[skeleton.knot_of[span.other(end)]] * 2) * (1 / span.length)
        + fixed.get(end, ZERO)
        for span in spans
        for end in span.ends
    }
    equations: list[tuple[Term | None, Term, Term]] = []
    for knot in names:
        own = sum((moments[end] for end in _rigid_ends(knot)), Linear())
        taken = [forces.moments[end].opposite for end in knot.all_ends if end not in moments]
        left = own.ordered({name: index for index, name in enumerate(names.values())}).written()
        equations.append((Glyph(knot.joint), left, signed_sum([knot.couple, *taken])))
    work.say("At each joint, these balance the moments already found:")
    found = solve_all(work, equations, list(names.values()), "equilibrium")
    forces.find_moments({end: own.written(found) for end, own in moments.items() if end not in forces.moments})
