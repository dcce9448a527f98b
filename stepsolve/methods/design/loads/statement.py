"""A problem on design loads as it is put: its words and its figure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO
from stepsolve.methods.design.combinations.wording import case_phrase
from stepsolve.methods.design.loads.elevations import building_figure
from stepsolve.methods.design.loads.members import loaded
from stepsolve.methods.design.loads.plans import column_plan, framing_plan
from stepsolve.methods.design.loads.site import SNOW_GLYPHS
from stepsolve.methods.design.loads.wind import FACTORS, speed_of
from stepsolve.methods.question import problem_figure
from stepsolve.model import design_loads as d
from stepsolve.model.cables import Cable
from stepsolve.model.load_tables import Tables
from stepsolve.model.loads import Distributed
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.units import AREA, DEFLECTION, DEGREES, FORCE, LENGTH
from stepsolve.steps.figures import Element, Figure, Spread
from stepsolve.steps.prose import Text, Wording, capitalised, counted, joined, listed, say
from stepsolve.steps.terms import Amount, Glyph, row
from stepsolve.working.phrases import direction_word, piece_name
from stepsolve.working.sketches.loads import spread_elements
from stepsolve.working.work import Work

_ASKED = {
    "floor load": "the load per unit area of floor",
    "roof load": "the load per unit area of roof",
    "wall load": "the weight of the wall per unit length",
    "line load": "the greatest intensity of the distributed load",
    "joist load": "the load from the joists on the girder",
    "column load": "the load in the column",
    "wind pressures": "the design wind pressure on each surface",
    "snow load": "the design snow load",
    "calculated snow load": "the snow load that the formula gives",
    "least snow load": "the least snow load allowed",
}
_SNOW_WORDS = {word: word for word in ("exposed", "sheltered", "heated", "unheated")}
_SNOW_WORDS |= {"storage": "used for storage", "hospital": "used as a hospital"}


def asked(problem: Problem, request: Request) -> Wording:
    quantity = request.quantity
    if isinstance(quantity, d.WindQuantity):
        if any(other.kind == "wind pressures" for other in problem.requests) and quantity.height is None:
            return ""
        level = say(" at {}", Amount(quantity.height, LENGTH)) if quantity.height else ""
        return say("the {}{}{}", request.kind, f" on the {quantity.surface}" * bool(quantity.surface), level)
    if request.kind == "column load" and quantity.argument:
        return ("the column load in ", f"storey {quantity.argument}")
    return _ASKED.get(request.kind, f"the {request.kind}") + f" on the {quantity.argument}" * bool(quantity.argument)


def pictured(problem: Problem, design: d.DesignLoads) -> Figure | None:
    if design.framing:
        return framing_plan(design.framing, (problem.structure.line[0], problem.structure.line[-1]))
    if design.column and design.column.grid:
        return column_plan(design.column)
    if design.strips and problem.part(Cable) is not None:
        # A cable cannot be drawn without its loads.
        return problem_figure(loaded(Work(problem).fork(problem.loads, silent=True), design))
    if design.wind and not problem.structure.joints:
        return building_figure(design.wind, speed_of(design.wind, problem.units.is_us))
    return None


def strip_marks(problem: Problem, design: d.DesignLoads) -> Iterator[Element]:
    """Loads that have yet to be worked out, each named by its source."""
    tables, labels = Tables(problem.units), dict[tuple[Distributed, ...], list[Wording]]()
    for strip in (own for own in design.strips if not own.on_deck):
        label: Wording = "own weight" if strip.source == "weight" else strip.source
        if strip.source == "pressure" and strip.layer:
            label = Amount(strip.layer.weight.value, tables.measure(strip.layer.kind))
        labels.setdefault(tuple(replace(load, entry=0, case="") for load in strip.shape), []).append(label)
    for shape, names in labels.items():
        spreads = (own for own in spread_elements(shape, {}) if isinstance(own, Spread))
        yield from (replace(spread, labels=((0.5, joined(names, " + ")),)) for spread in spreads)


def described(problem: Problem, design: d.DesignLoads) -> Text:
    return joined(list(_sentences(problem, design, Tables(problem.units))))


def _sentences(problem: Problem, design: d.DesignLoads, tables: Tables) -> Iterator[Wording]:
    if design.framing:
        yield from _framing(design.framing)
    floors = design.column.floors if design.column else ()
    if design.column:
        yield from _column(design.column, tables)
    if design.roof:
        yield _surface("The roof", design.roof, tables)
    if len(set(floors)) > 1:
        for floor in dict.fromkeys(floors):
            numbers = [str(len(floors) - index) for index, own in enumerate(floors) if own == floor]
            yield _surface(
                say("{} {}", "Each of floors" if numbers[1:] else "Floor", listed(numbers[::-1])), floor, tables
            )
    elif usual := floors[0] if floors else design.floor:
        yield _surface("Each floor" if floors[1:] else "The floor", usual, tables)
    if design.wall:
        yield say(
            "A wall {} high is made of {}.", Amount(design.wall.height, LENGTH), _layers(design.wall.layers, tables)
        )
    yield from (_strip(problem, strip, tables) for strip in design.strips)
    if design.wind:
        yield from _wind(design.wind, problem.units.is_us)
    if design.snow:
        yield from _snow(design.snow, tables)
    if design.impact:
        yield _impact(design.impact, bool(problem.structure.joints))
    if design.earthquake:
        yield _earthquake(design.earthquake)


def _layer(layer: d.Layer, tables: Tables) -> Text:
    weight = Amount(layer.weight.value, tables.measure(layer.kind))
    if layer.thickness is None:
        return (layer.name,) if layer.weight.row else say("{} ({})", layer.name, weight) if layer.name else (weight,)
    made = say("{} of {}", Amount(layer.thickness, DEFLECTION), layer.name or "material")
    return made if layer.weight.row else say("{} at {}", made, weight)


def _layers(layers: Sequence[d.Layer], tables: Tables) -> Text:
    items = [_layer(layer, tables) for layer in layers]
    return say("these layers: {}", joined(items, "; ")) if items[1:] else items[0]


def _surface(subject: Wording, surface: d.Surface, tables: Tables) -> Text:
    measure, clauses = tables.measure("pressure"), list[Wording]()
    if surface.whole:
        clauses.append(say("carries {}", Amount(surface.whole, measure)))
    if surface.layers:
        verb = "is made of" if surface.layers[0].name or surface.layers[1:] else "has a dead load of"
        clauses.append(say("{} {}", verb, _layers(surface.layers, tables)))
    if surface.live and surface.live.row:
        clauses.append(
            say("takes the live load for {} use", surface.use.replace(" with ", " (") + ")" * (" with " in surface.use))
        )
    elif surface.live:
        clauses.append(say("carries a live load of {}", Amount(surface.live.value, measure)))
    return say("{} {}.", subject, joined(clauses, ". It " if surface.layers[1:] else ", and ")) if clauses else ()


def _framing(framing: d.Framing) -> Iterator[Text]:
    bays = [Amount(bay, LENGTH) for bay in dict.fromkeys(framing.bays)]
    span, name = Amount(framing.span, LENGTH), framing.surface.name
    if len(framing.bays) == 1:
        yield say("It spans {} along the edge of a {}, {} from the next {}.", span, name, bays[0], framing.noun)
    elif len(bays) == 1:
        yield say("It is one of a row of {}s that span {} at {} centres.", framing.noun, span, bays[0])
    else:
        yield say("It spans {}, with neighbours {} and {} away on its two sides.", span, *bays)
    if framing.panels > 1:
        yield say("Joists at {} centres frame into it.", Amount(framing.panel_length, LENGTH))
    if framing.is_one_way:
        yield ("The slab spans one way.",)
    if framing.element_factor:
        yield say("Reduce the live load, with {}.", row(Glyph("K", "LL"), "=", framing.element_factor))


def _column(column: d.Column, tables: Tables) -> Iterator[Text]:
    above = [*["a roof"] * bool(column.roof), *[counted(len(column.floors), "floor")] * bool(column.floors)]
    if column.grid:
        sides = [Amount(side, LENGTH) for side in dict.fromkeys(column.grid)]
        where = say("on a {} grid", joined(sides, " by ") if sides[1:] else say("{} square", sides[0]))
    else:
        where = say("with a tributary area of {}", Amount(column.area or ZERO, tables.own_measure("area")))
    yield say(
        "{} {} column {} carries {}.",
        "A" if column.position == "corner" else "An",
        column.position,
        where,
        listed(above),
    )
    if column.element_factor is None and any(floor.live for floor in column.floors):
        yield ("Do not reduce the live load.",)
    elif column.element_factor and not column.element_factor.row:
        yield say("Take {}.", row(Glyph("K", "LL"), "=", column.element_factor.value))


def _strip(problem: Problem, strip: d.Strip, tables: Tables) -> Text:
    members = list(dict.fromkeys(load.member for load in strip.shape))
    first, last = strip.shape[0], strip.shape[-1]
    is_joined = len({joint for member in members for joint in (member.start, member.end)}) == len(members) + 1
    named = (piece_name(members),) if is_joined else listed([member.name for member in members])
    if first.start or last.end != last.member.length:
        ends = (Amount(load.member.axis.point(t).x, LENGTH) for load, t in ((first, first.start), (last, last.end)))
        named = say("{}, from {} to {},", named, *(row(Glyph("x"), "=", end) for end in ends))
    if strip.source == "wall":
        return say("{} carries the wall.", named)
    if strip.layer is None:
        return say("{} carries a width of {} of the {}.", named, Amount(strip.size, LENGTH), strip.source)
    weight = Amount(strip.layer.weight.value, tables.measure(strip.layer.kind))
    if strip.source == "weight":
        made = say("is of {}", strip.layer.name) if strip.layer.name else say("weighs {}", weight)
        return say("{} {}, and its section has an area of {}.", named, made, Amount(strip.size, AREA))
    way = "" if first.member.curve and first.direction.x else direction_word(first.direction)
    acting = (
        ""
        if way == "down"
        else f", acting {way}"
        if way in ("up", "left", "right")
        else ", acting at right angles to it"
    )
    case = say(" ({})", case_phrase(strip.case)) if strip.case else ""
    return say(
        "{} takes a pressure of {}{} on a width of {}{}.", named, weight, case, Amount(strip.size, LENGTH), acting
    )


def _wind(wind: d.Wind, is_us: bool) -> Iterator[Text]:
    yield say(
        "Wind of {} blows{} at right angles to the ridge of an enclosed building, which measures {} along the wind "
        "and {} across it. The eaves are {} high, and the roof slopes at {}.",
        speed_of(wind, is_us),
        " over open terrain," if wind.is_open_terrain else "",
        *(Amount(length, LENGTH) for length in (wind.along, wind.across, wind.eaves)),
        Amount(wind.pitch, DEGREES),
    )
    given: list[Wording] = [
        row(FACTORS[key], "=", *["±"] * (key == "GCpi"), own.value) for key, own in wind.factors.items() if not own.row
    ]
    given += [say("{} for the {}", row(Glyph("C", "p"), "=", own), name) for name, own in wind.coefficients.items()]
    if not wind.is_open_terrain:
        given += [say("{} at {}", row(Glyph("K", "z"), "=", own), Amount(z, LENGTH)) for z, own in wind.exposure]
    if given:
        yield say("Take {}.", listed(given))


def _snow(snow: d.Snow, tables: Tables) -> Iterator[Text]:
    exposure, *others = (_SNOW_WORDS.get(own.row, "") for own in snow.factors.values())
    ground = Amount(snow.ground, tables.measure("pressure"))
    yield say("The ground snow load is {}, and the roof is {}.", ground, joined(("flat", exposure), " and "))
    if any(others):
        yield say("The building is {}.", joined(others, " and "))
    if given := [row(SNOW_GLYPHS[key], "=", own.value) for key, own in snow.factors.items() if not own.row]:
        yield say("Take {}.", listed(given))


def _impact(impact: d.Impact, has_structure: bool) -> Text:
    if impact.factor is not None:
        return say("Allow for impact with a factor of {}.", impact.factor)
    opening = "Allow for highway impact on a loaded length of" if has_structure else "A highway bridge has a span of"
    return say("{} {}.", opening, Amount(impact.span, LENGTH))


def _earthquake(quake: d.Earthquake) -> Text:
    weights = listed([Amount(weight, FORCE) for weight in quake.weights])
    factors = (("S", "DS", quake.acceleration), ("R", "", quake.response), ("I", "e", quake.importance))
    return say(
        "{} {}. For earthquake, the spectral acceleration is {}, the response factor {} and the importance factor {}.",
        capitalised("the levels of a building weigh" if quake.weights[1:] else "a building weighs"),
        weights,
        *(row(Glyph(base, sub), "=", value) for base, sub, value in factors),
    )
