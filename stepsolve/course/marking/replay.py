"""The logged equations solved again, with a student's numbers or with one of them written wrongly."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from stepsolve.algebra import ZERO, Exact, exact, solve_linear
from stepsolve.errors import InternalError
from stepsolve.steps import terms as t
from stepsolve.steps.records import Equation
from stepsolve.steps.worked import Worked

Rewrite = Callable[[t.Term], t.Term | None]
"""What to put in place of a term, or None to look inside it."""
_PARTS: dict[type, tuple[str, ...]] = {
    t.Ratio: ("top", "bottom"),
    t.Power: ("base",),
    t.Call: ("argument",),
    t.Group: ("inner",),
    t.Macaulay: ("inner",),
    t.Integral: ("integrand", "lower", "upper"),
    t.Between: ("inner", "lower", "upper"),
}


@dataclass(frozen=True)
class _Applied(t.Term):
    """An earlier formula at one value of its variable."""

    formula: t.Term
    variable: t.Name
    at: t.Term

    def evaluate(self, lens: t.Lens = lambda leaf, value: value) -> Exact:
        return self.formula.evaluate(lens).at(self.variable.symbol, self.at.evaluate(lens))


_PARTS[_Applied] = ("formula", "at")


def rewritten(term: t.Term, rewrite: Rewrite) -> t.Term:
    if (new := rewrite(term)) is not None:
        return new
    if isinstance(term, t.Sum):
        return t.Sum(tuple((sign, rewritten(part, rewrite)) for sign, part in term.terms))
    if isinstance(term, t.Product):
        return t.Product(tuple(rewritten(part, rewrite) for part in term.factors))
    if isinstance(term, t.Derived):
        return t.Derived(term.operation, tuple(rewritten(part, rewrite) for part in term.operands))
    parts = {name: rewritten(part, rewrite) for name in _PARTS.get(type(term), ()) if (part := getattr(term, name))}
    return replace(term, **parts) if parts else term  # type: ignore[type-var]


def parts_of(term: t.Term) -> list[t.Term]:
    """The term, and everything inside it."""
    found: list[t.Term] = []
    rewritten(term, lambda part: found.append(part))
    return found


@dataclass(frozen=True)
class Link:
    """One equation, or several that are solved together, and what they find."""

    step: int
    """Its index among the solution's steps."""
    kind: str
    residuals: tuple[t.Term, ...]
    """Each is one side less the other."""
    results: tuple[t.Known, ...]
    is_miswritten: bool = False

    @cached_property
    def inputs(self) -> dict[str, Exact]:
        """The true values of the earlier results in it."""
        parts = (part for residual in self.residuals for part in parts_of(residual))
        return {part.name.key: part.fixed for part in parts if isinstance(part, t.Known)}

    @cached_property
    def needs(self) -> frozenset[str]:
        parts = [part for residual in self.residuals for part in parts_of(residual)]
        names = {part.name.key for part in parts if isinstance(part, t.Known)}
        names |= {part.key for part in parts if isinstance(part, t.Name)}
        return frozenset(names.union(*(part.value.symbols for part in parts if isinstance(part, t.Num | t.Known))))

    def rewritten(self, rewrite: Rewrite) -> Link:
        residuals = tuple(rewritten(residual, rewrite) for residual in self.residuals)
        return replace(self, residuals=residuals, is_miswritten=True)


class Chain:
    """A solution's equations, linked by the results that they pass on. Use it inside the `assuming` block.

    With `loose`, a plain number that equals an earlier result is taken to be that result. Some working, such as
    the sum of a table's column, keeps no better record. Where it does keep one, as a `source`, that is followed too.
    """

    def __init__(self, worked: Worked, loose: bool = False) -> None:
        self._variables, self._loose = worked.style.variables.keys(), loose
        self._steps = worked.steps
        self._earlier: dict[Exact, t.Known] = {}
        self.links = list(self._link(worked))
        self.step_of = {known.name.key: link.step for link in self.links for known in link.results}

    def first_step(self, key: str) -> int:
        """Where a result was first found, if a later line only restates it, as M_B = −M_BC does."""
        link = next(link for link in self.links if any(known.name.key == key for known in link.results))
        if len(link.inputs) == len(link.results) == 1 and getattr(self._steps[link.step], "principle", None) is None:
            ((earlier, value),) = link.inputs.items()
            if link.results[0].fixed in (value, -value) and self.step_of.get(earlier, link.step) < link.step:
                return self.first_step(earlier)
        return link.step

    def _link(self, worked: Worked) -> Iterator[Link]:
        stated: list[t.Term] = []
        together: list[t.Known] = []
        for index, step in enumerate(worked.steps):
            sides = step.sides if isinstance(step, Equation) and step.kind not in ("formula", "check") else ()
            sides = step.traced if sides and self._loose and isinstance(step, Equation) and len(sides) > 1 else sides
            residual = rewritten(t.Sum(((1, sides[0]), (-1, sides[-1]))), self._traced) if len(sides) > 1 else None
            if step.kind == "result":
                together += step.results
                if [later.kind for later in worked.steps[index + 1 : index + 2]] != ["result"]:
                    yield Link(index - len(together) + 1, "result", tuple(stated[-len(together) :]), tuple(together))
                    together = []
            elif step.results and not residual and self._loose:
                yield from (Link(index, step.kind, self._tabled(known), (known,)) for known in step.results)
            elif step.results:
                yield Link(index, step.kind, (residual,) if residual else (), step.results)
            elif residual and getattr(step, "number", None):
                stated.append(residual)
            self._earlier |= {known.value: known for known in step.results if known.value}

    def _tabled(self, known: t.Known) -> tuple[t.Term, ...]:
        return (t.Num(known.name.symbol, True) - rewritten(known.source, self._traced),) if known.source else ()

    def _traced(self, term: t.Term) -> t.Term | None:
        if self._loose and isinstance(term, t.Num) and term.source is not None:
            return rewritten(term.source, self._traced)
        if isinstance(term, t.Instance):
            formula = self._result(term.formula) or t.Num(term.formula)
            return _Applied(formula, term.variable, rewritten(term.at, self._traced))
        if isinstance(term, t.Num) and not term.exact:
            return (
                self._result(term.value) if self._loose or not term.value.symbols.isdisjoint(self._variables) else None
            )
        return None

    def _result(self, value: Exact) -> t.Term | None:
        return self._earlier.get(value) or (-self._earlier[-value] if -value in self._earlier else None)

    def leading_to(self, key: str, pinned: Mapping[str, Exact]) -> list[Link]:
        """The links that a result rests on, in order, as far back as the values that are pinned."""
        wanted, found = {key}, []
        for link in reversed(self.links):
            if any(known.name.key in wanted and known.name.key not in pinned for known in link.results):
                found.append(link)
                wanted |= link.needs
        return found[::-1]


def replay(links: Sequence[Link], key: str, pinned: Mapping[str, Exact], lens: t.Lens | None = None) -> Exact | None:
    """What the links give for `key`, in the signs of the file. None if they can no longer be solved."""
    values, changed = dict(pinned), set(pinned)
    try:
        for link in links:
            true = {known.name.key: known.fixed for known in link.results}
            is_moved = any(values[name] != link.inputs.get(name) for name in changed & link.needs)
            found = _solved(link, values, lens) if lens or is_moved or link.is_miswritten else true
            changed |= {name for name, value in found.items() if value != true[name]}
            values = found | values
        # A wild answer inside a cosh gives a number too large to compare with anything.
        float(values.get(key, ZERO))
    except (InternalError, ArithmeticError, ValueError):
        return None
    return values.get(key)


def _solved(link: Link, values: Mapping[str, Exact], lens: t.Lens | None) -> dict[str, Exact]:
    unknowns = {known.name.key: known.fixed for known in link.results}
    if not link.residuals:
        return unknowns
    known = t.substituting({key: value for key, value in values.items() if key not in unknowns})
    seen: t.Lens = (lambda leaf, value: lens(leaf, known(leaf, value))) if lens else known
    # A student's numbers are decimals, and exact surds beside them would only be slow.
    residuals = [residual.evaluate(lambda leaf, value: _decimal(seen(leaf, value))) for residual in link.residuals]
    try:
        return solve_linear(residuals, list(unknowns))
    except InternalError:
        if link.kind != "condition":
            raise
    return {key: _nearby_root(residuals[0], key, start) for key, start in unknowns.items()}


def _decimal(value: Exact) -> Exact:
    return value if value.is_rational else value.decimalised()


def _nearby_root(residual: Exact, key: str, start: Exact) -> Exact:
    """By the secant method, from the root that the solution took."""
    if residual.symbols == {key} and not start.symbols:
        before, here = float(start) * 1.001 + 1e-9, float(start)
        for _ in range(50):
            old, new = residual.rough({key: before}), residual.rough({key: here})
            before, here = here, here - new * (here - before) / (new - old) if new else here
            if abs(here - before) <= 1e-11 * abs(here):
                return exact(Fraction(here)).decimalised()
    raise ArithmeticError(f"{residual} has no root near {start}")
