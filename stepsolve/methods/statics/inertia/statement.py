"""Masses and their motion, in the question's words and figure."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from stepsolve.model import units as u
from stepsolve.model.cables import Cable
from stepsolve.model.loads import Distributed, Force, Load, Mass
from stepsolve.model.motion import Motion
from stepsolve.model.problem import Problem
from stepsolve.model.structure import Structure
from stepsolve.steps.figures import Arrow, Dot, Element, Label
from stepsolve.steps.prose import Text, joined, listed, say, some_of
from stepsolve.steps.terms import Amount, Glyph, Term, row
from stepsolve.working.phrases import place_phrase
from stepsolve.working.sketches.outline import seen, trace

_MOST_LABELLED = 3
_WAYS = {"x": ("to the right", "to the left"), "y": ("upward", "downward"), "z": ("along +z", "along −z")}


def masses_among(loads: Iterable[Load]) -> dict[Mass, list[Force | Distributed]]:
    found: dict[Mass, list[Force | Distributed]] = {}
    for load in loads:
        if isinstance(load, Force | Distributed) and load.mass:
            found.setdefault(load.mass, []).append(load)
    return found


def amount(mass: Mass) -> Term:
    if mass.size.symbols and mass.measure.shown:
        return Amount(mass.size, u.NUMBER)
    return Amount(mass.size, mass.measure)


def where(structure: Structure, loads: Sequence[Force | Distributed]) -> Text:
    if isinstance(loads[0], Force):
        return say("at {}", some_of([place_phrase(structure, own.place) for own in loads if isinstance(own, Force)]))
    members = [own.member for own in loads if isinstance(own, Distributed)]
    if len(members) == len(structure.members) + len(structure.bars) > 1:
        return say("along {}", "every bar" if structure.is_truss else f"the whole {structure.noun}")
    return say("along {}", some_of([member.name for member in members]))


def _every(problem: Problem) -> dict[Mass, list[Force | Distributed]]:
    return masses_among((*problem.loads, *(problem.deck.loads if problem.deck else ())))


def described(problem: Problem) -> Text:
    structure, motion, masses = problem.structure, problem.part(Motion), _every(problem)
    clauses = [
        say(
            "a {} of {}{} {}",
            "weight" if mass.is_weight else "mass",
            amount(mass),
            " per length" * (isinstance(own[0], Distributed) and bool(mass.size.symbols)),
            "along the cable" if problem.part(Cable) and isinstance(own[0], Distributed) else where(structure, own),
        )
        for mass, own in masses.items()
    ]
    sentences = [say("There is {}.", listed(clauses))]
    noun, unit = structure.noun, problem.units.acceleration
    if motion and motion.acceleration:
        parts = [(axis, motion.acceleration.along(axis)) for axis in "xyz"]
        ways = [
            say("{} {}", Amount(size * (sign := size.drawn_sign()), unit), _WAYS[axis][sign < 0])
            for axis, size in parts
            if size
        ]
        sentences.append(say("The whole {} accelerates at {}.", noun, listed(ways)))
    elif motion and motion.load_factor is not None:
        sentences.append(say("The load factor is {}.", row(Glyph("n"), "=", motion.load_factor)))
    elif motion:
        held = "is released from rest" if structure.supports else "has no supports, and starts from rest"
        sentences.append(say("The {} {}.", noun, held))
    first = next(iter(masses))
    is_needed = not all(mass.is_weight for mass in masses) or (motion and motion.load_factor is None)
    if is_needed and not first.gravity.symbols:
        sentences.append(say("Take {}.", row(Glyph("g"), "=", Amount(first.gravity, unit))))
    return joined(sentences)


def marks(problem: Problem) -> list[Element]:
    elements: list[Element] = []
    for mass, loads in masses_among(problem.loads).items():
        spread = [own for own in loads if isinstance(own, Distributed)]
        is_whole = problem.structure.is_beam and len(spread) == len(problem.structure.members)
        for load in [max(spread, key=lambda own: float(own.member.length))] if is_whole else loads:
            if isinstance(load, Force):
                at = seen(load.place.point)
                elements += [Dot(at, "mass"), Label(at, (amount(mass),), (0, 1))]
            elif is_whole or len(loads) <= _MOST_LABELLED:
                middle = float(load.member.length) / 2
                elements.append(Label(trace(load.member, middle, middle, 1)[0], (amount(mass),), (0, 1)))
    motion = problem.part(Motion)
    if motion and motion.acceleration:
        points = [complex(*seen(point)) for point in problem.structure.joints.values()]
        size = max(abs(first - second) for first in points for second in points)
        at = min(own.real for own in points) - 0.2 * size, max(own.imag for own in points) + 0.03 * size
        elements.append(Arrow(at, seen(motion.acceleration), (Glyph("a"),), "thin", True))
    return elements
