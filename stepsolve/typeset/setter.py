"""Terms to boxes: where brackets go, how numbers look, which unit follows."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from stepsolve.algebra import ONE, Exact, assuming, symbol
from stepsolve.errors import InternalError
from stepsolve.model.units import AREA, INERTIA, NUMBER, STRESS, Measure
from stepsolve.steps import terms as t
from stepsolve.steps.forms import STIFFNESS_SYMBOLS, Digits, Letter, Tight, arrange
from stepsolve.steps.numbers import Style, rounded
from stepsolve.typeset.boxes import (
    ARROWS,
    EQUALS,
    GREEK,
    MINUS,
    THIN,
    WIDE,
    Box,
    Boxes,
    Fence,
    Frac,
    Grid,
    Radical,
    Script,
    Token,
    flatten,
    has_fraction,
)

_FUNCTIONS = {"atan": "tan", "asin": "sin", "acos": "cos", "asinh": "sinh", "acosh": "cosh"}
_UPRIGHT_SUBSCRIPTS = re.compile(r"[a-z]{3,}|^[A-Z][aeiou][a-z]$")
_MEASURES = {"E": STRESS, "I": INERTIA, "A": AREA}


@dataclass(frozen=True)
class Setter:
    style: Style
    digits: int
    spare: int = 1
    """A decimal that ends within this many more figures is printed whole."""

    @classmethod
    def of(cls, style: Style, digits: int | None = None) -> Setter:
        return cls(style, digits or style.carried)

    @property
    def for_answers(self) -> Setter:
        return Setter(self.style, self.style.notation.digits, 1)

    def set(self, item: t.Term) -> Boxes:
        if type(item) is t.Glyph:
            return _glyph(item)
        if not isinstance(item, (t.Num, t.Amount)) or item.value.symbols:
            return self._set(item)
        own = (item.exact, item.figures) if isinstance(item, t.Num) else (item.measure, item.is_answer)
        boxes: Boxes | None = self.style.memory.get(key := (item.value.form, own, self.digits, self.spare))
        if boxes is None:
            boxes = self.style.memory[key] = self._set(item)
        return boxes

    def _set(self, item: t.Term) -> Boxes:
        match item := self._shape(item):
            case Digits():
                return self._number(item)
            case Letter():
                return self._letter(item.name)
            case t.Glyph():
                return _glyph(item)
            case t.Sum():
                return self._sum(item)
            case t.Product():
                return self._product(item)
            case t.Ratio():
                parts = [_head(self._shape(part)) for part in (item.top, item.bottom)]
                is_surd = (
                    isinstance(self._shape(item.bottom), t.Power) and isinstance(parts[1], Digits) and parts[1].is_whole
                )
                small = all(isinstance(part, Digits) and (part.is_whole or is_surd) for part in parts)
                return (Frac(_one_storey(self.set(item.top)), _one_storey(self.set(item.bottom)), small),)
            case t.Power():
                return self._power(item)
            case t.Call():
                return self._call(item)
            case t.Group():
                return (Fence(self.set(item.inner), item.bracket),)
            case t.Macaulay():
                return (Script((Fence(self.set(item.inner), "⟨"),), sup=(Token("number", str(item.exponent)),)),)
            case t.Integral():
                lower, upper = (self.set(limit) if limit else () for limit in (item.lower, item.upper))
                sign: Box = Script((Token("sign", "∫"),), lower, upper) if lower or upper else Token("sign", "∫")
                return (sign, *self._operand(item.integrand), THIN, Token("letter", "d"), *self.set(item.variable))
            case t.Between():
                return (Script((Fence(self.set(item.inner), "["),), self.set(item.lower), self.set(item.upper)),)
            case t.Matrix():
                return (Fence((Grid(tuple(tuple(map(self.set, cells)) for cells in item.rows)),), item.bracket),)
            case t.Words():
                return (Token("word", item.text),)
            case t.Row():
                return self._row(item)
            case t.Amount() if item.value.symbols and item.measure == NUMBER:
                # Its kind is not stated, so there are no dimensions for a unit to follow from.
                return (self.for_answers if item.is_answer else self).set(t.Num(item.value))
            case t.Amount():
                return (self.for_answers if item.is_answer else self).amount(item.value, item.measure)
            case t.Stated():
                with assuming(item.known_to):
                    result = self.result(item.known, item.is_answer, briefly=True)
                return (*self.set(item.known.name), EQUALS, *result)
        raise InternalError(f"cannot typeset {item!r}")

    def _shape(self, item: t.Term) -> t.Term:
        """The term that a value or name prints as."""
        if isinstance(item, (Digits, Letter, t.Glyph)):
            return item
        if isinstance(item, t.Name):
            return self._shape(item.glyph)
        if isinstance(item, (t.Known, t.Abbreviation)) and item.form is not None:
            return self._shape(item.form)
        if isinstance(item, (t.Num, t.Known)):
            decimal = self.style.is_decimal(item.value, isinstance(item, t.Num) and item.exact)
            if decimal and item.value.is_rational:
                number, figures = item.value.fraction, item.figures if isinstance(item, t.Num) else 0
                is_negative = number.numerator < 0
                size = Digits(-number if is_negative else number, False, figures)
                return t.Sum(((-1, size),)) if is_negative else size
            return self._shape(arrange(item.value, self.style.variables, decimal))
        if isinstance(item, t.Sum) and len(item.terms) == 1 and item.terms[0][0] > 0:
            return self._shape(item.terms[0][1])
        if isinstance(item, t.Product) and len(item.factors) == 1:
            return self._shape(item.factors[0])
        return item

    def _number(self, item: Digits) -> Boxes:
        digits, comma = max(self.digits, item.figures), self.style.notation.decimal_comma
        return _figures(item.value.as_integer_ratio(), item.is_whole, digits, self.spare, comma)

    def _letter(self, name: str) -> Boxes:
        if name in self.style.variables:
            return self.set(self.style.variables[name])
        base, sub = re.fullmatch(r"(\D+?)_?(\d*|(?<=_).*)", name).groups()  # type: ignore[union-attr]
        return _glyph(t.Glyph(base, sub))

    def _sum(self, item: t.Sum) -> Boxes:
        boxes: list[Box] = []
        for sign, part in item.terms:
            inner = self.set(part)
            wrapped = isinstance(self._shape(part), t.Sum) and bool(boxes or sign < 0)
            if boxes:
                boxes.append(Token("operator", "+" if sign > 0 else "−"))
            elif sign < 0:
                boxes.append(MINUS)
            if boxes and inner[0] == MINUS and not wrapped:
                # A product that opens with a negative number: + (−5)(6).
                inner = self._product(self._shape(part), bracket_first=True)
            boxes += (Fence(inner),) if wrapped else inner
        return tuple(boxes) or (Token("number", "0"),)

    def _operand(self, item: t.Term) -> Boxes:
        return (Fence(self.set(item)),) if isinstance(self._shape(item), t.Sum) else self.set(item)

    def _product(self, item: t.Term, bracket_first: bool = False) -> Boxes:
        if not isinstance(item, t.Product):
            return (Fence(self.set(item)),)
        boxes: list[Box] = []
        before: t.Term | None = None
        for factor in map(self._shape, item.factors):
            factor = replace(factor, base=self._shape(factor.base)) if isinstance(factor, t.Power) else factor
            inner = self.set(factor)
            if before is None:
                negative = isinstance(factor, t.Sum) and len(factor.terms) == 1
                fenced = isinstance(factor, t.Sum) and (bracket_first or not negative)
            else:
                fenced = isinstance(factor, t.Sum) or not (isinstance(item, Tight) or _may_follow(before, factor))
            if before is not None and not fenced and isinstance(_head(factor), t.Call | t.Integral):
                boxes.append(THIN)
            boxes += (Fence(inner),) if fenced else inner
            before = t.Group(factor) if fenced else factor
        return tuple(boxes)

    def _power(self, item: t.Power) -> Boxes:
        base, inner = self._shape(item.base), self.set(item.base)
        if item.exponent.numerator == 1:
            return (Radical(inner, item.exponent.denominator),)
        exponent = (Token("number", str(item.exponent).replace("-", "−")),)
        if isinstance(base, t.Call) and isinstance(inner[0], Token):
            return (Script(inner[:1], sup=exponent), *inner[1:])
        if isinstance(base, Letter | t.Glyph) and isinstance(inner[-1], Script) and not inner[-1].sup:
            return (inner[-1]._replace(sup=exponent),)
        bare = isinstance(base, Digits | Letter | t.Glyph | t.Group) and len(inner) == 1
        return (Script(inner if bare and not isinstance(inner[0], Script) else (Fence(inner),), sup=exponent),)

    def _call(self, item: t.Call) -> Boxes:
        inner, shape = self.set(item.argument), self._shape(item.argument)
        if item.function == "abs":
            return (Fence(inner, "|"),)
        if item.function == "exp":
            return (Script((Token("letter", "e"),), sup=inner),)
        name: Box = Token("function", _FUNCTIONS.get(item.function, "ln" if item.function == "log" else item.function))
        if item.function in _FUNCTIONS:
            name = Script((name,), sup=(MINUS, Token("number", "1")))
        elif item.in_degrees:
            inner = (*inner, Token("unit", "°"))
        return (name, THIN, *inner) if isinstance(shape, Digits | Letter | t.Glyph) else (name, Fence(inner))

    def _row(self, item: t.Row) -> Boxes:
        boxes: list[Box] = []
        for part in item.parts:
            if isinstance(part, t.Term):
                boxes += self.set(part)
            elif part in ARROWS:
                boxes.append(Token("arrow", ARROWS[part]))
            elif part in ("⁺", "⁻"):
                boxes[-1] = Script((boxes[-1],), sup=(MINUS if part == "⁻" else Token("sign", "+"),))
            elif part.isspace():
                boxes.append(THIN if part == " " else WIDE)
            else:
                last = boxes[-1] if boxes else EQUALS
                leading = isinstance(last, Token) and last.kind in ("relation", "arrow", "space", "operator")
                kind = "relation" if part in "=<>≤≥≈≠⇒" else "operator" if part in "+-±×·" and not leading else "sign"
                boxes.append(Token(kind, "−" if part == "-" else part))
        return tuple(boxes)

    def amount(self, value: Exact, measure: Measure, form: t.Term | None = None) -> Boxes:
        """A value and its unit. One in symbols has no unit, except that 40/EI is 40 kN·m³/EI."""
        if not value.symbols:
            factor, unit = self.style.units.printed(measure)
            return (*self.set(form or t.Num(value * factor)), *(_unit(unit) if value else ()))
        if value.symbols <= STIFFNESS_SYMBOLS and value.is_expanded and not form:
            key, *others = value.decimalised().terms
            if not others and not self.style.is_symbolic and all(exponent == -1 for _, exponent in key):
                below, scaled = ONE, measure * NUMBER
                for atom, _ in key:
                    below, scaled = below * symbol(atom), scaled * _MEASURES[atom]
                ratio = Frac(self.amount(abs(value * below), scaled), self.set(t.Num(below)))
                return (MINUS, ratio) if value < 0 else (ratio,)
        return self.set(form or t.Num(value))

    def result(self, known: t.Known, is_answer: bool, briefly: bool = False) -> Boxes:
        """The value, unit and sense. A negative one is given as found and then as it acts, unless `briefly`."""
        setter = self.for_answers if is_answer else Setter.of(self.style)
        value, measure, sense = known.value, known.name.measure, known.name.sense
        signed = setter.amount(value, measure, known.form)
        if sense is None or not value or not value.symbols.isdisjoint(self.style.variables):
            return signed
        on = (Token("word", f" on {sense.on}"),) if sense.on else ()
        if (sign := value.proved_sign()) is None:
            return (*signed, *_sense(sense.positive), *on) if sense.positive in ARROWS else signed
        word = (*_sense(sense.positive if sign > 0 else sense.negative), *on)
        if sign > 0 or sense.keeps_sign:
            return (*signed, *word)
        # With no unit to mark it as a force, "−1 = 1 (C)" would read as false arithmetic.
        link = EQUALS if value.symbols or self.style.units.printed(measure)[1] else Token("word", ", or ")
        return (*(() if briefly else (*signed, link)), *setter.amount(-value, measure, _unsigned(known.form)), *word)


@lru_cache(maxsize=8192)
def _figures(ratio: tuple[int, int], is_whole: bool, digits: int, spare: int, comma: bool) -> Boxes:
    value = Decimal(int(Fraction(*ratio))) if is_whole else rounded(Fraction(*ratio), digits, spare)
    power = value.adjusted() if value else 0
    if is_whole or -4 <= power < 6:
        whole, point, decimals = f"{value:f}".partition(".")
        whole = re.sub(r"(?<=\d)(?=(\d{3})+$)", " ", whole) if len(whole) > 4 else whole
        mark = "," if point and comma else point
        return (Token("number", whole + mark + decimals),)
    power -= power % 3
    leading = f"{value.scaleb(-power):f}".replace(".", "," if comma else ".")
    exponent = (*((MINUS,) if power < 0 else ()), Token("number", str(abs(power))))
    return (Token("number", leading), Token("operator", "×"), Script((Token("number", "10"),), sup=exponent))


def _unsigned(form: t.Term | None) -> t.Term | None:
    """What follows the minus sign, if that is all of the form."""
    return form.terms[0][1] if isinstance(form, t.Sum) and [sign for sign, _ in form.terms] == [-1] else None


def _one_storey(boxes: Boxes) -> Boxes:
    """A fraction inside a fraction is set with a slash."""
    return flatten(boxes) if has_fraction(boxes) else boxes


def _sense(word: str) -> Boxes:
    return (THIN, Token("arrow", ARROWS[word])) if word in ARROWS else (Token("word", f" ({word})"),)


def _unit(label: str) -> Boxes:
    return () if not label else (Token("unit", label),) if label == "°" else (THIN, Token("unit", label))


def _head(item: t.Term) -> t.Term:
    return _head(item.base) if isinstance(item, t.Power) else item


def _may_follow(before: t.Term, factor: t.Term) -> bool:
    """Whether `factor` can stand after `before` with no brackets: 10x and (4/5)F, but 60(3) and B_y(6)."""
    head, last = _head(factor), _head(before.factors[-1] if isinstance(before, t.Product) else before)
    if isinstance(factor, t.Power) and (factor.exponent.numerator == 1 or isinstance(head, t.Sum)):
        return True
    if isinstance(head, t.Call | t.Group | t.Macaulay | t.Integral | t.Between | t.Matrix):
        return True
    if isinstance(factor, t.Power) and not isinstance(head, Letter | t.Glyph | t.Name | Digits | t.Num | t.Known):
        return True
    if isinstance(head, t.Product) and all(isinstance(_head(part), t.Glyph | t.Name) for part in head.factors):
        return not isinstance(last, t.Call)
    if not isinstance(head, Letter | t.Glyph | t.Name) or isinstance(last, t.Call):
        return False
    if isinstance(last, Digits):
        return last.value != 1
    if isinstance(head, Letter):
        return not isinstance(before, t.Group | t.Ratio) and head != last and not getattr(last, "sub", "")
    return True


@lru_cache(maxsize=4096)
def _script(label: str) -> Boxes:
    """Letters in italics and digits upright, but a word such as `max` upright too."""
    boxes: list[Box] = []
    for part in re.findall(r"[^\W\d_]+|\d+(?:\.\d+)?|.", label):
        if part in GREEK:
            boxes.append(Token("letter", GREEK[part]))
        elif part[0].isdigit():
            boxes.append(Token("number", part))
        elif _UPRIGHT_SUBSCRIPTS.search(part):
            boxes.append(Token("word", part))
        elif part.isalpha():
            boxes += (Token("letter", letter) for letter in part)
        else:
            boxes.append(THIN if part == " " else Token("sign", {"'": "′", "-": "‐"}.get(part, part)))
    return tuple(boxes)


@lru_cache(maxsize=4096)
def _glyph(item: t.Glyph) -> Boxes:
    base = item.base.rstrip("'")
    sup: Boxes = (Token("sign", "′"),) * (len(item.base) - len(base))
    sup += (MINUS,) if item.sup == "-" else _script(item.sup)
    sub = (*_script(item.sub[:-1]), MINUS) if item.sub.endswith("-") else _script(item.sub)
    if item.sub == "pi":
        # As in GC_pi, the coefficient of internal pressure. No subscript is the number π.
        sub = (*_script("p"), *_script("i"))
    *front, last = _script(base)
    return (*front, Script((last,), sub, sup) if sub or sup else last)
