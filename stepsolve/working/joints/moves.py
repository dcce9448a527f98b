"""The kinds of step that a plan is made of."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from stepsolve.model.structure import Member, Restraint

Key = Member | Restraint
"""An unknown: the tension in a bar, or one component of a reaction."""

Side = frozenset[str]
"""A free body, by the joints in it."""


@dataclass(frozen=True)
class Balance:
    """One equation of a free body: forces along `axis`, or with a `centre`, moments about that axis."""

    side: Side
    axis: str | Key
    """"x", "y" or "z"; or, in the plane, the direction at right angles to this force."""
    centre: str | tuple[Member, Member] | None = None
    """A joint, or the point where the lines of two bars meet."""


@dataclass(frozen=True)
class Move:
    finds: tuple[Key, ...]
    needs: frozenset[Key]


@dataclass(frozen=True)
class Idle(Move):
    """Bars that inspection of a joint shows to carry nothing."""

    joint: str
    rule: str
    """`free` (nothing else acts), `line` (the other bars lie in one line or plane), or `forces` from outside."""
    outside: tuple[str, ...] = ()
    """Which of "the load" and "the reaction" act at the joint."""


@dataclass(frozen=True)
class Mirror(Move):
    """A bar has the force of its image, which is the one thing that it needs."""


@dataclass(frozen=True)
class Joint(Move):
    joint: str


@dataclass(frozen=True)
class Cut(Move):
    balance: Balance


@dataclass(frozen=True)
class Together(Move):
    """All the forces that are left, from the equations of these joints at once."""

    joints: tuple[str, ...]


def pruned(moves: Sequence[Move], targets: Collection[Key]) -> list[Move]:
    """Only the moves that the targets rest on."""
    kept, wanted = [], set(targets)
    for move in reversed(moves):
        if wanted.intersection(move.finds):
            kept.append(move)
            wanted |= move.needs
    return kept[::-1]
