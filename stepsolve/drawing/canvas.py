"""One panel being drawn: its scale, its ink so far, and the labels still to be placed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from stepsolve.drawing.metrics import size_of
from stepsolve.drawing.obstacles import Obstacles
from stepsolve.drawing.primitives import PENS, Arc, Path, Primitive, Words, settled, unit
from stepsolve.steps.figures import XY
from stepsolve.steps.prose import Text
from stepsolve.typeset.linear import spans
from stepsolve.typeset.setter import Setter

Shaft = tuple[complex, complex]

BACKGROUND, SYMBOLS, MEMBERS, FORCES, MARKS, TEXT = range(6)


@dataclass(slots=True)
class Spot:
    """A place that a label may go: beside `at`, on the side `side`. A side of 0 centres it."""

    at: complex
    side: complex
    along: complex = 1
    gap: float = 2.0


@dataclass(slots=True)
class Wanted:
    words: Words
    spots: Sequence[Spot]
    """The best first. If none is free, it goes as near the first as it can."""
    rank: int = 1
    """Lower ranks choose first."""
    optional: bool = False
    boxed: bool = False
    owner: Shaft | None = None
    """The arrow that it names, to which it must lie nearer than to any other."""
    point: complex | None = None
    """Likewise, the point that it names."""


@dataclass
class Canvas:
    setter: Setter
    scale: complex
    """Points per unit of x and of y."""
    shrink: float = 1.0
    """Less than 1 where joints are so close that symbols must be small."""
    ink: Obstacles = field(default_factory=Obstacles)
    """All that a label must avoid."""
    solid: Obstacles = field(default_factory=Obstacles)
    """All that an arrow must avoid."""
    promised: Obstacles = field(default_factory=Obstacles)
    """The room at the end of each arrow, kept for its label."""
    shafts: list[Shaft] = field(default_factory=list)
    wanted: list[Wanted] = field(default_factory=list)
    named: list[complex] = field(default_factory=list)
    """The points that have labels."""
    _layers: list[list[Primitive]] = field(default_factory=lambda: [[] for _ in range(TEXT + 1)])

    def point(self, at: XY) -> complex:
        return settled(complex(at[0] * self.scale.real, at[1] * self.scale.imag))

    @property
    def primitives(self) -> list[Primitive]:
        return [primitive for layer in self._layers for primitive in layer]

    def add(self, primitive: Path | Arc, layer: int, *, solid: bool = False) -> None:
        primitive = primitive.thinned() if isinstance(primitive, Path) else primitive
        self._layers[layer].append(primitive)
        pen, points = PENS[primitive.pen], primitive.points
        if layer == BACKGROUND:
            return
        outline = (*points, points[0]) if isinstance(primitive, Path) and primitive.closed else points
        for obstacles in (self.ink, self.solid) if solid else (self.ink,):
            obstacles.add(outline, pen.width / 2)
        if primitive.has_head:
            back = unit(points[-2] - points[-1]) * pen.head
            self.ink.add((points[-1] + back * 0.5, points[-1] + back * 0.8), pen.head * 0.3)

    def stroke(self, points: Iterable[complex], pen: str, layer: int = SYMBOLS, *, solid: bool = False) -> None:
        self.add(Path(tuple(points), pen), layer, solid=solid)

    def arrow(self, tail: complex, head: complex, pen: str, *, solid: bool = False) -> None:
        if abs(head - tail) > 0.5:
            self.add(Path((tail, head), pen, has_head=True), FORCES, solid=solid)

    def words(self, text: Text, ink: str = "ink") -> Words:
        """The text measured, not yet placed."""
        found = tuple(spans(text, self.setter))
        return Words(0j, text, found, size_of(found), ink=ink)

    def label(
        self, text: Text, spots: Sequence[Spot], rank: int = 1, ink: str = "ink", owner: Shaft | None = None
    ) -> None:
        if text:
            self.wanted.append(Wanted(self.words(text, ink), spots, rank, owner=owner))

    def write(self, words: Words) -> None:
        self._layers[TEXT].append(words)
        a, b, c, d = words.points
        self.ink.add((a, b, c, d, a), 0.4)
        self.ink.add(((a + d) / 2, (b + c) / 2), 0.4)
