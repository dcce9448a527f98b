"""Free bodies of a truss's joints and parts."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from stepsolve.algebra import DEGREE, atan
from stepsolve.methods.bodies.actions import Action
from stepsolve.methods.sketches.outline import joint_glyph
from stepsolve.methods.trusses.planning.moves import Side
from stepsolve.methods.trusses.space_figure import named_joints, widest_gap
from stepsolve.methods.trusses.truss import Truss
from stepsolve.methods.trusses.view import view_of
from stepsolve.model.structure import Member, Structure
from stepsolve.model.units import DEGREES
from stepsolve.steps.figures import Arrow, Dot, Element, Figure, Label, Line, Slope
from stepsolve.steps.terms import Amount


def arrows(structure: Structure, actions: Iterable[Action]) -> list[Element]:
    if not structure.is_space:
        return [element for action in actions for element in action.elements({})]
    view = view_of(structure)
    return [Arrow(view(a.point), view(a.direction), a.label, a.style, a.pulls) for a in actions if a.direction]


def bar_lines(structure: Structure, bars: Iterable[Member], style: str = "bar") -> list[Element]:
    view = view_of(structure)
    return [Line((view(bar.start_point), view(bar.end_point)), style) for bar in bars]


def joint_figure(truss: Truss, joint: str, *, by_angles: bool = False) -> Figure:
    """With `by_angles`, slopes are given in degrees even where a slope triangle would be neat."""
    side, view = frozenset([joint]), view_of(truss.structure)
    actions = [*(truss.action(key, joint) for key in truss.acting(side)), *truss.loads(side)]
    elements: list[Element] = []
    for action in actions:
        for arrow in arrows(truss.structure, [action]):
            if by_angles and isinstance(arrow, Arrow) and arrow.slope and arrow.slope.run and action.direction:
                degrees = atan(abs(action.direction.y / action.direction.x)) / DEGREE
                arrow = replace(arrow, slope=Slope(angle=(Amount(degrees.decimalised(), DEGREES),)))
            elements.append(arrow)
    ways = [complex(*a.direction) * (1 if a.pulls else -1) for a in elements if isinstance(a, Arrow)]
    at = view(truss.structure.joints[joint])
    return Figure.of([Dot(at, "pin"), *elements, Label(at, (joint_glyph(joint),), widest_gap(ways))], size=0.4)


def part_figure(truss: Truss, side: Side) -> Figure:
    """Whole joints with the bars among them, and an arrow for each force from outside."""
    structure = truss.structure
    inner = [bar for bar in structure.bars if bar.start in side and bar.end in side]
    actions = [*(truss.action(key, joint) for key, joint in truss.acting(side).items()), *truss.loads(side)]
    joints = named_joints(structure, truss.layout.in_order(side))
    elements = [*bar_lines(structure, inner), *joints, *arrows(structure, actions)]
    return Figure.of(elements, size=1.3 if structure.is_space else 0.8)
