"""A part of a structure with all that acts on it, and its equations of equilibrium."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from stepsolve.algebra import Exact, Vector, exact
from stepsolve.model.loads import Distributed
from stepsolve.model.structure import Member
from stepsolve.steps.terms import Glyph, Group, Num, Product, Sum, Term, row
from stepsolve.working.bodies.actions import Action, Integrated, Probe, Signed
from stepsolve.working.bodies.bearings import is_sloping
from stepsolve.working.phrases import direction_word

_LEAST_IN_A_ROW = 4


@dataclass(frozen=True)
class Portion:
    """A member or bar between two values of its own parameter."""

    member: Member
    start: Exact
    end: Exact


@dataclass
class FreeBody:
    """Its equations and its figure both come from `actions`.

    >>> load = Action(Vector(exact(2), exact(0)), Num(exact(60)), Vector(exact(0), exact(-1)))
    >>> body = FreeBody((), (), [load])
    >>> body.forces(load.direction).evaluate(), body.moments(Vector(exact(0), exact(0))).evaluate()
    (60, -120)
    """

    portions: Sequence[Portion]
    joints: Sequence[str]
    actions: list[Action | Integrated] = field(default_factory=list)
    """In the order that their terms are written."""
    spread: Sequence[Distributed] = ()
    """The distributed loads, for the figure. Their resultants are among the actions."""
    probe: Probe = field(default_factory=dict)
    slope: Vector | None = None
    """The direction of a member that is cut, by whose angle forces are resolved both along and across it."""

    def forces(self, axis: Vector) -> Sum:
        """Σ of the forces along a unit vector."""
        return Sum(tuple(part for action in self.actions for part in action.along(axis, self.probe, self.slope)))

    def moments(self, centre: Vector) -> Sum:
        """Σ of the anticlockwise moments."""
        return Sum(tuple(part for action in self.actions for part in action.about(centre, self.probe)))


def gathered(forces: Sum) -> Sum:
    """The same sum, with a row of equal loads written once: 11(2), and not 2 + 2 + ..."""
    terms: list[Signed] = []
    for (sign, size), alike in groupby(forces.terms):
        count = len(list(alike))
        is_row = count >= _LEAST_IN_A_ROW and isinstance(size, Num)
        terms += [(sign, Product((Num(exact(count)), Group(size))))] if is_row else [(sign, size)] * count
    return Sum(tuple(terms))


def whole_members(members: Iterable[Member]) -> list[Portion]:
    return [Portion(member, member.t_at(member.start), member.length) for member in members]


def upward(axis: Vector) -> Vector:
    """The same line, pointing up, or if it is level to the right."""
    return axis * (axis.y.likely_sign() or axis.x.likely_sign())


def force_principle(axis: Vector, letter: str = "n") -> Term:
    """↑+ ΣF_y = 0. `letter` names a sloping axis."""
    named = letter if is_sloping(axis) else "x" if axis.x else "y"
    return row(direction_word(axis), "+", " ", "Σ", Glyph("F", named), "=", 0)


def moment_principle(centre: str) -> Term:
    """↺+ ΣM_A = 0."""
    return row("ccw", "+", " ", "Σ", Glyph("M", centre), "=", 0)
