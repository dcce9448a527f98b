"""A cable problem from its start: the shape, any change of temperature, and the figure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

from stepsolve.algebra import Exact, Vector
from stepsolve.errors import ProblemError, located
from stepsolve.mechanics.spans import simple_beam
from stepsolve.methods.cables import facts, lengths, parabola
from stepsolve.methods.cables.answers import CableAnswers, require_known
from stepsolve.methods.cables.catenary.shape import Catenary
from stepsolve.methods.cables.figures import CableSketch
from stepsolve.methods.cables.funicular import Funicular
from stepsolve.methods.cables.parabola import Parabola
from stepsolve.methods.cables.span import Hanging, Span, sag_glyph
from stepsolve.methods.cables.towers import tower_elements
from stepsolve.model.cables import Anchor, Cable
from stepsolve.model.loads import Strain
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.figures import Element, Figure, SupportMark
from stepsolve.steps.terms import Amount, Glyph, Known, Num, root_of, row
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.signed import PULL, RISE, SPAN, added, product
from stepsolve.working.work import Work

_LENGTH_BEFORE = Glyph("S", "0")


@dataclass(frozen=True)
class Shaped:
    cable: Hanging
    first_pull: Exact
    """H before any change of temperature."""
    length: Known | None = None
    sag_change: Known | None = None


def answer(work: Work, requests: Sequence[Request]) -> None:
    for request in requests:
        require_known(request)
    given, planned = _given(work.problem), _planned(work.problem)
    span = planned.cable.span
    shaped = _shape(work, span, given, _sketch(work.problem, span, planned.cable.pull.value), requests)
    shaped.cable.at_each_size(lambda: _confirm(given, shaped, lengths.heating(work)))
    length = shaped.length
    if length is None and given.fact == "length" and any(request.kind == "length" for request in requests):
        work.say("The length is given.")
        length = work.compute(work.name(lengths.LENGTH_GLYPH, LENGTH), given.size)
    answers = CableAnswers(shaped.cable, length, shaped.sag_change, shaped.first_pull)
    answers.answer(requests)
    answers.check()


def _given(problem: Problem) -> Cable:
    given = problem.part(Cable)
    assert given is not None
    return given


@lru_cache(maxsize=2)
def _planned(problem: Problem) -> Shaped:
    """The working on scrap paper, since the first figure must already show the shape."""
    given, line = _given(problem), problem.structure.line
    left, right = (Vector(problem.structure.joints[end].x, given.heights[end]) for end in (line[0], line[-1]))
    span = Span(*simple_beam(problem.structure, problem.loads), left, right, given.is_catenary)
    with located(given.line):
        return _shape(Work(problem).fork(problem.loads, silent=True), span, given, None, ())


def _sketch(problem: Problem, span: Span, pull: Exact) -> CableSketch:
    given = _given(problem)
    is_symbolic = any(value.symbols for value in (span.width, given.size, *given.heights.values()))
    if span.is_catenary and span.uniform and (span.uniform * span.width / pull).symbols:
        # Symbols leave its shape open, and at their typical sizes it might be nothing like a usual cable's.
        return CableSketch(span, span.hung(span.uniform * span.width / 2), True)
    return CableSketch(span, span.hung(pull), is_symbolic)


def _shape(work: Work, span: Span, given: Cable, sketch: CableSketch | None, requests: Sequence[Request]) -> Shaped:
    heat, intensity = lengths.heating(work), span.uniform
    wants_change = any(request.kind == "sag change" for request in requests)
    if given.is_catenary:
        return _catenary(work, span, given, sketch, wants_change)
    if intensity is not None and not span.rise and given.fact not in ("max_tension", "H") and len(given.heights) < 4:
        return _level_parabola(work, span, given, sketch, intensity)
    glyph, beam = PULL if heat is None else Glyph("H", "0"), None
    if intensity is not None and given.fact == "sag":
        first: Hanging = Parabola(work, span, sketch, Num(intensity), Num(given.size), glyph=glyph)
    else:
        first = funicular = Funicular(work, span, sketch)
        facts.find_pull(funicular, given, glyph)
        beam = funicular.beam
    if heat is None:
        return Shaped(first, first.pull.value)
    sag = first.sag("0") if wants_change and given.fact != "sag" else Num(given.size)
    before = Num(given.size) if given.fact == "length" else first.length(_LENGTH_BEFORE)
    heated, length = Funicular(work, span, sketch, beam), _heat(work, span, heat, before)
    work.say("The loads stay in their vertical lines.")
    heated.pull = facts.pull_for_length(heated, work.name(PULL, FORCE), length)
    return Shaped(heated, first.pull.value, length, _change(work, sag, heated.sag()) if wants_change else None)


def _catenary(work: Work, span: Span, given: Cable, sketch: CableSketch | None, wants_change: bool) -> Shaped:
    heat, size = lengths.heating(work), Num(given.size)
    first = Catenary(work, span, sketch, given.fact, size, given.heights, "" if heat is None else "0")
    if heat is None:
        return Shaped(first, first.pull.value)
    sag = first.sag() if wants_change and given.fact != "sag" else size
    length = _heat(work, span, heat, size if given.fact == "length" else first.length(_LENGTH_BEFORE))
    work.say("So small a strain leaves the weight per length practically as it was.")
    heated = Catenary(work, span, sketch, "length", length, given.heights)
    if not wants_change:
        return Shaped(heated, first.pull.value, length)
    after = heated.sag()
    work.say("Take away the sag at first.")
    return Shaped(heated, first.pull.value, length, _change(work, sag, after))


def _heat(work: Work, span: Span, heat: Strain, before: Known | Num) -> Known:
    def refuse(length: Exact) -> None:
        if length <= (span.right - span.left).length:
            raise ProblemError("this fall of temperature would make the cable shorter than its chord. Give it more sag")

    longer = heat.ratio.drawn_sign() > 0
    work.begin(
        "Change of temperature", "The cable {}, while its span stays the same.", "lengthens" if longer else "shortens"
    )
    return lengths.heated_length(work, heat, before, refuse)


def _change(work: Work, before: Known | Num, after: Known) -> Known:
    """The two sags are so close that each needs more figures than usual."""
    last, first = (lengths.with_more_figures(work, sag) for sag in (after, before))
    general = after.name.glyph - (before.name.glyph if isinstance(before, Known) else sag_glyph(work, "0"))
    return work.compute(lengths.change_name(work), general, added(last, product(first, sign=-1)))


def _level_parabola(work: Work, span: Span, given: Cable, sketch: CableSketch | None, intensity: Exact) -> Shaped:
    heat = lengths.heating(work)
    sag = _first_sag(work, span, given, sag_glyph(work, "" if heat is None else "0"))
    first_pull = intensity * span.width**2 / (sag.value * 8)
    if heat is None:
        return Shaped(Parabola(work, span, sketch, Num(intensity), sag), first_pull)
    estimate = lengths.series_sag_change(work, heat, span.width, sag)
    before: Known | Num = Num(given.size)
    if given.fact != "length":
        work.begin("Length at first", "A closer value needs the true length.")
        before = parabola.level_length(work, span.width, sag, _LENGTH_BEFORE)
    length = _heat(work, span, heat, before)
    after = parabola.sag_for_length(work, span.width, length, sag_glyph(work))
    change = _change(work, sag, after)
    work.say(lengths.how_far_off(abs(estimate.value), abs(change.value), "The estimate"))
    return Shaped(Parabola(work, span, sketch, Num(intensity), after), first_pull, length, change)


def _first_sag(work: Work, span: Span, given: Cable, glyph: Glyph) -> Known | Num:
    width = Num(span.width)
    if given.fact == "sag":
        return Num(given.size)
    if given.fact == "length":
        work.begin("Sag", "A parabola of span {} and sag {} has the length", SPAN, RISE)
        work.formula(lengths.LENGTH_GLYPH, lengths.level_length(SPAN, RISE))
        sag = parabola.sag_for_length(work, span.width, Num(given.size), glyph)
        work.say("The usual series, {}, gives", row(lengths.LENGTH_GLYPH, "≈", lengths.level_series(SPAN, RISE)))
        estimate = work.compute(
            work.name(Glyph("h", "series"), LENGTH), root_of(3 * width * (Num(given.size) - width) / 8)
        )
        work.say(lengths.how_far_off(estimate.value, sag.value))
        return sag
    joint = next(joint for joint in span.beam.line[1:-1] if joint in given.heights)
    reach, depth = span.run.stations[joint] - span.left.x, span.left.y - given.heights[joint]
    if depth <= 0:
        raise ProblemError(
            f"{joint} must hang below the supports, or the cable would be in compression. "
            "y points up, so a point that hangs has a smaller y"
        )
    x, name = work.variable(), work.name(glyph, LENGTH)
    work.begin(
        "Sag",
        "At a distance {} from {}, a parabola of span {} and sag {} hangs {} below its supports. At {},",
        *(x, span.ends[0], SPAN, name, 4 * name * x * (SPAN - x) / SPAN**2, joint),
    )
    return work.solve(name, 4 * name * Num(reach) * Num(span.width - reach) / width**2, depth, kind="condition")


def _confirm(given: Cable, shaped: Shaped, heat: Strain | None) -> None:
    """The pull is right if, under it, the cable meets the fact that was given."""
    span = shaped.cable.span
    first, width = span.hung(shaped.first_pull), float(span.width)
    measured = {
        "sag": lambda: first.sag,
        "length": lambda: first.length,
        "max_tension": lambda: max(first.tensions(first.start, first.end)),
    }
    pairs = [(first.height(float(span.run.stations[joint])), y, width) for joint, y in given.heights.items()]
    if given.fact in measured:
        pairs.append((measured[given.fact](), given.size, first.pull if given.fact == "max_tension" else width))
    if heat:
        pairs.append((span.hung(shaped.cable.pull.value).length / first.length, 1 + heat.ratio, 0.1))
    for found, wanted, scale in pairs:
        require_agreement("the fact that fixes the shape", float(wanted), found, partial(float, scale))


def problem_figure(problem: Problem) -> Figure:
    given, planned, anchor = _given(problem), _planned(problem), problem.part(Anchor)
    span = planned.cable.span
    sketch = _sketch(problem, span, planned.first_pull)
    elements: list[Element] = [sketch.line(), *sketch.names(span.beam.line), *sketch.loads()]
    for joint, inward in zip(span.ends, (1, -1), strict=True):
        top = sketch.at(span.run.stations[joint])
        if anchor and anchor.joint == joint:
            elements += tower_elements(anchor, top, inward, float(span.width))
        else:
            elements.append(SupportMark(top, "pin", (inward, 0)))
    depths = [(float(span.run.stations[j]), span.left.y - y) for j, y in given.heights.items() if j not in span.ends]
    depths += [(sketch.hung.lowest, given.size)] if given.fact == "sag" and given.size != -span.rise else []
    length = partial(Amount, measure=LENGTH)
    elements += [part for x, depth in depths if depth for part in sketch.depth(x, length(depth * depth.likely_sign()))]
    return Figure.of([*elements, *sketch.dimensions()], sketch.caption)
