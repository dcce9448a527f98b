"""Consistent deformation: release the redundants, find the gaps that open, and close them again."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from stepsolve.algebra import ZERO, integral, total
from stepsolve.errors import ProblemError
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.methods.indeterminate.flexibility import gaps, wording
from stepsolve.methods.indeterminate.flexibility.choice import Choice, Chooser
from stepsolve.methods.indeterminate.flexibility.coefficients import Coefficients
from stepsolve.methods.indeterminate.flexibility.halves import Half, half_of
from stepsolve.methods.indeterminate.flexibility.mirrored import Mirrored
from stepsolve.methods.indeterminate.flexibility.quoted import Quoted
from stepsolve.methods.indeterminate.flexibility.superposed import Superposed, summed_bar_forces
from stepsolve.methods.indeterminate.linear import Linear, solve_all
from stepsolve.methods.indeterminate.movements import Imposed, open_gaps
from stepsolve.methods.indeterminate.resolver import Resolver
from stepsolve.methods.indeterminate.thrust import Strut, find_thrusts
from stepsolve.model.curves import T
from stepsolve.model.redundants import EndForce, Redundant, Redundants
from stepsolve.model.structure import Restraint
from stepsolve.model.units import DEFLECTION, LENGTH
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import joined, listed
from stepsolve.steps.terms import Amount, Glyph, Known, Name, Num, Ratio, Sum, Term, row, signed_sum
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.features import Feature, features_of
from stepsolve.working.phrases import force_glyph
from stepsolve.working.releases import name_of
from stepsolve.working.sketches.problem import loaded_elements
from stepsolve.working.symmetry import symmetry_remark
from stepsolve.working.work import Work, recorded

_MOST_SPELT_OUT = 4


class Flexibility:
    def __init__(self, work: Work, choice: Choice, rename: Callable[[Glyph], Glyph] | None = None) -> None:
        """A half structure comes with a way to `rename` the forces on its cut faces."""
        self._work, self._choice, self._released, self._is_half = work, choice, choice.released, rename is not None
        self._rename = rename or (lambda glyph: glyph)
        self._names = {redundant: self._name(redundant) for redundant in choice.working}
        self._imposed = Imposed(work.structure, work.loads)
        self._has_thrusts = bool(choice.thrusts) and not work.equilibrium.flat

    def _name(self, redundant: Redundant) -> Name:
        name = name_of(self._work, redundant)
        return replace(name, glyph=self._rename(cast(Glyph, name.glyph))) if isinstance(redundant, Restraint) else name

    def resolve(self) -> Statics:
        work = self._work
        self._introduce()
        found = self._redundants() if self._names else {}
        if self._has_thrusts:
            found |= self._thrusts(found)
        return Superposed(work, self._released, found, self._rename)

    def _movements(self) -> tuple[Coefficients, Coefficients | Quoted]:
        """As virtual work gives them, and as the page does."""
        work, is_tabled = self._work, Quoted.suits(self._work, self._released, self._names)
        with work.folded(is_tabled):
            moves = Coefficients(work, self._released, self._names)
        return moves, Quoted(work, self._released, self._names, moves) if is_tabled else moves

    def closing_equation(self, found: Mapping[Redundant, Known]) -> tuple[Term, Term]:
        """The sides of the condition of compatibility, for a lone redundant that is known already."""
        work, (redundant,) = self._work, found
        if work.is_new(wording.releasing):
            work.say("For compatibility, {}.", wording.releasing(work.structure, [redundant]))
        shown = self._movements()[1]
        allowed = self._allowed(redundant, found)
        moved = [redundant] * bool(allowed.terms)
        work.begin(
            "Compatibility",
            "In the real {}, {}.",
            work.structure.noun,
            wording.conditions(work.structure, [redundant], moved),
        )
        name = self._names[redundant]
        work.formula(
            shown.glyph(redundant) + shown.glyph(redundant, redundant) * name,
            self._allowed(redundant, {redundant: name}),
        )
        return self._opening(shown, redundant, {redundant: found[redundant]}), allowed

    def _redundants(self) -> dict[Redundant, Known]:
        work, (moves, shown) = self._work, self._movements()
        found, is_tabled = self._compatibility(shown), shown is not moves
        found |= summed_bar_forces(work, moves.sheet, found)
        return found if is_tabled or self._has_thrusts else found | self._unchanged(moves.sheet.real, moves.sheet.units)

    def _unchanged(self, real: System, units: Sequence[System]) -> dict[Redundant, Known]:
        """The reactions that were found under the loads and that no redundant alters."""
        work, statics, found = self._work, real.statics, dict[Redundant, Known]()
        for restraint, unknown in statics.assembly.reactions.items():
            if unknown in statics.found and not any(unit.response.restraint(restraint) for unit in units):
                found[restraint] = statics.found[unknown].passed_to(self._name(restraint))
        work.quote("No redundant changes the reaction" + "s" * (len(found) > 1) + " found above: {}.", *found.values())
        return found

    def _introduce(self) -> None:
        work, names = self._work, list(self._names.values())
        thrusts = self._choice.thrusts if self._has_thrusts else []
        if not self._is_half:
            work.begin("Redundant" + "s" * (len(names) + len(thrusts) > 1), wording.degree_sentence(work))
        if thrusts:
            work.say("A thrust that runs straight between supports bends nothing, so it is left until last.")
        if names:
            acts = wording.releasing(work.structure, [*self._names, *thrusts])
            work.say("Take {} as the redundant{}: {}.", listed(names), "s" * (len(names) > 1), acts)
            work.say("That leaves {}, which statics can solve.", wording.shape_of(self._released.structure))

    @staticmethod
    def _opening(moves: Coefficients | Quoted, redundant: Redundant, forces: Mapping[Redundant, Name | Known]) -> Sum:
        """Δ + Σ δX."""
        terms = list(signed_sum([moves.gaps[redundant]]).terms)
        for other, force in forces.items():
            if (known := moves.flexibilities.get((redundant, other))) and known.value:
                terms.append((known.value.likely_sign(), known.magnitude * force))
        return Sum(tuple(terms))

    def _allowed(self, redundant: Redundant, forces: Mapping[Redundant, Name | Known]) -> Sum:
        """The movement that the supports at a release really have."""
        outside, stiffness = self._released.outside, self._work.structure.springs
        terms = list(signed_sum(share * self._imposed.moved[r] for r, share in outside(redundant).items()).terms)
        for restraint, share in outside(redundant).items():
            for other, name in forces.items() if restraint in stiffness else ():
                if both := share * outside(other).get(restraint, ZERO):
                    terms.append((-1, Ratio(name if both == 1 else Num(both) * name, Num(stiffness[restraint]))))
        return Sum(tuple(terms))

    def _compatibility(self, moves: Coefficients | Quoted) -> dict[Redundant, Known]:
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

    def _solve(self, moves: Coefficients | Quoted, active: Mapping[Redundant, Name]) -> dict[Redundant, Known]:
        work, allowed = self._work, {redundant: self._allowed(redundant, active) for redundant in active}
        is_few = len(active) <= _MOST_SPELT_OUT
        conditions = wording.conditions(work.structure, list(active), [own for own in active if allowed[own].terms])
        work.say("In the real {}, {}.", work.structure.noun, conditions if is_few else "every release must close")
        for own, size in self._imposed.moved.items():
            if (
                size
                and own.axis != "m"
                and not size.symbols
                and any(self._released.outside(r).get(own) for r in active)
            ):
                small, plain = (Amount(abs(size), measure) for measure in (DEFLECTION, LENGTH))
                work.say("The movement at {} is {}.", own.joint, row(small, "=", plain))
        for noun in dict.fromkeys(
            "moment" if r.axis == "m" else "force" for r in work.structure.springs if r in active
        ):
            work.say("A spring gives way by its {} over its stiffness.", noun)
        for redundant in list(active)[: 1 if len(active) > 2 else 2] if is_few else ():
            parts = (moves.glyph(redundant, other) * name for other, name in active.items())
            work.formula(signed_sum([moves.glyph(redundant), *parts]), allowed[redundant])
        work.say("The others are like it. With the numbers," if is_few and len(active) > 2 else "")
        equations = [(None, self._opening(moves, own, active), allowed[own]) for own in active]
        solved = solve_all(work, equations, list(active.values()), "compatibility")
        return {redundant: solved[name] for redundant, name in active.items()}

    def _thrusts(self, found: Mapping[Redundant, Known]) -> dict[Redundant, Known]:
        work, released = self._work, self._released
        names = {restraint: self._name(restraint) for restraint in self._choice.thrusts}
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


def objection(work: Work) -> str | None:
    is_rigid = not {Feature.RIGID_MEMBER, Feature.RIGID_BAR}.isdisjoint(features_of(work))
    if is_rigid and Chooser(work.structure, work.equilibrium.flat).locks_rigid_parts:
        return "its rigid parts are held more than statics needs, so their forces are open. Give one an `EI` or `EA`"
    return None if _choice(work) else "no hinges, cut bars or freed supports would make it determinate. Add more joints"


def resolve_by(method: type[Flexibility], work: Work) -> tuple[Statics, list[Redundant]]:
    """On a half or a quarter of the structure, if that has fewer redundants."""
    choice = _choice(work)
    assert choice is not None
    half = None if work.problem.part(Redundants) or len(choice.working) < 2 else half_of(work)
    part = work.fork(half.loads, half.structure) if half else work
    own = Chooser(part.structure, work.equilibrium.flat).choose() if half and _suits(part, half, choice) else None
    if half is None or own is None or len(own.working) >= len(choice.working):
        return method(work, choice).resolve(), list(choice.working)
    work.begin("Symmetry", joined((wording.degree_sentence(work), symmetry_remark(work))))
    work.say(wording.faces(half))
    work.draw(lambda: Figure.of(loaded_elements(part.structure, part.loads), size=0.6))
    marked = {
        force_glyph(work.notation, joint, axis)
        for joint in half.faces
        if joint in work.structure.joints
        for axis in "xym"
    }
    statics = method(part, own, lambda glyph: replace(glyph, sup="*") if glyph in marked else glyph).resolve()
    return Mirrored(work, half, statics, own.working, choice.released), []


def _suits(part: Work, half: Half, choice: Choice) -> bool:
    """A side load that has been shared would leave the wrong thrust at a cut."""
    is_cut = any(isinstance(own, EndForce) for own in choice.working)
    is_plain = not (is_cut and any(mirror.is_shared for mirror in half.mirrors))
    return is_plain and part.equilibrium.is_stable and (part.equilibrium.flat or not choice.thrusts)


CONSISTENT_DEFORMATION = Resolver(objection, partial(resolve_by, Flexibility))
