"""Diagrams by areas: shear changes by the area of load, and moment by the area of shear."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from stepsolve.algebra import Exact, UndecidedError, Vector, coefficients, integral, roots_between, total
from stepsolve.mechanics.loading import in_order
from stepsolve.methods.statics.diagrams.forces import Forces
from stepsolve.methods.statics.diagrams.sections import Sections
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.places import Run
from stepsolve.model.structure import Structure
from stepsolve.steps.prose import Wording, say
from stepsolve.steps.terms import Instance, Integral, Known, Name, Num, Product, Sum, Term, fraction, row, signed_sum
from stepsolve.working.bodies.actions import Action
from stepsolve.working.bodies.free_body import FreeBody
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.formulas import shaped
from stepsolve.working.work import Work, recorded

Signed = tuple[int, Term]
_SHAPES = ("constant", "straight", "parabolic", "cubic")
_MOST_TABLED = 12


def _objection(structure: Structure, run: Run) -> str | None:
    return "it needs straight members" if any(leg.member.curve for leg in run.legs) else None


class Areas(Forces):
    method = "areas"

    @classmethod
    def on(cls, statics: Statics, run: Run, stops: Sequence[Exact]) -> Areas:
        return cls(statics, run, stops)

    @staticmethod
    def objection(work: Work, run: Run) -> str | None:
        return _objection(work.structure, run)

    def __init__(self, statics: Statics, run: Run, places: Iterable[Exact] = ()) -> None:
        """The walk stops at each of `places` too."""
        super().__init__(statics, run)
        for x in in_order(set(places)):
            index = self.index(x, 1)
            if x not in ((stretch := self.stretches[index]).start, stretch.end):
                parts = replace(stretch, end=x, last=run.leg_at(x)), replace(stretch, start=x, first=run.leg_at(x, 1))
                self.stretches[index : index + 1] = parts
        self._along = run.legs[0].member.away_from(run.legs[0].first).unit
        self._sections = Sections(statics, run)
        self._starts: dict[tuple[str, int], Known] = {}
        self._places: dict[Name, Exact] = {}
        """Where the value that starts a stretch was found."""
        self._peaks: dict[Exact, tuple[Known, Known]] = {}
        self._slopes: dict[tuple[str, int], Exact] = {}

    def _axis(self, kind: str) -> Vector:
        """A force along this, once passed, adds to N or V."""
        return -self._along if kind == "N" else self._along.left * self.work.notation.shear_sign

    def _slope(self, kind: str, index: int) -> Exact:
        """The rate of change on a stretch: the load for N and V, and the shear for M."""
        if kind == "M":
            return self.expression("V", index) * self.work.notation.shear_sign
        if (kind, index) not in self._slopes:
            stretch = self.stretches[index]
            leg, t = stretch.first, stretch.first.t(stretch.start)
            self._slopes[kind, index] = total(
                (load.size * load.spread).at(T, leg.t(self.x.symbol)) * load.direction.dot(self._axis(kind))
                for load in self.statics.loading.on_member[leg.member]
                if isinstance(load, Distributed)
                and (load.start < t <= load.end if leg.backwards else load.start <= t < load.end)
            )
        return self._slopes[kind, index]

    @recorded
    def expression(self, kind: str, index: int) -> Exact:
        start = self.stretches[index].start
        return self._starts[kind, index].value + integral(self._slope(kind, index), self.x.symbol, start)

    def origin(self, value: Exact, index: int) -> tuple[Exact, bool]:
        return self.stretches[index].start, False

    def formula(self, kind: str, index: int) -> Known:
        if (kind, index) not in self.formulas:
            value, start = self.expression(kind, index), self.stretches[index].start
            written = shaped(value, self.x, start)
            name, slope, source = replace(self.name(kind), sense=None), self._slope(kind, index), written
            if kind != "M" and self.x.key in slope.symbols:
                source = signed_sum([self._starts[kind, index], Integral(Num(slope), self.x, Num(start), self.x)])
            self.formulas[kind, index] = self.work.compute(name, source, principle=self.span(index), form=written)
        return self.formulas[kind, index]

    def find_at(self, kinds: str, x: Exact, side: int) -> None:
        self.work_out(kinds)
        for kind in kinds:
            found = (self.values.get((kind, x, other)) for other in (side, 0, 1, -1))
            if (known := next(filter(None, found), None)) is None:
                super().find_at(kind, x, side)
            elif self._places.get(known.name, x) != x:
                self.work.say("The diagram of {} is level up to there, so", self.glyph(kind))
                self.values[kind, x, side] = self.work.compute(self.name_at(kind, x, side), known.name, known)
            else:
                self.values[kind, x, side] = known

    def stationary(self, kind: str, index: int, x: Exact, sub: str) -> tuple[Known, Known]:
        return self._peaks[x] if kind == "M" and x in self._peaks else super().stationary(kind, index, x, sub)

    def work_out(self, kinds: str) -> None:
        kinds = "".join(k for k in "NVM" if k in kinds.replace("M", "VM") and (k, 0) not in self._starts)
        if not kinds:
            return
        stations = [joint for joint in self.run.stations if not self._is_branched(joint)]
        restraints = [r for r in self.statics.structure.restraints if r.joint in stations]
        self.statics.reactions([r for r in restraints if r.axis != "x" or "N" in kinds])
        for joint, x in self.run.stations.items():
            if joint not in stations and x != self.run.end:
                self._sections.cut_at(dict.fromkeys(kinds, 1 if x != self.run.start else 0), x, 1)
        with self.work.using(self.method):
            for kind in kinds:
                self._introduce(kind, is_first=kind == kinds[0])
                self._walk(kind)

    def _is_branched(self, joint: str) -> bool:
        """Whether forces reach the run here from other members, so that the walk must start afresh from a cut."""
        return any(self.run.leg_of(member) is None for member in self.statics.structure.meeting[joint])

    def _introduce(self, kind: str, is_first: bool) -> None:
        work, glyph = self.work, self.glyph(kind)
        work.begin(self.listing(kind) + ("" if self.run.is_line else f" in {self.run.name}"))
        if is_first:
            work.say("Walk from {} to {}.", self.run.legs[0].first, self.run.legs[-1].last)
        if kind != "M":
            way = "along" if kind == "N" else "across"
            work.say(
                "{} jumps at each force {} the member, and changes by the area of any load spread {} it.",
                glyph,
                way,
                way,
            )
            return
        less = "" if work.notation.shear_sign > 0 else "minus "
        work.say("{} changes by {}the area of the shear diagram, and jumps at each couple.", glyph, less)
        rows = [self._shapes(index) for index in range(len(self.stretches))]
        if all(row[1:] == rows[0][1:] for row in rows):
            _, load, shear, moment = rows[0]
            cause = "With no distributed load" if load == "none" else say("Under a {} load", load)
            each = " on each stretch" * (len(rows) > 1)
            work.say("{}, {} is {} and {} is {}{}.", cause, self.glyph("V"), shear, glyph, moment, each)
        elif len(rows) <= _MOST_TABLED:
            work.table(["Stretch", "Load", self.glyph("V"), glyph], rows, align="llll")

    def _shapes(self, index: int) -> list[Wording]:
        terms = coefficients(self._slope("V", index), self.x.symbol)
        degree = 9 if terms is None else len(terms)
        load = ("none", "uniform", "linear")[degree] if degree < 3 else "varying"
        if not self.expression("V", index):
            return [self.span(index), load, "zero", "constant"]
        return [self.span(index), load, *(_SHAPES[n] if n < len(_SHAPES) else "curved" for n in (degree, degree + 1))]

    def _walk(self, kind: str) -> None:
        work, last = self.work, None
        for index, stretch in enumerate(self.stretches):
            x, end = stretch.start, stretch.end
            jumps, joint = self._jumps(kind, x), self.run.joint_at(x)
            if joint and self._is_branched(joint):
                last = self._sections.values[kind, x, 1 if index else 0]
            elif jumps or last is None:
                before = signed_sum([last] if last else []).terms
                last = work.compute(self.name_at(kind, x, 1 if index else 0), Sum((*before, *jumps)))
            self._starts[kind, index] = self.values[kind, x, 1] = last
            self._places.setdefault(last.name, x)
            following = self.run.joint_at(end)
            jumps_next = end != self.run.end and (
                self._jumps(kind, end) or (following and self._is_branched(following))
            )
            if self._slope(kind, index):
                last = self._cross(kind, index, last, -1 if jumps_next else 0)
            self.values[kind, end, -1] = last
        if last is not None and not self._is_branched(self.run.legs[-1].last):
            closing = Sum((*signed_sum([last]).terms, *self._jumps(kind, self.run.end)))
            if len(closing.terms) > 1:
                beyond = replace(self.glyph(kind), sub=self.run.legs[-1].last, sup="+")
                work.check(closing, principle=row(beyond, "=", 0), lead="Check")
            elif kind == "M":
                work.say("The diagram closes at zero, as it must.")

    def _jumps(self, kind: str, x: Exact) -> list[Signed]:
        statics, joint = self.statics, self.run.joint_at(x)
        loads: list[Force | Couple] = list(statics.loading.at_joint[joint]) if joint else []
        for leg in dict.fromkeys((self.run.leg_at(x), self.run.leg_at(x, 1))):
            loads += statics.loading.inside.get((leg.member, leg.t(x)), ())
        if joint and self._is_branched(joint):
            return []
        # The couples either side of a release are one moment, not a jump.
        applied = [load for load in loads if isinstance(load, Force) or load not in statics.named]
        support = statics.structure.support_at.get(joint or "")
        unknowns = [statics.assembly.reactions.get(r) for r in (support.restraints if support else ())]
        actions: list[Action] = [
            statics.action(u.acts[0]) for u in unknowns if u and u in statics.found and statics.found[u].value
        ]
        body = FreeBody((), (), [*actions, *map(statics.point_action, applied)])
        if kind != "M":
            return list(body.forces(self._axis(kind)).terms)
        return [(-a.turn, a.size) for a in body.actions if isinstance(a, Action) and a.direction is None]

    def _cross(self, kind: str, index: int, value: Known, side: int) -> Known:
        """Add the area over a stretch. A moment stops on the way wherever the shear is zero."""
        stretch, slope = self.stretches[index], self._slope(kind, index)
        try:
            zeros = roots_between(slope, self.x.symbol, stretch.start, stretch.end) if kind == "M" else []
        except UndecidedError:
            zeros = []
        before: Known | None = None
        if kind == "M" and self.x.key in self._slope("V", index).symbols:
            self.formula("V", index)
        for start, end in pairwise([stretch.start, *zeros, stretch.end]):
            place = self._zero_shear(index, end) if end in zeros else None
            name = self.name_at(kind, end, 0 if place else side)
            area = self._area(slope, start, end, self._base(start, end, before, place))
            value = self.work.compute(name, Sum((*signed_sum([value]).terms, *area)))
            if place:
                self._peaks[end] = (place, value)
            before = place
        return value

    def _zero_shear(self, index: int, x: Exact) -> Known:
        start, rate = self.stretches[index].start, self._slope("V", index)
        if self.x.key in rate.symbols:
            place = self.position()
            written = shaped(self.expression("V", index), self.x, start, at=place)
            return self.work.root(place, x, written, principle=row(self.glyph("V"), "=", 0))
        distance = self._starts["V", index].magnitude / Num(rate * rate.likely_sign())
        principle = row(self.glyph("V"), "=", 0)
        return self.work.compute(self.position(), Num(start) + distance if start else distance, principle=principle)

    def _base(self, start: Exact, end: Exact, first: Known | None, last: Known | None) -> Term:
        """A length, traced to the point of zero shear at one end of it, if there is one."""
        length, x = Num(end - start), self.x.symbol
        if place := last or first:
            return Instance(((1, length),), x - start if last else end - x, self.x, place)
        return length

    def _area(self, height: Exact, start: Exact, end: Exact, base: Term) -> list[Signed]:
        """The area under a graph, as rectangles, triangles and parabolic spandrels."""
        x = self.x.symbol
        terms = coefficients(height.at(x, start + x), x)
        # A parabola's area is a standard one only from its vertex.
        if terms is None or len(terms) > 3 or (len(terms) == 3 and terms[1]):
            return [(1, Integral(Num(height), self.x, Num(start), Num(end)))]
        first, last = height.at(x, start), height.at(x, end)
        if len(terms) == 2:
            if first and last and first.likely_sign() == last.likely_sign():
                sign = first.likely_sign()
                return [(sign, Product((fraction(1, 2), Num(first * sign) + Num(last * sign), base)))]
            return [*_shape(fraction(1, 2), first, base), *_shape(fraction(1, 2), last, base)]
        if len(terms) == 3 and not last:
            return _shape(fraction(2, 3), first, base)
        shares = (None, fraction(1, 2), fraction(1, 3))
        return [part for n, size in enumerate(terms) for part in _shape(shares[n], size * (end - start) ** n, base)]


def _shape(share: Term | None, height: Exact, base: Term) -> list[Signed]:
    sign = height.likely_sign()
    return [(sign, Product((*([share] if share else []), Num(height * sign), base)))] if sign else []
