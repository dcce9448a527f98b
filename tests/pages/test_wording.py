"""What an editor would mark on any page."""

import dataclasses
import math
import re

import pytest
from support.calculator import NotArithmeticError, calculate, printed_result
from support.library import solution_of
from support.pages import by_topic, text_of

from stepsolve.algebra import assuming
from stepsolve.steps.records import Equation
from stepsolve.steps.terms import Glyph, Known, Name
from stepsolve.typeset.linear import unicode_text
from stepsolve.typeset.setter import Setter

BLEMISHES = {
    "two signs together": r"[+−] [+−-]|[+−]{2}",
    "a factor of one": r"(?<![\w.,/′√^-])(?<!\d )1(?=[a-zA-Z](?![a-z]))",
    "minus zero": r"−0(?:\.0+)?(?![\d.])",
    "a Python value": r"\bNone\b|\bnan\b|Exact\(|\*\*",
    "a doubled word or stop": r"\b([a-z]{2,}) \1\b(?!°)|(?<!\.)\.\.(?!\.)|,,| ,",
}
# The line is worked in the file's units, and its result may be given in smaller ones.
CONVERSIONS = (1, 1e3, 1e-3, 1e6, 1e12, 12, 144, 12**4, 1 / 144, 1000 / 144, 10, 100, 180 / math.pi)


@by_topic
def test_no_blemishes(paths):
    faults = [
        f"{path.stem}: {what}: {line.strip()}"
        for path in paths
        for line in text_of(path).splitlines()[1:]
        for what, pattern in BLEMISHES.items()
        if re.search(pattern, line)
    ]
    assert not faults, "\n".join(faults)


def worked_out(line):
    """What the printed numbers give, the printed result, and one unit in its last figure."""
    *_, equation, result = ["", *line.split("; ")]
    name, *sides = result.split(" = ")
    if name in equation and equation.count(" = ") == 1 and "Σ" not in equation:
        left, right = re.sub(rf"(?<!sin){re.escape(name)}", "?", equation).split(" = ")
        shown, place = printed_result(sides[0])
        low, high = (calculate(left, x) - calculate(right, x) for x in (shown, shown + place))
        return shown - low * place / (high - low), shown, place
    for index in range(len(sides) - 1, 0, -1):
        if not re.fullmatch(r"−?[\d. ]+ \D.*|−?[\d. ]+°", sides[index - 1]):
            return calculate(sides[index - 1]), *printed_result(sides[index])
    raise NotArithmeticError


def adds_up(line):
    try:
        found, shown, place = worked_out(line)
    except (NotArithmeticError, ZeroDivisionError, IndexError):
        return None
    return any(abs(found * factor - shown) <= 1.5 * place for factor in CONVERSIONS)


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("↺+ ΣM_A = 0; B_y(6) − 60 sin 60°(3) − (4/5)(20)(8) = 0; B_y = 47.3 kN ↑", True),
        ("↺+ ΣM_A = 0; B_y(6) − 60 sin 60°(3) − (4/5)(20)(8) = 0; B_y = 47.5 kN ↑", False),
        ("M_max = 23.33(2.333) − 5(2.333)² = 27.2 kN·m (sagging)", True),
        ("M = 23.3(2.33) − 54 = 0.444 kN·m", False),
        ("(1/2)√(16² + 16h²) + (16²/8h) sinh⁻¹(4h/16) = 18; h = 3.65 m", True),
        ("(1/2)√(80² + 16h²) + (80²/8h) sinh⁻¹(4h/80) = 81.20; h = 6.050 m", False),
        ("M = wL²/8 = wL²/8", None),
    ],
)
def test_the_calculator(line, verdict):
    assert adds_up(line) is verdict


@by_topic
def test_each_line_adds_up(paths):
    lines = [(path, step.text) for path in paths for step in solution_of(path).steps if step.lhs and step.solves]
    faults = [f"{path.stem}: {line}" for path, line in lines if adds_up(line) is False]
    assert not faults, "\n".join(faults)


@by_topic
def test_results_have_units(paths):
    faults = [
        f"{path.stem}: {line.strip()}"
        for path in paths
        for key, answer in solution_of(path).answers.items()
        if answer.unit and isinstance(answer.value, float) and answer.value
        for line in [wording_of(path, key)]
        if re.search(r"= −?[\d. ]*\d( [↑↓←→↺↻(]|$)", line) and not line.endswith("= 0")
    ]
    assert not faults, "\n".join(faults)


def wording_of(path, key):
    worked = solution_of(path)._worked
    with assuming(worked.problem.assumptions):
        return unicode_text(worked.answers[key].wording, Setter.of(worked.style))


def letters_in(item, kind):
    """Every term of this kind that is printed as a letter. A result is printed as its value."""
    if isinstance(item, kind):
        yield item.glyph if isinstance(item, Name) else item
    elif isinstance(item, tuple):
        yield from (letter for part in item for letter in letters_in(part, kind))
    elif dataclasses.is_dataclass(item) and (kind is not Name or not isinstance(item, Known)):
        parts = tuple(getattr(item, field.name) for field in dataclasses.fields(item))
        yield from letters_in(parts, kind)


@by_topic
def test_no_unknown_is_used_before_it_is_introduced(paths):
    faults = []
    for path in paths:
        worked = solution_of(path)._worked
        met = set(letters_in(worked.question, Name | Glyph))
        for step in worked.steps:
            met |= {known.name.glyph for known in step.results}
            if isinstance(step, Equation) and step.kind != "formula":
                met |= set(letters_in(step.principle, Name | Glyph))
                used = step.sides[1:] if step.sides and isinstance(step.sides[0], Name) else step.sides
                faults += [f"{path.stem}: {letter}" for letter in set(letters_in(used, Name)) - met]
            met |= set(letters_in(step, Name | Glyph))
    assert not faults, "\n".join(faults)
