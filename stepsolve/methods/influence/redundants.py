"""The influence lines of an indeterminate structure's redundants, and of displacements, by reciprocal theorems."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.algebra import ONE, ZERO, Elimination, Exact, Piecewise
from stepsolve.mechanics.rolling.flexibility import Redundant, Released
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.methods.formulas import times
from stepsolve.methods.influence.effects import influence_of
from stepsolve.methods.influence.equilibrium import heading_of
from stepsolve.methods.influence.lines import InfluenceLine, between, merged
from stepsolve.methods.influence.naming import display, place_name, symbol_of
from stepsolve.methods.influence.releases import displaced_figure, released_elements
from stepsolve.methods.influence.supports import Supports
from stepsolve.methods.influence.travel import Travel
from stepsolve.methods.statics.assembly import Unknown
from stepsolve.methods.work import Work
from stepsolve.model.places import Place, Run
from stepsolve.model.requests import Quantity
from stepsolve.model.structure import Member, Structure
from stepsolve.model.units import FORCE, LENGTH, RIGIDITY, Measure
from stepsolve.steps.prose import Wording, counted, listed, say
from stepsolve.steps.terms import Glyph, Known, Name, Num, Sum, Term, row


def find_redundants(supports: Supports) -> None:
    """Give `supports` the line of each redundant, after which statics gives the rest."""
    work, travel = supports.work, supports.travel
    released = influence_of(work).released
    unknowns = [_unknown(supports, redundant) for redundant in released.redundants]
    symbols = [supports.symbol(unknown) for unknown in unknowns]
    letter, rigidity = _reference(work.structure)
    with work.using("muller-breslau"):
        travel.begin("Redundants" if len(symbols) > 1 else "Redundant")
        work.say(
            "The {} has {}. Release {}, and apply a unit value of {} in its place.",
            *(work.structure.noun, counted(len(symbols), "redundant"), listed(symbols)),
            "each in turn" if len(symbols) > 1 else "it",
        )
        work.say(
            "By Maxwell’s theorem, the downward deflection {} that this gives at {} is also the movement that the "
            "unit load at {} gives at the release, in the sense of the redundant.",
            *(Glyph("delta"), travel.x, travel.x),
        )
        work.say(_how_found(work.structure, letter))
        sags = [_sag(travel, released, index, symbols, letter, rigidity) for index in range(len(symbols))]
        shares = _compatibility(work, released, symbols, letter, rigidity)
        for unknown, symbol, own in zip(unknowns, symbols, shares, strict=True):
            used = [(share, sag) for share, sag in zip(own, sags, strict=True) if share]
            key, sign = supports.key(unknown)

            def build(terms: Sequence[Term]) -> Term:
                return Sum(tuple(_scaled(share * sign, term) for (share, _), term in zip(used, terms, strict=True)))  # noqa: B023

            travel.found[key] = travel.combine(symbol, [sag for _, sag in used], build) if used else travel.zero(symbol)


def _unknown(supports: Supports, redundant: Redundant) -> Unknown:
    return (
        supports.assembly.links[redundant] if isinstance(redundant, Member) else supports.assembly.reactions[redundant]
    )


def _scaled(share: Exact, item: Term) -> tuple[int, Term]:
    sign = share.likely_sign()
    inverse = 1 / (share * sign)
    if inverse.symbols or (inverse.is_rational and 1000 % inverse.fraction.denominator == 0 and inverse != 1):
        return sign, item / Num(inverse)
    return sign, times(share * sign, item)


def _reference(structure: Structure) -> tuple[str, Exact]:
    """The stiffness that displacements are multiplied by, which keeps them plain numbers."""
    if structure.members:
        return "EI", structure.members[0].properties.EI
    return "EA", structure.bars[0].properties.EA


def _how_found(structure: Structure, letter: str) -> Wording:
    members = structure.members or structure.bars
    is_uniform = len({getattr(member.properties, letter) for member in members}) == 1
    whose = "" if is_uniform else say(", where {} is that of {}", Glyph(letter), members[0].name)
    if structure.is_beam:
        how = "The released beam is determinate, and integrating its moment twice gives the deflection"
    else:
        how = "The released structure is determinate, and virtual work gives the deflection"
    return say("{}. It is given here times {}{}.", how, Glyph(letter), whose)


def _tag(index: int, count: int) -> str:
    return str(index + 1) if count > 1 else ""


def _sag(
    travel: Travel, released: Released, index: int, symbols: Sequence[Name], letter: str, rigidity: Exact
) -> InfluenceLine:
    work, redundant = travel.work, released.redundants[index]
    tag = _tag(index, len(symbols))
    function = merged(released.sags[index]).map(lambda formula: formula * rigidity)
    work.say("Under {}:", row(symbols[index], "=", 1))
    removed = [effect_of(work.structure, other) for other in released.redundants]
    shown = released_elements(work, removed, effect_of(work.structure, redundant), (row(symbols[index], "=", 1),))
    work.draw(lambda: displaced_figure(work, shown, function.map(lambda formula: -formula)))
    if work.structure.is_beam and not travel.route.has_floor_beams:
        moment = merged(released.units[index].along(Run.of_line(work.structure), "M", travel.x.symbol))
        for piece in moment.pieces:
            name = work.name(Glyph("m", tag), LENGTH / symbols[index].measure)
            reach = between(travel.x, piece.start, piece.end)
            work.compute(name, Num(piece.formula), principle=reach, form=travel.form(piece.formula))
    symbol = display(Glyph("delta", tag), _measure(letter) / symbols[index].measure)
    return travel.given(symbol, _pieces(function))


def _measure(letter: str) -> Measure:
    return (RIGIDITY if letter == "EI" else FORCE) * LENGTH / FORCE


def _pieces(function: Piecewise) -> list[tuple[Exact, Exact, Term]]:
    return [(piece.start, piece.end, Num(piece.formula)) for piece in function.pieces]


def effect_of(structure: Structure, redundant: Redundant) -> Effect:
    if isinstance(redundant, Member):
        return Quantity("N", members=(redundant,))
    return Quantity(
        "R" if redundant.axis == "n" else f"R{redundant.axis}", "", Place.at_joint(structure, redundant.joint)
    )


def _compatibility(
    work: Work, released: Released, symbols: Sequence[Name], letter: str, rigidity: Exact
) -> list[list[Exact]]:
    """Write the equations, and return each redundant as shares of the deflections."""
    count = len(symbols)
    if count > 1:
        work.say(
            "Again times {}, redundant {} moves release {} by {}:", Glyph(letter), *map(Glyph, "ji"), Glyph("f", "ij")
        )
    else:
        work.say("Again times {}, the release itself moves by", Glyph(letter))
    knowns: dict[tuple[int, int], Known] = {}
    for first in range(count):
        for second in range(first, count):
            measure = _measure(letter) / symbols[first].measure / symbols[second].measure
            name = work.name(Glyph("f", f"{first + 1}{second + 1}" if count > 1 else ""), measure)
            value = Num(released.flexibilities[first][second] * rigidity)
            knowns[first, second] = knowns[second, first] = work.compute(name, value)
    work.say(
        "In the real {} {}.", work.structure.noun, "no release moves" if count > 1 else "the release does not move"
    )
    for first in range(count):
        terms = [(knowns[first, n].value.likely_sign(), knowns[first, n].magnitude * symbols[n]) for n in range(count)]
        sag = Glyph("delta", _tag(first, count))
        work.formula(Sum(((1, sag), *(term for term in terms if term[0]))), 0)
    work.say("Solved together, these give" if count > 1 else "So the line is the deflected shape, to scale:")
    system = Elimination([{n: knowns[first, n].value for n in range(count)} for first in range(count)], ZERO)
    columns = [system.solve([-ONE if n == column else ZERO for n in range(count)]) for column in range(count)]
    return [[column.get(index, ZERO) for column in columns] for index in range(count)]


def displacement_line(travel: Travel, effect: Effect) -> InfluenceLine:
    work, influence = travel.work, influence_of(travel.work)
    assert effect.place is not None
    function = merged(influence.line(effect))
    way = {"dx": "force to the right", "dy": "upward force", "rot": "anticlockwise couple"}[effect.kind]
    travel.begin(heading_of(work, effect))
    work.say(
        "By Maxwell’s theorem, the line is the downward deflection of the deck under a unit {} at {}. "
        "Integrating the strains that this causes gives",
        *(way, place_name(work, effect.place)),
    )
    return travel.given(symbol_of(work, effect), _pieces(function))
