"""Cables, their towers, and the cable of a suspension bridge."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from stepsolve.algebra import ZERO, Exact

TOWER_QUANTITIES = ("T anchor", "H tower", "V tower", "M tower")
CABLE_QUANTITIES = ("H", "T", "y", "angle", "sag", "sag change", "length", *TOWER_QUANTITIES)
"""The `Quantity.kind` of each request about a cable. `T(anchor)` is `T anchor`, and so on."""


@dataclass(frozen=True)
class Cable:
    """The problem's structure is the level line of the cable's joints. It carries the loads, and has no supports."""

    heights: Mapping[str, Exact]
    """Of both ends, and of any inner joints that the file places."""
    fact: str
    """What fixes the shape: `point`, `sag`, `length`, `max_tension` or `H`."""
    size: Exact = ZERO
    """The sag, length, tension or pull."""
    line: int | None = None
    """Where the file states that fact."""
    is_catenary: bool = False
    """Its loads are uniform along the cable itself. Otherwise they are per length of span."""


@dataclass(frozen=True)
class Anchor:
    """A tower at one end of a cable, with a backstay behind it."""

    joint: str
    over: str
    """`saddle` or `pulley`."""
    angle: Exact
    """Of the backstay to the horizontal, in radians."""
    height: Exact | None = None


@dataclass(frozen=True)
class Suspension:
    """A parabolic cable between level towers at the ends of the beam, which hangs from it."""

    sag: Exact
    dead: Exact = ZERO
    """A uniform load that the cable carries alone."""
