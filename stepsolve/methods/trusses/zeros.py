"""Zero-force bars, and the reason for each."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from stepsolve.algebra import ZERO
from stepsolve.methods.trusses.truss import Truss
from stepsolve.model.structure import Structure
from stepsolve.steps.prose import Text, listed, say, text
from stepsolve.working.joints.moves import Idle


def reasons(structure: Structure, moves: Sequence[Idle]) -> list[tuple[Text, list[Idle]]]:
    """A sentence for each run of joints that the same rule settles."""
    found = []
    for _, alike in groupby(moves, key=lambda move: (_rule(structure, move), bool(move.needs))):
        run = list(alike)
        gone = [bar.name for bar in structure.bars if any(bar in move.needs for move in run)]
        opening = say("{} can now be left out. ", listed(gone)) if gone else ()
        joints = listed([move.joint for move in run])
        found.append((say("{}At {}, {}.", opening, joints, _rule(structure, run[0])), run))
    return found


def _rule(structure: Structure, move: Idle) -> Text:
    """The two rules of the plane are given in general words, which a run of joints can share."""
    live = [bar for bar in structure.meeting[move.joint] if bar not in move.needs]
    if move.rule == "free":
        if len(live) == 1:
            return text("one bar acts alone and there is no load, so it cannot carry a force")
        if len(live) == 2:
            return text("two bars meet at an angle and no load acts, so neither can carry a force")
        return text("three bars meet that are not in one plane and no load acts, so none can carry a force")
    if move.rule == "line" and len(live) == 3 and not structure.is_space:
        return text("two bars are in line and no load acts, so nothing could balance a force in the third")
    idle = [bar.name for bar in live if bar in move.finds]
    others = [*(bar.name for bar in live if bar not in move.finds), *move.outside]
    if len(idle) > 1:
        return say(
            "each of {} pulls out of the plane of all the other forces, with nothing to balance it", listed(idle)
        )
    if len(others) == 1:
        return say("only {} could balance a force in {}, and it does not act along that bar", others[0], idle[0])
    lying = "lie in one plane" if structure.is_space else "act along one line"
    return say("{} {}, so nothing could balance a force in {}", listed(others), lying, idle[0])


def write_idle(truss: Truss, moves: Sequence[Idle]) -> None:
    work = truss.work
    fresh = [move for move in moves if any(bar not in truss for bar in move.finds)]
    if fresh and not truss.is_brief:
        truss.begin("Zero-force bars")
    for sentence, run in reasons(truss.structure, fresh):
        work.say(sentence)
        for bar in (bar for move in run for bar in move.finds if bar not in truss):
            truss[bar] = work.compute(truss.name(bar), ZERO)
