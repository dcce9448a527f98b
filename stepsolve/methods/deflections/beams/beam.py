"""What the methods for level beams share: the supports' conditions, the stretches, and a check."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import pairwise
from typing import ClassVar

from stepsolve.algebra import ZERO, Exact, Piecewise, coefficients
from stepsolve.mechanics.deflection import imposed
from stepsolve.mechanics.loading import in_order
from stepsolve.methods.deflections.checks import Strip, check_by_ordinates
from stepsolve.methods.deflections.direct import bears, support_movement
from stepsolve.methods.deflections.method import Method
from stepsolve.methods.deflections.primary import real_system
from stepsolve.methods.deflections.rigidity import EI, KAPPA
from stepsolve.methods.deflections.targets import Target, target_at
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.model.curves import T
from stepsolve.model.loads import Settlement, Strain
from stepsolve.model.places import Leg, Run
from stepsolve.model.structure import Member, Restraint
from stepsolve.model.units import LENGTH
from stepsolve.steps.figures import Dot, Element, Label
from stepsolve.steps.prose import Text, Wording, listed, say, some_of
from stepsolve.steps.terms import Amount, Glyph, Group, Integral, Num, Product, Term, row
from stepsolve.working.bending import walked
from stepsolve.working.features import Feature, features_of, unsuited
from stepsolve.working.formulas import shaped
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.stretches import stretches_of
from stepsolve.working.work import Work

_M, _UNIT = Glyph("M"), Glyph("m")


@dataclass(frozen=True)
class Held:
    """A support's condition: the deflection ("y") or the slope ("m") at a joint, over EI."""

    joint: str
    x: Exact
    axis: str
    value: Exact


class BeamMethod(Method):
    """Deflections are positive upward and slopes anticlockwise, so that the curvature is M/EI with sagging positive."""

    takes: ClassVar[tuple[Feature, ...]] = (Feature.RIGID_MEMBER, Feature.GRADIENT)

    def __init__(self, work: Work, reason: Text = ()) -> None:
        super().__init__(work, reason)
        self.run, self.x = Run.of_line(work.structure), work.variable()
        self.hinges = {self.run.stations[j]: j for j in self.structure.line[1:-1] if self.structure.is_hinged(j)}
        self.heated: dict[Member, Exact] = {}
        """The sagging curvature that heat causes."""
        for load in (own for own in work.loads if isinstance(own, Strain) and own.difference):
            curvature = load.curvature * walked(work.structure, load.member)
            self.heated[load.member] = self.heated.get(load.member, ZERO) + curvature
        self.curvature = row(Glyph("M"), "/", Glyph("EI"), *("+", KAPPA) * bool(self.heated))
        self.reach = (self.run.start, self.run.end)
        """The part of the beam that the working covers."""
        self.points: list[Target] = []
        """The places that figures should name."""

    @classmethod
    def objection(cls, work: Work, target: Target | None) -> str | None:
        structure = work.structure
        if not structure.is_beam or any(m.curve for m in structure.members) or any(h.slot for h in structure.hinges):
            return "it is for straight, level beams"
        if target is not None and target.axis not in "ym":
            return "it gives only slopes and deflections across the beam"
        if any(restraint.axis == "n" for restraint in structure.restraints) and _slides(work):
            return "the beam slides on a sloping support as well as bending"
        if any(
            j in structure.support_at and structure.is_hinged(j) and len(structure.support_at[j].restraints) > 2
            for j in structure.line
        ):
            return "a hinge stands at a fixed support"
        return unsuited(work, *cls.takes, Feature.SUPPORT_SPRING, Feature.VARYING_HEAT)

    @cached_property
    def held(self) -> list[Held]:
        """From left to right. Those that move are worked out first."""
        work, structure = self.work, self.structure
        restraints = [
            restraint
            for joint in structure.line
            for restraint in (structure.support_at[joint].restraints if joint in structure.support_at else ())
            if restraint.axis != "x"
            and (restraint.axis != "m" or structure.ends[joint][0].members)
            and bears(work, restraint)
        ]
        work.statics.reactions([r for r in restraints if r in structure.springs])
        moving = [r for r in restraints if r in structure.springs or imposed(structure, work.loads, r)]
        if moving:
            work.begin("Movement of the supports")
        if moving and self.rigidity.is_deferred:
            work.say("Each is written over {}, so that it can join the bending terms.", Glyph("EI"))
        values = {restraint: self._movement(restraint) for restraint in moving}
        return [
            Held(r.joint, self.run.stations[r.joint], "m" if r.axis == "m" else "y", values.get(r, ZERO))
            for r in restraints
        ]

    def _movement(self, restraint: Restraint) -> Exact:
        work, target = self.work, self.target(self.run.stations[restraint.joint], restraint.axis)
        moved = support_movement(work, restraint, replace(target.name(work, letter=self.letter), sense=None))
        scaled = self.rigidity.scaled(moved.value)
        if self.rigidity.is_deferred:
            work.formula(
                moved.name,
                Num(moved.value) * self.rigidity.actual / self.rigidity.shown,
                Amount(scaled, moved.name.measure),
            )
        return scaled

    def target(self, x: Exact, axis: str, side: int = 0) -> Target:
        return target_at(self.work, self.run.place(x, side), axis)

    def lettered(self) -> list[Element]:
        """Marks for the points that are not joints, on an axis at y = 0."""
        places = {target.label: (float(target.x), 0.0) for target in self.points if not target.place.joint}
        return [mark for label, at in places.items() for mark in (Dot(at, "point"), Label(at, (joint_glyph(label),)))]

    def edges(self, more: Iterable[Exact] = ()) -> list[Exact]:
        """Wherever the formula for M/EI changes."""
        statics = self.work.statics
        found = {self.run.start, *(part.end for part in stretches_of(statics.structure, statics.loading, self.run))}
        steps = (a.end for a, b in pairwise(self.run.legs) if self._make(a) != self._make(b))
        return in_order({*found, *steps, *more})

    def stiffness(self, x: Exact, side: int = 1) -> Exact:
        return self.rigidity.of_member(self.run.leg_at(x, side).member)

    def _make(self, leg: Leg) -> tuple[object, ...]:
        made = leg.member.properties
        return made.EI, made.bends, made.taper("EI").at(T, leg.t(self.x.symbol)), self.heated.get(leg.member)

    def taper(self, x: Exact) -> Exact:
        """What EI is multiplied by on the stretch that starts at x."""
        leg = self.run.leg_at(x, 1)
        return leg.member.properties.taper("EI").at(T, leg.t(self.x.symbol))

    def is_rigid(self, x: Exact) -> bool:
        return not self.run.leg_at(x, 1).member.properties.bends

    def free_curvature(self, x: Exact) -> Exact:
        """That of heat, over EI."""
        return self.rigidity.scaled(self.heated.get(self.run.leg_at(x, 1).member, ZERO))

    def bending(self, moment: Piecewise, x: Exact) -> Exact:
        """The curvature of the stretch that starts at x."""
        formula = ZERO if self.is_rigid(x) else moment.pieces[moment.index(x, 1)].formula
        return formula / (self.stiffness(x) * self.taper(x)) + self.free_curvature(x)

    def explain_curvature(self) -> None:
        work, rigid = self.work, [leg.member.name for leg in self.run.legs if not leg.member.properties.bends]
        work.say(
            say("{} {} rigid, so a moment there causes no curvature.", some_of(rigid), "are" if rigid[1:] else "is")
            if rigid
            else ""
        )
        if self.heated and self.rigidity.is_deferred:
            sizes = (row(own, "=", self.rigidity.scaled(own)) for own in dict.fromkeys(self.heated.values()))
            work.say("Written over {}, the curvature from heat is {}.", EI, listed(list(sizes)))

    def span(self, start: Exact, end: Exact) -> Term:
        return row(Amount(start, LENGTH), "≤", self.x, "≤", Amount(end, LENGTH))

    def point(self, x: Exact) -> Wording:
        lettered = (target.label for target in self.points if target.x == x)
        return self.run.joint_at(x) or next(lettered, "") or row(self.x, "=", Amount(x, LENGTH))

    @property
    def origin(self) -> str:
        return "the origin" if self.run.start else self.structure.line[0]

    @cached_property
    def silent_moment(self) -> Piecewise:
        return real_system(self.work).response.along(self.run, "M", self.x.symbol)

    def check(self) -> None:
        """One result again, by a unit load. That tests the areas, or the constants, and all that follows them."""
        work, x = self.work, self.x.symbol
        plain = [own for own, known in self.found.items() if known.value and not own.side and _is_plain(own.x)]
        is_moved = any(own.value for own in self.held) or any(isinstance(load, Strain) for load in work.loads)
        if not (self.has_worked and plain) or is_moved or Feature.VARYING_SECTION in features_of(work):
            return
        target = max(reversed(plain), key=lambda own: own.axis == "y")
        known, strips, rows = self.found[target], list[Strip](), list[list[Wording]]()
        sign = known.value.likely_sign()
        unit = System.unit(work, self.structure, [target.load(sign=sign)]).response.along(self.run, "M", x)
        for start, end in pairwise(self.edges([target.x])):
            both = [own.pieces[own.index(start, 1)].formula for own in (self.silent_moment, unit)]
            if all(both) and not self.is_rigid(start):
                terms = coefficients(both[0] * both[1], x)
                strips.append(
                    Strip(
                        start, end, self.stiffness(start), len(terms) - 1 if terms else None, partial(_product, both, x)
                    )
                )
                rows.append([self.span(start, end), *(shaped(own, self.x) for own in both)])
        with work.checking():
            work.begin("Check", "By virtual work, a movement is {}.", Integral(_M * _UNIT / EI, self.x))
            load = "couple" if target.axis == "m" else "load"
            way = (("downward", "upward"), ("clockwise", "anticlockwise"))[target.axis == "m"][sign > 0]
            work.say("Here {} is the moment under a unit {} at {}, acting {}.", _UNIT, load, self.point(target.x), way)
            work.table(["Portion", _M, _UNIT], rows, align="lcc")
            check_by_ordinates(work, strips, known.magnitude, say("the size of {}", known.name), row(_M, _UNIT))


def _slides(work: Work) -> bool:
    structure = work.structure
    sloping = [support for support in structure.supports if any(r.axis == "n" for r in support.restraints)]
    return (
        not any(restraint.axis == "x" for restraint in structure.restraints)
        or any(member.properties.stretches for member in structure.members)
        or any(support.stiffness or support.gap for support in sloping)
        or any(isinstance(load, Strain | Settlement) for load in work.loads)
    )


def _is_plain(x: Exact) -> bool:
    """Roots of symbols would make the check longer than the working."""
    return not (x.symbols and any(atom.function for atom in x.atoms))


def _product(formulas: Sequence[Exact], x: Exact, place: Exact) -> Term | None:
    factors = [formula.at(x, place) for formula in formulas]
    return Product(tuple(Group(Num(factor)) for factor in factors)) if all(factors) else None
