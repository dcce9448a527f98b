"""A symbolic answer is what the numerical solution gives, at sizes spread over twelve orders of magnitude."""

import random

import pytest
from support.library import IS_SWEEP
from support.solving import solve, values
from support.symbolic import at_sizes, random_problem, sizes

import stepsolve

SEEDS = range(200 if IS_SWEEP else 20)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_symbolic_answer_holds_at_every_size(seed):
    problem, chance = random_problem(seed), random.Random(seed)
    try:
        answers = solve(problem).answers
    except stepsolve.ProblemError as error:
        assert seed >= 20, "each of the first twenty has an answer"
        assert "`let`" in str(error) or "numbers" in str(error)
        return
    for _ in range(3):
        let = sizes(chance, problem)
        for key, value in values(problem, let={name: str(size) for name, size in let.items()}).items():
            assert at_sizes(answers[key].exact, let) == pytest.approx(value, rel=1e-8, abs=0), (problem, let)
