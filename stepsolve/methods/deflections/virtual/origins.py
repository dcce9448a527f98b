"""Marks that show, on a figure, where each portion lies and how its variable is measured."""

from __future__ import annotations

import cmath
from collections.abc import Iterator, Sequence

from stepsolve.methods.deflections.targets import letter_of
from stepsolve.methods.deflections.virtual.portions import Segment
from stepsolve.model.curves import Arc
from stepsolve.steps.figures import XY, Angle, Arrow, Break, Dot, Element, Label, Line
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.work import Work

_MOST_SHOWN = 10


def letter_marks(work: Work, segments: Sequence[Segment]) -> list[Element]:
    """The ends of portions that are not joints."""
    points = {letter_of(work, end): end.point.xy for own in segments for end in own.ends if not end.joint}
    return [
        mark for name, at in points.items() for mark in (Dot(at, "point"), Label(at, (joint_glyph(name),), (0, -1)))
    ]


def origin_marks(work: Work, segments: Sequence[Segment]) -> Iterator[Element]:
    """An arrow from each origin on a straight member, and the angle at the centre of each arc."""
    points = [complex(*point.xy) for point in work.structure.joints.values()]
    middle = sum(points) / len(points)
    size = 2 * max(abs(point - middle) for point in points)
    # Arrows have one size on the page, where a beam is drawn larger than a frame. Short portions have no room.
    step = size * (0.045 if work.structure.is_beam else 0.09)
    roomy = [own for own in segments if own.member.curve or float(own.end) > 2.6 * step]
    distinct = {(own.origin, own.member if own.member.curve else _way(own)): own for own in reversed(roomy)}
    for own in distinct.values() if len(distinct) <= _MOST_SHOWN else ():
        if isinstance(own.member.curve, Arc):
            yield from _angle(own, own.member.curve)
        elif not own.member.curve:
            way = _way(own)
            start = complex(*own.ends[0].point.xy) - way * float(own.start)
            inward = ((middle - start) / (way * 1j)).real
            side = way * 1j * (1 if inward > 0 else -1) if abs(inward) > 1e-6 * size else -1j if way.real else 1
            yield Arrow(_xy(start + way * step), _xy(way), (own.variable,), "thin", beside=_xy(side))


def _way(segment: Segment) -> complex:
    way = complex(*segment.member.chord.xy) * (-1 if segment.leg.backwards else 1)
    return complex(round(way.real / abs(way), 9), round(way.imag / abs(way), 9))


def _angle(segment: Segment, arc: Arc) -> Iterator[Element]:
    centre, leg = complex(*arc.centre.xy), segment.leg
    first = complex(*(leg.member.end_point if leg.backwards else leg.member.start_point).xy) - centre
    turned = min(float(segment.inside / segment.radius), float(segment.start / segment.radius) + 0.9)
    cut = first * cmath.exp(1j * turned * arc.turn * (-1 if leg.backwards else 1))
    yield Line((_xy(centre + first), _xy(centre), _xy(centre + cut)), "dashed")
    yield from (Break(_xy(centre + cut), _xy(cut * 1j)), Angle(_xy(centre), _xy(first), _xy(cut), (segment.variable,)))


def _xy(point: complex) -> XY:
    return point.real, point.imag
