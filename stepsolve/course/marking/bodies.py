"""The equations of every free body that a student might draw, in how far each force is from its true value.

True values satisfy an equation with its loads, so errors satisfy it without them. Only the geometry is needed.
"""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from stepsolve.algebra import Vector
from stepsolve.mechanics.quadrature import Strip
from stepsolve.model.structure import Member, Structure

Triple = tuple[float, float, float]
Station = tuple[Member, float, int]
"""A section of a member: how far along it is, and on which side of any load there."""
Relation = dict[Hashable, float]
"""Σ coefficient × error = 0."""

_AXES: tuple[Triple, ...] = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
_NOTHING: Triple = (0.0, 0.0, 0.0)
_MOST_CUTS_TRIED, _MOST_FORCES, _MOST_PAIRED, _NOISE = 60, 14, 8, 1e-9


@dataclass(frozen=True)
class _Action:
    """One unit of an unknown force or couple."""

    unknown: Hashable
    at: Triple
    force: Triple = _NOTHING
    couple: float = 0.0


@dataclass(frozen=True)
class _Link:
    """What passes between two parts: `actions` on the first, and their opposites on the second, or on the ground."""

    first: Hashable
    second: Hashable | None
    actions: tuple[_Action, ...]


class FreeBodies:
    """An unknown is a `Restraint`, a bar, (station, "N", "V" or "M"), or (joint, group, "x" or "y") for a pin."""

    def __init__(self, structure: Structure, stations: Iterable[Station], pins: Collection[str]) -> None:
        self._structure, self._pins = structure, pins
        self._stations = {member: {(member, 0.0, 0), (member, float(member.length), 0)} for member in structure.members}
        for station in stations:
            self._stations[station[0]].add(station)
        self._points = {joint: _triple(point) for joint, point in structure.joints.items()}
        self._size = max(float(member.length) for member in (*structure.members, *structure.bars))
        self._links = list(self._connect())

    def _end(self, joint: str, group: int) -> Hashable:
        """The part that a group of member ends belongs to. At a hinge, the pin is a part by itself."""
        groups = self._structure.ends[joint]
        return (joint, group) if groups[group].members and (len(groups) > 1 or joint in self._pins) else joint

    def _connect(self) -> Iterator[_Link]:
        structure, points = self._structure, self._points
        for own in structure.restraints:
            if own.axis == "m":
                yield _Link(self._end(own.joint, 0), None, (_Action(own, points[own.joint], couple=1.0),))
            else:
                yield _Link(own.joint, None, (_Action(own, points[own.joint], _triple(own.direction)),))
        for bar in structure.bars:
            pull = _times(_triple(bar.chord), 1 / float(bar.length))
            yield _Link(bar.start, bar.end, (_Action(bar, points[bar.start], pull),))
        for joint, groups in structure.ends.items():
            for group in (n for n in range(len(groups)) if self._end(joint, n) != joint):
                forces = (_Action((joint, group, axis), points[joint], _AXES[n]) for n, axis in enumerate("xy"))
                yield _Link((joint, group), joint, tuple(forces))
        for member, unsorted in self._stations.items():
            strip, stations = Strip(member, ()), sorted(unsorted, key=lambda station: station[1:])
            first, last = (self._end(joint, structure.group_of(member, joint)) for joint in (member.start, member.end))
            parts = [first, *((member, n) for n in range(len(stations) - 1)), last]
            for index, station in enumerate(stations):
                here, along = complex(*member.start_point.xy) + strip.point(station[1]), strip.tangent(station[1])
                at = (here.real, here.imag, 0.0)
                actions = (
                    _Action((station, "N"), at, (along.real, along.imag, 0.0)),
                    _Action((station, "V"), at, (along.imag, -along.real, 0.0)),
                    _Action((station, "M"), at, couple=1.0),
                )
                yield _Link(parts[index], parts[index + 1], actions)

    @cached_property
    def relations(self) -> list[Relation]:
        found: dict[frozenset[tuple[Hashable, float]], Relation] = {}
        for body in self._bodies():
            acting = [
                (action, 1.0 if link.first in body else -1.0)
                for link in self._links
                if (link.first in body) != (link.second in body)
                for action in link.actions
            ]
            for relation in self._equations(acting) if len(acting) <= _MOST_FORCES else ():
                lead = max(relation.values(), key=lambda size: (round(abs(size), 7), size))
                found.setdefault(frozenset((key, round(size / lead, 7)) for key, size in relation.items()), relation)
        return list(found.values())

    def _bodies(self) -> Iterator[frozenset[Hashable]]:
        """The whole, each joint, each member, each rigid piece, and each side of every short cut."""
        inner = [link for link in self._links if link.second is not None]
        parts = list(dict.fromkeys(part for link in inner for part in (link.first, link.second)))
        lengths = {m: {(m, n) for n in range(len(own) - 1)} for m, own in self._stations.items()}
        bodies = [frozenset(parts), *(frozenset((part,)) for part in parts), *map(frozenset, lengths.values())]
        for piece in self._structure.pieces:
            ends = (self._end(j, self._structure.group_of(m, j)) for m in piece for j in (m.start, m.end))
            bodies.append(frozenset(ends).union(*(lengths[member] for member in piece)))
        for cut in _cuts(inner):
            side = _reached(inner[cut[0]].first, [link for n, link in enumerate(inner) if n not in cut])
            bodies += [frozenset(side), frozenset(parts) - side]
        return iter(dict.fromkeys(bodies))

    def _equations(self, acting: list[tuple[_Action, float]]) -> Iterator[Relation]:
        """Those that a hand solution writes: each either follows an axis, or leaves some unknowns out."""
        lines = [action for action, _ in acting if not action.couple]
        pairs = list(combinations(lines, 2)) if len(lines) <= _MOST_PAIRED else []
        poles = [action.at for action, _ in acting if not isinstance(action.unknown, Member)]
        if self._structure.is_space:
            ways = [*_AXES, *(_cross(first.force, second.force) for first, second in pairs)]
            axes = [(pole, axis) for pole in dict.fromkeys(poles) for axis in _AXES]
            axes += [(one, _minus(other, one)) for one, other in combinations(dict.fromkeys(poles), 2)]
        else:
            ways = [*_AXES[:2], *(_cross(_AXES[2], line.force) for line in lines)]
            poles += [pole for pair in pairs if (pole := _meeting(*pair))]
            axes = [(pole, _AXES[2]) for pole in dict.fromkeys(poles)]
        sums = [
            ({own.unknown: sign * _dot(own.force, way) for own, sign in acting}, 1.0) for way in dict.fromkeys(ways)
        ]
        for pole, axis in axes:
            moments = {
                own.unknown: sign * (_dot(_cross(_minus(own.at, pole), own.force), axis) + own.couple * axis[2])
                for own, sign in acting
            }
            sums.append((moments, min(self._size, 1e3)))
        for terms, scale in sums:
            if relation := {key: size for key, size in terms.items() if abs(size) > _NOISE * scale}:
                yield relation


def _cuts(links: list[_Link]) -> Iterator[tuple[int, ...]]:
    """Sets of one to four links that part the structure in two.

    Each closed loop gives its links a random label. A cut crosses every loop an even number of times, so its labels
    cancel.
    """
    chance, labels, tree = random.Random(0), [0] * len(links), dict[Hashable, int]()
    meeting: dict[Hashable, list[int]] = defaultdict(list)
    for index, link in enumerate(links):
        meeting[link.first].append(index)
        meeting[link.second].append(index)
    order = [links[0].first]
    for part in order:
        for index in meeting[part]:
            other = links[index].second if links[index].first == part else links[index].first
            if other not in tree and other != order[0]:
                tree[other] = index
                order.append(other)
    for index in sorted(set(range(len(links))) - set(tree.values())):
        labels[index] = chance.getrandbits(64)
    for part in reversed(order[1:]):
        for index in (index for index in meeting[part] if index != tree[part]):
            labels[tree[part]] ^= labels[index]
    yield from ((index,) for index, label in enumerate(labels) if not label)
    looped = [index for index, label in enumerate(labels) if label]
    if len(looped) > _MOST_CUTS_TRIED:
        return
    alone: Mapping[int, int] = {labels[index]: index for index in looped}
    paired: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for first, second in combinations(looped, 2):
        if not (label := labels[first] ^ labels[second]):
            yield first, second
        elif label not in alone:
            yield from ((*pair, first, second) for pair in paired[label] if pair[1] < first)
            paired[label].append((first, second))
        else:
            yield from ((first, second, third) for third in looped if third > second and labels[third] == label)


def _reached(start: Hashable, links: list[_Link]) -> frozenset[Hashable]:
    neighbours: dict[Hashable, list[Hashable]] = defaultdict(list)
    for link in links:
        neighbours[link.first].append(link.second)
        neighbours[link.second].append(link.first)
    found, waiting = {start}, [start]
    while waiting:
        new = set(neighbours[waiting.pop()]) - found
        found, waiting = found | new, [*waiting, *new]
    return frozenset(found)


def _meeting(first: _Action, second: _Action) -> Triple | None:
    if abs(sine := _cross(first.force, second.force)[2]) < 1e-6:
        return None
    x, y, _ = _minus(first.at, _times(first.force, _cross(_minus(first.at, second.at), second.force)[2] / sine))
    return round(x, 11), round(y, 11), 0.0


def _triple(vector: Vector) -> Triple:
    return float(vector.x), float(vector.y), float(vector.z)


def _times(a: Triple, factor: float) -> Triple:
    return a[0] * factor, a[1] * factor, a[2] * factor


def _minus(a: Triple, b: Triple) -> Triple:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def _dot(a: Triple, b: Triple) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _cross(a: Triple, b: Triple) -> Triple:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
