"""Slips in taking the loads from the figure. Each is tried by solving the problem again with the loads misread."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from stepsolve.algebra import Exact
from stepsolve.course.exercise import Exercise
from stepsolve.course.key import Key
from stepsolve.course.marking.slips import Slip
from stepsolve.errors import InternalError, ProblemError
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.problem import Problem
from stepsolve.model.units import FORCE, INTENSITY, MOMENT
from stepsolve.reading.loads import load_fields
from stepsolve.reading.tree import Node
from stepsolve.steps.prose import Text, listed, say
from stepsolve.steps.records import Answer
from stepsolve.steps.terms import Amount
from stepsolve.working.phrases import place_phrase

_MOST_LOADS = 12


@dataclass
class Misload:
    reason: str
    cause: Text
    exercise: Exercise
    requests: Sequence[str]

    def slip(self, request: str) -> Slip:
        answer = self._answers.get(request) if self._answers else self._solved([request]).get(request)
        return Slip(self.reason, self.cause, answer.value if answer and isinstance(answer.value, Exact) else None)

    @cached_property
    def _answers(self) -> Mapping[str, Answer]:
        """Empty if some request has no answer under these loads."""
        return self._solved(self.requests)

    def _solved(self, requests: Sequence[str]) -> Mapping[str, Answer]:
        try:
            return self.exercise.worked(requests).answers
        except (ProblemError, InternalError):
            return {}


def misloads(key: Key, requests: Sequence[str]) -> Iterator[Misload]:
    exercise, problem = key.exercise, key.worked.problem
    entries = exercise.top["loads"].items() if "loads" in exercise.top else ()
    loads = (*problem.loads, *(problem.deck.loads if problem.deck else ()))
    for index, entry in enumerate(entries if len(entries) <= _MOST_LOADS else ()):
        own = [load for load in loads if load.entry == index + 1]
        before, after = entries[:index], entries[index + 1 :]
        if own and (turned := _turned_round(entry)):
            cause = say("putting the resultant of {} at the wrong third of its triangle", _named(own, problem))
            yield Misload("centroid", cause, exercise.with_key("loads", Node((*before, turned, *after))), requests)
        for doubled in _without_its_half(entry, exercise) if own else ():
            cause = say("forgetting the ½ in the area of the triangle, for {}", _named(own, problem))
            yield Misload("half", cause, exercise.with_key("loads", Node((*before, doubled, *after))), requests)
        if own and len(entries) > 1:
            cause = say("leaving out {}", _named(own, problem))
            yield Misload("load-omitted", cause, exercise.with_key("loads", Node((*before, *after))), requests)


def _turned_round(entry: Node) -> Node | None:
    """A linear load with its ends exchanged has the same resultant, at the other third."""
    kind, fields = load_fields(entry)
    ends = fields[kind].items() if kind == "distributed" else ()
    return Node({**fields, kind: Node(ends[::-1])}) if len(ends) == 2 and ends[0].content != ends[1].content else None


def _without_its_half(entry: Node, exercise: Exercise) -> Iterator[Node]:
    """A linear load whose triangular part is twice as large, with its centroid where it was."""
    kind, fields = load_fields(entry)
    ends = fields[kind].items() if kind == "distributed" else ()
    if len(ends) not in (2, 3):
        return
    try:
        sizes = [abs(float(exercise.scope().value(end, INTENSITY))) for end in ends]
    except ProblemError:
        return
    least = ends[sizes.index(min(sizes))].text()
    if min(sizes) < max(sizes):
        doubled = (f"2({end.text()})" + f" - ({least})" * bool(min(sizes)) for end in ends)
        yield Node({**fields, kind: Node(tuple(map(Node, doubled)))})


def _named(loads: list[Load], problem: Problem) -> Text:
    first = loads[0]
    if isinstance(first, Force | Couple):
        noun, measure = ("load", FORCE) if isinstance(first, Force) else ("couple", MOMENT)
        size = Amount(first.size * first.size.likely_sign(), measure)
        return say("the {} of {} at {}", noun, size, place_phrase(problem.structure, first.place, named_member=False))
    members = list(dict.fromkeys(load.member.name for load in loads if isinstance(load, Distributed)))
    return say("the distributed load on {}", listed(members)) if members else (f"load {first.entry} of the problem",)
