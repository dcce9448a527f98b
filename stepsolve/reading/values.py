"""The parser for values such as `wL^2/8` and `200 kN/mm^2`. Nothing is ever evaluated as Python."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NoReturn

from stepsolve.algebra import DEGREE, ONE, PI, Exact, apply, cos, exact, power, sin, symbol
from stepsolve.errors import ProblemError
from stepsolve.model.units import NUMBER, RADIANS, Measure, Units
from stepsolve.reading import limits
from stepsolve.reading.lexer import Token, tokens
from stepsolve.reading.stray_words import is_listed, looks_like_a_unit, looks_like_a_word
from stepsolve.reading.unit_names import ANGLE_NAMES, UNSUPPORTED, find_unit
from stepsolve.reading.words import quoted

_GREEK = (
    "alpha beta gamma delta epsilon zeta theta iota kappa lambda lamda sigma omega eta mu nu xi rho tau phi chi psi"
)
GREEK_NAMES = [name for word in _GREEK.split() for name in (word, word.title())]
_TRIGONOMETRY = ("sin", "cos", "tan", "sec", "cot")
_FUNCTIONS = {name: name for name in (*_TRIGONOMETRY, "sqrt", "atan", "asin", "acos", "exp", "log")}
_FUNCTIONS |= {"ln": "log", "arctan": "atan", "arcsin": "asin", "arccos": "acos"}
_FUNCTIONS |= {name: name for name in ("sinh", "cosh", "asinh", "acosh")}
_GREATEST_ARGUMENT = {"exp": 60, "sinh": 60, "cosh": 60, "asin": 1, "acos": 1}
_SUBSCRIPT = re.compile(r"_[A-Za-z0-9]+|\d+")


@dataclass(frozen=True)
class Value:
    exact: Exact
    measure: Measure = NUMBER
    has_unit: bool = False
    has_symbol: bool = False
    """A symbol may stand for any kind of quantity, so the measure of a value that holds one cannot be checked."""

    def combined(self, other: Value, result: Exact, measure: Measure) -> Value:
        return Value(result, measure, self.has_unit or other.has_unit, self.has_symbol or other.has_symbol)


class Parser:
    """sum = product (± product)*; product = run ((* | /) run)*; a run is factors side by side."""

    def __init__(
        self, typed: str, units: Units, names: Mapping[str, Callable[[], Value]], whole: frozenset[str] = frozenset()
    ) -> None:
        self._whole = whole
        """Symbols of several letters, which only a caller in Python can declare."""
        self.symbols: set[str] = set()
        self.unit_words: set[str] = set()
        self.doubtful: set[str] = set()
        """Letters that were read as a product, though they look like a word or a unit."""
        self.angles: set[str] = set()
        """Symbols that stand alone inside a sine or cosine."""
        self._typed, self._units, self._names = typed, units, names
        self._tokens, self._position, self._depth = tokens(typed), 0, 0
        self._after_unit = -1

    def parse(self) -> Value:
        if not self._typed.strip():
            raise ProblemError("a value is missing")
        try:
            value = self._sum()
        except ZeroDivisionError:
            self._fail("it divides by zero")
        if self._next.kind != "end":
            self._fail(f"{quoted(self._next.text)} is out of place")
        return value

    def _fail(self, cause: str) -> NoReturn:
        raise ProblemError(f"{quoted(self._typed)} cannot be read: {cause}")

    @property
    def _next(self) -> Token:
        return self._tokens[self._position]

    def _take(self, *signs: str) -> str:
        token = self._next
        if token.kind != "sign" or token.text not in signs:
            return ""
        self._position += 1
        return token.text

    def _sum(self) -> Value:
        value = self._product()
        while sign := self._take("+", "-"):
            other = self._product()
            if value.has_unit and other.has_unit and value.measure != other.measure:
                self._fail("it adds quantities of different kinds")
            result = value.exact + other.exact if sign == "+" else value.exact - other.exact
            value = value.combined(other, result, value.measure if value.has_unit else other.measure)
        return value

    def _product(self) -> Value:
        begin = self._position
        value = self._run()
        while operator := self._take("*", "/"):
            left = [token for token in self._tokens[begin : self._position - 1] if token.text not in "+-"]
            begin = self._position
            if operator == "*":
                value = self._times(value, self._run())
                continue
            if self._next.kind == "number" and len(left) == 1 and left[0].kind == "number":
                self._refuse_ambiguous(left[0].text)
            value = self._times(value, self._run(is_divisor=True), -1)
            if self._at_unit():
                value = self._times(value, self._unit())
        return value

    def _refuse_ambiguous(self, top: str) -> None:
        bottom, after = self._next.text, self._tokens[self._position + 1]
        self._position += 1
        if (after.kind == "word" and not self._at_unit()) or after.text == "(":
            rest = "".join(" " * token.spaced + token.text for token in self._tokens[self._position :]).strip()
            gap = "" if after.kind == "word" and len(after.text) < 3 else " "
            self._fail(
                f"it could mean `{top}{gap}{rest}/{bottom}` or `{top}/({bottom}{gap}{rest})`. Write one of those"
            )
        self._position -= 1

    def _times(self, left: Value, right: Value, exponent: int = 1) -> Value:
        result = left.exact * right.exact if exponent > 0 else left.exact / right.exact
        measure = left.measure * right.measure if exponent > 0 else left.measure / right.measure
        is_angle = measure == NUMBER and (left.measure == RADIANS) != (right.measure == RADIANS)
        return self._bounded(left.combined(right, result, RADIANS if is_angle else measure))

    def _bounded(self, value: Value) -> Value:
        terms = {**value.exact.terms, **value.exact.denominator.terms}
        if len(terms) > limits.TERMS or any(abs(n) > 2 * limits.EXPONENT for key in terms for _, n in key):
            self._fail("it is too large when multiplied out")
        most = 10 ** (2 * limits.POWER_OF_TEN)
        if any(not Fraction(1, most) < abs(size) < most for size in terms.values()):
            self._fail(f"it is too large or too small (the limit is 10^{2 * limits.POWER_OF_TEN})")
        return value

    def _run(self, is_divisor: bool = False) -> Value:
        negative = False
        while sign := self._take("+", "-"):
            negative ^= sign == "-"
        first = self._position
        value = self._power()
        while self._next.kind == "word" or self._next.text == "(":
            if not self._at_unit():
                value = self._times(value, self._power())
            elif is_divisor and not self._divides_by_unit(first):
                break
            else:
                value = self._times(value, self._unit())
        if self._next.kind == "number":
            self._fail(f"`*` or a comma is missing before {self._next.text}")
        return replace(value, exact=-value.exact) if negative else value

    def _divides_by_unit(self, first: int) -> bool:
        """`3/4 m` is three quarters of a metre, but in `20 kN/4 m` the metres divide."""
        return any(token.kind == "word" and token.text in self.unit_words for token in self._tokens[:first])

    def _power(self) -> Value:
        base = self._atom()
        if not self._take("^"):
            return base
        negative = self._take("+", "-") == "-"
        raised = self._nested(self._power).exact
        if not raised.is_rational:
            self._fail("an exponent must be a plain number")
        exponent = raised.fraction * (-1 if negative else 1)
        most = limits.POWER_OF_TEN if base.exact == 10 else limits.EXPONENT
        if abs(exponent) > most or exponent.denominator > 10:
            self._fail(f"its exponent is too large (the limit is {most})")
        if len(base.exact.terms) ** min(abs(float(exponent)), 3.0) * abs(exponent) > limits.TERMS * 10:
            self._fail("it is too large when multiplied out")
        return self._raised(base, exponent)

    def _raised(self, base: Value, exponent: Fraction) -> Value:
        if exponent.denominator > 1 and base.exact.likely_sign() < 0 and not base.exact.symbols:
            self._fail("it takes the root of a negative number")
        measure = Measure(int(base.measure.force * exponent), int(base.measure.length * exponent))
        return self._bounded(replace(base, exact=power(base.exact, exponent), measure=measure))

    def _nested(self, rule: Callable[[], Value]) -> Value:
        self._depth += 1
        if self._depth > limits.NESTING:
            self._fail(f"it is nested deeper than the limit of {limits.NESTING}")
        value = rule()
        self._depth -= 1
        return value

    def _atom(self) -> Value:
        token = self._next
        if self._take("("):
            value = self._nested(self._sum)
            if not self._take(")"):
                self._fail("a bracket is not closed")
            return value
        if token.kind not in ("number", "word"):
            self._fail("it ends too soon" if token.kind == "end" else f"{quoted(token.text)} is out of place")
        if token.kind == "word":
            return self._word()
        self._position += 1
        if abs(int(token.text.lower().partition("e")[2] or 0)) > limits.POWER_OF_TEN:
            self._fail(f"it is too large or too small (the limit is 1e{limits.POWER_OF_TEN})")
        return self._bounded(Value(exact(Fraction(token.text))))

    def _word(self) -> Value:
        """Take the first name off a word: `wL` gives w and leaves L."""
        word = self._next.text
        known = [name for name in (*self._names, *GREEK_NAMES, "pi") if word.startswith(name)]
        known += [word[: len(name)] for name in _FUNCTIONS if word.lower().startswith(name)]
        if word.replace("lambda", "lamda") in self._whole:
            name = word
        else:
            name = max([*known, word[0]], key=len)
            self._refuse_stray_word(word)
        is_function = name.lower() in _FUNCTIONS and name not in self._names
        if not is_function and name != "pi" and (subscript := _SUBSCRIPT.match(word, len(name))):
            name += subscript[0]
        rest = word[len(name) :]
        self._tokens[self._position : self._position + 1] = [Token("sign", "name"), *(tokens(rest)[:-1])]
        self._position += 1
        if name in self._names:
            return self._names[name]()
        if is_function:
            return self._nested(lambda: self._call(_FUNCTIONS[name.lower()]))
        if name == "pi":
            return Value(PI)
        self.symbols.add(name := name.replace("lambda", "lamda"))
        return Value(symbol(name), has_symbol=True)

    def _refuse_stray_word(self, word: str) -> None:
        if word in self._names or (self._position and self._tokens[self._position - 1].text == "name"):
            return
        if word.lower() in UNSUPPORTED:
            self._fail(f"{quoted(word)} is not a unit here. Use {UNSUPPORTED[word.lower()]}")
        rest = re.sub("|".join((*self._names, *GREEK_NAMES, *_FUNCTIONS, "pi", r"_\w+")), " ", word)
        after_number = self._position and self._next.spaced and self._tokens[self._position - 1].kind == "number"
        if re.search(r"[a-z]{4}|[A-Za-z]{7}|kN", rest) or (after_number and re.fullmatch(r"[kKMG][Nn]\w*", rest)):
            self._fail(f"{quoted(word)} is no unit, function or name given in `let`. Symbols are single letters")
        follows_number = self._position and self._tokens[self._position - 1].kind == "number"
        follows_unit = self._position == self._after_unit and self._next.spaced and word not in ("EI", "EA", "AE")
        letters = word.rstrip("234") if looks_like_a_unit(word.rstrip("234")) and follows_number else word
        is_odd = (follows_number and looks_like_a_unit(letters)) or (follows_unit and len(rest.strip()) > 1)
        if letters.isalpha() and (is_odd or looks_like_a_word(rest.strip()) or is_listed(word)):
            self.doubtful.add(letters)

    def _call(self, function: str) -> Value:
        exponent = self._atom().exact if self._take("^") else ONE
        bracketed = self._next.text == "("
        argument = self._atom()
        if not bracketed and function != "sqrt" and self._next.text.lower() in ANGLE_NAMES:
            argument = self._times(argument, self._unit())
        if not exponent.is_rational or exponent.fraction not in (1, 2, 3, 4):
            self._fail(f"write the power of {function} after its bracket")
        inner = argument.exact
        if function == "sqrt":
            return self._raised(argument, exponent.fraction / 2)
        if function in _TRIGONOMETRY:
            if argument.measure != RADIANS and inner.is_rational and _looks_like_degrees(inner.fraction):
                self._fail(f"an angle is in radians unless marked. Write `{function}({inner} deg)`, or add `rad`")
            self.angles |= {name for name in inner.symbols if inner == symbol(name)}
        elif not inner.symbols and abs(float(inner)) > _GREATEST_ARGUMENT.get(function, float("inf")):
            self._fail(f"the argument of {function} is too large")
        if function in ("sec", "cot"):
            result = 1 / cos(inner) if function == "sec" else cos(inner) / sin(inner)
        else:
            result = apply(function, inner)
        is_angle = function in ("atan", "asin", "acos")
        return Value(result ** int(exponent.fraction), RADIANS if is_angle else NUMBER, is_angle, argument.has_symbol)

    def _at_unit(self) -> bool:
        token, before = self._next, self._tokens[self._position - 1]
        if token.kind != "word" or not _is_unit(token.text) or (token.text in self._whole and before.kind != "number"):
            return False
        if before.kind == "number" or before.text == ")":
            # A longer name from `let`, such as `pa`, is the user's own.
            return len(token.text) == 1 or token.text not in self._names
        return token.spaced and token.text not in self._names and (len(token.text) > 2 or token.text in ("kN", "ft"))

    def _unit(self) -> Value:
        if (angle := ANGLE_NAMES.get(self._next.text.lower())) is not None:
            self._position += 1
            return Value(DEGREE if angle == "deg" else ONE, RADIANS, has_unit=True)
        size, measure, direction = Fraction(1), NUMBER, 1
        while True:
            part_size, part = self._unit_part(direction)
            size, measure = size * part_size, measure * part
            joiner = self._next.text if self._next.kind == "sign" or self._next.text == "per" else ""
            following = self._tokens[min(self._position + bool(joiner), len(self._tokens) - 1)]
            if joiner not in ("", "*", "/", "-", "per") or following.kind != "word":
                break
            # `KN/M` can only be a unit, though a lone M is a symbol.
            if following.text == "M" and joiner in ("/", "-") and measure.force:
                self._tokens[self._position + 1] = following = Token("word", "m")
            if not find_unit(following.text.rstrip("234")):
                break
            self._position += bool(joiner)
            direction = -1 if joiner in ("/", "per") else direction
        if measure.length < 0 and self._next.text.lower() == "run":
            self._position += 1
        self._after_unit = self._position
        return Value(exact(size / self._units.size(measure)), measure, has_unit=True)

    def _unit_part(self, direction: int) -> tuple[Fraction, Measure]:
        typed = self._next.text
        word, exponent = typed.rstrip("234"), int(typed[len(typed.rstrip("234")) :][:1] or 1)
        self._position += 1
        if self._take("^"):
            negative = self._take("-")
            if self._next.text not in ("1", "2", "3", "4", "6"):
                self._fail(f"the power of {word} must be a small whole number")
            exponent = int(self._next.text) * (-1 if negative else 1)
            self._position += 1
        self.unit_words.add(word)
        found = find_unit(word, exponent)
        assert found is not None
        return found[0] ** direction, Measure(found[1].force * direction, found[1].length * direction)


def _is_unit(word: str) -> bool:
    stem = word[:-1] if word[-1] in "234" and word[:-1].lower().endswith(("m", "in", "ft")) else word
    return word.lower() in ANGLE_NAMES or find_unit(stem) is not None


def _looks_like_degrees(angle: Fraction) -> bool:
    return abs(angle) > Fraction(44, 7) or (angle.denominator == 1 and abs(angle) > 3)
