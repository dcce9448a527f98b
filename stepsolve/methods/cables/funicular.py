"""A cable under any vertical loads, from the simple beam's moment: H times the depth below the chord is M_beam."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from stepsolve.algebra import Exact, Piece, Piecewise, coefficients, derivative, greatest
from stepsolve.algebra.piecewise import Candidate
from stepsolve.methods.cables import lengths
from stepsolve.methods.cables.figures import CableSketch
from stepsolve.methods.cables.parabola import level_length
from stepsolve.methods.cables.span import Hanging, Span, sag_glyph
from stepsolve.methods.statics.simple_span.simple_beam import SimpleBeam
from stepsolve.model.units import FORCE, LENGTH, MOMENT
from stepsolve.steps.figures import Arrow, Dimensions, Element, Figure, Gauge, Line
from stepsolve.steps.prose import Text, Wording, say
from stepsolve.steps.terms import Amount, Glyph, Known, Num, Operand, Sum, Term, parts_of, root_of, row
from stepsolve.working.bodies.free_body import FreeBody, moment_principle
from stepsolve.working.cuts import Cut
from stepsolve.working.formulas import shaped
from stepsolve.working.phrases import force_glyph
from stepsolve.working.signed import PULL, SPAN, added, gradient, negated, product, spare_glyph, squared
from stepsolve.working.sketches.bodies import lever_dimensions
from stepsolve.working.work import Work, recorded


class Funicular(Hanging):
    """Making one writes the beam's reactions. `pull` is then set from the fact that fixes the shape."""

    def __init__(self, work: Work, span: Span, sketch: CableSketch | None, beam: SimpleBeam | None = None) -> None:
        super().__init__(work, span, sketch)
        self.beam = beam or SimpleBeam(work, span.beam, span.loads)
        self.slope = gradient(span.rise, span.width)
        """Of the chord."""
        self.known: dict[Exact, Known | Num] = {span.left.x: Num(span.left.y), span.right.x: Num(span.right.y)}
        """Heights that are given or have been written."""
        self.low: Known | Exact | None = None
        """Where the lowest point is, if finding H has shown that."""
        self.fixed_at: Exact | None = None
        """The point whose height gave H."""
        self.limit: tuple[tuple[Piece, Exact, int], Exact] | None = None
        """If a tension gave H: the stretch, place and side that have it, and its size."""
        self.full_length: Term | None = None
        """If the length gave H."""
        self.lowest_point: tuple[Exact, Term] | None = None
        """Its x and y, once they are known."""
        self._has_reactions = False
        if beam is None:
            self._find_beam_reactions()

    def _find_beam_reactions(self) -> None:
        work = self.work
        if self.span.rise:
            work.begin(
                "The simple beam", "The supports are not level, so start from a beam of the same span and loads."
            )
            self.beam.find_reactions()
            return
        work.begin("Vertical reactions", "The pulls {} at the two ends are in line, so they have no moment.", PULL)
        self.beam.find_reactions(self._whole)

    def _whole(self, body: FreeBody) -> list[Element]:
        sketch, span = self.sketch, self.span
        assert sketch is not None
        levers = [c for c in lever_dimensions(body, span.beam.joints.values()) if isinstance(c, Dimensions)]
        chains = [Dimensions(tuple(sketch.at(x) for x, _ in chain.stops), chain.labels) for chain in levers]
        pulls = sketch.pull(span.left.x, -1, PULL), sketch.pull(span.right.x, 1, PULL)
        return [sketch.line(), *sketch.names(span.beam.line), *sketch.forces(body), *pulls, *chains]

    def draw_chord(self, x: Exact | None = None) -> None:
        if self.sketch and self.work.is_new(self.beam, "chord"):
            self.work.draw(lambda: self._chord_figure(x))

    def _chord_figure(self, x: Exact | None = None) -> Figure:
        """The whole cable as a free body, with the depth below the chord at x if that is given."""
        sketch, span = self.sketch, self.span
        assert sketch is not None
        ends = [sketch.at(end.x) for end in (span.left, span.right)]
        elements: list[Element] = [sketch.line(), *sketch.names(span.beam.line), *sketch.loads()]
        for joint, end, way in zip(span.ends, (span.left, span.right), (-1, 1), strict=True):
            label = (force_glyph(self.work.notation, joint, "y"),)
            elements += [sketch.pull(end.x, way, PULL), Arrow(sketch.at(end.x), (0, 1), label, "reaction", True)]
        elements.append(Line(tuple(ends), "dashed"))
        if x is not None:
            elements.append(Gauge((float(x), float(span.chord(x)) * sketch.stretch), sketch.at(x), (self.depth,)))
        return Figure.of(elements, sketch.caption, size=0.8)

    def explain_depth(self) -> None:
        moment, rise = self.beam.glyph("M"), self.span.rise
        self.work.say_once(
            "A cable carries no moment, so at every point {}, where {} is the depth below the {} and {} is the "
            "moment in {}.",
            *(row(PULL * self.depth, "=", moment), self.depth, "chord" if rise else "supports", moment),
            "the beam" if rise else "a simple beam with the same loads",
        )

    def chord(self, x: Exact | Known) -> Sum:
        return added(self.span.left.y, product(self.slope, self.beam.from_start(x)))

    def reactions(self) -> dict[str, Known]:
        return self._reactions() if self.span.rise else self.beam.reactions

    @recorded
    def _reactions(self) -> dict[str, Known]:
        self.work.begin(
            "Reactions", "The two pulls {} form a couple, which moves load from the lower support to the higher.", PULL
        )
        self.draw_chord(
            max(self.beam.function("M").candidates, key=lambda own: abs(float(own.value))).x if self.sketch else None
        )
        self._has_reactions = True
        return {
            joint: self.work.compute(self.reaction_name(joint), added(own, product(self.pull, self.slope, sign=way)))
            for (joint, own), way in zip(self.beam.reactions.items(), (-1, 1), strict=True)
        }

    def vertical(self, x: Exact, side: int) -> Sum:
        cut = self.beam.cut(x, side)
        real = {self.beam.reactions[joint].name: known for joint, known in self.reactions().items()}
        parts = cut.summed("V").terms
        loads = Sum(tuple(part for part in parts if not (isinstance(part[1], Known) and part[1].name in real)))
        return added(product(self.reactions()[self.span.ends[cut.keeps > 0]], sign=-cut.keeps), loads)

    def verticals(self) -> Piecewise:
        return self.beam.function("V").map(lambda shear: shear - self.pull.value * self.span.slope)

    def explain_vertical(self) -> Text:
        return ("the reaction at one end less the loads in between",)

    def height(self, x: Exact) -> Known:
        work = self.work
        if isinstance(known := self.known.get(x), Known):
            return known
        if x in self.known:
            return self._given(x)
        self._begin_shape()
        written = added(self.chord(x), self._dip(self.beam.value("M", x)))
        self.known[x] = found = work.compute(self.name_at("y", x, LENGTH), written)
        return found

    @recorded
    def _given(self, x: Exact) -> Known:
        return self.work.compute(self.name_at("y", x, LENGTH), self.known[x])

    @recorded
    def _begin_shape(self) -> None:
        below = "the chord" if self.span.rise else "the supports"
        self.work.begin("Shape")
        self.explain_depth()
        self.work.say("Each point hangs {} below {}.", self.beam.glyph("M") / PULL, below)
        datum = say("from the level of {}", self.span.ends[0]) if not self.span.left.y else "as in the figure"
        chord = "the chord’s height there" if self.span.rise else "that of the supports"
        self.work.say("Its height {}, measured upward {}, is {} less this.", Glyph("y"), datum, chord)
        self.draw_chord()

    def _dip(self, moment: Known) -> Sum:
        return product(moment.magnitude / self.pull, sign=-moment.value.likely_sign()) if moment.value else Sum(())

    @cached_property
    def _bottom(self) -> Candidate:
        x = self.beam.x.symbol
        heights = self.beam.function("M").map(lambda moment: self.span.chord(x) - moment / self.pull.value)
        return greatest(heights.candidates, lambda candidate: -candidate.value)

    @recorded
    def lowest_x(self) -> Known:
        if place := self._locate():
            return place
        self.work.say("Its distance along the span is")
        return self.work.compute(self.position(), self._bottom.x)

    def sag(self, sub: str = "") -> Known:
        return self._sag(sub=sub)

    @recorded
    def _locate(self) -> Known | None:
        """Say where the cable is lowest, and why. The result is that place, if an equation had to give it."""
        work, span, best = self.work, self.span, self._bottom
        is_corner = bool(best.side) and span.left.x != best.x != span.right.x and not self._is_level_parabola
        is_argued = is_corner and best.x != self.fixed_at and self._falls_only_to(best.x)
        if is_argued:
            self.reactions()
        work.begin("Lowest point")
        if isinstance(self.low, Known):
            work.say("It has been found already.")
            return self.low
        if self._is_level_parabola:
            work.say("By symmetry it is at midspan.")
        elif is_argued:
            rule = (
                "The cable falls to the right while the reaction at {} exceeds the loads passed, which is as far as {}."
            )
            work.say(rule, span.ends[0], span.where(best.x))
        elif best.side:
            work.say("The cable is lowest at {}.", span.where(best.x))
        else:
            unknown = self.position()
            work.say(
                "Let the lowest point be at {}. There the tension is horizontal, and has no vertical component: "
                "the beam’s shear{} is zero.",
                row(self.beam.x, "=", unknown),
                ", corrected for the slope of the chord," * bool(span.rise),
            )
            shear = shaped(self.beam.function("V").pieces[best.piece].formula, self.beam.x, at=unknown)
            return work.root(unknown, best.x, added(shear, product(self.pull, self.slope, sign=-1)))
        return None

    def _falls_only_to(self, x: Exact) -> bool:
        graph = self.verticals()
        ways = ((own, 1 if graph.pieces[own.piece].end <= x else -1) for own in graph.candidates)
        return all(own.value.likely_sign() * way >= 0 for own, way in ways)

    @recorded
    def _sag(self, *, sub: str) -> Known:
        work, span, best = self.work, self.span, self._bottom
        is_named = bool(best.side and span.run.joint_at(best.x)) or (self.is_polygon and bool(best.side))
        if is_named and best.x not in self.known:
            self.height(best.x)
        place, name = self._locate(), work.name(sag_glyph(work, sub), LENGTH)
        if isinstance(self.low, Known):
            sag = work.compute(name, added(span.left.y - best.value))
        elif best.x in self.known:
            work.say("The sag is the depth of that point below {}:", span.ends[0])
            sag = work.compute(name, added(span.left.y, product(self.known[best.x], sign=-1)))
        else:
            self.explain_depth()
            moment = self.moment_at(best.piece, place) if place else self.beam.value("M", best.x)
            fall = product(self.slope, self.beam.from_start(place or best.x), sign=-1)
            work.say("The sag {} is the depth of that point below {}:", name, span.ends[0])
            sag = work.compute(name, added(negated(self._dip(moment)), fall))
        if span.left.x != best.x != span.right.x:
            self.lowest_point = self.lowest_point or (best.x, added(span.left.y, product(sag, sign=-1)))
        return sag

    def moment_at(self, index: int, x: Known) -> Known:
        """The beam's moment at a place that has been found."""
        written = shaped(self.beam.function("M").pieces[index].formula, self.beam.x, at=x)
        return self.work.compute(self.work.name(self.beam.glyph("M"), MOMENT), written)

    @property
    def _is_level_parabola(self) -> bool:
        return self.span.uniform is not None and not self.span.rise

    @property
    def is_polygon(self) -> bool:
        return not any(self.beam.x.key in piece.formula.symbols for piece in self.beam.function("V").pieces)

    def length(self, glyph: Glyph = lengths.LENGTH_GLYPH) -> Known:
        work, span = self.work, self.span
        if self.is_polygon:
            stops = [span.left.x, *(stretch.end for stretch in self.beam.stretches)]
            heights = [self.known.get(x) or self.height(x) for x in stops]
            work.begin("Length", "Each segment is straight.")
            return lengths.closely(work, glyph, _polygon(stops, heights))
        if self._is_level_parabola:
            sag = self.sag("0" * (glyph != lengths.LENGTH_GLYPH))
            work.begin("Length")
            return level_length(work, span.width, sag, glyph)
        work.begin("Length", "Add up the lengths of the stretches.")
        self.explain_length()
        known = lengths.closely(work, glyph, self.written_length(self.pull))
        if span.uniform is not None and glyph == lengths.LENGTH_GLYPH:
            self._series(known, span.uniform)
        return known

    def _series(self, known: Known, intensity: Exact) -> None:
        work, width, rise = self.work, Num(self.span.width), Num(self.span.rise * self.span.rise.likely_sign())
        work.say("At midspan the cable is below its chord by")
        dip = work.compute(work.name(self.depth, LENGTH), Num(intensity) * width**2 / (8 * self.pull))
        numbers = added(lengths.level_series(width, dip), rise**2 / (2 * width))
        general = added(lengths.level_series(SPAN, self.depth), Glyph("c") ** 2 / (2 * SPAN))
        rule = say(
            "for a span {} and a difference of level {} is {}",
            SPAN,
            Glyph("c"),
            row(lengths.LENGTH_GLYPH, "≈", general),
        )
        lengths.series(work, known.value, rule, numbers)

    def explain_length(self) -> None:
        if self.work.is_new(self.beam, "length"):
            self._explain_length()

    def _explain_length(self) -> None:
        work, slope, beam, sign = self.work, Glyph("u"), self.beam, self.work.notation.shear_sign
        falls = added(product(beam.glyph("V") / PULL, sign=sign), negated(self.slope))
        work.say(
            "With {} the horizontal pull and {} the shear in a simple beam, the cable falls at the slope {}.",
            *(PULL, beam.glyph("V"), row(slope, "=", falls)),
        )
        pieces, x = beam.function("V").pieces, beam.x.symbol
        rows: list[list[Wording]] = [
            [*map(self.span.where, ends), *(Amount(piece.formula.at(x, at) * sign, FORCE) for at in ends)]
            for piece in pieces
            for ends in [(piece.start, piece.end)]
        ]
        if len(rows) == 1:
            work.say("That shear runs from {} at {} to {} at {}.", rows[0][2], beam.first, rows[0][3], beam.last)
        else:
            work.table(["From", "To", say("{} at the start", beam.glyph("V")), "At the end"], rows, align="llrr")
        degrees = {len(coefficients(piece.formula, x) or "...") for piece in pieces if piece.formula}
        if 1 in degrees:
            work.say("A straight segment is {} times as long as its span.", root_of(1 + slope**2))
        if max(degrees) > 2:
            work.say("Under a varying load, {} is integrated numerically.", root_of(1 + slope**2))
        if 2 in degrees:
            arc, load = lengths.arc_function(slope), spare_glyph(work, "wq")
            work.say(
                "Under a uniform load {}, an arc’s length is {} times the change from end to end in",
                *(load, PULL / (2 * load)),
            )
            work.formula(arc, arc.inner)

    def written_length(self, pull: Term) -> Sum:
        """The length of the whole cable, in terms of H."""
        x, parts = self.beam.x, list[Term]()

        def falls(shear: Exact) -> Sum:
            sign = shear.likely_sign() if x.key not in shear.symbols else 1
            return added(product(Num(shear * sign) / pull, sign=sign) if shear else 0, negated(self.slope))

        for piece in self.beam.function("V").pieces:
            rate, width = derivative(piece.formula, x.symbol), Num(piece.end - piece.start)
            if not rate:
                slope = falls(piece.formula)
                parts.append(width * root_of(1 + squared(slope)) if slope.terms else width)
            elif x.key not in rate.symbols:
                ends = (falls(piece.formula.at(x.symbol, edge)) for edge in (piece.end, piece.start))
                parts.append(lengths.arc_length(pull, -rate, *ends))
            else:
                secant = root_of(1 + squared(falls(piece.formula)))
                parts.append(lengths.Quadrature(secant, x, Num(piece.start), Num(piece.end)))
        return added(*parts)

    def check(self) -> None:
        """The fact that fixed the shape, a point's moment and the whole cable's, as far as each tests something new."""
        if self.fixed_at is not None:
            self._check_moment(self.fixed_at, self.known[self.fixed_at])
        else:
            self._check_tension()
            self._check_length()
            heights = [(x, y) for x, y in self.known.items() if isinstance(y, Known)]
            for x, y in [*heights, *filter(None, [self.lowest_point])][:1]:
                self._check_moment(x, y)
        if self._has_reactions or not self.work.is_checked:
            self._check_whole()

    def _check(self, lhs: Operand, rhs: Operand = 0, *, why: Wording, principle: Term | None = None) -> None:
        """A further check goes under the heading of the first."""
        with self.work.checking():
            if not self.work.is_checked:
                self.work.begin("Check")
            self.work.say(why)
            self.work.check(lhs, rhs, principle=principle)

    def _check_tension(self) -> None:
        """No balance of the beam would test H."""
        if self.limit is None:
            return
        (piece, x, side), tension = self.limit
        if self.beam.x.key not in piece.formula.symbols and {piece.start, piece.end} <= self.known.keys():
            run = Num(piece.end - piece.start)
            fall = added(self.known[piece.start], product(self.known[piece.end], sign=-1))
            why = "The slope of the steepest segment must give back the tension allowed."
            self._check(self.pull * root_of(run**2 + squared(fall)) / run, tension, why=why)
            return
        why = "Where the cable is steepest, the two components must give back the tension allowed."
        self._check(root_of(self.pull**2 + squared(self.vertical(x, side))), tension, why=why)

    def _check_length(self) -> None:
        if self.full_length is None:
            return
        stops = [self.span.left.x, *(stretch.end for stretch in self.beam.stretches)]
        if self.is_polygon and set(stops) <= self.known.keys():
            why = "The straight segments between the heights found must add up to the cable’s length."
            self._check(_polygon(stops, [self.known[x] for x in stops]), self.full_length, why=why)
        else:
            why = "The pull found must give back the cable’s length."
            self._check(self.written_length(self.pull), self.full_length, why=why)

    def _check_whole(self) -> None:
        span, beam = self.span, self.beam
        (joint, first), _ = self.reactions().items()
        loads = self._of_loads(beam.cut(span.right.x, keeps=-1), joint)
        turning = added(product(first, span.width), product(self.pull, span.rise), loads)
        why = say("Moments about {} for the whole cable have not been used.", span.ends[1])
        self._check(negated(turning), principle=moment_principle(span.ends[1]), why=why)

    def _check_moment(self, x: Exact, height: Term) -> None:
        beam = self.beam
        cut = beam.cut(x, keeps=-beam.cut(x).keeps)
        side = "left" if cut.keeps < 0 else "right"
        why = say("The part to the {} of {} must have no moment there.", side, self.span.where(x))
        # The depth below the chord is not used, since a slip in it would cancel against the slip in H.
        end = self.span.left if cut.keeps < 0 else self.span.right
        drop = Num(end.y - height.value) if isinstance(height, Num) else added(end.y, negated(added(height)))
        level, arm = product(self.pull, drop, sign=-1), (end.x - x) * cut.keeps
        if self._has_reactions:
            joint = self.span.ends[cut.keeps > 0]
            self._check(added(product(self.reactions()[joint], arm), self._of_loads(cut, joint), level), why=why)
            return
        if self.span.rise:
            pulled = "Its support gives the beam’s reaction and a pull along the chord, which has two components."
            why = say("{} {}", why, pulled)
        way = self.span.slope * (x - end.x)
        slope = Num(self.span.rise * self.span.rise.likely_sign()) / Num(self.span.width)
        upright = product(self.pull, slope, arm, sign=-way.likely_sign())
        self._check(added(cut.summed("M"), *[upright] * bool(way), level), why=why)

    def _of_loads(self, cut: Cut, joint: str) -> Sum:
        """The moment at a cut, less that of the beam's reaction."""
        name = self.beam.reactions[joint].name
        named = (
            (part, [own.name for own in parts_of(part[1]) if isinstance(own, Known)]) for part in cut.summed("M").terms
        )
        return Sum(tuple(part for part, names in named if name not in names))


def _polygon(stops: Sequence[Exact], heights: Sequence[Known | Num]) -> Sum:
    parts: list[Term] = []
    for (start, end), (first, last) in zip(pairwise(stops), pairwise(heights), strict=True):
        drop = added(last, product(first, sign=-1))
        width = Num(end - start)
        parts.append(root_of(width**2 + squared(drop)) if drop.evaluate() else width)
    return added(*parts)
