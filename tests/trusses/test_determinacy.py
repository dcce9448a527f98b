"""Degrees, verdicts and the reasons given for them."""

import random
from itertools import combinations

import numpy as np
import pytest
from support.solving import data, page, refusal, solve, values

PORTAL = "joints: {A: [0, 0], B: [0, 4], C: [3, 4], D: [6, 4], E: [6, 0]}\nmembers: [A-B-C-D-E]\n"
BEAM = "beam: {A: 0, B: 3, C: 6, D: 9}\n"
SQUARE = "joints: {A: [0, 0], B: [3, 0], C: [3, 3], D: [0, 3]}\n"
SIX = (
    "joints: {A: [0, 0], B: [0, 3.5], C: [3, 6.5], D: [6, 3.5], E: [6, 0], F: [3, 3]}\nsupports: {A: pin, E: roller}\n"
)


@pytest.mark.parametrize(
    ("problem", "degree", "is_stable", "reason"),
    [
        (BEAM + "supports: {A: roller, B: roller, D: roller}", 1, False, "reactions are all parallel"),
        (BEAM + "supports: {A: pin, D: {type: roller, normal: right}}", 1, False, "pass through A"),
        (BEAM + "supports: {A: pin, D: pin}\nhinges: [B]", 1, False, "in line with the hinge at B"),
        (BEAM + "supports: {A: pin, C: roller, D: roller}\nhinges: [B]", 0, True, "brace each other at B"),
        (BEAM + "supports: {A: fixed, D: roller}\nhinges: [B]", 0, True, "BD is then held fast by the hinge at B and"),
        (PORTAL + "supports: {A: pin, E: pin}\nhinges: [B, D]", 0, False, "BD moves without turning"),
        (PORTAL + "supports: {A: fixed, E: fixed}", 3, True, "stop both sliding and turning"),
        (PORTAL + "supports: {A: pin, E: roller}\nhinges: [C]\nbars: [AE]", 0, True, "are independent"),
        (SQUARE + "bars: [A-B-C-D-A]\nsupports: {A: pin, B: pin}", 1, False, "has no diagonal"),
        (SQUARE + "bars: [A-B-C-D-A, AC, BD]\nsupports: {A: pin, B: pin}", 2, True, "i_int = i − i_ext = 2 − 1 = 1"),
        (SQUARE + "bars: [B-C-D-A, AC]\nsupports: {A: pin, B: pin}", 0, True, "grows from its pinned supports"),
        (SIX + "bars: [A-B-C-A, D-E-F-D, AE, CD, BF]", 0, True, "a compound truss"),
        (SIX + "bars: [A-B-C-D-E-F-A, CF, EB, AD]", 0, True, "a complex truss"),
    ],
)
def test_verdicts(problem, degree, is_stable, reason):
    assert values(problem) == {"degree": degree, "stable": is_stable}
    assert reason in page(problem)


def test_a_space_frame_is_only_counted():
    frame = """
    joints: {A: [0, 0, 0], B: [0, 3, 0], C: [4, 3, 2], D: [4, 0, 2]}
    members: [A-B-C-D]
    supports: {A: fixed, D: fixed}
    """
    assert values(frame, find=["degree"]) == {"degree": 6}
    assert "only counted" in refusal(frame, find=["stable"])


@pytest.mark.parametrize("seed", range(24))
def test_random_trusses_agree_with_the_rank_in_floats(seed):
    chance, size = random.Random(seed), 2 + seed % 2
    joints = dict(zip("ABCDEF", chance.sample(list(np.ndindex(*[3] * size)), 6), strict=True))
    ring = [*zip("ABCDE", "BCDEF", strict=True), ("A", "F")]
    others = [pair for pair in combinations(joints, 2) if pair not in ring]
    bars = ring + chance.sample(others, chance.randint(2, 4) + 3 * (size - 2))
    held = {"A": "xy", "B": "y"} if size == 2 else {"A": "xyz", "B": "yz", "C": "y"}
    columns = [{a: np.subtract(joints[b], joints[a]), b: np.subtract(joints[a], joints[b])} for a, b in bars]
    columns += [{joint: np.eye(size)["xyz".index(axis)]} for joint, axes in held.items() for axis in axes]
    rank = np.linalg.matrix_rank([np.concatenate([c.get(j, np.zeros(size)) for j in joints]) for c in columns])
    problem = {
        "joints": {joint: list(map(int, point)) for joint, point in joints.items()},
        "bars": [a + b for a, b in bars],
        "supports": {joint: {"fix": list(axes)} for joint, axes in held.items()},
    }
    answers = data(solve(problem))["answers"]
    assert answers["degree"]["value"] == len(columns) - rank
    assert answers["stable"]["mechanisms"] == 6 * size - rank
