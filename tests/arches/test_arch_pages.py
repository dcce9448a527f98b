"""What an arch's page says, and what it refuses."""

import pytest
from support.solving import page, refusal

PARABOLA = "arch: {span: 40, rise: 8, shape: parabola}\nhinges: [C]\n"
IN_SYMBOLS = "arch: {span: L, rise: h, shape: parabola}\nloads: [{force: P, at: C}]\n"


def test_a_funicular_rib_is_named():
    assert "funicular for these loads" in page(PARABOLA + "loads: [{distributed: 10}]")


def test_a_sloping_load_keeps_the_height_as_a_letter():
    text = page(PARABOLA + "loads: [{force: 30, at: 30, direction: left}]\nfind: [reactions, diagrams]")
    assert text.index("y(30) = ") < text.index("ΣM_A")
    assert "M = 4.5x − 11.25y" in text
    assert "√" not in text


def test_no_letter_is_equated_to_itself():
    text = page("arch: {span: 2R, shape: semicircle}\nhinges: [C]\nloads: [{distributed: w}]\nfind: [min M]")
    assert "R = R" not in text
    assert "By symmetry, the peaks on the other side" in text
    assert "rise f = 2h" in page("arch: {span: L, rise: 2h, shape: parabola}\nfind: [y(L/4)]")


def test_a_slope_left_of_the_origin_has_one_sign_at_a_time():
    joints = "joints: {A: [-18, 0], C: [0, 7], B: [18, -2]}\narch: {through: [A, C, B], shape: parabola}\n"
    assert "+ −" not in page(joints + "supports: {A: pin, B: pin}\nfind: [angle(A), angle(B)]")


def test_a_crown_placed_by_surds_leaves_lever_arms_exact():
    problem = "arch: {span: 24, rise: [2, 4], shape: circle}\nhinges: [C]\nloads: [{distributed: 30}]\nfind: [M]"
    assert "30x(x/2)" in page(problem)


def test_only_a_hard_root_is_called_numerical():
    assert "numerically" not in page(
        "arch: {span: 20, rise: 6, shape: parabola}\nloads: [{force: 40, at: 12}]", find=["min M"]
    )


def test_both_sides_of_a_load_share_one_explanation():
    text = page(PARABOLA + "loads: [{force: 60, at: 10}]\nfind: [V(10)]")
    assert text.count("Resolving") == text.count("now acts on it") == 1


def test_a_long_thrust_stays_a_letter():
    # Its sign rests on an inverse sinh and is not proved, so it is not called sagging.
    assert page(IN_SYMBOLS, find=["M(C)"]).endswith("Answers M_C = PL/4 − Hh")


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        (IN_SYMBOLS + "find: [max M]", "share of the span"),
        (PARABOLA + "find: [radius]", "no one radius"),
        ("arch: {span: 10, rise: 8, shape: circle}", "more than a semicircle"),
        (PARABOLA + "loads: [{force: 5, at: 10, direction: right}]\nfind: [funicular]", "vertical loads"),
    ],
)
def test_refusals(problem, cause):
    assert cause in refusal(problem)
