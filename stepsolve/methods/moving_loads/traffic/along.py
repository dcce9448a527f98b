"""One internal force along some members, with the envelope that the moving loads give it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from itertools import product

from stepsolve.algebra import ZERO, Exact, probing, total
from stepsolve.algebra.sweeps import swept
from stepsolve.errors import InternalError, ProblemError
from stepsolve.mechanics.rolling.envelope import Bound, Cell, Surface, cells_of, effect_at
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.working import silent_line
from stepsolve.methods.moving_loads.traffic.rivals import (
    SHARE,
    are_alike,
    families,
    forces_of,
    lengths_of,
    require_unbeaten,
    values_on,
)
from stepsolve.methods.moving_loads.traffic.section import moving_value
from stepsolve.methods.moving_loads.traffic.standing_loads import fixed_function
from stepsolve.methods.moving_loads.traffic.traffic import moving_loads
from stepsolve.model.moving import Train, reached_by
from stepsolve.model.places import Leg, Run, runs_of
from stepsolve.model.requests import Quantity
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.work import Work, recorded

_COARSE, _MOST_STEPS = 16, 4
# The search stands a hair inside each cell, so it is this many times less close than the witness.
_SEARCHED_TO = 10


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
                Surface(influence_of(work), self.kind, leg, z),
                fixed_function(work, self.kind, leg, z),
                self._breaks if self.is_on_line(leg) else (),
            )
        ]

    @cached_property
    def _breaks(self) -> list[Exact]:
        """The ends of each range. The shear also jumps at the last section that each wheel can reach."""
        found = []
        for load in moving_loads(self.work):
            is_stepped = isinstance(load, Train) and self.kind == "V" and len(load.weights) <= _MOST_STEPS
            found += reached_by(load) if is_stepped else list(load.within or ())
        return found

    def bound(self, sign: int) -> Bound:
        """`sign` is in the signs of the page."""
        if sign not in self._bounds:
            self._bounds[sign] = Bound(self.cells, moving_loads(self.work), sign * self.flip)
        return self._bounds[sign]

    @recorded
    def is_absent(self, sign: int) -> bool:
        """Whether no section ever has this sign."""
        if self.bound(sign).peak.value > 1e-7 * self.bound(-sign).scale:
            return False
        self._prove(sign, ZERO)
        return True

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
        """The section z has this value and no section is worse, whatever the sizes of the symbols."""
        self._prove(sign, value)
        if not self.is_similar and value and not (cell.start <= z <= cell.end and self.value(cell, z, sign) == value):
            raise InternalError(f"the section at {z} does not have the worst value, {value}")

        def test() -> None:
            claimed, (found, scale) = float(value) * sign, self._searched(sign)
            # A coarse search may fall short of the peak, but cannot pass it.
            require_agreement("the worst value", claimed, max(found, claimed), lambda: _SEARCHED_TO * scale)

        if value or not self.is_absent(sign):
            bound = self.bound(sign)
            require_agreement(
                "the worst value", float(value) * sign, bound.peak.value, lambda: _SEARCHED_TO * bound.scale
            )
        if not self.is_similar:
            self.work.at_each_size(test)

    def _searched(self, sign: int) -> tuple[float, float]:
        bounds = [Bound(self.cells, moving_loads(self.work), own * self.flip) for own in (sign, -sign)]
        near, far = ([p.value for cell in self.cells for p in bound.sampled(cell, _COARSE)] for bound in bounds)
        return max(near), max(map(abs, near + far))

    def _prove(self, sign: int, claim: Exact) -> None:
        if not self.is_similar:
            rivals = (partial(self._peaks, cell, sign, choice) for cell in self.cells for choice in self._choices(cell))
            require_unbeaten(self.work, claim, rivals, sign, partial(self._searched, sign))

    def _line(self, cell: Cell) -> InfluenceLine:
        return silent_line(self.work, self.effect(cell, self.z.symbol))

    def _choices(self, cell: Cell) -> Iterator[tuple[int, ...]]:
        """One family of positions for each load."""
        with probing({self.z.key: float(cell.start + cell.end) / 2}):
            line = self._line(cell)
            return product(*(range(len(families(line, load, 1))) for load in moving_loads(self.work)))

    def _peaks(self, cell: Cell, sign: int, choice: tuple[int, ...]) -> Iterator[Exact]:
        """The values at which these positions could be worst, as the section moves along the cell."""
        z = self.z.symbol

        def formulas() -> list[Exact]:
            line, loads = self._line(cell), moving_loads(self.work)
            options = [list(families(line, load, sign)[n]()) for load, n in zip(loads, choice, strict=True)]
            return list(dict.fromkeys(total(parts) + cell.fixed * self.flip for parts in product(*options)))

        for start, end, found in swept(formulas, z, cell.start, cell.end):
            for formula in found:
                yield from values_on(formula, z, start, end, sign)

    @cached_property
    def is_similar(self) -> bool:
        """Whether the whole envelope only changes scale with the symbols, so that one size stands for all."""
        loads, route = moving_loads(self.work), influence_of(self.work).route
        span, z = route.end - route.start, self.z.symbol
        lengths = [*(x - route.start for x in route.stations.values()), *(c.end - c.start for c in self.cells)]
        forces = [force for load in loads for force in forces_of(load, span)]
        if not (
            are_alike([*lengths, *(size for load in loads for size in lengths_of(load, route.start))])
            and are_alike(forces)
        ):
            return False
        effects = []
        for cell in self.cells:
            at = cell.start + span * SHARE
            effects.append(cell.fixed.at(z, at))
            effects += [term.at(z, at) * forces[0] for term in cell.surface.scaled(route.start, span)]
        return are_alike(effects)


@recorded
def along_of(work: Work, quantity: Quantity) -> Along:
    return Along(work, quantity)
