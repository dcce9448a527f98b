"""Ratios of SymPy polynomials in atoms, and their normal form. Only `Exact` and its algebra see these.

A value carries its own atoms and lives in the ring with that many generators, so rings are few and stay small.
`FracField` is not used, because it would take a gcd at every step and knows nothing of (√a)² = a.
"""

from __future__ import annotations

import math
import random
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import cache, lru_cache
from itertools import compress
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from sympy import QQ
from sympy.polys.rings import PolyRing

from stepsolve.algebra.atoms import PRECISION, Atom, to_decimal
from stepsolve.algebra.effort import spend, tally

Atoms = tuple[Atom, ...]
Polynomial = Any
"""An element of `ring_of(n)`."""

_APPROXIMATE = Context(prec=60)
NOISE = Fraction(1, 10**38)
"""What rounded coefficients leave behind when they cancel, as a share of their size."""
_QQ_NOISE = QQ(1, 10**38)
# Atoms are known to 100 digits. A long exact sum can lose 40 of them to cancellation and still not be zero.
_HIDDEN_ZERO = Fraction(1, 10**80)
# Past this many surd or sine terms, a coefficient is no longer readable, and it becomes a 60-digit decimal.
_MOST_IRRATIONAL_TERMS = 8
_SHORT_RATIO, _COST_OF_A_NORMAL_FORM = 10, 40
_COST_OF_PRECISION, _COST_OF_GCD, _BITS_PER_PRODUCT, _HUGE_BITS = 6, 4, 200, 256


class Ratio(NamedTuple):
    atoms: Atoms
    top: Polynomial
    bottom: Polynomial
    noisy: bool = False
    """Its coefficients are rounded decimals."""


@cache
def ring_of(count: int) -> Any:
    return PolyRing([f"g{index}" for index in range(count)], QQ)


def to_fraction(coefficient: Any) -> Fraction:
    return Fraction(int(coefficient.numerator), int(coefficient.denominator))


def to_coefficient(value: Fraction) -> Any:
    return QQ.dtype(value.numerator, value.denominator)


def constant(value: Fraction, noisy: bool = False) -> Ratio:
    ring = ring_of(0)
    return Ratio((), ring.dtype({(): to_coefficient(value)} if value else {}), ring.one, noisy)


def generator(atom: Atom) -> Ratio:
    return Ratio((atom,), ring_of(1).gens[0], ring_of(1).one)


@lru_cache(maxsize=8192)
def union(*groups: Atoms) -> Atoms:
    return tuple(sorted({atom for atoms in groups for atom in atoms}, key=attrgetter("rank")))


@lru_cache(maxsize=8192)
def _mover(own: Atoms, atoms: Atoms) -> Callable[[tuple[int, ...]], tuple[int, ...]]:
    """Rearranges exponents, which come with a spare zero at the end."""
    places = [own.index(atom) if atom in own else len(own) for atom in atoms]
    return itemgetter(*places) if len(places) > 1 else lambda key: tuple(key[place] for place in places)


def over(ratio: Ratio, atoms: Atoms) -> Ratio:
    """The same ratio in the ring of other atoms, which must include all that it uses."""
    if ratio.atoms == atoms:
        return ratio
    move, make = _mover(ratio.atoms, atoms), ring_of(len(atoms)).dtype
    top = make({move((*key, 0)): size for key, size in ratio.top.items()})
    return Ratio(atoms, top, make({move((*key, 0)): size for key, size in ratio.bottom.items()}), ratio.noisy)


def _together(left: Ratio, right: Ratio) -> tuple[Ratio, Ratio]:
    if left.noisy != right.noisy:
        left, right = (own if own.noisy else normal(own._replace(noisy=True)) for own in (left, right))
    atoms = left.atoms if left.atoms == right.atoms else union(left.atoms, right.atoms)
    return over(left, atoms), over(right, atoms)


def add(left: Ratio, right: Ratio) -> Ratio:
    """Over the least common denominator. Once surds are multiplied out, a gcd could no longer find it."""
    left, right = _together(left, right)
    noisy = left.noisy
    if dict.__eq__(left.bottom, right.bottom):
        return Ratio(left.atoms, _plus(left.top, right.top, noisy), left.bottom, noisy)
    first, second = _cofactors(left.bottom, right.bottom, noisy)
    top = _plus(_times(left.top, second, noisy), _times(right.top, first, noisy), noisy)
    below = (left.bottom, second) if len(second) <= len(first) else (right.bottom, first)
    return Ratio(left.atoms, top, _times(*below, noisy), noisy)


def _is_plain(ratio: Ratio) -> bool:
    """Whether it is an exact polynomial in symbols alone, as most values are."""
    bottom = ratio.bottom
    return (
        not ratio.noisy and len(bottom) == 1 and bottom.get(bottom.ring.zero_monom) == 1 and _are_symbols(ratio.atoms)
    )


@lru_cache(maxsize=8192)
def _are_symbols(atoms: Atoms) -> bool:
    return not any(atom.function for atom in atoms)


def _trimmed(ratio: Ratio) -> Ratio:
    """Without the atoms that it does not use."""
    if not ratio.top:
        return constant(Fraction(0))
    used = list(map(any, zip(*ratio.top, *ratio.bottom, strict=True)))
    return ratio if all(used) else over(ratio, tuple(compress(ratio.atoms, used)))


def multiply(left: Ratio, right: Ratio) -> Ratio:
    left, right = _together(left, right)
    noisy = left.noisy
    return Ratio(left.atoms, _times(left.top, right.top, noisy), _times(left.bottom, right.bottom, noisy), noisy)


def composed(ratio: Ratio, atom: Atom, value: Ratio) -> Ratio | None:
    """With a short polynomial in place of an atom of the numerator, which is the usual substitution. Otherwise None."""
    is_plain = not (ratio.noisy or value.noisy) and len(value.top) <= 2 and value.bottom.is_one
    if not is_plain or ratio.bottom.degree(ratio.atoms.index(atom)):
        return None
    if not value.atoms and value.top:
        # SymPy's `compose` would make a polynomial of each term.
        place, number, top = ratio.atoms.index(atom), value.top[()], dict[tuple[int, ...], Any]()
        for key, size in ratio.top.items():
            rest, size = (*key[:place], 0, *key[place + 1 :]), size * number ** key[place] if key[place] else size
            if size := top[rest] + size if rest in top else size:
                top[rest] = size
            else:
                del top[rest]
        return ratio._replace(top=ratio.top.new(top))
    ratio, value = _together(ratio, value)
    along = ratio.top.ring.gens[ratio.atoms.index(atom)]
    return ratio._replace(top=ratio.top.compose(along, value.top) if value.top else ratio.top.coeff_wrt(along, 0))


def _plus(left: Polynomial, right: Polynomial, noisy: bool) -> Polynomial:
    return _denoised(left + right, left) if noisy else left + right


def _times(left: Polynomial, right: Polynomial, noisy: bool) -> Polynomial:
    if len(left) == 1:
        left, right = right, left
    if len(right) == 1:
        ((key, size),) = right.items()
        return left.mul_term((key, size)) if any(key) or size != 1 else left
    spend(len(left) * len(right))
    if not noisy:
        return left * right
    first, second = (own.new({key: abs(size) for key, size in own.items()}) for own in (left, right))
    return _denoised(left * right, first * second)


def _denoised(result: Polynomial, sizes: Polynomial) -> Polynomial:
    """Rounded coefficients that cancel leave nothing behind."""
    return result.new({key: size for key, size in result.items() if abs(size) >= abs(sizes.get(key, 0)) * _QQ_NOISE})


def lowest_powers(*polynomials: Polynomial) -> tuple[int, ...]:
    """The exponents of the monomial that divides every term."""
    return tuple(map(min, zip(*(key for own in polynomials for key in own), strict=True)))


def divided(polynomial: Polynomial, powers: tuple[int, ...]) -> Polynomial:
    if not any(powers):
        return polynomial
    lower = polynomial.ring.monomial_ldiv
    return polynomial.new({lower(key, powers): size for key, size in polynomial.items()})


def _cofactors(left: Polynomial, right: Polynomial, noisy: bool) -> tuple[Polynomial, Polynomial]:
    """Both polynomials divided by their greatest common factor."""
    shared = lowest_powers(left, right)
    left, right = divided(left, shared), divided(right, shared)
    if len(left) == 1 or len(right) == 1:
        return left, right
    lows = lowest_powers(left), lowest_powers(right)
    first, second = divided(left, lows[0]), divided(right, lows[1])
    # Proportional sums are the usual case, and the only one that rounded coefficients allow.
    if first.keys() == second.keys() and not _plus(first * second.LC, second * -first.LC, noisy):
        return left.new({lows[0]: first.LC}), right.new({lows[1]: second.LC})
    if noisy:
        return left, right
    spend((len(left) + len(right)) * left.ring.ngens * _COST_OF_GCD)
    whole = [own.primitive()[1] for own in (first, second)]
    if math.gcd(*map(_at_huge_values, whole)).bit_length() < _HUGE_BITS:
        # A common factor would be huge there, and would divide both values.
        return left, right
    # SymPy packs each polynomial into one integer, whose length is what the gcd costs.
    packed = max(int(own.max_norm()).bit_length() * math.prod(n + 1 for n in own.degrees()) for own in whole)
    spend(packed // _BITS_PER_PRODUCT)
    _, first, second = first.cofactors(second)
    return first.mul_monom(lows[0]), second.mul_monom(lows[1])


def _at_huge_values(polynomial: Polynomial) -> int:
    return sum(
        int(size) * math.prod(_huge(index) ** n for index, n in enumerate(key) if n) for key, size in polynomial.items()
    )


@cache
def _huge(index: int) -> int:
    """It has no small factor, whose high powers would divide both sums by way of their coefficients."""
    return random.Random(index).getrandbits(_HUGE_BITS) * math.factorial(20) + 1


def normal(ratio: Ratio, *, is_coprime: bool = False, shorten: bool = True) -> Ratio:
    """In lowest terms with a monic denominator, with powers of roots reduced and unused atoms dropped."""
    tally(_COST_OF_A_NORMAL_FORM + 2 * len(ratio.top))
    if _is_plain(ratio):
        return _trimmed(ratio)
    atoms, top, bottom, noisy = _rounded(ratio) if ratio.noisy else ratio
    if not top:
        return constant(Fraction(0))
    if len(bottom) > 1 or any(next(iter(bottom))):
        shared = lowest_powers(top, bottom)
        top, bottom = divided(top, shared), divided(bottom, shared)
    if not _are_symbols(atoms):
        if (reduced := _reduced(Ratio(atoms, top, bottom, noisy))) is not None:
            return normal(reduced, shorten=shorten)
        if _vanishes(atoms, top, noisy):
            return constant(Fraction(0))
        if not noisy and (_is_unreadable(atoms, top) or _is_unreadable(atoms, bottom)):
            return normal(Ratio(atoms, top, bottom, True))
    if len(bottom) > 1 and not is_coprime:
        return _in_lowest_terms(Ratio(atoms, top, bottom, noisy), shorten)
    if (lead := bottom[max(bottom, key=_last_letter_first)]) != 1:
        top, bottom = top.quo_ground(lead), bottom.quo_ground(lead)
    return _trimmed(Ratio(atoms, top, bottom, noisy))


def _last_letter_first(powers: tuple[int, ...]) -> tuple[int, ...]:
    """So that a denominator is monic in x or z, which come late in the alphabet."""
    return powers[::-1]


def _in_lowest_terms(ratio: Ratio, shorten: bool) -> Ratio:
    atoms, top, bottom, noisy = ratio
    below = _in_sum(atoms, bottom)
    if all(atom.is_prime_surd for atom in below):
        # Rationalising many surds gives answers thousands of characters long.
        return normal(ratio._replace(noisy=True) if len(below) > 2 else _conjugated(ratio, max(below)))
    top, bottom = _cofactors(top, bottom, noisy)
    # What is left of a denominator may be one term, or surds alone, and so be open to more.
    is_done = len(bottom) > 1 and not all(atom.is_prime_surd for atom in _in_sum(atoms, bottom))
    found = normal(Ratio(atoms, top, bottom, noisy), is_coprime=is_done)
    roots = [atom for atom in _in_sum(found.atoms, found.bottom) if atom.order == 2 and atom.function == "root"]
    if not shorten or found.noisy or len(roots) != 1 or _length(found) <= _SHORT_RATIO:
        return found
    # A factor that holds the root is hidden from the gcd, until the root is cleared from the denominator.
    return min(found, normal(_conjugated(found, roots[0]), shorten=False), key=_length)


def _length(ratio: Ratio) -> int:
    return len(ratio.top) + len(ratio.bottom)


def _in_sum(atoms: Atoms, polynomial: Polynomial) -> list[Atom]:
    """The atoms that are left once the monomial common to all terms is taken out."""
    return [atom for atom, powers in zip(atoms, zip(*polynomial, strict=True), strict=True) if len(set(powers)) > 1]


def _conjugated(ratio: Ratio, root: Atom) -> Ratio:
    place, inner = ratio.atoms.index(root), divided(ratio.bottom, lowest_powers(ratio.bottom))
    conjugate = inner.new({key: -size if key[place] else size for key, size in inner.items()})
    return multiply(ratio, Ratio(ratio.atoms, conjugate, conjugate, ratio.noisy))


def _reduced(ratio: Ratio) -> Ratio | None:
    """One step of clearing a root from the denominator, or of (√a)² = a or sin² = 1 − cos². None if none applies."""
    atoms, top, bottom, noisy = ratio
    lows, highs = lowest_powers(bottom), map(max, zip(*top, *bottom, strict=True))
    for place, (atom, low, high) in enumerate(zip(atoms, lows, highs, strict=True)):
        if atom.order and low % atom.order:
            missing = (top.ring.gens[place] ** (-low % atom.order)).LM
            ratio, high = Ratio(atoms, top.mul_monom(missing), bottom.mul_monom(missing), noisy), atom.order
        # A sine in the denominator stays there: 1/sin²θ reads better than 1/(1 − cos²θ).
        if (degree := atom.order or (atom.function == "sin" and low + 2)) and high >= degree:
            relation = _relation(atom, degree)
            ratio, relation = (over(own, union(atoms, relation.atoms)) for own in (ratio, relation))
            place = ratio.atoms.index(atom)
            top, bottom = (_remainder(own, relation.top, place, noisy) for own in (ratio.top, ratio.bottom))
            if not bottom:
                raise ZeroDivisionError("division by zero")
            return Ratio(ratio.atoms, top, bottom, noisy or relation.noisy)
    return None


@lru_cache(maxsize=1024)
def _relation(atom: Atom, degree: int) -> Ratio:
    """A polynomial that is zero, and whose leading term is this power of the atom."""
    if atom.order:
        assert atom.argument is not None
        argument = atom.argument.polynomials
        atoms = union((atom,), argument.atoms)
        ring = ring_of(len(atoms))
        return Ratio(atoms, ring.gens[0] ** degree - over(argument, atoms).top, ring.one, argument.noisy)
    sine, cosine = ring_of(2).gens
    return Ratio((atom, atom.cosine), sine ** (degree - 2) * (sine**2 + cosine**2 - 1), ring_of(2).one)


def _remainder(polynomial: Polynomial, relation: Polynomial, place: int, noisy: bool) -> Polynomial:
    """SymPy's division slows with the square of the length, so only the powers themselves are divided."""
    ring, degree = polynomial.ring, relation.degree(place)
    result = polynomial.new({key: size for key, size in polynomial.items() if key[place] < degree})
    for power in sorted({key[place] for key in polynomial if key[place] >= degree}):
        reduced = (ring.gens[place] ** power).rem(relation)
        result = _plus(result, _times(polynomial.coeff_wrt(place, power), reduced, noisy), noisy)
    return result


def round_off(value: Fraction) -> Fraction:
    return Fraction(to_decimal(value, _APPROXIMATE))


def _rounded(ratio: Ratio) -> Ratio:
    """With every constant atom folded into 60-digit coefficients."""
    constants = {place: atom.precise({}) for place, atom in enumerate(ratio.atoms) if not atom.symbols}

    def fold(polynomial: Polynomial) -> Polynomial:
        parts: dict[tuple[int, ...], list[Fraction]] = {}
        for key, size in polynomial.items():
            value = math.prod((number ** key[place] for place, number in constants.items()), start=to_fraction(size))
            parts.setdefault(tuple(0 if place in constants else n for place, n in enumerate(key)), []).append(value)
        sums = {key: rounded_sum(values) for key, values in parts.items()}
        return polynomial.new({key: to_coefficient(value) for key, value in sums.items() if value})

    top, bottom = fold(ratio.top), fold(ratio.bottom)
    if not bottom:
        raise ZeroDivisionError("division by zero")
    return Ratio(ratio.atoms, top, bottom, True)


def rounded_sum(values: Sequence[Fraction]) -> Fraction:
    if len(values) == 1:
        return round_off(values[0])
    whole = sum(values, Fraction(0))
    return round_off(whole) if abs(whole) >= max(map(abs, values)) * NOISE else Fraction(0)


def _is_unreadable(atoms: Atoms, polynomial: Polynomial) -> bool:
    if len(polynomial) <= _MOST_IRRATIONAL_TERMS:
        return False
    places = [place for place, atom in enumerate(atoms) if atom.symbols]
    return max(Counter(tuple(key[n] for n in places) for key in polynomial).values()) > _MOST_IRRATIONAL_TERMS


def term_values(polynomial: Polynomial, values: Sequence[float]) -> list[float]:
    return [
        math.prod(map(pow, values, key), start=int(size.numerator) / int(size.denominator))
        for key, size in polynomial.items()
    ]


def _vanishes(atoms: Atoms, polynomial: Polynomial, noisy: bool) -> bool:
    """Whether a sum is zero through an identity that opaque atoms forget, such as sin 2a = 2 sin a cos a.

    Such sums are analytic, so 100 digits at one unrelated point tell. |a − b| is not, and is taken as independent.
    """
    if len(polynomial) < 2 or not any(atom.argument and not atom.is_prime_surd for atom in atoms):
        return False
    skews = [Fraction(137, 100) if atom.function == "abs" else 1 for atom in atoms]
    rough = term_values(polynomial, [atom.rough({}) * skew for atom, skew in zip(atoms, skews, strict=True)])
    if abs(sum(rough)) > 1e-9 * max(map(abs, rough)):
        return False
    spend(len(polynomial) * _COST_OF_PRECISION)
    with localcontext(PRECISION):
        values = [to_decimal(atom.precise({}) * skew) for atom, skew in zip(atoms, skews, strict=True)]
        terms = [_product(values, key, to_decimal(to_fraction(size))) for key, size in polynomial.items()]
        return abs(sum(terms, Decimal(0))) <= max(map(abs, terms)) * to_decimal(NOISE if noisy else _HIDDEN_ZERO)


def _product(values: Iterable[Decimal], powers: Iterable[int], start: Decimal) -> Decimal:
    return math.prod((value**n for value, n in zip(values, powers, strict=True) if n), start=start)
