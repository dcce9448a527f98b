"""The influence line of a continuous beam: a chain of simple spans, bent until it is smooth over the supports."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from stepsolve.algebra import ZERO, Exact, Piece, derivative, exact
from stepsolve.mechanics.rolling.continuous import Bay, Continuous
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.methods.moving_loads.influence.effects import is_general
from stepsolve.methods.moving_loads.influence.equilibrium import heading_of
from stepsolve.methods.moving_loads.influence.forms import written
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.muller_breslau import shape_of, show_release
from stepsolve.methods.moving_loads.influence.naming import symbol_of
from stepsolve.methods.moving_loads.influence.travel import Travel
from stepsolve.model.units import LENGTH
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import (
    Glyph,
    Group,
    Known,
    Name,
    Num,
    Product,
    Sum,
    Term,
    Traced,
    Words,
    derived,
    row,
    signed_sum,
)
from stepsolve.working.formulas import shaped, times, value_at
from stepsolve.working.work import Work

_MOST_LISTED = 6


class _Letters(NamedTuple):
    """For the general formulas, and none of them one of the problem's own."""

    moment: Glyph
    kink: Glyph
    length: Glyph
    near: Glyph
    far: Glyph

    @classmethod
    def free_in(cls, symbols: frozenset[str]) -> _Letters:
        choices = ("m n g", "c k j", "l s e", "a p r", "b q t")
        return cls(*(Glyph(next((n for n in own.split() if n not in symbols), f"{own[0]}'")) for own in choices))


def continuous_line(travel: Travel, beam: Continuous, effect: Effect) -> InfluenceLine:
    work, symbol = travel.work, symbol_of(travel.work, effect)
    way = -1 if symbol.flipped else 1
    travel.begin(heading_of(work, effect))
    show_release(work, effect)
    kinks = {joint: size * way for joint, size in beam.kinks(effect).items() if joint in beam.held and size}
    moments = _support_moments(travel, beam, symbol, kinks) if kinks else {}
    if not kinks:
        work.say("Only the overhang moves, and it does not bend.")
    pieces = [
        (piece.start, piece.end, _shape(travel, beam, bay, replace(piece, formula=piece.formula * way), moments))
        for bay in beam.bays
        for piece in beam.chain(effect, bay)
    ]
    work.say("So the line is" if kinks else "")
    line = travel.given(
        symbol, pieces if kinks else [(p.start, p.end, written(p, travel.x)) for p in shape_of(work, effect).pieces]
    )
    if kinks and not is_general(work, effect):
        _check(travel, beam, line)
    return line


def _support_moments(travel: Travel, beam: Continuous, symbol: Name, kinks: Mapping[str, Exact]) -> dict[str, Known]:
    work, letters = travel.work, _Letters.free_in(travel.work.problem.symbols)
    if work.is_new(_explain):
        _explain(work, beam, letters)
    work.say("Here {}.", listed([row(replace(letters.kink, sub=joint), "=", size) for joint, size in kinks.items()]))
    measure = symbol.measure / LENGTH / LENGTH
    names = {joint: work.name(replace(letters.moment, sub=joint), measure) for joint in beam.held}
    shown = list(names.values())
    work.say(
        "The unknowns are {}.", listed(shown) if len(shown) <= _MOST_LISTED else say("{} to {}", shown[0], shown[-1])
    )
    lines = [
        work.state(
            Sum(tuple((1, times(size, names[other])) for other, size in beam.equation(joint).items())),
            signed_sum([kinks.get(joint, ZERO) * -6]),
            principle=row(Words("At"), " ", Glyph(joint)),
            kind="compatibility",
        )
        for joint in beam.held
    ]
    return dict(zip(names, work.solve_together(lines, list(names.values())), strict=True))


def _explain(work: Work, beam: Continuous, letters: _Letters) -> None:
    moment, kink, length, near, far = letters
    straight, rigidity = Glyph("y", "0"), Glyph("EI")
    work.say(
        "With a hinge over every support, the spans would not bend, and would take a shape {} whose slope grows by "
        "{} at a support. The beam has no such hinges, so support moments bend it until it is smooth.",
        *(straight, kink),
    )
    is_uniform = all(bay.stiffness == 1 for bay in beam.spans)
    reference = "" if is_uniform else say(" of {}", beam.spans[0].members[0].name)
    work.say("Write {} for a hogging support moment over the {}{}.", moment, rigidity, reference)
    share = [] if is_uniform else [Glyph("rho")]
    work.say(say("A span has {} times that {}.", share[0], rigidity) if share else "")
    first, second = (replace(moment, sub=side) for side in "12")
    left, right = (replace(length, sub=n) / replace(share[0], sub=n) if share else replace(length, sub=n) for n in "12")
    work.say("The three-moment equation at a support, with 1 to its left and 2 to its right, is")
    work.formula(left * first + 2 * Group(left + right) * moment + right * second, -(6 * kink))
    work.say("At {} from its left end and {} from its right, the moments then lift a span to", near, far)
    ends = Group(first * Group(length + far) + second * Group(length + near), "[")
    work.formula(Glyph("y"), straight + near * far * ends / Product((Num(exact(6)), *share, length)))
    if any(bay.is_overhang for bay in beam.bays):
        work.say("An overhang does not bend, but turns with the end of its span.")


def _shape(travel: Travel, beam: Continuous, bay: Bay, chain: Piece, moments: Mapping[str, Known]) -> Term:
    straight = [(1, written(chain, travel.x))] if chain.formula else []
    x = travel.x
    if bay.is_overhang:
        span, far = beam.beside(bay)
        arm = Num(bay.end) - x if bay.left is None else x - Num(bay.start) if bay.start else x
        turned = (
            [(-1, Product((moments[far], Num(span.length), Group(arm))) / Num(span.stiffness * 6))]
            if far in moments
            else []
        )
        return Sum((*straight, *turned))
    near, far_off = x - Num(bay.start) if bay.start else x, Num(bay.end) - x
    arms = ((bay.left, Num(bay.length + bay.end) - x), (bay.right, signed_sum([x, bay.length - bay.start])))
    ends = Sum(tuple((1, moments[joint] * Group(arm)) for joint, arm in arms if joint and joint in moments))
    factors = (Group(near) if bay.start else near, Group(far_off), Group(ends, "["))
    bent = [(1, Product(factors) / Num(bay.length * bay.stiffness * 6))] if ends.terms else []
    return Sum((*straight, *bent))


def _check(travel: Travel, beam: Continuous, line: InfluenceLine) -> None:
    """The slopes come from the finished formulas, so this tests the moments and the formulas together."""
    work, x = travel.work, travel.x.symbol
    joints = [(before.end, after.left or "") for before, after in pairwise(beam.spans) if not line.jumps_at(before.end)]
    for is_released in (False, True):
        for place, joint in joints:
            left, right = (derivative(line.known(place, side).value, x).at(x, place) for side in (-1, 1))
            if not left or (left - right not in (1, -1) if is_released else left != right):
                continue
            slopes = [derived(partial(derivative, variable=x), line.known(place, side)) for side in (-1, 1)]
            shown = [shaped(slope.value, travel.x, at=Num(place)) for slope in slopes]
            first, second = (value_at(slope, travel.x, place) for slope in slopes)
            if is_released:
                why = say("The slopes on the two sides of {} must differ by the unit turn of the release.", joint)
                work.check(Traced(Group(shown[0]) - Group(shown[1]), first - second), left - right, why=why)
            else:
                why = say("The two formulas that meet at {} must have the same slope there.", joint)
                work.check(Traced(shown[0], first), Traced(shown[1], second), why=why)
            return
    for end, place, side in (
        (beam.spans[0].left, beam.spans[0].start, 1),
        (beam.spans[-1].right, beam.spans[-1].end, -1),
    ):
        slope = derived(partial(derivative, variable=x), line.known(place, side))
        if work.structure.support_at[end or ""].kind == "fixed" and not slope.value.at(x, place):
            level = Traced(shaped(slope.value, travel.x, at=Num(place)), value_at(slope, travel.x, place))
            if work.check(
                level, why=say("The beam is fixed at {}, so the line’s slope must be zero there.", end or "")
            ):
                return
