"""Stresses, the allowable load and the lightest section, on a 3-4-5 bracket: AB carries −4W/3 and BC 5W/3."""

import math

import pytest
from support.library import ROOT, solution_of
from support.solving import data, page, refusal, solve, values

BRACKET = {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [0, 3]},
    "bars": ["AB", "BC"],
    "supports": {"A": "pin", "C": "pin"},
}
SECTIONS = {"big": {"circle": "60 mm"}, "thin": {"circle": "22 mm"}, "flat": {"rectangle": ["10 mm", "200 mm"]}}


def bracket(*sizes, **keys):
    made = {"all": {"E": "200 GPa", "A": "500 mm^2", "I": "1e5 mm^4"}}
    return {**BRACKET, "loads": [{"force": size, "at": "B"} for size in sizes], "properties": made, **keys}


def test_stress():
    assert values(bracket(30, find=["stress"])) == {"stress(AB)": -80_000, "stress(BC)": 100_000}


@pytest.mark.parametrize(
    ("loads", "limits", "most", "governing"),
    [
        (["W"], {"tension": 50, "compression": 60}, 30, ["BC"]),
        (["W"], {"tension": 50, "compression": 40}, 30, ["AB", "BC"]),
        (["W", 10], {"compression": 40}, 20, ["AB"]),
        (["2W"], {"stress": "100 MPa"}, 15, ["BC"]),
        (["W"], {"stress": "100 MPa", "buckling": 2}, 0.75 * math.pi**2 * 20 / 16 / 2, ["AB"]),
    ],
)
def test_allowable_load(loads, limits, most, governing):
    answers = data(solve(bracket(*loads, limits=limits, find=["allowable W", "allowable W in kg"])))["answers"]
    assert answers["allowable W"]["value"] == pytest.approx(most)
    assert answers["allowable W"]["governing"] == governing
    assert answers["allowable W in kg"]["value"] == pytest.approx(most * 1000 / 9.80665)


def test_capacities_are_worked_before_they_are_used():
    text = page(bracket("W", limits={"stress": "100 MPa", "buckling": 2}, find=["allowable W"]))
    assert "AB compression 500 4 50 6.169" in text
    assert "It is that of AB, by buckling." in text


def test_the_lightest_tube():
    answer = data(solution_of(ROOT / "problems" / "trusses" / "lightest-tube-for-a-strut.yaml"))["answers"][
        "lightest(AB)"
    ]
    assert answer["value"] == "T3"
    assert answer["required_I"] == pytest.approx(0.001455, rel=1e-3)
    assert answer["stress"] == pytest.approx(-20_500, rel=1e-3)


def test_a_flat_bar_buckles_about_its_weak_axis():
    problem = bracket(30, limits={"stress": "150 MPa"}, sections=SECTIONS, find=["lightest(AB)", "lightest(BC)"])
    assert values(problem) == {"lightest(AB)": "big", "lightest(BC)": "thin"}


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        (bracket("W", find=["allowable W"]), "needs bars and their limits"),
        (bracket(5, limits={"tension": 9}, find=["allowable W"]), "left as a symbol"),
        (bracket("W", 90, limits={"tension": 50}, find=["allowable W"]), "no value of W will do"),
        (bracket("W", limits={"stress": "9 MPa"}, properties={"E": 1}), "needs the area"),
        (bracket("W", limits={"buckling": 2}, joints={"A": [0, 0], "B": ["a", 0], "C": [0, "a"]}), "length of AB"),
        (bracket(30, find=["lightest(AB)"]), "list the sections"),
        (bracket(30, sections=SECTIONS, find=["lightest(BC)"]), "needs a limit on stress"),
        (bracket(900, sections=SECTIONS, find=["lightest(AB)"]), "none of the sections will do"),
        (bracket(30, sections=SECTIONS, limits={"compression": 5}, find=["lightest(AB)"]), "past its limit"),
    ],
)
def test_refusals(problem, cause):
    assert cause in refusal(problem)
