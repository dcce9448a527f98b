"""Zero-force bars, and the reason for each."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from stepsolve.algebra import ZERO
from stepsolve.methods.trusses.planning.moves import Idle
from stepsolve.methods.trusses.truss import Truss
from stepsolve.model.structure import Structure
from stepsolve.steps.prose import Text, listed, say

_IN_PLANE = {
    "free": "two bars meet at an angle and no load acts, so neither can carry a force",
    "line": "two bars are in line and no load acts, so nothing could balance a force in the third",
    "roller": "all the other forces act along the line of the reaction, so nothing could balance a force across it",
    "load": "all the other forces act along the line of the load, so nothing could balance a force across it",
}
_IN_SPACE = {
    "line": "no load acts, and the other bars lie in one plane, so nothing could balance a force out of it",
    "roller": "the support’s forces and all the rest lie in one plane, so nothing could balance a force out of it",
    "load": "the load and the other bars lie in one plane, so nothing could balance a force out of it",
}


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


def _rule(structure: Structure, move: Idle) -> str:
    if move.rule == "free" and len(structure.meeting[move.joint]) - len(move.needs) == 1:
        return "one bar acts alone and there is no load, so it cannot carry a force"
    if structure.is_space and move.rule == "free":
        return "no load acts, and the bars are too few to balance one another"
    if structure.is_space and len(move.finds) > 1:
        return "each of several bars pulls in a direction in which nothing else there could balance it"
    return (_IN_SPACE if structure.is_space else _IN_PLANE)[move.rule]


def write_idle(truss: Truss, moves: Sequence[Idle]) -> None:
    work = truss.work
    fresh = [move for move in moves if any(bar not in truss for bar in move.finds)]
    if fresh and not truss.is_brief:
        truss.begin("Zero-force bars")
    for sentence, run in reasons(truss.structure, fresh):
        work.say(sentence)
        for bar in (bar for move in run for bar in move.finds if bar not in truss):
            truss[bar] = work.compute(truss.name(bar), ZERO)
