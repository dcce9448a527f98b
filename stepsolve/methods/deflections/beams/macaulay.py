"""Macaulay's method: one expression in brackets for the whole beam, and so only two constants."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from stepsolve.algebra import ZERO, Exact, integral, total
from stepsolve.mechanics.loading import in_order
from stepsolve.methods.deflections.beams.integration import Integration, Reach
from stepsolve.methods.deflections.beams.series import Entry, Series
from stepsolve.methods.deflections.primary import real_system
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.steps.figures import XY, Break, Dimensions, Figure, Spread
from stepsolve.steps.prose import Text, listed, say
from stepsolve.steps.terms import Glyph, Macaulay, row
from stepsolve.working.bodies.patches import as_patches
from stepsolve.working.sketches.dimensions import dimensions
from stepsolve.working.sketches.problem import load_points

Onsets = dict[Exact, Exact]
"""What is added to the formula for M at each place."""


class MacaulayMethod(Integration):
    name = "macaulay"
    takes = ()

    def integrate(self) -> list[Reach]:
        work, onsets = self.work, self._onsets()
        moment = self._series(onsets)
        work.begin("Bending moment")
        self.give_reason()
        self._explain(moment)
        work.draw(self._figure)
        work.formula(Glyph("M"), moment.written({}))
        work.begin(
            "Two integrations",
            "With the deflection {} upward, {}.",
            Glyph("y"),
            row(Glyph("EI"), " ", Glyph("y''"), "=", Glyph("M")),
        )
        curvature = self._series(self._stepped(onsets))
        if any(entry.is_bracketed for entry in curvature.entries):
            work.say("Each bracket is integrated whole, never multiplied out.")
        kinks = [Entry(self.constant("m", Glyph("K", joint)), 0, x, True) for x, joint in self.hinges.items()]
        if kinks:
            names = listed([kink.size for kink in kinks])
            work.say("The slope jumps at a hinge, so {} times each jump is a further constant: {}.", Glyph("EI"), names)
        slope = curvature.integrated([*kinks, Entry(self.constant("m"), 0)])
        deflection = slope.integrated([Entry(self.constant("y"), 0)])
        for axis, series in (("M", curvature), ("m", slope), ("y", deflection)):
            if series != moment:
                work.formula(self.left_side(axis), series.written({}))
        return [Reach(self.run.start, self.run.end, {"m": slope, "y": deflection})]

    def _onsets(self) -> Onsets:
        statics, x = self.work.statics, self.x.symbol
        onsets: Onsets = defaultdict(lambda: ZERO)
        restraints = [r for r in self.structure.restraints if r.axis != "x" and r.joint != self.structure.line[-1]]
        for restraint, known in statics.reactions(restraints).items():
            at = self.run.stations[restraint.joint]
            onsets[at] += -known.value if restraint.axis == "m" else known.value * restraint.direction.y * (x - at)
        for load in statics.loading.loads:
            if isinstance(load, Force | Couple):
                at = load.place.point.x
                onsets[at] += -load.size if isinstance(load, Couple) else load.size * load.direction.y * (x - at)
            elif isinstance(load, Distributed) and (leg := self.run.leg_of(load.member)):
                upward = (load.size * load.spread * load.direction.y).at(T, leg.t(x))
                for t, sign in ((load.start, 1), (load.end, -1)):
                    at = leg.x(t)
                    onsets[at] += integral(integral(upward, x, at), x, at) * (-sign if leg.backwards else sign)
        return {at: onsets[at] for at in in_order(onsets) if onsets[at] and at != self.run.end}

    def _series(self, onsets: Onsets) -> Series:
        entries = (Series.entries_of(onset, self.x, at, at != self.run.start) for at, onset in onsets.items())
        return Series(self.x, tuple(entry for own in entries for entry in own), shows_loads=True)

    def _stepped(self, onsets: Onsets) -> Onsets:
        """The same for M times the reference EI over the member's own."""
        shown, legs = self.rigidity.shown, self.run.legs
        found = {at: onset * shown / self.stiffness(at) for at, onset in onsets.items()}
        steps = [a.end for a, b in pairwise(legs) if a.member.properties.EI != b.member.properties.EI]
        for step in steps:
            change = shown / self.stiffness(step) - shown / self.stiffness(step, -1)
            found[step] = found.get(step, ZERO) + total(onset for at, onset in onsets.items() if at < step) * change
        if steps:
            self.work.say(
                "The stiffness changes at {}. Each term is divided by the multiple of {} where it starts, and at each "
                "change the moment so far, in powers of the distance from there, is added with the difference of the "
                "reciprocals.",
                *(listed([self.point(step) for step in steps]), Glyph("EI")),
            )
        elif self.stiffness(self.run.start) != shown:
            self.work.say("This beam has {}, so {} is divided accordingly.", self.stiffness(self.run.start), Glyph("M"))
        return {at: found[at] for at in in_order(found)}

    def _explain(self, moment: Series) -> None:
        work, loads = self.work, self.work.statics.loading.loads
        work.say(
            "Cut {}at {} from {}, and take the forces on the left, with sagging positive.",
            "in the last stretch, " * (len(self.edges()) > 2),
            self.x,
            self.origin,
        )
        if any(entry.is_bracketed for entry in moment.entries):
            bracket = Macaulay(self.x - Glyph("a"), 1)
            work.say(
                "A bracket such as {} counts as zero until {} passes {}, so one expression serves the whole beam.",
                bracket,
                self.x,
                Glyph("a"),
            )
        if any(entry.is_bracketed and entry.power == 0 for entry in moment.entries):
            work.say("A couple takes the power 0, which switches it on without an arm.")
        ends = {
            load.entry: max(load_points(x for x in loads if x.entry == load.entry), key=lambda p: p.xy).x
            for load in loads
            if isinstance(load, Distributed)
        }
        if any(end != self.run.end for end in ends.values()):
            work.say(
                "A distributed load that stops short is carried on to the cut, and cancelled from there by an equal "
                "and opposite one."
            )

    def _figure(self) -> Figure:
        figure, (start, end) = real_system(self.work).figure(), map(float, self.edges()[-2:])
        level = float(self.structure.joints[self.structure.line[0]].y)
        cut, points = (
            (start + (end - start) * 0.6, level),
            [*self.structure.joints.values(), *load_points(self.work.loads)],
        )
        marks = [Break(cut, (1, 0)), *dimensions(points, sides="below")]
        marks += [] if self.run.start else [Dimensions(((0, level), cut), ((self.x,),))]
        return Figure.of([*figure.panels[0].elements, *self._carried_on(start, cut), *marks])

    def _carried_on(self, last_edge: float, cut: XY) -> Iterator[Spread]:
        """Each uniform load that stops short, drawn pale as far as the cut, and the load that cancels it."""
        spread = (load for load in self.work.loads if isinstance(load, Distributed))
        for patch in as_patches(spread, {})[0]:
            if not patch.rate and not patch.direction.x and float(patch.end.x) <= last_edge:
                for way in (1, -1):
                    size, direction = float(patch.first), (patch.direction * way).xy
                    yield Spread((patch.end.xy, cut), (size, size), (direction, direction), faint=True)

    def explain_conditions(self) -> Text:
        return say(
            "The supports fix the constants.{}",
            " A bracket that is not positive is left out." * (len(self.edges()) > 2),
        )
