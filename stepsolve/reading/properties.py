"""Members' materials and sections."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from stepsolve.algebra import PI, Exact, cos, symbol
from stepsolve.model import units as u
from stepsolve.model.structure import Member, Properties, Structure
from stepsolve.reading import names, positions
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, synonyms

_KEYS = synonyms(
    E="modulus",
    I="inertia",
    A="area",
    EI="",
    EA="AE",
    alpha="α",
    circle="diameter",
    tube="pipe",
    rectangle="",
    secant="",
)
_MEASURES = {"E": u.STRESS, "I": u.INERTIA, "A": u.AREA, "EI": u.RIGIDITY, "EA": u.FORCE}
_SIZES = {"circle": ("diameter",), "tube": ("diameter", "wall"), "rectangle": ("width", "depth")}
_EXAMPLE = "properties: {all: {E: 200 GPa, I: 80e6 mm^4}}"


def with_properties(node: Node | None, scope: Scope, structure: Structure) -> Structure:
    slopes = [name for name in positions.SLOPES if not scope.has(name)] if structure.arch else []
    with scope.sizing(positions.section(any(member.curve for member in structure.members))):
        return _with_properties(node, scope, structure, slopes)


def _with_properties(node: Node | None, scope: Scope, structure: Structure, slopes: Sequence[str]) -> Structure:
    """`slopes` are the names that can only mean the slope of an arch's rib."""
    entries = node.pairs("`properties`", _EXAMPLE) if node else {}
    # Properties typed with no `all` round them can only be meant for all.
    shared = {key: item for key, item in entries.items() if not item.is_mapping and fold(key) in _KEYS}
    for key, item in entries.items():
        if fold(key) in ("all", "default"):
            shared |= item.pairs("`all`", _EXAMPLE)
    base = _changed(_from_let(scope), Node(shared, node.line if node else None), scope, {}, slopes)
    relative = {name: getattr(base, name) for name in _MEASURES} | {"AE": base.EA}
    chosen: dict[Member, Properties] = {}
    for key, item in entries.items():
        if key not in shared and fold(key) not in ("all", "default"):
            for name in names.words_in(Node(key, item.line)):
                for member, _ in names.walk(name, structure):
                    chosen[member] = _changed(chosen.get(member, base), item, scope, relative, slopes)

    def finished(member: Member) -> Member:
        properties = chosen.get(member, base)
        return replace(member, properties=replace(properties, stretches=True) if member.is_bar else properties)

    return replace(
        structure, members=tuple(map(finished, structure.members)), bars=tuple(map(finished, structure.bars))
    )


def _from_let(scope: Scope) -> Properties:
    """What `properties` leaves out is a symbol, and `let` may give that a value."""
    defined = [name for name in _MEASURES if scope.defines(name)]
    given = {name: scope.value(Node(name), _MEASURES[name]) for name in defined}
    modulus, inertia, area = (given.get(name) or symbol(name) for name in "EIA")
    rigidities = given.get("EI") or modulus * inertia, given.get("EA") or modulus * area
    return Properties(modulus, inertia, area, *rigidities, given=frozenset(given))


def _changed(
    old: Properties, node: Node, scope: Scope, relative: dict[str, Exact], slopes: Sequence[str]
) -> Properties:
    fields = node.fields("a member's properties", _KEYS, _EXAMPLE)
    crowns = {
        key: at for key in ("I", "EI") if key in fields if (at := _at_crown(key, fields[key], scope, relative, slopes))
    }
    rest = (key for key in _MEASURES if key in fields and key not in crowns)
    given = {key: scope.positive(fields[key], _MEASURES[key], key, relative) for key in rest} | crowns
    stretches = old.stretches or "A" in given or "EA" in given
    section = () if "A" in given and "I" in given else old.section
    for shape in _SIZES.keys() & fields.keys():
        if "I" in given:
            fields[shape].fail("give a section by one shape or by its I, not both")
        section = _read_sizes(shape, fields[shape], scope)
        given = _section_constants(dict(section)) | given
    new = {name: given.get(name, getattr(old, name)) for name in "EIA"}
    for product, part in (("EI", "I"), ("EA", "A")):
        was = getattr(old, product)
        if product not in given and "E" in given and part in given:
            new[product] = new["E"] * new[part]
        else:
            new[product] = given.get(product) or was * (new["E"] / old.E) * (new[part] / getattr(old, part))
        if product in given and "E" in given and part in given and new[product] != new["E"] * new[part]:
            node.fail(f"{product} is not E times {part}. Give either, not both")
        if product in old.given and not was.symbols and new[product].symbols & {"E", part} and product not in given:
            node.fail(
                f"`all` gives {product} alone, so give {product} here too, or a multiple such as `{part}: 2{part}`"
            )
        if product in given and part not in given and "E" in given.keys() | old.given:
            new[part] = new[product] / new["E"]
    return Properties(
        new["E"],
        new["I"],
        new["A"],
        new["EI"],
        new["EA"],
        alpha=scope.temperature(fields["alpha"]) if "alpha" in fields else old.alpha,
        stretches=stretches,
        given=old.given | given.keys() | (fields.keys() & {"alpha"}),
        section=section,
        secant=fields["secant"].truth() if "secant" in fields else old.secant or bool(crowns),
    )


def _at_crown(key: str, node: Node, scope: Scope, relative: dict[str, Exact], slopes: Sequence[str]) -> Exact | None:
    """The I0 of `I0/cos(theta)`."""
    slope = symbol("slope_")
    value = scope.value(node, _MEASURES[key], relative | dict.fromkeys(slopes, slope)) if slopes else None
    if value is None or slope.name not in value.symbols:
        return None
    if slope.name in (value * cos(slope)).symbols:
        node.fail(f"along a rib, {key} is constant or grows as the secant of the slope, as in `{key}0/cos(theta)`")
    return value * cos(slope)


def _read_sizes(shape: str, node: Node, scope: Scope) -> tuple[tuple[str, Exact], ...]:
    wanted = _SIZES[shape]
    example = f"{shape}: {{{', '.join(f'{name}: ...' for name in wanted)}}}"
    if node.is_mapping:
        items = node.fields(f"a {shape}", synonyms(**dict.fromkeys(wanted, "")), example)
    else:
        items = dict(zip(wanted, node.items(), strict=False)) if len(node.items()) == len(wanted) else {}
    if len(items) != len(wanted):
        node.fail(f"a {shape} is given by its {' and '.join(wanted)}, as in `{example}`")
    sizes = {name: scope.positive(items[name], u.LENGTH, f"the {name}") for name in wanted}
    if shape == "tube" and not scope.in_order(sizes["wall"] * 2, sizes["diameter"]):
        node.fail("a tube's wall cannot be thicker than half its outside diameter")
    return tuple(sizes.items())


def _section_constants(sizes: dict[str, Exact]) -> dict[str, Exact]:
    if "width" in sizes:
        return {"A": sizes["width"] * sizes["depth"], "I": sizes["width"] * sizes["depth"] ** 3 / 12}
    outer = sizes["diameter"]
    inner = outer - sizes["wall"] * 2 if "wall" in sizes else outer * 0
    return {"A": PI * (outer**2 - inner**2) / 4, "I": PI * (outer**4 - inner**4) / 64}
