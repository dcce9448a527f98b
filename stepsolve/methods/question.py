"""The problem as it is put to a student: its statement in words, and its figure."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from stepsolve.methods.pulleys import ropes_at
from stepsolve.model import units as u
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Distributed, Force, Load, Settlement, Strain, SupportRotation
from stepsolve.model.methods import DISPLACEMENT_METHODS, INDETERMINATE_METHODS, METHODS
from stepsolve.model.places import Place
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.structure import Structure, Support
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text, Wording, capitalised, joined, listed, say, some_of
from stepsolve.steps.records import Paragraph, Picture, Step
from stepsolve.steps.terms import Amount, Glyph, row
from stepsolve.working.bodies.bearings import bearing, is_sloping
from stepsolve.working.bodies.patches import as_patches
from stepsolve.working.family import families, family_of
from stepsolve.working.phrases import (
    degrees,
    direction_word,
    given_properties,
    gradient_faces,
    place_phrase,
    unstated_stiffness,
)
from stepsolve.working.sketches.loads import formula_letter
from stepsolve.working.sketches.problem import problem_elements
from stepsolve.working.work import Work

_GROUP_OF = dict.fromkeys(("Rx", "Ry", "Rz", "Rm"), "reactions") | dict.fromkeys(("Fx", "Fy"), "pin forces")
_SUPPORTS = {
    "pin": ("is pinned at", "is pinned at"),
    "fixed": ("is fixed at", "is fixed at"),
    "roller": ("rests on a roller at", "rests on rollers at"),
    "guide": ("is held by a sliding guide at", "is held by sliding guides at"),
    "spring": ("rests on a spring at", "rests on springs at"),
    "elastic": ("is held only by a rotational spring at", "is held only by rotational springs at"),
    "links": ("is held by links at", "is held by links at"),
}


def question(work: Work) -> tuple[Step, ...]:
    problem = work.problem
    if problem.statement:
        paragraphs: list[Text] = [(" ".join(part.split()),) for part in problem.statement.split("\n\n") if part.strip()]
    else:
        used = {step.method for step in work.steps}
        used |= {"castigliano"} if "least-work" in used else set()
        named = [method for method in (problem.method, *(r.method for r in problem.requests)) if method in used]
        methods = [METHODS[method].in_words for method in dict.fromkeys(named) if method]
        facts = [*_facts(problem), *_stiffness(work), *(family.stipulate(problem) for family in families())]
        paragraphs = [joined([*facts, *_tasks(problem), say("Use {}.", listed(methods)) if methods else ""])]
    paragraphs[-1] = joined((paragraphs[-1], *_assumptions(work)))
    steps: list[Step] = [Paragraph(method="problem", text=paragraph) for paragraph in paragraphs]
    figure = problem_figure(problem)
    return (*steps, *([Picture(method="problem", figure=figure)] if figure else []))


def _deforms(work: Work) -> bool:
    return any(step.method in (*DISPLACEMENT_METHODS, *INDETERMINATE_METHODS) for step in work.steps)


def _stiffness(work: Work) -> Iterator[Text]:
    if _deforms(work) and not work.structure.arch:
        yield from unstated_stiffness(work.structure, work.problem.units)


def _assumptions(work: Work) -> Iterator[Wording]:
    problem, members = work.problem, work.structure.members
    curved = as_patches([own for own in problem.loads if isinstance(own, Distributed)], {})[1]
    for load in {own.entry or id(own): own for own in curved[::-1]}.values():
        if T.name in load.size.symbols and formula_letter(load) == "u":
            start = place_phrase(work.structure, Place.on(load.member, load.start), False)
            yield say("In the load’s formula, {} is measured from {}.", Glyph("u"), start)
    if problem.ordered:
        yield say("Take {}.", listed([row(*rule) for rule in problem.ordered]))
    rigid = [member.name for member in members if not member.properties.stretches and member.properties.bends]
    is_strained = any(isinstance(own, Strain) and own.member.name in rigid for own in problem.loads)
    is_counted = any(request.kind == "kinematic degree" for request in problem.requests)
    if rigid and (is_counted or (_deforms(work) and not work.equilibrium.flat)):
        yield say(
            "Neglect the axial deformation that forces cause{}." if is_strained else "Neglect axial deformation{}.",
            say(" in {}", some_of(rigid)) if work.structure.bars or len(rigid) < len(members) else "",
        )


def problem_figure(problem: Problem) -> Figure | None:
    figure = next((found for family in families() if (found := family.figure(problem)) is not None), None)
    if figure is None and problem.structure.joints:
        extra = [element for family in families() for element in family.decorate(problem)]
        figure = Figure.of([*problem_elements(problem), *extra])
    return figure


def _facts(problem: Problem) -> Iterator[Wording]:
    structure = problem.structure
    if structure.supports:
        yield _supports(structure)
        yield from (sentence for support in structure.supports for sentence in _support_details(support, problem.units))
    hinged = [joint for joint in structure.joints if structure.is_hinged(joint)]
    if hinged:
        yield say("There {} at {}.", "is a hinge" if len(hinged) == 1 else "are hinges", some_of(hinged))
    yield from (say("The pin at {} slides in a smooth slot.", hinge.joint) for hinge in structure.hinges if hinge.slot)
    for spring in structure.joint_springs:
        size = Amount(spring.stiffness, problem.units.per_radian)
        yield say(
            "At {}, {} is joined to the rest by a pin and a rotational spring of stiffness {}.",
            spring.joint,
            spring.member.name,
            size,
        )
    if structure.bars and structure.members:
        verb = "is a pin-ended bar" if len(structure.bars) == 1 else "are pin-ended bars"
        yield say("{} {}.", some_of([bar.name for bar in structure.bars]), verb)
    if problem.deck and problem.deck.floor_beams and (problem.deck.loads or structure.members):
        yield say("Loads reach the {} through floor beams at {}.", structure.noun, some_of(problem.deck.joints))
    if pulleys := list(ropes_at(problem.loads)):
        yield say("A rope runs over a small, smooth pulley at {}.", some_of(pulleys))
    yield from (family.describe(problem) for family in families())
    yield from _along_slopes(problem.loads)
    yield from _movements(structure, problem.loads)
    yield given_properties(structure, problem.units)


def _supports(structure: Structure) -> Text:
    kinds: dict[str, list[str]] = {}
    for support in structure.supports:
        kinds.setdefault(support.mount, []).append(support.joint)
    clauses = [say("{} {}", _SUPPORTS[kind][len(joints) > 1], some_of(joints)) for kind, joints in kinds.items()]
    several = any(len(joints) > 1 for joints in list(kinds.values())[:-1])
    phrase = joined([joined(clauses[:-1], ", "), clauses[-1]], ", and ") if several else listed(clauses)
    return say("The {} {}.", structure.noun, phrase)


def _support_details(support: Support, units: u.Units) -> Iterator[Text]:
    if is_sloping(support.normal) and not support.normal.z and (slope := bearing(support.normal.left).slope):
        steepness = slope.angle or say("{} vertical to {} horizontal", slope.rise, slope.run)
        yield say("The surface at {} slopes at {}.", support.joint, steepness)
    if support.stiffness:
        size = Amount(support.stiffness, u.INTENSITY)
        stiffness = size if "k" in support.stiffness.symbols else row(Glyph("k"), "=", size)
        yield say("The spring at {} has stiffness {}.", support.joint, stiffness)
    if support.rotational_stiffness:
        size = Amount(support.rotational_stiffness, units.per_radian)
        yield say("A rotational spring of stiffness {} resists turning at {}.", size, support.joint)
    if support.gap:
        yield say("Before loading there is a gap of {} at {}.", Amount(support.gap, u.DEFLECTION), support.joint)


def _along_slopes(loads: Sequence[Load]) -> Iterator[Text]:
    """The figure measures across the page, which gives such a load's place only as a rounded number."""
    for load in loads:
        if isinstance(load, Force | Couple) and (member := load.place.member) and not load.place.joint:
            place, (noun, measure) = load.place, ("force", u.FORCE) if isinstance(load, Force) else ("couple", u.MOMENT)
            origin, along = (member.end, member.length - place.t) if place.backwards else (member.start, place.t)
            if not member.curve and along.is_rational and not place.point.x.is_rational and not load.size.symbols:
                size = Amount(abs(load.size), measure)
                yield say(
                    "The {} {} acts {} from {} along {}.", size, noun, Amount(along, u.LENGTH), origin, member.name
                )


def _movements(structure: Structure, loads: Sequence[Load]) -> Iterator[Text]:
    strains: dict[tuple[str, object], list[Strain]] = {}
    for load in loads:
        if isinstance(load, Settlement):
            word, size = direction_word(load.direction), Amount(load.size, u.DEFLECTION)
            moves = say("settles {}", size) if word == "down" else say("moves {} {}", size, _WAYS.get(word, word))
            yield say("The support at {} {}.", load.joint, moves)
        elif isinstance(load, SupportRotation):
            sign = load.size.drawn_sign()
            turn = "anticlockwise" if sign > 0 else "clockwise"
            yield say("The support at {} rotates {} {}.", load.joint, Amount(load.size * sign, u.RADIANS), turn)
        elif isinstance(load, Strain):
            strains.setdefault(
                (load.cause, load.variation.formulas if load.variation else (load.size, gradient_faces(load))), []
            ).append(load)
    yield from (_strain(structure, alike) for alike in strains.values())


_WAYS = {"left": "to the left", "right": "to the right"}


def _strain(structure: Structure, alike: Sequence[Strain]) -> Text:
    names, first, many = some_of([load.member.name for load in alike]), alike[0], len(alike) > 1
    if first.variation:
        return say(
            "The temperature of {} rises by {} degrees, with {} measured from {}.",
            names,
            first.variation.formulas[0][1],
            Glyph("x"),
            first.variation.origin,
        )
    if faces := gradient_faces(first):
        changes = [
            say("{} by {} on the {}", "rises" if sign > 0 else "falls", degrees(size * sign), side)
            if (sign := size.drawn_sign())
            else say("does not change on the {}", side)
            for side, size in faces
        ]
        return say("The temperature of {} {}.", names, listed(changes))
    grows = first.size.drawn_sign() > 0
    size = first.size if grows else -first.size
    if first.cause == "temperature":
        is_everywhere = {load.member for load in alike} == {*structure.members, *structure.bars}
        which = "" if is_everywhere else say(" of {}", names)
        return say("The temperature{} {} by {}.", which, "rises" if grows else "falls", degrees(size))
    if first.cause == "stress":
        return say("The stress in {} is {} ({}).", names, Amount(size, u.STRESS), "T" if grows else "C")
    change = Amount(size, u.DEFLECTION)
    if first.cause == "misfit":
        return say("{} {} made {} too {}.", names, "were each" if many else "was", change, "long" if grows else "short")
    verb = ("lengthen" if grows else "shorten") + ("" if many else "s")
    return say("{} {}{} by {}.", names, "each " * many, verb, change)


def _tasks(problem: Problem) -> Iterator[Text]:
    tasks: dict[str, list[Wording]] = {}
    for request in problem.requests:
        if _is_covered(request, problem.requests):
            continue
        verb, what = ("find", request.group) if request.group else family_of(problem, request).asks(problem, request)
        if what and what not in tasks.setdefault(verb, []):
            tasks[verb].append(what)
    for verb, items in tasks.items():
        if items:
            yield capitalised(say("{} {}.", verb, listed(_gathered(items))))


def _is_covered(request: Request, requests: Sequence[Request]) -> bool:
    """Whether a group such as `reactions` asks for it already."""
    group = "forces" if request.kind == "N" and request.quantity.bar else _GROUP_OF.get(request.kind)
    return not request.operator and any(other.kind == group for other in requests)


def _plural(head: Wording) -> Wording:
    """`the force in ` becomes `the forces in `."""
    if not isinstance(head, tuple):
        return head
    return (
        re.sub(
            r"(\w*(?:[^s ]|ss))(?= (?:at|in|of) )",
            lambda m: m[1] + ("es" if m[1].endswith("s") else "s"),
            str(head[0]),
            count=1,
        ),
    )


def _with_shared_places(places: dict[Wording, list[Wording]]) -> dict[Wording, list[Wording]]:
    """`the shear at A` and `the moment at A` become `the shear and moment at A`."""
    merged: dict[Wording, list[Wording]] = {}
    for tails, group in groupby(places, key=places.__getitem__):
        heads = list(group)
        nouns = [
            re.fullmatch(r"the ([a-z ]+) at ", str(head[0])) if isinstance(head, tuple) else None for head in heads
        ]
        if len(tails) == 1 and len(heads) > 1 and all(nouns):
            *first, last = (noun[1] for noun in nouns if noun)
            heads = [(f"the {', '.join(first)} and {last} at ",)]
        merged |= dict.fromkeys(heads, tails)
    return merged


def _each_at(head: Wording, tails: list[Wording]) -> list[Wording]:
    """`at B in member BC and at C in member BC`: a long place needs its own `at`."""
    is_long = any(isinstance(tail, tuple) and any(" in " in str(part) for part in tail) for tail in tails)
    is_at = isinstance(head, tuple) and str(head[0]).endswith(" at ")
    return [*tails[:1], *(say("at {}", tail) for tail in tails[1:])] if is_long and is_at else tails


def _gathered(items: Sequence[Wording]) -> list[Wording]:
    """`the shear at A` and `the shear at B` become `the shears at A and B`."""
    places: dict[Wording, list[Wording]] = {}
    for item in items:
        is_placed = isinstance(item, tuple) and len(item) > 1 and isinstance(item[0], str)
        if isinstance(item, tuple) and is_placed and str(item[0]).endswith((" at ", " in ", " of ")):
            places.setdefault(item[:1], []).append(item[1:])
        else:
            places.setdefault(item, [])
    places = _with_shared_places(places)
    gathered = [
        joined((_plural(head) if len(tails) > 1 else head, listed(_each_at(head, tails))), "")
        for head, tails in places.items()
    ]
    if len(gathered) > 1 and any(len(tails) > 1 for tails in places.values()):
        return [joined([*gathered[:-1], say("and {}", gathered[-1])], "; ")]
    return list(gathered)
