"""A bar's stretch from its own force, and the parting of two joints from a pair of unit loads."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from stepsolve.algebra import ONE, ZERO, Vector
from stepsolve.errors import ProblemError
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.loading import Loading
from stepsolve.methods.deflections.checks import check_forces
from stepsolve.methods.deflections.primary import real_system, whole_primary
from stepsolve.methods.deflections.rigidity import Rigidity, modulus_measure
from stepsolve.methods.deflections.virtual.bars import change_glyph
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.methods.deflections.virtual.virtual_work import VirtualWork
from stepsolve.methods.trusses.working import bar_forces
from stepsolve.model.loads import Force, Strain
from stepsolve.model.places import Place
from stepsolve.model.requests import Request
from stepsolve.model.structure import Member, chain_name
from stepsolve.model.units import AREA, DEFLECTION, FORCE, LENGTH
from stepsolve.steps.prose import Wording, listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Num, Sense, Term, row, signed_sum
from stepsolve.working.work import Work

LONGER = Sense("longer", "shorter")


def answer(work: Work, requests: Sequence[Request]) -> None:
    bars = [bar for request in requests for bar in request.quantity.members]
    if bars and work.structure.is_truss:
        bar_forces(work.statics, bars)
    forces = {bar: work.statics.bar(bar) for bar in bars}
    Rigidity.of(work).introduce(work)
    for request in requests:
        first, last = request.quantity.joints
        way = (work.structure.joints[last] - work.structure.joints[first]).unit
        if request.quantity.members:
            known = _stretch(work, bar := request.quantity.members[0], forces[bar])
        else:
            glyph, heading = Glyph("delta", chain_name((first, last))), say("Distance from {} to {}", first, last)
            known = parting(work, {first: -way, last: way}, glyph, heading)
        work.confirm(request.key, known.value, partial(_witnessed, work, first, last, way), DEFLECTION)
        work.answer(request.key, known)
    work.closing.append(lambda: None if work.is_checked or not work.structure.members else work.statics.close())


def _witnessed(work: Work, first: str, last: str, way: Vector) -> float:
    ends = ((Place.at_joint(work.structure, joint), sign) for joint, sign in ((first, -1), (last, 1)))
    return sum(
        work.witness.displacement(end, axis) * float(way.along(axis)) * sign for end, sign in ends for axis in "xyz"
    )


def _stretch(work: Work, bar: Member, force: Known) -> Known:
    made = bar.properties
    length = Amount(bar.length, LENGTH if made.EA.symbols else DEFLECTION)
    work.begin(
        say("Change of length of {}", bar.name),
        "Lengthening is positive." if made.stretches else "No force stretches it.",
    )
    letters: list[Term] = []
    numbers: list[Term] = []
    if made.stretches:
        is_product = made.given >= {"E", "A"} and made.EA == made.E * made.A and not made.EA.symbols
        stiffness = (
            Group(Amount(made.A, AREA)) * Group(Amount(made.E, modulus_measure(work)))
            if is_product
            else Amount(made.EA, FORCE)
        )
        pull = force if force.value.symbols else replace(force, form=force.amount)
        letters, numbers = [row(force.name, Glyph("L")) / Glyph("EA")], [Group(pull) * Group(length) / stiffness]
    for load in (own for own in work.loads if isinstance(own, Strain) and own.member is bar):
        is_heat = load.cause == "temperature" and made.alpha is not None
        letters.append(
            row(Glyph("alpha"), " ", Glyph("Delta"), Glyph("T"), " ", Glyph("L"))
            if is_heat
            else change_glyph(load.cause)
        )
        numbers.append(
            Group(Num(made.alpha or ZERO)) * Group(Num(load.size)) * Group(length)
            if is_heat
            else Group(Amount(load.ratio * bar.length, DEFLECTION))
        )
    name = work.name(Glyph("delta", bar.name), DEFLECTION, LONGER)
    return work.compute(name, *[signed_sum(letters)] * bool(letters), signed_sum(numbers))


def parting(work: Work, pushes: Mapping[str, Vector], glyph: Glyph, heading: Wording) -> Known:
    """How far these joints move along their unit vectors, in all."""
    real, primary = real_system(work), whole_primary(work)
    loads = [Force(Place.at_joint(work.structure, joint), ONE, way) for joint, way in pushes.items()]
    if not Equilibrium(primary.structure).holds(Loading(loads)):
        raise ProblemError(f"{' and '.join(pushes)} are free to move apart, so their distance has no definite change")
    unit = System.unit(work, primary.structure, loads)
    sheet = VirtualWork(work, real, [unit])
    sheet.work_out(real, draw=True)
    work.begin(heading, primary.note(work))
    if len(pushes) > 1:
        work.say("On the unloaded structure, push {} apart with a pair of unit loads.", listed(list(pushes)))
        unit.balance_itself("loads")
    else:
        work.say("On the unloaded structure, pull {} away from the anchor with a unit load.", *pushes)
    sheet.work_out(unit, draw=True)
    check_forces(work, unit)
    own, first, second = sheet.sum_of(unit), sheet.columns[real], sheet.columns[unit]
    name = work.name(glyph, DEFLECTION, Sense("apart", "together"))
    if own.general.terms:
        work.say(
            "By virtual work, with {} for the real forces and {} for those of the unit loads,",
            *((first.bar, second.bar) if not sheet.table.segments else ("capitals", "small letters")),
        )
        work.formula(name, own.general)
    sheet.tabulate()
    return sheet.table.rigidity.last_line(work, own.write(name))
