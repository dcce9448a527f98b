"""A suspension bridge under any loading, exactly and with no working shown."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from stepsolve.algebra import ZERO, Exact, sqrt
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.response import Response, Solver
from stepsolve.model.cables import Suspension
from stepsolve.model.loads import Distributed, Load
from stepsolve.model.structure import UP, Structure


@dataclass(frozen=True)
class BridgeResponse:
    """All of it is linear in the loads: the dead load is left out."""

    hanger_load: Exact
    pull: Exact
    """The cable's H."""
    girder: Response
    """Under the loads and the hangers' pull. `girder.along(run, "M", x)` is its moment."""


class Bridge:
    def __init__(self, structure: Structure, suspension: Suspension) -> None:
        self.structure, self.suspension = structure, suspension
        self.start = structure.joints[structure.line[0]].x
        self.span = structure.joints[structure.line[-1]].x - self.start
        self.hinge = next(filter(structure.is_hinged, structure.line), None)
        self.simple_beam = replace(structure, hinges=())
        self._solver = Solver(Equilibrium(self.simple_beam, flat=True))

    def response(self, loads: Iterable[Load]) -> BridgeResponse:
        loads = tuple(loads)
        hanger_load = self._hanger_load(self._solver.response(loads))
        girder = self._solver.response((*loads, *self.hangers(hanger_load)))
        return BridgeResponse(hanger_load, self.pull(hanger_load), girder)

    def _hanger_load(self, beam: Response) -> Exact:
        structure, line = self.structure, self.structure.line
        if self.hinge is None:
            return (beam.reaction(line[0]).y + beam.reaction(line[-1]).y) / self.span
        before = structure.between(line[line.index(self.hinge) - 1], self.hinge)
        assert before is not None
        point = structure.joints[self.hinge]
        reach = point.x - self.start
        return beam.on_end(before, self.hinge).about(point) * 2 / (reach * (self.span - reach))

    def hangers(self, hanger_load: Exact) -> list[Load]:
        """Their pull on the girder."""
        return [Distributed(member, ZERO, member.length, hanger_load, UP) for member in self.structure.members]

    def pull(self, intensity: Exact) -> Exact:
        """H for a uniform load on the cable, such as the hanger load, the dead load, or their sum."""
        return intensity * self.span**2 / (self.suspension.sag * 8)

    @property
    def dead_pull(self) -> Exact:
        return self.pull(self.suspension.dead)

    def secant(self, x: Exact | None = None) -> Exact:
        """T/H at x. Without x, at the towers, where it is greatest."""
        reach = self.span if x is None else self.span - (x - self.start) * 2
        return sqrt(1 + (self.suspension.sag * 4 * reach / self.span**2) ** 2)
