"""Random beams and frames, against the stiffness method and against what must hold of any solution."""

import random

import pytest
from support.random_structures import frame, hinged_beam
from support.solving import assert_equations_hold, solve, values
from support.stiffness import analyse


def forces_of(problem):
    return {key: value for key, value in analyse(problem).items() if key[0] in "RNVM"}


@pytest.mark.parametrize("make", [hinged_beam, frame])
@pytest.mark.parametrize("seed", range(15))
def test_forces_agree_with_the_stiffness_method(make, seed):
    problem = make(random.Random(seed))
    expected = forces_of(problem)
    find = [*expected, *(["diagrams"] if seed % 3 == 0 else [])]
    solution = solve(problem, find=find, method="areas" if seed % 2 else "sections")
    assert {key: solution.answers[key].value for key in expected} == pytest.approx(expected, abs=1e-6)
    assert any(step.kind == "check" for step in solution.steps)
    if seed < 4:
        assert_equations_hold(solution)


@pytest.mark.parametrize("seed", range(8))
def test_methods_give_identical_extremes(seed):
    problem = hinged_beam(random.Random(seed))
    find = ["max M", "min M", "x of max M", "max abs V", "zeros of M"]
    first, *others = (values(problem, find=find, method=method) for method in ("sections", "areas", "superposition"))
    assert others == [first, first]


@pytest.mark.parametrize("seed", range(8))
def test_no_end_moment_passes_the_extremes(seed):
    problem = frame(random.Random(seed))
    moments = [value for key, value in forces_of(problem).items() if key[0] == "M"]
    found = values(problem, find=["max M", "min M"])
    assert found["min M"] - 1e-6 <= min(moments) <= max(moments) <= found["max M"] + 1e-6
