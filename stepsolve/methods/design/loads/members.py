"""The loads that reach the structure: from its framing, from strips of floor or roof, from walls and its own weight."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace

from stepsolve.methods.design.combinations.factoring import merged
from stepsolve.methods.design.loads import pressures, tributary
from stepsolve.methods.design.loads.site import snow_load, with_impact
from stepsolve.methods.design.loads.terms import ByCase, cased, factor, tables
from stepsolve.model.combinations import DEAD, Combinations
from stepsolve.model.design_loads import DesignLoads, Strip
from stepsolve.model.loads import Distributed, Load
from stepsolve.model.moving import Traffic
from stepsolve.model.problem import Problem
from stepsolve.model.units import INTENSITY, LENGTH
from stepsolve.steps.terms import Amount, Glyph, Known, Term, row
from stepsolve.working.work import Work, recorded


@dataclass(frozen=True)
class LineLoad:
    strip: Strip
    case: str
    intensity: Known

    @property
    def loads(self) -> Iterator[Distributed]:
        """Live load and snow are quoted on plan, but a roof's own weight along its slope."""
        on_plan = self.strip.source in ("floor", "roof", "snow") and self.case not in (DEAD, "")
        for load in self.strip.shape:
            is_turned = on_plan and not self.strip.says_per and not load.direction.x and _slopes(load)
            yield replace(load, size=self.intensity.value, case=self.case, projected=load.projected or is_turned)


def _slopes(load: Distributed) -> bool:
    return bool(load.member.curve or (load.member.chord.y and load.member.chord.x))


@recorded
def line_loads(work: Work, design: DesignLoads) -> list[LineLoad]:
    return [load for strip in design.strips for load in _of_strip(work, design, strip)]


def _of_strip(work: Work, design: DesignLoads, strip: Strip) -> list[LineLoad]:
    # Entries that differ only in where they act share their working.
    is_split = work.problem.part(Combinations) is not None or any(map(_slopes, strip.shape))
    found = _intensities(
        work, (strip.source, strip.size, strip.layer, strip.case), is_split, design=design, strip=strip
    )
    return [LineLoad(strip, case, known) for case, known in found.items()]


@recorded
def _intensities(work: Work, kind: Hashable, is_split: bool, *, design: DesignLoads, strip: Strip) -> ByCase:
    if strip.source == "wall":
        assert design.wall is not None
        return {strip.case: pressures.wall_load(work, design.wall)}
    tag = _tag(design, strip)
    if strip.source == "weight":
        assert strip.layer is not None
        area, weight = tables(work).measure("area"), tables(work).measure("unit weight")
        work.begin("Self-weight", pressures.weight_of(work, strip.layer))
        work.say("Multiply it by the area of the section.")
        numbers = factor(strip.layer.weight.value, weight) * factor(strip.size, area)
        return {
            strip.case: work.compute(work.name(cased("w", "", tag), INTENSITY), Glyph("gamma") * Glyph("A"), numbers)
        }
    on = _pressures(work, design, strip, is_split)

    work.begin(
        f"Load from the {'pressure given' if strip.layer else strip.source}",
        "It acts on a tributary width {}.",
        row(Glyph("b"), "=", Amount(strip.size, LENGTH)),
    )
    if len(on) > 1 and any(map(_slopes, strip.shape)) and not strip.says_per and not work.structure.arch:
        work.say("Dead load is measured along the slope, and the rest on plan.")
    taken = [case for own in design.strips if own is not strip for case in _cases(design, own)]
    tag = tag if design.framing or not all(on) or not set(on).isdisjoint(taken) else ""
    return {
        case: work.compute(
            work.name(cased("w", case, tag), INTENSITY), glyph * Glyph("b"), p * factor(strip.size, LENGTH)
        )
        for case, (glyph, p) in on.items()
    }


def _cases(design: DesignLoads, strip: Strip) -> tuple[str, ...]:
    return surface.cases if (surface := design.surface(strip.source)) else (strip.case,)


def _pressures(work: Work, design: DesignLoads, strip: Strip, is_split: bool) -> dict[str, tuple[Term, Term]]:
    """Each case's pressure, as its symbol and as a factor."""
    if strip.layer is not None:
        return {strip.case: (Glyph("p"), factor(strip.layer.weight.value, tables(work).measure("pressure")))}
    if (surface := design.surface(strip.source)) is None:
        assert design.snow is not None
        found = {strip.case: snow_load(work, design.snow).design}
    elif is_split:
        found = pressures.pressures(work, design, surface)
    else:
        found = {"": pressures.whole_pressure(work, design, surface)}
    return {case: (known.name.glyph, factor(known)) for case, known in found.items()}


def _tag(design: DesignLoads, strip: Strip) -> str:
    kinds = list(dict.fromkeys((own.size, own.layer, own.case) for own in design.strips if own.source == strip.source))
    is_alone = not design.framing and all(own.source == strip.source for own in design.strips)
    word = "self" if strip.source == "weight" else "" if is_alone or strip.source == "pressure" else strip.source
    is_numbered = len(kinds) > 1 or (not word and not is_alone)
    return word + str(kinds.index((strip.size, strip.layer, strip.case)) + 1) * is_numbered


def loaded(work: Work, design: DesignLoads) -> Problem:
    """The problem with these loads worked out and put on its structure."""
    problem = work.problem
    loads: list[Load] = [*(tributary.carried(work, design).loads if design.framing else ())]
    lines = line_loads(work, design)
    loads += [load for line in lines if not line.strip.on_deck for load in line.loads]
    on_deck: list[Load] = [load for line in lines if line.strip.on_deck for load in line.loads]
    if not problem.part(Combinations):
        loads, on_deck = list(merged(loads)), list(merged(on_deck))
    parts = {kind: part for kind, part in problem.parts.items() if kind is not DesignLoads}
    if design.impact and (traffic := problem.part(Traffic)):
        parts[Traffic] = with_impact(work, design.impact, traffic)
    deck = replace(problem.deck, loads=(*problem.deck.loads, *on_deck)) if problem.deck else None
    return replace(problem, loads=(*problem.loads, *loads), deck=deck, parts=parts)
