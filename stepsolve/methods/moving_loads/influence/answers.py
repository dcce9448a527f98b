"""Requests for influence lines and their ordinates, and for fixed loads read from them."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.algebra import ZERO, Exact, UndecidedError
from stepsolve.errors import ProblemError, located
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.methods.moving_loads.influence import fixed
from stepsolve.methods.moving_loads.influence.effects import effects_of, influence_of
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine, between
from stepsolve.methods.moving_loads.influence.naming import noun
from stepsolve.methods.moving_loads.influence.summary import load_phrase, ordinate_name, regions, signed_area
from stepsolve.methods.moving_loads.influence.working import method_for, prepare_lines, worked_line
from stepsolve.model.requests import Request
from stepsolve.steps.prose import Text, capitalised, joined, listed, say
from stepsolve.steps.terms import Amount, Known, Num, Term, row
from stepsolve.working.signed import added, product
from stepsolve.working.sketches.plots import crossings
from stepsolve.working.work import Work


def answer(work: Work, requests: Sequence[Request]) -> None:
    asked: dict[tuple[Effect, str], list[tuple[str, Request]]] = {}
    for request in requests:
        with located(request.line):
            for key, effect in effects_of(work, request, () if request.operator else work.loads).items():
                asked.setdefault((effect, method_for(work, request, effect)), []).append((key, request))
    prepare_lines(work, list(asked))
    for (effect, method), own in asked.items():
        with located(own[0][1].line):
            worked_line(work, effect, method)
    for (effect, method), own in asked.items():
        with located(own[0][1].line):
            line = worked_line(work, effect, method)
            with work.using(method):
                _ordinates(work, effect, line, [(key, request) for key, request in own if request.load_at is not None])
                for key in (key for key, request in own if request.operator and request.load_at is None):
                    _whole_line(work, key, effect, line)
            for key in (key for key, request in own if not request.operator):
                _fixed_loads(work, key, effect, line)


def _ordinates(work: Work, effect: Effect, line: InfluenceLine, asked: Sequence[tuple[str, Request]]) -> None:
    """Where the line jumps and no side is named, both are given."""
    places: dict[str, tuple[Exact, int]] = {}
    for key, request in asked:
        x, side = request.load_at or ZERO, request.load_side or line.stands
        sides = {key: side} if side else {f"{key}-": -1, f"{key}+": 1}
        places |= {own: (x, side) for own, side in (sides if line.jumps_at(x) else {key: 0}).items()}
    on_tip = {key: tip for key, request in asked if not request.load_side if (tip := _tip(work, line, request.load_at))}
    places |= {key: (x, 1 if x == line.corners[-1][0] else -1) for key, (x, _) in on_tip.items()}
    if any(place not in (line.quoted or ()) for place in places.values()):
        work.begin(say("Ordinate{} for {}", "s" * (len(places) > 1), line.symbol))
    source = "From the formulas," if line.quoted is None else "By proportion between the corners,"
    work.say(
        source if any(place not in (line.quoted or ()) for key, place in places.items() if key not in on_tip) else ""
    )
    knowns: dict[tuple[Exact, int], Known] = {}
    for key, place in sorted(places.items(), key=lambda item: item[0] in on_tip):
        if key in on_tip:
            work.say("A load on the very tip is beyond the section, which carries all of it.")
            knowns[place] = work.compute(ordinate_name(work, line.symbol, place[0], 0), on_tip[key][1])
        elif place not in knowns:
            knowns[place] = _ordinate(work, line, *place)
    values = [
        say(
            "{} {}",
            Amount(known.value, known.name.measure, True),
            load_phrase(work, effect, place[0], place[1] * line.jumps_at(place[0])),
        )
        for place, known in knowns.items()
    ]
    wording = say(
        "Ordinate{} for the {}: {}", "s" * (len(values) > 1), noun(work.problem, effect), joined(values, "; ")
    )
    for key, place in places.items():
        work.answer_with(key, knowns[place].fixed, knowns[place].name.measure, wording, knowns[place])


def _tip(work: Work, line: InfluenceLine, x: Exact | None) -> tuple[Exact, Exact] | None:
    """x and the ordinate there, if it is a free end with the section just inside it, which no formula reaches."""
    route = influence_of(work).route
    if x is None or x not in line.exactly or x not in (route.start, route.end):
        return None
    is_free = route.joint_at(x) not in work.structure.support_at and line.exactly[x] != line.function.at(x)
    return (x, line.exactly[x]) if is_free else None


def _ordinate(work: Work, line: InfluenceLine, x: Exact, side: int) -> Known:
    if line.quoted is not None:
        return line.quoted.get((x, side)) or work.compute(
            ordinate_name(work, line.symbol, x, side), _between(line, x, side)
        )
    formula = line.known(x, side).value
    return work.compute(
        ordinate_name(work, line.symbol, x, side), line.written(formula, Num(x)) if x else formula.at(line.x.symbol, x)
    )


def _between(line: InfluenceLine, x: Exact, side: int) -> Term:
    piece = line.function.pieces[line.function.index(x, side)]
    ends = ((piece.start, 1, piece.end - x), (piece.end, -1, x - piece.start))
    heights = ((line.function.at(at, way), arm) for at, way, arm in ends)
    return added(*(product(y, Num(arm) / Num(piece.end - piece.start)) for y, arm in heights if arm))


def _whole_line(work: Work, key: str, effect: Effect, line: InfluenceLine) -> None:
    sign, jumps = -1 if line.symbol.flipped else 1, [x for x, _, _ in line.corners if line.jumps_at(x)]
    ordinates = [
        {"x": x, "value": value * sign}
        for index, (x, before, after) in enumerate(line.corners)
        for value in dict.fromkeys([before, after][not index : 1 + (index + 1 < len(line.corners))])
    ]
    details: dict[str, object] = {"ordinates": ordinates}
    try:
        details["zeros"] = crossings(line.function)
        with work.folded():
            if signs := {region.sign for region in regions(line)}:
                work.say("The areas above and below the axis are" if len(signs) > 1 else "The area of the line is")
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
    if line.quoted is not None:
        stated = (
            (Amount(own.value, own.name.measure, True), load_phrase(work, effect, *at))
            for at, own in line.quoted.items()
        )
        formulas = [
            say(
                "straight lines, with the ordinate{} {}",
                "s" * (len(line.quoted) > 1),
                listed([joined(own) for own in stated]),
            )
        ]
    for x, value in filter(None, (_tip(work, line, x) for x in line.exactly)):
        formulas.append(say("{} for a load on the tip", row(line.symbol, "=", value)))
        ordinates.insert(len(ordinates) * (x == line.corners[-1][0]), {"x": x, "value": value * sign})
    function = line.function.map(lambda formula: formula * sign)
    work.answer_with(
        key,
        function,
        line.symbol.measure,
        say("{}: {}", capitalised(noun(work.problem, effect)), joined(formulas, "; ")),
        None,
        **details,
    )


def _fixed_loads(work: Work, key: str, effect: Effect, line: InfluenceLine) -> None:
    if why := fixed.objection(work):
        raise ProblemError(f"`{key}` cannot be found by influence-line: {why}. Leave the method out")
    with work.using("influence-line"):
        work.begin(say("{} under the loads", capitalised(noun(work.problem, effect))))
        work.draw(lambda: fixed.loaded_figure(work, effect, line))
        known = fixed.fixed_effect(work, effect, line, fixed.result_name(work, effect, line))
        fixed.confirm_fixed(work, key, effect, known.fixed, work.loads)
        if (dead := fixed.dead_pull(work, effect, line=line)) is not None:
            known = work.compute(fixed.result_name(work, effect, line, "total"), known + dead)
        work.answer(key, known)
