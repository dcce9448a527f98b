"""A problem under one combination of its load cases."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO, Exact, total
from stepsolve.model.cables import Suspension
from stepsolve.model.combinations import DEAD, LIVE, Combinations
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.moving import Traffic
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request

Applied = Force | Couple | Distributed


def factored(problem: Problem, factors: Mapping[str, Exact], requests: Sequence[Request] = ()) -> Problem:
    """Moving loads are live load, and what a suspension cable carries alone is dead load."""

    def scaled(loads: Iterable[Load]) -> tuple[Load, ...]:
        return merged(load.scaled(factors[load.case]) for load in loads if load.case in factors)

    parts = {kind: part for kind, part in problem.parts.items() if kind not in (Combinations, Traffic)}
    if (traffic := problem.part(Traffic)) and LIVE in factors:
        parts[Traffic] = replace(traffic, loads=tuple(load.scaled(factors[LIVE]) for load in traffic.loads))
    if bridge := problem.part(Suspension):
        parts[Suspension] = replace(bridge, dead=bridge.dead * factors.get(DEAD, ZERO))
    deck = replace(problem.deck, loads=scaled(problem.deck.loads)) if problem.deck else None
    return replace(problem, loads=scaled(problem.loads), deck=deck, parts=parts, requests=tuple(requests))


def alike(loads: Iterable[Load]) -> list[list[tuple[int, Load]]]:
    """Loads that act at one place and along one line, each with the sign that turns it the way of the first."""
    groups: dict[Hashable, list[tuple[int, Load]]] = {}
    for index, load in enumerate(loads):
        if not isinstance(load, Applied) or (isinstance(load, Force) and load.is_rope):
            groups[index] = [(1, load)]
            continue
        site = replace(load, size=ZERO, entry=0, case="")
        opposite = site if isinstance(site, Couple) else replace(site, direction=-site.direction)
        if site not in groups and opposite in groups:
            groups[opposite].append((-1, load))
        else:
            groups.setdefault(site, []).append((1, load))
    return list(groups.values())


def merged(loads: Iterable[Load]) -> tuple[Load, ...]:
    """Each group of like loads as one, pointing the way that it acts."""
    found = []
    for group in alike(loads):
        load = replace(group[0][1], case="")
        if isinstance(load, Applied):
            load = replace(load, size=total(own.size * sign for sign, own in group if isinstance(own, Applied)))
        if isinstance(load, Force | Distributed) and all(size.likely_sign() <= 0 for size in ordinates(load)):
            load = replace(load, size=-load.size, direction=-load.direction)
        if not isinstance(load, Applied) or load.size:
            found.append(load)
    return tuple(found)


def ordinates(load: Applied, parts: int = 4) -> list[Exact]:
    """The size of a load; for a distributed one, at the ends of equal parts of it."""
    if not isinstance(load, Distributed):
        return [load.size]
    return [load.size.at(T, load.start + (load.end - load.start) * n / parts) for n in range(parts + 1)]


def is_over_combinations(problem: Problem, request: Request) -> bool:
    """Whether this is an extreme such as `max Ry(A)`, of a quantity that has one value under fixed loads."""
    quantity = request.quantity
    is_single = quantity.place is not None or quantity.bar is not None or quantity.kind == "H"
    return (
        is_single
        and request.operator in ("max", "min", "max abs")
        and not request.wants_x
        and not problem.part(Traffic)
    )
