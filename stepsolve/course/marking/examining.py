"""One student's answers to one problem, marked against their variant. This is the job that a process is given."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from stepsolve.algebra import Exact
from stepsolve.course.exercise import Exercise
from stepsolve.course.key import Key, key_of
from stepsolve.course.marking.marker import Marker
from stepsolve.course.marking.responses import Response, answers_in, quiz_parts
from stepsolve.course.marking.results import Marking
from stepsolve.course.marking.review import Decision
from stepsolve.course.marking.workings import Workings, workings_of
from stepsolve.course.scheme import Scheme
from stepsolve.course.varying.vetting import Dealer
from stepsolve.errors import InternalError, ProblemError


@dataclass(frozen=True)
class Task:
    exercise: Exercise
    """With the student's values, unless a `dealer` has yet to draw them."""
    scheme: Scheme
    order: Sequence[str]
    answers: Mapping[str, str]
    """By the name that each is to have in the results."""
    meant: Mapping[str, tuple[str, str]]
    """The request and the unit for each name."""
    student: str = ""
    dealer: Dealer | None = None
    response: Response | None = None
    """In place of the answers."""
    decisions: Mapping[str, Sequence[Decision]] = field(default_factory=dict)
    """By request."""
    decimal_comma: bool = False
    wants_page: bool = False


@dataclass(frozen=True)
class Examined:
    marking: Marking
    requests: Mapping[str, str] = field(default_factory=dict)
    """For each name in the results."""
    units: Mapping[str, str] = field(default_factory=dict)
    """Of the bare numbers under each name."""
    given: Mapping[str, float] = field(default_factory=dict)
    true: Mapping[str, float] = field(default_factory=dict)
    let: Mapping[str, str] = field(default_factory=dict)
    decisions: Mapping[str, tuple[Decision, str]] = field(default_factory=dict)
    """By name: the decision that stands, and what the student typed."""
    workings: Workings | None = None


def examine(task: Task) -> Examined:
    """A fault in one student's variant is noted, and loses nobody else's marks."""
    try:
        exercise, worked = task.dealer.deal(task.student) if task.dealer else (task.exercise, None)
        requests = [request for request, _ in task.meant.values()]
        return _examined(task, key_of(exercise, [*requests, *task.scheme.shares], worked))
    except (ProblemError, InternalError) as error:
        return Examined(Marking(note=str(error)))


def _own_unit(key: Key, request: str) -> str:
    question = key.questions.get(request)
    return key.worked.problem.units.label(question.answer.measure).replace("*", "·") if question else ""


def _examined(task: Task, key: Key) -> Examined:
    typed, meant = dict(task.answers), task.meant
    if task.response is not None:
        answers = answers_in(quiz_parts(key, task.scheme, task.order), task.response.given)
        typed = {name: answers[request] for name, (request, _) in meant.items() if request in answers}
    decisions = {
        name: (decision, text)
        for name, text in typed.items()
        for decision in task.decisions.get(meant[name][0], ())
        if decision.covers(text)
    }
    marker = Marker(key, task.scheme, task.decimal_comma)
    marking = marker.mark(typed | {name: own.read_as for name, (own, _) in decisions.items() if own.read_as}, meant)
    values = {name: question.answer.value for name, question in key.questions.items()}
    return Examined(
        replace(marking, student=task.student),
        {name: meant[name][0] for name in typed},
        {name: meant[name][1] or _own_unit(key, meant[name][0]) for name in typed},
        {name: float(value) for name, value in marker.numbers.items() if not value.symbols},
        {name: float(value) for name, value in values.items() if isinstance(value, Exact) and not value.symbols},
        key.exercise.let,
        decisions,
        workings_of(marker, marking, [own for own, _ in meant.values() if own in values]) if task.wants_page else None,
    )
