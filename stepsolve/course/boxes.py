"""The answer boxes of a problem: what each asks, in what unit and sense, how precisely, and for how many marks."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from string import ascii_lowercase

from stepsolve.algebra import Exact
from stepsolve.course.key import Key
from stepsolve.course.questions import Question
from stepsolve.course.scheme import Scheme
from stepsolve.errors import ProblemError
from stepsolve.steps.forms import STIFFNESS_SYMBOLS, Letter
from stepsolve.steps.prose import Text, capitalised, listed, say, text
from stepsolve.working.family import family_of

_EXTREMES = {"max": "greatest", "min": "least"}
_POSITIVE = {
    "up": "upward",
    "down": "downward",
    "right": "to the right",
    "ccw": "anticlockwise",
    "T": "in tension",
    "sagging": "if sagging",
    "hogging": "if hogging",
}


@dataclass(frozen=True)
class Box:
    """Plain words and terms, for any format to set."""

    key: str
    letter: str
    prompt: Text
    unit: str
    sense: str
    """Such as "positive upward". Empty for a size, a position or a verdict."""
    precision: Text
    """How many figures to give, or what form the answer takes."""
    marks: float | None
    figures: int
    is_wide: bool
    """A function needs the whole line."""

    def name(self, number: str) -> str:
        """Such as `2(a) Ry(A)`; or with no number of a problem, the request alone."""
        return f"{number}({self.letter}) {self.key}" if number else self.key

    def heading(self, number: str) -> str:
        return f"{self.name(number)} [{self.unit}]" if self.unit else self.name(number)


def boxes_of(key: Key, scheme: Scheme, order: Sequence[str] = ()) -> list[Box]:
    """Those in `order` keep the letters that they were issued with. Use it inside the problem's `assuming` block."""
    worth = key.worth(scheme)
    names = list(dict.fromkeys([*order, *(key.asked if worth is None else worth)]))
    # Rounding must not by itself take an answer out of the tolerance.
    figures = max(key.worked.problem.notation.digits, 1 + math.ceil(math.log10(0.5 / max(scheme.tolerance, 1e-9))))
    boxes = []
    for index, name in enumerate(names):
        if question := key.questions.get(name):
            marks = None if worth is None else worth.get(name, 0.0)
            words = prompt_of(key, question), unit_of(question), sense_of(question), _precision(question, figures)
            boxes.append(Box(name, letter_of(index), *words, marks, figures, question.is_function))
    uses = Counter(box.prompt for box in boxes)
    return [replace(box, prompt=say("{}: {}", box.prompt, box.key)) if uses[box.prompt] > 1 else box for box in boxes]


def letter_of(index: int) -> str:
    """
    >>> [letter_of(index) for index in (0, 25, 26)]
    ['a', 'z', 'aa']
    """
    return (letter_of(index // 26 - 1) if index >= 26 else "") + ascii_lowercase[index % 26]


def prompt_of(key: Key, question: Question) -> Text:
    """The request in the words of the question."""
    request = question.key
    if ordinate := re.fullmatch(r"(?i)(influence .+?) at (.+)", request):
        is_joint = ordinate[2].rstrip("+-") in key.worked.problem.structure.joints
        line = _asked(key, ordinate[1])
        line = (str(line[0]).removeprefix("influence line for "), *line[1:])
        return say("Ordinate at {} for {}", ordinate[2] if is_joint else f"x = {ordinate[2]}", line)
    if where := re.fullmatch(r"(?i)x of ((?:max|min) .+)", request):
        return say("Position of the {}", _asked(key, where[1]))
    words, operator = _asked(key, request), request.partition(" ")[0]
    if operator in _EXTREMES and not re.match("greatest|least|highest|lowest|m(ax|in) ", str(words[0])):
        words = say("{} {}", _EXTREMES[operator], words)
    return words if words == (request,) else capitalised(words)


def _asked(key: Key, request: str) -> Text:
    """With no article."""
    try:
        problem = key.exercise.problem([request])
        what = text(family_of(problem, problem.requests[0]).asks(problem, problem.requests[0])[1] or request)
    except ProblemError:
        return (request,)
    words = list(takewhile(lambda part: isinstance(part, str), what))
    return ("".join(map(str, words)).removeprefix("the "), *what[len(words) :])


def sense_of(question: Question) -> str:
    if question.kind == "V":
        on_beam = question.worked.problem.structure.is_beam
        way = ("upward", "downward") if on_beam else ("clockwise", "anticlockwise")
        acts = "acts {} on the part to the right" if on_beam else "turns the member {}"
        return f"positive if it {acts.format(way[question.page_sign < 0])}"
    if question.kind in ("Rz", "dz", "y"):
        return "positive upward" if question.kind == "y" else "positive along z"
    if question.sense is None or not isinstance(question.answer.value, Exact):
        return ""
    word = question.sense.positive
    return f"positive {_POSITIVE.get(word, f'with {word}' if word.startswith('tension') else f'if {word}')}"


def unit_of(question: Question) -> str:
    """The page's unit. A formula has none."""
    value = question.answer.value
    values = value if isinstance(value, tuple) else (value,)
    if question.kind == "zero-force" or _is_formula(question) or not all(isinstance(own, Exact) for own in values):
        return ""
    unit = question.worked.problem.units.printed(question.answer.measure)[1]
    return "deg" if unit == "°" else unit


def _is_formula(question: Question) -> bool:
    """A zero among answers in symbols must not give itself away by its unit."""
    value = question.answer.value
    values = [own for own in (value if isinstance(value, tuple) else (value,)) if isinstance(own, Exact)]
    is_symbolic = bool(question.worked.problem.symbols - STIFFNESS_SYMBOLS)
    return any(own.symbols or (is_symbolic and not own) for own in values)


def _precision(question: Question, figures: int) -> Text:
    value, problem = question.answer.value, question.worked.problem
    if isinstance(value, bool):
        return ("yes or no",)
    if isinstance(value, str):
        return ("by name",)
    if question.kind == "zero-force":
        return ("list them, or write none",)
    if question.kind == "degree":
        return ("a whole number",)
    if question.is_function:
        return ("a formula for each stretch",)
    if _is_formula(question):
        # Every symbol of the problem, since those of the answer alone would be a hint.
        names = sorted(getattr(value, "symbols", set()) | problem.symbols - STIFFNESS_SYMBOLS)
        return say("in terms of {}", listed([Letter(name) for name in names]))
    return (f"{'list all, ' * isinstance(value, tuple)}{figures} s.f.",)
