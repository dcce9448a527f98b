"""Every method agrees with a NumPy solution of the joint equations, on trusses that no one chose."""

import math
import random

import numpy as np
import pytest
from support.solving import assert_equations_hold, solve

PLANE_METHODS = (None, "joints", "sections", "tension-coefficients", "substitute-members")


def reference(problem):
    """The bar forces and reactions, or None if the truss is a mechanism or nearly one."""
    joints, size = problem["joints"], len(problem["joints"]["A"])
    columns = {}
    for bar in problem["bars"]:
        way = np.subtract(joints[bar[1]], joints[bar[0]])
        columns[f"N({bar})"] = {bar[0]: way / np.linalg.norm(way), bar[1]: -way / np.linalg.norm(way)}
    for joint, support in problem["supports"].items():
        columns |= {f"R{axis}({joint})": {joint: np.eye(size)["xyz".index(axis)]} for axis in support["fix"]}
    matrix = np.array([np.concatenate([c.get(j, np.zeros(size)) for j in joints]) for c in columns.values()]).T
    loads = {load["at"]: load["force"] for load in problem["loads"]}
    if np.linalg.cond(matrix) > 300:
        return None
    sides = -np.concatenate([loads.get(joint, np.zeros(size)) for joint in joints])
    return dict(zip(columns, np.linalg.solve(matrix, sides), strict=True))


def grown(chance, size):
    """Each new joint hangs on `size` bars, or on one more in place of an old bar, which can make a complex truss."""
    names = "ABCDEFGH"[: chance.randint(size + 2, 7)]
    spots = chance.sample(list(np.ndindex(*[7, 4, 4][:size])), len(names))
    on_wall = chance.random() < 0.3
    bars = [] if on_wall else ["AB"] if size == 2 else ["AB", "AC", "BC"]
    for count, joint in enumerate(names[size:], size):
        ends = chance.sample(names[:count], size)
        if count > size + 1 and chance.random() < 0.4:
            old = bars.pop(chance.randrange(len(bars)))
            ends = [*old, *chance.sample([other for other in names[:count] if other not in old], size - 1)]
        bars += [chance.choice((end + joint, joint + end)) for end in ends]
    held = ["xyz"[:size]] * size if on_wall else ["xy", chance.choice("xyy")] if size == 2 else ["xyz", "yz", "y"]
    loaded = chance.sample(names, 2)
    return {
        "joints": {name: [int(part) for part in spot] for name, spot in zip(names, spots, strict=True)},
        "bars": bars,
        "supports": {joint: {"fix": list(axes)} for joint, axes in zip(names, held, strict=False)},
        "loads": [{"at": at, "force": [chance.choice((0, 6)), -chance.randint(1, 30), 4][:size]} for at in loaded],
    }


def random_truss(seed, size):
    chance = random.Random(seed)
    while (expected := reference(problem := grown(chance, size))) is None:
        pass
    return problem, expected, chance


def assert_agrees(problem, expected, find, method):
    solution = solve(problem, find=find, method=method)
    found = {key: answer.value for key, answer in solution.answers.items()}
    wanted = expected if "forces" in find else {key: expected[key] for key in find}
    assert found == pytest.approx(wanted, abs=1e-8)
    return solution


@pytest.mark.parametrize("seed", range(15))
def test_all_forces_in_the_plane(seed):
    problem, expected, _ = random_truss(seed, 2)
    solution = assert_agrees(problem, expected, ["reactions", "forces"], PLANE_METHODS[seed % 5])
    assert any(step.kind == "check" for step in solution.steps)


@pytest.mark.parametrize("seed", range(100, 112))
def test_a_few_bars_in_the_plane(seed):
    problem, expected, chance = random_truss(seed, 2)
    find = [f"N({bar})" for bar in chance.sample(problem["bars"], 1 + seed % 2)]
    assert_equations_hold(assert_agrees(problem, expected, find, PLANE_METHODS[seed % 3]))


@pytest.mark.parametrize("seed", range(6))
def test_all_forces_in_space(seed):
    problem, expected, _ = random_truss(seed, 3)
    solution = assert_agrees(problem, expected, ["reactions", "forces"], (None, "tension-coefficients")[seed % 2])
    assert any(step.kind == "check" for step in solution.steps)


@pytest.mark.parametrize(("figures", "method"), [(10, "joints"), (12, "sections"), (17, "joints")])
def test_a_rafter_typed_almost_straight(figures, method):
    slope = math.tan(math.radians(35))
    low, high = (float(f"{x * slope:.{figures}g}") for x in (2.5, 5))
    roof = {
        "joints": {"A": [0, 0], "B": [2.5, 6e-17], "C": [5, 0], "E": [10, 0], "F": [2.5, low], "G": [5, high]},
        "bars": ["A-B-C-E", "A-F-G-E", "BF", "CG", "FC"],
        "supports": {"A": "pin", "E": "roller"},
        "loads": [{"force": 10, "at": "G"}],
    }
    answers = solve(roof, find=["forces"], method=method).answers
    assert answers["N(FG)"].value == pytest.approx(-5 / math.sin(math.radians(35)))
    assert answers["N(FC)"].value == pytest.approx(0, abs=1e-6)
    assert answers["N(BF)"].value == 0


def test_half_the_bars_of_a_small_truss_come_from_one_cut():
    jib = {
        "joints": {"A": [0, 0], "B": [0, 2], "C": [3, 2], "D": [3, 3.5], "E": [6, 4]},
        "bars": ["AC", "BC", "BD", "CD", "CE", "DE"],
        "supports": {"A": "pin", "B": "pin"},
        "loads": {"force": 15, "at": "E"},
    }
    solution = solve(jib, find=["N(BD)", "N(BC)", "N(AC)"])
    assert {step.method for step in solution.steps if step.solves} == {"sections"}
    assert solution.answers["N(BD)"].value == pytest.approx(15 * math.sqrt(5))
