"""Writes the equilibrium of a part for each stretch that the unit load can stand on."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from stepsolve.algebra import ONE, ZERO, Exact, Piece
from stepsolve.methods.moving_loads.influence.forms import in_factors
from stepsolve.methods.moving_loads.influence.lines import Formula, InfluenceLine, between, fresh
from stepsolve.methods.moving_loads.influence.parts import Part, Stretch
from stepsolve.methods.moving_loads.influence.travel import Case, System, Travel
from stepsolve.model.structure import DOWN, Restraint
from stepsolve.model.units import NUMBER
from stepsolve.steps.figures import Arrow, Figure
from stepsolve.steps.prose import Text, listed, say
from stepsolve.steps.terms import Known, Name, Num, Product, Stated, Sum, Term, row
from stepsolve.working.bodies.actions import Action, Probe, probed
from stepsolve.working.formulas import offset, times
from stepsolve.working.sketches.bodies import body_elements, lever_dimensions
from stepsolve.working.sketches.dimensions import chain


def derive(travel: Travel, sought: Mapping[Hashable, Name], cases: Sequence[Case], jumps: Sequence[Exact] = ()) -> None:
    """Add the lines sought to `travel.found`. The other lines in the equations of these cases are there already."""
    _Balancing(travel, sought, jumps).write(cases)


def check(travel: Travel, part: Part, why: str) -> None:
    """Put the lines found into an equation that did not give them, on the stretch where most of them act."""
    _Balancing(travel, {}, ()).check(part, why)


@dataclass(frozen=True)
class _Balancing:
    travel: Travel
    sought: Mapping[Hashable, Name]
    jumps: Sequence[Exact]

    def write(self, cases: Sequence[Case]) -> None:
        travel, cases, results = self.travel, self._joined(cases), dict[Case, list[Known]]()
        systems = list(dict.fromkeys(case.system for case in cases))
        for system in systems:
            own = [case for case in cases if case.system == system]
            live = [case for case in own if any(case.loaded) or self._sizes(case)]
            if not live and not travel.stop and len(self.sought) == 1 and all(map(self._is_over_a_support, own)):
                zero = Known(fresh(travel.work, next(iter(self.sought.values()))), ZERO)
                travel.work.say(
                    "{}, it goes straight into the support, so {}.", self._ranges(own), Stated(zero), results=[zero]
                )
                results |= {case: [zero] for case in own}
                continue
            if travel.stop and not live and len(self.sought) == 1 and not system[0].stub:
                travel.work.say("The load is not on {}.", system[0].name or "it")
            else:
                self._take(system, own, self._ranges(own) if len(systems) > 1 else ())
            is_repeated = len(live) > 1 or (live and self._sizes(live[0]))
            if is_repeated and len(self.sought) == 1 and not travel.stop:
                results |= self._in_general(own)
                continue
            results |= self._one_by_one(live, is_all=len(own) == 1)
            dead = [case for case in own if case not in live]
            if not live and len(self.sought) == 1:
                results |= dict.fromkeys(dead, self._one_by_one(dead[:1], is_all=True)[dead[0]])
            elif dead:
                results |= dict.fromkeys(dead, self._nothing(self._ranges(dead) if live else ()))
        for index, (key, symbol) in enumerate(self.sought.items()):
            formulas = [Formula(case.stretch.start, case.stretch.end, results[case][index]) for case in cases]
            filled = tuple(formulas) if travel.stop else self._across_panels(symbol, formulas)
            travel.found[key] = InfluenceLine(symbol, travel.x, filled)

    def check(self, part: Part, why: str) -> None:
        work, case = (
            self.travel.work,
            max(self._joined(self.travel.cases([(part,)])), key=lambda own: len(self._sizes(own))),
        )
        with work.checking():
            work.begin("Check", why)
            if (part.identity, True) not in self.travel.drawn:
                self._take(case.system, [case], ())
            work.say("For {},", self._range(case.stretch))
            work.check(self._equation(case, 0, self._sizes(case)), principle=part.principle)

    def _sizes(self, case: Case) -> dict[Hashable, Term]:
        """The formula of each other line in the equations, unless it is zero."""
        keys = (key for part in case.system for key in part.keys if key not in self.sought)
        return {key: size for key in keys if (size := self.travel.value(self.travel.found[key], case.stretch))}

    def _joined(self, cases: Sequence[Case]) -> list[Case]:
        """Neighbours that have the very same equation are one case."""

        def equation(case: Case) -> object:
            return case.system, case.loaded, {key: size.evaluate() for key, size in self._sizes(case).items()}

        found = list(cases[:1])
        for case in cases[1:]:
            if found[-1].stretch.end == case.stretch.start and equation(found[-1]) == equation(case):
                found[-1] = replace(found[-1], stretch=replace(found[-1].stretch, end=case.stretch.end))
            else:
                found.append(case)
        return found

    def _is_over_a_support(self, case: Case) -> bool:
        joint = self.travel.route.joint_at(case.stretch.start) if case.stretch.is_point else None
        return Restraint(joint or "", "y") in self.travel.structure.restraints

    def _range(self, stretch: Stretch) -> Term:
        return between(self.travel.x, stretch.start, stretch.end, self.jumps)

    def _ranges(self, cases: Sequence[Case]) -> Text:
        reaches: list[Stretch] = []
        for stretch in (case.stretch for case in cases):
            is_next = bool(reaches) and reaches[-1].end == stretch.start
            reaches.append(replace(stretch, start=reaches.pop().start) if is_next else stretch)
        joints = [self.travel.route.joint_at(own.start) or "" if own.is_point else "" for own in reaches]
        if all(joints):
            return say("With the load at {}", listed(joints, "or"))
        return say("For {}", listed([self._range(own) for own in reaches]))

    def _take(self, system: System, cases: Sequence[Case], when: Text) -> None:
        work, drawn = self.travel.work, self.travel.drawn
        for index, part in enumerate(system):
            loaded = [case.stretch for case in cases if case.loaded[index]]
            is_new = drawn.isdisjoint({(part.identity, True), (part.identity, bool(loaded))})
            is_in_hand = part.identity == self.travel.in_hand and work.ends_with_equation
            if when:
                work.say("{}, take {}{}.", when, part.name, "" if loaded else ", which the load is not on")
            elif part.name and (is_new or not is_in_hand):
                work.say("Take {}{}.", part.name, "" if is_new else " again")
            self.travel.in_hand = part.identity
            if is_new:
                drawn.add((part.identity, bool(loaded)))
                longest = max(loaded, key=lambda stretch: float(stretch.end - stretch.start), default=None)
                work.draw(lambda: self._figure(part, longest))  # noqa: B023

    def _unit_load(self, stretch: Stretch) -> tuple[Action, Probe]:
        span, x = stretch.span, self.travel.x
        point = self.travel.route.point(span, stretch.start if stretch.is_point else x.symbol)
        inside = stretch.start + (min(stretch.end, span.end) - stretch.start) * 3 / 5
        return Action(point, Num(ONE), DOWN, label=(Num(ONE),)), {} if stretch.is_point else {x.key: inside}

    def _figure(self, part: Part, loaded: Stretch | None) -> Figure:
        structure, found = self.travel.structure, self.travel.found
        load, probe = self._unit_load(loaded) if loaded else (None, {})
        shown = [(key, action) for key, action in part.forces if key not in found or not found[key].is_zero]
        loads = [load] if load else []
        elements = [*body_elements(structure, part.body(loads, probe), NUMBER), *part.marks]
        for key, action in shown:
            for arrow in action.elements({}):
                if key in part.moved and isinstance(arrow, Arrow):
                    arrow = replace(arrow, at=part.moved[key][0], limit=part.moved[key][1])
                elements.append(arrow)
        if part.centre:
            levered = [action for key, action in shown if key in part.keys]
            elements += lever_dimensions(part.body([*levered, *loads], probe), [part.centre[1]])
        elif load and probe and not part.moved:
            elements += chain([*(action.point for _, action in shown), load.point], "below", probe)
        return Figure.of(elements, size=self._size(part))

    def _size(self, part: Part) -> float:
        """The share of a full figure. A part is drawn only a little larger than it is in the whole."""
        joints = self.travel.structure.joints
        if not part.portions:
            return 0.4
        own, whole = ([float(joints[joint].x) for joint in names] for names in (part.joints, joints))
        own += [at[0] for at, _ in part.moved.values()]
        own += [float(x) for x in (part.stub and part.stub[1], part.centre and part.centre[1].x) if x is not None]
        share = (max(own) - min(own)) / (max(whole) - min(whole))
        return min(1.0, 0.3 + 0.65 * share) if part.moved else min(0.85, max(0.45, 0.3 + 0.6 * share))

    def _equation(self, case: Case, index: int, sizes: Mapping[Hashable, Term]) -> Sum:
        part = case.system[index]
        actions = part.actions(sizes)
        probe: Probe = {}
        if case.loaded[index]:
            load, probe = self._unit_load(case.stretch)
            actions.insert(sum(action.point.xy[0] < probed(load.point, probe)[0] for action in actions), load)
        return Sum(tuple((sign, self._tidied(term)) for sign, term in part.equation(actions, probe).terms))

    def _tidied(self, term: Term) -> Term:
        """The height of an arch at a general section is an arm, and keeps the shape that it was found in."""
        if isinstance(term, Product):
            return Product(tuple(map(self._tidied, term.factors)))
        return (
            in_factors(term.value, self.travel.work.variables)
            if isinstance(term, Num) and len(term.value.terms) > 1
            else term
        )

    def _one_by_one(self, cases: Sequence[Case], is_all: bool) -> dict[Case, list[Known]]:
        """`is_all` if the one case's range has been said, or is the whole deck."""
        work, results = self.travel.work, {}
        for case in cases:
            work.say("" if is_all else say("{},", self._ranges([case])))
            if len(case.system) == 1:
                results[case] = [self._solve(case, case.system[0].principle)]
                continue
            unknowns = {key: fresh(work, symbol) for key, symbol in self.sought.items()}
            lines = [
                work.state(self._equation(case, index, self._sizes(case) | unknowns), principle=part.principle)
                for index, part in enumerate(case.system)
            ]
            results[case] = work.solve_together(lines, list(unknowns.values()))
        return results

    def _solve(self, case: Case, principle: Term) -> Known:
        work, ((key, symbol),) = self.travel.work, self.sought.items()
        name = fresh(work, symbol)
        lhs = self._equation(case, 0, self._sizes(case) | {key: name})
        return work.solve(
            name,
            lhs,
            principle=principle,
            form=lambda value: self.travel.form(Piece(case.stretch.start, case.stretch.end, value)),
        )

    def _in_general(self, cases: Sequence[Case]) -> dict[Case, list[Known]]:
        """The one equation that serves on every stretch, in names, and then with each stretch's formulas."""
        work, (part,) = self.travel.work, cases[0].system
        self.travel.in_hand = None
        names = {key: self.travel.found[key].symbol for case in cases for key in self._sizes(case)}
        fullest = max(cases, key=lambda case: (case.loaded, not case.stretch.is_point))
        if len({case.loaded for case in cases}) > 1:
            rule = "The unit load is in a part’s equation only while it stands on that part."
            work.say_once(rule)
        work.formula(self._equation(fullest, 0, {**names, **self.sought}), 0, principle=part.principle)
        return {case: [self._solve(case, self._range(case.stretch))] for case in cases}

    def _nothing(self, when: Text) -> list[Known]:
        work, sought = self.travel.work, self.sought
        zeros = listed([row(symbol, "=", 0) for symbol in sought.values()])
        work.say("{}, no other term is left in the equations, so {}.", when or "Here", zeros)
        return [Known(symbol, ZERO) for symbol in sought.values()]

    def _across_panels(self, symbol: Name, formulas: Sequence[Formula]) -> tuple[Formula, ...]:
        """Fill each panel that no equation covers with the straight line between its floor beams."""
        travel, filled, x = self.travel, [formulas[0]], self.travel.x
        reason = "Between floor beams the load is shared by the lever rule, so the line is straight."
        for before, after in pairwise(formulas):
            start, end = before.end, after.start
            first, last = before.known.value.at(x.symbol, start), after.known.value.at(x.symbol, end)
            if start != end and (first or last):
                travel.work.say(reason)
                arms = ((first, offset(x, end, True)), (last, offset(x, start)))
                shares = [(size.likely_sign(), size, arm / Num(end - start)) for size, arm in arms if size]
                terms = Sum(tuple((sign, times(size * sign, share)) for sign, size, share in shares))
                filled, reason = [*filled, travel.computed(symbol, start, end, terms)], ""
            elif start != end:
                filled.append(Formula(start, end, Known(symbol, ZERO)))
            filled.append(after)
        return tuple(formula for formula in filled if formula.start != formula.end)
