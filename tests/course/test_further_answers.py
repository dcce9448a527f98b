"""Answers of the further kinds, as a student would type them."""

import pytest

import stepsolve

CLAMPED = {
    "joints": {"A": [0, 0], "B": [6, 0], "C": [6, -3]},
    "members": ["AB", "BC"],
    "supports": {"A": "fixed", "B": "pin", "C": "fixed"},
    "loads": [{"distributed": 10, "over": "AB"}],
    "method": "slope-deflection",
    "find": ["end moments"],
}


# The fixed-end moments are ±30. B shares its 30 in the ratio 1 : 2, and carries 5 over to A.
@pytest.mark.parametrize(
    ("key", "typed", "verdict"),
    [
        ("M(AB@A)", "35 kNm anticlockwise", "correct"),
        ("M(AB@A)", "35 hogging", "correct"),
        ("M(AB@A)", "35 kNm clockwise", "wrong"),
        ("M(AB@B)", "20 clockwise", "correct"),
        ("M(AB@B)", "-20 kN.m ↻", "correct"),
        ("M(AB@B)", "20 ↺", "wrong"),
    ],
)
def test_an_end_moment_may_be_given_by_the_way_that_it_turns(key, typed, verdict):
    assert stepsolve.check(CLAMPED, {key: typed}).results[key].verdict == verdict


@pytest.mark.parametrize("typed", ["10.19 m/s²", "10.19 m/s^2", "10.19"])
def test_an_acceleration_may_have_its_unit(typed):
    """2 kN lifts 100 kg at 20 − 9.81."""
    free = {
        "beam": {"A": 0, "B": 4},
        "loads": [{"mass": "25 kg/m", "over": "AB"}, {"force": 2, "at": 2, "direction": "up"}],
        "acceleration": "free",
        "find": ["acceleration"],
    }
    (key,) = (key for key, value in stepsolve.solve(free).items() if value)
    assert stepsolve.check(free, {key: typed}).results[key].verdict == "correct"


@pytest.mark.parametrize("wild", [["987654"] * 3, ["1e-9", "3", "1e12"], ["-5e7", "1e30", "0.001"]])
def test_a_wild_answer_is_wrong_and_stops_nothing(wild):
    chain = {
        "cable": {"A": [0, 0], "B": [300, 40]},
        "cable_shape": {"length": 330},
        "loads": [{"distributed": 3, "per": "length"}],
        "find": ["H", "sag", "x of sag"],
    }
    results = stepsolve.check(chain, dict(zip(chain["find"], wild, strict=True))).results
    assert {result.verdict for result in results.values()} == {"wrong"}
