"""Writes why each moving load stands where it does, and what it then gives."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from stepsolve.algebra import ZERO, Exact, derivative, total
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.methods.moving_loads.influence.fixed import add_up, product, times_area
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.naming import measure_of
from stepsolve.methods.moving_loads.influence.summary import (
    area,
    bare,
    load_phrase,
    load_place,
    point_name,
    regions,
)
from stepsolve.methods.moving_loads.traffic.placements import Covering, Placement, Standing, formulas_under, trials_for
from stepsolve.methods.moving_loads.traffic.wording import load_noun
from stepsolve.model.moving import MovingLoad, Train, stops_of
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.prose import Text, Wording, listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Name, Num, Sum, Term, row
from stepsolve.working.formulas import offset, shaped
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work

_MOST_COLUMNS, _MOST_IN_SYMBOLS, _MOST_TERMS = 6, 3, 8
_WEIGHT, _ORDINATE = Glyph("W"), Glyph("y")
_SUM = row("Σ", _WEIGHT, _ORDINATE)


@dataclass(frozen=True)
class Positions:
    work: Work
    effect: Effect
    line: InfluenceLine
    sign: int
    near: tuple[Name, Exact] | None = None
    """For a general section: its coordinate, and the value near which the formulas hold."""

    @property
    def _word(self) -> str:
        return "positive" if self.sign > 0 else "negative"

    @property
    def _section(self) -> Term:
        assert self.near is not None
        return row(self.near[0], "=", Amount(self.near[1], LENGTH, is_answer=True))

    def _at(self, x: Exact, side: int = 0) -> Text:
        return load_phrase(self.work, self.effect, x, side)

    def explain(self, load: MovingLoad, placement: Placement, has_trials: bool) -> None:
        work, noun = self.work, load_noun(placement.load)
        if placement.is_off:
            if load.within:
                work.say("Within its range the line is nowhere {}, so the {} is left off.", self._word, noun)
            elif any(region.sign == self.sign for region in regions(self.line)):
                work.say("No position of the {} gives a {} value, so it is kept off the deck.", noun, self._word)
            else:
                work.say("The line is nowhere {}, so the {} is kept off the deck.", self._word, noun)
        elif isinstance(placement, Covering):
            self._uniform(placement)
        elif placement.wheel is None:
            self._stationary(placement)
        elif len(placement.ordinates) == 1:
            where = self._at(placement.start, placement.side)
            top = ("highest" if self.sign > 0 else "lowest") + " within its range" * bool(load.within)
            work.say("The force stands where the line is {}, {}.", top, where)
        elif isinstance(load, Train):
            self._trials(load, placement, has_trials)

    def _trials(self, load: Train, best: Standing, has_trials: bool) -> None:
        work = self.work
        number_wheels(work)
        if self.line.is_straight:
            work.say_once(
                "The influence line is straight between its corners, so the worst position has a wheel at a corner{}.",
                ", or the train at one end of its range" * bool(load.within),
            )
        else:
            work.say(
                "The line is curved, but no position where the slope of {} is zero is as bad as one with a wheel {}.",
                *(_SUM, self._at(best.corner)),
            )
        if has_trials:
            trials, is_abridged = trials_for(self.line, load, best, self.sign)
            peaks = "the peak" if len({trial.corner for trial in trials}) == 1 else "each peak"
            peaks = peaks if self.line.is_straight else "that point"
            ways = ", with the train facing each way" * (len(load.ways) > 1)
            marks = [(id(self.line), load, own.wheel, own.corner, own.side, own.load.is_turned) for own in trials]
            if not any([work.is_new(Standing, mark) for mark in marks]):  # noqa: C419 - each is recorded
                work.say("The trials that matter are in the table above.")
                self._governs(best)
                return
            if load.within:
                others = any(own.corner not in load.within for own in trials)
                peak = say(", and each wheel that can reach {}", "a peak" if self.line.is_straight else peaks)
                work.say("Try both ends of the range{}{}.", peak if others else "", ways)
                work.say("The best trials are listed." * is_abridged)
            else:
                work.say("Try each wheel in turn at {}{}, counting only the wheels on the deck.", peaks, ways)
                work.say("The best trials are listed, with those on either side." * is_abridged)
            legend = "Here {} is the ordinate under a wheel of weight {}."
            work.say_once(legend, _ORDINATE, _WEIGHT)
            self._table(trials)
        self._governs(best)

    def _governs(self, best: Standing) -> None:
        work = self.work
        turned = ", with the train turned round" if best.load.is_turned else ""
        wheel = str(best.load.number(best.wheel or 0))
        if end := _end_of_range(best):
            lead = say("For sections near {}, where the envelope peaks, the", self._section) if self.near else "The"
            at = self._at(best.corner, best.side)
            work.say("{} {} end of the range governs: wheel {} is {}{}.", lead, end, wheel, at, turned)
            return
        lead = say("For sections near {}, where the envelope peaks, wheel", self._section) if self.near else "Wheel"
        work.say("{} {} governs, {}{}.", lead, wheel, self._at(best.corner, best.side), turned)

    def _table(self, trials: Sequence[Standing]) -> None:
        work, count, measure = self.work, len(trials[0].ordinates), measure_of(self.effect)
        unit, values = self.line.symbol.measure, [trial.value for trial in trials]
        turns = any(trial.load.is_turned for trial in trials)
        columns: list[list[Wording]] = [
            ["Facing", *("turned" if t.load.is_turned else "as drawn" for t in trials)]
        ] * turns
        columns.append(["Wheel", *(str(trial.load.number(trial.wheel or 0)) for trial in trials)])
        columns.append(["At", *(self._place(trial) for trial in trials)])
        if count <= (_MOST_IN_SYMBOLS if any(y and y.symbols for t in trials for y in t.ordinates) else _MOST_COLUMNS):
            for number in range(count):
                under = [trial.ordinates[count - 1 - number if trial.load.is_turned else number] for trial in trials]
                columns.append(
                    [Glyph("y", str(number + 1)), *("off" if y is None else bare(work, y, unit) for y in under)]
                )
        else:
            columns.append(["On the deck", *(_reach(trial) for trial in trials)])
        columns.append([column_head(work, _SUM, measure, values), *(bare(work, value, measure) for value in values)])
        if self.near and any(self.near[0].key in value.symbols for value in values):
            there = (bare(work, value.at(self.near[0].symbol, self.near[1]), measure) for value in values)
            columns.append([say("At {}", self._section), *there])
        header, *rows = map(list, zip(*columns, strict=True))
        work.table(header, rows, align="l" * turns + "cc" + "r" * (len(columns) - 2 - turns))

    def _place(self, trial: Standing) -> Wording:
        x = trial.corner
        return point_name(self.work, self.effect, x, trial.side) or Amount(x, LENGTH)

    def _position(self) -> Name:
        return self.work.name(Glyph(self.work.variable("s p r").key), LENGTH)

    def _stationary(self, best: Standing) -> None:
        work, line, train = self.work, self.line, best.load
        under, x = formulas_under(line, train.offsets, best.start), line.x.symbol
        if len(under) == 1:
            place = replace(self._position(), glyph=line.x.glyph)
            work.say(
                "The force stands at the {} of the curve, where its slope is zero.",
                "top" if self.sign > 0 else "bottom",
            )
            work.root(place, best.start, shaped(derivative(under[0] or ZERO, x), line.x, at=place))
            return
        s, place = work.variable("s p r"), self._position()
        effect = total(
            weight * formula.at(x, s.symbol + gap)
            for weight, formula, gap in zip(train.weights, under, train.offsets, strict=True)
            if formula
        )
        edges = [edge - gap for edge, _, _ in line.corners for gap in train.offsets]
        edges += [edge - train.offsets[index] for index, edge in stops_of(train)]
        low = max((edge for edge in edges if float(edge) < float(best.start)), key=float)
        high = min((edge for edge in edges if float(edge) > float(best.start)), key=float)
        work.say(
            "The line is curved, so the worst position need not have a wheel at a corner. Put the leftmost wheel at "
            "{}{}. The sum {} is one polynomial until a wheel passes a corner{}, and the worst stretch is {}.",
            *(row(line.x, "=", s), ", with the train turned round" * train.is_turned, _SUM),
            " or the train meets an end of its range" * bool(train.within),
            row(Amount(low, LENGTH), "≤", s, "≤", Amount(high, LENGTH)),
        )
        work.say("With {} the formula of the line under each wheel,", _ORDINATE)
        wheels = [(train.weights[n], train.offsets[n]) for n, formula in enumerate(under) if formula]
        terms = ((1, row(Num(weight), _ORDINATE, Group(offset(s, -gap)))) for weight, gap in wheels)
        work.formula(_SUM, Sum(tuple(terms)), Num(effect))
        principle = row(Glyph("d"), Group(_SUM), "/", Glyph("d"), s, "=", 0)
        work.root(place, best.start, shaped(derivative(effect, s.symbol), s, at=place), principle=principle)

    def _uniform(self, best: Covering) -> None:
        work, line, length = self.work, self.line, best.load.length
        first, last = line.corners[0][0], line.corners[-1][0]
        if best.start is None or length is None:
            reaches = [
                say("from {} to {}", *(load_place(work, self.effect, x) for x in (r.start, r.end)))
                for r in best.regions
            ]
            room = "its range" if best.load.within else "the deck"
            work.say("The uniform load covers all {} where the line is {}: {}.", room, self._word, listed(reaches))
        elif end := _end_of_range(best):
            self._held(best.start, length, end, best.load.within == (best.start, best.start + length))
        elif best.is_balanced:
            self._balanced(best.start, length)
        elif best.start <= first and best.start + length >= last:
            work.say("The uniform load is long enough to cover the whole deck.")
        else:
            corners = [x for x, _, _ in line.corners]
            ends = [(word, x) for word, x in (("left", best.start), ("right", best.start + length)) if x in corners]
            word, x = max(ends, key=lambda end: line.jumps_at(end[1]))
            work.say(
                "The uniform load covers the greatest {} area when its {} end is {}.", self._word, word, self._at(x)
            )

    def _held(self, start: Exact, length: Exact, end: str, is_full: bool) -> None:
        reach = say("from {} to {}", *(load_place(self.work, self.effect, x) for x in (start, start + length)))
        if is_full:
            self.work.say("The uniform load fills its range, {}.", reach)
            return
        size = "greatest" if self.sign > 0 else "least"
        rule = "Of the places allowed, the signed area under the uniform load is {} at the {} end of its range, {}."
        self.work.say(rule, size, end, reach)

    def _balanced(self, start: Exact, length: Exact) -> None:
        work, line, place = self.work, self.line, self._position()
        first, last = (formula or ZERO for formula in formulas_under(line, (ZERO, length), start))
        if line.is_straight and len(line.corners) == 3 and start + length / 2 == line.corners[1][0]:
            work.say("The line is symmetric, so the uniform load is centred on its peak.")
            return
        work.say("The area under the uniform load stops growing when the ordinates under its two ends are equal.")
        whole = regions(line, start, start + length)
        if line.is_straight and len(line.corners) == 3 and len(whole) == 1 and first and last:
            work.say("The peak then divides the load in the ratio that it divides the span.")
        ends = [
            say("{} under the load’s {} end", line.written(own), end) if own else f"zero under the load’s {end} end"
            for own, end in ((first, "left"), (last, "right"))
        ]
        work.say("The line is {}.", listed(ends))
        work.say("With the left end at {},", row(line.x, "=", place))
        sides = line.written(first, place), line.written(last, offset(place, -length))
        work.root(place, start, *sides)

    def amount(self, placement: Placement, name: Name) -> Known:
        """Write the load's effect in its position."""
        work = self.work
        if not placement.value:
            return work.compute(name, ZERO)
        if isinstance(placement, Covering):
            terms = times_area(placement.load.intensity, area(self.line, placement.regions))
            return add_up(work, name, terms)
        wheels = [(placement.load.weights[n], placement.ordinates[n] or ZERO) for n in placement.on_deck]
        if len(wheels) <= _MOST_TERMS:
            return add_up(work, name, [term for pair in wheels for term in product(*pair)])
        return work.compute(name, _SUM, self._wheel_table(placement))

    def _wheel_table(self, best: Standing) -> Term:
        work, on_deck = self.work, best.on_deck
        weights, places = ([values[n] for n in on_deck] for values in (best.load.weights, best.places))
        ordinates = [best.ordinates[n] or ZERO for n in on_deck]
        products = [weight * y for weight, y in zip(weights, ordinates, strict=True)]
        measure = measure_of(self.effect)
        listing = (
            (_WEIGHT, FORCE, weights),
            (self.line.x, LENGTH, places),
            (_ORDINATE, self.line.symbol.measure, ordinates),
            (row(_WEIGHT, _ORDINATE), measure, products),
        )
        columns: list[list[Wording]] = [["Wheel", *(str(best.load.number(n)) for n in on_deck)]]
        columns += [
            [column_head(work, head, unit, own), *(bare(work, v, unit) for v in own)] for head, unit, own in listing
        ]
        header, *rows = map(list, zip(*columns, strict=True))
        work.table(header, rows, [["Sum", "", "", "", bare(work, total(products), measure)]], align="crrrr")
        return Num(total(products))


def number_wheels(work: Work) -> None:
    work.say_once("Number the wheels from the left, as they are first drawn.")


def _end_of_range(placement: Placement) -> str:
    """`left` or `right`, if the load stands at an end of its range."""
    ends = zip(("left", "right"), stops_of(placement.load), strict=False)
    return next((word for word, (n, x) in ends if placement.start == x - placement.load.offsets[n]), "")


def _reach(trial: Standing) -> str:
    numbers = sorted(trial.load.number(index) for index in trial.on_deck)
    return "none" if not numbers else str(numbers[0]) if len(numbers) == 1 else f"{numbers[0]} to {numbers[-1]}"


def position_data(placement: Placement) -> dict[str, object]:
    """For the JSON."""
    if isinstance(placement, Covering):
        reaches = [[region.start, region.end] for region in placement.regions]
        if placement.start is not None and placement.load.length is not None:
            reaches = [[placement.start, placement.start + placement.load.length]]
        return {"loaded": reaches}
    if not placement.on_deck:
        return {"wheels": []}
    train, wheel = placement.load, placement.wheel
    return {
        "wheels": placement.places[:: -1 if train.is_turned else 1],
        "wheel": None if wheel is None else train.number(wheel),
        "side": ("", "+", "-")[placement.side],
        "reversed": train.is_turned,
    }
