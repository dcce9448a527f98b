"""Half and quarter structures give what the stiffness method gives for the whole, with fewer unknowns."""

import random

import pytest
from support.library import IS_SWEEP
from support.solving import assert_answers, page, solve, values

from stepsolve.verify.audit import audit

METHODS = ["slope-deflection", "moment-distribution", "consistent-deformation", "least-work"]
BOX = {"joints": {"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]}, "supports": {"A": "pin", "D": "roller"}}
PORTAL = BOX | {"members": ["A-B-C-D"], "supports": {"A": "fixed", "D": "fixed"}}
RING = {
    "joints": {"A": [0, "-R"], "B": ["R", 0], "C": [0, "R"], "D": ["-R", 0]},
    "members": ["AB", "BC", "CD", "DA"],
    "arcs": {name: {"centre": [0, 0], "turn": "ccw"} for name in ("AB", "BC", "CD", "DA")},
    "supports": {"A": "pin", "C": {"type": "roller", "normal": "right"}},
    "loads": [{"force": "P", "at": "C"}],
}


def mirrored_frame(rng):
    """B and C are images, as are A and D. Its loads are symmetric, antisymmetric, or from one side."""
    height, span, foot = rng.randint(3, 5), rng.choice([4, 6, 8]), rng.choice(["pin", "fixed"])
    joints, members = {"A": [0, 0], "B": [0, height], "C": [span, height], "D": [span, 0]}, ["AB", "DC"]
    supports = {"A": foot, "D": foot}
    shape = rng.choice(["portal", "gable", "storeys", "bays", "box"])
    if shape in ("gable", "bays"):
        joints["E"], members = [span / 2, height + (shape == "gable") * span * 3 / 8], [*members, "BE", "EC"]
    else:
        members.append("BC")
    if shape == "bays":
        joints["F"], supports["F"], members = [span / 2, 0], rng.choice(["pin", "fixed"]), [*members, "FE"]
    elif shape == "storeys":
        joints, members = joints | {"E": [0, height + 3], "F": [span, height + 3]}, [*members, "B-E-F-C"]
    elif shape == "box":
        supports, members = BOX["supports"], [*members, "AD"]
    sign, size = rng.choice([1, -1]), rng.randint(2, 20)
    pairs = [
        [{"couple": size, "at": "B"}, {"couple": -size * sign, "at": "C"}],
        [
            {"distributed": size, "over": "AB", "direction": "right"},
            {"distributed": size * sign, "over": "DC", "direction": "left"},
        ],
        [{"distributed": size, "from": "B", "to": "C"}]
        if sign > 0 and shape != "gable"
        else [{"force": size, "at": "B", "direction": "right"}],
    ]
    loads = [load for pair in rng.sample(pairs, rng.randint(1, 2)) for load in pair]
    return {"joints": joints, "members": members, "supports": supports, "loads": loads}


@pytest.mark.parametrize("seed", range(240 if IS_SWEEP else 16))
def test_a_half_gives_the_forces_of_the_whole(seed):
    problem = mirrored_frame(random.Random(seed)) | {"find": ["reactions", "M(AB@B)", "M(DC@C)", "V(DC@1)", "N(DC@1)"]}
    solution = solve(problem, method=METHODS[seed % 4])
    found = {key: answer.value for key, answer in solution.answers.items()}
    assert found == pytest.approx(values(problem, method="stiffness"), abs=1e-9)
    assert audit(solution._worked) == []


def test_a_doubly_symmetric_box_has_one_unknown():
    loads = [{"distributed": 20, "over": "BC"}, {"distributed": 20, "over": "DA", "direction": "up"}]
    solution = solve(BOX | {"members": ["A-B-C-D-A"], "loads": loads, "find": ["M(B)"]})
    # −(wL²/12) L/(L + h), from the corner's two stiffnesses.
    assert_answers(solution, {"M(B)": -20 * 16 / 12 * 4 / 7})
    assert "one quarter" in str(solution) and "together" not in str(solution)


def test_a_ring_is_worked_on_a_quarter():
    solution = solve(RING, find=["M(C)", "M(B)", "dy(C)"])
    wanted = {"M(C)": "-P*R/pi", "M(B)": "P*R*(1/2 - 1/pi)", "dy(C)": "-P*R**3*(pi/4 - 2/pi)/(E*I)"}
    assert_answers(solution, wanted)
    assert "one quarter" in str(solution) and "together" not in str(solution)


def test_a_symmetric_beam_has_a_modified_stiffness_and_no_sway_stage():
    written = page(PORTAL | {"loads": [{"distributed": 10, "over": "BC"}]}, method="moment-distribution")
    assert "2EI/4" in written and "prop" not in written and "By symmetry, D_x" in written


def test_a_side_load_is_antisymmetric_only_if_the_beam_does_not_stretch():
    problem = PORTAL | {"loads": [{"force": 10, "at": "B", "direction": "right"}], "find": ["reactions"]}
    assert "antisymmetric" in page(problem)
    assert "symmetr" not in page(problem | {"properties": {"all": {"EI": 100, "EA": 500}}})


def test_a_frame_that_its_loads_do_not_bend_does_not_move():
    loads = [{"force": 7, "at": "B"}, {"force": -21, "at": "C"}]
    assert values(BOX | {"members": ["A-B-C-D-A"], "loads": loads}, find="rot(B)") == {"rot(B)": 0}


def test_least_work_differentiates_the_energy():
    problem = PORTAL | {"supports": {"A": "pin", "D": "pin"}, "loads": [{"distributed": "w", "over": "BC"}]}
    solution = solve(problem, method="least-work", find="Rx(A)")
    # wL²/(4h(2k + 3)), with k = h/L.
    assert_answers(solution, {"Rx(A)": "w*16/(4*3*(2*3/4 + 3))"})
    assert "∂U/∂D_x" in str(solution) and "Δ_10" not in str(solution)
