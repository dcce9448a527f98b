"""Picks the method for an indeterminate structure, runs it, and arranges for the closing checks."""

from __future__ import annotations

from collections.abc import Callable

from stepsolve.errors import ProblemError
from stepsolve.methods.indeterminate import named_method
from stepsolve.methods.indeterminate.checks import check_balance, check_compatibility
from stepsolve.methods.indeterminate.flexibility.choice import Choice, Chooser
from stepsolve.methods.indeterminate.flexibility.method import Flexibility, choice_for
from stepsolve.methods.indeterminate.flexibility.superposed import Superposed
from stepsolve.methods.indeterminate.flexibility.wording import degree_sentence
from stepsolve.methods.indeterminate.moment_distribution import by_moment_distribution
from stepsolve.methods.indeterminate.slope_deflection import by_slope_deflection
from stepsolve.methods.indeterminate.spans.apart import finish
from stepsolve.methods.indeterminate.spans.forces import EndForces
from stepsolve.methods.indeterminate.spans.skeleton import Skeleton
from stepsolve.methods.indeterminate.stiffness import by_stiffness
from stepsolve.methods.indeterminate.three_moment import by_three_moments
from stepsolve.methods.statics.writer import Statics
from stepsolve.methods.trusses.working import support_forces
from stepsolve.methods.work import Work
from stepsolve.model.redundants import Redundants
from stepsolve.model.requests import DISPLACEMENTS, REACTIONS

_FORCE_METHOD = "consistent-deformation"
_BY_END_MOMENTS: dict[str, tuple[Callable[[Work, Skeleton], EndForces], str]] = {
    "three-moment": (by_three_moments, "Take the bending moments over the supports as the unknowns."),
    "fixed-end-moments": (by_slope_deflection, "Its end moments follow from the standard fixed-end cases."),
    "slope-deflection": (by_slope_deflection, "Take the movements of the joints as the unknowns."),
    "moment-distribution": (by_moment_distribution, "Lock its joints, and then release them in turn."),
    "stiffness": (by_stiffness, "Take the movements of the joints as the unknowns."),
}
_MOST_EASY_REDUNDANTS, _MOST_REDUNDANTS_BY_HAND = 2, 6


def objection(work: Work, method: str) -> str | None:
    """Why a method cannot solve this structure."""
    structure = work.structure
    if method == _FORCE_METHOD:
        return None if _choice(work) else "no hinges, cut bars or freed supports would make it determinate"
    if any(member.curve for member in structure.members):
        return "it needs straight members"
    if any(hinge.slot for hinge in structure.hinges):
        return "it cannot take a pin that slides in a slot"
    if any(support.gap for support in structure.supports):
        return "it cannot take a support with a gap"
    if method == "stiffness":
        return None
    if structure.is_truss:
        return "it is for members that bend"
    skeleton = _skeleton(work)
    if not skeleton.spans:
        return "it needs a span that is held at both ends"
    if method == "three-moment" and not skeleton.is_level:
        return "it is for level beams on upright supports"
    if not skeleton.is_level and any(span.stretches for span in skeleton.spans):
        return "it neglects the stretching of members, which counts here because `A` or `EA` is given"
    return None


def _choice(work: Work) -> Choice | None:
    return work.once("redundants", lambda: choice_for(work))


def _skeleton(work: Work) -> Skeleton:
    return work.once("skeleton", lambda: Skeleton(work.structure, work.loads))


def _usual(work: Work) -> list[str]:
    """The methods in the order that a textbook would reach for them."""
    structure, degree = work.structure, work.equilibrium.redundancy
    first: list[str] = []
    if work.problem.part(Redundants) is None and objection(work, "slope-deflection") is None:
        skeleton = _skeleton(work)
        is_propped = all(joint in structure.support_at for joint in skeleton.nodes)
        is_plain = is_propped and not structure.hinges and not any(s.stiffness for s in structure.supports)
        if all(knot.restraint for knot in skeleton.knots) and is_plain:
            first = ["fixed-end-moments"]
        elif skeleton.is_level and is_plain and len(skeleton.spans) > 1:
            first = ["three-moment"]
        elif degree > _MOST_EASY_REDUNDANTS:
            first = ["slope-deflection"] if not structure.bars else []
    if work.problem.part(Redundants) is None and degree > _MOST_REDUNDANTS_BY_HAND:
        first.append("stiffness")
    return [*first, _FORCE_METHOD, "slope-deflection", "stiffness"]


def _method(work: Work) -> str:
    named, line = (None, None) if work.is_silent else named_method(work.problem)
    if named and (why := objection(work, named)):
        able = [method for method in (_FORCE_METHOD, "stiffness") if objection(work, method) is None]
        advice = f". Use {' or '.join(able)}" if able else ""
        raise ProblemError(f"{named} cannot solve this {work.structure.noun}: {why}{advice}", line)
    method = named or next((method for method in _usual(work) if objection(work, method) is None), None)
    if method is None:
        raise ProblemError(
            f"the {work.structure.noun} cannot be solved: {objection(work, _FORCE_METHOD)}. Add more joints"
        )
    return method


def _only_statics_is_needed(work: Work) -> bool:
    """Whether nothing is asked but reactions, and the redundants are all inside the structure."""
    problem, structure = work.problem, work.structure
    is_plain = all(r.kind in ("reactions", *REACTIONS, "degree", "stable") and not r.operator for r in problem.requests)
    if work.is_silent or not is_plain or named_method(problem)[0] or problem.part(Redundants):
        return False
    return (
        len(structure.restraints) == 3 and not (structure.is_space or structure.is_beam) and work.equilibrium.is_stable
    )


def resolve(work: Work) -> Statics:
    if _only_statics_is_needed(work):
        work.begin(
            "Support reactions", "The {} is indeterminate inside, but it has only three reactions.", work.structure.noun
        )
        work.say("Statics gives them.")
        return Statics(work, work.structure, work.loads, heading="")
    method = _method(work)
    with work.using(method):
        if method == _FORCE_METHOD and (choice := _choice(work)):
            statics, used = Flexibility(work, choice).resolve(), choice.working
        else:
            statics, used = _by_end_moments(work, method), []

    def check() -> None:
        with work.using(method):
            if not isinstance(statics, Superposed) or statics.takes_joints:
                check_balance(work, statics)
            elif work.structure.is_space:
                support_forces(statics, checked=True)
            else:
                statics.find(statics.assembly.reactions.values())
            check_compatibility(work, statics, used)

    work.closing.append(check)
    return statics


def _by_end_moments(work: Work, method: str) -> Statics:
    solve, plan = _BY_END_MOMENTS[method]
    if work.equilibrium.redundancy:
        work.begin("Indeterminacy" if (count := degree_sentence(work)) else "Method", count)
        work.say(plan)
    else:
        work.begin(
            "Method", "Statics alone would solve this {}, but the method works just as well.", work.structure.noun
        )
        work.say(plan)
    if method != "stiffness":
        return finish(solve(work, _skeleton(work)))
    places = (request.quantity.place for request in work.problem.requests if request.kind in DISPLACEMENTS)
    asked = [place.joint for place in places if place and place.joint]
    return finish(solve(work, Skeleton(work.structure, work.loads, asked, whole=True)))


def resolve_determinate(work: Work, method: str | None, given: Redundants | None) -> None:
    """Refuse redundants that a determinate structure does not have, and use the method named if it can be."""
    work.require_balance()
    if given:
        Chooser(work.structure, work.equilibrium.flat).accept(given)
    if method in ("slope-deflection", "moment-distribution", "stiffness") and objection(work, method) is None:
        work.once("statics", lambda: resolve(work))
