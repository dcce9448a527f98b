"""An arch's vertical reactions and its horizontal thrust."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

from stepsolve.algebra import ZERO, Exact
from stepsolve.mechanics.spans import simple_beam
from stepsolve.methods.arches.axis import ArchAxis
from stepsolve.methods.arches.recipe import tie_of
from stepsolve.methods.arches.two_hinged.compatibility import Compatibility
from stepsolve.methods.statics.simple_span.simple_beam import SimpleBeam, lifted
from stepsolve.model.curves import T
from stepsolve.model.loads import Distributed, Settlement, Strain
from stepsolve.model.structure import RIGHT, Member, Restraint
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.figures import Arrow, Element, Figure, Gauge, Line
from stepsolve.steps.prose import say
from stepsolve.steps.terms import RIGHTWARD, TENSION, UPWARD, Glyph, Known, Name, Num, Sum, row
from stepsolve.working.bodies.actions import Action, named_action
from stepsolve.working.bodies.free_body import FreeBody, force_principle, moment_principle, whole_members
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.phrases import force_glyph
from stepsolve.working.signed import PULL, added, product
from stepsolve.working.sketches.bodies import body_elements, lever_dimensions
from stepsolve.working.sketches.problem import loaded_elements
from stepsolve.working.work import Work


class Thrust:
    """Making one writes the working as far as the reactions."""

    def __init__(self, work: Work, axis: ArchAxis) -> None:
        self.work, self.axis, self.structure, self.tie = work, axis, work.structure, tie_of(work.structure)
        self.beam = SimpleBeam(work, *simple_beam(work.structure, work.loads))
        self.first, self.crown, self.last = axis.shape.joints
        self.is_hinged = work.structure.is_hinged(self.crown)
        name = work.name(PULL, FORCE)
        with work.using("statics"):
            axis.locate_crown()
            self._vertical_reactions(name)
        with work.using("statics" if self.is_hinged else "consistent-deformation"):
            self.pull = (
                self._from_hinge(name) if self.is_hinged else Compatibility(axis, self.beam, self.tie).thrust(name)
            )
        work.confirm_force("H", self.pull.value, self.tie or (self.first, "x"))
        with work.using("statics"):
            self.upward = self._corrected() if axis.chord_slope else self.beam.reactions
            self._remarks()
        work.closing.append(self._check)

    def _vertical_reactions(self, name: Name) -> None:
        work = self.work
        if not self.beam.loads:
            work.begin("Vertical reactions", "No load acts, so a simple beam of the same span would have none.")
            self.beam.rest(is_real=not self.axis.chord_slope)
            return
        if self.axis.chord_slope:
            work.begin(
                "The simple beam",
                "The springings are not level. Take each reaction as a thrust along the chord, whose horizontal "
                "component is {}, and a vertical force. The thrusts are in line, so the vertical forces are those "
                "of a simple beam with the same span and loads.",
                name,
            )
        elif self.tie:
            work.begin("Vertical reactions", "The tie takes the thrust, so the supports act as a simple beam’s do.")
        else:
            work.begin(
                "Vertical reactions",
                "No load is horizontal, so both springings carry the same thrust {}. The two thrusts are in line, "
                "and have no moment about either end.",
                name,
            )
        self.beam.find_reactions(None if self.axis.chord_slope else lambda body: self._whole(body, name))

    def _on_rib(self, body: FreeBody, members: tuple[Member, ...], *others: Action) -> FreeBody:
        """A free body of the simple beam, as that of the arch."""
        actions = lifted(body, lambda x: self.axis.shape.height.at(T, x))
        spread = [load for load in self.work.loads if isinstance(load, Distributed) and load.member in members]
        joints = list(dict.fromkeys(joint for member in members for joint in (member.start, member.end)))
        return FreeBody(whole_members(members), joints, [*others, *actions], spread)

    def _thrust_at(self, joint: str, force: Name | Known) -> Action:
        action = named_action(self.structure.joints[joint], RIGHT if joint == self.first else -RIGHT, force)
        return replace(action, pulls=bool(self.tie))

    def _whole(self, flat: FreeBody, name: Name) -> list[Element]:
        thrusts = [] if self.tie else [self._thrust_at(joint, name) for joint in (self.first, self.last)]
        body = self._on_rib(flat, (*self.structure.members, *self.structure.bars), *thrusts)
        return [*body_elements(self.structure, body), *lever_dimensions(body, [self.axis.first])]

    def _half(self, force: Name | Known, *, other: bool = False) -> tuple[Sum, FreeBody, str]:
        """Moments about the hinge for one half, that half, and its springing."""
        cut = self.beam.hinge_cut(self.crown, other=other)
        foot, flat = self.first if cut.keeps < 0 else self.last, cut.body({})
        if cut.keeps > 0:
            flat.actions.reverse()
        thrust = self._thrust_at(foot, force)
        moments = Sum((*flat.moments(cut.point).terms, *thrust.about(self.axis.crown, {})))
        return moments, self._on_rib(flat, (self.structure.members[cut.keeps > 0],), thrust), foot

    def _from_hinge(self, name: Name) -> Known:
        work, crown = self.work, self.crown
        work.begin("Force in the tie" if self.tie else "Horizontal thrust", "The hinge at {} carries no moment.", crown)
        if self.axis.chord_slope:
            work.say("The thrust’s moment is {} times the height {} above the chord.", name, self.axis.glyph)
            work.draw(self._chord_figure)
            moment, chord = self.beam.hinge_moment(crown), self.axis.chord_term(Num(self.axis.crown.x))
            height = added(self.axis.crown.y, product(chord, sign=-1))
            rise = work.compute(self.axis.name_at(self.axis.glyph, self.axis.crown.x, LENGTH), height)
            return work.solve(name, added(moment, -(name * rise)), principle=row(Glyph("M", crown), "=", 0))
        moments, body, foot = self._half(name)
        work.say("Take the half between {} and {}{}.", foot, crown, say(", with the tie cut") if self.tie else "")
        work.draw(lambda: self._half_figure(body, foot))
        return work.solve(name, moments, principle=moment_principle(crown))

    def _half_figure(self, body: FreeBody, foot: str) -> Figure:
        at = self.axis.crown.xy
        across, up = (force_glyph(self.work.notation, self.crown, axis) for axis in "xy")
        pin = Arrow(at, (1, 0), (across,), "reaction", foot == self.first), Arrow(at, (0, 1), (up,), "reaction", False)
        levers = lever_dimensions(body, [self.axis.crown])
        return Figure.of([*body_elements(self.structure, body), *pin, *levers], size=0.62)

    def _chord_figure(self) -> Figure:
        axis = self.axis
        below = (float(axis.crown.x), float(axis.chord(axis.crown.x)))
        marks = (
            Line((axis.first.xy, axis.last.xy), "dashed"),
            Gauge(below, axis.crown.xy, (replace(axis.glyph, sub=self.crown),)),
        )
        return Figure.of([*loaded_elements(self.structure, (), dimensioned=False), *marks], size=0.7)

    def _corrected(self) -> dict[str, Known]:
        work = self.work
        work.say("The thrust along the chord has a vertical part, which adds to one reaction and takes from the other.")
        return {
            joint: work.compute(
                work.name(force_glyph(work.notation, joint, "y"), FORCE, UPWARD),
                added(own, product(self.pull, self.axis.lean, sign=way)),
            )
            for (joint, own), way in zip(self.beam.reactions.items(), (1, -1), strict=True)
        }

    @cached_property
    def is_funicular(self) -> bool:
        relief: Exact = self.pull.value * self.axis.above_chord
        return bool(relief) and all(piece.formula == relief for piece in self.beam.function("M").pieces)

    def _remarks(self) -> None:
        work = self.work
        if not self.pull.value.symbols and self.pull.value < 0:
            cause = "tie pushes" if self.tie else "supports pull"
            work.say("The thrust is negative: the {} the springings apart.", cause)
        if self.is_hinged and any(isinstance(load, Strain | Settlement) for load in work.loads):
            work.say("A three-hinged arch is determinate, so heat and movements of its supports cause no forces.")
        if self.is_funicular:
            work.say(
                "The beam’s moment diagram has the same shape as the rib, so the arch is funicular for these loads: "
                "it carries them in pure compression, with no moment or radial shear anywhere."
            )

    @cached_property
    def statics(self) -> Statics:
        """For whatever else is asked of the arch."""
        return self.balanced()

    def balanced(self) -> Statics:
        """With every reaction known, and the horizontal ones under the name of the thrust."""
        given: dict[Restraint | Member, Known] = {self.tie: self.pull} if self.tie else {}
        for restraint in self.structure.restraints:
            if restraint.axis == "y":
                given[restraint] = self.upward[restraint.joint]
            elif self.tie:
                given[restraint] = Known(self._horizontal_name(restraint.joint), ZERO)
            else:
                is_first = restraint.joint == self.first
                given[restraint] = self.pull if is_first else Known(self.pull.name, -self.pull.value, negated=True)
        return Statics(self.work, self.structure, self.work.loads, given=given, heading="")

    def _horizontal_name(self, joint: str) -> Name:
        return self.work.name(force_glyph(self.work.notation, joint, "x"), FORCE, RIGHTWARD)

    def name_horizontals(self, joints: set[str]) -> None:
        """Write the horizontal reactions at these joints under their own names, so that they can be answers."""
        work, statics = self.work, self.statics
        for restraint in (r for r in self.structure.restraints if r.axis == "x" and r.joint in joints):
            name, way = self._horizontal_name(restraint.joint), 1 if restraint.joint == self.first else -1
            if self.tie:
                work.say("No load on the whole arch is horizontal.")
                known = work.solve(name, name, principle=force_principle(RIGHT))
            else:
                work.say_once("The horizontal reactions are this thrust.")
                form = product(self.pull.form, sign=way) if self.pull.form else None
                known = work.compute(name, product(self.pull.name, sign=way), product(self.pull, sign=way), form=form)
            statics.found[statics.assembly.reactions[restraint]] = known

    def name_tie(self) -> None:
        assert self.tie is not None
        name = self.work.name(Glyph("F", self.tie.name), FORCE, TENSION)
        self.work.say("The tie carries the thrust.")
        self.statics.found[self.statics.assembly.links[self.tie]] = self.work.compute(
            name, self.pull.name, self.pull, form=self.pull.form
        )

    def _check(self) -> None:
        work, beam = self.work, self.beam
        with work.using("statics"):
            if not beam.loads:
                return
            if not self.is_hinged:
                work.begin("Check", "Moments about {} have not been used.", self.last)
                beam.check(lead="")
                return
            work.begin("Check", "The other half must have no moment about {} either.", self.crown)
            if not self.axis.chord_slope:
                work.check(self._half(self.pull, other=True)[0], principle=moment_principle(self.crown))
                return
            moment = beam.hinge_cut(self.crown, other=True).summed("M")
            work.check(added(moment, product(self.pull, self.axis.rise, sign=-1)))
