"""Picks the method for an indeterminate structure, runs it, and arranges for the closing checks."""

from __future__ import annotations

from stepsolve.errors import ProblemError
from stepsolve.methods.indeterminate import rigid_motion
from stepsolve.methods.indeterminate.checks import check_balance, check_compatibility
from stepsolve.methods.indeterminate.flexibility.choice import Chooser
from stepsolve.methods.indeterminate.flexibility.mirrored import Mirrored
from stepsolve.methods.indeterminate.naming import named_method
from stepsolve.methods.indeterminate.resolver import Resolver, asks_reactions
from stepsolve.methods.indeterminate.spans.apart import Solved
from stepsolve.methods.indeterminate.spans.method import skeleton_of
from stepsolve.methods.indeterminate.spans.slopes import check_slopes
from stepsolve.methods.trusses.working import support_forces
from stepsolve.model.methods import Subject
from stepsolve.model.redundants import Redundants
from stepsolve.model.requests import DISPLACEMENTS, REACTIONS
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.family import implementations
from stepsolve.working.work import Work

_FORCE_METHOD = "consistent-deformation"
_MOST_EASY_REDUNDANTS, _MOST_REDUNDANTS_BY_HAND = 2, 6


def _resolver(method: str) -> Resolver:
    found: Resolver = implementations(Subject.REDUNDANTS)[method]()
    return found


def objection(work: Work, method: str) -> str | None:
    return _resolver(method).objection(work)


def _is_superposed(work: Work) -> bool:
    """On an indeterminate beam, superposition starts with the movements of the released beam."""
    problem = work.problem
    return work.structure.is_beam and "superposition" in (problem.method, *(own.method for own in problem.requests))


def _usual(work: Work) -> list[str]:
    """The methods in the order that a textbook would reach for them."""
    structure, degree = work.structure, work.equilibrium.redundancy
    first: list[str] = []
    if work.problem.method == "castigliano" and not any(r.kind in DISPLACEMENTS for r in work.problem.requests):
        first = ["least-work"]
    elif _is_superposed(work):
        first = [_FORCE_METHOD]
    elif work.problem.part(Redundants) is None and objection(work, "slope-deflection") is None:
        skeleton = skeleton_of(work)
        is_propped = all(joint in structure.support_at for joint in skeleton.nodes)
        is_plain = is_propped and not structure.hinges and not any(r.axis != "m" for r in structure.springs)
        wants_joints = any(own.group for own in work.problem.requests)
        if (
            wants_joints
            or any(span.is_rigid for span in skeleton.spans)
            or (structure.springs and degree > 1 and is_plain)
        ):
            first = ["slope-deflection"]
        elif all(knot.restraint for knot in skeleton.knots) and is_plain:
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
        raise ProblemError(f"the {work.structure.noun} cannot be solved: {objection(work, _FORCE_METHOD)}")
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
    is_rigid = (
        named_method(work.problem)[0] in (None, _FORCE_METHOD)
        and not work.problem.part(Redundants)
        and rigid_motion.suits(work)
    )
    method = _FORCE_METHOD if is_rigid else _method(work)
    if method == _FORCE_METHOD and _is_superposed(work):
        with work.using("superposition"):
            work.begin("Method", "The beam is linear, so the movements that separate forces cause can be added.")
    with work.using(method):
        statics, used = (rigid_motion.RigidMotion(work).resolve(), ()) if is_rigid else _resolver(method).resolve(work)

    def check() -> None:
        with work.using(method):
            if isinstance(statics, rigid_motion.Held):
                statics.check_motion()
                check_compatibility(work, statics, gains=0)
                return
            if isinstance(statics, Solved) and statics.slopes and check_slopes(statics.forces, statics.slopes):
                return
            if isinstance(statics, Mirrored) and statics.used:
                check_compatibility(statics.part.work, statics.part, statics.used)
            else:
                check_compatibility(work, statics, used)
            if work.structure.is_space and not work.is_checked:
                support_forces(statics, checked=True)
            elif not work.is_checked or (
                asks_reactions(work) and all(own in statics.found for own in statics.assembly.reactions.values())
            ):
                check_balance(work, statics)

    if not _resolver(method).is_approximate:
        work.closing.append(check)
    return statics


def resolve_determinate(work: Work, method: str | None, given: Redundants | None) -> None:
    """Refuse redundants that a determinate structure does not have, and use the method named if it can be."""
    work.require_balance()
    if given:
        Chooser(work.structure, work.equilibrium.flat).accept(given)
    if method in ("slope-deflection", "moment-distribution", "stiffness") and objection(work, method) is None:
        work.resolve_by(lambda: resolve(work))
