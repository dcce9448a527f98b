"""Checks of a curved line: the unit load stands at one place, and virtual work must agree with the ordinate there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from stepsolve.algebra import ONE, Exact
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.methods.deflections.targets import target_at
from stepsolve.methods.deflections.unit_load import UnitLoad
from stepsolve.methods.moving_loads.influence.deflected import movements
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.naming import place_name
from stepsolve.methods.moving_loads.influence.summary import ordinate_name
from stepsolve.model.loads import Force, Load
from stepsolve.model.places import Place
from stepsolve.model.units import LENGTH
from stepsolve.steps.terms import Amount, Glyph, Known, Num, row
from stepsolve.working.signed import added, product
from stepsolve.working.work import Work


def check_redundants(work: Work, redundants: Sequence[tuple[int, InfluenceLine]]) -> None:
    """Equilibrium holds whatever the redundants are, so only compatibility can test their lines."""
    signs, lines = zip(*redundants, strict=True)
    if work.is_checked or (stand := next(_stands(work, lines), None)) is None:
        return
    found = _ordinates(work, lines, stand[0])
    with work.folded():
        moves = movements(work.fork(stand[1]), influence_of(work).released.redundants)[0]
    work.say(
        "Virtual work on the released structure gives the movement along {}, first under that load and then under {}:",
        *(lines[0].symbol, "each unit redundant" if lines[1:] else "a unit value of the redundant"),
    )
    work.quote("{}.", *moves)
    work.say("Together they must leave no movement there.")
    work.check(
        added(
            moves[0], *(product(move, own, sign=sign) for move, own, sign in zip(moves[1:], found, signs, strict=True))
        )
    )


def check_displacement(work: Work, effect: Effect, line: InfluenceLine) -> None:
    if work.is_checked or (stand := next(_stands(work, [line]), None)) is None:
        return
    assert effect.place is not None
    (found,), loaded = _ordinates(work, [line], stand[0]), work.fork(stand[1])
    with loaded.folded(), loaded.without_figures():
        method, target = (
            UnitLoad(loaded),
            target_at(loaded, effect.place, {"dx": "x", "dy": "y", "rot": "m"}[effect.kind]),
        )
        method.find([target])
    name = work.name(Glyph("theta" if effect.kind == "rot" else "Delta"), line.symbol.measure)
    known = Known(name, method.final[target].fixed)
    work.say("The unit-load method makes no use of Maxwell’s theorem. At {} it gives", place_name(work, effect.place))
    work.quote("{}, in the same signs.", known)
    work.check(found, known)


def _stands(work: Work, lines: Sequence[InfluenceLine]) -> Iterator[tuple[Exact, list[Load]]]:
    """Places where the first line is not zero, with the unit load as it reaches the structure from each."""
    route = influence_of(work).route
    for share in (Fraction(1, 2), Fraction(1, 4)):
        for span in sorted(route.spans, key=lambda own: -float(own.end - own.start)):
            is_curved = bool(span.member and span.member.curve)
            x = span.end if is_curved else span.start + (span.end - span.start) * share
            if lines[0].function.at(x):
                at_joint = Force(Place.at_joint(work.structure, span.right), ONE)
                yield x, [at_joint] if is_curved else route.unit_load(span, x)


def _ordinates(work: Work, lines: Sequence[InfluenceLine], x: Exact) -> list[Known]:
    work.begin("Check", "Stand the unit load at {}.", row(lines[0].x, "=", Amount(x, LENGTH)))
    return [work.compute(ordinate_name(work, own.symbol, x), own.written(own.known(x).value, Num(x))) for own in lines]
