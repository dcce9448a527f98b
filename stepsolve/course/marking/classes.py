"""`check_class`: a sheet of answers, each row against that student's variant."""

from __future__ import annotations

import math
import os
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from stepsolve.api import Source
from stepsolve.course.assignment import REPEATS, Assignment, Notify, read_assignment
from stepsolve.course.marking.copying import less_copied, refuse_other_numbers
from stepsolve.course.marking.examining import Examined, Task, examine
from stepsolve.course.marking.headings import Matcher, Paper, papers_of, whole
from stepsolve.course.marking.responses import response_columns
from stepsolve.course.marking.results import Marking, Result
from stepsolve.course.marking.review import Decision, Review
from stepsolve.course.marking.scripts import Script, Sheet, enrolled, read_sheet
from stepsolve.course.marking.versions import Versions
from stepsolve.course.pool import Pool, Progress
from stepsolve.course.sheets.register import Student, canonical, read_register
from stepsolve.course.sheets.roster import Directory, Roster, read_roster
from stepsolve.course.varying.issuing import Issuer, Record
from stepsolve.course.varying.plan import read_plan, varies
from stepsolve.errors import ProblemError, located
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted


@dataclass(frozen=True)
class Entry:
    """One student's line in the class's marks."""

    student: Student
    marking: Marking
    problems: Sequence[Examined] = ()
    is_enrolled: bool = False


@dataclass(frozen=True)
class Marked:
    assignment: Assignment
    papers: Sequence[Paper]
    entries: Sequence[Entry]
    roster: Path | None
    has_roster: bool


@dataclass(frozen=True)
class Settings:
    """As `check_class` describes them."""

    roster: Roster | None = None
    seed: str | int | None = None
    tolerance: str | float | None = None
    style: Source | None = None
    id_column: str | None = None
    encoding: str | None = None
    executor: Executor | None = None
    progress: Progress | None = None
    record: Record = None
    review: str | os.PathLike[str] | None = None
    repeats: str | None = None
    columns: Mapping[str, str] | None = None
    notify: Notify | None = None


def check_class(
    problem: Source,
    sheet: str | os.PathLike[str],
    *,
    roster: Roster | None = None,
    seed: str | int | None = None,
    tolerance: str | float | None = None,
    style: Source | None = None,
    id_column: str | None = None,
    encoding: str | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
    record: Record = None,
    review: str | os.PathLike[str] | None = None,
    repeats: str | None = None,
    columns: Mapping[str, str] | None = None,
    notify: Notify | None = None,
) -> list[Marking]:
    """Mark a CSV or xlsx sheet of answers to a problem or an assignment, and give one `Marking` for each student.

    A row that cannot be marked has a `note` and no marks. With a `roster`, so has an ID that is not on it, and
    anyone who is on it and has no row. `review` is the sheet of decisions, which answers that are held are added to.
    `repeats` picks a student's `last`, `first` or `best` row. `columns` gives the part for a heading.
    """
    chosen = roster, seed, tolerance, style, id_column, encoding, executor, progress, record, review, repeats, columns
    return [entry.marking for entry in Sitting(problem, Path(sheet), Settings(*chosen, notify)).mark().entries]


class Sitting:
    """One run of marking. Making it reads the files and stops at any fault in them; `mark` does the work."""

    def __init__(self, problem: Source, sheet: Path, settings: Settings) -> None:
        self._settings, self._path, self._pool = settings, sheet, Pool(settings.executor, settings.progress)
        self._notify = settings.notify or (lambda sentence: None)
        present = read_assignment(problem, settings.style)
        self._repeats = Node(settings.repeats or present.repeats).word("a rule for repeated rows", REPEATS)
        if present.is_lone and settings.seed is not None:
            read_plan(present.problems[0])
        self.roster = present.roster if settings.roster is None else settings.roster
        self._listed = self._read_roster()
        self._issuer = self._find_issue(present)
        self.assignment, self.papers = self._issuer.assignment, papers_of(self._issuer, settings.tolerance)
        self._matcher = Matcher(self.papers, {**present.columns, **(settings.columns or {})})
        with located(file=str(sheet)):
            self._sheet: Sheet = read_sheet(sheet, self._matcher, settings.id_column, settings.encoding, self._notify)
        self.review = Review(Path(settings.review) if settings.review else present.beside("review.csv"))
        self._say_what_is_marked_against()

    @property
    def has_roster(self) -> bool:
        return bool(self._listed or self._on_record)

    @property
    def _on_record(self) -> list[Student]:
        return [student for student, _ in self._named.issue.students.values()]

    def _read_roster(self) -> list[Student]:
        if self.roster is None:
            return []
        read = partial(read_roster, self.roster, encoding=self._settings.encoding, notify=self._notify)
        try:
            return read(self._settings.id_column)
        except ProblemError:
            # A form's heading for IDs need not be the roster's.
            if self._settings.id_column is None:
                raise
        return read(None)

    def _find_issue(self, present: Assignment) -> Issuer:
        """The students' own variants, unless the sheet goes by number or comes from a quiz that dealt its own."""
        settings = self._settings
        self._named, numbered = (
            Issuer.on_record(present, own, settings.seed, settings.record, self._notify) for own in (False, True)
        )
        with located(file=str(self._path)):
            register = read_register(self._path, settings.id_column, settings.encoding)
        if register is None:
            return self._named
        students = [register.student(row) for row in register.rows]
        if not self.has_roster and any(map(varies, present.problems)) and all("@" in own.id for own in students):
            self._borrow_roster(present, students)
        if register.column("variant") is not None:
            return numbered
        quiz = response_columns(register.header)
        tells = any(len(set(own) - {None}) > 1 for own in quiz) and not self._named.is_recorded
        return numbered if quiz and (numbered.issue.is_quiz or tells or not self.has_roster) else self._named

    def _borrow_roster(self, present: Assignment, students: Sequence[Student]) -> None:
        """A sheet that has only emails needs a roster to join them to IDs. One that lies beside it will do."""
        for folder in dict.fromkeys(path.parent for path in (present.file, self._path) if path):
            for path in (own for own in (folder / "roster.csv", folder / "roster.xlsx") if own.is_file()):
                directory = Directory(read_roster(path, None, self._settings.encoding))
                if any(directory.find(student.id) for student in students):
                    self._notify(f"The sheet has emails and no IDs, so {path} is taken as the roster.")
                    self.roster = path
                    self._listed = self._read_roster()
                    return

    def _say_what_is_marked_against(self) -> None:
        issuer = self._issuer
        issuer.warn_if_edited()
        if issuer.is_recorded:
            self._notify(f"Marking against {issuer.path}, as issued on {issuer.issue.date}.")
        elif any(map(varies, self.assignment.problems)):
            self._notify("There is no record of what was issued, so numbers are drawn from the file as it stands.")

    def mark(self, wants_pages: bool = False, adds_to_review: bool = False) -> Marked:
        listed = [] if self._sheet.is_anonymous else self._listed
        directory = Directory([] if self._sheet.is_anonymous else listed or self._on_record)
        scripts = enrolled(self._sheet.scripts, directory, Directory(self._on_record), bool(listed))
        named = self._named if self.has_roster else None
        decisions, versions = (
            self._decisions(),
            Versions(self._issuer, named, self.papers, len(scripts), self._pool),
        )
        tasks: list[Task] = []
        for place, script in enumerate(scripts):
            try:
                tasks += [] if script.fault else self._tasks(script, versions, decisions, wants_pages)
            except ProblemError as error:
                scripts[place] = replace(script, fault=error.cause)
        done = iter(self._pool.map("Marking", examine, tasks))
        marked = [[] if script.fault else [next(done) for _ in self.papers] for script in scripts]
        for index in range(len(self.papers)):
            own = [(script, problems[index]) for script, problems in zip(scripts, marked, strict=True) if problems]
            if not self._issuer.is_recorded and varies(exercise := self.assignment.problems[index]):
                refuse_other_numbers(exercise, [examined for _, examined in own], self.papers[index].scheme.tolerance)
            classmates = self._classmates(index, own)
            for problems in filter(None, marked):
                problems[index] = self._decided(less_copied(problems[index], classmates))
        entries = [self._entry(script, problems, directory) for script, problems in zip(scripts, marked, strict=True)]
        entries = self._one_each(scripts, entries)
        present = {canonical(entry.student.id) for entry in entries}
        absent = [student for student in listed if canonical(student.id) not in present]
        entries += [self._entry(Script(own, None, fault="the sheet has no row"), (), directory) for own in absent]
        self._hold(entries, adds_to_review or not self.assignment.is_lone or bool(self._settings.review))
        roster = Path(self.roster) if isinstance(self.roster, str | os.PathLike) else None
        return Marked(self.assignment, self.papers, entries, roster, self.has_roster)

    def _decisions(self) -> dict[tuple[str, int], dict[str, list[Decision]]]:
        """By student and problem, and then by request."""
        found: dict[tuple[str, int], dict[str, list[Decision]]] = defaultdict(lambda: defaultdict(list))
        columns = self._sheet.columns
        for decision in (own for own in self.review.decisions if own.is_made):
            parts = [own for own in columns if decision.part in (own.heading, own.request)]
            if len(parts := parts if len(parts) == 1 else self._matcher.readings(decision.part)) != 1:
                raise ProblemError(
                    f"{quoted(decision.part)} does not name one part", decision.line, str(self.review.path)
                )
            found[decision.student, parts[0].problem][parts[0].request].append(decision)
        return found

    def _tasks(
        self,
        script: Script,
        versions: Versions,
        decisions: Mapping[tuple[str, int], Mapping[str, Sequence[Decision]]],
        wants_page: bool,
    ) -> list[Task]:
        tasks = []
        for index, paper in enumerate(self.papers):
            columns = [column for column in self._sheet.columns if column.problem == index]
            names = [paper.name(column.request) if paper.number else column.heading for column in columns]
            meant = {name: (column.request, column.unit) for name, column in zip(names, columns, strict=True)}
            meant = meant or {paper.name(request): (request, box.unit) for request, box in paper.boxes.items()}
            exercise, dealer = versions.of(script, index)
            tasks.append(
                Task(
                    exercise,
                    paper.scheme,
                    paper.order,
                    {name: script.cells[column.index] for name, column in zip(names, columns, strict=True)},
                    meant,
                    script.student.id,
                    dealer,
                    script.responses[index] if script.responses else None,
                    dict(decisions.get((canonical(script.student.id), index), {})),
                    self._sheet.decimal_comma,
                    wants_page,
                )
            )
        return tasks

    def _classmates(self, index: int, rows: Sequence[tuple[Script, Examined]]) -> dict[str, Mapping[str, float]]:
        """Everyone's right answers. Where the record has them too, the two must agree."""
        issue, found = self._issuer.issue, dict[str, Mapping[str, float]]()
        for student, dealt in issue.students.values():
            answers = {name: own.value for name, own in dealt[index].answers.items() if isinstance(own.value, float)}
            found[f"variant {student.id}" if issue.numbered else student.id] = answers
        for script, examined in rows if not issue.numbered else ():
            recorded = found.setdefault(script.student.id, examined.true)
            for name in recorded.keys() & examined.true.keys():
                if not math.isclose(recorded[name], examined.true[name], rel_tol=1e-6, abs_tol=1e-12):
                    self._notify(
                        f"Warning: for {script.student.id}, {self.papers[index].name(name)} was {recorded[name]:.6g} "
                        f"on the key as issued. This stepsolve finds {examined.true[name]:.6g}, and marks against that."
                    )
        return found

    def _decided(self, examined: Examined) -> Examined:
        with located(file=str(self.review.path)):
            results = {
                name: own.applied(examined.marking.results[name], typed)
                for name, (own, typed) in examined.decisions.items()
            }
        return replace(examined, marking=replace(examined.marking, results={**examined.marking.results, **results}))

    def _entry(self, script: Script, problems: Sequence[Examined], directory: Directory) -> Entry:
        student, issuer = script.student, self._issuer
        is_enrolled = canonical(student.id) in directory.students
        if fault := script.fault or next((own.marking.note for own in problems if own.marking.out_of is None), ""):
            note = f"Not marked{f' (line {script.line})' if script.line else ''}: {fault}"
            return Entry(student, Marking(student=student.id, name=student.name, note=note), (), is_enrolled)
        is_late = issuer.is_recorded and not issuer.issue.numbered and not issuer.issue.dealt_to(student)
        is_late &= any(map(varies, self.assignment.problems))
        notes = (script.note, "Not on the record of what was issued, so the numbers were drawn from this ID" * is_late)
        marking = whole(self.papers, [own.marking for own in problems])
        marking = replace(marking, student=student.id, name=student.name, note=". ".join(filter(None, notes)))
        return Entry(student, marking, problems, is_enrolled)

    def _one_each(self, scripts: Sequence[Script], entries: Sequence[Entry]) -> list[Entry]:
        """In the order of the sheet. A row that could not be marked keeps its own line, so that it is seen."""
        rows: dict[object, list[tuple[int, Entry]]] = defaultdict(list)
        for script, entry in zip(scripts, entries, strict=True):
            is_apart = self._sheet.is_anonymous or entry.marking.out_of is None
            rows[script.line if is_apart else canonical(entry.student.id)].append((script.line or 0, entry))
        picks: dict[str, Callable[[list[tuple[int, Entry]]], tuple[int, Entry]]] = {
            "first": lambda own: own[0],
            "last": lambda own: own[-1],
            "best": lambda own: max(reversed(own), key=lambda row: (row[1].marking.marks or 0, row[1].marking.held)),
        }
        found = []
        for own in sorted(rows.values(), key=lambda own: min(line for line, _ in own)):
            line, entry = picks[self._repeats](own)
            if len(own) > 1:
                lines = ", ".join(map(str, sorted(line for line, _ in own)))
                notes = (entry.marking.note, f"This ID is on lines {lines}. The {self._repeats} counts: line {line}")
                entry = replace(entry, marking=replace(entry.marking, note=". ".join(filter(None, notes))))
            found.append(entry)
        return found

    def _hold(self, entries: Sequence[Entry], may_write: bool) -> None:
        held: list[tuple[str, str, Result]] = [
            (entry.student.id, paper.name(examined.requests[name]), result)
            for entry in entries
            for paper, examined in zip(self.papers, entry.problems, strict=False)
            for name, result in examined.marking.results.items()
            if result.held
        ]
        if made := sum(result.decided for entry in entries for result in entry.marking.results.values()):
            self._notify(f"Decisions taken from {self.review.path}: {made}.")
        used = {own.line for entry in entries for one in entry.problems for own, _ in one.decisions.values()}
        if idle := [str(own.line) for own in self.review.decisions if own.is_made and own.line not in used]:
            self._notify(f"Not used, since the sheet has no such answer: {self.review.path}, line {', '.join(idle)}.")
        if not held:
            return
        advice = f"Fill in `read as` or `marks` in {self.review.path}, and run this again."
        try:
            if not may_write or self.review.path is None:
                raise ProblemError("there is no review sheet")
            self.review.add(held)
        except ProblemError as error:
            advice = f"To decide them, name a sheet with --review ({error.cause})."
        self._notify(f"Answers that could not be read, and are held for review: {len(held)}. {advice}")
