"""Members and bars as the stiffness method sees them: a matrix, the movements of the ends, and fixed-end forces."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from stepsolve.algebra import ZERO, Exact, Vector, exact, total
from stepsolve.methods.indeterminate.linear import Linear
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms
from stepsolve.methods.indeterminate.spans.loads import lever_shares
from stepsolve.methods.indeterminate.spans.skeleton import End, Span
from stepsolve.model.structure import AXES, Member
from stepsolve.steps.terms import Name

Rows = Sequence[Sequence[Exact]]

BENDING = ((12, 6, -12, 6), (6, 4, -6, 2), (-12, -6, 12, -6), (6, 2, -6, 4))
"""Times EI/L³, and times L for each rotation among its row and its column."""


@dataclass(frozen=True, eq=False)
class Element:
    """The end forces are scale × matrix × movements + fixed."""

    name: str
    scale: tuple[Exact, Exact]
    """As a numerator and a denominator, such as EI and L³."""
    matrix: Rows
    movements: Sequence[Linear]
    fixed: Sequence[Exact]

    def entry(self, row: int, column: int) -> Exact:
        return self.matrix[row][column] * self.scale[0] / self.scale[1]

    def stiffness(self, freedom: Name) -> Exact:
        """What it adds to the structure's stiffness against one freedom."""
        moving = [(row, share) for row, own in enumerate(self.movements) if (share := own.share(freedom))]
        return total(self.entry(row, column) * first * second for row, first in moving for column, second in moving)

    def force(self, row: int) -> Linear:
        moved = (movement * self.entry(row, column) for column, movement in enumerate(self.movements))
        return sum(moved, Linear()) + self.fixed[row]


def bar_element(freedoms: Freedoms, bar: Member) -> Element:
    """In the structure's axes."""
    unit, stiffness = bar.chord.unit, (bar.properties.EA, bar.length)
    cosines = [unit.along(axis) * sign for sign in (-1, 1) for axis in freedoms.axes]
    movements = [freedoms.shift(joint, AXES[axis]) for joint in (bar.start, bar.end) for axis in freedoms.axes]
    squeeze = freedoms.skeleton.imposed.stretch[bar] * stiffness[0] / stiffness[1]
    matrix = [[first * second for second in cosines] for first in cosines]
    return Element(bar.name, stiffness, matrix, movements, [-squeeze * cosine for cosine in cosines])


def bending_element(freedoms: Freedoms, span: Span, fixed: Mapping[End, Exact]) -> Element:
    """Shear and moment at the first end, and then at the second."""
    length, across = span.length, span.ends[0].across
    way = across.dot(span.along.left)
    sizes = [way, length, way, length]
    matrix = [[exact(entry) * sizes[i] * sizes[j] for j, entry in enumerate(row)] for i, row in enumerate(BENDING)]
    movements = [own for end in span.ends for own in (freedoms.shift(end.joint, across), freedoms.turn(end))]
    turning = total(fixed[end] for end in span.ends) / length * way
    shears = [sign * turning - share.dot(across) for sign, share in zip((1, -1), lever_shares(span), strict=True)]
    held = [own for end, shear in zip(span.ends, shears, strict=True) for own in (shear, fixed[end])]
    return Element(span.name, (span.rigidity, length**3), matrix, movements, held)


def axial_element(freedoms: Freedoms, span: Span) -> Element:
    """The forces along the span, from its first end towards its second."""
    stiffness, one = (span.members[0].properties.EA, span.length), exact(1)
    squeeze = freedoms.skeleton.stretch(span) * stiffness[0] / stiffness[1]
    held = [sign * squeeze - share.dot(span.along) for sign, share in zip((1, -1), lever_shares(span), strict=True)]
    movements = [freedoms.shift(end.joint, span.along) for end in span.ends]
    return Element(span.name, stiffness, [[one, -one], [-one, one]], movements, held)


def frame_element(freedoms: Freedoms, span: Span, bending: Element, axial: Element) -> Element:
    """Both together, turned into the structure's axes: x, y and rotation at each end."""

    def turned(direction: Vector, side: int) -> list[Exact]:
        return [*[ZERO] * 3 * side, direction.x, direction.y, ZERO, *[ZERO] * 3 * (1 - side)]

    rotations = [[exact(column == 3 * side + 2) for column in range(6)] for side in (0, 1)]
    across = [own for side in (0, 1) for own in (turned(span.ends[0].across, side), rotations[side])]
    parts = (bending, across), (axial, [turned(span.along, side) for side in (0, 1)])
    matrix = [
        [
            total(
                first[i] * second[j] * part.entry(a, b)
                for part, turn in parts
                for a, first in enumerate(turn)
                for b, second in enumerate(turn)
                if first[i] and second[j]
            )
            for j in range(6)
        ]
        for i in range(6)
    ]
    held = [total(own[i] * part.fixed[a] for part, turn in parts for a, own in enumerate(turn)) for i in range(6)]
    movements = [
        own
        for end in span.ends
        for own in (*(freedoms.shift(end.joint, AXES[axis]) for axis in "xy"), freedoms.turn(end))
    ]
    return Element(span.name, (exact(1), exact(1)), matrix, movements, held)
