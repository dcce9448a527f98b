"""Müller-Breslau's principle: the line is the shape that the deck takes when the effect is released and moved."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from stepsolve.algebra import ONE, ZERO, Exact, Piece, Piecewise, derivative
from stepsolve.errors import InternalError
from stepsolve.mechanics.rolling.influence import Effect, is_section, section_of
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.influence.forms import written
from stepsolve.methods.moving_loads.influence.lines import Formula, InfluenceLine, merged
from stepsolve.methods.moving_loads.influence.naming import place_name, symbol_of
from stepsolve.methods.moving_loads.influence.parts import Stretch
from stepsolve.methods.moving_loads.influence.releases import displaced_figure, released_elements
from stepsolve.methods.moving_loads.influence.sections import jump
from stepsolve.methods.moving_loads.influence.summary import load_phrase, load_place, ordinate_name
from stepsolve.methods.moving_loads.influence.travel import Travel
from stepsolve.model.requests import PIN_FORCES
from stepsolve.steps.prose import Text, Wording
from stepsolve.steps.terms import Known, Num, Sum, Term, signed_sum
from stepsolve.working.work import Work

Corner = tuple[Exact, int]
"""An x, and the side of it if the shape jumps there."""

_RELEASES = {
    "M": "Put a hinge at {}, and turn its two sides through a unit angle, the way that a positive moment acts.",
    "V": "Cut at {}, and slide the two faces a unit apart, the way that a positive shear acts, keeping them parallel.",
    "N": "Cut at {}, and push the two faces a unit into one another, the way that a tension pulls them.",
    "Rx": "Free the support at {} sideways, and move it a unit to the right.",
    "Ry": "Free the support at {} vertically, and lift it a unit.",
    "R": "Remove the support at {}, and move that point a unit along the reaction.",
    "Rm": "Let the support at {} turn, and rotate it a unit anticlockwise.",
}


def shape_of(work: Work, effect: Effect) -> Piecewise:
    """In the signs of the page."""
    sign = work.notation.shear_sign if effect.kind == "V" else 1
    return merged(influence_of(work).line(effect)).map(lambda formula: formula * sign)


def show_release(work: Work, effect: Effect) -> None:
    if effect.bar:
        work.say("Remove {}, and draw its ends together by a unit length.", effect.bar.name)
    elif effect.place is None:
        work.say("Cut the cable at its lowest point, and draw its ends together by a unit length.")
    elif effect.kind in PIN_FORCES:
        work.say("Let the pin at {} slide, and move it a unit the way that this force acts.", effect.joint)
    else:
        work.say(_RELEASES[effect.kind], place_name(work, effect.place))
    work.say_once("By virtual work, the rise of the deck is then the influence line.")
    shown = released_elements(work, [effect], effect, (symbol_of(work, effect),))
    work.draw(lambda: displaced_figure(work, shown, shape_of(work, effect), effect))


@dataclass
class Proportions:
    """The corners of a determinate structure's shape: one by statics, and the rest from its straight pieces."""

    travel: Travel
    effect: Effect
    by_statics: Callable[[Stretch], Known]

    def __post_init__(self) -> None:
        self.work, self.route = self.travel.work, self.travel.route
        self.shape, self.symbol = shape_of(self.work, self.effect), symbol_of(self.work, self.effect)
        self.ends = [(self._corner(piece.start, 1), self._corner(piece.end, -1)) for piece in self.shape.pieces]
        corners = dict.fromkeys(corner for pair in self.ends for corner in pair)
        self.left = [corner for corner in corners if self.shape.at(*corner)]
        self.found: dict[Corner, Known] = {}
        self._spare: Corner | None = None

    def _corner(self, x: Exact, side: int) -> Corner:
        if x in (self.route.start, self.route.end) and self._is_section((x, side)) and jump(self.work, self.effect):
            return x, side if self.route.carries(section_of(self.effect).member) else 0
        return x, side if self.shape.at(x, -1) != self.shape.at(x, 1) else 0

    def line(self) -> InfluenceLine:
        work = self.work
        work.say(
            "The pieces stay straight." if self.left else "The deck does not move, so the line is zero throughout."
        )
        self._unit_lift()
        while self.left:
            if not self._by_proportion() and not self._across_the_cut():
                corner = max(self.left, key=lambda own: (self._is_section(own), abs(float(self.shape.at(*own)))))
                work.say("For one ordinate, put the unit load {}.", load_phrase(work, self.effect, *corner))
                self._keep(corner, self.by_statics(self._stretch(corner)))
        pieces = [(p.start, p.end, self._chord(*ends)) for p, ends in zip(self.shape.pieces, self.ends, strict=True)]
        work.say("Joining the corners gives" if self.found else "")
        line = self.travel.given(self.symbol, [piece for piece in pieces if piece[2].evaluate()]).formulas
        zeros = [Formula(start, end, Known(self.symbol, ZERO)) for start, end, term in pieces if not term.evaluate()]
        return InfluenceLine(self.symbol, self.travel.x, tuple(sorted((*line, *zeros), key=lambda f: float(f.start))))

    def _stretch(self, corner: Corner) -> Stretch:
        x, side = corner
        return Stretch(x, x, self.route.span_at(x, side), side or -1)

    def _is_section(self, corner: Corner) -> bool:
        return is_section(self.effect) and section_of(self.effect).point.x == corner[0]

    def _keep(self, corner: Corner, known: Known) -> None:
        if known.value != self.shape.at(*corner):
            raise InternalError(f"an ordinate of the displaced shape is {self.shape.at(*corner)}, not {known.value}")
        self.left = [other for other in self.left if other != corner]
        self.found[corner] = known

    def _compute(self, corner: Corner, terms: Term) -> Known:
        name = ordinate_name(self.work, self.symbol, *corner)
        known = self.work.compute(name, terms)
        self._spare = corner
        return known

    def _unit_lift(self) -> None:
        effect = self.effect
        x = self.route.stations.get(effect.joint) if effect.kind == "Ry" else None
        if x is not None and self.shape.at(x) == 1:
            self.work.say("A load over the support goes straight into it.")
            self._keep((x, 0), self._compute((x, 0), Num(ONE)))
            self._spare = None

    def _pivot(self, index: int) -> tuple[Exact, Text] | None:
        """A point of this piece that plainly stays still."""
        piece = self.shape.pieces[index]
        for joint in self.work.structure.support_at:
            x = self.work.structure.joints[joint].x
            if piece.start <= x <= piece.end and not piece.formula.at(self.shape.variable, x):
                return x, (joint,)
        for x, _ in self.ends[index]:
            if not piece.formula.at(self.shape.variable, x) and (joint := self.route.joint_at(x) or ""):
                return x, (joint,)
        return None

    def _by_proportion(self) -> bool:
        for index, piece in enumerate(self.shape.pieces):
            inside = [c for c in self.found if c in self.ends[index] or piece.start < c[0] < piece.end]
            for corner in (corner for corner in self.ends[index] if inside and corner in self.left):
                (x, _), known, pivot = inside[0], self.found[inside[0]], self._pivot(index)
                if not derivative(piece.formula, self.shape.variable):
                    self.work.say("The piece that reaches {} moves without turning.", self._name(corner))
                    self._keep(corner, self._compute(corner, known))
                    return True
                if pivot:
                    near, far = x - pivot[0], corner[0] - pivot[0]
                    ratio = known.magnitude * (Num(abs(far)) / Num(abs(near)))
                    sign = known.value.likely_sign() * near.sign() * far.sign()
                    self.work.say("The piece that reaches {} turns about {}.", self._name(corner), pivot[1])
                    self._keep(corner, self._compute(corner, Sum(((sign, ratio),))))
                    return True
        return False

    def _name(self, corner: Corner) -> Wording:
        return load_place(self.work, self.effect, corner[0])

    def _across_the_cut(self) -> bool:
        for x, side in self.left:
            if side and (x, -side) in self.found:
                self.work.say("The two faces part by the unit movement.")
                step = jump(self.work, self.effect) * side
                self._keep((x, side), self._compute((x, side), signed_sum([self.found[x, -side], step])))
                return True
        return False

    def _chord(self, first: Corner, last: Corner) -> Term:
        x, length = self.travel.x, last[0] - first[0]
        before, after = (self.found[corner].value if corner in self.found else ZERO for corner in (first, last))
        return written(Piece(first[0], last[0], before + (after - before) * (x.symbol - first[0]) / length), x)

    def check(self, otherwise: Callable[[], None]) -> None:
        """An ordinate that came by proportion, or else one between corners, is found again by statics."""
        between = [(piece.start + piece.end) / 2 for piece in self.shape.pieces]
        places = self.route.stations.values() if self.route.has_floor_beams else between
        unused = ((x, 0) for x in places if self.shape.at(x) and (x, 0) not in self.found)
        if (corner := self._spare or next(unused, None)) is None:
            otherwise()
            return
        where = load_phrase(self.work, self.effect, *corner)
        self.work.begin("Check", "Statics must give the same ordinate as the shape, with the unit load {}.", where)
        piece = self.shape.pieces[self.shape.index(*corner)]
        from_shape = written(piece, self.travel.x, Num(corner[0])) if corner[0] else Num(self.shape.at(*corner))
        self.work.check(self.by_statics(self._stretch(corner)), from_shape)
