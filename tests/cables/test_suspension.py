"""Stiffening girders against the simple beam's formulas."""

import math
import random

import pytest
from support.solving import assert_answers, assert_equations_hold, page, refusal, solve, values

GIRDER = "beam: {A: 0, C: L/2, B: L}\nsupports: {A: pin, B: roller}\nsuspension: {sag: h}\n"


@pytest.mark.parametrize("seed", range(6))
def test_random_bridges(seed):
    chance, span, sag = random.Random(seed), 60, 6
    hinge, dead, (x, *places) = (30, 24, None)[seed % 3], 5 * (seed % 2), chance.sample(range(1, span, 2), 3)
    forces = {at: chance.randint(20, 200) for at in places}

    def moment(x):
        return sum(size * min(x, at) * (span - max(x, at)) / span for at, size in forces.items())

    hangers = 2 * moment(hinge) / (hinge * (span - hinge)) if hinge else sum(forces.values()) / span
    pull = (hangers + dead) * span**2 / (8 * sag)
    expected = {
        "hanger load": hangers,
        "H": pull,
        "max T": math.hypot(pull, (hangers + dead) * span / 2),
        "Ry(A)": moment(0.5) * 2 - hangers * span / 2,
        f"M({x})": moment(x) - hangers * x * (span - x) / 2,
        f"V({x})": moment(x + 0.5) - moment(x - 0.5) - hangers * (span / 2 - x),
    }
    problem = {
        "beam": {"A": 0, "C": hinge or 30, "B": span},
        "supports": {"A": "pin", "B": "roller"},
        "hinges": ["C"] * bool(hinge),
        "suspension": {"sag": sag, "dead": dead},
        "loads": [{"force": size, "at": at} for at, size in forces.items()],
    }
    assert values(problem, find=list(expected)) == pytest.approx(expected, abs=1e-8)


def test_a_load_on_one_half():
    expected = {"hanger load": "w/2", "H": "w*L**2/(16*h)", "max M": "w*L**2/64", "x of min M": "3*L/4"}
    solution = solve(GIRDER + "hinges: [C]\nloads: [{distributed: w, over: AC}]", find=list(expected))
    assert_answers(solution, expected)
    assert_equations_hold(solution)


def test_the_tower_tops_have_names_of_their_own():
    text = page(
        GIRDER + "hinges: [C]\nloads: [{force: P, at: C}]\nanchor: {over: pulley, angle: 30}",
        find=["T(A)", "T(anchor)"],
    )
    assert "tower tops D and E" in text
    assert "T_stay = T_D" in text
    assert "T_A" not in text


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("loads: [{force: P, at: C, direction: up}]", "hangers in compression"),
        ("loads: [{force: P, at: C, direction: right}]", "vertical loads only"),
        ("loads: [{force: P, at: C}]\nfind: [dy(C)]", "cannot be found for a suspension bridge"),
    ],
)
def test_refusals(rest, cause):
    assert cause in refusal(GIRDER + rest)
