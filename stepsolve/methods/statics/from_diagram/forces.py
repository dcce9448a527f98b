"""Shear and moment as the working has read them, for the requests that any beam answers; and the loaded beam."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from stepsolve.algebra import ZERO, Exact, Vector
from stepsolve.mechanics.loading import in_order
from stepsolve.methods.statics.diagrams.forces import Forces
from stepsolve.methods.statics.from_diagram.areas import formula_of
from stepsolve.methods.statics.from_diagram.beam import Beam, Stretch
from stepsolve.methods.statics.from_diagram.question import measure_of, where
from stepsolve.model.curves import T
from stepsolve.model.loads import Distributed
from stepsolve.model.structure import DOWN, UP
from stepsolve.steps.figures import Element, Figure, Panel
from stepsolve.steps.terms import Known, Num, Sum, Term, fraction, row
from stepsolve.working.bodies.actions import Action, named_action
from stepsolve.working.bodies.free_body import FreeBody, force_principle, moment_principle, whole_members
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.signed import added, product
from stepsolve.working.sketches.bodies import body_elements
from stepsolve.working.sketches.dimensions import chain
from stepsolve.working.sketches.loads import spread_elements
from stepsolve.working.sketches.plots import crossings, plot
from stepsolve.working.stretches import Stretch as Between

METHOD = "loads-from-diagram"


class ReadOff(Forces):
    method = METHOD

    def __init__(self, statics: Statics, beam: Beam) -> None:
        super().__init__(statics, beam.run)
        self.beam, self.is_drawn = beam, False
        stops = in_order({*beam.edges, *beam.couples})
        self.stretches = [
            Between(start, end, self.run.leg_at(start, 1), self.run.leg_at(end)) for start, end in pairwise(stops)
        ]
        for (kind, x, side), known in beam.found.items():
            is_end = x in (self.run.start, self.run.end)
            self.values |= {(kind, x, own): known for own in ((side, 0) if is_end else (side,) if side else (-1, 0, 1))}

    def work_out(self, kinds: str) -> None:
        """It has all been done."""

    def _stretch(self, index: int) -> Stretch:
        return next(own for own in self.beam.stretches if self.stretches[index].start < own.segment.end)

    def _written(self, kind: str, index: int) -> Term:
        stretch, start = self._stretch(index), self.stretches[index].start
        if kind == "N":
            return Sum(())
        if stretch.segment.fact == "formula" and kind == self.beam.diagram.kind:
            return Num(stretch.segment.formula.at(T, self.x.symbol) * self.sign(kind))
        passed = (own for x, own in self.beam.couples.items() if kind == "M" and stretch.segment.start < x <= start)
        held = (
            known
            for own, known in self.beam.reactions.items()
            if kind == "M" and own.axis == "m" and stretch.segment.start < self.run.stations[own.joint] <= start
        )
        return added(formula_of(self.beam, stretch, kind, self.x), *(product(own, sign=-1) for own in (*passed, *held)))

    def expression(self, kind: str, index: int) -> Exact:
        return self._written(kind, index).evaluate()

    def origin(self, value: Exact, index: int) -> tuple[Exact, bool]:
        return ZERO if self._stretch(index).segment.fact == "formula" else self.stretches[index].start, False

    def formula(self, kind: str, index: int) -> Known:
        if (kind, index) not in self.formulas:
            written, name = self._written(kind, index), replace(self.name(kind), sense=None)
            self.work.say_once("A formula comes from the values at the start of its stretch, and the load on it.")
            form = self.form(written.evaluate(), index)
            self.formulas[kind, index] = self.work.compute(name, written, principle=self.span(index), form=form)
        return self.formulas[kind, index]

    def find_at(self, kinds: str, x: Exact, side: int) -> None:
        for kind in kinds:
            stretch = self._stretch(self.index(x, side))
            if kind == "N" or not (
                x in stretch.ends or self.x.key not in self.expression(kind, self.index(x, side)).symbols
            ):
                super().find_at(kind, x, side)
                continue
            value = stretch.values[kind][x == stretch.segment.end]
            if isinstance(value, Num) or x not in stretch.ends:
                sides = (value.name, value) if isinstance(value, Known) else (value,)
                value = self.work.compute(self.name_at(kind, x, side), *sides)
            self.values[kind, x, side] = value

    def stationary(self, kind: str, index: int, x: Exact, sub: str) -> tuple[Known, Known]:
        """Under a uniform load, by the triangle of shear."""
        if kind != "M" or not self._is_triangular(index):
            if kind == "M":
                self.formula("V", index)
            self.formula(kind, index)
            return super().stationary(kind, index, x, sub)
        stretch, place = self._stretch(index), self._zero_shear(index)
        reach = added(place, -stretch.segment.start)
        triangle = product(fraction(1, 2), stretch.values["V"][0], reach, sign=self.beam.sign)
        return place, self.work.compute(self.name(kind, sub), added(stretch.values["M"][0], triangle))

    def _is_triangular(self, index: int) -> bool:
        stretch = self._stretch(index)
        return stretch.load[0].value == stretch.load[1].value and self.stretches[index].start == stretch.segment.start

    def _zero_shear(self, index: int) -> Known:
        stretch = self._stretch(index)
        written = added(stretch.segment.start, stretch.values["V"][0].magnitude / stretch.load[0].magnitude)
        return self.work.compute(self.position(), written, principle=row(self.glyph("V"), "=", 0))

    def locate_zeros(self) -> None:
        """Where the shear diagram crosses its axis, for a page that does not work the peaks of the moment."""
        graph = self.function("V")
        for x in crossings(graph):
            index = graph.index(x)
            self.work.say("The shear passes through zero in {}.", self.span(index))
            if self._is_triangular(index):
                self._zero_shear(index)
            else:
                self.zero("V", index, x)

    def draw(self, kinds: str) -> bool:
        work = self.work
        side = "below" if work.notation.moment_side == "tension" else "above"
        work.say("The beam is drawn with the forces found.")
        work.say(f"Sagging moments are drawn {side} the axis." * ("M" in kinds))
        work.draw(lambda: self._stacked(kinds.replace("N", "")), is_result=True)
        self.is_drawn = True
        return True

    def _stacked(self, kinds: str) -> Figure:
        work, panels = self.work, [Panel(tuple(self.loaded()))]
        for kind in kinds:
            upward = -1 if kind == "M" and work.notation.moment_side == "tension" else 1
            graph = self.function(kind, printed=True)
            panels.append(
                plot(
                    graph,
                    self.glyph(kind),
                    measure_of(kind),
                    work.style,
                    coordinate=self.x if kind == "V" else None,
                    upward=upward,
                )
            )
        return Figure(tuple(panels), guides=(float(self.run.start), *(float(own.end) for own in self.stretches)))

    def _point_actions(self) -> Iterator[Action]:
        beam, joints = self.beam, self.work.structure.joints
        for restraint, known in beam.reactions.items():
            if known.value:
                yield named_action(
                    joints[restraint.joint], None if restraint.axis == "m" else restraint.direction, known
                )
        for direction, found in ((DOWN, beam.forces), (None, beam.couples)):
            for x, known in (own for own in found.items() if own[1].value):
                action = named_action(Vector(x, ZERO), direction, known)
                yield replace(action, label=(known.magnitude.amount,), style="load")

    def loaded(self) -> list[Element]:
        structure, actions = self.work.structure, list(self._point_actions())
        body = FreeBody(whole_members(structure.members), structure.line, [*actions])
        spread = [load for load in self.work.loads if isinstance(load, Distributed)]
        places = [
            *structure.joints.values(),
            *(own.point for own in actions),
            *(Vector(x, ZERO) for x in self.beam.edges),
        ]
        return [*body_elements(structure, body), *spread_elements(spread, {}), *chain(places, "below")]

    def _resultants(self) -> Iterator[Action]:
        """A uniform load as one force, and a varying one as two triangles."""
        for stretch in self.beam.stretches:
            (near, far), start, length = stretch.load, stretch.segment.start, stretch.length
            parts = (
                [(near, Fraction(1, 2))] if near.value == far.value else [(near, Fraction(1, 3)), (far, Fraction(2, 3))]
            )
            for load, share in (part for part in parts if part[0].value):
                size = load.magnitude * length if len(parts) == 1 else fraction(1, 2) * load.magnitude * length
                yield Action(Vector(start + length.value * share, ZERO), size, DOWN * load.value.likely_sign())

    def check(self) -> None:
        work, structure = self.work, self.work.structure
        if not self.is_drawn:
            work.begin("The loaded beam")
            work.draw(lambda: Figure.of(self.loaded()), is_result=True)
        actions = sorted([*self._point_actions(), *self._resultants()], key=lambda action: action.point.xy)
        body, first = FreeBody((), (), [*actions]), structure.line[0]
        with work.checking():
            work.begin("Check", "The whole beam must be in equilibrium under the forces found.")
            work.check(body.moments(structure.joints[first]), principle=moment_principle(first), gains=0)
            work.check(body.forces(UP), principle=force_principle(UP))
        for stretch in (own for own in self.beam.stretches if own.bend and own.segment.fact != "tangent"):
            self._check_curve(stretch)

    def _check_curve(self, stretch: Stretch) -> None:
        """Any load would balance, since the end values were fitted to it. Only the curve's own fact can test it."""
        beam, work, segment, kind = self.beam, self.work, stretch.segment, self.beam.diagram.kind
        if segment.fact == "vertex" and segment.at in stretch.ends:
            return
        (near, far), given = stretch.load, beam.given(segment.value)
        with work.checking():
            if segment.fact == "through":
                work.say(
                    "From the start of its stretch, the curve must reach the ordinate given at {}.",
                    where(self.run, segment.at),
                )
                work.check(formula_at(beam, stretch, kind, segment.at), given)
            elif segment.fact == "vertex":
                work.say(
                    "The {} must be zero at the vertex, {}.",
                    "shear" if kind == "M" else "load",
                    where(self.run, segment.at),
                )
                share = Num(segment.at - segment.start) / stretch.length
                load = added(near, product(added(far, product(near, sign=-1)), share))
                work.check(formula_at(beam, stretch, "V", segment.at) if kind == "M" else load)
            else:
                assert stretch.bend is not None
                slope = stretch.values["V"][0] if kind == "M" else near
                work.say(
                    "The triangle of {} up to its zero must take the curve to its peak.",
                    "shear" if kind == "M" else "load",
                )
                rise = product(slope.magnitude**2 / (2 * stretch.bend.magnitude), sign=stretch.bend.value.likely_sign())
                work.check(added(stretch.values[kind][0], rise), given)


def formula_at(beam: Beam, stretch: Stretch, kind: str, x: Exact) -> Sum:
    return formula_of(beam, stretch, kind, Num(x))
