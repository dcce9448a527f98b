"""A problem whose solution depends on the sizes of its symbols: answered by cases, or refused with a rule to add."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations, takewhile
from typing import NamedTuple

from stepsolve.algebra import (
    Assumptions,
    Cases,
    Exact,
    Inequality,
    Piecewise,
    UndecidedError,
    Vector,
    assuming,
    factorise,
    solve_linear,
)
from stepsolve.algebra.cases import Branch, told_apart
from stepsolve.errors import InternalError, ProblemError
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.problem import Problem
from stepsolve.steps.prose import Text, counted, joined, say
from stepsolve.steps.records import Answer, Paragraph, Picture, Step, Table
from stepsolve.steps.terms import Amount, Num, Row, Stated, row
from stepsolve.steps.worked import Worked
from stepsolve.working.conditions import all_of, in_units

MOST_BRANCHES = 20
_MOST_CASES, _MOST_ON_A_PAGE = 3, 6
_METHOD = "cases"

Attempt = Callable[[Mapping[str, str]], Worked]
"""Solves under the active assumptions, with other keys for some of the results."""


@dataclass
class _Group:
    """Branches with the same answers."""

    worked: Worked
    branches: list[Branch[Worked]]

    @property
    def parts(self) -> list[Assumptions]:
        return [branch.assumptions for branch in self.branches]


class _Shown(NamedTuple):
    """The working that stands for a case."""

    within: Assumptions
    worked: Worked
    remark: Text = ()
    """It says so, if the working holds for only a part of the case."""


def orders_places(problem: Problem, value: Exact) -> bool:
    """Whether its sign is the order of two loads, or of a load and a place that has a letter of its own.

    That order is part of the question, whose figure cannot be drawn without it, so it makes no cases.
    """
    spans = {name for point in problem.structure.joints.values() for name in point.x.symbols | point.y.symbols}
    places = [point for load in problem.loads for point in _points(load)]
    asked = [request.quantity.place.point for request in problem.requests if request.quantity.place]
    places += [point for point in asked if (point.x.symbols | point.y.symbols) - spans]
    gaps = (gap for first, second in combinations(places, 2) for gap in (first.x - second.x, first.y - second.y))
    return any(gap.symbols == value.symbols and not (gap / value).symbols for gap in gaps)


def _points(load: Load) -> list[Vector]:
    """Where it acts, starts or stops between joints."""
    if isinstance(load, Distributed):
        return [load.member.axis.point(t) for t in (load.start, load.end) if t and t != load.member.length]
    return [load.place.point] if isinstance(load, Force | Couple) else []


def by_cases(found: Iterable[Branch[Worked]], attempt: Attempt, known: Assumptions) -> Worked:
    """One page from the solutions of all the branches."""
    groups: list[_Group] = []
    failed: list[Branch[Worked]] = []
    for branch in found:
        if isinstance(branch.outcome, ProblemError):
            failed.append(branch)
        elif group := next((own for own in groups if _essence(own.worked) == _essence(branch.outcome)), None):
            group.branches.append(branch)
        else:
            groups.append(_Group(branch.outcome, [branch]))
        if groups and (failed or len(groups) > _MOST_ON_A_PAGE):
            raise _refusal(groups, failed, known)
    if not groups:
        raise _refusal(groups, failed, known)
    forks = [fork for group in groups for branch in group.branches for fork, _ in branch.forks]
    if not forks:
        return groups[0].worked
    tests = list(dict.fromkeys(fork.value for fork in forks))
    cases = told_apart([(group, group.parts) for group in groups], tests)
    if cases is None or any(list(group.worked.answers) != list(groups[0].worked.answers) for group in groups):
        raise _refusal(groups, failed, known)
    ordered = [group for group, _ in cases.cases]
    answers = {key: _answer(ordered, key, tests) for key in ordered[0].worked.answers}
    if None in answers.values():
        raise _refusal(groups, failed, known)
    first = ordered[0].worked
    variables = {key: glyph for group in ordered for key, glyph in group.worked.style.variables.items()}
    return replace(
        first,
        problem=replace(first.problem, assumptions=known),
        style=replace(first.style, variables=variables),
        question=groups[0].worked.question,
        steps=tuple(_steps(cases, attempt, known)),
        answers={key: answer for key, answer in answers.items() if answer},
        conditions=tuple(dict.fromkeys(own for g in groups for b in g.branches for own in _solved(b).conditions)),
        undecided=UndecidedError.about(forks[0], known),
    )


def _solved(branch: Branch[Worked]) -> Worked:
    assert isinstance(branch.outcome, Worked)
    return branch.outcome


def _refusal(groups: Sequence[_Group], failed: Sequence[Branch[Worked]], known: Assumptions) -> ProblemError:
    """It offers the first rule on the way to a branch that was solved. With none solved, no rule would help."""
    if not groups:
        error = failed[0].outcome
        assert isinstance(error, ProblemError)
        is_open = isinstance(error, UndecidedError) and error.fork and failed[0].forks
        return UndecidedError.about(failed[0].forks[0][0], known) if is_open else error
    fork, way = groups[0].branches[0].forks[0]
    return UndecidedError.about(fork, known, way)


def _essence(worked: Worked) -> dict[str, object]:
    return {key: (answer.value, _said(answer.wording)) for key, answer in worked.answers.items()}


def _said(parts: Iterable[object]) -> tuple[object, ...]:
    """What a line says, whatever keys its results were given."""
    return tuple(
        part.known.value if isinstance(part, Stated) else _said(part.parts) if isinstance(part, Row) else part
        for part in parts
        if isinstance(part, str | Stated | Row | Amount | Num)
    )


def _answer(groups: Sequence[_Group], key: str, tests: Sequence[Exact]) -> Answer | None:
    """One request's answer, in as few cases as it has itself. None if those are too many or cannot be written."""
    alike: list[tuple[Answer, list[Assumptions]]] = []
    for group in groups:
        answer = _in_its_case(group.worked.answers[key], group.parts[0])
        same = (own for own in alike if (own[0].value, _said(own[0].wording)) == (answer.value, _said(answer.wording)))
        if earlier := next(same, None):
            earlier[1].extend(group.parts)
        else:
            alike.append((answer, group.parts))
    first = alike[0][0]
    if len(alike) == 1:
        return groups[0].worked.answers[key]
    if (cases := told_apart(alike, tests) if len(alike) <= _MOST_CASES else None) is None:
        return None
    if all(answer.value == first.value for answer, _ in alike):
        return Answer(key, first.value, first.measure, _wording(cases))
    if not all(_is_formula(answer.value) for answer, _ in alike):
        return None
    values = Cases(tuple((answer.value, rules) for answer, rules in cases.cases))
    return Answer(key, values, first.measure, _wording(cases))


def _is_formula(value: object) -> bool:
    return all(map(_is_formula, value)) if isinstance(value, tuple) else isinstance(value, Exact | Piecewise)


def _in_its_case(answer: Answer, known: Assumptions) -> Answer:
    """Its results keep the senses that they have there."""
    wording = answer.wording or ((Stated(answer.source),) if answer.source else ())
    return replace(answer, wording=tuple(replace(p, known_to=known) if isinstance(p, Stated) else p for p in wording))


def _wording(cases: Cases[Answer]) -> Text:
    """`M = …, if a ≤ 0.586L; otherwise M = …`, with a caption that they share given once."""
    lines = [answer.wording for answer, _ in cases.cases]
    if not all(lines):
        return ()
    colon = next((n for n, part in enumerate(lines[0], 1) if isinstance(part, str) and part.endswith(": ")), 0)
    lead = lines[0][:colon]
    shared = len(lead) if all(line[: len(lead)] == lead for line in lines) else 0
    parts: list[Text] = []
    for index, (line, (_, rules)) in enumerate(zip(lines, cases.cases, strict=True)):
        own = line[shared:] if index else line
        if index and colon and not shared and isinstance(own[0], str):
            own = (own[0][:1].lower() + own[0][1:], *own[1:])
        start = "otherwise " if index else ""
        parts.append(say(start + "{}, if {}", own, all_of(rules, "≤", True)) if rules else say(start + "{}", own))
    return joined(parts, "; ")


def _steps(cases: Cases[_Group], attempt: Attempt, known: Assumptions) -> list[Step]:
    """What all the cases share, and then what is each one's own."""
    conditions = _conditions(cases, known)
    shown = [
        _representative(own, rules, attempt, known) for (own, _), rules in zip(cases.cases, conditions, strict=True)
    ]
    pages = _pages(shown, attempt)
    if len(pages) == 1:
        return [*([Paragraph(method=_METHOD, text=shown[0].remark)] if shown[0].remark else []), *_flat(pages[0])]
    gists = [list(map(_gist, _sections(own.worked.steps))) for own in shown]
    shared = len(list(takewhile(lambda own: own.count(own[0]) == len(own), zip(*gists, strict=False))))
    steps = [replace(step, known_to=None) for step in _flat(pages[0][:shared])]
    steps.append(Paragraph(method=_METHOD, heading=("Cases",), text=_introduction(cases, shared > 0)))
    for index, (page, rules) in enumerate(zip(pages, conditions, strict=True)):
        earlier = [gist for other in gists[:index] for gist in other]
        fresh = [own for own, gist in zip(page, gists[index], strict=True) if gist not in earlier or _is_plot(own)]
        fresh = [own for own in fresh if not any(own is other for other in page[:shared])]
        skipped = "Steps that stand above are not repeated." if len(fresh) < len(page) - shared else ""
        heading = say("Case {}: {}", str(index + 1), all_of(rules, "≤") if rules else "all other sizes")
        steps += _headed(heading, joined((shown[index].remark, skipped)), _flat(fresh))
    return steps


def _headed(heading: Text, remark: Text, steps: Sequence[Step]) -> list[Step]:
    """The case's heading runs into that of its first step, so that it cannot be left alone at the foot of a sheet."""
    if not remark and steps and isinstance(first := steps[0], Paragraph):
        return [replace(first, heading=joined((heading, first.heading), ". ")), *steps[1:]]
    return [Paragraph(method=_METHOD, heading=heading, text=remark), *steps]


def _pages(shown: Sequence[_Shown], attempt: Attempt) -> list[list[list[Step]]]:
    """Each case's sections. A name has one meaning in the JSON, so a result that differs has a key in each case."""
    pages, solved = [], dict[str, Exact]()
    for number, (within, worked, _) in enumerate(shown, 1):
        found = {own.name.key: own.fixed for step in worked.steps for own in step.results}
        if clashes := {key: f"{key}_case{number}" for key in found if found[key] != solved.get(key, found[key])}:
            with assuming(within):
                worked = attempt(clashes)
        solved = found | solved
        pages.append([[replace(step, known_to=within) for step in section] for section in _sections(worked.steps)])
    return pages


def _conditions(cases: Cases[_Group], known: Assumptions) -> list[list[Inequality]]:
    """Each case's condition in full, with "otherwise" spelt out. It is empty if it cannot be."""
    found, before, is_plain = [], list[Inequality](), True
    for _, rules in cases.cases:
        needed = [*before, *rules]
        for rule in before:
            others = Assumptions((*known.positive, *(own.slack for own in needed if own is not rule)))
            needed = [own for own in needed if own is not rule or others.region.sign(rule.slack) <= 0]
        found.append(needed if is_plain else [])
        before += [rule.opposite for rule in rules]
        is_plain &= len(rules) == 1
    return found


def _representative(group: _Group, rules: Sequence[Inequality], attempt: Attempt, known: Assumptions) -> _Shown:
    first = group.branches[0]
    whole = known
    for rule in rules:
        whole = whole.plus(rule.slack, first.assumptions.typical)
    if len(group.branches) == 1:
        return _Shown(first.assumptions, group.worked)
    with suppress(ProblemError), assuming(whole):
        if rules and _essence(worked := attempt({})) == _essence(group.worked):
            return _Shown(whole, worked)
    if all(_gist(group.worked.steps) == _gist(_solved(branch).steps) for branch in group.branches):
        return _Shown(whole, group.worked)
    narrower = [fork.value * way for fork, way in first.forks if whole.proved_sign(fork.value) is None]
    taken = all_of([Inequality.of(value, whole.region) for value in narrower], "<")
    remark = say("The working is set out for {}. At other sizes it runs differently, to the same answers.", taken)
    return _Shown(first.assumptions, group.worked, remark if narrower else ())


def _introduction(cases: Cases[_Group], follows_working: bool) -> Text:
    (first, rules), (second, _) = cases.cases[:2]
    lead = "From here on, the solution" if follows_working else "The solution"
    text = say(f"{lead} depends on the sizes, and there are {{}}.", counted(len(cases.cases), "case"))
    if len(cases.cases) == 2 and len(rules) == 1 and (pair := _meeting(first.worked, second.worked, rules[0])):
        equal, at = row(pair[0], "=", pair[1]), all_of(rules, "=")
        text = joined((text, say("They meet where their results are equal, {}, which is at {}.", equal, at)))
    return joined((text, in_units(first.worked.problem, [rule for _, own in cases.cases for rule in own])))


def _meeting(first: Worked, second: Worked, rule: Inequality) -> tuple[Exact, Exact] | None:
    """Two answers whose difference is zero just where the rule becomes an equation."""
    lone = next((own for own in (rule.lesser, rule.greater) if len(own.symbols) == 1 and len(own.terms) == 1), None)
    for key, answer in first.answers.items():
        left, right = answer.value, second.answers[key].value
        if lone is None or not (isinstance(left, Exact) and isinstance(right, Exact)) or left == right:
            continue
        if any(atom.function and atom.symbols for atom in (*left.atoms, *right.atoms)):
            continue
        (name,) = lone.symbols
        with suppress(ProblemError, InternalError, ZeroDivisionError):
            limit = solve_linear([rule.slack], [name]) if len(lone.atoms) == 1 else {}
            factors = factorise((left - right).numerator)[1]
            if any(count == 1 and not factor.substitute(limit) for factor, count in factors):
                return left, right
    return None


def _sections(steps: Sequence[Step]) -> list[list[Step]]:
    found: list[list[Step]] = []
    for step in steps:
        if not found or (isinstance(step, Paragraph) and step.heading):
            found.append([])
        found[-1].append(step)
    return found


def _flat(sections: Iterable[Sequence[Step]]) -> list[Step]:
    return [step for section in sections for step in section]


def _gist(steps: Sequence[Step]) -> list[object]:
    """What is said and found. Which way an arrow is drawn, and so how an equation's signs fall, is left out."""
    said = (
        (_said(step.heading), _said(step.text)) if isinstance(step, Paragraph) else step.rows
        for step in steps
        if isinstance(step, Paragraph | Table)
    )
    return [*said, *((known.name.key, known.fixed) for step in steps for known in step.results)]


def _is_plot(section: Sequence[Step]) -> bool:
    """A diagram's formulas may be the same in every case, but its shape is not."""
    plots = (panel.height for step in section if isinstance(step, Picture) for panel in step.figure.panels)
    return any(plots) and not any(step.results for step in section)
