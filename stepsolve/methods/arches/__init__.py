"""Arches: the thrust, the forces at a section, the moment diagram, and the shape of the rib."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from stepsolve.methods.arches.recipe import SHAPE_QUANTITIES, follows_recipe, sloping_places
from stepsolve.methods.statics.diagrams import FAMILY as INTERNAL
from stepsolve.methods.statics.reactions import FAMILY as STATICS
from stepsolve.model.moving import Traffic
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.units import LENGTH
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text, Wording, say, text
from stepsolve.steps.terms import Amount, Glyph, Words, row
from stepsolve.working.family import Family
from stepsolve.working.phrases import place_phrase

if TYPE_CHECKING:
    from stepsolve.working.equilibrium.writer import Statics
    from stepsolve.working.work import Work

_NOUNS = {"the normal force ": "the normal thrust ", "the shear ": "the radial shear "}


class ArchFamily(Family):
    order = 15
    priority = 1
    methods = ("sections", "joints")

    def claims(self, problem: Problem, request: Request) -> bool:
        structure, is_plain = problem.structure, not request.operator and not request.wants_x
        if request.kind == "H" or (request.kind in SHAPE_QUANTITIES and structure.arch):
            return is_plain
        if follows_recipe(problem, structure, problem.loads):
            return STATICS.claims(problem, request) or INTERNAL.claims(problem, request)
        if structure.arch is None or len(structure.members) != 2:
            return False
        return INTERNAL.claims(problem, request) or bool(
            sloping_places(problem.loads) and STATICS.claims(problem, request)
        )

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        from stepsolve.methods.arches.answers import answer

        answer(work, requests)

    def resolve(self, work: Work) -> Statics | None:
        """A two-hinged arch has its own working, ahead of the general methods."""
        if not work.equilibrium.redundancy or not follows_recipe(work.problem, work.structure, work.loads):
            return None
        from stepsolve.methods.arches.answers import thrust_of

        return thrust_of(work).statics

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        kind, place = request.kind, request.quantity.place
        if kind == "H":
            return "find", "the horizontal thrust"
        if kind in SHAPE_QUANTITIES and place:
            return "find", (f"the {SHAPE_QUANTITIES[kind]} at ", *place_phrase(problem.structure, place))
        if kind in SHAPE_QUANTITIES:
            return (
                "find",
                "the radius" if kind == "radius" else "the shape that would carry these loads with no bending",
            )
        verb, what = (STATICS if STATICS.claims(problem, request) else INTERNAL).asks(problem, request)
        if (what := text(what)) and isinstance(head := what[0], str):
            for plain, own in _NOUNS.items():
                head = head.replace(plain, own)
            what = (head, *what[1:])
        return verb, what

    def describe(self, problem: Problem) -> Text:
        arch = problem.structure.arch
        if arch is None:
            return ()
        shape = "a parabola" if arch.centre is None else "a semicircle" if arch.is_semicircle else "a circular arc"
        first, top, last = (problem.structure.joints[joint].y for joint in arch.joints)
        heights = (Amount(top - first, LENGTH), arch.joints[0], Amount(top - last, LENGTH), arch.joints[2])
        crown = (
            say(", whose highest point {} is {} above {} and {} above {}", arch.joints[1], *heights) * arch.by_heights
        )
        varies = row(Glyph("I"), " ", Words("sec"), " ", Glyph("theta"))
        is_secant = any(member.properties.secant for member in problem.structure.members)
        section = (
            say(" Its second moment of area is {}, where {} is the slope.", varies, Glyph("theta")) if is_secant else ""
        )
        places = (request.quantity.place for request in problem.requests)
        is_measured = (
            any(place and not place.joint for place in places) and not problem.structure.joints[arch.joints[0]].x
        )
        origin = say(" Measure {} horizontally from {}.", Glyph("x"), arch.joints[0]) * is_measured
        return say("The rib is {}{}.{}{}", shape, crown, section, origin)

    def figure(self, problem: Problem) -> Figure | None:
        arch = problem.structure.arch
        if arch is None or not arch.by_heights or problem.part(Traffic) is not None:
            return None
        from stepsolve.methods.arches.figures import with_crown_unplaced

        return with_crown_unplaced(problem)


FAMILY = ArchFamily()
