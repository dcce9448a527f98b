"""What the pages say, and what they leave out."""

import re

import pytest
from support.solving import data, page, solve, values

TWO_SPANS = {
    "beam": {"A": 0, "B": 6, "C": 10},
    "supports": {"A": "pin", "B": "roller", "C": "fixed"},
    "loads": [{"distributed": 12}],
    "find": ["reactions"],
}
ON_A_SPRING = TWO_SPANS | {
    "supports": {"A": "pin", "B": {"type": "spring", "k": 800}, "C": "fixed"},
    "properties": {"all": {"EI": 20000}},
}
THREE_WIRES = {
    "joints": {"O": [0, 0], "A": [-3, 4], "B": [0, 4], "C": [3, 4]},
    "bars": ["AO", "BO", "CO"],
    "supports": {"A": "pin", "B": "pin", "C": "pin"},
    "properties": {"all": {"EA": 1000}},
    "loads": [{"force": 253, "at": "O"}],
}
TWO_PANELS = {
    "joints": {"A": [0, 0], "B": [3, 0], "C": [6, 0], "D": [0, 4], "F": [3, 4], "G": [6, 4]},
    "bars": ["A-B-C-G-F-D-A", "BF", "BG", "BD", "AF"],
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"force": 20, "at": "B"}],
}
METHODS = ["consistent-deformation", "three-moment", "slope-deflection", "moment-distribution", "stiffness"]


@pytest.mark.parametrize("method", METHODS)
def test_each_method_ends_with_a_check_and_has_no_doubled_signs(method):
    text = page(ON_A_SPRING, method=method)
    assert text.split(" Answers ")[0].endswith("✓")
    assert not re.search(r"[+−] ?[+−]|−0(?![.\d])", text)
    assert "B cannot move" not in text


def test_integrals_stay_over_the_letters_when_a_support_sinks():
    problem = ON_A_SPRING | {"supports": TWO_SPANS["supports"], "loads": [{"settlement": "5 mm", "at": "B"}]}
    text = page(problem, method="consistent-deformation", detail="full")
    assert "(1/EI) ∫" in text and "(1/20 000) ∫" not in text


def test_the_columns_of_a_distribution_add_up_to_the_moments_that_another_method_finds():
    supports = {"A": "fixed", "B": "roller", "C": "roller", "D": "fixed"}
    problem = TWO_SPANS | {"beam": {"A": 0, "B": 6, "C": 10, "D": 13}, "supports": supports}
    steps = data(solve(problem, method="moment-distribution"))["steps"]
    (table,) = (step for step in steps if step["text"].startswith("End moments"))
    *lines, totals = ([float(cell.replace("−", "-") or 0) for cell in row[1:]] for row in table["rows"][1:])
    assert [sum(column) for column in zip(*lines, strict=True)] == pytest.approx(totals, abs=1e-9)
    found = values(problem, method="three-moment", find=["M(A)", "M(B)", "M(C)", "M(D)"])
    assert [-totals[0], *totals[1::2]] == [round(moment, 2) for moment in found.values()]
    assert not any("together" in step["text"] for step in steps)


def test_three_reactions_need_no_redundants():
    text = page(TWO_PANELS, find=["reactions"])
    assert "Statics gives them" in text and "Compatibility" not in text


def test_a_unit_tension_stays_in_its_panel():
    text = page(TWO_PANELS, find=["forces"])
    assert "The bars between A, B, D and F can hold them unaided" in text
    assert "F′_CG" not in text


def test_a_joint_moves_though_the_released_truss_has_lost_a_support():
    """The middle wire takes W/(1 + 2cos³θ) = 125 kN, and stretches by FL/EA."""
    assert values(THREE_WIRES, find=["dy(O)", "dy(B)"]) == {"dy(O)": -0.5, "dy(B)": 0}


def test_many_reactions_of_a_truss_come_from_their_joints():
    assert "Each balances the bars at its joint" in page(THREE_WIRES, find=["reactions"])


def test_a_support_under_a_hinge_is_not_released():
    supports = {"A": "fixed", "B": "roller", "C": "roller", "D": "roller"}
    problem = TWO_SPANS | {"beam": {"A": 0, "B": 4, "C": 7, "D": 10}, "supports": supports, "hinges": ["B"]}
    steps = solve(problem, method="consistent-deformation").steps
    assert "B_y" not in next(step.text for step in steps if "as the redundants" in step.text)


def test_nearly_parallel_equations_get_the_figures_that_they_need():
    supports = {"A": "pin", "B": "roller", "C": "roller", "D": "roller"}
    problem = TWO_SPANS | {"beam": {"A": 0, "B": 6, "C": 6.1, "D": 13}, "supports": supports}
    solution = solve(problem, method="consistent-deformation")
    number = r"([\d.]+)/EI"
    rows = re.findall(rf"−{number} \+ \({number}\)B_y \+ \({number}\)C_y = 0", solution.render("text"))
    (p, a, b), (q, c, d) = (map(float, row) for row in rows)
    assert (p * d - q * b) / (a * d - b * c) == pytest.approx(solution.answers["Ry(B)"].value, rel=0.01)


def test_a_propped_frame_that_does_not_bend_has_no_table():
    problem = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
        "members": ["A-B-C-D"],
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"force": 10, "at": "B", "direction": "right"}],
    }
    text = page(problem, method="moment-distribution", find=["Rx(A)"])
    assert "every end moment is zero" in text and text.count(" DF 0 ") == 1
