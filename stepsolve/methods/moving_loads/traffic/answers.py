"""Takes each request for a worst value or an envelope to its working, and gives the answer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from stepsolve.algebra import greatest
from stepsolve.errors import ProblemError, located
from stepsolve.mechanics.rolling.influence import Effect, section_of
from stepsolve.methods.moving_loads.influence.effects import effects_of, influence_of
from stepsolve.methods.moving_loads.influence.naming import at_place, measure_of
from stepsolve.methods.moving_loads.influence.working import method_for, prepare_lines, silent_line, worked_line
from stepsolve.methods.moving_loads.traffic import bars
from stepsolve.methods.moving_loads.traffic.along import Along, along_of
from stepsolve.methods.moving_loads.traffic.anywhere import Found, worst_anywhere
from stepsolve.methods.moving_loads.traffic.cables import CABLE_FORCES, PULL, cable_force
from stepsolve.methods.moving_loads.traffic.envelopes import write_envelope
from stepsolve.methods.moving_loads.traffic.positions import position_data
from stepsolve.methods.moving_loads.traffic.section import Worst, is_unreversed, moving_value, worst_at
from stepsolve.methods.moving_loads.traffic.standing_loads import prepare_fixed_part
from stepsolve.methods.moving_loads.traffic.traffic import moving_loads
from stepsolve.methods.moving_loads.traffic.wording import page_sign, worst_parts
from stepsolve.model.requests import INTERNAL_FORCES, Quantity, Request
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.prose import Text, capitalised, joined, say
from stepsolve.steps.terms import Stated
from stepsolve.working.work import Work


def answer(work: Work, requests: Sequence[Request]) -> None:
    if not moving_loads(work):
        raise ProblemError("an envelope needs moving loads, as in `moving: [{force: 100}]`", requests[0].line)
    placed = [
        r
        for r in requests
        if (r.quantity.place and r.kind not in CABLE_FORCES) and r.operator != "envelope" and not r.wants_x
    ]
    lines = [(e, method_for(work, r, e)) for r in placed for e in _effects(work, r).values()]
    prepare_lines(work, list(dict.fromkeys(lines)))
    for request in (own for own in requests if own.kind in CABLE_FORCES and influence_of(work).bridge):
        worked_line(work, PULL, method_for(work, request, PULL))
    for request in placed:
        with located(request.line):
            for effect in _effects(work, request).values():
                prepare_fixed_part(work, effect)
                worked_line(work, effect, method_for(work, request, effect))
    for request in requests:
        with located(request.line):
            quantity = request.quantity
            is_anywhere = quantity.kind in INTERNAL_FORCES and not (quantity.place or quantity.bar)
            if is_anywhere and work.structure.is_truss:
                _in_any_bar(work, request)
            elif is_anywhere:
                _anywhere(work, request)
            elif request.wants_x or request.operator == "envelope":
                raise ProblemError(
                    f"`{request.key}` is asked of N, V or M along a beam or member, as in `{_example(request)}`"
                )
            else:
                _at_one_place(work, request)


def _effects(work: Work, request: Request) -> dict[str, Effect]:
    with located(request.line):
        return effects_of(work, request, work.loads)


def _example(request: Request) -> str:
    return "x of max M" if request.wants_x else "envelope M"


def _give(work: Work, key: str, request: Request, worst: Worst, wording: Text, **details: object) -> None:
    value = abs(worst.known.fixed) if request.operator == "max abs" else worst.known.fixed
    positions = [position_data(placement) for placement in worst.placements]
    work.answer_with(key, value, worst.known.name.measure, wording, worst.known, **details, positions=positions)


def _stated(work: Work, quantity: Quantity, sign: int, worst: Worst, where: Text = ()) -> Text:
    known, sense, is_reached = worst.known, worst.known.name.sense, not is_unreversed(quantity, sign, worst.known)
    head, place = worst_parts(work.problem, quantity, sign, is_reached)
    if is_reached and sense and sense.keeps_sign:
        known = replace(known, name=replace(known.name, sense=None))
    return joined((say("{}: {}", capitalised(joined((head, place))), Stated(known)), where))


def _at_one_place(work: Work, request: Request) -> None:
    if influence_of(work).bridge and request.kind in CABLE_FORCES:
        worst = cable_force(work, request)
        _give(
            work, request.key, request, worst, _stated(work, request.quantity, page_sign(work.problem, request), worst)
        )
        return
    found: list[tuple[Effect, int, Worst]] = []
    for key, effect in _effects(work, request).items():
        method = method_for(work, request, effect)
        own = [(effect, sign, worst_at(work, effect, sign, method)) for sign in _signs(work, request, effect)]
        found.append(greatest(own, lambda option: option[2].known.value * option[1]))
        _give(work, key, request, found[-1][2], _stated(work, *found[-1]))
    effect, sign, worst = greatest(found, lambda option: option[2].known.value * option[1])
    _give(work, request.key, request, worst, _stated(work, effect, sign, worst))


def _signs(work: Work, request: Request, effect: Effect) -> list[int]:
    """For a magnitude, both, less one that plainly cannot govern."""
    if sign := page_sign(work.problem, request):
        return [sign]
    line = silent_line(work, effect)
    return [sign for sign in (1, -1) if work.loads or moving_value(work, line, sign)] or [1]


def _anywhere(work: Work, request: Request) -> None:
    along = along_of(work, request.quantity)
    method = method_for(work, request, request.quantity)
    if request.wants_x or request.operator == "envelope":
        along.require_one_run(request.key)
    if request.operator == "envelope":
        places, bounds, tops = write_envelope(along, method)
        most, least = ([value * along.flip for value in bounds[sign * along.flip]] for sign in (1, -1))
        wording = joined([_stated_anywhere(along, sign, top) for sign, top in tops.items()], ". ")
        work.answer_with(request.key, tuple(most), measure_of(request.quantity), wording, x=places, min=least)
        return
    signs = [page_sign(work.problem, request)]
    if signs == [0]:
        signs = along.signs
    options = sorted(((sign, worst_anywhere(along, sign, method)) for sign in signs), key=lambda pair: float(pair[1].z))
    sign, found = greatest(options, lambda pair: pair[1].worst.known.value * pair[0])
    wording = _stated_anywhere(along, sign, found)
    is_beam = along.line is not None and along.line.leg_of(found.cell.surface.leg.member) is not None
    if request.wants_x:
        x = section_of(found.effect).point.x if is_beam else found.z
        work.answer_with(request.key, x, LENGTH, wording, found.place)
    else:
        member = {} if along.is_on_line(found.cell.surface.leg) else {"member": found.cell.surface.leg.member.name}
        _give(work, request.key, request, found.worst, wording, x=found.z, **member)


def _stated_anywhere(along: Along, sign: int, found: Found) -> Text:
    assert found.effect.place is not None
    where = at_place(along.work.structure, found.effect.place, is_answer=True)
    return _stated(along.work, along.quantity, sign, found.worst, where)


def _in_any_bar(work: Work, request: Request) -> None:
    if request.kind != "N" or request.wants_x:
        raise ProblemError("a truss has only the forces in its bars. Ask for `max N(AB)`, `max N` or `envelope N`")
    method, ranges = method_for(work, request, request.quantity), bars.ranges(work)
    found = []
    for sign in [page_sign(work.problem, request)] if request.operator in ("max", "min") else (1, -1):
        bar = greatest(ranges[sign], lambda own: ranges[sign][own] * sign)  # noqa: B023
        found.append((bars.force_in(bar), sign, worst_at(work, bars.force_in(bar), sign, method)))
    with work.using(method):
        bars.tabulate_ranges(work, method, governing=[effect.members[0] for effect, *_ in found])
    if request.operator != "envelope":
        effect, sign, worst = greatest(found, lambda option: option[2].known.value * option[1])
        _give(work, request.key, request, worst, _stated(work, effect, sign, worst), member=effect.members[0].name)
        return
    for effect, sign, worst in found:
        key = f"{'max' if sign > 0 else 'min'} N({effect.members[0].name})"
        _give(work, key, request, worst, _stated(work, effect, sign, worst))
    for bar in work.structure.bars:
        for sign, word in ((1, "max"), (-1, "min")):
            work.answer_with(f"{word} N({bar.name})", ranges[sign][bar], FORCE)
