"""Answers the requests about loads, then hands the loaded structure on for the rest."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from stepsolve.algebra import ZERO, total
from stepsolve.errors import ProblemError, located
from stepsolve.methods import solving
from stepsolve.methods.design.combinations import comparison
from stepsolve.methods.design.combinations.figures import loaded_figure
from stepsolve.methods.design.combinations.wording import name_source, noun_of
from stepsolve.methods.design.loads import columns, members, pressures, site, tributary
from stepsolve.methods.design.loads.terms import ByCase, add_up, cased, together, with_unit
from stepsolve.methods.design.loads.wind import WindLoads
from stepsolve.model.combinations import DEAD, Combinations
from stepsolve.model.design_loads import DESIGN_QUANTITIES, DesignLoads, Wind
from stepsolve.model.loads import Distributed
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.prose import Wording, capitalised, joined, say
from stepsolve.steps.terms import Glyph, Known, Stated
from stepsolve.working.family import family_of
from stepsolve.working.work import Work, recorded

_NEEDS = {
    "surface": "a `floor` or a `roof`",
    "member": "`framing`, or a load such as `{pressure: floor, width: 3}`",
    "plan": "`framing` or a `column`",
    "earthquake": "`seismic`",
}


def answer(work: Work, design: DesignLoads) -> None:
    requests = work.problem.requests
    own = [request for request in requests if request.kind in DESIGN_QUANTITIES]
    rest = tuple(request for request in requests if request not in own)
    if rest and not work.structure.joints:
        raise ProblemError(f"`{rest[0].key}` needs a structure, such as `framing` or a `beam`", rest[0].line)
    with work.using("design-loads"):
        if design.follows_a_code:
            name_source(work)
        for request in sorted(own, key=lambda request: list(DESIGN_QUANTITIES).index(request.kind)):
            with located(request.line):
                family_of(work.problem, request)
                _require(design, request)
                _answer(work, design, request)
            _name_answer(work, request)
        if any(request.kind == "column load" and not request.quantity.argument for request in own):
            columns.tabulate_storeys(work, design)
        if not rest:
            if design.framing and any(request.kind in ("line load", "joist load") for request in own):
                _loaded(work, design)
                tributary.check_total(work, design)
            return
        loaded = _loaded(work, design)
    onward = work.restated(replace(loaded, requests=rest))
    solving.work_through(onward)
    work.answers.update(onward.answers)


def _name_answer(work: Work, request: Request) -> None:
    """A bare p or L in the closing list would not say what it is."""
    found = work.answers.get(request.key)
    if found and isinstance(found.wording[0], Stated):
        name = request.kind + f" on the {request.quantity.argument}" * (request.quantity.argument in ("floor", "roof"))
        work.answers[request.key] = replace(found, wording=say("{}: {}", capitalised(name), found.wording))


def _loaded(work: Work, design: DesignLoads) -> Problem:
    problem = members.loaded(work, design)
    if design.framing or design.strips:
        work.begin(f"The loaded {design.framing.noun if design.framing else noun_of(work)}")
        if _lie_together(work, design) and not problem.part(Combinations):
            _line_load(work, design)
        work.say("The loads are drawn case by case." if problem.part(Combinations) else "It carries the loads shown.")
        work.draw(partial(loaded_figure, problem))
    return problem


def _require(design: DesignLoads, request: Request) -> None:
    needs = DESIGN_QUANTITIES[request.kind]
    grouped = {
        "surface": design.surface(request.quantity.argument),
        "member": design.framing or design.strips,
        "plan": design.framing or design.column,
    }
    if not (grouped[needs] if needs in grouped else getattr(design, needs)):
        raise ProblemError(f"`{request.key}` needs {_NEEDS.get(needs, f'`{needs}`')}, which the file does not have")


def _answer(work: Work, design: DesignLoads, request: Request) -> None:
    kind, key = request.kind, request.key
    if design.wind and DESIGN_QUANTITIES[kind] == "wind":
        _wind_loads(work, design.wind).answer(request)
    elif design.snow and DESIGN_QUANTITIES[kind] == "snow":
        snow = site.snow_load(work, design.snow)
        work.answer(key, {"snow load": snow.design, "least snow load": snow.least}.get(kind, snow.calculated))
    elif design.earthquake and DESIGN_QUANTITIES[kind] == "earthquake":
        work.answer(key, site.base_shear(work, design.earthquake)[kind == "base shear"])
    elif design.impact and kind == "impact factor":
        work.answer(key, site.impact_factor(work, design.impact))
    elif design.wall and kind == "wall load":
        work.answer(key, pressures.wall_load(work, design.wall))
    elif DESIGN_QUANTITIES[kind] in ("surface", "floor", "roof"):
        _on_surface(work, design, request)
    elif design.column and kind != "line load":
        _of_column(work, design, request)
    else:
        _of_member(work, design, request)


@recorded
def _wind_loads(work: Work, wind: Wind) -> WindLoads:
    return WindLoads(work, wind)


def _on_surface(work: Work, design: DesignLoads, request: Request) -> None:
    word = request.kind.removesuffix(" load")
    surface = design.surface(request.quantity.argument if word in ("dead", "live") else word)
    assert surface is not None
    if word in ("dead", "live"):
        if (case := DEAD if word == "dead" else surface.live_case) not in surface.cases:
            raise ProblemError(f"the {surface.name} has no `{word}` load")
        work.answer(request.key, pressures.pressure(work, design, surface, case))
    elif work.problem.part(Combinations):
        _governing(work, request, "p", pressures.pressures(work, design, surface), f"on the {surface.name}")
    else:
        work.answer(request.key, pressures.whole_pressure(work, design, surface))


def _of_column(work: Work, design: DesignLoads, request: Request) -> None:
    assert design.column is not None
    if request.kind == "tributary area":
        work.answer(request.key, columns.tributary_area(work, design.column))
        return
    number = int(request.quantity.argument or 1)
    storey, where = columns.storey(work, design, number), f"in storey {number}" * (design.column.storeys > 1)
    if request.kind == "reduced live load":
        work.answer(request.key, _only(list(dict.fromkeys(storey.live.values()))), where)
    elif storey.whole is None:
        _governing(work, request, "P", storey.loads, where)
    else:
        work.answer(request.key, storey.whole, where)


def _only(live: Sequence[Known]) -> Known:
    if len(live) != 1:
        raise ProblemError("`reduced live load` needs floors that all have one live load")
    return live[0]


def _of_member(work: Work, design: DesignLoads, request: Request) -> None:
    if request.kind == "tributary area":
        assert design.framing is not None
        work.answer(request.key, tributary.tributary_area(work, design.framing))
        return
    if request.kind == "reduced live load":
        assert design.framing is not None
        if design.framing.element_factor is None:
            raise ProblemError("to reduce a beam’s live load, give its `KLL` in `framing`")
        work.answer(request.key, _only(list(filter(None, [tributary.carried(work, design).live]))))
        return
    if request.kind == "joist load":
        letter, parts = "P", tributary.carried(work, design).points
        if not parts:
            raise ProblemError("no joists load this member. For its distributed load, ask for `line load`")
    elif _lie_together(work, design):
        letter, parts = "w", _line_load(work, design)
    else:
        raise ProblemError("`line load` needs distributed loads that all lie along the same members, the same way")
    if work.problem.part(Combinations):
        _governing(work, request, letter, parts, "")
    else:
        work.answer(request.key, together(work, letter, parts))


def _lie_together(work: Work, design: DesignLoads) -> bool:
    """Whether the distributed loads can be added into one intensity."""
    slab = design.framing is not None and bool(tributary.carried(work, design).peaks)
    stretches = {
        tuple(replace(load, size=ZERO, entry=0, case="") for load in line.loads)
        for line in members.line_loads(work, design)
    }
    if slab:
        stretches.add(tuple(Distributed(member, ZERO, member.length, ZERO) for member in work.structure.members))
    return len(stretches) == 1


@recorded
def _line_load(work: Work, design: DesignLoads) -> ByCase:
    is_factored = work.problem.part(Combinations) is not None
    lines = [*(tributary.carried(work, design).peaks.items() if design.framing else ())]
    lines += [(line.case, line.intensity) for line in members.line_loads(work, design)]
    cases = {case * is_factored: [w for own, w in lines if own == case or not is_factored] for case, _ in lines}
    if any(parts[1:] for parts in cases.values()):
        work.say("The distributed loads add.")
    return {case: add_up(work, cased("w", case, "total"), parts) for case, parts in cases.items()}


def _governing(work: Work, request: Request, letter: str, parts: ByCase, where: Wording) -> None:
    combinations = work.problem.part(Combinations)
    assert combinations is not None
    if "" in parts:
        raise ProblemError("a pressure to be combined needs its `dead` and `live` parts")
    every, glyph, measure = combinations.combinations, Glyph(letter, "u"), next(iter(parts.values())).name.measure
    values = tuple(total(parts[c].value * factor for c, factor in one.factors.items() if c in parts) for one in every)
    with work.using("combinations"):
        comparison.introduce(work, combinations, f"Factored {request.kind}")
        effect, index = comparison.Effect((glyph,), measure, values), 0
        if len(every) > 1:
            (index,) = comparison.compare(work, every, [effect], {case: [x.value] for case, x in parts.items()})
        terms = {case: with_unit(known) for case, known in parts.items()}
        known = comparison.superpose(work, work.name(glyph, measure), every[index], terms)
    remark = joined((where, comparison.under(every[index])), ", ")
    work.answer(request.key, known, remark, **comparison.verdict(every, index, values))
