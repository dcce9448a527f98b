"""A pulley's own free body, which shows why the structure takes both pulls of its rope."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial

from stepsolve.mechanics.loading import Resultant, resultant
from stepsolve.model.loads import Force, Load
from stepsolve.model.units import FORCE
from stepsolve.steps.figures import Arrow, Dot, Element, Figure
from stepsolve.steps.terms import Amount
from stepsolve.working.bodies.actions import load_action
from stepsolve.working.work import Work


def ropes_at(loads: Iterable[Load]) -> dict[str, list[Force]]:
    """The pulls on each pulley, by its joint."""
    found: dict[str, list[Force]] = {}
    for load in loads:
        if isinstance(load, Force) and load.is_rope and load.place.joint:
            found.setdefault(load.place.joint, []).append(load)
    return found


def free_pulleys(work: Work) -> None:
    for joint, pulls in ropes_at(work.loads).items():
        work.begin(
            ("Pulley at ", joint),
            "Moments about its axle make the tension {} on both sides. "
            "The axle holds it against the two pulls, and so passes both to the {} at {}.",
            *(Amount(pulls[0].size, FORCE), work.structure.noun, joint),
        )
        work.draw(partial(_figure, pulls))


def _figure(pulls: Sequence[Force]) -> Figure:
    at, held = pulls[0].place.point.xy, -sum(map(resultant, pulls), Resultant()).force
    elements: list[Element] = [element for pull in pulls for element in load_action(pull).elements({})]
    if held.x or held.y:
        elements.append(Arrow(at, held.xy, ("axle",), "reaction", pulls=True))
    return Figure.of([*elements, Dot(at, "wheel")], size=0.4)
