"""Every method gives the same exact answers, and an independent solver agrees with them."""

import random
from itertools import pairwise

import pytest
from support.solving import solve
from support.stiffness import analyse

FOR_FRAMES = ("consistent-deformation", "slope-deflection", "moment-distribution", "stiffness")
FOR_BEAMS = (*FOR_FRAMES, "three-moment", "fixed-end-moments")
FOR_TRUSSES = ("consistent-deformation", "stiffness")


def either_way(rng, pairs):
    return ["-".join(pair[:: rng.choice([1, -1])]) for pair in pairs]


def beam(rng, kind):
    x, joints = 0, {}
    for name in "ABCD":
        joints[name], x = [x, 0], x + rng.randint(4, 12) / 2
    supports, hinges = [
        ({"A": "fixed", "B": "roller", "C": "roller"}, []),
        ({"A": "pin", "B": "roller", "C": "roller", "D": "roller"}, []),
        ({"A": "fixed", "C": "roller", "D": "fixed"}, ["B"]),
        ({"A": "pin", "B": {"type": "spring", "k": 900}, "D": "fixed"}, []),
    ][kind]
    members = [f"{left}-{right}" for left, right in pairwise(joints)]
    loads = [
        {"force": [0, -rng.randint(1, 30)], "at": rng.choice("BCD")},
        {"moment": rng.randint(1, 30), "at": "C"},
        {"distributed": [rng.randint(0, 6), 7], "over": rng.choice(members)},
        {"settlement": rng.randint(1, 9) / 1000, "at": "A"},
    ]
    properties = {"all": {"EI": 20000}, rng.choice(members): {"EI": 30000}}
    shape = {"joints": joints, "members": members, "supports": supports, "hinges": hinges}
    return shape | {"properties": properties, "loads": loads}


def frame(rng, kind):
    span, height = rng.randint(4, 8), 4
    joints = {"A": [rng.choice([0, -3]), 0], "B": [0, height], "C": [span, height], "D": [span, rng.randint(0, 1)]}
    feet, extra, bars = [
        (("fixed", "fixed"), [], []),
        (("pin", "fixed"), [], []),
        (("pin", "roller"), ["DA"], []),
        (("pin", "pin"), [], ["A-C"]),
    ][kind]
    members = either_way(rng, ["AB", "BC", "CD", *extra])
    joints["D"][1] *= not extra
    loads = [
        {"force": [rng.randint(1, 9), -rng.randint(1, 20)], "at": "B"},
        {"distributed": rng.randint(1, 9), "over": members[1]},
        {"moment": rng.randint(1, 20), "at": "C"},
    ]
    properties = {"all": {"EI": 20000}} | {bar: {"EA": 50000} for bar in bars}
    shape = {"joints": joints, "members": members, "bars": bars, "supports": dict(zip("AD", feet, strict=True))}
    return shape | {"properties": properties, "loads": loads}


def truss(rng, kind):
    width, height = rng.randint(2, 4), rng.randint(2, 4)
    joints = {name: [width * (index % 3), height * (index // 3)] for index, name in enumerate("ABCDFG")}
    bars = either_way(rng, ["AB", "BC", "DF", "FG", "AD", "BF", "CG", "AF", "BD", "BG"])
    loads = [
        {"force": [rng.randint(1, 9), -rng.randint(1, 30)], "at": rng.choice("BDF")},
        {"misfit": rng.randint(1, 3) / 1000, "over": rng.choice(bars)},
    ]
    properties = {"all": {"EA": 100000}, rng.choice(bars): {"EA": 250000}}
    supports = {"A": "pin", "C": ["pin", "roller"][kind]}
    return {"joints": joints, "bars": bars, "supports": supports, "properties": properties, "loads": loads}


@pytest.mark.parametrize(
    ("make", "methods", "seed"),
    [
        pytest.param(make, methods, seed, id=f"{make.__name__}-{seed}")
        for make, methods, seeds in (
            (beam, FOR_BEAMS, range(4)),
            (frame, FOR_FRAMES, range(4)),
            (truss, FOR_TRUSSES, range(2)),
        )
        for seed in seeds
    ],
)
def test_methods_agree_with_a_stiffness_solver(make, methods, seed):
    rng = random.Random(seed)
    problem = make(rng, seed)
    expected = analyse(problem)
    inside = [key for key in expected if key.startswith("N(" if make is truss else "M(") and "@C" not in key]
    keys = [
        *(key for key in expected if key.startswith("R")),
        rng.choice(inside),
        "dx(B)" if make is frame else "dy(B)",
    ]
    # Fixed-end moments carry on by slope-deflection, so one beam is enough for them.
    methods = [method for method in methods if method != "fixed-end-moments" or not seed]
    solutions = [solve(problem | {"find": keys, "method": method}) for method in methods]
    for method, solution in zip(methods, solutions, strict=True):
        found = {key: solution.answers[key].value for key in keys}
        assert found == pytest.approx({key: expected[key] for key in keys}, rel=1e-7, abs=1e-9), method
        assert any(step.method == method for step in solution.steps)
    if make is beam:
        assert len({tuple(solution.answers[key].exact for key in keys) for solution in solutions}) == 1


def test_a_truss_with_four_redundants_and_five_roots():
    places = [0, 1, 3, 6, 10]
    joints = {f"L{n}": [x, 0] for n, x in enumerate(places)} | {
        f"U{n}": [x, 1 + (n == 4)] for n, x in enumerate(places)
    }
    bars = [f"L{n}-U{n}" for n in range(5)]
    bars += [f"{a}{n}-{b}{n + 1}" for n in range(4) for a, b in ("LL", "UU", "LU", "UL")]
    loads = [{"force": [0, -10], "at": "L2"}]
    problem = {"joints": joints, "bars": bars, "supports": {"L0": "pin", "L4": "roller"}, "loads": loads}
    expected, answers = analyse(problem), solve(problem | {"find": [f"N({bar})" for bar in bars]}).answers
    assert [answer.value for answer in answers.values()] == pytest.approx([expected[key] for key in answers])
