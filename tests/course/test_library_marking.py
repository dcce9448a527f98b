"""Marking on every kind of problem in the library. The solutions are those that other tests have already made."""

from support.library import PROBLEMS, each, keys_of, solution_of

from stepsolve.algebra import assuming
from stepsolve.course.exercise import Exercise
from stepsolve.course.key import key_of
from stepsolve.course.marking.marker import mark
from stepsolve.course.scheme import Scheme
from stepsolve.steps.terms import Stated
from stepsolve.typeset.linear import unicode_text
from stepsolve.typeset.setter import Setter


@each(PROBLEMS)
def test_a_problems_own_answers_are_correct(path):
    typed = {name: own if isinstance(own, str) else "; ".join(own) for name, own in keys_of(path)["answers"].items()}
    marking = mark(key_of(Exercise.read(path), list(typed), solution_of(path)._worked), typed, Scheme())
    assert {name: result.message for name, result in marking.results.items() if result.verdict != "correct"} == {}


@each(PROBLEMS)
def test_whatever_a_page_or_a_key_prints_is_correct(path):
    key = key_of(Exercise.read(path), (), solution_of(path)._worked)
    setter, lines = Setter.of(key.worked.style), {}
    with assuming(key.worked.problem.assumptions):
        for name, question in key.questions.items():
            answer, source = question.answer, question.answer.source
            # The closing list, the line of the working or its table, and a key or feedback.
            printed = [answer.wording * (not question.is_function), question.shown(answer.value)]
            printed += [(Stated(source),)] if source and source.fixed == answer.value else []
            # Spaces make a heading of its own for each.
            lines |= {name + " " * n: unicode_text(own, setter) for n, own in enumerate(printed) if own}
    results = mark(key, lines, Scheme()).results
    assert {result.given: result.message for result in results.values() if result.verdict != "correct"} == {}
