"""A solution's answers as things that a quiz can mark: numbers with margins, and choices."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from stepsolve.algebra import Exact, active_assumptions, exact, from_terms
from stepsolve.algebra.atoms import nominal
from stepsolve.course.boxes import prompt_of, sense_of
from stepsolve.course.key import Key
from stepsolve.course.questions import Question
from stepsolve.course.scheme import Scheme
from stepsolve.errors import ProblemError
from stepsolve.steps.forms import Digits, Letter
from stepsolve.steps.numbers import rounded
from stepsolve.steps.plain import plain_value
from stepsolve.steps.prose import Text, joined, listed, say, text
from stepsolve.steps.terms import Num, row

# Canvas keeps four decimal places, so it reads anything under 0.0001 as zero.
_LEAST_MARGIN = 5e-4
_POWERS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Part:
    key: str
    """The same in every variant."""
    prompt: Text
    marks: float = 1.0
    value: float = 0.0
    margin: float = 0.0
    unit: Text = ()
    """What the number typed is a multiple of."""
    choices: tuple[tuple[str, bool], ...] = ()
    """(words, whether they are right), if it is not a number."""
    takes_several: bool = False
    request: str = ""
    times: str = ""
    """What the number typed is a multiple of, as it would be typed."""
    formula: str = ""
    """The answer in symbols, where the number asked for is only its value at some sizes."""

    def typed(self, field: str, is_right: bool) -> str:
        """What was put in its field, as an answer on a sheet."""
        if self.formula and is_right:
            return self.formula
        return f"{field}{self.times}" if self.times else field


def parts_of(key: Key, scheme: Scheme, order: Sequence[str] = ()) -> list[Part]:
    """`order` is that of a quiz which has been issued. Use it inside the problem's `assuming` block."""
    parts: list[Part] = []
    worth = key.worth(scheme) or dict.fromkeys(key.asked, 1.0)
    for name in (name for name in order or worth if name in key.questions):
        question, marks = key.questions[name], worth.get(name)
        own = list(_asking(question, _wording(key, question), scheme)) if marks != 0 else []
        parts += [replace(part, marks=(marks or 0) / len(own), request=name) for part in own]
    if not parts:
        advice = "Diagrams and functions cannot be typed in: ask for values too, as in `find: [reactions, max M]`"
        raise ProblemError(f"a quiz has nothing to mark here. {advice}", file=key.exercise.file)
    uses = Counter(part.prompt for part in parts)
    return [
        replace(part, prompt=say("{} ({})", part.prompt, part.key)) if uses[part.prompt] > 1 else part for part in parts
    ]


def _wording(key: Key, question: Question) -> Text:
    """The request in the words of the question, with the sense that counts as positive."""
    return joined((prompt_of(key, question), sense_of(question)), ", ")


def _asking(question: Question, words: Text, scheme: Scheme) -> Iterator[Part]:
    value = question.answer.value
    if isinstance(value, Exact):
        yield _number(question, Part(question.key, words), value, scheme)
    elif isinstance(value, bool):
        yield Part(question.key, words, choices=(("yes", value), ("no", not value)))
    elif question.kind == "zero-force" and isinstance(value, tuple):
        bars = [(bar.name, bar.name in value) for bar in question.worked.problem.structure.bars]
        yield Part(question.key, words, choices=(*bars, ("none", not value)), takes_several=True)
    elif isinstance(value, tuple):
        for n, item in enumerate((item for item in value if isinstance(item, Exact)), 1):
            own = say("{} ({} of {}, from the start)", words, str(n), str(len(value))) if len(value) > 1 else words
            yield _number(question, Part(f"{question.key} {n}", own), item, scheme)


def _number(question: Question, part: Part, value: Exact, scheme: Scheme) -> Part:
    """A value in symbols is asked for by its coefficient; failing that, for stated sizes of the symbols."""
    value = value * question.page_sign
    if not value.symbols:
        factor, unit = question.worked.problem.units.printed(question.answer.measure)
        margin = 0.0 if question.kind == "degree" else question.margin(float(value), scheme.tolerance) * factor
        return _scaled(
            replace(part, value=float(value * factor), margin=margin), text("degrees" if unit == "°" else unit)
        )
    decimal = value.decimalised()
    if len(decimal.terms) == 1 and decimal.is_expanded:
        ((monomial, size),) = decimal.terms.items()
        multiple: Text = (Num(from_terms({monomial: Fraction(1)})),)
        part = replace(part, times=f"*({plain_value(from_terms({monomial: Fraction(1)}))})")
        return _scaled(replace(part, value=float(size), margin=abs(float(size)) * scheme.tolerance), multiple, True)
    sizes = _sample(sorted(value.symbols))
    number, taken = (
        float(value.substitute(sizes)),
        [row(Letter(name), "=", Digits(size.fraction, False)) for name, size in sizes.items()],
    )
    prompt = say("{}, worked out for {}", part.prompt, listed(taken))
    return _scaled(
        replace(part, prompt=prompt, formula=plain_value(value), value=number, margin=abs(number) * scheme.tolerance),
        (),
    )


def _sample(names: Sequence[str]) -> dict[str, Exact]:
    """Sizes with the fewest figures that keep to the assumptions."""
    assumptions = active_assumptions()
    usual = {name: nominal(name) for name in names} | dict(assumptions.typical)
    for digits in range(2, 7):
        point = {name: Fraction(rounded(Fraction(size), digits, 0)) for name, size in usual.items()}
        if all(rule.rough({name: float(size) for name, size in point.items()}) > 0 for rule in assumptions.positive):
            break
    return {name: exact(point[name]) for name in names}


def _scaled(part: Part, unit: Text, is_formula: bool = False) -> Part:
    """In thousandths, or less, if the number is too small for its margin to survive."""
    power = 0
    while (
        abs(part.value) > part.margin
        and 0 < part.margin * 10**power < _LEAST_MARGIN
        and abs(part.value) * 10**power < 1
    ):
        power += 3
    margin = part.margin * 10**power if abs(part.value) > part.margin or not part.margin else max(part.margin, 1e-4)
    scale = f"× 10⁻{str(power).translate(_POWERS)}" if power else "×" * is_formula
    times = f"*10^-{power}" * bool(power) + part.times
    return replace(part, value=part.value * 10**power, margin=margin, times=times, unit=joined((scale, unit)))
