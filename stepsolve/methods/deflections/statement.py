"""Requests for displacements, and sections given by their sizes, in the words of a question."""

from __future__ import annotations

from stepsolve.algebra import Exact
from stepsolve.methods.deflections.targets import AXIS_OF, SENSES, noun_of
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.structure import Structure
from stepsolve.model.units import DEFLECTION
from stepsolve.steps.prose import Text, Wording, joined, listed, say
from stepsolve.working.phrases import in_x, place_phrase

_SHAPES = {
    ("diameter",): "a solid circle of diameter {}",
    ("diameter", "wall"): "a tube of outside diameter {}, with a wall {} thick",
    ("width", "depth"): "a rectangle {} wide and {} deep",
}


def extreme_noun(structure: Structure, request: Request) -> str:
    """`greatest downward deflection in AB`."""
    axis = AXIS_OF[request.kind]
    noun, within = noun_of(structure, axis), f" in {request.quantity.argument}" if request.quantity.members else ""
    if request.operator == "max abs":
        return f"greatest {noun}{within}"
    way, noun = SENSES[axis].positive if request.operator == "max" else SENSES[axis].negative, noun
    if axis in "xz":
        return f"greatest displacement {way}{within}"
    return f"greatest {way} {noun.removeprefix('vertical ')}{within}"


def asks(problem: Problem, request: Request) -> tuple[str, Wording]:
    structure, quantity = problem.structure, request.quantity
    if request.kind == "energy":
        return "find", "the strain energy"
    if request.kind == "elastic curve":
        return "draw", "the elastic curve" if structure.is_beam else "the deflected shape"
    noun, unit = noun_of(structure, AXIS_OF[request.kind]), " (in degrees)" * request.in_degrees
    if request.wants_x:
        before = problem.requests[problem.requests.index(request) - 1]
        follows = (before.operator, before.quantity, before.wants_x) == (request.operator, quantity, False)
        return "find", "where it occurs" if follows else f"where the {extreme_noun(structure, request)} occurs"
    if request.operator:
        return "find", f"the {extreme_noun(structure, request)}{unit}"
    if quantity.place is None:
        return "find", f"the {noun} at every section" + f" of {quantity.argument}" * bool(quantity.members)
    place = quantity.place
    is_hinge = request.kind == "rot" and place.joint is not None and structure.kinks_at(place.joint)
    where = place_phrase(structure, place, named_member=is_hinge)
    if is_hinge and not place.member:
        sides = ("to the right of", "to the left of") if structure.line else ("after", "before")
        side = f"{noun} just {sides[place.side < 0]}" if place.side else f"{noun}s on both sides of"
        return "find", say("the {} {}{}", side, where, unit)
    return "find", (f"the {noun} at ", *say("{}{}", where, unit))


def sections(structure: Structure) -> Text:
    everything = (*structure.members, *structure.bars)
    groups: dict[tuple[tuple[str, Exact], ...], list[str]] = {}
    for member in everything:
        if member.properties.section:
            groups.setdefault(member.properties.section, []).append(member.name)
    sentences = []
    for sizes, names in groups.items():
        shape = say(_SHAPES[tuple(name for name, _ in sizes)], *(in_x(size, DEFLECTION) for _, size in sizes))
        which = say(" of {}", listed(names)) if len(names) < len(everything) else ""
        sentences.append(say("The section{} is {}.", which, shape))
    return joined(sentences)
