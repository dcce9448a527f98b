"""The released structure's moments load the column, and its stresses are what the redundants take away."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from stepsolve.algebra import ZERO, Exact, Piecewise, Vector, coefficients, derivative, integral, total
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.response import Response, Solver
from stepsolve.methods.deflections.beams.shapes import Shape, shapes_of
from stepsolve.methods.indeterminate.column_analogy.section import Section, Strip, coordinate, strips_of
from stepsolve.methods.indeterminate.flexibility import wording
from stepsolve.methods.indeterminate.flexibility.choice import Chooser
from stepsolve.methods.indeterminate.linear import solve_all
from stepsolve.methods.indeterminate.movements import is_moved
from stepsolve.methods.indeterminate.resolver import Resolver
from stepsolve.methods.indeterminate.spans.apart import finish
from stepsolve.methods.indeterminate.spans.forces import EndForces, overhang_forces
from stepsolve.methods.indeterminate.spans.method import skeleton_of
from stepsolve.methods.indeterminate.spans.skeleton import End, Skeleton
from stepsolve.methods.statics.diagrams.ends import Ends
from stepsolve.model.curves import T
from stepsolve.model.redundants import Redundant
from stepsolve.model.units import FORCE, LENGTH, MOMENT, Measure
from stepsolve.steps.figures import Element, Figure, Label, Line
from stepsolve.steps.prose import Wording, say, text
from stepsolve.steps.terms import SAGGING, Amount, Glyph, Group, Integral, Known, Name, Num, Sense, Sum, Term, row
from stepsolve.working.bodies.bearings import is_sloping
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.features import Feature, unsuited
from stepsolve.working.formulas import times
from stepsolve.working.releases import Released
from stepsolve.working.signed import added, negated, product, spare_glyph
from stepsolve.working.sketches.outline import structure_elements
from stepsolve.working.sketches.plots import on_outline
from stepsolve.working.symmetry import kind_of_symmetry
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work

_STATIC, _STRESS = Glyph("M", "s"), Glyph("M", "i")
_LOAD, _LOAD_MOMENT = Measure(1, 2), Measure(1, 3)
_INSIDE = Sense("tension inside", "tension outside", keeps_sign=True)
_MOST_MARKED = 7


def _objection(work: Work) -> str | None:
    structure = work.structure
    if structure.bars or any(own.curve for own in structure.members) or any(own.slot for own in structure.hinges):
        return "it is for straight members that bend, with no bars and no slots"
    if why := unsuited(work, Feature.RIGID_MEMBER, Feature.VARYING_SECTION):
        return why
    skeleton = skeleton_of(work)
    strips = strips_of(skeleton) if any(not span.is_rigid for span in skeleton.spans) else None
    tips = {strips[0].ends[0].joint, strips[-1].ends[1].joint} if strips else set()
    is_ring = len(tips) == 1 and len(structure.restraints) == 3
    if strips is None or not (is_ring or (len(tips) == 2 and tips == structure.support_at.keys())):
        return "it is for one span that bends between two supports, or for one closed ring"
    if any(own.stiffness or own.gap or own.kind not in ("fixed", "pin", "roller") for own in structure.supports):
        return "its supports must be fixed ends, pins or rollers, with no gaps"
    if not skeleton.is_level and any(span.stretches for span in skeleton.spans):
        return "it neglects the stretching of members, which counts here because they have an `A` or `EA`"
    if is_moved(work):
        return "it takes loads, but not settlement, heat or misfit"
    if _release(work) is None or not Section(work.fork((), silent=True), skeleton, strips).is_sound:
        return "one of its redundants bends nothing, so the column cannot find it"
    return None


def _resolve(work: Work) -> tuple[Statics, Sequence[Redundant]]:
    skeleton = skeleton_of(work)
    work.begin("Indeterminacy" if (count := wording.degree_sentence(work)) else "Method", count)
    work.say("The moments that the redundants cause vary as the stress does in a short column of the same shape.")
    return finish(_Analogy(work, skeleton).solve()), ()


def _response(work: Work, released: Released) -> Response:
    return Solver(Equilibrium(released.structure, work.equilibrium.flat)).response(work.loads)


def _release(work: Work) -> Released | None:
    """A simple span if that will serve, unless a cantilever has a much plainer diagram."""
    structure, flat = work.structure, work.equilibrium.flat
    held = sorted(
        (r for r in structure.restraints[::-1] if not (flat and r.axis == "x")), key=lambda r: "mxyn".index(r.axis)
    )
    options = [Released(structure, own[::-1]) for own in combinations(held, work.equilibrium.redundancy)]
    options = [o for o in options if (own := Equilibrium(o.structure, flat)).is_stable and not own.redundancy]
    if not options:
        choice = Chooser(structure, flat).choose()
        return choice.released if choice else None

    def effort(released: Released) -> int:
        response, kinds = _response(work, released), sorted(own.kind for own in released.structure.supports)
        bent = sum(bool(p.formula) for member in structure.members for p in response.internal(member, "M").pieces)
        return bent + (0 if kinds == ["pin", "roller"] else 1 if kinds == ["fixed"] else 3)

    return options[0] if structure.is_beam else min(options, key=effort)


def _is_quoted(strip: Strip, graph: Piecewise) -> bool:
    """Whether the diagram is nothing, or a simple span's parabola, and so needs no reactions."""
    (formula, *others), ends = {own.formula for own in graph.pieces}, (graph.at(ZERO), graph.at(strip.run.end))
    is_parabola = len(coefficients(formula, graph.variable) or ()) == 3 and not (
        is_sloping(strip.chord) or strip.varies
    )
    return not others and (not formula or (is_parabola and not any(ends)))


@dataclass(frozen=True)
class _Load:
    strip: Strip
    shape: Shape
    name: Glyph

    @property
    def size(self) -> Term:
        return self.shape.area if self.strip.varies else times(self.strip.width, self.shape.area)

    @property
    def wording(self) -> str:
        kind = self.shape.kind.replace("parabolic segment", "parabola").removeprefix("parabolic ")
        return f"{self.strip.ends[0].name}, {kind}"

    @property
    def point(self) -> Vector:
        return self.strip.point(self.shape.centroid)


class _Analogy:
    def __init__(self, work: Work, skeleton: Skeleton) -> None:
        strips, released = strips_of(skeleton), _release(work)
        assert strips is not None
        assert released is not None
        self.work, self.skeleton, self.strips, self.released = work, skeleton, strips, released
        self.section, self.forces = Section(work, skeleton, strips), EndForces(work, skeleton)
        self._static: dict[End, Term] = {}
        self._heights: list[Exact] = []
        """Of the parabolas."""
        self._ordinates: list[tuple[Term, Exact, Vector]] = []
        """Each end of a stretch, as a triangle of unit height: its ordinate, its load and where that acts."""
        self._letter = spare_glyph(work, "PWQ").base

    def solve(self) -> EndForces:
        loads = self._static_moments()
        self.section.write([(own.name, own.point) for own in loads] if len(loads) <= _MOST_MARKED else [])
        sums = self._loads(loads)
        plane = self._stresses(sums)
        stresses = self._at_joints(plane)
        self._end_moments(stresses)
        overhang_forces(self.forces)
        return self.forces

    def _static_moments(self) -> list[_Load]:
        work, released, structure = self.work, self.released, self.skeleton.structure
        work.begin("Released structure", "Make it determinate: {}.", wording.releasing(structure, released.redundants))
        is_simple = (
            structure.is_beam and not structure.hinges and all(r.axis != "m" for r in released.structure.restraints)
        )
        work.say("That leaves {}.", "a simple span" if is_simple else wording.shape_of(released.structure))
        work.say(
            "Call its bending moment {}. {}",
            _STATIC,
            "Sagging is positive." if structure.is_beam else self._sign_rule(),
        )
        statics = Statics(work, released.structure, work.loads, rename=lambda own: replace(own, sup="s"), heading="")
        statics.is_thorough = False
        response, walks = _response(work, released), {strip: Ends(statics, strip.run) for strip in self.strips}
        graphs = {strip: response.along(strip.run, "M", walk.x.symbol) for strip, walk in walks.items()}
        for strip, graph in graphs.items():
            if not _is_quoted(strip, graph):
                walks[strip].prepare()
        shapes: list[tuple[Strip, Shape]] = []
        last: tuple[Vector, Term] | None = None
        for strip, walk in walks.items():
            for index, stretch in enumerate(walk.stretches):
                formula = graphs[strip].pieces[graphs[strip].index(stretch.start, 1)].formula
                for x, side in ((stretch.start, 1), (stretch.end, -1)):
                    value, point = formula.at(walk.x.symbol, x), strip.point(x)
                    if last is None or (point, value) != (last[0], last[1].evaluate()):
                        last = point, self._ordinate(strip, walk, x, side) if value else Num(ZERO)
                    length = stretch.end - stretch.start
                    self._ordinates.append(
                        (
                            last[1],
                            ZERO if strip.varies else strip.width * length / 2,
                            strip.point(x + side * length / 3),
                        )
                    )
                    if x in (ZERO, strip.run.end):
                        self._static[strip.ends[side < 0]] = last[1]
                shapes += [(strip, own) for own in self._shapes(strip, walk, index, formula)] if strip.width else []
        if shapes:
            functions = [(strip.run, graph) for strip, graph in graphs.items()]
            graph_parts = on_outline(functions, MOMENT, work.style, -1, signed=False)
            drawn = [*filter(self._is_worked, graph_parts), *structure_elements(released.structure)]
            head = column_head(work, _STATIC, MOMENT, [own.area.evaluate() for _, own in shapes])
            work.draw(lambda: Figure.of(drawn, say("{}, on the tension side", head), size=0.8))
        else:
            work.say("It is zero throughout.")
        return [_Load(*own, Glyph(self._letter, str(number))) for number, own in enumerate(shapes, 1)]

    def _sign_rule(self) -> Wording:
        turns = {a.chord.cross(b.chord).likely_sign() for a, b in pairwise(self.strips)}
        if turns <= {-1, 0} and -1 in turns:
            return "A moment is positive if it stretches the inside."
        first, last = self.strips[0].ends[0].joint, self.strips[-1].ends[1].joint
        way = say("from {} to {}", first, last) if first != last else "clockwise round the ring"
        return say("A moment is positive if it stretches the right-hand side of one who walks {}.", way)

    def _source(self, axis: str, value: Exact) -> Term:
        """A sum of the table in terms of the diagram's ordinates, so that a slip in one is carried on."""
        parts = Sum(
            tuple(
                (1, own * Num(size * (self.section.place(at, axis) if axis else 1)))
                for own, size, at in self._ordinates
            )
        )
        return parts + Num(value - parts.evaluate())

    def _at_joints(self, plane: dict[str, Known]) -> dict[str, Known]:
        """The stress at each joint that has any."""
        work, joints, stresses = self.work, self.skeleton.structure.joints, dict[str, Known]()
        for joint in dict.fromkeys(end.joint for strip in self.strips for end in strip.ends):
            parts = (
                product(own, self.section.place(joints[joint], axis)) if axis else own for axis, own in plane.items()
            )
            if (terms := added(*parts)).terms:
                work.say_once("At the joints, that gives")
                stresses[joint] = work.compute(work.name(replace(_STRESS, sub=f"i,{joint}"), MOMENT), terms)
        return stresses

    def _ordinate(self, strip: Strip, walk: Ends, x: Exact, side: int) -> Known:
        work, joint = self.work, strip.run.joint_at(x)
        work.say_once("At any section, add up the moments of the forces on the simpler side.")
        where = text(joint) if joint else say("{} from {}", Amount(x, LENGTH), strip.ends[0].joint)
        is_inside = x not in (ZERO, strip.run.end)
        jumps = is_inside and walk.summed("M", x, 1).evaluate() != walk.summed("M", x, -1).evaluate()
        lead = "At" if not jumps else "Just after" if side > 0 else "Just before"
        work.say("{} {}{}:", lead, where, say(" in {}", strip.ends[0].name) if len(self.strips) > 1 else "")
        return work.compute(work.name(_STATIC, MOMENT), walk.summed("M", x, side))

    def _is_worked(self, part: Element) -> bool:
        """The diagram's peaks are not needed, so those that the page has not found go unmarked."""
        if isinstance(part, Label) and isinstance(size := part.text[0], Amount):
            known = (*self._heights, *(own.evaluate() for own, *_ in self._ordinates))
            return any(size.value in (own, -own) for own in known)
        return not (isinstance(part, Line) and part.style == "thin")

    def _shapes(self, strip: Strip, walk: Ends, index: int, formula: Exact) -> Iterator[Shape]:
        """What lies under the chord and the parabola of a uniform load, or else an integral."""
        work, x, (start, end) = self.work, walk.x, (walk.stretches[index].start, walk.stretches[index].end)
        terms = coefficients(formula, x.symbol)
        first, last = (formula.at(x.symbol, at) for at in (start, end))
        chord = first + (last - first) * (x.symbol - start) / (end - start)
        whole = shapes_of(formula, x, start, end) if terms and len(terms) < 4 and not strip.varies else []
        if not formula or (len(whole) == 1 and whole[0].kind != "parabolic segment"):
            yield from whole
        elif whole:
            yield from shapes_of(chord, x, start, end) if chord else ()
            if formula != chord:
                self._bulge(strip, walk, index, formula)
                yield from shapes_of(formula - chord, x, start, end)
        else:
            work.say("With {} measured from {}, for {}:", x, strip.ends[0].joint, walk.span(index))
            work.compute(work.name(_STATIC, MOMENT), walk.stretch_cut(index).summed("M"))
            # With no net area there is no centroid.
            moment, formula = formula, formula * (strip.width.at(T, x.symbol) if strip.varies else 1)
            stops = [start, end] if integral(formula, x.symbol, start, end) else [start, (start + end) / 2, end]
            for low, high in pairwise(stops):
                area = Integral(Num(formula), x, Num(low), Num(high))
                area = strip.summed(x, moment.at(x.symbol, T), limits=(low, high)) if strip.varies else area
                centroid = integral(formula * x.symbol, x.symbol, low, high) / area.evaluate()
                yield Shape("curve", low, high, formula, area, centroid)

    def _bulge(self, strip: Strip, walk: Ends, index: int, formula: Exact) -> None:
        """Say how high the parabola is that stands on the chord of the diagram."""
        work, x, (start, end) = self.work, walk.x.symbol, (walk.stretches[index].start, walk.stretches[index].end)
        if is_sloping(strip.chord):
            middle, ends = (
                self._ordinate(strip, walk, (start + end) / 2, 1),
                added(formula.at(x, start), formula.at(x, end)),
            )
            height = added(middle, *([-(Group(ends) / 2)] if ends.terms else []))
        else:
            load = product(-derivative(derivative(formula, x), x))
            height = Sum(tuple((sign, own * Num(end - start) ** 2 / 8) for sign, own in load.terms))
        self._heights.append(height.evaluate())
        work.say("In {}, the uniform load adds a parabola to the chord of the diagram.", strip.ends[0].name)
        work.say(
            "Its height is {}.",
            height.evaluate()
            if work.style.data_symbols(height.evaluate()) and not start and not is_sloping(strip.chord)
            else row(height, "=", Amount(height.evaluate(), MOMENT)),
        )

    def _loads(self, loads: Sequence[_Load]) -> dict[str, Known]:
        """Their sum, under "", and their moment by each coordinate."""
        work, section, letter = self.work, self.section, Glyph(self._letter)
        sizes = [own.size.evaluate() for own in loads]
        places = {axis: [section.place(own.point, axis) for own in loads] for axis in section.axes}
        columns = {"": sizes} | {axis: [a * b for a, b in zip(sizes, own, strict=True)] for axis, own in places.items()}
        glyphs = {axis: row(letter, coordinate(axis)) if axis else letter for axis in columns}
        measures = {axis: _LOAD_MOMENT if axis else _LOAD for axis in columns}
        sums = {
            axis: Known(
                replace(work.name(Glyph("Sum", axis), measures[axis]), glyph=row("Σ", glyphs[axis])),
                total(own),
                source=self._source(axis, total(own)),
            )
            for axis, own in columns.items()
        }
        if not loads:
            return sums
        work.begin("Load on the column", "The diagram of {} presses on the section.", _STATIC)
        work.say("Each part gives a load {}, its area times the width, at its own centroid.", letter)
        work.say("Where the width varies, both come from integrals of the moment times the width." * section.varies)
        header: list[Wording] = ["Load", "Part", "", column_head(work, letter, _LOAD, sizes)]
        header += [column_head(work, coordinate(axis), LENGTH, own) for axis, own in places.items()]
        header += [column_head(work, glyphs[axis], _LOAD_MOMENT, columns[axis]) for axis in places]
        numbers = [sizes, *places.values(), *(columns[axis] for axis in places)]
        rows: list[list[Wording]] = [
            [
                own.name,
                own.wording,
                own.size,
                *(Amount(values[n]) for values in numbers),
            ]
            for n, own in enumerate(loads)
        ]
        footer: list[Wording] = [
            row("Σ"),
            "",
            "",
            Amount(sums[""].value),
            *[""] * len(places),
            *(Amount(sums[a].value) for a in places),
        ]
        work.table(header, rows, [footer], align="ll".ljust(len(header), "r"), results=list(sums.values()))
        return sums

    def _stresses(self, sums: dict[str, Known]) -> dict[str, Known]:
        """The stress at the origin, under "", and its rate along each axis."""
        work, section, letter = self.work, self.section, spare_glyph(self.work, "cgn").base
        names = {axis: work.name(Glyph(letter, axis.upper() or "0"), FORCE if axis else MOMENT) for axis in sums}
        wanted = [axis for axis in names if axis or section.area]
        plane = Sum(tuple((1, names[axis] * coordinate(axis) if axis else names[axis]) for axis in wanted))
        work.begin("Stress in the column", "As in any short column, it is linear: {}.", row(_STRESS, "=", plane))
        found: dict[str, Known] = {}
        inertia, mixed = section.inertia, section.inertia.get("xy")
        for axis in wanted[: -2 if mixed and mixed.value else None]:
            below = inertia[axis * 2] if axis else section.area
            assert below is not None
            found[axis] = work.compute(
                names[axis], sums[axis].name / below.name, work.slips.followed(sums[axis] / below), kind="compatibility"
            )
        if mixed and mixed.value:
            work.say("The axes are not principal ones, so the stress must balance the load’s two moments together.")
            rows = [("x", inertia["xx"], mixed), ("y", mixed, inertia["yy"])]
            for axis, *own in rows:
                work.formula(row(own[0].name, names["x"], "+", own[1].name, names["y"]), sums[axis].name)
            equations = [
                (None, added(product(a, names["x"]), product(b, names["y"])), work.slips.followed(sums[axis]))
                for axis, a, b in rows
            ]
            found |= zip(
                "xy", solve_all(work, equations, [names["x"], names["y"]], "compatibility").values(), strict=True
            )
        return found

    def _name(self, end: End, is_alone: bool) -> Name:
        """At a support of a frame, the plain name is that of the reaction."""
        is_beam = self.skeleton.structure.is_beam
        is_plain = is_alone and (is_beam or end.joint not in self.skeleton.structure.support_at)
        inside = _INSIDE if isinstance(self._sign_rule(), str) else None
        return self.work.name(Glyph("M", end.joint if is_plain else end.name), MOMENT, SAGGING if is_beam else inside)

    def _end_moments(self, stresses: dict[str, Known]) -> None:
        work, forces, skeleton = self.work, self.forces, self.skeleton
        work.begin(
            "Bending moments",
            "The stress is what the redundants take away, so {}.",
            row(Glyph("M"), "=", _STATIC - _STRESS),
        )
        groups: dict[tuple[str, Exact], list[End]] = {}
        for strip in self.strips:
            forces.turns[strip.ends[0]] = -1
            for end in strip.ends:
                groups.setdefault((end.joint, self._static[end].evaluate()), []).append(end)
        for (joint, _), ends in groups.items():
            if any(map(skeleton.leads, ends)):
                is_alone = sum(own == joint for own, _ in groups) == 1 and not skeleton.knot_of[ends[0]].overhangs
                static, stress = added(self._static[ends[0]]), added(stresses.get(joint, ZERO))
                terms = Sum((*(static.terms or [(1, Num(ZERO))]), *negated(stress).terms))
                forces.moments |= dict.fromkeys(ends, work.compute(self._name(ends[0], is_alone), terms))
        if len(forces.moments) < len(skeleton.span_of):
            work.say("The others follow by {}.", kind_of_symmetry(skeleton.mirrors))


COLUMN_ANALOGY = Resolver(_objection, _resolve)
