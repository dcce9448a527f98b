"""The unit load's travel across one structure: the stretches that it stands on, and the lines found so far."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from stepsolve.algebra import ZERO, Exact, Piece
from stepsolve.mechanics.loading import in_order
from stepsolve.mechanics.rolling.route import Route
from stepsolve.methods.moving_loads.influence.forms import in_factors, written
from stepsolve.methods.moving_loads.influence.lines import Formula, InfluenceLine, between, fresh
from stepsolve.methods.moving_loads.influence.parts import Part, Stretch
from stepsolve.model.structure import Structure
from stepsolve.steps.prose import Wording, say
from stepsolve.steps.terms import Known, Name, Num, Term
from stepsolve.working.work import Work

# The unit load is less trouble in an equation than one more line that must first be found.
_LOAD_TERM = 0.9

System = tuple[Part, ...]
"""As many equations as there are lines to find. Nearly always there is just one."""


@dataclass(frozen=True)
class Case:
    stretch: Stretch
    system: System
    loaded: tuple[bool, ...]
    """Whether the load is on each part."""


class Travel:
    """With `stop`, the load stands at that one point, and each line is a single ordinate."""

    def __init__(self, work: Work, structure: Structure, route: Route, stop: Stretch | None = None) -> None:
        self.work, self.structure, self.route, self.stop = work, structure, route, stop
        self.x = work.variable()
        self.found: dict[Hashable, InfluenceLine] = {}
        self.drawn: set[tuple[Hashable, bool]] = set()
        """The parts that have a figure, and whether the load is on it."""
        self.in_hand: Hashable = None
        """The part whose equations have just been written, with no words since."""

    @property
    def reach(self) -> tuple[Exact, Exact]:
        return (self.stop.start, self.stop.end) if self.stop else (self.route.start, self.route.end)

    def begin(self, heading: Wording) -> bool:
        """Open a step, unless it is the one that is open. A single ordinate is worked under the caller's heading."""
        if self.stop or self.work.heading == say("{}", heading):
            return False
        self.work.begin(heading)
        self.in_hand = None
        if self.work.is_new(self.work, Travel):
            self._introduce()
        return True

    def _introduce(self) -> None:
        first = next(iter(self.route.stations))
        is_level = len({self.structure.joints[joint].y for joint in self.route.stations}) == 1
        distance = say("a {}distance {} from {}", "" if is_level else "horizontal ", self.x, first)
        where = say("the coordinate {}", self.x) if self.route.start else distance
        self.work.say("Place a unit downward load at {}.", where)

    def stretches(self, cuts: Sequence[Exact] = ()) -> list[Stretch]:
        if self.stop:
            return [self.stop]
        return [
            Stretch(start, end, span)
            for span in self.route.spans
            for inside in [[x for x in cuts if span.member and span.start < x < span.end]]
            for start, end in pairwise([span.start, *in_order(set(inside)), span.end])
        ]

    def cases(self, systems: Sequence[System]) -> list[Case]:
        """The simplest system for each stretch. A panel whose two floor beams need different ones is left out."""

        def case(stretch: Stretch) -> Case:
            options = [Case(stretch, system, tuple(part.carries(stretch) for part in system)) for system in systems]
            return min(options, key=self._cost)

        if self.stop or not self.route.has_floor_beams:
            stubs = [part.stub for system in systems for part in system if part.stub]
            return [case(s) for s in self.stretches([x for member, x, _ in stubs if self.route.carries(member)])]
        spans, found = self.route.spans, list[Case]()
        beams = [*(Stretch(s.start, s.start, s) for s in spans), Stretch(spans[-1].end, spans[-1].end, spans[-1])]
        for _, alike in groupby(map(case, beams), key=lambda point: (point.system, point.loaded)):
            run = list(alike)
            found += [replace(c, stretch=replace(c.stretch, end=c.stretch.span.end)) for c in run[:-1]] or run
        return found

    def _cost(self, case: Case) -> float:
        keys = (key for part in case.system for key in part.keys)
        return sum(key not in self.found or not self.found[key].is_zero for key in keys) + _LOAD_TERM * sum(case.loaded)

    def value(self, line: InfluenceLine, stretch: Stretch) -> Term | None:
        """The line's formula on a stretch, or None where it is zero."""
        known = line.known(stretch.start, stretch.side or 1)
        if stretch.is_point and self.x.key in known.value.symbols:
            ordinate = known.value.at(self.x.symbol, stretch.start)
            return Num(ordinate) if ordinate else None
        return known if known.value else None

    def form(self, piece: Piece) -> Term:
        if self.x.key in piece.formula.symbols:
            return written(piece, self.x)
        return in_factors(piece.formula, self.work.variables)

    def computed(self, symbol: Name, start: Exact, end: Exact, terms: Term, jumps: Sequence[Exact] = ()) -> Formula:
        reach = None if self.stop else between(self.x, start, end, jumps)
        known = self.work.compute(
            fresh(self.work, symbol), terms, principle=reach, form=self.form(Piece(start, end, terms.evaluate()))
        )
        return Formula(start, end, known)

    def combine(
        self, symbol: Name, lines: Sequence[InfluenceLine], build: Callable[[Sequence[Term]], Term]
    ) -> InfluenceLine:
        """A line that `build` makes out of others: in their names, and then on each stretch where one changes."""
        self.work.formula(symbol, build([line.symbol for line in lines]))
        edges = in_order({edge for line in lines for formula in line.formulas for edge in (formula.start, formula.end)})
        jumps = [x for x in edges if any(line.jumps_at(x) for line in lines)]
        formulas = []
        for start, end in [self.reach] if self.stop else pairwise(edges):
            terms = build([known if (known := line.known(start, 1)).value else Num(ZERO) for line in lines])
            formulas.append(self.computed(symbol, start, end, terms, jumps))
        return InfluenceLine(symbol, self.x, tuple(formulas))

    def given(self, symbol: Name, pieces: Sequence[tuple[Exact, Exact, Term]]) -> InfluenceLine:
        """A line whose formulas are these."""
        return InfluenceLine(symbol, self.x, tuple(self.computed(symbol, *piece) for piece in pieces))

    def zero(self, symbol: Name) -> InfluenceLine:
        return InfluenceLine(symbol, self.x, (Formula(*self.reach, Known(symbol, ZERO)),))
