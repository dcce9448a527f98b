"""Counters, stresses, the kinematic degree, groups of requests, and spellings that a new user tries."""

import pytest
from support.solving import assert_answers, refusal, solve, values

PANEL = {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]},
    "bars": ["A-B-C-D-A"],
    "cables": ["AC", "BD"],
    "supports": {"A": "pin", "B": "roller"},
}
PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": ["A-B-C-D"],
    "supports": {"A D": "fixed"},
}
SPAN = {"beam": {"A": 0, "B": 6}, "supports": {"A": "pin", "B": "roller"}, "loads": [{"distributed": 12}]}


@pytest.mark.parametrize(("push", "taut", "slack"), [(20, "N(AC)", "N(BD)"), (-20, "N(BD)", "N(AC)")])
def test_the_counter_follows_the_load(push, taut, slack):
    found = values(PANEL | {"loads": [{"force": [push, 0], "at": "D"}]}, find=["forces"])
    assert (found[taut], found[slack]) == (25, 0)


def test_both_counters_stay_taut_in_a_stretched_panel():
    loads = [{"force": [0, 10], "at": ["C", "D"]}]
    plain = {key: own for key, own in PANEL.items() if key != "cables"} | {"bars": ["A-B-C-D-A", "AC", "BD"]}
    found = values(PANEL | {"loads": loads}, find=["forces"])
    assert found["N(AC)"] > 0 and found == values(plain | {"loads": loads}, find=["forces"])


def test_a_slack_guy_leaves_its_anchor_idle():
    mast = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [-3, 0], "D": [3, 0]},
        "members": ["AB"],
        "cables": ["BC", "BD"],
        "supports": {"A C D": "pin"},
        "loads": [{"force": [6, 0], "at": "B"}],
    }
    assert_answers(solve(mast, find=["reactions", "forces"]), {"N(BC)": 10, "N(BD)": 0, "Ry(D)": 0, "Ry(A)": 8})


def test_a_tie_that_would_have_to_push_is_refused():
    panel = PANEL | {"cables": ["BD"], "loads": [{"force": [20, 0], "at": "D"}]}
    assert "BD would be in compression" in refusal(panel)


@pytest.mark.parametrize(
    ("section", "modulus"),
    [({"Z": "500e3 mm^3"}, 500e-6), ({"I": "60e6 mm^4", "depth": 0.3}, 400e-6), ({"circle": 0.2}, 7.85398163e-4)],
)
def test_bending_stress(section, modulus):
    found = values(SPAN | {"properties": {"all": section}}, find=["max stress", "stress(2)"])
    assert found == pytest.approx({"max stress": 54 / modulus, "stress(2)": 48 / modulus})


def test_the_normal_force_adds_to_it():
    loads = [*SPAN["loads"], {"force": 90, "at": "B", "direction": "left"}]
    found = values(SPAN | {"loads": loads, "properties": {"rectangle": [0.15, 0.3]}}, find=["max stress"])
    assert found["max stress"] == pytest.approx(90 / 0.045 + 54 / 0.00225)


def test_a_taper_moves_the_greatest_stress_from_the_wall():
    beam = {"beam": {"A": 0, "B": "L"}, "supports": {"B": "fixed"}, "loads": [{"force": "P", "at": "A"}]}
    solution = solve(beam | {"properties": {"circle": "d (1 + x/L)"}}, find=["max stress"])
    assert_answers(solution, {"max stress": "128*P*L/(27*pi*d**3)"})


def test_a_stress_needs_a_section():
    assert "needs the section" in refusal(SPAN, find=["max stress"])


@pytest.mark.parametrize(
    ("structure", "degree"),
    [
        (PORTAL | {"properties": {"A": 0.01}}, 6),
        (PORTAL | {"supports": {"A D": "pin"}}, 5),
        (PORTAL | {"hinges": ["B"]}, 4),
        (PORTAL | {"properties": {"BC": "rigid"}}, 1),
        ({"beam": {"A": 0, "D": 2, "B": 4, "C": 9}, "supports": {"A": "fixed", "B C": "roller"}}, 2),
        ({"beam": {"A": 0, "B": 4}, "supports": {"A B": "fixed"}}, 0),
        (PANEL, 5),
    ],
)
def test_kinematic_degree(structure, degree):
    assert values(structure, find=["kinematic degree"]) == {"kinematic degree": degree}


@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution", "consistent-deformation"])
def test_end_moments_and_displacements(method):
    solution = solve(
        PORTAL | {"loads": [{"force": [10, 0], "at": "B"}]}, find=["end moments", "displacements"], method=method
    )
    wanted = {"M(AB@A)": -12, "M(BC@B)": 8, "M(BC@C)": -8, "M(CD@D)": 12, "rot(C)": "-8/(E*I)", "dx(C)": "128/(3*E*I)"}
    assert_answers(solution, wanted)


@pytest.mark.parametrize(
    ("keys", "reaction"),
    [
        ({"units": "kip, in", "beam": {"A": 0, "B": "1 1/2 in"}}, 9),
        ({"beam": {"A": 0, "B": "2½"}}, 15),
        ({"properties": {"all": {"EI": "constant"}}}, 36),
    ],
)
def test_spellings_that_work(keys, reaction):
    assert values(SPAN | keys, find=["Ry(A)"]) == {"Ry(A)": reaction}


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({"supports": {"A": "pin", "B": {"type": "rocker", "angle": 30}}}, "`normal: 120`"),
        ({"find": ["M_AB"]}, "`M(AB@A)`"),
        ({"find": ["A_y"]}, "`Ry(A)`"),
        ({"find": ["collapse load"]}, "Plastic collapse is not covered"),
        ({"properties": {"all": {"Mp": 200}}}, "Plastic collapse is not covered"),
        ({"method": "plastic analysis"}, "Plastic collapse is not covered"),
        ({"properties": {"all": {"GJ": 200}}}, "rigid frames in space are not covered"),
    ],
)
def test_spellings_that_are_answered_with_the_right_one(keys, advice):
    assert advice in refusal(SPAN | keys)


def test_members_nearly_in_line_are_named_joint_by_joint():
    frame = {
        "joints": {"A": [0, 0], "B": [2, 1.155], "C": [4, 2.309]},
        "members": ["A-B-C"],
        "supports": {"A": "fixed"},
    }
    assert "`A-B-C`" in refusal(frame | {"loads": [{"distributed": 2, "over": "AC"}]})


def test_an_area_meant_for_a_tie_does_not_bar_slope_deflection_in_silence():
    frame = PORTAL | {"bars": ["AC"], "properties": {"all": {"A": 0.01}}, "loads": [{"force": [1, 0], "at": "B"}]}
    assert "under the bar’s name" in refusal(frame, method="slope-deflection")
