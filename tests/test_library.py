"""Every problem in the library gives its own `answers`, by working that is true."""

from support.library import PROBLEMS, each, keys_of, solution_of
from support.solving import assert_answers, assert_equations_hold


@each(PROBLEMS)
def test_answers_and_working(path):
    keys, solution = keys_of(path), solution_of(path)
    assume = keys.get("assume", ())
    assert_answers(solution, keys["answers"], assume)
    assert_equations_hold(solution, assume)
    assert keys.get("method") in (None, *(step.method for step in solution.steps))
