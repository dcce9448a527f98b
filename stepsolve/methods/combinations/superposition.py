"""Where results are in proportion to the loads, each case is worked once and the results are factored and added."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from stepsolve.algebra import ONE, ZERO, Exact, total
from stepsolve.errors import InternalError, ProblemError
from stepsolve.methods import solving
from stepsolve.methods.combinations import comparison, is_over_combinations
from stepsolve.methods.combinations.comparison import Effect, under, verdict
from stepsolve.methods.combinations.trials import Contest, Trial, number_of, restated
from stepsolve.methods.combinations.wording import case_phrase, result_of
from stepsolve.methods.work import Work
from stepsolve.model.cables import Cable
from stepsolve.model.combinations import Combination, Combinations
from stepsolve.model.moving import Traffic
from stepsolve.model.requests import DISPLACEMENTS, INTERNAL_FORCES, PIN_FORCES, REACTIONS, Request
from stepsolve.steps.prose import capitalised, joined, say
from stepsolve.steps.records import Answer, Paragraph
from stepsolve.steps.terms import Amount, Glyph, Known, Num, Stated, Term

_STEM = Glyph("U")
_LINEAR = (
    "reactions",
    "forces",
    "pin forces",
    *REACTIONS[:-1],
    *PIN_FORCES[:-1],
    *INTERNAL_FORCES,
    *DISPLACEMENTS,
    "stress",
    "H",
)

Cases = dict[str, list[Exact]]
"""Each contest's value under each case alone."""


def separate_cases(work: Work, combinations: Combinations, found: Sequence[Contest]) -> Cases | None:
    """None unless superposition gives just what solving each combination outright gave."""
    problem, requests = work.problem, _requests(found)
    if problem.part(Cable) or problem.part(Traffic) or any(support.gap for support in work.structure.supports):
        return None
    if not all(r.kind in _LINEAR and (not r.operator or is_over_combinations(problem, r)) for r in requests):
        return None
    if not all(contest.is_direct and all(map(result_of, contest.deciding)) for contest in found):
        return None
    cases: Cases = {}
    for case in (case for case in combinations.cases if any(case in c.factors for c in combinations.combinations)):
        try:
            trial = Trial(work, Combination({case: ONE}), requests)
            answers = [trial.answers(replace(contest.request, operator="")) for contest in found]
        except ProblemError:
            # One case alone may move a mechanism that every combination leaves in balance.
            return None
        if any(contest.keys[0] not in own for contest, own in zip(found, answers, strict=True)):
            return None
        cases[case] = [number_of(own[contest.keys[0]]) for contest, own in zip(found, answers, strict=True)]
    agrees = all(
        value == total(cases[case][n] * factor for case, factor in combination.factors.items())
        for n, contest in enumerate(found)
        for combination, value in zip(combinations.combinations, contest.values, strict=True)
    )
    return cases if agrees else None


def _requests(found: Sequence[Contest]) -> list[Request]:
    return list(dict.fromkeys(contest.request for contest in found))


def superpose_cases(
    work: Work, combinations: Combinations, found: Sequence[Contest], effects: Sequence[Effect], cases: Cases
) -> None:
    work.begin(
        "Superposition",
        "These results are in proportion to the loads. So each case is worked once, unfactored, "
        "and the results are then combined.",
    )
    worked = {case: _work_case(work, case, _requests(found)) for case in cases}
    comparison.introduce(work, combinations)
    every = combinations.combinations
    chosen = comparison.compare(work, every, effects, cases)
    work.begin("Governing values" if len(found) > 1 else "Governing value")
    for contest, index in zip(found, chosen, strict=True):
        (key,), tried = contest.keys, contest.deciding[index]
        model = result_of(tried)
        assert model is not None
        name = work.name(_STEM, model.name.measure, model.name.sense, flipped=model.name.flipped)
        name = replace(name, glyph=model.name.glyph)
        terms = {case: _term(own[key], name.flipped) for case, own in worked.items()}
        if any(contest.values):
            known = comparison.superpose(work, name, every[index], terms)
        else:
            known = work.compute(name, ZERO)
        if known.fixed != contest.values[index]:
            raise InternalError(f"superposition gives {key} = {known.fixed}, but it should be {contest.values[index]}")
        remark = tuple(part for part in tried.wording if not isinstance(part, Stated))
        wording = joined(((Stated(known), *remark), under(every[index]) if any(contest.values) else ""), ", ")
        work.answer_with(key, known.fixed, name.measure, wording, known, **verdict(every, index, contest.values))


def _work_case(work: Work, case: str, requests: Sequence[Request]) -> Mapping[str, Answer]:
    start, heading = len(work.steps), capitalised(say("{} alone", case_phrase(case)))
    work.begin(heading)
    own = restated(work, Combination({case: ONE}), requests)
    with own.using("statics"):
        solving.work_through(own)
    bare, first, *_ = *work.steps[start : start + 2], None
    if isinstance(bare, Paragraph) and not bare.text and isinstance(first, Paragraph):
        # A heading with nothing under it shares the line of the next.
        work.steps[start : start + 2] = [replace(first, heading=joined((heading, first.heading), ". "))]
    return own.answers


def _term(answer: Answer, flipped: bool) -> Term:
    """A case's result in the page's signs and printed unit, still tied to the step that found it if it can be."""
    value, source = number_of(answer) * (-1 if flipped else 1), answer.source
    form = Amount(value, answer.measure) if answer.measure.small and not value.symbols else None
    if source is not None and source.value == value and not source.negated:
        return Known(source.name, value, form)
    return form or Num(value)
