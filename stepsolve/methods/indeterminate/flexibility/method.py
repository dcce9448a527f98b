"""Consistent deformation: release the redundants, find the gaps that open, and close them again."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations_with_replacement

from stepsolve.algebra import ZERO, integral, total
from stepsolve.errors import InternalError, ProblemError
from stepsolve.mechanics.deflection import springs
from stepsolve.methods.displacements.virtual.systems import System
from stepsolve.methods.displacements.virtual.virtual_work import VirtualWork
from stepsolve.methods.indeterminate.flexibility import wording
from stepsolve.methods.indeterminate.flexibility.choice import Choice, Chooser
from stepsolve.methods.indeterminate.flexibility.releases import name_of
from stepsolve.methods.indeterminate.flexibility.superposed import Superposed, bar_forces
from stepsolve.methods.indeterminate.linear import Linear, solve_all
from stepsolve.methods.indeterminate.movements import Imposed, open_gaps, rigidity_of
from stepsolve.methods.indeterminate.thrust import Strut, find_thrusts
from stepsolve.methods.statics.writer import Statics
from stepsolve.methods.work import Work
from stepsolve.model.curves import T
from stepsolve.model.redundants import Redundant, Redundants
from stepsolve.model.structure import Restraint
from stepsolve.model.units import DEFLECTION, LENGTH, MOMENT, RADIANS, Measure
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Name, Num, Ratio, Sum, row, signed_sum

_MOST_SPELT_OUT = 4


def choice_for(work: Work) -> Choice | None:
    """The user's redundants, or else the easiest. A support whose gap stays open must be among them."""
    chooser, given, opened = (
        Chooser(work.structure, work.equilibrium.flat),
        work.problem.part(Redundants),
        open_gaps(work),
    )
    if given is None or work.structure is not work.problem.structure:
        return chooser.choose(opened, by_moments=chooser.suits_moments)
    choice = chooser.accept(given)
    for restraint in opened:
        if restraint not in choice.working:
            raise ProblemError(f"the gap at {restraint.joint} stays open, so make its reaction a redundant", given.line)
    return choice


class Flexibility:
    def __init__(self, work: Work, choice: Choice) -> None:
        self._work, self._choice, self._released = work, choice, choice.released
        self._names = {redundant: name_of(work, redundant) for redundant in choice.working}
        self._imposed, self._is_single = Imposed(work.structure, work.loads), len(choice.working) == 1
        self._gaps: dict[Redundant, Known] = {}
        """The movement at each release under the loads."""
        self._flexibilities: dict[tuple[Redundant, Redundant], Known] = {}

    def resolve(self) -> Statics:
        work, found = self._work, dict[Redundant, Known]()
        self._introduce()
        if self._names:
            sheet = self._systems()
            self._displacements(sheet)
            found = self._compatibility()
            found |= bar_forces(work, sheet, found)
        if not work.equilibrium.flat and self._choice.thrusts:
            found |= self._thrusts(found)
        return Superposed(work, self._released, found)

    def _introduce(self) -> None:
        work, names, thrusts = self._work, list(self._names.values()), self._choice.thrusts
        work.begin("Redundant" + "s" * (len(names) != 1), wording.degree_sentence(work))
        if thrusts and not work.equilibrium.flat:
            work.say("A thrust that runs straight between supports bends nothing, so it can wait until the end.")
        if not names:
            return
        work.say("Take {} as the redundant{}:", listed(names), "s" * (len(names) > 1))
        freed = {**self._names, **({} if work.equilibrium.flat else dict.fromkeys(thrusts, names[0]))}
        shape = wording.shape_of(self._released.structure)
        work.say("{}. That leaves {}, which statics can solve.", wording.releasing(work.structure, freed), shape)
        work.draw(
            lambda: Figure.of(
                wording.released_elements(self._released, work.loads), ("The released structure under the loads",), 0.7
            )
        )

    def _mark(self, redundant: Redundant) -> str:
        return str(self._choice.working.index(redundant) + 1)

    def _systems(self) -> VirtualWork:
        work, released, rigidity = self._work, self._released, rigidity_of(self._work)
        if len({member.properties.EI for member in work.structure.members}) > 1 or any(
            member.properties.section for member in (*work.structure.members, *work.structure.bars)
        ):
            rigidity.introduce(work)
        real = System(
            Statics(
                work,
                released.structure,
                work.loads,
                rename=_noughted,
                heading="Released structure under the loads",
                brief=True,
            )
        )
        units = [released.unit(work, own, "" if self._is_single else self._mark(own)) for own in self._names]
        sheet = VirtualWork(work, real, units, rigidity=rigidity)
        sheet.work_out(real)
        for (redundant, name), unit in zip(self._names.items(), units, strict=True):
            work.begin(say("Released structure under {}", row(name, "=", 1)))
            work.say("Take the loads off, and apply {}.", wording.unit_phrase(redundant))
            sheet.work_out(unit, draw=False)
            work.draw(lambda unit=unit: wording.unit_figure(released, unit))  # type: ignore[misc]
        return sheet

    def _displacements(self, sheet: VirtualWork) -> None:
        work, units = self._work, dict(zip(self._names, sheet.units, strict=True))
        pairs = [
            pair for pair in combinations_with_replacement(units, 2) if _overlap(sheet, *(units[own] for own in pair))
        ]
        work.begin("Displacements of the released structure")
        if self._is_single:
            (name,) = self._names.values()
            work.say(
                "By virtual work, find the movement along {}: {} under the loads, and {} under a unit {}.",
                name,
                Glyph("Delta", "10"),
                Glyph("delta", "11"),
                name,
            )
        else:
            work.say(
                "Number the redundants in the order given. By virtual work, find the movement along redundant {}:",
                Glyph("i"),
            )
            work.say(
                "{} under the loads, and {} under a unit value of redundant {}.",
                Glyph("Delta", "i0"),
                Glyph("delta", "ij"),
                Glyph("j"),
            )
            work.say("By Maxwell’s theorem, {}.", row(Glyph("delta", "ij"), "=", Glyph("delta", "ji")))
        sheet.tabulate([*((sheet.real, unit) for unit in sheet.units), *((units[a], units[b]) for a, b in pairs)])
        for redundant, unit in units.items():
            name = work.name(Glyph("Delta", self._index(redundant, None)), self._measure(redundant))
            work.say("For {}:", name)
            self._gaps[redundant] = sheet.displacement(name, unit)
        for first, second in pairs:
            per, moved = self._names[second].measure, self._measure(first)
            name = work.name(Glyph("delta", self._index(first, second)), _per(work, moved, per))
            work.say("For {}:", name)
            known = sheet.displacement(name, units[second], units[first])
            self._flexibilities[first, second] = self._flexibilities[second, first] = known
        if len(pairs) < len(units) * (len(units) + 1) // 2:
            work.say("The other unit systems have no strained part in common, so their cross terms are zero.")

    def _index(self, first: Redundant, second: Redundant | None) -> str:
        return ("," if len(self._names) > 9 else "").join((self._mark(first), self._mark(second) if second else "0"))

    def _measure(self, redundant: Redundant) -> Measure:
        return RADIANS if self._names[redundant].measure == MOMENT else LENGTH

    def _opening(self, redundant: Redundant, forces: Mapping[Redundant, Name | Known]) -> Sum:
        """Δ + Σ δX."""
        terms = list(signed_sum([self._gaps[redundant]]).terms)
        for other, force in forces.items():
            if (known := self._flexibilities.get((redundant, other))) and known.value:
                size = Group(known.magnitude) if known.value.symbols else known.magnitude
                terms.append((known.value.likely_sign(), size * force))
        return Sum(tuple(terms))

    def _allowed(self, redundant: Redundant, forces: Mapping[Redundant, Name]) -> Sum:
        """The movement that the supports at a release really have."""
        outside, stiffness = self._released.outside, springs(self._work.structure)
        terms = list(signed_sum(share * self._imposed.moved[r] for r, share in outside(redundant).items()).terms)
        for restraint, share in outside(redundant).items():
            for other, name in forces.items() if restraint in stiffness else ():
                if both := share * outside(other).get(restraint, ZERO):
                    terms.append((-1, Ratio(name if both == 1 else Num(both) * name, Num(stiffness[restraint]))))
        return Sum(tuple(terms))

    def _compatibility(self) -> dict[Redundant, Known]:
        work, opened = self._work, open_gaps(self._work)
        active = {redundant: name for redundant, name in self._names.items() if redundant not in opened}
        work.begin("Compatibility")
        for restraint in opened:
            work.say("Suppose that the gap at {} stays open.", restraint.joint)
        gapped = [r for r in active if isinstance(r, Restraint) and work.structure.support_at[r.joint].gap]
        for restraint in gapped:
            self._closes(restraint)
        found: dict[Redundant, Known] = {r: work.compute(self._names[r], ZERO) for r in opened}
        allowed = {redundant: self._allowed(redundant, active) for redundant in active}
        if 0 < len(active) <= _MOST_SPELT_OUT:
            conditions = [wording.condition(own, bool(allowed[own].terms)) for own in active]
            work.say("In the real {}, {}.", work.structure.noun, listed(conditions))
        elif active:
            work.say("In the real {}, the redundants undo the movement at every release.", work.structure.noun)
        if any(isinstance(own, Restraint) and own in springs(work.structure) for own in active):
            work.say("A spring gives way by its force over its stiffness.")
        for redundant in active if len(active) <= _MOST_SPELT_OUT else ():
            parts = (Glyph("delta", self._index(redundant, other)) * name for other, name in active.items())
            work.formula(signed_sum([self._gaps[redundant].name, *parts]), allowed[redundant])
        equations = [(None, self._opening(own, active), allowed[own]) for own in active]
        solved = solve_all(work, equations, list(active.values()), "compatibility")
        found |= {redundant: solved[name] for redundant, name in active.items()}
        self._test_gaps(opened, gapped, found)
        return {redundant: found[redundant] for redundant in self._names}

    def _closes(self, restraint: Restraint) -> None:
        work, free, room = self._work, self._gaps[restraint].value, self._imposed.moved[restraint]
        if self._is_single:
            moved, gap = (Amount(size * free.likely_sign(), DEFLECTION) for size in (free, room))
            work.say(
                "With no prop, {} would move {}. That is more than the {} it has, so the gap closes.",
                restraint.joint,
                moved,
                gap,
            )
        else:
            work.say("Suppose that the gap at {} closes.", restraint.joint)

    def _test_gaps(
        self, opened: Sequence[Restraint], closed: Sequence[Restraint], found: Mapping[Redundant, Known]
    ) -> None:
        """In symbols, this refuses a problem whose assumptions leave the matter open."""
        work = self._work
        for restraint in (*opened, *closed):
            way = work.structure.support_at[restraint.joint].normal.dot(restraint.direction).sign()
            if restraint in closed:
                holds = found[restraint].value * way >= 0
                work.say(
                    "" if self._is_single else say("The support at {} pushes, so its gap does close.", restraint.joint)
                )
            else:
                bearing = {own: known for own, known in found.items() if known.value}
                moved = work.compute(
                    work.name(Glyph("Delta", restraint.joint), DEFLECTION, found[restraint].name.sense),
                    self._opening(restraint, bearing),
                )
                holds = (moved.value - self._imposed.moved[restraint]) * way >= 0
                work.say("So {} does not reach its support, which carries nothing.", restraint.joint)
            if not holds:
                raise InternalError(f"the gap at {restraint.joint} was misjudged")

    def _thrusts(self, found: Mapping[Redundant, Known]) -> dict[Redundant, Known]:
        work, released = self._work, self._released
        names = {restraint: name_of(work, restraint) for restraint in self._choice.thrusts}
        redundant_loads = (load for own in self._names for load in released.loads(own, found[own].value))
        loaded = System(Statics(work, released.structure, (*work.loads, *redundant_loads))).response
        units = {name: released.unit(work, restraint).response for restraint, name in names.items()}
        struts = []
        for member in (member for member in work.structure.members if not member.curve):
            shares = {
                name: own for name, unit in units.items() if (own := unit.internal(member, "N").pieces[0].formula)
            }
            pieces = loaded.internal(member, "N").pieces
            mean = total(integral(piece.formula, T, piece.start, piece.end) for piece in pieces) / member.length
            struts.append(
                Strut(
                    member.name, member.length, member.properties, Linear(shares, mean), self._imposed.stretch[member]
                )
            )
        moved = {
            name: self._imposed.moved[own]
            + total(units[name].restraint(r) * self._imposed.moved[r] for r in released.structure.restraints)
            for own, name in names.items()
        }
        solved = find_thrusts(work, struts, moved)
        return {restraint: solved[name] for restraint, name in names.items()}


def _noughted(glyph: Glyph) -> Glyph:
    return Glyph(glyph.base, glyph.sub, "0")


def _per(work: Work, moved: Measure, force: Measure) -> Measure:
    """A rotation has no dimension, so it needs no unit of its own here."""
    return Measure(moved.force, moved.length) / force


def _overlap(sheet: VirtualWork, first: System, second: System) -> bool:
    """Whether two unit systems strain any one part."""
    one, other = (vars(sheet.columns[system].effects) for system in (first, second))
    return first is second or any(
        size and other[kind].get(key) for kind, sizes in one.items() for key, size in sizes.items()
    )
