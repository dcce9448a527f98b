"""What statics gives for an answer from a student's other answers, by any free body or short chain of them."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, product

from stepsolve.algebra import Exact
from stepsolve.course.key import Key
from stepsolve.course.marking.bodies import FreeBodies, Relation, Station
from stepsolve.errors import ProblemError
from stepsolve.model.places import Place, Run
from stepsolve.model.requests import Quantity, Request
from stepsolve.model.structure import Restraint

_MOST_STEPS, _MOST_KEPT, _MOST_COMBINED, _MOST_PARTS = 7, 3, 9, 150
_EFFORT = 4000
"""The most equations solved for hidden values in one search. It counts work and not time, so marks never vary."""
Terms = tuple[tuple[int, float], ...]
"""An equation: each unknown by its number, with its coefficient."""


@dataclass(frozen=True)
class Route:
    """One way to an unknown's error."""

    error: float = 0.0
    steps: int = 0
    """The equations written, and the values that were not handed in and are taken to be right."""
    rates: Mapping[str, float] = field(default_factory=dict)
    """How it changes with each wrong answer that it rests on."""
    values: Mapping[int, float] = field(default_factory=dict)
    """The errors of the unknowns on the way. One route cannot have two values for any."""


def combined(parts: Iterable[tuple[float, Route]]) -> Route | None:
    """A weighted sum, if its parts agree on all that they share."""
    error, steps, rates, values = 0.0, 0, defaultdict[str, float](float), dict[int, float]()
    for weight, route in parts:
        for unknown, value in route.values.items():
            if abs(values.setdefault(unknown, value) - value) > 1e-7 * abs(value):
                return None
        error, steps = error + weight * route.error, steps + route.steps
        for key, rate in route.rates.items():
            rates[key] += weight * rate
    return Route(error, steps, {key: rate for key, rate in rates.items() if abs(rate) > 1e-9}, values)


class Routes:
    """Use it inside the problem's `assuming` block. Symbols are taken at their typical sizes."""

    def __init__(self, key: Key, answered: Collection[str]) -> None:
        self._key, self.structure = key, key.worked.problem.structure
        self.requests = {name: request for name in answered if (request := self._request(name))}
        self._stations: list[Station] = []
        self._pins: set[str] = set()
        plain = {name: own.quantity for name, own in self.requests.items() if not own.operator}
        self.unknowns = {name: found for name, own in plain.items() if (found := self._unknown(name, own))}
        """For each answer that is a force: its unknown, and the answer for one unit of that."""

    def _request(self, name: str) -> Request | None:
        question, parts = self._key.questions[name], len(self.structure.members) + len(self.structure.bars)
        if not 0 < parts <= _MOST_PARTS or {"combination", "positions"} & question.answer.details.keys():
            return None
        if question.request and question.request.key == name:
            return question.request
        try:
            return self._key.exercise.problem([name]).requests[0]
        except ProblemError:
            return None

    def _unknown(self, name: str, quantity: Quantity) -> tuple[Hashable, float] | None:
        """A request that was read again has a structure of its own, so members are found by their joints."""
        structure, kind, place = self.structure, quantity.kind, quantity.place
        if kind == "H" and structure.arch and (support := structure.support_at.get(structure.line[0])):
            return next(((own, 1.0) for own in support.restraints if own.axis == "x"), None)
        if kind in ("Rx", "Ry", "Rz", "Rm", "R") and (support := structure.support_at.get(quantity.argument)):
            return self._reaction(name, kind[1:], support.restraints)
        if (bar := quantity.bar) is not None:
            return structure.between(bar.start, bar.end), 1.0 if kind == "N" else 1 / float(bar.properties.A)
        if kind in ("Fx", "Fy") and place and place.joint:
            names = {member.name for member in quantity.members}
            for group, own in enumerate(structure.ends[place.joint]):
                if names == {member.name for member in own.members}:
                    self._pins.add(place.joint)
                    return (place.joint, group, kind[1]), 1.0
        if kind in ("N", "V", "M") and place and (section := self.section(place)) and section.member:
            is_inside = section.joint is None
            self._stations.append(station := (section.member, float(section.t), section.side * is_inside))
            return (station, kind), -1.0 if kind == "M" and section.backwards else 1.0
        return None

    def _reaction(self, name: str, axis: str, restraints: Sequence[Restraint]) -> tuple[Hashable, float] | None:
        forces = [own for own in restraints if own.axis != "m"]
        if not axis:
            # A size follows its one component only if the solution says which way that acts.
            source = self._key.questions[name].answer.source
            is_signed = len(forces) == 1 and source is not None and isinstance(source.fixed, Exact)
            return (forces[0], float(source.fixed.likely_sign() or 1)) if is_signed and source else None
        shares = [
            (own, float(own.axis == "m") if axis == "m" else float(own.direction.along(axis))) for own in restraints
        ]
        sharing = [(own, share) for own, share in shares if share]
        return sharing[0] if len(sharing) == 1 else None

    def section(self, place: Place) -> Place | None:
        """The place, on the member that its internal forces belong to."""
        structure = self.structure
        if place.member is not None:
            member = structure.between(place.member.start, place.member.end)
            return Place.on(member, place.t, place.backwards, place.side) if member and not member.is_bar else None
        if place.joint in structure.line:
            return Run.of_line(structure).place(place.point.x, place.side)
        members = [member for member in structure.meeting[place.joint or ""] if not member.is_bar]
        return Place.on(members[0], members[0].t_at(place.joint or "")) if len(members) == 1 else None

    @cached_property
    def _equations(self) -> Equations:
        return Equations(FreeBodies(self.structure, self._stations, self._pins).relations)

    def spread(self, errors: Mapping[str, float], pending: Collection[str]) -> Spread:
        """From the answers that are accounted for, by their `errors`, to all else. No route passes a `pending` one."""
        given: dict[Hashable, Route] = {}
        for name in sorted(errors.keys() & self.unknowns.keys(), key=lambda name: (not errors[name], name)):
            unknown, factor = self.unknowns[name]
            given.setdefault(unknown, Route(errors[name] / factor, 0, {name: 1 / factor} if errors[name] else {}))
        waiting = {self.unknowns[name][0] for name in pending if name in self.unknowns} - given.keys()
        return Spread(self._equations, given, waiting)


class Equations:
    """The same relations with their unknowns numbered, which is several times quicker to search."""

    def __init__(self, relations: Sequence[Relation]) -> None:
        self.numbers: dict[Hashable, int] = {}
        self.terms: list[Terms] = [
            tuple((self.numbers.setdefault(unknown, len(self.numbers)), size) for unknown, size in relation.items())
            for relation in sorted(relations, key=len)
        ]
        self.holding: list[list[int]] = [[] for _ in self.numbers]
        for index, terms in enumerate(self.terms):
            for unknown, _ in terms:
                self.holding[unknown].append(index)
        # What was not handed in may have been right. That is likelier of a reaction than of a force at some cut.
        self.right = [Route(0.0, int(not isinstance(own, Restraint)), {}, {n: 0.0}) for own, n in self.numbers.items()]


class Spread:
    """The shortest few routes from a student's wrong answers to every other unknown."""

    def __init__(self, equations: Equations, given: Mapping[Hashable, Route], pending: Collection[Hashable]) -> None:
        self._equations, self._effort, numbers = equations, 0, equations.numbers
        self.given, self.pending = given, pending
        self._fixed = {numbers[unknown]: route for unknown, route in given.items() if unknown in numbers}
        self._waiting = {numbers[unknown] for unknown in pending if unknown in numbers}
        self._found: list[list[Route]] = [[] for _ in numbers]
        self._options = [[self._fixed.get(n, right)] for n, right in enumerate(equations.right)]
        fresh = [unknown for unknown, route in self._fixed.items() if route.rates]
        for steps in range(1, _MOST_STEPS + 1):
            fresh = self._extend(sorted({index for unknown in fresh for index in equations.holding[unknown]}), steps)

    def found(self, unknown: Hashable) -> list[Route]:
        if unknown in self.given:
            return [self.given[unknown]]
        return self._found[self._equations.numbers[unknown]] if unknown in self._equations.numbers else []

    def options(self, unknown: Hashable) -> list[Route]:
        """What the student may have had for it."""
        if unknown in self.pending:
            return []
        return self._options[self._equations.numbers[unknown]] if unknown in self._equations.numbers else [Route()]

    def _extend(self, equations: Iterable[int], least: int) -> list[int]:
        """One more equation on each route. Returns the unknowns that have a new value to pass on."""
        new: dict[int, list[Route]] = defaultdict(list)
        for terms in (self._equations.terms[index] for index in equations):
            waiting = [term for term in terms if term[0] in self._waiting]
            for unknown, size in waiting if len(waiting) == 1 else () if waiting or self._effort > _EFFORT else terms:
                kept = self._found[unknown]
                is_settled = not waiting and len(kept) == _MOST_KEPT and kept[-1].steps <= least
                if unknown not in self._fixed and not is_settled:
                    new[unknown] += self._solved(terms, unknown, size)
        fresh = []
        for unknown, routes in new.items():
            before, is_waiting = self._found[unknown], unknown in self._waiting
            self._found[unknown] = shortest([*before, *routes], _MOST_KEPT * (3 if is_waiting else 1))
            if not is_waiting and list(map(id, before)) != list(map(id, self._found[unknown])):
                self._options[unknown] = [*self._found[unknown], self._equations.right[unknown]]
                fresh.append(unknown)
        return fresh

    def _solved(self, terms: Terms, unknown: int, size: float) -> Iterator[Route]:
        others = [term for term in terms if term[0] != unknown]
        options = [[own for own in self._options[other] if unknown not in own.values] for other, _ in others]
        weights = [-own / size for _, own in others]
        for choice in islice(product(*options), _MOST_COMBINED):
            if sum(own.steps for own in choice) < _MOST_STEPS and any(own.rates for own in choice):
                self._effort += 1
                if (route := combined(zip(weights, choice, strict=True))) and route.rates:
                    yield Route(route.error, route.steps + 1, route.rates, {**route.values, unknown: route.error})


def shortest(routes: Iterable[Route], most: int) -> list[Route]:
    """The shortest to each different value."""
    kept: list[Route] = []
    for route in sorted(routes, key=lambda route: route.steps):
        if len(kept) < most and not any(math.isclose(route.error, own.error, rel_tol=1e-6) for own in kept):
            kept.append(route)
    return kept
