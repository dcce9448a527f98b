"""Takes the requests about an arch to its thrust, its shape and its rib."""

from __future__ import annotations

import math
from collections.abc import Sequence

from stepsolve.errors import ProblemError, located
from stepsolve.mechanics.quadrature import Strip
from stepsolve.methods.arches.axis import ArchAxis, axis_of
from stepsolve.methods.arches.funicular import Funicular
from stepsolve.methods.arches.oblique import ObliqueRib
from stepsolve.methods.arches.recipe import SHAPE_QUANTITIES, follows_recipe, is_spread_on_plan, sloping_places, tie_of
from stepsolve.methods.arches.thrust import Thrust
from stepsolve.methods.arches.vertical import VerticalRib
from stepsolve.methods.statics.diagrams import FAMILY as INTERNAL
from stepsolve.methods.statics.diagrams.answers import take_sections
from stepsolve.methods.statics.reactions import FAMILY as STATICS
from stepsolve.model.requests import Request
from stepsolve.model.units import DEGREES, FORCE, LENGTH
from stepsolve.steps.terms import Glyph, Known, Num, Term
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.signed import PULL, product, unsigned
from stepsolve.working.work import Work, recorded


def thrust_of(work: Work) -> Thrust:
    thrust = _thrust(work)
    if thrust.is_hinged:
        work.resolve_by(lambda: thrust.statics)
    return thrust


@recorded
def _thrust(work: Work) -> Thrust:
    return Thrust(work, axis_of(work))


@recorded
def _funicular(work: Work) -> Funicular:
    return Funicular(thrust_of(work))


def answer(work: Work, requests: Sequence[Request]) -> None:
    problem = work.problem
    outer = [request for request in requests if STATICS.claims(problem, request)]
    inner = [request for request in requests if INTERNAL.claims(problem, request)]
    shapes = [request for request in requests if request.kind in SHAPE_QUANTITIES and request.kind != "funicular"]
    is_standard = follows_recipe(problem, work.structure, work.loads)
    if work.structure.arch and len(shapes) < len(requests):
        _locate_sloping_loads(work)
    if outer and not is_standard:
        STATICS.answer(work, outer)
    for request in (request for request in requests if request.kind == "H"):
        with located(request.line):
            work.answer(request.key, thrust_of(work).pull if is_standard else _any_thrust(work))
    if outer and is_standard:
        _reactions(work, outer)
    if inner and is_standard:
        thrust_of(work)
    for request in shapes:
        _shape(work, request)
    if inner and is_standard:
        VerticalRib(thrust_of(work)).answer(inner)
    elif inner:
        _by_sections(work, inner)
    for request in (request for request in requests if request.kind == "funicular"):
        with located(request.line), work.using("arch"):
            if not is_standard:
                raise ProblemError("the funicular shape is found for a pinned arch under vertical loads on plan")
            _funicular(work).answer(request)
    if len(shapes) == len(work.problem.requests):
        _check_shape(work, axis_of(work))


def _locate_sloping_loads(work: Work) -> None:
    with work.using("arch"):
        for number, x in enumerate(sloping_places(work.loads)):
            axis_of(work).explain()
            work.say("The moment of a horizontal force depends on the height at which it acts." * (not number))
            axis_of(work).level(x)


def _reactions(work: Work, requests: Sequence[Request]) -> None:
    thrust, asks_all = thrust_of(work), any(request.kind == "reactions" for request in requests)
    joints = {request.quantity.joint for request in requests if request.kind == "Rx"}
    with work.using("statics"):
        if thrust.tie and any(request.kind in ("N", "forces") for request in requests):
            thrust.name_tie()
        thrust.name_horizontals(set(work.structure.support_at) if asks_all else joints)
    STATICS.answer(work, requests)


@recorded
def _any_thrust(work: Work) -> Known:
    """For any structure: the force in its tie, or else the horizontal reaction at its left support."""
    structure, tie = work.structure, tie_of(work.structure)
    if structure.is_space:
        raise ProblemError("`H` is the thrust of a plane structure. In space, ask for a component such as `Rx(A)`")
    held = sorted((r for r in structure.restraints if r.axis == "x"), key=lambda r: structure.joints[r.joint].xy)
    share: list[Term] = []
    if len(held) < 2 and tie:
        source, meaning = work.statics.bar(tie), "the force in the tie"
        if tie.chord.y:
            share, meaning = [Num(abs(tie.chord.x)) / Num(tie.length)], f"the horizontal component of {meaning}"
    elif len(held) >= 2:
        source = work.statics.reactions(held[:1])[held[0]]
        meaning = f"the horizontal reaction at {held[0].joint}"
    else:
        raise ProblemError("`H` is a thrust, which needs two pinned supports or a tie between the supports")
    work.confirm_force("H", source.value, tie if tie and len(held) < 2 else (held[0].joint, "x"))
    work.say("The thrust is {}.", meaning)
    work.closing.append(work.statics.close)
    return work.compute(work.name(PULL, FORCE), *(product(force, *share) for force in (source.name, source)))


def _by_sections(work: Work, requests: Sequence[Request]) -> None:
    axis = axis_of(work)
    work.statics.reactions()
    if is_spread_on_plan(work.loads):
        take_sections(ObliqueRib(axis))
    else:
        with work.using("sections"):
            for place, kind in ((r.quantity.place, r.kind) for r in requests if r.quantity.place):
                axis.locate(place.point.x, kind)
    INTERNAL.answer(work, requests)


def _shape(work: Work, request: Request) -> None:
    axis, place = axis_of(work), request.quantity.place
    with work.using("arch"):
        axis.explain()
        if place is None:
            radius = axis.circle[0]
            known = radius if isinstance(radius, Known) else work.compute(work.name(Glyph("r"), LENGTH), radius)
        elif request.kind == "y":
            known = axis.level(place.point.x)
        else:
            x, known = place.point.x, axis.incline(place.point.x).angle
            if (size := unsigned(known)).evaluate() != known.value:
                known = work.compute(axis.name_at(Glyph("theta"), x, DEGREES), size)

    def witnessed() -> float:
        if place is None or request.kind == "y":
            return float(place.point.y if place else axis.shape.radius)
        leg = axis.run.leg_at(place.point.x)
        along = Strip(leg.member, ()).tangent(float(leg.t(place.point.x)))
        return math.degrees(math.atan2(abs(along.imag), along.real))

    scale = 90 if known.name.measure == DEGREES else axis.span
    work.at_each_size(lambda: require_agreement(request.key, float(known.value), witnessed(), lambda: float(scale)))
    work.answer(request.key, known)


def _check_shape(work: Work, axis: ArchAxis) -> None:
    with work.using("arch"):
        joint = axis.shape.joints[1 if axis.shape.centre is None else 2]
        work.begin("Check", "The curve must pass through {}.", joint)
        x = work.structure.joints[joint].x
        work.check(axis.height_term(Num(x)), axis.rise if x == axis.crown.x else 0)
