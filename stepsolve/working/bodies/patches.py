"""Distributed loads as rectangles and triangles."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from stepsolve.algebra import ZERO, Exact, Vector, coefficients
from stepsolve.model.curves import ArchShape, Rib, T
from stepsolve.model.loads import Distributed
from stepsolve.steps.terms import Num, Product, Term, fraction
from stepsolve.working.bodies.actions import Probe, probed
from stepsolve.working.formulas import in_proportion, length_term


@dataclass(frozen=True)
class Shape:
    """A rectangle or a triangle of load."""

    name: str
    area: Term
    point: Vector
    direction: Vector


@dataclass(frozen=True)
class Patch:
    """A load that is uniform or linear from `start` to `end`, over one member or several in line."""

    start: Vector
    end: Vector
    length: Exact
    """What the intensity is measured on."""
    first: Exact
    rate: Exact
    direction: Vector
    projected: bool
    arch: ArchShape | None = None

    @property
    def last(self) -> Exact:
        return self.first + self.rate * self.length

    def point(self, share: Fraction) -> Vector:
        point = self.start + (self.end - self.start) * share
        return Vector(point.x, self.arch.height.at(T, point.x)) if self.arch else point

    def continues(self, before: Patch, probe: Probe) -> bool:
        alike = (self.direction, self.projected, self.rate) == (before.direction, before.projected, before.rate)
        if not alike or self.arch is not before.arch or self.start != before.end or self.first != before.last:
            return False
        return bool(self.arch) or not (self.end - self.start).cross(before.end - before.start)

    def shapes(self, probe: Probe) -> list[Shape]:
        first, last = self.first, self.last
        if not self.rate:
            return self._shape("rectangle", first, Fraction(1, 2), probe)
        if self.length.symbols.intersection(probe):
            # The rectangle takes the intensity at the end that stays still, so only the triangle's height varies.
            base = last if first.symbols.intersection(probe) else first
        elif first.likely_sign() * last.likely_sign() < 0:
            base = ZERO
        else:
            base = min(first, last, key=lambda size: abs(float(size)))
        return [
            *self._shape("rectangle", base, Fraction(1, 2), probe),
            *self._shape("triangle", first - base, Fraction(1, 3), probe),
            *self._shape("triangle", last - base, Fraction(2, 3), probe),
        ]

    def _shape(self, name: str, height: Exact, share: Fraction, probe: Probe) -> list[Shape]:
        sign = height.substitute(probe).likely_sign()
        if not sign:
            return []
        base = length_term(self.length, probe)
        varies = bool(height.symbols.intersection(probe))
        tall = in_proportion(self.rate * self.rate.likely_sign(), base) if varies else Num(height * sign)
        area = Product((fraction(1, 2), tall, base) if name == "triangle" else (tall, base))
        return [Shape(name, area, self.point(share), self.direction * sign)]


@dataclass(frozen=True)
class Peak(Patch):
    """A load that rises from nothing at `rate` and falls again as fast: one triangle, with its centroid midway."""

    def shapes(self, probe: Probe) -> list[Shape]:
        return self._shape("triangle", self.rate * self.length / 2, Fraction(1, 2), probe)


def with_peaks(patches: Iterable[Patch], probe: Probe) -> list[Patch]:
    """The patches, with each pair that makes an isosceles triangle as one."""
    found: list[Patch] = []
    for patch in patches:
        if found and _mirrors(rise := found[-1], patch) and patch.length.symbols.isdisjoint(probe):
            found[-1] = Peak(rise.start, patch.end, rise.length * 2, ZERO, rise.rate, rise.direction, rise.projected)
        else:
            found.append(patch)
    return found


def _mirrors(rise: Patch, fall: Patch) -> bool:
    if rise.first or rise.arch or isinstance(rise, Peak) or rise.end - rise.start != fall.end - fall.start:
        return False
    return fall == replace(rise, start=rise.end, end=fall.end, first=rise.last, rate=-rise.rate)


def as_patches(loads: Iterable[Distributed], probe: Probe) -> tuple[list[Patch], list[Distributed]]:
    """The loads that make patches, joined where one carries on from another; and the rest."""
    single, rest = [], []
    for load in loads:
        if (patch := _patch(load, probe)) is None:
            rest.append(load)
        else:
            single.append(patch)
    patches: list[Patch] = []
    ending: dict[Vector, list[int]] = {}
    for patch in sorted(single, key=lambda patch: probed(patch.start, probe)):
        index = next((n for n in ending.get(patch.start, ()) if patch.continues(patches[n], probe)), len(patches))
        if index == len(patches):
            patches.append(patch)
        else:
            patches[index] = replace(patches[index], end=patch.end, length=patches[index].length + patch.length)
        ending.setdefault(patch.end, []).append(index)
    return patches, rest


def _patch(load: Distributed, probe: Probe) -> Patch | None:
    curve, terms = load.member.curve, coefficients(load.size, T)
    on_plan = isinstance(curve, Rib) and load.projected and not load.direction.x
    if terms is None or len(terms) > 2 or (curve and not on_plan):
        return None
    spread = replace(load, start=load.start.substitute(probe), end=load.end.substitute(probe)).spread
    if not spread:
        return None
    start, end = (load.member.axis.point(t) for t in (load.start, load.end))
    rate = terms[1] / spread if len(terms) == 2 else ZERO
    arch = curve.shape if isinstance(curve, Rib) else None
    length = (load.end - load.start) * spread
    patch = Patch(start, end, length, load.size.at(T, load.start), rate, load.direction, load.projected, arch)
    if probed(start, probe) > probed(end, probe):
        return replace(patch, start=end, end=start, first=patch.last, rate=-rate)
    return patch
