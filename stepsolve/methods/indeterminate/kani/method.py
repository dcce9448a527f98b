"""The factors and restraint moments that Kani's cycles start from, and the end moments that they lead to."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from stepsolve.algebra import ONE, ZERO, Exact, exact, total
from stepsolve.methods.deflections.rigidity import Rigidity
from stepsolve.methods.indeterminate.kani.cycles import Key, Station, iterate
from stepsolve.methods.indeterminate.kani.storeys import Storey, storeys_of
from stepsolve.methods.indeterminate.moment_distribution import settled_moments
from stepsolve.methods.indeterminate.spans.fixed_ends import fixed_end_moments, fixed_glyph
from stepsolve.methods.indeterminate.spans.forces import EndForces, overhang_forces, pinned_moments
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms
from stepsolve.methods.indeterminate.spans.method import by_end_moments, needs_bending_spans
from stepsolve.methods.indeterminate.spans.skeleton import End, Knot, Skeleton, Span
from stepsolve.methods.indeterminate.spans.sway import Sways
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.figures import Element, Figure, Label, Line
from stepsolve.steps.prose import Wording, listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Num, Sum, Term, fraction, row, signed_sum
from stepsolve.working.signed import added, product, spare_glyph
from stepsolve.working.sketches.outline import between, joint_names, support_marks
from stepsolve.working.sketches.to_scale import fitted
from stepsolve.working.symmetry import mirrors_of
from stepsolve.working.work import Work, recorded

_PINNED, _HALF = Fraction(3, 4), Fraction(1, 2)
_MODIFIED = {
    _PINNED: "is pinned",
    _HALF: "turns equally the opposite way",
    3 * _HALF: "turns equally the same way",
}
_K, _MU, _NU, _RATIO = Glyph("k"), Glyph("mu"), Glyph("nu"), Glyph("c")
_NEAR, _FAR, _SWAY = Glyph("M'", "near"), Glyph("M'", "far"), Glyph("M''")
_RELEASED = Glyph("M", "", "F*")
_MOST_JOINTS_DRAWN, _MOST_CHECKED = 12, 6


@recorded
def _skeleton(work: Work) -> Skeleton:
    """A column that sways is never its own image."""
    return Skeleton(work.structure, work.loads, mirrors=[m for m in mirrors_of(work) if m.axis == "x" or m.sign > 0])


def _objection(work: Work) -> str | None:
    if why := needs_bending_spans(work):
        return why
    if work.structure.bars or any(support.stiffness for support in work.structure.supports):
        return "it cannot take bars or springs"
    if storeys_of(Freedoms(work.fork(work.loads, silent=True), _skeleton(work))) is None:
        return "its joints may only turn, or sway as level floors on upright columns, and here they move in other ways"
    return None


class _Kani:
    def __init__(self, work: Work, skeleton: Skeleton) -> None:
        self.work, self.skeleton, self.forces = work, skeleton, EndForces(work, skeleton)
        fixed = fixed_end_moments(work, skeleton)
        self.sways = Sways(self.forces, Freedoms(work, skeleton))
        if any(turn.constant for turn in self.sways.turns.values()) and not skeleton.is_level:
            work.begin("Movements of the joints")
            self.sways.describe()
            work.say("Hold the frame against sway for now." if self.sways.freedoms.sways else "")
        settled = settled_moments(work, self.sways)
        self.fixed = {end: fixed[end] + settled.get(end, ZERO) for end in skeleton.span_of if skeleton.leads(end)}
        for end in (own for own in self.fixed if fixed[own] and settled.get(own)):
            work.say_once("In all,")
            work.formula(fixed_glyph(end.name), signed_sum([fixed[end], settled[end]]), Amount(self.fixed[end], MOMENT))
        self.storeys, self._is_released = storeys_of(self.sways.freedoms) or [], False
        turning = (k for k in skeleton.knots if skeleton.leading_knot(k) == (k, 1) and not k.restraint)
        self.free = sorted((k for k in turning if len(k.ends) > 1), key=self._reading_order)

    def _reading_order(self, knot: Knot) -> tuple[float, float]:
        x, y = self.skeleton.structure.joints[knot.joint].xy
        return -y, x

    def _is_pinned(self, end: End) -> bool:
        return self.skeleton.knot_of[end].is_pinned

    def _check(self) -> None:
        """A slip in any cycle would leave a joint out of balance."""
        work = self.work
        with work.checking():
            work.say(
                "As a check, the end moments at a joint must add up to {}.",
                "the couple on it" if any(knot.couple for knot in self.free) else "zero",
            )
            for knot in self.free[:_MOST_CHECKED]:
                moments = signed_sum(self.forces.moments[end] for end in knot.all_ends)
                work.check(moments, knot.couple, lead=f"At {knot.joint}")
        self.forces.mirror_moments()
        for sway, (joint, _) in list(self.sways.freedoms.sways.items())[:_MOST_CHECKED]:
            with work.checking():
                work.say(
                    "At the level of {}, the shears, each a sum of end moments over a length, must carry the load.",
                    joint,
                )
                work.check(self.sways.resistance(sway, self.forces.moments), self.sways.push(sway), gains=0)

    def _modifier(self, end: End) -> Fraction:
        far = self.skeleton.far(end)
        return _PINNED if self._is_pinned(far) else 1 + _HALF * self.skeleton.like(end).get(far, 0)

    def _stiffness(self, end: End) -> Exact:
        span = self.skeleton.span_of[end]
        return Rigidity.of(self.work).of_member(span.members[0]) / span.length * self._modifier(end)

    def _stiffness_cell(self, end: End) -> Term:
        """On one line, so that a table of many ends stays short."""
        span, share = self.skeleton.span_of[end], self._modifier(end)
        length = Num(span.length) if span.length.is_rational or repr(span.length).isalnum() else Group(Num(span.length))
        plain = Rigidity.of(self.work).of_member(span.members[0]), "/", length
        return row(*plain) if share == 1 else row(fraction(*share.as_integer_ratio()), "×", *plain)

    def _clamped(self, end: End) -> Exact:
        """Its moment before any joint turns or sways."""
        if self._is_pinned(end) or end not in self.skeleton.span_of:
            return self.forces.couple(end)
        leader, sign = self.skeleton.leader(end)
        return self.fixed[leader] * sign

    def _leader(self, key: Key) -> tuple[int, Key]:
        """The contribution that is worked in place of this one, and the sign between them."""
        leader, sign = self.skeleton.leader(key if isinstance(key, End) else key.ends[1])
        return sign, leader if isinstance(key, End) else self.skeleton.span_of[leader]

    def _reaching(self, end: End) -> list[Key]:
        """What adds to an end's moment, besides its own contribution."""
        span = self.skeleton.span_of[end]
        return [*([span.other(end)] if self._modifier(end) == 1 else []), span]

    def solve(self) -> EndForces:
        work = self.work
        overhang_forces(self.forces)
        self._pins()
        joints = self._joints()
        storeys = self._storeys()
        stations = [*joints.values(), *storeys.values()]
        if not any(own.moment.value for own in joints.values()):
            stations = [*storeys.values(), *joints.values()]
        worked = {key for station in stations for key in station.factors}
        feeds = {joints[k]: [(ONE, key) for end in k.ends for key in self._reaching(end)] for k in joints}
        feeds |= {own: [(c, e) for span, c in self._ratios(s).items() for e in span.ends] for s, own in storeys.items()}
        for station, parts in feeds.items():
            leaders = ((weight, *self._leader(key)) for weight, key in parts)
            station.fed_by = [(weight * sign, key) for weight, sign, key in leaders if sign and key in worked]
        found: dict[Key, Known] = {}
        if stations:
            self._explain()
            if len(self.skeleton.nodes) <= _MOST_JOINTS_DRAWN and all(len(s.moment.value.terms) < 2 for s in stations):
                work.draw(lambda: self._scheme(joints, list(storeys.values())))
            found = iterate(work, stations)
        self._end_moments(found)
        self.forces.mirror_moments()
        self._check()
        return self.forces

    def _pins(self) -> None:
        work, skeleton = self.work, self.skeleton
        if not any(map(self._is_pinned, skeleton.span_of)):
            return
        work.begin("Pinned ends")
        pinned_moments(self.forces)
        for end in (own for own in self.fixed if not self._is_pinned(own) and self._is_pinned(skeleton.far(own))):
            leader, sign = skeleton.leader(far := skeleton.far(end))
            if (change := signed_sum([self.forces.couple(far), -self.fixed[leader] * sign])).evaluate():
                work.say_once("Releasing such an end carries half of the change over to the other fixed-end moment:")
                moment = added(self.fixed[end], Sum(((1, fraction(1, 2) * Group(change)),)))
                self._is_released = True
                self.fixed[end] = work.compute(work.name(replace(_RELEASED, sub=end.name), MOMENT), moment).value

    def _joints(self) -> dict[Knot, Station]:
        work, stations, rows = self.work, dict[Knot, Station](), list[list[Wording]]()
        if not self.free:
            return {}
        factor = row(_MU, "=", -(_K / Group(row(2, "Σ", _K))))
        work.begin("Rotation factors", "Each end has {}, where {}.", factor, row(_K, "=", Glyph("EI") / Glyph("L")))
        shares = {self._modifier(end) for knot in self.free for end in knot.ends}
        for share in (own for own in _MODIFIED if own in shares):
            work.say(
                "If the far end {}, take {} of that {}.", _MODIFIED[share], fraction(*share.as_integer_ratio()), _K
            )
        factors: dict[Knot, dict[Key, Exact]] = {}
        for knot in self.free:
            whole = total(self._stiffness(end) for end in knot.ends)
            own = {end: -self._stiffness(end) / whole / 2 for end in knot.ends}
            rows += [[knot.joint * (e is knot.ends[0]), e.name, self._stiffness_cell(e), Amount(own[e])] for e in own]
            factors[knot] = {end: size for end, size in own.items() if self.skeleton.leads(end)}
        work.table(["Joint", "End", _K, _MU], rows, align="llrr")
        idle: list[Known] = []
        less = ", less any couple applied to it" * any(knot.couple for knot in self.free)
        work.begin(
            "Restraint moments", "To hold a joint still takes the sum of the moments on its clamped ends{}:", less
        )
        for knot in self.free:
            label, moment = self.skeleton.label(knot), signed_sum([*map(self._clamped, knot.all_ends), -knot.couple])
            name = work.name(Glyph("M", label, "R"), MOMENT)
            held = work.compute(name, moment) if moment.terms else Known(name, ZERO)
            idle += [] if moment.terms else [held]
            stations[knot] = Station(label, held, factors[knot])
        work.quote("{}." if len(idle) == len(stations) else "Also {}.", *idle)
        return stations

    def _heads(self, storey: Storey) -> dict[Span, End]:
        """The columns that resist the sway, each with an end that is not pinned."""
        held = {span: [end for end in span.ends if not self._is_pinned(end)] for span in storey.columns}
        return {span: ends[0] for span, ends in held.items() if ends}

    def _ratios(self, storey: Storey) -> dict[Span, Exact]:
        """Of the first column's height to each one's own, which counts for more if it has a pinned end."""
        heights = {s: s.length * (1 if self._modifier(e) == 1 else 3 * _HALF) for s, e in self._heads(storey).items()}
        return {span: storey.columns[0].length / height for span, height in heights.items()}

    @property
    def _is_plain(self) -> bool:
        return all(
            c == 1 and self._modifier(self._heads(s)[span]) == 1
            for s in self.storeys
            for span, c in self._ratios(s).items()
        )

    def _storeys(self) -> dict[Storey, Station]:
        work, rows, factors = self.work, list[list[Wording]](), dict[Storey, dict[Key, Exact]]()
        if not self.storeys:
            reason = "By symmetry, the frame does not sway." if self.skeleton.mirrors else "The supports prevent sway."
            work.say("" if self.skeleton.is_level or not self.free else reason)
            return {}
        height, weight, several = Glyph("h", "r"), Glyph("beta"), len(self.storeys) > 1
        has_pins = any(self._modifier(end) != 1 for own in self.storeys for end in self._heads(own).values())
        work.begin(
            "Displacement factors", "The columns of {} sway together.", "each storey" if several else "the frame"
        )
        top, below = (
            (_K, row("Σ", _K)) if self._is_plain else (row(_RATIO, _K), row("Σ", *[weight] * has_pins, _RATIO**2, _K))
        )
        work.say("Each has {}.", row(_NU, "=", -(row(3, top) / Group(row(2, below)))))
        if not self._is_plain:
            work.say(
                "Here {} is the height {} of the storey’s first column over the column’s own height.", _RATIO, height
            )
        if has_pins:
            work.say(
                "A column with a pinned end counts as 1.5 times as high, and has {} in place of 1.",
                row(weight, "=", fraction(3, 4)),
            )
        for number, storey in enumerate(self.storeys):
            heads, ratios = self._heads(storey), self._ratios(storey)
            stiff = {span: self._stiffness(end) for span, end in heads.items()}
            whole = total(stiff[span] * ratios[span] ** 2 * self._modifier(end) for span, end in heads.items())
            own = {span: -3 * stiff[span] * ratios[span] / whole / 2 for span in heads}
            for span, end in heads.items():
                label = [str(len(self.storeys) - number) * (span is next(iter(heads)))] * several
                extra = [Amount(ratios[span])] * (not self._is_plain) + [Amount(exact(self._modifier(end)))] * has_pins
                rows.append([*label, span.name, self._stiffness_cell(end), *extra, Amount(own[span])])
            factors[storey] = {span: size for span, size in own.items() if self._leader(span)[1] is span}
        heading: list[Wording] = [
            *["Storey"] * several,
            "Column",
            _K,
            *[_RATIO] * (not self._is_plain),
            *[weight] * has_pins,
            _NU,
        ]
        work.table(heading, rows, align=("ll" if several else "l").ljust(len(heading), "r"))
        return {storey: self._storey_moment(storey, own) for storey, own in factors.items()}

    def _storey_moment(self, storey: Storey, factors: dict[Key, Exact]) -> Station:
        work, several = self.work, len(self.storeys) > 1
        number, letter, height = (
            str(len(self.storeys) - self.storeys.index(storey)),
            spare_glyph(work, "QH"),
            Glyph("h", "r"),
        )
        if storey is self.storeys[0]:
            work.begin("Storey moment" + "s" * several)
            work.say(
                "This is {}, where {} is the load to the right above the storey’s columns{}.",
                row(Glyph("M", "", "S"), "=", -(row(letter, height) / 3)),
                letter,
                say(", and {} their height", height) if self._is_plain else (),
            )
        turned = {span: signed_sum(map(self._clamped, span.ends)) for span in storey.columns}
        if any(own.evaluate() or span.loads for span, own in turned.items()):
            work.say_once(
                "A clamped column adds the force at its head: the share of its load by the lever rule, "
                "less the sum of its end moments over its height."
            )
        pushes = [term for sway in storey.carried for term in self.sways.push(sway).terms]
        clamps = [(-1, Group(own) / Num(span.length)) for span, own in turned.items() if own.evaluate()]
        name = work.name(Glyph("M", number * several, "S"), MOMENT)
        if not pushes and not clamps:
            work.quote("No such load acts, so {}.", idle := Known(name, ZERO))
            return Station(number, idle, factors)
        shear = work.compute(work.name(replace(letter, sub=number * several), FORCE), Sum((*pushes, *clamps)))
        moment = Sum(tuple((-sign, own / 3) for sign, own in product(shear, storey.columns[0].length).terms))
        return Station(number, work.compute(name, moment), factors)

    def _explain(self) -> None:
        work, skeleton, sway = self.work, self.skeleton, [row("Σ", _SWAY)] * bool(self.storeys)
        work.begin("Cycles")
        if self.free:
            bracket = signed_sum([Glyph("M", "", "R"), row("Σ", _FAR), *sway])
            work.say(
                "At a joint, each end takes the rotation contribution {}.", row(Glyph("M'"), "=", _MU, Group(bracket))
            )
            fars = [skeleton.knot_of[skeleton.far(end)] for knot in self.free for end in knot.ends]
            still = ["fixed"] * any(own.restraint for own in fars) + ["pinned"] * any(own.is_pinned for own in fars)
            work.say(say("A far end that is {} gives none.", listed(still, "or")) if still else "")
            if any(self._modifier(end) not in (1, _PINNED) for knot in self.free for end in knot.ends):
                work.say("The turn of a far end that is the mirror image is allowed for in {} already.", _K)
        if self.storeys:
            both = Group(Glyph("M'", "head") + Glyph("M'", "foot"))
            bracket = signed_sum([Glyph("M", "", "S"), row("Σ", *[_RATIO] * (not self._is_plain), both)])
            work.say(
                "In a storey, each column takes the displacement contribution {}.", row(_SWAY, "=", _NU, Group(bracket))
            )
        if len(skeleton.mirrors) == 1 and skeleton.mirrors[0].turn > 0:
            work.say("Mirror images have equal contributions.")

    def _scheme(self, joints: Mapping[Knot, Station], storeys: Sequence[Station]) -> Figure:
        """Kani's own way to lay the numbers out: on the frame, with a box at each joint that turns."""
        structure, skeleton = self.skeleton.structure, self.skeleton
        size, step = fitted(
            (structure.joints[joint].xy for joint in skeleton.nodes),
            (340, 75 + 50 * len({structure.joints[j].y for j in skeleton.nodes})),
        )
        boxed = {knot.joint: own for knot, own in joints.items()}
        factors = {key: size for own in (*joints.values(), *storeys) for key, size in own.factors.items()}
        elements: list[Element] = [
            Label(structure.joints[joint].xy, say("{}: {}", joint, Amount(own.moment.value)), (0, 0), boxed=True)
            for joint, own in boxed.items()
        ]
        for span in skeleton.spans:
            first, last = (structure.joints[end.joint].xy for end in span.ends)
            points, reach = (first, last), step / float(span.length)
            clear = 28 if abs(span.along.xy[0]) > 0.9 else 12
            ways = list(zip(span.ends, (points, (last, first)), strict=True))
            elements.append(
                Line(tuple(between(*way, min(clear * reach, 0.4) * (end.joint in boxed)) for end, way in ways), "bar")
            )
            side = (0.0, 1.0) if span.along.x else (1.0, 0.0)
            for end, way in ways:
                if end in factors:
                    at = between(*way, min((clear + (18 if span.along.x else 8)) * reach, 0.42))
                    elements.append(
                        Label(
                            at,
                            (Amount(factors[end]),),
                            (0.0, -1.0) if span.along.x and end is span.ends[1] and reach > 1 / 130 else side,
                        )
                    )
            if span in factors:
                elements.append(Label(between(*points, 0.5), (row(_NU, "=", Amount(factors[span])),), (-1, 0)))
        elements += support_marks(structure, [own for own in structure.supports if own.joint not in boxed])
        elements += joint_names(structure, [joint for joint in skeleton.nodes if joint not in boxed])
        return Figure.of(
            elements, say("Each joint’s restraint moment is boxed, with the rotation factors beside it."), size=size
        )

    def _end_moments(self, found: Mapping[Key, Known]) -> None:
        work, forces = self.work, self.forces
        parts: list[Term] = [fixed_glyph(), 2 * _NEAR, _FAR, *[_SWAY] * bool(self.storeys)]
        work.begin("End moments")
        ends = [end for end in self.fixed if not self._is_pinned(end)]
        if not found:
            work.say("They are the fixed-end moments." if ends else "Statics has given them all.")
            forces.find_moments({end: Num(self.fixed[end]) for end in ends})
            return

        def contribution(key: Key) -> Term:
            sign, leader = self._leader(key)
            return found[leader].times(sign) if sign and leader in found else Num(ZERO)

        starred = say(", with {} where the far end is pinned", _RELEASED) if self._is_released else ()
        work.say("Each is {}{}.", row(Glyph("M"), "=", signed_sum(parts)), starred)
        sums = {}
        for end in ends:
            near = contribution(end)
            doubled = Sum(((1, 2 * Group(near)),)) if near.evaluate() else Sum(())
            sums[end] = added(self.fixed[end], doubled, *map(contribution, self._reaching(end)))
        for end, terms in sums.items():
            forces.moments[end] = work.compute(forces.moment_name(end), terms)


KANI = by_end_moments(
    lambda work, skeleton: _Kani(work, skeleton).solve(),
    "Clamp its joints, and then find by repeated cycles what their movements add to the end moments.",
    _objection,
    _skeleton,
)
