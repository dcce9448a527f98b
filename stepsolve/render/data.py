"""A solution as plain data, for JSON. Signs are those of the problem file, whatever the house style."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from stepsolve.algebra import Cases, Exact, Piecewise, assuming
from stepsolve.steps.plain import is_long, plain, plain_value
from stepsolve.steps.records import Answer, Equation, Paragraph, Picture, Step, Table, Value
from stepsolve.steps.worked import Worked
from stepsolve.typeset.linear import unicode, unicode_text
from stepsolve.typeset.lines import set_line
from stepsolve.typeset.setter import Setter

SCHEMA = 1


def as_data(worked: Worked) -> dict[str, Any]:
    setter = Setter.of(worked.style)
    with assuming(worked.problem.assumptions):
        return {
            "schema": SCHEMA,
            "title": worked.problem.title,
            "answers": {key: answer_data(answer, worked) for key, answer in worked.answers.items()},
            "conditions": [unicode_text(clause, setter) for clause in worked.conditions],
            "steps": [step_data(step, setter) for step in worked.printed],
        }


def answer_data(answer: Answer, worked: Worked) -> dict[str, Any]:
    data = _value(answer.value) | {"unit": worked.problem.units.label(answer.measure)}
    return data | {key: _detail(item) for key, item in answer.details.items()}


def _value(value: Value) -> dict[str, Any]:
    if isinstance(value, Cases):
        return _cases(value)
    if isinstance(value, Piecewise):
        return _function(value)
    if isinstance(value, Exact):
        return {"exact": plain_value(value), "value": _number(value), **_marked(is_long(value))}
    if isinstance(value, tuple):
        exact = ", ".join(plain_value(item) if isinstance(item, Exact) else repr(item) for item in value)
        items = [_number(item) if isinstance(item, Exact) else item for item in value]
        is_rounded = any(isinstance(item, Exact) and is_long(item) for item in value)
        return {"exact": f"[{exact}]", "value": None if None in items else items, **_marked(is_rounded)}
    return {"exact": repr(value), "value": value}


def _marked(is_rounded: bool) -> dict[str, bool]:
    return {"approximate": True} if is_rounded else {}


def _cases(cases: Cases[Value]) -> dict[str, Any]:
    found, branches = [], []
    for value, rules in cases.cases:
        tests = [f"{plain_value(rule.lesser)} <= {plain_value(rule.greater)}" for rule in rules]
        test = f"And({', '.join(tests)})" if len(tests) > 1 else next(iter(tests), "True")
        found.append({"if": test} | _value(value))
        exact = found[-1]["exact"]
        branches.append(f"({f'Tuple({exact[1:-1]})' if isinstance(value, tuple) else exact}, {test})")
    is_rounded = any("approximate" in case for case in found)
    return {"exact": f"Piecewise({', '.join(branches)})", "value": None, "cases": found, **_marked(is_rounded)}


def _number(value: Exact) -> float | None:
    return None if value.symbols else float(value)


def _function(function: Piecewise) -> dict[str, Any]:
    x = function.variable.name
    pieces = [
        {"from": plain_value(piece.start), "to": plain_value(piece.end), "exact": plain_value(piece.formula)}
        for piece in function.pieces
    ]
    branches = (f"({piece['exact']}, {x} {'<=' if piece is pieces[-1] else '<'} {piece['to']})" for piece in pieces)
    exact = pieces[0]["exact"] if len(pieces) == 1 else f"Piecewise({', '.join(branches)})"
    rounded = _marked(any(is_long(piece.formula) for piece in function.pieces))
    return {"exact": exact, "value": None, "variable": x, "pieces": pieces, **rounded}


def _detail(item: object) -> Any:
    """An exact value in a further field is a number, or its plain form while symbols remain."""
    if isinstance(item, Exact):
        return plain_value(item) if item.symbols else float(item)
    if isinstance(item, Mapping):
        return {key: _detail(part) for key, part in item.items()}
    return [_detail(part) for part in item] if isinstance(item, list | tuple) else item


def step_data(step: Step, setter: Setter) -> dict[str, Any]:
    with assuming(step.known_to):
        return _step(step, setter)


def _step(step: Step, setter: Setter) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": step.kind, "method": step.method}
    if isinstance(step, Paragraph):
        data |= {"heading": unicode_text(step.heading, setter)} if step.heading else {}
        data["text"] = unicode_text(step.text, setter)
    elif isinstance(step, Equation):
        line = set_line(step, setter.style)
        worked = "; ".join(unicode(part) for part in (line.equation, line.result) if part)
        data["text"] = f"{unicode(line.principle)} {worked}".lstrip()
        if len(step.sides) > 1 and step.kind != "formula":
            data |= {"lhs": plain(step.traced[0]), "rhs": plain(step.traced[-1])}
    elif isinstance(step, Table):
        header, *rows = (
            [unicode_text(cell, setter) for cell in cells] for cells in (step.header, *step.rows, *step.footer)
        )
        data |= {"text": unicode_text(step.caption, setter), "header": header, "rows": rows}
    elif isinstance(step, Picture):
        data["text"] = unicode_text(step.figure.caption, setter)
    if step.results:
        data["solves"] = {known.name.key: plain_value(known.fixed) for known in step.results}
    return data
