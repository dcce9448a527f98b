"""What the methods that work from end moments share."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from stepsolve.methods.deflections.rigidity import Rigidity
from stepsolve.methods.indeterminate.flexibility.wording import degree_sentence
from stepsolve.methods.indeterminate.movements import rigidity_cancels
from stepsolve.methods.indeterminate.resolver import Resolver
from stepsolve.methods.indeterminate.spans.apart import finish
from stepsolve.methods.indeterminate.spans.forces import EndForces
from stepsolve.methods.indeterminate.spans.rigid import rigid_end_moments, rigid_objection, say_what_is_locked
from stepsolve.methods.indeterminate.spans.skeleton import Skeleton
from stepsolve.model.redundants import Redundant
from stepsolve.steps.prose import listed
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.features import Feature, features_of, unsuited
from stepsolve.working.symmetry import mirrors_of, symmetry_remark
from stepsolve.working.work import Work, recorded


@recorded
def skeleton_of(work: Work) -> Skeleton:
    return Skeleton(work.structure, work.loads, mirrors=mirrors_of(work))


def needs_plain_members(work: Work, *takes: Feature) -> str | None:
    structure = work.structure
    if any(member.curve for member in structure.members):
        return "it needs straight members"
    if any(hinge.slot for hinge in structure.hinges):
        return "it cannot take a pin that slides in a slot"
    if any(support.gap for support in structure.supports):
        return "it cannot take a support with a gap"
    if why := unsuited(work, *takes, Feature.GRADIENT, Feature.VARYING_HEAT):
        return why
    if structure.joint_springs and not all(map(skeleton_of(work).beyond_spring, skeleton_of(work).joint_springs)):
        return "a joint’s spring has no span on its other side"
    return rigid_objection(work, skeleton_of(work)) if Feature.RIGID_MEMBER in features_of(work) else None


def needs_bending_spans(work: Work, *takes: Feature, level: bool = False) -> str | None:
    """For a method that counts bending alone. With `level`, it is for beams only."""
    if why := needs_plain_members(work, *takes):
        return why
    if work.structure.is_truss:
        return "it is for members that bend"
    skeleton = skeleton_of(work)
    if not skeleton.spans:
        return "it needs a span that is held at both ends"
    if level and not skeleton.is_level:
        return "it is for level beams on upright supports"
    if not skeleton.is_level and any(span.stretches for span in skeleton.spans):
        return (
            "it neglects the stretching of members, which counts here because they have an `A` or `EA`. "
            "If that is meant for a bar alone, put it under the bar’s name and not under `all`"
        )
    return None


def by_end_moments(
    solve: Callable[[Work, Skeleton], EndForces],
    plan: str,
    objection: Callable[[Work], str | None] = needs_bending_spans,
    skeleton: Callable[[Work], Skeleton] = skeleton_of,
) -> Resolver:
    """A method that finds the moments at the members' ends. `plan` is its opening sentence."""

    def resolve(work: Work) -> tuple[Statics, Sequence[Redundant]]:
        uses_stiffness = work.method not in ("three-moment", "fixed-end-moments")
        if not rigidity_cancels(work) or (Rigidity.of(work).is_deferred and uses_stiffness):
            Rigidity.of(work).introduce(work)
        if work.equilibrium.redundancy:
            work.begin("Indeterminacy" if (count := degree_sentence(work)) else "Method", count)
        else:
            work.begin(
                "Method", "Statics alone would solve this {}, but the method works just as well.", work.structure.noun
            )
        spans = skeleton(work)
        work.say(plan)
        say_what_is_locked(work, spans)
        work.say_once(symmetry_remark(work) if spans.mirrors and len(spans.spans) > 1 else "")
        if work.method != "three-moment" and (still := _held_by_symmetry(spans)):
            work.say("On the centre line, {} cannot turn, and so may be taken as fixed.", listed(still))
        forces = solve(work, spans)
        rigid_end_moments(forces)
        return finish(forces), ()

    return Resolver(objection, resolve)


def _held_by_symmetry(skeleton: Skeleton) -> list[str]:
    mirrors, joints = [own for own in skeleton.mirrors if own.sign > 0], skeleton.structure.joints
    knots = (own for own in skeleton.knots if len(own.ends) > 1 and not own.restraint and not own.is_sprung)
    return [own.joint for own in knots if any(not mirror.side(joints[own.joint]) for mirror in mirrors)]
