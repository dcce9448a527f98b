"""Influence lines by equilibrium: each effect is taken to the free bodies that give it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from stepsolve.algebra import ONE, Exact
from stepsolve.mechanics.rolling.influence import Effect, is_section, restraint_shares
from stepsolve.methods.moving_loads.influence.bars import Bars
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.naming import noun, symbol_of
from stepsolve.methods.moving_loads.influence.parts import Stretch
from stepsolve.methods.moving_loads.influence.sections import section_cases, section_line
from stepsolve.methods.moving_loads.influence.supports import Supports
from stepsolve.methods.moving_loads.influence.travel import Travel
from stepsolve.model.requests import PIN_FORCES
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Sum, Term
from stepsolve.working.equilibrium.assembly import Unknown
from stepsolve.working.formulas import times
from stepsolve.working.work import Work


def heading_of(work: Work, effect: Effect) -> Text:
    return say("Influence line for the {}", noun(work.problem, effect))


class ByEquilibrium:
    """With `stop`, the unit load stands at that one point."""

    def __init__(self, work: Work, stop: Stretch | None = None) -> None:
        self.work = work
        self.travel = Travel(work, work.structure, influence_of(work).route, stop)
        self.supports = Supports(self.travel)

    def prepare(self, effect: Effect) -> None:
        """Work the reactions and pin forces that a line will need, so that those of several lines come together."""
        if is_section(effect):
            section_cases(self.supports, effect)
        elif not effect.bar:
            self.supports.find(unknown for unknown, _ in self._shares(effect))
        elif len(upward := [u for r, u in self.supports.assembly.reactions.items() if r.direction.y]) == 2:
            self.supports.find(upward)

    def line(self, effect: Effect) -> InfluenceLine:
        """The step that is open afterwards is the line's own."""
        heading = heading_of(self.work, effect)
        if is_section(effect):
            return section_line(self.supports, effect, heading)
        return self._bar(effect, heading) if effect.bar else self._sum(effect, heading, self._shares(effect))

    def _shares(self, effect: Effect) -> list[tuple[Unknown, Exact]]:
        """A reaction or pin force as a sum of the unknowns of statics."""
        assembly = self.supports.assembly
        if effect.kind not in PIN_FORCES:
            restraints = restraint_shares(self.travel.structure, effect).items()
            return [(assembly.reactions[r], share) for r, share in restraints if r in assembly.reactions]
        pieces = dict.fromkeys(assembly.piece_of[member] for member in effect.members)
        acts = [act for piece in pieces for act in assembly.acts_on_piece(piece) if act.joint == effect.joint]
        return [(a.unknown, share) for a in acts if a.direction and (share := a.direction.along(effect.kind[1]))]

    def _bar(self, effect: Effect, heading: Text) -> InfluenceLine:
        bar = effect.bar
        assert bar is not None
        if self.work.structure.is_truss:
            self.bars.find(bar, heading)
        share = 1 / bar.properties.A if effect.kind == "stress" else ONE
        return self._sum(effect, heading, [(self.supports.assembly.links[bar], share)])

    @cached_property
    def bars(self) -> Bars:
        return Bars(self.supports)

    def _sum(self, effect: Effect, heading: Text, shares: Sequence[tuple[Unknown, Exact]]) -> InfluenceLine:
        work, travel, symbol = self.work, self.travel, symbol_of(self.work, effect)
        lines = [self.supports.line(unknown) for unknown, _ in shares]
        factors = [share * self.supports.key(unknown)[1] for unknown, share in shares]
        is_new = travel.begin(heading)
        if all(line.is_zero for line in lines):
            work.say("" if effect.bar else "No vertical load gives this force.")
            return travel.zero(symbol)
        if factors == [ONE]:
            work.say(say("The equations for {} above give these ordinates.", lines[0].symbol) if is_new else "")
            return lines[0]

        def build(terms: Sequence[Term]) -> Term:
            signs = [factor.likely_sign() for factor in factors]
            return Sum(tuple((n, times(factor * n, own)) for n, factor, own in zip(signs, factors, terms, strict=True)))

        return travel.combine(symbol, lines, build)

    def check(self) -> None:
        self.supports.check()
