"""One loading on a determinate structure, and the forces that it sets up."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING, Any

from stepsolve.algebra import ONE, ZERO, Exact
from stepsolve.mechanics.equilibrium import Equilibrium, Unknown
from stepsolve.mechanics.response import Response, Solver
from stepsolve.model.loads import Couple, Load
from stepsolve.model.redundants import Redundant
from stepsolve.model.structure import JointSpring, Member, Restraint, Structure
from stepsolve.model.units import NUMBER, Measure
from stepsolve.steps.figures import Element, Figure, Line
from stepsolve.steps.prose import listed
from stepsolve.steps.terms import Amount, Derived, Glyph, Known, Num, Term, row
from stepsolve.working.bodies.actions import named_action
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.releases import Released
from stepsolve.working.sketches.loads import load_elements
from stepsolve.working.sketches.outline import structure_elements, support_marks
from stepsolve.working.sketches.space import space_loads, space_outline
from stepsolve.working.work import Work, recorded

if TYPE_CHECKING:
    from stepsolve.methods.deflections.virtual.portions import Segment

_MOST_LABELLED, _MOST_PRIMES = 25, 3


@dataclass(eq=False)
class System:
    statics: Statics
    cut: Mapping[Member, Exact] = field(default_factory=dict)
    """Tensions in bars that have been cut out of the structure. Their pull on its joints is among the loads."""
    mark: str = ""
    """The subscript of its m and k."""
    is_varied: bool = False
    """One of its loads is a variable, so that it stands for a unit system too."""

    is_unit: bool = False
    is_final: bool = False
    """These are the forces of an indeterminate structure, which must not go by the released one's letters."""

    @classmethod
    def unit(
        cls,
        work: Work,
        structure: Structure,
        loads: Iterable[Load],
        mark: str = "",
        cut: Mapping[Member, Exact] | None = None,
    ) -> System:
        """A unit force or couple, or a pair of either. Its forces are primed, once more than the last one's."""
        loads = list(loads)
        force = per_unit(work, loads)
        statics = Statics(work, structure, loads, force=force, rename=_Primes(work), heading="", brief=True)
        return cls(statics, cut or {}, mark, is_unit=True)

    @classmethod
    def of_redundant(cls, work: Work, released: Released, redundant: Redundant, mark: str = "") -> System:
        cut = {redundant: ONE} if isinstance(redundant, Member) else {}
        return cls.unit(work, released.structure, released.loads(redundant), mark, cut)

    @cached_property
    def response(self) -> Response:
        """Its forces found silently, to see which parts of the structure matter."""
        statics, assembly = self.statics, self.statics.assembly
        structure = statics.structure
        equilibrium = _equilibrium(statics.work, structure, assembly.flat)
        if not equilibrium.redundancy:
            return _solver(statics.work, equilibrium).response(statics.loading.loads)
        found = statics.found
        given: dict[Unknown, Exact] = {r: found[own].value for r, own in assembly.reactions.items() if own in found}
        for bar in structure.bars:
            if assembly.links[bar] in found:
                given[bar, "t"] = found[assembly.links[bar]].value / bar.length
        return Solver(equilibrium, given).response(statics.loading.loads, given)

    def balance_itself(self, pair: str) -> None:
        """Say so if its pair of loads reaches no support, and in a truss perhaps no further than its own panel."""
        work, assembly, structure = self.statics.work, self.statics.assembly, self.statics.structure
        if any(map(self.response.restraint, assembly.reactions)):
            return
        work.say("The two {} balance each other, so there are no reactions.", pair)
        idle = {own: Glyph("r", restraint.joint + restraint.axis) for restraint, own in assembly.reactions.items()}
        panel = {joint for bar in structure.bars if self.response.bar(bar) for joint in (bar.start, bar.end)}
        if structure.is_truss and (beyond := [b for b in structure.bars if not panel >= {b.start, b.end}]):
            joints = listed([joint for joint in structure.joints if joint in panel])
            work.say("The bars between {} can hold them unaided, so the others carry nothing.", joints)
            idle |= {assembly.links[bar]: Glyph("k", bar.name) for bar in beyond}
        zeros = {own: Known(work.name(glyph), ZERO) for own, glyph in idle.items()}
        work.say("", results=list(zeros.values()))
        self.statics.found |= zeros

    def figure(self, marks: Iterable[Element] = ()) -> Figure:
        statics = self.statics
        structure = statics.structure
        if structure.is_space:
            loads = space_loads(structure, statics.loading.loads, statics.force)
            return Figure.of([*space_outline(structure), *loads], size=1.4)
        elements = [*self.held(), *load_elements(statics.loading.loads, statics.force), *marks]
        return Figure.of(elements, size=0.85 if structure.bars or structure.is_beam else 0.6)

    def held(self, *, named: bool = True) -> list[Element]:
        """The structure, with each reaction that has been found. A support stays until all of its own are."""
        statics = self.statics
        structure, reactions = statics.structure, statics.assembly.reactions
        open_joints = {own.joint for own, unknown in reactions.items() if unknown not in statics.found}
        if not any(own in statics.found and statics.found[own].value for own in reactions.values()):
            open_joints = set(structure.support_at)
        elements = self.labelled(structure_elements(structure, supports=False))
        elements += support_marks(structure, [own for own in structure.supports if own.joint in open_joints])
        for unknown in (own for own in reactions.values() if own in statics.found and statics.found[own].value):
            action, known = statics.action(act := unknown.acts[0]), statics.found[unknown]
            if named and (self.is_unit or self.is_varied or statics.is_brief):
                # This is the only figure for its equations, so the arrow is the one that they assume.
                action = named_action(action.point, statics.direction(act), known.name)
                action = replace(action, label=(row(known.name, "=", known.amount),))
            elements += (action if named else replace(action, label=(Amount(action.size.evaluate()),))).elements({})
        return elements

    def labelled(self, outline: list[Element]) -> list[Element]:
        """With its tension beside each bar, if these are plain numbers."""
        structure, statics = self.statics.structure, self.statics
        for index, bar in enumerate(
            structure.bars if len(structure.bars) <= _MOST_LABELLED else (), len(structure.members)
        ):
            known, line = statics.found.get(statics.assembly.links[bar]), outline[index]
            if known and not (known.value.symbols or self.is_varied) and isinstance(line, Line):
                outline[index] = replace(line, label=(Amount(known.value, is_answer=True),))
        return outline


@recorded
def _equilibrium(work: Work, structure: Structure, flat: bool) -> Equilibrium:
    return Equilibrium(structure, flat)


@recorded
def _solver(work: Work, equilibrium: Equilibrium) -> Solver:
    return Solver(equilibrium)


def per_unit(work: Work, loads: Iterable[Load]) -> Measure:
    """What the forces under a unit force, or a unit couple, are measured in."""
    turns = all(isinstance(load, Couple) for load in loads)
    return Measure(0, -1, unit=f"/{work.problem.units.length}") if turns else NUMBER


class _Primes:
    """A system takes its turn when it first names a force, since many are only used silently."""

    def __init__(self, work: Work) -> None:
        self._work, self._count = work, 0

    def __call__(self, glyph: Glyph) -> Glyph:
        work = self._work
        if not self._count:
            turns = (n for n in count(1) if work.is_silent or work.is_new(_Primes, work.is_folded, n))
            self._count = next(turns)
        if self._count > _MOST_PRIMES:
            return replace(glyph, sup=f"({self._count})")
        return replace(glyph, base=glyph.base + "'" * self._count)


def primed(glyph: Glyph) -> Glyph:
    return replace(glyph, base=f"{glyph.base}'")


@dataclass
class Effects:
    """The forces of one system, wherever the table needs them."""

    moments: dict[Segment, Exact] = field(default_factory=dict)
    normals: dict[Segment, Exact] = field(default_factory=dict)
    bars: dict[Member, Exact] = field(default_factory=dict)
    reactions: dict[Restraint, Exact] = field(default_factory=dict)
    kinks: dict[JointSpring, Exact] = field(default_factory=dict)
    """The moments in the springs of joints."""
    terms: dict[Hashable, Term] = field(default_factory=dict)
    """The same forces in terms of earlier results, by bar, by restraint, or by "M" or "N" and the portion."""

    @property
    def kinds(self) -> dict[str, dict[Any, Exact]]:
        return {
            "moments": self.moments,
            "normals": self.normals,
            "bars": self.bars,
            "reactions": self.reactions,
            "kinks": self.kinks,
        }

    def traced(self, key: Hashable, value: Exact) -> Num:
        return Num(value, source=self.terms.get(key))

    def map(self, change: Callable[[Exact], Exact]) -> Effects:
        changed = {kind: {key: change(value) for key, value in own.items()} for kind, own in self.kinds.items()}
        return Effects(**changed, terms={key: Derived(change, (item,)) for key, item in self.terms.items()})
