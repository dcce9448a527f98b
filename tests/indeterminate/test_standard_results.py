"""Results that any table of beam formulas lists, in symbols."""

import pytest
from support.solving import assert_answers, expression, page, refusal, solve, values

PROPPED = {"beam": {"A": 0, "B": "L"}, "supports": {"A": "fixed", "B": "roller"}, "loads": [{"distributed": "w"}]}
FIXED = PROPPED | {"supports": {"A": "fixed", "B": "fixed"}}


@pytest.mark.parametrize("method", ["three-moment", "fixed-end-moments"])
@pytest.mark.parametrize(
    ("load", "left", "right"),
    [
        ({"distributed": "w", "from": 0, "to": "L/2"}, "11*w*L**2/192", "-5*w*L**2/192"),
        ({"moment": "C", "at": "L/2"}, "C/4", "C/4"),
        ({"support_rotation": "theta", "at": "A"}, "4*E*I*theta/L", "2*E*I*theta/L"),
    ],
    ids=["half a span", "couple", "turned support"],
)
def test_fixed_end_moments(method, load, left, right):
    solution = solve(FIXED | {"loads": [load], "method": method, "find": ["Rm(A)", "Rm(B)"]})
    assert_answers(solution, {"Rm(A)": left, "Rm(B)": right})


def test_a_spring_prop():
    problem = PROPPED | {"supports": {"A": "fixed", "B": {"type": "spring", "k": "3EI/L^3"}}, "find": ["Ry(B)"]}
    assert_answers(solve(problem), {"Ry(B)": "3*w*L/16"})


@pytest.mark.parametrize(("gap", "prop", "verdict"), [("4 mm", 7.5, "the gap closes"), ("9 mm", 0, "does not reach")])
def test_a_gap(gap, prop, verdict):
    """Unpropped, the tip sinks wL⁴/8EI = 8 mm. A rigid prop would take 3wL/8 = 15 kN."""
    problem = {
        "beam": {"A": 0, "B": 4},
        "supports": {"A": "fixed", "B": {"type": "roller", "gap": gap}},
        "properties": {"all": {"EI": 40000}},
        "loads": [{"distributed": 10}],
        "find": ["Ry(B)"],
    }
    assert values(problem) == {"Ry(B)": prop}
    assert verdict in page(problem)
    assert "Use consistent-deformation" in refusal(problem, method="slope-deflection")


@pytest.mark.parametrize("method", ["consistent-deformation", "slope-deflection"])
def test_a_push_along_a_fixed_beam_is_shared_by_the_lever_rule(method):
    loads = [{"force": "P", "at": "L/4", "direction": "right"}]
    solution = solve(FIXED | {"loads": loads, "method": method, "find": ["reactions"]})
    assert_answers(solution, {"Rx(A)": "-3*P/4", "Rx(B)": "-P/4"})


@pytest.mark.parametrize(("redundant", "release"), [("Rm(A)", "let A turn"), ("Ry(B)", "remove the support at B")])
def test_the_users_redundant_is_taken(redundant, release):
    problem = PROPPED | {"redundants": [redundant], "find": ["reactions"]}
    assert f"as the redundant: {release}" in page(problem)
    assert_answers(solve(problem), {"Ry(B)": "3*w*L/8", "Rm(A)": "w*L**2/8"})


@pytest.mark.parametrize(
    ("problem", "redundants", "reason"),
    [
        (FIXED, ["Ry(A)", "Ry(B)"], "would leave the beam unstable"),
        (FIXED, ["Rm(A)"], "still indeterminate. Try `redundants: [Rm(A), Rm(B)]`"),
        (PROPPED, ["Rm(B)"], "the support at B gives no"),
        (PROPPED, ["M(B)"], "B turns freely"),
        (PROPPED, ["dy(B)"], "cannot be a redundant"),
        (PROPPED, ["Rm(A)", "M(A)"], "are the same redundant"),
        (PROPPED | {"supports": {"A": "fixed"}}, ["Rm(A)"], "Leave `redundants` out"),
    ],
)
def test_a_bad_choice_is_refused_with_its_reason(problem, redundants, reason):
    assert reason in refusal(problem | {"redundants": redundants})


def test_twenty_spans():
    """Far from the other end, the first inner support takes (3 − √3)wL²/12."""
    problem = {
        "beam": {f"S{index}": f"{index}*L" for index in range(21)},
        "supports": {f"S{index}": "roller" if index else "pin" for index in range(21)},
        "loads": [{"distributed": "w"}],
        "find": ["M(S1)", "Ry(S10)"],
    }
    solution = solve(problem)
    assert_answers(solution, {"M(S1)": "-(3 - sqrt(3))*w*L**2/12", "Ry(S10)": "w*L"})
    assert "/524" not in solution.render("text")


GABLE = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [3, 7], "D": [6, 4], "F": [6, 1]},
    "members": ["BA", "CB", "DC", "DF"],
    "bars": ["BD"],
}


def test_the_greatest_moment_may_tie_with_one_of_the_other_sign():
    problem = GABLE | {
        "supports": {"A": "roller", "F": {"type": "guide", "normal": "up"}},
        "properties": {"all": {"EI": 20000, "EA": 400000}, "BD": {"EA": 30000}},
        "loads": [{"force": 5, "at": "B"}],
    }
    found = values(problem, find=["max abs M", "Rm(F)"])
    assert found["max abs M"] == pytest.approx(abs(found["Rm(F)"]))


def test_surds_beside_symbols_leave_one_denominator():
    problem = GABLE | {
        "supports": {"A": "pin", "F": "pin"},
        "properties": {"all": {"EI": "B"}, "BD": {"EA": 30000}},
        "loads": [{"force": 5, "at": "C"}],
        "find": ["Rx(A)"],
    }
    exact = expression(solve(problem, method="stiffness").answers["Rx(A)"].exact)
    numbers = problem | {"properties": {"all": {"EI": 20000}, "BD": {"EA": 30000}}}
    assert float(exact.subs("B", 20000)) == pytest.approx(values(numbers)["Rx(A)"])
    assert str(exact).count("B") <= 8


def test_a_truss_in_symbols_has_short_results_by_stiffness():
    joints = {"A": [0, 0], "B": ["4L", 0], "C": ["8L", 0], "D": ["12L", 0], "E": ["4L", "h"], "F": ["8L", "h"]}
    problem = {"joints": joints, "bars": ["A-B-C-D", "A-E-F-D", "BE", "CF", "CE", "BF"], "find": ["N(CE)"]}
    problem |= {"supports": {"A": "pin", "D": "roller"}, "loads": {"force": "P", "at": "C"}}
    solution = solve(problem, method="stiffness")
    assert "F_CE = Ps(64L³ + 4h³ + s³)/(6h(64L³ + h³ + s³))" in solution.render("text")
    exact, numbers = expression(solution.answers["N(CE)"].exact), {"L": 1, "h": 3, "P": 7}
    assert float(exact.subs(numbers)) == pytest.approx(values(problem, let=numbers)["N(CE)"])
