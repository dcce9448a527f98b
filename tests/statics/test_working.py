"""The steps themselves: which equations are written, in what order and shape."""

from support.solving import assert_answers, page, refusal, solve

OVERHANG = """
beam: {A: 0, B: 6, C: 8}
supports: {A: pin, B: roller}
loads: [{distributed: 10, over: AB}, {force: 20, at: C}]
"""
SPAN = "beam: {A: 0, B: L}\nsupports: {A: pin, B: roller}\n"
PORTAL = """
joints: {A: [0, 0], B: [0, 4], C: [3, 4], D: [6, 4], E: [6, 0]}
members: [A-B-C-D-E]
supports: {A: pin, E: pin}
hinges: [C]
loads: [{distributed: 8, over: [BC, CD]}, {force: 12, at: B, direction: right}]
"""


def lines(problem, **options):
    return [step.text for step in solve(problem, **options).steps if step.lhs is not None]


def test_an_overhanging_beam_is_worked_as_by_hand():
    assert lines(OVERHANG, find=["reactions", "diagrams", "max M"]) == [
        "↺+ ΣM_A = 0; B_y(6) − 60(3) − 20(8) = 0; B_y = 56.7 kN ↑",
        "↑+ ΣF_y = 0; A_y + 56.67 − 60 − 20 = 0; A_y = 23.3 kN ↑",
        "→+ ΣF_x = 0; A_x = 0",
        "Check: ↺+ ΣM_B = −23.33(6) + 60(3) − 20(2) = 0",
        "↑+ ΣF_y = 0; 23.33 − 10x − V = 0; V = 23.33 − 10x",
        "↺+ ΣM_S = 0; −23.33x + 10x(x/2) + M = 0; M = 23.33x − 5x²",
        "↑+ ΣF_y = 0; V − 20 = 0; V = 20 kN",
        "↺+ ΣM_S = 0; −M − 20(8 − x) = 0; M = −20(8 − x)",
        "V = 0; 23.33 − 10x = 0; x = 2.333 m",
        "M_max = 23.33(2.333) − 5(2.333)² = 27.2 kN·m (sagging)",
    ]


def test_symmetry_is_used_and_said():
    problem = SPAN + "loads: [{distributed: w}, {force: P, at: L/3}, {force: P, at: 2L/3}]"
    assert "symmetric, so A_y = B_y" in page(problem)
    assert_answers(solve(problem), {"Ry(A)": "P + w*L/2", "Ry(B)": "P + w*L/2"})


def test_loads_that_only_look_symmetric_are_not_taken_so():
    for loads in ("{distributed: [0, w]}", "{force: P, at: L/3}, {force: Q, at: 2L/3}", "{moment: C, at: L/2}"):
        assert "symmetric" not in page(SPAN + f"loads: [{loads}]", find="reactions")


def test_a_cantilever_is_cut_on_its_free_side_and_needs_no_reactions():
    written = page("beam: {A: 0, B: 4}\nsupports: {A: fixed}\nloads: {distributed: 3}", find=["V(1)", "M(1)"])
    assert "A_y" not in written
    assert "M(1) = −13.5 kN·m (hogging)" in written


def test_three_hinges_take_the_whole_and_then_one_half():
    first, second, third = lines(PORTAL, find="reactions")[:3]
    assert [line.split(" = ")[0] for line in (first, second, third)] == ["↺+ ΣM_A", "↑+ ΣF_y", "↺+ ΣM_C"]
    assert third.endswith("E_x = −15 kN = 15 kN ←")


def test_a_frame_ends_with_the_balance_of_a_joint():
    written = page(PORTAL, find="diagrams")
    assert "joint B must be in balance" in written
    assert "ΣF_x = 3 − 15 + 12 = 0 ✓" in written
    # Both moments at B are A_x times the column's height, so no slip in A_x could unbalance them.
    assert "ΣM_B = 12 − 12" not in written


def test_a_pulley_gets_its_own_step():
    problem = "beam: {A: 0, B: 4}\nsupports: {A: fixed}\nloads: {rope: 3, at: B, directions: [down, left]}"
    assert "Pulley at B." in page(problem)
    assert_answers(solve(problem), {"Rx(A)": 3, "Ry(A)": 3, "Rm(A)": 12})


def test_a_jump_is_answered_on_both_sides():
    assert_answers(solve(OVERHANG, find="V(B)"), {"V(B-)": "-110/3", "V(B+)": 20})


def test_standard_results_stay_exact():
    assert_answers(solve(SPAN + "loads: {distributed: [0, w]}", find="max M"), {"max M": "w*L**2/(9*sqrt(3))"})
    assert solve(SPAN + "loads: {distributed: w sin(pi x/L)}", find="max M").answers["max M"].exact == "w*L**2/pi**2"


def test_a_method_that_cannot_do_the_job_names_one_that_can():
    assert "Use sections" in refusal(PORTAL, find="diagrams by superposition")


def test_an_isosceles_triangle_of_load_has_one_resultant():
    text = page(
        "beam: {A: 0, B: 8}\nsupports: {A: fixed}\nloads: {distributed: [0, 6, 0], from: 2, to: 8}\nfind: Rm(A)"
    )
    assert "(1/2)(6)(6) = 18 kN" in text
    assert "18(5)" in text


def test_a_warmed_truss_is_not_asked_for_its_zero_forces():
    warmed = """
    joints: {A: [0, 0], B: [4, 0], C: [0, 3]}
    bars: [A-B-C-A]
    supports: {A: pin, B: roller}
    properties: {all: {alpha: 1e-5}}
    loads: {temperature: 20, over: AB}
    answers: {dx(B): 0.0008}
    """
    assert {key: answer.value for key, answer in solve(warmed).answers.items()} == {"dx(B)": 0.0008}


def test_a_cut_through_a_falling_load_says_how_it_is_split():
    text = page("beam: {A: 0, B: 1.5}\nsupports: {B: fixed}\nloads: {distributed: [6, 0]}\nfind: M")
    assert "the varying load is a rectangle less a triangle of height 4x." in text
