"""The method of sections: cut, keep the simpler side, and write its equilibrium."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from stepsolve.algebra import PI, ZERO, Exact
from stepsolve.methods.statics.diagrams.forces import Forces
from stepsolve.model.curves import Arc, T
from stepsolve.model.loads import Distributed
from stepsolve.model.requests import INTERNAL_FORCES
from stepsolve.model.units import LENGTH
from stepsolve.steps.figures import XY, Angle, Break, Dimensions, Element, Figure, Gauge, Label, Line
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Amount, Known, Name, Num, Sum, row
from stepsolve.working.bodies.actions import Action, probed
from stepsolve.working.bodies.bearings import component
from stepsolve.working.bodies.free_body import force_principle, moment_principle, upward
from stepsolve.working.bodies.patches import as_patches
from stepsolve.working.cuts import Cut
from stepsolve.working.formulas import in_proportion, length_term
from stepsolve.working.phrases import spare_letter
from stepsolve.working.sketches.bodies import body_elements, lever_dimensions
from stepsolve.working.sketches.dimensions import chain
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.sketches.problem import shifted
from stepsolve.working.symmetry import is_image, mirrors_of


class Sections(Forces):
    method = "sections"

    def expression(self, kind: str, index: int) -> Exact:
        return self.formulas[kind, index].value

    def stretch_cut(self, index: int) -> Cut:
        """The cut at x in a stretch, on its simpler side, with the forces on that side found."""
        stretch, options = self.stretches[index], []
        for keeps, leg in ((-1, stretch.last), (1, stretch.first)):
            # The figure is drawn with the cut well inside the member that the formula is written on.
            start = leg.start if keeps < 0 and leg is not stretch.first else stretch.start
            end = leg.end if keeps > 0 and leg is not stretch.last else stretch.end
            probe = {self.x.key: start + (end - start) * (7 if keeps < 0 else 3) / 10}
            options.append(Cut(self.statics, leg, self.x.symbol, keeps, 0, probe))
        cut = self._prepared(options)
        self.kept_ahead |= {index} if cut.keeps > 0 else set()
        return cut

    def _prepared(self, options: list[Cut]) -> Cut:
        structure = self.statics.structure
        if structure.is_beam and structure.hinges and not self.work.equilibrium.redundancy:
            options = [*options, *(replace(option, passes_hinges=True) for option in options)]
        cut = min(options, key=lambda option: option.effort + (0.6 if option.keeps > 0 else 0))
        self.statics.find(act.unknown for act in cut.acts)
        return cut

    def work_out(self, kinds: str) -> None:
        kinds = "".join(kind for kind in kinds if (kind, 0) not in self.formulas)
        if not kinds:
            return
        cuts = [self.stretch_cut(index) for index in range(len(self.stretches))]
        mirrored = list(filter(self._is_mirrored, range(len(cuts))))
        with self.work.using(self.method):
            self._before_stretches(kinds)
            for index, cut in enumerate(cuts):
                with self.work.folded(index in mirrored):
                    self._begin_stretch(kinds, index, cut, cuts[index - 1].keeps)
                    self._stretch(kinds, index, cut)
            if mirrored:
                self.work.say("By symmetry the other half has the same moments, and its shears are reversed.")

    def _is_mirrored(self, index: int) -> bool:
        """Whether the stretch is the image of one that is cut, and nothing asked needs its own formulas."""
        work, stretch = self.work, self.stretches[index]
        is_plain = all(
            own.kind == "diagrams"
            or (own.kind == "M" and own.operator.startswith("m") and not own.quantity.members)
            or (own.kind == "M" and own.quantity.place and not is_image(work, [own.quantity.place.point]))
            for own in work.problem.requests
            if own.kind in (*INTERNAL_FORCES, "diagrams") and not own.quantity.bar
        )
        is_whole = not work.structure.arch and (
            self.run.is_line
            and work.loads is work.problem.loads
            and self.statics.loading.loads[: len(work.loads)] == work.loads
        )
        if not (is_plain and is_whole) or any(mirror.sign < 0 for mirror in mirrors_of(work)):
            return False
        return is_image(work, (self.run.place(x).point for x in (stretch.start, stretch.end)))

    def _before_stretches(self, kinds: str) -> None:
        """Write what every stretch will use."""

    def _stretch(self, kinds: str, index: int, cut: Cut) -> None:
        found = self._balance(cut, {kind: self.name(kind) for kind in kinds}, index)
        self.formulas.update({(kind, index): known for kind, known in found.items()})

    def _begin_stretch(self, kinds: str, index: int, cut: Cut, kept_before: int) -> None:
        work, run = self.work, self.run
        lead = f"Member {run.name}" if not run.is_line else "Next stretch" if index else self.listing(kinds)
        ends = [run.joint_at(x) for x in (self.stretches[index].start, self.stretches[index].end)]
        lead = f"From {ends[0]} to {ends[1]}" if index and all(ends) else lead
        work.begin(say("{}, {}", lead, self.span(index)))
        if not index:
            origin = run.legs[0].first if not run.start else "the origin"
            work.say("Cut at a distance {} from {}, and keep {}.", self.x, origin, self._kept(cut))
        elif cut.keeps != kept_before:
            work.say("Here {} is the simpler.", self._kept(cut))
        for load in cut.on_plan:
            if T.name not in load.size.symbols and work.is_new(self, load.entry, load.size):
                self._convert(load, cut)
        self._explain_slopes(cut)

    def _explain_slopes(self, cut: Cut) -> None:
        """How a linear load that the cut passes through is split, since its shapes then vary with x."""
        for patch in as_patches(cut.body({}).spread, cut.probe)[0]:
            if patch.rate and self.x.key in patch.length.symbols:
                *base, top = patch.shapes(cut.probe)
                height = in_proportion(patch.rate * patch.rate.likely_sign(), length_term(patch.length, cut.probe))
                joined = (
                    "" if not base else "a rectangle " + ("plus " if base[0].direction == top.direction else "less ")
                )
                self.work.say("Up to the cut, the varying load is {}a triangle of height {}.", joined, height)

    def _convert(self, load: Distributed, cut: Cut) -> None:
        _, share = component(Num(load.size), load.direction, cut.tangent.left) or (1, Num(ZERO))
        worked = row(share, "=", Amount(share.evaluate(), self.statics.force / LENGTH))
        self.work.say("Per length of the member itself, the load is {}.", worked)

    def _kept(self, cut: Cut) -> Text:
        if self.run.is_line:
            return (f"the part on the {'left' if cut.keeps < 0 else 'right'}",)
        return ("the part towards ", cut.root)

    def find_at(self, kinds: str, x: Exact, side: int) -> None:
        if all((kind, 0) in self.formulas for kind in kinds):
            super().find_at(kinds, x, side)
        else:
            self.cut_at(dict.fromkeys(kinds, side), x, side)

    def cut_at(self, sides: Mapping[str, int], x: Exact, side: int) -> None:
        """One cut at a place, for several quantities. `sides` has 0 for those that do not jump there."""
        side = 1 if x == self.run.start else -1 if x == self.run.end else side
        # Where nothing asked for jumps, the cut may fall short of a load at x from either direction.
        options = [Cut(self.statics, self.run.leg_at(x, side or k), x, k, side or k, {}) for k in (-1, 1)]
        cut = self._prepared(options)
        with self.work.using(self.method):
            self.work.begin(say("{} {}", self.listing(list(sides)), self.where(x, side)))
            self.work.say("Cut there, and keep {}.", self._kept(cut))
            found = self._balance(cut, {kind: self.name_at(kind, x, own) for kind, own in sides.items()}, None)
        self.values.update({(kind, x, sides[kind]): known for kind, known in found.items()})

    def _balance(self, cut: Cut, names: Mapping[str, Name], index: int | None) -> dict[str, Known]:
        """The figure, and an equation for each of `names`."""
        work, structure = self.work, self.statics.structure
        centre = self.run.joint_at(cut.x) if index is None else None
        centre = centre or spare_letter(structure, "XZK" if "S" in work.taken_letters else "SXZK")
        shown = {kind: names.get(kind) or self._beside(names, kind) for kind in "NVM"[not self.has_axial :]} | dict(
            names
        )
        work.draw(lambda: self._figure(cut, shown, centre))
        body, found = cut.body(shown), {}
        for kind, name in names.items():
            if kind == "M":
                lhs, principle = cut.moments(body), moment_principle(centre)
            else:
                axis = cut.tangent if kind == "N" else cut.tangent.left
                typical = replace(axis, x=axis.x.substitute(cut.probe), y=axis.y.substitute(cut.probe))
                sign = 1 if upward(typical) == typical else -1
                lhs, principle = body.forces(axis * sign), force_principle(typical * sign, "t" if kind == "N" else "n")
            form = None if index is None else partial(self.form, index=index)
            found[kind] = work.solve(name, lhs, principle=principle, form=form)
        if index is None or index == len(self.stretches) - 1 or self._is_mirrored(index + 1):
            work.closing.append(lambda: self._check(cut, found))
        return found

    def _beside(self, names: Mapping[str, Name], kind: str) -> Name:
        """A force that acts on the face but is not asked for."""
        return replace(next(iter(names.values())), key=kind, glyph=self.glyph(kind), flipped=False)

    def _figure(self, cut: Cut, forces: Mapping[str, Name], centre: str) -> Figure:
        structure, body = self.statics.structure, cut.body(forces)
        at, along = probed(cut.point, cut.probe), probed(cut.tangent, cut.probe)
        elements: list[Element] = []
        if not cut.probe and cut.point == structure.joints[cut.root]:
            # A cut at the very end of a member is drawn a little way in, so that there is a face to show.
            reach = min(float(cut.leg.member.length) * 0.25, self.work.witness.length_scale * 0.12)
            tip = complex(*at) - complex(*along) * cut.keeps * reach
            face = [a for a in body.actions if isinstance(a, Action) and a.label and a.label[0] in forces.values()]
            body = replace(body, actions=[action for action in body.actions if action not in face])
            elements += [shifted(e, tip.real - at[0], tip.imag - at[1]) for a in face for e in a.elements({})]
            elements.append(Line((at, (tip.real, tip.imag)), "member"))
            at = tip.real, tip.imag
        elements += [*body_elements(structure, body, self.statics.force), Break(at, along)]
        if centre not in cut.joints:
            elements.append(Label(at, (joint_glyph(centre),), (along[0] * cut.keeps * 0.6 + along[1], -abs(along[0]))))
        if cut.probe and isinstance(arc := cut.leg.member.curve, Arc):
            return Figure.of([*elements, *self._swept(cut, arc, at)], size=0.52)
        if cut.probe and cut.tangent.x and cut.tangent.y and not cut.leg.member.curve:
            start = structure.joints[cut.root].xy
            label = self.x if cut.keeps < 0 else (cut.leg.end - self.x)
            # A force in line with the member has its arm along it, and any other has its arms square.
            aside = [a for a in body.actions if isinstance(a, Action) and (a.point - cut.point).cross(cut.tangent)]
            elements += lever_dimensions(replace(body, actions=list(aside)), [cut.point])
            return Figure.of([*elements, Gauge(start, at, (label,), 26 * cut.keeps)], size=0.52)
        fixed = [
            a
            for a in body.actions
            if isinstance(a, Action) and not (cut.probe and a.style == "resultant" and self._moves(a))
        ]
        elements += lever_dimensions(replace(body, actions=list(fixed)), [cut.point])
        elements += self._coordinate(cut, elements)
        return Figure.of(elements, size=0.52 if cut.members or cut.point != structure.joints[cut.root] else 0.12)

    def _swept(self, cut: Cut, arc: Arc, at: XY) -> list[Element]:
        """A length along an arc is shown by its angle at the centre."""
        centre, start = arc.centre.xy, self.statics.structure.joints[cut.root].xy
        along = self.x.symbol - cut.leg.start if cut.keeps < 0 else cut.leg.end - self.x.symbol
        first, second = ((x - centre[0], y - centre[1]) for x, y in (start, at))
        angle = length_term(along, cut.probe) / Num(arc.radius)
        is_reflex = (along / arc.radius).substitute(cut.probe) >= PI
        mark = Label(centre, (angle,)) if is_reflex else Angle(centre, first, second, (angle,))
        return [Line((start, centre, at), "dashed"), mark]

    def _moves(self, action: Action) -> bool:
        return self.x.key in action.point.x.symbols | action.point.y.symbols

    def _coordinate(self, cut: Cut, elements: list[Element]) -> list[Element]:
        """A dimension from the far end to the cut, unless the lever arms have just given it."""
        stations = self.run.stations
        if not cut.probe:
            return []
        far = min((j for j in cut.joints if j in stations), key=lambda joint: float(stations[joint]) * -cut.keeps)
        found = chain([self.statics.structure.joints[far], cut.point], "below" if cut.tangent.x else "right", cut.probe)
        drawn = {label for element in elements if isinstance(element, Dimensions) for label in element.labels}
        return [own for own in found if isinstance(own, Dimensions) and not drawn.issuperset(own.labels)]

    def _check(self, cut: Cut, found: Mapping[str, Known]) -> None:
        """If nothing else has checked the solution: moments about another point of the last free body."""
        work, structure = self.work, self.statics.structure
        far = next((joint for joint in reversed(cut.joints) if structure.joints[joint] != cut.point), None)
        in_line = far is not None and not (structure.joints[far] - cut.point).cross(cut.tangent)
        if work.is_checked or far is None or not found.keys() >= set("VM" if in_line else "NVM"):
            return
        # Two terms would only repeat the product that gave M.
        if len(terms := [own for own in cut.body(found).moments(structure.joints[far]).terms if own[1].evaluate()]) < 3:
            return
        with work.using(self.method):
            why = say("Moments about {} have not been taken on the last part that was cut off.", far)
            work.check(Sum(tuple(terms)), principle=moment_principle(far), why=why)
