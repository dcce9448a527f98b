"""The horizontal pull of a cable, from the one fact that fixes its shape."""

from __future__ import annotations

from stepsolve.algebra import Exact, Piece, derivative, greatest, roots_between, sqrt
from stepsolve.algebra.piecewise import Candidate
from stepsolve.errors import ProblemError
from stepsolve.methods.cables import lengths
from stepsolve.methods.cables.funicular import Funicular
from stepsolve.model.cables import Cable
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Amount, Glyph, Known, Name, Num, Sum, Term, root_of, row
from stepsolve.working.formulas import shaped
from stepsolve.working.signed import PULL, added, product, squared

_MOST_COMPARED = 6


def find_pull(cable: Funicular, given: Cable, glyph: Glyph) -> None:
    work = cable.work
    if not any(piece.formula for piece in cable.beam.function("M").pieces):
        raise ProblemError("the loads put no tension in this cable, so it has no shape. Load it between its supports")
    if given.fact != "H":
        work.begin("Horizontal pull")
    name = work.name(glyph, FORCE)
    if given.fact == "H":
        cable.take_pull(name, given.size)
    elif given.fact == "length":
        cable.pull = pull_for_length(cable, name, Num(given.size))
    elif given.fact == "max_tension":
        cable.pull = _from_tension(cable, name, given.size)
    else:
        cable.explain_depth()
        cable.pull = _from_sag(cable, name, given.size) if given.fact == "sag" else _from_point(cable, name, given)


def _from_point(cable: Funicular, name: Name, given: Cable) -> Known:
    span, moments = cable.span, cable.beam.function("M")
    points = {joint: span.run.stations[joint] for joint in span.beam.line[1:-1] if joint in given.heights}
    joint = next((joint for joint, x in points.items() if moments.at(x)), next(iter(points)))
    x, height = points[joint], given.heights[joint]
    depth, moment = span.chord(x) - height, moments.at(x)
    if not moment:
        raise ProblemError(f"these loads leave {joint} on the chord whatever the pull. Give another point's height")
    if not depth:
        raise ProblemError(f"to hold {joint} on the chord would need an infinite tension. Let it hang lower")
    if (moment / depth).sign() < 0:
        way = "above" if moment.likely_sign() > 0 else "below"
        raise ProblemError(
            f"with {joint} {way} its chord the cable would be in compression, which no cable can carry. "
            "y points up, so a point that hangs has a smaller y"
        )
    cable.work.say("The height of {} is known.", joint)
    pull = _through(cable, name, x, Num(height))
    for other, place in points.items():
        needed = span.chord(place) - moments.at(place) / pull.value
        if needed != given.heights[other]:
            shown = repr(needed) if needed.symbols else f"{float(needed):.6g}"
            raise ProblemError(
                f"no cable under these loads passes through both {joint} and {other}: {joint} puts {other} at "
                f"y = {shown}. One height fixes the shape, so give {other} its x alone"
            )
        cable.known[place] = Num(needed)
    return pull


def _through(cable: Funicular, name: Name, x: Exact, height: Num) -> Known:
    cable.known[x], cable.fixed_at = height, x
    if cable.span.rise:
        cable.draw_chord(x)
    return _balance(cable, name, cable.beam.value("M", x), cable.chord(x), height)


def _balance(cable: Funicular, name: Name, moment: Known, chord: Sum, height: Num) -> Known:
    work, written = cable.work, added(chord, product(height, sign=-1))
    if written.terms and written.terms[0][0] < 0:
        written = Sum(written.terms[::-1])
    depth = work.compute(work.name(cable.depth, LENGTH), written) if cable.span.rise else Num(written.evaluate())
    return work.solve(name, name * depth, moment, principle=row(PULL * cable.depth, "=", cable.beam.glyph("M")))


def _from_sag(cable: Funicular, name: Name, sag: Exact) -> Known:
    """The pull must hold every point up to the level of the sag, so the point that needs the most is the lowest."""
    work, span, beam = cable.work, cable.span, cable.beam
    x, level = beam.x.symbol, span.left.y - sag
    room, moments, options = span.chord(x) - level, beam.function("M"), list[tuple[Exact, int, Exact]]()
    for index, piece in enumerate(moments.pieces):
        turning = derivative(piece.formula, x) * room - piece.formula * span.slope
        for place in (piece.start, *roots_between(turning, x, piece.start, piece.end), piece.end):
            depth, shear = room.at(x, place), derivative(piece.formula, x).at(x, place)
            options.append((place, index, piece.formula.at(x, place) / depth if depth else shear / span.slope))
    place, index, pull = greatest(options, lambda option: option[2])
    if pull <= 0:
        raise ProblemError("these loads lift the cable, so to hang with a sag it would be in compression")
    piece = moments.pieces[index]
    if not room.at(x, place):
        return _level_at_support(cable, name, place)
    needs = row(beam.glyph("M"), "/", cable.depth) if span.rise else beam.glyph("M")
    if span.rise:
        work.say(
            "Measure {} down to the lowest level. The point that reaches it is the one that needs most pull.",
            cable.depth,
        )
    lead = "That is" if span.rise else "The cable is lowest"
    if place in (piece.start, piece.end):
        work.say("{} where {} is greatest, at {}.", lead, needs, span.where(place))
        _compare(cable, level)
        return _through(cable, name, place, Num(level))
    work.say("{} where {} is greatest, so that its derivative is zero.", lead, needs)
    unknown, turning = cable.position(), derivative(piece.formula, x)
    turning = turning * room - piece.formula * span.slope if span.rise else turning
    cable.low = work.root(unknown, place, shaped(turning, beam.x, at=unknown))
    cable.lowest_point = place, Num(level)
    return _balance(cable, name, cable.moment_at(index, cable.low), cable.chord(cable.low), Num(level))


def _compare(cable: Funicular, level: Exact) -> None:
    """Show why one corner of the cable is the lowest."""
    span, beam = cable.span, cable.beam
    corners = [stretch.end for stretch in beam.stretches[:-1]]
    if not 1 < len(corners) <= _MOST_COMPARED:
        return
    found = [(x, beam.value("M", x), span.chord(x) - level) for x in corners]
    if span.rise:
        rows = [(span.where(x), m.amount, Amount(d, LENGTH), Amount(m.value / d, FORCE)) for x, m, d in found]
        cable.work.table(["At", beam.glyph("M"), cable.depth, row(beam.glyph("M"), "/", cable.depth)], rows)


def _level_at_support(cable: Funicular, name: Name, x: Exact) -> Known:
    cable.work.say(
        "The cable is horizontal at {}, so its tension has no vertical component there.", cable.span.where(x)
    )
    shear = cable.beam.cut(x).summed("V")
    return cable.work.solve(name, added(shear, product(name, cable.slope, sign=-1)))


def _from_tension(cable: Funicular, name: Name, tension: Exact) -> Known:
    """The greatest pull at which no part of the cable passes this tension."""
    work, slope = cable.work, cable.span.slope
    shears = cable.beam.function("V").candidates
    ends = [greatest(shears, lambda found: found.value * way) for way in (1, -1)]  # noqa: B023
    steepest = greatest(ends, lambda found: abs(found.value))
    needed = "more" if slope or steepest.value.symbols else f"more than {abs(float(steepest.value)):.6g}"
    too_low = ProblemError(f"no cable can carry these loads with so small a tension. `max_tension` must be {needed}")
    if not slope and tension <= abs(steepest.value):
        raise too_low
    squares = [(1 + slope**2) * tension**2 - found.value**2 for found in ends]
    if slope and any(square < 0 for square in squares):
        raise too_low
    if not slope:
        cable.limit = _where(cable, steepest), tension
        work.say("The tension is greatest where the cable is steepest, {}.", _beside(cable, steepest))
        vertical = cable.beam.cut(steepest.x, steepest.side).summed("V")
        general = root_of(Glyph("T", "max") ** 2 - Glyph("T", "y") ** 2)
        work.say("Its vertical component {} there is known.", Glyph("T", "y"))
        return work.compute(name, general, root_of(Num(tension) ** 2 - squared(vertical)))
    roots = [(found, (found.value * slope + sqrt(s)) / (1 + slope**2)) for found, s in zip(ends, squares, strict=True)]
    best, pull = greatest(roots, lambda pair: -pair[1])
    cable.limit = _where(cable, best), tension
    if pull <= 0 or any(pull**2 + (found.value - pull * slope) ** 2 > tension**2 for found in ends):
        raise too_low
    work.say(
        "The tension is greatest where the cable is steepest, {}. "
        "Its components there are {} and the beam’s shear, corrected for the slope of "
        "the chord. The larger root of this quadratic is the pull.",
        *(_beside(cable, best), PULL),
    )
    cable.draw_chord()
    vertical = added(cable.beam.cut(best.x, best.side).summed("V"), product(name, cable.slope, sign=-1))
    return work.root(name, pull, name**2 + vertical**2, Num(tension) ** 2)


def _where(cable: Funicular, found: Candidate) -> tuple[Piece, Exact, int]:
    return cable.beam.function("V").pieces[found.piece], found.x, found.side


def _beside(cable: Funicular, found: Candidate) -> Text:
    """Where a value of the beam's shear acts. Along a straight end segment, that is at the support."""
    span, piece = cable.span, cable.beam.function("V").pieces[found.piece]
    is_straight = cable.beam.x.key not in piece.formula.symbols
    x = piece.end if is_straight and piece.end == span.right.x else found.x
    side = 0 if x in (span.left.x, span.right.x) else found.side
    return say("{} {}", ("at", "just to the right of", "just to the left of")[side], span.where(x))


def pull_for_length(cable: Funicular, name: Name, length: Term) -> Known:
    work = cable.work
    cable.explain_length()
    cable.full_length = length
    work.say("Set the sum of the stretches equal to the cable’s length, and solve for {} numerically.", name)
    scale = max((found.value for found in cable.beam.function("V").candidates), key=float)
    return lengths.solve_length(work, name, scale, cable.written_length(name), length, grows=False)
