"""The storeys of a frame, each of which sways on its own columns."""

from __future__ import annotations

from dataclasses import dataclass

from stepsolve.algebra import ONE, ZERO, Exact, LinearSystem
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms
from stepsolve.methods.indeterminate.spans.skeleton import Span
from stepsolve.steps.terms import Name


@dataclass(frozen=True, eq=False)
class Storey:
    columns: list[Span]
    carried: list[Name]
    """The sways of the floors that move when this storey alone leans."""


def storeys_of(freedoms: Freedoms) -> list[Storey] | None:
    """From the top down. None if the sways are not those of level floors on upright columns."""
    joints, groups = freedoms.skeleton.structure.joints, dict[frozenset[tuple[Name, Exact]], list[Span]]()
    for span in freedoms.skeleton.spans:
        if shares := (freedoms.chord_turn(span) * -span.length).shares:
            if span.along.x:
                return None
            groups.setdefault(frozenset(shares.items()), []).append(span)
    if len(groups) != len(freedoms.sways):
        return None
    system, storeys = LinearSystem([dict(drift) for drift in groups]), list[Storey]()
    for drift, columns in groups.items():
        sizes = system.solve([ONE if own == drift else ZERO for own in groups])
        if any(size not in (0, 1) for size in sizes.values()):
            return None
        columns.sort(key=lambda span: float(joints[span.ends[0].joint].x))
        storeys.append(Storey(columns, [sway for sway in freedoms.sways if sizes.get(sway)]))
    return sorted(storeys, key=lambda storey: -float(joints[storey.columns[0].ends[1].joint].y))
