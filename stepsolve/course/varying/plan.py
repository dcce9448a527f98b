"""The `variants` key: what varies, and what a variant must satisfy."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from stepsolve.course.exercise import Exercise
from stepsolve.course.sheets.register import canonical
from stepsolve.errors import ProblemError, located
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted, suggestion, synonyms, tidy

_KEYS = synonyms(vary="let ranges", require="conditions", seed="", distinct="", redraw="")
_RANGE_KEYS = synonyms(to="max", step="by", **{"from": "min"})
_EXAMPLE = "variants: {vary: {L: 4 to 8 step 0.5, P: [10, 15, 20]}}"
_MOST_CHOICES = 10**9
_RANGE = re.compile(r"(?i)(?:from )?(.+?)(?: to | ?\.\. ?)(.+?)(?:,? (?:step|by|in steps of) (.+))?")
_AMOUNT = re.compile(r"(?i)([-+]?\d{1,15}(?:\.\d{1,12})?(?:e[-+]?\d{1,2})?) ?([^\d.,].*)?")


@dataclass(frozen=True)
class Range:
    """Both ends are included. Decimals keep each value as it would be typed."""

    start: Decimal
    step: Decimal
    count: int
    unit: str

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> str:
        return f"{(self.start + self.step * index).normalize():f} {self.unit}".strip()


Choices = Range | tuple[str, ...]


@dataclass(frozen=True)
class Plan:
    choices: Mapping[str, Choices]
    conditions: Sequence[Node]
    seed: str
    distinct: bool
    redraws: Mapping[str, int]
    """How many acceptable draws each student passes over, by canonical ID."""


def varies(exercise: Exercise) -> bool:
    return "variants" in exercise.top


def read_plan(exercise: Exercise, seed: str | int | None = None) -> Plan:
    """`seed` takes the place of the file's."""
    with located(file=exercise.file):
        if not varies(exercise):
            raise ProblemError(f"the problem does not say what varies. Add, for example, `{_EXAMPLE}`")
        node = exercise.top["variants"]
        fields = node.fields("`variants`", _KEYS, _EXAMPLE)
        varied = fields["vary"].pairs("`vary`", "vary: {L: 4 to 8 step 0.5}") if "vary" in fields else {}
        if not varied:
            node.fail(f"`variants` needs `vary`, as in `{_EXAMPLE}`")
        _require_named(varied, exercise.top.get("let", Node("")).pairs("`let`", "let: {L: 6}"))
        listed = {key: fields[key].items() if key in fields else () for key in ("require", "redraw")}
        return Plan(
            {name: _choices(own) for name, own in varied.items()},
            listed["require"],
            str(seed).strip() if seed is not None else fields["seed"].text("`seed`") if "seed" in fields else "",
            fields["distinct"].truth() if "distinct" in fields else True,
            Counter(canonical(item.text("a student's ID")) for item in listed["redraw"]),
        )


def _require_named(varied: Mapping[str, Node], let: Mapping[str, Node]) -> None:
    for name, node in varied.items():
        if name not in let:
            near = suggestion(name, list(let))
            advice = near if near.startswith("Did") else f"Give it a sample value, as in `let: {{{name}: 6}}`"
            node.fail(f"{quoted(name)} varies, but it is not in `let`. {advice}")


def _choices(node: Node) -> Choices:
    if node.is_list and node.items():
        return tuple(item.text("a choice") for item in node.items())
    if node.is_mapping:
        fields = node.fields("a range", _RANGE_KEYS, "{from: 4, to: 8, step: 0.5}")
        if "from" in fields and "to" in fields:
            return _range(node, [fields[key].text() for key in ("from", "to", "step") if key in fields])
    elif node.is_text and (found := _RANGE.fullmatch(tidy(node.text()))):
        return _range(node, [part for part in found.groups() if part])
    raise ProblemError("what varies takes a list, as in `[10, 15]`, or a range, as in `4 to 8 step 0.5`", node.line)


def _range(node: Node, parts: Sequence[str]) -> Range:
    amounts = [
        _AMOUNT.fullmatch(re.sub(r"^([-+]?\d+),(?=\d{1,2}(?!\d))", r"\1.", part))
        or node.fail(f"{quoted(part)} is not a number. A range takes plain numbers, with or without a unit")
        for part in parts
    ]
    units = {amount[2] for amount in amounts if amount[2]}
    if len(units) > 1:
        node.fail(f"a range keeps to one unit, but this has {' and '.join(sorted(units))}")
    start, end, *given = (Decimal(amount[1]) for amount in amounts)
    step = given[0] if given else Decimal(1).scaleb(min(int(edge.as_tuple().exponent) for edge in (start, end)))
    if step <= 0 or end < start:
        node.fail("a range runs upward, in steps greater than zero")
    if (end - start) / step >= _MOST_CHOICES:
        node.fail("the range has more than the limit of a billion values. Take a longer step")
    return Range(start, step, int((end - start) // step) + 1, "".join(units))
