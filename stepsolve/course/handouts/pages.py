"""One problem of a handout, in the markup of its format."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from stepsolve.algebra import Piecewise, assuming
from stepsolve.course.exercise import Exercise
from stepsolve.course.marking.key import Key, key_of
from stepsolve.course.questions import Question
from stepsolve.course.scheme import read_scheme
from stepsolve.reading.tree import Node
from stepsolve.render.html import HtmlMarkup
from stepsolve.render.latex import LatexMarkup
from stepsolve.render.markup import Context, Markup, Page
from stepsolve.render.outline import paper_of
from stepsolve.steps.forms import Letter
from stepsolve.steps.prose import Text, joined, say, text
from stepsolve.steps.records import Picture
from stepsolve.steps.terms import Amount, Num, Stated, row
from stepsolve.steps.worked import Worked
from stepsolve.working.family import family_of


@dataclass(frozen=True)
class Entry:
    page: Page
    marks: float | None
    shares: str
    """The marks for each answer, if the file lists them."""
    given: str
    """A variant's values, for a key that leaves the question out."""
    figures: list[Context]
    """Answers that are drawings, likewise."""
    paper: str
    decimal_comma: bool


def entry_of(format: str, show: str, exercise: Exercise) -> Entry:
    scheme = read_scheme(exercise)
    worked = exercise.worked()
    key = key_of(exercise, list(scheme.shares), worked)
    is_key, comma = show == "answers", worked.problem.notation.decimal_comma
    with assuming(worked.problem.assumptions):
        shown = replace(worked, question=tuple(_drawn_answers(worked)), steps=()) if is_key else worked
        markup: Markup = HtmlMarkup(shown) if format == "html" else LatexMarkup(shown)
        page = markup.page(steps=show == "solutions", answers=show != "questions")
        if is_key:
            page = replace(page, answers=[*page.answers, *map(markup.prose, _tabled_answers(key))])
        worth = (key.worth(scheme) or {}) if scheme.shares else {}
        shares = [say("{} ({})", _label(key.questions[name]), as_marks(marks, comma)) for name, marks in worth.items()]
        return Entry(
            replace(page, question=[]) if is_key else page,
            scheme.total,
            markup.prose(joined(shares, ", ")),
            markup.prose(joined(list(_values(exercise)), ", ")) if is_key else "",
            page.question if is_key else [],
            paper_of(worked),
            comma,
        )


def as_marks(marks: float, decimal_comma: bool) -> str:
    return f"{round(marks, 2):g}".replace(".", "," if decimal_comma else ".")


def _label(question: Question) -> Text:
    """An extreme goes by its words, since the name of its result would give away where it lies."""
    request, source, problem = question.request, question.answer.source, question.worked.problem
    if request and (request.operator or not source):
        first, *rest = text(family_of(problem, request).asks(problem, request)[1] or request.key)
        return (first.removeprefix("the ") if isinstance(first, str) else first, *rest)
    return (source.name if source else question.key,)


def _values(exercise: Exercise) -> Iterator[Text]:
    scope = exercise.scope()
    for name in exercise.let:
        value = scope.parse(Node(name))
        yield (row(Letter(name), "=", Amount(value.exact, value.measure) if value.has_unit else Num(value.exact)),)


def _tabled_answers(key: Key) -> Iterator[Text]:
    """The closing list leaves out what a table in the working has given, and a key has no working."""
    for name in key.asked:
        question = key.questions[name]
        answer, source = question.answer, question.answer.source
        if answer.wording:
            continue
        is_read_off = source is not None and source.fixed == answer.value
        yield (Stated(source),) if source and is_read_off else say("{}: {}", name, question.shown(answer.value))


def _drawn_answers(worked: Worked) -> list[Picture]:
    """The plots that answer a request for diagrams or an influence line."""
    if not any(isinstance(answer.value, Piecewise) for answer in worked.answers.values()):
        return []
    return [step for step in worked.printed if isinstance(step, Picture) and step.is_result]
