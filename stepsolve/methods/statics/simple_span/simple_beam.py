"""The simply supported beam that has the same span and loads as an arch, a cable or a stiffening girder."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from stepsolve.algebra import Exact, Piece, Piecewise, Vector
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.places import Run
from stepsolve.model.structure import UP, Structure
from stepsolve.model.units import FORCE, LENGTH, MOMENT
from stepsolve.steps.figures import Element, Figure
from stepsolve.steps.terms import UPWARD, Amount, Glyph, Known, Name, Num, Sum, Term, row
from stepsolve.working.bodies.actions import Action, Probe, named_action
from stepsolve.working.bodies.free_body import FreeBody, force_principle, moment_principle, whole_members
from stepsolve.working.bodies.resultants import Resultants, negative_note
from stepsolve.working.cuts import Cut
from stepsolve.working.equilibrium.symmetry import mirrored_reactions
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.phrases import at_argument, force_glyph
from stepsolve.working.signed import BEAM, added
from stepsolve.working.sketches.bodies import body_elements, lever_dimensions
from stepsolve.working.stretches import stretches_of
from stepsolve.working.work import Work, recorded

Sketch = Callable[[FreeBody], list[Element]]


class SimpleBeam:
    """`structure` comes from `mechanics.spans.simple_beam`. `find_reactions` is the first thing to write."""

    def __init__(self, work: Work, structure: Structure, loads: Sequence[Load]) -> None:
        self.work, self.structure, self.loads, self.run = work, structure, loads, Run.of_line(structure)
        self.first, self.last = structure.line[0], structure.line[-1]
        self.span, self.x = self.run.end - self.run.start, work.variable()
        self.statics = Statics(work, structure, loads, heading="", brief=True)
        self.stretches = stretches_of(structure, self.statics.loading, self.run)
        self.reactions: dict[str, Known] = {}
        self._resultants = Resultants(work, structure)
        self.is_symmetric = mirrored_reactions(self.statics.assembly) is not None
        self._values: dict[tuple[str, Exact, int], Known] = {}

    def find_reactions(self, sketch: Sketch | None = None) -> None:
        """With a `sketch` of the real structure, they are its own reactions. Otherwise they are primed."""
        work, ends = self.work, (self.first, self.last)
        near, far = self._names(is_real=sketch is not None)
        body = self._whole(near, far)
        if self.is_symmetric:
            work.say("The loads are symmetric, so {}.", row(near, "=", far))
        levers = lever_dimensions(body, [self.structure.joints[joint] for joint in ends])
        work.draw(lambda: Figure.of(sketch(body) if sketch else [*body_elements(self.structure, body), *levers]))
        if self.is_symmetric:
            lhs = Sum(((1, 2 * near), *body.forces(UP).terms[2:]))
            first = work.solve(near, lhs, principle=force_principle(UP))
            last = work.compute(far, near, first)
        else:
            centre = self.structure.joints[self.first]
            last = work.solve(far, body.moments(centre), principle=moment_principle(self.first))
            first = work.solve(near, self._whole(near, last).forces(UP), principle=force_principle(UP))
        work.say(negative_note([first, last]))
        self._keep(first, last)

    def rest(self, *, is_real: bool) -> None:
        """In place of `find_reactions`, for a beam with no loads."""
        self._keep(*(self.work.compute(name, 0) for name in self._names(is_real=is_real)))

    def _names(self, *, is_real: bool) -> list[Name]:
        glyphs = (force_glyph(self.work.notation, joint, "y") for joint in (self.first, self.last))
        return [self.work.name(g if is_real else replace(g, base=f"{g.base}'"), FORCE, UPWARD) for g in glyphs]

    def _keep(self, *found: Known) -> None:
        self.reactions = dict(zip((self.first, self.last), found, strict=True))
        for restraint, unknown in self.statics.assembly.reactions.items():
            self.statics.found[unknown] = self.reactions[restraint.joint]

    def _whole(self, near: Name | Known, far: Name | Known) -> FreeBody:
        structure = self.structure
        spread = [load for load in self.loads if isinstance(load, Distributed)]
        points = [self.statics.point_action(load) for load in self.loads if isinstance(load, Force | Couple)]
        loads = sorted(
            [*self._resultants.of(spread), *points], key=lambda a: a.point.xy if isinstance(a, Action) else (0, 0)
        )
        held = [named_action(structure.joints[joint], UP, f) for joint, f in ((self.first, near), (self.last, far))]
        return FreeBody(whole_members(structure.members), structure.line, [*held, *loads], spread)

    def check(self, lead: str = "Check") -> None:
        """Moments about the far end, which finding the reactions did not use."""
        body = self._whole(*self.reactions.values())
        moments = body.moments(self.structure.joints[self.last])
        self.work.check(moments, principle=moment_principle(self.last), lead=lead)

    def cut(self, x: Exact, side: int = 0, keeps: int = 0, probe: Probe | None = None) -> Cut:
        """The cut at x that keeps the left part (`keeps` -1), the right (+1), or else the simpler."""
        here = x.substitute(probe or {})
        side = 1 if here == self.run.start else -1 if here == self.run.end else side
        cuts = [
            Cut(self.statics, self.run.leg_at(here, side or way), x, way, 0 if probe else side or way, probe or {})
            for way in ((keeps,) if keeps else (-1, 1))
        ]
        return min(cuts, key=lambda cut: cut.effort + (0.6 if cut.keeps > 0 else 0))

    def glyph(self, kind: str) -> Glyph:
        return Glyph(self.work.notation.shear if kind == "V" else kind, BEAM)

    def compute(self, kind: str, cut: Cut, name: Name | None = None, principle: Term | None = None) -> Known:
        """V or M in the signs of the page."""
        sign = self.work.notation.shear_sign if kind == "V" else 1
        written = cut.summed(kind, sign)
        return self.work.compute(name or self.name(kind), written, principle=principle)

    def name(self, kind: str) -> Name:
        flipped = kind == "V" and self.work.notation.shear_sign < 0
        return self.work.name(self.glyph(kind), MOMENT if kind == "M" else FORCE, flipped=flipped)

    def value(self, kind: str, x: Exact, side: int = 0, keeps: int = 0) -> Known:
        """V or M at a place, written once."""
        if (kind, x, side) not in self._values:
            name = at_argument(self.name(kind), x, side)
            self._values[kind, x, side] = self.compute(kind, self.cut(x, side, keeps), name)
        return self._values[kind, x, side]

    def hinge_cut(self, joint: str, *, other: bool = False) -> Cut:
        """The cut through a hinge, keeping the simpler part or the `other`, with any couple on that part's own end."""
        x = self.run.stations[joint]
        cuts = [Cut(self.statics, self.run.leg_at(x, way), x, way, -way, {}) for way in (-1, 1)]
        return sorted(cuts, key=lambda cut: cut.effort + (0.6 if cut.keeps > 0 else 0))[other]

    def hinge_moment(self, joint: str) -> Known:
        x = self.run.stations[joint]
        known = self.compute("M", self.hinge_cut(joint), at_argument(self.name("M"), x))
        if self.function("M").at(x, -1) == self.function("M").at(x, 1):
            self._values["M", x, 0] = known
        return known

    def stretch_cut(self, index: int, keeps: int = 0) -> Cut:
        stretch = self.stretches[index]
        start, end = max(stretch.start, stretch.last.start), stretch.end
        return self.cut(self.x.symbol, 0, keeps, {self.x.key: start + (end - start) * 7 / 10})

    @recorded
    def formula(self, kind: str, index: int, *, with_range: bool = False) -> Known:
        """V or M on a stretch, written once."""
        stretch, cut = self.stretches[index], self.stretch_cut(index)
        reach = row(Amount(stretch.start, LENGTH), "<", self.x, "<", Amount(stretch.end, LENGTH))
        return self.compute(kind, cut, principle=reach if with_range else None)

    @recorded
    def function(self, kind: str) -> Piecewise:
        """V or M along the beam, in the signs of the problem file. Nothing is written."""
        pieces = (
            Piece(stretch.start, stretch.end, self.stretch_cut(index).summed(kind).evaluate())
            for index, stretch in enumerate(self.stretches)
        )
        return Piecewise(self.x.symbol, tuple(pieces))

    def from_start(self, x: Exact | Name | Known) -> Sum:
        """The distance of x from the left end."""
        return added(x - self.run.start) if isinstance(x, Exact) else added(x, Num(-self.run.start))


def lifted(body: FreeBody, height: Callable[[Exact], Exact]) -> list[Action]:
    """A level body's forces, each moved up or down its own line to the real structure."""
    actions = (action for action in body.actions if isinstance(action, Action))
    return [replace(action, point=Vector(action.point.x, height(action.point.x))) for action in actions]
