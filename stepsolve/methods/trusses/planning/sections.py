"""Which cuts and joints give a few bar forces with the least work."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence

from stepsolve.methods.trusses.planning.cuts import equations, sides_through
from stepsolve.model.structure import Member
from stepsolve.working.joints.layout import Layout, ends
from stepsolve.working.joints.moves import Cut, Idle, Joint, Key, Move, Side, pruned

_DEEPEST = 3
"""How many free bodies in turn may go before the one that gives the bar."""
_MOST_TRIED = 40
_BODY, _LINE, _LOAD, _LEANING = 1.0, 0.4, 0.04, 0.3
"""The effort of a figure, an equation, a term in it, and resting on an earlier result."""

Plan = tuple[Move, ...]


def side_of(move: Move) -> Side | None:
    return move.balance.side if isinstance(move, Cut) else frozenset([move.joint]) if isinstance(move, Joint) else None


class SectionPlanner:
    """Reactions are taken as there to be had. A move that uses them needs them, and that adds to its cost."""

    def __init__(self, layout: Layout, idle: Sequence[Idle] = (), named: Sequence[Side] = ()) -> None:
        self._layout, self._idle, self._named = layout, idle, named
        self._is_idle = {bar for move in idle for bar in move.finds}
        self._options: dict[Side, dict[Key, dict[Move, float]]] = {}
        self._sides: dict[Member, list[Side]] = {}
        self._awkwardness: dict[Move, float] = {}
        self._weights: dict[Side, float] = {}

    def plan(self, targets: Sequence[Member], found: Collection[Key]) -> list[Move] | None:
        """Bars that one equation gives go first, and each free body gives all that it can of the rest."""
        known, moves = set(found), list[Move]()
        for bar in (bar for bar in targets if not self._named_sides(bar)):
            moves += self.by_inspection(bar, known)
            known.update(key for move in moves for key in move.finds)
        while left := [bar for bar in targets if bar not in known]:
            search = _Search(self, known, left, {side for move in moves if (side := side_of(move))})
            plans = (search.best(bar, depth, self._named_sides(bar)) for depth in range(_DEEPEST + 1) for bar in left)
            if (plan := next(filter(None, plans), None)) is None:
                return None
            known.update(key for move in plan for key in (*move.finds, *move.needs))
            last = side_of(plan[-1])
            more = self.exhaust(last, left, known) if last else []
            known.update(key for move in more for key in move.finds)
            moves += [*plan, *more]
        return moves

    def exhaust(self, side: Side, wanted: Iterable[Member], found: Collection[Key]) -> list[Move]:
        """Whichever of the wanted bars this free body gives, one at a time."""
        known, moves, options = set(found), list[Move](), self.options(side)
        bars = [bar for bar in wanted if bar in options]
        while ready := [m for bar in bars if bar not in known for m in options[bar] if m.needs <= known]:
            moves.append(min(ready, key=lambda move: self._awkwardness[move] + _LEANING * len(move.needs)))
            known.update(moves[-1].finds)
        return moves

    def panels(self, found: Collection[Key], twins: Mapping[Key, Key]) -> list[Move]:
        """For a whole truss: cuts that each give three fresh bars or, failing any such, two. Upright ones go first."""
        layout, known = self._layout, {*found, *self._is_idle}
        sides = dict.fromkeys(side for bar in layout.structure.bars for side in self.sides(bar) if len(side) > 1)

        def rank(side: Side) -> tuple[bool, int, bool, float]:
            own, other = ([p[0] for j, p in layout.points.items() if (j in side) == kept] for kept in (True, False))
            is_upright = max(own) < min(other) or max(other) < min(own)
            waits = any(r.joint in side and r not in known for r in layout.structure.restraints)
            return not is_upright, len(self.options(side)), waits, self._weights[side]

        ranked, moves = sorted(sides, key=rank), list[Move]()
        known.update(layout.structure.restraints)
        for least in (3, 2):
            for side in ranked:
                cut = self.exhaust(side, [bar for bar in self.options(side) if isinstance(bar, Member)], known)
                if len(cut) >= least:
                    moves += cut
                    known.update(bar for move in cut for key in move.finds for bar in (key, twins.get(key, key)))
            if moves:
                break
        return moves

    def rescue(self, known: Collection[Key]) -> Plan:
        """One cut for when no joint can be solved, best of all through a bar that then lets one start."""
        layout = self._layout

        def crowding(bar: Member) -> int:
            return min(sum(key not in known for key in layout.ways[joint]) for joint in ends(bar))

        bars = sorted((bar for bar in layout.structure.bars if bar not in known), key=crowding)[:_MOST_TRIED]
        search = _Search(self, known, (), ())
        plans = [(plan, crowding(bar)) for bar in bars if (plan := search.best(bar, 0))]
        usable = [(plan, count) for plan, count in plans if all(key in known for key in plan[0].needs)]
        return min(usable, key=lambda pair: search.cost(pair[0]) + pair[1] / 2)[0] if usable else ()

    def _named_sides(self, bar: Member) -> list[Side]:
        return [side for side in self._named if (bar.start in side) != (bar.end in side)]

    def sides(self, bar: Member) -> list[Side]:
        if bar not in self._sides:
            self._sides[bar] = sides_through(self._layout.structure, bar)
        return self._sides[bar]

    def options(self, side: Side) -> dict[Key, dict[Move, float]]:
        """For each cut bar, the equations that hold it, with how awkward each is."""
        if side not in self._options:
            structure = self._layout.structure
            held = frozenset(r for r in structure.restraints if r.joint in side)
            options: dict[Key, dict[Move, float]] = {}
            for balance, bars, cost in equations(self._layout, side):
                for bar in bars:
                    needs = bars - {bar} | held
                    move = Cut((bar,), needs, balance) if len(side) > 1 else Joint((bar,), needs, min(side))
                    self._awkwardness[move] = options.setdefault(bar, {}).setdefault(move, cost)
            self._options[side] = options
            self._weights[side] = self._weight(side) + _LOAD * len({restraint.joint for restraint in held})
        return self._options[side]

    def _weight(self, side: Side) -> float:
        """A light part with few cut bars makes a clear figure. On a tie, the left part is kept."""
        layout = self._layout
        loads = sum(len(loads) for joint, loads in layout.loads.items() if joint in side)
        middle: float = sum(layout.points[joint][0] for joint in side) / len(side) / layout.size
        extra = max(len(self._options[side]) - 3, 0)
        crowd = 0.22 * extra**2 if len(side) > 1 else 0.05 * extra
        return _BODY + crowd + _LOAD * loads + 0.02 * len(side) / len(layout.points) + 1e-4 * middle

    def effort(self, plan: Plan, drawn: Collection[Side]) -> float:
        sides = {side for move in plan if (side := side_of(move)) and side not in drawn}
        lines = sum(_LINE + self._awkwardness.get(move, 0) for move in plan)
        leaning = sum(isinstance(key, Member) and key not in self._is_idle for move in plan for key in move.needs)
        return sum(self._weights[side] for side in sides) + lines + _LEANING * leaning

    def by_inspection(self, bar: Member, known: Collection[Key]) -> Plan:
        moves = pruned(self._idle, [bar]) if bar in self._is_idle else []
        return tuple(move for move in moves if any(key not in known for key in move.finds))

    def reactions_cost(self, known: Collection[Key]) -> float:
        """More than three unknown reactions take more than the whole truss to find."""
        count = sum(restraint not in known for restraint in self._layout.structure.restraints)
        return 1.5 if count <= 3 else 6.0


class _Search:
    """The cheapest way to each bar from what is known now."""

    def __init__(
        self, planner: SectionPlanner, known: Collection[Key], wanted: Collection[Member], drawn: Collection[Side]
    ) -> None:
        self._planner, self._known, self._wanted, self._drawn = planner, known, set(wanted), drawn
        self._found: dict[tuple[Member, int], Plan] = {}

    def cost(self, plan: Plan) -> float:
        planner, last = self._planner, side_of(plan[-1])
        waits = any(not isinstance(key, Member) and key not in self._known for move in plan for key in move.needs)
        # A cut through several of the bars wanted will serve for them all.
        shared = min(len(self._wanted.intersection(planner.options(last))), 3) if last and len(last) > 1 else 0
        return (
            planner.effort(plan, self._drawn) + waits * planner.reactions_cost(self._known) - 0.35 * max(shared - 1, 0)
        )

    def best(self, bar: Member, depth: int, sides: Sequence[Side] = ()) -> Plan:
        if not sides and (plan := self._planner.by_inspection(bar, self._known)):
            return plan
        moves = [
            move for side in sides or self._planner.sides(bar) for move in self._planner.options(side).get(bar, ())
        ]
        return min(filter(None, (self._through(move, depth) for move in moves)), key=self.cost, default=())

    def _through(self, move: Move, depth: int) -> Plan:
        missing = sorted((k for k in move.needs if isinstance(k, Member) and k not in self._known), key=repr)
        if len(missing) > (2 if depth else 0):
            return ()
        steps: list[Move] = []
        for bar in missing:
            if not (plan := self._shallowest(bar, depth - 1)):
                return ()
            steps += [step for step in plan if all(step.finds != other.finds for other in steps)]
        return () if any(move.finds[0] in step.finds for step in steps) else (*steps, move)

    def _shallowest(self, bar: Member, most: int) -> Plan:
        for depth in range(most + 1):
            if (bar, depth) not in self._found:
                self._found[bar, depth] = self.best(bar, depth)
            if self._found[bar, depth]:
                return self._found[bar, depth]
        return ()
