"""Kinds of fault that an editor's review looks for, each on the smallest problem that shows it."""

import pytest
from support.solving import page, solve

from stepsolve.steps.tracing import Sensitivity

GERBER = "beam: {A: 0, B: 4, C: 6, D: 8}\nsupports: {A: fixed, D: roller}\nhinges: [B]\nloads: [{force: 10, at: C}]\n"
GABLE = """
joints: {A: [0, 0], B: [0, 4], C: [6, 6.5], D: [12, 4], E: [12, 0]}
members: [A-B-C-D-E]
supports: {A: pin, E: pin}
hinges: [C]
loads: [{distributed: 3, over: AB, direction: right}]
"""
CONTINUOUS = """
beam: {A: 0, B: 6, C: 10, D: 12}
supports: {A: fixed, B: roller, C: roller}
properties: {BC: {I: 2I}}
loads: [{force: 20, at: 2}, {distributed: 10, from: B, to: D}]
method: moment-distribution
"""
SWAY = """
joints: {A: [0, 0], B: [0, 5], C: [7, 5], D: [7, 1.5]}
members: [A-B-C-D]
supports: {A: fixed, D: pin}
loads: [{force: 60, at: BC@3}, {force: 25, at: B, direction: right}]
method: slope-deflection
"""
BRACED = """
joints: {A: [0, 0], B: [4, 0], C: [8, 0], E: [4, 3], F: [0, 3]}
bars: [A-B-C-E-F-A, BE, AE, BF]
supports: {A: pin, C: roller}
loads: [{force: 45, at: B}]
"""
JIB = """
joints: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 1.5], E: [8, 3]}
bars: [BC, CE, AD, DE, CD, BD]
supports: {A: pin, B: pin}
loads: [{force: 30, at: E}, {force: 20, at: C}]
"""
SPAN = "beam: {A: 0, B: 6}\nsupports: {A: pin, B: roller}\n"
POINT = SPAN + "loads: [{force: 12, at: 4}]\n"
FLOOR = SPAN + "floor: {dead: 4 kPa, live: office}\ncombinations: [1.2D + 1.6L]\n"
HOWE = "truss: {type: howe, span: 20, height: 4, panels: 4}\nloads: [{distributed: 8}]\nmoving: [{force: 10}]\n"
ARCH = "arch: {span: 45, rise: [4, 9], shape: parabola}\nhinges: [C]\nloads: [{force: 120, at: 33}]\n"


@pytest.mark.parametrize(
    ("problem", "find", "result"),
    [
        (GERBER, ["reactions"], "D_y"),
        (GABLE, ["reactions"], "E_x"),
        (SWAY, ["reactions"], "M_AB"),
        (JIB, ["dy(E)"], "F_BD"),
        (POINT + "method: macaulay", ["min dy"], "C_1"),
    ],
)
def test_a_slip_in_the_step_that_matters_upsets_a_check(problem, find, result):
    assert result in Sensitivity.of(solve(problem, find=find)._worked.printed).covered


@pytest.mark.parametrize(
    ("problem", "find", "said", "unsaid"),
    [
        (GABLE, ["diagrams"], "BC is √(6² + 2.5²) = 6.5 m long, so its slope has cosine 12/13", None),
        (CONTINUOUS, ["diagrams"], "Elsewhere the members have I.", "Walk from"),
        (SWAY, ["diagrams"], "At 3 m from B in BC:", "= 0 V_AB = −"),
        (BRACED, ["forces"], "EA is the same for every bar.", "Method of joints"),
        (JIB, ["forces"], "20.56° + 20.56° = 41.11°", None),
        (POINT + "method: conjugate-beam", ["min dy"], "At C, M/EI =", "deviation"),
        (SPAN + "loads: [{distributed: 10}]", ["max M"], "M_max = wl²/8 = 10(6²)/8 = 45 kN·m", "Cut at"),
        (
            FLOOR + "loads: [{pressure: floor, width: 3}, {force: 14, at: 3, case: dead}]",
            ["Ry(B)"],
            "dead load D.",
            None,
        ),
        (HOWE, ["max N(L1U2)"], "Least compression in L1U2", "drawn as tensions"),
        (HOWE, ["min N(L1U2)"], "Stand the loads where they give", None),
        (ARCH, ["N(9)", "min M"], "The rib at x = 9 m. It lies at an angle θ", None),
        (ARCH, ["H"], "C is 4 m above A and 9 m above B", None),
    ],
)
def test_the_page_says(problem, find, said, unsaid):
    text = page(problem, find=find)
    assert said in text
    assert unsaid is None or unsaid not in text


def test_two_unit_systems_have_their_own_primes():
    text = page(GABLE, find=["dx(B)", "dy(C)"])
    assert "A′_y = " in text and "A′′_y = " in text


def test_a_tie_is_found_by_one_equation():
    canopy = "joints: {A: [0, 0], B: [4, 0], C: [6, 0], D: [0, 3]}\nmembers: [A-B-C]\nbars: [BD]\n"
    text = page(canopy + "supports: {A: pin, D: pin}\nloads: [{force: 10, at: C}]", find=["N(BD)"])
    assert "(3/5)F_BD(4) − 10(6) = 0" in text.split("Check")[0]


def test_a_symmetric_beam_is_integrated_over_one_half():
    text = page(SPAN + "loads: [{force: 9, at: 2}, {force: 9, at: 4}]", find=["min dy by double-integration"])
    # 23PL³/648EI.
    assert "y′(3) = 0" in text and "69 kN·m³/EI (downward)" in text and "C_5" not in text


def test_the_compatibility_check_reaches_every_span():
    beam = "beam: {A: 0, B: 4, C: 10}\nsupports: {A: fixed, B: roller, C: roller}\nloads: [{distributed: 10}]"
    check = page(beam, find=["reactions"]).split("Compatibility check")[1]
    assert "AB, 0 to 4" in check and "BC, 0 to 6" in check


def test_only_what_comes_from_a_code_is_credited_to_it():
    floor = FLOOR + "loads: [{pressure: floor, width: 3}]"
    assert "The code provisions used here" in page(floor, find=["Ry(B)"])
    assert "ASCE" not in page(floor.replace("office", "2 kPa"), find=["Ry(B)"])


def test_a_governing_line_load_is_not_chosen_twice():
    floor = "floor: {dead: 4 kPa, live: office}\nframing: {span: 8, spacing: 3}\ncombinations: [1.4D, 1.2D + 1.6L]"
    assert page(floor, find=["line load", "max M"]).count("Governed by") == 1


def test_a_beam_pushed_up_is_not_said_to_lie_below_its_supports():
    text = page(SPAN + "loads: [{force: 10, at: 3, direction: up}]", find=["dy(3) by moment-area"])
    # PL³/48EI.
    assert "45 kN·m³/EI (upward)" in text and "below" not in text
