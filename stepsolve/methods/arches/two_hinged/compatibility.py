"""The thrust of a two-hinged arch: what closes the spread of the same rib on a roller."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from stepsolve.algebra import ONE, Exact, Vector
from stepsolve.mechanics.loading import in_order
from stepsolve.methods.arches.axis import ArchAxis
from stepsolve.methods.arches.two_hinged.integrals import RibIntegrals, Stages
from stepsolve.methods.arches.two_hinged.standard import check_thrust
from stepsolve.methods.statics.simple_span.simple_beam import SimpleBeam
from stepsolve.model.loads import Settlement, Strain
from stepsolve.model.places import Run
from stepsolve.model.structure import UP, Member, Restraint, Support
from stepsolve.model.units import FORCE, LENGTH, RIGIDITY, Measure
from stepsolve.steps.figures import Arrow, Figure, Panel
from stepsolve.steps.prose import listed, say, some_of
from stepsolve.steps.terms import Glyph, Integral, Known, Name, Num, Sum, Term, Words, row
from stepsolve.working.signed import added, as_written, cited, equated, is_transcendental, negated, product
from stepsolve.working.sketches.problem import loaded_elements

_EI, _TIE = row(Glyph("E"), Glyph("I")), row(Glyph("E"), Glyph("A", "tie"))
_SPREAD, _MOVED, _CLOSING = Glyph("Delta", "0"), Glyph("Delta", "s"), Glyph("delta")


_Part = tuple[int, str, Stages]
"""One term of a displacement: its sign, its cause and its working."""


class Compatibility:
    """Displacements are kept multiplied by the EI of the first half of the rib."""

    def __init__(self, axis: ArchAxis, beam: SimpleBeam, tie: Member | None) -> None:
        self.work, self.axis, self.beam, self.tie = axis.work, axis, beam, tie
        self.run, self.integrals = Run.of_line(self.work.structure), RibIntegrals(axis)
        self.tie_stretches = bool(tie and tie.properties.stretches)
        self.made = self.run.legs[0].member.properties
        self.is_uniform = self.made == self.run.legs[1].member.properties
        self.shortens = any(leg.member.properties.stretches for leg in self.run.legs)

    def thrust(self, name: Name) -> Known:
        work = self.work
        self._release(name)
        self.axis.explain()
        work.begin("Displacements", "By the unit-load method, with {} the {}:", *self._height_words())
        self._general()
        work.say(self.integrals.explain(self.made.secant))
        spread, closing = self._spread(), self._closing()
        return self._compatible(name, spread, closing)

    def _compatible(self, name: Name, spread: Known | None, closing: Known) -> Known:
        work, strained, moved, free = self.work, self._free_spread(), self._movement(), None
        work.begin("Compatibility")
        if strained.terms:
            is_heat = all(load.cause == "temperature" for load in work.loads if isinstance(load, Strain))
            cause = "change of temperature" if is_heat else "given change of length"
            work.say("Unrestrained, the {} would {} by", cause, "open the cut" if self.tie else "widen the span")
            free = work.compute(work.name(Glyph("Delta", "t"), LENGTH), strained)
        if self.tie:
            work.say("The two sides of the cut in the tie must meet.")
        elif moved.terms:
            work.say("The span must grow by as much as the supports move apart, {}.", equated(_MOVED, moved.evaluate()))
        else:
            work.say("The supports do not move, so the thrust must close the whole spread.")
        rigidity = self.made.EI
        if (free or moved.terms) and not rigidity.symbols:
            work.say("Multiply through by {}.", equated(_EI, rigidity, RIGIDITY))
        general = added(_SPREAD if spread else 0, free.name if free else 0, -(name * _CLOSING))
        work.formula(general, _MOVED if moved.terms else 0)
        opening = added(cited(spread) if spread else 0, product(rigidity, free or 0))
        lhs, rhs = added(opening, product(name, cited(closing), sign=-1)), product(rigidity, moved)
        form = added(opening, negated(rhs)) / cited(closing) if is_transcendental(closing.value) else None
        pull = work.solve(name, lhs, rhs, kind="compatibility", form=lambda _: form)
        if not self.beam.loads:
            work.closing.append(lambda: self._check(pull, closing, added(free or 0, negated(moved))))
        else:
            work.closing.append(lambda: check_thrust(work, pull, self.tie))
        return pull

    def _check(self, pull: Known, closing: Known, room: Sum) -> None:
        """With no loads there is no equation of statics left to try."""
        with self.work.using("consistent-deformation"):
            self.work.begin("Check", "On its own, this thrust must close the span by the length that was prevented.")
            self.work.check(product(pull, closing) / Num(self.made.EI), room)

    def _height_words(self) -> tuple[Term, str]:
        return self.axis.glyph, "height of the rib above " + (
            "its chord" if self.axis.chord_slope else "the springings"
        )

    def _release(self, name: Name) -> None:
        work, last = self.work, self.beam.last
        work.begin(
            "The redundant",
            "Statics cannot give the thrust {}: the arch is indeterminate to the first degree. {}. The rib is then a "
            "curved beam. {} {}closes by {} under a unit thrust.",
            *(
                name,
                "Cut the tie" if self.tie else say("Put {} on rollers", last),
                "The cut" if self.tie else "Its span",
            ),
            *(say("opens by {} under the loads and ", _SPREAD) if self.beam.loads else "", _CLOSING),
        )
        work.draw(self._figure)

    def _figure(self) -> Figure:
        structure, first, last = self.work.structure, self.beam.first, self.beam.last
        supports = (
            structure.supports
            if self.tie
            else (structure.support_at[first], Support(last, "roller", (Restraint(last, "y", UP),)))
        )
        released = replace(structure, bars=(), supports=supports)
        ends = ((first, 1), (last, -1)) if self.tie else ((last, -1),)
        unit = [Arrow(structure.joints[joint].xy, (way, 0), (Num(ONE),), "reaction", False) for joint, way in ends]
        loaded = Panel(tuple(loaded_elements(released, self.work.loads, dimensioned=False)), ("Under the loads",))
        pushed = Panel((*loaded_elements(released, (), dimensioned=False), *unit), ("Under a unit thrust",))
        return Figure((loaded, pushed) if self.beam.loads else (pushed,), in_row=True, size=0.55)

    def _general(self) -> None:
        work, y = self.work, self.axis.glyph
        along = Name("s", Glyph("s"))
        area = row(Glyph("E"), Glyph("A"))
        spread: Term = Integral(self.beam.glyph("M") * y / _EI, along)
        closing: Term = Integral(y**2 / _EI, along)
        if self.shortens:
            spread -= Integral(Glyph("N", "0") * Glyph("n") / area, along)
            closing += Integral(Glyph("n") ** 2 / area, along)
        if self.beam.loads:
            work.formula(_SPREAD, spread)
        work.formula(_CLOSING, closing + Glyph("l", "tie") / _TIE if self.tie_stretches else closing)
        work.say("The tie is rigid, so it adds nothing." if self.tie and not self.tie_stretches else "")
        if self.tie and self.tie_stretches:
            sizes = (_EI, self.made.EI, RIGIDITY), (_TIE, self.tie.properties.EA, FORCE)
            given = [equated(*size) for size in sizes if not size[1].symbols]
            work.say("The last term is the stretch of the tie{}.", say(". Here {}", listed(given)) if given else "")
        if self.shortens:
            work.say(
                "The rib’s area is given, so its shortening counts: {} and {} are its normal forces under the loads "
                "and under the unit thrust.",
                *(Glyph("N", "0"), Glyph("n")),
            )
        else:
            work.say("The shortening of the rib is neglected.")

    def _ranges(self, stops: list[Exact]) -> Iterator[tuple[Exact, Exact, Member]]:
        crown = [] if self.is_uniform else [self.run.legs[0].end]
        for start, end in pairwise(in_order({*stops, *crown})):
            yield start, end, self.run.leg_at(start, 1).member

    def _parts(
        self, moment: Exact | None, shear: Exact | None, start: Exact, end: Exact, member: Member
    ) -> Iterator[_Part]:
        made = member.properties
        yield 1, "Bending", _scaled(self.made.EI / made.EI, self.integrals.bending(moment, start, end, made.secant))
        if made.stretches and (shear is None or shear):
            stages = _scaled(self.made.EI / made.EA, self.integrals.axial(shear, start, end))
            yield 1 if shear is None else -1, "Shortening", stages

    def _spread(self) -> Known | None:
        work, beam = self.work, self.beam
        moments, shears = beam.function("M"), beam.function("V")
        if not any(piece.formula for piece in moments.pieces):
            return None
        stops, middle = [self.run.start, *(piece.end for piece in moments.pieces)], self.run.start + beam.span / 2
        is_halved = beam.is_symmetric and self.is_uniform and not self.axis.chord_slope and len(stops) > 2
        stops = [*(x for x in stops if x < middle), middle] if is_halved else stops
        work.say("By symmetry, the left half gives half of the spread." * is_halved)
        parts: list[_Part] = []
        for start, end, member in self._ranges(stops):
            index = moments.index(start, 1)
            work.say("The beam’s moment is" if not parts else "")
            known = beam.formula("M", index, with_range=True)
            parts += self._parts(known.value, shears.pieces[index].formula, start, end, member)
        return self._total(_SPREAD, RIGIDITY * LENGTH, parts, "a", 2 if is_halved else 1)

    def _closing(self) -> Known:
        ranges = self._ranges([self.run.start, self.run.end])
        parts = [part for start, end, member in ranges for part in self._parts(None, None, start, end, member)]
        if self.tie and self.tie_stretches:
            stretch = Num(self.made.EI) * Num(self.tie.length) / Num(self.tie.properties.EA)
            parts.append((1, "Tie", (row(_EI, " ", Glyph("l", "tie")) / _TIE, stretch)))
        return self._total(_CLOSING, Measure(0, 3), parts, "b", 1)

    def _total(self, glyph: Glyph, measure: Measure, parts: list[_Part], letter: str, times: int) -> Known:
        work = self.work
        name = replace(work.name(Glyph(f"EI{glyph.base}", glyph.sub), measure), glyph=row(_EI, glyph))
        lead = "Under the loads" if glyph == _SPREAD else "Under a unit thrust"
        if len(parts) == 1:
            work.say("{},", lead)
            return work.compute(name, *_twice(parts[0][2]) if times == 2 else parts[0][2])
        names = [work.name(Glyph(letter, str(number)), measure) for number in range(1, len(parts) + 1)]
        work.say("{}, {} is made up of the parts {}.", lead, name, some_of(names))
        found = [
            product(cited(work.compute(own, *stages, principle=Words(cause))), sign=sign)
            for own, (sign, cause, stages) in zip(names, parts, strict=True)
        ]
        written = added(*found) if times == 1 else times * added(*found)
        return work.compute(name, written, form=as_written(written))

    @property
    def _unit(self) -> Vector:
        """The force at the left springing that makes a unit thrust."""
        return Vector(ONE, self.axis.chord_slope)

    def _free_spread(self) -> Sum:
        """From heat and misfit."""
        reaches: dict[tuple[Exact, ...], Exact] = {}
        for load in (load for load in self.work.loads if isinstance(load, Strain)):
            member, alpha = load.member, load.member.properties.alpha
            factors = (alpha, load.size) if alpha and load.cause == "temperature" else (load.ratio,)
            reach = -member.length if member.is_bar else member.chord.dot(self._unit)
            reaches[factors] = reach + reaches.get(factors, 0)
        return added(*(product(*factors, reach) for factors, reach in reaches.items()))

    def _movement(self) -> Sum:
        """How far the supports move apart."""
        moves = (load for load in self.work.loads if isinstance(load, Settlement) and not self.tie)
        ways = {self.beam.first: -1, self.beam.last: 1}
        return added(*(load.direction.dot(self._unit) * load.size * ways[load.joint] for load in moves))


def _twice(stages: Stages) -> Stages:
    return tuple(Num(stage.value * 2) if isinstance(stage, Num) else 2 * stage for stage in stages)


def _scaled(factor: Exact, stages: Stages) -> Stages:
    return stages if factor == 1 else tuple(Num(factor) * stage for stage in stages)
