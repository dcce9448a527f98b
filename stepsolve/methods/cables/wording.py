"""A cable problem in words."""

from __future__ import annotations

from stepsolve.algebra import DEGREE, Exact
from stepsolve.model.cables import Anchor, Cable, Suspension
from stepsolve.model.loads import Distributed, Force, Strain
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Quantity, Request
from stepsolve.model.structure import Structure
from stepsolve.model.units import DEGREES, FORCE, LENGTH
from stepsolve.steps.prose import Text, Wording, capitalised, joined, say
from stepsolve.steps.terms import Amount, Num, Term
from stepsolve.working.phrases import place_phrase

_WHOLE = {
    "reactions": "the support reactions",
    "H": "the horizontal pull in the cable",
    "sag": "the sag",
    "sag change": "the change of sag",
    "length": "the length of the cable",
    "T anchor": "the tension in the backstay",
    "H tower": "the horizontal force on the tower",
    "V tower": "the vertical force on the tower",
    "M tower": "the moment at the foot of the tower",
}
_PLACED = {
    "T": "tension",
    "y": "height of the cable",
    "angle": "slope of the cable",
    "Rx": "horizontal reaction",
    "Ry": "vertical reaction",
    "R": "reaction",
}


def tower_tops(structure: Structure) -> dict[str, str]:
    """By the ends of a bridge's girder, the names of the tower tops above them."""
    letters = (
        letter for mark in ("", *"123456789") for own in "DEFGJK" if (letter := own + mark) not in structure.joints
    )
    return dict(zip((structure.line[0], structure.line[-1]), letters, strict=False))


def point_on_cable(problem: Problem, joint: str) -> str:
    """On a bridge the joints are the girder's, so the cable's points go by other names."""
    return tower_tops(problem.structure).get(joint, f"the point above {joint}") if problem.part(Suspension) else joint


def cable_asks(problem: Problem, request: Request) -> Wording:
    quantity = request.quantity
    if quantity == Quantity("T") and not request.operator:
        if problem.part(Suspension):
            return "the tensions at the tops of the towers"
        is_curved = any(isinstance(load, Distributed) for load in problem.loads)
        is_plain = not any(isinstance(load, Force) for load in problem.loads)
        return "the tension in each segment" if not is_curved else "the tensions" + " at the supports" * is_plain
    if request.kind == "T" and not request.operator and _is_among_tensions(problem, quantity):
        return ""
    if request.kind == "sag" and request.wants_x:
        return "the position of the lowest point"
    cable, line = problem.part(Cable), problem.structure.line
    if request.kind == "sag" and cable and cable.heights[line[0]] != cable.heights[line[-1]]:
        return f"the sag (the lowest point’s depth below {line[0]})"
    if request.operator:
        within = f" in {quantity.argument}" if quantity.members else ""
        noun = f"the {'least' if request.operator == 'min' else 'greatest'} tension{within}"
        return f"where {noun} acts" if request.wants_x else noun
    if quantity.members:
        return (f"the {_PLACED[request.kind].removesuffix(' of the cable')} in ", quantity.argument)
    if quantity.place:
        side = ("at", "just to the right of", "just to the left of")[quantity.place.side]
        if quantity.place.joint and problem.part(Suspension):
            return (f"the {_PLACED[request.kind]} {side} ", point_on_cable(problem, quantity.place.joint))
        return (f"the {_PLACED[request.kind]} {side} ", *place_phrase(problem.structure, quantity.place))
    return _WHOLE[request.kind]


def _is_among_tensions(problem: Problem, quantity: Quantity) -> bool:
    """Whether a request for all the tensions covers this one."""
    line = problem.structure.line
    is_main = len(quantity.members) == 1 or (quantity.place is not None and quantity.place.joint in (line[0], line[-1]))
    return is_main and any(other.quantity == Quantity("T") and not other.operator for other in problem.requests)


def describe_cable(problem: Problem, cable: Cable) -> Text:
    first, last = problem.structure.line[0], problem.structure.line[-1]
    is_level = cable.heights[first] == cable.heights[last]
    hangs = say("A cable hangs between {}supports at {} and {}.", "level " * is_level, first, last)
    before = any(isinstance(load, Strain) for load in problem.loads)
    size = Amount(cable.size, FORCE if cable.fact in ("max_tension", "H") else LENGTH)
    if cable.fact == "point":
        joint = next(joint for joint in problem.structure.line[1:-1] if joint in cable.heights)
        drop = cable.heights[first] - cable.heights[joint]
        way = ("level with", "below", "above")[drop.drawn_sign()]
        fact = say("{} lies {}", joint, joined((Amount(drop * drop.likely_sign(), LENGTH) if drop else "", way, first)))
    elif cable.fact == "sag" and not cable.size:
        fact = say("it is horizontal at {}", first)
    elif cable.fact == "sag":
        fact = say("its sag is {}", size) if is_level else say("its lowest point is {} below {}", size, first)
    else:
        facts = {"length": "it is {} long", "H": "the horizontal pull in it is {}"}
        fact = say(facts.get(cable.fact, "its greatest tension is {}"), size)
    lead = "At first, " if before else "" if cable.fact == "length" or cable.is_catenary else "Under the loads shown, "
    if not cable.is_catenary:
        return joined((hangs, capitalised(say("{}{}.", lead, fact))))
    return joined(
        (
            hangs,
            capitalised(say("{}{}.", lead, fact)),
            "Its load is measured along the cable itself, not along the span.",
            "Of the two shapes that give this tension, take the shallower." * (cable.fact == "max_tension"),
        )
    )


def angle_term(angle: Exact) -> Term:
    return Num(angle) if angle.symbols else Amount(angle / DEGREE, DEGREES)


def describe_anchor(problem: Problem) -> Text:
    if (anchor := problem.part(Anchor)) is None:
        return ()
    over = "is clamped to a saddle on rollers" if anchor.over == "saddle" else "passes over a smooth pulley"
    tower = say("a tower {} high", Amount(anchor.height, LENGTH)) if anchor.height else "a tower"
    return say(
        "At {} the cable {} at the top of {}, and a backstay holds it at {} to the horizontal.",
        *(point_on_cable(problem, anchor.joint), over, tower, angle_term(anchor.angle)),
    )
