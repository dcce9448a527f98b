"""Points and vectors with exact components."""

from __future__ import annotations

from collections.abc import Mapping
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property

from stepsolve.algebra.exact import ZERO, Exact, Number, exact
from stepsolve.algebra.functions import sqrt

NAMED_LENGTHS: ContextVar[Mapping[Exact, Exact] | None] = ContextVar("named lengths", default=None)
"""By their squares: the lengths that the page being worked has given letters to."""


@dataclass(frozen=True)
class Vector:
    x: Exact
    y: Exact
    z: Exact = ZERO

    @classmethod
    def of(cls, x: Number, y: Number, z: Number = 0) -> Vector:
        return cls(exact(x), exact(y), exact(z))

    def __deepcopy__(self, _: object) -> Vector:
        """Without the length that it remembers."""
        return Vector(self.x, self.y, self.z)

    def __add__(self, other: Vector) -> Vector:
        return Vector(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other: Vector) -> Vector:
        return Vector(self.x - other.x, self.y - other.y, self.z - other.z)

    def __neg__(self) -> Vector:
        return Vector(-self.x, -self.y, -self.z)

    def __mul__(self, factor: Number) -> Vector:
        return Vector(self.x * factor, self.y * factor, self.z * factor)

    def __truediv__(self, divisor: Number) -> Vector:
        return Vector(self.x / divisor, self.y / divisor, self.z / divisor)

    def __bool__(self) -> bool:
        return bool(self.x or self.y or self.z)

    def along(self, axis: str) -> Exact:
        """The component along "x", "y" or "z"."""
        return {"x": self.x, "y": self.y, "z": self.z}[axis]

    def dot(self, other: Vector) -> Exact:
        return self.x * other.x + self.y * other.y + self.z * other.z

    def cross(self, other: Vector) -> Exact:
        """The z component of the cross product: the anticlockwise moment of `other` at the end of this arm."""
        return self.x * other.y - self.y * other.x

    @property
    def left(self) -> Vector:
        """This vector turned a quarter turn anticlockwise."""
        return Vector(-self.y, self.x)

    @cached_property
    def length(self) -> Exact:
        parts = [part for part in (self.x, self.y, self.z) if part]
        if (names := NAMED_LENGTHS.get()) and (named := names.get(self.dot(self))):
            return named
        # The root of a squared sum of surds would not come back to that sum.
        return abs(parts[0]) if len(parts) == 1 and not parts[0].symbols else sqrt(self.dot(self))

    @property
    def unit(self) -> Vector:
        parts = (self.x, self.y, self.z)
        if sum(map(bool, parts)) == 1 and not any(part.symbols for part in parts):
            # Dividing by a sum of several surds would turn the 1 into a decimal.
            return Vector.of(*(part.sign() for part in parts))
        return self / self.length

    @property
    def xy(self) -> tuple[float, float]:
        """Floats for drawing and planning, with symbols at their typical sizes."""
        return float(self.x), float(self.y)
