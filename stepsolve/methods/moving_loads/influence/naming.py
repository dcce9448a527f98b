"""What an influence line is called, in words and in symbols."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.algebra import Exact, Vector
from stepsolve.mechanics.rolling.influence import Effect, is_section
from stepsolve.methods.cables.wording import point_on_cable
from stepsolve.methods.statics.diagrams.nouns import NOUNS
from stepsolve.model import units as u
from stepsolve.model.cables import Suspension
from stepsolve.model.places import Place
from stepsolve.model.problem import Problem
from stepsolve.model.requests import DISPLACEMENTS, INTERNAL_FORCES, PIN_FORCES, REACTIONS, Quantity, Request
from stepsolve.model.structure import Structure
from stepsolve.steps.prose import Text, joined, listed, say
from stepsolve.steps.terms import Amount, Glyph, Name
from stepsolve.working.phrases import force_glyph, piece_name, place_phrase, spare_letter
from stepsolve.working.work import Work, recorded

_HEADS = NOUNS | {
    "Rx": "horizontal reaction",
    "Ry": "vertical reaction",
    "Rm": "moment reaction",
    "R": "reaction",
    "Fx": "horizontal pin force",
    "Fy": "vertical pin force",
    "dx": "horizontal displacement",
    "dy": "vertical displacement",
    "rot": "rotation",
    "T": "cable tension",
    "T anchor": "tension in the backstay",
    "H tower": "horizontal force on the tower",
    "V tower": "vertical force on the tower",
    "M tower": "moment at the foot of the tower",
}
_MEASURES = {
    "M": u.MOMENT,
    "Rm": u.MOMENT,
    "hanger load": u.INTENSITY,
    "stress": u.STRESS,
    "dx": u.DEFLECTION,
    "dy": u.DEFLECTION,
    "rot": u.RADIANS,
}


def measure_of(effect: Effect) -> u.Measure:
    return _MEASURES.get(effect.kind, u.FORCE)


def _is_on_line(structure: Structure, place: Place) -> bool:
    member = place.member
    return member is None or (member.start in structure.line and member.end in structure.line and not place.backwards)


def at_place(structure: Structure, place: Place, *, is_answer: bool = False) -> Text:
    """`at C`, `just to the right of B` or `3 m from A`. On these pages x is where the load is, so it is not used."""
    is_inner = place.joint not in (*structure.line[:1], *structure.line[-1:])
    is_sided = place.side and is_inner and _is_on_line(structure, place)
    lead = f"just to the {'right' if place.side > 0 else 'left'} of" if is_sided else "at"
    if place.joint:
        return say("{} {}", lead, place.joint if _is_on_line(structure, place) else place_phrase(structure, place))
    if not structure.line or not _is_on_line(structure, place):
        return say("{} {}", lead, place_phrase(structure, place))
    distance = Amount(place.point.x - structure.joints[structure.line[0]].x, u.LENGTH, is_answer)
    return say("{} {}{} from {}", lead, "the point " * bool(is_sided), distance, structure.line[0])


def parts_of(problem: Problem, quantity: Quantity) -> tuple[str, Text]:
    """(`shear`, `at C`)."""
    if "H" in (quantity.kind, quantity.argument) and not (quantity.place and quantity.place.joint == "H"):
        return "horizontal pull of the cable" if problem.part(Suspension) else "horizontal thrust", ()
    if quantity.bar:
        return "stress" if quantity.kind == "stress" else "force", say("in {}", quantity.bar.name)
    head = _HEADS.get(quantity.kind, quantity.kind)
    if quantity.kind in PIN_FORCES:
        return head, say("at {} on {}", quantity.joint, piece_name(quantity.members))
    if quantity.kind == "T" and quantity.place and quantity.place.joint:
        return head, say("at {}", point_on_cable(problem, quantity.place.joint))
    if quantity.place:
        return head, at_place(problem.structure, quantity.place)
    return head, say("in {}", quantity.argument) if quantity.argument else ()


def noun(problem: Problem, quantity: Quantity) -> Text:
    return joined(parts_of(problem, quantity))


def lines_asked(problem: Problem, requests: Sequence[Request]) -> Text:
    """`the influence line for the shear at C, with its ordinates at B and 4 m from A`."""
    places: dict[Quantity, list[Exact]] = {}
    for request in requests:
        places.setdefault(request.quantity, []).extend(x for x in [request.load_at] if x is not None)
    lines = say("the influence line{} for {}", "s" * (len(places) > 1), _gathered(problem, list(places)))
    first, *others = (list(dict.fromkeys(own)) for own in places.values())
    if not first or problem.deck is None or any(own != first for own in others):
        return lines
    joints = {problem.structure.joints[joint].x: joint for joint in problem.deck.joints}
    start, origin = next(iter(joints.items()))
    named = [joints.get(x) or say("{} from {}", Amount(x - start, u.LENGTH), origin) for x in first]
    if not set(first) <= joints.keys():
        named[1:] = [say("at {}", place) for place in named[1:]]
    whose = "their ordinates" if others else "its ordinates" if len(first) > 1 else "its ordinate"
    return say("{}, with {} at {}", lines, whose, listed(named))


def _gathered(problem: Problem, quantities: Sequence[Quantity]) -> Text:
    """`the shear at B and at C, and the bending moment at C`."""
    places: dict[str, list[Text]] = {}
    for head, where in dict.fromkeys(parts_of(problem, quantity) for quantity in quantities):
        places.setdefault(head, []).append(where)
    items = [
        joined((f"the {head}{'s' * (len(own) > 1 and head != 'stress')}", listed(_shortened(own))))
        for head, own in places.items()
    ]
    if len(items) == 2 and any(len(own) > 1 for own in places.values()):
        return joined(items, ", and for ")
    if len(items) > 2 and any(len(own) > 1 for own in places.values()):
        return joined([*items[:-1], say("and {}", items[-1])], "; ")
    return listed(items)


def _shortened(places: Sequence[Text]) -> list[Text]:
    """`at A` and `at B` become `at A` and `B`."""
    leads = {place[:2] if place[:1] == ("at",) else place[:1] for place in places}
    if len(leads) > 1 or any(len(place) > len(next(iter(leads))) + 1 for place in places):
        return list(places)
    return [places[0], *(place[-1:] for place in places[1:])]


def section_letter(work: Work, point: Vector) -> str:
    """S for a section that is not at a joint, or S1, S2 and so on if the problem has several."""
    letters = _section_letters(work)
    if point not in letters:
        places = (r.quantity.place for r in work.problem.requests if r.kind in (*INTERNAL_FORCES, *DISPLACEMENTS))
        asked = {place.point for place in places if place and not place.joint}
        letter = spare_letter(work.structure, "SKZ")
        if not point.x.symbols.isdisjoint(work.variables) or not point.y.symbols.isdisjoint(work.variables):
            return spare_letter(work.structure, "ZKS")
        letters[point] = letter if len(asked) < 2 and not letters else f"{letter}{len(letters) + 1}"
    return letters[point]


@recorded
def _section_letters(work: Work) -> dict[Vector, str]:
    return {}


def place_name(work: Work, place: Place) -> str:
    return place.joint or section_letter(work, place.point)


def glyph_of(work: Work, effect: Effect) -> Glyph:
    kind, place = effect.kind, effect.place
    if "H" in (kind, effect.argument):
        return Glyph("H")
    if effect.bar:
        return Glyph("sigma" if kind == "stress" else "F", effect.bar.name)
    if place is None:
        return Glyph("w", "e")
    if kind in REACTIONS:
        return force_glyph(work.notation, effect.joint, kind[1:] or "n")
    if kind in PIN_FORCES:
        return Glyph("F", f"{effect.joint},{kind[1:]}")
    if not is_section(effect):
        return Glyph({"dx": "u", "dy": "v", "rot": "theta"}[kind], place_name(work, place))
    base = work.notation.shear if kind == "V" else kind
    if place.joint and place.member and not _is_on_line(work.structure, place):
        return Glyph(base, place.joint + place.member.other(place.joint))
    support = work.structure.support_at.get(place.joint or "")
    is_end = place.joint in (*work.structure.line[:1], *work.structure.line[-1:])
    # The couple at a fixed end goes by the same letters as the moment beside it.
    is_marked = not is_end or (kind == "M" and support is not None and any(r.axis == "m" for r in support.restraints))
    return Glyph(base, place_name(work, place), ("", "+", "-")[place.side] if is_marked else "")


def symbol_of(work: Work, effect: Effect) -> Name:
    """The ordinate's name, for display. Each formula gets a key of its own from `lines.fresh`."""
    flipped = effect.kind == "V" and work.notation.shear_sign < 0
    return display(glyph_of(work, effect), measure_of(effect) / u.FORCE, flipped)


def display(glyph: Glyph, measure: u.Measure, flipped: bool = False) -> Name:
    return Name(f"line_{glyph.base}_{glyph.sub}{glyph.sup}", glyph, measure, flipped=flipped)
