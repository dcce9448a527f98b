"""What a finished drawing is made of. A point is a complex number, in printer's points, with y up."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache

from stepsolve.steps.prose import Text
from stepsolve.typeset.linear import Span

FONT_SIZE = 9.0
_UNSEEN = 0.04
_TENTHS: dict[float, str] = {}
_BULK = 3 * 2**21 * (1 + 1j)


def settled(point: complex) -> complex:
    """Rounded to 2⁻³⁰. The last bits of a sine or a hypotenuse differ between machines, and a symmetric figure is full
    of ties that those bits would decide."""
    return point + _BULK - _BULK


@dataclass(frozen=True)
class Pen:
    width: float
    ink: str = "ink"
    dashes: tuple[float, ...] = ()
    fill: str = ""
    head: float = 0.0
    """The length of its arrowheads."""


# Colour only adds to what weight and dashes already tell apart, so figures read in greyscale.
INKS = {
    "ink": "1A1A1A",
    "steel": "3D4650",
    "force": "A3281E",
    "held": "174A8B",
    "grey": "777777",
    "pale": "C3C7CC",
    "blush": "D9A9A4",
    "rose": "FAEEEC",
    "sky": "E1EAF5",
    "slate": "B4C6DE",
    "stone": "E4E4E4",
    "paper": "FFFFFF",
}

PENS = {
    "member": Pen(2.6, "steel"),
    "bar": Pen(1.3, "steel"),
    "heavy": Pen(3.2, "steel"),
    "curve": Pen(1.0, "held"),
    "thin": Pen(0.5, head=4.5),
    "dashed": Pen(0.6, "ink", (3.5, 2.2)),
    "dotted": Pen(0.4, "grey", (1.0, 2.0)),
    "ghost": Pen(2.0, "pale"),
    "cut": Pen(0.9, "force", (6.0, 2.5)),
    "load": Pen(1.1, "force", head=6.5),
    "reaction": Pen(1.1, "held", head=6.5),
    "resultant": Pen(1.1, "force", (3.0, 1.8), head=6.5),
    "spread": Pen(0.55, "force", head=4.0),
    "faint": Pen(0.5, "blush", head=3.6),
    "dimension": Pen(0.4, head=4.2),
    "extension": Pen(0.3, "grey"),
    "hatch": Pen(0.35, "steel"),
    "ground": Pen(0.7, "steel"),
    "support": Pen(0.7, "steel", fill="stone"),
    "open": Pen(0.8, "steel", fill="paper"),
    "solid": Pen(0.0, fill="ink"),
    "wash": Pen(0.0, fill="rose"),
    "light": Pen(0.0, fill="sky"),
    "dark": Pen(0.0, fill="slate"),
}


# Primitives are never changed, but they are made by the thousand, and a frozen class takes three times as long to make.
@dataclass(slots=True)
class Path:
    points: tuple[complex, ...]
    pen: str
    closed: bool = False
    has_head: bool = False

    def moved(self, by: complex) -> Path:
        return Path(tuple([point + by for point in self.points]), self.pen, self.closed, self.has_head)

    def thinned(self) -> Path:
        """Without the points that make no visible corner, which would only lengthen a figure's source."""
        if len(self.points) < 4 or self.has_head:
            return self
        return Path((*_corners(self.points), self.points[-1]), self.pen, self.closed)


def _corners(points: tuple[complex, ...]) -> list[complex]:
    """Douglas and Peucker's rule: keep the point farthest from the chord, and repeat on each side of it."""
    kept, pending = [], [(0, len(points) - 1)]
    while pending:
        first, last = pending.pop()
        start, end = points[first], points[last]
        strays = [distance(point, start, end) for point in points[first + 1 : last]]
        if (most := max(strays, default=0.0)) > _UNSEEN:
            middle = next(place for place, stray in enumerate(strays, first + 1) if stray > most - 1e-6)
            pending += [(middle, last), (first, middle)]
        else:
            kept.append(points[first])
    return kept


@dataclass(slots=True)
class Arc:
    """Part of a circle, or with a full sweep all of it. Angles are in radians, anticlockwise."""

    centre: complex
    radius: float
    pen: str
    start: float = 0.0
    sweep: float = math.tau
    has_head: bool = False

    @property
    def is_circle(self) -> bool:
        return self.sweep == math.tau

    def at(self, share: float) -> complex:
        return settled(self.centre + cmath.rect(self.radius, self.start + self.sweep * share))

    @property
    def points(self) -> tuple[complex, ...]:
        return _along_arc(self.centre, self.radius, self.start, self.sweep)

    def moved(self, by: complex) -> Arc:
        return Arc(self.centre + by, self.radius, self.pen, self.start, self.sweep, self.has_head)


@lru_cache(maxsize=256)
def _along_arc(centre: complex, radius: float, start: float, sweep: float) -> tuple[complex, ...]:
    return tuple(settled(centre + cmath.rect(radius, start + sweep * index / 8)) for index in range(9))


@dataclass(slots=True)
class Words:
    centre: complex
    text: Text
    spans: tuple[Span, ...]
    size: complex
    """Width and height."""
    along: complex = 1
    """The direction of reading."""
    ink: str = "ink"

    @property
    def points(self) -> tuple[complex, ...]:
        rising, falling = self.size / 2 * self.along, self.size.conjugate() / 2 * self.along
        return self.centre - rising, self.centre + falling, self.centre + rising, self.centre - falling

    def moved(self, by: complex) -> Words:
        return Words(self.centre + by, self.text, self.spans, self.size, self.along, self.ink)


Primitive = Path | Arc | Words


@dataclass(frozen=True)
class Drawing:
    """One picture, with its lower left corner at the origin."""

    primitives: tuple[Primitive, ...]
    size: complex
    joiner: str = ""
    """A sign that stands before it in a row."""


def bounds(primitives: list[Primitive]) -> tuple[complex, complex]:
    """The lower left and upper right corners."""
    points = [point for primitive in primitives for point in primitive.points] or [0j]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def unit(way: complex) -> complex:
    return settled(way / abs(way)) if way else 1 + 0j


def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag


def distance(point: complex, start: complex, end: complex) -> float:
    """From a point to a segment."""
    way, off = end - start, point - start
    if (along := off.real * way.real + off.imag * way.imag) > 0:
        square = way.real * way.real + way.imag * way.imag
        off -= way if along >= square else way * (along / square)
    return math.sqrt(off.real * off.real + off.imag * off.imag)


def number(value: float) -> str:
    """A coordinate, to a tenth of a point. One that lies half-way goes up, whatever its last bits."""
    count = (value * 10 + 0.50001) // 1
    return _TENTHS.get(count) or _TENTHS.setdefault(count, f"{count / 10:.1f}".removesuffix(".0"))
