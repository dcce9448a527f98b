"""EI y″ = M integrated twice: the constants from the conditions, and then any slope or deflection."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise

from stepsolve.algebra import ZERO, Exact, LinearSystem, Piece, Piecewise, derivative
from stepsolve.methods.deflections.beams.beam import BeamMethod
from stepsolve.methods.deflections.beams.series import Series
from stepsolve.methods.deflections.targets import Target, noun_of
from stepsolve.model.units import LENGTH, NUMBER
from stepsolve.steps.prose import Text, joined, say
from stepsolve.steps.terms import Glyph, Group, Known, Name, Num, Product, Sum, Term, row
from stepsolve.working.formulas import times
from stepsolve.working.phrases import at_argument
from stepsolve.working.signed import negated
from stepsolve.working.work import Work, recorded

LETTERS = {"M": Glyph("y''"), "m": Glyph("y'"), "y": Glyph("y")}
_MOST_SEARCHED = 20


@dataclass(frozen=True)
class Reach:
    """Part of the beam with one formula for EI y′ ("m") and one for EI y ("y")."""

    start: Exact
    end: Exact
    series: dict[str, Series]


@dataclass(frozen=True)
class Condition:
    """At x, the slope or the deflection has this value. With none, it is the same on both sides."""

    x: Exact
    axis: str
    value: Exact | None = None


class Integration(BeamMethod):
    letter = "y"

    def __init__(self, work: Work, reason: Text = ()) -> None:
        super().__init__(work, reason)
        self.constants: list[Name] = []
        self._values: dict[Name, Known] = {}

    @abstractmethod
    def integrate(self) -> list[Reach]:
        """Write M and its two integrals. They may stop at the middle of a symmetric beam."""

    @abstractmethod
    def explain_conditions(self) -> Text: ...

    def constant(self, axis: str, glyph: Glyph | None = None) -> Name:
        count = sum(getattr(name.glyph, "base", "") == "C" for name in self.constants)
        measure = self.work.statics.force * LENGTH * LENGTH * (NUMBER if axis == "m" else LENGTH)
        self.constants.append(self.work.name(glyph or Glyph("C", str(count + 1)), measure))
        return self.constants[-1]

    def left_side(self, axis: str) -> Term:
        """EI y″, EI y′ or EI y."""
        shown = self.rigidity.shown
        return row(Num(shown) if len(shown.terms) == 1 else Group(Num(shown)), " ", LETTERS[axis])

    @cached_property
    def reaches(self) -> list[Reach]:
        """With the constants found."""
        with self.work.using(self.name):
            reaches, held = self.integrate(), self.held
            last = reaches[-1].end
            conditions = [Condition(own.x, own.axis, own.value * self.rigidity.shown) for own in held if own.x <= last]
            conditions += [Condition(last, "m", ZERO)] * (last != self.run.end)
            for reach in reaches[1:]:
                conditions += [Condition(reach.start, axis) for axis in ("y" if reach.start in self.hinges else "my")]
            self.has_worked = True
            self.work.begin("Constants", self.explain_conditions())
            self._solve(reaches, sorted(conditions, key=lambda condition: float(condition.x)))
        return reaches

    def _reach(self, reaches: Sequence[Reach], x: Exact, side: int) -> Reach:
        return next((own for own in reaches if (x < own.end if side > 0 else x <= own.end)), reaches[-1])

    def _at(self, reaches: Sequence[Reach], axis: str, x: Exact, side: int, at: Term | None = None) -> Sum:
        side = 1 if x == self.run.start else -1 if x == reaches[-1].end else side or -1
        return self._reach(reaches, x, side).series[axis].after(x, side).written(self._values, at or Num(x))

    def _sides(self, reaches: Sequence[Reach], condition: Condition) -> tuple[Term, Term]:
        x, axis = condition.x, condition.axis
        if condition.value is None:
            return self._at(reaches, axis, x, -1), self._at(reaches, axis, x, 1)
        return self._at(reaches, axis, x, -1), Num(condition.value)

    def _principle(self, condition: Condition) -> Term:
        letter, joint = LETTERS[condition.axis], self.run.joint_at(condition.x)
        if condition.value is None:
            before, after = (row(letter, Group(row(Num(condition.x), sign))) for sign in "⁻⁺")
            return row(before, "=", after)
        named = Glyph("y" if condition.axis == "y" else "theta", joint or "")
        return row(letter, Group(Num(condition.x)), "=", named if condition.value else 0)

    def _solve(self, reaches: Sequence[Reach], conditions: list[Condition]) -> None:
        """One constant at a time where that can be done. Conditions that are left over are checks."""
        work, rows = self.work, {}
        for condition in conditions:
            left, right = self._sides(reaches, condition)
            residual = left.evaluate() - right.evaluate()
            rows[condition] = {c: derivative(residual, c.symbol) for c in self.constants if c.key in residual.symbols}
        while len(self._values) < len(self.constants):
            unknown = {own: {c: size for c, size in rows[own].items() if c not in self._values} for own in conditions}
            single = next((own for own in conditions if len(unknown[own]) == 1), None)
            chosen = [single] if single else _fewest(unknown)
            conditions = [own for own in conditions if own not in chosen]
            if single:
                (name,) = unknown[single]
                self._values[name] = work.solve(
                    name, *self._sides(reaches, single), principle=self._principle(single), kind="compatibility"
                )
            else:
                self._together(reaches, {own: unknown[own] for own in chosen})
        for own in conditions[-1:]:
            work.check(*self._sides(reaches, own), why=say("The condition {} is left over.", self._principle(own)))

    def _together(self, reaches: Sequence[Reach], rows: dict[Condition, dict[Name, Exact]]) -> None:
        work, names = self.work, [name for name in self.constants if any(name in own for own in rows.values())]
        lines = [
            work.state(*self._sides(reaches, own), principle=self._principle(own), kind="compatibility") for own in rows
        ]
        if len(lines) > 2:
            work.say("With the constants gathered on the left, these are")
            for line, sizes in zip(lines, rows.values(), strict=True):
                way = next(iter(sizes.values())).likely_sign()
                terms = ((size.likely_sign(), times(size * size.likely_sign(), name)) for name, size in sizes.items())
                left = Sum(tuple((sign * way, part) for sign, part in terms))
                work.formula(left, left.evaluate() - (line.sides[0].evaluate() - line.sides[1].evaluate()) * way)
        self._values.update(zip(names, work.solve_together(lines, names), strict=True))

    def work_out(self, targets: Sequence[Target]) -> None:
        work, reaches = self.work, self.reaches
        for target in targets:
            name = target.name(work, letter=self.letter)
            title = self.title(target)
            letter = Glyph("theta" if target.axis == "m" else self.letter)
            if target in self.peaks:
                sub = "peak" if any(other.axis == target.axis for other in self.peaks.keys() & self.found) else "max"
                name = replace(name, glyph=replace(letter, sub=sub))
            elif target.place.joint is None:
                name = at_argument(replace(name, glyph=letter), target.x)
                title = say("{} at {}", noun_of(self.structure, target.axis).capitalize(), self.point(target.x))
            work.begin(title, self.remarks.get(target, ()))
            x, side, middle = target.x, target.side, reaches[-1].end
            if is_image := x > middle:
                x, side = middle * 2 - x, -side
                work.say("It mirrors the point on the left{}.", ", with the slope reversed" * (target.axis == "m"))
            reach = self._reach(reaches, x, side)
            within = say(" on {}", self.span(reach.start, reach.end)) if len(reaches) > 1 else ()
            work.say("Put {} in the equation for {}{}.", row(self.x, "=", Num(x)), LETTERS[target.axis], within)
            terms = self._at(reaches, target.axis, x, side)
            terms = negated(terms) if is_image and target.axis == "m" else terms
            self.record(target, self.rigidity.compute(work, name, *self._over(terms)))

    def _over(self, terms: Sum) -> list[Term]:
        """A lone constant is cited by name."""
        factors = [part.factors for _, part in terms.terms if isinstance(part, Product)]
        if len(terms.terms) == len(factors) == len(factors[0] if factors else ()) == 1 and isinstance(
            factors[0][0], Known
        ):
            return [self.rigidity.over(factors[0][0].name), Num(terms.evaluate() / self.rigidity.shown)]
        return [self.rigidity.over(terms)]

    def level(self, piece: Piece, x: Exact, place: Name) -> Known:
        terms = self._at(self.reaches, "m", piece.start, 1, place)
        return self.work.root(place, x, terms, principle=row(LETTERS["m"], "=", 0))

    @recorded
    def function(self, axis: str) -> tuple[Piecewise, Text]:
        """The slope or the deflection all along the beam, and its line among the answers."""
        work, reaches, lines, pieces = self.work, self.reaches, [], []
        with work.using(self.name):
            work.begin(f"Equation of the {'slope' if axis == 'm' else 'elastic curve'}", "With the constants put in:")
            for reach in reaches:
                sides = self.left_side(axis), reach.series[axis].written(self._values)
                span = self.span(reach.start, reach.end) if len(reaches) > 1 else None
                work.formula(*sides, principle=span)
                lines.append(joined((row(sides[0], "=", sides[1]), say("for {}", span) if span else "")))
        for start, end in pairwise(self.edges()):
            reach = next(own for own in reaches if start < own.end)
            formula = reach.series[axis].after(start, 1).written(self._values).evaluate()
            pieces.append(Piece(start, end, formula / self.rigidity.actual))
        return Piecewise(self.x.symbol, tuple(pieces)), joined(lines, "; ")


def _fewest(rows: dict[Condition, dict[Name, Exact]]) -> list[Condition]:
    """Two or three conditions that hold as many constants, or failing that all the independent ones."""
    independent = LinearSystem(list(rows.values())).independent
    useful = [condition for index, condition in enumerate(rows) if index in independent]
    groups = (group for count in (2, 3) for group in combinations(useful[:_MOST_SEARCHED], count))
    return next((list(own) for own in groups if len({name for one in own for name in rows[one]}) == len(own)), useful)
