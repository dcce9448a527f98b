"""Wind pressures on an enclosed gabled building, surface by surface."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise

from stepsolve.algebra import ZERO, Exact, exact
from stepsolve.errors import ProblemError
from stepsolve.methods.design.loads.elevations import Pressures, pressure_figure
from stepsolve.methods.design.loads.terms import tables, unitless
from stepsolve.model import load_tables as t
from stepsolve.model.design_loads import Wind, WindQuantity
from stepsolve.model.requests import Request
from stepsolve.model.units import DEGREES, LENGTH, Measure
from stepsolve.steps.prose import Text, Wording, listed, say, text
from stepsolve.steps.terms import Amount, Call, Glyph, Group, Known, Num, Term, fraction, row
from stepsolve.working.work import Work, recorded

FACTORS = {"Kzt": Glyph("K", "zt"), "Kd": Glyph("K", "d"), "G": Glyph("G"), "GCpi": Glyph("GC", "pi")}
_C_P, _H, _L, _B = Glyph("C", "p"), Glyph("h"), Glyph("L"), Glyph("B")
_K_Z = Glyph("K", "z")
_USUAL = {"Kzt": " for flat ground", "Kd": " for wind acting alone"}
_WINDWARD = "windward wall"

Points = Sequence[tuple[Exact, Exact]]


def speed_of(wind: Wind, is_us: bool) -> Amount:
    return Amount(wind.speed, Measure(unit="mi/h" if is_us else "m/s"))


class WindLoads:
    """Each result is worked when first wanted."""

    def __init__(self, work: Work, wind: Wind) -> None:
        self.work, self.wind, self.measure = work, wind, tables(work).measure("wind")
        self._velocity: dict[Exact, Known] = {}
        self._coefficients: dict[str, Term] = {}
        self._pressures: Pressures = {}
        self._is_tabled = False
        """Whether all the surfaces are wanted, so that only the first is worked in full."""

    def _bare(self, known: Known) -> Known:
        return replace(known, form=Amount(known.value, unitless(self.measure)))

    def _factor(self, key: str) -> Term:
        return Num(self.wind.factors[key].value)

    def _stated(self, key: str) -> Term:
        return row(FACTORS[key], "=", *["±"] * (key == "GCpi"), self._factor(key))

    @cached_property
    def height(self) -> Known:
        work, wind = self.work, self.wind
        work.begin("Mean roof height", "It is half way between the eaves and the ridge.")
        rise = fraction(1, 2) * (wind.along / 2) * Call("tan", Num(wind.pitch), in_degrees=True)
        return work.compute(work.name(_H, LENGTH), Num(wind.eaves) + rise)

    @cached_property
    def at_roof(self) -> Known:
        height, is_us = self.height, self.work.problem.units.is_us
        self.work.begin(
            "Velocity pressure",
            "The formula takes {} and gives {}. Take {} and {}.",
            row(Glyph("V"), "=", speed_of(self.wind, is_us)),
            self.work.problem.units.printed(self.measure)[1],
            *(say("{}{}", self._stated(k), why * bool(self.wind.factors[k].row)) for k, why in _USUAL.items()),
        )
        return self._worked_velocity(height, "h")

    def velocity(self, height: Exact, is_folded: bool = False) -> Known:
        self.at_roof  # noqa: B018 - it introduces the formula
        level = max(height, self.wind.exposure[0][0])
        if level not in self._velocity:
            self._velocity[level] = self._worked_velocity(Num(level), "z", is_folded)
        return self._velocity[level]

    def _worked_velocity(self, height: Known | Num, letter: str, is_folded: bool = False) -> Known:
        work, (lowest, _), (highest, _) = self.work, self.wind.exposure[0], self.wind.exposure[-1]
        if height.value > highest:
            raise ProblemError(
                f"the table of K_z stops at {float(highest):.4g} {work.problem.units.length}, and this needs it at "
                f"{float(height.value):.4g}. Give your own table, as in `Kz: {{15: 0.85, 60: 1.13}}`",
                self.wind.line,
            )
        table = "The table for open terrain" if self.wind.is_open_terrain else "The table given"
        where = (
            say("up to {}", Amount(lowest, LENGTH))
            if height.value <= lowest
            else say("at {}", Amount(height.value, LENGTH))
        )
        exposure = self._looked_up(Glyph("K", letter), height, self.wind.exposure, (table,), where, LENGTH)
        size = tables(work).value(t.VELOCITY_CONSTANT, "wind")
        constant = Amount(size, unitless(self.measure))
        with work.folded(is_folded):
            return work.compute(
                work.name(Glyph("q", letter), self.measure),
                constant * Glyph("K", letter) * FACTORS["Kzt"] * FACTORS["Kd"] * Glyph("V") ** 2,
                constant * exposure * self._factor("Kzt") * self._factor("Kd") * Group(Num(self.wind.speed)) ** 2,
            )

    def _looked_up(self, glyph: Glyph, at: Term, points: Points, table: Text, where: Wording, measure: Measure) -> Term:
        """A table's value, interpolated if need be. Its first and last values hold beyond its ends."""
        work, x = self.work, at.evaluate()
        between = next((pair for pair in pairwise(points) if pair[0][0] < x < pair[1][0]), None)
        if between is None:
            value = next((y for own, y in points if x <= own), points[-1][1])
            work.say("{} gives {}{}.", table, row(glyph, "=", value), say(" {}", where) if where else "")
            return Num(value)
        (x0, y0), (x1, y1) = between
        rows = [say("{} at {}", y, Amount(own, measure)) for own, y in between]
        work.say("{} gives {} as {}. Between them,", table, _K_Z if measure == LENGTH else glyph, listed(rows))
        step = (at - x0) / (Num(x1) - x0) * abs(y1 - y0)
        return work.compute(work.name(glyph), Num(y0) + step if y1 > y0 else Num(y0) - step)

    def _coefficient(self, surface: str) -> Term:
        work, wind = self.work, self.wind
        if surface in wind.coefficients:
            work.say("{} is given.", row(_C_P, "=", wind.coefficients[surface]))
            return Num(wind.coefficients[surface])
        points = [(t.number(x), t.number(y)) for x, y in t.PRESSURE_COEFFICIENTS[surface].items()]
        is_roof, ratio, where = "roof" in surface, ZERO, text("")
        if len(points) > 1:
            general, numbers = (
                (_H / _L, self.height / wind.along) if is_roof else (_L / _B, Num(wind.along) / wind.across)
            )
            ratio = numbers.evaluate()
            work.say("Here {}.", row(general, "=", numbers, "=", ratio))
            end = (
                ("≤", points[0][0])
                if ratio <= points[0][0]
                else ("≥", points[-1][0])
                if ratio >= points[-1][0]
                else None
            )
            where = say("for {}", row(general, *(end or ("=", ratio))))
        table = (
            say("The table for a {} roof", Amount(exact(t.TABULATED_PITCH), DEGREES))
            if is_roof
            else ("The table of walls",)
        )
        return self._looked_up(_C_P, Num(ratio), points, table, where, Measure())

    @recorded
    def _introduce(self) -> None:
        self.work.begin(
            "Design pressure",
            "On each surface {}, with the gust factor {}. The building is enclosed, so {}, and each surface has "
            "two values. A positive pressure acts towards the surface, and a negative one is a suction.",
            row(Glyph("p"), "=", _general(Glyph("q"))),
            self._stated("G"),
            self._stated("GCpi"),
        )

    def pressures(self, surface: str, height: Exact | None = None) -> tuple[Known, Known]:
        """The least and the greatest. `height` is for the windward wall."""
        work, inside = self.work, self.at_roof
        if height is not None and height > self.wind.eaves:
            raise ProblemError(f"the windward wall is only {float(self.wind.eaves):g} {work.problem.units.length} high")
        level = None if height is None else max(height, min(self.wind.exposure[0][0], self.wind.eaves))
        if (surface, level) in self._pressures:
            return self._pressures[surface, level]
        self._introduce()
        name, is_alike = self._title(surface, level), self._is_tabled and bool(self._pressures)
        if not is_alike:
            work.begin(name)
        elif work.is_new(self, "others"):
            work.begin("The other surfaces", "They go the same way, once their coefficients are known.")
        if surface not in self._coefficients:
            work.say(say("{}:", name) if is_alike else "")
            self._coefficients[surface] = self._coefficient(surface)
        outside = inside if level is None else self.velocity(level, is_alike)
        external, internal = self._bare(outside) * self._factor("G") * self._coefficients[surface], self._factor("GCpi")
        with work.folded(is_alike):
            least, most = (
                work.compute(
                    work.name(Glyph("p"), self.measure),
                    _general(outside.name.glyph),
                    external - self._bare(inside) * own,
                )
                for own in (internal, Num(-internal.evaluate()))
            )
        self._pressures[surface, level] = least, most
        return least, most

    def where(self, level: Exact) -> Text:
        return say("{} {}", "up to" if level <= self.wind.exposure[0][0] else "at", Amount(level, LENGTH))

    def _title(self, surface: str, level: Exact | None) -> Wording:
        return surface.capitalize() if level is None else say("Windward wall {}", self.where(level))

    def _tabulate(self, found: Pressures) -> None:
        rows: list[list[Wording]] = []
        results: list[Known] = []
        for (surface, level), both in found.items():
            velocity = self.at_roof if level is None else self.velocity(level)
            rows.append(
                [self._title(surface, level), self._bare(velocity), self._coefficients[surface], *map(self._bare, both)]
            )
            results += (velocity, *both)
        inside = [("with ", row(FACTORS["GCpi"], "=", sign, self._factor("GCpi"))) for sign in "+-"]
        caption = say("Pressures in {}", self.work.problem.units.printed(self.measure)[1])
        self.work.table(
            ["Surface", Glyph("q"), _C_P, *((Glyph("p"), " ", *own) for own in inside)],
            rows,
            caption=caption,
            results=results,
        )

    def answer(self, request: Request) -> None:
        work, quantity = self.work, request.quantity
        if request.kind == "mean roof height":
            work.answer(request.key, self.height)
        elif request.kind == "wind pressures":
            self._answer_all()
        elif not isinstance(quantity, WindQuantity):
            work.answer(request.key, self.at_roof)
        elif not quantity.surface:
            level = quantity.height or ZERO
            work.answer(request.key, self.velocity(level), say("at {}", Amount(level, LENGTH)))
        else:
            for operator in [request.operator] if request.operator else ("min", "max"):
                key = request.key if request.operator else f"{operator} {request.key}"
                self._answer(key, operator, quantity.surface, quantity.height)

    def _answer(self, key: str, operator: str, surface: str, height: Exact | None) -> None:
        if surface == _WINDWARD and height is None:
            pick = max if operator == "max" else min
            height = pick(self._levels, key=lambda level: self.pressures(surface, level)[operator == "max"].value)
        both = self.pressures(surface, height)
        where = say(" {}", self.where(height)) if height else ""
        values = (Amount(known.value, self.measure, is_answer=True) for known in both)
        wording, known = say("{}{}: {} or {}", surface.capitalize(), where, *values), both[operator == "max"]
        self.work.answer_with(key, known.value, self.measure, wording, known)

    @property
    def _levels(self) -> list[Exact]:
        return [*(height for height, _ in self.wind.exposure if height < self.wind.eaves), self.wind.eaves]

    def _answer_all(self) -> None:
        work = self.work
        self._is_tabled = True
        work.answer("mean roof height", self.height)
        work.answer("velocity pressure", self.at_roof)
        places = [(_WINDWARD, level) for level in self._levels] + [(own, None) for own in t.WIND_SURFACES[1:]]
        for surface, level in places:
            named = surface if level is None else f"{surface}@{float(level):.6g}"
            for operator in ("min", "max"):
                self._answer(f"{operator} wind pressure({named})", operator, surface, level)
        found: Pressures = {place: self.pressures(*place) for place in places}
        self._tabulate(found)
        work.begin("The two cases", "The pressure inside has one sign or the other on all surfaces at once.")
        work.draw(partial(pressure_figure, self.wind, found, FACTORS["GCpi"]), is_result=True)
        work.say(
            "The pressure inside cannot push the building along. "
            "As a check, then, the net push on the two walls at the ground is the same in both cases."
        )
        front, back = found[_WINDWARD, self._levels[0]], found["leeward wall", None]
        sums = [self._bare(near) - self._bare(far) for near, far in zip(front, back, strict=True)]
        work.check(Group(sums[0], "[") - Group(sums[1], "["))


def _general(velocity: Term) -> Term:
    return velocity * FACTORS["G"] * _C_P - Glyph("q", "h") * Group(FACTORS["GCpi"])
