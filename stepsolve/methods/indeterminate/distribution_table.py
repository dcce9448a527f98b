"""The table of moment distribution: stiffnesses and factors, the cycles, and their totals."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import cycle, islice

from stepsolve.algebra import ONE, ZERO, Exact, exact, from_terms, total
from stepsolve.methods.indeterminate.linear import Linear, as_equation, solve_all
from stepsolve.methods.indeterminate.spans.fixed_ends import fixed_glyph, stiffness_term
from stepsolve.methods.indeterminate.spans.forces import EndForces
from stepsolve.methods.indeterminate.spans.skeleton import End, Knot
from stepsolve.model.units import MOMENT
from stepsolve.steps.prose import Text, Wording, listed, say, some_of
from stepsolve.steps.terms import Amount, Glyph, Known, Name, Num, Term, row
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work

Moments = Mapping[End, Exact]
Line = tuple[Wording, Moments]

_MODIFIED = {3: "it is pinned", 2: "it turns equally the opposite way", 6: "it turns equally the same way"}
_MOST_COLUMNS = 8
_CYCLES_IN_SYMBOLS = 2
_MOST_CYCLES = 40
_NEGLIGIBLE = 0.6
"""The cycles end when less than this is left to come, in units of the table's last place."""


@dataclass(frozen=True)
class Scale:
    """How a table's entries are kept: exactly, or as multiples of `unit` rounded to so many decimal places."""

    unit: Exact = ONE
    places: int | None = None

    @classmethod
    def of(cls, work: Work, sizes: Sequence[Exact], factors: Iterable[Exact]) -> Scale:
        """Decimals, if every entry is a plain multiple of one thing."""
        greatest = max(sizes, key=lambda size: abs(float(size)), default=ZERO)
        if any(factor.symbols for factor in factors):
            return cls()
        letters = tuple(item for item in next(iter(greatest.terms)) if item[0].symbols)
        unit = from_terms({letters: Fraction(1)}) if greatest.is_expanded else greatest
        if any((size / unit).symbols for size in sizes):
            return cls()
        return cls(unit, work.notation.digits - math.floor(math.log10(abs(float(greatest / unit)) / 1.5)))

    def rounded(self, value: Exact) -> Exact:
        if self.places is None:
            return value
        return exact(round(Fraction(float(value / self.unit)), self.places)) * self.unit

    def result(self, name: Name, value: Exact) -> Known:
        """Later lines quote it as the table gives it."""
        shown = self.rounded(value)
        return Known(name, value, Num(shown.decimalised()) if shown != value else None)

    def is_small(self, value: Exact) -> bool:
        return not value if self.places is None else abs(float(value / self.unit)) * 10**self.places < _NEGLIGIBLE

    def cell(self, value: Exact, has_comma: bool) -> Wording:
        if self.places is None:
            return value
        figures = f"{Decimal(float(self.rounded(value) / self.unit)):.{max(self.places, 0)}f}"
        return figures.replace("-", "−").replace(".", "," if has_comma else ".")


class Distribution:
    def __init__(self, forces: EndForces) -> None:
        self._forces, self._work, self._skeleton = forces, forces.work, forces.skeleton
        skeleton = self._skeleton
        self._ends = [end for end, span in skeleton.span_of.items() if skeleton.leads(end) and not span.is_rigid]
        turning = [knot for knot in skeleton.knots if skeleton.leading_knot(knot) == (knot, 1) and knot.ends]
        turning = [knot for knot in turning if not (knot.restraint or knot.is_locked)]
        self._free = [knot for knot in turning if not knot.is_pinned]
        self._pinned = [knot for knot in turning if knot.is_pinned]
        self._springs = {
            End(knot.joint, knot.ends[0].member, f"Spring {knot.joint}"): knot for knot in turning if knot.spring
        }
        """A rotational spring has a column, as if it were one more member with nothing to carry over."""
        self._knot_of = {**skeleton.knot_of, **self._springs}
        self._carried = {end: skeleton.far(end) for end in self._ends if self._factor(end) == 4}
        self._factors = {knot.ends[0]: ONE for knot in self._pinned}
        for knot in self._free:
            sizes = {end: self._stiffness(end).evaluate() for end in (*knot.ends, *self._spring_at(knot))}
            self._factors |= {
                end: size / total(sizes.values()) for end, size in sizes.items() if self._leader(end)[0] is end
            }

    def _spring_at(self, knot: Knot) -> list[End]:
        return [end for end, own in self._springs.items() if own is knot]

    def _leader(self, end: End) -> tuple[End, int]:
        return (end, 1) if end in self._springs else self._skeleton.leader(end)

    def _factor(self, end: End) -> int:
        """Of EI/L in its stiffness."""
        skeleton = self._skeleton
        far = skeleton.far(end)
        return 3 if skeleton.knot_of[far].is_pinned else 4 + 2 * skeleton.like(end).get(far, 0)

    def _stiffness(self, end: End) -> Term:
        if spring := end in self._springs and self._springs[end].spring:
            return Num(self._skeleton.structure.springs[spring])
        return stiffness_term(self._skeleton.span_of[end], self._factor(end))

    def _share(self, end: End) -> Amount:
        return Amount(self._factors.get(self._leader(end)[0], ZERO))

    def write_factors(self) -> None:
        work, stiff, length = self._work, Glyph("EI"), Glyph("L")
        if not self._free:
            return
        work.begin("Distribution factors", "An end has the stiffness {}", row(Glyph("K"), "=", 4 * stiff / length))
        factors = {self._factor(end) for knot in self._free for end in knot.ends}
        others = [say("{} if {}", own * stiff / length, when) for own, when in _MODIFIED.items() if own in factors]
        work.say("{}.", listed(["if the far end is held", *others]))
        work.say("A spring shares the moment by its own stiffness, and carries nothing over." if self._springs else "")
        rows: list[list[Wording]] = [
            [knot.joint if end is knot.ends[0] else "", end.name, self._stiffness(end), self._share(end)]
            for knot in self._free
            for end in (*knot.ends, *self._spring_at(knot))
        ]
        work.table(["Joint", "End", Glyph("K"), ("DF = ", row(Glyph("K"), "/", "Σ", Glyph("K")))], rows, align="llrr")

    def run(
        self, fixed: Moments, settled: Moments, name: Callable[[End], Name], *, loaded: bool = True
    ) -> dict[End, Known]:
        """Write one table, and return the end moments. They are exact, and the totals are their first figures."""
        work, skeleton = self._work, self._skeleton
        hanging = {end: self._forces.couple(end) for knot in skeleton.knots for end in knot.overhangs if loaded}
        couples = {knot: knot.couple if loaded else ZERO for knot in skeleton.knots}
        lines: list[Line] = [(fixed_glyph(), {**fixed, **hanging}), *[("Movement", settled)] * bool(settled)]
        sizes = [*(size for _, line in lines for size in line.values()), *couples.values()]
        if not any(sizes):
            found = {end: Known(name(end), ZERO) for end in self._ends}
            work.say("No moment then acts on any joint, so every end moment is zero.", results=list(found.values()))
            return self._with_images(found)
        if work.is_new(self):
            self._explain()
        lines += self._balanced(self._pinned, _sum(lines), couples, "Release")
        start, scale, is_endless = _sum(lines), Scale.of(work, sizes, self._factors.values()), len(self._turns) > 1
        if is_endless:
            final = self._limit(work.fork((), silent=True), start, couples)
            lines += self._until(final, start, couples, scale)
        else:
            lines += self._balanced(self._free, start, couples, "Balance")
            final, scale = _sum(lines), scale if self._is_decimal(lines) else Scale()
        lines, is_open = _rounded(lines, final, scale), is_endless and scale.places is None
        found = {end: scale.result(name(end), final.get(end, ZERO)) for end in self._ends}
        if is_open:
            work.say("In these symbols the cycles cannot be rounded off, so only the first two are shown.")
        self._tables(lines, ("Limit" if is_open else "Total", final), scale, found, loaded)
        if is_open:
            self._limit(work, start, couples)
        return self._with_images(found)

    def _is_decimal(self, lines: Sequence[Line]) -> bool:
        return any(self._work.style.is_decimal(size) for _, line in lines for size in line.values())

    def _with_images(self, found: Mapping[End, Known]) -> dict[End, Known]:
        leaders = {end: self._skeleton.leader(end) for end in self._skeleton.span_of}
        return {end: found[leader].times(sign or 1) for end, (leader, sign) in leaders.items() if leader in found}

    def _explain(self) -> None:
        work = self._work
        if self._pinned:
            work.say("Release {} once and for all.", listed(list(dict.fromkeys(knot.joint for knot in self._pinned))))
        if self._free:
            work.say(
                "Balance each joint{} by sharing out the opposite of its total.", " in turn" * (len(self._turns) > 1)
            )
        is_modified = len(self._carried) < len(self._ends)
        work.say(
            "Half of every change is carried over to {}{}.",
            "a far end that is held" if is_modified else "the far end",
            ", in the same row" * (len(self._turns) > 1),
        )
        for knot in (own for own in (*self._pinned, *self._free) if own.couple):
            work.say("The moments at {} must add up to the couple there, {}.", knot.joint, Amount(knot.couple, MOMENT))

    def _unbalance(self, knot: Knot, moments: Moments, couples: Mapping[Knot, Exact]) -> Exact:
        leaders = map(self._leader, (*knot.all_ends, *self._spring_at(knot)))
        return total(moments.get(end, ZERO) * sign for end, sign in leaders) - couples[knot]

    def _shared(self, amounts: Mapping[Knot, Exact], label: str) -> list[Line]:
        """A row of balancing moments and a row of those carried over."""
        knots = self._knot_of
        shared = {end: amounts[knots[end]] * share for end, share in self._factors.items() if knots[end] in amounts}
        carried = {self._carried[end]: size / 2 for end, size in shared.items() if end in self._carried}
        return [(name, line) for name, line in ((label, shared), ("Carry over", carried)) if any(line.values())]

    def _balanced(
        self, knots: Sequence[Knot], moments: Moments, couples: Mapping[Knot, Exact], label: str
    ) -> list[Line]:
        return self._shared({knot: -self._unbalance(knot, moments, couples) for knot in knots}, label)

    @cached_property
    def _turns(self) -> list[list[Knot]]:
        """The free joints, in groups that can be balanced together because no two are neighbours."""
        skeleton, groups = self._skeleton, list[list[Knot]]()
        for knot in self._free:
            near = {skeleton.knot_of[skeleton.far(end)] for end in knot.ends}
            if (group := next((own for own in groups if near.isdisjoint(own)), None)) is None:
                groups.append(group := [])
            group.append(knot)
        return groups

    def _cycles(self, moments: Moments, couples: Mapping[Knot, Exact]) -> Iterator[Line]:
        """A row for each turn, with what it carries over."""
        for knots in cycle(self._turns):
            if not any(self._unbalance(knot, moments, couples) for knot in self._free):
                return
            if lines := self._balanced(knots, moments, couples, "Balance"):
                yield (
                    say(
                        "Balance {}",
                        listed([knot.joint for knot in knots])
                        if len(knots) < 3
                        else say("{}, {}, …", knots[0].joint, knots[1].joint),
                    ),
                    _sum(lines),
                )
                moments = _sum([("", moments), *lines])

    def _until(self, final: Moments, start: Moments, couples: Mapping[Knot, Exact], scale: Scale) -> Iterator[Line]:
        """The turns, until what is left to come is too small to show."""
        most = _CYCLES_IN_SYMBOLS if scale.places is None else _MOST_CYCLES
        for line in islice(self._cycles(start, couples), most * len(self._turns)):
            yield line
            start = _sum([("", start), line])
            if all(scale.is_small(final.get(end, ZERO) - start.get(end, ZERO)) for end in self._ends):
                return

    def _limit(self, work: Work, start: Moments, couples: Mapping[Knot, Exact]) -> dict[End, Exact]:
        """The sum of all the cycles, from the total that they share out at each joint."""
        names = {knot: work.name(Glyph("X", self._skeleton.label(knot)), MOMENT) for knot in self._free}
        work.say(
            "Let {} be all that is ever shared out at {}. With what is carried over, that must balance each joint:",
            *(some_of(list(names.values())), some_of([knot.joint for knot in names])),
        )
        moments = _sum([("", start), *self._shared({knot: name.symbol for knot, name in names.items()}, "")])
        rests = (Linear.collected(self._unbalance(knot, moments, couples), names.values()) for knot in names)
        found = solve_all(work, [(None, *as_equation(rest)) for rest in rests], list(names.values()), "equilibrium")
        work.say("Sharing these out and carrying over, just once, gives the limit.")
        return _sum([("", start), *self._shared({knot: found[name].value for knot, name in names.items()}, "")])

    def _tables(
        self, lines: Sequence[Line], totals: Line, scale: Scale, found: Mapping[End, Known], loaded: bool
    ) -> None:
        work = self._work
        sizes = [size for _, line in lines for size in line.values()]
        caption: Text = (
            column_head(work, "End moments", MOMENT, sizes)
            if scale.unit == 1
            else say("End moments, in units of {}", scale.unit)
        )
        for index, knots in enumerate(
            self._groups(_MOST_COLUMNS if scale.places is not None or not any(s.symbols for s in sizes) else 6)
        ):
            ends = [end for knot in knots for end in self._columns(knot, loaded)]

            def cells(label: Wording, line: Moments, blank: Wording, ends: Sequence[End] = ends) -> list[Wording]:
                return [
                    label,
                    *(scale.cell(line[end], work.notation.decimal_comma) if line.get(end) else blank for end in ends),
                ]

            factors: list[Wording] = ["DF", *map(self._share, ends)]
            work.table(
                ["End", *(end.name for end in ends)],
                [factors, *(cells(label, line, "") for label, line in lines if any(map(line.get, ends)))],
                [cells(*totals, "0")],
                caption="Continued" if index else caption,
                results=[found[end] for end in ends if end in found],
            )

    def _columns(self, knot: Knot, loaded: bool) -> list[End]:
        ends = [end for end in self._ends if end in knot.ends] + list(
            filter(self._skeleton.leads, knot.overhangs * loaded)
        )
        ends.sort(key=lambda end: float(end.inward.x) if self._skeleton.structure.is_beam else knot.all_ends.index(end))
        return self._spring_at(knot) + ends

    def _groups(self, most: int) -> Iterator[list[Knot]]:
        """The joints, in as few tables as will fit the page."""
        widths = {knot: count for knot in self._skeleton.knots if (count := len(self._columns(knot, True)))}
        target = sum(widths.values()) / math.ceil(sum(widths.values()) / most)
        group: list[Knot] = []
        for knot, width in widths.items():
            taken = sum(widths[own] for own in group)
            if group and (taken >= target or taken + width > most):
                yield group
                group = []
            group.append(knot)
        yield group


def _sum(lines: Sequence[Line]) -> dict[End, Exact]:
    totals: dict[End, Exact] = {}
    for _, line in lines:
        for end, size in line.items():
            totals[end] = totals.get(end, ZERO) + size
    return totals


def _rounded(lines: Sequence[Line], final: Moments, scale: Scale) -> list[Line]:
    """Each entry takes up what rounding has lost so far in its column, so that the columns add up to their totals."""
    if scale.places is None:
        return list(lines)
    last = {end: index for index, (_, line) in enumerate(lines) for end, size in line.items() if size}
    rows: list[Line] = []
    reached, shown = dict.fromkeys(last, ZERO), dict.fromkeys(last, ZERO)
    for index, (label, line) in enumerate(lines):
        reached |= {end: final[end] if index == last[end] else reached[end] + own for end, own in line.items() if own}
        rows.append((label, {end: scale.rounded(reached[end]) - shown[end] for end in line if end in last}))
        shown = {end: scale.rounded(size) for end, size in reached.items()}
    return rows
