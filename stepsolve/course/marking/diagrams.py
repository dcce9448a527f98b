"""What a student's own forces give further on: the peaks and zeros of their diagrams, and their deflections."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise, product

from stepsolve.algebra import ONE, Exact
from stepsolve.course.key import Key
from stepsolve.course.marking.routes import Route, Routes, Spread, combined
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.witness import Witness
from stepsolve.model.loads import Couple, Force
from stepsolve.model.places import Place, Run
from stepsolve.model.requests import DISPLACEMENTS, Request
from stepsolve.model.structure import AXES, Member
from stepsolve.model.units import DEGREES

_SAMPLES, _MOST_MEMBERS, _MOST_DIAGRAMS = 12, 12, 6
Curve = Callable[[float], float]


class Diagrams:
    """Each route that it gives has, as its `error`, the answer less its true value. For zeros, it has the place."""

    def __init__(self, key: Key, routes: Routes) -> None:
        self._key, self._routes, self._structure = key, routes, routes.structure

    @cached_property
    def _equilibrium(self) -> Equilibrium:
        return Equilibrium(self._structure)

    @cached_property
    def _witness(self) -> Witness:
        return Witness(self._equilibrium, self._key.worked.problem.loads)

    def routes(self, name: str, spread: Spread) -> list[Route]:
        request, members = self._routes.requests.get(name), self._structure.members
        if request is None or len(members) > _MOST_MEMBERS or any(member.curve for member in members):
            return []
        if not self._equilibrium.is_stable and not self._structure.is_beam:
            return []
        if request.kind in DISPLACEMENTS and not request.operator and request.quantity.place:
            return list(self._displacements(name, request, request.quantity.place, spread))
        if request.kind in ("M", "V") and request.operator and request.quantity.place is None and members:
            return list(self._on_diagram(name, request, spread))
        return []

    def _slopes(self, member: Member, spread: Spread) -> list[tuple[Route, Route]]:
        """Ways for the student's moment to be out along a member: its error at the start, and that of the shear."""
        length = float(member.length)
        m0, v0, m1, v1 = (spread.options(((member, t, 0), kind)) for t in (0.0, length) for kind in "MV")
        pairs = [(combined([(1, m)]), combined([(0, m), (1, v)])) for m, v in product(m0, v0)]
        pairs += [(combined([(1, m), (-length, v)]), combined([(0, m), (1, v)])) for m, v in product(m1, v1)]
        pairs += [(combined([(1, a)]), combined([(-1 / length, a), (1 / length, b)])) for a, b in product(m0, m1)]
        found: dict[tuple[str, str], tuple[Route, Route]] = {}
        for start, slope in sorted(((a, b) for a, b in pairs if a and b), key=lambda pair: pair[1].steps):
            if start.rates or slope.rates:
                found.setdefault((f"{round(start.error, 9):.6g}", f"{slope.error:.6g}"), (start, slope))
        return list(found.values())[:_MOST_DIAGRAMS]

    def _on_diagram(self, name: str, request: Request, spread: Spread) -> Iterator[Route]:
        named, value = {member.name for member in request.quantity.members}, self._key.questions[name].answer.value
        members = [member for member in self._structure.members if not named or member.name in named]
        line = Run.of_line(self._structure) if self._structure.line else None
        weigh = {"max": float, "min": float.__neg__, "max abs": abs}.get(request.operator)
        found: list[tuple[Route | None, float, float]] = []
        for member in members:
            leg = line.leg_of(member) if line else None
            is_reversed = leg.backwards if leg else request.quantity.backwards
            sign = -1.0 if request.kind == "M" and (request.quantity.backwards if named else is_reversed) else 1.0
            first, way = (float(leg.start) if leg else 0.0) + float(member.length) * is_reversed, 1 - 2 * is_reversed
            for start, slope in [(Route(), Route()), *self._slopes(member, spread)]:
                curve = partial(self._force, member, request.kind, sign, start.error, slope.error)
                stops = self._witness.strips[member].stops
                for t in [_peak(curve, weigh, stops)] if weigh else _zeros(curve, stops):
                    weights = (sign, sign * t) if request.kind == "M" else (0.0, sign)
                    route = combined(zip(weights, (start, slope), strict=True))
                    found.append((route if start.rates or slope.rates else None, curve(t), first + way * t))
        if weigh is None:
            yield from (replace(route, error=x) for route, _, x in found if route and request.operator == "zeros")
        elif isinstance(value, Exact):
            _, size, place = max((own for own in found if own[0] is None), key=lambda own: weigh(own[1]))
            true = place if request.wants_x else abs(size) if request.operator == "max abs" else size
            # The witness has only the loads of the file, and not those of a combination or a floor system.
            if math.isclose(true, float(value), rel_tol=1e-4, abs_tol=1e-9):
                for route, peak, x in (own for own in found if weigh(own[1]) > 0.1 * weigh(size)):
                    own = x if request.wants_x else abs(peak) if request.operator == "max abs" else peak
                    rates = dict.fromkeys(route.rates, 0.0) if route and request.wants_x else route and route.rates
                    yield from [replace(route, error=own - true, rates=rates)] if route and rates else []

    def _force(self, member: Member, kind: str, sign: float, start: float, slope: float, t: float) -> float:
        return sign * (self._witness.internal(member, kind, t) + (start + slope * t if kind == "M" else slope))

    def _displacements(self, name: str, request: Request, place: Place, spread: Spread) -> Iterator[Route]:
        """By virtual work: with only the forces that were handed in wrong, and with all that follow from those."""
        if place.member is not None or request.kind == "rot":
            place = self._routes.section(place) or Place.at_joint(self._structure, place.joint or "")
        load = Couple(place, ONE) if request.kind == "rot" else Force(place, ONE, AXES[request.kind[1]])
        unit = Witness(self._equilibrium, [load])
        factor = 180 / math.pi if self._key.questions[name].answer.measure == DEGREES else 1.0
        stretches = {bar: unit.bar(bar) * float(bar.length / bar.properties.EA) for bar in self._structure.bars}
        if any(abs(size) > 1e-15 and bar in spread.pending for bar, size in stretches.items()):
            return
        for pick in (-1, 0):
            parts = [(size, spread.options(bar)[pick]) for bar, size in stretches.items() if abs(size) > 1e-15]
            for member in self._structure.members:
                for start, slope in self._slopes(member, spread)[:1] if pick == 0 else ():
                    samples = unit.strips[member].samples(float(member.length))
                    bends = [(t, unit.internal(member, "M", t) * ds / float(member.properties.EI)) for t, ds in samples]
                    parts += [(sum(bend for _, bend in bends), start), (sum(t * bend for t, bend in bends), slope)]
            route = combined((size * factor, replace(own, values={}, steps=0)) for size, own in parts)
            yield from [replace(route, steps=2)] if route and route.rates else []


def _grid(stops: list[float]) -> Iterator[list[float]]:
    """Places on each stretch, from just inside one end to just inside the other."""
    for start, end in pairwise(stops):
        yield [start + (end - start) * min(max(n / _SAMPLES, 1e-8), 1 - 1e-8) for n in range(_SAMPLES + 1)]


def _peak(curve: Curve, weigh: Curve, stops: list[float]) -> float:
    places, index = max(
        ((places, n) for places in _grid(stops) for n in range(len(places))),
        key=lambda own: weigh(curve(own[0][own[1]])),
    )
    low, high = places[max(index - 1, 0)], places[min(index + 1, _SAMPLES)]
    for _ in range(24):
        middle, nudge = (low + high) / 2, (high - low) / 100
        low, high = (
            (middle - nudge, high)
            if weigh(curve(middle + nudge)) > weigh(curve(middle - nudge))
            else (low, middle + nudge)
        )
    return (low + high) / 2


def _zeros(curve: Curve, stops: list[float]) -> Iterator[float]:
    for places in _grid(stops):
        for low, high in (pair for pair in pairwise(places) if curve(pair[0]) * curve(pair[1]) < 0):
            for _ in range(24):
                middle = (low + high) / 2
                low, high = (middle, high) if curve(middle) * curve(low) > 0 else (low, middle)
            yield low
