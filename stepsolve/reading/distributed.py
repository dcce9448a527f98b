"""A distributed load: where it runs, and its intensity on each member that it crosses."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from stepsolve.algebra import Exact, UndecidedError, Vector, integral
from stepsolve.model.curves import T
from stepsolve.model.loads import Distributed
from stepsolve.model.places import Leg, Place, Run
from stepsolve.model.structure import DOWN, Structure
from stepsolve.model.units import INTENSITY, LENGTH
from stepsolve.reading import limits, names, positions
from stepsolve.reading.places import member_direction, place_on, read_direction, read_place, relative_to
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import synonyms

_PER = synonyms(length="member slope", projection="projected plan horizontal horizontal_projection span")


@dataclass(frozen=True)
class _Reach:
    """Where a load runs: from `start` to `end` of a run, either way."""

    run: Run
    start: Exact
    end: Exact
    is_joined: bool = True
    way: int = 1
    """Whether the file walks the members along the run or against it; 0 if it leaves each to its own name."""


def read_distributed(
    node: Node, fields: dict[str, Node], scope: Scope, structure: Structure, on_plan: bool
) -> list[Distributed]:
    reach = _reach(node, fields, scope, structure)
    if reach.start == reach.end:
        node.fail("this load starts and ends at the same place")
    heading = (reach.end - reach.start).sign()
    with scope.sizing(positions.spread_load(any(leg.member.curve for leg in reach.run.legs))):
        pieces = _intensities(fields["distributed"], scope, reach, heading)
    word = member_direction(fields.get("direction"))
    fixed = read_direction(fields["direction"], scope) if "direction" in fields and not word else DOWN
    per = fields["per"].word("`length` or `projection`", _PER) if "per" in fields else None
    loads = []
    for low, high, intensity in pieces:
        for leg, start, end in _cover(reach.run, low, high):
            member = leg.member
            if member.is_bar:
                node.fail(f"a bar takes loads only at its joints. List {member.name} under `members` to let it bend")
            direction = relative_to(_tangent(leg, reach.way), word) if word else fixed
            is_rib = member.name in _ribs(structure)
            projected = per == "projection" if per else (on_plan or is_rib) and not word
            if projected and not member.curve and not member.chord.cross(direction):
                node.fail(f"{member.name} lies along this load, so its projection has no length. Remove `per`")
            size = intensity.at(T, leg.x(T))
            ends = (leg.t(end), leg.t(start)) if leg.backwards else (leg.t(start), leg.t(end))
            if size:
                load = Distributed(member, *ends, *_pointing(size, direction, pieces), projected and not word)
                integral(load.size * load.spread * T, T, load.start, load.end)
                loads.append(load)
    return loads


def _ribs(structure: Structure) -> list[str]:
    return [leg.member.name for leg in Run.of_line(structure).legs] if structure.arch else []


def _pointing(size: Exact, direction: Vector, pieces: list[tuple[Exact, Exact, Exact]]) -> tuple[Exact, Vector]:
    """A load that is nowhere positive as a positive one the other way."""
    samples = [formula.at(T, low + (high - low) * k / 4) for low, high, formula in pieces for k in (1, 2, 3)]
    try:
        return (-size, -direction) if all(sample <= 0 for sample in samples) else (size, direction)
    except UndecidedError:
        return size, direction


def _tangent(leg: Leg, way: int) -> Vector:
    return leg.member.axis.tangent(T) * (way * (-1 if leg.backwards else 1) or 1)


def _cover(run: Run, low: Exact, high: Exact) -> Iterator[tuple[Leg, Exact, Exact]]:
    first, last = run.legs.index(run.leg_at(low, 1)), run.legs.index(run.leg_at(high, -1))
    for index in range(first, last + 1):
        leg = run.legs[index]
        yield leg, low if index == first else leg.start, high if index == last else leg.end


def _intensities(node: Node, scope: Scope, reach: _Reach, heading: int) -> list[tuple[Exact, Exact, Exact]]:
    """(low, high, formula) stretches, with T standing for the run's coordinate."""
    items = node.items() or (node,)
    if len(items) > limits.LOADS:
        node.fail(f"this load has more than the limit of {limits.LOADS} ordinates")
    if len(items) == 1:
        formula = scope.value(items[0], INTENSITY, {"x": (T - reach.start) * heading})
        pieces = [(reach.start, reach.end, formula)]
    else:
        ordinates, step = [scope.value(item, INTENSITY) for item in items], (reach.end - reach.start) / (len(items) - 1)
        pieces = [
            (start, start + step, first + (last - first) * (T - start) / step)
            for index, (first, last) in enumerate(pairwise(ordinates))
            for start in [reach.start + step * index]
        ]
    if not reach.is_joined and any(T.name in formula.symbols for *_, formula in pieces):
        node.fail(
            "a varying load must run along members that follow on, such as `over: [AB, BC]`. Or give one for each"
        )
    return [(start, end, formula) if heading > 0 else (end, start, formula) for start, end, formula in pieces]


def _reach(node: Node, fields: dict[str, Node], scope: Scope, structure: Structure) -> _Reach:
    ends = [fields.get("from"), fields.get("to")]
    if "over" in fields and fields["over"].content != "all":
        steps = [step for item in names.words_in(fields["over"]) for step in names.walk(item, structure)]
        if len({member for member, _ in steps}) < len(steps) or not steps:
            fields["over"].fail("`over` must name each loaded member once")
        run = names.as_run(steps)
        is_joined = all(one.last == other.first for one, other in pairwise(run.legs))
        start, end = (
            _within(end, run, scope, structure) if end else x for end, x in zip(ends, (run.start, run.end), strict=True)
        )
        return _Reach(run, start, end, is_joined)
    places = [read_place(end, scope, structure) if end else None for end in ends]
    for run in _runs_through(node, places, structure):
        first, last = (run.x_of(place) if place else x for place, x in zip(places, (run.start, run.end), strict=True))
        if first is not None and last is not None:
            named = (place for end, place in zip(ends, places, strict=True) if end and place and "@" in end.text())
            ways = (1 if leg.backwards == own.backwards else -1 for own in named if (leg := run.leg_of(own.member)))
            return _Reach(run, first, last, way=next(ways, 0))
    if not any(places):
        node.fail("say which members carry this load, as in `over: AB` or `over: [AB, BC]`")
    return node.fail("`from` and `to` must lie on one straight line of members. For more, use `over: [AB, BC]`")


def _within(node: Node, run: Run, scope: Scope, structure: Structure) -> Exact:
    """A `from` or `to` that narrows `over`."""
    typed = node.text("a place")
    if typed in structure.joints or "@" in typed:
        x = run.x_of(read_place(node, scope, structure))
        return x if x is not None else node.fail(f"{typed} is not on the members in `over`")
    first = run.legs[0].first
    if first in structure.line and structure.joints[first].x:
        advice = f"Remove `over`, or write `{run.name}@{typed}`"
        node.fail(f"`{typed}` could be an x coordinate or a distance from {first}. {advice}")
    x = scope.value(node, LENGTH)
    place_on(run, x, 0, node, scope, f"member {run.name}")
    return x


def _runs_through(node: Node, places: list[Place | None], structure: Structure) -> Iterator[Run]:
    if structure.line:
        yield Run.of_line(structure)
    elif not any(places) and len(structure.members) == 1:
        yield Run.of_member(structure.members[0])
    given = [place for place in places if place]
    yield from (Run.of_member(place.member, place.backwards) for place in given if place.member)
    if len(given) == 2:
        # Each place may stand inside a member, so try the line between the far ends of the two.
        options = [(p.member.start, p.member.end) if p.member else (p.joint or "",) for p in given]
        for first in options[0]:
            for last in options[1]:
                if names.route(structure, first, last):
                    yield names.as_run(names.walk(node, structure, f"{first}-{last}"))
