"""Moodle's download of responses to a quiz that `handout` wrote: one cell for each problem, with all its fields."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from stepsolve.algebra import assuming
from stepsolve.course.key import Key
from stepsolve.course.quizzes.parts import Part, parts_of
from stepsolve.course.scheme import Scheme
from stepsolve.course.sheets.cells import Row
from stepsolve.errors import ProblemError


@dataclass(frozen=True)
class Response:
    given: str
    question: str = ""
    right: str = ""
    """Moodle adds these two if it is asked to."""

    @property
    def variant(self) -> int | None:
        found = re.search(r"\bVariant (\d{1,4})\b", self.question)
        return int(found[1]) if found else None


def response_columns(header: Row) -> list[tuple[int | None, ...]]:
    """For each question, the columns of a `Response`."""
    cells = {cell.lower(): index for index, cell in enumerate(header.cells)}
    numbers = sorted(int(found[1]) for cell in cells if (found := re.fullmatch(r"response (\d{1,3})", cell)))
    return [tuple(cells.get(f"{word} {n}") for word in ("response", "question", "right answer")) for n in numbers]


def fields_of(cell: str) -> dict[int, str]:
    """
    >>> fields_of("part 1: 25.5; part 2: ; part 3: BD; CE")
    {1: '25.5', 2: '', 3: 'BD; CE'}
    """
    pieces = re.split(r"(?:^|; ?)[^\W\d]+ (\d{1,3}) ?: ?", cell)
    return {int(number): text.strip() for number, text in zip(pieces[1::2], pieces[2::2], strict=True)}


def quiz_parts(key: Key, scheme: Scheme, order: Sequence[str]) -> list[Part]:
    with assuming(key.worked.problem.assumptions):
        return parts_of(key, scheme, order)


def fitting(parts: Sequence[Part], cell: str) -> int:
    """How many of the cell's numbers are right for this variant, leaving out zeros, which are right for any."""
    fields = fields_of(cell)
    return sum(bool(part.value) and _is_right(part, fields.get(n, "")) for n, part in enumerate(parts, 1))


def _is_right(part: Part, typed: str) -> bool:
    try:
        return abs(float(typed.replace(",", ".")) - part.value) <= part.margin * (1 + 1e-9)
    except ValueError:
        return False


def answers_in(parts: Sequence[Part], cell: str) -> Mapping[str, str]:
    """By request, each as it would be typed on a sheet."""
    fields, found = fields_of(cell), defaultdict[str, list[str]](list)
    if (fields and max(fields) != len(parts)) or (not fields and cell.strip("- ")):
        raise ProblemError(f"the response has {len(fields)} parts, but the quiz on this problem has {len(parts)}")
    for number, part in enumerate(parts, 1):
        typed = fields.get(number, "").strip()
        typed = "" if typed == "-" else typed
        found[part.request] += [part.typed(typed, _is_right(part, typed))] if typed else []
    return {request: "; ".join(items) for request, items in found.items()}
