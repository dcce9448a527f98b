"""Where results are in proportion to the loads, each case is worked once and the results are factored and added."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from stepsolve.algebra import ONE, ZERO, Exact, exact, total
from stepsolve.methods import solving
from stepsolve.methods.design.combinations import comparison
from stepsolve.methods.design.combinations.comparison import under, verdict
from stepsolve.methods.design.combinations.factoring import is_over_combinations
from stepsolve.methods.design.combinations.trials import Contest, Trial, blamed, contests, number_of, restated
from stepsolve.methods.design.combinations.wording import case_phrase, result_of
from stepsolve.model import requests as r
from stepsolve.model.cables import Cable, Suspension
from stepsolve.model.combinations import Combination, Combinations
from stepsolve.model.moving import Traffic
from stepsolve.model.requests import Request
from stepsolve.steps.prose import capitalised, joined, say
from stepsolve.steps.records import Answer
from stepsolve.steps.terms import Amount, Glyph, Known, Num, Stated, Term
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.work import Work

_GROUPS = ("reactions", "forces", "pin forces")
# The resultants R and F are magnitudes, which do not add.
_LINEAR = {*r.REACTIONS, *r.PIN_FORCES, *r.INTERNAL_FORCES, *r.DISPLACEMENTS, *_GROUPS, "stress", "H"} - {"R", "F"}

Cases = Mapping[str, Mapping[str, Answer]]
"""The answers under each case alone."""


def superpose_if_linear(work: Work, combinations: Combinations, requests: Sequence[Request]) -> bool:
    """False, with nothing written, unless superposition holds for every request."""
    if len(combinations.combinations) == 1 or not _is_linear(work, requests):
        return False
    used = [case for case in combinations.cases if any(case in one.factors for one in combinations.combinations)]
    # One loading is solved outright, to confirm the sums. Its odd factors keep one case from cancelling another's jump.
    probe = Combination({case: exact(Fraction(101 + 37 * index**2, 100)) for index, case in enumerate(used)})
    trial, found = Trial(work, probe, requests, is_named=False), dict[tuple[str, ...], Contest]()
    for request in requests:
        for contest in contests([trial], replace(request, operator="")):
            is_split = request.operator and contest.keys != (request.key,)
            if is_split or not contest.is_direct or result_of(contest.deciding[0]) is None:
                return False
            found.setdefault(contest.keys, replace(contest, operator=request.operator))
    work.begin(
        "Superposition",
        "These results are in proportion to the loads. So each case is worked once, unfactored, "
        "and the results are then combined.",
    )
    asked = list(dict.fromkeys(contest.request for contest in found.values()))
    cases = {case: _work_case(work, case, asked) for case in used}
    for (key,), contest in found.items():
        _confirm(
            key, [number_of(cases[case][key]) * factor for case, factor in probe.factors.items()], contest.values[0]
        )
    every = combinations.combinations
    summed = [replace(c, values=tuple(_sum(cases, c.keys[0], one) for one in every)) for c in found.values()]
    _combine(work, combinations, summed, cases)
    return True


def _is_linear(work: Work, requests: Sequence[Request]) -> bool:
    problem, structure = work.problem, work.structure
    # A cable has no shape, and a hanger no pull, under an upward case alone.
    if any(map(problem.part, (Cable, Suspension, Traffic))) or any(support.gap for support in structure.supports):
        return False
    if not all(x.kind in _LINEAR and (not x.operator or is_over_combinations(problem, x)) for x in requests):
        return False
    has_resultant = any(restraint.axis == "n" for restraint in structure.restraints)
    if has_resultant and any(request.kind == "reactions" for request in requests):
        return False
    # One case alone may move a mechanism that every combination leaves in balance.
    return work.equilibrium.is_stable


def _sum(cases: Cases, key: str, combination: Combination) -> Exact:
    return total(number_of(cases[case][key]) * factor for case, factor in combination.factors.items())


def _confirm(key: str, parts: Sequence[Exact], outright: Exact) -> None:
    require_agreement(key, float(total(parts)), float(outright), lambda: sum(abs(float(part)) for part in parts))


def _work_case(work: Work, case: str, requests: Sequence[Request]) -> Mapping[str, Answer]:
    alone = Combination({case: ONE})
    own = restated(work, alone, requests)
    with work.under(capitalised(say("{} alone", case_phrase(case)))), own.using("statics"), blamed(alone):
        solving.work_through(own)
    return own.answers


def _combine(work: Work, combinations: Combinations, found: Sequence[Contest], cases: Cases) -> None:
    comparison.introduce(work, combinations)
    every = combinations.combinations
    alone = {case: [number_of(own[contest.keys[0]]) for contest in found] for case, own in cases.items()}
    effects = comparison.effects_of(found)
    chosen = comparison.compare(work, every, effects, alone)
    work.begin("Governing values" if len(found) > 1 else "Governing value")
    for contest, effect, index in zip(found, effects, chosen, strict=True):
        (key,), model = contest.keys, result_of(contest.deciding[0])
        assert model is not None
        name = replace(model.name, key=work.name(Glyph("U")).key)
        if effect.extreme and isinstance(glyph := name.glyph, Glyph):
            name = replace(
                name,
                glyph=replace(glyph, sub=f"{glyph.sub},{'min' if effect.extreme == 'least' else 'max'}".lstrip(",")),
            )
        if is_loaded := any(contest.values):
            terms = {case: _term(own[key], name.flipped) for case, own in cases.items()}
            known = comparison.superpose(work, name, every[index], terms)
        else:
            known = work.compute(name, ZERO)
        remark = tuple(part for part in contest.deciding[0].wording if not isinstance(part, Stated))
        wording = joined(((Stated(known), *remark), under(every[index]) if is_loaded else ""), ", ")
        work.answer_with(key, known.fixed, name.measure, wording, known, **verdict(every, index, contest.values))


def _term(answer: Answer, flipped: bool) -> Term:
    """A case's result in the page's signs and printed unit, still tied to the step that found it if it can be."""
    value, source = number_of(answer) * (-1 if flipped else 1), answer.source
    form = Amount(value, answer.measure) if answer.measure.small and not value.symbols else None
    if source is not None and source.value == value and not source.negated:
        return Known(source.name, value, form)
    return form or Num(value)
