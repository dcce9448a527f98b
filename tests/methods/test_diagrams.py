"""Diagrams by integration, and by superposition on an indeterminate beam."""

import random

import pytest
from support.library import IS_SWEEP
from support.random_structures import frame, hinged_beam
from support.solving import page, solve
from support.stiffness import analyse

from stepsolve.verify.audit import audit

SEEDS = range(40 if IS_SWEEP else 4)
SPAN = "{beam: {A: 0, B: 6}, supports: {A: pin, B: roller}, loads: [{distributed: 10}]}"


def methods(solution):
    return {step.method for step in solution.steps}


def assert_agrees(problem, method, kinds):
    problem = {**problem, "properties": {"all": {"EI": 1000, "EA": 10**6}}}
    keys = [f"{kind}({own}@{own[0]})" for own in problem["members"] for kind in kinds]
    solution, wanted = solve(problem, method=method, find=["diagrams", *keys]), analyse(problem)
    assert {key: solution.answers[key].value for key in keys} == pytest.approx({k: wanted[k] for k in keys}, abs=1e-5)
    assert method in methods(solution)
    assert not audit(solution._worked)


@pytest.mark.parametrize("make", [hinged_beam, frame])
@pytest.mark.parametrize("seed", SEEDS)
def test_integration(seed, make):
    assert_agrees(make(random.Random(seed)), "integration", "NVM")


@pytest.mark.parametrize("seed", SEEDS)
def test_superposition_on_an_indeterminate_beam(seed):
    problem = hinged_beam(rng := random.Random(seed))
    problem["supports"] = {"A": rng.choice(["pin", "fixed"]), "C": "roller", rng.choice("EF"): "roller"}
    problem["loads"] = [{"force": [0, -rng.randint(5, 20)], "at": "B"}, *problem["loads"][3:]]
    assert_agrees({**problem, "hinges": []}, "superposition", "VM")


def test_the_word_integration_goes_by_what_is_asked():
    assert "integration" in methods(solve(SPAN, find="diagrams by integration"))
    assert "double-integration" in methods(solve(SPAN, find="dy(3) by integration"))
    assert "double-integration" in methods(solve(SPAN, find=["dy(3)", "diagrams"], method="integration"))
    assert "standard-cases" in methods(solve(SPAN, find="dy(3) by superposition"))


def test_a_peak_comes_from_the_formulas_already_integrated():
    text = page(SPAN, find=["diagrams by integration", "max M"])
    assert "−10x + C_1" in text
    assert "Cut at" not in text
