"""Chooses redundants that leave a stable and easy released structure, or tests the user's choice."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from stepsolve.algebra import ONE
from stepsolve.errors import ProblemError
from stepsolve.mechanics.equilibrium import Equilibrium, Unknown
from stepsolve.methods.indeterminate.linear import Basis, null_space
from stepsolve.model.redundants import EndForce, EndMoment, Redundant, Redundants
from stepsolve.model.structure import Hinge, Member, Restraint, Structure
from stepsolve.steps.prose import counted
from stepsolve.working.releases import Released, cut_at

State = Mapping[Unknown, float]
"""Forces that balance one another with no load."""

_MOST_REACTIONS_RELEASED = 5


@dataclass(frozen=True)
class Choice:
    working: list[Redundant]
    """Those that bend or stretch something."""
    thrusts: list[Restraint]
    """Those that only push along members which do not stretch."""
    released: Released


class Chooser:
    def __init__(self, structure: Structure, flat: bool) -> None:
        self.structure, self._flat, self._equilibrium = structure, flat, Equilibrium(structure, flat)
        self._states = null_space(self._equilibrium.rows, self._equilibrium.columns)

    @cached_property
    def _axial(self) -> list[dict[Unknown, float]]:
        """The states in which nothing bends, stretches or gives."""
        structure = self.structure
        rigid = [member for member in structure.members if not member.properties.bends]
        kept: list[Unknown] = [
            r for r in structure.restraints if r not in structure.springs and (rigid or r.axis != "m")
        ]
        straight = (own for own in (*structure.members, *structure.bars) if not own.curve or own in rigid)
        kept += [(member, "t") for member in straight if not member.properties.stretches]
        kept += [(member, part) for member in rigid for part in "vm"]
        stiff = dict.fromkeys(key for key in kept if key in self._equilibrium.columns)
        rows = [{key: size for key, size in row.items() if key in stiff} for row in self._equilibrium.rows]
        for spring in (own for own in structure.joint_springs if own.member in rigid):
            member = spring.member
            lever = {(member, "v"): member.chord.dot(member.chord)} if spring.joint == member.end else {}
            rows.append({(member, "m"): -ONE, **lever})  # type: ignore[dict-item]
        return null_space(rows, stiff)

    @property
    def locks_rigid_parts(self) -> bool:
        """Whether they could carry forces, beyond a plain thrust, that strain nothing."""
        keys = (key for state in self._axial for key in state if not isinstance(key, Restraint))
        return any(part != "t" or member.is_bar for member, part in keys)

    @property
    def degree(self) -> int:
        """How many redundants bend or stretch something."""
        return len(self._states) - len(self._axial)

    def _values(self, redundant: Redundant, states: Sequence[State]) -> list[float]:
        if isinstance(redundant, Restraint):
            return [state.get(redundant, 0.0) for state in states]
        if isinstance(redundant, Member):
            return [state.get((redundant, "t"), 0.0) for state in states]
        member = redundant.member
        if isinstance(redundant, EndForce):
            tangent = member.axis.tangent(member.t_at(redundant.joint))
            way = tangent if redundant.kind == "N" else tangent.left
            shares = {"t": -float(member.chord.dot(way)), "v": float(member.chord.left.dot(way))}
            pairs = [[state.get((member, part), 0.0) * share for part, share in shares.items()] for state in states]
            return [sum(pair) if abs(sum(pair)) > 1e-10 * abs(pair[0]) else 0.0 for pair in pairs]
        lever = float(member.chord.dot(member.chord)) if redundant.joint == member.end else 0.0
        parts = [(state.get((member, "v"), 0.0) * lever, state.get((member, "m"), 0.0)) for state in states]
        return [turn - couple if abs(turn - couple) > 1e-10 * abs(couple) else 0.0 for turn, couple in parts]

    def _works(self, redundant: Redundant) -> bool:
        return any(self._values(redundant, self._states)) and not any(self._values(redundant, self._axial))

    def _thrusts(self, first: Iterable[Redundant]) -> list[Restraint]:
        basis, restraints = Basis(), self.structure.restraints
        ordered = dict.fromkeys([*(own for own in first if isinstance(own, Restraint)), *reversed(restraints)])
        if self._flat:
            level = [restraint for restraint in ordered if restraint.axis == "x"]
            return level[:-1]
        return [restraint for restraint in ordered if basis.add(self._values(restraint, self._axial))]

    def choose(self, first: Sequence[Redundant] = (), *, by_moments: bool = False) -> Choice | None:
        """`first` are tried before the rest. None, if hinges, cut bars and freed supports are not enough."""
        structure, thrusts, basis = self.structure, self._thrusts(()), Basis()
        working = [
            redundant
            for redundant in dict.fromkeys([*self._cuts(first), *first, *self.candidates(by_moments)])
            if len(basis) < self.degree and self._works(redundant) and basis.add(self._values(redundant, self._states))
        ]
        if len(working) < self.degree or len(thrusts) < len(self._axial):
            return None
        places = {own: index for index, own in enumerate([*structure.restraints, *structure.bars, *self._moments()])}
        working.sort(key=lambda own: (self._along_beam(own), places.get(own, -1)))
        return Choice(working, thrusts, Released(structure, [*working, *thrusts]))

    def _cuts(self, first: Sequence[Redundant]) -> Iterator[Redundant]:
        """One through each closed ring, since what is left then needs no pin forces."""
        structure, basis = self.structure, Basis()
        hinges = list(structure.hinges)
        wanted = [own for own in first[:1] if type(own) is EndMoment]
        for end in dict.fromkeys([*wanted, *self._moments()]) if len(structure.members) > 2 and not self._flat else ():
            if any(hinge.joint == end.joint for hinge in hinges) or not all(map(self._works, cut_at(end))):
                continue
            opened = replace(structure, hinges=(*hinges, Hinge(end.joint, (end.member,))))
            if len(opened.pieces) == len(structure.pieces) and all(
                basis.add(self._values(own, self._states)) for own in cut_at(end)
            ):
                hinges = list(opened.hinges)
                yield from cut_at(end)

    def _along_beam(self, redundant: Redundant) -> float:
        if isinstance(redundant, Member) or not self.structure.is_beam:
            return 0.0
        return float(self.structure.joints[redundant.joint].x)

    def others(self, used: Sequence[Redundant], moved: Collection[Redundant]) -> Iterator[tuple[Redundant, Choice]]:
        """Choices that have a redundant which `used` has not. Its unit system must meet the supports that `moved`."""
        candidates = sorted(self.candidates(False), key=lambda own: own not in moved)
        rest = [own for own in self.candidates(not self.structure.is_beam and self.degree > 3) if own not in moved]
        for fresh in (own for own in candidates if own not in used and self._works(own)):
            for order in (rest, rest[::-1]):
                if choice := self.choose([fresh, *order]):
                    yield fresh, choice

    def accept(self, given: Redundants) -> Choice:
        """The user's choice, or a refusal that says what is wrong with it."""
        typed, noun, basis = dict(given.chosen), self.structure.noun, Basis()
        thrusts = self._thrusts(typed)
        working = [own for own in typed if own not in thrusts]
        for index, redundant in enumerate(working):
            values, earlier = self._values(redundant, self._states), working[:index]
            if not any(self._values(redundant, self._axial)) and basis.add(values):
                continue
            if self._works(redundant) or not any(values):
                others = ", ".join(f"`{typed[own]}`" for own in earlier) if any(values) else ""
                cause = f"{' as well as ' * bool(others)}{others} would leave the {noun} unstable"
            else:
                cause = " would only free again a thrust along members that do not stretch"
            raise ProblemError(f"releasing `{typed[redundant]}`{cause}. {self._advice(earlier)}", given.line)
        if len(working) < self.degree or len(thrusts) < len(self._axial):
            needs = (
                f"the {noun} needs {counted(self.degree, 'redundant')}, so with only these it is still indeterminate"
            )
            raise ProblemError(f"{needs}. {self._advice(working)}", given.line)
        return Choice(working, thrusts, Released(self.structure, [*working, *thrusts]))

    def _advice(self, sound: Sequence[Redundant]) -> str:
        choice = self.choose([own for own in sound if own in self.candidates(False)])
        if choice is None or not choice.working or any(isinstance(own, EndForce) for own in choice.working):
            return "Leave `redundants` out"
        return f"Try `redundants: [{', '.join(map(_spelt, choice.working))}]`, or leave the key out"

    def candidates(self, by_moments: bool) -> list[Redundant]:
        """Every force that could be released, in the order that a textbook would try them."""
        structure = self.structure
        yielding = [r for r in structure.restraints if r in structure.springs or structure.support_at[r.joint].gap]
        sprung = [EndMoment(own.member, own.joint) for own in structure.joint_springs]
        couples = [restraint for restraint in structure.restraints if restraint.axis == "m"]
        moments: list[Redundant] = [*couples, *self._moments()] if by_moments else []
        if structure.is_truss:
            supports = [r for r in reactions_by_ease(structure) if len(structure.meeting[r.joint]) > 1]
            return [*yielding, *supports, *self._bars(), *reactions_by_ease(structure)]
        if structure.is_beam and len(couples) > 1:
            moments = moments or [*couples]
        return [*yielding, *sprung, *self._bars(), *moments, *reactions_by_ease(structure), *self._moments()]

    @property
    def suits_moments(self) -> bool:
        """Moments over the supports keep a long beam's equations short, though its statics is then longer."""
        return self.structure.is_beam and self.degree > _MOST_REACTIONS_RELEASED

    def _bars(self) -> list[Member]:
        """Diagonals first, and the later before the earlier."""
        return sorted(self.structure.bars, key=lambda bar: bool(bar.chord.x and bar.chord.y))[::-1]

    def _moments(self) -> list[EndMoment]:
        """Those over a beam's supports and at a frame's corners first. A ring is hinged away from its supports."""
        structure = self.structure
        held = {} if structure.is_beam else {own.joint: len(own.restraints) for own in structure.supports}
        return sorted(self._every_moment(), key=lambda own: (self._is_plain(own.joint), held.get(own.joint, 0)))

    def _is_plain(self, joint: str) -> bool:
        first, *others = self.structure.meeting[joint]
        return joint not in self.structure.support_at and not any(member.chord.cross(first.chord) for member in others)

    def _every_moment(self) -> Iterator[EndMoment]:
        for joint, groups in self.structure.ends.items():
            for group in (group for group in groups if not group.slot):
                members = sorted(group.members, key=lambda own: (bool(own.chord.x), own.start == joint))
                yield from (EndMoment(member, joint) for member in members[1:])


def reactions_by_ease(structure: Structure) -> list[Restraint]:
    """Simple supports before clamps, inner ones before outer ones, and the later before the earlier.

    One under a hinge comes last, since the force in the pin would share its reaction's name.
    """
    supports, joints = structure.supports[::-1], structure.joints
    places = [float(joints[support.joint].x) for support in supports]
    edges = min(places, default=0.0), max(places, default=0.0)
    ordered = sorted(
        supports,
        key=lambda own: (structure.is_hinged(own.joint), len(own.restraints), float(joints[own.joint].x) in edges),
    )
    return [restraint for support in ordered for restraint in sorted(support.restraints, key=lambda r: r.axis != "m")]


def _spelt(redundant: Redundant) -> str:
    if isinstance(redundant, Restraint):
        return f"R{redundant.axis.strip('n')}({redundant.joint})"
    if isinstance(redundant, Member):
        return f"N({redundant.name})"
    return f"M({redundant.member.name}@{redundant.joint})"
