"""What is read off a finished line: its corner ordinates, its zeros and its areas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from stepsolve.algebra import Exact, Piece, UndecidedError, roots_between
from stepsolve.mechanics.rolling.influence import Effect, is_section, section_of
from stepsolve.methods.moving_loads.influence.effects import influence_of, is_general
from stepsolve.methods.moving_loads.influence.forms import in_factors, written
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine, fresh, is_straight
from stepsolve.methods.moving_loads.influence.naming import place_name
from stepsolve.model.units import LENGTH, Measure
from stepsolve.steps.prose import Text, Wording, say
from stepsolve.steps.terms import (
    Amount,
    Glyph,
    Group,
    Integral,
    Known,
    Name,
    Num,
    Product,
    Sum,
    Term,
    Words,
    fraction,
    row,
    signed_sum,
)
from stepsolve.working.phrases import at_argument
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.sketches.plots import crossings
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work, recorded

_MOST_COLUMNS, _MOST_IN_SYMBOLS = 8, 5


def load_place(work: Work, effect: Effect, x: Exact) -> Wording:
    """`C`, or `x = 3 m`."""
    distance = in_factors(x) if x.symbols else Amount(x, LENGTH)
    return _point(work, effect, x) or row(work.variable(), "=", distance)


def load_phrase(work: Work, effect: Effect, x: Exact, side: int = 0) -> Text:
    return say("{} {}", ("at", "just to the right of", "just to the left of")[side], load_place(work, effect, x))


def ordinate_name(work: Work, symbol: Name, x: Exact, side: int = 0) -> Name:
    return at_argument(fresh(work, symbol), x, side)


def bare(work: Work, value: Exact, measure: Measure) -> Term:
    if not value.symbols.isdisjoint(work.variables):
        return in_factors(value, work.variables)
    return Amount(value if value.symbols else value * work.style.units.printed(measure)[0])


def tabulate(work: Work, effect: Effect, line: InfluenceLine) -> None:
    """The ordinate at each corner and support, on both sides of a jump, and at quarter points of a curve."""
    route, function = influence_of(work).route, line.function
    places = {x for x, _, _ in line.corners} | {x for j, x in route.stations.items() if j in work.structure.support_at}
    for piece in function.pieces:
        if not is_straight(piece.formula, function.variable) and not is_general(work, effect):
            steps = 4 if len(function.pieces) < 5 else 2
            places |= {piece.start + (piece.end - piece.start) * n / steps for n in range(1, steps)}
    points = [(x, side) for x in sorted(places, key=float) for side in ((-1, 1) if line.jumps_at(x) else (0,))]
    xs, values = [x for x, _ in points], [function.at(x, side) for x, side in points]
    columns: list[list[Wording]] = [
        ["Load at", column_head(work, line.x, LENGTH, xs), column_head(work, line.symbol, line.symbol.measure, values)],
        *(
            [point_name(work, effect, x, side), bare(work, x, LENGTH), bare(work, value, line.symbol.measure)]
            for (x, side), value in zip(points, values, strict=True)
        ),
    ]
    if len(points) > (_MOST_IN_SYMBOLS if any(value.symbols for value in values) else _MOST_COLUMNS):
        work.table(columns[0], columns[1:])
    else:
        header, *rows = map(list, zip(*columns, strict=True))
        work.table(header, rows, align="l" + "c" * len(points))


def _point(work: Work, effect: Effect, x: Exact) -> str | None:
    name = influence_of(work).route.joint_at(x)
    if name is None and is_section(effect) and section_of(effect).point.x == x:
        return place_name(work, section_of(effect))
    return name


def point_name(work: Work, effect: Effect, x: Exact, side: int = 0) -> Wording:
    """For a table: C, or C⁺ just after a jump."""
    name = _point(work, effect, x)
    return replace(joint_glyph(name), sup=("", "+", "-")[side]) if name else ""


def open_zeros(work: Work, line: InfluenceLine) -> list[Exact]:
    """Where the line crosses its axis between corners, except at a support, which needs no working."""
    held = {work.structure.joints[joint].x for joint in work.structure.support_at}
    return [x for x in crossings(line.function) if x not in held]


def locate_zeros(work: Work, line: InfluenceLine) -> None:
    unknown = open_zeros(work, line)
    if unknown:
        work.say("Find where the line crosses zero.")
    for x in unknown:
        place = work.name(Glyph(line.x.key, "0"), LENGTH)
        piece = line.function.pieces[line.function.index(x, 1)]
        if is_straight(piece.formula, line.x.symbol):
            first, last = (piece.formula.at(line.x.symbol, edge) for edge in (piece.start, piece.end))
            near, far = (Num(size * size.likely_sign()) for size in (first, last))
            share = Group(Num(piece.end - piece.start)) * near / (near + far)
            work.compute(place, signed_sum([piece.start, share]), principle=Words("Similar triangles"))
        else:
            work.root(place, x, line.written(line.known(x).value, place))


@dataclass(frozen=True)
class Region:
    """A length of the deck under which the line keeps one sign."""

    pieces: tuple[Piece, ...]
    sign: int

    @property
    def start(self) -> Exact:
        return self.pieces[0].start

    @property
    def end(self) -> Exact:
        return self.pieces[-1].end


def _parts(line: InfluenceLine, start: Exact, end: Exact, needs_signs: bool) -> Iterator[tuple[int, Piece]]:
    x = line.x.symbol
    for piece in line.function.pieces:
        if piece.end > start and piece.start < end:
            low, high = max(piece.start, start), min(piece.end, end)
            try:
                zeros = roots_between(piece.formula, x, low, high)
            except UndecidedError:
                if needs_signs:
                    raise
                zeros = []
            for first, last in pairwise([low, *zeros, high]):
                inside = piece.formula.at(x, first + (last - first) * 5 / 11)
                yield inside.sign() if needs_signs else inside.likely_sign(), Piece(first, last, piece.formula)


def regions(
    line: InfluenceLine, start: Exact | None = None, end: Exact | None = None, *, needs_signs: bool = False
) -> list[Region]:
    """Between two places, or on the whole deck. Lengths where the line is zero are left out."""
    first, last = line.corners[0][0] if start is None else start, line.corners[-1][0] if end is None else end
    parts = _parts(line, first, last, needs_signs or start is None)
    grouped = groupby(parts, key=lambda part: part[0])
    return [Region(tuple(piece for _, piece in alike), sign) for sign, alike in grouped if sign]


def area(line: InfluenceLine, parts: Sequence[Region]) -> Sum:
    """As triangles, trapezoids and, under a curve, integrals."""
    return Sum(tuple(term for region in parts for term in _shapes(line.x, region)))


def _shapes(x: Name, region: Region) -> Iterator[tuple[int, Term]]:
    sign, half = region.sign, fraction(1, 2)
    heights = [[p.formula.at(x.symbol, edge) * sign for edge in (p.start, p.end)] for p in region.pieces]
    straight = [is_straight(piece.formula, x.symbol) for piece in region.pieces]
    index = 0
    while index < len(heights):
        piece, (first, last) = region.pieces[index], heights[index]
        base = piece.end - piece.start
        if not straight[index]:
            yield 1, Integral(written(piece, x), x, in_factors(piece.start), in_factors(piece.end))
        elif not first and heights[index + 1 : index + 2] == [[last, first]] and straight[index + 1]:
            index += 1
            yield sign, Product((half, *_sizes(region.pieces[index].end - piece.start, last)))
        elif first == last:
            yield sign, Product(_sizes(base, first))
        else:
            height = Sum(tuple((1, in_factors(own)) for own in (first, last) if own))
            yield sign, Product((half, *_sizes(base), Group(height)))
        index += 1


def _sizes(*values: Exact) -> tuple[Term, ...]:
    return tuple(Group(in_factors(value)) if value.symbols else Num(value) for value in values)


@recorded
def signed_area(work: Work, line: InfluenceLine, sign: int) -> Known | None:
    """The whole area above the axis, or below it."""
    own = [region for region in regions(line) if region.sign == sign]
    name = Glyph("A", "", "+" if sign > 0 else "-")
    return work.compute(work.name(name, line.symbol.measure * LENGTH), area(line, own)) if own else None
