"""Fixed loads on a deck, passed to the joints by the lever rule."""

from __future__ import annotations

from stepsolve.algebra import ZERO
from stepsolve.mechanics.loading import stringer_shares, through_floor_beams
from stepsolve.model.units import FORCE
from stepsolve.steps.prose import Wording
from stepsolve.steps.terms import Amount
from stepsolve.working.work import Work


def pass_to_joints(work: Work) -> None:
    deck = work.problem.deck
    if deck is None or not deck.loads:
        return
    work.loads = (*work.loads, *through_floor_beams(deck, work.structure))
    shares = stringer_shares(deck)
    if not shares:
        return
    work.begin(
        "Loads at the floor beams",
        "The deck spans simply between floor beams, so each panel passes its load to its two ends by the lever rule.",
    )
    rows: list[list[Wording]] = [
        [stringer.name, *(Amount(-share, FORCE) for share in (near.y + far.y, near.y, far.y))]
        for stringer, (near, far) in shares.items()
    ]
    work.table(["Panel", "Downward load", "To its left end", "To its right end"], rows)
    if any(near.x != ZERO for near, _ in shares.values()):
        work.say("A horizontal load on a panel is shared equally by its ends.")
