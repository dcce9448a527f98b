"""Forces from the jumps in the shear, and couples from the jumps in the moment."""

from __future__ import annotations

from collections.abc import Callable

from stepsolve.algebra import ZERO, Exact
from stepsolve.mechanics.loading import in_order
from stepsolve.methods.statics.from_diagram.beam import DOWNWARD, Beam, Value, less
from stepsolve.methods.statics.from_diagram.question import where
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.prose import listed
from stepsolve.steps.terms import ANTICLOCKWISE, UPWARD, Term
from stepsolve.working.phrases import force_glyph

Sides = Callable[[Exact], tuple[Value, Value] | None]


def _places(beam: Beam, axis: str, more: tuple[Exact, ...] = ()) -> list[Exact]:
    held = (beam.run.stations[own.joint] for own in beam.work.structure.restraints if own.axis == axis)
    return list(in_order({*beam.edges, *held, *more}))


def find_forces(beam: Beam) -> None:
    work = beam.work
    work.begin(
        "Forces",
        "Going to the right, {} {} by each downward force {}, and {} by each upward {}. Off the beam it is zero.",
        *(beam.V, "drops" if beam.sign > 0 else "rises", beam.P, "rises" if beam.sign > 0 else "drops"),
        "reaction" if work.structure.supports else "one",
    )
    even = []
    for x in _places(beam, "y"):
        before, after = beam.sides("V", x)
        if restraint := beam.restraint(x, "y"):
            name = work.name(force_glyph(work.notation, restraint.joint, "y"), FORCE, UPWARD)
            if x not in beam.edges:
                work.say("It does not jump at the support {}.", restraint.joint)
            jump = less(after, before, beam.sign)
            beam.reactions[restraint] = work.compute(name, jump if x in beam.edges else ZERO)
        elif before.value != after.value:
            beam.forces[x] = work.compute(beam.name_at(beam.P, x, 0, FORCE, DOWNWARD), less(before, after, beam.sign))
        else:
            even.append(where(beam.run, x))
    if even:
        work.say("It does not jump at {}, so no force acts there.", listed(even, "or"))


def find_couples(beam: Beam, sides: Sides) -> None:
    """`sides` gives the moments just before and after a place, where they may differ."""
    work, jumps = beam.work, dict[Exact, Term | None]()
    for x in _places(beam, "m", beam.diagram.couples):
        both = sides(x)
        is_named = beam.restraint(x, "m") or x in beam.diagram.couples
        if is_named or (both and both[0].value != both[1].value):
            jumps[x] = both and less(*both)
    if not jumps:
        if beam.diagram.kind == "M":
            work.say("The moment diagram has no jump, and is zero at both ends, so no couple acts.")
        return
    work.begin(
        "Couples",
        "Going to the right, {} drops by each anticlockwise couple{}. Off the beam it is zero.",
        beam.M,
        (" ", beam.C) * any(not beam.restraint(x, "m") for x in jumps),
    )
    for x, jump in jumps.items():
        if restraint := beam.restraint(x, "m"):
            name = work.name(force_glyph(work.notation, restraint.joint, "m"), MOMENT, ANTICLOCKWISE)
            beam.reactions[restraint] = work.compute(name, jump or ZERO)
        else:
            beam.couples[x] = work.compute(beam.name_at(beam.C, x, 0, MOMENT, ANTICLOCKWISE), jump or ZERO)
