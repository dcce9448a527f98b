"""Masses, weights and inertia."""

import random

import pytest
from support.solving import assert_answers, refusal, solve, values

POST = {"joints": {"A": [0, 0], "B": [0, 3]}, "members": ["AB"], "supports": {"A": "fixed"}}
ARM = {"beam": {"A": 0, "B": 4}, "supports": {"A": "fixed"}}


@pytest.mark.parametrize(
    ("keys", "mass", "weight"),
    [
        ({}, "2 t", 19.62),
        ({"units": "N, mm"}, "50kg", 490.5),
        ({"units": "lb, ft"}, "2 slug", 64.4),
        ({"units": "kip, ft"}, "500 lb", 0.5),
        ({"gravity": "10 m/s²"}, "200 kg", 2),
    ],
)
def test_weights(keys, mass, weight):
    found = values(ARM | keys | {"loads": [{"mass": mass, "at": "B"}]}, find=["Ry(A)"])
    assert found["Ry(A)"] == pytest.approx(weight)


def test_a_mass_in_symbols():
    assert_answers(solve(ARM | {"loads": [{"mass": "m", "at": "B"}]}, find=["Rm(A)"]), {"Rm(A)": "4*m*g"})


def test_a_post_on_a_braking_wagon():
    loads = [{"mass": "100 kg", "at": "B"}, {"mass": "20 kg/m", "over": "AB"}, {"force": 1, "at": "B"}]
    found = values(POST | {"loads": loads, "acceleration": [-5, 0]}, find=["reactions"])
    assert found == pytest.approx({"Rx(A)": -0.8, "Ry(A)": 1 + 1.5696, "Rm(A)": 1.5 + 0.45})


def test_a_load_factor_leaves_forces_alone():
    loads = [{"weight": 2, "over": "AB"}, {"force": 5, "at": "B", "direction": "up"}]
    assert values(ARM | {"loads": loads, "load_factor": 3}, find=["Ry(A)"]) == {"Ry(A)": 19}


def test_a_free_bar_pushed_at_one_end():
    bar = {"beam": {"A": 0, "B": "L"}, "acceleration": "free"}
    loads = [{"mass": "m", "over": "AB"}, {"force": "P", "at": "A", "direction": "up"}]
    wanted = {"ay": "P/(m*L) - g", "angular acceleration": "-6*P/(m*L**2)", "max M": "4*P*L/27"}
    assert_answers(solve(bar | {"loads": loads}, find=["acceleration", "max M"]), wanted)


@pytest.mark.parametrize("seed", range(4))
def test_a_body_that_only_falls_is_unstressed(seed):
    rng = random.Random(seed)
    joints = {"A": [0, 0], "B": [rng.randint(2, 5), 0], "C": [rng.randint(1, 6), rng.randint(2, 4)]}
    loads = [{"mass": f"{rng.randint(5, 50)} kg", "at": joint} for joint in joints]
    truss = {"joints": joints, "bars": ["A-B-C-A"], "loads": loads, "acceleration": "free"}
    found = values(truss, find=["acceleration", "forces"])
    assert found.pop("ay") == pytest.approx(-9.81) and not any(found.values())


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"loads": [{"force": "20 kg", "at": "B"}]}, "{mass: 20 kg, at: B}"),
        ({"loads": [{"mass": 20, "at": "B"}]}, "in kg"),
        ({"loads": [{"force": 2, "at": "B"}], "acceleration": [0, 1]}, "nothing here has a mass"),
        ({"loads": [{"mass": "2 kg", "at": "B"}], "acceleration": 3}, "needs its direction"),
        ({"loads": [{"mass": "2 kg", "at": "B"}], "acceleration": "free"}, "no supports"),
    ],
)
def test_refusals(keys, cause):
    assert cause in refusal(ARM | keys)
