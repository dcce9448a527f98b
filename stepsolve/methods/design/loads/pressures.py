"""The dead and live load on a floor or a roof, and the weight of a wall."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from stepsolve.algebra import Exact
from stepsolve.methods.design.loads.site import snow_load
from stepsolve.methods.design.loads.terms import ByCase, added, cased, factor, tables, together, with_unit
from stepsolve.model.combinations import DEAD, SNOW
from stepsolve.model.design_loads import DesignLoads, Layer, Surface, Wall
from stepsolve.model.load_tables import MATERIALS
from stepsolve.model.units import DEFLECTION, INTENSITY, LENGTH
from stepsolve.steps.prose import Text, listed, say
from stepsolve.steps.terms import Amount, Glyph, Known, Term
from stepsolve.working.work import Work, recorded


def tag_of(design: DesignLoads, surface: Surface) -> str:
    """What tells this surface's symbols from another's: nothing, `roof`, or the number of its first floor."""
    floors = list(design.column.floors) if design.column else []
    if surface.name == "roof":
        return "roof" if design.floor or floors else ""
    return str(len(floors) - floors.index(surface)) if len(set(floors)) > 1 and surface in floors else ""


def pressures(work: Work, design: DesignLoads, surface: Surface) -> ByCase:
    return {case: pressure(work, design, surface, case) for case in surface.cases}


@recorded
def whole_pressure(work: Work, design: DesignLoads, surface: Surface) -> Known:
    parts = pressures(work, design, surface)
    if len(parts) > 1:
        work.say("In all, the {} carries", surface.name)
    return together(work, "p", parts, tag_of(design, surface))


def pressure(work: Work, design: DesignLoads, surface: Surface, case: str) -> Known:
    tag = tag_of(design, surface)
    if case == SNOW:
        assert design.snow is not None
        return snow_load(work, design.snow).design
    if case == DEAD:
        # Floors of one build share their dead load, whatever their uses.
        floors = design.column.floors if design.column and surface.name == "floor" else ()
        tag = tag if surface.name == "roof" or len({floor.layers for floor in floors}) > 1 else ""
        return _dead(work, surface.name, surface.layers, surface=surface, tag=tag)
    if case:
        return _live(work, case, surface.live, surface.use, surface=surface, tag=tag)
    return _given(work, surface, tag)


def _place(surface: Surface, tag: str) -> str:
    return f"floor {tag} and any like it" if tag.isdigit() else f"the {surface.name}"


@recorded
def _given(work: Work, surface: Surface, tag: str) -> Known:
    assert surface.whole is not None
    measure = tables(work).measure("pressure")
    work.begin(f"Load on {_place(surface, tag)}", "It is given as")
    return work.compute(work.name(cased("p", "", tag), measure), Amount(surface.whole, measure))


@recorded
def _dead(work: Work, level: str, layers: Sequence[Layer], *, surface: Surface, tag: str) -> Known:
    if len(layers) == 1 and layers[0].kind == "pressure" and not layers[0].weight.row:
        return _named(work, cased("p", DEAD, tag), layers[0].weight.value, f"dead load on {_place(surface, tag)}")
    work.begin(f"Dead load on {_place(surface, tag)}")
    return _layers(work, layers, cased("p", DEAD, tag))


@recorded
def _live(work: Work, *_occupancy: Hashable, surface: Surface, tag: str) -> Known:
    assert surface.live is not None
    glyph = cased("p", surface.live_case, "" if tag == "roof" else tag)
    if not surface.live.row and not surface.use:
        return _named(work, glyph, surface.live.value, f"live load on {_place(surface, tag)}")
    work.begin(
        f"Live load on {_place(surface, tag)}" if not tag.isdigit() or not surface.use else f"Live load, {surface.use}"
    )
    if surface.live.row:
        work.say("From the row “{}” of the table of floor uses,", surface.live.row)
    else:
        work.say(f"In place of the table’s value for “{surface.use}”, take")
    measure = tables(work).measure("pressure")
    return work.compute(work.name(glyph, measure), Amount(surface.live.value, measure))


def _named(work: Work, glyph: Glyph, value: Exact, noun: str) -> Known:
    """A pressure that is given needs only its symbol, and those that follow one another share a paragraph."""
    known = Known(work.name(glyph, tables(work).measure("pressure")), value)
    if work.heading != ("Pressures",):
        work.begin("Pressures")
    work.quote(f"The {noun} is {{}}.", known)
    return known


def weight_of(work: Work, layer: Layer) -> Text:
    """A sentence that gives the weight and its source."""
    weight = Amount(layer.weight.value, tables(work).measure(layer.kind))
    if not layer.weight.row:
        noun = "unit weight" if layer.kind == "unit weight" else "weight"
        return say("The {}{} is given as {}.", noun, say(" of {}", layer.name) if layer.name else "", weight)
    table = "materials" if layer.weight.row in MATERIALS else "components"
    thick = say(" at {}", Amount(layer.thickness, DEFLECTION)) if layer.thickness and layer.kind == "pressure" else ""
    return say("The table of {} gives {} for “{}”{}.", table, weight, layer.weight.row, thick)


def _layers(work: Work, layers: Sequence[Layer], glyph: Glyph) -> Known:
    measure, terms = tables(work).measure("pressure"), list[Term]()
    solid = [layer for layer in layers if layer.kind != "pressure"]
    for layer in solid:
        assert layer.thickness is not None
        work.say(weight_of(work, layer))
        depth = Amount(layer.thickness, DEFLECTION)
        work.say("Multiply it by the thickness, {}.", depth)
        own = glyph if len(layers) == 1 else Glyph("p", str(len(terms) + 1))
        weight = factor(layer.weight.value, tables(work).measure(layer.kind))
        thickness = factor(layer.thickness, DEFLECTION if layer.kind == "fill" else tables(work).measure("length"))
        known = work.compute(work.name(own, measure), Glyph("gamma") * Glyph("t"), weight * thickness)
        if len(layers) == 1:
            return known
        terms.append(with_unit(known))
    listed_layers = [layer for layer in layers if layer not in solid]
    for layer in (layer for layer in listed_layers if layer.weight.row):
        work.say(weight_of(work, layer))
    if given := [layer for layer in listed_layers if not layer.weight.row]:
        _say_given(work, given, len(layers) == 1)
    terms += [Amount(layer.weight.value, measure) for layer in listed_layers]
    if len(terms) > 1:
        work.say("The layers add up to")
    return work.compute(work.name(glyph, measure), added(terms))


def _say_given(work: Work, layers: Sequence[Layer], is_all: bool) -> None:
    measure = tables(work).measure("pressure")
    items = [say("{}{}", Amount(x.weight.value, measure), say(" for {}", x.name) if x.name else "") for x in layers]
    work.say("It is given as" if is_all else say("The problem gives {}.", listed(items)))


@recorded
def wall_load(work: Work, wall: Wall) -> Known:
    work.begin("Weight of the wall")
    face = _layers(work, wall.layers, Glyph("p", "wall"))
    work.say("This acts on the wall’s face, whose height is {}.", Amount(wall.height, LENGTH))
    name = work.name(Glyph("w", "wall"), INTENSITY)
    return work.compute(name, face.name.glyph * Glyph("h"), factor(face) * factor(wall.height, LENGTH))
