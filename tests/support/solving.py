"""Solve a problem given as text or a dict, and compare what comes out with values known beforehand."""

import json
import random
import re
from itertools import count

import pytest
import sympy
import yaml

import stepsolve


def load(problem, **options):
    """`problem` is a path, a dict, or YAML text."""
    source = yaml.load(problem, Loader=yaml.BaseLoader) if isinstance(problem, str) else problem
    return stepsolve.load(source, **options)


def solve(problem, **options):
    return stepsolve.solve(load(problem, **options))


def values(problem, **options):
    """Each answer's `value`, by its key."""
    return {key: answer.value for key, answer in solve(problem, **options).answers.items()}


def page(problem, **options):
    """The solution as text, with all white space made single."""
    return " ".join(solve(problem, **options).render("text").split())


def refusal(problem, **options):
    with pytest.raises(stepsolve.ProblemError) as caught:
        solve(problem, **options)
    return str(caught.value)


def data(solution):
    return json.loads(solution.render("json"))


def expression(text, evaluate=True):
    """SymPy's plain syntax, with every name an ordinary symbol: E and I too."""
    names = set(re.findall(r"(?<![\w.])[A-Za-z_]\w*\b(?!\s*\()", text)) - {"pi", "True", "False"}
    return sympy.parse_expr(text, {name: sympy.Symbol(name) for name in names}, evaluate=evaluate)


class Sample:
    """One positive size for every symbol, such that the `assume` rules hold."""

    def __init__(self, rules=()):
        chains = [re.split(r"([<>])=?", rule) for rule in rules]
        links = [chain[start : start + 3] for chain in chains for start in range(0, len(chain) - 2, 2)]
        for self._draw in count():
            if all((self(left) < self(right)) == (sign == "<") for left, sign, right in links):
                return

    def __call__(self, formula):
        formula = expression(formula) if isinstance(formula, str) else formula
        if formula.is_Number:
            return float(formula)
        formula = formula.doit()
        sizes = {
            symbol: sympy.Float(random.Random(f"{symbol.name.replace('_', '')} {self._draw}").uniform(0.5, 3), 30)
            for symbol in formula.free_symbols
        }
        return float(formula.xreplace(sizes).evalf(30))


def assert_answers(solution, expected, assume=(), rel=2e-5):
    """`expected` maps requests to numbers, truth values, lists, or formulas in SymPy's syntax."""
    sample = Sample(assume)
    for key, wanted in expected.items():
        assert key in solution.answers, f"{key} is not among {list(solution.answers)}"
        answer = solution.answers[key]
        if isinstance(wanted, list | tuple):
            _assert_list(key, answer, wanted, sample)
        elif isinstance(answer.value, bool):
            assert str(answer.value).lower() == str(wanted).lower(), key
        elif isinstance(answer.value, str):
            assert answer.value == wanted, key
        else:
            close = pytest.approx(sample(str(wanted)), rel=5e-4 if key.startswith("x of") else rel, abs=1e-12)
            assert sample(answer.exact) == close, f"{key} is {answer.exact}, not {wanted}"
            assert answer.value == close or expression(str(wanted)).free_symbols, key


def _assert_list(key, answer, wanted, sample):
    if answer.value and isinstance(answer.value[0], str):
        found, named = (
            {frozenset(re.findall(r"[A-Za-z]\d*|\d+", bar)) for bar in bars} for bars in (answer.value, wanted)
        )
        assert found == named, key
    else:
        found = [sample(item) for item in expression(answer.exact)]
        assert found == pytest.approx([sample(str(item)) for item in wanted], rel=1e-4), key


def assert_equations_hold(solution, assume=()):
    """With all that the steps solve put in, every equation of equilibrium or compatibility must be true."""
    sample = Sample(assume)
    found = {sympy.Symbol(name): expression(value) for step in solution.steps for name, value in step.solves.items()}
    for step in solution.steps:
        if step.kind in ("equilibrium", "compatibility", "check"):
            sides = [sympy.Add.make_args(expression(side, evaluate=False)) for side in (step.lhs, step.rhs)]
            left, right = ([sample(_known(part, found)) for part in side] for side in sides)
            scale = sum(map(abs, left + right))
            assert sum(left) == pytest.approx(sum(right), abs=1e-8 * scale + 1e-10), step.text


def _known(formula, found):
    while not formula.free_symbols.isdisjoint(found):
        formula = formula.xreplace(found)
    return formula
