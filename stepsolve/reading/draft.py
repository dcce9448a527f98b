"""A problem part-way through being read, and the hooks by which a topic adds keys of its own."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from stepsolve.model.loads import Deck, Load
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Quantity
from stepsolve.model.structure import Structure
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node


@dataclass
class Draft:
    top: dict[str, Node]
    """The file's keys, in their standard spellings."""
    scope: Scope
    topics: list[Topic]
    reread: Callable[[Mapping[str, str], Sequence[str]], Problem]
    """Reads the file again without its `given`, with values for some symbols and with other requests."""
    structure: Structure = field(default_factory=lambda: Structure({}))
    loads: list[Load] = field(default_factory=list)
    deck: Deck | None = None
    parts: dict[type, object] = field(default_factory=dict)
    loads_on_plan: bool = False
    """Distributed loads are per horizontal length unless they say otherwise."""

    @property
    def is_loaded(self) -> bool:
        return bool(self.loads or (self.deck and self.deck.loads))

    def add(self, part: object) -> None:
        """Keep something for `Problem.part`."""
        self.parts[type(part)] = part


class Topic:
    """Reads the keys that only some problems have. Each module in `reading.topics` defines one as `TOPIC`.

    A topic is made afresh for each file that has one of its keys, and its hooks run in the order below.
    """

    keys: ClassVar[dict[str, str]] = {}
    """Its top-level keys, from `words.synonyms`."""
    order: ClassVar[int] = 0
    """Topics with a lower order go first."""

    def applies(self, top: dict[str, Node]) -> bool:
        return not top.keys().isdisjoint(self.keys.values())

    def expand(self, draft: Draft) -> None:
        """Before geometry is read: turn a short form into the standard keys of `draft.top`."""

    def needs_structure(self, draft: Draft) -> bool:
        """False if the file makes sense with no joints at all."""
        return True

    def read(self, draft: Draft) -> None:
        """After the structure and its loads are read: read this topic's keys, and `draft.add` the result."""

    def quantity(self, name: str, argument: Node, draft: Draft) -> Quantity | None:
        """A quantity that only this topic knows, typed as `name` or `name(argument)`."""
        return None

    def usual_requests(self, draft: Draft) -> list[str] | None:
        """What to answer when the file has no `find`, if this topic decides that."""
        return None
