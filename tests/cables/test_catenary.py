"""Catenaries against a chain of short links that NumPy hangs from one end."""

import random

import numpy as np
import pytest
from support.solving import assert_answers, assert_equations_hold, page, refusal, solve, values

from stepsolve.verify.audit import audit

LINKS = 20000
HEAVY = "loads: [{distributed: 2, per: length}]\n"
LEVEL = "cable: {A: [0, 0], C: 30, B: [100, 0]}\n"


def chain(length, weight, pull, lift):
    """The ends of the links. Each lies along its tension, whose vertical part grows by the weight behind it."""
    vertical = weight * (np.arange(LINKS) + 0.5) * length / LINKS - lift
    steps = np.array([np.full(LINKS, pull), vertical]) / np.hypot(pull, vertical) * length / LINKS
    return np.cumsum(steps, axis=1)


@pytest.mark.parametrize("share", [0.5, 0.3, 0.8, -0.2], ids=["level", "rising", "falling", "rising all the way"])
@pytest.mark.parametrize("fact", ["H", "sag", "length", "max_tension", "point"])
def test_each_fact_gives_back_the_chain_it_was_measured_on(fact, share):
    chance = random.Random(f"{fact} {share}")
    length, weight = chance.randint(40, 120), chance.randint(1, 6)
    pull, lift = length * weight * chance.randint(8, 20) / 10, length * weight * share
    x, y = chain(length, weight, pull, lift)
    inner, tension = LINKS // 4 - 1, np.hypot(pull, max(lift, length * weight - lift))
    facts = {"H": pull, "sag": max(-y.min(), 0), "length": length, "max_tension": tension}
    fact = "H" if fact == "sag" and share < 0 else fact
    cable = {"A": [0, 0], "C": f"{x[inner]:.9f}", "B": [f"{x[-1]:.9f}", f"{y[-1]:.9f}" if share != 0.5 else 0]}
    problem = {"cable": cable, "loads": [{"distributed": weight, "per": "length"}]}
    if fact == "point":
        cable["C"] = [cable["C"], f"{y[inner]:.9f}"]
    else:
        problem["cable_shape"] = {fact: f"{facts[fact]:.9f}"}
    expected = {"H": pull, "Ry(A)": lift, "sag": facts["sag"], "length": length, "max T": tension, "y(C)": y[inner]}
    expected["T(C)"] = np.hypot(pull, length * weight / 4 - lift)
    solution = solve(problem, find=list(expected))
    assert_answers(solution, expected)
    assert not audit(solution._worked)
    assert solution.render("text").count("✓")


def test_heat_lengthens_it():
    problem = LEVEL + "cable_shape: {length: 102}\nproperties: {all: {alpha: 2e-5}}\n"
    found = values(problem + "loads: [{distributed: 2, per: length}, {temperature: 50}]", find=["H", "sag"])
    x, y = chain(102.102, 2, found["H"], 102.102)
    assert (x[-1], -y.min()) == pytest.approx((100, found["sag"]))


def test_proportions_in_symbols_scale():
    solution = solve("cable: {A: [0, 0], B: [L, 0]}\ncable_shape: {sag: L/5}\nloads: {distributed: w, per: length}")
    assert_answers(solution, {"H": "0.655862586*w*L", "length": "1.09971821*L"})
    assert_equations_hold(solution)


def test_in_symbols_the_lowest_point_is_supposed_to_be_on_the_cable():
    text = page("cable: {A: [0, 0], B: [L, d]}\ncable_shape: {H: T0}\nloads: {distributed: w, per: length}")
    assert "provided that the lowest point lies between the supports" in text


@pytest.mark.parametrize("load", ["{distributed: 2, direction: normal}", "{weight: 100, area: 0.02}"])
def test_only_per_length_makes_a_catenary(load):
    assert values(LEVEL + f"cable_shape: {{sag: 10}}\nloads: [{load}]", find=["H"]) == {"H": pytest.approx(250)}


def test_a_mass_lies_along_the_cable_unless_it_is_per_span():
    found = [
        values(LEVEL + f"cable_shape: {{sag: 20}}\nloads: [{{mass: 100 kg/m{per}}}]", find=["H"])["H"]
        for per in ("", ", per: length", ", per: span")
    ]
    assert found == pytest.approx([0.981 * 65.5862586] * 2 + [0.981 * 100**2 / 160])


def test_a_members_weight_and_load_factors_reach_it():
    loads = "loads: [{weight: 100, area: 0.005, per: length}]\ncombinations: [2D]"
    assert values(LEVEL + "cable_shape: {sag: 20}\n" + loads, find=["H"]) == {"H": pytest.approx(65.5862586)}


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("cable_shape: {max_tension: 150}\n" + HEAVY, "more than 150.888"),
        ("cable_shape: {H: 2}\n" + HEAVY, "almost straight down"),
        ("cable_shape: {sag: h}\n" + HEAVY, "Give them numbers"),
        ("cable_shape: {sag: 9}\nloads: [{distributed: 2, per: length}, {force: 5, at: C}]", "carries only loads"),
        ("cable_shape: {sag: 9}\nloads: [{distributed: 2, per: length, over: AC}]", "along the whole cable"),
        ("cable_shape: {sag: 9}\nloads: [{distributed: [1, 2], per: length}]", "along the whole cable"),
        ("cable_shape: {sag: 9}\nloads: [{distributed: -2, per: length}]", "lift the cable"),
    ],
)
def test_refusals(rest, cause):
    assert cause in refusal(LEVEL + rest)
