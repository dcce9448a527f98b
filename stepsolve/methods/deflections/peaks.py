"""Writes why an extreme lies where it does, and has its method work it out."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.algebra import Exact, Piece, Piecewise, derivative, integral
from stepsolve.methods.deflections.beams.integration import Integration
from stepsolve.methods.deflections.extremes import Peak
from stepsolve.methods.deflections.method import Method
from stepsolve.methods.deflections.primary import real_system
from stepsolve.methods.deflections.targets import Target, target_at
from stepsolve.model.places import Place, Run
from stepsolve.model.units import LENGTH
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Amount, Glyph, Known, Name, Sum, row, signed_sum
from stepsolve.working.formulas import about, shaped
from stepsolve.working.work import Work, recorded


def needs_root(peak: Peak) -> bool:
    return peak.piece is not None and not peak.is_midway


def footing(method: Method, peak: Peak, axis: str) -> list[Target]:
    """The displacements to find before the place of the extreme can be written."""
    if not needs_root(peak):
        return [target_at(method.work, peak.place, axis)]
    if axis == "m" or isinstance(method, Integration):
        return []
    assert peak.run is not None and peak.piece is not None
    start = _start(method, peak.run, peak.piece)
    return [target_at(method.work, peak.run.place(start, 1 if start == peak.piece.start else -1), "m")]


def reason(peak: Peak, target: Target, noun: str, is_alone: bool) -> Text:
    """For an extreme at a place that needs no equation. Unless it `is_alone`, others will be compared with it."""
    verb, rate = "is" if is_alone else "may be", "moment" if target.axis == "m" else "slope"
    if peak.is_midway:
        return say("The curve is symmetric about this point, so the {} {} here.", noun, verb)
    if peak.run is None:
        return say("Bars stay straight, so the {} is at a joint. The sketch below shows which.", noun)
    if peak.is_level:
        return say("The {} is zero here, and the sketch below shows that this {} the {}.", rate, verb, noun)
    return say("The sketch of the curve, below, shows that the {} {} here.", noun, verb)


@recorded
def locate(method: Method, at: Place, axis: str, *, peak: Peak, heading: Text) -> Known:
    """Write the equation whose root is the place of the extreme."""
    work, run, piece, x = method.work, peak.run, peak.piece, method.work.variable()
    assert run is not None and piece is not None
    place = replace(work.name(Glyph(x.key), LENGTH), glyph=x.glyph)
    if isinstance(method, Integration):
        method.reaches  # noqa: B018 - the formula for the slope comes first
    work.begin(heading)
    if not run.is_line:
        work.say("It lies in {}. Measure {} from {}.", run.name, x, run.legs[0].first)
    span = row(Amount(piece.start, LENGTH), "<", x, "<", Amount(piece.end, LENGTH))
    moment = _moment(method, run, piece)
    if axis == "m":
        work.say("The slope peaks where the moment is zero, which is in {}.", span)
        return work.root(place, peak.x, shaped(moment, x, at=place), principle=row(Glyph("M"), "=", 0))
    member = run.leg_at(peak.x).member
    if (
        member.chord.x
        and member.chord.y
        and work.witness.displacement(peak.place, "m") ** 2
        > (1e-9 * work.witness.displacement_scale / work.witness.length_scale) ** 2
    ):
        work.say("It is where turning and stretching together leave the displacement stationary, in {}.", span)
        return work.root(place, peak.x, shaped(derivative(piece.formula, x.symbol), x, at=place))
    work.say("It is where the slope is zero, and the slope changes sign in {}.", span)
    if isinstance(method, Integration):
        return method.level(piece, peak.x, place)
    return _by_area(method, peak, moment, place)


def _by_area(method: Method, peak: Peak, moment: Exact, place: Name) -> Known:
    work, run, piece, x = method.work, peak.run, peak.piece, method.work.variable()
    assert run is not None and piece is not None
    start, (target,) = _start(method, run, piece), footing(method, peak, "y")
    slope, backwards = method.found[target], start == piece.end
    stiffness = method.rigidity.of_member(run.leg_at(peak.x).member)
    work.say(
        "There {}, and the slope at {} is that {} {} the area of {} between them.",
        *(
            row(Glyph("M"), "=", shaped(moment, x, start, backwards, x)),
            x,
            target.where(),
            "less" if backwards else "plus",
        ),
        row(Glyph("M"), "/", Glyph("EI")),
    )
    area = integral(moment, x.symbol, start) * (-1 if backwards else 1)
    # A mixed result has EI's value in it already, and the area must match.
    is_over = method.rigidity.real(slope.value) != slope.value or not slope.value
    stiffness = stiffness if is_over else method.rigidity.real(stiffness)
    turned = method.rigidity.over(shaped(area, x, start, backwards, place), stiffness)
    sign = -1 if slope.name.flipped else 1
    first = [(own * sign, part) for own, part in signed_sum([slope]).terms]
    rest = turned.terms if isinstance(turned, Sum) else ((1, turned),)
    lhs = Sum((*first, *((own * (-1 if backwards else 1), part) for own, part in rest)))
    return work.root(place, peak.x, lhs, principle=row(Glyph("theta"), "=", 0))


def _moment(method: Method, run: Run, piece: Piece) -> Exact:
    moment = _moment_along(method.work, run)
    return moment.pieces[moment.index(piece.start, 1)].formula


@recorded
def _moment_along(work: Work, run: Run) -> Piecewise:
    return real_system(work).response.along(run, "M", work.variable().symbol)


def _start(method: Method, run: Run, piece: Piece) -> Exact:
    """The end of the stretch from which its moment has the fewer terms."""
    moment, x = _moment(method, run, piece), method.work.variable()
    return min((piece.start, piece.end), key=lambda end: sum(map(bool, about(moment, x, end) or ())))
