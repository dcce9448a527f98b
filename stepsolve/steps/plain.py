"""Terms and values in SymPy's plain syntax, as the JSON gives them."""

from __future__ import annotations

from decimal import Context
from fractions import Fraction

from stepsolve.algebra import Exact
from stepsolve.algebra.atoms import to_decimal
from stepsolve.errors import InternalError
from stepsolve.steps import terms as t
from stepsolve.steps.forms import Digits, Letter, arrange
from stepsolve.steps.tracing import in_names

_DIGITS = Context(prec=30)
_LONGEST_NUMBER = 160
_SUM, _PRODUCT, _ATOM = 1, 2, 4


def is_long(value: Exact) -> bool:
    """Whether the exact form is too long to read, so that a decimal stands in for it."""
    if value.approximate:
        return True
    sizes = [abs(size.numerator).bit_length() + size.denominator.bit_length() for size in value.terms.values()]
    if not value.symbols and not value.is_rational:
        return len(repr(value)) > _LONGEST_NUMBER
    return max(sizes, default=0) * 0.302 > _LONGEST_NUMBER


def plain_value(value: Exact) -> str:
    return _value(value)[0]


def plain(item: t.Term) -> str:
    return _plain(item)[0]


def _value(value: Exact) -> tuple[str, int]:
    return _plain(arrange(value, decimal=is_long(value)))


def _within(item: t.Term, level: int) -> str:
    written, binding = _plain(item)
    return written if binding >= level else f"({written})"


def _plain(item: t.Term) -> tuple[str, int]:
    """The text, and how tightly it binds."""
    match item:
        case Digits():
            return str(item.value) if item.is_whole else _decimal(item.value), _ATOM
        case Letter():
            return item.name, _ATOM
        case t.Num(source=t.Term() as source):
            return _value(in_names(source))
        case t.Num() | t.Amount():
            return _value(item.value)
        case t.Name():
            return (f"-{item.key}", _SUM) if item.flipped else (item.key, _ATOM)
        case t.Known():
            return (f"-{item.name.key}", _SUM) if item.name.flipped != item.negated else (item.name.key, _ATOM)
        case t.Sum():
            parts = "".join(f" {'+' if sign > 0 else '-'} {_within(part, _PRODUCT)}" for sign, part in item.terms)
            return (parts[3:] if parts.startswith(" +") else f"-{parts[3:]}" if parts else "0"), _SUM
        case t.Product():
            first, *rest = item.factors
            return "*".join([_within(first, _PRODUCT), *(_within(part, _PRODUCT + 1) for part in rest)]), _PRODUCT
        case t.Ratio():
            return f"{_within(item.top, _PRODUCT)}/{_within(item.bottom, _PRODUCT + 1)}", _PRODUCT
        case t.Power() if item.exponent == Fraction(1, 2):
            return f"sqrt({plain(item.base)})", _ATOM
        case t.Power():
            whole = item.exponent.denominator == 1 and item.exponent >= 0
            return f"{_within(item.base, _ATOM)}**{item.exponent if whole else f'({item.exponent})'}", _PRODUCT + 1
        case t.Call() if item.in_degrees and item.function.startswith("a"):
            return f"{item.function}({plain(item.argument)})*180/pi", _PRODUCT
        case t.Call():
            inner = f"{_within(item.argument, _PRODUCT)}*pi/180" if item.in_degrees else plain(item.argument)
            return f"{'Abs' if item.function == 'abs' else item.function}({inner})", _ATOM
        case t.Group():
            return _plain(item.inner)
        case t.Macaulay():
            step = f"Heaviside({plain(item.inner)}, 0)"
            return (f"{step}*({plain(item.inner)})**{item.exponent}" if item.exponent else step), _PRODUCT
        case t.Integral() if item.lower is not None and item.upper is not None:
            limits = f"{item.variable.key}, {plain(item.lower)}, {plain(item.upper)}"
            return f"Integral({plain(item.integrand)}, ({limits}))", _ATOM
        case t.Between():
            ends = (f"Subs({plain(item.inner)}, {item.variable.key}, {plain(x)})" for x in (item.upper, item.lower))
            return " - ".join(ends), _SUM
    raise InternalError(f"{item!r} is for display and has no plain form")


def _decimal(value: Fraction) -> str:
    """Twenty-five digits, trailing zeros included."""
    number = to_decimal(value, _DIGITS)
    last = number.adjusted() - 24
    return f"{number:.{-last}f}" if -32 < last < 0 else f"{number:.24e}"
