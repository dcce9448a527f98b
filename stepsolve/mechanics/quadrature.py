"""One member in floating point: its loads and strains integrated by Gauss's rule, never in closed form."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise

from stepsolve.algebra import Exact, Vector, active_assumptions, coefficients
from stepsolve.model.curves import Arc, Rib, T
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.structure import Member

_CURVED_POINTS = 40
_SAME_PLACE = 1e-11


@cache
def _gauss(count: int) -> list[tuple[float, float]]:
    """Points and weights on [0, 1]."""
    rule = []
    for index in range(count):
        x, slope = math.cos(math.pi * (index + 0.75) / (count + 0.5)), 1.0
        for _ in range(8):
            before, value = 1.0, x
            for n in range(2, count + 1):
                before, value = value, ((2 * n - 1) * x * value - (n - 1) * before) / n
            slope = count * (x * value - before) / (x * x - 1)
            x -= value / slope
        rule.append(((1 - x) / 2, 1 / ((1 - x * x) * slope * slope)))
    return rule


@cache
def _clustered() -> list[tuple[float, float]]:
    """Points crowded towards both ends, which tames a square root there, as at the foot of a semicircle."""
    rule = _gauss(_CURVED_POINTS)
    return [((1 - math.cos(math.pi * u)) / 2, weight * math.pi / 2 * math.sin(math.pi * u)) for u, weight in rule]


def function_of(formula: Exact) -> Callable[[float], float]:
    """A formula in `curves.T`, with other symbols at their typical sizes."""
    if T.name not in formula.symbols:
        value = float(formula)
        return lambda t: value
    typical = active_assumptions().typical
    return lambda t: formula.rough({**typical, T.name: t})


def _curve_of(vector: Vector) -> Callable[[float], complex]:
    x, y = function_of(vector.x), function_of(vector.y)
    return lambda t: complex(x(t), y(t))


def _circle(arc: Arc, start: Vector) -> tuple[Callable[[float], complex], Callable[[float], complex]]:
    """An arc's path and tangent in floats, which is many times quicker than through their formulas."""
    spoke, rate = complex(*(start - arc.centre).xy), 1j * arc.turn / float(arc.radius)
    return lambda t: spoke * (cmath.exp(rate * t) - 1), lambda t: spoke * rate * cmath.exp(rate * t)


def cross(arm: complex, force: complex) -> float:
    return arm.real * force.imag - arm.imag * force.real


class Strip:
    """Points and forces are complex numbers. Points are measured from the member's start."""

    def __init__(self, member: Member, loads: Sequence[Force | Couple | Distributed], is_uneven: bool = False) -> None:
        self.member, self.extent, self.chord = member, float(member.length), complex(*member.chord.xy)
        self._points = [
            (float(load.place.t), complex(*(load.direction * load.size).xy), 0.0)
            if isinstance(load, Force)
            else (float(load.place.t), 0j, float(load.size))
            for load in loads
            if not isinstance(load, Distributed)
        ]
        spread = [load for load in loads if isinstance(load, Distributed)]
        self._spread = [
            (float(load.start), float(load.end), _curve_of(load.direction * (load.size * load.spread)))
            for load in spread
        ]
        polynomials = [None if member.curve else coefficients(load.size, T) for load in spread]
        degree = max((len(terms or ()) for terms in polynomials), default=0)
        is_plain = not (member.curve or member.properties.variation or is_uneven or None in polynomials)
        self._rule = _gauss(degree + 2) if is_plain else _clustered()
        edges = {t for start, end, _ in self._spread for t in (start, end)} | {t for t, _, _ in self._points}
        self.stops = sorted({0.0, self.extent} | edges)
        if isinstance(member.curve, Arc):
            self._path, self._tangent = _circle(member.curve, member.start_point)
        elif member.curve:
            self._path = _curve_of(member.axis.path - member.start_point)
            self._tangent = _curve_of(member.axis.tangent(T))

    def point(self, t: float) -> complex:
        return self._path(t) if self.member.curve and 0 < t < self.extent else self.chord * t / self.extent

    def tangent(self, t: float) -> complex:
        return self._tangent(t) if self.member.curve else self.chord / self.extent

    def samples(self, until: float) -> Iterator[tuple[float, float]]:
        """(t, length of axis that it stands for), from the start to `until`."""
        for start, end in pairwise([*(t for t in self.stops if t < until), until]):
            for share, weight in self._rule:
                t = start + (end - start) * share
                speed = 1 / abs(self.tangent(t).real) if isinstance(self.member.curve, Rib) else 1
                yield t, weight * (end - start) * speed

    def loads_behind(self, t: float, side: int = 0) -> tuple[complex, float]:
        """The resultant of the loads between the start and t, and their anticlockwise moment about t."""
        here, force, moment = self.point(t), 0j, 0.0
        for at, push, couple in self._points:
            if at < t + side * _SAME_PLACE * self.extent:
                force, moment = force + push, moment + couple + cross(self.point(at) - here, push)
        for start, end, density in self._spread:
            if (length := min(end, t) - start) > 0:
                for share, weight in self._rule:
                    push = density(start + length * share) * weight * length
                    force, moment = force + push, moment + cross(self.point(start + length * share) - here, push)
        return force, moment

    def under_loads(self, t: float, side: int = 0) -> tuple[float, float, float]:
        """N, V and M if nothing held the start."""
        force, moment = self.loads_behind(t, side)
        local = force / self.tangent(t)
        return -local.real, local.imag, -moment

    def under_unit(self, part: str, t: float) -> tuple[float, float, float]:
        """N, V and M for a unit value of the unknown "t", "v" or "m" at the start."""
        if part == "m":
            return 0.0, 0.0, -1.0
        if not self.member.curve:
            return (self.extent, 0.0, 0.0) if part == "t" else (0.0, self.extent, self.extent * t)
        force = -self.chord if part == "t" else self.chord * 1j
        local = force / self.tangent(t)
        return -local.real, local.imag, cross(self.point(t), force)
