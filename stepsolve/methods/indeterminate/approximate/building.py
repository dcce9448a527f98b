"""A building frame as storeys of columns and beams, with a hinge supposed in each member."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from stepsolve.algebra import Exact, Vector
from stepsolve.methods.indeterminate.spans.skeleton import Skeleton, Span
from stepsolve.model.loads import Force
from stepsolve.model.structure import Structure

_SHAPE = "it is for a frame of upright columns and level beams, rigidly joined, with a column under every joint"


@dataclass(frozen=True)
class Storey:
    columns: list[Span]
    beams: list[Span]
    """Those of the floor over it. Both lists run from left to right."""

    @property
    def heads(self) -> list[str]:
        return [column.ends[1].joint for column in self.columns]


def storeys_of(skeleton: Skeleton) -> list[Storey]:
    """From the top down."""
    joints = skeleton.structure.joints
    floors: dict[Exact, Storey] = {}
    for span in sorted(skeleton.spans, key=lambda own: joints[own.ends[0].joint].xy):
        storey = floors.setdefault(joints[span.ends[1].joint].y, Storey([], []))
        (storey.beams if span.along.x else storey.columns).append(span)
    return [floors[level] for level in sorted(floors, key=float, reverse=True)]


def is_pinned(structure: Structure, span: Span) -> bool:
    support = structure.support_at.get(span.ends[0].joint)
    return support is not None and support.kind == "pin"


def hinge_of(structure: Structure, span: Span) -> Vector:
    """At the middle, unless a pinned foot is the hinge."""
    first, last = (structure.joints[end.joint] for end in span.ends)
    return first if is_pinned(structure, span) else (first + last) / 2


def unsuitable(skeleton: Skeleton) -> str | None:
    structure, storeys = skeleton.structure, storeys_of(skeleton)
    if structure.bars or structure.hinges or skeleton.overhangs or any(s.along.x and s.along.y for s in skeleton.spans):
        return _SHAPE
    for storey in storeys:
        if not storey.beams or list(pairwise(storey.heads)) != [tuple(e.joint for e in s.ends) for s in storey.beams]:
            return _SHAPE
    for upper, lower in pairwise(storeys):
        feet = [column.ends[0].joint for column in upper.columns]
        if all(lower.heads[start : start + len(feet)] != feet for start in range(len(lower.heads))):
            return "each storey must stand on neighbouring columns of the storey below"
    feet = [column.ends[0].joint for column in storeys[-1].columns]
    if set(feet) != structure.support_at.keys() or any(
        own.stiffness or own.kind not in ("fixed", "pin") for own in structure.supports
    ):
        return "the frame must stand on its lowest columns alone, with their feet fixed or pinned"
    if len({hinge_of(structure, column).y for column in storeys[-1].columns}) > 1:
        return (
            "its hinges must be level with one another, so the feet must be at one level, and all fixed or all pinned"
        )
    floors = {joint for storey in storeys for joint in storey.heads}
    if not all(
        isinstance(own, Force) and own.place.joint in floors and not own.direction.y for own in skeleton.loading.loads
    ):
        return "it takes only horizontal forces at the floors. Give wind on a wall as forces there, with no other load"
    return None
