"""Moment distribution: lock the joints, release them in turn, and correct for any sway."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from stepsolve.algebra import ONE, ZERO, Exact, exact, from_terms
from stepsolve.methods.indeterminate.distribution_table import Distribution
from stepsolve.methods.indeterminate.linear import solve_all
from stepsolve.methods.indeterminate.spans.fixed_ends import fixed_end_moments, fixed_glyph
from stepsolve.methods.indeterminate.spans.forces import EndForces, overhang_forces
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms
from stepsolve.methods.indeterminate.spans.method import by_end_moments, needs_bending_spans
from stepsolve.methods.indeterminate.spans.skeleton import End, Skeleton
from stepsolve.methods.indeterminate.spans.sway import Sways
from stepsolve.model.loads import SupportRotation
from stepsolve.model.structure import Restraint
from stepsolve.model.units import DEFLECTION, FORCE, MOMENT
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import Amount, Glyph, Known, Name, Num, Ratio, Sum, Term, row, signed_sum
from stepsolve.working.features import Feature
from stepsolve.working.work import Work

_MOVEMENT = Glyph("delta")
_CHORD_MOMENT = Ratio(6 * Glyph("EI") * _MOVEMENT, Glyph("L") ** 2)


@dataclass(frozen=True)
class _Stage:
    moments: Mapping[End, Known]
    props: Mapping[Name, Known]
    """The force that holds each sway, in the direction of that sway."""
    size: Exact = ZERO
    """How far the frame is swayed."""


def by_moment_distribution(work: Work, skeleton: Skeleton) -> EndForces:
    forces = EndForces(work, skeleton)
    fixed = fixed_end_moments(work, skeleton)
    sways = Sways(forces, Freedoms(work, skeleton))
    settled = settled_moments(work, sways)
    overhang_forces(forces)
    distribution = Distribution(forces)
    distribution.write_factors()
    if not sways.freedoms.sways:
        work.begin("Distribution")
        sways.describe()
        forces.moments |= distribution.run(fixed, settled, forces.moment_name)
        sways.find_elastic({})
        return forces
    work.begin("Sway" if not skeleton.is_level else "Free movement")
    sways.describe()
    props = "props" if len(sways.freedoms.sways) > 1 else "a prop"
    work.begin(say("Distribution with {}", props), "First hold the {} so that this cannot happen.", work.structure.noun)
    moments = distribution.run(fixed, settled, lambda end: work.name(Glyph("M", end.name, "(0)"), MOMENT))
    held = _Stage(moments, _props(work, sways, moments, {}, "(0)"))
    if not any(prop.value for prop in held.props.values()):
        work.say(
            "No prop is needed, so the {} does not sway, and the table’s end moments are final.", work.structure.noun
        )
        for end, known in moments.items():
            if skeleton.leads(end):
                forces.moments[end] = replace(known, name=replace(forces.moment_name(end), key=known.name.key))
        sways.find_elastic({sway: Known(sway, ZERO) for sway in sways.freedoms.sways})
        return forces
    reference = _reference(
        work, [*fixed.values(), *(prop.value * skeleton.spans[0].length for prop in held.props.values())]
    )
    stages = {
        sway: _swayed(work, sways, distribution, sway, reference, n) for n, sway in enumerate(sways.freedoms.sways, 1)
    }
    _correct(forces, sways, held, stages)
    return forces


def _chord_moments(work: Work, sways: Sways, sizes: Mapping[Name, Exact] | None) -> dict[End, Exact]:
    """Write −6EIψ/L for each span whose chord turns: in a sway of these sizes, or else as the supports move."""
    moments: dict[End, Exact] = {}
    for span, turn in ((span, sways.turns[span]) for span in sways.freedoms.skeleton.leading_spans):
        if across := (turn.at(sizes) - turn.constant if sizes else turn.constant) * span.length:
            sign = across.likely_sign()
            size = Ratio(6 * Num(span.rigidity) * Num(across * sign), Num(span.length) ** 2)
            written = Sum(((-sign, size),))
            work.formula(*(fixed_glyph(end.name) for end in span.ends), written, Amount(written.evaluate(), MOMENT))
            moments |= dict.fromkeys(span.ends, written.evaluate())
    return moments


def settled_moments(work: Work, sways: Sways) -> dict[End, Exact]:
    """The fixed-end moments that imposed movements add."""
    skeleton, moments = sways.freedoms.skeleton, dict[End, Exact]()
    if any(turn.constant for turn in sways.turns.values()):
        work.say("When one clamped end moves {} across a span, both ends take {},", _MOVEMENT, _CHORD_MOMENT)
        work.say("against the turn of the chord. The given movements add")
        moments = _chord_moments(work, sways, None)
    for knot in skeleton.knots:
        if (
            knot.restraint
            and skeleton.leading_knot(knot)[0] is knot
            and (turn := skeleton.imposed.moved[knot.restraint])
        ):
            work.say("The rotation of the support at {} adds", knot.joint)
            for near in knot.ends:
                span = skeleton.span_of[near]
                mirrored = 2 * skeleton.like(near).get(span.other(near), 0)
                for end, factor in [(near, 4 + mirrored)] if mirrored else [(near, 4), (span.other(near), 2)]:
                    written = Ratio(factor * Num(span.rigidity) * Num(turn), Num(span.length))
                    work.formula(fixed_glyph(end.name), written, Amount(written.evaluate(), MOMENT))
                    moments[end] = moments.get(end, ZERO) + written.evaluate()
    return moments


def _props(
    work: Work, sways: Sways, moments: Mapping[End, Known], moved: Mapping[Name, Exact], mark: str
) -> dict[Name, Known]:
    """The forces that hold the sways in one stage: under the loads, or else with the sways in `moved`."""
    elastic = {
        name: Num(item.stiffness)
        * Num(item.stretch.at(moved) - item.stretch.constant if moved else item.stretch.constant)
        for name, item in sways.elastic.items()
    }
    props, several = {}, len(sways.freedoms.sways) > 1
    work.begin(("Holding force" if moved else "Prop force") + "s" * several)
    work.say("The same balance, without the loads, gives what it takes to keep up this movement." if moved else "")
    for number, (sway, (joint, _)) in enumerate(sways.freedoms.sways.items(), 1):
        name = work.name(Glyph("R", str(number) if several else "", mark), FORCE, sway.sense)
        if not moved:
            work.say("Let the prop at {} push with {}. {}", joint, name, sways.reason(sway))
        pushed = () if moved else tuple((-sign, item) for sign, item in sways.push(sway).terms)
        resisted = [part for part in sways.resistance(sway, moments, elastic).terms if part[1].evaluate()]
        props[sway] = work.compute(name, work.slips.followed(Sum((*resisted, *pushed))), kind="equilibrium")
    return props


def _reference(work: Work, moments: list[Exact]) -> Exact:
    """A round moment to give an arbitrary sway: 100, or in symbols one like the problem's own."""
    for moment in moments:
        if work.style.data_symbols(moment) and moment.is_expanded:
            return from_terms({tuple(item for item in next(iter(moment.terms)) if item[0].symbols): exact(1).fraction})
    return exact(100)


def _swayed(work: Work, sways: Sways, distribution: Distribution, sway: Name, reference: Exact, number: int) -> _Stage:
    (joint, _), mark = sways.freedoms.sways[sway], f"({number})"
    rates = [turn.share(sway) * span.rigidity * 6 / span.length for span, turn in sways.turns.items()]
    rate = max(rates, key=lambda own: abs(float(own)))
    size = reference / rate * rate.likely_sign() if rate else ONE
    work.begin(say("Movement of {} alone", joint))
    work.say("Take the loads off, lock the joints, and impose {}.", row(sway, "=", Amount(size, DEFLECTION)))
    work.say("The other props stay." if len(sways.freedoms.sways) > 1 else "")
    if number == 1 and rate:
        work.say("The size is chosen to give round numbers: a movement {} across a member gives both ends", _MOVEMENT)
        work.say("{}, against the turn of the chord.", _CHORD_MOMENT)
    fixed = _chord_moments(work, sways, {sway: size})
    moments = distribution.run(fixed, {}, lambda end: work.name(Glyph("M", end.name, mark), MOMENT), loaded=False)
    return _Stage(moments, _props(work, sways, moments, {sway: size}, mark), size)


def _correct(forces: EndForces, sways: Sways, held: _Stage, stages: Mapping[Name, _Stage]) -> None:
    work, several = forces.work, len(stages) > 1
    letter = next((own for own in "ckq" if own not in work.problem.symbols), "c")
    factors = [work.name(Glyph(letter, str(number) if several else "")) for number in range(1, len(stages) + 1)]
    work.begin("Sway correction")
    if several:
        work.say("There are no props. Add {} times the movements, so that their forces cancel.", listed(factors))
    else:
        work.say("There is no prop. Add {} times the movement, so that its force cancels.", factors[0])
    equations = [
        (None, _mixed(held.props[sway], [stage.props[sway] for stage in stages.values()], factors), Sum(()))
        for sway in stages
    ]
    found = list(solve_all(work, equations, factors, "equilibrium").values())
    work.say("The end moments add in the same way.")
    ends = list(filter(forces.skeleton.leads, held.moments))
    forces.find_moments(
        {end: _mixed(held.moments[end], [s.moments[end] for s in stages.values()], found) for end in ends}
    )
    if sways.elastic:
        work.say("So do the movements, which give the force in each {}.", sways.elastic_noun)
        sizes = zip(stages.items(), found, strict=True)
        sways.find_elastic({sway: work.compute(sway, factor * Num(stage.size)) for (sway, stage), factor in sizes})


def _mixed(first: Known, parts: Sequence[Known], factors: Sequence[Term]) -> Sum:
    """first + Σ part × factor."""
    pairs = [(part, factor) for part, factor in zip(parts, factors, strict=True) if part.value]
    return Sum((*signed_sum([first]).terms, *((part.value.likely_sign(), part.magnitude * own) for part, own in pairs)))


def _objection(work: Work) -> str | None:
    if any(
        isinstance(own, SupportRotation) and Restraint(own.joint, "m") in work.structure.springs for own in work.loads
    ):
        return "it cannot take a spring whose base is turned"
    return needs_bending_spans(work, Feature.RIGID_MEMBER, Feature.SUPPORT_SPRING)


MOMENT_DISTRIBUTION = by_end_moments(
    by_moment_distribution, "Lock its joints, and then release them in turn.", _objection
)
