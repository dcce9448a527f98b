"""Influence lines of a continuous beam, by Müller-Breslau's principle and the three-moment equation.

With a hinge over every support the beam is a chain of simple spans, whose line is made of straight pieces. That line
kinks at the supports, and the support moments that close the kinks bend it into the real one. So a line takes one
narrow system of equations, however many spans there are.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from stepsolve.algebra import ONE, ZERO, Exact, LinearSystem, Piece, Piecewise
from stepsolve.mechanics.rolling.route import Route
from stepsolve.model.requests import Quantity
from stepsolve.model.structure import Member


@dataclass(frozen=True)
class Bay:
    """A span between two supports, or an overhang, which lacks one of them."""

    left: str | None
    right: str | None
    start: Exact
    end: Exact
    members: tuple[Member, ...]
    stiffness: Exact
    """Its EI over that of the first span."""

    @property
    def length(self) -> Exact:
        return self.end - self.start

    @property
    def is_overhang(self) -> bool:
        return self.left is None or self.right is None


class Continuous:
    """A level beam on rigid supports with no hinge, each span of one section, fixed at most at its ends."""

    def __init__(self, bays: list[Bay], held: list[str], x: Exact) -> None:
        self.bays, self.x = bays, x
        self.held = held
        """The supports whose moments are redundant."""
        self.spans = [bay for bay in bays if not bay.is_overhang]

    @classmethod
    def of(cls, route: Route, x: Exact) -> Continuous | None:
        structure, line = route.structure, route.structure.line
        if not structure.is_beam or structure.hinges or route.has_floor_beams or tuple(route.stations) != line:
            return None
        axes = {support.joint: {r.axis for r in support.restraints} - {"x"} for support in structure.supports}
        allowed = ({"y"}, {"y", "m"})
        is_plain = all(own.properties.bends and not own.properties.variation for own in structure.members)
        if structure.springs or structure.joint_springs or not is_plain or len(axes) < 2:
            return None
        if any(own not in allowed[: 2 if joint in (line[0], line[-1]) else 1] for joint, own in axes.items()):
            return None
        edges = [index for index, joint in enumerate(line) if joint in axes or index in (0, len(line) - 1)]
        groups = [route.spans[first:last] for first, last in pairwise(edges)]
        members = [tuple(span.member for span in group if span.member) for group in groups]
        ends = [[j if j in axes else None for j in (group[0].left, group[-1].right)] for group in groups]
        inner = [own for own, (left, right) in zip(members, ends, strict=True) if left and right]
        if any(member.properties.EI != own[0].properties.EI for own in inner for member in own):
            return None
        bays = [
            Bay(left, right, group[0].start, group[-1].end, own, own[0].properties.EI / inner[0][0].properties.EI)
            for group, own, (left, right) in zip(groups, members, ends, strict=True)
        ]
        nodes = [joint for joint in line if joint in axes]
        return cls(bays, [joint for joint in nodes if joint in nodes[1:-1] or "m" in axes[joint]], x)

    def suits(self, effect: Quantity) -> bool:
        """With one redundant, releasing a support is as short, and is what textbooks do."""
        return len(self.held) > 1 and effect.kind in ("M", "V", "Ry", "Rm")

    def kinks(self, effect: Quantity) -> dict[str, Exact]:
        """What a unit sagging moment at each support adds to the effect. It is also the chain's kink there."""
        found: dict[str, Exact] = {}
        for joint, share in self._shares(effect):
            found[joint] = found.get(joint, ZERO) + share
        return found

    def _shares(self, effect: Quantity) -> Iterator[tuple[str, Exact]]:
        place = effect.place
        assert place is not None
        if effect.kind == "Rm":
            yield effect.joint, -ONE if effect.joint == self.spans[0].left else ONE
        for bay in self.spans:
            assert bay.left and bay.right
            if effect.kind == "M" and place.member in bay.members:
                way = _sagging(effect) / bay.length
                yield from ((bay.left, (bay.end - place.point.x) * way), (bay.right, (place.point.x - bay.start) * way))
            is_cut = effect.kind == "V" and place.member in bay.members
            if is_cut or (effect.kind == "Ry" and effect.joint in (bay.left, bay.right)):
                shear = (1 if is_cut or effect.joint == bay.left else -1) / bay.length
                yield from ((bay.left, -shear), (bay.right, shear))

    def chain(self, effect: Quantity, bay: Bay) -> list[Piece]:
        """The line on this bay if the spans were simple. An overhang still loads the span next to it."""
        place, x = effect.place, self.x
        assert place is not None
        carried = (
            self.kinks(effect).get(bay.left or bay.right or "", ZERO) * -self.arm(bay) if bay.is_overhang else ZERO
        )
        shares = {bay.left: (bay.end - x) / bay.length, bay.right: (x - bay.start) / bay.length}
        if effect.kind in ("Ry", "Rm") or place.member not in bay.members:
            own = ZERO if effect.kind != "Ry" or effect.joint not in shares else ONE if bay.is_overhang else None
            return [Piece(bay.start, bay.end, carried + (shares[effect.joint] if own is None else own))]
        at = place.point.x
        if bay.is_overhang:
            tip = (-ONE, x - at) if bay.left is None else (ONE, at - x)
            loaded = tip[effect.kind == "M"]
            before, after = (loaded, ZERO) if bay.left is None else (ZERO, loaded)
        elif effect.kind == "V":
            before, after = -shares[bay.right], shares[bay.left]
        else:
            before, after = shares[bay.right] * (bay.end - at), shares[bay.left] * (at - bay.start)
        way = _sagging(effect) if effect.kind == "M" else 1
        sides = ((bay.start, at, before), (at, bay.end, after))
        return [Piece(start, end, formula * way) for start, end, formula in sides if start != end]

    def arm(self, overhang: Bay) -> Exact:
        """From its support to the load."""
        return overhang.end - self.x if overhang.left is None else self.x - overhang.start

    def beside(self, overhang: Bay) -> tuple[Bay, str]:
        """The span that holds it, and that span's far support."""
        span = self.spans[0 if overhang.left is None else -1]
        return span, (span.right if overhang.left is None else span.left) or ""

    def equation(self, joint: str) -> dict[str, Exact]:
        """The left side of the three-moment equation at a support, which equals −6 times the kink there."""
        row: dict[str, Exact] = {}
        for bay in (bay for bay in self.spans if joint in (bay.left, bay.right)):
            for end in (end for end in (bay.left, bay.right) if end in self.held and end):
                row[end] = row.get(end, ZERO) + bay.length / bay.stiffness * (2 if end == joint else 1)
        return row

    @cached_property
    def _system(self) -> LinearSystem[str]:
        return LinearSystem([self.equation(joint) for joint in self.held])

    def line(self, effect: Quantity) -> Piecewise:
        """In the signs of the problem file."""
        kinks = self.kinks(effect)
        moments = self._system.solve([kinks.get(joint, ZERO) * -6 for joint in self.held])
        pieces = [
            Piece(piece.start, piece.end, piece.formula + bent)
            for bay in self.bays
            for bent in [self._bent(bay, moments)]
            for piece in self.chain(effect, bay)
        ]
        return Piecewise(self.x, tuple(pieces))

    def _bent(self, bay: Bay, moments: Mapping[str, Exact]) -> Exact:
        if bay.is_overhang:
            span, far = self.beside(bay)
            return -moments.get(far, ZERO) * span.length * self.arm(bay) / (span.stiffness * 6)
        near, far_off, length = self.x - bay.start, bay.end - self.x, bay.length
        first, second = (moments.get(joint or "", ZERO) for joint in (bay.left, bay.right))
        return near * far_off * (first * (length + far_off) + second * (length + near)) / (length * bay.stiffness * 6)


def _sagging(effect: Quantity) -> int:
    """+1 if a positive moment at the section sags, as it does on a member walked from left to right."""
    place = effect.place
    assert place is not None and place.member is not None
    return place.member.chord.x.sign() * (-1 if place.backwards else 1)
