"""Holds a finished solution against the standard for a page, as far as a program can see it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, fields, is_dataclass
from itertools import groupby, zip_longest

from stepsolve.algebra import Exact, assuming, total
from stepsolve.model.loads import Couple, Force, Settlement, Strain, SupportRotation
from stepsolve.steps.figures import Arrow, SupportMark, Turn
from stepsolve.steps.records import Equation, Paragraph, Picture, Step, Table
from stepsolve.steps.terms import Amount, Glyph, Known, Name, Num, Product, Row, Stated, Sum, Term, parts_of
from stepsolve.steps.tracing import Sensitivity
from stepsolve.steps.worked import Worked

_AXES = {"right": (1, 0), "up": (0, 1)}


@dataclass(frozen=True)
class Finding:
    rule: str
    detail: str


def audit(worked: Worked) -> list[Finding]:
    """All that is wrong with the page.

    >>> import stepsolve
    >>> beam = {"beam": {"A": 0, "B": 4}, "supports": {"A": "fixed"}, "loads": [{"force": 5, "at": "B"}]}
    >>> audit(stepsolve.solve(beam)._worked)
    []
    """
    with assuming(worked.problem.assumptions):
        return [Finding(rule.__name__, detail) for rule in RULES for detail in rule(worked)]


def arrows_match_terms(worked: Worked) -> Iterator[str]:
    """An unknown enters a sum of forces or of moments with the sign of its arrow in the last figure that has it."""
    drawn: dict[str, list[Arrow | Turn]] = {}
    for step in worked.printed:
        if isinstance(step, Picture):
            drawn |= _named_arrows(step)
        elif isinstance(step, Equation) and step.kind == "equilibrium" and isinstance(step.principle, Row):
            way = next((part for part in step.principle.parts if part in (*_AXES, "ccw")), None)
            for sign, name in _unknowns(step.sides[0]) if isinstance(way, str) else ():
                signs = {_sign_along(arrow, str(way)) for arrow in drawn.get(name.key, ())} - {None}
                if signs and sign not in signs:
                    yield f"{name.key} is drawn one way and summed the other"


def _named_arrows(picture: Picture) -> dict[str, list[Arrow | Turn]]:
    found: dict[str, list[Arrow | Turn]] = {}
    for element in (element for panel in picture.figure.panels for element in panel.elements):
        if isinstance(element, Arrow | Turn) and len(element.label) == 1 and isinstance(element.label[0], Name):
            found.setdefault(element.label[0].key, []).append(element)
    return found


def _unknowns(side: Term) -> Iterator[tuple[int, Name]]:
    for sign, item in side.terms if isinstance(side, Sum) else ():
        factors = item.factors if isinstance(item, Product) else (item,)
        yield from ((sign, factor) for factor in factors if isinstance(factor, Name))


def _sign_along(arrow: Arrow | Turn, way: str) -> int | None:
    """None for a force in a sum of moments, whose sign depends on its arm."""
    if isinstance(arrow, Turn):
        return (1 if arrow.anticlockwise else -1) if way == "ccw" else 0
    if way == "ccw":
        return None
    share = sum(part * axis for part, axis in zip(arrow.direction, _AXES[way], strict=True))
    return (share > 1e-9) - (share < -1e-9)


def results_precede_their_use(worked: Worked) -> Iterator[str]:
    """Every number that stands for a result was found above, with that value, and no key is found twice."""
    found: dict[str, Exact] = {}
    for step in worked.printed:
        for known in (part for side in getattr(step, "sides", ()) for part in parts_of(side)):
            if isinstance(known, Known) and known.value and found.get(known.name.key) != known.fixed:
                yield f"{known.name.key} is used as {known.fixed}, which no line above gives"
        for known in step.results:
            if found.setdefault(known.name.key, known.fixed) != known.fixed:
                yield f"{known.name.key} is given two values"


def names_have_one_meaning(worked: Worked) -> Iterator[str]:
    """No line sets a symbol equal to its own negative, and no two bare answers share a symbol."""
    for step in worked.printed:
        if isinstance(step, Equation) and len(step.sides) > 1 and isinstance(name := step.sides[0], Name):
            second = step.sides[1].terms if isinstance(step.sides[1], Sum) else ()
            if len(second) == 1 and second[0][0] < 0 and getattr(second[0][1], "glyph", None) == name.glyph:
                yield f"{name.key} is set equal to minus itself"
    meanings: dict[object, Exact] = {}
    for (stated,) in (line for line in worked.summary if len(line) == 1):
        if isinstance(stated, Stated) and not stated.known_to:
            name = stated.known.name
            if (
                meanings.setdefault((name.glyph, name.sense and name.sense.on), stated.known.fixed)
                != stated.known.fixed
            ):
                yield f"two answers are both called {name.key}"


def answers_repeat_the_working(worked: Worked) -> Iterator[str]:
    found = {(known.name.key, known.fixed) for step in worked.printed for known in step.results}
    for answer in worked.answers.values():
        if answer.source and answer.source.value and (answer.source.name.key, answer.source.fixed) not in found:
            yield f"no line gives the answer to {answer.key}"


def counts_add_up(worked: Worked) -> Iterator[str]:
    """There are as many numbered equations as unknowns found from them, and a table's sums are those of its columns."""
    stated = sum(isinstance(step, Equation) and step.number is not None for step in worked.printed)
    if stated != (solved := sum(step.kind == "result" for step in worked.printed)):
        yield f"{stated} numbered equations give {solved} unknowns"
    for table in (step for step in worked.printed if isinstance(step, Table)):
        if any(len(cells) != len(table.header) for cells in (*table.rows, *table.footer)):
            yield "a row of a table does not fit its heads"
            continue
        for sums in (cells for cells in table.footer if cells[0] in (("Σ",), (Row(("Σ",)),))):
            for *column, claimed in list(zip(*table.rows, sums, strict=True))[1:]:
                values = [_value(cell) for cell in (*column, claimed)]
                sizes = [value for value in values if value is not None]
                if sizes == values and abs(float(total(sizes[:-1]) - sizes[-1])) > 1e-9 * max(
                    abs(float(x)) for x in sizes
                ):
                    yield f"a column does not add up to {sizes[-1]}"


def _value(cell: Sequence[object]) -> Exact | None:
    return cell[0].value if len(cell) == 1 and isinstance(cell[0], Num | Amount) else None


def question_holds_the_data(worked: Worked) -> Iterator[str]:
    """Point loads, movements, springs, gaps and sloping supports are in its words or its figure."""
    problem, structure, shown = worked.problem, worked.problem.structure, list(_contents(worked.question))
    sizes = {item.value for item in shown if isinstance(item, Amount | Num)}
    data = [load.size for load in problem.loads if isinstance(load, Couple | Settlement | SupportRotation)]
    data += [load.mass.size if load.mass else load.size for load in problem.loads if isinstance(load, Force)]
    # An author who writes the statement has undertaken to give what the figure does not.
    if not problem.statement:
        strains = [load for load in problem.loads if isinstance(load, Strain) and not load.variation]
        data += [load.size + load.difference * way / 2 for load in strains for way in (1, -1)]
        data += [*structure.springs.values(), *(own.stiffness for own in structure.joint_springs)]
        data += [support.gap for support in structure.supports if support.gap]
    yield from (f"{size} is not given" for size in data if size and sizes.isdisjoint((size, -size)))
    for mark in shown if not problem.structure.is_space else ():
        is_tilted = isinstance(mark, SupportMark) and mark.kind == "roller" and min(map(abs, mark.normal)) > 1e-9
        if is_tilted and isinstance(mark, SupportMark) and not mark.slope:
            yield "a roller's slope is not given"


def _contents(item: object) -> Iterator[object]:
    yield item
    if isinstance(item, tuple | list):
        yield from (part for own in item for part in _contents(own))
    elif is_dataclass(item) and not isinstance(item, Glyph | Name):
        yield from (part for field in fields(item) for part in _contents(getattr(item, field.name)))


def checks_can_fail(worked: Worked) -> Iterator[str]:
    """A slip in some result upsets each check, and no step that is headed as a check lacks one."""
    slips = Sensitivity.of(worked.printed)
    for step in worked.printed:
        if isinstance(step, Equation) and step.kind == "check" and not slips.can_fail(step.residual):
            yield "no slip could upset a check"
    for heading, steps in _sections(worked.printed):
        if heading.lower().endswith("check") and not any(step.kind == "check" for step in steps):
            yield f"there is no check under “{heading}”"


def sentences_are_finished(worked: Worked) -> Iterator[str]:
    """Words that lead into an equation have it after them, and a heading has something under it."""
    for step, following in zip_longest(worked.printed, worked.printed[1:]):
        if isinstance(step, Paragraph) and worked.problem.notation.detail != "brief":
            last = step.text[-1] if step.text else ""
            is_closed = isinstance(last, str) and last.endswith(".")
            if not is_closed and (following is None or (isinstance(following, Paragraph) and following.heading)):
                yield f"nothing follows “{''.join(own for own in (*step.heading, *step.text) if isinstance(own, str))}”"


def _sections(steps: Sequence[Step]) -> Iterator[tuple[str, list[Step]]]:
    headings: list[tuple[int, str]] = []
    for index, step in enumerate(steps):
        opens = isinstance(step, Paragraph) and step.heading
        headings.append((index, str(opens[-1])) if opens else headings[-1] if headings else (0, ""))
    for (_, heading), own in groupby(zip(headings, steps, strict=True), key=lambda pair: pair[0]):
        yield heading, [step for _, step in own]


RULES: tuple[Callable[[Worked], Iterator[str]], ...] = (
    arrows_match_terms,
    results_precede_their_use,
    names_have_one_meaning,
    answers_repeat_the_working,
    counts_add_up,
    question_holds_the_data,
    checks_can_fail,
    sentences_are_finished,
)
