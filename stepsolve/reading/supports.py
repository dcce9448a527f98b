"""Supports and hinges."""

from __future__ import annotations

import re
from dataclasses import replace

from stepsolve.algebra import DEGREE, Exact, Vector
from stepsolve.model.structure import AXES, UP, Hinge, JointSpring, Member, Restraint, Structure, Support
from stepsolve.model.units import INTENSITY, LENGTH, MOMENT
from stepsolve.reading import names
from stepsolve.reading.places import read_direction
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, synonyms

_KINDS = synonyms(
    pin="pinned hinge hinged pin_support ball ball_and_socket",
    roller="rollers rocker roller_support",
    fixed="fix clamped clamp built_in encastre encastré wall fixed_support",
    guide="guided slider sliding collar",
    spring="elastic rotational_spring",
    free="none",
)
_KEYS = synonyms(
    type="kind",
    normal="direction",
    k="stiffness",
    k_rot="krot kr k_r k_theta rotational_stiffness",
    gap="",
    fix="fixed restrain",
    angle="slope",
)
_HELD = synonyms(x="", y="", z="", m="moment rotation rot")
_HINGE_KEYS = synonyms(at="joint", piece="member members", slot="", k_rot="k krot kr k_r k_theta stiffness")
_PER_ANGLE = re.compile(r"\s*(?:/|per)\s*(rad|deg|°)[a-z]*\s*$", re.IGNORECASE)


def read_supports(node: Node, scope: Scope, structure: Structure) -> tuple[Support, ...]:
    supports: dict[str, Support | None] = {}
    for key, item in node.pairs("`supports`", "supports: {A: pin, B: roller}").items():
        for name in names.words_in(Node(key, item.line)) or [Node(key, item.line)]:
            joint = names.joint(name, structure.joints)
            if joint in supports:
                item.fail(f"the support at {joint} is given twice. Remove one")
            supports[joint] = _support(joint, item, scope, structure)
    return tuple(support for support in supports.values() if support)


def _support(joint: str, node: Node, scope: Scope, structure: Structure) -> Support | None:
    fields = {"type": node} if node.is_text else node.fields("a support", _KEYS, "{type: roller, normal: up}")
    if "angle" in fields:
        fields["angle"].fail(
            "`angle` could be that of the surface or of its reaction. Give the reaction's, anticlockwise from +x, as "
            "`normal`: a surface that rises to the right at 30° has `normal: 120`"
        )
    is_coil = "type" in fields and fold(fields["type"].text("a kind of support")) == "rotational_spring"
    if "k" in fields and "k_rot" not in fields and (is_coil or _is_rotational(fields["k"], scope)):
        fields["k_rot"] = fields.pop("k")
    if (coil := fields.pop("k_rot", None)) is None:
        return _listed(joint, fields, structure) if "fix" in fields else _named(joint, node, fields, scope, structure)
    kind = fields["type"].word("a kind of support", _KINDS) if "type" in fields else "spring"
    if "fix" in fields:
        mount: Support | None = _listed(joint, fields, structure)
    else:
        is_bare = kind == "spring" and fields.keys() <= {"type"}
        mount = None if is_bare else _named(joint, node, fields, scope, structure)
    mount = mount or Support(joint, "elastic", ())
    if mount.kind == "fixed" or mount.gap:
        coil.fail("a rotational spring goes on a support that is not fixed and has no gap, such as a `pin`")
    _require_member(coil, joint, True, structure)
    held = (*(own for own in mount.restraints if own.axis != "m"), Restraint(joint, "m"))
    return replace(mount, kind="elastic", restraints=held, rotational_stiffness=_rotational(coil, scope))


def _is_rotational(node: Node, scope: Scope) -> bool:
    return bool(_PER_ANGLE.search(node.text("a spring's stiffness"))) or scope.parse(node).measure == MOMENT


def _rotational(node: Node, scope: Scope) -> Exact:
    """Per radian."""
    typed = node.text("a spring's stiffness")
    angle = _PER_ANGLE.search(typed)
    size = scope.positive(Node(_PER_ANGLE.sub("", typed), node.line), MOMENT, "a rotational spring's stiffness")
    return size / DEGREE if angle and angle[1].lower() != "rad" else size


def _holding(joint: str, axes: str) -> tuple[Restraint, ...]:
    return tuple(Restraint(joint, axis, AXES[axis]) if axis in AXES else Restraint(joint, axis) for axis in axes)


def _listed(joint: str, fields: dict[str, Node], structure: Structure) -> Support:
    node = fields["fix"]
    held = {item.word("one of x, y, z and m", _HELD) for item in names.words_in(node)}
    if len(fields) > 1 or not held:
        node.fail("`fix` stands alone, and lists what is held, as in `{fix: [x, y]}`")
    if "z" in held and not structure.is_space:
        node.fail("a plane structure has no z to hold. For the rotation, write `m`")
    _require_member(node, joint, "m" in held, structure)
    axes = "".join(axis for axis in "xyzm" if axis in held)
    kinds = {"xyz": "pin", "xyzm": "fixed"} if structure.is_space else {"xy": "pin", "xym": "fixed"}
    if not structure.is_space:
        kinds |= {"x": "roller", "y": "roller", "xm": "guide", "ym": "guide"}
    normal = AXES[axes[0]] if kinds.get(axes) in ("roller", "guide") else UP
    return Support(joint, kinds.get(axes, "links"), _holding(joint, axes), normal)


def _require_member(node: Node, joint: str, holds_couple: bool, structure: Structure) -> None:
    if holds_couple and all(member.is_bar for member in structure.meeting[joint]):
        node.fail(f"only bars meet at {joint}, and they turn freely, so it cannot be held against turning. Use `pin`")


def _named(joint: str, node: Node, fields: dict[str, Node], scope: Scope, structure: Structure) -> Support | None:
    if "type" not in fields and "k" not in fields:
        node.fail(f"the support at {joint} needs a `type`, as in `{{type: roller, normal: up}}`")
    kind = fields["type"].word("a kind of support", _KINDS) if "type" in fields else "spring"
    allowed = {"roller": ("normal", "gap"), "guide": ("normal",), "spring": ("normal", "k", "gap")}.get(kind, ())
    for key in fields.keys() - {"type", *allowed}:
        fields[key].fail(f"a {kind} support takes no `{key}`")
    if kind == "free":
        return None
    _require_member(node, joint, kind in ("fixed", "guide"), structure)
    if kind in ("pin", "fixed"):
        return Support(joint, kind, _holding(joint, ("xyz" if structure.is_space else "xy") + "m" * (kind == "fixed")))
    if kind == "spring" and "k" not in fields:
        node.fail(f"the spring at {joint} needs its stiffness, as in `{{type: spring, k: 500}}`")
    normal = read_direction(fields["normal"], scope, structure.is_space) if "normal" in fields else UP
    return Support(
        joint,
        kind,
        (_along(joint, normal), *_holding(joint, "m" * (kind == "guide"))),
        normal,
        scope.positive(fields["k"], INTENSITY, "a spring's stiffness") if "k" in fields else None,
        scope.positive(fields["gap"], LENGTH, "a gap") if "gap" in fields else None,
    )


def _along(joint: str, normal: Vector) -> Restraint:
    axes = "".join(axis for axis in AXES if normal.along(axis))
    return _holding(joint, axes)[0] if len(axes) == 1 else Restraint(joint, "n", normal)


def with_hinges(node: Node, scope: Scope, structure: Structure) -> Structure:
    springs: list[tuple[JointSpring, Node]] = []
    hinges: list[Hinge] = []
    whole: list[str] = []
    for item in (part for entry in node.items() for part in (names.words_in(entry) if entry.is_text else [entry])):
        if item.is_text and "@" in item.text():
            piece, _, at = item.text().partition("@")
            fields = {"piece": Node(piece, item.line), "at": Node(at, item.line)}
        else:
            fields = {"at": item} if item.is_text else item.fields("a hinge", _HINGE_KEYS, "{at: C, piece: B-C-D}")
        if "at" not in fields or ("slot" in fields and "piece" not in fields):
            item.fail("a hinge needs its joint, and a slot its piece, as in `{at: C, piece: B-C-D, slot: [8, -9]}`")
        joint = names.joint(fields["at"], structure.joints)
        if "k_rot" in fields:
            springs.append((_joint_spring(joint, fields, scope, structure), item))
            continue
        if "piece" not in fields:
            whole.append(joint)
            continue
        members = _ends_at(fields["piece"], joint, structure)
        if any(member in other.members for other in hinges if other.joint == joint for member in members):
            item.fail(f"a member is released twice at {joint}. Remove one")
        hinges.append(Hinge(joint, members, read_direction(fields["slot"], scope) if "slot" in fields else None))
    for joint in dict.fromkeys(whole):
        taken = {member for hinge in hinges if hinge.joint == joint for member in hinge.members}
        hinges += [Hinge(joint, (m,)) for m in structure.meeting[joint] if not m.is_bar and m not in taken]
    structure = replace(structure, hinges=tuple(hinges), joint_springs=tuple(spring for spring, _ in springs))
    for spring, item in springs:
        joined = structure.ends[spring.joint][structure.group_of(spring.member, spring.joint)].members
        sprung = [own.member for own in structure.joint_springs if own.joint == spring.joint]
        if sprung.count(spring.member) > 1 or set(joined) <= set(sprung):
            item.fail(
                f"the spring at {spring.joint} has no member on its other side that is fast to the joint. "
                "For a spring to the ground, give the support a `k_rot`"
            )
    return structure


def _joint_spring(joint: str, fields: dict[str, Node], scope: Scope, structure: Structure) -> JointSpring:
    members = [member for member in structure.meeting[joint] if not member.is_bar]
    if "piece" in fields:
        members = list(_ends_at(fields["piece"], joint, structure))
    elif len(members) == 2:
        members = [max(members, key=lambda own: (bool(own.chord.x), own.start == joint))]
    if len(members) != 1 or "slot" in fields:
        fields["k_rot"].fail(
            "a spring joins the end of one member to its joint, as in `{at: B, piece: BC, k_rot: 4000}`"
        )
    return JointSpring(members[0], joint, _rotational(fields["k_rot"], scope))


def _ends_at(node: Node, joint: str, structure: Structure) -> tuple[Member, ...]:
    walked = [member for item in names.words_in(node) for member, _ in names.walk(item, structure)]
    members = tuple(member for member in walked if joint in (member.start, member.end))
    if not members:
        node.fail(f"this piece does not reach {joint}")
    if any(member.is_bar for member in members):
        node.fail("a bar is pinned at its ends already, and needs no hinge")
    return members
