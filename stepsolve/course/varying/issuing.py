"""Variants for a whole class, no two alike, kept in a record."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from stepsolve.api import Answer, Solution, Source
from stepsolve.course.assignment import Assignment, Notify, read_assignment
from stepsolve.course.exercise import Exercise
from stepsolve.course.key import key_of
from stepsolve.course.pool import Pool, Progress
from stepsolve.course.scheme import read_scheme
from stepsolve.course.sheets.cells import MOST_ROWS
from stepsolve.course.sheets.register import Student, canonical
from stepsolve.course.sheets.roster import Roster, read_roster
from stepsolve.course.varying.plan import read_plan, varies
from stepsolve.course.varying.record import Dealt, Issue, read_issues, write_issues
from stepsolve.course.varying.vetting import Dealer
from stepsolve.errors import ProblemError

Record = str | os.PathLike[str] | bool | None
"""The record's file. True keeps it beside the problem or assignment, and False does without one. None is as True,
except that for a problem by itself a new record is begun only if students must be redrawn."""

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
    problem: int = 1
    """Its number in the assignment."""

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
    record: Record = None,
    reissue: bool = False,
    notify: Notify | None = None,
) -> list[Variant]:
    """`count` numbered variants, or one for each student of `roster`: a CSV or xlsx file, or a list of IDs.

    For an assignment, each student has one for each problem in turn. Whoever is on the record keeps their numbers,
    unless `reissue`. Anyone else's depend on the problem, the seed and the ID.
    """
    assignment = read_assignment(problem, style)
    students = students_of(
        count, assignment.roster if count is None and roster is None else roster, id_column, encoding, notify
    )
    issuer = Issuer(assignment, count is not None, seed, record, reissue, notify)
    dealt = issuer.deal(students, Pool(executor, progress))
    issuer.save()
    return [variant for own in dealt for variant in own]


def students_of(
    count: int | None,
    roster: Roster | None = None,
    id_column: str | None = None,
    encoding: str | None = None,
    notify: Notify | None = None,
) -> list[Student]:
    if count is not None and roster is not None:
        raise ProblemError("give a count or a roster, not both")
    if count is not None and not 1 <= count <= MOST_ROWS:
        raise ProblemError(f"the count must be within the limits 1 to {MOST_ROWS}")
    if roster is not None:
        return read_roster(roster, id_column, encoding, notify)
    return [Student(str(number)) for number in range(1, (count or 0) + 1)]


class Issuer:
    """Deals variants, from the record where it has them. Nothing is written until `save`."""

    def __init__(
        self,
        assignment: Assignment,
        numbered: bool,
        seed: str | int | None = None,
        record: Record = None,
        reissue: bool = False,
        notify: Notify | None = None,
    ) -> None:
        self._notify, self._is_named = notify or (lambda sentence: None), not isinstance(record, bool | None)
        usual = None if record is False else assignment.beside("issued.json")
        self.path = usual if record is None or isinstance(record, bool) else Path(record)
        self._issues = read_issues(self.path, assignment) if self.path else []
        self._is_wanted = bool(record or self._issues or not assignment.is_lone)
        self._added = self._redrawn = 0
        self._dealers: dict[int, Dealer] = {}
        seed = None if seed is None else str(seed).strip()
        alike = [issue for issue in self._issues if issue.numbered == numbered]
        self._seeds = [issue.seed for issue in alike]
        found = next((issue for issue in alike if issue.seed == seed), None)
        self._replaced = found if reissue else None
        self.is_recorded = found is not None and not reissue
        self.issue = found if found and not reissue else Issue(numbered, seed, assignment)
        self.assignment, self.present = self.issue.assignment, assignment

    @classmethod
    def on_record(
        cls, assignment: Assignment, numbered: bool, seed: str | int | None, record: Record, notify: Notify | None
    ) -> Issuer:
        """For marking. A seed that was given when issuing need not be given again."""
        issuer = cls(assignment, numbered, seed, record, False, notify)
        if issuer._is_named and not issuer._issues:
            raise ProblemError(f"there is no record at {issuer.path}")
        if issuer.is_recorded or seed is not None or not issuer._seeds:
            return issuer
        if len(issuer._seeds) > 1:
            raise ProblemError(
                f"this was issued with the seeds {', '.join(map(str, issuer._seeds))}. Give one with --seed"
            )
        return cls(assignment, numbered, issuer._seeds[0], record, False, notify)

    def warn_if_edited(self) -> None:
        if self.issue.is_edited and self.path:
            self.issue.is_edited = False
            self._notify(
                f"Warning: the {'problem' if self.assignment.is_lone else 'assignment'} has been edited since it was "
                f"issued on {self.issue.date}. The version in {self.path.name} is used, so nobody's numbers change. "
                "If nothing has been handed out, issue it again with --reissue."
            )

    def dealer(self, index: int) -> Dealer | None:
        """None for a problem that is the same for everyone."""
        exercise = self.assignment.problems[index]
        if index not in self._dealers and varies(exercise):
            seed = self.assignment.seed if self.issue.seed is None else self.issue.seed
            self._dealers[index] = Dealer.of(exercise, seed)
        return self._dealers.get(index)

    def deal(self, students: Sequence[Student], pool: Pool) -> list[list[Variant]]:
        """For each student, a variant of each problem."""
        issue, problems = self.issue, self.assignment.problems
        if not students:
            raise ProblemError("say who the variants are for: give a count or a roster")
        if self.assignment.is_lone:
            read_plan(problems[0])
        self.warn_if_edited()
        issue.parts = issue.parts or [_parts(exercise) for exercise in problems]
        new = [student for student in students if canonical(student.id) not in issue.students]
        drawn = [self._drawn(index, new, pool) for index in range(len(problems))] if new else []
        issue.students |= {canonical(own.id): (own, list(dealt)) for own, *dealt in zip(new, *drawn, strict=True)}
        self._added += len(new)
        found = []
        for student in students:
            dealt = issue.students[canonical(student.id)][1]
            issue.students[canonical(student.id)] = _merged(issue.students[canonical(student.id)][0], student), dealt
            found.append(
                [
                    Variant(student.id, student.name, own.let, own.answers, exercise.with_let(own.let), number)
                    for number, (exercise, own) in enumerate(zip(problems, dealt, strict=True), 1)
                ]
            )
        return found

    def _drawn(self, index: int, students: Sequence[Student], pool: Pool) -> list[Dealt]:
        """Whoever repeats an earlier variant draws again. Only a record can remember that of a student."""
        if (dealer := self.dealer(index)) is None:
            return [Dealt({}, Solution(self.assignment.problems[index].worked()).answers)] * len(students)
        stage = "Drawing" if self.assignment.is_lone else f"Drawing problem {index + 1}"
        dealt = pool.map(stage, partial(_dealt, dealer), students)
        if not dealer.plan.distinct:
            return dealt
        holders = {_fingerprint(own[index]): student.id for student, own in self.issue.students.values()}
        for student, own in zip(students, dealt, strict=True) if not self.issue.numbered else ():
            holders.setdefault(_fingerprint(own), student.id)
        clashes: list[tuple[str, str]] = []
        for place, student in enumerate(students):
            redraws = dealer.plan.redraws.get(canonical(student.id), 0)
            while (twin := holders.setdefault(_fingerprint(dealt[place]), student.id)) != student.id:
                clashes.append((student.id, twin))
                if (redraws := redraws + 1) > _MOST_REDRAWS:
                    needed = len(students) + len(self.issue.students)
                    raise _refusal(
                        dealer,
                        f"only about {len(holders)} variants have different answers, and {needed} are needed. "
                        "Widen the ranges, vary more values, or allow repeats with `distinct: false`",
                    )
                dealt[place] = _dealt(dealer, student, redraws)
        if clashes and not self.issue.numbered:
            if self.path is None:
                raise _refusal(dealer, _clash_advice(dealer, clashes))
            self._redrawn += len(dict(clashes))
        return dealt

    def save(self) -> None:
        if self.path is None or not self.issue.students or not (self._is_wanted or self._redrawn):
            return
        kept = [issue for issue in self._issues if issue is not self.issue and issue is not self._replaced]
        try:
            if self._replaced:
                # A slip of the hand must not lose what students already hold.
                write_issues(self.path.with_suffix(".old.json"), self._issues)
            write_issues(self.path, [*kept, self.issue])
        except ProblemError as error:
            if self._redrawn or self._is_named or self._issues or not self.assignment.is_lone:
                raise ProblemError(f"{error.cause}. Name another place for the record with --record") from None
            self._notify(f"Warning: no record is kept ({error.cause}). Leave the problem as it is until it is marked.")
            return
        if self._added:
            who = "variant" if self.issue.numbered else "student"
            again = f" Redrawn, to be unlike the rest: {self._redrawn}." if self._redrawn else ""
            self._notify(f"Recorded {self._added} {who}{'s' * (self._added > 1)} in {self.path}. Keep it.{again}")


def _merged(old: Student, new: Student) -> Student:
    """A later roster, from another system, may know less of a student."""
    return replace(old, **{name: value for name, value in vars(new).items() if value})


def _parts(exercise: Exercise) -> list[str]:
    scheme = read_scheme(exercise)
    key = key_of(exercise, list(scheme.shares))
    return list(key.worth(scheme) or key.asked)


def _dealt(dealer: Dealer, student: Student, redraws: int | None = None) -> Dealt:
    exercise, worked = dealer.deal(student.id, redraws)
    return Dealt(exercise.let, Solution(worked).answers)


def _fingerprint(dealt: Dealt) -> tuple[str, ...]:
    """Other numbers with the same answers are no defence against copying."""
    return tuple(answer.exact for answer in dealt.answers.values())


def _refusal(dealer: Dealer, cause: str) -> ProblemError:
    return ProblemError(cause, dealer.exercise.top["variants"].line, dealer.exercise.file)


def _clash_advice(dealer: Dealer, clashes: Sequence[tuple[str, str]]) -> str:
    again = [student for student, times in dealer.plan.redraws.items() for _ in range(times)]
    listed = json.dumps([*again, *(student for student, _ in clashes)], ensure_ascii=False)
    return (
        f"{clashes[0][0]} and {clashes[0][1]} drew variants with the same answers, and there is no record to redraw "
        f"them into. Name a file for one, or put `redraw: {listed}` under `variants`: it changes no other student's "
        f"numbers. If {clashes[0][0]} already has a handout, name {clashes[0][1]} there instead"
    )
