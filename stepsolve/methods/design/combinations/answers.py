"""Finds the combination that governs each request, and shows how its answer comes about."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from stepsolve.algebra import Exact, Piecewise, exact
from stepsolve.errors import ProblemError
from stepsolve.methods import solving
from stepsolve.methods.design.combinations import comparison, superposition
from stepsolve.methods.design.combinations.comparison import Effect, under, verdict
from stepsolve.methods.design.combinations.factored_loads import is_worked_out, show_factored_loads
from stepsolve.methods.design.combinations.factoring import Applied, factored
from stepsolve.methods.design.combinations.figures import envelope
from stepsolve.methods.design.combinations.line_load import LineLoad, choose_by_size, line_load, scale_unit_load
from stepsolve.methods.design.combinations.trials import Contest, Trial, blamed, contests, number_of, restated
from stepsolve.methods.design.combinations.trials import with_sides_settled as settled
from stepsolve.methods.design.combinations.wording import name_source, noun_of, result_of
from stepsolve.methods.design.strength.sections import least_inertia
from stepsolve.model.combinations import Combination, Combinations
from stepsolve.model.moving import Traffic
from stepsolve.model.requests import Quantity, Request
from stepsolve.model.trusses import Catalogue
from stepsolve.steps.figures import Figure, Panel
from stepsolve.steps.prose import Text, capitalised, say
from stepsolve.steps.records import Answer
from stepsolve.steps.terms import Glyph, Stated
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.sketches.outline import structure_elements
from stepsolve.working.work import Work

_OF_THE_STRUCTURE = ("degree", "stable", "zero-force")


def answer(work: Work, combinations: Combinations) -> None:
    work.taken_letters = "".join(case for case in (*combinations.cases, *combinations.absent) if len(case) == 1)
    requests = list(dict.fromkeys(own for request in work.problem.requests for own in _spelt_out(work, request)))
    unfactored = [r for r in requests if r.kind in _OF_THE_STRUCTURE or r.operator == "influence"]
    if unfactored:
        _whatever_the_factors(work, combinations, unfactored)
    if not (requests := [request for request in requests if request not in unfactored]):
        return
    with work.using("combinations"):
        if combinations.lists:
            name_source(work)
        limits = [request for request in requests if request.operator == "allowable"]
        others = [request for request in requests if request not in limits]
        load = line_load(work, combinations) if len(combinations.combinations) > 1 else None
        if others and (load or not superposition.superpose_if_linear(work, combinations, others)):
            _solve_outright(work, combinations, others, load)
        for request in limits:
            _solve_outright(work, _with_unknown_load(work, combinations), [request])


def _spelt_out(work: Work, request: Request) -> list[Request]:
    """A truss's envelope is the greatest and least force in each bar, and each has its own worst combination."""
    if request.operator != "envelope" or request.kind != "N" or request.quantity.argument or work.structure.members:
        return [request]
    return [
        replace(request, key=f"{word} N({bar.name})", operator=word, quantity=Quantity("N", bar.name, members=(bar,)))
        for bar in work.structure.bars
        for word in ("max", "min")
    ]


def _with_unknown_load(work: Work, combinations: Combinations) -> Combinations:
    """Only the combinations that hold the load sought can limit it."""
    deck = work.problem.deck
    loads = (*work.problem.loads, *(deck.loads if deck else ()))
    cases = {load.case for load in loads if isinstance(load, Applied) and load.size.symbols}
    own = tuple(one for one in combinations.combinations if not cases.isdisjoint(one.factors))
    if own and len(own) < len(combinations.combinations):
        work.begin("Allowable load", "Only the combinations that include the load sought are compared.")
    return replace(combinations, combinations=own or combinations.combinations)


def _solve_outright(
    work: Work, combinations: Combinations, requests: Sequence[Request], load: LineLoad | None = None
) -> None:
    trials = [Trial(work, combination, requests) for combination in combinations.combinations]
    found = list({c.keys: c for request in requests for c in contests(trials, request)}.values())
    effects = comparison.effects_of(found)
    chosen = comparison.governing(effects)
    winners = [combinations.combinations[index] for index in set(chosen)]
    if not (load and len(winners) > 1 and scale_unit_load(work, combinations, load, found)):
        with work.folded(len(winners) == 1 and is_worked_out(work, winners[0])):
            if not (load and len(winners) == 1 and choose_by_size(work, combinations, load, chosen[0])):
                _compare(work, combinations, effects, load)
        for index in sorted(set(chosen)):
            _work_in_full(work, combinations, index, [c for c, own in zip(found, chosen, strict=True) if own == index])
    if len(trials) > 1 and work.structure.is_beam and not work.problem.part(Traffic):
        _envelopes(work, trials, requests)
    for key in (key for contest in found for key in contest.keys if key in work.answers):
        # Into the order asked, not that of the combinations.
        work.answers[key] = work.answers.pop(key)


def _whatever_the_factors(work: Work, combinations: Combinations, requests: Sequence[Request]) -> None:
    """A bar that inspection shows to be idle with every load in place is idle in every combination."""
    problem = factored(work.problem, {}, requests)
    if any(request.kind == "zero-force" for request in requests):
        problem = replace(problem, loads=work.problem.loads, deck=work.problem.deck)
    own = work.restated(problem)
    solving.work_through(own)
    work.answers.update(own.answers)


def _compare(work: Work, combinations: Combinations, effects: Sequence[Effect], load: LineLoad | None) -> None:
    if len(combinations.combinations) == 1:
        return
    comparison.introduce(work, combinations)
    count = len(set(comparison.governing(effects)))
    work.say(
        "The {} is analysed under each combination in turn. The working is alike for all, "
        "so it is shown below only for the {}.",
        noun_of(work),
        "one that governs" if count == 1 else "ones that govern",
    )
    comparison.compare(work, combinations.combinations, effects, basis=load.column if load else None)


def _work_in_full(work: Work, combinations: Combinations, index: int, won: Sequence[Contest]) -> None:
    every = combinations.combinations
    show_factored_loads(work, every[index])
    own = restated(work, every[index], list(dict.fromkeys(contest.request for contest in won)))
    with own.using("statics"), blamed(every[index]):
        solving.work_through(own)
    for contest in won:
        answers = settled(contest.request, own.answers)
        for key in (key for key in contest.keys if key in answers):
            if contest.is_direct:
                _confirm(answers[key], contest, index)
            _require_stiff_enough(work, answers[key], contest)
            details = verdict(every, index, contest.values if contest.is_direct else ())
            wording = _closing_line(answers[key], contest, every[index]) if len(every) > 1 else answers[key].wording
            work.answers[key] = replace(answers[key], wording=wording, details=answers[key].details | details)


def _confirm(answer: Answer, contest: Contest, index: int) -> None:
    sizes = [float(value) for value in contest.values]
    require_agreement(answer.key, float(number_of(answer)), sizes[index], lambda: max(map(abs, sizes)))


def _require_stiff_enough(work: Work, answer: Answer, contest: Contest) -> None:
    """The heaviest of the sections chosen is strong enough for every combination, but need not be the stiffest."""
    if contest.request.kind != "lightest":
        return
    catalogue = dict(own.sections) if (own := work.problem.part(Catalogue)) else {}
    for needed in (other.details.get("required_I") for other in contest.deciding):
        if isinstance(needed, Exact) and least_inertia(catalogue[str(answer.value)]) < needed:
            raise ProblemError(
                f"section {answer.value} is the lightest for one combination, but would buckle under another. "
                "Remove it from the sections",
                contest.request.line,
            )


def _closing_line(answer: Answer, contest: Contest, combination: Combination) -> Text:
    known = result_of(answer)
    if wording := answer.wording or ((Stated(known),) if known else ()):
        return say("{}, {}", wording, under(combination))
    return say("{}: as drawn {}", capitalised(contest.request.key), under(combination))


def _envelopes(work: Work, trials: Sequence[Trial], requests: Sequence[Request]) -> None:
    asked = next((request for request in requests if request.kind == "diagrams"), None)
    if asked is None:
        return
    work.begin(
        "Envelopes",
        "No one combination need be the worst at every section. These curves bound the diagrams of them all.",
    )
    work.draw(partial(_envelope_figure, work, [trial.answers(asked) for trial in trials]), is_result=True)


def _envelope_figure(work: Work, found: Sequence[dict[str, Answer]]) -> Figure:
    panels, notation = [Panel(tuple(structure_elements(work.structure)))], work.notation
    for kind, letter, sign in (("V", notation.shear, notation.shear_sign), ("M", "M", 1)):
        answers = [answer for own in found for key, answer in own.items() if key.startswith(f"{kind}(")]
        functions = [a.value.map(exact(sign).__mul__) for a in answers if isinstance(a.value, Piecewise)]
        upward = -1 if kind == "M" and notation.moment_side == "tension" else 1
        panels.append(envelope(functions, Glyph(letter), answers[0].measure, work.style, upward))
    return Figure(tuple(panels), guides=tuple(float(work.structure.joints[j].x) for j in work.structure.line))
