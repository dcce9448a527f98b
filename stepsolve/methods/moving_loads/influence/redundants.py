"""The influence lines of an indeterminate structure's redundants, and of displacements, by reciprocal theorems."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from stepsolve.algebra import ONE, ZERO, Exact, LinearSystem, derivative
from stepsolve.mechanics.rolling.flexibility import Redundant, Released
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.methods.moving_loads.influence.deflected import deflected_deck, movements
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.influence.equilibrium import heading_of
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine, merged
from stepsolve.methods.moving_loads.influence.naming import display, place_name, symbol_of
from stepsolve.methods.moving_loads.influence.releases import displaced_figure, released_elements
from stepsolve.methods.moving_loads.influence.supports import Supports
from stepsolve.methods.moving_loads.influence.tabled import released_span, tabled_flexibility, tabled_sag
from stepsolve.methods.moving_loads.influence.travel import Travel
from stepsolve.model.loads import Couple, Force
from stepsolve.model.places import Place
from stepsolve.model.requests import Quantity
from stepsolve.model.structure import AXES, Member, Restraint, Structure
from stepsolve.model.units import FORCE, LENGTH, NUMBER, RIGIDITY, Measure
from stepsolve.steps.prose import Wording, counted, listed, say
from stepsolve.steps.terms import Glyph, Group, Known, Name, Num, Sum, Term, row
from stepsolve.working.equilibrium.assembly import Unknown
from stepsolve.working.formulas import times
from stepsolve.working.releases import Released as Primary
from stepsolve.working.work import Work, recorded


def find_redundants(supports: Supports) -> list[tuple[int, InfluenceLine]]:
    """Each redundant, as a sign and a line. `supports` is given them too, after which statics gives the rest."""
    work, travel = supports.work, supports.travel
    released = influence_of(work).released
    unknowns = [_unknown(supports, redundant) for redundant in released.redundants]
    symbols = [supports.symbol(unknown) for unknown in unknowns]
    letter, rigidity = _reference(work.structure)
    with work.using("muller-breslau"):
        travel.begin("Redundants" if len(symbols) > 1 else "Redundant")
        work.say("The {} has {}. Release {}.", work.structure.noun, counted(len(symbols), "redundant"), listed(symbols))
        work.say(
            "Apply a unit value of {}, and let {} be the downward deflection that it causes at {}. By Maxwell’s "
            "theorem, the unit load at {} moves the release by the same {}, counted the way that the redundant acts.",
            *("each in turn" if symbols[1:] else symbols[0], Glyph("delta"), travel.x, travel.x, Glyph("delta")),
        )
        work.say(_scale_note(work.structure, letter))
        sags = [_sag(travel, released, index, symbols, letter, rigidity) for index in range(len(symbols))]
        shares = _compatibility(work, released, symbols, sags)
        for unknown, symbol, own in zip(unknowns, symbols, shares, strict=True):
            used = [(share, sag) for share, sag in zip(own, sags, strict=True) if share]
            key, sign = supports.key(unknown)
            build = partial(_in_shares, [share * sign for share, _ in used])
            travel.found[key] = travel.combine(symbol, [sag for _, sag in used], build) if used else travel.zero(symbol)
    return [(supports.key(unknown)[1], supports.line(unknown)) for unknown in unknowns]


def _unknown(supports: Supports, redundant: Redundant) -> Unknown:
    return (
        supports.assembly.links[redundant] if isinstance(redundant, Member) else supports.assembly.reactions[redundant]
    )


def _in_shares(shares: Sequence[Exact], items: Sequence[Term]) -> Term:
    terms = []
    for share, item in zip(shares, items, strict=True):
        size = share * share.likely_sign()
        is_over = bool(size.symbols) or (len(shares) == 1 and size < 1)
        terms.append((share.likely_sign(), Num(ONE) / Num(1 / size) * item if is_over else times(size, item)))
    return Sum(tuple(terms))


def _reference(structure: Structure) -> tuple[str, Exact]:
    """The stiffness that displacements are multiplied by, which keeps them plain numbers."""
    if (first := next(iter(_flexible(structure)), None)) is None:
        return "", ONE
    return ("EA", first.properties.EA) if first.is_bar else ("EI", first.properties.EI)


def _flexible(structure: Structure) -> list[Member]:
    """The members that bend, or else the bars that stretch. With only springs to give, there are none."""
    members = [member for member in structure.members if member.properties.bends]
    return members or [bar for bar in structure.bars if bar.properties.stretches]


def _scale_note(structure: Structure, letter: str) -> Wording:
    if not (members := _flexible(structure)):
        return ""
    is_uniform = len({getattr(member.properties, letter) for member in members}) == 1
    whose = "" if is_uniform else say(", where {} is that of {}", Glyph(letter), members[0].name)
    return say("It is written times {}{}.", Glyph(letter), whose)


def _tag(index: int, count: int) -> str:
    return str(index + 1) if count > 1 else ""


def _sag(
    travel: Travel, released: Released, index: int, symbols: Sequence[Name], letter: str, rigidity: Exact
) -> InfluenceLine:
    work, redundant = travel.work, released.redundants[index]
    tag = _tag(index, len(symbols))
    function = merged(released.sags[index])
    work.begin(say("The released {} under {}", work.structure.noun, row(symbols[index], "=", 1)))
    removed = [effect_of(work.structure, other) for other in released.redundants]
    shown = released_elements(work, removed, effect_of(work.structure, redundant), (row(symbols[index], "=", 1),))
    work.draw(lambda: displaced_figure(work, shown, function.map(lambda formula: -formula)))
    symbol = display(Glyph("delta", tag), _measure(letter) / symbols[index].measure)
    primary, span = Primary(work.structure, released.redundants), released_span(work)
    with work.folded(span is not None):
        line = deflected_deck(travel, primary.structure, primary.loads(redundant), symbol, function, rigidity)
    return tabled_sag(travel, span, released.route.stations[cast(Restraint, redundant).joint], symbol) if span else line


def _measure(letter: str) -> Measure:
    return {"EI": RIGIDITY, "EA": FORCE}.get(letter, NUMBER) * LENGTH / FORCE


def effect_of(structure: Structure, redundant: Redundant) -> Effect:
    if isinstance(redundant, Member):
        return Quantity("N", members=(redundant,))
    return Quantity(
        "R" if redundant.axis == "n" else f"R{redundant.axis}", "", Place.at_joint(structure, redundant.joint)
    )


def _read_off(released: Released, release: Redundant, sag: InfluenceLine, value: Exact) -> list[Term]:
    """−δ(6), or −δ′(0) at a couple, where the movement of a release can be read from the deck's deflection."""
    if isinstance(release, Member) or release.axis not in "ym" or release.joint not in released.route.stations:
        return []
    x, glyph = released.route.stations[release.joint], sag.symbol.glyph
    assert isinstance(glyph, Glyph)
    formula = sag.known(x).value
    if release.axis == "m":
        formula, glyph = derivative(formula, sag.x.symbol), replace(glyph, base=f"{glyph.base}'")
    return [row("-", glyph, Group(Num(x)))] if formula.at(sag.x.symbol, x) == -value else []


@recorded
def _by_virtual_work(work: Work) -> list[list[Known]]:
    """The movements of the releases, where one of them is not on the deck."""
    work.say("Virtual work gives it.")
    return movements(work.fork(()), influence_of(work).released.redundants)


def _compatibility(
    work: Work, released: Released, symbols: Sequence[Name], sags: Sequence[InfluenceLine]
) -> list[list[Exact]]:
    """Write the equations, and return each redundant as shares of the deflections."""
    count, (letter, rigidity) = len(symbols), _reference(work.structure)
    if count > 1:
        work.begin("Compatibility", "A unit redundant {} moves release {} by {}.", *map(Glyph, "ji"), Glyph("f", "ij"))
    else:
        work.begin("Compatibility", "The unit redundant moves its own release by")
    knowns: dict[tuple[int, int], Known] = {}
    for first in range(count):
        for second in range(first, count):
            measure = _measure(letter) / symbols[first].measure / symbols[second].measure
            name = work.name(Glyph("f", f"{first + 1}{second + 1}" if count > 1 else ""), measure)
            value = released.flexibilities[first][second] * rigidity
            read = _read_off(released, released.redundants[first], sags[second], value)
            if (span := released_span(work)) and first == second:
                known = tabled_flexibility(work, span, cast(Restraint, released.redundants[first]), name, sags[first])
            elif read:
                known = work.compute(name, *read, Num(value))
            else:
                moved = _by_virtual_work(work)[first][second]
                sides = (Glyph(letter) * moved.name, Num(rigidity) * moved) if letter else (moved.name, moved)
                known = work.compute(name, *sides)
            knowns[first, second] = knowns[second, first] = known
    work.say(
        "In the real {} {}.", work.structure.noun, "no release moves" if count > 1 else "the release does not move"
    )
    for first in range(count):
        terms = [(knowns[first, n].value.likely_sign(), knowns[first, n].magnitude * symbols[n]) for n in range(count)]
        sag = Glyph("delta", _tag(first, count))
        work.formula(Sum(((1, sag), *(term for term in terms if term[0]))), 0)
    work.say("Solved together, these give" if count > 1 else "So the line is the deflected shape, to scale:")
    system = LinearSystem([{n: knowns[first, n].value for n in range(count)} for first in range(count)])
    columns = [system.solve([-ONE if n == column else ZERO for n in range(count)]) for column in range(count)]
    return [[column.get(index, ZERO) for column in columns] for index in range(count)]


def displacement_line(travel: Travel, effect: Effect) -> InfluenceLine:
    work, influence = travel.work, influence_of(travel.work)
    assert effect.place is not None
    function = merged(influence.line(effect))
    way = {"dx": "force to the right", "dy": "upward force", "rot": "anticlockwise couple"}[effect.kind]
    travel.begin(heading_of(work, effect))
    work.say(
        "By Maxwell’s theorem, the line is the downward deflection of the deck under a unit {} at {}.",
        *(way, place_name(work, effect.place)),
    )
    unit = Couple(effect.place, ONE) if effect.kind == "rot" else Force(effect.place, ONE, AXES[effect.kind[1]])
    return deflected_deck(travel, work.structure, [unit], symbol_of(work, effect), function)
