"""The Maxwell-Cremona and Williot-Mohr diagrams, against a stiffness solver and against their own geometry."""

import math
import random

import pytest
from support.library import IS_SWEEP
from support.solving import assert_equations_hold, page, refusal, solve, values
from support.stiffness import analyse

from stepsolve.steps.figures import Label, Line
from stepsolve.steps.records import Picture
from stepsolve.verify.audit import audit

SEEDS = range(60 if IS_SWEEP else 8)
PRATT = {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [12, 0], "E": [4, 3], "F": [8, 3]},
    "bars": ["A-B-C-D", "A-E-F-D", "BE", "CF", "CE"],
    "supports": {"A": "pin", "D": "roller"},
    "loads": [{"force": 30, "at": "B"}],
}


def truss(rng):
    """A strip of triangles, on a pin and a roller or out from a wall."""
    names, x = "ABCDEFGH"[: rng.randint(4, 8)], 0
    joints = {}
    for index, name in enumerate(names):
        joints[name], x = [x, index % 2 * rng.randint(3, 4)], x + rng.randint(2, 3)
    bars = [f"{first}-{last}" for step in (1, 2) for first, last in zip(names, names[step:], strict=False)]
    supports = {"A": "pin", rng.choice(names[2::2]): "roller"}
    if rng.random() < 0.3:
        supports, bars = {"A": "pin", "B": "pin"}, bars[1:]
    loads = [{"force": [rng.choice([0, 0, 6, -8]), -rng.randint(1, 20)], "at": at} for at in rng.sample(names[2:], 2)]
    return {"joints": joints, "bars": bars, "supports": supports, "loads": loads, "properties": {"all": {"EA": 20000}}}


def scaled_figure(solution):
    figures = (step.figure.panels[0].elements for step in solution._worked.steps if isinstance(step, Picture))
    return next(own for own in figures if any(isinstance(x, Label) and x.text[0] == "Scale: " for x in own))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_force_diagram_has_a_line_of_each_force_parallel_to_its_bar(seed):
    problem = truss(random.Random(seed))
    solution, wanted = solve(problem, method="maxwell-cremona", find=["forces"]), analyse(problem)
    lines = [own.points for own in scaled_figure(solution) if isinstance(own, Line) and own.style == "curve"]
    steps = [complex(*last) - complex(*first) for first, last in lines]
    for bar in problem["bars"]:
        force = wanted[f"N({bar})"]
        assert solution.answers[f"N({bar.replace('-', '')})"].value == pytest.approx(force, abs=1e-7)
        way = complex(*problem["joints"][bar[2]]) - complex(*problem["joints"][bar[0]])
        line = way / abs(way) * force
        assert abs(force) < 1e-7 or min(abs(step - line * sign) for step in steps for sign in (1, -1)) < 1e-6
    assert not audit(solution._worked)


@pytest.mark.parametrize("seed", SEEDS)
def test_williot_mohr_gives_every_movement(seed):
    rng = random.Random(seed)
    problem = truss(rng)
    problem["loads"] += [{"misfit": 0.002, "over": rng.choice(problem["bars"])}] * (seed % 2)
    problem["loads"] += [{"settlement": 0.003, "at": rng.choice(list(problem["supports"]))}] * (seed % 3 == 0)
    keys = [f"d{axis}({joint})" for joint in problem["joints"] for axis in "xy"]
    solution, wanted = solve(problem, method="williot-mohr", find=keys), analyse(problem)
    assert {key: solution.answers[key].value for key in keys} == pytest.approx({k: wanted[k] for k in keys}, abs=1e-9)
    assert not audit(solution._worked)


def test_the_scale_bar_is_as_long_as_it_says():
    for method, find in (("maxwell-cremona", "forces"), ("williot-mohr", "dy(B)")):
        elements = scaled_figure(solve({**PRATT, "properties": {"all": {"EA": 50000}}}, method=method, find=find))
        (bar,) = (own for own in elements if isinstance(own, Line) and own.style == "thin")
        (said,) = (own.text[1].value for own in elements if isinstance(own, Label) and own.text[0] == "Scale: ")
        assert math.dist(*bar.points) == pytest.approx(float(said))


def test_a_symmetric_truss_needs_no_correction():
    even = {**PRATT, "loads": [{"force": 30, "at": "B"}, {"force": 30, "at": "C"}], "find": ["dy(B)"]}
    king = {**even, "joints": {"A": [0, 0], "B": [4, 0], "D": [8, 0], "E": [4, 3]}, "loads": PRATT["loads"]}
    assert "need not be turned" in page({**king, "bars": ["A-B-D", "A-E-D", "BE"]}, method="williot-mohr")
    assert "Mohr’s diagram" in page(PRATT, method="williot-mohr", find="dy(B)")


def test_every_level_of_detail_has_the_same_answers_and_true_equations():
    for method, find in (("maxwell-cremona", "forces"), ("williot-mohr", "dx(F)")):
        found = []
        for detail in ("brief", "standard", "full"):
            solution = solve({**PRATT, "style": {"detail": detail}}, method=method, find=find)
            assert_equations_hold(solution)
            found.append({key: own.exact for key, own in solution.answers.items()})
        assert found[0] == found[1] == found[2]


def test_what_bows_notation_cannot_letter_is_refused():
    crossed = {**PRATT, "bars": ["A-B-C-D", "A-E-F-D", "BE", "BF", "CE"]}
    assert "BF crosses CE" in refusal(crossed, method="maxwell-cremona")
    assert "determinate" in refusal({**PRATT, "supports": {"A": "pin", "D": "pin"}}, method="maxwell-cremona")
    inner = {
        "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 6], "D": [4, 2]},
        "bars": ["A-B-C-A", "A-D-B"],
        "supports": {"A": "pin", "B": "roller"},
    }
    assert "D is inside" in refusal({**inner, "loads": [{"force": 5, "at": "D"}]}, method="maxwell-cremona")
    assert values({**inner, "loads": [{"force": 6, "at": "C"}]}, method="maxwell-cremona")["N(AB)"] == 2


def test_williot_mohr_is_for_trusses():
    beam = "{beam: {A: 0, B: 4}, supports: {A: fixed}, loads: [{force: 5, at: B}]}"
    assert "plane trusses" in refusal(beam, find="dy(B) by williot-mohr")
