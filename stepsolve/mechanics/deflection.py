"""Exact displacements of a determinate structure of straight members, with no working shown: for planning."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property

from stepsolve.algebra import ZERO, Exact, LinearSystem, Piece, Piecewise, Vector, integral, total
from stepsolve.mechanics.equilibrium import Equilibrium, Freedom, Unknown
from stepsolve.mechanics.response import Response
from stepsolve.model.curves import T
from stepsolve.model.loads import Load, Settlement, Strain, SupportRotation
from stepsolve.model.places import Run
from stepsolve.model.structure import Member, Restraint, Structure


def imposed(structure: Structure, loads: Iterable[Load], restraint: Restraint) -> Exact:
    """How far a support that bears is made to move along its restraint. A spring's own give is not counted."""
    support, moved = structure.support_at[restraint.joint], ZERO
    for load in loads:
        if isinstance(load, Settlement) and load.joint == restraint.joint:
            moved += load.direction.dot(restraint.direction) * load.size
        elif isinstance(load, SupportRotation) and (load.joint, "m") == (restraint.joint, restraint.axis):
            moved += load.size
    return moved - support.normal.unit.dot(restraint.direction) * support.gap if support.gap else moved


def flexibility(bar: Member) -> Exact:
    """How far a unit tension lengthens it."""
    return bar.length / bar.properties.EA if bar.properties.stretches else ZERO


class Deflection:
    """Solves the transpose of equilibrium. `response` gives the forces, and `loads` the strains and settlements."""

    def __init__(self, equilibrium: Equilibrium, response: Response, loads: Iterable[Load]) -> None:
        self._equilibrium, self._response, self._loads = equilibrium, response, tuple(loads)
        self._structure = equilibrium.structure

    @cached_property
    def joints(self) -> dict[Freedom, Exact]:
        columns = self._equilibrium.columns
        return LinearSystem(list(columns.values())).solve([self._give(unknown) for unknown in columns])

    def _give(self, unknown: Unknown) -> Exact:
        """The deformation that a unit value of this unknown works through."""
        if isinstance(unknown, Restraint):
            stiffness = self._structure.springs.get(unknown)
            sinking = self._response.restraint(unknown) / stiffness if stiffness else ZERO
            return imposed(self._structure, self._loads, unknown) - sinking
        member, part = unknown
        if member.is_bar:
            free = total(load.ratio for load in self._strains(member)) * member.length
            return -(free + self._response.bar(member) * flexibility(member)) * member.length
        weight = {"t": -member.length, "v": -member.length * T, "m": ZERO + 1}[part]
        pieces = self._strain(member) if part == "t" else self._curvature(member)
        ends = (member.start, member.end) if part != "t" else ()
        kinks = (self._kink(member, joint) * weight.at(T, member.t_at(joint)) for joint in ends)
        return total(integral(piece.formula * weight, T, piece.start, piece.end) for piece in pieces) + total(kinks)

    def _kink(self, member: Member, joint: str) -> Exact:
        springs = (own for own in self._structure.joint_springs if (own.member, own.joint) == (member, joint))
        return total(self._response.in_spring(own) / own.stiffness for own in springs)

    def _strains(self, member: Member) -> list[Strain]:
        return [load for load in self._loads if isinstance(load, Strain) and load.member is member]

    def _strain(self, member: Member) -> tuple[Piece, ...]:
        made, free = member.properties, total(load.ratio_along for load in self._strains(member))
        normal = self._response.internal(member, "N")
        return normal.map(lambda force: free + (force / made.along("EA") if made.stretches else ZERO)).pieces

    def _curvature(self, member: Member) -> tuple[Piece, ...]:
        made, free = member.properties, total(load.curvature for load in self._strains(member))
        moments = self._response.internal(member, "M")
        return moments.map(lambda moment: free + (moment / made.along("EI") if made.bends else ZERO)).pieces

    def of_member(self, member: Member, axis: str) -> list[Piece]:
        """The displacement along "x" or "y", or the rotation "m", in `curves.T`."""
        joint, group = member.start, self._structure.group_of(member, member.start)
        turns = list(
            _accumulated(
                self._curvature(member), self.joints.get((joint, "m", group), ZERO) + self._kink(member, joint)
            )
        )
        if axis == "m":
            return turns
        slot = self._structure.ends[joint][group].slot or Vector(ZERO, ZERO)
        start = self.joints.get((joint, axis, 0), ZERO) + slot.along(axis) * self.joints.get((joint, "s", group), ZERO)
        if self._structure.is_cut(member, joint):
            start = self.joints.get((joint, "u" if axis == "x" else "v", group), ZERO)
        along = member.chord.unit
        rates = (
            Piece(turn.start, turn.end, turn.formula * along.left.along(axis) + strain.formula * along.along(axis))
            for turn, strain in zip(turns, self._strain(member), strict=True)
        )
        return list(_accumulated(rates, start))

    def along(self, run: Run, axis: str, x: Exact) -> Piecewise:
        """The same along a run, as a function of the symbol x. Neighbours with one formula make one piece."""
        pieces: list[Piece] = []
        for leg in run.legs:
            own = self.of_member(leg.member, axis)
            for piece in reversed(own) if leg.backwards else own:
                start, end = (
                    leg.x(t) for t in ((piece.end, piece.start) if leg.backwards else (piece.start, piece.end))
                )
                formula = piece.formula.at(T, leg.t(x))
                start = pieces.pop().start if pieces and pieces[-1].formula == formula else start
                pieces.append(Piece(start, end, formula))
        return Piecewise(x, tuple(pieces))


def _accumulated(rates: Iterable[Piece], value: Exact) -> Iterator[Piece]:
    for piece in rates:
        formula = value + integral(piece.formula, T, piece.start)
        value = formula.at(T, piece.end)
        yield Piece(piece.start, piece.end, formula)
