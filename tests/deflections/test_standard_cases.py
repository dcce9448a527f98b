"""Displacements quoted from the table are those that virtual work derives."""

import random

import pytest
from support.library import IS_SWEEP
from support.solving import assert_answers, page, refusal, solve, values

SPAN = {"beam": {"A": 0, "B": "L"}, "supports": {"A": "pin", "B": "roller"}}
CANTILEVER = {"beam": {"A": 0, "B": "L"}, "supports": {"A": "fixed"}}


@pytest.mark.parametrize(
    ("beam", "load", "request_", "formula"),
    [
        (SPAN, {"distributed": "w"}, "dy(L/2)", "-5*w*L**4/(384*E*I)"),
        (SPAN, {"force": "P", "at": "L/2"}, "rot(A)", "-P*L**2/(16*E*I)"),
        (SPAN, {"couple": "C", "at": "B"}, "rot(B)", "C*L/(3*E*I)"),
        (CANTILEVER, {"force": "P", "at": "B"}, "dy(B)", "-P*L**3/(3*E*I)"),
        (CANTILEVER, {"distributed": ["w", 0]}, "dy(B)", "-w*L**4/(30*E*I)"),
    ],
)
def test_the_formulas_that_every_book_has(beam, load, request_, formula):
    assert_answers(solve(beam | {"loads": [load]}, find=request_, method="standard-cases"), {request_: formula})


def random_beam(rng):
    left, span, right = rng.choice([0, 2]), rng.choice([4, 6]), rng.choice([0, 3])
    places = {"P": 0, "A": left, "B": left + span, "Q": left + span + right}
    beam = {joint: x for joint, x in places.items() if joint in "AB" or x not in (left, left + span)}
    supports = rng.choice([{"A": "pin", "B": "roller"}, {"A": "fixed"}, {"B": "fixed"}, {"A": "fixed", "B": "roller"}])
    start, end = sorted(rng.sample(range(places["Q"] + 1), 2))
    options = [
        {"force": rng.randint(-9, 20), "at": start},
        {"couple": rng.randint(1, 9), "at": end},
        {"distributed": rng.randint(1, 9), "from": start, "to": end},
        {"distributed": rng.sample(range(9), 2), "from": "A", "to": "B"},
    ]
    find = [f"{kind}({rng.randint(0, places['Q'])})" for kind in ("dy", "rot")]
    return {
        "beam": beam,
        "supports": supports,
        "loads": rng.sample(options, 2),
        "find": find,
        "properties": {"all": {"EI": 500}},
    }


@pytest.mark.parametrize("seed", range(300 if IS_SWEEP else 20))
def test_the_table_agrees_with_double_integration(seed):
    problem = random_beam(random.Random(seed))
    assert values(problem, method="standard-cases") == pytest.approx(values(problem, method="double-integration"))


def test_consistent_deformation_quotes_the_table_and_derives_it_only_in_full():
    problem = CANTILEVER | {"supports": {"A": "fixed", "B": "roller"}, "loads": [{"distributed": "w"}]}
    options = {"method": "consistent-deformation", "find": "Ry(B)"}
    standard = page(problem, **options).split("check")[0]
    assert "Δ_10 = −wL⁴/8EI" in standard and "∫" not in standard
    assert "∫" in page(problem, detail="full", **options).split("check")[0]


def test_a_stepped_beam_is_not_in_the_table():
    stepped = SPAN | {
        "beam": {"A": 0, "C": 2, "B": 4},
        "properties": {"AC": {"I": "2I"}},
        "loads": [{"distributed": 3}],
    }
    assert "uniform beam" in refusal(stepped, find="dy(C) by standard-cases")


def test_no_check_opens_the_derivation_of_a_quoted_case():
    loads = [{"distributed": 10, "over": "AB"}, {"force": 15, "at": "C"}]
    problem = {"beam": {"A": 0, "B": 6, "C": 8}, "supports": {"A": "pin", "B": "roller"}, "loads": loads}
    assert "∫" not in page(problem, find="dy(C) by standard-cases")
