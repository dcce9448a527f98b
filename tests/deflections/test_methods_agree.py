"""Every method that applies gives the very same answers, and they are those of an independent solver."""

import random
import re

import pytest
from support.library import each, in_topic, keys_of, solution_of
from support.random_structures import frame, hinged_beam
from support.solving import solve, values
from support.stiffness import analyse

import stepsolve

FOR_BEAMS = ["double-integration", "macaulay", "moment-area", "conjugate-beam"]
FOR_ALL = ["unit-load", "castigliano"]


def by_real_work(keys, requests):
    """The requests that strain energy accepts."""
    for request in requests if len(keys["loads"]) == 1 else ():
        try:
            yield request, solve(keys | {"find": [f"{request} by strain-energy"]}).answers[request].exact
        except stepsolve.ProblemError as refusal:
            assert "real work" in str(refusal)


@each(in_topic("beam-deflection", "energy", "truss-deflection"))
def test_all_methods_give_identical_answers(path):
    """The library's own test compares the file's method with the answers in the file."""
    keys = dict(keys_of(path))
    requests = [key for key in keys.pop("answers") if re.search(r"\b(d[xyz]|rot)\b", key)]
    expected = {request: solution_of(path).answers[request].exact for request in requests}
    for method in FOR_ALL + FOR_BEAMS * ("beam" in keys):
        if method != keys.get("method"):
            answers = solve(keys | {"find": [f"{request} by {method}" for request in requests]}).answers
            assert {request: answers[request].exact for request in requests} == expected, method
    assert dict(by_real_work(keys, requests)).items() <= expected.items()


@pytest.mark.parametrize("method", FOR_BEAMS + FOR_ALL)
def test_a_hinged_stepped_beam_on_a_sinking_support(method):
    rng = random.Random(method)
    beam = hinged_beam(rng)
    beam["properties"] = {"all": {"EI": 9000}, rng.choice(beam["members"]): {"EI": 13500}}
    beam["loads"].append({"settlement": 0.01, "at": rng.choice(list(beam["supports"]))})
    find, reference = ["dy(C)", "rot(E)"], analyse(beam)
    assert values(beam | {"find": find, "method": method}) == pytest.approx({key: reference[key] for key in find})


@pytest.mark.parametrize("method", FOR_ALL)
def test_a_frame_that_stretches(method):
    problem = frame(random.Random(method)) | {"properties": {"all": {"EI": 9000, "EA": 50000}}}
    expected = {"dx(D)": analyse(problem)["dx(D)"]}
    assert values(problem | {"find": list(expected), "method": method}) == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(6))
def test_maxwells_reciprocal_theorem(seed):
    """A unit load at one place moves another as far as a unit load at that one moves the first."""
    rng, is_beam = random.Random(seed), seed < 4
    problem = (hinged_beam if is_beam else frame)(rng)
    problem["properties"] = {"all": {"EI": 3, "EA": 700}, problem["members"][1]: {"EI": 5}}
    free = [joint for joint in problem["joints"] if joint not in (*problem["supports"], *problem["hinges"])]
    free += [f"{problem['members'][2]}@0.5", f"{problem['members'][3]}@0.75"]
    freedoms = list(zip(("dy", "rot" if seed % 2 or is_beam else "dx"), rng.sample(free, 2), strict=True))

    def moved(along, under):
        load = {"dx": {"force": [1, 0]}, "dy": {"force": [0, 1]}, "rot": {"moment": 1}}[under[0]] | {"at": under[1]}
        request, method = "{}({})".format(*along), (FOR_BEAMS + FOR_ALL)[seed]
        return solve(problem | {"loads": [load], "find": [request], "method": method}).answers[request].exact

    assert moved(*freedoms) == moved(*reversed(freedoms)) != "0"
