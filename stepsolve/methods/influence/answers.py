"""Requests for influence lines and their ordinates, and for fixed loads read from them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO, Exact, UndecidedError
from stepsolve.errors import ProblemError, located
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.methods.influence import fixed
from stepsolve.methods.influence.effects import effects_of
from stepsolve.methods.influence.lines import InfluenceLine, between
from stepsolve.methods.influence.naming import noun
from stepsolve.methods.influence.summary import load_phrase, locate_zeros, ordinate_name, regions, signed_area
from stepsolve.methods.influence.working import method_for, worked_line
from stepsolve.methods.work import Work
from stepsolve.model.requests import Request
from stepsolve.steps.prose import Text, capitalised, joined, say
from stepsolve.steps.terms import Known, Num, Stated, row


def answer(work: Work, requests: Sequence[Request]) -> None:
    asked: dict[tuple[Effect, str], list[tuple[str, Request]]] = {}
    for request in requests:
        with located(request.line):
            for key, effect in effects_of(work, request, () if request.operator else work.loads).items():
                asked.setdefault((effect, method_for(work, request, effect)), []).append((key, request))
    for (effect, method), own in asked.items():
        with located(own[0][1].line):
            line = worked_line(work, effect, method)
            with work.using(method):
                for key, request in sorted(own, key=lambda pair: (not pair[1].operator, pair[1].load_at is None)):
                    if request.load_at is not None:
                        _ordinates(work, key, request, line)
                    elif request.operator:
                        _whole_line(work, key, line)
                    else:
                        _fixed_loads(work, key, effect, line)


def _ordinates(work: Work, key: str, request: Request, line: InfluenceLine) -> None:
    x, side = request.load_at or ZERO, request.load_side or line.stands
    sides = {key: side} if side else {f"{key}-": -1, f"{key}+": 1}
    sides = sides if line.jumps_at(x) else {key: 0}
    work.once(("asked", line), lambda: work.say("The ordinates asked for come from the formulas."))
    for own, side in sides.items():
        known = work.once(("ordinate", line, x, side), lambda: _ordinate(work, line, x, side))  # noqa: B023
        plain = replace(known, name=replace(known.name, glyph=line.symbol.glyph))
        wording = say("{}, with the unit load {}", Stated(plain), load_phrase(work, x, side))
        work.answer_with(own, known.fixed, known.name.measure, wording, known)


def _ordinate(work: Work, line: InfluenceLine, x: Exact, side: int) -> Known:
    formula = line.known(x, side).value
    return work.compute(ordinate_name(work, line.symbol, x, side), line.written(formula, Num(x)))


def _whole_line(work: Work, key: str, line: InfluenceLine) -> None:
    sign, jumps = -1 if line.symbol.flipped else 1, [x for x, _, _ in line.corners if line.jumps_at(x)]
    details: dict[str, object] = {
        "ordinates": [
            {"x": x, "value": value * sign}
            for index, (x, before, after) in enumerate(line.corners)
            for value in dict.fromkeys([before, after][not index : 1 + (index + 1 < len(line.corners))])
        ]
    }
    try:
        details["zeros"] = work.once(("zeros", line), lambda: locate_zeros(work, line))
        if regions(line):
            work.say("The area of the line, by which a uniform load counts, is")
        areas = {side * sign: signed_area(work, line, side) for side in (1, -1)}
        details["areas"] = {
            word: known.value * sign if (known := areas[side]) else ZERO
            for word, side in (("positive", 1), ("negative", -1))
        }
    except UndecidedError:
        work.say("Where the line changes sign depends on the sizes of the symbols.")
    formulas: list[Text] = [
        say(
            "{} for {}",
            row(line.symbol, "=", line.written(piece.formula)),
            between(line.x, piece.start, piece.end, jumps),
        )
        for piece in line.function.pieces
    ]
    function = line.function.map(lambda formula: formula * sign)
    work.answer_with(key, function, line.symbol.measure, joined(formulas, "; "), **details)


def _fixed_loads(work: Work, key: str, effect: Effect, line: InfluenceLine) -> None:
    if why := fixed.objection(work):
        raise ProblemError(f"`{key}` cannot be found by influence-line: {why}. Leave the method out")
    with work.using("influence-line"):
        work.begin(say("{} under the loads", capitalised(noun(work.problem, effect))))
        work.draw(lambda: fixed.loaded_figure(work, effect, line))
        known = fixed.fixed_effect(work, effect, line, fixed.result_name(work, effect, line))
        fixed.confirm_fixed(work, key, effect, known.fixed, work.loads)
        if (dead := fixed.dead_pull(work, effect, line)) is not None:
            known = work.compute(fixed.result_name(work, effect, line, "total"), known + dead)
        work.answer(key, known)
