"""Members' materials and sections."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from stepsolve.algebra import PI, ZERO, Exact, cos, integral, symbol
from stepsolve.errors import located
from stepsolve.model import units as u
from stepsolve.model.curves import T
from stepsolve.model.places import Run
from stepsolve.model.structure import ALONG, Member, Properties, Structure
from stepsolve.reading import names, positions
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.variation import end_value, require_positive, usual_run, variation_on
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
    depth="height h",
    Z="section_modulus",
    tension_only="counter",
)
_RIGID = ("rigid", "inf", "infinite", "infinity", ".inf", "∞", "oo")
_UNIFORM = ("constant", "const", "uniform", "same")
_MAY_VARY = ("E", "I", "A", "EI", "EA", "Z")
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
    shared = {key: item for key, item in shared.items() if not (_is_rigid(item) and _is_member(key, structure))}
    for key, item in entries.items():
        if fold(key) in ("all", "default"):
            is_rigid = _is_rigid(item)
            shared |= dict.fromkeys(("EI", "EA"), item) if is_rigid else item.pairs("`all`", _EXAMPLE)
    position = {} if scope.has("x") else {"x": ALONG}
    base = _changed(_from_let(scope), Node(shared, node.line if node else None), scope, position, slopes)
    relative = position | {name: getattr(base, name) for name in _MEASURES} | {"AE": base.EA}
    everything = (*structure.members, *structure.bars)
    chosen, runs = dict.fromkeys(everything, base), {member: usual_run(structure, member) for member in everything}
    for key, item in entries.items():
        if key not in shared and fold(key) not in ("all", "default"):
            for name in names.words_in(Node(key, item.line)):
                run = names.as_run(names.walk(name, structure))
                for member in (leg.member for leg in run.legs):
                    old = chosen[member]
                    chosen[member] = new = _changed(old, _spelt_out(item, member), scope, relative, slopes)
                    runs[member] = run if _formulas(new) != _formulas(old) else runs[member]
                    if new.tension_only and not (member.is_bar or old.tension_only):
                        item.fail(f"only a bar can go slack. List {member.name} under `bars`")
    with located(node.line if node else None):
        made = {own: _finished(own, chosen[own], runs[own] if position else None) for own in everything}
    # A rigid member borrows a flexible one's stiffness, which keeps every scale and ratio in proportion.
    flexible = next((made[own].EI for own in structure.members if made[own].bends), None)
    made = {own: replace(it, EI=flexible) if flexible and not it.bends else it for own, it in made.items()}
    members, bars = (
        tuple(replace(own, properties=made[own]) for own in group) for group in (structure.members, structure.bars)
    )
    return replace(structure, members=members, bars=bars)


def _is_rigid(node: Node) -> bool:
    return node.is_text and fold(node.text()) in _RIGID


def _is_member(key: str, structure: Structure) -> bool:
    """`AE: rigid` is said of the member AE, where there is one."""
    return any(len(own) == 2 and names.route(structure, *own) for own in names.find_chain(key, structure.joints))


def _spelt_out(node: Node, member: Member) -> Node:
    """`AB: rigid`."""
    keys = ("EA",) if member.is_bar else ("EI", "EA")
    return Node(dict.fromkeys(keys, node), node.line) if _is_rigid(node) else node


def _formulas(made: Properties) -> dict[str, Exact]:
    values = ((name, getattr(made, name)) for name in _MAY_VARY)
    return {name: value for name, value in values if value and ALONG.name in value.symbols}


def _finished(member: Member, made: Properties, run: Run | None) -> Properties:
    """With no `run`, x is a symbol of the problem's own."""
    if member.is_bar:
        made = replace(made, stretches="rigid EA" not in made.given, bends=True)
    else:
        made = replace(made, tension_only=False)
    formulas = _formulas(made) if run else {}
    formulas = {name: own for name, own in formulas.items() if not member.is_bar or name in ("E", "A", "EA")}
    if not formulas or run is None:
        return made
    variation = variation_on(member, run, formulas)
    ends = {}
    for name, formula in formulas.items():
        require_positive(name, formula.at(ALONG, variation.distance), member)
        ends[name] = end_value(formula, run)
    if member.is_bar and "EA" in formulas:
        ends["EA"] = member.length / integral(1 / formulas["EA"].at(ALONG, variation.distance), T, ZERO, member.length)
    return replace(made, variation=variation, **ends)  # type: ignore[arg-type]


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
    words = {key: fold(fields[key].text()) for key in _MEASURES if key in fields and fields[key].is_text}
    fields = {key: item for key, item in fields.items() if words.get(key) not in (*_RIGID, *_UNIFORM)}
    position = {name: value for name, value in relative.items() if name == "x"}
    crowns = {
        key: at for key in ("I", "EI") if key in fields if (at := _at_crown(key, fields[key], scope, relative, slopes))
    }
    rest = (key for key in _MEASURES if key in fields and key not in crowns)
    given = {key: _size(fields[key], _MEASURES[key], key, scope, relative) for key in rest} | crowns
    stretches = (
        old.stretches or "A" in given or "EA" in given or not {words.get("A"), words.get("EA")}.isdisjoint(_UNIFORM)
    )
    section = () if "A" in given and "I" in given else old.section
    for shape in _SIZES.keys() & fields.keys():
        if "I" in given:
            fields[shape].fail("give a section by one shape or by its I, not both")
        section = _read_sizes(shape, fields[shape], scope, position)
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
    stated = old.given | given.keys() | (fields.keys() & {"alpha", "depth", "Z"})
    for product, part in (("EI", "I"), ("EA", "A")):
        if not {words.get(key) for key in ("E", part, product)}.isdisjoint(_RIGID):
            stated = stated - {part, product} | {f"rigid {product}"}
        elif part in given or product in given or words.keys() & {part, product}:
            stated -= {f"rigid {product}"}
    sizes = dict(section if section != old.section else ())
    depth = sizes.get("depth") or sizes.get("diameter")
    modulus = new["I"] * 2 / depth if depth else None if given.keys() & {"I"} else old.Z
    return Properties(
        new["E"],
        new["I"],
        new["A"],
        new["EI"],
        new["EA"],
        alpha=scope.temperature(fields["alpha"]) if "alpha" in fields else old.alpha,
        stretches=stretches and "rigid EA" not in stated,
        given=stated,
        section=section,
        secant=fields["secant"].truth() if "secant" in fields else old.secant or bool(crowns),
        bends="rigid EI" not in stated,
        depth=scope.positive(fields["depth"], u.LENGTH, "the depth") if "depth" in fields else depth or old.depth,
        Z=_size(fields["Z"], u.SECTION_MODULUS, "Z", scope, position | {"Z": old.Z or symbol("Z")})
        if "Z" in fields
        else modulus,
        tension_only=fields["tension_only"].truth() if "tension_only" in fields else old.tension_only,
    )


def _size(node: Node, measure: u.Measure, what: str, scope: Scope, local: dict[str, Exact]) -> Exact:
    """One that varies is tested once its member is known."""
    value = scope.value(node, measure, local)
    return value if "x" in local and ALONG.name in value.symbols else scope.positive(node, measure, what, local)


def _at_crown(key: str, node: Node, scope: Scope, relative: dict[str, Exact], slopes: Sequence[str]) -> Exact | None:
    """The I0 of `I0/cos(theta)`."""
    slope = symbol("slope_")
    value = scope.value(node, _MEASURES[key], relative | dict.fromkeys(slopes, slope)) if slopes else None
    if value is None or slope.name not in value.symbols:
        return None
    if slope.name in (value * cos(slope)).symbols:
        node.fail(f"along a rib, {key} is constant or grows as the secant of the slope, as in `{key}0/cos(theta)`")
    return value * cos(slope)


def _read_sizes(shape: str, node: Node, scope: Scope, position: dict[str, Exact]) -> tuple[tuple[str, Exact], ...]:
    wanted = _SIZES[shape]
    example = f"{shape}: {{{', '.join(f'{name}: ...' for name in wanted)}}}"
    if node.is_mapping:
        items = node.fields(f"a {shape}", synonyms(**dict.fromkeys(wanted, "")), example)
    else:
        items = dict(zip(wanted, node.items(), strict=False)) if len(node.items()) == len(wanted) else {}
    if len(items) != len(wanted):
        node.fail(f"a {shape} is given by its {' and '.join(wanted)}, as in `{example}`")
    sizes = {name: _size(items[name], u.DEFLECTION, f"the {name}", scope, position) for name in wanted}
    if shape == "tube" and not scope.in_order(sizes["wall"] * 2, sizes["diameter"]):
        node.fail("a tube's wall cannot be thicker than half its outside diameter")
    return tuple(sizes.items())


def _section_constants(sizes: dict[str, Exact]) -> dict[str, Exact]:
    if "width" in sizes:
        return {"A": sizes["width"] * sizes["depth"], "I": sizes["width"] * sizes["depth"] ** 3 / 12}
    outer = sizes["diameter"]
    inner = outer - sizes["wall"] * 2 if "wall" in sizes else outer * 0
    return {"A": PI * (outer**2 - inner**2) / 4, "I": PI * (outer**4 - inner**4) / 64}
