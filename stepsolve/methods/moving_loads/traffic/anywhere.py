"""The worst value at any section: the top of the envelope, by calculus where it is smooth."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from stepsolve.algebra import ZERO, Exact, Piece, derivative, exact, probing, roots_between, total
from stepsolve.errors import ProblemError
from stepsolve.mechanics.rolling.envelope import Cell, Peak
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.methods.moving_loads.influence.effects import differs, influence_of, unsided
from stepsolve.methods.moving_loads.influence.fixed import general_form, result_name
from stepsolve.methods.moving_loads.influence.forms import suits_factors, written
from stepsolve.methods.moving_loads.influence.naming import at_place
from stepsolve.methods.moving_loads.influence.working import silent_line, worked_line
from stepsolve.methods.moving_loads.traffic.along import Along
from stepsolve.methods.moving_loads.traffic.checks import plan_check
from stepsolve.methods.moving_loads.traffic.envelope_figure import envelope_figure
from stepsolve.methods.moving_loads.traffic.placements import Placement, Standing
from stepsolve.methods.moving_loads.traffic.resultant import Midspan, is_simple_span, suits_resultant
from stepsolve.methods.moving_loads.traffic.section import Worst, placed, worst_at, write_worst
from stepsolve.methods.moving_loads.traffic.traffic import moving_loads
from stepsolve.methods.moving_loads.traffic.wording import worst_noun
from stepsolve.model.moving import Train, reached_by
from stepsolve.model.units import LENGTH
from stepsolve.steps.prose import capitalised, counted, say
from stepsolve.steps.terms import Amount, Glyph, Known, Name, row
from stepsolve.working.formulas import shaped
from stepsolve.working.symmetry import mirrors_of
from stepsolve.working.work import recorded

_ASIDE, _SAME = 3e-4, 3e-6
_MOST_TERMS, _MOST_RIVALS, _RIVAL = 14, 2, 0.85
_ENVELOPE = "Placing the loads for the worst effect at each section in turn gives the envelope drawn below."


@dataclass(frozen=True)
class Found:
    worst: Worst
    cell: Cell
    z: Exact
    effect: Effect
    place: Known | None = None
    """The logged result that gives z, if one does."""


@recorded
def worst_anywhere(along: Along, sign: int, method: str) -> Found:
    with along.work.using(method):
        found = _found(along, sign, method)
    along.confirm(sign, found.cell, found.z, found.worst.known.value)
    return found


def _found(along: Along, sign: int, method: str) -> Found:
    work = along.work
    if along.kind == "M" and sign > 0 and suits_resultant(work) and not along.quantity.members:
        work.begin(capitalised(worst_noun(work.problem, along.quantity, sign)))
        worst, place = Midspan(work).write()
        with probing({}):
            cell = next(cell for cell in along.cells if place.value <= cell.end)
        return Found(worst, cell, place.value, unsided(along.effect(cell, place.value)), place)
    peak = along.bound(sign).peak
    if (middle := _middle(along, peak, sign)) is not None:
        effect = _plainest(along, along.effect(peak.cell, middle), middle)
        _begin_search(along, sign)
        work.say("The span and its loads are symmetric, and the envelope peaks at midspan.")
        return Found(worst_at(work, effect, sign, method), peak.cell, middle, effect)
    if smooth := _smooth_top(along, peak, sign):
        return _by_calculus(along, sign, method, *smooth)
    return _at_a_corner(along, sign, method, peak)


def _middle(along: Along, peak: Peak, sign: int) -> Exact | None:
    """Midspan, if symmetry puts the greatest moment of a simple span there."""
    work, route = along.work, influence_of(along.work).route
    is_even = all(not isinstance(load, Train) or len(load.weights) == 1 for load in moving_loads(work))
    if not (along.kind == "M" and sign > 0 and is_even and is_simple_span(work)) or along.quantity.members:
        return None
    middle, is_symmetric = (route.start + route.end) / 2, any(mirror.sign > 0 for mirror in mirrors_of(work))
    is_symmetric &= all(total(load.within) == middle * 2 for load in moving_loads(work) if load.within)
    return middle if is_symmetric and abs(float(middle) - peak.z) < _ASIDE * along.bound(sign).length else None


def _smooth_top(along: Along, peak: Peak, sign: int) -> tuple[Cell, float, Exact] | None:
    """A section near the peak whose arrangement of loads gives a formula that is stationary at it; and the peak."""
    z, length = along.z.symbol, along.bound(sign).length
    for near in (peak.z - _ASIDE * length, peak.z + _ASIDE * length):
        leg = peak.cell.surface.leg
        cells = [cell for cell in along.cells if cell.surface is peak.cell.surface or along.is_on_line(leg)]
        cell = next((cell for cell in cells if float(cell.start) < near < float(cell.end)), None)
        if cell is None or cell.surface.curves_with_surds or _is_held(along, peak, length):
            continue
        with probing({z.name: near}):
            try:
                formula = along.value(cell, z, sign)
                if not _is_readable(along, formula):
                    continue
                slope = derivative(formula, z)
                roots = roots_between(slope.numerator, z, cells[0].start, cells[-1].end)
            except ProblemError:
                continue
        for root in roots:
            if abs(float(root) - peak.z) < _SAME * length:
                return cell, near, root
    return None


def _is_readable(along: Along, formula: Exact) -> bool:
    """Whether it is short enough to differentiate by hand. On a circle, z is under a root, and it never is."""
    z, loads = along.z.symbol, moving_loads(along.work)
    has_patch = any(not isinstance(load, Train) and load.length for load in loads)
    is_under_root = any(atom.function and z.name in atom.symbols for atom in formula.atoms)
    is_involved = z.name in formula.denominator.symbols or (has_patch and not is_simple_span(along.work))
    if is_under_root or (is_involved and not suits_factors(formula)):
        return False
    return len(formula.terms) + len(formula.denominator.terms) <= _MOST_TERMS


def _is_held(along: Along, peak: Peak, length: float) -> bool:
    """Whether the peak is at a support, a hinge or a free end, where no calculus is called for."""
    structure, leg = along.work.structure, peak.cell.surface.leg
    return any(
        abs(float(z) - peak.z) < _SAME * length
        and (joint in structure.support_at or structure.is_hinged(joint) or len(structure.meeting[joint]) != 2)
        for joint, z in ((leg.first, leg.start), (leg.last, leg.end))
    )


def _general_section(along: Along, cell: Cell, sign: int, method: str, top: Exact) -> tuple[Effect, Worst]:
    """The bound at the section z, as a formula. Call it while probing z."""
    work, effect = along.work, along.effect(cell, along.z.symbol)
    line = worked_line(work, effect, method)
    work.begin(capitalised(worst_noun(work.problem, effect, sign)))
    return effect, write_worst(work, effect, line, sign, cell.fixed, (along.z, top))


def _by_calculus(along: Along, sign: int, method: str, cell: Cell, near: float, top: Exact) -> Found:
    work, z, leg = along.work, along.z, cell.surface.leg
    _begin_search(along, sign)
    rivals = _rivals(along, sign)
    if is_simple_span(work) and not rivals:
        work.say("Find the worst value at a general section, and then the section at which that is greatest.")
    else:
        work.say(_ENVELOPE)
        if rivals:
            work.say("It has {} of much the same height, so each is located exactly.", counted(len(rivals) + 1, "peak"))
            work.say("First take a general section near {}.", row(z, "=", Amount(top, LENGTH, is_answer=True)))
        else:
            work.say(
                "To locate its peak exactly, take a general section near it, between {} and {}.", leg.first, leg.last
            )
        marks = dict.fromkeys([(cell, top, sign), *((own, at, sign) for own, _, at in rivals)])
        work.draw(lambda: envelope_figure(along, [sign], marks))
    with probing({z.key: near}):
        effect, general = _general_section(along, cell, sign, method, top)
        line = worked_line(work, effect, method)
    work.begin(capitalised(worst_noun(work.problem, along.quantity, sign)))
    work.say(
        "This formula is the envelope near {} peak, and at the peak its slope is zero.", "that" if rivals else "its"
    )
    name = replace(result_name(work, effect, line, "top"), glyph=Glyph(along.letter, "max" if sign > 0 else "min"))

    def height(number: int) -> Name:
        return replace(work.renewed(name), glyph=Glyph(along.letter, str(number)))

    with probing({z.key: near}):
        found, known = _top_of(along, general.known, top, height(1) if rivals else name, "1" * bool(rivals))
    for number, (own, beside, at) in enumerate(rivals, 2):
        with probing({z.key: beside}):
            _top_of(
                along,
                _rival_formula(along, own, sign, at, work.renewed(general.known.name)),
                at,
                height(number),
                str(number),
            )
    if rivals:
        work.say("The first peak governs.")
        known = work.compute(name, known.name, known)
    placements = [_moved(placement, z.symbol, top) for placement in general.placements]
    effect = unsided(along.effect(cell, top))
    plan_check(work, effect, known, placements, method)
    return Found(Worst(known, placements), cell, top, effect, found)


def _top_of(along: Along, bound: Known, top: Exact, name: Name, sub: str) -> tuple[Known, Known]:
    """Where a formula for the envelope is stationary, and its value there."""
    work, z = along.work, along.z
    place = work.name(Glyph(z.key, sub), LENGTH)
    slope = derivative(bound.value, z.symbol)
    if z.key in slope.denominator.symbols:
        work.say("So is the numerator of the slope.")
        slope = slope.numerator
    principle = row(Glyph("d"), bound.name, "/", Glyph("d"), z, "=", 0)
    found = work.root(place, top, shaped(slope, z, at=place), principle=principle)
    return found, work.compute(name, written(Piece(top, top, bound.value), z, at=found))


def _rivals(along: Along, sign: int) -> list[tuple[Cell, float, Exact]]:
    """The other smooth peaks that are too nearly as high for a drawing to dismiss. Equal ones count once."""
    bound, peaks = along.bound(sign), list[Peak]()
    for peak in sorted(bound.tops, key=lambda own: -own.value) if along.is_similar else ():
        is_new = not any(bound.ties(peak.value, other.value) for other in (bound.peak, *peaks))
        peaks += [peak] * (is_new and peak.value > _RIVAL * bound.peak.value > 0)
    return [top for peak in peaks[:_MOST_RIVALS] if (top := _smooth_top(along, peak, sign))]


def _rival_formula(along: Along, cell: Cell, sign: int, top: Exact, name: Name) -> Known:
    """Call it while probing z."""
    work, z = along.work, along.z
    line = silent_line(work, along.effect(cell, z.symbol))
    placements = [placed(work, line, load, sign) for load in moving_loads(work)]
    wheels = [
        f" wheel {own.load.number(own.wheel)}{' of the turned train' * own.load.is_turned} stands at the section, and"
        for own in placements
        if isinstance(own, Standing) and own.wheel is not None and own.load.spacing and own.corner == z.symbol
    ]
    where = row(z, "=", Amount(top, LENGTH, is_answer=True))
    work.say("For sections near {},{} the same working gives", where, "".join(wheels[:1]))
    formula = along.value(cell, z.symbol, sign)
    return work.compute(name, formula, form=general_form(work, formula))


def _begin_search(along: Along, sign: int) -> None:
    along.work.begin(say("Where the {} acts", worst_noun(along.work.problem, along.quantity, sign)[:1]))


def _moved(placement: Placement, z: Exact, value: Exact) -> Placement:
    """The same position, for the section at `value`."""
    if isinstance(placement, Standing):
        return replace(placement, start=placement.start.at(z, value))
    regions = tuple(
        replace(
            region, pieces=tuple(replace(p, start=p.start.at(z, value), end=p.end.at(z, value)) for p in region.pieces)
        )
        for region in placement.regions
    )
    return replace(placement, regions=regions, start=placement.start and placement.start.at(z, value))


def _at_a_corner(along: Along, sign: int, method: str, peak: Peak) -> Found:
    work, cell, length = along.work, peak.cell, along.bound(sign).length
    z = next((x for x in _corners(along, cell) if abs(float(x) - peak.z) < _SAME * length), None)
    lead = "A numerical search puts its peak" if z is None else "Its peak is"
    z = _polished(along, peak, sign) if z is None else z
    effect = _plainest(along, along.effect(cell, z), z)
    assert effect.place is not None
    _begin_search(along, sign)
    where = at_place(work.structure, effect.place)
    is_free = not work.loads and not any(load.within for load in moving_loads(work))
    if along.is_absent(sign) and is_free:
        work.say("No position of the loads gives this sign at any section, so the section {} will do.", where)
    elif along.kind == "V" and is_simple_span(work) and is_free:
        work.say(
            "As the section moves towards {}, the {} part of its influence line grows and the other part shrinks. "
            "So the worst section is right beside that support.",
            *(effect.place.joint or where, "positive" if sign > 0 else "negative"),
        )
    elif along.kind == "V" and is_simple_span(work) and not work.loads and not along.quantity.members:
        way, end = ("greatest", 0) if sign * along.flip > 0 else ("least", -1)
        work.say(
            "Wherever the loads stand, each one that is passed {} the shear. So it is {} at {}{}.",
            "lowers" if along.flip > 0 else "raises",
            way if along.flip > 0 else {"greatest": "least", "least": "greatest"}[way],
            work.structure.line[end],
            "" if effect.place.joint == work.structure.line[end] else say(", and is already so {}", where),
        )
    else:
        work.say("{} {} {}.", _ENVELOPE, lead, where)
        work.draw(lambda: envelope_figure(along, [sign], {(cell, z, sign): None}))
    return Found(worst_at(work, effect, sign, method), cell, z, effect)


def _plainest(along: Along, effect: Effect, z: Exact) -> Effect:
    """With no side named, where the two sides are alike."""
    assert effect.place is not None
    if along.line is None or along.line.x_of(effect.place) != z or z in (along.line.start, along.line.end):
        return effect
    before, after = (replace(effect, place=along.line.place(z, side)) for side in (-1, 1))
    with probing({}):
        return effect if differs(along.work, before, after, along.work.loads) else unsided(before)


def _corners(along: Along, cell: Cell) -> Iterator[Exact]:
    """Where an envelope can have a point: a change in the fixed loads, or two wheels both at corners."""
    yield from (cell.start, cell.end)
    for load in moving_loads(along.work) if along.is_on_line(cell.surface.leg) else ():
        offsets = load.offsets
        yield from reached_by(load)
        for x in influence_of(along.work).route.stations.values():
            yield from (x + first - second for first in offsets for second in offsets)


def _polished(along: Along, peak: Peak, sign: int) -> Exact:
    """A smooth top that has no formula, as a decimal: the vertex of a parabola through three exact values."""
    cell, share = peak.cell, Fraction((peak.z - float(peak.cell.start)) / float(peak.cell.end - peak.cell.start))
    share = share.limit_denominator(10**9)
    for step in (Fraction(1, 10**6), Fraction(1, 10**11)):
        places = (cell.start + (cell.end - cell.start) * exact(share + step * n).decimalised() for n in (-1, 0, 1))
        low, middle, high = (along.value(cell, z, sign) for z in places)
        shift = (low - high) / (low + high - middle * 2) if low + high != middle * 2 else ZERO
        if shift.symbols:
            raise ProblemError("the worst section has no formula in these symbols. Give them numbers with `let`")
        share += shift.fraction * step / 2 if abs(float(shift)) < 10 else 0
    return cell.start + (cell.end - cell.start) * exact(share).decimalised()
