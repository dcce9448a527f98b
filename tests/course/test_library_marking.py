"""Marking on every kind of problem in the library. The solutions are those that other tests have already made."""

from support.library import PROBLEMS, each, keys_of, solution_of

from stepsolve.course.exercise import Exercise
from stepsolve.course.key import key_of
from stepsolve.course.marking.marker import mark
from stepsolve.course.scheme import Scheme


@each(PROBLEMS)
def test_a_problems_own_answers_are_correct(path):
    typed = {name: own if isinstance(own, str) else "; ".join(own) for name, own in keys_of(path)["answers"].items()}
    marking = mark(key_of(Exercise.read(path), list(typed), solution_of(path)._worked), typed, Scheme())
    assert {name: result.message for name, result in marking.results.items() if result.verdict != "correct"} == {}
