"""The deflected shape of the deck under a unit action, worked by the methods of the chapter on deflections."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from operator import mul, neg
from typing import cast

from stepsolve.algebra import ONE, Exact, Piecewise
from stepsolve.methods.deflections.beams.double_integration import DoubleIntegration
from stepsolve.methods.deflections.rigidity import Rigidity
from stepsolve.methods.deflections.targets import target_at
from stepsolve.methods.deflections.unit_load import UnitLoad
from stepsolve.methods.deflections.virtual.systems import System, per_unit, primed
from stepsolve.methods.deflections.virtual.virtual_work import VirtualWork
from stepsolve.methods.indeterminate.flexibility.coefficients import noughted
from stepsolve.methods.indeterminate.linear import scaled, solve_all
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.influence.forms import written
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine, merged
from stepsolve.methods.moving_loads.influence.travel import Travel
from stepsolve.model.loads import Load
from stepsolve.model.places import Place
from stepsolve.model.structure import Member, Restraint, Structure
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import Glyph, Known, Name, Num, Sum, row
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.releases import Released, name_of
from stepsolve.working.work import Work

_MOST_JOINTS_WORKED = 4


def deflected_deck(
    travel: Travel, structure: Structure, loads: Sequence[Load], symbol: Name, sag: Piecewise, scale: Exact = ONE
) -> InfluenceLine:
    """Work the downward movement of the deck under these loads, times `scale`.

    Along a beam it is read from the elastic curve. Elsewhere only the joints are worked, and `sag`, the shape from
    the silent analysis, must pass through them.
    """
    work, x = travel.work.fork(loads, structure), travel.x
    force, given = per_unit(work, loads), _redundants(work, travel) if work.equilibrium.redundancy else {}
    work.resolve_by(
        lambda: Statics(work, structure, loads, given=given, force=force, rename=_marked, heading="", brief=True)
    )
    if travel.route.has_floor_beams or DoubleIntegration.objection(work, None):
        for joint, rise in _at_the_joints(work, travel).items():
            drop = sag.at(travel.route.stations[joint])
            work.confirm(f"the deck's movement at {joint}", -rise, partial(float, drop), LENGTH)
    else:
        method = DoubleIntegration(work)
        sag = method.function("y")[0].map(neg)
        travel.work.closing.append(method.check)
    work.say("Measured downward, the shape is therefore")
    pieces = merged(sag.map(partial(mul, scale))).pieces
    return travel.given(symbol, [(piece.start, piece.end, written(piece, x)) for piece in pieces])


def _redundants(work: Work, travel: Travel) -> dict[Restraint | Member, Known]:
    """Under the unit action, by consistent deformation."""
    redundants, force = influence_of(travel.work).released.redundants, per_unit(work, work.loads)
    names = [name_of(work, own) for own in redundants]
    names = [replace(own, glyph=_marked(cast(Glyph, own.glyph)), measure=own.measure * force / FORCE) for own in names]
    work.say("Release {}, and find by virtual work how far the released structure moves there.", listed(names))
    moves = movements(work, redundants)
    lines = [
        (
            None,
            Sum(((1, gap), *(scaled(own.value, name) for own, name in zip(row, names, strict=True) if own.value))),
            Sum(()),
        )
        for gap, *row in moves
    ]
    work.say("In the real structure, no release moves.")
    return dict(zip(redundants, solve_all(work, lines, names, "compatibility").values(), strict=True))


def movements(work: Work, redundants: Sequence[Restraint | Member]) -> list[list[Known]]:
    """For each release, its movement under the loads of `work` and then under each unit redundant."""
    primary, count = Released(work.structure, redundants), len(redundants)
    units = [System.of_redundant(work, primary, own, str(number)) for number, own in enumerate(redundants, 1)]
    force = per_unit(work, work.loads) if work.loads else FORCE
    real = System(Statics(work, primary.structure, work.loads, force=force, rename=noughted, heading="", brief=True))
    rigidity = Rigidity.of(work).actual
    sheet, systems = VirtualWork(work, real, units, rigidity=Rigidity(rigidity, rigidity)), [real, *units]
    for system in systems:
        sheet.work_out(system)
    pairs = [(along, under) for along in range(1, count + 1) for under in range(count + 1) if not 0 < under < along]
    pairs = [pair for pair in pairs if pair[1] or work.loads]
    sheet.tabulate([(systems[under], systems[along]) for along, under in pairs])
    under_loads = say(", or with {} under the unit action", row(Glyph("j"), "=", 0)) if work.loads else ()
    work.say(
        "Let {} be the movement at release {} under a unit value of redundant {}{}.",
        Glyph("Delta", "ij"),
        *map(Glyph, "ij"),
        under_loads,
    )
    found: dict[tuple[int, int], Known] = {}
    for along, under in pairs:
        measure = systems[along].statics.force * systems[under].statics.force * LENGTH / FORCE
        name = work.name(Glyph("Delta", f"{along}{under}"), measure)
        known = sheet.displacement(name, systems[along], systems[under])
        if along == under and (stiffness := work.structure.springs.get(cast(Restraint, redundants[along - 1]))):
            work.say("The spring that was released gives way too, which makes this")
            known = work.compute(work.renewed(name), known + 1 / Num(stiffness))
        found[along, under] = found[under, along] = known
    return [[found[i, j] for j in range(not work.loads, count + 1)] for i in range(1, count + 1)]


def _marked(glyph: Glyph) -> Glyph:
    """Reactions are primed, since their plain names belong to their influence lines."""
    return primed(glyph) if glyph.sub else glyph


def _at_the_joints(work: Work, travel: Travel) -> dict[str, Exact]:
    """Work the upward movement of the deck's first free joints."""
    route, structure = travel.route, work.structure
    held = {s.joint for s in structure.supports if not s.stiffness and any(r.axis == "y" for r in s.restraints)}
    free = [joint for joint in route.stations if joint not in held]
    targets = {joint: target_at(work, Place.at_joint(structure, joint), "y") for joint in free[:_MOST_JOINTS_WORKED]}
    method = UnitLoad(work)
    method.find(list(targets.values()))
    work.begin("Shape of the deck", "The other joints go the same way." if len(free) > _MOST_JOINTS_WORKED else "")
    if route.has_floor_beams:
        work.say("Between floor beams it is straight.")
    else:
        work.say(
            "Between the joints, the curvature {} is integrated twice and fitted to them.", Glyph("M") / Glyph("EI")
        )
    return {joint: method.final[own].fixed for joint, own in targets.items()}
