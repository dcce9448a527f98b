"""The table of moment distribution: stiffnesses and factors, the cycles, and the limit that they approach."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from stepsolve.algebra import ONE, ZERO, Exact, exact, from_terms, total
from stepsolve.methods.indeterminate.linear import Linear, as_equation, solve_all
from stepsolve.methods.indeterminate.spans.fixed_ends import fixed_glyph, stiffness_term
from stepsolve.methods.indeterminate.spans.forces import EndForces
from stepsolve.methods.indeterminate.spans.skeleton import End, Knot
from stepsolve.model.units import MOMENT
from stepsolve.steps.prose import Text, Wording, listed, say, some_of
from stepsolve.steps.terms import Amount, Glyph, Known, Name, Num, Ratio, Term, row, signed_sum
from stepsolve.working.tables import column_head

Moments = Mapping[End, Exact]
Line = tuple[Wording, Moments]

_MOST_COLUMNS = 8
_CYCLES_IN_SYMBOLS = 2
_CONVERGED = 25
"""An unbalance of fewer units than this, in the last place of the table, ends the cycles."""


@dataclass(frozen=True)
class _Scale:
    """How a table's entries are kept: exactly, or as multiples of `unit` rounded to so many decimal places."""

    unit: Exact = ONE
    places: int | None = None

    def rounded(self, value: Exact) -> Exact:
        if self.places is None:
            return value
        return exact(round(Fraction(float(value / self.unit)), self.places)) * self.unit

    def is_small(self, value: Exact) -> bool:
        return not value if self.places is None else abs(float(value / self.unit)) * 10**self.places < _CONVERGED

    def cell(self, value: Exact, has_comma: bool) -> Wording:
        if self.places is None:
            return value
        figures = f"{Decimal(float(self.rounded(value) / self.unit)):.{max(self.places, 0)}f}"
        return figures.replace("-", "−").replace(".", "," if has_comma else ".")


class Distribution:
    def __init__(self, forces: EndForces) -> None:
        self._forces, self._work, self._skeleton = forces, forces.work, forces.skeleton
        skeleton = self._skeleton
        self._free = [knot for knot in skeleton.knots if not knot.restraint and len(knot.ends) > 1]
        self._pinned = [knot for knot in skeleton.knots if knot.is_pinned]
        self._carried = {
            end: far for end in skeleton.span_of if not skeleton.knot_of[far := skeleton.far(end)].is_pinned
        }
        self._factors = {knot.ends[0]: ONE for knot in self._pinned}
        for knot in self._free:
            whole = total(self._stiffness(end).evaluate() for end in knot.ends)
            self._factors |= {end: self._stiffness(end).evaluate() / whole for end in knot.ends}
        self._is_explained = self._has_limit = False

    def _stiffness(self, end: End) -> Ratio:
        return stiffness_term(self._skeleton.span_of[end], 4 if end in self._carried else 3)

    def write_factors(self) -> None:
        work, stiff, length = self._work, Glyph("EI"), Glyph("L")
        if not self._free:
            return
        work.begin("Distribution factors", "An end has the stiffness {}", row(Glyph("K"), "=", 4 * stiff / length))
        if any(end not in self._carried for knot in self._free for end in knot.ends):
            work.say("if the far end is held, and {} if it is pinned.", 3 * stiff / length)
        else:
            work.say("with its far end held.")
        work.say("Each takes its share of any moment that turns the joint.")
        rows: list[list[Wording]] = [
            [knot.joint if end is knot.ends[0] else "", end.name, self._stiffness(end), Amount(self._factors[end])]
            for knot in self._free
            for end in knot.ends
        ]
        work.table(["Joint", "End", Glyph("K"), ("DF = ", row(Glyph("K"), "/", "Σ", Glyph("K")))], rows, align="llrr")

    def run(
        self, fixed: Moments, settled: Moments, name: Callable[[End], Name], *, loaded: bool = True
    ) -> dict[End, Known]:
        """Write one table, and return the exact end moments."""
        work, skeleton = self._work, self._skeleton
        hanging = {end: self._forces.couple(end) for knot in skeleton.knots for end in knot.overhangs if loaded}
        couples = {knot: knot.couple if loaded else ZERO for knot in skeleton.knots}
        opening: list[Line] = [(fixed_glyph(), {**fixed, **hanging})]
        opening += [("Movement", settled)] if settled else []
        if not any(size for _, line in opening for size in line.values()) and not any(couples.values()):
            found = {end: Known(name(end), ZERO) for end in skeleton.span_of}
            work.say("No moment then acts on any joint, so every end moment is zero.", results=list(found.values()))
            return found
        self._explain()
        start = _sum([*opening, *self._release(_sum(opening), couples, _Scale())])
        first = self._shared({knot: -self._unbalance(knot, start, couples) for knot in self._free}, _Scale(), "")
        after = _sum([("", start), *first])
        is_endless = any(self._unbalance(knot, after, couples) for knot in self._free)
        sizes = [*(size for _, line in opening for size in line.values()), *couples.values()]
        scale = self._scale(sizes) if is_endless else _Scale()
        lines: list[Line] = [
            (label, {end: scale.rounded(size) for end, size in line.items()}) for label, line in opening
        ]
        lines += self._release(_sum(lines), couples, scale)
        lines += self._cycles(_sum(lines), couples, scale)
        # The limit is worked first, since the table shows it, but it reads best after the table.
        with work.aside() as write_limit:
            shared = self._limit(start, couples) if is_endless else {}
        exact_row = {end: self._in_the_limit(end, start, shared) for end in skeleton.span_of} if shared else {}
        final = {**start, **{end: own.evaluate() for end, own in exact_row.items()}} if shared else _sum(lines)
        found = {end: Known(name(end), final.get(end, ZERO), source=exact_row.get(end)) for end in skeleton.span_of}
        totals: list[Line] = [("Total", _sum(lines)), *([("Exact", final)] if is_endless else [])]
        if is_endless and scale.places is None:
            work.say("In these symbols the cycles cannot be rounded off, so only the first two are shown.")
        self._tables(lines, totals, scale, found, loaded)
        write_limit()
        return found

    def _explain(self) -> None:
        work = self._work
        if self._is_explained:
            return
        self._is_explained = True
        if self._pinned:
            work.say("Release {} once and for all.", listed(list(dict.fromkeys(knot.joint for knot in self._pinned))))
        if self._free:
            work.say("Balance each joint by sharing out the opposite of its total.")
        work.say(
            "Half of every change is carried over to the far end, unless that is pinned."
            if self._pinned
            else "Half of every change is carried over to the far end."
        )
        for knot in (*self._pinned, *self._free):
            if knot.couple:
                work.say(
                    "The moments at {} must add up to the couple there, {}.", knot.joint, Amount(knot.couple, MOMENT)
                )

    def _scale(self, sizes: Sequence[Exact]) -> _Scale:
        """Decimals, if every entry is a plain multiple of one thing."""
        greatest = max(sizes, key=lambda size: abs(float(size)), default=ZERO)
        if any(factor.symbols for factor in self._factors.values()):
            return _Scale()
        letters = tuple(item for item in next(iter(greatest.terms)) if item[0].symbols)
        unit = from_terms({letters: Fraction(1)}) if greatest.is_expanded else greatest
        if any((size / unit).symbols for size in sizes):
            return _Scale()
        return _Scale(unit, self._work.notation.digits - math.floor(math.log10(abs(float(greatest / unit)) / 1.5)))

    def _unbalance(self, knot: Knot, moments: Moments, couples: Mapping[Knot, Exact]) -> Exact:
        return total(moments.get(end, ZERO) for end in (*knot.ends, *knot.overhangs)) - couples[knot]

    def _shared(self, amounts: Mapping[Knot, Exact], scale: _Scale, label: str) -> list[Line]:
        """A row of balancing moments and a row of those carried over."""
        shared: dict[End, Exact] = {}
        for knot, amount in amounts.items():
            *others, last = knot.ends
            shared |= {end: scale.rounded(amount * self._factors[end]) for end in others}
            shared[last] = scale.rounded(amount) - total(shared[end] for end in others)
        carried = {self._carried[end]: scale.rounded(size / 2) for end, size in shared.items() if end in self._carried}
        lines = [(label, shared), ("Carry over", carried)]
        return [(name, {end: size for end, size in line.items() if size}) for name, line in lines if any(line.values())]

    def _release(self, moments: Moments, couples: Mapping[Knot, Exact], scale: _Scale) -> list[Line]:
        return self._shared({knot: -self._unbalance(knot, moments, couples) for knot in self._pinned}, scale, "Release")

    def _cycles(self, moments: Moments, couples: Mapping[Knot, Exact], scale: _Scale) -> Iterator[Line]:
        for cycle in range(1, 40):
            amounts = {knot: -self._unbalance(knot, moments, couples) for knot in self._free}
            lines = self._shared(amounts, scale, "Balance")
            is_last = all(map(scale.is_small, amounts.values())) or (
                scale.places is None and cycle == _CYCLES_IN_SYMBOLS
            )
            if is_last:
                # Only the clamps take the last carry-over, so that every joint ends in balance.
                held = [(label, self._at_clamps(line)) for label, line in lines[1:]]
                yield from (*lines[:1], *(own for own in held if own[1]))
                return
            yield from lines
            moments = _sum([("", moments), *lines])

    def _at_clamps(self, moments: Moments) -> Moments:
        return {end: size for end, size in moments.items() if end not in self._factors}

    def _limit(self, start: Moments, couples: Mapping[Knot, Exact]) -> dict[Knot, Known]:
        """The total that all the cycles share out at each joint."""
        work, skeleton = self._work, self._skeleton
        names = {knot: work.name(Glyph("X", skeleton.label(knot)), MOMENT) for knot in self._free}
        work.begin("The exact row")
        if self._has_limit:
            work.say("As before,")
        else:
            work.say(
                "The cycles never quite end, but their sum can be found. Let {} be all that is ever shared out at {}. "
                "With what its neighbours carry over, each must cancel its joint’s first unbalance:",
                some_of(list(names.values())),
                some_of([knot.joint for knot in names]),
            )
        equations, places = [], {name: index for index, name in enumerate(names.values())}
        for knot, name in names.items():
            arriving = {far: skeleton.knot_of[far] for far in map(skeleton.far, knot.ends)}
            carried = (Linear({names[own]: self._factors[far] / 2}) for far, own in arriving.items() if own in names)
            residual = sum(carried, Linear.of(name)) + self._unbalance(knot, start, couples)
            equations.append((None, *as_equation(residual.ordered(places))))
        found = solve_all(work, equations, list(names.values()), "equilibrium")
        work.say("" if self._has_limit else "Sharing these out and carrying over, just once, gives the exact row.")
        self._has_limit = True
        return {knot: found[name] for knot, name in names.items()}

    def _in_the_limit(self, end: End, start: Moments, shared: Mapping[Knot, Known]) -> Term:
        """An end's share of what is shared out at its joint, and half that of its far end."""
        far, knots = self._skeleton.far(end), self._skeleton.knot_of
        shares = [(end, ONE), *[(far, ONE / 2)] * (far in self._carried)]
        parts = (shared[knots[own]] * Num(self._factors[own] * size) for own, size in shares if knots[own] in shared)
        return signed_sum([start.get(end, ZERO), *parts])

    def _tables(
        self, lines: Sequence[Line], totals: Sequence[Line], scale: _Scale, found: Mapping[End, Known], loaded: bool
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

            factors: list[Wording] = ["DF", *(Amount(self._factors.get(end, ZERO)) for end in ends)]
            work.table(
                ["End", *(end.name for end in ends)],
                [factors, *(cells(label, line, "") for label, line in lines if any(map(line.get, ends)))],
                [cells(label, line, "0") for label, line in totals],
                caption="Continued" if index else caption,
                results=[found[end] for end in ends if end in found],
            )

    def _columns(self, knot: Knot, loaded: bool) -> list[End]:
        ends = [*knot.ends, *(knot.overhangs if loaded else ())]
        return sorted(ends, key=lambda end: float(end.inward.x)) if self._skeleton.structure.is_beam else ends

    def _groups(self, most: int) -> Iterator[list[Knot]]:
        """The joints, in as few tables as will fit the page."""
        widths = {knot: len(self._columns(knot, True)) for knot in self._skeleton.knots}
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
