"""The record of an issue: the problems as they were set, and the numbers that each student got.

This is a stored format. Later releases must read version 1.
"""

from __future__ import annotations

import datetime
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from stepsolve.api import Answer
from stepsolve.course.assignment import Assignment
from stepsolve.course.exercise import Exercise
from stepsolve.course.sheets.register import Student, canonical
from stepsolve.course.sheets.roster import Directory
from stepsolve.errors import ProblemError, located
from stepsolve.files import write_whole
from stepsolve.model.notation import Notation
from stepsolve.reading.source import read_bytes
from stepsolve.reading.tree import Node, from_data

_FORMAT, _VERSION, _MOST_BYTES = "stepsolve record", 1, 500_000_000
_MAY_CHANGE = ("title", "statement", "marks", "tolerance", "follow_through", "answers")
"""These change nobody's numbers, so the file as it stands has the last word on them."""


@dataclass(frozen=True)
class Dealt:
    let: Mapping[str, str]
    answers: Mapping[str, Answer]


@dataclass
class Issue:
    """One seed's variants, for the students of a roster or by number."""

    numbered: bool
    seed: str | None
    """As given for the run, in place of the file's."""
    assignment: Assignment
    parts: list[list[str]] = field(default_factory=list)
    """Each problem's answers, in the order of their letters."""
    students: dict[str, tuple[Student, list[Dealt]]] = field(default_factory=dict)
    """By canonical ID."""
    date: str = field(default_factory=lambda: datetime.date.today().isoformat())
    is_quiz: bool = False
    is_edited: bool = False
    """The files no longer say what was issued."""

    @cached_property
    def _directory(self) -> Directory:
        return Directory(student for student, _ in self.students.values())

    def dealt_to(self, student: Student) -> list[Dealt] | None:
        """A later roster, from another system, may know the student by an email or a login alone."""
        found = next(filter(None, map(self._directory.find, (student.id, student.email, student.login))), None)
        return self.students[canonical(found.id)][1] if found else None


def read_issues(path: Path, present: Assignment) -> list[Issue]:
    """Oldest first. Each has the problems as they were issued, with the marks and wording of the `present` files."""
    if not path.exists():
        return []
    with located(file=str(path)):
        content = read_bytes(path, _MOST_BYTES)
        try:
            data = json.loads(content)
            if (version := data[_FORMAT]) == _VERSION:
                return [_issue(own, present, str(path)) for own in data["issues"]]
        except (AttributeError, LookupError, RecursionError, TypeError, ValueError):
            raise ProblemError("this record of what was issued is damaged. Restore it from a copy") from None
        raise ProblemError(f"this record is of version {version}, which needs a later stepsolve")


def _issue(data: Mapping[str, Any], present: Assignment, file: str) -> Issue:
    names = tuple(problem["name"] for problem in data["problems"])
    style = Notation(**{own.name: data["style"][own.name] for own in fields(Notation) if own.name in data["style"]})
    current, problems = list(zip(present.names, present.problems, strict=True)), []
    is_edited = names != present.names or data["assignment seed"] != present.seed
    for name, problem in zip(names, data["problems"], strict=True):
        issued = Exercise({key: from_data(value) for key, value in problem["source"].items()}, file, style)
        if (index := next((n for n, pair in enumerate(current) if pair[0] == name), None)) is not None:
            now = current.pop(index)[1]
            is_same = _fixed(now) == _fixed(issued)
            top = {key: node for key, node in issued.top.items() if key not in _MAY_CHANGE}
            top |= {key: node for key, node in now.top.items() if key in _MAY_CHANGE}
            # A problem's house style comes with each command. An assignment's may change, but not its sign for shear.
            given = now.notation if present.is_lone else replace(now.notation, shear_sign=style.shear_sign)
            is_edited |= not is_same or given != now.notation
            notation = style if present.is_lone and given == Notation() else given
            issued = replace(now, top=now.top if is_same else top, notation=notation)
        problems.append(issued)
    students = {}
    for entry in data["students"]:
        student = Student(entry["id"], entry["name"], entry["email"], entry["login"], tuple(entry["canvas"]))
        dealt = [
            Dealt(dict(own["let"]), {key: Answer(*answer) for key, answer in own["answers"].items()})
            for own, _ in zip(entry["problems"], names, strict=True)
        ]
        students[canonical(student.id)] = student, dealt
    assignment = replace(present, problems=tuple(problems), names=names, seed=data["assignment seed"])
    parts = [list(problem["parts"]) for problem in data["problems"]]
    return Issue(data["numbered"], data["seed"], assignment, parts, students, data["date"], data["quiz"], is_edited)


def _fixed(exercise: Exercise) -> dict[str, object]:
    return {key: _plain(node) for key, node in exercise.top.items() if key not in _MAY_CHANGE}


def _plain(node: Node) -> object:
    if isinstance(node.content, dict):
        return {key: _plain(value) for key, value in node.content.items()}
    return node.content if isinstance(node.content, str) else list(map(_plain, node.content))


def write_issues(path: Path, issues: list[Issue]) -> None:
    text = json.dumps({_FORMAT: _VERSION, "issues": list(map(_data, issues))}, ensure_ascii=False)
    # A line for each student, so that the file can be searched and compared.
    write_whole(path, text.replace('{"id": ', '\n{"id": ') + "\n")


def _data(issue: Issue) -> dict[str, object]:
    def answers(dealt: Dealt) -> dict[str, object]:
        return {key: [own.exact, own.value, own.unit, own.approximate] for key, own in dealt.answers.items()}

    assignment = issue.assignment
    return {
        "date": issue.date,
        "numbered": issue.numbered,
        "quiz": issue.is_quiz,
        "seed": issue.seed,
        "assignment seed": assignment.seed,
        "style": asdict(assignment.problems[0].notation),
        "problems": [
            {"name": name, "parts": parts, "source": _plain(Node(dict(exercise.top)))}
            for name, parts, exercise in zip(assignment.names, issue.parts, assignment.problems, strict=True)
        ],
        "students": [
            asdict(student) | {"problems": [{"let": own.let, "answers": answers(own)} for own in dealt]}
            for student, dealt in issue.students.values()
        ],
    }
