"""A slab's load passed to a beam, or to a girder directly and through its joists."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from stepsolve.algebra import ZERO, Exact, total
from stepsolve.errors import InternalError, ProblemError
from stepsolve.mechanics.loading import Resultant, in_order, resultant
from stepsolve.methods.design.combinations.wording import case_phrase
from stepsolve.methods.design.loads import reduction
from stepsolve.methods.design.loads.plans import framing_plan, loaded_joist
from stepsolve.methods.design.loads.pressures import pressures, whole_pressure
from stepsolve.methods.design.loads.slabs import Bay, bays_of, shaded_area
from stepsolve.methods.design.loads.terms import ByCase, add_up, added, cased, factor, tables, together
from stepsolve.model.combinations import LIVE, Combinations
from stepsolve.model.curves import T
from stepsolve.model.design_loads import DesignLoads, Framing
from stepsolve.model.loads import Distributed, Force
from stepsolve.model.places import Place, Run
from stepsolve.model.units import FORCE, INTENSITY, LENGTH
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Num, Term, fraction, row
from stepsolve.working.work import Work, recorded

_L1, _L2, _HALF = Glyph("L", "1"), Glyph("L", "2"), fraction(1, 2)
_SHAPES = {"rectangle": "a uniform load", "triangle": "a triangle of load", "trapezoid": "a trapezoid of load"}


@dataclass(frozen=True)
class Carried:
    peaks: ByCase
    """The greatest intensity that the slab puts on the member directly."""
    points: ByCase
    """The force at each inner line of joists."""
    loads: tuple[Distributed | Force, ...]
    pressures: ByCase
    live: Known | None


@recorded
def carried(work: Work, design: DesignLoads) -> Carried:
    framing = design.framing
    assert framing is not None
    bays, is_factored = bays_of(framing), work.problem.part(Combinations) is not None
    if not shaded_area(framing):
        raise ProblemError(
            "the slab spans one way, parallel to this beam, and so puts no load on it. "
            "Check that `span` and `spacing` are not swapped, or add `joists` or `one_way: true`"
        )
    on = pressures(work, design, framing.surface)
    if not is_factored and framing.element_factor is None:
        on = {"": whole_pressure(work, design, framing.surface)}
    describe_slab(work, framing)
    live = on.get(LIVE)
    if live is not None and framing.element_factor is not None:
        on[LIVE] = live = _reduced(work, framing, framing.element_factor, live)
        on = on if is_factored else {"": together(work, "p", on)}
    points, peaks = _from_joists(work, bays, on), _direct(work, bays, on)
    loads = tuple(load for case in on for load in _loads(work, bays, case, peaks.get(case), points.get(case)))
    lifted = sum(map(resultant, loads), Resultant()).force.y
    if lifted + total(known.value for known in on.values()) * shaded_area(framing):
        raise InternalError("the loads on the member do not add up to the load on its tributary area")
    return Carried(peaks, points, loads, on, live)


def check_total(work: Work, design: DesignLoads) -> None:
    assert design.framing is not None
    found, bays = carried(work, design), bays_of(design.framing)
    area, (case, pressure) = tributary_area(work, design.framing), next(iter(found.pressures.items()))
    loading, terms = [bay for bay in bays if bay.loads_member], list[Term]()
    if loading:
        widest = total(bay.reach for bay in loading)
        mean_length = total(bay.reach * (bay.length - bay.ramp) for bay in loading) / widest * design.framing.panels
        terms.append(factor(found.peaks[case]) * factor(mean_length, LENGTH))
    if found.points:
        terms.append((design.framing.panels - 1) * factor(found.points[case]))
    which = case_phrase(case) if case else ("load",)
    work.say(
        "As a check, the {} on this area must equal all that the slab passes to the {}.", which, design.framing.noun
    )
    work.check(factor(pressure) * factor(area), added(terms))


@recorded
def describe_slab(work: Work, framing: Framing) -> None:
    work.begin("How the slab spans")
    bays = list(dict.fromkeys(bays_of(framing)))
    if framing.is_one_way:
        work.say("It is built to span one way, between the {}.", "joists" if framing.panels > 1 else "beams")
    for bay in () if framing.is_one_way else bays:
        short, long = bay.sides
        sign, ways = ("≤", "two ways") if bay.spans == "both" else (">", "one way, across its short side")
        which = "Each panel is" if len(bays) == 1 else f"A panel on {'the other' if bay != bays[0] else 'one'} side is"
        ratio = row(_L2 / _L1, "=", Amount(long / short, is_answer=True), sign, 2)
        sides = (row(glyph, "=", Amount(side, LENGTH)) for glyph, side in ((_L1, short), (_L2, long)))
        work.say("{} {} by {}. Since {}, it spans {}.", which, *sides, ratio, ways)
    if any(bay.spans == "both" for bay in bays):
        work.say("Lines at 45° from the corners share a two-way panel among its four sides.")
    work.draw(partial(framing_plan, framing, (work.structure.line[0], work.structure.line[-1]), shaded=True))


@recorded
def tributary_area(work: Work, framing: Framing) -> Known:
    describe_slab(work, framing)
    work.begin("Tributary area", "Each shaded shape counts as its depth times its mean length.")
    bays, terms = bays_of(framing), list[Term]()
    for bay in dict.fromkeys(bays):
        sides = 2 if bays.count(bay) == 2 else 1
        shapes = [(framing.panels * bay.loads_member, bay.reach, bay.length - bay.ramp)]
        shapes.append(((framing.panels - 1) * bay.loads_joists, bay.reach, bay.width - bay.ramp))
        for count, depth, mean_length in (shape for shape in shapes if shape[0]):
            first, second = factor(depth, LENGTH), factor(mean_length, LENGTH)
            terms.append(count * sides * first * second if count * sides > 1 else first * second)
    area = work.compute(work.name(reduction.A_T, tables(work).own_measure("area")), added(terms))
    if area.value != shaded_area(framing):
        raise InternalError("the tributary area is not that of the shapes drawn")
    return area


def _reduced(work: Work, framing: Framing, element_factor: Exact, live: Known) -> Known:
    why = reduction.exemption(work, framing.surface)
    area = None if why else tributary_area(work, framing)
    work.begin("Reduced live load", why or say("Here {}.", row(reduction.K_LL, "=", element_factor)))
    influence = reduction.influence_area(work, element_factor, area, 1) if area else None
    return reduction.reduced(work, live, influence, 1) if influence else live


def _direct(work: Work, bays: Sequence[Bay], on: ByCase) -> ByCase:
    loading, noun = [bay for bay in bays if bay.loads_member], bays[0].framing.noun
    if not loading:
        return {}
    shapes = [_SHAPES[shape] for shape in dict.fromkeys(bay.shape(bay.length) for bay in loading)]
    work.begin(f"Load from the slab on the {noun}")
    if len(shapes) == 1:
        work.say(
            "{} panel beside it gives {}.", "The" if len(loading) == bays[0].framing.panels == 1 else "Each", shapes[0]
        )
    else:
        work.say("A panel on one side gives {}, and one on the other {}.", *shapes)
    greatest = "At its greatest, the" if any(bay.ramp for bay in loading) else "The"
    work.say("{} tributary width is half the slab’s span{}.", greatest, " on each side" * (len(loading) > 1))
    halves = [Num(bay.reach) if bay.reach.symbols else Num(bay.reach * 2) / 2 for bay in loading]
    width = work.compute(work.name(Glyph("b"), LENGTH), added(halves))
    return {
        case: work.compute(work.name(cased("w", case), INTENSITY), p.name.glyph * Glyph("b"), factor(p) * factor(width))
        for case, p in on.items()
    }


def _from_joists(work: Work, bays: Sequence[Bay], on: ByCase) -> ByCase:
    loading = [bay for bay in bays if bay.loads_joists]
    kinds = list(dict.fromkeys(loading))
    reactions = {bay: _joist(work, bay, on, str(n) * (len(kinds) > 1)) for n, bay in enumerate(kinds, 1)}
    if not loading:
        return {}
    work.say(
        "{} on the girder at each inner line of joists. The joists at its two ends bear on the supports instead.",
        "Two such reactions bear" if len(loading) > 1 else "One such reaction bears",
    )
    if len(loading) == 1:
        return reactions[loading[0]]
    if len(kinds) == 2:
        return {case: add_up(work, cased("P", case), [reactions[bay][case] for bay in kinds]) for case in on}
    return {
        case: work.compute(work.name(cased("P", case), FORCE), 2 * own.name.glyph, 2 * own)
        for case, own in reactions[kinds[0]].items()
    }


def _joist(work: Work, bay: Bay, on: ByCase, tag: str) -> ByCase:
    """The reaction at each end of one joist."""
    length, width = Amount(bay.width, LENGTH), Amount(bay.reach * 2, LENGTH)
    work.begin(
        say("Joists of {}", length) if tag else "Joists",
        "The panels on its two sides give each joist {}, from a tributary width {} {}.",
        _SHAPES[bay.shape(bay.width)],
        "that rises to" if bay.ramp else "of",
        row(Glyph("s"), "=", width),
    )
    peaks = {
        case: work.compute(
            work.name(cased("w", case, f"j{tag}"), INTENSITY),
            p.name.glyph * Glyph("s"),
            factor(p) * factor(width.value, LENGTH),
        )
        for case, p in on.items()
    }
    if len(peaks) == 1:
        work.draw(partial(loaded_joist, bay, next(iter(peaks.values())).value))
    work.say("By symmetry, each end takes half of the load.")
    return {
        case: work.compute(work.name(cased("R", case, tag), FORCE), _HALF * _whole(bay, w)) for case, w in peaks.items()
    }


def _whole(bay: Bay, peak: Known) -> Term:
    """The area under a joist's load."""
    shape, length = bay.shape(bay.width), Num(bay.width)
    if shape == "rectangle":
        return Group(peak * length, "[")
    return Group(_HALF * peak * (length if shape == "triangle" else length + (bay.width - bay.ramp * 2)), "[")


def _loads(
    work: Work, bays: Sequence[Bay], case: str, peak: Known | None, point: Known | None
) -> Iterator[Distributed | Force]:
    run, loading = Run.of_line(work.structure), [bay for bay in bays if bay.loads_member]
    for x in bays[0].starts[1:] if point else ():
        place = run.place(run.start + x)
        place = Place.at_joint(work.structure, place.joint) if place.joint else place
        yield Force(place, point.value if point else ZERO, case=case)
    if peak is None:
        return
    length, widest = bays[0].length, total(bay.reach for bay in loading)

    def intensity(x: Exact) -> Exact:
        widths = (min(x, length - x, bay.ramp) if bay.ramp else bay.reach for bay in loading)
        return peak.value * total(widths) / widest

    corners = in_order({ZERO, length, *(x for bay in loading for x in (bay.ramp, length - bay.ramp))})
    pieces = [(run.start + left, *pair) for left in bays[0].starts for pair in pairwise(corners)]
    if len(corners) == 2:
        yield from _along(run, run.start, run.end, peak.value, peak.value, case)
        return
    for left, start, end in pieces:
        yield from _along(run, left + start, left + end, intensity(start), intensity(end), case)


def _along(run: Run, start: Exact, end: Exact, first: Exact, last: Exact, case: str) -> Iterator[Distributed]:
    """A linear load between two places on the beam, member by member."""
    for leg in run.legs:
        low, high = max(start, leg.start), min(end, leg.end)
        if low < high:
            size = first + (last - first) * (leg.x(T) - start) / (end - start)
            load = Distributed(leg.member, leg.t(low), leg.t(high), size, case=case)
            yield replace(load, start=load.end, end=load.start) if leg.backwards else load
