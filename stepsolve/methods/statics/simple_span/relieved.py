"""Internal forces that are the simple beam's, less the relief that a thrust or the hangers give."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from stepsolve.algebra import ZERO, Exact, Piecewise, UndecidedError
from stepsolve.methods.statics.diagrams import answers
from stepsolve.methods.statics.diagrams.sections import Sections
from stepsolve.methods.statics.simple_span.simple_beam import SimpleBeam
from stepsolve.model.methods import INTERNAL_METHODS
from stepsolve.model.places import Run
from stepsolve.model.requests import Request
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.figures import XY, Area, Element, Figure, Label, Line, Panel
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Amount, Known, Term
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.sketches.plots import PLOT_HEIGHT, plot, sampled, titled


class Relieved(Sections):
    def __init__(self, statics: Statics, beam: SimpleBeam) -> None:
        super().__init__(statics, Run.of_line(statics.structure))
        self.beam, self.stretches = beam, beam.stretches

    @abstractmethod
    def introduce(self, kinds: str) -> None:
        """Say how these quantities follow from the beam's, before their formulas."""

    @abstractmethod
    def relieved(self, kind: str, beam: Known) -> Term:
        """A quantity at x, from the beam's moment if it is M and otherwise from the beam's shear."""

    @abstractmethod
    def relief(self) -> Term:
        """The name of what is taken from the beam's moment."""

    @abstractmethod
    def outline(self) -> list[Element]:
        """The loaded structure, to stand above the diagrams."""

    def answer(self, requests: Sequence[Request]) -> None:
        answers.take_sections(self)
        usual = None if self.work.problem.method in INTERNAL_METHODS else self.method
        answers.answer(self.work, [replace(request, method=request.method or usual) for request in requests])

    def work_out(self, kinds: str) -> None:
        kinds = "".join(kind for kind in kinds if (kind, 0) not in self.formulas)
        if not kinds:
            return
        work = self.work
        with work.using(self.method):
            self.introduce(kinds)
            for index in range(len(self.stretches)):
                work.say(say("For {}:", self.span(index)) if len(self.stretches) > 1 else "")
                for kind in kinds:
                    written = self.relieved(kind, self.beam.formula("M" if kind == "M" else "V", index))
                    name, form = replace(self.name(kind), sense=None), self.shape(kind, written, index)
                    self.formulas[kind, index] = work.compute(name, written, form=form)

    def shape(self, kind: str, written: Term, index: int) -> Term | None:
        """A better way to print a stretch's formula."""
        return self.form(written.evaluate(), index)

    def origin(self, value: Exact, index: int) -> tuple[Exact, bool]:
        """Always x itself, in which the relief is written."""
        return ZERO, False

    def draw(self, kinds: str) -> bool:
        work, upward = self.work, -1 if self.work.notation.moment_side == "tension" else 1
        if "M" in kinds and self.beam.loads:
            work.say(
                "The dashed curve {} is laid over {}. The shaded gap between them is {}, which is plotted again on a "
                "level base with sagging {} the axis.",
                *(self.relief(), self.beam.glyph("M"), self.glyph("M"), "above" if upward > 0 else "below"),
            )
        work.say("Tension is positive." if "N" in kinds else "")
        work.draw(lambda: self._diagrams(kinds, upward), is_result=True)
        return True

    def _diagrams(self, kinds: str, upward: int) -> Figure:
        panels = [Panel(tuple(self.outline()))]
        for kind in kinds:
            measure, way = (MOMENT, upward) if kind == "M" else (FORCE, 1)
            panels += [self._overlay(upward)] if kind == "M" and self.beam.loads else []
            # The zero at a hinge needs no label.
            x = None if kind == "M" and self.work.problem.structure.hinges else self.x
            graph = self.function(kind, printed=True)
            panels.append(plot(graph, self.glyph(kind), measure, self.work.style, coordinate=x, upward=way))
        edges = dict.fromkeys([*self.run.stations.values(), *(stretch.end for stretch in self.stretches)])
        return Figure(tuple(panels), guides=tuple(map(float, edges)))

    def _overlay(self, upward: int) -> Panel:
        free, own = self.beam.function("M"), self.function("M")
        pairs = zip(free.pieces, own.pieces, strict=True)
        relief = replace(free, pieces=tuple(replace(a, formula=a.formula - b.formula) for a, b in pairs))
        beam, less = ([(x, y * upward) for x, y in sampled(graph)] for graph in (free, relief))
        elements: list[Element] = [Area((*beam, *reversed(less))), Line((less[0], less[-1]))]
        elements += [Line((less[0], *beam, less[-1]), "curve"), Line(tuple(less), "dashed")]
        elements += self._names(free, relief, upward)
        return Panel(tuple(elements), titled(self.beam.glyph("M"), free, MOMENT, self.work.style), PLOT_HEIGHT * 1.15)

    def _names(self, free: Piecewise, relief: Piecewise, upward: int) -> list[Element]:
        """Each curve is named where it is furthest outside the other. The beam's has one value, for scale."""

        def point(graph: Piecewise, x: Exact) -> XY:
            piece = next(piece for piece in graph.pieces if float(x) <= float(piece.end))
            return float(x), float(piece.formula.at(graph.variable, x)) * upward

        places = [self.run.start + self.beam.span * share / 20 for share in (4, 5, 6, 14, 15, 16)]
        gaps = {x: (point(free, x)[1] - point(relief, x)[1]) * upward for x in places}
        labels: list[Element] = []
        for graph, name, way in ((free, self.beam.glyph("M"), 1), (relief, self.relief(), -1)):
            x = max(places, key=lambda x: (round(gaps[x] * way, 9), float(x) * -way))
            outward = (1 if gaps[x] * way >= -1e-9 else -1) * upward
            labels.append(Label(point(graph, x), (name,), (outward * upward * (1 if x in places[3:] else -1), outward)))
        hinges = [x for joint, x in self.run.stations.items() if self.work.problem.structure.is_hinged(joint)]
        x = hinges[0] if hinges else self.run.start + self.beam.span / 2
        with suppress(UndecidedError):
            labels.append(Label(point(free, x), (Amount(free.at(x), is_answer=True),), (0, upward), optional=True))
        return labels
