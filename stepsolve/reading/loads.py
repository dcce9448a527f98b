"""The entries of `loads`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from stepsolve.algebra import Exact, UndecidedError, Vector
from stepsolve.errors import located
from stepsolve.model import units as u
from stepsolve.model.loads import Couple, Force, Load, Settlement, Strain, SupportRotation
from stepsolve.model.places import Place, Run
from stepsolve.model.structure import AXES, DOWN, Structure
from stepsolve.reading import names, positions
from stepsolve.reading.cases import read_case
from stepsolve.reading.distributed import read_distributed
from stepsolve.reading.heat import read_heat
from stepsolve.reading.masses import read_mass, weights
from stepsolve.reading.places import TURNS, member_direction, read_direction, read_place, read_vector, relative_to
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.variation import usual_run
from stepsolve.reading.words import synonyms

Fields = dict[str, Node]

_TAKES = {
    "force": ("at", "direction"),
    "moment": ("at", "direction"),
    "distributed": ("over", "from", "to", "direction", "per"),
    "mass": ("at", "over"),
    "weight": ("at", "over"),
    "rope": ("at", "directions"),
    "settlement": ("at", "direction"),
    "support_rotation": ("at", "direction"),
    "temperature": ("over",),
    "misfit": ("over",),
    "elongation": ("over",),
    "stress": ("over",),
}
LOAD_KEYS = synonyms(
    force="point point_load concentrated",
    moment="couple",
    distributed="udl uvl uniform distributed_load line_load",
    mass="",
    weight="self_weight",
    rope="",
    settlement="sinking",
    support_rotation="",
    temperature="heat",
    misfit="lack_of_fit",
    elongation="",
    stress="",
    at="",
    over="on",
    to="end",
    direction="dir angle",
    directions="",
    per="",
    case="",
    **{"from": "start"},
)
_EXAMPLE = "{force: 20, at: C}"


def load_fields(node: Node) -> tuple[str, Fields]:
    """The kind of a load, and its keys."""
    fields = node.fields("a load", LOAD_KEYS, _EXAMPLE)
    kinds = [kind for kind in _TAKES if kind in fields]
    if len(kinds) != 1:
        found = f"this one has {' and '.join(kinds)}" if kinds else f"as in `{_EXAMPLE}`"
        node.fail(f"each load is exactly one of {', '.join(_TAKES)}: {found}")
    kind = kinds[0]
    is_placed = "at" in _TAKES[kind] and "over" not in _TAKES[kind]
    if is_placed and "at" not in fields and "over" in fields:
        fields["at"] = fields.pop("over")
    for key in sorted(fields.keys() - {kind, "case", *_TAKES[kind]}):
        fields[key].fail(f"a {kind} load takes {' and '.join(f'`{name}`' for name in _TAKES[kind])}, not `{key}`")
    if kind in ("mass", "weight") and ("at" in fields) == ("over" in fields):
        node.fail(f"a {kind} is either `at` a place, or per length `over` some members, as in `over: all`")
    if is_placed and "at" not in fields:
        node.fail(f"say where this {kind} acts, as in `{{{kind}: ..., at: B}}`")
    return kind, fields


def read_load(node: Node, entry: int, scope: Scope, structure: Structure, on_plan: bool = False) -> list[Load]:
    """The loads of one entry. `on_plan` makes `projection` the default for a distributed load."""
    kind, fields = load_fields(node)
    with located(node.line):
        if kind == "distributed":
            loads: list[Load] = [*read_distributed(node, fields, scope, structure, on_plan)]
        elif kind in ("mass", "weight"):
            places = [
                _point_of_action(at, scope, structure)
                for at in (fields["at"].items() or [fields["at"]] if "at" in fields else ())
            ]
            loads = weights(read_mass(kind, fields[kind], scope, not places), places, fields.get("over"), structure)
        elif "at" in fields:
            # One entry may put the same load at several places.
            each = [fields | {"at": at} for at in fields["at"].items() or [fields["at"]]]
            loads = [load for single in each for load in _READERS[kind](single, scope, structure)]
        else:
            loads = _strains(kind, fields, scope, structure)
    case = read_case(fields["case"]) if "case" in fields else ""
    return [replace(load, entry=entry, case=case) for load in loads]


def _size(node: Node, measure: u.Measure, scope: Scope) -> Exact:
    with scope.sizing(positions.AT_A_POINT):
        return scope.value(node, measure)


def _point_of_action(node: Node, scope: Scope, structure: Structure) -> Place:
    place = read_place(node, scope, structure)
    if place.member and place.member.is_bar:
        if not place.joint:
            node.fail(f"a bar takes loads only at its joints. List {place.member.name} under `members` to let it bend")
        return Place.at_joint(structure, place.joint)
    if place.side and place.joint in structure.line and not place.member:
        return Run.of_line(structure).place(place.point.x, place.side)
    return place


def pointing(size: Exact, direction: Vector) -> tuple[Exact, Vector]:
    """A negative force as a positive one the other way."""
    try:
        return (-size, -direction) if size < 0 else (size, direction)
    except UndecidedError:
        return size, direction


def _forces(fields: Fields, scope: Scope, structure: Structure) -> list[Load]:
    place, node = _point_of_action(fields["at"], scope, structure), fields["force"]
    if node.is_list:
        if "direction" in fields:
            node.fail("a force has either components or a `direction`, not both")
        with scope.sizing(positions.AT_A_POINT):
            vector = read_vector(node, scope, u.FORCE, "a force by components", 3 if structure.is_space else 2)
        parts = [(vector.along(axis), direction) for axis, direction in AXES.items()]
    else:
        parts = [(_size(node, u.FORCE, scope), _force_direction(fields.get("direction"), place, scope, structure))]
    return [Force(place, *pointing(size, direction)) for size, direction in parts if size]


def _force_direction(node: Node | None, place: Place, scope: Scope, structure: Structure) -> Vector:
    word = member_direction(node)
    if word and not place.member and place.joint in structure.line:
        place = Run.of_line(structure).place(place.point.x)
    if word and place.member:
        return relative_to(place.member.axis.tangent(place.t) * (-1 if place.backwards else 1), word)
    return read_direction(node, scope, structure.is_space) if node else DOWN


def _ropes(fields: Fields, scope: Scope, structure: Structure) -> list[Load]:
    place = _point_of_action(fields["at"], scope, structure)
    tension = scope.positive(fields["rope"], u.FORCE, "a rope's tension")
    sides = fields["directions"].items() if "directions" in fields else ()
    if len(sides) != 2:
        fields["rope"].fail("a rope needs the two ways it leaves its pulley, as in `directions: [down, 246]`")
    return [Force(place, tension, read_direction(side, scope, structure.is_space), is_rope=True) for side in sides]


def _turn(fields: Fields) -> int:
    return -1 if "direction" in fields and fields["direction"].word("a turn (cw or ccw)", TURNS) == "cw" else 1


def _couples(fields: Fields, scope: Scope, structure: Structure) -> list[Load]:
    place = _point_of_action(fields["at"], scope, structure)
    size = _size(fields["moment"], u.MOMENT, scope) * _turn(fields)
    if place.joint and not place.member:
        groups = [group.members for group in structure.ends[place.joint] if group.members]
        through = [members for members in groups if len(members) > 1]
        if not groups:
            fields["at"].fail(f"only bars meet at joint {place.joint}, so nothing there can carry a couple")
        if len(groups) > 1 and len(through) != 1:
            example = f"{groups[-1][0].name}@{place.joint}"
            fields["at"].fail(f"a couple at the hinge {place.joint} must name its member end, as in `at: {example}`")
        if (members := (through or groups)[0]) != structure.ends[place.joint][0].members:
            place = Place.on(members[0], members[0].t_at(place.joint))
    return [Couple(place, size)] if size else []


def _supported(node: Node, scope: Scope, structure: Structure) -> str:
    joint = read_place(node, scope, structure).joint
    if joint is None or joint not in structure.support_at:
        node.fail(f"there is no support at {node.text()} to move")
    return joint


def _settlements(fields: Fields, scope: Scope, structure: Structure) -> list[Load]:
    joint, node = _supported(fields["at"], scope, structure), fields["settlement"]
    direction = read_direction(fields["direction"], scope, structure.is_space) if "direction" in fields else DOWN
    if not any(restraint.direction.dot(direction) for restraint in structure.support_at[joint].restraints):
        node.fail(f"the support at {joint} leaves it free that way, so this movement does nothing. Check `direction`")
    size = _size(node, u.LENGTH, scope)
    return [Settlement(joint, *pointing(size, direction))] if size else []


def _rotations(fields: Fields, scope: Scope, structure: Structure) -> list[Load]:
    joint, node = _supported(fields["at"], scope, structure), fields["support_rotation"]
    if all(restraint.axis != "m" for restraint in structure.support_at[joint].restraints):
        node.fail(f"the support at {joint} turns freely, so rotating it does nothing")
    size = _size(node, u.RADIANS, scope) * _turn(fields)
    return [SupportRotation(joint, size)] if size else []


def _strains(cause: str, fields: Fields, scope: Scope, structure: Structure) -> list[Load]:
    node = fields[cause]
    if "over" in fields and fields["over"].content != "all":
        named = (names.as_run(names.walk(item, structure)) for item in names.words_in(fields["over"]))
        runs = [(leg.member, run) for run in named for leg in run.legs]
    elif cause == "temperature" or "over" in fields:
        members = structure.members if node.is_mapping else (*structure.members, *structure.bars)
        runs = [(member, usual_run(structure, member)) for member in members]
    else:
        node.fail(f"say which members have this {cause}, as in `over: [AB, BC]`")
    with scope.sizing(replace(positions.STRAIN, is_on_a_curve=any(member.curve for member, _ in runs))):
        if cause == "temperature":
            return [*read_heat(node, runs, scope)]
        size = scope.value(node, u.STRESS if cause == "stress" else u.LENGTH)
    return [Strain(member, size, cause) for member, _ in runs if size]


_READERS: dict[str, Callable[[Fields, Scope, Structure], list[Load]]] = {
    "force": _forces,
    "rope": _ropes,
    "moment": _couples,
    "settlement": _settlements,
    "support_rotation": _rotations,
}
