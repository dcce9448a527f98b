"""A problem file as homework: something to be read many times, with other numbers or other requests."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from stepsolve.api import Source, house_style
from stepsolve.errors import located
from stepsolve.methods import solving
from stepsolve.model.notation import Notation
from stepsolve.model.problem import Problem
from stepsolve.reading.problem import Overrides, read_problem, read_scope, top_level
from stepsolve.reading.scope import Scope
from stepsolve.reading.source import read_source
from stepsolve.reading.tree import Node
from stepsolve.steps.worked import Worked


@dataclass(frozen=True)
class Exercise:
    """Plain data, so that it can be sent to another process."""

    top: Mapping[str, Node]
    file: str | None = None
    notation: Notation = field(default_factory=Notation)
    let: Mapping[str, str] = field(default_factory=dict)
    """One variant's values."""

    @classmethod
    def read(cls, source: Source, style: Source | None = None) -> Exercise:
        notation = house_style(style)
        tree, file = read_source(source)
        with located(file=file):
            return cls(top_level(tree), file, notation)

    def with_let(self, values: Mapping[str, str]) -> Exercise:
        return replace(self, let=dict(values))

    def with_key(self, key: str, node: Node) -> Exercise:
        return replace(self, top={**self.top, key: node})

    def problem(self, find: Sequence[str] | None = None) -> Problem:
        return read_problem(Node(dict(self.top)), Overrides(find, None, self._names, self.notation), self.file)

    def worked(self, find: Sequence[str] | None = None) -> Worked:
        return solving.solve(self.problem(find))

    def scope(self) -> Scope:
        """Call it inside an `assuming` block."""
        return read_scope(self.top, self._names)

    @property
    def _names(self) -> dict[str, Node]:
        return {name: Node(value) for name, value in self.let.items()}
