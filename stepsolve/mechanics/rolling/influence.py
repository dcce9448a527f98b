"""Exact influence lines with no working shown, and the witness's ordinates that confirm the worked ones."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import cached_property

from stepsolve.algebra import ONE, ZERO, Exact, Piece, Piecewise, Vector, active_assumptions
from stepsolve.errors import ProblemError
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.loading import Loading, Resultant, is_flat, resultant
from stepsolve.mechanics.response import Response
from stepsolve.mechanics.rolling.continuous import Continuous
from stepsolve.mechanics.rolling.flexibility import Released
from stepsolve.mechanics.rolling.route import Route, Span
from stepsolve.mechanics.suspension import Bridge
from stepsolve.mechanics.witness import Witness
from stepsolve.model.cables import Suspension
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.places import Place
from stepsolve.model.requests import DISPLACEMENTS, INTERNAL_FORCES, PIN_FORCES, Quantity
from stepsolve.model.structure import AXES, Restraint, Structure

Effect = Quantity
"""What a line gives. A section's place always names its member, and a thrust is a reaction, a tie or the cable's H."""


def is_section(effect: Effect) -> bool:
    return effect.kind in INTERNAL_FORCES and not effect.bar


def section_of(effect: Effect) -> Place:
    assert effect.place is not None and effect.place.member is not None
    return effect.place


def restraint_shares(structure: Structure, effect: Effect) -> dict[Restraint, Exact]:
    """A reaction as a sum of the restraints at its support. `R` is that of a support with one force."""
    axis, restraints = effect.kind[1:], structure.support_at[effect.joint].restraints
    if axis in ("m", ""):
        return {r: ONE for r in restraints if (r.axis == "m") == (axis == "m")}
    return {r: r.direction.along(axis) for r in restraints if r.direction.along(axis)}


class Influence:
    """One structure under a unit load at x, on each span of its deck in turn."""

    def __init__(self, route: Route, x: Exact, suspension: Suspension | None = None) -> None:
        self.structure, self.route, self.x = route.structure, route, x
        self.bridge = Bridge(self.structure, suspension) if suspension else None
        held = self.bridge.simple_beam if self.bridge else self.structure
        self.equilibrium = Equilibrium(held, is_flat(held, ()))
        self._witnesses: dict[Hashable, tuple[Witness, Exact]] = {}
        if any(support.gap for support in held.supports):
            raise ProblemError("a support with a gap bears only under some loads, so there are no influence lines")
        for span in () if self.equilibrium.is_stable else route.spans:
            if not self.equilibrium.holds(Loading(route.unit_load(span, (span.start * 3 + span.end * 4) / 7))):
                raise ProblemError(
                    f"the {held.noun} is unstable: it is a mechanism that a load between {span.left} and "
                    f"{span.right} would move. Add a support or a member, or remove a hinge"
                )

    @cached_property
    def continuous(self) -> Continuous | None:
        return None if self.bridge else Continuous.of(self.route, self.x)

    @cached_property
    def released(self) -> Released:
        return Released(self.equilibrium, self.route, self.x)

    @cached_property
    def _responses(self) -> list[tuple[Response, Exact]]:
        """With a bridge's hanger load."""
        found = []
        for index, span in enumerate(self.route.spans):
            loads = self.route.unit_load(span, self.x)
            if self.bridge:
                hung = self.bridge.response(loads)
                found.append((hung.girder, hung.hanger_load))
            else:
                gaps = [sag.pieces[index].formula for sag in self.released.sags]
                found.append((self.released.response(loads, self.released.closing(gaps)), ZERO))
        return found

    def line(self, effect: Effect) -> Piecewise:
        """In the signs of the problem file."""
        if effect.kind in DISPLACEMENTS:
            return self.released.sag(self.released.restrained([partner(effect)]))
        if self.continuous and self.continuous.suits(effect):
            return self.continuous.line(effect)
        pieces = []
        for span, (response, hanger_load) in zip(self.route.spans, self._responses, strict=True):
            if is_section(effect):
                pieces += self._at_section(span, response, effect)
            else:
                pieces.append(Piece(span.start, span.end, self._read(response, hanger_load, effect)))
        return Piecewise(self.x, tuple(pieces))

    def _read(self, response: Response, hanger_load: Exact, effect: Effect) -> Exact:
        if self.bridge and effect.kind in ("H", "hanger load"):
            return self.bridge.pull(hanger_load) if effect.kind == "H" else hanger_load
        if effect.bar:
            return response.bar(effect.bar) / (effect.bar.properties.A if effect.kind == "stress" else 1)
        if effect.kind in PIN_FORCES:
            ends = (response.on_end(member, effect.joint).force.along(effect.kind[1]) for member in effect.members)
            return sum(ends, ZERO)
        return sum((response.restraint(r) * n for r, n in restraint_shares(self.structure, effect).items()), ZERO)

    def _at_section(self, span: Span, response: Response, effect: Effect) -> list[Piece]:
        place = section_of(effect)
        member = place.member
        assert member is not None
        behind, unit = response.on_end(member, member.start), Resultant()
        for load in response.loading.on_member[member]:
            if isinstance(load, Distributed):
                behind += resultant(load, place.t)
            else:
                unit = resultant(load)
        if span.member is not member:
            return [Piece(span.start, span.end, _on_face(behind, effect))]
        left, right = (behind + unit, behind) if member.start == span.left else (behind, behind + unit)
        sides = ((span.start, place.point.x, left), (place.point.x, span.end, right))
        return [Piece(start, end, _on_face(forces, effect)) for start, end, forces in sides if start != end]

    def witnessed(self, effect: Effect, span: Span, share: Exact) -> tuple[Exact, float]:
        """A place this share of the way along a span's member or stringer, and the ordinate there."""
        if span.member:
            place = Place.on(span.member, span.member.length * share)
            x, loads = place.point.x, list[Load]([Force(place, ONE)])
        else:
            x = span.start + (span.end - span.start) * share
            loads = self.route.unit_load(span, x)
        if (key := (span, share, *active_assumptions().typical.items())) not in self._witnesses:
            self._witnesses[key] = self.witness(loads)
        return x, self.read(effect, *self._witnesses[key])

    def witness(self, loads: Sequence[Load]) -> tuple[Witness, Exact]:
        """With a bridge's hanger load."""
        if not self.bridge:
            return Witness(self.equilibrium, loads), ZERO
        hanger_load = self.bridge.response(loads).hanger_load
        return Witness(self.equilibrium, [*loads, *self.bridge.hangers(hanger_load)]), hanger_load

    def read(self, effect: Effect, witness: Witness, hanger_load: Exact) -> float:
        if self.bridge and effect.kind in ("H", "hanger load"):
            return float(self.bridge.pull(hanger_load) if effect.kind == "H" else hanger_load)
        if effect.bar:
            return witness.bar(effect.bar) / (float(effect.bar.properties.A) if effect.kind == "stress" else 1)
        if effect.kind in PIN_FORCES:
            force = sum(witness.on_end(member, effect.joint) for member in effect.members)
            return force.real if effect.kind == "Fx" else force.imag
        assert effect.place is not None
        place = effect.place
        if effect.kind in DISPLACEMENTS:
            return witness.displacement(place, "m" if effect.kind == "rot" else effect.kind[1])
        if place.member:
            way = -1 if place.backwards else 1
            found = witness.internal(place.member, effect.kind, float(place.t), place.side * way)
            return found * (way if effect.kind == "M" else 1)
        if effect.kind == "R":
            (only,) = restraint_shares(self.structure, effect)
            return sum(witness.reaction(only.joint, axis) * float(only.direction.along(axis)) for axis in "xy")
        return witness.reaction(effect.joint, effect.kind[1:])


def partner(effect: Effect) -> Force | Couple:
    """The unit load that works through a displacement."""
    assert effect.place is not None
    return Couple(effect.place, ONE) if effect.kind == "rot" else Force(effect.place, ONE, AXES[effect.kind[1]])


def _on_face(behind: Resultant, effect: Effect) -> Exact:
    place = section_of(effect)
    assert place.member is not None
    if effect.kind == "M":
        return behind.about(place.point) * (1 if place.backwards else -1)
    tangent: Vector = place.member.axis.tangent(place.t)
    return tangent.cross(behind.force) if effect.kind == "V" else -tangent.dot(behind.force)
