"""The greatest moment of a train on a simple span: a wheel and the resultant equally far either side of midspan."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, product

from stepsolve.algebra import ZERO, Exact, as_drawn, greatest, total
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.influence.figures import structure_panel
from stepsolve.methods.moving_loads.influence.summary import bare
from stepsolve.methods.moving_loads.traffic.figures import placed_panel
from stepsolve.methods.moving_loads.traffic.placements import Standing
from stepsolve.methods.moving_loads.traffic.positions import number_wheels
from stepsolve.methods.moving_loads.traffic.section import Worst
from stepsolve.methods.moving_loads.traffic.traffic import moving_loads
from stepsolve.model.moving import Train, stops_of
from stepsolve.model.structure import UP
from stepsolve.model.units import FORCE, LENGTH, MOMENT
from stepsolve.steps.figures import Arrow, Dimensions, Element, Figure
from stepsolve.steps.prose import Wording
from stepsolve.steps.terms import SAGGING, UPWARD, Amount, Glyph, Group, Known, Num, Sum, Term, row, signed_sum
from stepsolve.working.bodies.free_body import force_principle, moment_principle
from stepsolve.working.phrases import force_glyph
from stepsolve.working.signed import equated, letter_for, spare_glyph
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work

_MOST_TRIALS, _BEST_TRIALS, _MOST_OVER_A_BAR = 12, 8, 6


def is_simple_span(work: Work) -> bool:
    structure, influence = work.structure, influence_of(work)
    if not structure.is_beam or structure.hinges or influence.bridge or influence.route.has_floor_beams:
        return False
    held = [(restraint.joint, restraint.axis) for restraint in structure.restraints if restraint.axis != "x"]
    ends = {(structure.line[0], "y"), (structure.line[-1], "y")}
    return len(held) == 2 and set(held) == ends and tuple(influence.route.stations) == structure.line


def suits_resultant(work: Work) -> bool:
    first, *others = moving_loads(work)
    is_train = isinstance(first, Train) and len(first.weights) > 1 and not others
    return is_train and not work.loads and is_simple_span(work)


@dataclass(frozen=True)
class Trial:
    train: Train
    wheel: int
    on_span: range
    span: Exact
    origin: Exact = ZERO
    """The x of the left support."""

    @cached_property
    def resultant(self) -> Exact:
        return total(self.train.weights[n] for n in self.on_span)

    @cached_property
    def gap(self) -> Exact:
        """From the wheel to the resultant, positive to the right."""
        return total(self.train.weights[n] * self.arm(n) for n in self.on_span) / self.resultant

    def arm(self, other: int) -> Exact:
        return self.train.offsets[other] - self.train.offsets[self.wheel]

    @cached_property
    def reach(self) -> Exact:
        """From the left support to the wheel: the rule's distance, or the nearest that the range allows."""
        ideal, ends = (self.span - self.gap) / 2, stops_of(self.train)
        limits = [x - self.origin - self.arm(wheel) for wheel, x in ends]
        return min(max(ideal, limits[0]), limits[1]) if limits else ideal

    @property
    def beyond(self) -> Exact:
        """From the resultant to the right support."""
        return self.span - self.reach - self.gap

    @property
    def is_held(self) -> bool:
        return self.beyond != self.reach

    @cached_property
    def moment(self) -> Exact:
        behind = total(self.train.weights[n] * self.arm(n) for n in self.on_span if n < self.wheel)
        return self.resultant * self.reach * self.beyond / self.span + behind


def _trials(train: Train, span: Exact) -> Iterator[Trial]:
    """Each wheel with each group that, once placed, is just the wheels that are on the span."""
    count, offsets = len(train.weights), train.offsets
    loads = list(accumulate(train.weights, initial=ZERO))
    moments = list(accumulate((w * x for w, x in zip(train.weights, offsets, strict=True)), initial=ZERO))
    for wheel, first, last in product(range(count), range(count), range(1, count + 1)):
        if not first <= wheel < last or offsets[last - 1] - offsets[first] > span:
            continue
        left = (offsets[wheel] + (moments[last] - moments[first]) / (loads[last] - loads[first]) - span) / 2
        is_on = offsets[first] >= left and offsets[last - 1] <= left + span
        if is_on and (not first or offsets[first - 1] <= left) and (last == count or offsets[last] >= left + span):
            yield Trial(train, wheel, range(first, last), span)


class Midspan:
    def __init__(self, work: Work) -> None:
        self.work, (self.left, *_, self.right) = work, work.structure.line
        route, (train,) = influence_of(work).route, moving_loads(work)
        assert isinstance(train, Train)
        self.train, self.start, self.span = train, route.start, route.end - route.start
        self._z = Glyph(work.variable("z u v t").key)

    def write(self) -> tuple[Worst, Known]:
        """The moment, and the x coordinate of its section."""
        work = self.work
        with as_drawn():
            count, train = len(self.train.weights), self.train
            if train.within:
                trials = [
                    Trial(way, n, range(count), self.span, self.start) for way in train.ways for n in range(count)
                ]
            else:
                trials = list(_trials(train, self.span))
            best = greatest(sorted(trials, key=lambda trial: float(trial.reach)), lambda trial: trial.moment)
            self._compare(trials, best)
            if len(train.ways) > 1 and not train.within:
                work.say("Turning the train round gives the same moment at the mirrored section.")
                if best.gap < 0:
                    last, group = len(self.train.weights) - 1, best.on_span
                    best = Trial(
                        self.train.ways[1], last - best.wheel, range(last - group[-1], last - group[0] + 1), self.span
                    )
                    work.say("That section is the nearer to {}, so it is the one worked.", self.left)
            return self._work_out(best)

    def _compare(self, trials: list[Trial], best: Trial) -> None:
        work = self.work
        work.say(
            "The moment is greatest under a wheel, when that wheel and the resultant {} of the wheels on the span are "
            "equally far either side of midspan. {} Here {} is the distance from the wheel to the resultant, "
            "positive to the right, and {} is the wheel’s distance from {}.",
            Glyph("R"),
            "Try each wheel, as near to that place as the range allows."
            if self.train.within
            else "Try each wheel that can be so placed.",
            *(Glyph("e"), self._z, self.left),
        )
        span, weight, arm = letter_for(work, self.span, "lL"), spare_glyph(work, "WP"), spare_glyph(work, "dg")
        far = Group(span - self._z - Glyph("e"))
        work.say(
            "On the span {}, with {} the moment about that wheel of those to its left, {}.",
            equated(span, self.span),
            row("Σ", weight, arm),
            row(Glyph("M"), "=", Glyph("R") * self._z * far / span, "-", "Σ", weight, arm),
        )
        number_wheels(work)
        if len(trials) > _MOST_TRIALS:
            least = sorted(float(trial.moment) for trial in trials)[-_BEST_TRIALS]
            work.say("Of the {} trials, these are the best.", str(len(trials)))
            trials = [trial for trial in trials if float(trial.moment) >= least]
        listing = (
            (Glyph("R"), FORCE, [trial.resultant for trial in trials]),
            (Glyph("e"), LENGTH, [trial.gap for trial in trials]),
            (self._z, LENGTH, [trial.reach for trial in trials]),
            (Glyph("M"), MOMENT, [trial.moment for trial in trials]),
        )
        columns: list[list[Wording]] = [
            ["Wheel", *(str(trial.train.number(trial.wheel)) for trial in trials)],
            ["On the span", *(" to ".join(dict.fromkeys(str(t.on_span[n] + 1) for n in (0, -1))) for t in trials)],
        ]
        if self.train.within:
            columns[1] = ["Placed by", *("the range" if trial.is_held else "the rule" for trial in trials)]
        if any(trial.train.is_turned for trial in trials):
            columns.insert(0, ["Facing", *("turned" if t.train.is_turned else "as drawn" for t in trials)])
        for head, unit, own in listing:
            columns.append([column_head(work, head, unit, own), *(bare(work, v, unit) for v in own)])
        header, *rows = map(list, zip(*columns, strict=True))
        work.table(header, rows, align="c" * (len(header) - 4) + "rrrr")
        turned = ", with the train turned round" * best.train.is_turned
        work.say("Wheel {} governs{}.", str(best.train.number(best.wheel)), turned)

    def _turning(self, best: Trial, wheels: range) -> Sum:
        """Each wheel times its distance from the governing one, positive to the right."""
        signs = ((n, 1 if n > best.wheel else -1) for n in wheels if n != best.wheel)
        return Sum(tuple((sign, Num(best.train.weights[n]) * Num(best.arm(n) * sign)) for n, sign in signs))

    def _work_out(self, best: Trial) -> tuple[Worst, Known]:
        work, span, letter = self.work, Num(self.span), str(best.train.number(best.wheel))
        ordinates = tuple(ZERO if n in best.on_span else None for n in range(len(best.train.weights)))
        standing = Standing(best.train, self.start + best.reach - best.train.offsets[best.wheel], ordinates, best.wheel)
        resultant = work.compute(work.name(Glyph("R"), FORCE), signed_sum(best.train.weights[n] for n in best.on_span))
        arm, turning = work.name(Glyph("e"), LENGTH), self._turning(best, best.on_span)
        if len(turning.terms) > _MOST_OVER_A_BAR:
            gap = work.solve(arm, resultant * arm, turning, kind="condition")
        else:
            gap = work.compute(arm, turning / resultant)
        half: Term = signed_sum([self.span, -gap.value]) / 2
        if best.is_held:
            wheel, x = stops_of(best.train)[best.reach < best.beyond]
            work.say(
                "The range stops the train with wheel {} at {} from {}.",
                str(best.train.number(wheel)),
                Amount(x - self.start, LENGTH),
                self.left,
            )
            half = signed_sum([x - self.start, -best.arm(wheel)])
        reach = work.compute(work.name(self._z, LENGTH), half)
        work.draw(lambda: self._figure(best, standing))
        if not best.is_held:
            work.say("The resultant is as far from {} as the wheel is from {}.", self.right, self.left)
        work.say("Take the whole beam, and then the part to the left of the wheel.")
        lever = signed_sum([self.span, reach.opposite, gap.opposite]) if best.is_held else reach
        near, far = (work.name(force_glyph(work.notation, j, "y"), FORCE, UPWARD) for j in (self.left, self.right))
        left = work.solve(near, -(near * span) + resultant * lever, principle=moment_principle(self.right))
        behind, ahead = range(best.on_span[0], best.wheel), range(best.wheel, best.on_span[-1] + 1)
        name = work.name(Glyph("M", "max"), MOMENT, SAGGING)
        lhs = Sum(((-1, left * reach), *((-n, term) for n, term in self._turning(best, behind).terms), (1, name)))
        moment = work.solve(name, lhs, principle=moment_principle(letter))
        work.say("As a check, take the part to the right of the wheel.")
        right = work.solve(far, left + far - resultant, principle=force_principle(UP))
        others = ((-n, term) for n, term in self._turning(best, ahead).terms)
        work.check(Sum(((1, right * (span - reach)), *others, (-1, moment))), principle=moment_principle(letter))
        if self.start:
            work.say("The section’s coordinate is")
            reach = work.compute(work.name(Glyph(work.variable().key), LENGTH), signed_sum([self.start, reach]))
        return Worst(moment, [standing]), reach

    def _figure(self, best: Trial, standing: Standing) -> Figure:
        first, last = float(self.start), float(self.start + self.span)
        wheel, centre = first + float(best.reach), last - float(best.beyond)
        stops = sorted({first, wheel, centre, last})
        sizes = (
            [best.reach, best.gap, best.beyond]
            if best.gap > 0
            else [best.reach + best.gap, -best.gap, best.beyond + best.gap]
        )
        labels = tuple((Amount(size, LENGTH),) for size in sizes if size)
        marks: list[Element] = [
            Arrow(
                (centre, 0.0), (0.0, -1.0), (row(Glyph("R"), "=", Amount(best.resultant, FORCE)),), "resultant", False
            ),
            Dimensions(tuple((x, 0.0) for x in (*stops[: len(labels)], last)), labels),
        ]
        panels = (placed_panel(standing, first, last), structure_panel(self.work, None, marks))
        return Figure(panels, guides=(wheel,))
