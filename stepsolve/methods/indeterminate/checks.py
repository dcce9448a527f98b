"""The closing checks: the balance of the whole, and a condition of compatibility that the working did not use."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from operator import mul
from typing import cast

from stepsolve.algebra import ONE, ZERO, Exact, total
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.methods.deflections.rigidity import KAPPA, Rigidity
from stepsolve.methods.deflections.virtual.columns import Column
from stepsolve.methods.deflections.virtual.integrals import ProductIntegral
from stepsolve.methods.deflections.virtual.systems import Effects, System, primed
from stepsolve.methods.deflections.virtual.table import Table
from stepsolve.methods.indeterminate.flexibility import wording
from stepsolve.methods.indeterminate.flexibility.choice import Choice, Chooser
from stepsolve.methods.indeterminate.flexibility.figures import system_figure
from stepsolve.methods.indeterminate.movements import Imposed, open_gaps, rigidity_cancels
from stepsolve.methods.indeterminate.spans.forces import acting
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.redundants import Redundant
from stepsolve.model.structure import RIGHT, UP, Member, Restraint, Structure
from stepsolve.model.units import NUMBER
from stepsolve.steps.prose import Wording, joined, say
from stepsolve.steps.terms import Glyph, Group, Integral, Known, Num, Sum, Term, Traced, derived, row, signed_sum
from stepsolve.working.bodies.free_body import FreeBody, force_principle, moment_principle
from stepsolve.working.bodies.resultants import applied
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.formulas import taper_term
from stepsolve.working.releases import Released
from stepsolve.working.symmetry import mirrors_of
from stepsolve.working.work import Work

_WORTH_ANOTHER = 2
"""A further balance of the whole is written if it tests this many more results."""
_MOST_SUPPORTS, _MOST_TERMS, _MOST_COMPARED, _MOST_TRIED = 6, 12, 6, 3


def check_balance(work: Work, statics: Statics) -> None:
    """Of the whole."""
    structure, joints = work.structure, work.structure.joints
    bearing = [own for own in structure.restraints if own.axis != "x" or not work.equilibrium.flat]
    held = [
        action
        for restraint, known in sorted(statics.reactions(bearing).items(), key=lambda item: joints[item[0].joint].xy)
        for action in acting(joints[restraint.joint], None if restraint.axis == "m" else restraint.direction, known)
    ]
    loads = [load for load in work.loads if isinstance(load, Force | Couple | Distributed)]
    body, centre = FreeBody((), (), [*held, *applied(work, loads)]), structure.supports[0].joint
    sums = [(body.forces(UP), force_principle(UP))]
    if not work.equilibrium.flat:
        sums.insert(0, (body.forces(RIGHT), force_principle(RIGHT)))
    if len(structure.supports) <= _MOST_SUPPORTS and not structure.is_space:
        sums.append((body.moments(joints[centre]), moment_principle(centre)))
    with work.checking():
        work.begin("Check", "The {} as a whole must be in balance.", structure.noun)
        if work.equilibrium.flat and len(held) > _MOST_TERMS:
            work.say("The first term is the sum of the reactions, and the second that of the loads.")
            up, down = (FreeBody((), (), [*own]).forces(UP) for own in (held, applied(work, loads)))
            sums = [(signed_sum([Num(up.evaluate(), source=up), down.evaluate()]), force_principle(UP))]
        for terms, principle in sorted(sums, key=lambda own: -len(work.slips.gain(work.slips.rates(own[0])))):
            work.check(terms, principle=principle, gains=_WORTH_ANOTHER)


@dataclass(frozen=True)
class _Share:
    """The work of the unit system on one part's deformation, which is `product` over `stiffness`."""

    part: Wording
    final: Exact
    unit: Exact
    letters: tuple[Term, Term]
    """What the final and the unit values are called."""
    formulas: tuple[Term, Term]
    """For the work, and for the product alone."""
    product: Num
    stiffness: Exact = ONE
    integral: ProductIntegral | None = None

    @property
    def work(self) -> Term:
        """Its formula, with a member's own stiffness."""
        return row(self.formulas[1], "/", Num(self.stiffness, exact=True)) if self.integral else self.formulas[0]

    @property
    def value(self) -> Exact:
        return self.product.value / self.stiffness


def check_compatibility(work: Work, statics: Statics, used: Sequence[Redundant] = (), gains: int = 1) -> None:
    """Find, from the final forces, the movement at a release that was not used. The supports must allow it."""
    bearing = Released(work.structure, open_gaps(work)).structure
    structure = _first_spans(bearing, work.equilibrium.flat)
    imposed = Imposed(work.structure, work.loads)
    moved = [restraint for restraint, size in imposed.moved.items() if size]
    others = Chooser(structure, work.equilibrium.flat).others(used, moved)

    def is_alike(redundant: Redundant) -> bool:
        """Under antisymmetric loads, a symmetric unit system does no work whatever the moments are."""
        is_anti = any(mirror.sign < 0 and mirror.axis == "x" for mirror in mirrors_of(work))
        return (
            not is_anti
            or (isinstance(redundant, Restraint) and redundant.axis == "y")
            or getattr(redundant, "kind", "") == "V"
        )

    loaded = {own for own in structure.members if statics.loading.on_member.get(own)}

    @cache
    def bent(redundant: Redundant, released: Released) -> set[Member]:
        """A slip in a member that the unit system leaves alone would pass unseen."""
        unit = System.of_redundant(work, released, redundant).response
        return {own for own in released.structure.members if any(p.formula for p in unit.internal(own, "M").pieces)}

    def reach(option: tuple[Redundant, Choice]) -> tuple[bool, int, int, bool]:
        members = bent(option[0], option[1].released)
        return is_alike(option[0]), len(members & loaded), len(members), option[0] in moved

    def with_partner(redundant: Redundant, choice: Choice) -> list[Redundant]:
        """A second reaction of the same kind, if that reaches loaded members which the first does not."""
        missed = loaded - bent(redundant, choice.released)
        if not isinstance(redundant, Restraint) or not missed or mirrors_of(work):
            return [redundant]
        alike = [r for r in choice.working if isinstance(r, Restraint) and (r.axis == "m") == (redundant.axis == "m")]
        partner = max(alike[:_MOST_COMPARED], key=lambda own: len(missed & bent(own, choice.released)))
        return [redundant, partner] if missed & bent(partner, choice.released) else [redundant]

    ranked = sorted(islice(others, _MOST_COMPARED if structure is bearing else 2), key=reach, reverse=True)
    for redundant, choice in ranked[:_MOST_TRIED]:
        units = with_partner(redundant, choice)
        if _check_at(work, statics, units, choice, is_whole=structure is bearing, is_another=bool(used), gains=gains):
            return


def _check_at(
    work: Work,
    statics: Statics,
    units: Sequence[Redundant],
    choice: Choice,
    *,
    is_whole: bool,
    is_another: bool,
    gains: int,
) -> bool:
    """False, with nothing written, if no slip could upset it."""
    structure, imposed = choice.released.whole, Imposed(work.structure, work.loads)
    loads = [load for own in units for load in choice.released.loads(own)]
    cut = {own: ONE for own in units if isinstance(own, Member)}
    unit = System.unit(work.fork(work.loads, silent=True), choice.released.structure, loads, cut=cut)
    _take_response(unit)
    reactions = {r: size for own in units for r, size in choice.released.outside(own).items()} | {
        r: unit.response.restraint(r) for r in unit.statics.structure.restraints
    }
    table = Table(work, System(statics), [unit])
    # The unit system was worked on scrap paper, so its forces are not results of this page.
    with work.folded():
        final, virtual = table.effects(table.real), replace(table.effects(unit), terms={})
    shares = [
        *_members(table, final, virtual),
        *_bars(table, final, virtual, imposed),
        *_springs(statics, reactions),
        *_joint_springs(final, virtual),
    ]
    if not shares or (len(shares) > 1 and not any(share.value for share in shares)):
        return False
    moved = [
        Group(Num(size)) * Group(Num(imposed.moved[r])) for r, size in reactions.items() if size and imposed.moved[r]
    ]
    acts = wording.releasing(structure, choice.working)
    if not is_whole:
        acts = say("keep only {} to {}, and {}", structure.line[0], structure.line[-1], acts)
    with work.checking():
        work.begin(
            "Compatibility check", "Release the {}{}: {}.", work.structure.noun, " in another way" * is_another, acts
        )
        work.say("Apply {}.", joined([wording.unit_phrase(work.structure, own) for own in units], ", and "))
        whose = "Its" if len(units) == 1 else "Their"
        if moved:
            work.say("{} work on the final deformation must equal that done as the supports move.", whose)
        else:
            reason = wording.conditions(structure, units)
            work.say("{} work on the final deformation must be zero, since {}.", whose, reason)
        work.draw(lambda: system_figure(choice.released, unit, units[0], named=False))
        summed = _tabulate(work, shares, table.rigidity)
        allowed: Term = Sum(())
        if moved:
            work.say("At the supports, each force {} moves through {}:", Glyph("r"), Glyph("delta"))
            allowed = Num(signed_sum(moved).evaluate())
            work.formula(row("Σ", Glyph("r"), Glyph("delta")), signed_sum(moved), allowed)
        return work.check(summed, allowed, lead="Total", gains=gains)


def _take_response(unit: System) -> None:
    """Give a silent system its reactions and bar forces at once, since no working is shown for them."""
    statics, response = unit.statics, unit.response
    forces = {own: response.restraint(restraint) for restraint, own in statics.assembly.reactions.items()}
    forces |= {statics.assembly.links[bar]: response.bar(bar) for bar in statics.structure.bars}
    statics.found |= {own: Known(statics.work.name(Glyph("r")), value) for own, value in forces.items()}


def _tabulate(work: Work, shares: Sequence[_Share], rigidity: Rigidity) -> Term:
    """Write the table, and return its sum. A stiffness that every part has is left out until then."""
    first = shares[0]
    is_alike = all(share.formulas == first.formulas for share in shares)
    is_even = is_alike and all(share.stiffness == first.stiffness for share in shares)
    stiffness = (
        "EI"
        if first.integral and first.letters[0] == Glyph("M")
        else "k"
        if first.letters[0] in (Glyph("R"), Glyph("M"))
        else "EA"
    )
    if is_alike:
        header: list[Wording] = ["Part", ("Final ", first.letters[0]), ("Unit ", first.letters[1])]
        header += [first.formulas[1]] + [Glyph(stiffness), first.formulas[0]] * (not is_even)
        rows: list[list[Wording]] = [
            [s.part, s.final, s.unit, s.product, *([] if is_even else [s.stiffness, s.value])] for s in shares
        ]
    else:
        header = ["Part", "Final", "Unit", "Work", "Value"]
        rows = [
            [s.part, row(s.letters[0], "=", s.final), row(s.letters[1], "=", s.unit), s.work, s.value] for s in shares
        ]
    caption = say("Each {} runs from the joint named", first.integral.segment.variable) if first.integral else ()
    work.table(header, rows, align="l" + "c" * (len(header) - 2) + "r", caption=caption)
    real = (lambda value: value) if rigidity_cancels(work) else rigidity.real
    if len(shares) == 1 and first.integral:
        return replace(first.integral, stiffness=real(first.stiffness)).worked[-1]
    source = Sum(tuple((1, share.product / Num(real(share.stiffness))) for share in shares))
    return Traced(_total(shares, rigidity, real, is_even), source)


def _total(shares: Sequence[_Share], rigidity: Rigidity, real: Callable[[Exact], Exact], is_even: bool) -> Term:
    first = shares[0]
    if is_even and first.stiffness != 1:
        return signed_sum(share.product.value for share in shares) / Num(real(first.stiffness))
    bending = [share for share in shares if real(share.value) != share.value]
    over = [signed_sum(share.value * rigidity.shown for share in bending) / Num(rigidity.actual)] if bending else []
    return signed_sum([*over, *(share.value for share in shares if share not in bending)])


def _first_spans(structure: Structure, flat: bool) -> Structure:
    """Of a long beam, just enough from the left end to be twice indeterminate."""
    if not structure.is_beam or len(structure.supports) <= _MOST_SUPPORTS or structure.joint_springs:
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


def _members(table: Table, final: Effects, unit: Effects) -> Iterator[_Share]:
    for kind, segment in (*(("M", own) for own in table.bent), *(("N", own) for own in table.stretched)):
        member, letters, is_bent = segment.member, (Glyph(kind), Glyph(kind.lower())), kind == "M"
        real, virtual = (own.moments[segment] if is_bent else own.normals[segment] for own in (final, unit))
        where = say("{}, {} to {} from {}", member.name, *segment.limits, segment.origin)
        along = replace(segment.variable, glyph=Glyph("s")) if member.curve else segment.variable
        if real and (member.properties.bends if is_bent else member.properties.stretches):
            stiffness = table.rigidity.of_member(member) if is_bent else member.properties.EA
            own = ProductIntegral.of(kind, segment, final, unit, stiffness)
            taper = ("/", taper_term(1 / own.speed, segment.variable.symbol)) if own.is_tapered else ()
            product = row("∫", *letters, " ", Glyph("d"), along, *taper)
            formulas = row(product, "/", Glyph("EI" if is_bent else "EA")), product
            yield _Share(where, real, virtual, letters, formulas, replace(own, stiffness=ONE).traced, stiffness, own)
        free = (
            table.curvatures.get(member, ZERO)
            if is_bent
            else total(own.get(member, ZERO) for own in table.changes.values())
        )
        if ratio := segment.along(free):
            gain, strain = (
                ProductIntegral(segment, ratio, virtual, ONE, segment.speed).traced,
                KAPPA if is_bent else Glyph("epsilon"),
            )
            formula = Integral(row(letters[1], strain), along)
            yield _Share(
                say("{}, {}", where, "heat" if is_bent else "free strain"),
                ratio,
                virtual,
                (strain, letters[1]),
                (formula, formula),
                gain,
            )


def _bars(table: Table, final: Effects, unit: Effects, imposed: Imposed) -> Iterator[_Share]:
    force, letter, change = Glyph("F"), primed(cast(Glyph, Column.unit(table.work, unit, NUMBER).bar)), Glyph("delta")
    product, strained = row(force, letter, Glyph("L")), row(letter, change)
    for bar, virtual in unit.bars.items():
        if (real := final.bars[bar]) and bar.properties.stretches:
            formulas = row(product, "/", Glyph("EA")), product
            size = derived(mul, final.traced(bar, real), Num(virtual * bar.length))
            yield _Share(bar.name, real, virtual, (force, letter), formulas, size, bar.properties.EA)
        if stretch := imposed.stretch[bar]:
            where = say("{}, its own change of length", bar.name)
            yield _Share(where, stretch, virtual, (change, letter), (strained, strained), Num(stretch * virtual))


def _springs(statics: Statics, reactions: Mapping[Restraint, Exact]) -> Iterator[_Share]:
    letters = Glyph("R"), Glyph("r")
    formulas = row(*letters, "/", Glyph("k")), row(*letters)
    for restraint, stiffness in statics.structure.springs.items():
        if (size := reactions.get(restraint)) and (final := statics.reactions([restraint])[restraint]).value:
            where, product = say("Spring at {}", restraint.joint), derived(mul, final, Num(size))
            yield _Share(where, final.value, size, letters, formulas, product, stiffness)


def _joint_springs(final: Effects, unit: Effects) -> Iterator[_Share]:
    letters = Glyph("M"), Glyph("m")
    formulas = row(*letters, "/", Glyph("k")), row(*letters)
    for spring, size in unit.kinks.items():
        real = final.traced(spring, final.kinks[spring])
        yield _Share(
            say("Spring at {}", spring.joint),
            real.value,
            size,
            letters,
            formulas,
            derived(mul, real, Num(size)),
            spring.stiffness,
        )
