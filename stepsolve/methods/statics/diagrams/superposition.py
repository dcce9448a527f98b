"""Diagrams by superposition: each load on its own, and then the sum."""

from __future__ import annotations

from collections.abc import Mapping, Sequence, Sized
from dataclasses import replace
from functools import cached_property, partial

from stepsolve.algebra import Exact, Piecewise
from stepsolve.methods.statics.diagrams.forces import Forces
from stepsolve.methods.statics.diagrams.sections import Sections
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.places import Run
from stepsolve.model.structure import Restraint, Structure
from stepsolve.model.units import LENGTH
from stepsolve.steps.figures import Figure, Panel
from stepsolve.steps.prose import counted, joined, listed, say
from stepsolve.steps.terms import Glyph, Group, Known, Num, Sum, Term, signed_sum
from stepsolve.working.bodies.actions import Action, Integrated
from stepsolve.working.bodies.free_body import FreeBody, moment_principle
from stepsolve.working.bodies.resultants import applied
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.releases import Released
from stepsolve.working.sketches.plots import PLOT_HEIGHT, plot, sampled
from stepsolve.working.sketches.problem import loaded_elements
from stepsolve.working.work import Work

_MOST_LOADS = 8


def single_loads(loads: Sequence[Load]) -> list[list[Force | Couple | Distributed]]:
    """The loads of each entry of the file."""
    entries: dict[int, list[Force | Couple | Distributed]] = {}
    for load in loads:
        if isinstance(load, Force | Couple | Distributed):
            entries.setdefault(load.entry or id(load), []).append(load)
    return list(entries.values())


def _objection(structure: Structure, loads: Sized, is_stable: bool) -> str | None:
    if not structure.is_beam:
        return "it is for level beams"
    if not is_stable:
        return "a load on its own might move this beam as a mechanism"
    if not 0 < len(loads) <= _MOST_LOADS:
        return f"it takes from one to {_MOST_LOADS} loads and redundants, one at a time"
    return None


class Superposition(Forces):
    method = "superposition"

    @staticmethod
    def objection(work: Work, run: Run) -> str | None:
        parts = [*single_loads(work.loads), *range(work.equilibrium.redundancy)]
        return (
            _objection(work.structure, parts, work.equilibrium.is_stable) if run.is_line else "it is for a whole beam"
        )

    @cached_property
    def _redundants(self) -> dict[Restraint, Known]:
        """The reactions that act as further loads on a determinate beam: for choice, those that were found first."""
        work, statics = self.work, self.statics
        if not work.equilibrium.redundancy:
            return {}
        held = {unknown: restraint for restraint, unknown in statics.assembly.reactions.items()}
        first = [held[own] for own in statics.found if own in held][: work.equilibrium.redundancy]
        inner = [own for own in work.structure.restraints if own.axis == "m" or own.joint in work.structure.line[1:-1]]
        order = [*(() if statics.is_taken_apart else first), *inner, *work.structure.restraints]
        return statics.reactions([own for own in work.equilibrium.releasable(order) if isinstance(own, Restraint)])

    @cached_property
    def _cases(self) -> list[Sections]:
        work = self.work
        released = Released(work.structure, list(self._redundants))
        loads: list[dict[Load, Known | None]] = [
            dict.fromkeys(own) for own in single_loads(work.loads if self._redundants else self.statics.loading.loads)
        ]
        loads += [dict.fromkeys(released.loads(own, k.value), k) for own, k in self._redundants.items() if k.value]
        structure = released.structure if self._redundants else self.statics.structure
        return [self._case(number, structure, own) for number, own in enumerate(loads, 1)]

    def _case(self, number: int, structure: Structure, loads: Mapping[Load, Known | None]) -> Sections:
        def numbered(glyph: Glyph) -> Glyph:
            return replace(glyph, sub=f"{glyph.sub}{number}")

        named = {load: known for load, known in loads.items() if known}
        statics = Statics(self.work, structure, loads, named=named, rename=numbered, heading="", brief=True)
        return Sections(statics, self.run)

    def expression(self, kind: str, index: int) -> Exact:
        return self.formulas[kind, index].value

    def work_out(self, kinds: str) -> None:
        kinds = "".join(kind for kind in kinds if (kind, 0) not in self.formulas)
        if not kinds:
            return
        work = self.work
        with work.using(self.method):
            if redundants := [known.name for known in self._redundants.values()]:
                work.begin(
                    "Superposition",
                    "Take away what gives {}, and put {} back as",
                    listed(redundants),
                    "them" if redundants[1:] else "it",
                )
                work.say(
                    "{} on the determinate beam that is left.", "further loads" if redundants[1:] else "one more load"
                )
            for number, case in enumerate(self._cases, 1):
                work.begin(f"Load {number} alone")
                work.say(joined([say("This is {}.", known.name) for known in case.statics.named.values()]))
                if number == 1 and len(self._cases) > 1:
                    count = counted(len(self._cases), "load")
                    work.say("The beam is linear, so the {} can be taken one at a time and their effects added.", count)
                self._alone(case, kinds)
            work.begin("All loads together", "On each stretch the parts add.")
            for kind in kinds:
                for index in range(len(self.stretches)):
                    self._add(kind, index)
                work.draw(partial(self._figure, kind), is_result=True)
            work.closing.append(self._check)

    def _check(self) -> None:
        """The reactions of the separate loads, added up, must hold the beam under them all."""
        work, structure, actions = self.work, self.statics.structure, list[Action | Integrated]()
        if (
            work.is_checked
            or self._redundants
            or any(len(case.statics.found) < len(case.statics.assembly.unknowns) for case in self._cases)
        ):
            return
        for statics in (case.statics for case in self._cases):
            actions += [
                statics.action(own.acts[0]) for own in statics.assembly.reactions.values() if statics.found[own].value
            ]
        loads = [load for entry in single_loads(self.statics.loading.loads) for load in entry]
        body = FreeBody((), (), [*actions, *applied(work, loads)])
        centre = next((joint for joint in structure.line if joint not in structure.support_at), structure.line[-1])
        with work.using(self.method):
            why = "Together, the reactions to the separate loads must hold the beam under them all."
            work.check(body.moments(structure.joints[centre]), principle=moment_principle(centre), why=why)

    def _alone(self, case: Sections, kinds: str) -> None:
        work, statics = self.work, case.statics
        work.draw(lambda: Figure.of(loaded_elements(statics.structure, statics.loading.loads), size=0.7))
        cuts = [case.stretch_cut(index) for index in range(len(case.stretches))]
        work.say("At a distance {} from the left end, from the forces on the simpler side:", self.x)
        for kind in kinds:
            for index, cut in enumerate(cuts):
                written = cut.summed(kind, work.notation.shear_sign if kind == "V" else 1)
                name = replace(case.name(kind), sense=None)
                case.formulas[kind, index] = work.compute(name, written, principle=case.span(index))

    def _parts(self, kind: str, x: Exact, side: int) -> list[tuple[Sections, int]]:
        return [(case, case.index(x, side)) for case in self._cases]

    def _add(self, kind: str, index: int) -> None:
        parts = [case.formulas[kind, own] for case, own in self._parts(kind, self.stretches[index].start, 1)]
        names, acting = Sum(tuple((1, part.name) for part in parts)), [part for part in parts if part.value]
        values = acting[0] if len(acting) == 1 else signed_sum(map(_summand, parts))
        name = replace(self.name(kind), sense=None)
        known = self.work.compute(name, names, values, principle=self.span(index))
        self.formulas[kind, index] = known

    def find_at(self, kinds: str, x: Exact, side: int) -> None:
        self.work_out(kinds)
        for kind in kinds:
            parts = [case.formulas[kind, own].value.at(self.x.symbol, x) for case, own in self._parts(kind, x, side)]
            self.values[kind, x, side] = self.work.compute(self.name_at(kind, x, side), signed_sum(map(Num, parts)))

    def _figure(self, kind: str) -> Figure:
        """The parts, joined by + and =, all to one scale."""
        measure = self.statics.force * LENGTH if kind == "M" else self.statics.force
        graphs = [(forces.function(kind, printed=True), forces.glyph(kind)) for forces in (*self._cases, self)]
        tallest = max(_range(function) for function, _ in graphs) or 1
        panels: list[Panel] = []
        upward = -1 if kind == "M" and self.work.notation.moment_side == "tension" else 1
        for number, (function, glyph) in enumerate(graphs):
            height = max(10.0, PLOT_HEIGHT * _range(function) / tallest)
            panel = plot(function, glyph, measure, self.work.style, upward=upward, height=height)
            panels.append(replace(panel, joiner="" if not number else "=" if number == len(self._cases) else "+"))
        return Figure(tuple(panels), in_row=True, size=0.42)


def _summand(part: Known) -> Term:
    """A formula of several terms keeps its brackets, whatever its sign."""
    return Group(part) if len(part.value.terms) > 1 else part


def _range(function: Piecewise) -> float:
    values = [0.0, *(y for _, y in sampled(function))]
    return max(values) - min(values)
