"""The steps of a solution, and its answers."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from stepsolve.algebra import Assumptions, Cases, Exact, Piecewise
from stepsolve.model.units import NUMBER, Measure
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text
from stepsolve.steps.terms import Known, Sum, Term


@dataclass(frozen=True, kw_only=True)
class Step:
    kind: str
    method: str
    results: tuple[Known, ...] = ()
    """The unknowns that this step finds."""
    known_to: Assumptions | None = field(default=None, compare=False)
    """The narrower assumptions of the case that it belongs to, which decide the senses printed."""
    fold: int = 0
    """The number of the derivation that it belongs to. Only a page in full detail prints those."""
    derivation: tuple[Step, ...] = field(default=(), compare=False)
    """On a shorter page, the folded steps that lie behind this one."""


@dataclass(frozen=True, kw_only=True)
class Paragraph(Step):
    """Prose. With a heading, it opens a new step of the solution."""

    kind: str = "text"
    heading: Text = ()
    text: Text = ()


@dataclass(frozen=True, kw_only=True)
class Equation(Step):
    """One line: the principle, the equation with its numbers, the result.

    Kinds: `equilibrium`, `compatibility`, `condition`, `calculation`, `check`, and `formula` for a general
    form that has no numbers. A line of kind `result` has no sides: it gives the solution of numbered equations.
    """

    principle: Term | None = None
    lead: str = ""
    """A word or two that opens the line in place of a sentence, such as "Check"."""
    sides: tuple[Term, ...] = ()
    """Equal to one another. Only the first and the last need have a value."""
    number: str | None = None
    digits: int = 4
    """Significant figures at which the line adds up on a calculator."""
    answers: frozenset[str] = frozenset()
    """Keys of the results that are answers."""
    traced: tuple[Term, ...] = field(default=(), compare=False)
    """The first and the last side, in terms of the earlier results where the page has only their numbers."""

    @property
    def residual(self) -> Term:
        """The one side less the other."""
        return Sum(((1, self.traced[0]), (-1, self.traced[-1])))


@dataclass(frozen=True, kw_only=True)
class Table(Step):
    kind: str = "table"
    header: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    footer: tuple[tuple[Text, ...], ...] = ()
    """Totals, under a rule."""
    align: str = ""
    """One of l, c or r for each column. Unset, the first is l and the rest are r."""
    caption: Text = ()


@dataclass(frozen=True, kw_only=True)
class Picture(Step):
    kind: str = "figure"
    figure: Figure
    is_result: bool = False
    """It is part of the answer, as a finished diagram is, and not of the working."""


Value = Exact | bool | str | tuple[Exact, ...] | tuple[str, ...] | Piecewise | Cases[Any]


@dataclass(frozen=True)
class Answer:
    key: str
    value: Value
    """In the signs of the problem file."""
    measure: Measure = NUMBER
    wording: Text = ()
    """Its line in the closing list. Empty if a table or figure has given it already."""
    source: Known | None = None
    """The logged result that it is read from."""
    details: dict[str, object] = field(default_factory=dict, compare=False)
    """Further JSON fields: plain data and exact values."""
