"""The determinate structure on which a unit load may stand."""

from __future__ import annotations

from dataclasses import dataclass, replace

from stepsolve.errors import InternalError, ProblemError
from stepsolve.mechanics.deflection import Deflection
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.loading import Loading, is_flat
from stepsolve.methods.displacements.targets import Target, noun_of
from stepsolve.methods.displacements.virtual.systems import System
from stepsolve.methods.wording import force_glyph
from stepsolve.methods.work import Work
from stepsolve.model.structure import Member, Restraint, Structure
from stepsolve.steps.prose import Text, Wording, listed, say


@dataclass(frozen=True)
class Primary:
    """A determinate structure, and the reactions and bars that were taken away to make it so."""

    structure: Structure
    released: tuple[Restraint | Member, ...]

    def note(self, work: Work) -> Text:
        """Why statics alone is enough on an indeterminate structure."""
        if not work.equilibrium.redundancy:
            return ()
        hinges = [j for j in work.structure.joints if self.structure.ends[j] != work.structure.ends[j]]
        kept = self.structure
        gone: list[Wording] = [
            force_glyph(work.notation, r.joint, r.axis) for r in work.structure.restraints if r not in kept.restraints
        ]
        gone += [bar.name for bar in work.structure.bars if bar not in kept.bars]
        ways = [say("without {}", listed(gone, "or"))] if gone else []
        ways += [say("with {} at {}", "hinges" if len(hinges) > 1 else "a hinge", listed(hinges))] if hinges else []
        return say(
            "With its redundants known, the {} moves just as the determinate one {} does, so statics on that is "
            "enough.",
            *(work.structure.noun, listed(ways) or "that was released"),
        )


def real_system(work: Work) -> System:
    return work.once("real system", lambda: System(work.statics))


def primary_of(work: Work, flat: bool, start: Structure | None = None) -> Primary:
    """Made from `start`. Unset, that is whatever release keeps a unit load's effects shortest."""
    structure = start or work.statics.released
    return work.once(("primary", flat, structure), lambda: _release(work, flat, structure))


def primary_for(work: Work, targets: list[Target], start: Structure | None = None) -> Primary:
    return primary_of(
        work, is_flat(work.statics.structure, [*work.loads, *(target.load() for target in targets)]), start
    )


def _release(work: Work, flat: bool, structure: Structure) -> Primary:
    statics = work.statics
    keys = {unknown: key for key, unknown in (*statics.assembly.reactions.items(), *statics.assembly.links.items())}
    # The redundants were the first forces to be known.
    known = [key for unknown in statics.found if isinstance(key := keys.get(unknown), Restraint | Member)]
    equilibrium, released = Equilibrium(structure, flat), []
    for key in dict.fromkeys([*known, *reversed(structure.restraints), *structure.bars]):
        if not equilibrium.redundancy:
            break
        trial = Equilibrium(_without(equilibrium.structure, key), flat)
        if trial.redundancy < equilibrium.redundancy:
            equilibrium = trial
            released.append(key)
    if equilibrium.redundancy:
        raise InternalError("no determinate structure was left for a unit load")
    return Primary(equilibrium.structure, tuple(released))


def _without(structure: Structure, key: Restraint | Member) -> Structure:
    if isinstance(key, Member):
        return replace(structure, bars=tuple(bar for bar in structure.bars if bar is not key))
    supports = []
    for support in structure.supports:
        if key not in support.restraints:
            supports.append(support)
        elif kept := tuple(r for r in support.restraints if r != key):
            forces = [r.direction for r in kept if r.axis != "m"]
            if len(forces) == 1:
                kind, normal = "roller" if len(kept) == 1 else "guide", forces[0]
            else:
                kind, normal = "pin" if len(forces) == len(kept) and not structure.is_space else "links", support.normal
            supports.append(replace(support, kind=kind, restraints=kept, normal=normal))
    return replace(structure, supports=tuple(supports))


def deflection_of(work: Work) -> Deflection:
    def make() -> Deflection:
        flat = work.statics.assembly.flat
        return Deflection(Equilibrium(primary_of(work, flat).structure, flat), real_system(work).response, work.loads)

    return work.once("deflection", make)


def require_definite(work: Work, target: Target) -> None:
    """Refuse a displacement that a mechanism leaves open."""
    loads = [target.load()]
    flat = is_flat(work.structure, loads)
    equilibrium = work.equilibrium if flat == work.equilibrium.flat else Equilibrium(work.structure, flat)
    if not equilibrium.holds(Loading(loads)):
        noun, what = work.structure.noun, noun_of(work.structure, target.axis)
        raise ProblemError(f"the {noun} is free to move, so the {what} asked for has no definite value. Add a support")
