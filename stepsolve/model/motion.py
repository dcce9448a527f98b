"""How a structure with masses is accelerating."""

from __future__ import annotations

from dataclasses import dataclass

from stepsolve.algebra import Exact, Vector


@dataclass(frozen=True)
class Motion:
    """With neither field, the body is free to move as its loads drive it, from rest."""

    acceleration: Vector | None = None
    load_factor: Exact | None = None
