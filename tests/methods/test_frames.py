"""Kani's method and the column analogy against a stiffness solver, and the approximate methods against their rules."""

import random
from contextlib import suppress
from itertools import pairwise

import pytest
from support.featured import featured
from support.library import IS_SWEEP
from support.solving import data, page, refusal, solve, values
from support.stiffness import analyse

from stepsolve import ProblemError
from stepsolve.steps.records import Table
from stepsolve.verify.audit import audit

SEEDS = range(60 if IS_SWEEP else 6)
PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": ["A-B", "B-C", "C-D"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"force": [20, 0], "at": "B"}],
}


def building(rng):
    """Joints are named by their column line and floor, as A0 and B2."""
    xs, ys = [0], [0]
    for _ in range(rng.randint(1, 3)):
        xs.append(xs[-1] + rng.randint(4, 8))
    for _ in range(rng.randint(1, 2)):
        ys.append(ys[-1] + rng.randint(3, 5))
    lines = [list("ABCD"[: len(xs)])] * 2 + [list("ABCD"[rng.randint(0, len(xs) - 2) : len(xs)])]
    joints = {f"{a}{n}": [xs["ABCD".index(a)], y] for n, y in enumerate(ys) for a in lines[n]}
    columns = [f"{a}{n - 1}-{a}{n}" for n in range(1, len(ys)) for a in lines[n]]
    beams = [f"{a}{n}-{b}{n}" for n in range(1, len(ys)) for a, b in pairwise(lines[n])]
    loads = [{"force": [rng.randint(5, 30), 0], "at": f"{lines[n][0]}{n}"} for n in range(1, len(ys))]
    supports = dict.fromkeys((f"{a}0" for a in lines[0]), rng.choice(["fixed", "pin"]))
    return {"joints": joints, "members": columns + beams, "supports": supports, "loads": loads}, columns, beams


def with_stiffnesses(rng, problem):
    own = {member: {"EI": rng.choice([2000, 3000])} for member in rng.sample(problem["members"], 2)}
    return {**problem, "properties": {"all": {"EI": 1000}, **own}}


def assert_end_moments(problem, method):
    keys = [f"M({member}@{joint})" for member in problem["members"] for joint in member.split("-")]
    solution, wanted = solve(problem, method=method, find=keys), analyse(problem)
    assert {key: solution.answers[key].value for key in keys} == pytest.approx({k: wanted[k] for k in keys}, abs=1e-4)
    assert method in {step.method for step in solution.steps}
    assert not audit(solution._worked)
    return solution


@pytest.mark.parametrize("seed", SEEDS)
def test_kani_on_a_building(seed):
    problem, _, beams = building(rng := random.Random(seed))
    problem["joints"]["A0"][1] -= rng.randint(0, 1)
    problem["supports"]["B0"] = rng.choice(["fixed", "pin"])
    problem["loads"] += [{"distributed": rng.randint(2, 9), "over": rng.choice(beams)}]
    problem["loads"] += [{"moment": 7, "at": "B1"}, {"settlement": 0.01, "at": "B0"}][: seed % 3]
    solution = assert_end_moments(with_stiffnesses(rng, problem), "kani")
    for table in (own for own in solution._worked.steps if isinstance(own, Table) and own.header[0] == ("Cycle",)):
        last, limit = ([float(c[0].replace("−", "-")) for c in row[1:]] for row in (table.rows[-1], table.footer[0]))
        assert last == pytest.approx(limit, abs=1.1 * 10 ** -len(table.rows[-1][1][0].partition(".")[2]))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_column_analogy_on_a_gable(seed):
    rng = random.Random(seed)
    joints = {"A": [0, 0], "B": [0, 4], "C": [4, rng.choice([4, 7])], "D": [8, 4], "E": [8, rng.randint(0, 1)]}
    feet = rng.choice([("fixed", "fixed"), ("fixed", "pin"), ("pin", "pin"), ("roller", "fixed")])
    problem = {
        "joints": joints,
        "members": ["-".join(pair[:: rng.choice([1, -1])]) for pair in pairwise(joints)],
        "supports": dict(zip("AE", feet, strict=True)),
        "hinges": ["C"] if feet == ("fixed", "fixed") and seed % 2 else [],
        "loads": [{"force": [rng.randint(-9, 9), -12], "at": rng.choice("BCD")}, {"moment": 5, "at": "D"}],
    }
    problem["loads"].append({"distributed": rng.choice([6, [0, 9]]), "over": rng.choice(problem["members"][1:3])})
    assert_end_moments(with_stiffnesses(rng, problem), "column-analogy")


@pytest.mark.parametrize("method", ["portal", "cantilever"])
@pytest.mark.parametrize("seed", SEEDS[::2])
def test_approximate_forces_keep_their_assumptions(seed, method):
    problem, columns, beams = building(random.Random(seed))
    ground = [column for column in columns if column[1] == "0"]
    keys = [f"{kind}({own}@{joint})" for own in (*ground, *beams) for joint in own.split("-") for kind in "NVM"]
    solution = solve(problem, method=method, find=keys)
    found, exact = (
        {key: own.value for key, own in solution.answers.items()},
        analyse({**problem, "properties": {"all": {"EI": 1}}}),
    )
    assert all(found[f"M({own}@{own[:2]})"] == pytest.approx(-found[f"M({own}@{own[3:]})"]) for own in beams)
    shears, pulls = ([found[f"{kind}({own}@{own[:2]})"] for own in ground] for kind in "VN")
    assert sum(shears) == pytest.approx(sum(load["force"][0] for load in problem["loads"]))
    if method == "portal":
        assert shears == pytest.approx([shears[0], *[2 * shears[0]] * (len(ground) - 2), shears[0]])
    else:
        xs = [problem["joints"][own[:2]][0] for own in ground]
        assert pulls == pytest.approx([pulls[0] * (1 - x * len(xs) / sum(xs)) for x in xs], abs=1e-9)
    for key, answer in data(solution)["answers"].items():
        assert answer["approximation"] == method
        assert answer["exact_analysis"] == pytest.approx(exact[key], abs=1e-3)
    assert not audit(solution._worked)


def test_an_approximate_answer_says_so():
    # With k = (I/6)/(I/4), the exact foot moment is Ph(1 + 3k)/(2(1 + 6k)) = 24.
    assert "M_A = 20 kN·m ↺ [approx.; exact 24]" in page(PORTAL, method="portal")


def test_areas_weigh_the_columns():
    frame = """
    joints: {A: [0, 0], B: [6, 0], C: [12, 0], D: [0, 4], E: [6, 4], F: [12, 4]}
    members: [A-D-E-F-C, BE]
    supports: {A: pin, B: pin, C: pin}
    properties: {AD: {A: 2A}, BE FC: {A: A}}
    loads: [{force: 99, at: D, direction: right}]
    """
    # The centroid is 4.5 from A, and ΣAd² = 99, so N = 4Ad.
    found = values(frame, method="cantilever", find=["Ry(A)", "Ry(B)", "Ry(C)"])
    assert found == {"Ry(A)": -36, "Ry(B)": 6, "Ry(C)": 30}


@pytest.mark.parametrize(
    ("method", "change", "cause"),
    [
        ("portal", {"loads": [{"distributed": 5, "over": "BC"}]}, "only horizontal forces"),
        ("portal", {"supports": {"A": "fixed", "D": "pin"}}, "all fixed or all pinned"),
        ("cantilever", {"joints": {**PORTAL["joints"], "A": [-1, 0]}}, "upright columns"),
        ("cantilever", {"find": ["dx(B)"]}, "would not give `dx(B)`"),
        ("kani", {"joints": {**PORTAL["joints"], "A": [-1, 0]}}, "upright columns"),
        ("column-analogy", {"supports": {"A": "fixed", "C": "roller", "D": "fixed"}}, "one span"),
    ],
)
def test_objections(method, change, cause):
    assert cause in refusal({**PORTAL, **change}, method=method)


def test_the_displacement_method_is_slope_deflection():
    assert "slope-deflection" in {step.method for step in solve(PORTAL, method="displacement method").steps}


@pytest.mark.parametrize(
    ("method", "feature"), [("column-analogy", "rigid"), ("column-analogy", "taper"), ("kani", "gradient")]
)
def test_rigid_varying_and_heated_members_agree_with_the_force_method(method, feature):
    solved = 0
    for seed in SEEDS:
        problem = {**featured(random.Random(seed), feature), "find": ["reactions"]}
        with suppress(ProblemError):
            found, solved = values(problem, method=method), solved + 1
            assert found == pytest.approx(values(problem, method="consistent-deformation"), abs=1e-7)
    assert solved
