"""Which version of each problem a script is marked against."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from stepsolve.course.exercise import Exercise
from stepsolve.course.key import key_of
from stepsolve.course.marking.headings import Paper
from stepsolve.course.marking.responses import Response, fields_of, fitting, quiz_parts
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
    def __init__(self, issuer: Issuer, papers: Sequence[Paper], rows: int, pool: Pool) -> None:
        self._issuer, self._papers, self._pool = issuer, papers, pool
        # A student's ID typed in the wrong column must not set thousands of variants solving.
        self._most = len(issuer.issue.students) if issuer.is_recorded else min(MOST_ROWS, 500 + rows)
        self._banks: dict[int, list[list[Part]]] = {}

    def of(self, script: Script, index: int) -> tuple[Exercise, Dealer | None]:
        """The problem with the student's values, or else with what will draw them."""
        issuer, exercise = self._issuer, self._issuer.assignment.problems[index]
        if not varies(exercise):
            return exercise, None
        if not issuer.issue.numbered:
            recorded = issuer.issue.dealt_to(script.student)
            return (exercise.with_let(recorded[index].let), None) if recorded else (exercise, issuer.dealer(index))
        if script.responses:
            return self._numbered(self._dealt_by_quiz(script.responses[index], index), index), None
        typed = canonical(script.variant or "")
        if not (typed.isdecimal() and len(typed) < 9 and 0 < int(typed) <= self._most):
            raise ProblemError(f"{quoted(script.variant or '')} is not the number of a variant")
        return self._numbered(int(typed), index), None

    def _numbered(self, number: int, index: int) -> Exercise:
        issue = self._issuer.issue
        if str(number) not in issue.students:
            self._issuer.deal(students_of(number), self._pool)
        return issue.assignment.problems[index].with_let(issue.students[str(number)][1][index].let)

    def _dealt_by_quiz(self, response: Response, index: int) -> int:
        """From the question's text, or Moodle's own right answer; or else the one variant that the response fits."""
        if response.variant and response.variant <= self._most:
            return response.variant
        if not any(fields_of(response.given).values()):
            return 1
        if index not in self._banks:
            paper, count = self._papers[index], self._most if self._issuer.is_recorded else _QUIZ_VARIANTS
            self._numbered(count, index)
            exercises = [self._numbered(number, index) for number in range(1, count + 1)]
            self._banks[index] = self._pool.map("Solving", partial(_parts, paper.scheme, paper.order), exercises)
        bank = self._banks[index]
        fits = [fitting(parts, response.right or response.given) for parts in bank]
        # Among many variants, one number will fit the wrong one by chance.
        least = 1 if len(bank) <= 10 or len(bank[0]) == 1 else 2
        if len(bank) == 1 or (max(fits) >= least and fits.count(max(fits)) == 1):
            return fits.index(max(fits)) + 1
        raise ProblemError(
            "the response does not show which variant was dealt. Download it again with the question text or the "
            "right answer shown, or give the --roster if the students had handouts"
        )


def _parts(scheme: Scheme, order: Sequence[str], exercise: Exercise) -> list[Part]:
    return quiz_parts(key_of(exercise, list(scheme.shares)), scheme, order)
