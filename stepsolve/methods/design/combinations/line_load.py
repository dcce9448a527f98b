"""Where every case is one uniform load along the same members, each result is in proportion to their factored sum."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from stepsolve.algebra import ONE, ZERO, Exact, total
from stepsolve.methods import solving
from stepsolve.methods.design.combinations import comparison
from stepsolve.methods.design.combinations.comparison import Effect, under, verdict
from stepsolve.methods.design.combinations.factored_loads import DOWNWARD
from stepsolve.methods.design.combinations.factoring import alike, factored
from stepsolve.methods.design.combinations.trials import Contest, as_put, number_of, undrawn
from stepsolve.methods.design.combinations.wording import factored_sum, noun_of, result_of, written
from stepsolve.model.cables import Cable, Suspension
from stepsolve.model.combinations import Combinations
from stepsolve.model.loads import Distributed
from stepsolve.model.moving import Traffic
from stepsolve.model.requests import Request
from stepsolve.model.structure import DOWN
from stepsolve.model.units import INTENSITY
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Name, Num, Stated, Sum, Term, Words, row
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.signed import product
from stepsolve.working.work import Work

_FACTORED = Glyph("w", "u")
_OPPOSITE = {"max": "min", "min": "max"}


@dataclass(frozen=True)
class LineLoad:
    unit: tuple[Distributed, ...]
    sizes: Mapping[str, Exact]
    """In each case, positive downward."""
    column: Effect
    """Under each combination."""


def line_load(work: Work, combinations: Combinations) -> LineLoad | None:
    problem, structure = work.problem, work.structure
    is_linear = not any(map(problem.part, (Cable, Suspension, Traffic))) and not any(s.gap for s in structure.supports)
    is_linear &= not any(bar.properties.tension_only for bar in structure.bars) and work.equilibrium.is_stable
    if not is_linear or (problem.deck and problem.deck.loads) or not problem.loads:
        return None
    unit, found = list[Distributed](), list[dict[str, Exact]]()
    for group in alike(problem.loads):
        found.append({})
        for _, load in group:
            if not isinstance(load, Distributed) or load.direction not in (DOWN, -DOWN) or load.size.symbols:
                return None
            found[-1][load.case] = found[-1].get(load.case, ZERO) - load.size * load.direction.y
        first = group[0][1]
        assert isinstance(first, Distributed)
        unit.append(replace(first, size=ONE, direction=DOWN, case="", mass=None))
    sizes = found[0]
    if any(own != sizes for own in found) or any(load.mass for load in problem.loads if isinstance(load, Distributed)):
        return None
    values = (total(sizes.get(c, ZERO) * n for c, n in one.factors.items()) for one in combinations.combinations)
    return LineLoad(tuple(unit), sizes, Effect((_FACTORED,), INTENSITY, tuple(values), sense=DOWNWARD))


def choose_by_size(work: Work, combinations: Combinations, load: LineLoad, index: int) -> bool:
    """Table the load alone, if it always acts one way and is greatest under the one combination that governs."""
    values = load.column.values
    if len({value.sign() for value in values} - {0}) > 1 or index not in load.column.worst:
        return False
    comparison.introduce(work, combinations)
    work.say("Every case is a uniform load along the same length, so the greatest factored load {} governs.", _FACTORED)
    alone = {case: [size] for case, size in load.sizes.items()}
    comparison.compare(work, combinations.combinations, [load.column], alone)
    return True


def scale_unit_load(work: Work, combinations: Combinations, load: LineLoad, found: Sequence[Contest]) -> bool:
    """Work the structure once, under a unit load. False, with nothing written, unless each answer has a sign."""
    is_signed = all(own.request.operator != "max abs" and own.request.kind not in ("R", "F", "energy") for own in found)
    is_single = all(
        own.is_direct and own.keys == (own.request.key,) and all(map(result_of, own.deciding)) for own in found
    )
    if not (is_single and is_signed):
        return False
    problem, values = factored(work.problem, {}), load.column.values
    ways = sorted({value.sign() or 1 for value in values}, reverse=True)
    asked = {(own, way): _turned(as_put(work.problem, own.request), way) for own in found for way in ways}
    requests = tuple({own.key: own for own in asked.values()}.values())
    trial = undrawn(work, replace(problem, loads=load.unit, requests=requests), silent=True)
    solving.work_through(trial)
    if not all(own.key in trial.answers and result_of(trial.answers[own.key]) for own in requests):
        return False
    work.begin(
        "Unit load",
        "Every case is a uniform load along the same length, so each result is in proportion to the factored load {}. "
        "The {} is worked once, under {} downward.",
        *(_FACTORED, noun_of(work), Amount(ONE, INTENSITY)),
    )
    if any(own.operator in _OPPOSITE for own in requests) and len(ways) > 1:
        work.say("An upward load turns its greatest values into least ones, so both are needed.")
    unit = undrawn(work, trial.problem)
    with unit.using("statics"):
        solving.work_through(unit)
    comparison.introduce(work, combinations)
    work.say("Each result is {} times its value under the unit load.", _FACTORED)
    every, effects = combinations.combinations, comparison.effects_of(found)
    chosen = comparison.compare(work, every, effects, basis=load.column)
    for index in sorted(set(chosen)):
        work.begin(say("Under {}", written(every[index])))
        terms = {case: (size.sign(), Num(abs(size))) for case, size in load.sizes.items()}
        size = work.compute(work.name(_FACTORED, INTENSITY, DOWNWARD), factored_sum(work, every[index], terms))
        for contest in (own for own, winner in zip(found, chosen, strict=True) if winner == index):
            source = result_of(unit.answers[asked[contest, size.value.sign() or 1].key])
            model, answer = result_of(contest.deciding[index]), contest.deciding[index]
            assert source is not None and model is not None
            name = replace(model.name, key=work.name(Glyph("U")).key, glyph=_marked(model.name, contest.operator))
            if source.name.measure.small and not source.value.symbols:
                written_as = Sum(((1, size * Group(replace(source, form=source.amount))),))
            else:
                written_as = product(size, source)
            known = work.compute(name, written_as)
            scale = max(abs(float(value)) for value in contest.values)
            require_agreement(answer.key, float(known.fixed), float(number_of(answer)), partial(float, scale))
            stated = (Stated(_like(known, own.known)) if isinstance(own, Stated) else own for own in answer.wording)
            wording = say("{}, {}", tuple(stated), under(every[index]))
            details = verdict(every, index, contest.values)
            work.answer_with(answer.key, known.fixed, name.measure, wording, known, **details)
    return True


def _turned(request: Request, way: int) -> Request:
    """What to ask under the unit load, for a factored load of this sign."""
    if way > 0 or request.operator not in _OPPOSITE:
        return request
    operator, quantity = _OPPOSITE[request.operator], request.quantity
    return replace(
        request,
        operator=operator,
        key=f"{operator} {quantity.kind}" + f"({quantity.argument})" * bool(quantity.argument),
    )


def _marked(name: Name, operator: str) -> Term:
    """A factored result, told apart from that of the unit load and from the opposite extreme."""
    glyph, word = name.glyph, (_OPPOSITE.get(operator, "") if name.flipped else operator) or "u"
    if not isinstance(glyph, Glyph):
        return row(glyph, " ", Words(f"({word})")) if operator else glyph
    return replace(glyph, sub=f"{glyph.sub},{'u' if glyph.sub == word else word}".lstrip(","))


def _like(known: Known, model: Known) -> Known:
    return replace(known, name=replace(known.name, sense=model.name.sense))
