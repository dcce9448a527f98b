"""Cables against a shape that NumPy finds by walking from one end, and the standard results in symbols."""

import random

import numpy as np
import pytest
from support.solving import assert_answers, assert_equations_hold, page, refusal, solve, values

from stepsolve.steps.tracing import Sensitivity

SPAN, STEPS = 24, 4800


def walked(loads, rise, pull):
    """The slope of each short length. Every load turns the cable by its size over the pull."""
    x = (np.arange(STEPS) + 0.5) * SPAN / STEPS
    carried = sum(
        load["force"] * (x > load["at"]) if "force" in load else load["distributed"] * np.minimum(x, load["to"])
        for load in loads
    )
    return (carried - carried.mean()) / pull + rise / SPAN


def length(slopes):
    return np.hypot(1, slopes).mean() * SPAN


@pytest.mark.parametrize("seed", range(12))
def test_each_fact_gives_back_the_cable_it_was_measured_on(seed):
    chance = random.Random(seed)
    rise, pull = chance.choice((0, 2, -1)), chance.randint(30, 60)
    forces = [{"force": chance.randint(15, 40), "at": x} for x in chance.sample(range(6, 19), 2)]
    spread = [{"distributed": chance.randint(3, 6), "from": 0, "to": SPAN if seed % 3 == 1 else 10}]
    loads = (forces, spread, forces + spread)[seed % 3]
    slopes = walked(loads, rise, pull)
    heights, ends = np.cumsum(slopes) * SPAN / STEPS, 1.5 * slopes[[0, -1]] - 0.5 * slopes[[1, -2]]
    facts = {"sag": -heights.min(), "length": length(slopes), "max_tension": pull * np.hypot(1, ends).max()}
    problem = {"cable": {"A": [0, 0], "C": 12, "B": [SPAN, rise]}, "loads": loads}
    if seed < 9:
        fact = list(facts)[seed // 3]
        problem["cable_shape"] = {fact: f"{facts[fact]:.8f}"}
    else:
        problem["cable"]["C"] = [12, f"{heights[STEPS // 2 - 1]:.8f}"]
    expected = {"H": pull, "Ry(A)": -pull * ends[0], "y(6)": heights[STEPS // 4 - 1], "sag": facts["sag"]}
    expected |= {"length": facts["length"], "max T": facts["max_tension"], "angle(B)": np.degrees(np.arctan(ends[1]))}
    assert values(problem, find=list(expected)) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("find", ["H", "max T", "sag", "y(C)"])
@pytest.mark.parametrize("fact", ["H: 60", "sag: 2.5", "length: 13", "max_tension: 70"])
@pytest.mark.parametrize(("rise", "load"), [(0, "distributed: 6, to: 8"), (2, "force: 25, at: 4")])
def test_every_page_ends_with_a_check(rise, load, fact, find):
    cable = f"cable: {{A: [0, 0], C: 7, B: [12, {rise}]}}\ncable_shape: {{{fact}}}\nloads: [{{{load}}}]"
    assert "✓" in page(cable, find=[find])


@pytest.mark.parametrize("load", [{"force": 30, "at": 9}, {"distributed": 4, "from": 0, "to": SPAN}])
def test_heat_lengthens_the_cable(load):
    problem = {"cable": {"A": [0, 0], "B": [SPAN, 2]}, "cable_shape": {"sag": 2}, "loads": [load]}
    before = values(problem, find=["H"])["H"]
    problem |= {"loads": [load, {"temperature": 50}], "properties": {"all": {"alpha": "2e-5"}}}
    found = values(problem, find=["H", "sag change"])
    slopes = walked([load], 2, found["H"])
    assert length(slopes) / length(walked([load], 2, before)) == pytest.approx(1.001, abs=1e-8)
    assert found["sag change"] == pytest.approx(-np.cumsum(slopes).min() * SPAN / STEPS - 2, rel=1e-4)


LEVEL = "cable: {A: [0, 0], B: [80, 0]}\nloads: [{distributed: 30}]\n"
UNEQUAL = "cable: {A: [0, 0], B: [L, h2 - h1]}\ncable_shape: {sag: h1}\nloads: [{distributed: w}]\n"
STANDARD = {
    "unequal supports": (
        UNEQUAL,
        {"H": "w*L**2/(2*(sqrt(h1) + sqrt(h2))**2)", "x of sag": "L*sqrt(h1)/(sqrt(h1) + sqrt(h2))"},
    ),
    # H = 1600 and V = 1200, so T = 2000.
    "pulley": (
        LEVEL + "cable_shape: {sag: 15}\nanchor: {at: B, over: pulley, angle: 60, height: 10}",
        {"T(anchor)": 2000, "H(tower)": 600, "V(tower)": "1200 + 1000*sqrt(3)", "M(tower)": 6000},
    ),
    "given pull": (
        "cable: {A: [0, 0], B: [L, 0]}\ncable_shape: {H: H}\nloads: [{distributed: w}]",
        {"sag": "w*L**2/(8*H)", "max T": "sqrt(H**2 + w**2*L**2/4)"},
    ),
    "saddle": (
        LEVEL + "cable_shape: {sag: 15}\nanchor: {over: saddle, angle: 45}",
        {"T(anchor)": "1600*sqrt(2)", "H(tower)": 0, "V(tower)": 2800},
    ),
}


@pytest.mark.parametrize(("problem", "expected"), STANDARD.values(), ids=STANDARD)
def test_standard_results(problem, expected):
    solution = solve(problem, find=list(expected))
    assert_answers(solution, expected)
    assert_equations_hold(solution)


def test_rooted_results_are_cited_by_name():
    text = page(UNEQUAL)
    assert "T_A = √(H² + A_y²)" in text
    assert "h_1 = h_1" not in text


def test_the_sag_takes_a_letter_that_is_free():
    assert "f = 4h/3" in page("cable: {A: [0, 0], C: [L/4, -h], B: [L, 0]}\nloads: [{distributed: w}]\nfind: [sag]")


def test_a_numerical_root_is_announced_and_compared_with_the_series():
    text = page(LEVEL + "cable_shape: {length: 82}")
    assert "numerically" in text
    assert "% too small" in text


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        (LEVEL, "this cable has none"),
        (LEVEL + "cable_shape: {length: 80}", "longer than its chord"),
        (LEVEL + "cable_shape: {sag: 0}", "infinite tension"),
        (LEVEL + "cable_shape: {max_tension: 1200}", "more than 1200"),
        (LEVEL + "cable_shape: {sag: 8}\nfind: [M(20)]", "only tension"),
        ("cable: {A: [0, 0], C: [4, 1], B: [8, 0]}\nloads: [{force: 5, at: C}]", "compression"),
        ("cable: {A: [0, 0], C: [2, -1], D: [6, -2], B: [8, 0]}\nloads: [{force: 5, at: C}]", "through both"),
    ],
)
def test_refusals(problem, cause):
    assert cause in refusal(problem)


def test_a_sag_at_a_load_is_read_from_its_height_and_both_reactions_are_checked():
    cable = (
        "cable: {A: [0, 0], B: 4, D: [10, 1]}\ncable_shape: {H: 20}\nloads: [{force: 18, at: B}, {distributed: 0.5}]"
    )
    solution = solve(cable, find=["reactions", "sag", "y(B)"])
    assert solution.render("text").count("49.2/20") == 1
    assert {"A_y", "D_y"} <= Sensitivity.of(solution._worked.printed).covered
