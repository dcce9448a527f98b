"""Supports that bear only if a gap closes. The working supposes one outcome, and then tests it."""

from __future__ import annotations

from stepsolve.algebra import Exact
from stepsolve.errors import InternalError
from stepsolve.model.structure import Restraint
from stepsolve.model.units import DEFLECTION
from stepsolve.steps.terms import Amount, Glyph, Known, Term
from stepsolve.working.work import Work


def show_closing(work: Work, restraint: Restraint, free: Exact, room: Exact) -> None:
    """With no other redundant, the released structure's own movement settles it."""
    moved, gap = (Amount(size * free.likely_sign(), DEFLECTION) for size in (free, room))
    work.say("Unpropped, {} would move {}. It has only {} of room, so the gap closes.", restraint.joint, moved, gap)


def prove_closed(work: Work, restraint: Restraint, reaction: Known) -> None:
    _require(work, restraint, reaction.value)
    work.say("The support at {} pushes, as it must if it bears.", restraint.joint)


def prove_open(work: Work, restraint: Restraint, reaction: Known, movement: Term, room: Exact) -> None:
    work.say("The movement at {} is then", restraint.joint)
    moved = work.compute(work.name(Glyph("Delta", restraint.joint), DEFLECTION, reaction.name.sense), movement)
    _require(work, restraint, moved.value - room)
    gap = Amount(room * room.likely_sign(), DEFLECTION)
    work.say("It has {} of room, so {} does not reach its support, which indeed carries nothing.", gap, restraint.joint)


def _require(work: Work, restraint: Restraint, away: Exact) -> None:
    """In symbols, the comparison refuses a problem whose assumptions leave the matter open."""
    if away * work.structure.support_at[restraint.joint].normal.dot(restraint.direction) < 0:
        raise InternalError(f"the gap at {restraint.joint} was misjudged")
