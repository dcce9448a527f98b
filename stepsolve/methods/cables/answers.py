"""Requests about a cable whose pull is known, each confirmed against its numerical shape."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from stepsolve.algebra import ZERO, Exact, symbol
from stepsolve.algebra.piecewise import Candidate
from stepsolve.errors import ProblemError, located
from stepsolve.mechanics.hanging import Hung
from stepsolve.methods.cables.catenary.shape import Catenary
from stepsolve.methods.cables.catenary.tensions import CatenaryTensions
from stepsolve.methods.cables.funicular import Funicular
from stepsolve.methods.cables.span import Hanging
from stepsolve.methods.cables.tensions import Tensions
from stepsolve.methods.cables.towers import Tower
from stepsolve.model.cables import CABLE_QUANTITIES, Anchor
from stepsolve.model.places import Place
from stepsolve.model.requests import Quantity, Request
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.prose import Wording, capitalised, say
from stepsolve.steps.terms import RIGHTWARD, Amount, Glyph, Known, Stated, root_of
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.phrases import force_glyph
from stepsolve.working.signed import cited, is_rooted, product, squared
from stepsolve.working.work import active_sizes, recorded

_REACTIONS = ("reactions", "Ry", "Rx", "R")
_ORDER = (
    "H",
    *_REACTIONS,
    "sag",
    "sag change",
    "y",
    "T",
    "angle",
    "extremes",
    "length",
    "T anchor",
    "V tower",
    "H tower",
    "M tower",
)


def require_known(request: Request) -> None:
    is_extreme = request.kind == "T" and request.operator.startswith("m") and not request.quantity.place
    is_plain = not request.operator and (not request.wants_x or request.kind == "sag")
    if request.kind not in (*CABLE_QUANTITIES, *_REACTIONS) or not (is_extreme or is_plain):
        raise ProblemError(
            f"`{request.key}` cannot be found for a cable, which carries only tension and does not stretch. "
            "Ask for `reactions`, `H`, `T(A)`, `max T`, `y(B)`, `angle(A)`, `sag` or `length`",
            request.line,
        )


class CableAnswers:
    """`length` and `sag_change` are what a change of temperature has given, from the shape under `first_pull`."""

    def __init__(
        self, cable: Hanging, length: Known | None = None, sag_change: Known | None = None, first_pull: Exact = ZERO
    ) -> None:
        self.cable, self.work, self.span, self.tensions = cable, cable.work, cable.span, Tensions(cable)
        if isinstance(cable, Catenary):
            self.tensions = CatenaryTensions(cable)
        self._length, self._sag_change, self._first_pull = length, sag_change, first_pull
        self._top: Tower | None = None

    def answer(self, requests: Sequence[Request]) -> None:
        singles = [single for request in requests for single in self._spelt_out(request)]
        # The simple beam gives any height directly, and a sag at a corner is then one of them.
        order = _ORDER if not isinstance(self.cable, Funicular) else ("H", *_REACTIONS, "y", *_ORDER)
        for request in sorted(singles, key=lambda own: order.index("extremes" if own.operator else own.kind)):
            with located(request.line):
                if request.operator:
                    self._extreme(request)
                elif request.kind in ("T", "angle"):
                    self._along(request)
                else:
                    self._single(request)

    def check(self) -> None:
        self.cable.check()
        if self._top:
            self._top.check()

    def _spelt_out(self, request: Request) -> Iterator[Request]:
        span = self.span

        def single(kind: str, argument: str, place: Place) -> Request:
            return replace(request, key=f"{kind}({argument})", quantity=Quantity(kind, argument, place))

        ends = [(joint, Place.at_joint(span.beam, joint)) for joint in span.ends]
        if request.kind == "reactions":
            yield from (single(kind, *end) for end in ends for kind in ("Rx", "Ry"))
        elif request.quantity == Quantity("T") and not request.operator:
            pieces = self.tensions.verticals.pieces
            for index, piece in enumerate(pieces):
                if name := self.tensions.segment(index):
                    yield single("T", name, span.run.place(piece.start, 1))
                    continue
                for x in (piece.start, piece.end):
                    typed = span.run.joint_at(x) or (repr(x) if x.symbols else f"{float(x):g}")
                    yield single("T", typed, replace(span.run.place(x), member=None))
        else:
            yield request

    @property
    def hung(self) -> Hung:
        """The numerical shape, at the active sizes."""
        return self._hung(active_sizes())

    @recorded
    def _hung(self, sizes: Hashable) -> Hung:
        return self.span.hung(self.cable.pull.value)

    def _give(self, key: str, known: Known, witnessed: Callable[[Hung], float], remark: Wording = "") -> None:
        self._confirm(key, known, witnessed)
        self.work.answer(key, known, remark)

    def _confirm(self, what: str, known: Known, witnessed: Callable[[Hung], float]) -> None:
        def scale() -> float:
            measure = known.name.measure
            return self.hung.pull**measure.force * (self.hung.end - self.hung.start) ** measure.length

        self.cable.at_each_size(lambda: require_agreement(what, float(known.value), witnessed(self.hung), scale))

    def _single(self, request: Request) -> None:
        work, cable, key, kind = self.work, self.cable, request.key, request.kind
        if kind == "H":
            work.answer(key, cable.pull)
        elif kind in _REACTIONS:
            self._reaction(request)
        elif kind == "y" and request.quantity.place:
            x = request.quantity.place.point.x
            height = cable.height(x)
            drop = self.span.left.y - height.value
            below = say("({} below {})", Amount(drop, LENGTH, is_answer=True), self.span.name(self.span.ends[0]))
            self._give(key, height, lambda hung: hung.height(float(x)), below if not drop.symbols and drop > 0 else "")
        elif kind == "sag" and request.wants_x:
            # A level segment is lowest all along, so it is the height there that is confirmed.
            lowest, origin = cable.lowest_x(), "the origin" if self.span.left.x else self.span.name(self.span.ends[0])
            at = lowest.value
            self._give(
                key,
                lowest,
                lambda hung: float(at) + hung.height(float(at)) - hung.height(hung.lowest),
                say("(from {} to the lowest point)", origin),
            )
        elif kind == "sag":
            self._give(key, cable.sag(), lambda hung: hung.sag, "(the sag)")
        elif kind == "sag change":
            if self._sag_change is None:
                raise ProblemError("the sag changes only with heat. Add a load such as `{temperature: 20}`")
            self._give(
                key,
                self._sag_change,
                lambda hung: hung.sag - self.span.hung(self._first_pull).sag,
                "(the change of sag)",
            )
        elif kind == "length":
            self._give(
                key,
                self._length or self._cable_length(),
                lambda hung: hung.length,
                "(the length)",
            )
        else:
            anchor = work.problem.part(Anchor)
            assert anchor is not None
            tower = self._top = self._tower(anchor)
            self._give(key, tower.force(kind), lambda hung: tower.witnessed(hung, kind))

    @recorded
    def _cable_length(self) -> Known:
        return self.cable.length()

    @recorded
    def _tower(self, anchor: Anchor) -> Tower:
        x, inward = self.span.run.stations[anchor.joint], 1 if anchor.joint == self.span.ends[0] else -1
        self.cable.reactions()
        down = product(self.cable.vertical(x, inward), sign=inward)
        tension = self.tensions.tension(x, inward) if anchor.over == "pulley" else None
        return Tower(self.work, anchor, cited(self.cable.pull), down, tension)

    def _reaction(self, request: Request) -> None:
        joint, key = request.quantity.joint, request.key
        way = -1 if joint == self.span.ends[0] else 1
        if request.kind == "Ry":
            self._give(key, self.cable.reactions()[joint], lambda hung: hung.reaction(joint))
        elif request.kind == "Rx":
            self._give(key, self._horizontal(joint, way), lambda hung: hung.pull * way)
        else:
            self._give(key, self._resultant(joint), lambda hung: math.hypot(hung.pull, hung.reaction(joint)))

    @recorded
    def _horizontal(self, joint: str, way: int) -> Known:
        work, pull = self.work, self.cable.pull
        work.say_once("Each support pulls outward on the cable.")
        name = work.name(force_glyph(work.notation, joint, "x"), FORCE, RIGHTWARD)
        form = product(pull.form, sign=way) if pull.form else None
        general = [product(pull.name, sign=way)] * (pull.value != symbol("H"))
        return work.compute(name, *general, product(pull, sign=way), form=form)

    @recorded
    def _resultant(self, joint: str) -> Known:
        written = root_of(cited(self.cable.pull) ** 2 + squared(cited(self.cable.reactions()[joint])))
        form = written if is_rooted(self.cable.pull.value) else None
        return self.work.compute(self.work.name(Glyph("R", self.span.name(joint)), FORCE), written, form=form)

    def _range(self, quantity: Quantity) -> tuple[Exact, Exact]:
        stations = self.span.run.stations
        places = [stations[joint] for member in quantity.members for joint in (member.start, member.end)]
        return (min(places), max(places)) if places else (self.span.left.x, self.span.right.x)

    def _sides(self, request: Request) -> list[tuple[str, Exact, int]]:
        place, graph = request.quantity.place, self.tensions.verticals
        if place is None:
            start, end = self._range(request.quantity)
            index = graph.index(start, 1)
            if index != graph.index(end, -1) or not self.tensions.is_straight(index):
                joint = self.span.run.joint_at(start)
                raise ProblemError(
                    f"`{request.key}` varies along {request.quantity.argument}. "
                    f"Ask at one place, as in `{request.kind}({joint})`, or for `max T({request.quantity.argument})`"
                )
            return [(request.key, start, 1)]
        x, side = place.point.x, place.side * (-1 if place.backwards else 1)
        if place.member and place.joint and not side:
            side = 1 if place.joint == place.member.start else -1
        if side or not self.tensions.jumps(x):
            return [(request.key, x, side)]
        return [(request.key_for(side), x, side) for side in (-1, 1)]

    def _along(self, request: Request) -> None:
        for key, x, side in self._sides(request):
            known = self.tensions.tension(x, side) if request.kind == "T" else self.tensions.angle(x, side)
            self._give(key, known, partial(_along, request.kind, x, side))

    def _extreme(self, request: Request) -> None:
        work, is_greatest = self.work, request.operator != "min"
        start, end = self._range(request.quantity)
        best = self.tensions.extreme(start, end, is_greatest)
        word, where = "greatest" if is_greatest else "least", self.tensions.where(best.x, best.side)

        known = self._peak(word, start, end, best=best, where=where)

        def witnessed(hung: Hung) -> float:
            samples = [*hung.tensions(float(start), float(end)), hung.tension(float(best.x), best.side)]
            return max(samples) if is_greatest else min(samples)

        self._confirm(request.key, known, witnessed)
        wording = capitalised(say("{} tension: {} {}", word, Stated(known), where))
        if request.wants_x:
            work.answer_with(request.key, best.x, LENGTH, wording)
        else:
            work.answer_with(request.key, known.value, FORCE, wording, known)

    @recorded
    def _peak(self, word: str, start: Exact, end: Exact, *, best: Candidate, where: Wording) -> Known:
        work, pull = self.work, self.cable.pull
        name = work.name(Glyph("T", "max" if word == "greatest" else "min"), FORCE)
        slope = "horizontal" if not best.value else "steepest" if word == "greatest" else "flattest"
        reason = say("The tension is {} where the cable is {}, {}.", word, slope, where)
        if best.value:
            return self.tensions.peak(name, best, reason)
        work.say(reason)
        return work.compute(name, pull.name, pull, form=pull.form)


def _along(kind: str, x: Exact, side: int, hung: Hung) -> float:
    """The tension, or the slope in degrees."""
    return hung.tension(float(x), side) if kind == "T" else math.degrees(math.atan(abs(hung.slope(float(x), side))))
