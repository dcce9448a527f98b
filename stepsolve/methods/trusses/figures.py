"""Free bodies of a truss's joints and parts."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from stepsolve.algebra import exact
from stepsolve.methods.trusses.truss import Truss
from stepsolve.model.structure import Member, Structure
from stepsolve.model.units import DEGREES
from stepsolve.steps.figures import XY, Arrow, Dot, Element, Figure, Label, Line, Panel, Slope
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Amount, Glyph, Num
from stepsolve.working.bodies.actions import Action
from stepsolve.working.bodies.free_body import FreeBody
from stepsolve.working.joints.moves import Key, Side
from stepsolve.working.sketches.bodies import lever_dimensions
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.sketches.space import named_joints, widest_gap
from stepsolve.working.sketches.viewpoint import view_of


def arrows(structure: Structure, actions: Iterable[Action]) -> list[Arrow]:
    if not structure.is_space:
        return [arrow for action in actions for arrow in action.elements({}) if isinstance(arrow, Arrow)]
    view = view_of(structure)
    return [Arrow(view(a.point), view(a.direction), a.label, a.style, a.pulls) for a in actions if a.direction]


def force_arrow(truss: Truss, key: Key, joint: str) -> Arrow:
    """A bar whose slope is in symbols has its own projections for a slope triangle."""
    (arrow,) = arrows(truss.structure, [truss.action(key, joint)])
    if arrow.slope or truss.structure.is_space or not isinstance(key, Member):
        return arrow
    run, rise = (side * side.likely_sign() for side in (key.chord.x, key.chord.y))
    is_short = len(run.terms) == len(rise.terms) == 1
    return replace(arrow, slope=Slope(run=(Num(run),), rise=(Num(rise),))) if is_short else arrow


def bar_lines(structure: Structure, bars: Iterable[Member], style: str = "bar") -> list[Element]:
    view = view_of(structure)
    return [Line((view(bar.start_point), view(bar.end_point)), style) for bar in bars]


def joint_figure(truss: Truss, joint: str, *, by_angles: bool = False) -> Figure:
    """With `by_angles`, slopes are given in degrees even where a slope triangle would be neat."""
    side, structure = frozenset([joint]), truss.structure
    drawn = [*(force_arrow(truss, key, joint) for key in truss.acting(side)), *arrows(structure, truss.loads(side))]
    placed: list[Arrow] = []
    for arrow in sorted(drawn, key=lambda arrow: arrow.pulls is None):
        placed.append(_on_the_clearer_side(_in_degrees(arrow) if by_angles else arrow, placed))
    at = view_of(structure)(structure.joints[joint])
    name = Label(at, (joint_glyph(joint),), widest_gap(map(_outward, placed)))
    return Figure.of([Dot(at, "pin"), *(_unnested(arrow, placed) for arrow in placed), name], size=0.4)


def with_axes(figure: Figure, along: XY, across: XY) -> Figure:
    """A joint's figure, with the turned axes beside it."""
    axes = [Arrow((0, 0), way, (Glyph(letter),), "thin", True) for letter, way in (("x'", along), ("y'", across))]
    return replace(figure, panels=(*figure.panels, Panel(tuple(axes))), in_row=True)


def _outward(arrow: Arrow) -> complex:
    way = complex(*arrow.direction)
    return way / (abs(way) or 1) * (1 if arrow.pulls else -1)


def _on_the_clearer_side(arrow: Arrow, others: Sequence[Arrow]) -> Arrow:
    def room(option: Arrow) -> float:
        return min([0.7, *(round(abs(_outward(option) - _outward(other)), 9) for other in others)])

    return arrow if arrow.pulls is not None else max((replace(arrow, pulls=way) for way in (False, True)), key=room)


def _in_degrees(arrow: Arrow) -> Arrow:
    if not (arrow.slope and arrow.slope.run):
        return arrow
    degrees = Fraction(math.degrees(math.atan(abs(arrow.direction[1] / arrow.direction[0]))))
    return replace(arrow, slope=Slope(angle=(Amount(exact(degrees).decimalised(), DEGREES),)))


def _unnested(arrow: Arrow, others: Sequence[Arrow]) -> Arrow:
    """An arc that would cross a flatter arrow is left out, and its angle goes in the label."""
    own = _outward(arrow)
    beside = [way for way in map(_outward, others) if way.real * own.real > 0 and way.imag * own.imag > 1e-9]
    if not (arrow.slope and arrow.slope.angle) or all(abs(way.imag) > abs(own.imag) - 1e-9 for way in beside):
        return arrow
    return replace(arrow, slope=None, label=say("{} at {}", arrow.label, arrow.slope.angle))


def part_figure(truss: Truss, side: Side, centre: str | None = None) -> Figure:
    """Whole joints with the bars among them, the forces from outside, and their arms about `centre`."""
    structure = truss.structure
    inner = [bar for bar in structure.bars if bar.start in side and bar.end in side]
    actions = [*(truss.action(key, joint) for key, joint in truss.acting(side).items()), *truss.loads(side)]
    joints = named_joints(structure, truss.layout.in_order(side))
    elements = [*bar_lines(structure, inner), *joints, *arrows(structure, actions)]
    if centre is not None and not structure.is_space:
        at = structure.joints[centre]
        elements += [] if centre in side else [Dot(at.xy, "point"), Label(at.xy, (joint_glyph(centre),))]
        elements += lever_dimensions(FreeBody((), (), [action for action in actions if action.about(at, {})]), [at])
    return Figure.of(elements, size=min(0.35 + 0.1 * len(side), 1.3 if structure.is_space else 0.8))
