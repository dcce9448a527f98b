"""The audit finds nothing on real pages, and each of its rules fires on a page that has been spoilt."""

import random
from dataclasses import replace

import pytest
from support import random_structures
from support.library import IS_SWEEP, solution_of
from support.pages import by_topic
from support.solving import solve
from support.symbolic import random_problem

import stepsolve
from stepsolve.algebra import exact
from stepsolve.steps.figures import Arrow, SupportMark
from stepsolve.steps.records import Equation, Paragraph, Picture, Table
from stepsolve.steps.terms import Num, Stated, Sum
from stepsolve.verify.audit import RULES, audit

SEEDS = range(200 if IS_SWEEP else 12)
BEAM = """
beam: {A: 0, C: 2, B: 6}
supports: {A: pin, B: {type: roller, normal: [-3, 4]}}
loads: [{force: 12, at: C}]
find: [reactions]
"""
TRUSS = """
joints: {A: [0, 0], B: [8, 0], C: [4, 3]}
bars: [AB, BC, CA]
supports: {A: pin, B: roller}
loads: [{force: 12, at: C}]
find: [dy(C)]
"""
PORTAL = """
joints: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0]}
members: [A-B-C-D]
supports: {A: fixed, D: fixed}
loads: [{force: [5, 0], at: B}]
find: [reactions]
"""


@by_topic
def test_the_library_passes(paths):
    assert {path.stem: found for path in paths if (found := audit(solution_of(path)._worked))} == {}


@pytest.mark.parametrize("seed", SEEDS)
def test_random_structures_pass(seed):
    rng = random.Random(seed)
    problem = rng.choice([random_structures.hinged_beam, random_structures.frame])(rng)
    if seed % 3 == 0:
        problem["supports"] = dict.fromkeys(problem["supports"], "fixed")
    find = ["reactions", "diagrams", f"dy({rng.choice('BCD')})"]
    assert audit(stepsolve.solve({**problem, "find": find})._worked) == []


@pytest.mark.parametrize("seed", SEEDS)
def test_random_problems_in_symbols_pass(seed):
    try:
        solution = stepsolve.solve(random_problem(seed))
    except stepsolve.ProblemError:
        pytest.skip("it is refused, so there is no page")
    assert audit(solution._worked) == []


def with_elements(steps, change):
    def redrawn(step):
        panels = tuple(
            replace(panel, elements=tuple(filter(None, map(change, panel.elements)))) for panel in step.figure.panels
        )
        return replace(step, figure=replace(step.figure, panels=panels))

    return tuple(redrawn(step) if isinstance(step, Picture) else step for step in steps)


def with_steps(worked, kind, change):
    steps = (change(step) if step.kind == kind else step for step in worked.steps)
    return replace(worked, steps=tuple(filter(None, steps)))


def arrows_turned(worked):
    def turned(own):
        return replace(own, direction=(-own.direction[0], -own.direction[1])) if isinstance(own, Arrow) else own

    return replace(worked, steps=with_elements(worked.steps, turned))


def first_result_lost(worked):
    first = next(step for step in worked.steps if step.results)
    return replace(worked, steps=tuple(step for step in worked.steps if step is not first))


def self_negated(worked):
    known = next(step for step in worked.steps if step.results).results[0]
    line = Equation(kind="calculation", method="statics", sides=(known.name, -known.name, known))
    return replace(worked, steps=(*worked.steps, line))


def one_name_for_all(worked):
    name = next(iter(worked.answers.values())).source.name
    answers = {key: replace(a, wording=(Stated(replace(a.source, name=name)),)) for key, a in worked.answers.items()}
    return replace(worked, answers=answers)


def answers_changed(worked):
    answers = {key: replace(a, source=replace(a.source, value=exact(99))) for key, a in worked.answers.items()}
    return replace(worked, answers=answers)


def equation_lost(worked):
    return with_steps(worked, "equilibrium", lambda step: step if step.number != "1" else None)


def bar_lost(worked):
    return with_steps(worked, Table.kind, lambda table: replace(table, rows=table.rows[1:]))


def load_not_drawn(worked):
    return replace(worked, question=with_elements(worked.question, lambda own: None if isinstance(own, Arrow) else own))


def slope_not_drawn(worked):
    question = with_elements(
        worked.question, lambda own: replace(own, slope=None) if isinstance(own, SupportMark) else own
    )
    return replace(worked, question=question)


def numbers_pasted(worked):
    return with_steps(worked, "check", lambda step: replace(step, traced=(Num(exact(0)), Sum(()))))


def check_promised(worked):
    return replace(worked, steps=(*worked.steps, Paragraph(method="statics", heading=("Check",))))


def lead_left_hanging(worked):
    return replace(worked, steps=(*worked.steps, Paragraph(method="statics", text=("The sum is",))))


SPOILT = [
    ("arrows_match_terms", BEAM, arrows_turned),
    ("results_precede_their_use", BEAM, first_result_lost),
    ("names_have_one_meaning", BEAM, self_negated),
    ("names_have_one_meaning", BEAM, one_name_for_all),
    ("answers_repeat_the_working", BEAM, answers_changed),
    ("counts_add_up", PORTAL, equation_lost),
    ("counts_add_up", TRUSS, bar_lost),
    ("question_holds_the_data", BEAM, load_not_drawn),
    ("question_holds_the_data", BEAM, slope_not_drawn),
    ("checks_can_fail", BEAM, numbers_pasted),
    ("checks_can_fail", BEAM, check_promised),
    ("sentences_are_finished", BEAM, lead_left_hanging),
]


@pytest.mark.parametrize(("rule", "problem", "spoil"), SPOILT, ids=[spoil.__name__ for *_, spoil in SPOILT])
def test_a_spoilt_page_is_caught(rule, problem, spoil):
    worked = solve(problem)._worked
    assert audit(worked) == []
    assert rule in {finding.rule for finding in audit(spoil(worked))}


def test_every_rule_is_shown_to_fire():
    assert {rule for rule, *_ in SPOILT} == {rule.__name__ for rule in RULES}
