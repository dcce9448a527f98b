"""What a half-built structure still needs, and how it moves if it is a mechanism."""

from __future__ import annotations

from dataclasses import dataclass, field

from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.loading import Loading
from stepsolve.methods.statics.determinacy.causes import cause
from stepsolve.methods.statics.determinacy.motion import Motion, motion_of
from stepsolve.steps.prose import counted
from stepsolve.typeset.linear import unicode_text
from stepsolve.typeset.setter import Setter
from stepsolve.workbench.placing import Sheet, outline


@dataclass
class Advice:
    words: str = ""
    is_ready: bool = True
    """Whether it is worth solving yet."""
    motion: list[list[tuple[complex, complex]]] = field(default_factory=list)
    """Along each member, points and how they move. The greatest movement is 1."""


def advice_for(sheet: Sheet, setter: Setter) -> Advice:
    state, structure, problem = sheet.state, sheet.structure, sheet.state.problem
    if state.is_blank:
        return Advice("Nothing is drawn yet. Choose Member or Bar, and click where each end goes.", False)
    if loose := [joint for joint in sheet.points if joint not in structure.joints]:
        return Advice(f"Nothing reaches {', '.join(loose)} yet. Join each joint with a member or a bar.", False)
    if problem is None or state.error or not structure.joints or sheet.document.at("cable"):
        return Advice(is_ready=not state.error)
    # With masses, say, a free body is a whole problem. Only its own topic can tell.
    if (
        (problem.parts and not structure.supports)
        or (structure.is_space and structure.members)
        or sheet.document.at("suspension")
    ):
        return Advice()
    only_counts = all(request.kind in ("degree", "stable") for request in problem.requests)
    is_counted = only_counts and not any(request.is_default for request in problem.requests)
    has_loads = bool(problem.loads or (problem.deck and problem.deck.loads))
    is_loaded = has_loads or bool(problem.parts) or any(request.operator == "influence" for request in problem.requests)
    if not structure.supports:
        return Advice(f"The {structure.noun} needs supports. Choose one, and click a joint.", is_counted)
    equilibrium = Equilibrium(structure)
    if not equilibrium.is_stable:
        motion, short = motion_of(equilibrium), counted(len(equilibrium.numeric.spare), "more restraint")
        holds = bool(problem.loads) and equilibrium.holds(Loading(problem.loads))
        need = "These loads do not move it." if holds else f"It needs {short}: add a support, a member or a bar."
        need, holds = ("", True) if problem.parts else (need, holds)
        words = f"This is a mechanism. {unicode_text(cause(motion), setter)} {need}"
        return Advice(words, holds or only_counts, [] if structure.is_space else _moves(motion))
    degree = equilibrium.redundancy
    words = f"Stable, and {f'indeterminate to degree {degree}' if degree else 'statically determinate'}."
    wants_loads = any(own.is_default or own.kind in ("reactions", "forces", "diagrams") for own in problem.requests)
    return Advice(words + " Now add a load." * (wants_loads and not is_loaded))


def _moves(motion: Motion) -> list[list[tuple[complex, complex]]]:
    moves = []
    for member in (*motion.structure.members, *motion.structure.bars):
        points, first = outline(member), motion.end_shift(member, member.start)
        moves.append([(point, first + (point - points[0]) * 1j * motion.turn(member)) for point in points])
    most = max(abs(shift) for member in moves for _, shift in member) or 1.0
    return [[(point, shift / most) for point, shift in member] for member in moves]
