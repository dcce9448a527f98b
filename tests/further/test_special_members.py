"""Rigid members, rotational springs, varying sections and uneven heat, against closed forms and plain models."""

import copy
import random

import pytest
from support.featured import FEATURES, featured
from support.library import IS_SWEEP
from support.solving import assert_answers, page, refusal, solve, values

import stepsolve
from stepsolve.model.methods import DISPLACEMENT_METHODS

EXACT_METHODS = [
    "consistent-deformation",
    "least-work",
    "three-moment",
    "slope-deflection",
    "moment-distribution",
    "stiffness",
]
SPAN = {"beam": {"A": 0, "B": "L"}, "supports": {"A": "fixed", "B": "roller"}}
HEAT = {"properties": {"all": {"alpha": "a", "depth": "h"}}, "loads": [{"temperature": {"top": "-T", "bottom": "T"}}]}
PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": ["A-B-C-D"],
    "supports": {"A D": "fixed"},
    "loads": [{"force": [24, 0], "at": "B"}],
}


@pytest.mark.parametrize("method", [own for own in EXACT_METHODS if own != "least-work"])
def test_a_gradient_on_a_propped_beam(method):
    assert_answers(solve(SPAN | HEAT, find=["M(A)"], method=method), {"M(A)": "-3*E*I*a*T/h"})


@pytest.mark.parametrize("method", ["unit-load", "castigliano", "double-integration", "moment-area", "conjugate-beam"])
def test_a_gradient_curls_a_cantilever(method):
    cantilever = SPAN | HEAT | {"supports": {"A": "fixed"}}
    assert_answers(solve(cantilever, find=["dy(B)"], method=method), {"dy(B)": "a*T*L**2/h"})


def test_the_top_is_on_the_walker_s_left():
    reversed_ = SPAN | HEAT | {"loads": [{"temperature": {"top": "T", "bottom": "-T"}, "over": "BA"}]}
    assert_answers(solve(reversed_, find=["M(A)"]), {"M(A)": "-3*E*I*a*T/h"})


@pytest.mark.parametrize("method", EXACT_METHODS)
def test_a_partly_fixed_end(method):
    beam = SPAN | {"supports": {"A": {"type": "pin", "k_rot": "k"}, "B": "roller"}, "loads": [{"distributed": "w"}]}
    assert_answers(solve(beam, find=["Rm(A)"], method=method), {"Rm(A)": "w*L**2/8/(1 + 3*E*I/(k*L))"})


@pytest.mark.parametrize("method", [own for own in EXACT_METHODS if own != "three-moment"])
def test_a_rigid_girder(method):
    solution = solve(PORTAL | {"properties": {"BC": "rigid"}}, find=["reactions", "dx(B)"], method=method)
    assert_answers(solution, {"Rm(A)": 24, "Ry(D)": 8, "dx(B)": "64/(E*I)"})


@pytest.mark.parametrize("word", ["rigid", "inf", "Infinite", "∞"])
def test_the_spellings_of_rigid(word):
    assert values(PORTAL | {"properties": {"BC": {"EI": word}}}, find=["Rm(A)"]) == {"Rm(A)": 24}


def test_rigid_parts_that_lock_are_refused():
    beam = {"beam": {"A": 0, "B": 3, "C": 6}, "supports": {"A": "pin", "B C": "roller"}, "loads": [{"distributed": 2}]}
    assert "held more than statics needs" in refusal(beam | {"properties": {"all": {"EI": "rigid"}}})


def test_a_rigid_beam_on_three_springs():
    springs = {"A B C": {"type": "spring", "k": 100}}
    beam = {"beam": {"A": 0, "B": 2, "C": 4}, "supports": springs, "properties": {"EI": "rigid"}}
    found = values(beam | {"loads": [{"force": 12, "at": 3}]}, find=["reactions", "dy(C)"])
    assert found == pytest.approx({"Ry(A)": 1, "Ry(B)": 4, "Ry(C)": 7, "dy(C)": -0.07})


@pytest.mark.parametrize("method", ["unit-load", "castigliano", "double-integration", "strain-energy"])
def test_a_taper_that_needs_a_logarithm(method):
    beam = {"beam": {"A": 0, "B": "L"}, "supports": {"B": "fixed"}, "loads": [{"force": "P", "at": "A"}]}
    solution = solve(beam | {"properties": {"AB": {"I": "I0 (1 + x/L)"}}}, find=["dy(A)"], method=method)
    assert_answers(solution, {"dy(A)": "-P*L**3*(log(2) - 1/2)/(E*I0)"})


def test_x_runs_from_the_joint_named_first_and_on_through_others():
    beam = {"beam": {"A": 0, "C": "L/2", "B": "L"}, "supports": {"A": "fixed"}, "loads": [{"force": "P", "at": "B"}]}
    solution = solve(beam | {"properties": {"BA": {"I": "I0 x/L"}}}, find=["dy(B)"])
    assert_answers(solution, {"dy(B)": "-P*L**3/(2*E*I0)"})


def test_heat_that_varies_along_a_cantilever():
    beam = SPAN | {"supports": {"A": "fixed"}, "properties": {"alpha": "a"}, "loads": [{"temperature": "T x/L"}]}
    assert_answers(solve(beam, find=["dx(B)", "dx(L/2)"]), {"dx(B)": "a*T*L/2", "dx(L/2)": "a*T*L/8"})


def test_a_joint_s_spring_opens_by_its_moment():
    beam = {"beam": {"A": 0, "B": 2, "C": 4}, "supports": {"A": "fixed"}, "hinges": [{"at": "B", "k_rot": 4000}]}
    found = values(beam | {"properties": {"EI": 8000}, "loads": [{"force": 10, "at": "C"}]}, find=["rot(B)"])
    assert found == pytest.approx({"rot(B-)": -0.0075, "rot(B+)": -0.0125})


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"properties": {"AB": {"I": "I0 (1 - 2x/L)"}}}, "must stay above zero"),
        ({"properties": {"AB": {"I": "I0 x/L"}}}, "becomes infinite"),
        ({"supports": {"A": {"type": "fixed", "k_rot": 5}}}, "not fixed"),
        ({"hinges": [{"at": "A", "k_rot": 5}]}, "give the support a `k_rot`"),
        ({"properties": {"alpha": 1}, "loads": [{"temperature": {"top": 1, "bottom": 2}}]}, "depth"),
        (HEAT | {"method": "macaulay", "find": ["rot(B)"]}, "cannot take a temperature gradient"),
    ],
)
def test_refusals(keys, cause):
    assert cause in refusal(SPAN | {"loads": [{"distributed": "w"}]} | keys)


def test_the_question_gives_every_datum():
    text = page(
        PORTAL
        | {"supports": {"A": {"type": "pin", "k_rot": "2 MN m/rad"}, "D": "fixed"}}
        | {"properties": {"all": {"EI": 9000}, "BC": "rigid"}},
        find=["Rm(A)"],
    )
    assert "2000 kN·m/rad" in text and "BC is rigid" in text


def _in_plain_members(problem):
    """A very stiff member for a rigid one, and a short, soft stub for a support's spring."""
    plain = copy.deepcopy(problem)
    for made in plain["properties"].values():
        made["EI"] = 12000 * 10**7 if made["EI"] == "rigid" else made["EI"]
    if "beam" in plain:
        plain["members"] = ["-".join(plain["beam"])]
        plain["joints"] = {name: [x, 0] for name, x in plain.pop("beam").items()}
        plain["loads"] = [
            own | {"at": f"A{list(problem['beam'])[-1]}@{own['at']}"} if "at" in own else own for own in plain["loads"]
        ]
    for joint, support in list(plain["supports"].items()):
        if isinstance(support, dict):
            # A stub of length 1 whose far end slides but cannot turn resists with EI per radian.
            x, y = plain["joints"][joint]
            plain["joints"][f"{joint}1"] = [x, y - 1]
            plain["members"].append(f"{joint}-{joint}1")
            plain["properties"][f"{joint}-{joint}1"] = {"EI": support["k_rot"]}
            plain["supports"] |= {joint: support["type"], f"{joint}1": {"fix": ["m"]}}
    return plain


@pytest.mark.parametrize("seed", range(40 if IS_SWEEP else 6))
def test_they_are_the_limit_of_plain_members(seed):
    problem = featured(random.Random(seed), ["rigid", "support_spring"][seed % 2])
    find = [f"Ry({joint})" for joint in problem["supports"]]
    try:
        found = values(problem, find=find)
    except stepsolve.ProblemError as error:
        assert "held more than statics needs" in str(error)
        return
    assert found == pytest.approx(values(_in_plain_members(problem), find=find, method="stiffness"), abs=1e-3)


@pytest.mark.parametrize("seed", range(120 if IS_SWEEP else 12))
def test_every_method_that_takes_a_structure_agrees(seed):
    """Each result is also confirmed by the witness, which would raise an InternalError."""
    rng = random.Random(seed)
    problem = featured(rng, list(FEATURES)[seed % len(FEATURES)])
    find, found = ["Ry(A)", "rot(AB@B)"], []
    for method in (None, rng.choice(EXACT_METHODS), rng.choice(DISPLACEMENT_METHODS)):
        try:
            found.append(values(problem, find=find, method=method))
        except stepsolve.ProblemError as error:
            assert method or "held more than statics needs" in str(error)
    assert all(own == pytest.approx(found[0], abs=1e-12) for own in found)
