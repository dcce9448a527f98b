"""The forces and couples on a free body. Each writes its own terms and draws its own arrow."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from stepsolve.algebra import ONE, Exact, Vector
from stepsolve.model.loads import Couple, Force
from stepsolve.model.structure import RIGHT, UP
from stepsolve.model.units import FORCE, LENGTH, Measure
from stepsolve.steps.figures import XY, Arrow, Element, Turn
from stepsolve.steps.prose import Text
from stepsolve.steps.terms import Abbreviation, Amount, Glyph, Integral, Known, Name, Num, Product, Term, row
from stepsolve.working.bodies.bearings import bearing, component, is_sloping
from stepsolve.working.formulas import length_term

Probe = Mapping[str, Exact]
"""A typical value of the coordinate of a cut, at which signs are judged and the figure is drawn."""

Signed = tuple[int, Term]


def probed(point: Vector, probe: Probe) -> XY:
    return (float(point.x.substitute(probe)), float(point.y.substitute(probe))) if probe else point.xy


@dataclass(frozen=True)
class Action:
    """A force of `size` along the unit vector `direction`. With no direction, a couple."""

    point: Vector
    size: Term
    direction: Vector | None = None
    turn: int = 1
    """+1 if the couple is anticlockwise."""
    label: Text = ()
    style: str = "load"
    pulls: bool | None = None
    beside: XY | None = None
    """For shear and moment on a cut, the way that the face looks."""

    def along(self, axis: Vector, probe: Probe, drawn: Vector | None = None) -> list[Signed]:
        found = component(self.size, self.direction, axis, drawn) if self.direction else None
        return [found] if found else []

    def about(self, centre: Vector, probe: Probe) -> list[Signed]:
        if self.direction is None:
            return [(self.turn, self.size)]
        arm = self.point - centre
        lever = arm.cross(self.direction)
        if not lever:
            return []
        # A whole body's figure gives only level and upright arms.
        is_dimensioned = bool(probe) or self.style != "load" or self.beside is not None
        if not is_sloping(self.direction) or (is_dimensioned and not arm.dot(self.direction)):
            return [levered((1, self.size), lever, probe)]
        parts = (
            (component(self.size, self.direction, UP), arm.x),
            (component(self.size, self.direction, RIGHT), -arm.y),
        )
        return [levered(part, length, probe) for part, length in parts if part and length]

    def elements(self, probe: Probe) -> list[Element]:
        at = probed(self.point, probe)
        if self.direction is None:
            return [Turn(at, self.turn > 0, self.label, self.style, self.beside)]
        shows_slope = is_sloping(self.direction) and self.beside is None and not self.direction.z
        slope = bearing(self.direction).slope if shows_slope else None
        return [Arrow(at, probed(self.direction, probe), self.label, self.style, self.pulls, slope, self.beside)]


def levered(force: Signed, lever: Exact, probe: Probe) -> Signed:
    """A force times its arm."""
    sign, size = lever.substitute(probe).likely_sign() or 1, force[1]
    factors = size.factors if isinstance(size, Product) else (size,)
    return force[0] * sign, Product((*factors, length_term(lever * sign, probe)))


@dataclass(frozen=True)
class Integrated:
    """A distributed load that enters each equation as an integral in `variable`."""

    variable: Name
    start: Exact
    end: Exact
    intensity: Exact
    path: Vector
    direction: Vector
    speed: Exact = ONE
    """Length of arc per unit of `variable`. It is part of `intensity`, but is printed as ds."""

    def _integral(self, factor: Exact, probe: Probe) -> list[Signed]:
        if not factor:
            return []
        middle = {**probe, self.variable.key: ((self.start * 4 + self.end * 3) / 7).substitute(probe)}
        sign = factor.substitute(middle).likely_sign() or 1
        limits = length_term(self.start, probe), length_term(self.end, probe)
        arm = [] if factor == sign else [Num(factor * sign)]
        whole = Integral(Product((Num(self.intensity), *arm)), self.variable, *limits)
        if self.speed == ONE:
            return [(sign, whole)]
        lower, arc = row(self.variable, "=", limits[0]), replace(self.variable, glyph=Glyph("s"))
        short = Integral(Product((Num(self.intensity / self.speed), *arm)), arc, lower, limits[1])
        return [(sign, Abbreviation(whole, form=short))]

    def along(self, axis: Vector, probe: Probe, drawn: Vector | None = None) -> list[Signed]:
        return self._integral(self.direction.dot(axis), probe)

    def about(self, centre: Vector, probe: Probe) -> list[Signed]:
        return self._integral((self.path - centre).cross(self.direction), probe)

    def elements(self, probe: Probe) -> list[Element]:
        return []


def load_action(load: Force | Couple, force: Measure = FORCE, known: Known | None = None) -> Action:
    """A point load, the way it really acts. `known` is the earlier result that it stands for, if any."""
    sign = load.size.likely_sign() or 1
    size = known.magnitude if known else Num(load.size * sign)
    amount = Amount(load.size * sign, force if isinstance(load, Force) else force * LENGTH)
    if isinstance(load, Force):
        return Action(load.place.point, size, load.direction * sign, label=(amount,), pulls=load.is_rope or None)
    member, joint = load.place.member, load.place.joint
    inward = member.away_from(joint).xy if member and joint and not load.is_internal else None
    return Action(load.place.point, size, None, sign, (amount,), beside=inward)


def named_action(point: Vector, direction: Vector | None, force: Name | Known, turn: int = 1) -> Action:
    """An unknown in its positive sense, or a result the way it really acts."""
    if isinstance(force, Name):
        return Action(point, force, direction, turn, (force,), "reaction")
    sign = force.value.likely_sign() or 1
    amount = force.magnitude.amount
    is_long = bool(force.value.symbols) and len(force.value.terms) > 1
    label = amount if sign < 0 or force.negated else force.name if is_long else row(force.name, "=", amount)
    return Action(point, force.magnitude, direction * sign if direction else None, turn * sign, (label,), "reaction")
