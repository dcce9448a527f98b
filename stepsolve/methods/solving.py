"""From a problem to its worked solution."""

from __future__ import annotations

import copy
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from stepsolve.algebra import active_assumptions, assuming
from stepsolve.algebra.assumptions import noting
from stepsolve.algebra.cases import branches
from stepsolve.algebra.effort import rationed, searching
from stepsolve.errors import InternalError, ProblemError, located
from stepsolve.methods.cases import MOST_BRANCHES, by_cases, orders_places
from stepsolve.methods.floor_beams import pass_to_joints
from stepsolve.methods.named_lengths import define, lengths_to_name, naming
from stepsolve.methods.pulleys import free_pulleys
from stepsolve.methods.question import question
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.records import Answer
from stepsolve.steps.worked import Worked
from stepsolve.working.conditions import conditions, drawn_for
from stepsolve.working.family import Family, families, family_of
from stepsolve.working.work import Work


def solve(problem: Problem) -> Worked:
    with located(file=problem.file), assuming(problem.assumptions), searching():
        if not problem.requests:
            raise ProblemError("there is nothing to find. List some requests, as in `find: [reactions]`")
        attempt = partial(_attempt, problem)
        found = branches(partial(attempt, {}), MOST_BRANCHES, may_split=lambda value: not orders_places(problem, value))
        return by_cases(found, attempt, problem.assumptions)


def _attempt(problem: Problem, renamed: Mapping[str, str]) -> Worked:
    """The solution under the active assumptions, which may be those of one case."""
    known, lengths = active_assumptions(), lengths_to_name(problem)
    if known is not problem.assumptions or lengths:
        # The model remembers what it has worked out, and what one case finds need not hold in another.
        problem = replace(copy.deepcopy(problem), assumptions=known)
    with rationed(), noting() as provisos, naming(lengths):
        work = Work(problem, renamed)
        define(work, lengths)
        work_through(work)
        _account_for_method(work)
        asked = question(work)
    if remark := drawn_for(provisos, problem):
        work.begin("Note", remark)
    return Worked(problem, work.style, asked, work.finished(work.style), _as_asked(work), conditions(provisos, known))


def work_through(work: Work) -> None:
    if not any(family.conduct(work) for family in families()):
        prepare(work)
        answer_all(work, work.problem.requests)


def prepare(work: Work) -> None:
    pass_to_joints(work)
    for family in families():
        family.prepare(work)
    free_pulleys(work)


def answer_all(work: Work, requests: Sequence[Request]) -> None:
    answer_each(work, requests)
    while work.closing:
        work.closing.pop(0)()


def consult(work: Work, requests: Sequence[Request]) -> dict[str, Answer]:
    """Work these requests on the page as a means to another, and return their answers without giving them."""
    given, work.answers = work.answers, {}
    try:
        answer_each(work, requests)
        return work.answers
    finally:
        work.answers = given


def answer_each(work: Work, requests: Sequence[Request]) -> None:
    """Give each request to its family, in the order of the page."""
    asked: dict[Family, list[Request]] = {family: [] for family in families()}
    for request in requests:
        asked[family_of(work.problem, request)].append(request)
    for family, own in asked.items():
        if own:
            before = len(work.answers)
            with located(own[0].line if len(own) == 1 else None):
                family.answer(work, own)
            if len(work.answers) == before and not all(r.is_default or r.key in work.answers for r in own):
                raise InternalError(f"`{own[0].key}` was left unanswered")


def _account_for_method(work: Work) -> None:
    method = work.problem.method
    used = {step.method for step in work.steps}
    if method is None or method in used or (method == "castigliano" and "least-work" in used):
        return
    if work.passed_over:
        raise work.passed_over[0]
    work.begin("Note", "Nothing asked here calls for the method named, {}.", method.replace("-", " "))


def _as_asked(work: Work) -> dict[str, Answer]:
    """Answers in the order of the requests. Those of a group stay where they were worked."""
    places = {request.key: index for index, request in enumerate(work.problem.requests)}
    if all(key in places for key in work.answers):
        return dict(sorted(work.answers.items(), key=lambda item: places[item[0]]))
    return work.answers
