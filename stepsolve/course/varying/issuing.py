"""Variants for a whole class, no two alike."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from functools import partial

from stepsolve.api import Answer, Solution, Source
from stepsolve.course.exercise import Exercise
from stepsolve.course.pool import Pool, Progress
from stepsolve.course.sheets.cells import MOST_ROWS
from stepsolve.course.sheets.register import Roster, Student, canonical, read_roster
from stepsolve.course.varying.vetting import Dealer
from stepsolve.errors import ProblemError

_MOST_REDRAWS = 40


@dataclass(frozen=True)
class Variant:
    """One student's version of a problem, solved and vetted."""

    student: str
    """The ID from the roster, or the variant's number, counting from 1."""
    name: str
    let: Mapping[str, str]
    """The values drawn, as they would be typed."""
    answers: Mapping[str, Answer]
    _exercise: Exercise = field(repr=False, compare=False)

    def solution(self) -> Solution:
        return Solution(self._exercise.worked())


def variants(
    problem: Source,
    *,
    count: int | None = None,
    roster: Roster | None = None,
    seed: str | int | None = None,
    style: Source | None = None,
    id_column: str | None = None,
    encoding: str | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Variant]:
    """`count` numbered variants, or one for each student of `roster`: a CSV or xlsx file, or a list of IDs.

    A student's variant depends on the problem, the seed and the ID, and on nothing else.
    """
    students = students_of(count, roster, id_column, encoding)
    if not students:
        raise ProblemError("say who the variants are for: give a count or a roster")
    dealer = Dealer.of(Exercise.read(problem, style), seed)
    return issue(dealer, students, count is not None, Pool(executor, progress))


def students_of(count: int | None, roster: Roster | None, id_column: str | None, encoding: str | None) -> list[Student]:
    if count is not None and roster is not None:
        raise ProblemError("give a count or a roster, not both")
    if count is not None and not 1 <= count <= MOST_ROWS:
        raise ProblemError(f"the count must be within the limits 1 to {MOST_ROWS}")
    if roster is not None:
        return read_roster(roster, id_column, encoding)
    return [Student(str(number)) for number in range(1, (count or 0) + 1)]


def issue(dealer: Dealer, students: Sequence[Student], numbered: bool, pool: Pool) -> list[Variant]:
    """A numbered variant that repeats an earlier one draws again, which no later one can affect.

    Students cannot be treated so, since who repeats whom depends on the roster. The file must name who draws again.
    """
    dealt = pool.map("Drawing", partial(_variant, dealer), students)
    if not dealer.plan.distinct:
        return dealt
    holders: dict[tuple[str, ...], str] = {}
    for variant in dealt if not numbered else ():
        holders.setdefault(_fingerprint(variant), variant.student)
    clashes: list[tuple[str, str]] = []
    for index, student in enumerate(students):
        redraws = dealer.plan.redraws.get(canonical(student.id), 0)
        while (twin := holders.setdefault(_fingerprint(dealt[index]), student.id)) != student.id:
            clashes.append((student.id, twin))
            if (redraws := redraws + 1) > _MOST_REDRAWS:
                raise _refusal(
                    dealer,
                    f"only about {len(holders)} variants have different answers, and {len(students)} are needed. "
                    "Widen the ranges, vary more values, or allow repeats with `distinct: false`",
                )
            dealt[index] = _variant(dealer, student, redraws)
    if clashes and not numbered:
        raise _refusal(dealer, _clash_advice(dealer, clashes))
    return dealt


def _variant(dealer: Dealer, student: Student, redraws: int | None = None) -> Variant:
    exercise, worked = dealer.deal(student.id, redraws)
    return Variant(student.id, student.name, exercise.let, Solution(worked).answers, exercise)


def _fingerprint(variant: Variant) -> tuple[str, ...]:
    """Other numbers with the same answers are no defence against copying."""
    return tuple(answer.exact for answer in variant.answers.values())


def _refusal(dealer: Dealer, cause: str) -> ProblemError:
    return ProblemError(cause, dealer.exercise.top["variants"].line, dealer.exercise.file)


def _clash_advice(dealer: Dealer, clashes: Sequence[tuple[str, str]]) -> str:
    again = [student for student, times in dealer.plan.redraws.items() for _ in range(times)]
    listed = json.dumps([*again, *(student for student, _ in clashes)], ensure_ascii=False)
    return (
        f"{clashes[0][0]} and {clashes[0][1]} drew variants with the same answers. "
        f"Put `redraw: {listed}` under `variants`: it changes no other student's numbers. "
        f"If {clashes[0][0]} already has a handout, name {clashes[0][1]} there instead"
    )
