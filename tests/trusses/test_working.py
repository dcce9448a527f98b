"""The joints, cuts and words that a truss's page chooses."""

import pytest
from support.library import ROOT
from support.solving import assert_answers, assert_equations_hold, page, refusal, solve, values
from support.stiffness import analyse

PRATT = {"truss": {"type": "pratt", "span": 16, "height": 3, "panels": 4}, "loads": [{"force": 30, "at": "L1"}]}
BRACKET = """
joints: {A: [0, 0], B: [4, 0], C: [0, 3]}
bars: [AB, BC]
supports: {A: pin, C: pin}
loads: [{force: 30, at: B}]
"""
COMPLEX = """
joints: {A: [0, 0], B: [0, 3.5], C: [3, 6.5], D: [6, 3.5], E: [6, 0], F: [3, 3]}
bars: [A-B-C-D-E-F-A, CF, EB, AD]
supports: {A: pin, E: roller}
loads: [{force: 30, at: C}]
find: [forces]
"""


@pytest.mark.parametrize(
    ("kind", "panels", "expected"),
    [
        ("pratt", 4, {"N(U1L2)": -12.5, "N(U1U2)": -20, "N(L1L2)": 30, "N(L2U3)": 12.5}),
        ("howe", 4, {"N(L1U2)": 12.5, "N(U1U2)": -30, "N(L1L2)": 20, "N(U2L3)": -12.5}),
        ("warren", 2, {"N(U1U2)": -40, "N(L0U1)": -25, "N(U1L1)": 25}),
        ("k", 4, {"N(U1U2)": -30, "N(L1L2)": 30, "N(M1U2)": 3.75 * 18.25**0.5 / 1.5}),
    ],
)
def test_short_forms(kind, panels, expected):
    problem = {**PRATT, "truss": {**PRATT["truss"], "type": kind, "panels": panels}}
    assert values(problem, find=list(expected)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"truss": {"type": "k", "span": 9, "height": 3, "panels": 5}}, "even number of panels"),
        ({"truss": {"type": "pratt", "span": 9, "panels": 3}}, "needs its `height`"),
        ({"joints": {"U1": [0, 9]}}, "makes a joint U1 already"),
        ({"cut": ["U1U2", "L1L2"]}, "does not part the truss"),
        ({"substitute": {"remove": "U1L2", "add": "L1L2"}}, "one new bar"),
        ({"substitute": {"remove": "U1L2", "add": "U2L3"}}, "is a mechanism"),
    ],
)
def test_refusals(change, cause):
    assert cause in refusal({**PRATT, **change})


def test_a_named_cut_is_used_and_asks_for_its_bars():
    problem = {**PRATT, "cut": ["U1U2", "U1L2", "L1L2"]}
    assert list(values(problem)) == ["N(U1U2)", "N(U1L2)", "N(L1L2)"]
    assert "Cut through L1L2, U1L2 and U1U2, and keep the part to the right" in page(problem)


def test_a_whole_truss_by_sections_cuts_its_panels_and_leaves_the_rest_to_joints():
    text = page(PRATT, find=["forces"], method="sections")
    assert text.count("Cut through") == 2
    assert "Joint L0" in text


def test_symmetry_halves_the_cuts():
    text = page({**PRATT, "loads": [{"force": 30, "at": "L2"}]}, find=["forces"], method="sections")
    assert text.count("Cut through") == 1
    assert "symmetric, so only one half" in text


def test_bars_singled_out_are_the_ones_cut():
    text = page(PRATT, find=["forces", "N(L2U3)"], method="sections")
    assert text.count("Cut through") == 1
    assert "L2U3, and keep" in text


def test_a_cut_through_a_bar_that_inspection_settles():
    problem = {
        "joints": {"A": [2, 2], "B": [1, 2], "C": [0, 3], "D": [6, 0]},
        "bars": ["C-A", "C-B", "B-D", "D-C"],
        "supports": {"A": "pin", "B": "pin"},
        "loads": [{"force": [0, -6], "at": "C"}],
    }
    expected = analyse({**problem, "properties": {"all": {"EA": 1}}})
    find = [f"N({bar})" for bar in problem["bars"]]
    assert values(problem, find=find, method="sections") == pytest.approx(
        {key: expected[key] for key in find}, abs=1e-9
    )


def test_a_complex_truss_gets_a_substitute_and_the_file_may_name_it():
    chosen, named = solve(COMPLEX), solve(COMPLEX + "substitute: {remove: AD, add: BD}")
    assert "substitute-members" in {step.method for step in chosen.steps}
    assert "Take out AD and put in BD" in named.render("text")
    assert {k: a.value for k, a in named.answers.items()} == pytest.approx(
        {k: a.value for k, a in chosen.answers.items()}
    )
    assert_equations_hold(named)


def test_a_force_with_no_unit_is_not_equated_to_its_size():
    assert "= −1.222, or 1.222 (C)" in page(COMPLEX)


def test_a_zero_force_bar_at_a_support_is_explained_by_name():
    text = page(ROOT / "problems" / "trusses" / "heaviest-load-a-bracket-may-carry.yaml", find=["zero-force"])
    assert "At E, DE and the reaction act along one line, so nothing could balance a force in AE." in text


def test_the_check_of_a_lone_joint_does_not_repeat_its_vertical_forces():
    assert "no moment about C" in page(BRACKET, find=["forces"])


def test_a_frame_of_three_pieces_is_checked_on_the_piece_left_out():
    text = page(
        ROOT / "problems" / "frames" / "three-piece-frame-with-a-pin-in-a-slot.yaml", find=["reactions", "pin forces"]
    )
    assert "The slot at C is smooth, so it gives one force" in text
    assert "take part AF" in text
    assert text.count("A_x = 2025 N") == 1


def test_a_load_in_symbols_on_an_odd_slope_is_worked_in_decimals():
    problem = BRACKET.replace("[0, 3]", "[0, 4 tan(29 deg)]").replace("30", "W")
    assert "F_BC = 2.06W (T)" in page(problem, find=["forces"])


def test_a_pin_force_has_the_arrow_of_the_part_that_gives_it():
    text = page(ROOT / "problems" / "frames" / "closed-trapezoid-with-three-hinges.yaml", find=["pin forces"])
    assert "C_x(4) + 16(3) = 0 C_x = 15 t ←" in text


def test_a_section_is_not_named_after_a_symbol():
    assert "Section b–b" in page(ROOT / "problems" / "trusses" / "pratt-truss-in-symbols.yaml")


def test_a_wall_behind_a_hinge_gives_no_couple():
    beam = "beam: {A: 0, B: 6}\nsupports: {A: fixed, B: roller}\nhinges: [AB@A]\nloads: [{force: 6, at: 2}]"
    assert values(beam, find=["reactions"]) == {"Rx(A)": 0, "Ry(A)": 4, "Rm(A)": 0, "Ry(B)": 2}


def test_a_sloping_roller_whose_sense_is_open_is_given_by_its_components():
    beam = """
    beam: {A: 0, B: 6}
    supports: {A: pin, B: {type: roller, normal: [3, 4]}}
    loads: [{force: P, at: 3}, {force: 8, at: 3, direction: up}]
    """
    assert_answers(solve(beam, find=["reactions"]), {"Ry(B)": "P/2 - 4", "Rx(B)": "3*P/8 - 3"})
