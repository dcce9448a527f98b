"""The lines of a continuous beam whose inner supports are released to leave one simple span."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from stepsolve.algebra import Exact, Piece
from stepsolve.mechanics.rolling.influence import Effect, is_section, section_of
from stepsolve.methods.deflections.rigidity import EI
from stepsolve.methods.deflections.standard.beams import bays_of
from stepsolve.methods.moving_loads.influence.effects import influence_of, is_general
from stepsolve.methods.moving_loads.influence.equilibrium import heading_of
from stepsolve.methods.moving_loads.influence.forms import written
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.naming import display, symbol_of
from stepsolve.methods.moving_loads.influence.sections import name_section
from stepsolve.methods.moving_loads.influence.simple_span import SimpleSpan
from stepsolve.methods.moving_loads.influence.supports import Supports
from stepsolve.methods.moving_loads.influence.travel import Travel
from stepsolve.model.structure import Restraint
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Glyph, Group, Known, Name, Num, Sum, Term, row
from stepsolve.working.features import unsuited
from stepsolve.working.releases import Released
from stepsolve.working.signed import BEAM, spare_glyph
from stepsolve.working.work import Work, recorded


@recorded
def released_span(work: Work) -> SimpleSpan | None:
    influence, structure = influence_of(work), work.structure
    if (
        not (structure.is_beam and influence.equilibrium.redundancy)
        or influence.bridge
        or influence.route.has_floor_beams
    ):
        return None
    redundants = influence.released.redundants
    is_propped = all(isinstance(own, Restraint) and own.axis == "y" for own in redundants)
    bays = bays_of(Released(structure, redundants).structure) if is_propped else None
    is_firm = not unsuited(work.fork(())) and not structure.springs
    if (
        not (bays and is_firm)
        or len(bays) > 1
        or bays[0].is_cantilever
        or influence.route.end - influence.route.start != bays[0].length
    ):
        return None
    return SimpleSpan(bays[0].origin, bays[0].origin + bays[0].length)


def tabled_sag(travel: Travel, span: SimpleSpan, at: Exact, symbol: Name) -> InfluenceLine:
    """EI times the downward deflection under a unit upward force."""
    work, x, length = travel.work, travel.x, Num(span.end - span.start)
    far, near, whole = (spare_glyph(work, letters) for letters in ("bdq", "uvs", "Lls"))
    work.say(
        "This is a standard case. At {} from one support, a unit force that is {} from the other lifts the span by {}.",
        *(near, far, far * near * Group(whole**2 - far**2 - near**2) / row(6, EI, whole)),
    )
    left, right = x - Num(span.start) if span.start else x, Num(span.end) - x
    pieces = [(span.start, at, left, Num(span.end - at)), (at, span.end, right, Num(at - span.start))]
    return travel.given(
        symbol,
        [(start, end, -(b * u * Group(length**2 - b**2 - u**2, "[") / (6 * length))) for start, end, u, b in pieces],
    )


def tabled_flexibility(work: Work, span: SimpleSpan, support: Restraint, name: Name, sag: InfluenceLine) -> Known:
    """EI times the movement under the unit force itself. The shape must pass through it, which is the check."""
    at = work.structure.joints[support.joint].x
    a, b, length = (spare_glyph(work, letters) for letters in ("acp", "bdq", "Lls"))
    numbers = Num(at - span.start) ** 2 * Num(span.end - at) ** 2 / (3 * Num(span.end - span.start))
    known = work.compute(name, a**2 * b**2 / row(3, length), numbers)
    why = say("A load over {} must go straight into it, so there {}.", support.joint, row(sag.symbol, "=", -name))
    work.closing.append(partial(work.check, sag.written(sag.known(at).value, Num(at)), -known, why=why))
    return known


def superposes(work: Work, effect: Effect) -> bool:
    """Whether the line is the simple span's, less what the inner reactions take."""
    if not is_section(effect) or effect.kind == "N" or released_span(work) is None or is_general(work, effect):
        return False
    place, continuous = section_of(effect), influence_of(work).continuous
    return bool(place.member and (place.member.chord.x > 0) != place.backwards) and not (
        continuous and continuous.suits(effect)
    )


def superposed_line(supports: Supports, effect: Effect) -> InfluenceLine:
    travel, work, span, place = supports.travel, supports.work, released_span(supports.work), section_of(effect)
    assert span is not None
    at, x, sign = place.point.x, travel.x, work.notation.shear_sign if effect.kind == "V" else 1
    ordinate, symbol = span.moment(at) if effect.kind == "M" else span.shear(at), symbol_of(work, effect)
    travel.begin(heading_of(work, effect))
    name_section(work, effect)
    work.say("With the inner supports gone, the line would be the simple span’s, which is straight on each side:")
    pieces = []
    for start, end in (own for own in ((span.start, at), (at, span.end)) if own[0] != own[1]):
        first, last = ordinate(start, 1).evaluate() * sign, ordinate(end, -1).evaluate() * sign
        pieces.append(
            (start, end, written(Piece(start, end, first + (last - first) * (x.symbol - start) / (end - start)), x))
        )
    beam = travel.given(
        display(Glyph(work.notation.shear if effect.kind == "V" else "M", BEAM), symbol.measure, symbol.flipped), pieces
    )
    work.say("Each inner reaction is an upward load on that span, times the ordinate where it acts.")
    inner = [own for own in influence_of(work).released.redundants if isinstance(own, Restraint)]
    shares = [ordinate(work.structure.joints[own.joint].x, -place.side or 1).evaluate() * -sign for own in inner]

    def build(terms: Sequence[Term]) -> Term:
        signs = [share.likely_sign() for share in shares]
        reliefs = (
            (way, Num(share * way) * own) for way, share, own in zip(signs, shares, terms[1:], strict=True) if way
        )
        return Sum(((1, terms[0]), *reliefs))

    return travel.combine(symbol, [beam, *(supports.line(supports.assembly.reactions[own]) for own in inner)], build)
