"""The tension in a cable and its slope, from the two components of that tension."""

from __future__ import annotations

from functools import cached_property

from stepsolve.algebra import Exact, Piecewise, greatest, roots_between
from stepsolve.algebra.piecewise import Candidate
from stepsolve.methods.cables.span import Hanging
from stepsolve.model.structure import chain_name
from stepsolve.model.units import DEGREES, FORCE, Measure
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Call, Glyph, Known, Name, Term, root_of, row
from stepsolve.working.signed import PULL, angle_from, cited, is_rooted, squared, unsigned
from stepsolve.working.work import recorded

VERTICAL = Glyph("T", "y")


class Tensions:
    def __init__(self, cable: Hanging) -> None:
        self.cable, self.work, self.span = cable, cable.work, cable.span
        self._found: dict[tuple[Exact, int], Known] = {}

    @cached_property
    def verticals(self) -> Piecewise:
        return self.cable.verticals()

    def jumps(self, x: Exact) -> bool:
        return self.verticals.at(x, -1) != self.verticals.at(x, 1)

    def is_straight(self, index: int) -> bool:
        return self.verticals.variable.name not in self.verticals.pieces[index].formula.symbols

    def segment(self, index: int) -> str:
        """The name of a straight segment between two joints, or nothing."""
        piece = self.verticals.pieces[index]
        ends = [self.span.run.joint_at(x) or "" for x in (piece.start, piece.end)]
        return chain_name(ends) if all(ends) and self.is_straight(index) else ""

    def where(self, x: Exact, side: int) -> Text:
        if name := self.segment(self.verticals.index(x, side)):
            return say("in {}", name)
        if self.is_straight(index := self.verticals.index(x, side)):
            piece = self.verticals.pieces[index]
            return say("between {} and {}", self.span.where(piece.start), self.span.where(piece.end))
        lead = ("at", "just to the right of", "just to the left of")[side if self.jumps(x) else 0]
        return say("{} {}", lead, self.span.where(x))

    @recorded
    def _begin(self) -> None:
        self.cable.reactions()
        self.work.begin(
            "Tensions",
            "At any point the tension has the horizontal component {} and a vertical component {}, which is {}.",
            *(PULL, VERTICAL, self.cable.explain_vertical()),
        )

    def _place(self, x: Exact, side: int) -> tuple[Exact, int]:
        """One place stands for the whole of a straight segment."""
        index = self.verticals.index(x, side)
        piece = self.verticals.pieces[index]
        if self.segment(index):
            return (piece.end, -1) if piece.end == self.span.right.x and index else (piece.start, 1)
        return x, side if self.jumps(x) else 0

    def _name(self, letter: str, measure: Measure, x: Exact, side: int) -> Name:
        segment = self.segment(self.verticals.index(x, side))
        return (
            self.work.name(Glyph(letter, segment), measure) if segment else self.cable.name_at(letter, x, measure, side)
        )

    def _vertical(self, x: Exact, side: int) -> Term:
        self._begin()
        return self.cable.vertical(x, side)

    def tension(self, x: Exact, side: int = 0) -> Known:
        place = self._place(x, side)
        if place not in self._found:
            self._found[place] = self._write(self._name("T", FORCE, *place), *place)
        return self._found[place]

    def _write(self, name: Name, x: Exact, side: int) -> Known:
        vertical, pull = self._vertical(x, side), self.cable.pull
        if not vertical.evaluate():
            return self.work.compute(name, pull.name, pull, form=pull.form)
        for (at, own), known in self._found.items():
            if reason := self._alike(at, own, x, side):
                self.work.say(reason)
                return self.work.compute(name, known.name, known, form=known.form)
        written = root_of(cited(pull) ** 2 + squared(vertical))
        general = [root_of(PULL**2 + VERTICAL**2)] * (not self._found and not is_rooted(pull.value))
        return self.work.compute(name, *general, written, form=written if is_rooted(pull.value) else None)

    def _alike(self, x: Exact, side: int, other: Exact, other_side: int) -> str:
        """Why two places have one tension, if they have."""
        span, graph = self.span, self.verticals
        near, far = ({graph.index(at, own or way) for way in (-1, 1)} for at, own in ((x, side), (other, other_side)))
        if any(map(self.is_straight, near & far)):
            return "Along the same straight segment,"
        is_mirrored = span.uniform is not None and not span.rise and x + other == span.left.x + span.right.x
        return "By symmetry," * is_mirrored

    def peak(self, name: Name, found: Candidate, reason: Text) -> Known:
        """The greatest or least tension, cited if it has been worked out under another name."""
        self._begin()
        self.work.say(reason)
        place = self._place(found.x, found.side)
        if known := self._found.get(place):
            return self.work.compute(name, known.name, known, form=known.form)
        self._found[place] = self._write(name, *place)
        return self._found[place]

    def angle(self, x: Exact, side: int = 0) -> Known:
        return self._angle(*self._place(x, side))

    @recorded
    def _angle(self, x: Exact, side: int) -> Known:
        ratio = unsigned(self._vertical(x, side)) / cited(self.cable.pull)
        rule = row(Call("tan", Glyph("theta")), "=", VERTICAL, "/", PULL)
        self.work.say_once("The cable lies along its tension, so {}.", rule)
        return angle_from(self.work, self._name("theta", DEGREES, x, side), "atan", ratio)

    def extreme(self, start: Exact, end: Exact, is_greatest: bool) -> Candidate:
        """Where, between two places, the cable is steepest or flattest."""
        graph = self.verticals
        edges = [Candidate(x, graph.at(x, side), graph.index(x, side), side) for x, side in ((start, 1), (end, -1))]
        options = [edges[0], *(found for found in graph.candidates if start < found.x < end), edges[1]]
        if is_greatest:
            signed = [(found, way) for found in options for way in (1, -1)]
            return greatest(signed, lambda pair: pair[0].value * pair[1])[0]
        for index, piece in enumerate(graph.pieces):
            for x in roots_between(piece.formula, graph.variable, piece.start, piece.end):
                if start <= x <= end:
                    return Candidate(x, x - x, index, 0)
        return greatest(options, lambda found: -abs(found.value))
