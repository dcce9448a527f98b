"""The figure of a structure under its loads."""

from __future__ import annotations

from collections.abc import Iterable

from stepsolve.algebra import Vector
from stepsolve.model.loads import Couple, Deck, Distributed, Force, Load
from stepsolve.model.problem import Problem
from stepsolve.model.structure import Structure
from stepsolve.steps.figures import Dot, Element, Line
from stepsolve.working.sketches.dimensions import dimensions
from stepsolve.working.sketches.loads import load_elements, movement_elements
from stepsolve.working.sketches.outline import seen, structure_elements
from stepsolve.working.sketches.sections import section_elements


def load_points(loads: Iterable[Load]) -> list[Vector]:
    """Where loads act, start or stop."""
    points = []
    for load in loads:
        if isinstance(load, Force | Couple):
            points.append(load.place.point)
        elif isinstance(load, Distributed):
            points += [load.member.axis.point(t) for t in (load.start, load.end)]
    return points


def loaded_elements(structure: Structure, loads: Iterable[Load], *, dimensioned: bool = True) -> list[Element]:
    """The structure on its supports, under these loads."""
    loads = list(loads)
    elements = [*structure_elements(structure), *load_elements(loads, is_space=structure.is_space)]
    return elements + (_measured(structure, loads) if dimensioned and not structure.is_space else [])


def _measured(structure: Structure, loads: Iterable[Load]) -> list[Element]:
    joints = list(structure.joints.values())
    upright = [member for member in structure.members if not member.chord.x]
    points = load_points(loads)
    # On a sloping or curved member, a load's x fixes its height too.
    on_posts = [point for point in points if any(point.x == member.start_point.x for member in upright)]
    return [*dimensions([*joints, *points], sides="below"), *dimensions([*joints, *on_posts], sides="right")]


def problem_elements(problem: Problem) -> list[Element]:
    structure, deck = problem.structure, problem.deck
    forces = [load for load in problem.loads if not getattr(load, "mass", None)]
    elements = loaded_elements(structure, forces, dimensioned=False)
    on_deck = list(deck.loads) if deck else []
    if deck and deck.floor_beams and (on_deck or structure.members):
        elements += deck_elements(structure, deck, on_deck)
    unmarked = [joint for joint in structure.joints if _is_plain(structure, joint, problem.loads)]
    elements += [Dot(seen(structure.joints[joint]), "point") for joint in unmarked]
    if structure.is_space:
        return elements
    elements += [*movement_elements(structure, problem.loads), *section_elements(structure)]
    base = structure.joints[deck.joints[0]].y if deck else None
    lifted = [Force(load.place, load.size) for load in on_deck if isinstance(load, Force) and base is not None]
    return elements + _measured(
        structure, [*problem.loads, *lifted, *(x for x in on_deck if isinstance(x, Distributed))]
    )


def _is_plain(structure: Structure, joint: str, loads: Iterable[Load]) -> bool:
    """Whether nothing else in the figure shows where this joint is."""
    members = structure.meeting[joint]
    if (
        len(members) != 2
        or joint in structure.support_at
        or structure.kinks_at(joint)
        or any(m.is_bar for m in members)
    ):
        return False
    is_loaded = any(isinstance(load, Force) and load.place.joint == joint for load in loads)
    return not is_loaded and bool(members[0].curve or not members[0].chord.cross(members[1].chord))


def deck_elements(structure: Structure, deck: Deck, loads: Iterable[Load] = ()) -> list[Element]:
    """The stringers on their floor beams, just above a girder or along a truss's chord, with the loads on them."""
    points = [seen(structure.joints[joint]) for joint in deck.joints]
    level = max(y for _, y in points) + (points[-1][0] - points[0][0]) * (0.03 if structure.members else 0)
    elements: list[Element] = [Line(((points[0][0], level), (points[-1][0], level)), "bar")]
    elements += [Line(((x, y), (x, level)), "bar") for x, y in points if level > y]
    return elements + [shifted(element, 0, level) for element in load_elements(loads)]


def shifted(element: Element, right: float, up: float) -> Element:
    """The same element somewhere else."""
    moves: dict[str, object] = {}
    for field in ("at", "start", "end"):
        if (point := getattr(element, field, None)) is not None:
            moves[field] = (point[0] + right, point[1] + up)
    for field in ("points", "stops"):
        if (points := getattr(element, field, None)) is not None:
            moves[field] = tuple((x + right, y + up) for x, y in points)
    return type(element)(**{**vars(element), **moves})
