"""The closing checks: the balance of the whole, and a condition of compatibility that the working did not use."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from stepsolve.algebra import ONE, Exact
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.methods.bodies.free_body import FreeBody, force_principle, moment_principle
from stepsolve.methods.displacements.virtual.columns import Column
from stepsolve.methods.displacements.virtual.integrals import ProductIntegral
from stepsolve.mechanics.deflection import springs
from stepsolve.methods.displacements.virtual.systems import Effects, System
from stepsolve.methods.displacements.virtual.table import Table
from stepsolve.methods.indeterminate.flexibility import wording
from stepsolve.methods.indeterminate.flexibility.choice import Chooser
from stepsolve.methods.indeterminate.flexibility.releases import Released
from stepsolve.methods.indeterminate.movements import Imposed, open_gaps, rigidity_of
from stepsolve.methods.indeterminate.spans.forces import acting, applied
from stepsolve.methods.statics.writer import Statics
from stepsolve.methods.work import Work
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.redundants import Redundant
from stepsolve.model.structure import RIGHT, UP, Restraint, Structure
from stepsolve.steps.prose import Wording, say
from stepsolve.steps.terms import Amount, Glyph, Integral, Num, Sum, Term, row, signed_sum

_MOST_MEMBERS_CHECKED = 6


def check_balance(work: Work, statics: Statics) -> None:
    """For reactions that came from the joints one by one."""
    structure, joints = work.structure, work.structure.joints
    held = [
        action
        for restraint, known in statics.reactions().items()
        for action in acting(joints[restraint.joint], None if restraint.axis == "m" else restraint.direction, known)
    ]
    loads = [load for load in work.loads if isinstance(load, Force | Couple | Distributed)]
    body, centre = FreeBody((), (), [*held, *applied(work, loads)]), structure.supports[0].joint
    sums = [(body.forces(UP), force_principle(UP))]
    if not structure.is_beam:
        sums.insert(0, (body.forces(RIGHT), force_principle(RIGHT)))
    if len(structure.supports) <= _MOST_MEMBERS_CHECKED and not structure.is_space:
        sums.append((body.moments(joints[centre]), moment_principle(centre)))
    if sums := [(terms, principle) for terms, principle in sums if terms.terms]:
        work.begin("Equilibrium check", "The {} has not yet been taken as a whole.", structure.noun)
    for terms, principle in sums:
        work.check(terms, principle=principle)


@dataclass(frozen=True)
class _Share:
    """The work of the unit system on one part's deformation."""

    part: Wording
    real: Wording
    unit: Exact
    formula: Wording
    value: Exact
    written: Term | None = None


def check_compatibility(work: Work, statics: Statics, used: Sequence[Redundant] = ()) -> None:
    """Find, from the final forces, the movement at a release that was not used. It must be what the supports allow."""
    bearing = Released(work.structure, open_gaps(work)).structure
    structure = _first_spans(bearing, work.equilibrium.flat)
    if (other := Chooser(structure, work.equilibrium.flat).another(used)) is None:
        return
    redundant, released = other[0], other[1].released
    unit = released.unit(work.fork(work.loads, silent=True), redundant)
    unit.statics.find(unit.statics.assembly.reactions.values())
    table = Table(work, real := System(statics), [unit], rigidity=rigidity_of(work))
    imposed, outside = Imposed(work.structure, work.loads), released.outside(redundant)
    shares = list(_strained(table, table.effects(real), table.effects(unit)))
    reactions = outside | {r: unit.response.restraint(r) for r in released.structure.restraints}
    shares += _sprung(work, statics, reactions)
    moved = [Num(size) * Num(imposed.moved[r]) for r, size in reactions.items() if size and imposed.moved[r]]
    if not shares:
        return
    work.begin("Compatibility check", "Release the {} {}:", work.structure.noun, "in another way" if used else "afresh")
    names = dict.fromkeys(other[1].working)
    part = say("keep only {} to {}, ", structure.line[0], structure.line[-1]) if structure is not bearing else ()
    work.say("{}{}. Apply {}.", part, wording.releasing(structure, names), wording.unit_phrase(redundant))
    work.say(
        "Since {}, the work of this system on the final deformation", wording.condition(redundant, False)
    ) if not moved else work.say("The work of this system on the final deformation")
    work.say("must equal that of its reactions as the supports move." if moved else "must be zero.")
    work.draw(lambda: wording.unit_figure(released, unit))
    _write(work, shares, Sum(tuple((1, item) for item in moved)))


def _write(work: Work, shares: Sequence[_Share], moved: Term) -> None:
    rows: list[list[Wording]] = [[s.part, s.real, Amount(s.unit), s.formula, Amount(s.value)] for s in shares]
    if len(shares) == 1 and shares[0].written:
        work.table(["Part", "Final", "Unit", "Work"], [rows[0][:-1]], align="lccc")
        work.check(shares[0].written, moved)
        return
    if len({str(share.formula) for share in shares}) == 1:
        work.table(["Part", "Final", "Unit", shares[0].formula], [[*own[:3], own[4]] for own in rows], align="lccr")
    else:
        work.table(["Part", "Final", "Unit", "Work", "Value"], rows, align="lcccr")
    work.check(signed_sum(share.value for share in shares), moved)


def _first_spans(structure: Structure, flat: bool) -> Structure:
    """Of a long beam, just enough from the left end to be twice indeterminate."""
    if not structure.is_beam or len(structure.supports) <= _MOST_MEMBERS_CHECKED:
        return structure
    for count, joint in enumerate(structure.line[:-1], 1):
        if joint in structure.support_at and count > 1:
            line = structure.line[:count]
            members = tuple(member for member in structure.members if member.start in line and member.end in line)
            part = Structure(
                {own: structure.joints[own] for own in line},
                members,
                supports=tuple(support for support in structure.supports if support.joint in line),
                hinges=tuple(
                    hinge for hinge in structure.hinges if hinge.joint in line and hinge.members[0] in members
                ),
                line=line,
            )
            if Equilibrium(part, flat).redundancy > 1 and Equilibrium(part, flat).is_stable:
                return part
    return structure


def _strained(table: Table, real: Effects, unit: Effects) -> Iterator[_Share]:
    work, stretch = table.work, Imposed(table.work.structure, table.work.loads).stretch
    for kind, segments in (("M", table.bent), ("N", table.stretched)):
        for segment in segments:
            made, member = segment.member.properties, segment.member
            final, virtual = (own.moments[segment] if kind == "M" else own.normals[segment] for own in (real, unit))
            where = say("{}, {} = {} to {} from {}", segment.name, segment.variable, *segment.limits, segment.origin)
            stiffness = table.rigidity.of_member(member) if kind == "M" else made.EA
            speed = segment.bending_speed if kind == "M" else segment.speed
            if final and (kind == "M" or made.stretches):
                own = ProductIntegral(segment, final, virtual, stiffness, speed)
                letters = Integral(
                    row(Glyph(kind), Glyph(kind.lower())) / Glyph("EI" if kind == "M" else "AE"),
                    replace(segment.variable, glyph=Glyph("s")),
                )
                yield _Share(
                    where, Amount(final), virtual, letters, own.stated.evaluate(), (own.stages or [own.stated])[-1]
                )
            if kind == "N" and stretch[member]:
                gain = ProductIntegral(segment, stretch[member] / member.length, virtual, ONE, speed).stated.evaluate()
                yield _Share(
                    where,
                    Amount(stretch[member] * (segment.end - segment.start) / member.length),
                    virtual,
                    "heat or misfit",
                    gain,
                )
    letter = Column.unit(work, unit, table.real.statics.force).bar
    for bar in table.bars:
        if final := real.bars[bar]:
            value = final * unit.bars[bar] * bar.length / bar.properties.EA
            yield _Share(
                bar.name, Amount(final), unit.bars[bar], row(Glyph("F"), letter, Glyph("L")) / Glyph("AE"), value
            )
        if stretch[bar]:
            yield _Share(
                bar.name, Amount(stretch[bar]), unit.bars[bar], "heat or misfit", stretch[bar] * unit.bars[bar]
            )


def _sprung(work: Work, statics: Statics, reactions: Mapping[Restraint, Exact]) -> Iterator[_Share]:
    for restraint, stiffness in springs(work.structure).items():
        if size := reactions.get(restraint):
            final = statics.reactions([restraint])[restraint].value
            letters = row(Glyph("R"), Glyph("r")) / Glyph("k")
            yield _Share(say("Spring at {}", restraint.joint), Amount(final), size, letters, final * size / stiffness)
