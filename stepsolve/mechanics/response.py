"""Exact forces in a determinate structure, with no working shown: for planning, and for unit-load systems."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from itertools import pairwise

from stepsolve.algebra import ZERO, Exact, LinearSystem, Piece, Piecewise, Vector, total
from stepsolve.errors import InternalError
from stepsolve.mechanics.equilibrium import Equilibrium, Unknown
from stepsolve.mechanics.loading import NOTHING, Loading, Resultant, resultant
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Distributed, Load
from stepsolve.model.places import Run
from stepsolve.model.structure import JointSpring, Member, Restraint


class Solver:
    """Eliminates once, then solves for any loading. `released` unknowns take given values, or else zero."""

    def __init__(self, equilibrium: Equilibrium, released: Collection[Unknown] = ()) -> None:
        self.equilibrium = equilibrium
        rows = [{key: value for key, value in row.items() if key not in released} for row in equilibrium.rows]
        self._system = LinearSystem(rows)
        if len(equilibrium.columns) - len(released) > equilibrium.numeric.rank:
            raise InternalError("statics alone was asked to solve an indeterminate structure")

    def response(self, loads: Iterable[Load], given: Mapping[Unknown, Exact] | None = None) -> Response:
        loading = Loading(loads)
        sides = dict(zip(self.equilibrium.freedoms, self.equilibrium.sides(loading), strict=True))
        for unknown, value in (given or {}).items():
            for freedom, entry in self.equilibrium.columns[unknown].items():
                sides[freedom] -= entry * value
        return Response(self.equilibrium, loading, {**self._system.solve(list(sides.values())), **(given or {})})


class Response:
    def __init__(self, equilibrium: Equilibrium, loading: Loading, values: Mapping[Unknown, Exact]) -> None:
        self.structure, self.loading, self.values = equilibrium.structure, loading, values
        self._internal: dict[tuple[Member, str], Piecewise] = {}

    def restraint(self, restraint: Restraint) -> Exact:
        return self.values.get(restraint, ZERO)

    def reaction(self, joint: str) -> Vector:
        restraints = self.structure.support_at[joint].restraints
        return sum((restraint.direction * self.restraint(restraint) for restraint in restraints), NOTHING)

    def bar(self, bar: Member) -> Exact:
        """Its tension."""
        return self.values.get((bar, "t"), ZERO) * bar.length

    def _at_start(self, member: Member) -> Resultant:
        along, across, couple = (self.values.get((member, part), ZERO) for part in "tvm")
        return Resultant.at(member.start_point, member.chord.left * across - member.chord * along, couple)

    def on_end(self, member: Member, joint: str) -> Resultant:
        """What the joint applies to this end of the member."""
        if joint == member.start:
            return self._at_start(member)
        return -sum(map(resultant, self.loading.on_member[member]), self._at_start(member))

    def in_spring(self, spring: JointSpring) -> Exact:
        """The moment that a joint passes through its spring, signed as the member's own."""
        member, joint = spring.member, spring.joint
        loads = self.loading.inside.get((member, member.t_at(joint)), ())
        passed = total(load.size for load in loads if isinstance(load, Couple) and load.is_internal)
        couple = self.on_end(member, joint).about(self.structure.joints[joint]) + passed
        return couple if joint == member.end else -couple

    def internal(self, member: Member, kind: str) -> Piecewise:
        """N, V or M along a member, in `curves.T`."""
        if (member, kind) not in self._internal:
            pieces, done, loads = [], self._at_start(member), self.loading.on_member[member]
            running: list[Distributed] = []
            for start, end in pairwise(self.loading.stops(member)):
                for load in loads:
                    if isinstance(load, Distributed) and load.start == start:
                        running.append(load)
                    elif (load.end if isinstance(load, Distributed) else load.place.t) == start:
                        running = [other for other in running if other is not load]
                        done += resultant(load)
                behind = sum((resultant(load, T) for load in running), done)
                pieces.append(Piece(start, end, _resolved(behind, member, kind)))
            self._internal[member, kind] = Piecewise(T, tuple(pieces))
        return self._internal[member, kind]

    def along(self, run: Run, kind: str, x: Exact) -> Piecewise:
        """N, V or M along a run, as a function of the symbol x."""
        pieces = []
        for leg in run.legs:
            sign, own = -1 if leg.backwards and kind == "M" else 1, self.internal(leg.member, kind).pieces
            for piece in reversed(own) if leg.backwards else own:
                ends = (piece.end, piece.start) if leg.backwards else (piece.start, piece.end)
                pieces.append(Piece(leg.x(ends[0]), leg.x(ends[1]), piece.formula.at(T, leg.t(x)) * sign))
        return Piecewise(x, tuple(pieces))


def _resolved(behind: Resultant, member: Member, kind: str) -> Exact:
    if kind == "M":
        return -behind.about(member.axis.path)
    tangent = member.axis.tangent(T)
    return tangent.cross(behind.force) if kind == "V" else -tangent.dot(behind.force)
