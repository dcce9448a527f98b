"""Writes the equilibrium of a part for each stretch that the unit load can stand on."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from stepsolve.algebra import ONE, ZERO, Exact
from stepsolve.mechanics.loading import in_order
from stepsolve.mechanics.rolling.route import Route
from stepsolve.methods.bodies.actions import Action, Probe, probed
from stepsolve.methods.bodies.free_body import force_principle
from stepsolve.methods.formulas import offset
from stepsolve.methods.influence.lines import Formula, InfluenceLine, between, fresh, written
from stepsolve.methods.influence.parts import Part, Stretch
from stepsolve.methods.sketches.bodies import body_elements, lever_dimensions
from stepsolve.methods.sketches.dimensions import chain
from stepsolve.methods.work import Work
from stepsolve.model.structure import DOWN, Structure
from stepsolve.model.units import NUMBER
from stepsolve.steps.figures import Arrow, Figure
from stepsolve.steps.prose import Text, Wording, listed, say
from stepsolve.steps.terms import Known, Name, Num, Sum, Term, row

# A part is worth one more force in its equation if that keeps the load off it.
_LOAD_TERM = 1.5

System = tuple[Part, ...]
"""As many equations as there are lines to find. Nearly always there is one."""


@dataclass(frozen=True)
class Case:
    stretch: Stretch
    system: System
    loaded: tuple[bool, ...]


class Travel:
    """The lines found so far. With `stop`, the load stands at that one point and each line is a single ordinate."""

    def __init__(self, work: Work, structure: Structure, route: Route, stop: Stretch | None = None) -> None:
        self.work, self.structure, self.route, self.stop = work, structure, route, stop
        self.x = work.variable()
        self.found: dict[Hashable, InfluenceLine] = {}
        self._drawn: set[Hashable] = set()
        self._heading: Wording = ""

    def begin(self, heading: Wording) -> None:
        """Open a step, unless it is the one that is open. A single ordinate is worked under the caller's heading."""
        if self.stop is None and heading != self._heading:
            self._heading = heading
            self.work.begin(heading)
            self.work.once("unit load", self._introduce)

    def _introduce(self) -> None:
        first = next(iter(self.route.stations))
        where = (
            say("a distance {} from {}", self.x, first) if not self.route.start else say("the coordinate {}", self.x)
        )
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
            return min(options, key=lambda c: sum(map(self._effort, c.system)) + _LOAD_TERM * sum(c.loaded))

        if self.stop or not self.route.has_floor_beams:
            stubs = [part.stub for system in systems for part in system if part.stub]
            return [case(s) for s in self.stretches([x for member, x, _ in stubs if self.route.carries(member)])]
        spans = self.route.spans
        points = [case(Stretch(s.start, s.start, s)) for s in spans] + [case(Stretch(*[spans[-1].end] * 2, spans[-1]))]
        found: list[Case] = []
        for _, alike in groupby(points, key=lambda point: (point.system, point.loaded)):
            run = list(alike)
            found += [replace(c, stretch=replace(c.stretch, end=c.stretch.span.end)) for c in run[:-1]] or run
        return found

    def _effort(self, part: Part) -> int:
        return sum(key not in self.found or not self.found[key].is_zero for key in part.keys)

    def derive(self, sought: dict[Hashable, Name], cases: Sequence[Case], jumps: Sequence[Exact] = ()) -> None:
        """Write the equations of these cases. The other lines in them have been found."""
        cases, results = self._joined(sought, cases), dict[Case, list[Known]]()
        systems = list(dict.fromkeys(case.system for case in cases))
        for system in systems:
            own = [case for case in cases if case.system == system]
            self._take(system, own, self._ranges(own, jumps) if len(systems) > 1 else ())
            live = [case for case in own if any(case.loaded) or any(self._sizes(sought, case).values())]
            is_one = len(own) == 1 or (len(live) == 1 and len(systems) == 1 and self.stop is not None)
            for _, alike in groupby(sorted(live, key=lambda case: not any(case.loaded)), key=lambda case: case.loaded):
                results |= self._solve(sought, list(alike), jumps, is_one)
            if dead := [case for case in own if case not in live]:
                zeros = self._nothing(sought, system, () if len(dead) == len(own) else self._ranges(dead, jumps))
                results |= dict.fromkeys(dead, zeros)
        for index, (key, symbol) in enumerate(sought.items()):
            formulas = [Formula(case.stretch.start, case.stretch.end, results[case][index]) for case in cases]
            self.found[key] = InfluenceLine(symbol, self.x, self._across_panels(symbol, formulas))

    def _sizes(self, sought: dict[Hashable, Name], case: Case) -> dict[Hashable, Term | None]:
        """The formula of each other line in the equations, or None where it is zero."""
        keys = (key for part in case.system for key in part.keys if key not in sought)
        return {key: self.value(self.found[key], case.stretch) for key in keys}

    def value(self, line: InfluenceLine, stretch: Stretch) -> Term | None:
        known = line.known(stretch.start, stretch.side or 1)
        if stretch.is_point and self.x.key in known.value.symbols:
            ordinate = known.value.at(self.x.symbol, stretch.start)
            return Num(ordinate) if ordinate else None
        return known if known.value else None

    def _joined(self, sought: dict[Hashable, Name], cases: Sequence[Case]) -> list[Case]:
        """Neighbours that have the very same equation are one case."""
        found: list[Case] = []
        for case in cases:
            last = found[-1] if found else None
            if last and (last.system, last.loaded, last.stretch.end) == (case.system, case.loaded, case.stretch.start):
                before, after = (
                    [size and size.evaluate() for size in self._sizes(sought, c).values()] for c in (last, case)
                )
                if before == after:
                    found[-1] = replace(last, stretch=replace(last.stretch, end=case.stretch.end))
                    continue
            found.append(case)
        return found

    def _ranges(self, cases: Sequence[Case], jumps: Sequence[Exact]) -> Text:
        reaches: list[tuple[Exact, Exact]] = []
        for stretch in (case.stretch for case in cases):
            start = reaches.pop()[0] if reaches and reaches[-1][1] == stretch.start else stretch.start
            reaches.append((start, stretch.end))
        places = [self.route.joint_at(start) if start == end else None for start, end in reaches]
        if all(places):
            return say("With the load at {}", listed([place or "" for place in places], "or"))
        return say("For {}", listed([between(self.x, start, end, jumps) for start, end in reaches]))

    def _take(self, system: System, cases: Sequence[Case], when: Text) -> None:
        for index, part in enumerate(system):
            loaded = [case.stretch for case in cases if case.loaded[index]]
            is_new = (part.identity, True) not in self._drawn and (part.identity, bool(loaded)) not in self._drawn
            if when:
                self.work.say("{}, take {}{}.", when, part.name, "" if loaded else ", which the load is not on")
            else:
                self.work.say("Take {}{}.", part.name, "" if is_new else " again")
            if is_new:
                self._drawn.add((part.identity, bool(loaded)))
                longest = max(loaded, key=lambda stretch: float(stretch.end - stretch.start), default=None)
                self.work.draw(lambda: self._figure(part, longest))  # noqa: B023

    def _unit_load(self, stretch: Stretch) -> tuple[Action, Probe]:
        span = stretch.span
        x = stretch.start if stretch.is_point else self.x.symbol
        inside = stretch.start + (min(stretch.end, span.end) - stretch.start) * 3 / 5
        action = Action(self.route.point(span, x), Num(ONE), DOWN, label=(Num(ONE),))
        return action, {} if stretch.is_point else {self.x.key: inside}

    def _figure(self, part: Part, loaded: Stretch | None) -> Figure:
        load, probe = self._unit_load(loaded) if loaded else (None, {})
        shown = [(key, action) for key, action in part.forces if key not in self.found or not self.found[key].is_zero]
        loads = [load] if load else []
        elements = [*body_elements(self.structure, part.body(loads, probe), NUMBER), *part.marks]
        for key, action in shown:
            arrows = action.elements({})
            elements += [
                replace(a, at=part.moved[key]) if key in part.moved and isinstance(a, Arrow) else a for a in arrows
            ]
        if part.centre:
            levered = [action for key, action in shown if key in part.keys]
            elements += lever_dimensions(part.body([*levered, *loads], probe), [part.centre[1]])
        elif load and probe and not part.moved:
            elements += chain([*(action.point for _, action in shown), load.point], "below", probe)
        is_whole = len(part.joints) == len(self.structure.joints) and not part.stub
        return Figure.of(elements, size=0.85 if is_whole or part.moved else 0.62 if part.portions else 0.4)

    def _equation(self, case: Case, index: int, sizes: dict[Hashable, Term]) -> Sum:
        part = case.system[index]
        actions = part.actions(sizes)
        if not case.loaded[index]:
            return part.equation(actions, {})
        load, probe = self._unit_load(case.stretch)
        before = sum(action.point.xy[0] < probed(load.point, probe)[0] for action in actions)
        return part.equation([*actions[:before], load, *actions[before:]], probe)

    def _solve(
        self, sought: dict[Hashable, Name], cases: Sequence[Case], jumps: Sequence[Exact], is_one: bool
    ) -> dict[Case, list[Known]]:
        work, first, results = self.work, cases[0], {}
        is_general = self.stop is None and len(sought) == 1 and (not is_one or any(self._sizes(sought, first).values()))
        if is_general and (len(cases) > 1 or any(self._sizes(sought, first).values())):
            used = {key for case in cases for key, size in self._sizes(sought, case).items() if size}
            names: dict[Hashable, Term] = {key: self.found[key].symbol for key in used} | sought
            widest = max(cases, key=lambda case: not case.stretch.is_point)
            work.formula(self._equation(widest, 0, names), 0, principle=first.system[0].principle)
        else:
            is_general = False
        for case in cases:
            unknowns = {key: fresh(work, symbol) for key, symbol in sought.items()}
            sizes: dict[Hashable, Term] = {k: v for k, v in self._sizes(sought, case).items() if v} | unknowns
            if not is_general and not is_one:
                work.say("{}:", self._ranges([case], jumps))
            if len(sought) == 1:
                reach = between(self.x, case.stretch.start, case.stretch.end, jumps)
                lhs, principle = self._equation(case, 0, sizes), reach if is_general else case.system[0].principle
                results[case] = [work.solve(*unknowns.values(), lhs, principle=principle, form=self.form)]
            else:
                stated = [
                    work.state(self._equation(case, index, sizes), principle=part.principle)
                    for index, part in enumerate(case.system)
                ]
                results[case] = work.solve_together(stated, list(unknowns.values()))
        return results

    def form(self, value: Exact) -> Term | None:
        return written(value, self.x) if self.x.key in value.symbols else None

    def _nothing(self, sought: dict[Hashable, Name], system: System, when: Text) -> list[Known]:
        if not when and len(sought) == 1:
            ((key, symbol),) = sought.items()
            name = fresh(self.work, symbol)
            return [
                self.work.solve(
                    name, system[0].equation(system[0].actions({key: name}), {}), principle=system[0].principle
                )
            ]
        zeros = listed([row(symbol, "=", 0) for symbol in sought.values()])
        self.work.say("{}, no other force is in the equation{}, so {}.", when or "Here", "s" * (len(sought) > 1), zeros)
        return [Known(symbol, ZERO) for symbol in sought.values()]

    def _across_panels(self, symbol: Name, formulas: Sequence[Formula]) -> tuple[Formula, ...]:
        """Fill each panel that no equation covers with the straight line between its floor beams."""
        if self.stop:
            return tuple(formulas)
        filled, x, is_said = [formulas[0]], self.x.symbol, False
        for before, after in pairwise(formulas):
            start, end = before.end, after.start
            first, last = before.known.value.at(x, start), after.known.value.at(x, end)
            if start != end and (first or last):
                if not is_said:
                    self.work.say("Between floor beams the load is shared by the lever rule, so the line is straight.")
                shares = ((first, offset(self.x, end, True)), (last, offset(self.x, start)))
                parts = [(size.likely_sign(), size, arm / Num(end - start)) for size, arm in shares if size]
                terms = Sum(tuple((n, share if size == n else Num(size * n) * share) for n, size, share in parts))
                filled.append(self._computed(symbol, start, end, terms))
                is_said = True
            elif start != end:
                filled.append(Formula(start, end, Known(symbol, ZERO)))
            filled.append(after)
        return tuple(formula for formula in filled if formula.start != formula.end)

    def _computed(self, symbol: Name, start: Exact, end: Exact, terms: Term, jumps: Sequence[Exact] = ()) -> Formula:
        reach = None if self.stop else between(self.x, start, end, jumps)
        known = self.work.compute(fresh(self.work, symbol), terms, principle=reach, form=self.form(terms.evaluate()))
        return Formula(start, end, known)

    def combine(
        self, symbol: Name, lines: Sequence[InfluenceLine], build: Callable[[Sequence[Term]], Term]
    ) -> InfluenceLine:
        """A line that `build` makes out of others, worked on each stretch where one of them changes."""
        edges = in_order({edge for line in lines for formula in line.formulas for edge in (formula.start, formula.end)})
        jumps = [x for x in edges if any(line.jumps_at(x) for line in lines)]
        formulas = []
        for start, end in [(self.stop.start, self.stop.end)] if self.stop else pairwise(edges):
            knowns = [line.known(start, 1) for line in lines]
            terms = build([known if known.value else Num(ZERO) for known in knowns])
            formulas.append(self._computed(symbol, start, end, terms, jumps))
        return InfluenceLine(symbol, self.x, tuple(formulas))

    def given(self, symbol: Name, pieces: Sequence[tuple[Exact, Exact, Term]]) -> InfluenceLine:
        """A line whose formulas are these."""
        return InfluenceLine(symbol, self.x, tuple(self._computed(symbol, *piece) for piece in pieces))

    def zero(self, symbol: Name) -> InfluenceLine:
        start, end = (self.stop.start, self.stop.end) if self.stop else (self.route.start, self.route.end)
        return InfluenceLine(symbol, self.x, (Formula(start, end, Known(symbol, ZERO)),))

    def check_sum(self, lines: Sequence[tuple[InfluenceLine, Exact]]) -> None:
        """The upward reactions, each with its vertical share, must carry the unit load."""
        stretch = max(self.stretches(), key=lambda s: sum(self.value(line, s) is not None for line, _ in lines))
        sizes = [(self.value(line, stretch), share) for line, share in lines]
        terms = [(1, size if share == 1 else Num(share) * size) for size, share in sizes if size]
        where = "" if self.stop else say(" for {}", between(self.x, stretch.start, stretch.end))
        self.work.begin("Check", "The reactions must add up to the unit load{}.", where)
        self.work.check(Sum((*terms, (-1, Num(ONE)))), principle=force_principle(-DOWN))
