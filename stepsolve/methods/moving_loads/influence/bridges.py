"""The influence lines of a suspension bridge: those of a simple beam, less what the hangers take."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

from stepsolve.algebra import ONE, Exact
from stepsolve.errors import ProblemError
from stepsolve.mechanics.rolling.influence import Effect, is_section, section_of
from stepsolve.mechanics.suspension import Bridge
from stepsolve.methods.moving_loads.influence.effects import influence_of, unsided
from stepsolve.methods.moving_loads.influence.equilibrium import heading_of
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.naming import symbol_of
from stepsolve.methods.moving_loads.influence.parts import Stretch
from stepsolve.methods.moving_loads.influence.sections import section_line
from stepsolve.methods.moving_loads.influence.supports import Supports
from stepsolve.methods.moving_loads.influence.travel import Travel
from stepsolve.model.places import Run
from stepsolve.model.requests import Quantity
from stepsolve.steps.terms import Glyph, Group, Num, Sum, Term
from stepsolve.working.work import Work

Build = Callable[[Sequence[Term]], Term]
_HANGER_LOAD = Quantity("hanger load")


class OnABridge:
    def __init__(self, work: Work, bridge: Bridge, stop: Stretch | None = None) -> None:
        self.work, self.bridge = work, bridge
        self.travel = Travel(work, bridge.simple_beam, influence_of(work).route, stop)
        self.supports = Supports(self.travel, lambda glyph: replace(glyph, base=f"{glyph.base}'"))

    def prepare(self, effect: Effect) -> None:
        """The hanger load comes first whatever is asked, so nothing need be worked ahead."""

    def line(self, effect: Effect) -> InfluenceLine:
        work, bridge, heading = self.work, self.bridge, heading_of(self.work, effect)
        if effect.kind not in ("hanger load", "H", "M", "V", "Ry"):
            raise ProblemError("a suspension bridge has influence lines for `H`, `hanger load`, `Ry`, `V` and `M`")
        hangers, span = self._hangers, Num(bridge.span)
        if effect.kind == "hanger load":
            self.travel.begin(heading)
            return hangers
        if effect.kind == "H":
            self.travel.begin(heading)
            work.say("The cable is a parabola under the uniform pull of the hangers.")
            return self._made(effect, [hangers], lambda t: t[0] * span**2 / (8 * Num(bridge.suspension.sag)))
        if not is_section(effect):
            (upward,) = (u for r, u in self.supports.assembly.reactions.items() if r.joint == effect.joint)
            beam = self.supports.line(upward)
            self.travel.begin(heading)
            work.say("The hangers lift half of their pull off each end of the girder.")
            return self._made(effect, [beam, hangers], lambda t: t[0] - t[1] * span / 2)
        beam = self.travel.found.get(effect) or section_line(self.supports, effect, heading)
        self.travel.begin(heading)
        what = "moment" if effect.kind == "M" else "shear"
        work.say("The hangers pull the girder up uniformly, so the {} that they give a simple beam is taken off.", what)
        return self._made(effect, [beam, hangers], self._less_hangers(effect))

    def _less_hangers(self, effect: Effect) -> Build:
        place, span = section_of(effect), self.bridge.span
        reach: Exact = place.point.x - self.bridge.start
        if effect.kind == "M":
            sign = 1 if place.member and (place.member.chord.x > 0) != place.backwards else -1
            return lambda t: Sum(((1, t[0]), (-sign, t[1] * Num(reach) * Num(span - reach) / 2)))
        sign = self.work.notation.shear_sign
        return lambda t: Sum(((1, t[0]), (-sign, t[1] * Group(Num(span / 2) - Num(reach)))))

    def _made(self, effect: Effect, lines: Sequence[InfluenceLine], build: Build) -> InfluenceLine:
        return self.travel.combine(symbol_of(self.work, effect), lines, build)

    @cached_property
    def _hangers(self) -> InfluenceLine:
        work, bridge, travel = self.work, self.bridge, self.travel
        symbol, span = symbol_of(work, _HANGER_LOAD), Num(bridge.span)
        travel.begin("The girder as a simple beam")
        work.say("Primes mark the forces that the girder would have as a simple beam, with no hinge and no hangers.")
        if bridge.hinge is None:
            travel.begin(heading_of(work, _HANGER_LOAD))
            work.say("The girder is taken as very stiff, so the hangers spread the load evenly over the span.")
            return travel.given(symbol, [(*travel.reach, Num(ONE) / span)])
        x = work.structure.joints[bridge.hinge].x
        at_hinge = unsided(Quantity("M", "", Run.of_line(work.structure).place(x, -1)))
        beam = section_line(self.supports, at_hinge, heading_of(work, _HANGER_LOAD))
        work.say(
            "The real girder has no moment at the hinge {}, so there the uniform pull {} of the hangers cancels {}.",
            *(bridge.hinge, Glyph("w", "e"), beam.symbol),
        )
        left, right = Num(x - bridge.start), Num(bridge.start + bridge.span - x)
        return self._made(_HANGER_LOAD, [beam], lambda t: 2 * t[0] / (left * right))

    def check(self) -> None:
        self.supports.check()
