"""Problems asked backwards."""

import math
import random

import pytest
from support.solving import assert_answers, page, refusal, solve, values

OVERHANG = {
    "beam": {"A": 0, "B": 6, "C": 8},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"distributed": 10, "over": "AB"}, {"force": "P", "at": "C"}],
}
SPAN = {"beam": {"A": 0, "B": 6}, "supports": {"A": "pin", "B": "roller"}, "loads": [{"distributed": 12}]}
PROPPED = SPAN | {"supports": {"A": "fixed", "B": "roller"}}


def test_other_requests_use_the_value_and_a_root_is_dropped_with_its_reason():
    problem, load = OVERHANG | {"given": ["max M = -M(B)"]}, 270 - 180 * math.sqrt(2)
    found = values(problem, find=["P", "Ry(A)", "max M"])
    assert found == pytest.approx({"P": load, "Ry(A)": 30 - load / 3, "max M": 2 * load})
    assert "P = 525 kN is dropped" in page(problem, find=["P"])


def test_diagrams_are_drawn_once_with_the_value():
    solution = solve(OVERHANG | {"given": ["max M = -M(B)"]}, find=["P", "diagrams"])
    assert "P" not in solution.answers["M(x)"].exact.replace("Piecewise", "")
    assert str(solution).count("Diagrams.") == 1


def test_several_roots_are_all_given():
    problem = OVERHANG | {"given": ["abs(Ry(A)) = 10"]}
    assert sorted(values(problem, find=["P"])["P"]) == [60, 120]


@pytest.mark.parametrize(
    ("properties", "condition", "unknown", "value"),
    [
        ({}, "max abs dy = 20 mm", "EI", 5 * 12 * 6**4 / 384 / 0.02),
        ({"I": "50e6 mm^4"}, "max deflection <= 6/300", "E", 5 * 12 * 6**4 / 384 / 0.02 / 50e-6),
        ({"rectangle": ["150 mm", "h"]}, "max stress = 10 MPa", "h", math.sqrt(6 * 54 / 0.15 / 1e4)),
        (
            {"E": "10 GPa", "circle": "d"},
            "rot(B) = 0.5 deg",
            "d",
            (108 / math.radians(0.5) / 1e7 * 64 / math.pi) ** 0.25,
        ),
    ],
)
def test_a_section_for_a_limit(properties, condition, unknown, value):
    found = values(SPAN | {"properties": {"all": properties}, "given": [condition]}, find=[unknown])
    assert found[unknown] == pytest.approx(value)


def test_two_symbols_together():
    loads = [{"force": "P", "at": 2}, {"force": "Q", "at": 4}]
    found = values(SPAN | {"loads": loads, "given": ["Ry(A) = 10", "Ry(B) = 14"]}, find=["P", "Q"])
    assert found == {"P": 6, "Q": 18}


def test_a_stiffness_of_an_indeterminate_beam():
    beam = SPAN | {"supports": {"A": "fixed", "B": {"type": "spring", "k": "k"}}, "properties": {"EI": 7200}}
    # Δ₁₀ = 0.27 and δ₁₁ = 0.01, so a reaction of 18 leaves the spring 0.09 to give.
    assert values(beam | {"given": ["Ry(B) = 18"]}, find=["k"]) == pytest.approx({"k": 200})


@pytest.mark.parametrize("seed", range(6))
def test_the_value_put_back_meets_the_condition(seed):
    rng = random.Random(seed)
    span, reach, share = rng.randint(5, 9), rng.randint(1, 3), rng.randint(1, 3)
    beam = OVERHANG | {"beam": {"A": 0, "B": span, "C": span + reach}}
    load = values(beam | {"given": [f"max M = -{share} M(B)"]}, find=["P"])["P"]
    found = values(beam, find=["max M", "M(B)"], let={"P": load})
    assert found["max M"] == pytest.approx(-share * found["M(B)"])


@pytest.mark.parametrize(
    ("condition", "reaction"),
    [("M(2) = 0", 24), ("Ry(A) = Ry(B)", 36), ("M(A) = -36", 30), ("Rm(A) = 36", 30), ("V(4) = 0", 24)],
)
def test_a_condition_takes_the_place_of_compatibility(condition, reaction):
    assert_answers(solve(PROPPED | {"given": [condition]}, find=["reactions", "diagrams"]), {"Ry(B)": reaction})


def test_diagonals_that_share_the_shear():
    panel = {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]},
        "bars": ["A-B-C-D-A", "AC", "BD"],
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"force": [20, -9], "at": "D"}],
    }
    assert_answers(solve(panel | {"given": ["N(AC) = -N(BD)"]}, find=["forces"]), {"N(AC)": 12.5, "N(DA)": -1.5})


def test_unlike_moments_on_a_symmetric_beam():
    beam = SPAN | {"supports": {"A B": "fixed"}, "given": ["M(A) = -30", "M(B) = -42"]}
    assert_answers(solve(beam, find=["reactions", "diagrams"]), {"Ry(A)": 34, "Ry(B)": 38})


@pytest.mark.parametrize(
    ("problem", "find", "cause"),
    [
        (OVERHANG | {"given": ["Ry(A) = 40"]}, ["P"], "other direction"),
        (OVERHANG | {"given": ["Ry(A) = 4", "Ry(B) = 9"]}, ["P"], "one condition for each symbol"),
        (OVERHANG | {"given": ["Ry(A) = 4 mm"]}, ["P"], "different kinds"),
        (OVERHANG | {"given": ["P = 4"]}, ["P"], "use `let`"),
        (SPAN | {"given": ["Ry(A) = 4"]}, ["reactions"], "needs a symbol to find"),
        (PROPPED | {"given": ["M(B) = 0"]}, ["reactions"], "do not fix the redundants"),
        (PROPPED | {"given": ["M(A) = 0"]}, ["dy(3)"], "needs compatibility"),
    ],
)
def test_refusals(problem, find, cause):
    assert cause in refusal(problem, find=find)
