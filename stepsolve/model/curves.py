"""The axis of a member, as a point that moves with a parameter t from 0 to `extent`."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from stepsolve.algebra import ONE, PI, ZERO, Exact, Vector, atan, cos, derivative, sin, symbol

T = symbol("t_")
"""The parameter, in formulas such as a load's intensity. No user's symbol can be spelt like this."""


class Axis:
    extent: Exact
    path: Vector
    """The point at T."""

    def point(self, t: Exact) -> Vector:
        return Vector(self.path.x.at(T, t), self.path.y.at(T, t), self.path.z.at(T, t))

    @cached_property
    def velocity(self) -> Vector:
        """The rate of change of `path` with T."""
        return Vector(derivative(self.path.x, T), derivative(self.path.y, T))

    @property
    def speed(self) -> Exact:
        """Length of axis per unit of T."""
        return ONE

    def tangent(self, t: Exact) -> Vector:
        """The unit vector along the axis, the way that t grows."""
        return Vector(self.velocity.x.at(T, t), self.velocity.y.at(T, t))


class Straight(Axis):
    """t is the distance from the start."""

    def __init__(self, start: Vector, end: Vector) -> None:
        self._start, self._end, self._chord = start, end, end - start

    def __deepcopy__(self, _: object) -> Straight:
        """Without what it remembers."""
        return Straight(self._start, self._end)

    @cached_property
    def extent(self) -> Exact:  # type: ignore[override]
        return self._chord.length

    @cached_property
    def path(self) -> Vector:  # type: ignore[override]
        return self._start + self.velocity * T

    @cached_property
    def velocity(self) -> Vector:
        return self._chord.unit

    def point(self, t: Exact) -> Vector:
        return self._start if not t else self._end if t == self.extent else self._start + self.velocity * t

    def tangent(self, t: Exact) -> Vector:
        return self.velocity


class Arc(Axis):
    """A circular arc. t is the length along it, so the angle turned is t/radius."""

    def __init__(self, start: Vector, end: Vector, centre: Vector, turn: int) -> None:
        self.centre, self.turn = centre, turn
        """`turn` is +1 for anticlockwise."""
        first, last = start - centre, end - centre
        self.radius = first.length
        self.sweep = _angle(first.dot(last), first.cross(last) * turn)
        self.extent = self.radius * self.sweep
        self.path = centre + first * cos(T / self.radius) + first.left * (sin(T / self.radius) * turn)


def _angle(x: Exact, y: Exact) -> Exact:
    """The angle of (x, y), from 0 to 2π."""
    base = atan(y / x) if x else PI / 2
    turned = math.atan2(float(y), float(x)) % math.tau
    return base + PI * round((turned - float(base)) / math.pi)


@dataclass(frozen=True)
class ArchShape:
    """The curve of a whole arch."""

    joints: tuple[str, ...]
    kind: str
    """`parabola` or `circle`."""
    height: Exact
    """y as a formula in T, which here stands for the x coordinate."""
    centre: Vector | None = None
    radius: Exact = ZERO
    by_heights: bool = False
    """The file gave the crown's height over each springing, and left its position to be found."""
    is_semicircle: bool = False


class Rib(Axis):
    """Part of an arch. t is the horizontal distance from its start, which keeps loads on plan polynomial."""

    def __init__(self, shape: ArchShape, start: Vector, end: Vector) -> None:
        self.shape = shape
        self.extent = end.x - start.x
        self.path = Vector(start.x + T, shape.height.at(T, start.x + T))

    @cached_property
    def speed(self) -> Exact:
        if self.shape.centre is None:
            return self.velocity.length
        return self.shape.radius / (self.path.y - self.shape.centre.y)

    def tangent(self, t: Exact) -> Vector:
        if self.shape.centre is None:
            return super().tangent(t).unit
        # From the radius, since the slope is infinite at the foot of a semicircle.
        return -(self.point(t) - self.shape.centre).left / self.shape.radius
