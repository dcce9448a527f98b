"""Works a printed line as a student's calculator would, from its text alone."""

import math
import re
from decimal import Decimal

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_NUMBER = r"\d+(?: \d{3})*(?:\.\d+)?"
_TOKEN = re.compile(rf"\s*(?:({_NUMBER})|(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(sinh⁻¹|(?:sin|cos|tan)(?:⁻¹)?)|(\S))")
_RESULT = re.compile(rf"(−?{_NUMBER})(?:×10(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))?(°| [^=/]*(?:/(?:m|ft|in)[²³]?\b[^=/]*)?)?")
_CLOSING = {"(": ")", "[": "]", "|": "|"}


class NotArithmeticError(Exception):
    """The text has a symbol, an integral or a unit in it."""


def calculate(text, unknown=0.0):
    """`?` stands for the unknown."""
    tokens = [next(filter(None, found)) for found in _TOKEN.findall(text)]
    reader = _Reader([*tokens, "end"], unknown)
    value = reader.sum()
    reader.take("end")
    return value


def printed_result(text):
    """The number, and one unit in its last figure."""
    match = _RESULT.fullmatch(text)
    if not match or re.search(r"[+−] ", match[3] or ""):
        raise NotArithmeticError
    digits = match[1].replace("−", "-").replace(" ", "")
    # The zeros that close a whole number may only hold its place.
    last = (Decimal(digits) if "." in digits or len(digits.strip("-")) < 4 else Decimal(digits).normalize()).as_tuple()
    power = int((match[2] or "0").translate(_RAISED))
    place = min(last.exponent, max(len(last.digits) + last.exponent - 3, 0)) if last.exponent > 0 else last.exponent
    return float(digits) * 10**power, 10.0 ** (place + power)


class _Reader:
    def __init__(self, tokens, unknown):
        self.tokens, self.unknown = tokens[::-1], unknown

    def next_is(self, *tokens):
        return self.tokens[-1] in tokens and self.tokens.pop()

    def take(self, token):
        if not self.next_is(token):
            raise NotArithmeticError

    def sum(self):
        value = -self.product() if self.next_is("−") else self.product()
        while sign := self.next_is("+", "−"):
            value += self.product() * (1 if sign == "+" else -1)
        return value

    def product(self):
        """Factors side by side bind tighter than a slash."""
        value = self.run()
        while sign := self.next_is("/", "×"):
            value = value / self.run() if sign == "/" else value * self.run()
        return value

    def run(self):
        value = self.power()
        while self.tokens[-1] not in ("+", "−", "/", ")", "]", "|", "end"):
            if self.tokens[-1] == "×" and self.tokens[-2] != "10":
                break
            self.next_is("×")
            value *= self.power()
        return value

    def power(self):
        value = self.atom()
        if self.tokens[-1][-1] in "⁰¹²³⁴⁵⁶⁷⁸⁹" and not self.tokens[-1][0].isascii():
            value **= int(self.tokens.pop().translate(_RAISED))
        return math.radians(value) if self.next_is("°") else value

    def atom(self):
        token = self.tokens.pop()
        if token in _CLOSING:
            value = self.sum()
            self.take(_CLOSING[token])
            return abs(value) if token == "|" else value
        if token in ("sin", "cos", "tan"):
            return getattr(math, token)(self.power())
        if token == "sinh⁻¹":
            return math.asinh(self.atom())
        if token.endswith("⁻¹") and token[0].isascii():
            return math.degrees(getattr(math, f"a{token[:3]}")(self.atom()))
        if token == "√":
            return math.sqrt(self.atom())
        if token in ("?", "π"):
            return self.unknown if token == "?" else math.pi
        if not re.fullmatch(_NUMBER, token):
            raise NotArithmeticError
        return float(token.replace(" ", ""))
