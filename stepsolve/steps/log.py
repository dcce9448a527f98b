"""The log that a method writes to. It solves each equation from the very terms that will be printed."""

from __future__ import annotations

import keyword
import re
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import count, product
from string import ascii_lowercase
from typing import Any, cast

from stepsolve.algebra import Exact, solve_linear
from stepsolve.errors import InternalError
from stepsolve.model.units import LENGTH, NUMBER, Measure
from stepsolve.steps.detail import folds_behind, with_needed_unfolded
from stepsolve.steps.figures import Figure
from stepsolve.steps.numbers import Style
from stepsolve.steps.prose import Text, Wording, joined, listed, say, text
from stepsolve.steps.records import Answer, Equation, Paragraph, Picture, Step, Table, Value
from stepsolve.steps.terms import (
    Derived,
    Glyph,
    Known,
    Name,
    Num,
    Operand,
    Sense,
    Stated,
    Term,
    Traced,
    substituting,
    term,
)
from stepsolve.steps.tracing import Sensitivity

# Names that SymPy's parser would read as something other than a symbol.
_RESERVED = frozenset({"pi", "sin", "cos", "tan", "exp", "log", "sqrt", *keyword.kwlist})


class Log:
    """The steps of one page.

    >>> from stepsolve.steps.terms import term
    >>> log = Log(frozenset())
    >>> name = log.name(Glyph("B", "y"))
    >>> reaction = log.solve(name, name * 6 - term(60) * 2)
    >>> reaction.value
    20
    >>> log.check(reaction * 3, 60), log.check(term(20) * 3, 60)
    (True, False)
    """

    def __init__(self, symbols: frozenset[str], renamed: Mapping[str, str] | None = None) -> None:
        self._steps: list[Step] = []
        self._said: set[object] = set()
        self.slips = Sensitivity()
        self.answers: dict[str, Answer] = {}
        self.method = "statics"
        self.is_silent = False
        """A silent log computes as any other does, but keeps no figures."""
        self.variables: dict[str, Term] = {}
        self._symbols, self._renamed = symbols, renamed or {}
        self._keys = set(symbols | _RESERVED)
        self._uses: Counter[str] = Counter()
        self._variables: dict[str, Name] = {}
        self._numbers, self._letters = map(str, count(1)), ("".join(own) for own in _lettered())
        self._folds, self._open_fold = count(1), [0]
        """The fold is in a list so that every fork of this log sees the same one."""
        self._systems: list[tuple[Sequence[Equation], Sequence[Known]]] = []

    @property
    def steps(self) -> Sequence[Step]:
        """What has been written so far. Only the log changes it."""
        return self._steps

    @property
    def _fold(self) -> int:
        return self._open_fold[0]

    @property
    def is_folded(self) -> bool:
        return bool(self._fold)

    def _write(self, step: Step) -> None:
        self._steps.append(replace(step, fold=self._fold) if self._fold else step)

    def _in_view(self) -> Iterator[Step]:
        """From the last step back, those that a reader of the step being written sees."""
        return (step for step in reversed(self._steps) if step.fold in (0, self._fold))

    @property
    def heading(self) -> Text:
        """That of the step which is open."""
        return next((step.heading for step in self._in_view() if isinstance(step, Paragraph) and step.heading), ())

    @contextmanager
    def folded(self, is_folded: bool = True) -> Iterator[None]:
        """The block derives what the next step reports, and a page of the usual length leaves it out.

        It is printed all the same if it alone gives an answer, or a number that a later line uses.
        """
        outer = self._fold
        self._open_fold[0] = outer or (next(self._folds) if is_folded else 0)
        try:
            yield
        finally:
            self._open_fold[0] = outer

    @property
    def ends_with_equation(self) -> bool:
        return isinstance(next(self._in_view(), None), Equation)

    @contextmanager
    def using(self, method: str) -> Iterator[None]:
        """Credit the steps written inside the block to `method`."""
        outer, self.method = self.method, method
        try:
            yield
        finally:
            self.method = outer

    def name(
        self, glyph: Glyph, measure: Measure = NUMBER, sense: Sense | None = None, *, flipped: bool = False
    ) -> Name:
        """A new unknown. Two may print alike, but each has its own key."""
        marks = {"'": "p", "+": "_after", "-": "_before"}
        spelt = "_".join(filter(None, (glyph.base, glyph.sub))) + glyph.sup
        stem = re.sub(r"[^A-Za-z0-9_]", lambda match: marks.get(match[0], "") if match[0] in "'+" else "", spelt)
        stem = (stem if stem[:1].isalpha() else f"R{stem}") + (marks["-"] if spelt.endswith("-") else "")
        # A bare letter is numbered from the first, so that V on two stretches is V_1 and V_2.
        key = stem
        while key in self._keys or len(key) == 1:
            self._uses[stem] += 1
            key = f"{stem}_{self._uses[stem]}"
        self._keys.add(key)
        return Name(self._renamed.get(key, key), glyph, measure, sense, flipped)

    def renewed(self, name: Name, measure: Measure | None = None) -> Name:
        """A name that prints alike, for the same quantity in other terms."""
        return replace(name, key=self.name(Glyph(name.key)).key, measure=measure or name.measure)

    def variable(self, letters: str = "x z s u", measure: Measure = LENGTH) -> Name:
        """A coordinate or a dummy load: the first of `letters` that the problem does not use itself.

        It is never solved for, and the same letters always give the same variable.
        """
        if letters not in self._variables:
            free = (letter for letter in letters.split() if letter not in self._symbols)
            key = next(free, f"{letters.split()[0]}_v")
            self._keys.add(key)
            self.variables[key] = Glyph(*key.split("_"))
            self._variables[letters] = Name(key, self.variables[key], measure)
        return self._variables[letters]

    def begin(self, heading: Wording, template: Wording = "", *values: Wording) -> None:
        """Open a step with its run-in heading (no full stop) and its first sentences."""
        self._write(Paragraph(method=self.method, heading=text(heading), text=_filled(template, values)))

    def retitle(self, heading: Wording) -> None:
        """Change the heading of the open step, once its working has shown what it is."""
        index = max(n for n, step in enumerate(self._steps) if isinstance(step, Paragraph) and step.heading)
        self._steps[index] = replace(cast(Paragraph, self._steps[index]), heading=text(heading))

    def say(self, template: Wording, *values: Wording, results: Sequence[Known] = ()) -> None:
        """Add a sentence, to the last paragraph if nothing has come since. `results` are those that it argues."""
        sentence, last = _filled(template, values), self._steps[-1] if self._steps else None
        if isinstance(last, Paragraph) and last.fold == self._fold:
            self._steps[-1] = replace(last, text=joined((last.text, sentence)), results=(*last.results, *results))
        elif sentence:
            self._write(Paragraph(method=self.method, text=sentence, results=tuple(results)))
        self.slips.add((), results)

    def is_new(self, *remark: Hashable) -> bool:
        """True the first time that the reader is to be told this. What a derivation has said may go unread."""
        is_new = self._said.isdisjoint(((remark, False), (remark, self.is_folded)))
        self._said.add((remark, self.is_folded))
        return is_new

    def say_once(self, template: Wording, *values: Wording) -> None:
        """A remark that the page need not repeat."""
        if self.is_new(_filled(template, values)):
            self.say(template, *values)

    def quote(self, template: str, *results: Known) -> None:
        """Give in one sentence, at the template's `{}`, results that follow at a glance from their sources."""
        if results:
            self.say(template, listed([Stated(known) for known in results]), results=results)

    def draw(self, make: Callable[[], Figure], *, is_result: bool = False) -> None:
        if not self.is_silent:
            self._write(Picture(method=self.method, figure=make(), is_result=is_result))

    def redraw(self, old: Picture | None, figure: Figure, *, is_moved: bool) -> Picture:
        """A finished diagram that takes the place of an `old` one, either where that stood or at the end."""
        picture = Picture(method=self.method, figure=figure, is_result=True, fold=self._fold)
        place = next((n for n, step in enumerate(self._steps) if step is old), None)
        if place is not None and not is_moved:
            self._steps[place] = picture = replace(picture, fold=self._steps[place].fold)
        elif not self.is_silent:
            self._steps[:] = [*(step for step in self._steps if step is not old), picture]
        return picture

    @contextmanager
    def without_figures(self) -> Iterator[None]:
        """For working that goes the same way as some that has been drawn."""
        was_silent, self.is_silent = self.is_silent, True
        try:
            yield
        finally:
            self.is_silent = was_silent

    @contextmanager
    def drawn_first(self, make: Callable[[], Figure]) -> Iterator[None]:
        """A figure that stands before the equations written in the block, but shows what they find."""
        position = len(self._steps)
        self.draw(lambda: Figure(()))
        yield
        if not self.is_silent:
            picture = replace(cast(Picture, self._steps[position]), figure=make())
            self._steps[position : position + 1] = [picture] if picture.figure.panels else []

    @contextmanager
    def aside(self) -> Iterator[Callable[[], None]]:
        """Work the block now, and set it on the page later, when the function that this gives is called."""
        position, held = len(self._steps), list[Step]()
        yield lambda: self._steps.extend(held)
        held += self._steps[position:]
        del self._steps[position:]

    @contextmanager
    def under(self, heading: Wording) -> Iterator[None]:
        """Give the block a heading, which joins that of its first step."""
        position = len(self._steps)
        self.begin(heading)
        yield
        bare, first, *_ = *self._steps[position : position + 2], None
        if isinstance(bare, Paragraph) and not bare.text and isinstance(first, Paragraph):
            self._steps[position : position + 2] = [replace(first, heading=joined((heading, first.heading), ". "))]

    def table(
        self,
        header: Sequence[Wording],
        rows: Sequence[Sequence[Wording]],
        footer: Sequence[Sequence[Wording]] = (),
        *,
        align: str = "",
        caption: Wording = "",
        results: Sequence[Known] = (),
    ) -> None:
        """A table. `results` are the unknowns that its cells work out."""
        body, totals = (tuple(tuple(map(text, cells)) for cells in part) for part in (rows, footer))
        self.slips.add((), results)
        self._write(
            Table(
                method=self.method,
                header=tuple(map(text, header)),
                rows=body,
                footer=totals,
                align=align,
                caption=text(caption),
                results=tuple(results),
            )
        )

    def _line(
        self, kind: str, principle: Term | None, sides: Sequence[Operand], *results: Known, **more: Any
    ) -> Equation:
        terms = list(map(term, sides))
        line = Equation(
            kind=kind,
            method=self.method,
            principle=principle,
            sides=tuple(side.shown if isinstance(side, Traced) else side for side in terms),
            traced=tuple(map(_in_results, (*terms[:1], *terms[-1:]))),
            results=results,
            **more,
        )
        self._write(line)
        if kind != "result":
            self.slips.add([line], results)
        return line

    def _result(self, name: Name, value: Exact, form: Term | None, source: Term) -> Known:
        """A formula or a folded result keeps its source, since what is read from it cannot be written in its name."""
        is_named = value.symbols.isdisjoint(self.variables) and not self._fold
        return Known(name, value, form, source=None if is_named else source)

    def formula(self, *sides: Operand, principle: Term | None = None) -> None:
        """Show a general form, such as M = wL²/8. Nothing is evaluated."""
        self._line("formula", principle, sides)

    def solve(
        self,
        unknown: Name,
        lhs: Operand,
        rhs: Operand = 0,
        *,
        principle: Term | None = None,
        kind: str = "equilibrium",
        form: Callable[[Exact], Term | None] | None = None,
    ) -> Known:
        """Log lhs = rhs, which is linear in its one unknown, and solve it."""

        def solution(left: Exact, right: Exact) -> Exact:
            return solve_linear([left - right], [unknown.key])[unknown.key] * (-1 if unknown.flipped else 1)

        source = Derived(solution, (term(lhs), term(rhs)))
        value = source.evaluate()
        known = self._result(unknown, value, form(value) if form else None, source)
        self._line(kind, principle, (lhs, rhs), known)
        return known

    def compute(
        self,
        name: Name,
        *sides: Operand,
        principle: Term | None = None,
        kind: str = "calculation",
        form: Term | None = None,
    ) -> Known:
        """Log name = formula = numbers = result. The last side is evaluated; those before it are only shown."""
        known = self._result(name, term(sides[-1]).evaluate(), form, _in_results(term(sides[-1])))
        self._line(kind, principle, (name, *sides), known)
        return known

    def root(
        self, unknown: Name, value: Exact, lhs: Operand, rhs: Operand = 0, *, principle: Term | None = None
    ) -> Known:
        """Log an equation that may not be linear, with the root that is wanted. The root is tested in it."""
        known = Known(unknown, value)
        lens = substituting({unknown.key: known.fixed})
        _require_equal(term(lhs).evaluate(lens), term(rhs).evaluate(lens), f"the root {value}")
        self._line("condition", principle, (lhs, rhs), known)
        return known

    def state(
        self, lhs: Operand, rhs: Operand = 0, *, principle: Term | None = None, kind: str = "equilibrium"
    ) -> Equation:
        """Log an equation and give it a number, for `solve_together`."""
        return self._line(kind, principle, (lhs, rhs), number=next(self._letters if self._fold else self._numbers))

    def solve_together(self, lines: Sequence[Equation], unknowns: Sequence[Name]) -> list[Known]:
        residuals = [line.sides[0].evaluate() - line.sides[-1].evaluate() for line in lines]
        values = solve_linear(residuals, [name.key for name in unknowns])
        numbers = [line.number for line in lines]
        if len(numbers) == 1:
            self.say(f"Equation ({numbers[0]}) gives")
        else:
            self.say(f"Solving ({numbers[0]}) {'and' if len(numbers) == 2 else 'to'} ({numbers[-1]}) together gives")
        found = [Known(name, values[name.key] * (-1 if name.flipped else 1)) for name in unknowns]
        self._systems.append((tuple(lines), found))
        self.slips.add(lines, found)
        for known in found:
            self._line("result", None, (), known)
        return found

    def check(
        self,
        lhs: Operand,
        rhs: Operand = 0,
        *,
        principle: Term | None = None,
        lead: str = "",
        why: Wording = "",
        gains: int = 1,
    ) -> bool:
        """Log an equation that has not been used, after the sentence `why` under the heading "Check". It must hold.

        If no slip could upset it, nothing is written and the result is False. Nor is it on a page that has a check,
        unless it is the first to test at least `gains` results, and needs no derivation opened for it.
        """
        _require_equal(term(lhs).evaluate(), term(rhs).evaluate(), "a check")
        rates = self.slips.rates(_in_results(term(lhs)) - _in_results(term(rhs)))
        if self._fold or not rates or (self.is_checked and len(self.slips.gain(rates)) < gains):
            return False
        if self.is_checked and folds_behind(self._steps, (term(lhs), term(rhs))):
            return False
        if why:
            self.begin("Check", why)
        self._line("check", principle, [self.slips.followed(term(side)) for side in (lhs, rhs)], lead=lead)
        return True

    @contextmanager
    def checking(self) -> Iterator[None]:
        """The words, figures and tables of the block stay only if it comes to a check. It must find nothing new."""
        position, last = len(self._steps), self._steps[-1:]
        yield
        if not any(step.kind == "check" or step.results for step in self._steps[position:]):
            self._steps[position - len(last) :] = last

    @property
    def is_checked(self) -> bool:
        return any(step.kind == "check" for step in self.steps)

    def answer(self, key: str, known: Known, remark: Wording = "", **details: object) -> None:
        """Give a logged result as the answer to a request. `remark` follows it in the closing list."""
        wording = joined((Stated(known), remark))
        self.answers.setdefault(key, Answer(key, known.fixed, known.name.measure, wording, known, details))

    def answer_with(
        self,
        key: str,
        value: Value,
        measure: Measure = NUMBER,
        wording: Wording = "",
        source: Known | None = None,
        **details: object,
    ) -> None:
        """Give an answer that is not simply one result: a verdict, a list, a function, or a result reversed."""
        self.answers.setdefault(key, Answer(key, value, measure, text(wording), source, details))

    def finished(self, style: Style) -> tuple[Step, ...]:
        """The steps, with answers marked and each line given the figures it needs."""
        answered = {answer.source.name.key for answer in self.answers.values() if answer.source}
        shared: dict[str | None, int] = {}
        for lines, results in self._systems:
            shared |= dict.fromkeys((line.number for line in lines), style.digits_together(lines, results))
        steps: list[Step] = []
        for step in with_needed_unfolded(self.steps, answered):
            if isinstance(step, Equation):
                answers = frozenset(answered & {known.name.key for known in step.results})
                marked = replace(step, answers=answers) if answers != step.answers else step
                digits = shared.get(step.number) or style.digits_for(marked)
                steps.append(replace(marked, digits=digits) if digits != marked.digits else marked)
            elif isinstance(step, Paragraph) and step.results:
                steps.append(replace(step, text=tuple(_carried(part, answered) for part in step.text)))
            else:
                steps.append(step)
        return tuple(steps)


def _in_results(side: Term) -> Term:
    return Num(side.evaluate(), source=side.source) if isinstance(side, Traced) else side


def _carried(part: str | Term, answered: Collection[str]) -> str | Term:
    """A result that is quoted keeps its further figure, unless it is an answer."""
    return replace(part, is_answer=part.known.name.key in answered) if isinstance(part, Stated) else part


def _lettered() -> Iterator[tuple[str, ...]]:
    """The equations of a derivation have letters, so that those of the page are numbered with no gaps."""
    return (letters for length in count(1) for letters in product(ascii_lowercase, repeat=length))


def _filled(template: Wording, values: Sequence[Wording]) -> Text:
    return say(template, *values) if isinstance(template, str) and values else text(template)


def _require_equal(left: Exact, right: Exact, what: str) -> None:
    # Surds of large numbers are not fully reduced, so a true zero may show only in its decimals.
    difference = (left - right).decimalised()
    if difference and abs(float(difference)) >= 1e-25 * (1 + abs(float(left))):
        raise InternalError(f"{what} failed: {left} is not {right}")
