"""Down the chain by slopes: the shear from the moment diagram, and the distributed loads from the shear."""

from __future__ import annotations

from collections.abc import Iterator

from stepsolve.algebra import derivative
from stepsolve.methods.statics.from_diagram.beam import NOTHING, Beam, Stretch, Value, less
from stepsolve.methods.statics.from_diagram.question import is_middle, where
from stepsolve.model.curves import T
from stepsolve.model.units import FORCE, INTENSITY, LENGTH
from stepsolve.steps.prose import Wording, capitalised, listed, say
from stepsolve.steps.terms import Glyph, Group, Known, Name, Num, Sum, Term, root_of, row
from stepsolve.working.formulas import shaped
from stepsolve.working.signed import SPAN, added, negated, product, spare_glyph


def _signed(terms: Sum, sign: int) -> Sum:
    return terms if sign > 0 else negated(terms)


def _slope_of(beam: Beam, glyph: Glyph, sign: int) -> Term:
    return row(*["-"] * (sign < 0), Glyph("d"), glyph, "/", Glyph("d"), beam.work.variable())


def _origin(beam: Beam) -> Wording:
    return (
        "" if beam.run.start else say(", with {} measured from {}", beam.work.variable(), beam.work.structure.line[0])
    )


def _in_order(beam: Beam) -> Iterator[Stretch]:
    """From left to right, except that a curve waits for the neighbour whose slope it takes."""
    done: list[Stretch] = []
    while len(done) < len(beam.stretches):
        ready = (own for own in beam.stretches if own not in done)
        done.append(next(own for own in ready if own.segment.fact != "tangent" or _neighbour(beam, own) in done))
        yield done[-1]


def _neighbour(beam: Beam, stretch: Stretch) -> Stretch:
    return beam.stretches[beam.stretches.index(stretch) + (1 if stretch.segment.at == stretch.segment.end else -1)]


def shear_from_moment(beam: Beam) -> None:
    work, minus = beam.work, "minus " * (beam.sign < 0)
    work.begin(
        "Shear",
        "The shear is {}the slope of the moment diagram, {}{}.",
        *(minus, row(beam.V, "=", _slope_of(beam, beam.M, beam.sign)), _origin(beam)),
    )
    for stretch in _in_order(beam):
        first, last = stretch.values["M"]
        chord = less(last, first, beam.sign) / stretch.length
        if stretch.segment.fact == "formula":
            _by_formula(beam, stretch)
        elif stretch.segment.fact:
            _under_a_parabola(beam, stretch, chord)
        else:
            work.say_once("Where the diagram is straight, the shear is constant and there is no distributed load.")
            _number(beam, stretch)
            stretch.values["V"] = [work.compute(beam.name_on(stretch, beam.V, FORCE), chord)] * 2
        for x, side, value in zip(stretch.ends, (1, -1), stretch.values["V"], strict=True):
            if isinstance(value, Known):
                beam.found["V", x, side] = value


def _number(beam: Beam, stretch: Stretch) -> None:
    if stretch.label.isdigit():
        beam.work.say("Stretch {} runs {}.", stretch.label, beam.reach(stretch))


def _lead(beam: Beam, stretch: Stretch) -> Wording:
    """To open a sentence about a stretch, which is given its number if it has no name."""
    lead = capitalised(beam.reach(stretch))
    return say("{} (stretch {})", lead, stretch.label) if stretch.label.isdigit() else lead


def _under_a_parabola(beam: Beam, stretch: Stretch, chord: Term) -> None:
    work, segment, length = beam.work, stretch.segment, stretch.length
    work.say(
        "{} the diagram is a parabola, so there is a uniform load {}, positive downward.",
        _lead(beam, stretch),
        beam.w,
    )
    load = _bend(beam, stretch, "M", beam.w, beam.load_name(stretch))
    stretch.load = load, load
    names = [beam.name_inside("V", x, side) for x, side in zip(stretch.ends, (1, -1), strict=True)]
    whole = product(load, length, sign=beam.sign)
    if segment.fact in ("tangent", "vertex") and segment.at in stretch.ends:
        end = stretch.ends.index(segment.at)
        known = _neighbour(beam, stretch).values["V"][1 - end] if segment.fact == "tangent" else NOTHING
        work.say("From its value at {}, the shear changes by the whole of this load.", where(beam.run, segment.at))
        other = work.compute(names[1 - end], added(known, whole if end else negated(whole)))
        stretch.values["V"] = [other, known] if end else [known, other]
        return
    work.say("The shear at the middle comes from the slope of the chord, and at each end differs by half this load.")
    half = product(load.magnitude * length / 2, sign=beam.sign * load.value.likely_sign())
    middle = added(chord) if chord.evaluate() else Sum(())
    stretch.values["V"] = [
        work.compute(name, added(middle, _signed(half, way))) for name, way in zip(names, (1, -1), strict=True)
    ]


def _bend(beam: Beam, stretch: Stretch, kind: str, letter: Glyph, name: Name) -> Known:
    """Minus the second derivative of a parabola, from the fact that was given. `letter` stands for it."""
    work, segment, length = beam.work, stretch.segment, stretch.length
    (first, last), value = stretch.values[kind], beam.given(segment.value)
    near, far = Num(segment.at - segment.start), Num(segment.end - segment.at)
    a, b, span = (spare_glyph(work, letters) for letters in ("acu", "bdv", SPAN.base + "s"))
    if segment.fact == "through":
        if is_middle(segment):
            work.say("At the middle of a length {}, the curve exceeds its chord by {}.", span, letter * span**2 / 8)
            lift, chord = name * length**2 / 8, added(first, last) / 2
        else:
            work.say(
                "At {} from one end and {} from the other, the curve exceeds its chord by {}.", a, b, letter * a * b / 2
            )
            lift, chord = name * near * far / 2, added(product(first, far), product(last, near)) / length
        stretch.bend = work.solve(
            name, lift, less(value, chord) if first.value or last.value else value, kind="condition"
        )
    elif segment.fact == "tangent":
        end = stretch.ends.index(segment.at)
        other = _neighbour(beam, stretch)
        slope = (
            product(other.values["V"][1 - end], sign=beam.sign)
            if kind == "M"
            else product(other.load[1 - end], sign=-beam.sign)
        )
        work.say(
            "It has its neighbour’s slope at {}, and in a length {} falls {} short of that tangent.",
            *(where(beam.run, segment.at), span, letter * span**2 / 2),
        )
        lhs = added(stretch.values[kind][end], product(slope, length, sign=-1 if end else 1), -(name * length**2 / 2))
        stretch.bend = work.solve(name, lhs, stretch.values[kind][1 - end], kind="condition")
    elif segment.fact == "vertex":
        work.say(
            "At {} from its vertex, which is at {}, it is less by {}.",
            a,
            where(beam.run, segment.at),
            letter * a**2 / 2,
        )
        lhs = added(*(product(name * reach**2 / 2, sign=way) for reach, way in ((near, 1), (far, -1)) if reach.value))
        stretch.bend = work.solve(name, lhs, less(last, first), kind="condition")
    else:
        way = ((value.value - first.value) or (value.value - last.value)).likely_sign()
        work.say(
            "At {} from its peak it is less by {}. The distances to the two ends add up to its length, which gives",
            *(a, letter * a**2 / 2),
        )
        roots = added(
            *(
                root_of(less(value, end, way) if end.value else Num(value.value * way))
                for end in (first, last)
                if end.value != value.value
            )
        )
        stretch.bend = work.compute(name, product(2 * Group(roots) ** 2 / length**2, sign=way))
    return stretch.bend


def _by_formula(beam: Beam, stretch: Stretch) -> None:
    work, x, kind = beam.work, beam.work.variable(), beam.diagram.kind
    formula = stretch.segment.formula.at(T, x.symbol)
    work.say("{}, differentiate the formula.", _lead(beam, stretch))
    if kind == "M":
        formula = derivative(formula, x.symbol)
        shear = work.compute(
            beam.name_on(stretch, beam.V, FORCE), _slope_of(beam, beam.M, beam.sign), formula * beam.sign
        )
        names = [beam.name_inside("V", at, side) for at, side in zip(stretch.ends, (1, -1), strict=True)]
        stretch.values["V"] = _at_the_ends(beam, stretch, shear, names)
    if rate := -derivative(formula, x.symbol):
        name = beam.load_name(stretch) if x.key not in rate.symbols else beam.name_on(stretch, beam.w, INTENSITY)
        load = work.compute(name, _slope_of(beam, beam.V, -beam.sign), rate)
        first, last = _at_the_ends(beam, stretch, load, [beam.load_name(stretch, end) for end in (0, 1)])
        stretch.load = first, last


def _at_the_ends(beam: Beam, stretch: Stretch, formula: Known, names: list[Name]) -> list[Value]:
    x = beam.work.variable()
    if x.key not in formula.value.symbols:
        return [formula] * 2
    return [
        beam.work.compute(name, shaped(formula.value, x, at=Num(at)))
        for name, at in zip(names, stretch.ends, strict=True)
    ]


def load_from_shear(beam: Beam) -> None:
    work = beam.work
    level = [own for own in beam.stretches if T.name not in own.segment.formula.symbols]
    if len(level) == len(beam.stretches):
        work.begin("Distributed load", "There is none, since the shear diagram is level wherever it does not jump.")
        return
    work.begin(
        "Distributed load",
        "A downward load {} makes the shear {}: {}{}.",
        *(beam.w, "fall" if beam.sign > 0 else "rise", row(beam.w, "=", _slope_of(beam, beam.V, -beam.sign))),
        _origin(beam),
    )
    if level:
        work.say("The diagram is level {}, so there is none there.", listed([beam.reach(own) for own in level]))
    for stretch in (own for own in _in_order(beam) if own not in level):
        first, last = stretch.values["V"]
        mean = less(first, last, beam.sign) / stretch.length
        if stretch.segment.fact == "formula":
            _by_formula(beam, stretch)
        elif stretch.segment.fact:
            _varying(beam, stretch, mean)
        else:
            work.say_once("A straight slope means a uniform load.")
            _number(beam, stretch)
            load = work.compute(beam.load_name(stretch), mean)
            stretch.load = load, load


def _varying(beam: Beam, stretch: Stretch, mean: Term) -> None:
    work, segment, length = beam.work, stretch.segment, stretch.length
    work.say("{} the diagram is a parabola, so the load varies linearly.", _lead(beam, stretch))
    names = [beam.load_name(stretch, end) for end in (0, 1)]
    if segment.fact in ("vertex", "tangent") and segment.at in stretch.ends:
        end = stretch.ends.index(segment.at)
        known = _neighbour(beam, stretch).load[1 - end] if segment.fact == "tangent" else NOTHING
        work.say(
            "At {} it is {}, and its area is the change of shear.",
            *(where(beam.run, segment.at), "that of the neighbouring stretch" if known.value else "zero"),
        )
        area = (Group(added(known, names[1 - end])) if known.value else names[1 - end]) * length / 2
        other = work.solve(
            names[1 - end], area, less(stretch.values["V"][0], stretch.values["V"][1], beam.sign), kind="condition"
        )
        stretch.load = (other, known) if end else (known, other)
        return
    work.say("Let it {} by {} in each unit of length.", "grow" if beam.sign > 0 else "lessen", beam.k)
    rate = _bend(beam, stretch, "V", beam.k, beam.name_on(stretch, beam.k, INTENSITY / LENGTH))
    work.say("The load at the middle comes from the slope of the chord.")
    half = product(rate.magnitude * length / 2, sign=beam.sign * rate.value.likely_sign())
    middle = added(mean) if mean.evaluate() else Sum(())
    first, last = (
        work.compute(name, added(middle, _signed(half, way))) for name, way in zip(names, (-1, 1), strict=True)
    )
    stretch.load = first, last
