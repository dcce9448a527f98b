"""Each method shows its own working. Expected values are standard formulas, or worked out beside the test."""

import math

import pytest
from support.solving import assert_answers, assert_equations_hold, page, refusal, solve, values

SPAN = {"beam": {"A": 0, "B": 6}, "supports": {"A": "pin", "B": "roller"}, "loads": [{"force": 30, "at": 2}]}
CANTILEVER = {"beam": {"A": 0, "B": 2}, "supports": {"A": "fixed"}, "loads": [{"force": 3, "at": "B"}]}
TRUSS = {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, 3]},
    "bars": ["A-B-C", "A-D-C", "BD"],
    "supports": {"A": "pin", "C": "roller"},
    "properties": {"all": {"E": "200 GPa", "A": "1000 mm^2", "alpha": "12e-6"}},
    "loads": [{"force": 60, "at": "B"}],
}
QUADRANT = {
    "joints": {"A": [0, 0], "B": ["R", "R"]},
    "members": ["AB"],
    "arcs": {"AB": {"centre": ["R", 0], "turn": "cw"}},
    "supports": {"A": "fixed"},
    "loads": [{"force": "P", "at": "B"}],
}


@pytest.mark.parametrize(
    ("method", "phrase"),
    [
        ("double-integration", "C_1 − C_3 = 60"),
        ("macaulay", "(30/6)⟨x − 2⟩³"),
        ("moment-area", "Reference tangent"),
        ("conjugate-beam", "Δ_C = M′_C"),
        ("unit-load", "Unit load at C"),
        ("castigliano", "∂M/∂Q"),
        ("strain-energy", "W = U"),
    ],
)
def test_each_method_has_its_own_reasoning(method, phrase):
    solution = solve(SPAN | {"find": ["dy(2)"], "method": method})
    assert phrase in solution.render("text")
    assert_answers(solution, {"dy(2)": "-30*2**2*4**2/(3*6*E*I)"})
    assert_equations_hold(solution)


@pytest.mark.parametrize(
    ("problem", "request_", "reason"),
    [
        (CANTILEVER, "dy(B)", "Moment area suits a cantilever"),
        (SPAN, "rot(A)", "Macaulay’s brackets save"),
        (TRUSS, "dx(C)", "unit-load method suits a truss"),
        (QUADRANT, "dx(B)", "Castigliano’s theorem suits a curved member"),
    ],
)
def test_the_usual_method_is_explained(problem, request_, reason):
    assert reason in page(problem | {"find": [request_]})


@pytest.mark.parametrize(
    ("problem", "request_", "words"),
    [
        (TRUSS, "dy(B) by moment-area", "it is for straight, level beams. Use unit-load"),
        (SPAN, "rot(A) by strain-energy", "only the movement of the load itself, along its own line. Use macaulay"),
        (SPAN, "dy by conjugate-beam", "no formula. Use macaulay"),
        (SPAN, "dy(2) in degrees", "only a rotation"),
        (SPAN | {"supports": {"A": "roller", "B": "roller"}}, "dx(B)", "free to move"),
        (TRUSS, "rot(B)", "has no rotation"),
        (QUADRANT, "min dy", "only where members are straight"),
    ],
)
def test_refusals(problem, request_, words):
    assert words in refusal(problem | {"find": [request_]})


def test_the_greatest_deflection_and_its_place():
    solution = solve(SPAN | {"find": ["min dy", "x of min dy"], "method": "moment-area"})
    assert_answers(solution, {"min dy": "-30*2*32**1.5/(9*sqrt(3)*6*E*I)", "x of min dy": 6 - math.sqrt(32 / 3)})


def test_rival_peaks_are_both_worked():
    loads = [{"distributed": 10, "over": "AB"}, {"force": 22, "at": "C"}]
    text = page(SPAN | {"beam": {"A": 0, "B": 6, "C": 8}, "loads": loads, "find": "min dy"})
    assert "Compare the peaks" in text


def test_an_elastic_curve_keeps_to_the_method_named():
    solution = solve(CANTILEVER | {"find": ["elastic curve"], "method": "moment-area"})
    assert_answers(solution, {"max abs dy": "8/(E*I)"})
    assert not {"macaulay", "double-integration"} & {step.method for step in solution.steps}


@pytest.mark.parametrize(
    ("section", "inertia"),
    [
        ({"circle": "100 mm"}, math.pi * 0.1**4 / 64),
        ({"tube": ["100 mm", "10 mm"]}, math.pi * (0.1**4 - 0.08**4) / 64),
        ({"rectangle": {"width": "50 mm", "depth": "120 mm"}}, 0.05 * 0.12**3 / 12),
    ],
)
def test_sections_by_their_sizes(section, inertia):
    problem = CANTILEVER | {"properties": {"all": {"E": "200 GPa", **section}}, "find": ["dy(B)", "rot(B) in degrees"]}
    expected = {"dy(B)": -8 / (2e8 * inertia), "rot(B) in degrees": math.degrees(-6 / (2e8 * inertia))}
    assert values(problem) == pytest.approx(expected)


def test_feet_give_inches():
    problem = CANTILEVER | {"units": "kip, ft", "properties": {"all": {"E": "1728 ksi", "I": "16 in^4"}}}
    assert "0.5 in (downward)" in page(problem | {"find": ["dy(B)"]})


@pytest.mark.parametrize("method", ["unit-load", "castigliano"])
def test_each_cause_has_its_columns_in_one_table(method):
    causes = [
        {"temperature": 30, "over": "AB"},
        {"misfit": "-3 mm", "over": "BD"},
        {"elongation": "6 mm", "over": "AD"},
        {"stress": "100 MPa", "over": "BC"},
        {"settlement": "8 mm", "at": "C"},
    ]
    solution = solve(TRUSS | {"loads": TRUSS["loads"] + causes, "find": ["dy(B)"], "method": method})
    # A unit load at B gives 2/3 in the chord, −5/6 in the rafters, 1 in the post and 1/2 at C.
    sag = 4.05 + 1.44 * 2 / 3 - 3 - 6 * 5 / 6 + 2 * 2 / 3 + 8 / 2
    assert_answers(solution, {"dy(B)": -sag / 1000})
    (header,) = (line for line in solution.render("text").splitlines() if "δ_T (mm)" in line)
    assert all(column in header for column in ("L (mm)", "ΔT", "δ_m (mm)", "δ_e (mm)", "σ (MPa)"))


def test_an_unloaded_truss_checks_its_unit_forces():
    text = page(TRUSS | {"loads": [{"misfit": "3 mm", "over": "BD"}], "find": ["dy(B)"]})
    assert "✓" in text
    assert "Support reactions" not in text


def test_a_portion_runs_through_a_joint_that_changes_nothing():
    beam = {"joints": {"A": [0, 0], "C": [1, 0], "B": [2, 0]}, "members": ["CA", "CB"], "supports": {"A": "fixed"}}
    text = page(beam | {"loads": [{"distributed": 4, "over": "AB"}], "find": ["dy(B) by unit-load"]})
    assert "BA B 0 to 2 −2x² −x EI" in text


def test_a_symmetric_beam_integrates_one_half():
    text = page(SPAN | {"loads": [{"distributed": 4}], "find": ["dy(3) by unit-load"]})
    assert "AC and BC give the same integral" in text


def test_an_arc_keeps_its_sine_squared_and_writes_its_moment_once():
    solution = solve(QUADRANT | {"find": ["energy", "dy(B)"], "method": "castigliano"})
    text = solution.render("text")
    assert_answers(solution, {"energy": "pi*P**2*R**3/(8*E*I)", "dy(B)": "-pi*P*R**3/(4*E*I)"})
    assert "sin² θ" in text
    assert text.count("M = −P(R sin θ)") == 1


def test_equal_and_opposite_slopes_tie_for_the_greatest():
    beam = {"beam": {"A": 0, "B": "2L", "C": "3L", "D": "5L"}, "supports": {"A": "pin", "D": "roller"}}
    problem = beam | {"loads": [{"force": "2wL", "at": "5L/2", "direction": 240}], "find": ["max abs rot"]}
    assert_answers(solve(problem), {"max abs rot": "sqrt(3)*w*L*(5*L)**2/(16*E*I)"})


def test_a_load_on_plan_over_an_arc_in_symbols():
    problem = QUADRANT | {"loads": [{"distributed": "w", "over": "AB", "per": "projection"}], "find": ["dy(B)"]}
    assert_answers(solve(problem), {"dy(B)": "-w*R**4/(3*E*I)"})


def test_a_sinking_support_alone_needs_no_moments():
    text = page(SPAN | {"loads": [{"settlement": "9 mm", "at": "B"}], "find": ["dy(2) by unit-load"]})
    assert "3 mm (downward)" in text
    assert "Portion" not in text
