"""What follows once the redundants are known: the bar forces by superposition, and the rest by statics."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence

from stepsolve.algebra import ZERO, total
from stepsolve.methods.deflections.virtual.virtual_work import VirtualWork
from stepsolve.methods.trusses.truss import truss_of
from stepsolve.methods.trusses.working import Working
from stepsolve.model.loads import Couple
from stepsolve.model.redundants import EndMoment, Redundant
from stepsolve.model.structure import Member, Restraint, Structure
from stepsolve.model.units import FORCE
from stepsolve.steps.prose import Wording, say, some_of
from stepsolve.steps.terms import Glyph, Known, row, signed_sum
from stepsolve.working.equilibrium.assembly import Unknown
from stepsolve.working.equilibrium.planner import Move
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.releases import Released, name_of
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work


def summed_bar_forces(work: Work, sheet: VirtualWork, found: Mapping[Redundant, Known]) -> dict[Redundant, Known]:
    """Table S = P + ΣkX for the bars that were not themselves redundants."""
    bars = sheet.table.bars
    idle = [bar for bar in work.structure.bars if bar not in bars and not sheet.real.response.bar(bar)]
    if all(bar in found for bar in bars):
        return {}
    real, units = sheet.columns[sheet.real], [sheet.columns[unit] for unit in sheet.units]
    products = [column.bar * known.name for column, known in zip(units, found.values(), strict=True)]
    is_loaded, redundants = any(real.effects.bars.values()), "redundant" + "s" * (len(units) > 1)
    if is_loaded:
        work.begin(
            "Superposition", f"Add the effect of the {redundants} to the force in the released {work.structure.noun}:"
        )
    else:
        work.begin("Bar forces", f"These come from the {redundants} alone:")
    shown = [real.bar] * is_loaded + products
    work.say("{}.", row(Glyph("F"), "=", signed_sum(shown)))
    results: dict[Redundant, Known] = {}
    rows: list[list[Wording]] = []
    for bar in bars:
        parts = [column.effects.bars[bar] * known.value for column, known in zip(units, found.values(), strict=True)]
        parts[:0] = [real.effects.bars[bar]] * is_loaded
        added = [
            known * c.effects.traced(bar, c.effects.bars[bar]) for c, known in zip(units, found.values(), strict=True)
        ]
        source = signed_sum([real.effects.traced(bar, real.effects.bars[bar]), *added])
        known = found.get(bar) or results.setdefault(bar, Known(name_of(work, bar), total(parts), source=source))
        rows.append([bar.name, *(parts if len(parts) > 1 else ()), known.value])
    statics = sheet.real.statics
    for bar in work.structure.bars:
        if bar not in (*bars, *idle) and (link := statics.assembly.links.get(bar)) and link in statics.found:
            results[bar] = known = statics.found[link].passed_to(name_of(work, bar))
            rows.append([bar.name, known.value, *(ZERO for _ in units), known.value])
    results |= {bar: Known(name_of(work, bar), ZERO) for bar in idle}
    work.say(say("Nothing strains {}.", some_of([bar.name for bar in idle])) if idle else "")
    caption = column_head(work, "Tension", FORCE, [known.value for known in results.values()])
    work.table(
        ["Bar", *(shown if len(shown) > 1 else ()), Glyph("F")], rows, caption=caption, results=list(results.values())
    )
    return results


class Superposed(Statics):
    """The whole structure, hinged at any redundant moments, with the redundants as forces already found."""

    def __init__(
        self,
        work: Work,
        released: Released,
        found: Mapping[Redundant, Known],
        rename: Callable[[Glyph], Glyph] = lambda glyph: glyph,
    ) -> None:
        self._released, self._moments = (
            released,
            {own: known for own, known in found.items() if isinstance(own, EndMoment)},
        )
        named = {load: known for own, known in self._moments.items() for load in released.loads(own, known.value)}
        given = {own: known for own, known in found.items() if not isinstance(own, EndMoment)}
        super().__init__(work, released.hinged, (*work.loads, *named), given=given, named=named, rename=rename)
        self.is_thorough = False
        structure, links = self.structure, self.assembly.links
        self.takes_joints = (
            structure.is_truss
            and not structure.is_space
            and sum(restraint not in given for restraint in structure.restraints) > 3
            and all(links[bar] in self.found for joint in structure.support_at for bar in structure.meeting[joint])
        )
        """Whether the reactions are too many for the whole truss to give, and come from their own joints."""

    def find(self, unknowns: Iterable[Unknown], restraints: Iterable[Restraint] = ()) -> None:
        work, unknowns = self.work, [unknown for unknown in unknowns if unknown not in self.found]
        if self.takes_joints and (wanted := [r for r, own in self.assembly.reactions.items() if own in unknowns]):
            if work.is_new(self, "joints"):
                work.begin("Support reactions", "Each balances the bars at its joint.")
            truss = truss_of(self)
            truss.is_explained = True
            Working(truss, "joints").find(wanted)
        super().find(unknowns, restraints)

    @property
    def released(self) -> Structure:
        return self._released.structure

    def _open(self, moves: Sequence[Move]) -> None:
        if moves and moves[0].finds[0].kind == "link":
            self.work.begin("The other forces")
        else:
            super()._open(moves)
        self.work.say("The rest is statics.")

    def known_inside(self, kind: str, member: Member, joint: str) -> tuple[int, Known] | None:
        """A redundant moment, or the couple of a support that holds this member alone."""
        loads = [*self.loading.on_member[member], *self.loading.at_joint[joint]]
        couples = [load for load in loads if isinstance(load, Couple) and load.place.joint == joint]
        way, clamp = -1 if joint == member.start else 1, self.assembly.reactions.get(Restraint(joint, "m"))
        if kind != "M":
            return None
        if len(couples) == 1 and (known := self.named.get(couples[0])) and self._is_loose(member, joint):
            return way if couples[0].size == known.value else -way, known
        if not couples and clamp in self.found and len(self.structure.meeting[joint]) == 1:
            return way, self.found[clamp]
        return None

    def _is_loose(self, member: Member, joint: str) -> bool:
        """Whether nothing but its own couple turns this end."""
        group = self.structure.group_of(member, joint)
        is_clamped = not group and Restraint(joint, "m") in self.assembly.reactions
        return len(self.structure.ends[joint][group].members) == 1 and not is_clamped
