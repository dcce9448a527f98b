"""Tension coefficients: each bar's force over its length, so that the equations hold only coordinates."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from stepsolve.methods.trusses.resolver import Resolver
from stepsolve.methods.trusses.space import SpaceJoints, bars_met, projections, space_part
from stepsolve.methods.trusses.summary import force_cell
from stepsolve.methods.trusses.truss import Truss
from stepsolve.model.structure import Member
from stepsolve.model.units import LENGTH
from stepsolve.steps.prose import Text, Wording, listed, say
from stepsolve.steps.terms import Glyph, Group, Known, Name, Num, Product, Sum, Term, row
from stepsolve.working.bodies.actions import Action, Signed
from stepsolve.working.joints.moves import Balance, Key, Move
from stepsolve.working.tables import column_head

_MOST_IN_A_ROW = 8


class Coefficients(Resolver):
    def __init__(self, truss: Truss) -> None:
        super().__init__(truss)
        self._names: dict[Member, Name] = {}
        self._found: dict[Member, Known] = {}

    def open(self, moves: Sequence[Move]) -> None:
        truss, axes = self.truss, self.layout.axes
        t, force, length = Glyph("t"), Glyph("F"), Glyph("L")
        truss.begin(
            "Tension coefficients",
            say(
                "A bar’s tension coefficient is {}. A bar from joint {} to joint {} then pulls on {} with an {} "
                "component {}. With {} for the loads and reactions, each joint obeys this, and the like in {}:",
                *(row(t, "=", force, "/", length), Glyph("i"), Glyph("j"), Glyph("i"), Glyph("x")),
                *(t * (Glyph("x", "j") - Glyph("x", "i")), Glyph("X")),
                say("{} and {}", Glyph("y"), Glyph("z")) if len(axes) > 2 else Glyph("y"),
            ),
        )
        self.work.formula(row("Σ", " ", t * (Glyph("x", "j") - Glyph("x", "i")) + Glyph("X")), 0)
        bars = bars_met(truss, moves)
        self._coordinates({joint for bar in bars for joint in (bar.start, bar.end)})
        self.work.table(*projections(truss, bars))

    def _coordinates(self, joints: Collection[str]) -> None:
        points = {joint: point for joint, point in self.truss.structure.joints.items() if joint in joints}
        columns = {axis: [point.along(axis) for point in points.values()] for axis in self.layout.axes}
        lines: list[list[Wording]] = [["Joint", *points]]
        lines += [[column_head(self.work, Glyph(axis), LENGTH, values), *values] for axis, values in columns.items()]
        is_wide = len(points) > _MOST_IN_A_ROW or self.work.style.is_symbolic
        header, *rows = [list(line) for line in zip(*lines, strict=True)] if is_wide else lines
        self.work.table(header, rows)

    def is_known(self, key: Key) -> bool:
        return key in self._found or key in self.truss

    def name(self, key: Key) -> Name:
        if not isinstance(key, Member):
            return super().name(key)
        if key not in self._names:
            self._names[key] = self.work.name(Glyph("t", key.name), self.truss.statics.force / LENGTH)
        return self._names[key]

    def unknowns(self, keys: Sequence[Key]) -> Text:
        return listed(list(map(self.name, keys)))

    def record(self, key: Key, known: Known) -> None:
        if isinstance(key, Member):
            self._found[key] = known
        else:
            super().record(key, known)

    def show(self, joint: str) -> None:
        """The coordinates do the work of a figure. A force found in another way needs its coefficient."""
        for bar in self.truss.structure.meeting[joint]:
            if bar not in self._found and bar in self.truss and self.truss[bar].value:
                self._found[bar] = self.work.compute(self.name(bar), self.truss[bar] / bar.length)

    def equation(self, balance: Balance) -> tuple[Sum, Term]:
        """Moments are taken only as a check, and are shorter in the forces themselves."""
        if balance.centre is None:
            return super().equation(balance)
        return (SpaceJoints if self.truss.structure.is_space else Resolver)(self.truss).equation(balance)

    def part(self, action: Action, axis: str) -> list[Signed]:
        return space_part(action, axis) if self.truss.structure.is_space else super().part(action, axis)

    def force(self, key: Key, joint: str, axis: str) -> list[Signed]:
        if not isinstance(key, Member) or (key in self.truss and key not in self._found):
            return super().force(key, joint, axis)
        near, far = (self.truss.structure.joints[end].along(axis) for end in (joint, key.other(joint)))
        known = self._found.get(key)
        if near == far or (known and not known.value):
            return []
        size, sign = (known.magnitude, known.value.likely_sign()) if known else (self.name(key), 1)
        return [(sign, Product((size, Group(Num(far) - Num(near)))))]

    def settle(self, keys: Collection[Key] | None = None) -> None:
        truss, work = self.truss, self.work
        bars = [bar for bar in self._found if bar not in truss and (keys is None or bar in keys)]
        if keys is not None:
            for bar in bars:
                truss[bar] = work.compute(truss.name(bar), self._found[bar] * bar.length)
            return
        for bar in bars:
            truss[bar] = Known(truss.name(bar), self._found[bar].value * bar.length)
        if bars:
            self._tabulate(bars)

    def _tabulate(self, bars: Sequence[Member]) -> None:
        truss, force = self.truss, self.truss.statics.force
        truss.begin("Bar forces", "Each force is its tension coefficient times the length. Positive is tension.")
        header: list[Wording] = [
            "Bar",
            column_head(truss.work, Glyph("t"), force / LENGTH, (self._found[bar].value for bar in bars)),
            column_head(truss.work, Glyph("L"), LENGTH, (bar.length for bar in bars)),
            column_head(
                truss.work, row(Glyph("F"), "=", Glyph("t") * Glyph("L")), force, (truss[bar].value for bar in bars)
            ),
        ]
        rows: list[list[Wording]] = [[b.name, self._found[b], b.length, force_cell(truss[b].value)] for b in bars]
        self.work.table(header, rows, results=[truss[bar] for bar in bars])
