"""The structure is solved with the unknown as a symbol, and the conditions then give its value."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import cast

from stepsolve.algebra import (
    Assumptions,
    Exact,
    assuming,
    probing,
)
from stepsolve.algebra.cases import Branch
from stepsolve.mechanics.witness import Witness
from stepsolve.methods import solving
from stepsolve.methods.deflections.targets import targets_of
from stepsolve.methods.design.given.backwards import Backwards
from stepsolve.methods.design.given.meeting import converted, meet_conditions
from stepsolve.methods.design.given.redundants import find_redundants, only_compatibility_is_open, spring_asked
from stepsolve.methods.design.given.roots import Root, roots_of
from stepsolve.methods.design.given.substitution import check_condition, draw_afresh, substitute
from stepsolve.methods.design.given.witness import require_met, witness_under
from stepsolve.methods.indeterminate.flexibility.method import Flexibility
from stepsolve.methods.indeterminate.flexibility.superposed import Superposed
from stepsolve.model.given import Given
from stepsolve.model.requests import Request
from stepsolve.model.structure import Restraint
from stepsolve.steps.forms import STIFFNESS_SYMBOLS, arrange
from stepsolve.steps.prose import listed
from stepsolve.steps.records import Answer
from stepsolve.steps.terms import (
    Glyph,
    Term,
    derived,
)
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.conditions import all_of, fewest, in_units
from stepsolve.working.formulas import with_values
from stepsolve.working.work import Work


def solve_for_unknowns(work: Work, given: Given) -> None:
    problem, backwards = work.problem, Backwards(work, given)
    lengths = {name for point in problem.structure.joints.values() for name in point.x.symbols | point.y.symbols}
    if lengths <= backwards.keys.keys():
        work.style = replace(work.style, is_symbolic=False)
    if only_compatibility_is_open(
        work, given, [*backwards.keys, *backwards.products], backwards.others + backwards.later
    ):
        _by_statics_first(backwards)
        return
    ranges = backwards.ranges()
    solutions: list[dict[str, Answer]] = []
    for number, (branch, roots) in enumerate(ranges, 1):
        with assuming(_drawn_near(branch.assumptions, backwards, roots)):
            _announce(backwards, branch, f"Case {number}" if len(ranges) > 1 else "Plan")
            solved = backwards.forward(silent=False)
            sides = [backwards.sides(solved, own) for own in given.conditions]
            names = [backwards.terms(solved, own) for own in given.conditions]
        with work.using("condition"):
            for found in meet_conditions(backwards, solved, names, sides, roots, bool(branch.forks)):
                solutions.append(substitute(backwards, solved, found))
                check_condition(work, sides, found)
                if backwards.later:
                    draw_afresh(backwards, found, solutions[-1])
    for key, first in solutions[0].items():
        every = [own[key] for own in solutions]
        if len(every) > 1 and isinstance(first.value, Exact):
            values = tuple(cast(Exact, own.value) for own in every)
            first = Answer(key, values, first.measure, listed([own.wording for own in every], "or"))
        work.answers[key] = first


def _by_statics_first(backwards: Backwards) -> None:
    """The condition fixes the one redundant, and compatibility then gives the stiffness or the movement."""
    work, given, (name,) = backwards.work, backwards.given, backwards.names.values()
    solved = work.restated(replace(work.problem, requests=(*backwards.others, *backwards.later)))
    solved.witness_kind = witness_under(given)
    solving.prepare(solved)
    choice, forces = find_redundants(solved, given, is_for_compatibility=True)
    with work.using("consistent-deformation"):
        solved.method = work.method
        left, right = (
            derived(lambda own: own.substitute(backwards.products), side) if backwards.products else side
            for side in Flexibility(solved, choice).closing_equation({own: forces[own] for own in choice.working})
        )
        rules = [own.substitute(backwards.products) for own in work.problem.assumptions.positive]
        roots = roots_of([left.evaluate() - right.evaluate()], backwards.names, rules)
        if len(kept := [own for own in roots if not own.broken]) != 1:
            raise backwards.no_root(roots)
        known = work.root(name, kept[0].values[name.key], left, right)
    sizes = {"E": float(known.value), "I": 1.0, "A": 1.0} if backwards.products else {name.key: float(known.value)}
    with probing(sizes):
        require_met(solved, given)
    work.answer(backwards.keys[name.key], converted(backwards, known))
    solved.resolve_by(lambda: Superposed(solved, choice.released, forces))
    solved.method = "statics"
    springs = {own: spring_asked(work, own) for own in solved.problem.requests}
    solving.answer_each(solved, [own for own, spring in springs.items() if not spring])
    for request, spring in springs.items():
        if spring:
            _spring_gives(solved, request, spring, {name.key: known}, sizes)
    solving.answer_all(solved, [])
    work.answers |= solved.answers


def _spring_gives(
    work: Work, request: Request, spring: Restraint, values: Mapping[str, Term], sizes: Mapping[str, float]
) -> None:
    (target,), force = targets_of(work, request).values(), work.statics.reactions([spring])[spring]
    stiffness = with_values(arrange(work.structure.springs[spring]), values)
    with work.using("statics"):
        work.begin(target.title(work.structure), "The spring gives way by its force over its stiffness.")
        moved = work.compute(target.name(work), -(force.name / Glyph("k")), -(force / stiffness))
    with probing(sizes):
        witnessed = Witness(work.equilibrium, work.loads).displacement(target.place, target.axis)
        require_agreement(request.key, float(moved.value), witnessed, lambda: abs(witnessed))
    work.answer(request.key, moved)


def _drawn_near(known: Assumptions, backwards: Backwards, roots: Sequence[Root]) -> Assumptions:
    """The same rules, with figures drawn for all but the root itself. At the root, some term may vanish."""
    root = next(own for own in roots if not own.broken)
    if backwards.products:
        return known
    for nudge in (1.0003, 0.9997):
        sizes = {**known.typical, **{name: size.rough(known.typical) * nudge for name, size in root.values.items()}}
        if all(rule.rough(sizes) > 0 for rule in known.positive):
            near = Assumptions(known.positive, sizes)
            near.region, near.sizes.typical = known.region, sizes
            return near
    return known


def _announce(backwards: Backwards, branch: Branch[list[Exact]], heading: str) -> None:
    work, names = backwards.work, listed(list(backwards.names.values()))
    with work.using("condition"):
        work.begin(
            heading, "Work in terms of {}, and then apply the condition{}.", names, "s" * (len(backwards.keys) > 1)
        )
        if rules := fewest([fork.value * way for fork, way in branch.forks], work.problem.assumptions):
            work.say("Suppose that {}, which the result must bear out.", all_of(rules, "<", briefly=True))
            work.say(in_units(work.problem, rules))
        elif (work.problem.symbols - STIFFNESS_SYMBOLS) <= backwards.keys.keys():
            work.say("Values are in {} and {}.", work.problem.units.force, work.problem.units.length)
