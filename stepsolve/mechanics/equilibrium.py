"""The equilibrium equations of every joint, and what their rank says about the structure."""

from __future__ import annotations

import copy
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal, localcontext
from functools import cached_property

from stepsolve.algebra import ONE, ZERO, Exact, Vector, active_assumptions
from stepsolve.algebra.atoms import PRECISION, to_decimal
from stepsolve.mechanics.elimination import Elimination
from stepsolve.mechanics.loading import Loading, Resultant, resultant
from stepsolve.model.loads import Force
from stepsolve.model.structure import Member, Restraint, Structure

Freedom = tuple[str, str, int]
"""(joint, axis, group). The axis is x, y or z; m for a group's rotation; s for its sliding along a slot.
An end that is cut moves by u and v of its own.
"""

Unknown = Restraint | tuple[Member, str]
"""A reaction, or what acts on a member at its start: "t" × −chord, "v" × the chord turned left, and a couple "m".

Taking forces per length of chord keeps the equations free of square roots.
"""

_BALANCED = Decimal("1e-35")


def precise(value: Exact) -> Decimal:
    """To 100 digits, with symbols at their typical sizes."""
    return to_decimal(value.precise(active_assumptions().typical))


class Equilibrium:
    """Σ column × unknown + load = 0 at each freedom. With `flat`, all that is horizontal is left out."""

    def __init__(self, structure: Structure, flat: bool = False) -> None:
        self.structure, self.flat = structure, flat
        self._sizes = active_assumptions().typical
        axes = "xyz" if structure.is_space else "y" if flat else "xy"
        self.freedoms: list[Freedom] = [(joint, axis, 0) for joint in structure.joints for axis in axes]
        for joint, groups in structure.ends.items():
            support = structure.support_at.get(joint)
            held = support is not None and any(restraint.axis == "m" for restraint in support.restraints)
            self.freedoms += [(joint, "m", n) for n, group in enumerate(groups) if group.members or (held and not n)]
            self.freedoms += [(joint, "s", n) for n, group in enumerate(groups) if group.slot]
            self.freedoms += [(joint, axis, n) for n, group in enumerate(groups) if group.is_cut for axis in "uv"]
        self.columns: dict[Unknown, dict[Freedom, Exact]] = {}
        for unknown, entries in self._columns():
            self.columns[unknown] = {key: value for key, value in entries if value and not (flat and key[1] == "x")}

    def _columns(self) -> Iterator[tuple[Unknown, list[tuple[Freedom, Exact]]]]:
        for restraint in self.structure.restraints:
            if restraint.axis == "m":
                yield restraint, [((restraint.joint, "m", 0), ONE)]
            elif not (self.flat and restraint.axis == "x"):
                yield restraint, self.on_joint(restraint.joint, restraint.direction)
        for bar in self.structure.bars:
            yield (bar, "t"), self.on_joint(bar.start, bar.chord) + self.on_joint(bar.end, -bar.chord)
        for member in self.structure.members:
            chord, none = member.chord, Vector(ZERO, ZERO)
            for part, force, couple in (("t", -chord, ZERO), ("v", chord.left, ZERO), ("m", none, ONE)):
                if part != "t" or not self.flat:
                    start = self.on_end(member, member.start, -force, -couple)
                    yield (member, part), start + self.on_end(member, member.end, force, couple - chord.cross(force))

    def on_joint(self, joint: str, force: Vector) -> list[tuple[Freedom, Exact]]:
        return [((joint, axis, 0), force.along(axis)) for axis in ("xyz" if self.structure.is_space else "xy")]

    def on_end(self, member: Member, joint: str, force: Vector, couple: Exact) -> list[tuple[Freedom, Exact]]:
        """The entries for a force and couple that a member's end puts on its joint."""
        group = self.structure.group_of(member, joint)
        if self.structure.ends[joint][group].is_cut:
            return [((joint, "u", group), force.x), ((joint, "v", group), force.y), ((joint, "m", group), couple)]
        slot = self.structure.ends[joint][group].slot
        sliding = [((joint, "s", group), force.dot(slot))] if slot else []
        return [*self.on_joint(joint, force), ((joint, "m", group), couple), *sliding]

    def turning(self, joint: str) -> Freedom:
        """The rotation that a couple at a joint works through."""
        return joint, "m", next((n for n, group in enumerate(self.structure.ends[joint]) if group.members), 0)

    def joint_loads(self, loading: Loading) -> list[tuple[Freedom, Exact]]:
        entries: list[tuple[Freedom, Exact]] = []
        for joint, loads in loading.at_joint.items():
            for load in loads:
                is_force = isinstance(load, Force)
                entries += (
                    self.on_joint(joint, resultant(load).force) if is_force else [(self.turning(joint), load.size)]
                )
        return entries

    def sides(self, loading: Loading) -> list[Exact]:
        """The right-hand sides. A member passes its own loads to the joint at its end."""
        entries = self.joint_loads(loading)
        for member, loads in loading.on_member.items():
            whole = sum(map(resultant, loads), Resultant())
            entries += self.on_end(member, member.end, whole.force, whole.about(member.end_point))
        totals: dict[Freedom, Exact] = defaultdict(lambda: ZERO)
        for freedom, value in entries:
            totals[freedom] -= value
        return [totals[freedom] for freedom in self.freedoms]

    @cached_property
    def rows(self) -> list[dict[Unknown, Exact]]:
        rows: dict[Freedom, dict[Unknown, Exact]] = {freedom: {} for freedom in self.freedoms}
        for unknown, column in self.columns.items():
            for freedom, value in column.items():
                rows[freedom][unknown] = value
        return list(rows.values())

    @cached_property
    def precise_rows(self) -> list[dict[Unknown, Decimal]]:
        return [{key: to_decimal(value.precise(self._sizes)) for key, value in row.items()} for row in self.rows]

    def at_active_sizes(self) -> Equilibrium:
        """The same equations, with their decimals taken at the sizes that are active now."""
        sizes = active_assumptions().typical
        if sizes == self._sizes or not any(value.symbols for row in self.rows for value in row.values()):
            return self
        other = copy.copy(self)
        other._sizes = sizes
        for cached in ("precise_rows", "numeric", "motions"):
            vars(other).pop(cached, None)
        return other

    @cached_property
    def numeric(self) -> Elimination[Unknown]:
        """Rank is decided in decimals: exact atoms can hide that two directions are the same."""
        with localcontext(PRECISION):
            return Elimination(self.precise_rows)

    @property
    def redundancy(self) -> int:
        """How many forces statics leaves open."""
        return len(self.columns) - self.numeric.rank

    @property
    def is_stable(self) -> bool:
        return not self.numeric.spare

    def holds(self, loading: Loading) -> bool:
        """Whether these loads can be in equilibrium, as they always can on a stable structure."""
        if self.is_stable:
            return True
        with localcontext(PRECISION):
            sides = [precise(value) for value in self.sides(loading)]
            left, scale = self.numeric.reduce(sides), max(map(abs, sides))
            return all(abs(left[row]) <= scale * _BALANCED for row in self.numeric.spare)

    @cached_property
    def motions(self) -> list[dict[Freedom, float]]:
        """The independent ways in which it can move with no member strained. Freedoms that stay still are left out."""
        with localcontext(PRECISION):
            rows = [{key: precise(value) for key, value in column.items()} for column in self.columns.values()]
            system, zeros = Elimination(rows), [Decimal(0)] * len(rows)
            found = [system.solve(zeros, {free: Decimal(1)}) for free in self.freedoms if free not in system.pivots]
        return [{freedom: float(value) for freedom, value in motion.items() if value} for motion in found]

    def releasable(self, candidates: Iterable[Restraint | Member]) -> list[Restraint | Member]:
        """The first of these reactions and bars that can go with no loss of stability, up to the redundancy."""
        chosen: dict[Unknown, Restraint | Member] = {}
        for key in dict.fromkeys(candidates):
            column: Unknown = (key, "t") if isinstance(key, Member) else key
            # Flat equations have no thrust in them, so there is none to release.
            if len(chosen) < self.redundancy and column in self.columns:
                gone = {*chosen, column}
                with localcontext(PRECISION):
                    rows = [{own: size for own, size in row.items() if own not in gone} for row in self.precise_rows]
                    chosen |= {column: key} if Elimination(rows).rank == self.numeric.rank else {}
        return list(chosen.values())
