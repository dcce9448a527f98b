"""Chooses bodies and equations so that each line has one unknown. It works in floats, and writes nothing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from stepsolve.algebra import Vector
from stepsolve.errors import InternalError
from stepsolve.mechanics.quadrature import cross
from stepsolve.model.structure import RIGHT, UP, Structure
from stepsolve.working.bodies.bearings import is_sloping
from stepsolve.working.bodies.free_body import upward
from stepsolve.working.equilibrium.assembly import Act, Assembly, Part, Unknown
from stepsolve.working.phrases import spare_letter

_SMALL = 1e-11
_MOST_UNKNOWNS = _MOST_CHECKED = 8
_MOST_PIECES_TO_PAIR = 10


@dataclass(frozen=True, eq=False)
class Body:
    parts: frozenset[Part]
    acts: tuple[Act, ...]
    is_whole: bool
    loads: int


@dataclass(frozen=True)
class Balance:
    """One equation: forces along an axis, or moments about a joint or the point where two unknowns' lines meet."""

    body: Body
    axis: Vector | None = None
    joint: str | None = None
    meeting: tuple[Act, Act] | None = None

    def centre(self, structure: Structure) -> tuple[str, Vector]:
        """The name and the place of the point that moments are taken about."""
        if self.meeting is None:
            return self.joint or "", structure.joints[self.joint or ""]
        (start, way), (other, across) = ((structure.joints[act.joint], act.direction or RIGHT) for act in self.meeting)
        return spare_letter(structure, "OKQ"), start + way * ((other - start).cross(across) / way.cross(across))


@dataclass(frozen=True)
class Move:
    """Equations solved together. Nearly always there is just one."""

    balances: tuple[Balance, ...]
    finds: tuple[Unknown, ...]
    needs: frozenset[Unknown]


class Planner:
    def __init__(self, assembly: Assembly) -> None:
        self._assembly = assembly
        self._points = {joint: complex(*point.xy) for joint, point in assembly.structure.joints.items()}
        self._size = max(abs(point - next(iter(self._points.values()))) for point in self._points.values())
        self._ways = {id(act): complex(*act.direction.xy) for u in assembly.unknowns for act in u.acts if act.direction}
        self.whole = self._body((*assembly.pieces, *assembly.pins))
        self.visited: set[Body] = set()

    def _body(self, parts: Iterable[Part]) -> Body:
        assembly, held = self._assembly, frozenset(parts)
        loads = sum(len(assembly.loads_on(part)) for part in held)
        return Body(held, tuple(assembly.outside_acts(held)), len(held) == len(assembly.pieces + assembly.pins), loads)

    @cached_property
    def bodies(self) -> list[Body]:
        assembly, pins = self._assembly, set(self._assembly.pins)
        own = {piece: [joint for joint in assembly.joints_of(piece) if joint in pins] for piece in assembly.pieces}
        sets: list[tuple[Part, ...]] = []
        for piece, joints in own.items():
            sets += [(piece,), *((piece, joint) for joint in joints[:4]), (piece, *joints)]
        if len(own) <= _MOST_PIECES_TO_PAIR:
            for first, second in combinations(own, 2):
                if shared := set(assembly.joints_of(first)) & set(assembly.joints_of(second)):
                    sets.append((first, second, *(shared & pins)))
        sets += [*self._braced(), *((joint,) for joint in assembly.pins)]
        distinct = dict.fromkeys(frozenset(parts) for parts in sets)
        return [self.whole, *(self._body(parts) for parts in distinct if parts != self.whole.parts)]

    def _braced(self) -> Iterator[tuple[Part, ...]]:
        """Sets of parts that bars triangulate into one rigid body."""
        assembly = self._assembly
        seeds: list[set[Part]] = [{piece} for piece in assembly.pieces]
        seeds += [{act.part for act in link.acts} for link in assembly.links.values()]
        found: list[set[Part]] = []
        for parts in seeds if assembly.links else ():
            if any(parts <= earlier for earlier in found):
                continue
            waiting = list(parts)
            while waiting:
                for pin in [far.part for act in assembly.acts[waiting.pop()] for far in act.unknown.acts]:
                    ties = [a for a in assembly.acts[pin] if any(far.part in parts for far in a.unknown.acts)]
                    if pin not in parts and isinstance(pin, str) and self._spans_plane(ties):
                        parts.add(pin)
                        waiting.append(pin)
            if len(parts) > 2:
                found.append(parts)
                yield tuple(parts)

    def _spans_plane(self, acts: list[Act]) -> bool:
        ways = [self._ways[id(act)] for act in acts if act.direction]
        return any(abs(cross(ways[0], way)) > _SMALL for way in ways)

    def shares(self, balance: Balance) -> dict[Unknown, float]:
        """The coefficient of each unknown, found or not, that is in the equation."""
        found: dict[Unknown, float] = defaultdict(float)
        axis = complex(*balance.axis.xy) if balance.axis else None
        centre = self._meet(*balance.meeting) if balance.meeting else self._points.get(balance.joint or "", 0j)
        for act in balance.body.acts:
            way = self._ways.get(id(act))
            if axis is not None:
                found[act.unknown] += (way / axis).real if way else 0
            else:
                found[act.unknown] += (cross(self._points[act.joint] - centre, way) if way else 1) / self._size
        return {unknown: share for unknown, share in found.items() if abs(share) > _SMALL}

    def _meet(self, first: Act, second: Act) -> complex:
        start, way, other = self._points[first.joint], self._ways[id(first)], self._ways[id(second)]
        return start + way * cross(self._points[second.joint] - start, other) / cross(way, other)

    def _balances(self, body: Body, known: Collection[Unknown]) -> Iterator[Balance]:
        """The equations worth trying, the plainest first."""
        unknown = [act for act in body.acts if act.unknown not in known]
        is_pin = all(isinstance(part, str) for part in body.parts) and len(body.parts) == 1
        # A part is taken for the sake of its hinge, so there the moments come first.
        turns_first = not (body.is_whole or is_pin or any(act.direction is None for act in unknown))
        yield from [] if turns_first and len(unknown) > 1 else [Balance(body, UP)]
        joints = [act.joint for act in unknown]
        held = [act.joint for act in body.acts]
        if not is_pin or any(act.direction is None for act in unknown):
            for joint in sorted(dict.fromkeys(joints), key=lambda j: -joints.count(j) - held.count(j) / 10):
                yield Balance(body, joint=joint)
        yield from [Balance(body, UP)] if turns_first and len(unknown) > 1 else []
        if not self._assembly.flat:
            yield Balance(body, RIGHT)
        forces = [act for act in unknown if act.direction]
        for first, second in combinations(() if is_pin else forces, 2):
            if first.joint != second.joint and self._spans_plane([first, second]):
                point = self._meet(first, second)
                joint = next((j for j, at in self._points.items() if abs(at - point) < _SMALL * self._size), "")
                yield Balance(body, joint=joint) if joint else Balance(body, meeting=(first, second))
        # At a pin, an axis that is oblique to both bars needs an angle that no figure gives.
        ways = [self._ways[id(act)] for act in forces]
        if not (is_pin and len(ways) == 2 and abs((ways[0] / ways[1]).real) > _SMALL < abs(cross(*ways))):
            yield from (
                Balance(body, upward(a.direction.left)) for a in forces if a.direction and is_sloping(a.direction)
            )

    def _open(self, body: Body, known: Collection[Unknown]) -> set[Unknown]:
        return {act.unknown for act in body.acts if act.unknown not in known}

    def _moves_on(self, body: Body, known: Collection[Unknown]) -> list[Move]:
        """All that this body gives now, one unknown at a time."""
        moves: list[Move] = []
        left = self._open(body, known)
        while 0 < len(left) <= _MOST_UNKNOWNS:
            solved = {act.unknown for act in body.acts} - left
            for balance in self._balances(body, solved):
                if len(new := left.intersection(shares := self.shares(balance))) == 1:
                    for plainer in (Balance(body, UP), Balance(body, RIGHT)):
                        if balance.axis is None and left.intersection(self.shares(plainer)) == new:
                            balance, shares = plainer, self.shares(plainer)
                    moves.append(Move((balance,), tuple(new), frozenset(shares) - new))
                    left -= new
                    break
            else:
                break
        return moves

    def plan(self, targets: Collection[Unknown], found: Collection[Unknown], *, is_thorough: bool = True) -> list[Move]:
        """Moves that find the targets, and nothing that they do not need."""
        known, wanted = set(found), set(targets) - set(found)
        first = self._moves_on(self.whole, known)
        if first and len(first) == len(self._open(self.whole, known)) and wanted <= {m.finds[0] for m in first}:
            return first if is_thorough else _pruned(first, wanted)
        moves: list[Move] = []
        offers: dict[Body, list[Move]] = {}
        touching: dict[Unknown, list[Body]] = defaultdict(list)
        for body in self.bodies:
            for act in body.acts:
                touching[act.unknown].append(body)
        ranks: dict[Body, tuple[float, ...]] = {}
        places = {body: index for index, body in enumerate(self.bodies)}
        stale, visited = set(self.bodies), set(self.visited)
        while wanted - known:
            for body in stale:
                offers[body] = self._moves_on(body, known)
                ranks[body] = (*self._rank(body, offers[body], known, body in visited), places[body])
                if not offers[body]:
                    del ranks[body]
            chosen = offers[min(ranks, key=ranks.__getitem__)] if ranks else [self._together(known)]
            moves += chosen
            visited.update(balance.body for move in chosen for balance in move.balances)
            known.update(unknown for move in chosen for unknown in move.finds)
            stale = {body for move in chosen for unknown in move.finds for body in touching[unknown]}
        # One body may give them all more directly, as moments about a beam's pin give the force in its tie.
        near = dict.fromkeys(touching[next(iter(wanted))]) if len(wanted) == 1 else ()
        direct = (_pruned(self._moves_on(body, set(found)), set(wanted)) for body in near)
        usual = _pruned(moves, set(wanted))
        return min((own for own in direct if 0 < len(own) < len(usual) - 1), key=len, default=usual)

    def _rank(self, body: Body, moves: list[Move], known: Collection[Unknown], is_visited: bool) -> tuple[float, ...]:
        """Lower is better: the whole if it gives much, a body already drawn, then one that is fully solved."""
        is_complete = len(moves) == len(self._open(body, known))
        pieces = sum(isinstance(part, int) for part in body.parts)
        is_lone_pin = not pieces and len(body.parts) == 1 and any(act.unknown.kind == "reaction" for act in body.acts)
        whole_first = body.is_whole and (len(moves) > 1 or (is_complete and not self._assembly.flat))
        along = min(self._points[act.joint].real for act in body.acts) if self._assembly.flat and body.acts else 0
        links = [act for act in body.acts if act.unknown.kind != "reaction"]
        is_anchor = is_lone_pin and len(links) == 1 and links[0].unknown in known and bool(self._assembly.pieces)
        return (
            not is_anchor,
            not whole_first,
            not is_visited,
            not is_complete,
            is_lone_pin,
            pieces,
            along,
            -len(body.parts),
            body.loads,
        )

    def _together(self, known: Collection[Unknown]) -> Move:
        """The last resort: two equations in the same two unknowns, or else all that are left."""
        pairs: dict[frozenset[Unknown], list[Balance]] = defaultdict(list)
        for body in self.bodies:
            for balance in self._balances(body, known) if 0 < len(self._open(body, known)) <= _MOST_UNKNOWNS else ():
                if len(unknown := frozenset(self.shares(balance)).difference(known)) == 2:
                    pairs[unknown].append(balance)
        singles = [body for body in self.bodies if len(body.parts) == 1 and self._open(body, known)]
        rest = [balance for body in singles for balance in self._balances(body, known) if not balance.meeting]
        left = frozenset(self._assembly.unknowns).difference(known)
        ranked = sorted(pairs.items(), key=lambda pair: -sum(unknown.kind == "reaction" for unknown in pair[0]))
        for unknown, balances in [*ranked, (left, rest)]:
            chosen = self._independent(balances, unknown)
            if len(chosen) == len(unknown):
                needs = frozenset(other for balance in chosen for other in self.shares(balance)) - unknown
                return Move(tuple(chosen), tuple(u for u in self._assembly.unknowns if u in unknown), needs)
        raise InternalError("statics cannot find the forces that were asked of it")

    def _independent(self, balances: Iterable[Balance], unknowns: Collection[Unknown]) -> list[Balance]:
        chosen: list[Balance] = []
        basis: list[tuple[Unknown, dict[Unknown, float]]] = []
        for balance in balances:
            row = {unknown: share for unknown, share in self.shares(balance).items() if unknown in unknowns}
            for pivot, other in basis:
                if factor := row.get(pivot, 0) / other[pivot]:
                    row = {key: row.get(key, 0) - factor * other.get(key, 0) for key in row.keys() | other.keys()}
            if row := {key: share for key, share in row.items() if abs(share) > _SMALL}:
                basis.append((max(row, key=lambda key: abs(row[key])), row))
                chosen.append(balance)
        return chosen

    def unused(self, known: Collection[Unknown], used: Collection[Balance]) -> Iterator[Balance]:
        """Equations not yet written whose forces are all known, the most natural first."""
        spare = [body for body in self.bodies if len(body.parts) == 1 and isinstance(min(body.parts), int)][
            :_MOST_CHECKED
        ]
        drawn = [body for body in self.bodies if body in self.visited][:_MOST_CHECKED]
        for body in dict.fromkeys([self.whole, *drawn, *(spare if len(self.visited) > 1 else ())]):
            if not self._open(body, known):
                held = list(dict.fromkeys(act.joint for act in body.acts))[:_MOST_CHECKED]
                others = [joint for joint in self._joints(body) if joint not in held][:_MOST_CHECKED]
                options = [*(Balance(body, joint=joint) for joint in held), Balance(body, UP)]
                options += (Balance(body, joint=joint) for joint in dict.fromkeys(others))
                yield from (option for option in options if option not in used)
            elif len(joints := {act.joint for act in body.acts if act.unknown not in known}) == 1:
                # Moments about a hinge need none of the forces in it.
                option = Balance(body, joint=joints.pop())
                if option not in used and all(own in known for own in self.shares(option)):
                    yield option

    def _joints(self, body: Body) -> list[str]:
        return sorted((joint for part in body.parts for joint in self._assembly.joints_of(part)), reverse=True)


def _pruned(moves: list[Move], wanted: set[Unknown]) -> list[Move]:
    kept = []
    for move in reversed(moves):
        if wanted.intersection(move.finds):
            kept.append(move)
            wanted |= move.needs
    return kept[::-1]
