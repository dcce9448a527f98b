"""The uniform pull of the hangers, from the girder's hinge or from its stiffness."""

from __future__ import annotations

from stepsolve.mechanics.spans import simple_beam
from stepsolve.mechanics.suspension import Bridge
from stepsolve.methods.cables.suspension.figures import cable_points, top_names
from stepsolve.methods.statics.simple_span.simple_beam import SimpleBeam
from stepsolve.model.units import INTENSITY
from stepsolve.steps.figures import Arrow, Element, Figure, Label, Line, Panel, Spread
from stepsolve.steps.prose import Wording, text
from stepsolve.steps.terms import Amount, Glyph, Known, Name, Num, Term, row
from stepsolve.working.phrases import force_glyph
from stepsolve.working.signed import PULL, added, equated, letter_for, product
from stepsolve.working.sketches.loads import load_elements
from stepsolve.working.sketches.outline import structure_elements
from stepsolve.working.work import Work

HANGER_LOAD = Glyph("w", "e")


def hanger_moment(intensity: Term, reach: Term, rest: Term) -> Term:
    """The hogging moment that the hangers cause, `reach` from one end and `rest` from the other."""
    return intensity * reach * rest / 2


class Hangers:
    """Making one writes the working as far as the hanger load."""

    def __init__(self, work: Work, bridge: Bridge) -> None:
        self.work, self.bridge = work, bridge
        self.beam = SimpleBeam(work, *simple_beam(work.structure, work.loads))
        self.span = letter_for(work, self.beam.span, "lL")
        name = work.name(HANGER_LOAD, INTENSITY)
        work.begin(
            "Cable and girder",
            "The girder keeps the cable parabolic, so whatever the loads, the hangers pull with a uniform {}: "
            "down on the cable and up on the girder.",
            name,
        )
        work.say(
            "The dead load goes straight to the cable, and does not bend the girder." * bool(bridge.suspension.dead)
        )
        work.draw(self._apart)
        work.begin("The simple beam", "Take the girder first with no hangers{}.", " and no hinge" * bool(bridge.hinge))
        self.beam.find_reactions()
        work.begin("Hanger load")
        self.load = self._from_stiffness(name) if bridge.hinge is None else self._from_hinge(name, bridge.hinge)

    def _from_hinge(self, name: Name, hinge: str) -> Known:
        work, beam, z = self.work, self.beam, self.distance
        work.say(
            "On the span {}, the hangers cause a hogging moment {} at a distance {} from {}. At the hinge {} it "
            "must cancel the beam’s moment.",
            *(equated(self.span, beam.span), hanger_moment(name, z, self.span - z), z, beam.first, hinge),
        )
        x = beam.run.stations[hinge]
        moment = beam.hinge_moment(hinge)
        relief = hanger_moment(name, Num(x - beam.run.start), Num(beam.run.end - x))
        return work.solve(name, added(moment, product(relief, sign=-1)), principle=row(Glyph("M", hinge), "=", 0))

    def _from_stiffness(self, name: Name) -> Known:
        self.work.say(
            "With no hinge the bridge is indeterminate. The girder is assumed to be very stiff, so that it spreads "
            "the whole load, which is the sum of the beam’s reactions, evenly over the span."
        )
        return self.work.compute(name, added(*self.beam.reactions.values()) / Num(self.beam.span))

    @property
    def distance(self) -> Term:
        """From the left end."""
        return Glyph("z") if self.beam.run.start else self.beam.x

    def girder_elements(self, label: Wording) -> list[Element]:
        """The girder under its loads, with the hangers' pull drawn from below."""
        structure = self.work.structure
        ends = tuple(structure.joints[joint].xy for joint in (self.beam.first, self.beam.last))
        hangers = Spread(ends, (self._drawn_size,) * 2, ((0, 1),) * 2, ((0.5, text(label)),))
        return [*structure_elements(structure, supports=False), *load_elements(self.work.loads), hangers]

    @property
    def _drawn_size(self) -> float:
        return abs(float(self.bridge.response(self.work.loads).hanger_load)) or 1.0

    def _apart(self) -> Figure:
        work, bridge = self.work, self.bridge
        points, dead = cable_points(work.structure, bridge.suspension), bridge.suspension.dead
        level = min(y for _, y in points) - float(bridge.span) * 0.062
        label = HANGER_LOAD + Amount(dead, INTENSITY) if dead else HANGER_LOAD
        cable: list[Element] = [
            Line(points, "bar"),
            *top_names(work.structure, points),
            Spread(((points[0][0], level), (points[-1][0], level)), (1, 1), ((0, -1),) * 2),
            Label((points[len(points) // 2][0], level), (label,), (0, -1)),
        ]
        girder = self.girder_elements(HANGER_LOAD)
        for joint, top, way in ((self.beam.first, points[0], -1), (self.beam.last, points[-1], 1)):
            cable += [
                Arrow(top, (way, 0), (PULL,), "reaction", True),
                Arrow(top, (0, 1), (Glyph("V", "cable"),), "reaction", True),
            ]
            reaction = force_glyph(work.notation, joint, "y")
            girder.append(Arrow(work.structure.joints[joint].xy, (0, 1), (reaction,), "reaction", False))
        return Figure((Panel(tuple(cable)), Panel(tuple(girder))))

    def check(self) -> None:
        work, beam, hinge = self.work, self.beam, self.bridge.hinge
        if hinge is None:
            work.begin("Check", "Moments about {} for the simple beam have not been used.", beam.last)
            beam.check(lead="")
            return
        x, cut = beam.run.stations[hinge], beam.hinge_cut(hinge, other=True)
        side = "left" if cut.keeps < 0 else "right"
        work.begin("Check", "The forces to the {} of {} must give no moment there either.", side, hinge)
        relief = hanger_moment(self.load.magnitude, Num(x - beam.run.start), Num(beam.run.end - x))
        work.check(added(cut.summed("M"), product(relief, sign=-self.load.value.likely_sign() or -1)))
