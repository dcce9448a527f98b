"""Moving loads and their worst effects, in words."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from stepsolve.methods.moving_loads.influence.naming import parts_of
from stepsolve.methods.statics.diagrams.nouns import extreme_noun
from stepsolve.model.cables import Suspension
from stepsolve.model.moving import MovingLoad, Traffic, Train
from stepsolve.model.problem import Problem
from stepsolve.model.requests import INTERNAL_FORCES, Quantity, Request
from stepsolve.model.units import FORCE, INTENSITY, LENGTH
from stepsolve.steps.prose import Text, Wording, capitalised, counted, joined, listed, say
from stepsolve.steps.terms import Amount

ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")
_WAYS = {"dx": ("leftward", "rightward"), "dy": ("downward", "upward"), "rot": ("clockwise", "anticlockwise")}


def page_sign(problem: Problem, request: Request) -> int:
    """+1 for the greatest value and -1 for the least, in the signs of the page; 0 for the greatest magnitude."""
    sign = {"max": 1, "min": -1}.get(request.operator, 0)
    return sign * problem.notation.shear_sign if request.kind == "V" else sign


def worst_parts(problem: Problem, quantity: Quantity, sign: int, is_reached: bool = True) -> tuple[str, Text]:
    """(`greatest sagging moment`, `at C`). If no value of that sign `is_reached`, the `least bending moment`."""
    head, where = parts_of(problem, quantity)
    if sign and quantity.kind in _WAYS:
        return f"greatest {_WAYS[quantity.kind][sign > 0]} {head.split()[-1]}", where
    if quantity.kind not in INTERNAL_FORCES or quantity.argument == "H":
        return f"{'least' if sign < 0 else 'greatest'} {head}", where
    if not is_reached and quantity.kind == "N":
        return f"least {'tension' if sign < 0 else 'compression'}", where
    if not is_reached:
        return f"{'least' if sign < 0 else 'highest'} {head}", where
    place, members = quantity.place, quantity.members
    is_turned = quantity.backwards or bool(place and place.backwards)
    sags = problem.structure.noun != "frame" and not is_turned
    head = extreme_noun(quantity.kind, ("max abs", "max", "min")[sign], sags) if sign or not quantity.bar else ""
    return head or "greatest force", where or (() if members else ("anywhere",))


def worst_noun(problem: Problem, quantity: Quantity, sign: int) -> Text:
    return joined(worst_parts(problem, quantity, sign))


def task(problem: Problem, request: Request) -> tuple[str, Wording]:
    """All that is asked at one place is said with the first request there."""
    if request.operator == "envelope":
        if problem.structure.is_truss:
            return "find", "the greatest tension and compression in each bar"
        return "draw", say("the envelope of the {}", joined(parts_of(problem, request.quantity)))
    worst = [other for other in problem.requests if other.operator in ("max", "min", "max abs")]
    if request is not worst[0]:
        return "find", ""
    places: dict[Text, dict[str, bool]] = {}
    for other in worst:
        head, where = worst_parts(problem, other.quantity, page_sign(problem, other))
        heads = places.setdefault(where, {})
        heads[head] = heads.get(head, False) or other.wants_x
    alike: dict[tuple[str, ...], list[Text]] = {}
    for where, heads in places.items():
        alike.setdefault(tuple(heads), []).append(where)
    items = [joined((say("the {}", _heads(heads)), listed(own))) for heads, own in alike.items()]
    located = [head for heads in places.values() for head, wants_x in heads.items() if wants_x]
    if located:
        is_all = len(located) == sum(map(len, places.values()))
        items.append(
            say("where {} acts", ("it" if len(located) == 1 else "each") if is_all else say("the {}", _heads(located)))
        )
    return "find", joined([*items[:-1], say("and {}", items[-1])], ", ") if len(items) > 1 else items[0]


def _heads(heads: Sequence[str]) -> Text:
    """`greatest positive shear and negative shear` becomes `greatest positive and negative shear`."""
    is_alike = all(
        (head.startswith("greatest ") and len(head.split()) != 2) or head.split()[1] in ("tension", "compression")
        for head in heads
    )
    words = [head.removeprefix("greatest ") if index and is_alike else head for index, head in enumerate(heads)]
    if len(words) == 2 and words[0].split()[-1] == words[1].split()[-1] and is_alike:
        words[0] = words[0].rsplit(" ", 1)[0]
    return listed(words)


def description(problem: Problem, traffic: Traffic) -> Text:
    loads, deck = traffic.loads, problem.deck
    assert deck is not None
    is_held = any(load.within for load in loads)
    verb = (("crosses", "cross"), ("moves along", "move along"))[is_held][len(loads) > 1]
    way = (
        say(" {} the deck from {} to {}", "on" if is_held else "along", deck.joints[0], deck.joints[-1])
        if not problem.structure.line
        else ()
    )
    is_girder = problem.structure.is_beam and (deck.floor_beams or problem.part(Suspension) is not None)
    what = "girder" if is_girder else problem.structure.noun
    crossing = say("{} {} the {}{}.", listed([_described(load) for load in loads]), verb, what, way)
    turns = any(isinstance(load, Train) and len(load.ways) > 1 for load in loads)
    return joined((capitalised(crossing), "The train may face either way." if turns else "", *_ranges(problem, loads)))


def _ranges(problem: Problem, loads: Sequence[MovingLoad]) -> Iterator[Text]:
    assert problem.deck is not None
    joints = {problem.structure.joints[joint].x: joint for joint in problem.deck.joints}
    (start, origin), nouns = next(iter(joints.items())), [load_noun(load) for load in loads]
    for index, (load, noun) in enumerate(zip(loads, nouns, strict=True)):
        if not load.within:
            continue
        named = f"{ORDINALS[nouns[:index].count(noun)]} {noun}" if nouns.count(noun) > 1 else noun
        ends = [joints.get(x) or say("the point {} from {}", Amount(x - start, LENGTH), origin) for x in load.within]
        if joints.keys().isdisjoint(load.within):
            ends = [say("the points {} from {}", listed([Amount(x - start, LENGTH) for x in load.within]), origin)]
        verb = "can act only" if not isinstance(load, Train) and not load.length else "stays"
        yield say("The {}{} {} between {}.", "whole " * bool(load.offsets[-1]), named, verb, listed(ends))


def _described(load: MovingLoad) -> Text:
    if isinstance(load, Train):
        if len(load.weights) == 1:
            return say("a force of {}", Amount(load.weights[0], FORCE))
        return say("a train of {}", counted(len(load.weights), "wheel"))
    size = Amount(load.intensity, INTENSITY)
    if load.length:
        return say("a uniform load of {} ({} long)", size, Amount(load.length, LENGTH))
    return say("a uniform load of {} (of any length)", size)


def load_noun(load: MovingLoad) -> str:
    if isinstance(load, Train):
        return "force" if len(load.weights) == 1 else "train"
    return "uniform load"
