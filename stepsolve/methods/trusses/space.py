"""Joints in space, by direction cosines, and the six equations of the whole truss."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.methods.trusses.figures import part_figure
from stepsolve.methods.trusses.resolver import Resolver
from stepsolve.methods.trusses.truss import Truss
from stepsolve.model.structure import Member
from stepsolve.model.units import LENGTH
from stepsolve.steps.prose import Wording, say
from stepsolve.steps.terms import Glyph, Num, row
from stepsolve.working.bodies.actions import Action, Signed
from stepsolve.working.bodies.bearings import scaled
from stepsolve.working.joints.moves import Balance, Joint, Move, Together
from stepsolve.working.tables import column_head


def bars_met(truss: Truss, moves: Sequence[Move]) -> list[Member]:
    """The bars in the equations of these moves' joints."""
    keys = {key for move in moves if isinstance(move, Joint | Together) for key in (*move.finds, *move.needs)}
    return [bar for bar in truss.structure.bars if bar in keys and (bar not in truss or truss[bar].value)]


def projections(truss: Truss, bars: Sequence[Member]) -> tuple[list[Wording], list[list[Wording]]]:
    """The head and rows of a table of projections and lengths."""
    axes, lengths = truss.layout.axes, [bar.length for bar in bars]
    names = [*(row(Glyph("Delta"), Glyph(axis)) for axis in axes), Glyph("L")]
    header: list[Wording] = ["Bar", *(column_head(truss.work, name, LENGTH, lengths) for name in names)]
    return header, [[bar.name, *(bar.chord.along(axis) for axis in axes), bar.length] for bar in bars]


class SpaceJoints(Resolver):
    def open(self, moves: Sequence[Move]) -> None:
        if not (bars := [bar for bar in bars_met(self.truss, moves) if self.work.is_new(SpaceJoints, bar)]):
            return
        self.truss.begin(
            "Direction cosines",
            "Each projection runs from a bar’s first joint to its second, and each cosine is a projection over the "
            "length. A tension pulls the first joint with these cosines, and the second with their signs changed.",
        )
        header, rows = projections(self.truss, bars)
        cosines = [[self.truss.direction(bar, bar.start).along(axis) for axis in "xyz"] for bar in bars]
        self.work.table(
            [*header, *(Glyph("c", axis) for axis in "xyz")], [[*a, *b] for a, b in zip(rows, cosines, strict=True)]
        )

    def part(self, action: Action, axis: str) -> list[Signed]:
        return space_part(action, axis)


def space_part(action: Action, axis: str) -> list[Signed]:
    assert action.direction is not None
    share = action.direction.along(axis)
    sign = share.likely_sign()
    return [(sign, action.size if share == sign else scaled(action.size, Num(share * sign)))] if share else []


def whole_truss(truss: Truss) -> None:
    """Find up to six reactions, about axes through the supports that leave one unknown at a time if any do."""
    side, supports = frozenset(truss.structure.joints), truss.structure.supports
    ranked = sorted(supports, key=lambda support: -len(support.restraints))
    truss.begin(
        "Support reactions",
        say(
            "The whole truss gives six equations. {} is the moment, by the right-hand rule, "
            "about a line through {} parallel to {}.",
            *(Glyph("M", f"{ranked[0].joint},x"), ranked[0].joint, Glyph("x")),
        ),
    )
    if not truss.is_brief:
        truss.work.draw(lambda: part_figure(truss, side))
    moments = [Balance(side, axis, support.joint) for support in ranked for axis in "xyz"]
    SpaceJoints(truss).solve([*(Balance(side, axis) for axis in "xyz"), *moments], truss.open_reactions)
