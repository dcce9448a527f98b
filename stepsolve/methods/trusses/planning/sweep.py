"""The order of the joints."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field

from stepsolve.working.joints.layout import SMALL, Layout, ends, independent, stands_out
from stepsolve.working.joints.moves import Idle, Joint, Key, Mirror, Move, pruned

Rescue = Callable[[Collection[Key]], Sequence[Move]]
"""Given what is known when no joint can be solved, moves that find more, or none."""


@dataclass(frozen=True)
class Sweep:
    layout: Layout
    idle: Sequence[Idle] = ()
    twins: Mapping[Key, Key] = field(default_factory=dict)
    may_turn_axes: bool = True
    rescue: Rescue = lambda known: ()
    opening: Sequence[Move] = ()
    """Cuts to make before the first joint."""

    def plan(self, targets: Collection[Key], known: Collection[Key]) -> list[Move] | None:
        """From the left, unless a few bars are reached sooner from the right. None if it comes to a stop."""
        is_whole = all(bar in targets or bar in known for bar in self.layout.structure.bars)
        first = self._walk(targets, known, 1)
        second = None if is_whole or first is None else self._walk(targets, known, -1)
        return second if first and second and _joints_in(second) < _joints_in(first) else first

    def _walk(self, targets: Collection[Key], found: Collection[Key], heading: int) -> list[Move] | None:
        known, moves = set(found), list[Move]()
        wanted, stale = set(targets) - known, set(self.layout.points)
        offers: dict[str, tuple[tuple[object, ...], Joint]] = {}

        def take(move: Move) -> None:
            if known.issuperset(move.finds):
                return
            moves.append(move)
            known.update(move.finds)
            wanted.difference_update(move.finds)
            stale.update(joint for key in move.finds for joint in ends(key))
            for key in () if isinstance(move, Idle | Mirror) else move.finds:
                if key in self.twins:
                    take(Mirror((self.twins[key],), frozenset([key])))

        images = [Mirror((twin,), frozenset([key])) for key, twin in self.twins.items() if key in found]
        for move in (*self.idle, *images, *self.opening):
            take(move)
        while wanted:
            for joint in stale:
                offers.pop(joint, None)
                if offer := self._offer(joint, known):
                    x, y, z = self.layout.points[joint]
                    is_partial = any(key not in known and key not in offer.finds for key in self.layout.ways[joint])
                    # In space, a free joint has the fewest terms.
                    is_held = self.layout.structure.is_space and joint in self.layout.structure.support_at
                    offers[joint] = (is_partial, is_held, x * heading, y, z, joint), offer
            stale.clear()
            chosen = [min(offers.values(), key=lambda offer: offer[0])[1]] if offers else self.rescue(known)
            if not chosen:
                return None
            for step in chosen:
                take(step)
        return pruned(moves, targets)

    def _offer(self, joint: str, known: Collection[Key]) -> Joint | None:
        """All the joint's unknowns if its equations fix them, and else those that stand out from the rest."""
        ways = self.layout.ways[joint]
        left = {key: way for key, way in ways.items() if key not in known}
        needs = frozenset(ways.keys() - left.keys())
        if len(left) <= len(self.layout.axes) and len(independent(left.values())) == len(left):
            finds = list(left)
        elif self.may_turn_axes:
            finds = [key for key in left if stands_out(left[key], [left[other] for other in left if other is not key])]
        else:
            along = ([key for key, way in left.items() if abs(way[axis]) > SMALL] for axis in range(3))
            finds = list(dict.fromkeys(keys[0] for keys in along if len(keys) == 1))
        return Joint(tuple(finds), needs, joint) if finds else None


def _joints_in(moves: Sequence[Move]) -> int:
    return sum(not isinstance(move, Idle | Mirror) for move in moves)
