"""An answer as a student types it: `12 kN (C)`, `4.2 mm down`, `40 hogging`, `A_y = wL/2 ↑`."""

from __future__ import annotations

import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace

from stepsolve.algebra import DEGREE, Exact, symbol
from stepsolve.course.key import measure_of
from stepsolve.course.marking.phrasing import Phrase, phrase_of, plain, unlabelled
from stepsolve.course.questions import Question
from stepsolve.errors import ProblemError
from stepsolve.model.places import Run
from stepsolve.model.units import DEGREES, RADIANS
from stepsolve.reading import limits
from stepsolve.reading.names import find_joint
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.values import Value
from stepsolve.reading.words import quoted
from stepsolve.steps.forms import STIFFNESS_SYMBOLS

_WORDS = {
    "tension on the right": "tension on the right",
    "tension on the left": "tension on the left",
    "tension inside": "tension inside",
    "tension outside": "tension outside",
    "up-right": "↗",
    "up-left": "↖",
    "down-right": "↘",
    "down-left": "↙",
    "up": "up(?:wards?)?|[↑⬆⇧]",
    "down": "down(?:wards?)?|[↓⬇⇩]",
    "left": "(?:to (?:the )?)?left(?:wards?)?|[←⬅]|<-",
    "right": "(?:to (?:the )?)?right(?:wards?)?|[→➡]|->",
    "ccw": "(?:anti|counter)[- ]?clockwise|ccw|acw|[↺⟲↶]",
    "cw": "clockwise|cw|[↻⟳↷]",
    "T": r"(?:in )?tension|tensile|tens\.?|tie|\(t\)",
    "C": r"(?:in )?compression|compressive|compr?\.?|strut|\(c\)",
    "sagging": "sagging|sag|tension (?:on|at) (?:the )?bottom",
    "hogging": "hogging|hog|tension (?:on|at) (?:the )?top",
}
_ANY_WORD = "|".join(_WORDS.values())
_AFTER = re.compile(rf"(?i)(.*?)[ ,]*(?:[(\[] ?({_ANY_WORD}) ?[)\]]|(?:(?<![a-z])|(?=\W))({_ANY_WORD}))")
_BEFORE = re.compile(rf"(?i)\(?({_ANY_WORD})\)?(?:(?<![a-z])|(?![a-z]))[ :]*(.+)")
# Beside these a minus sign says the same thing twice, as in −12 kN (C).
_NEGATIVE_WORDS = ("down", "left", "cw", "C", "hogging")
_GROUPED = r"(?<![\d.,])[1-9]\d{{0,2}}{}\d{{3}}(?![\d.,])"


class WrongKindError(ProblemError):
    """The answer can be read, but its unit is that of another kind of quantity."""


@dataclass(frozen=True)
class Reader:
    """Use it inside the problem's `assuming` block."""

    question: Question
    scope: Scope
    unit: str = ""
    """Of a bare number, if the heading names one."""
    decimal_comma: bool = False

    def value(self, typed: str, expected: Exact) -> Exact:
        """In the problem's units and the signs of the file. Raises ProblemError if it cannot be read."""
        if len(typed) > limits.VALUE_LENGTH:
            raise ProblemError(f"the answer is longer than the limit of {limits.VALUE_LENGTH} characters")
        phrase = phrase_of(typed)
        if self.question.is_position and phrase.place:
            return self._position(phrase, expected)
        if not phrase.value:
            raise ProblemError(f"{quoted(typed)} gives a place, but no value")
        if self.question.is_position and phrase.value in self.question.worked.problem.structure.joints:
            with suppress(ProblemError):
                return self._number(phrase.value, expected)
            return self._station(phrase.value)
        text, word = self._split(phrase.value)
        readings = [self._number(spelling, expected) for spelling in self._spellings(text)]
        value = min(readings, key=lambda reading: _remoteness(reading, expected))
        source = self.question.answer.source
        if not word and not self.question.kind and source and source.value == -expected and value.likely_sign() < 0:
            # The answer is a size, which the page gives with its sign.
            return -value
        return self._directed(value, word, text.startswith("-")) if word else value * self.question.page_sign

    def _position(self, phrase: Phrase, expected: Exact) -> Exact:
        """`at 2.5 m from A`, `1 m to the left of B` or `at C`, whatever value stands before the `at`."""
        text = re.split(r", (?:under|with) | (?:in|along|on) (?:member |span )?[A-Z]", phrase.place)[0]
        text = text[:-1] if text.count(")") > text.count("(") else text
        lead = r"(?i)^(?:\w+ )?(?:at|just (?:to the \w+ of|before|after)) (?:(?:joint|point|support) )?"
        text, is_placed = re.subn(lead, "", text)
        text = text if is_placed else f"{phrase.value} {text}"
        found = re.fullmatch(r"(.+?) (?:measured )?(from|(?:to the )?(?:left|right) of) (?:the )?(.+)", text)
        if found is None:
            is_joint = text in self.question.worked.problem.structure.joints and not self.scope.has(text)
            return self._station(text) if is_joint else self._number(text, expected)
        distance, origin = self.value(found[1], expected), self._station(found[3])
        ways = [-1] if "left" in found[2] else [1] if "right" in found[2] else [1, -1]
        places = [origin + distance * way for way in ways]
        return min(places, key=lambda place: abs(float(place) - float(expected)))

    def _station(self, name: str) -> Exact:
        """The coordinate of a joint or an end: x on a beam or an arch, and otherwise the distance along the member."""
        structure, request = self.question.worked.problem.structure, self.question.request
        members = request.quantity.members if request else ()
        if members and request and not set(structure.line) >= {members[0].start, members[0].end}:
            stations = Run.of_member(members[0], request.quantity.backwards).stations
        else:
            stations = {joint: structure.joints[joint].x for joint in structure.line or structure.joints}
        ends = sorted(stations, key=lambda joint: float(stations[joint]))
        name = re.sub(r"(?i)^(?:joint|point|support|end) |(?:-hand)? end$", "", name)
        joint = {"left": ends[0], "right": ends[-1]}.get(name.lower()) or find_joint(name, stations) if ends else None
        if joint is None:
            raise ProblemError(f"{quoted(name)} is not a joint that this position can be measured from")
        return stations[joint]

    def _split(self, text: str) -> tuple[str, str]:
        """The value and its sense."""
        sense = self.question.sense
        for word in (own for own in ((sense.positive, sense.negative) if sense else ()) if own not in _WORDS):
            if found := re.fullmatch(rf"(?i)(.+?)[ ,]*\(?{re.escape(word)}\)?", text):
                return found[1], word
        if (found := _AFTER.fullmatch(text)) and found[1]:
            rest, said = found[1], found[2] or found[3]
        elif found := _BEFORE.fullmatch(text):
            said, rest = found[1], found[2]
        elif (found := re.fullmatch(r"(.*(?:[\d )]|kN))([TCc])", text)) and not self.scope.has(found[2]):
            is_symbol = found[2] in self.question.worked.problem.symbols
            return (text, "") if is_symbol else (found[1].strip(), found[2].upper())
        else:
            return text, ""
        return rest, next(word for word, pattern in _WORDS.items() if re.fullmatch(pattern, said, re.IGNORECASE))

    def _spellings(self, text: str) -> list[str]:
        """1,350 may be either of two numbers. They differ a thousandfold, so the answer itself shows which is meant."""
        text = "0" if text.lower() in ("zero", "nil") else text
        commas, points = (re.compile(_GROUPED.format(mark)) for mark in (",", r"\."))
        thousands = (points if self.decimal_comma else commas).sub(lambda found: re.sub("[.,]", "", found[0]), text)
        return list(
            dict.fromkeys(commas.sub(lambda found: found[0].replace(",", "."), own) for own in (text, thousands))
        )

    def _number(self, text: str, expected: Exact) -> Exact:
        measure, letters = self.question.answer.measure, self.question.worked.problem.symbols
        if measure.unit not in ("", "rad", "deg"):
            # A unit such as kg belongs to this answer alone, and is no part of a problem file's values.
            text = text.replace("²", "^2").removesuffix(measure.unit.replace("²", "^2"))
        if (found := re.fullmatch(r"([-+\d., ]+)[(\[]([^\d()]{2,12}|m)[)\]]", text)) and measure_of(found[2]):
            text = text if expected.symbols else f"{found[1]} {found[2]}"
        if expected.symbols and {"P", "a"} <= letters:
            text = re.sub(r"(?<![A-Za-z])Pa(?![a-z])", "P a", text)
        value = self.scope.parse(Node(text))
        if self.unit and not value.has_unit and not value.has_symbol:
            value = self.scope.parse(Node(f"({text}) {self.unit}"))
        number = self._in_known_symbols(text, value.exact, expected)
        self._require_kind(text, replace(value, exact=number))
        return number / DEGREE if value.measure == RADIANS and self.question.answer.measure == DEGREES else number

    def _in_known_symbols(self, text: str, value: Exact, expected: Exact) -> Exact:
        worked = self.question.worked
        known = worked.problem.symbols - (frozenset() if expected.symbols else STIFFNESS_SYMBOLS) | expected.symbols
        known |= worked.style.variables.keys() if self.question.is_function else set()
        spellings = {name.replace("_", ""): name for name in sorted(known)}
        if strays := sorted(name for name in value.symbols if name.replace("_", "") not in spellings):
            wanted = f"Its symbols are {', '.join(sorted(known))}" if expected.symbols else "A number is wanted"
            raise ProblemError(f"{quoted(text)} uses {quoted(strays[0])}, which the problem does not. {wanted}")
        return value.substitute({name: symbol(spellings[name.replace("_", "")]) for name in value.symbols - known})

    def _require_kind(self, text: str, value: Value) -> None:
        measure = self.question.answer.measure
        if not value.has_unit or value.has_symbol:
            return
        is_alike = (value.measure.force, value.measure.length) == (measure.force, measure.length)
        if not is_alike or (value.measure == RADIANS and measure not in (RADIANS, DEGREES)):
            unit = self.scope.units.printed(measure)[1]
            raise WrongKindError(f"{quoted(text)} has the wrong kind of unit: this answer {_measured_in(unit)}")

    def _directed(self, value: Exact, word: str, has_minus: bool) -> Exact:
        question, source = self.question, self.question.answer.source
        is_negative = word in _NEGATIVE_WORDS or (question.sense is not None and word == question.sense.negative)
        if has_minus and is_negative and value.likely_sign() < 0:
            value = -value
        if question.sense and word in (question.sense.positive, question.sense.negative):
            return value if word == question.sense.positive else -value
        own, exact = source.name.sense if source else None, question.answer.value
        if question.kind == "M" and source and own and word in ("ccw", "cw") and word in (own.positive, own.negative):
            # An end moment is given by the way that it turns its member's end.
            turned = value if word == own.positive else -value
            return turned if source.value == exact else -turned
        if question.sense or question.kind == "V":
            either = f"{question.sense.positive} or {question.sense.negative}, or " if question.sense else ""
            raise ProblemError(f"{quoted(word)} is not a sense of this answer. Give {either}a sign")
        # The answer is a size. A sense beside it is held against it only if it is the very opposite of the true one.
        if source and source.name.sense and source.value:
            actual = source.name.sense if source.value.likely_sign() > 0 else source.name.sense.reversed()
            return -value if word == actual.negative else value
        return value


def _measured_in(unit: str) -> str:
    return f"is in {unit} or the like" if unit else "has none"


def _remoteness(value: Exact, expected: Exact) -> float:
    return abs(math.log((abs(float(value)) + 1e-300) / (abs(float(expected)) + 1e-300)))


def items_in(typed: str, decimal_comma: bool) -> list[str]:
    """The items of a list, parted by commas, semicolons or `and`."""
    text = unlabelled(plain(typed))
    text = text[1:-1] if text[:1] + text[-1:] in ("[]", "{}") else text
    if text.lower() in ("", "none", "no", "nil", "nowhere", "-", "there are none", "there is none"):
        return []
    comma = r",(?!\d)|(?<!\d)," if decimal_comma or re.fullmatch(r"[^.,]*\d,\d[^.,]*(;.*)?", text) else ","
    return [item.strip() for item in re.split(rf";|,? and |&|{comma}", text) if item.strip()]
