"""One internal force along some members, with the envelope that the moving loads give it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from stepsolve.algebra import Exact
from stepsolve.errors import InternalError, ProblemError
from stepsolve.mechanics.rolling.envelope import Bound, Cell, Peak, Surface, cells_of, effect_at
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.mechanics.rolling.probing import other_sizes, probing
from stepsolve.methods.influence.effects import influence_of
from stepsolve.methods.influence.working import silent_line
from stepsolve.methods.moving.section import depends_on_sizes, moving_value, symbols_of
from stepsolve.methods.moving.standing_loads import fixed_function
from stepsolve.methods.moving.traffic import moving_loads
from stepsolve.methods.work import Work
from stepsolve.model.places import Leg, Run, runs_of
from stepsolve.model.requests import Quantity

_COARSE, _MOST_SIZES = 16, 12


class Along:
    """Sections are at z: the x coordinate on a beam or arch, and otherwise the distance along a member."""

    def __init__(self, work: Work, quantity: Quantity) -> None:
        self.work, self.quantity, self.kind = work, quantity, quantity.kind
        self.z = work.variable(" ".join(letter for letter in "zuvt" if letter != work.variable().key))
        self.flip = work.notation.shear_sign if self.kind == "V" else 1
        """From the signs of the problem file to those of the page."""
        self.letter = work.notation.shear if self.kind == "V" else self.kind
        self.line = Run.of_line(work.structure) if work.structure.line else None
        self._bounds: dict[int, Bound] = {}

    @cached_property
    def legs(self) -> list[Leg]:
        quantity, legs = self.quantity, list[Leg]()
        if not quantity.members:
            return [leg for run in runs_of(self.work.structure) for leg in run.legs]
        for member in quantity.members:
            backwards = member.start != legs[-1].last if legs else quantity.backwards
            own = self.line.leg_of(member) if self.line else None
            start = legs[-1].end if legs else member.t_at(member.start)
            legs.append(
                own if own and own.backwards == backwards else Leg(member, backwards, start, start + member.length)
            )
        return legs

    def is_on_line(self, leg: Leg) -> bool:
        return self.line is not None and self.line.leg_of(leg.member) == leg

    def require_one_run(self, key: str) -> None:
        if not self.quantity.members and len(runs_of(self.work.structure)) > 1:
            raise ProblemError(f"a frame has no single x. Name the member, as in `{key}({self.legs[0].member.name})`")

    @cached_property
    def cells(self) -> list[Cell]:
        work, z = self.work, self.z.symbol
        return [
            cell
            for leg in self.legs
            for cell in cells_of(
                Surface(influence_of(work), self.kind, leg, z), fixed_function(work, self.kind, leg, z)
            )
        ]

    def bound(self, sign: int) -> Bound:
        """`sign` is in the signs of the page."""
        if sign not in self._bounds:
            self._bounds[sign] = Bound(self.cells, moving_loads(self.work), sign * self.flip)
        return self._bounds[sign]

    def is_absent(self, sign: int) -> bool:
        """Whether no section ever has this sign."""
        return self.bound(sign).peak.value <= 1e-7 * self.bound(-sign).scale

    @property
    def signs(self) -> list[int]:
        """Those that some section can have, or else just +1."""
        return [sign for sign in (1, -1) if not self.is_absent(sign)] or [1]

    def effect(self, cell: Cell, z: Exact) -> Effect:
        """At an end of the cell, the section is just inside it."""
        effect = effect_at(self.kind, cell.surface.leg, z)
        assert effect.place is not None
        side = 1 if z == cell.start else -1 if z == cell.end else 0
        return replace(effect, place=replace(effect.place, side=side))

    def value(self, cell: Cell, z: Exact, sign: int) -> Exact:
        """The exact bound at a section, with no working, in the signs of the page."""
        line = silent_line(self.work, self.effect(cell, z))
        return moving_value(self.work, line, sign) + cell.fixed.at(self.z.symbol, z) * self.flip

    def confirm(self, sign: int, cell: Cell, z: Exact, value: Exact) -> None:
        """No section may be worse; and with symbols, that must hold whatever their sizes."""
        bound = self.bound(sign)
        if abs(bound.peak.value - float(value) * sign) > 1e-6 * bound.scale and (value or not self.is_absent(sign)):
            raise InternalError(
                f"the working gives the worst value {value}, but it should be {bound.peak.value * sign}"
            )
        for sizes in list(other_sizes(self.work.problem.symbols & self._symbols))[:_MOST_SIZES]:
            with probing(sizes):
                other, claimed = Bound(self.cells, moving_loads(self.work), bound.sign), float(value) * sign
                samples = [peak.value for own in self.cells for peak in other.sampled(own, _COARSE)]
                reached = max((peak.value for peak in self._at(other, cell, float(z))), default=-claimed)
                slack = 1e-6 * max(map(abs, samples)) if value else 1e-6 * self.bound(-sign).scale
                if max(samples) > claimed + slack or abs(reached - claimed) > slack:
                    raise depends_on_sizes()

    def _at(self, bound: Bound, cell: Cell, z: float) -> Iterator[Peak]:
        near, is_line = 1e-9 * bound.length, self.is_on_line(cell.surface.leg)
        for own in self.cells:
            is_alike = own.surface is cell.surface or (is_line and self.is_on_line(own.surface.leg))
            if is_alike and float(own.start) - near <= z <= float(own.end) + near:
                yield bound.at(own, z)

    @cached_property
    def _symbols(self) -> frozenset[str]:
        points = (value for point in self.work.structure.joints.values() for value in (point.x, point.y))
        values = [*points, *(value for cell in self.cells for value in (cell.fixed, cell.end))]
        stiffnesses = [member.properties.EI for member in self.work.structure.members]
        values += [stiffness / stiffnesses[0] for stiffness in stiffnesses]
        return frozenset(symbols_of(moving_loads(self.work))).union(*(value.symbols for value in values))


def along_of(work: Work, quantity: Quantity) -> Along:
    return work.once(("along", quantity), lambda: Along(work, quantity))
