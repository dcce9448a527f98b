"""Snow on a flat roof, highway impact, and seismic base shear."""

from __future__ import annotations

from dataclasses import dataclass, replace

from stepsolve.algebra import exact
from stepsolve.methods.design.loads.terms import added, factor, tables
from stepsolve.model import load_tables as t
from stepsolve.model.design_loads import Earthquake, Impact, Snow
from stepsolve.model.moving import Traffic, Train
from stepsolve.model.units import FORCE, INTENSITY, PRESSURE
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Num, Term, row
from stepsolve.working.work import Work, recorded

SNOW_GLYPHS = {"exposure": Glyph("C", "e"), "thermal": Glyph("C", "t"), "importance": Glyph("I", "s")}
_SNOW_ROWS = {
    "exposed": "an exposed roof",
    "sheltered": "a sheltered roof",
    "heated": "a heated building",
    "unheated": "an unheated building",
    "storage": "a storage building",
    "hospital": "a hospital",
}
_MOST_IMPACT = t.number("0.3")


@dataclass(frozen=True)
class SnowLoads:
    calculated: Known
    least: Known
    design: Known


@recorded
def snow_load(work: Work, snow: Snow) -> SnowLoads:
    measure, ground = tables(work).measure("pressure"), Glyph("p", "g")
    exposure, thermal, importance = (Num(snow.factors[key].value) for key in SNOW_GLYPHS)
    work.begin("Snow load")
    _cite_snow_factors(work, snow)
    work.say("With {} on the ground, a flat roof carries", row(ground, "=", Amount(snow.ground, measure)))
    share, (c_e, c_t, i_s) = Num(t.number("0.7")), SNOW_GLYPHS.values()
    calculated = work.compute(
        work.name(Glyph("p", "calc"), measure),
        share * c_e * c_t * i_s * ground,
        share * exposure * thermal * importance * factor(snow.ground, measure),
    )
    cap = exact(t.SNOW_CAP_PSF * t.PSF / work.problem.units.size(PRESSURE))
    converted = "" if work.problem.units.is_us else f" ({t.SNOW_CAP_PSF} psf)"
    work.say(
        "It may not be taken as less than {} times the lesser of {} and {}{}:",
        *(i_s, ground, Amount(cap, measure), converted),
    )
    least = work.compute(work.name(Glyph("p", "min"), measure), importance * factor(min(snow.ground, cap), measure))
    worse = least if least.value > calculated.value else calculated
    work.say("The {} governs.", "minimum" if worse is least else "calculated load")
    design = work.compute(work.name(Glyph("p", "f"), measure), worse.name.glyph, worse)
    return SnowLoads(calculated, least, design)


def _cite_snow_factors(work: Work, snow: Snow) -> None:
    stated = {key: row(SNOW_GLYPHS[key], "=", own.value) for key, own in snow.factors.items()}
    rows = {key: _SNOW_ROWS[own.row] for key, own in snow.factors.items() if own.row in _SNOW_ROWS}
    if rows:
        work.say("The table gives {}.", listed([say("{} for {}", stated[key], name) for key, name in rows.items()]))
    if given := [stated[key] for key, own in snow.factors.items() if not own.row]:
        work.say("The problem gives {}.", listed(given))
    if usual := [key for key, own in snow.factors.items() if own.row and key not in rows]:
        topics = listed(["heating" if key == "thermal" else key for key in usual], "or")
        work.say("Nothing is said of {}, so take {}.", topics, listed([stated[key] for key in usual]))


@recorded
def impact_factor(work: Work, impact: Impact) -> Known:
    letter = Glyph("I")
    if impact.factor is not None:
        work.begin("Impact", "The impact factor is given as")
        return work.compute(work.name(letter), impact.factor)
    feet, is_us = impact.span / tables(work).feet(1), work.problem.units.is_us
    span: Term = row(Glyph("L"), "=", Amount(impact.span, tables(work).own_measure("length")))
    if not is_us:
        span = row(span, "=", Amount(impact.span, replace(tables(work).own_measure("length"), shown=(t.FOOT, "ft"))))
    work.begin("Impact", "The highway formula takes the loaded length in feet, {}.", span)
    found = work.compute(work.name(letter), 50 / (Glyph("L") + 125), 50 / (Num(feet) + 125))
    if found.value <= _MOST_IMPACT:
        work.say("This is within the limit of {}.", _MOST_IMPACT)
        return found
    work.say("This exceeds the limit, so take")
    return work.compute(work.name(letter), _MOST_IMPACT)


def with_impact(work: Work, impact: Impact, traffic: Traffic) -> Traffic:
    growth = Group(1 + impact_factor(work, impact))
    work.say("Each moving load is multiplied by {}, and is used from here on at that size.", 1 + Glyph("I"))
    sizes = [(FORCE, size) for load in traffic.loads if isinstance(load, Train) for size in load.weights]
    sizes += [(INTENSITY, load.intensity) for load in traffic.loads if not isinstance(load, Train)]
    for number, (measure, size) in enumerate(distinct := dict.fromkeys(sizes), 1):
        glyph = Glyph("P" if measure == FORCE else "w", str(number) * (len(distinct) > 1))
        work.compute(work.name(glyph, measure), Num(size) * growth)
    return replace(traffic, loads=tuple(load.scaled(growth.evaluate()) for load in traffic.loads))


@recorded
def base_shear(work: Work, quake: Earthquake) -> tuple[Known, Known]:
    """The seismic coefficient and the shear."""
    work.begin(
        "Seismic coefficient", "The spectral acceleration is reduced for ductility, and raised again for importance."
    )
    coefficient = work.compute(
        work.name(Glyph("C", "s")),
        Glyph("S", "DS") / (Glyph("R") / Glyph("I", "e")),
        Num(quake.acceleration) / (Num(quake.response) / Num(quake.importance)),
    )
    work.begin("Base shear", "It is this share of the building’s weight.")
    weight: Term = Num(quake.weights[0])
    if len(quake.weights) > 1:
        weight = work.compute(work.name(Glyph("W"), FORCE), added(list(map(Num, quake.weights))))
    return coefficient, work.compute(
        work.name(Glyph("V"), FORCE), coefficient.name.glyph * Glyph("W"), coefficient * weight
    )
