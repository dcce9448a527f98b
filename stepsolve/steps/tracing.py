"""How each line rests on earlier results, and so which slips in the working a check would notice."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from stepsolve.algebra import ONE, Exact, derivative, symbol
from stepsolve.steps.records import Equation, Step
from stepsolve.steps.terms import Group, Known, Name, Num, Product, Ratio, Sum, Term, Traced, parts_of, substituting

Rates = dict[str, float]
"""How fast a value changes with each result that it is written in."""

_CANCELLED = 1e-9
_MOST_FOLLOWED = 12
"""A slip is not followed through more simultaneous equations than this."""


def in_names(item: Term) -> Exact:
    """The value, with a symbol for each result that it comes from. A formula is followed back to its own equation."""
    return item.evaluate(_naming)


def _naming(leaf: Term, value: Exact) -> Exact:
    if isinstance(leaf, Num | Known) and leaf.source is not None:
        return leaf.source.evaluate(_naming)
    return symbol(leaf.name.key) * (-1 if leaf.name.flipped else 1) if isinstance(leaf, Known) else value


class Sensitivity:
    """The first-order effect of a slip in each result on all that follows it, in floating point."""

    def __init__(self) -> None:
        self._values: dict[str, Exact] = {}
        self._links: list[tuple[Sequence[Equation], Sequence[str]]] = []
        self._passed: dict[int, dict[str, Rates]] = {}
        self._tabled: set[str] = set()
        self._checks: list[Equation] = []
        self._covered: set[str] = set()

    @classmethod
    def of(cls, steps: Iterable[Step]) -> Sensitivity:
        """For a finished page."""
        found, stated, together = cls(), list[Equation](), list[Known]()
        for step in steps:
            if together and step.kind != "result":
                found.add(stated[-len(together) :], together)
                together = []
            if step.kind == "result":
                together += step.results
            elif isinstance(step, Equation) and step.number:
                stated.append(step)
            else:
                found.add([step] if isinstance(step, Equation) else [], step.results)
        found.add(stated[-len(together) :] if together else [], together)
        return found

    def add(self, lines: Sequence[Equation], results: Sequence[Known]) -> None:
        """Note that these lines give these results. Those of a table have no lines."""
        self._values |= {known.name.key: known.fixed for known in results}
        self._tabled.update(known.name.key for known in results if known.source and not lines)
        self._checks += [line for line in lines if line.kind == "check"]
        if results and 0 < len(lines) <= _MOST_FOLLOWED:
            self._links.append((lines, [known.name.key for known in results]))

    def followed(self, side: Term) -> Term:
        """A side of an equation, with any entry of a table in it traced to the results that the table was made from."""
        is_tabled = any(isinstance(part, Known) and part.name.key in self._tabled for part in parts_of(side))
        return Traced(side, side) if is_tabled and not isinstance(side, Traced) else side

    def can_fail(self, residual: Term) -> bool:
        """Whether a slip in some result would upset the equation `residual` = 0."""
        return bool(self.rates(residual))

    def upset_by(self, rates: Rates) -> set[str]:
        """The results in which a slip, carried through the later lines, upsets an equation with these rates."""
        effects: dict[str, list[float]] = defaultdict(list)
        for key, rate in rates.items():
            effects[key].append(rate)
        for index in reversed(range(len(self._links))):
            for key in self._links[index][1]:
                if effect := _net(effects.get(key, ())):
                    for earlier, rate in self._passed_on(index)[key].items():
                        effects[earlier].append(effect * rate)
        return {key for key, parts in effects.items() if _net(parts)}

    @property
    def covered(self) -> set[str]:
        """The results that the checks so far have tested."""
        while self._checks:
            self._covered |= self.upset_by(self.rates(self._checks.pop().residual))
        return self._covered

    def gain(self, rates: Rates) -> set[str]:
        """The results that an equation would be the first to test, leaving out those that are zero."""
        return {key for key in self.upset_by(rates) - self.covered if self._values[key]}

    def _passed_on(self, index: int) -> dict[str, Rates]:
        """The rates of a link's results, by the implicit function theorem."""
        if index not in self._passed:
            lines, keys = self._links[index]
            rows = [self.rates(line.residual) for line in lines]
            for row, key in enumerate(keys):
                pivot = max(rows[row:], key=lambda own: abs(own.get(key, 0)), default={})
                if not pivot.get(key):
                    rows = [{} for _ in keys]
                    break
                rows.remove(pivot)
                unit = {other: rate / pivot[key] for other, rate in pivot.items()}
                rows = [_combined((1, own), (-own.get(key, 0), unit)) for own in rows]
                rows.insert(row, unit)
            self._passed[index] = {
                key: {other: -rate for other, rate in own.items() if other not in keys}
                for key, own in zip(keys, rows, strict=False)
            }
        return self._passed[index]

    def rates(self, item: Term) -> Rates:
        return self._dual(item)[1]

    def _dual(self, item: Term) -> tuple[float, Rates]:
        """A term's value and its rates."""
        match item:
            case Known() if item.source and item.name.key in self._tabled:
                return self._by_algebra(Num(item.value, source=item))
            case Known() | Name():
                name = item.name if isinstance(item, Known) else item
                if name.key in self._values:
                    sign = -1 if name.flipped != (isinstance(item, Known) and item.negated) else 1
                    return sign * float(self._values[name.key]), {name.key: sign}
            case Sum():
                parts = [(sign, *self._dual(part)) for sign, part in item.terms]
                return sum(sign * size for sign, size, _ in parts), _combined(*((sign, own) for sign, _, own in parts))
            case Product():
                size, rates = 1.0, Rates()
                for factor, own in map(self._dual, item.factors):
                    size, rates = size * factor, _combined((factor, rates), (size, own))
                return size, rates
            case Ratio():
                (top, above), (bottom, below) = self._dual(item.top), self._dual(item.bottom)
                return top / bottom, _combined((1 / bottom, above), (-top / bottom / bottom, below))
            case Group():
                return self._dual(item.inner)
        return self._by_algebra(item)

    def _by_algebra(self, item: Term) -> tuple[float, Rates]:
        """Anything else: the results that it names are nudged in turn."""
        if isinstance(item, Num) and item.source is not None:
            formula = in_names(item.source)
            values = {key: self._values[key] for key in formula.symbols if key in self._values}
            rates = {key: float(derivative(formula, symbol(key)).substitute(values)) for key in values}
            return float(item.value), {key: rate for key, rate in rates.items() if rate}
        keys = {part.name.key if isinstance(part, Known) else getattr(part, "key", "") for part in parts_of(item)}
        values = {key: self._values[key] for key in keys if key in self._values}
        size, rates = _at(item, values), Rates()
        for key, value in values.items():
            step = value / 2**20 if value else ONE / 2**20
            rates[key] = _net((_at(item, values | {key: value + step}), -size)) / float(step)
        return size, {key: rate for key, rate in rates.items() if rate}


def _at(item: Term, values: Mapping[str, Exact]) -> float:
    return float(item.evaluate(substituting(values)))


def _net(parts: Iterable[float]) -> float:
    """The sum, or nothing where its parts cancel."""
    parts = list(parts)
    return total if abs(total := sum(parts)) > _CANCELLED * max(map(abs, parts), default=0) else 0.0


def _combined(*parts: tuple[float, Rates]) -> Rates:
    terms: dict[str, list[float]] = defaultdict(list)
    for factor, rates in parts:
        for key, rate in rates.items():
            terms[key].append(factor * rate)
    return {key: rate for key, own in terms.items() if (rate := _net(own))}
