"""Consistent deformation: release the redundants, find the gaps that open, and close them again."""

from __future__ import annotations

from collections.abc import Mapping

from stepsolve.algebra import ZERO, integral, total
from stepsolve.errors import ProblemError
from stepsolve.mechanics.deflection import springs
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.methods.indeterminate.flexibility import gaps, wording
from stepsolve.methods.indeterminate.flexibility.choice import Choice, Chooser
from stepsolve.methods.indeterminate.flexibility.coefficients import Coefficients
from stepsolve.methods.indeterminate.flexibility.superposed import Superposed, summed_bar_forces
from stepsolve.methods.indeterminate.linear import Linear, solve_all
from stepsolve.methods.indeterminate.movements import Imposed, by_least_work, open_gaps
from stepsolve.methods.indeterminate.resolver import Resolver
from stepsolve.methods.indeterminate.thrust import Strut, find_thrusts
from stepsolve.model.curves import T
from stepsolve.model.redundants import Redundant, Redundants
from stepsolve.model.structure import Restraint
from stepsolve.steps.prose import listed
from stepsolve.steps.terms import Glyph, Known, Name, Num, Ratio, Sum, row, signed_sum
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.releases import name_of
from stepsolve.working.work import Work, recorded

_MOST_SPELT_OUT = 4


class Flexibility:
    def __init__(self, work: Work, choice: Choice) -> None:
        self._work, self._choice, self._released = work, choice, choice.released
        self._names = {redundant: name_of(work, redundant) for redundant in choice.working}
        self._imposed = Imposed(work.structure, work.loads)

    def resolve(self) -> Statics:
        work, found = self._work, dict[Redundant, Known]()
        self._introduce()
        if self._names:
            moves = Coefficients(work, self._released, self._names)
            found = self._compatibility(moves)
            found |= summed_bar_forces(work, moves.sheet, found)
        if not work.equilibrium.flat and self._choice.thrusts:
            found |= self._thrusts(found)
        return Superposed(work, self._released, found)

    def _introduce(self) -> None:
        work, names = self._work, list(self._names.values())
        thrusts = [] if work.equilibrium.flat else self._choice.thrusts
        work.begin("Redundant" + "s" * (len(names) + len(thrusts) > 1), wording.degree_sentence(work))
        if thrusts:
            work.say("A thrust that runs straight between supports bends nothing, so it is left until last.")
        if names:
            acts = wording.releasing(work.structure, [*self._names, *thrusts])
            work.say("Take {} as the redundant{}: {}.", listed(names), "s" * (len(names) > 1), acts)
            work.say("That leaves {}, which statics can solve.", wording.shape_of(self._released.structure))

    @staticmethod
    def _opening(moves: Coefficients, redundant: Redundant, forces: Mapping[Redundant, Name | Known]) -> Sum:
        """Δ + Σ δX."""
        terms = list(signed_sum([moves.gaps[redundant]]).terms)
        for other, force in forces.items():
            if (known := moves.flexibilities.get((redundant, other))) and known.value:
                terms.append((known.value.likely_sign(), known.magnitude * force))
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

    def _compatibility(self, moves: Coefficients) -> dict[Redundant, Known]:
        work, opened, room = self._work, open_gaps(self._work), self._imposed.moved
        active = {redundant: name for redundant, name in self._names.items() if redundant not in opened}
        closed = [r for r in active if isinstance(r, Restraint) and work.structure.support_at[r.joint].gap]
        work.begin("Compatibility")
        if closed and len(self._names) == 1:
            gaps.show_closing(work, closed[0], moves.gaps[closed[0]].value, room[closed[0]])
        else:
            for restraint in (*closed, *opened):
                work.say(
                    "Suppose that the gap at {} {}.", restraint.joint, "closes" if restraint in closed else "stays open"
                )
        found: dict[Redundant, Known] = {restraint: work.compute(self._names[restraint], ZERO) for restraint in opened}
        bearing = self._solve(moves, active) if active else {}
        for restraint in closed:
            gaps.prove_closed(work, restraint, bearing[restraint])
        for restraint in opened:
            gaps.prove_open(
                work, restraint, found[restraint], self._opening(moves, restraint, bearing), room[restraint]
            )
        return {redundant: bearing.get(redundant) or found[redundant] for redundant in self._names}

    def _solve(self, moves: Coefficients, active: Mapping[Redundant, Name]) -> dict[Redundant, Known]:
        work, allowed = self._work, {redundant: self._allowed(redundant, active) for redundant in active}
        is_few = len(active) <= _MOST_SPELT_OUT
        conditions = wording.conditions(work.structure, list(active), [own for own in active if allowed[own].terms])
        work.say("In the real {}, {}.", work.structure.noun, conditions if is_few else "every release must close")
        if not springs(work.structure).keys().isdisjoint(active):
            work.say("A spring gives way by its force over its stiffness.")
        if is_least := by_least_work(work):
            work.say(
                "By Castigliano’s theorem the movement along a redundant is the derivative of the strain energy {}, "
                "which must therefore be least. Each force changes with the redundant at its unit value, so the "
                "derivative is made of the integrals above.",
                Glyph("U"),
            )
        with work.using("castigliano" if is_least else work.method):
            for redundant in active if is_few or is_least else ():
                parts = (moves.glyph(redundant, other) * name for other, name in active.items())
                rate = [row("∂", Glyph("U"), "/", "∂", active[redundant])] * is_least
                work.formula(*rate, signed_sum([moves.glyph(redundant), *parts]), allowed[redundant])
        equations = [(None, self._opening(moves, own, active), allowed[own]) for own in active]
        solved = solve_all(work, equations, list(active.values()), "compatibility")
        return {redundant: solved[name] for redundant, name in active.items()}

    def _thrusts(self, found: Mapping[Redundant, Known]) -> dict[Redundant, Known]:
        work, released = self._work, self._released
        names = {restraint: name_of(work, restraint) for restraint in self._choice.thrusts}
        redundant_loads = (load for own in self._names for load in released.loads(own, found[own].value))
        loaded = System(Statics(work, released.structure, (*work.loads, *redundant_loads))).response
        units = {name: System.of_redundant(work, released, restraint).response for restraint, name in names.items()}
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


@recorded
def _choice(work: Work) -> Choice | None:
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


def _objection(work: Work) -> str | None:
    return None if _choice(work) else "no hinges, cut bars or freed supports would make it determinate"


def _resolve(work: Work) -> tuple[Statics, list[Redundant]]:
    choice = _choice(work)
    assert choice is not None
    return Flexibility(work, choice).resolve(), list(choice.working)


CONSISTENT_DEFORMATION = Resolver(_objection, _resolve)
