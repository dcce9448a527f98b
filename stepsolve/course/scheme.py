"""How a problem is marked: its `marks`, `tolerance` and `follow_through`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from stepsolve.course.exercise import Exercise
from stepsolve.errors import located
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted

_USUAL_TOLERANCE = 0.01
_WIDEST_TOLERANCE = 0.5
_NUMBER = r"\d{0,6}[.,]?\d{1,12}(?:e-\d{1,2})?"


@dataclass(frozen=True)
class Scheme:
    set_tolerance: float | None = None
    total: float | None = None
    """The marks for the whole problem, if the file gives any."""
    shares: Mapping[str, float] = field(default_factory=dict)
    """The marks for each answer, if the file lists them."""
    follow_through: float = 1.0
    """The share of its marks that a right method on a wrong number earns."""

    @property
    def tolerance(self) -> float:
        return _USUAL_TOLERANCE if self.set_tolerance is None else self.set_tolerance


def read_scheme(exercise: Exercise, tolerance: str | float | None = None) -> Scheme:
    """`tolerance` takes the place of the file's."""
    top, width = exercise.top, None if tolerance is None else _tolerance(Node(str(tolerance)))
    with located(file=exercise.file):
        marks = top.get("marks")
        listed = marks.pairs("`marks`", "marks: {Ry(A): 2, max M: 3}") if marks and not marks.is_text else {}
        shares = {key: _marks(node) for key, node in listed.items()}
        return Scheme(
            _tolerance(top["tolerance"]) if width is None and "tolerance" in top else width,
            sum(shares.values()) if shares else _marks(marks) if marks else None,
            shares,
            _share(top["follow_through"], "`follow_through`", 1.0) if "follow_through" in top else 1.0,
        )


def _marks(node: Node) -> float:
    if not re.fullmatch(_NUMBER, typed := node.text("a number of marks")):
        node.fail(f"{quoted(typed)} is not a number of marks")
    return float(typed.replace(",", "."))


def _tolerance(node: Node) -> float:
    return _share(node, "a tolerance", _WIDEST_TOLERANCE)


def _share(node: Node, what: str, most: float) -> float:
    typed = node.text(what)
    found = re.fullmatch(rf"({_NUMBER})\s*(%?)", typed)
    share = float(found[1].replace(",", ".")) / (100 if found[2] else 1) if found else None
    if share is None or share > most:
        node.fail(f"{what} is a percentage up to {most:.0%}, written as in `2%` or `0.02`, not {quoted(typed)}")
    return share
