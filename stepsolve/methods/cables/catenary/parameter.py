"""The catenary's parameter c, from the one fact that fixes its shape."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING

from stepsolve.algebra import Exact, exact
from stepsolve.errors import ProblemError
from stepsolve.mechanics.curve_integrals import positive_root
from stepsolve.methods.cables.catenary import curve
from stepsolve.methods.cables.lengths import LENGTH_GLYPH
from stepsolve.model.units import LENGTH
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import Amount, Call, Known, Name, Num, Term, root_of, row, substituting
from stepsolve.working.signed import PULL, added, equated, product

if TYPE_CHECKING:
    from stepsolve.methods.cables.catenary.shape import Catenary

_NARROWINGS = 40


def find_parameter(cable: Catenary, c: Name) -> Known:
    return {"H": _from_pull, "sag": _from_sag, "length": _from_length, "max_tension": _from_tension}.get(
        cable.fact, _from_point
    )(cable, c)


def _from_pull(cable: Catenary, c: Name) -> Known:
    general = [] if cable.pull.value.symbols and cable.weight.value.symbols else [PULL / cable.letters.w]
    return cable.work.compute(c, *general, cable.pull / cable.weight)


def _from_sag(cable: Catenary, c: Name) -> Known:
    work, span, origin = cable.work, cable.span, cable.letters.origin
    depths = [Num(cable.size.evaluate() + rise) for rise in (0, span.rise)]
    if not span.rise or not all(depth.value for depth in depths):
        side = 1 if depths[1].value else 0
        reach = Num(span.width if span.rise else span.width / 2)
        work.say(
            "The support {} is {} from {} horizontally and {} above it.",
            *(span.ends[side], Amount(reach.value, LENGTH), origin, Amount(depths[side].value, LENGTH)),
        )
        return _by_trial(cable, c, curve.height(c, reach), depths[side])
    work.say(
        "The supports are {} and {} above {}. Each is {} from it horizontally, and these two distances make the span.",
        *(Amount(depth.value, LENGTH) for depth in depths),
        origin,
        row(cable.letters.u, "=", curve.reach_for(c, cable.letters.z)),
    )
    return _by_trial(cable, c, curve.reach_for(c, depths[0]) + curve.reach_for(c, depths[1]), Num(span.width), True)


def _from_length(cable: Catenary, c: Name) -> Known:
    work, span, letters = cable.work, cable.span, cable.letters
    if not span.rise:
        work.say("Half the cable lies on each side of {}.", letters.origin)
        return _by_trial(cable, c, curve.arc(c, Num(span.width / 2)), cable.size / 2)
    cable.explain_middle()
    level = curve.level_length(letters.c, letters.span)
    work.say("Adding the lengths {} on the two sides gives the whole length,", letters.s)
    work.formula(LENGTH_GLYPH, level * Call("cosh", letters.m / letters.c))
    work.say("Square both and subtract, to be rid of {}.", letters.m)
    work.formula(level, root_of(LENGTH_GLYPH**2 - letters.rise**2))
    return _by_trial(cable, c, curve.level_length(c, Num(span.width)), root_of(cable.size**2 - cable.rise**2))


def _from_point(cable: Catenary, c: Name) -> Known:
    work, span, (joint, x, y) = cable.work, cable.span, cable.known_point
    if y >= span.chord(x):
        raise ProblemError(
            f"{joint} must hang below the chord, or the cable would be in compression. "
            "y points up, so a point that hangs has a smaller y"
        )
    if not span.rise:
        half, reach = Num(span.width / 2), abs(x - span.left.x - span.width / 2)
        drop = Num(span.left.y - y)
        work.say(
            "The supports are {} from {} horizontally{}. They are {} higher than {}.",
            *(Amount(half.value, LENGTH), cable.letters.origin),
            say(", and {} is {}", joint, Amount(reach, LENGTH)) if reach else "",
            *(Amount(drop.value, LENGTH), joint),
        )
        lower = Call("cosh", Num(reach) / c) if reach else 1
        return _by_trial(cable, c, c * (Call("cosh", half / c) - lower), drop)
    cable.explain_middle()
    run, rise, apart = x - span.left.x, y - span.left.y, Num((span.right.x - x) / 2)
    work.say(
        "The same holds between {} and {}, which are {} apart and differ in level by {}. Count {} as positive to the "
        "right of {}, so that it is negative for a chord that falls. The two middles are {} apart.",
        *(span.ends[0], joint, Amount(run, LENGTH), Amount(abs(rise), LENGTH), cable.letters.m, cable.letters.origin),
        Amount(apart.value, LENGTH),
    )
    chords = ((span.width, span.rise, 1), (run, rise, -1))
    parts = (product(curve.middle(c, Num(p), Num(abs(q))), sign=way * q.sign()) for p, q, way in chords if q)
    return _by_trial(cable, c, added(*parts), apart, True)


def _from_tension(cable: Catenary, c: Name) -> Known:
    """As the cable is let out its tension falls, and then rises again with its weight. So there are two roots."""
    work, span, letters = cable.work, cable.span, cable.letters
    reach: Term = Num(span.width / 2)
    if span.rise:
        cable.explain_middle()
        reach += curve.middle(c, Num(span.width), cable.rise)
    work.say(
        "The tension {} is greatest at {}, where {}.",
        letters.w * c * Call("cosh", letters.u / c),
        f"the higher support, {span.ends[cable.higher]}" if span.rise else "the supports",
        row(letters.u, "=", letters.span / 2 + letters.m) if span.rise else equated(letters.u, span.width / 2),
    )
    tension = cable.weight * c * Call("cosh", reach / c)
    excess = _excess(c, tension, cable.size)
    low, high = 0.05, 2.0
    for _ in range(_NARROWINGS):
        first, second = low + (high - low) * 0.4, low + (high - low) * 0.6
        is_falling = float(excess(span.width * _decimal(first))) > float(excess(span.width * _decimal(second)))
        low, high = (first, high) if is_falling else (low, second)
    slackest = span.width * _decimal(low)
    if (least := excess(slackest)).symbols:
        raise ProblemError("this shape has no formula in symbols, and must be found numerically. Give them numbers")
    if least >= 0:
        needed = (least + 1) * cable.size.evaluate()
        shown = "more" if needed.symbols else f"more than {float(needed):.6g}"
        raise ProblemError(f"no cable can carry its weight with so small a tension. `max_tension` must be {shown}")
    deep = slackest / (1 + positive_root(lambda more: -excess(slackest / (1 + more))))
    work.say(
        "Two values of {} give the tension stated. The smaller, {}, is the deeper shape, so the larger is wanted.",
        c,
        row(c, "=", Amount(deep, LENGTH, is_answer=True)),
    )
    return _by_trial(cable, c, tension, cable.size, True, slackest)


def _decimal(number: float) -> Exact:
    return exact(Fraction(number)).decimalised()


def _excess(c: Name, written: Term, wanted: Term) -> Callable[[Exact], Exact]:
    return lambda value: written.evaluate(substituting({c.key: value})) / wanted.evaluate() - 1


def _by_trial(
    cable: Catenary,
    c: Name,
    written: Term,
    wanted: Term,
    grows: bool = False,
    above: Exact | None = None,
) -> Known:
    """The root of `written` = `wanted`, whose left side falls as c rises unless it `grows`."""
    work, width, excess = cable.work, cable.span.width, _excess(c, written, wanted)
    start = width * 0 if above is None else above
    value = start + width * positive_root(lambda share: excess(start + width * share) * (-1 if grows else 1))
    work.say("No formula gives {}, so solve the next equation by trial.", c)
    # Two round values on either side show a student how the root is hemmed in.
    unit = width if value.symbols else exact(1)
    step = Fraction(10) ** (math.floor(math.log10(float(value / unit))) - 1)
    below = math.floor((value / unit).decimalised().fraction / step) * step
    trials = [(unit * share).decimalised() if value.symbols else unit * share for share in (below, below + step)]
    if value not in trials:
        sides = [written.evaluate(substituting({c.key: trial.decimalised()})) for trial in trials]
        figures = work.style.carried + max(0, -2 - math.floor(math.log10(abs(float(sides[0] / sides[1] - 1)))))
        found = [
            say("{} at {}", _closely(side, figures), row(c, "=", Amount(trial, LENGTH)))
            for trial, side in zip(trials, sides, strict=True)
        ]
        work.say("Its left side is {}.", listed(found))
        if not isinstance(wanted, Num):
            work.say("Its right side is {}.", _closely(wanted.evaluate(), figures))
    return work.root(c, value, written, wanted)


def _closely(value: Exact, figures: int) -> Term:
    return Num(value.decimalised() if value.symbols else exact(value.decimalised().fraction), figures=figures)
