"""Causes of wrong answers, and follow-through. Each wrong number is made by hand, by the slip named."""

import math
import random

import pytest

import stepsolve

SUPPORTS = {"A": "pin", "B": "roller"}
BEAM = {
    "beam": {"A": 0, "B": 6, "C": 8},
    "supports": SUPPORTS,
    "loads": [{"distributed": 10, "over": "AB"}, {"force": 20, "at": "C"}],
    "find": ["reactions", "max M", "M(2)"],
}
TRIANGLE = {
    "beam": {"A": 0, "B": 10},
    "supports": SUPPORTS,
    "loads": [{"distributed": [0, 12], "from": 0, "to": 6}, {"force": 7, "at": 8}],
    "find": ["reactions", "M(3)"],
}


def sloping(direction):
    loads = [{"force": 60, "at": 2, "direction": direction}, {"force": 11, "at": 5}]
    return {"beam": {"A": 0, "B": 8}, "supports": SUPPORTS, "loads": loads, "find": ["reactions"]}


def results(problem, answers):
    return stepsolve.check(problem, answers).results


@pytest.mark.parametrize(
    ("problem", "request_", "typed", "reason", "words"),
    [
        (BEAM, "Ry(B)", -56.7, "sign", "reversed"),
        (BEAM, "Ry(B)", 56700, "unit", "1000 times too large"),
        (BEAM, "Ry(B)", "56.7 N", "unit", "1000 times too small"),
        (BEAM | {"units": "kip, ft"}, "M(2)", 12 * (70 / 3 * 2 - 20), "unit", "feet and inches"),
        (BEAM, "Ry(B)", 23.3, "swapped", "A_y"),
        (BEAM, "Ry(B)", 60 * 3 / 6, "load-omitted", "load of 20 kN at C"),
        (BEAM, "Ry(B)", 20 * 8 / 6, "load-omitted", "distributed load on AB"),
        (BEAM, "Ry(A)", round(60 - 170 / 3, 3), "load-omitted", "the term 20"),
        (TRIANGLE, "Ry(B)", (36 * 2 + 7 * 8) / 10, "centroid", "wrong third"),
        (TRIANGLE, "Ry(B)", (72 * 4 + 7 * 8) / 10, "half", "½"),
        (BEAM, "M(2)", round(70 / 3 * 2 - 10 * 2 * 2, 3), "half", "½"),
        (sloping(240), "Ry(B)", (60 * math.cos(math.pi / 3) * 2 + 55) / 8, "sine-cosine", "sine and cosine"),
        (sloping([3, -4]), "Ry(B)", (36 * 2 + 55) / 8, "sine-cosine", "sine and cosine"),
        (sloping([2, -3]), "Rx(A)", -60 * 3 / math.sqrt(13), "sine-cosine", "sine and cosine"),
        (BEAM, "Ry(A)", 80 - 57, "rounding", "two figures"),
        (BEAM, "M(4.5)", 23.3 * 4.5 - 5 * 4.5**2, "rounding", "part-way"),
        (sloping(240), "Ry(B)", (60 * 0.9 * 2 + 55) / 8, "rounding", "one decimal place"),
    ],
)
def test_a_slip_is_named(problem, request_, typed, reason, words):
    found = results(problem, {request_: typed})[request_]
    assert (found.verdict, found.reason) == ("wrong", reason)
    assert words in found.message


@pytest.mark.parametrize("detail", ["brief", "standard", "full"])
def test_the_step_is_the_one_that_holds_the_slip(detail):
    problem = BEAM | {"style": {"detail": detail}}
    found = results(problem, {"Ry(B)": 30})["Ry(B)"]
    assert list(stepsolve.solve(problem).steps[found.step].solves) == ["B_y"]
    assert "Support reactions" in found.working and "B_y(6)" in found.working


def test_a_number_that_two_slips_give_is_put_down_to_neither():
    # The 9 kN triangle with an arm of 2 m, at the wrong third; or 18 kN, with no ½, at the right one.
    found = results(TRIANGLE, {"M(3)": 23 * 3 - 9 * 2})["M(3)"]
    assert found.reason is None and "More than one slip" in found.message


def test_the_other_answers_decide_between_two_slips():
    # A_y = 12 and B_y = 24. Alone, 24 at A may be a swap, or a resultant of wL for wL/2.
    problem = {"beam": {"A": 0, "B": 6}, "supports": SUPPORTS, "loads": {"distributed": [0, 12]}, "find": "reactions"}
    typed = [{"Ry(A)": 24}, {"Ry(A)": 24, "Ry(B)": 48}, {"Ry(A)": 24, "Ry(B)": 12}]
    assert [results(problem, own)["Ry(A)"].reason for own in typed] == [None, "half", "swapped"]


def test_a_value_given_rightly_elsewhere_is_no_swap():
    assert results(BEAM, {"Ry(A)": 56.7, "Ry(B)": 56.7})["Ry(A)"].reason != "swapped"


def test_no_cause_is_claimed_for_numbers_that_no_slip_gives():
    chance = random.Random(3)
    assert [results(BEAM, {"Ry(B)": chance.uniform(62, 200)})["Ry(B)"].reason for _ in range(8)] == [None] * 8


@pytest.mark.parametrize("method", ["sections", "areas"])
def test_a_right_method_on_a_wrong_number(method):
    # With B_y = 52: A_y = 80 − 52 = 28, M(2) = 28·2 − 20 = 36, and M peaks at 28²/20.
    found = stepsolve.check(BEAM | {"method": method}, {"Ry(B)": 52, "Ry(A)": 28, "M(2)": 36, "max M": 39.2})
    assert [own.reason for own in found.results.values()] == [None, *["follow-through"] * 3]
    assert [own.follows[:1] for own in found.results.values()] == [(), ("Ry(B)",), ("Ry(A)",), ("Ry(A)",)]
    assert (found.marks, found.is_correct) == (3, False)


def test_follow_through_passes_over_answers_that_were_not_given():
    assert results(BEAM, {"Ry(B)": 52, "max M": 39.2})["max M"].follows == ("Ry(B)",)


def test_a_new_mistake_after_a_wrong_number():
    found = results(BEAM, {"Ry(B)": 52, "Ry(A)": 31})["Ry(A)"]
    assert (found.reason, found.follows, found.marks) == (None, (), 0)
    assert "the right method gives 28 kN" in found.message and "new mistake" in found.message
    assert results(BEAM, {"Ry(B)": 52, "Ry(A)": -28})["Ry(A)"].reason == "sign"


def test_the_credit_for_follow_through_can_be_set():
    assert stepsolve.check(BEAM | {"follow_through": "50%"}, {"Ry(B)": 52, "Ry(A)": 28}).marks == 0.5


def test_follow_through_in_symbols():
    problem = {"beam": {"A": 0, "B": "L"}, "supports": SUPPORTS, "loads": {"force": "P", "at": "L/3"}}
    assert results(problem, {"Ry(B)": "P/4", "Ry(A)": "3P/4"})["Ry(A)"].reason == "follow-through"


def test_follow_through_across_a_hinge():
    # The carried span gives C_y = 6. Taken as 5, the hinge passes 7, and the wall holds 7·4.
    problem = {"beam": {"A": 0, "B": 4, "C": 10}, "supports": {"A": "fixed", "C": "roller"}, "hinges": ["B"]}
    problem |= {"loads": {"force": 12, "at": 7}, "find": ["reactions"]}
    assert results(problem, {"Ry(C)": 5, "Ry(A)": 7})["Ry(A)"].follows == ("Ry(C)",)
