"""Which version of each problem a script is marked against."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from stepsolve.course.exercise import Exercise
from stepsolve.course.key import key_of
from stepsolve.course.marking.headings import Paper
from stepsolve.course.marking.responses import fields_of, fitting, quiz_parts
from stepsolve.course.marking.scripts import Script
from stepsolve.course.pool import Pool
from stepsolve.course.quizzes.parts import Part
from stepsolve.course.scheme import Scheme
from stepsolve.course.sheets.cells import MOST_ROWS
from stepsolve.course.sheets.register import canonical
from stepsolve.course.varying.issuing import Issuer, students_of
from stepsolve.course.varying.plan import varies
from stepsolve.course.varying.vetting import Dealer
from stepsolve.errors import ProblemError
from stepsolve.reading.words import quoted

_QUIZ_VARIANTS = 30
"""How many are tried, for a quiz that left no record."""


class Versions:
    def __init__(self, issuer: Issuer, named: Issuer | None, papers: Sequence[Paper], rows: int, pool: Pool) -> None:
        """`named` has the students' own variants, where `issuer` may have numbered ones."""
        self._issuer, self._named, self._papers, self._pool = issuer, named, papers, pool
        self._dealt = len(issuer.issue.students) if issuer.is_recorded else _QUIZ_VARIANTS
        # A student's ID typed in the wrong column must not set thousands of variants solving.
        self._most = max(self._dealt, min(MOST_ROWS, 500 + rows))
        self._banks: dict[int, list[list[Part]]] = {}

    def of(self, script: Script, index: int) -> tuple[Exercise, Dealer | None]:
        """The problem with the student's values, or else with what will draw them."""
        issuer, exercise = self._issuer, self._issuer.assignment.problems[index]
        if not varies(exercise):
            return exercise, None
        if not issuer.issue.numbered:
            return _own(issuer, script, index)
        if script.responses:
            return self._in_quiz(script, index), None
        typed = canonical(script.variant or "")
        if not (typed.isdecimal() and len(typed) < 9 and 0 < int(typed) <= self._most):
            raise ProblemError(f"{quoted(script.variant or '')} is not the number of a variant")
        return self._numbered(int(typed), index), None

    def _numbered(self, number: int, index: int) -> Exercise:
        issue = self._issuer.issue
        if str(number) not in issue.students:
            self._issuer.deal(students_of(number), self._pool)
        return issue.assignment.problems[index].with_let(issue.students[str(number)][1][index].let)

    def _in_quiz(self, script: Script, index: int) -> Exercise:
        """From the question's text, or Moodle's own right answer; or else the one variant that the response fits."""
        response, paper = script.responses[index], self._papers[index]
        if response.variant and response.variant <= self._most:
            return self._numbered(response.variant, index)
        if not any(fields_of(response.right or response.given).values()):
            return self._numbered(1, index)
        if index not in self._banks:
            self._numbered(self._dealt, index)
            exercises = [self._numbered(number, index) for number in range(1, self._dealt + 1)]
            self._banks[index] = self._pool.map("Solving", partial(_parts, paper.scheme, paper.order), exercises)
        bank, shown = self._banks[index], response.right or response.given
        fits = [fitting(parts, shown) for parts in bank]
        if self._named and self._named.assignment.names == self._issuer.assignment.names:
            # The quiz may only have gathered the answers to a handout.
            exercise, dealer = _own(self._named, script, index)
            exercise = dealer.deal(script.student.id)[0] if dealer else exercise
            if fitting(_parts(paper.scheme, paper.order, exercise), shown) > max(fits):
                return exercise
        # Among many variants, one number will fit the wrong one by chance.
        least = 1 if len(bank) <= 10 or len(bank[0]) == 1 else 2
        if len(bank) == 1 or (max(fits) >= least and fits.count(max(fits)) == 1):
            return self._numbered(fits.index(max(fits)) + 1, index)
        raise ProblemError(
            "the response does not show which variant was dealt. Download it again with the question text or the "
            "right answer shown, or give the --roster if the students had handouts"
        )


def _own(issuer: Issuer, script: Script, index: int) -> tuple[Exercise, Dealer | None]:
    exercise, recorded = issuer.assignment.problems[index], issuer.issue.dealt_to(script.student)
    return (exercise.with_let(recorded[index].let), None) if recorded else (exercise, issuer.dealer(index))


def _parts(scheme: Scheme, order: Sequence[str], exercise: Exercise) -> list[Part]:
    return quiz_parts(key_of(exercise, list(scheme.shares)), scheme, order)
