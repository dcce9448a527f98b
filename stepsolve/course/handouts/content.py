"""What a handout says of one problem, as steps and words that belong to no format."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from stepsolve.algebra import Exact, Piecewise, assuming
from stepsolve.course.boxes import Box, boxes_of
from stepsolve.course.exercise import Exercise
from stepsolve.course.key import Key, key_of
from stepsolve.course.questions import Question
from stepsolve.course.scheme import read_scheme
from stepsolve.reading.tree import Node
from stepsolve.steps.forms import Digits, Letter
from stepsolve.steps.numbers import rounded
from stepsolve.steps.prose import Text, joined, say, text
from stepsolve.steps.records import Picture
from stepsolve.steps.terms import Amount, Num, Stated, Term, row
from stepsolve.steps.worked import Worked
from stepsolve.working.family import family_of


@dataclass(frozen=True)
class Content:
    """Set its words inside the problem's `assuming` block."""

    worked: Worked
    marks: float | None
    boxes: list[Box]
    shares: Text
    """The marks for each answer in one line, if the file lists them."""
    given: Text
    """A variant's values, for a key that leaves the question out."""
    tabled: list[Text]
    """Answers that the solution gives only in a table."""
    drawn: list[Picture]
    """Answers that are drawings."""
    row: list[tuple[Text, Text]]
    """Its line in a class's key: each value and then each answer, under its heading."""


def content_of(exercise: Exercise, order: Sequence[str] = (), is_counted: bool = False) -> Content:
    """`order` is that of the parts as issued. If it `is_counted`, a problem with no marks has one for each part."""
    scheme, worked = read_scheme(exercise), exercise.worked()
    key = key_of(exercise, list(scheme.shares), worked)
    scheme = key.counted(scheme) if is_counted else scheme
    comma = worked.problem.notation.decimal_comma
    with assuming(worked.problem.assumptions):
        boxes, values = boxes_of(key, scheme, order), dict(_values(exercise))
        listed = [box for box in boxes if scheme.shares]
        shares = [say("{} ({})", _label(key.questions[box.key]), as_marks(box.marks or 0, comma)) for box in listed]
        has_function = any(isinstance(answer.value, Piecewise) for answer in worked.answers.values())
        cells = [(text(Letter(name)), text(value)) for name, value in values.items()]
        cells += [(_heading(box), _cell(key.questions[box.key], box)) for box in boxes]
        unboxed = [key.questions[name] for name in key.asked if name not in {box.key for box in boxes}]
        cells += [(text(question.key), question.shown(question.answer.value)) for question in unboxed]
        return Content(
            worked,
            scheme.total,
            boxes,
            joined(shares, ", "),
            joined([row(Letter(name), "=", value) for name, value in values.items()], ", "),
            list(_tabled_answers(key)),
            [step for step in worked.printed if has_function and isinstance(step, Picture) and step.is_result],
            cells,
        )


def as_marks(marks: float, decimal_comma: bool) -> str:
    return f"{round(marks, 2):g}".replace(".", "," if decimal_comma else ".")


def _heading(box: Box) -> Text:
    return (f"({box.letter}) {box.key}{f' [{box.unit}]' * bool(box.unit)}",)


def _cell(question: Question, box: Box) -> Text:
    """A bare number, in the unit and sense of its box."""
    value, problem = question.answer.value, question.worked.problem
    if not isinstance(value, Exact) or value.symbols:
        return question.shown(value)
    number = (value * problem.units.printed(question.answer.measure)[0] * question.page_sign).decimalised().fraction
    figures = max(box.figures, problem.notation.digits)
    size = Digits(abs(number), False, figures)
    return (-size if rounded(number, figures, 1) < 0 else size,)


def _label(question: Question) -> Text:
    """An extreme goes by its words, since the name of its result would give away where it lies."""
    request, source, problem = question.request, question.answer.source, question.worked.problem
    if request and (request.operator or not source):
        first, *rest = text(family_of(problem, request).asks(problem, request)[1] or request.key)
        return (first.removeprefix("the ") if isinstance(first, str) else first, *rest)
    return (source.name if source else question.key,)


def _values(exercise: Exercise) -> Iterator[tuple[str, Term]]:
    scope = exercise.scope()
    for name in exercise.let:
        value = scope.parse(Node(name))
        yield name, Amount(value.exact, value.measure) if value.has_unit else Num(value.exact)


def _tabled_answers(key: Key) -> Iterator[Text]:
    """The closing list leaves out what a table in the working has given, and a key has no working."""
    for name in key.asked:
        question = key.questions[name]
        answer, source = question.answer, question.answer.source
        if answer.wording:
            continue
        is_read_off = source is not None and source.fixed == answer.value
        yield (Stated(source),) if source and is_read_off else say("{}: {}", name, question.shown(answer.value))
