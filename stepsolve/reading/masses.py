"""Loads that are masses or weights, and the accelerations that act on them."""

from __future__ import annotations

import re
from fractions import Fraction

from stepsolve.algebra import ZERO, Exact, exact
from stepsolve.model import units as u
from stepsolve.model.loads import Distributed, Force, Load, Mass
from stepsolve.model.places import Place
from stepsolve.model.structure import Structure
from stepsolve.reading import names
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted, synonyms

_UNITS = synonyms(kg="kgs kilogram kilograms", t="tonne tonnes Mg", slug="slugs", lb="lbs lbm")
_KILOGRAMS = {"kg": Fraction(1), "t": Fraction(1000), "slug": u.NEWTONS["lb"] / u.METRES["ft"]}
_TYPED = re.compile(rf"(?i)(.*[\d)\s])({'|'.join(_UNITS)})\s*(?:(?:/|per)\s*(m|mm|cm|ft|in))?")
_PER_SECOND = re.compile(r"\s*/\s*s(?:ec)?\s*(?:\^?2|²)\s*$")


def standard_gravity(units: u.Units) -> Exact:
    metres = Fraction("32.2") * u.METRES["ft"] if units.is_us else Fraction("9.81")
    return exact(metres / units.size(u.LENGTH))


def read_acceleration(node: Node, scope: Scope) -> Exact:
    """`3 m/s^2`, `0.5 g` or a bare number."""
    typed, count = _PER_SECOND.subn("", node.text("an acceleration"))
    gravity = {} if scope.has("g") else {"g": scope.gravity or standard_gravity(scope.units)}
    if not count and scope.parse(node, gravity).has_unit:
        node.fail(f"{quoted(node.text())} is not an acceleration. Write it as in `3 m/s^2` or `0.5 g`")
    return scope.value(Node(typed, node.line), u.LENGTH, gravity)


def read_mass(kind: str, node: Node, scope: Scope, is_spread: bool) -> Mass:
    gravity, units = scope.gravity or standard_gravity(scope.units), scope.units
    weighed = u.INTENSITY if is_spread else u.FORCE
    match = _TYPED.fullmatch(node.text(f"a {kind}")) if kind == "mass" else None
    if kind == "weight" or (match and _UNITS[match[2].lower()] == "lb"):
        typed = f"{match[1]} lb{f'/{match[3]}' * bool(match[3])}" if match else node.text("a weight")
        return Mass(scope.positive(Node(typed, node.line), weighed, "a weight"), weighed, gravity, is_weight=True)
    value = scope.parse(Node(match[1], node.line) if match else node)
    if value.has_unit or (match and bool(match[3]) != is_spread) or not (match or value.exact.symbols):
        example = "{mass: 20 kg/m, over: AB}" if is_spread else "{mass: 200 kg, at: B}"
        node.fail(f"a mass is in kg, t, slug or lb, as in `{example}`. In symbols, write a product as in `2*m`")
    size = scope.positive(Node(match[1], node.line) if match else node, u.NUMBER, "a mass")
    if not match:
        return Mass(size, u.NUMBER, scope.gravity or scope.value(Node("g", node.line), u.LENGTH))
    unit, per = _UNITS[match[2].lower()], (match[3] or "").lower()
    shown = _KILOGRAMS[unit] / u.METRES.get(per, 1), unit + f"/{per}" * is_spread
    measure = u.Measure(1, -1 - is_spread, shown=shown)
    scope.measures |= {name: u.Measure(unit=shown[1], shown=(Fraction(1), shown[1])) for name in size.symbols}
    return Mass(size * shown[0] / units.size(measure), measure, gravity)


def weights(mass: Mass, places: list[Place], over: Node | None, structure: Structure) -> list[Load]:
    """At these places, or else along the members and bars of `over`."""
    size = mass.size if mass.is_weight else mass.size * mass.gravity
    if places:
        return [Force(place, size, mass=mass) for place in places]
    members = [*structure.members, *structure.bars]
    if over and over.content != "all":
        members = [member for item in names.words_in(over) for member, _ in names.walk(item, structure)]
    return [Distributed(member, ZERO, member.length, size, mass=mass) for member in members]
