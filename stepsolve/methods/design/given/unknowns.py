"""The structure is solved with the unknown as a symbol, and the conditions then give its value."""

from __future__ import annotations

import copy
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import cast

from stepsolve.algebra import (
    DEGREE,
    ONE,
    ZERO,
    Assumptions,
    Exact,
    UndecidedError,
    active_assumptions,
    assuming,
    coefficients,
    probing,
    symbol,
)
from stepsolve.algebra.assumptions import noting
from stepsolve.algebra.cases import Branch, branches
from stepsolve.algebra.rules import Inequality
from stepsolve.errors import ProblemError
from stepsolve.methods import solving
from stepsolve.methods.design.given.redundants import find_redundants, only_compatibility_is_open
from stepsolve.methods.design.given.roots import Root, roots_of
from stepsolve.methods.design.given.witness import require_met, witness_under
from stepsolve.methods.design.given.wording import require_units, symbol_glyph, written
from stepsolve.methods.indeterminate.flexibility.method import Flexibility
from stepsolve.methods.indeterminate.flexibility.superposed import Superposed
from stepsolve.model import units as u
from stepsolve.model.given import Condition, Given
from stepsolve.model.requests import DISPLACEMENTS, INTERNAL_FORCES, Request
from stepsolve.steps.forms import STIFFNESS_SYMBOLS, arrange
from stepsolve.steps.prose import Text, counted, listed, say
from stepsolve.steps.records import Answer, Picture
from stepsolve.steps.terms import (
    Amount,
    Call,
    Glyph,
    Group,
    Known,
    Name,
    Num,
    Stated,
    Sum,
    Term,
    derived,
    parts_of,
    row,
)
from stepsolve.working.conditions import all_of, fewest, in_units
from stepsolve.working.formulas import polynomial, with_values
from stepsolve.working.work import Work

_MOST_BRANCHES = 24
_PRODUCTS = {"EI": {"E": symbol("EI"), "I": ONE}, "EA": {"E": symbol("EA"), "A": ONE}}


def _needs_values(request: Request) -> bool:
    """A drawing or a formula in x is made afresh, once the unknowns have values."""
    is_function = request.kind in (*INTERNAL_FORCES, *DISPLACEMENTS) and not (
        request.operator or request.quantity.place or request.quantity.bar
    )
    return (
        is_function
        or request.kind in ("diagrams", "elastic curve", "lightest")
        or request.operator in ("zeros", "influence", "envelope")
    )


def _worked_in(given: Given, name: str) -> u.Measure:
    """A section's size is found in the units of the working, and only then converted."""
    measure = given.measures.get(name, u.NUMBER)
    return replace(measure, small=False) if measure in (u.AREA, u.INERTIA) else measure


class _Backwards:
    def __init__(self, work: Work, given: Given) -> None:
        self.work, self.given, requests = work, given, work.problem.requests
        self.keys = {own.quantity.argument: own.key for own in requests if own.kind == "unknown"}
        if len(self.keys) != len(given.conditions):
            counts = f"{counted(len(given.conditions), 'condition')} and {counted(len(self.keys), 'symbol')} to find"
            raise ProblemError(
                f"there must be one condition for each symbol in `find`, but the file has {counts}",
                given.conditions[0].line,
            )
        self.later = [own for own in requests if _needs_values(own)]
        self.others = [own for own in requests if own.kind != "unknown" and own not in self.later]
        self.products = {letter: value for name in self.keys for letter, value in _PRODUCTS.get(name, {}).items()}
        self.names = {name: Name(name, symbol_glyph(name), _worked_in(given, name)) for name in self.keys}
        work.variables.update({name: Glyph(name) for name in self.keys if name in _PRODUCTS})

    def forward(self, *, silent: bool) -> Work:
        """Solve in the unknowns, under the active assumptions."""
        problem = self.work.problem
        asked = {own.key: own for condition in self.given.conditions for own in condition.requests.values()}
        parts = {kind: part for kind, part in problem.parts.items() if kind is not Given}
        restated = replace(
            problem, requests=tuple(({own.key: own for own in self.others} | asked).values()), parts=parts
        )
        # A table of standard cases keeps the unknown's share apart from the rest, and is the shortest route.
        is_placed = all(own.quantity.place for own in restated.requests if own.kind in DISPLACEMENTS)
        restated = replace(restated, method=problem.method or ("standard-cases" if is_placed else None))
        # The model remembers what it has worked out, and what one range of the unknown finds need not hold in another.
        work = self.work.restated(replace(copy.deepcopy(restated), assumptions=active_assumptions()), silent=silent)
        solving.work_through(work)
        return work

    def terms(self, solved: Work, condition: Condition) -> dict[str, Term]:
        """For each request in the condition, the result that stands for it."""
        found: dict[str, Term] = {}
        for name, request in condition.requests.items():
            answer = solved.answers.get(request.key)
            if answer is None or not isinstance(answer.value, Exact):
                raise ProblemError(
                    f"`{request.key}` is not one value. At a jump, name the side, as in `V(C-)`", condition.line
                )
            value, source = abs(answer.value) if name in condition.sizes else answer.value, answer.source
            is_cited = source is not None and value in (source.value, -source.value)
            found[name] = source.times(1 if value == source.value else -1) if source and is_cited else Num(value)
            if self.products:
                found[name] = derived(lambda own: own.substitute(self.products), found[name])
        require_units(condition, {name: solved.answers[own.key].measure for name, own in condition.requests.items()})
        return found

    def sides(self, solved: Work, condition: Condition) -> tuple[Term, Term]:
        terms = self.terms(solved, condition)
        return written(condition.left, terms), written(condition.right, terms)

    def residuals(self) -> list[Exact]:
        with noting():
            solved = self.forward(silent=True)
            pairs = (self.sides(solved, own) for own in self.given.conditions)
            return [left.evaluate() - right.evaluate() for left, right in pairs]

    def ranges(self) -> list[tuple[Branch[list[Exact]], list[Root]]]:
        """Each range of the unknowns in which the working runs one way, if a root lies in it."""
        letters = {*self.keys, *self.products}
        found: list[tuple[Branch[list[Exact]], list[Root]]] = []
        failure, dropped, kept = None, list[Root](), list[Mapping[str, Exact]]()
        for branch in list(
            branches(self.residuals, _MOST_BRANCHES, may_split=lambda own: not own.symbols.isdisjoint(letters))
        ):
            if isinstance(branch.outcome, ProblemError):
                if isinstance(branch.outcome, UndecidedError) or not branch.forks:
                    raise branch.outcome
                failure = failure or branch.outcome
                continue
            rules = [own.substitute(self.products) for own in branch.assumptions.positive]
            roots = roots_of(branch.outcome, self.names, rules)
            fresh = [own for own in roots if not own.broken and own.values not in kept]
            kept += [own.values for own in fresh]
            dropped += [own for own in roots if own.broken]
            found += [(branch, [own for own in roots if own.broken or own in fresh])] * bool(fresh)
        if not found:
            raise failure or self.no_root(dropped)
        return found

    def no_root(self, dropped: Sequence[Root]) -> ProblemError:
        names, typed = " and ".join(self.keys), " and ".join(f"`{own.typed}`" for own in self.given.conditions)
        negative = any(size.likely_sign() < 0 for own in dropped for size in own.values.values())
        advice = ". Symbols are positive, so if one is a load, try it in the other direction" * negative
        return ProblemError(f"no value of {names} gives {typed}{advice}", self.given.conditions[0].line)


def solve_for_unknowns(work: Work, given: Given) -> None:
    problem, backwards = work.problem, _Backwards(work, given)
    lengths = {name for point in problem.structure.joints.values() for name in point.x.symbols | point.y.symbols}
    if lengths <= backwards.keys.keys():
        work.style = replace(work.style, is_symbolic=False)
    if only_compatibility_is_open(
        work, given, [*backwards.keys, *backwards.products], backwards.others + backwards.later
    ):
        _by_statics_first(backwards)
        return
    ranges = backwards.ranges()
    solutions: list[dict[str, Answer]] = []
    for number, (branch, roots) in enumerate(ranges, 1):
        with assuming(_drawn_near(branch.assumptions, backwards, roots)):
            _announce(backwards, branch, f"Case {number}" if len(ranges) > 1 else "Plan")
            solved = backwards.forward(silent=False)
            sides = [backwards.sides(solved, own) for own in given.conditions]
            names = [backwards.terms(solved, own) for own in given.conditions]
        with work.using("condition"):
            for found in _meet(backwards, solved, names, sides, roots, bool(branch.forks)):
                solutions.append(_substitute(backwards, solved, found))
                _check(work, sides, found)
                if backwards.later:
                    _draw_afresh(backwards, found, solutions[-1])
    for key, first in solutions[0].items():
        every = [own[key] for own in solutions]
        if len(every) > 1 and isinstance(first.value, Exact):
            values = tuple(cast(Exact, own.value) for own in every)
            first = Answer(key, values, first.measure, listed([own.wording for own in every], "or"))
        work.answers[key] = first


def _by_statics_first(backwards: _Backwards) -> None:
    """The condition fixes the one redundant, and compatibility then gives the stiffness or the movement."""
    work, given, (name,) = backwards.work, backwards.given, backwards.names.values()
    solved = work.restated(replace(work.problem, requests=(*backwards.others, *backwards.later)))
    solved.witness_kind = witness_under(given)
    solving.prepare(solved)
    choice, forces = find_redundants(solved, given, is_for_compatibility=True)
    with work.using("consistent-deformation"):
        solved.method = work.method
        left, right = (
            derived(lambda own: own.substitute(backwards.products), side) if backwards.products else side
            for side in Flexibility(solved, choice).closing_equation(forces)
        )
        rules = [own.substitute(backwards.products) for own in work.problem.assumptions.positive]
        roots = roots_of([left.evaluate() - right.evaluate()], backwards.names, rules)
        if len(kept := [own for own in roots if not own.broken]) != 1:
            raise backwards.no_root(roots)
        known = work.root(name, kept[0].values[name.key], left, right)
    sizes = {"E": float(known.value), "I": 1.0, "A": 1.0} if backwards.products else {name.key: float(known.value)}
    with probing(sizes):
        require_met(solved, given)
    work.answer(backwards.keys[name.key], _converted(backwards, known))
    solved.resolve_by(lambda: Superposed(solved, choice.released, forces))
    solved.method = "statics"
    solving.answer_all(solved, solved.problem.requests)
    work.answers |= solved.answers


def _drawn_near(known: Assumptions, backwards: _Backwards, roots: Sequence[Root]) -> Assumptions:
    """The same rules, with figures drawn for all but the root itself. At the root, some term may vanish."""
    root = next(own for own in roots if not own.broken)
    if backwards.products:
        return known
    for nudge in (1.0003, 0.9997):
        sizes = {**known.typical, **{name: size.rough(known.typical) * nudge for name, size in root.values.items()}}
        if all(rule.rough(sizes) > 0 for rule in known.positive):
            near = Assumptions(known.positive, sizes)
            near.region, near.sizes.typical = known.region, sizes
            return near
    return known


def _announce(backwards: _Backwards, branch: Branch[list[Exact]], heading: str) -> None:
    work, names = backwards.work, listed(list(backwards.names.values()))
    with work.using("condition"):
        work.begin(
            heading, "Work in terms of {}, and then apply the condition{}.", names, "s" * (len(backwards.keys) > 1)
        )
        if rules := fewest([fork.value * way for fork, way in branch.forks], work.problem.assumptions):
            work.say("Suppose that {}, which the result must bear out.", all_of(rules, "<", briefly=True))
            work.say(in_units(work.problem, rules))
        elif (work.problem.symbols - STIFFNESS_SYMBOLS) <= backwards.keys.keys():
            work.say("Values are in {} and {}.", work.problem.units.force, work.problem.units.length)


def _meet(
    backwards: _Backwards,
    solved: Work,
    terms: Sequence[Mapping[str, Term]],
    sides: Sequence[tuple[Term, Term]],
    roots: Sequence[Root],
    is_supposed: bool,
) -> list[list[Known]]:
    """Write the conditions and their roots. Returns the unknowns at each root that is kept."""
    work, conditions, names = backwards.work, backwards.given.conditions, list(backwards.names.values())
    work.begin(
        "Condition" + "s" * (len(names) > 1), "At the limit:" if any(own.relation != "=" for own in conditions) else ""
    )
    principles = [_in_names(solved, own, cited) for own, cited in zip(conditions, terms, strict=True)]
    residuals = [left.evaluate() - right.evaluate() for left, right in sides]
    kept = [own for own in roots if not own.broken]
    if len(names) > 1:
        lines = [
            work.state(*pair, principle=own, kind="condition") for pair, own in zip(sides, principles, strict=True)
        ]
        found = [work.solve_together(lines, names)]
    elif len(coefficients(residuals[0], names[0].symbol) or ()) == 2:
        found = [[work.solve(names[0], *sides[0], principle=principles[0], kind="condition")]]
    elif len(roots) == 1 and len(residuals[0].numerator.terms) == 2:
        found = [[work.root(names[0], kept[0].values[names[0].key], *sides[0], principle=principles[0])]]
    else:
        found = _several_roots(work, names[0], sides[0], principles[0], roots)
    work.say("That bears out the supposition." if is_supposed else "")
    _say_dropped(work, names[0], roots)
    return [[_converted(backwards, own) for own in group] for group in found]


def _in_names(solved: Work, condition: Condition, terms: Mapping[str, Term]) -> Term:
    names: dict[str, Term] = {}
    is_zero = len(condition.requests) == 1 and not condition.right and len(condition.left.numerator.terms) == 1
    for name, request in condition.requests.items():
        source = solved.answers[request.key].source
        named: Term = source.name if source else Glyph(request.kind)
        is_size = name in condition.sizes or request.operator == "max abs"
        is_turned = source and source.name.flipped and not is_zero
        names[name] = Call("abs", named) if is_size else Group(-named) if is_turned else named
    measure = solved.answers[next(iter(condition.requests.values())).key].measure
    left, right = (
        written(side, names) if not side.symbols.isdisjoint(names) else Amount(side, measure)
        for side in (condition.left, condition.right)
    )
    return row(left, "=", right)


def _several_roots(
    work: Work, name: Name, sides: tuple[Term, Term], principle: Term, roots: Sequence[Root]
) -> list[list[Known]]:
    work.formula(*sides, principle=principle)
    cleared = (sides[0].evaluate() - sides[1].evaluate()).numerator
    powers = coefficients(cleared, name.symbol)
    equation = (_descending([own / powers[-1] for own in powers], name), Num(ZERO)) if powers else sides
    work.say("Gathering terms," if powers else "Solving by trial,")
    found: list[list[Known]] = []
    for root in (own for own in roots if not own.broken):
        own = work.renewed(name) if found else name
        again = tuple(Num(side.evaluate().at(name.symbol, own.symbol)) for side in equation) if found else equation
        work.variables.update({own.key: name.glyph} if found else {})
        found.append([work.root(own, root.values[name.key], *again)])
    return found


def _descending(powers: list[Exact], name: Name) -> Term:
    return Sum(cast(Sum, polynomial(powers, name)).terms[::-1])


def _say_dropped(work: Work, name: Name, roots: Sequence[Root]) -> None:
    for root in (own for own in roots if own.broken):
        value = row(name, "=", Amount(root.values[name.key], name.measure, is_answer=True))
        if root.broken == name.symbol:
            work.say("The root {} is dropped, since {} is a size and cannot be negative.", value, name)
        elif root.broken:
            rule = all_of([Inequality.of(root.broken, Assumptions().region)], "<", briefly=True)
            work.say("The root {} is dropped, since this working holds only for {}.", value, rule)


def _converted(backwards: _Backwards, known: Known) -> Known:
    work, measure = backwards.work, backwards.given.measures.get(known.name.key, known.name.measure)
    if measure == u.RADIANS and not known.value.symbols:
        work.say("That is {}.", Amount(known.value / DEGREE, u.DEGREES, is_answer=True))
    elif measure != known.name.measure and not known.value.symbols:
        work.say("That is {}.", Amount(known.value, measure, is_answer=True))
        return replace(known, name=replace(known.name, measure=measure))
    return known


def _values(backwards: _Backwards, found: Sequence[Known]) -> dict[str, Term]:
    values: dict[str, Term] = dict(zip(backwards.keys, found, strict=True))
    return values


def _put_in(formula: Exact, values: Mapping[str, Term]) -> Term:
    is_decimal = not formula.symbols - values.keys() - STIFFNESS_SYMBOLS
    return with_values(arrange(formula, decimal=is_decimal), {name: Group(own) for name, own in values.items()})


def _substitute(backwards: _Backwards, solved: Work, found: Sequence[Known]) -> dict[str, Answer]:
    """The answers at one root."""
    work, values = backwards.work, _values(backwards, found)
    scrap = work.fork(work.loads)
    for key, known in zip(backwards.keys.values(), found, strict=True):
        scrap.answer(key, known)
    given = {own.key for condition in backwards.given.conditions for own in condition.requests.values()}
    given -= {own.key for own in backwards.others}
    is_open = False
    for key, answer in ((key, own) for key, own in solved.answers.items() if key not in given):
        formula = answer.value.substitute(backwards.products) if isinstance(answer.value, Exact) else None
        if formula is None or formula.symbols.isdisjoint(values):
            scrap.answers[key] = replace(answer, wording=()) if _mentions(answer.wording, values) else answer
            continue
        if not is_open:
            work.begin("Substitution", "With {}:", listed([Stated(own, is_answer=False) for own in found]))
            is_open = True
        source = answer.source
        name = work.renewed(source.name) if source else work.name(Glyph("x"), answer.measure)
        is_same = source is None or answer.value == source.fixed
        shown = source.value.substitute(backwards.products) if source and is_same else formula
        name = name if is_same else replace(name, glyph=Call("abs", name.glyph), sense=None, flipped=False)
        known, caption = work.compute(name, _put_in(shown, values)), answer.wording[: _caption_length(answer.wording)]
        scrap.answer_with(key, known.fixed, answer.measure, (*caption, Stated(known)), known)
    return scrap.answers


def _caption_length(wording: Text) -> int:
    """Of an opening such as "Greatest sagging moment: "."""
    return next((n for n, part in enumerate(wording[:3], 1) if isinstance(part, str) and part.endswith(": ")), 0)


def _mentions(wording: Text, names: Collection[str]) -> bool:
    sizes = (
        part.known.value if isinstance(part, Stated) else getattr(part, "value", ZERO) for part in parts_of(wording)
    )
    return any(isinstance(own, Exact) and not own.symbols.isdisjoint(names) for own in sizes)


def _check(work: Work, sides: Sequence[tuple[Term, Term]], found: Sequence[Known]) -> None:
    values: dict[str, Term] = {own.name.key: own for own in found}
    for left, right in sides[:1]:
        both = [side.evaluate() for side in (left, right)]
        is_plain = len(found) == 1 and len(coefficients(both[0] - both[1], found[0].name.symbol) or ()) == 2
        if all(name in (both[0] - both[1]).symbols for name in values) and not (is_plain and work.is_checked):
            work.check(*(_put_in(own, values) for own in both), why="Put this back into the condition.")


def _typed(known: Known) -> str:
    value = known.value
    typed = (
        repr(value)
        if value.is_rational or (value.symbols and not value.approximate)
        else repr(value.decimalised())
        if value.symbols
        else f"{float(value):.15g}"
    )
    return f"({typed}) rad" if known.name.measure == u.RADIANS else typed


def _draw_afresh(backwards: _Backwards, found: Sequence[Known], answers: dict[str, Answer]) -> None:
    work = backwards.work
    values = {name: _typed(known) for name, known in zip(backwards.keys, found, strict=True)}
    problem = backwards.given.reread(
        values, [own.key + f" by {own.method}" * bool(own.method) for own in backwards.later]
    )
    asked = (*backwards.others, *(own for it in backwards.given.conditions for own in it.requests.values()))
    is_worked = all(own.kind == "diagrams" for own in backwards.later) and any(
        own.kind == "M" and own.operator and not own.quantity.members for own in asked
    )
    value = listed([Stated(own, is_answer=False) for own in found])
    with assuming(problem.assumptions):
        again, start = work.restated(problem), len(work.steps)
        if is_worked:
            with work.folded():
                solving.prepare(again)
                solving.answer_each(again, problem.requests)
            work.begin("Diagrams", "With {}, the results above give these.", value)
            for picture in [own for own in work.steps[start:] if isinstance(own, Picture) and own.is_result][-1:]:
                work.redraw(picture, picture.figure, is_moved=True)
        else:
            work.begin(say("With {}", value))
            solving.prepare(again)
            _reactions_again(again, any(own.kind == "reactions" for own in backwards.others))
            solving.answer_each(again, problem.requests)
    answers |= again.answers


def _reactions_again(work: Work, is_told: bool) -> None:
    if not work.structure.supports:
        return
    with work.folded():
        reactions = list(work.statics.reactions().values())
    if is_told:
        work.say("Use the reactions above.", results=reactions)
    else:
        work.quote("Working as before, the reactions are now {}.", *reactions)
