"""A numerical solution of the whole structure by a route that no hand method takes. It confirms their answers.

Forces and displacements are solved together: equilibrium at each freedom, and virtual work for each unknown.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal, localcontext
from functools import cached_property

from stepsolve.algebra import ZERO, Exact, Vector
from stepsolve.algebra.atoms import PRECISION
from stepsolve.errors import InternalError
from stepsolve.mechanics.elimination import Elimination
from stepsolve.mechanics.equilibrium import Equilibrium, Freedom, Unknown, precise
from stepsolve.mechanics.loading import Loading
from stepsolve.mechanics.quadrature import Strip, function_of
from stepsolve.model.loads import Load, Settlement, Strain, SupportRotation
from stepsolve.model.places import Place
from stepsolve.model.structure import Member, Restraint

# A member that does not stretch gets this share of a real one's give, so that axial redundants have a value.
_ALMOST_RIGID = 1e-22
# A rigid member gets this share of the least give of anything else. It still gives far more than one that only does not
# stretch, as a very stiff beam does.
_RIGID = 1e-11
_IMPOSED = Settlement | SupportRotation | Strain
Key = Unknown | Freedom


class Witness:
    """All values are floats in the signs of the problem file, with symbols at the sizes active when it is made."""

    def __init__(self, equilibrium: Equilibrium, loads: Iterable[Load]) -> None:
        self.equilibrium, self.structure = equilibrium.at_active_sizes(), equilibrium.structure
        self.loading = Loading(loads)
        uneven = {load.member for load in self.loading.loads if isinstance(load, Strain) and load.variation}
        self.strips = {own: Strip(own, self.loading.on_member[own], own in uneven) for own in self.structure.members}
        self._strains: dict[Member, Decimal] = defaultdict(Decimal)
        self._curvatures: dict[Member, float] = defaultdict(float)
        self._uneven: dict[Member, Exact] = defaultdict(lambda: ZERO)
        """How far a free strain departs from its mean."""
        for load in self.loading.loads:
            if isinstance(load, Strain):
                self._strains[load.member] = PRECISION.add(self._strains[load.member], precise(load.ratio))
                self._curvatures[load.member] += float(load.curvature)
                self._uneven[load.member] += load.ratio_along - load.ratio
        self._coils = {(own.member, own.joint): float(own.stiffness) for own in self.structure.joint_springs}

    @cached_property
    def _sides(self) -> list[Decimal]:
        totals: dict[Freedom, float] = defaultdict(float)
        for freedom, value in self.equilibrium.joint_loads(self.loading):
            totals[freedom] -= float(value)
        for member, strip in self.strips.items():
            force, moment = strip.loads_behind(strip.extent, 1)
            group = self.structure.group_of(member, member.end)
            slot = self.structure.ends[member.end][group].slot
            totals[member.end, "x", 0] -= force.real
            totals[member.end, "y", 0] -= force.imag
            totals[member.end, "m", group] -= moment
            totals[member.end, "s", group] -= (force.conjugate() * complex(*slot.xy)).real if slot else 0
        return [Decimal(totals[freedom]) for freedom in self.equilibrium.freedoms]

    @cached_property
    def _forces(self) -> dict[Key, float]:
        if self.equilibrium.redundancy:
            return self._solution
        with localcontext(PRECISION):
            return {key: float(value) for key, value in self.equilibrium.numeric.solve(self._sides).items()}

    @cached_property
    def _solution(self) -> dict[Key, float]:
        """Gaps start closed. Those that pull are opened, and those that overlap are closed, until none does."""
        gaps = [(support, r) for support in self.structure.supports if support.gap for r in support.restraints]
        opened: set[Restraint] = set()
        for _ in range(2 ** min(len(gaps), 8) + 1):
            found = self._solve(opened)
            for support, restraint in gaps:
                normal = complex(*support.normal.unit.xy)
                moved = complex(*(found.get((support.joint, axis, 0), 0) for axis in "xy"))
                push = found.get(restraint, 0) * float(restraint.direction.dot(support.normal))
                overlap = -(moved / normal).real - float(support.gap or ZERO) * (1 + 1e-9)
                if overlap > 0 if restraint in opened else push < 0:
                    opened ^= {restraint}
                    break
            else:
                return found
        raise InternalError("the gaps do not settle")

    def _solve(self, opened: set[Restraint]) -> dict[Key, float]:
        with localcontext(PRECISION):
            rows: list[dict[Key, Decimal]] = [dict(row.items()) for row in self.equilibrium.precise_rows]
            sides = list(self._sides)
            columns: dict[Unknown, dict[Key, Decimal]] = {unknown: {} for unknown in self.equilibrium.columns}
            for freedom, row in zip(self.equilibrium.freedoms, self.equilibrium.precise_rows, strict=True):
                for unknown, value in row.items():
                    columns[unknown][freedom] = value
            for unknown, column in columns.items():
                give, imposed = self._support(unknown) if isinstance(unknown, Restraint) else self._member(*unknown)
                rows.append({unknown: Decimal(1)} if unknown in opened else column | give)
                sides.append(Decimal(0) if unknown in opened else imposed)
            return {key: float(value) for key, value in Elimination(rows).solve(sides).items()}

    def _support(self, restraint: Restraint) -> tuple[dict[Key, Decimal], Decimal]:
        support, moved = self.structure.support_at[restraint.joint], ZERO
        for load in self.loading.loads:
            if isinstance(load, Settlement) and load.joint == restraint.joint:
                moved += load.direction.dot(restraint.direction) * load.size
            elif isinstance(load, SupportRotation) and (load.joint, "m") == (restraint.joint, restraint.axis):
                moved += load.size
        if support.gap:
            moved -= support.normal.unit.dot(restraint.direction) * support.gap
        stiffness = support.spring(restraint)
        return ({restraint: precise(1 / stiffness)} if stiffness else {}), precise(moved)

    def _member(self, member: Member, part: str) -> tuple[dict[Key, Decimal], Decimal]:
        stretch = self._strains[member] * precise(member.chord.dot(member.chord)) if part == "t" else Decimal(0)
        if member.is_bar:
            return {(member, "t"): precise(member.length**2) * self._bar_give(member)}, -stretch
        parts = "vm" if self.equilibrium.flat else "tvm"
        give, slack = dict.fromkeys(parts, 0.0), 0.0
        for t, axial, bending, loaded in self._samples[member]:
            pull, _, bend = self.strips[member].under_unit(part, t)
            slack += pull * loaded[0] * axial + bend * loaded[2] * bending
            for other in parts:
                unit = self.strips[member].under_unit(other, t)
                give[other] += pull * unit[0] * axial + bend * unit[2] * bending
        if curvature := self._curvatures[member]:
            strip = self.strips[member]
            slack += sum(strip.under_unit(part, t)[2] * ds for t, ds in strip.samples(strip.extent)) * curvature
        return {(member, other): Decimal(value) for other, value in give.items()}, -stretch - Decimal(slack)

    def _bar_give(self, bar: Member) -> Decimal:
        """L/EA."""
        made = bar.properties
        if not made.stretches:
            return Decimal(self._rigid_give * float(bar.length) / self.length_scale)
        if not made.variation:
            return precise(bar.length / made.EA)
        stiffness = function_of(made.along("EA"))
        return Decimal(sum(ds / stiffness(t) for t, ds in Strip(bar, ()).samples(float(bar.length))))

    @cached_property
    def _has_rigid_parts(self) -> bool:
        flexible = (
            *(own.properties.bends for own in self.strips),
            *(own.properties.stretches for own in self.structure.bars),
        )
        return not all(flexible)

    @property
    def rigid_movement(self) -> float:
        """About how far the parts that are rigid give here, though they should not."""
        return self._rigid_give * self.force_scale if self._has_rigid_parts else 0.0

    @cached_property
    def _rigid_give(self) -> float:
        """As a length per force."""
        structure, size = self.structure, self.length_scale
        gives = [s.extent**3 / float(own.properties.EI) for own, s in self.strips.items() if own.properties.bends]
        elastic = (own for own in (*structure.members, *structure.bars) if own.properties.stretches)
        gives += [float(own.length / own.properties.EA) for own in elastic]
        gives += [(size**2 if own.axis == "m" else 1) / float(k) for own, k in structure.springs.items()]
        gives += [size**2 / stiffness for stiffness in self._coils.values()]
        return _RIGID * min(gives, default=1e-30)

    @cached_property
    def _samples(self) -> dict[Member, list[tuple[float, float, float, tuple[float, float, float]]]]:
        found = {
            member: [(t, *self._give(member, t, ds), strip.under_loads(t)) for t, ds in strip.samples(strip.extent)]
            for member, strip in self.strips.items()
        }
        for (member, joint), stiffness in self._coils.items():
            t, side = (0.0, -1) if joint == member.start else (self.strips[member].extent, 1)
            found[member].append((t, 0.0, 1 / stiffness, self.strips[member].under_loads(t, side)))
        return found

    def _give(self, member: Member, t: float, ds: float) -> tuple[float, float]:
        """ds/EA and ds/EI."""
        made, strip = member.properties, self.strips[member]
        axial, flexural = (
            (function_of(made.along(name))(t) for name in ("EA", "EI"))
            if made.variation
            else (float(made.EA), float(made.EI))
        )
        bending = ds / flexural * (abs(strip.tangent(t).real) if made.secant else 1)
        if not made.bends:
            bending = ds * self._rigid_give / self.length_scale**3
        return ds / axial if made.stretches else ds / float(made.EA) * self._almost_rigid, bending

    @cached_property
    def _almost_rigid(self) -> float:
        """Small beside bending, whatever the sizes of A and I."""
        made = ((member.properties, strip.extent) for member, strip in self.strips.items())
        shares = [float(own.EA / own.EI) * length**2 for own, length in made]
        if self._has_rigid_parts:
            shares += [
                float(own.properties.EA) * self._rigid_give / _RIGID / s.extent for own, s in self.strips.items()
            ]
        return _ALMOST_RIGID * min(1.0, *shares)

    def reaction(self, joint: str, axis: str) -> float:
        """Along x, y or z, or the couple m."""
        restraints = self.structure.support_at[joint].restraints
        shares = ((r, float(r.axis == "m") if axis == "m" else float(r.direction.along(axis))) for r in restraints)
        return sum(self._forces.get(restraint, 0) * share for restraint, share in shares)

    def bar(self, bar: Member) -> float:
        return self._forces.get((bar, "t"), 0) * float(bar.length)

    def internal(self, member: Member, kind: str, t: float, side: int = 0) -> float:
        """N, V or M at the member's own parameter t. At either end, the value just inside."""
        strip, index = self.strips[member], "NVM".index(kind)
        side = 1 if t <= strip.extent * 1e-12 else -1 if t >= strip.extent * (1 - 1e-12) else side
        held = sum(self._forces.get((member, part), 0) * strip.under_unit(part, t)[index] for part in "tvm")
        return held + strip.under_loads(t, side)[index]

    def on_end(self, member: Member, joint: str) -> complex:
        """The force that the joint applies to this end of a member or bar."""
        along, across = (self._forces.get((member, part), 0) for part in "tv")
        start = complex(*member.chord.xy) * complex(-along, across)
        if joint == member.start:
            return start
        return -start - (0 if member.is_bar else self.strips[member].loads_behind(float(member.length), 1)[0])

    def displacement(self, place: Place, axis: str) -> float:
        """Along x, y or z, or the anticlockwise rotation m."""
        if place.member is None or place.member.is_bar:
            joint = place.joint or ""
            return self._solution.get(self.equilibrium.turning(joint) if axis == "m" else (joint, axis, 0), 0)
        moved, turned = self.movement(place.member, float(place.t))
        return {"x": moved.real, "y": moved.imag, "z": 0.0, "m": turned}[axis]

    def movement(self, member: Member, t: float) -> tuple[complex, float]:
        """The displacement and rotation at t, by adding up the strains from the member's start."""
        strip, found, joint = self.strips[member], self._solution, member.start
        group, here = self.structure.group_of(member, joint), strip.point(t)
        slot = self.structure.ends[joint][group].slot or Vector(ZERO, ZERO)
        turned = found.get((joint, "m", group), 0)
        moved = complex(found.get((joint, "x", 0), 0), found.get((joint, "y", 0), 0))
        moved += complex(*slot.xy) * found.get((joint, "s", group), 0)
        if stiffness := self._coils.get((member, joint)):
            turned -= self._forces.get((member, "m"), 0) / stiffness
        uneven = function_of(self._uneven[member])
        moved += here * complex(float(self._strains[member]), turned)
        for s, ds in strip.samples(t):
            axial, bending = self._give(member, s, ds)
            bend = self.internal(member, "M", s) * bending + self._curvatures[member] * ds
            stretch = self.internal(member, "N", s) * axial + uneven(s) * ds
            moved += 1j * (here - strip.point(s)) * bend + strip.tangent(s) * stretch
            turned += bend
        return moved, turned

    @property
    def energy(self) -> float:
        stored = sum(self.bar(bar) ** 2 * float(self._bar_give(bar)) for bar in self.structure.bars)
        for member, samples in self._samples.items():
            for t, axial, bending, _ in samples:
                stored += self.internal(member, "N", t) ** 2 * axial + self.internal(member, "M", t) ** 2 * bending
        springs = self.structure.springs.items()
        return (stored + sum(self._forces.get(r, 0) ** 2 / float(stiffness) for r, stiffness in springs)) / 2

    @cached_property
    def force_scale(self) -> float:
        """The size of the forces at work, against which rounding is judged."""
        sizes = [abs(self.reaction(support.joint, axis)) for support in self.structure.supports for axis in "xyz"]
        sizes += [abs(self.bar(bar)) for bar in self.structure.bars]
        for member, strip in self.strips.items():
            sizes += [
                abs(self.internal(member, kind, strip.extent * share)) / (strip.extent if kind == "M" else 1)
                for kind in "NVM"
                for share in (0.13, 0.61)
            ]
        if self.equilibrium.redundancy and any(isinstance(load, _IMPOSED) for load in self.loading.loads):
            # A movement that happens to strain nothing still leaves rounding errors in the forces.
            stiffness = [float(member.properties.EI) / strip.extent**3 for member, strip in self.strips.items()]
            stiffness += [float(bar.properties.EA / bar.length) for bar in self.structure.bars]
            sizes.append(1e-5 * max(stiffness) * self.displacement_scale)
        rows = zip(self.equilibrium.freedoms, self._sides, strict=True)
        return max([*sizes, *(abs(float(side)) for freedom, side in rows if freedom[1] != "m")], default=0.0)

    @cached_property
    def length_scale(self) -> float:
        return max(float(member.length) for member in (*self.structure.members, *self.structure.bars))

    @cached_property
    def displacement_scale(self) -> float:
        moved = [abs(self._solution.get(freedom, 0)) for freedom in self.equilibrium.freedoms]
        return max(moved + [abs(self.movement(member, strip.extent * 0.4)[0]) for member, strip in self.strips.items()])
