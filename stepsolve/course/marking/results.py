"""What marking gives: a verdict on each answer, as data and as text."""

from __future__ import annotations

import json
import textwrap
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from stepsolve.errors import ProblemError
from stepsolve.render.data import SCHEMA

_WIDTH = 100
_MARKS = {"correct": "✓", "wrong": "✗", "unreadable": "?"}


@dataclass(frozen=True)
class Result:
    """The verdict on one answer."""

    verdict: str
    """`correct`, `wrong` or `unreadable`."""
    given: str
    reason: str | None = None
    """The slip that reproduces a wrong answer, if one does; or why an answer is unreadable."""
    message: str = ""
    follows: tuple[str, ...] = ()
    """The earlier wrong answers from which this one follows by the right method."""
    step: int | None = None
    """Where to look, as an index into the solution's steps."""
    working: str = ""
    """That step's heading and equation, as text."""
    expected: str | None = None
    """In SymPy's plain syntax, the problem's units and the signs of the problem file."""
    marks: float = 0.0
    out_of: float = 0.0
    held: bool = False
    """It waits for the instructor's decision. Its marks are then neither given nor lost."""
    decided: bool = False
    """The instructor's decision stands here."""
    copied: str = ""
    """The classmate whose numbers these are. Feedback never says who."""


@dataclass(frozen=True)
class Marking:
    """One student's answers to a problem or an assignment, marked."""

    results: Mapping[str, Result] = field(default_factory=dict)
    out_of: float | None = None
    """None if the row of a sheet could not be marked at all: `note` then says why."""
    unanswered: tuple[str, ...] = ()
    """Answers that carry marks and were not given."""
    student: str = ""
    name: str = ""
    note: str = ""

    @property
    def marks(self) -> float | None:
        return None if self.out_of is None else round(sum(result.marks for result in self.results.values()), 6)

    @property
    def held(self) -> float:
        """The marks that wait for the instructor's decisions. `marks` leaves them out."""
        return round(sum(result.out_of for result in self.results.values() if result.held), 6)

    @property
    def score(self) -> str:
        """Such as "6 of 10"."""
        if self.marks is None or self.out_of is None:
            return ""
        waiting = f" so far, with {round(self.held, 2):g} held for review" if self.held else ""
        return f"{round(self.marks, 2):g} of {round(self.out_of, 2):g}{waiting}"

    @property
    def is_correct(self) -> bool:
        return self.out_of is not None and all(result.verdict == "correct" for result in self.results.values())

    def render(self, format: str = "text") -> str:
        """As `text`, which is feedback for the student, or as `json`."""
        if format == "json":
            return as_json(marking_data(self))
        if format != "text":
            raise ProblemError(f"{format!r} is not a format for marks. Choose text or json")
        lines = [" ".join(filter(None, (self.student, self.name))), self.note]
        width = max((len(key) for key in self.results), default=0)
        for key, result in self.results.items():
            lines.append(f"{_MARKS[result.verdict]} {key:<{width}}  {result.verdict:<10}  {result.given}".rstrip())
            lines += textwrap.wrap(result.message, _WIDTH, initial_indent="    ", subsequent_indent="    ")
            lines.append(f"    See {result.working}" if result.working else "")
        lines.append(f"Not answered: {', '.join(self.unanswered)}" if self.unanswered else "")
        lines.append("" if self.marks is None else f"Marks: {self.score}")
        # An answer must not be able to send commands to the terminal.
        return "".join("".join(c if c.isprintable() else " " for c in line) + "\n" for line in lines if line)

    def __str__(self) -> str:
        return self.render()


def marking_data(marking: Marking) -> dict[str, Any]:
    who = {"student": marking.student, "name": marking.name, "note": marking.note}
    return (who if any(who.values()) else {}) | {
        "results": {key: asdict(result) for key, result in marking.results.items()},
        "unanswered": marking.unanswered,
        "marks": marking.marks,
        "out_of": marking.out_of,
        "held": marking.held,
    }


def as_json(data: Mapping[str, Any]) -> str:
    return json.dumps({"schema": SCHEMA, **data}, indent=2) + "\n"
