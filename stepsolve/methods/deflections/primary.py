"""The determinate structure on which a unit load may stand."""

from __future__ import annotations

from dataclasses import dataclass, replace

from stepsolve.errors import InternalError, ProblemError
from stepsolve.mechanics.deflection import Deflection
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.loading import Loading, is_flat
from stepsolve.methods.deflections.direct import bears
from stepsolve.methods.deflections.targets import Target, noun_of
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.model.structure import Member, Restraint, Structure
from stepsolve.steps.prose import Text, Wording, listed, say
from stepsolve.working.phrases import force_glyph
from stepsolve.working.work import Work, recorded


@dataclass(frozen=True)
class Primary:
    """A determinate structure, and the reactions and bars that were taken away to make it so."""

    structure: Structure
    released: tuple[Restraint | Member, ...]

    def note(self, work: Work) -> Text:
        """Why statics alone is enough on an indeterminate structure."""
        if not work.equilibrium.redundancy:
            return ()
        kept, real = self.structure, work.structure
        if real.is_beam and len(kept.supports) < len(real.supports) and kept.hinges == real.hinges:
            noun = "simply supported" if all(r.axis != "m" for r in kept.restraints) else "supported"
            how = say("{} at {} only", noun, listed([support.joint for support in kept.supports]))
        else:
            how = self._changes(work)
        return say(
            "The real forces are known, so any determinate {} cut from this one will serve: take it {}.", real.noun, how
        )

    def _changes(self, work: Work) -> Text:
        kept, real = self.structure, work.structure
        cuts = [hinge.joint for hinge in kept.hinges if hinge.is_cut]
        hinges = [joint for joint in kept.joints if kept.ends[joint] != real.ends[joint] and joint not in cuts]
        lost = [
            r for r in real.restraints if r not in kept.restraints and not (r.axis == "x" and work.equilibrium.flat)
        ]
        gone: list[Wording] = [force_glyph(work.notation, r.joint, r.axis) for r in lost if r.joint in kept.joints]
        gone += [bar.name for bar in real.bars if bar not in kept.bars]
        ways = [say("without {}", listed(gone, "or"))] if gone else []
        ways += [say("with {} at {}", "hinges" if len(hinges) > 1 else "a hinge", listed(hinges))] if hinges else []
        return listed([*ways, *([say("cut open at {}", listed(cuts))] if cuts else [])])


@recorded
def real_system(work: Work) -> System:
    return System(work.statics, is_final=bool(work.equilibrium.redundancy))


def primary_for(work: Work, target: Target, start: Structure | None = None) -> Primary:
    """Made from `start`, and chosen so that a unit load at the target strains as little as may be."""
    flat = is_flat(work.structure, [*work.loads, target.load()])
    if not work.structure.is_beam:
        return _primary(work, flat, start or work.statics.released, ())
    # A beam keeps the supports on either side of the point. Its clamps go first.
    structure, x = start or work.structure, float(target.x) + 1e-9 * target.side
    places = {support.joint: float(structure.joints[support.joint].x) for support in structure.supports}

    def rank(restraint: Restraint) -> tuple[bool, int, float]:
        at = places[restraint.joint]
        between = sum(min(at, x) < other < max(at, x) for other in places.values())
        return restraint.axis == "m", between, abs(at - x)

    order = sorted(structure.restraints, key=rank, reverse=True) if work.equilibrium.redundancy else []
    return _primary(work, flat, structure, tuple(order))


@recorded
def _primary(work: Work, flat: bool, structure: Structure, first: tuple[Restraint, ...]) -> Primary:
    made = _release(work, flat, structure, first)
    return _the_one(work, structure, frozenset(made.released), made=made)


@recorded
def _the_one(work: Work, structure: Structure, released: frozenset[Restraint | Member], *, made: Primary) -> Primary:
    """One object for each determinate structure, however it is reached."""
    return made


def _release(work: Work, flat: bool, structure: Structure, first: tuple[Restraint, ...]) -> Primary:
    statics = work.statics
    keys = {unknown: key for key, unknown in (*statics.assembly.reactions.items(), *statics.assembly.links.items())}
    # The redundants were the first forces to be known.
    known = [key for unknown in statics.found if isinstance(key := keys.get(unknown), Restraint | Member)]
    opened = [restraint for restraint in structure.restraints if not bears(work, restraint)]
    equilibrium = Equilibrium(structure, flat)
    released = equilibrium.releasable([*opened, *first, *known, *reversed(structure.restraints), *structure.bars])
    if len(released) < equilibrium.redundancy:
        raise InternalError("no determinate structure was left for a unit load")
    supports = tuple(kept for support in structure.supports if (kept := support.without(released)).restraints)
    bars = tuple(bar for bar in structure.bars if bar not in released)
    return Primary(replace(structure, supports=supports, bars=bars), tuple(released))


def whole_primary(work: Work) -> Primary:
    """One that can take a unit load in any direction."""
    return _primary(work, False, work.statics.released, ())


@recorded
def deflection_of(work: Work) -> Deflection:
    flat = work.statics.assembly.flat
    return Deflection(
        Equilibrium(_primary(work, flat, work.statics.structure, ()).structure, flat),
        real_system(work).response,
        work.loads,
    )


def require_definite(work: Work, target: Target) -> None:
    """Refuse a displacement that a mechanism leaves open."""
    loads = [target.load()]
    flat = is_flat(work.structure, loads)
    equilibrium = work.equilibrium if flat == work.equilibrium.flat else Equilibrium(work.structure, flat)
    if not equilibrium.holds(Loading(loads)):
        noun, what = work.structure.noun, noun_of(work.structure, target.axis)
        raise ProblemError(f"the {noun} is free to move, so the {what} asked for has no definite value. Add a support")
