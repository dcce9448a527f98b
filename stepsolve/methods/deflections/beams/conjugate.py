"""The conjugate beam: loaded with M/EI, its shear is the real slope and its moment the real deflection."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from stepsolve.algebra import Exact
from stepsolve.methods.deflections.beams.beam import BeamMethod
from stepsolve.methods.deflections.beams.diagram import Diagram, Numbered
from stepsolve.methods.deflections.targets import Target
from stepsolve.methods.deflections.virtual.systems import primed
from stepsolve.model.loads import Couple, Force
from stepsolve.model.structure import RIGHT, UP, Hinge, Restraint, Structure, Support
from stepsolve.model.units import NUMBER
from stepsolve.steps.figures import XY, Arrow, Break, Element, Figure, Label, Line, Turn
from stepsolve.steps.prose import Text, Wording, joined, say
from stepsolve.steps.terms import Glyph, Sum, Term, row
from stepsolve.working.bodies.actions import Action, load_action
from stepsolve.working.bodies.free_body import FreeBody, Portion
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.sketches.bodies import body_elements, lever_dimensions
from stepsolve.working.sketches.outline import joint_glyph, structure_elements
from stepsolve.working.sketches.plots import sampled
from stepsolve.working.sketches.problem import shifted
from stepsolve.working.work import Work

# By whether the real beam is held there in deflection and in slope: its name, its conjugate's, and what that holds.
_ENDS = {
    (True, True): ("fixed end", "free end", ""),
    (False, False): ("free end", "fixed end", "ym"),
    (True, False): ("end support", "end support", "y"),
    (False, True): ("sliding end", "sliding end", "m"),
}
_ARROWS = 18
_KINDS = {"ym": "fixed", "y": "roller", "m": "guide"}


class ConjugateBeam(BeamMethod):
    name = "conjugate-beam"

    def __init__(self, work: Work, reason: Text = ()) -> None:
        super().__init__(work, reason)
        self._made: tuple[Diagram, Statics] | None = None

    @classmethod
    def objection(cls, work: Work, target: Target | None) -> str | None:
        inner = (r for r in work.structure.restraints if r.joint in work.structure.line[1:-1])
        is_parted = any(restraint.axis == "m" for restraint in inner)
        return super().objection(work, target) or (
            "a fixed support inside the beam would part its conjugate in two" if is_parted else None
        )

    def work_out(self, targets: Sequence[Target]) -> None:
        self._made = self._made or self._load(targets)
        places: dict[Exact, list[Target]] = {}
        for target in targets:
            places.setdefault(target.x, []).append(target)
        for own in places.values():
            for side in dict.fromkeys(target.side for target in own if target.side) or [0]:
                self._section([t for t in own if t.side in (side, 0) and t not in self.found], side, *self._made)

    def _held_at(self, joint: str, axis: str) -> Exact | None:
        return next((own.value for own in self.held if own.joint == joint and own.axis == axis), None)

    def _mapped(self, joint: str) -> tuple[str, str, str]:
        """What the real beam has at a joint, what the conjugate has, and the axes along which that is supported."""
        is_held, is_hinged = self._held_at(joint, "y") is not None, self.structure.is_hinged(joint)
        if joint in (self.structure.line[0], self.structure.line[-1]):
            return _ENDS[is_held, self._held_at(joint, "m") is not None]
        real = " on a ".join(["hinge"] * is_hinged + ["support"] * is_held)
        return real, " on a ".join(["hinge"] * is_held + ["support"] * is_hinged), "y" * is_hinged

    def _conjugate(self) -> Structure:
        structure, supports, hinges = self.structure, [], list[Hinge]()
        for joint in structure.line:
            _, conjugate, axes = self._mapped(joint)
            hinges += [Hinge(joint, (member,)) for member in structure.meeting[joint] if "hinge" in conjugate]
            if axes:
                restraints = tuple(
                    Restraint(joint, axis, UP) if axis == "y" else Restraint(joint, axis) for axis in axes
                )
                supports.append(Support(joint, _KINDS[axes], restraints, RIGHT if axes == "m" else UP))
        return replace(structure, supports=tuple(supports), hinges=tuple(hinges))

    def _conditions(self, joint: str, letters: Sequence[Term]) -> Text:
        """What is known of the slope and the deflection, or of the shear and moment that stand for them."""
        known: list[Wording] = [say("{} jumps", letters[0])] * self.structure.is_hinged(joint)
        for letter, axis in zip(letters, "my", strict=True):
            if (value := self._held_at(joint, axis)) is not None:
                known.append(row(letter, "=", value))
        return joined(known, ", ") or say("any {} and {}", *letters)

    def _movements(self) -> Iterator[Force | Couple]:
        """The loads that give the conjugate beam a shear and a moment where a real support moves."""
        for own in self.held:
            for side in (-1, 1):
                if own.value and own.x != (self.run.start if side < 0 else self.run.end):
                    place = self.run.place(own.x, side)
                    yield Couple(place, own.value * -side) if own.axis == "y" else Force(place, own.value * side, UP)

    def _resultant(self, own: Numbered) -> Force:
        return Force(self.run.place(own.shape.centroid), own.area.value, UP)

    def _load(self, targets: Sequence[Target]) -> tuple[Diagram, Statics]:
        work, structure, movements = self.work, self._conjugate(), list(self._movements())
        self.points = list(targets)
        diagram = Diagram(self, [target.x for target in targets])
        diagram.write()
        shear, moment = (Glyph(f"{letter}'") for letter in (work.notation.shear, "M"))
        work.begin(
            "Conjugate beam",
            "Load a beam of the same length with the {} diagram, upward where it is positive. Its shear {} is then "
            "the real slope, and its moment {} the real deflection, provided that its supports allow them just where "
            "the real beam does.",
            *(self.curvature, shear, moment),
        )
        rows: list[list[Wording]] = [
            [
                joint,
                real,
                self._conditions(joint, (Glyph("theta"), Glyph("Delta"))),
                self._conditions(joint, (shear, moment)),
                conjugate,
            ]
            for joint in self.structure.line
            for real, conjugate, _ in [self._mapped(joint)]
            if real
        ]
        work.table(["Joint", "Real beam", "Condition", "Its conjugate", "Conjugate beam"], rows, align="lllll")
        if movements:
            work.say(
                "A real support that moves gives the conjugate beam a load: a couple equal to a deflection, or a "
                "force equal to a slope."
            )
        work.draw(lambda: self._figure(structure, diagram))
        loads = [*map(self._resultant, diagram.shapes), *movements]
        return diagram, Statics(work, structure, loads, force=NUMBER, rename=primed, heading="")

    def _figure(self, structure: Structure, diagram: Diagram) -> Figure:
        """The diagram stands on the beam, with arrows the way that it pushes."""
        points, level = sampled(diagram.graph), float(structure.joints[structure.line[0]].y)
        if all(support.kind == "roller" for support in structure.supports):
            # Nothing acts along it, but on rollers alone it would look unstable.
            pins = (replace(support, kind="pin") for support in structure.supports[:1])
            structure = replace(structure, supports=(*pins, *structure.supports[1:]))
        beam = [*(shifted(element, 0, -level) for element in structure_elements(structure)), *self.lettered()]
        return Figure((replace(diagram.panel([*_pushes(points), *beam]), title=()),))

    def _actions(
        self, x: Exact, side: int, keeps: int, statics: Statics
    ) -> tuple[list[Restraint], list[Force | Couple]]:
        """The reactions on the part kept, and the loads there that stand for moving supports."""

        def is_kept(at: Exact) -> bool:
            return (at - x).sign() == keeps or (at == x and side == -keeps)

        ends = (self.run.start, self.run.end)
        moved = [load for load in self._movements() if load.place.point.x in ends and is_kept(load.place.point.x)]
        return [r for r in statics.structure.restraints if is_kept(self.run.stations[r.joint])], moved

    def _section(self, targets: Sequence[Target], side: int, diagram: Diagram, statics: Statics) -> None:
        work, run, x = self.work, self.run, targets[0].x
        side = 1 if x == run.start else -1 if x == run.end else side

        def effort(keeps: int) -> float:
            restraints = self._actions(x, side, keeps, statics)[0]
            unknown = sum(statics.assembly.reactions[r] not in statics.found for r in restraints)
            return (
                unknown * 99
                + len(restraints)
                + sum((own.shape.centroid - x).likely_sign() == keeps for own in diagram.shapes)
            )

        keeps = min((-1, 1), key=effort)
        restraints, moved = self._actions(x, side, keeps, statics)
        if any(statics.assembly.reactions[r] not in statics.found for r in restraints):
            work.begin("Conjugate reactions", "" if statics.found else "Each area acts as a force at its centroid.")
        found = statics.reactions(restraints)
        nouns = [noun for axis, noun in (("m", "slope"), ("y", "deflection")) if any(t.axis == axis for t in targets)]
        title = say("{} {}", " and ".join(nouns).capitalize(), max(targets, key=lambda t: abs(t.side)).where())
        work.begin(title if len(targets) > 1 else self.title(targets[0]))
        for target in targets:
            self.introduce(target)
        self.points = [*self.points, *targets]
        if x == (run.start if keeps < 0 else run.end):
            work.say("Just inside this end of the conjugate beam, only what acts at the end counts.")
        else:
            work.say("Cut the conjugate beam there, and take the forces on the {}.", "left" if keeps < 0 else "right")
        shapes = diagram.between(x, run.start if keeps < 0 else run.end)
        actions = [
            replace(statics.action(statics.assembly.reactions[r].acts[0]), label=(found[r].magnitude,))
            for r in restraints
            if found[r].value
        ]
        actions += [load_action(load, NUMBER) for load in moved]
        actions += [
            replace(load_action(self._resultant(own), NUMBER, own.area), label=(own.area.magnitude,)) for own in shapes
        ]
        body = self._body(x, keeps, sorted(actions, key=lambda action: action.point.xy))
        if actions and x != (run.start if keeps < 0 else run.end):
            work.draw(lambda: self._cut_figure(statics.structure, body, targets[0], keeps))
        for target in sorted(targets, key=lambda target: target.axis):
            terms = body.forces(-UP) if target.axis == "m" else body.moments(target.place.point)
            written = Sum(tuple((sign * keeps, part) for sign, part in terms.terms))
            self.record(target, self.rigidity.compute(work, target.name(work), self._conjugate_force(target), written))

    def _conjugate_force(self, target: Target) -> Term:
        notation = self.work.notation
        glyph = Glyph(f"{notation.shear if target.axis == 'm' else 'M'}'", target.label)
        return -glyph if target.axis == "m" and notation.shear_sign < 0 else glyph

    def _body(self, x: Exact, keeps: int, actions: Sequence[Action]) -> FreeBody:
        portions = []
        for leg in self.run.legs:
            start, end = (leg.start, min(leg.end, x)) if keeps < 0 else (max(leg.start, x), leg.end)
            if start < end:
                portions.append(Portion(leg.member, leg.t(start), leg.t(end)))
        joints = [joint for joint, at in self.run.stations.items() if (at - x).sign() != -keeps]
        return FreeBody(portions, joints, list(actions))

    def _cut_figure(self, structure: Structure, body: FreeBody, target: Target, keeps: int) -> Figure:
        """With the shear and the moment on the cut in their positive senses."""
        point, notation, face = target.place.point, self.work.notation, (-keeps, 0)
        shear, moment = (Glyph(f"{letter}'", target.label) for letter in (notation.shear, "M"))
        elements: list[Element] = [
            *body_elements(structure, body, NUMBER),
            Break(point.xy, (1, 0)),
            Arrow(point.xy, (0, keeps * notation.shear_sign), (shear,), "reaction", beside=face),
            Turn(point.xy, keeps < 0, (moment,), "reaction", face),
        ]
        elements += [] if target.place.joint else [Label(point.xy, (joint_glyph(target.label),))]
        return Figure.of([*elements, *lever_dimensions(body, [point])], size=0.7)


def _pushes(graph: Sequence[XY]) -> Iterator[Element]:
    """Arrows from the axis towards the outline of a graph, wherever there is room for them."""
    (left, _), (right, _), heights = graph[0], graph[-1], [0.0, *(y for _, y in graph)]
    for index in range(_ARROWS):
        x = left + (right - left) * (index + 0.5) / _ARROWS
        (x0, y0), (x1, y1) = next(pair for pair in pairwise(graph) if pair[1][0] > x)
        y = y0 + (y1 - y0) * (x - x0) / (x1 - x0)
        if abs(y) > 0.12 * (max(heights) - min(heights)):
            head, wing = y * (1 - 0.06 * (max(heights) - min(heights)) / abs(y)), (right - left) * 0.006
            yield from (Line(((x, 0), (x, y))), Line(((x - wing, head), (x, y), (x + wing, head))))
