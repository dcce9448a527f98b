"""The displacements of a released structure, which give an indeterminate one its curved influence lines."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from stepsolve.algebra import (
    ONE,
    ZERO,
    Exact,
    LinearSystem,
    Piece,
    Piecewise,
    coefficients,
    derivative,
    integral,
    total,
)
from stepsolve.errors import ProblemError
from stepsolve.mechanics.curve_integrals import along_curve
from stepsolve.mechanics.deflection import flexibility
from stepsolve.mechanics.equilibrium import Equilibrium, Unknown
from stepsolve.mechanics.response import Response, Solver
from stepsolve.mechanics.rolling.route import Route, Span
from stepsolve.model.curves import Arc, T
from stepsolve.model.loads import Force, Load
from stepsolve.model.places import Leg, Place, Run
from stepsolve.model.structure import Member, Restraint, Structure

Redundant = Restraint | Member

_NOT_A_POLYNOMIAL = (
    "this influence line rests on the deflected shape of the arch, which is worked only for a two-hinged semicircle, "
    "or for a parabola whose I grows as sec θ, as in `properties: {all: {secant: true}}`"
)


def _unknown(redundant: Redundant) -> Unknown:
    return redundant if isinstance(redundant, Restraint) else (redundant, "t")


def _preferred(structure: Structure) -> list[Redundant]:
    """Releasing these in turn leaves a cantilever or a simple span, where there is one to leave."""
    supports = sorted(structure.supports, key=lambda support: float(structure.joints[support.joint].x))
    wall = next((support for support in supports if support.kind == "fixed"), None)
    order = [*supports[1:-1], *supports[-1:], *supports[:1]]
    restraints = [r for support in sorted(order, key=lambda support: support is wall) for r in support.restraints]
    return [*dict.fromkeys(restraints), *reversed(structure.bars)]


def choose_redundants(equilibrium: Equilibrium) -> list[Redundant]:
    """Reactions, and then bars, without which the structure is determinate and as stable as before."""
    chosen = equilibrium.releasable(_preferred(equilibrium.structure))
    if len(chosen) < equilibrium.redundancy:
        raise ProblemError("influence lines are not worked for a frame with a closed ring of rigid joints")
    return chosen


class Released:
    """A structure less its redundants, if it has any. Displacements are by virtual work."""

    def __init__(self, equilibrium: Equilibrium, route: Route, x: Exact) -> None:
        self.structure, self.route, self.x = equilibrium.structure, route, x
        self.redundants = choose_redundants(equilibrium) if equilibrium.redundancy else []
        self._solver = Solver(equilibrium, [_unknown(redundant) for redundant in self.redundants])

    def response(self, loads: Iterable[Load], redundants: Sequence[Exact] = ()) -> Response:
        given = {
            _unknown(key): value / (key.length if isinstance(key, Member) else 1)
            for key, value in zip(self.redundants, redundants, strict=False)
        }
        return self._solver.response(loads, given)

    @cached_property
    def units(self) -> list[Response]:
        """Under a unit value of each redundant."""
        return [self.response((), [ZERO] * index + [ONE]) for index in range(len(self.redundants))]

    @cached_property
    def flexibilities(self) -> list[list[Exact]]:
        found = [[self.virtual_work(first, second) for second in self.units] for first in self.units]
        members, bars = self.structure.members, self.structure.bars
        has_rigid = not all((*(own.properties.bends for own in members), *(own.properties.stretches for own in bars)))
        if found and has_rigid and len(LinearSystem([dict(enumerate(row)) for row in found]).independent) < len(found):
            raise ProblemError(
                "rigid parts are held here more than statics needs, so their forces have no definite influence lines. "
                "Give them a stiffness"
            )
        return found

    @cached_property
    def sags(self) -> list[Piecewise]:
        return [self.sag(unit) for unit in self.units]

    def closing(self, gaps: Sequence[Exact]) -> list[Exact]:
        """The redundants that close these gaps at the releases. One that strains nothing is zero."""
        system = LinearSystem([dict(enumerate(row)) for row in self.flexibilities])
        found = system.solve([-gap for gap in gaps]) if gaps else {}
        return [found.get(index, ZERO) for index in range(len(gaps))]

    def restrained(self, loads: Sequence[Load]) -> Response:
        """The response of the real structure to forces and couples."""
        free = self.response(loads)
        return self.response(loads, self.closing([self.virtual_work(free, unit) for unit in self.units]))

    def virtual_work(self, real: Response, virtual: Response) -> Exact:
        """`virtual` has no load inside a member."""
        structure = self.structure
        work = total(real.bar(bar) * virtual.bar(bar) * flexibility(bar) for bar in structure.bars)
        work += total(real.restraint(own) * virtual.restraint(own) / k for own, k in structure.springs.items())
        work += total(real.in_spring(own) * virtual.in_spring(own) / own.stiffness for own in structure.joint_springs)
        for member in structure.members:
            for kind, (speed, stiffness) in _gives(member).items():
                other = virtual.internal(member, kind).pieces[0].formula * speed
                pieces = real.internal(member, kind).pieces if other else ()
                work += (
                    total(along_curve(piece.formula * other, T, piece.start, piece.end) for piece in pieces) / stiffness
                )
        return work

    def sag(self, response: Response) -> Piecewise:
        """The downward movement of the deck."""
        drops = {
            joint: self.virtual_work(response, self.response([Force(Place.at_joint(self.structure, joint), ONE)]))
            for joint in self.route.stations
        }
        pieces = []
        for span in self.route.spans:
            bent = list(self._bent(span, response))
            share = (self.x - span.start) / (span.end - span.start)
            tilt = drops[span.right] - drops[span.left] - bent[-1].formula.at(self.x, span.end)
            pieces += [Piece(part.start, part.end, part.formula + drops[span.left] + tilt * share) for part in bent]
        return Piecewise(self.x, tuple(pieces))

    def _bent(self, span: Span, response: Response) -> Iterator[Piece]:
        """The downward movement that a span's own strains would give it if its left end were clamped."""
        member, x = span.member, self.x
        if member is None:
            yield Piece(span.start, span.end, ZERO)
            return
        if isinstance(member.curve, Arc):
            raise ProblemError(f"this influence line needs a straight deck or an `arch`, but {member.name} is an arc")
        run = Run((Leg(member, member.start != span.left, ZERO, member.length),))
        rate = member.length / (span.end - span.start)
        along, t = (x - span.start) * rate, run.legs[0].t((x - span.start) * rate)
        gives = {kind: speed.at(T, t) * rate / stiffness for kind, (speed, stiffness) in _gives(member).items()}
        rise = derivative(self.route.point(span, x).y, x) / (member.axis.speed.at(T, t) * rate)
        slope = drop = ZERO
        for bending, pull in zip(*(response.along(run, kind, T).pieces for kind in "MN"), strict=True):
            start, end = (span.start + edge / rate for edge in (bending.start, bending.end))
            curvature = bending.formula.at(T, along) * gives.get("M", ZERO)
            stretch = pull.formula.at(T, along) * gives.get("N", ZERO) * rise
            if coefficients(curvature, x) is None or coefficients(stretch, x) is None:
                raise ProblemError(_NOT_A_POLYNOMIAL)
            turned = slope + integral(curvature, x, start)
            formula = drop - integral(turned + stretch, x, start)
            slope, drop = turned.at(x, end), formula.at(x, end)
            yield Piece(start, end, formula)


def _gives(member: Member) -> dict[str, tuple[Exact, Exact]]:
    """For M if it bends, and N if it stretches: the length that strains per unit of its parameter, and EI or EA."""
    made, speed = member.properties, member.axis.speed
    if made.variation:
        raise ProblemError(
            f"this influence line rests on stiffness, and cannot take the varying section of {member.name}. "
            "Divide the member into steps of one section each"
        )
    bending = {"M": (ONE if made.secant else speed, made.EI)} if made.bends else {}
    return bending | {"N": (speed, made.EA)} if made.stretches else bending
