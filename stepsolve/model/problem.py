"""A whole problem, as read from one file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from stepsolve.algebra import Assumptions, Exact
from stepsolve.model.loads import Deck, Load
from stepsolve.model.notation import Notation
from stepsolve.model.requests import Request
from stepsolve.model.structure import Structure
from stepsolve.model.units import Units

P = TypeVar("P")


@dataclass(frozen=True, eq=False)
class Problem:
    """A problem that has been read and found valid. Make one with `stepsolve.load`; only `title` is public."""

    title: str
    structure: Structure
    loads: tuple[Load, ...] = ()
    requests: tuple[Request, ...] = ()
    method: str | None = None
    statement: str = ""
    units: Units = field(default_factory=Units)
    notation: Notation = field(default_factory=Notation)
    assumptions: Assumptions = field(default_factory=Assumptions)
    ordered: tuple[tuple[Exact, str, Exact], ...] = ()
    """The inequalities that the file assumes or implies. The question states them."""
    symbols: frozenset[str] = frozenset()
    deck: Deck | None = None
    parts: Mapping[type, object] = field(default_factory=dict)
    """What only some topics have (a cable, moving loads, limits), each under its own class."""
    file: str | None = None

    def part(self, kind: type[P]) -> P | None:
        found = self.parts.get(kind)
        return found if isinstance(found, kind) else None

    @property
    def has_symbolic_geometry(self) -> bool:
        return any(point.x.symbols or point.y.symbols or point.z.symbols for point in self.structure.joints.values())
