"""The moment-area theorems: areas of M/EI are changes of slope, and their moments are deviations from a tangent."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from stepsolve.algebra import ZERO, Exact
from stepsolve.mechanics.loading import in_order
from stepsolve.methods.deflections.beams.beam import BeamMethod
from stepsolve.methods.deflections.beams.diagram import Diagram
from stepsolve.methods.deflections.beams.tangents import Tangent, tangents_of
from stepsolve.methods.deflections.curve import curve_panel, ordinate
from stepsolve.methods.deflections.targets import Target
from stepsolve.model.units import DEFLECTION
from stepsolve.steps.figures import Dot, Element, Figure, Gauge, Line
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Glyph, Known, Name, Num, Product, Sum, Term
from stepsolve.working.work import Work, recorded

Signed = tuple[int, Term]
_MOST_ARMS = 4
_CLEAR = 20.0


class MomentArea(BeamMethod):
    name = "moment-area"

    def __init__(self, work: Work, reason: Text = ()) -> None:
        super().__init__(work, reason)
        self._diagram: Diagram | None = None
        self._tangents: list[Tangent] = []
        self._slopes: dict[Tangent, Known | None] = {}
        self._deviations: dict[tuple[Exact, Exact], Known] = {}

    @property
    def diagram(self) -> Diagram:
        assert self._diagram is not None
        return self._diagram

    def work_out(self, targets: Sequence[Target]) -> None:
        if self._diagram is None:
            self._begin(targets)
        for target in targets:
            self._find(target, is_asked=True)

    def _begin(self, targets: Sequence[Target]) -> None:
        work, self._tangents = self.work, tangents_of(self, [target.x for target in targets])
        pairs = list(dict.fromkeys(pair for target in targets for pair in self._pairs(target)))
        used = [own for own in self._tangents if any(own.holds(t.x, t.side) for t in targets)]
        places = in_order({*(x for pair in pairs for x in pair), *(t.x for t in targets), *(own.at for own in used)})
        self.reach = (places[0], places[-1])
        self._diagram = Diagram(self, places)
        self.points = [*targets, *(self.target(tangent.at, "y") for tangent in used)]
        arms = [(self._label(x), x, at) for x, at in pairs]
        self.diagram.write(arms if len({name for name, _, _ in arms}) == len(arms) <= _MOST_ARMS else ())
        work.begin(
            "The two theorems",
            "The area between two points is the change of slope between them. Its moment about one of them, {}, is the "
            "deviation {} of that point from the tangent at the other, {}. Slopes are positive anticlockwise, and "
            "deviations and deflections upward.",
            *(Glyph("p"), Glyph("t", "p/q"), Glyph("q")),
        )
        work.draw(
            lambda: Figure(
                (curve_panel(work, list(self._sketch(used, pairs)) + self.lettered()),),
                ("The elastic curve, exaggerated",),
            )
        )

    def _tangent(self, target: Target) -> Tangent:
        return next(own for own in self._tangents if own.holds(target.x, target.side))

    def _pairs(self, target: Target) -> Iterator[tuple[Exact, Exact]]:
        """The deviations (of, from the tangent at) that a result needs."""
        tangent = self._tangent(target)
        for x in (tangent.at, tangent.anchor):
            if x in self.hinges and self._support(x) is None:
                yield from self._pairs(self.target(x, "y"))
        places = [tangent.anchor] * (tangent.why == "chord" or target.axis == "y") + [target.x] * (target.axis == "y")
        yield from ((x, tangent.at) for x in places if x != tangent.at)

    def _label(self, x: Exact) -> str:
        return self.target(x, "y").label

    def _support(self, x: Exact, axis: str = "y") -> Exact | None:
        return next((own.value for own in self.held if own.x == x and own.axis == axis), None)

    def _deflection(self, x: Exact) -> Known | None:
        """At a support or a hinge, unless it is zero."""
        target = self.target(x, "y")
        if (value := self._support(x)) is None:
            return known if (known := self._find(target)).value else None
        return Known(self._name_of(target), value) if value else None

    @recorded
    def _name_of(self, target: Target) -> Name:
        return target.name(self.work)

    def _slope(self, tangent: Tangent) -> Known | None:
        """Of a reference tangent, unless it is zero."""
        if tangent not in self._slopes:
            self._slopes[tangent] = self._place(tangent)
        return self._slopes[tangent]

    def _place(self, tangent: Tangent) -> Known | None:
        work, at, anchor = self.work, self._label(tangent.at), self._label(tangent.anchor)
        far = self._deflection(tangent.anchor)
        near = self._deflection(tangent.at) if tangent.why == "chord" else None
        target = self.target(tangent.at, "m", 1 if tangent.at == tangent.start else -1)
        work.begin(
            "Reference tangent"
            + (f" for {self._label(tangent.start)}–{self._label(tangent.end)}" if self.hinges else "")
        )
        if tangent.why == "symmetry":
            work.say("The span and its diagram are symmetric, so the tangent at midspan, {}, is level.", at)
            return None
        if tangent.why == "fixed":
            value = self._support(tangent.at, "m") or ZERO
            work.say("The support at {} sets the slope, so the tangent there is {}.", at, "known" if value else "level")
            return Known(target.name(work), value, source=Num(value)) if value else None
        work.say(
            "No tangent is known to be level. The deflections of {} and {} are known, so the deviation of {} gives "
            "the slope at {}.",
            at,
            anchor,
            anchor,
            at,
        )
        deviation, way = self._deviation(tangent.anchor, tangent.at), (tangent.anchor - tangent.at).sign()
        parts = [(sign * way, known) for sign, known in ((1, far), (-1, near), (-1, deviation)) if known]
        span = Num((tangent.anchor - tangent.at) * way)
        letters, numbers = _names(parts), _values(parts)
        known = self.rigidity.compute(work, target.name(work), _divided(letters, span), _divided(numbers, span))
        self.found[target] = known
        return known if known.value else None

    def _deviation(self, x: Exact, at: Exact) -> Known | None:
        if x == at:
            return None
        if (x, at) not in self._deviations:
            terms = [
                (own.shape.sign, Product((own.area.magnitude, Num((x - own.shape.centroid) * (x - at).sign()))))
                for own in self.diagram.between(x, at)
            ]
            name = self.work.name(Glyph("t", f"{self._label(x)}/{self._label(at)}"), DEFLECTION)
            self._deviations[x, at] = self.work.compute(name, Sum(tuple(terms)))
        return self._deviations[x, at]

    def _find(self, target: Target, is_asked: bool = False) -> Known:
        if target not in self.found:
            slope = self._slope(tangent := self._tangent(target))
            if target not in self.found:
                self.found[target] = self._from_tangent(target, tangent, slope)
        elif is_asked and self.rigidity.real(self.found[target].value) != self.found[target].value:
            self.work.begin(self.title(target), "It has been found above.")
        if is_asked:
            self.record(target, self.found[target])
        return self.found[target]

    def _from_tangent(self, target: Target, tangent: Tangent, slope: Known | None) -> Known:
        work, at, way = self.work, self._label(tangent.at), (target.x - tangent.at).sign()
        origin = tangent.at if tangent.why == "chord" else tangent.anchor
        base = self._deflection(origin) if target.axis == "y" else None
        work.begin(self.title(target))
        self.introduce(target)
        self.points = [*self.points, target]
        if target.axis == "m":
            if way:
                work.say(
                    "{} the area between {} and {} {} the slope at {}.",
                    "Add" if way > 0 else "Take",
                    at,
                    target.label,
                    "to" if way > 0 else "from",
                    at,
                )
            parts = [(1, slope)] if slope else []
            parts += [(way, own.area) for own in self.diagram.between(tangent.at, target.x)]
            return self.rigidity.compute(work, target.name(work), *[_names(parts)] * bool(parts), _values(parts))
        work.say(self._reasoning(target, tangent, bool(slope or base)))
        back, out = self._deviation(origin, tangent.at), self._deviation(target.x, tangent.at)
        lever = target.x - origin
        letters, numbers = [_names([(1, base)] if base else []).terms], [_values([(1, base)] if base else []).terms]
        if slope and lever:
            arm = Num(lever * lever.sign())
            letters.append(((lever.sign(), slope.name * arm),))
            numbers.append(((lever.sign() * slope.value.likely_sign(), Product((slope.magnitude, arm))),))
        parts = [(sign, known) for sign, known in ((1, out), (-1, back)) if known]
        sides = (
            Sum((*(term for own in lead for term in own), *rest.terms))
            for lead, rest in ((letters, _names(parts)), (numbers, _values(parts)))
        )
        return self.rigidity.compute(work, target.name(work), *sides)

    def _reasoning(self, target: Target, tangent: Tangent, has_moved: bool) -> Text:
        at, anchor = self._label(tangent.at), self._label(tangent.anchor)
        if tangent.why != "chord" and tangent.at != tangent.anchor:
            if target.x == tangent.at:
                return say(
                    "It lies on the tangent, so its height above {} is minus the deviation of {}.", anchor, anchor
                )
            return say(
                "Both {} and {} deviate from the tangent at {}, and the deflection is the difference.",
                target.label,
                anchor,
                at,
            )
        if has_moved:
            return say("Follow the tangent from {} as far as {}, and add the deviation there.", at, target.label)
        return say("The tangent at {} lies along the unloaded beam, so the deviation is the deflection.", at)

    def _sketch(self, tangents: Sequence[Tangent], pairs: Sequence[tuple[Exact, Exact]]) -> Iterator[Element]:
        for tangent in self._tangents:
            own = [x for x, at in pairs if at == tangent.at and tangent.holds(x)]
            if not own and tangent not in tangents:
                continue
            side, origin = 1 if tangent.at == tangent.start else -1, float(tangent.at)
            height, slope = (ordinate(self.work, self.run, tangent.at, axis, side) for axis in "ym")
            reach = [origin, *map(float, own or (tangent.start, tangent.end))]
            yield Line(tuple((x, height + slope * (x - origin)) for x in (min(reach), max(reach))), "dashed")
            yield Dot((origin, height), "point")
            for x in own[:_MOST_ARMS]:
                ends = (
                    (float(x), height + slope * (float(x) - origin)),
                    (float(x), ordinate(self.work, self.run, x, "y")),
                )
                if abs(ends[0][1] - ends[1][1]) > 1e-6 * self.work.witness.displacement_scale:
                    # At an end support it stands outside the beam, clear of the support's symbol.
                    outward = 0 if self._support(x) is None else (x == self.run.start) - (x == self.run.end)
                    offset = _CLEAR * outward * (1 if ends[1][1] > ends[0][1] else -1)
                    yield Gauge(*ends, (Glyph("t", f"{self._label(x)}/{self._label(tangent.at)}"),), offset)


def _names(parts: Sequence[tuple[int, Known]]) -> Sum:
    return Sum(tuple((sign, known.name) for sign, known in parts))


def _values(parts: Sequence[tuple[int, Known]]) -> Sum:
    return Sum(tuple((sign * known.value.likely_sign(), known.magnitude) for sign, known in parts if known.value))


def _divided(top: Sum, bottom: Term) -> Term:
    return Sum(tuple((sign, part / bottom) for sign, part in top.terms)) if len(top.terms) < 2 else top / bottom
