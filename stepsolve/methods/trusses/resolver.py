"""The equations of a joint or a part, written from each force's components along the axes."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import combinations

from stepsolve.algebra import Vector
from stepsolve.errors import InternalError
from stepsolve.methods.trusses.figures import joint_figure
from stepsolve.methods.trusses.truss import Truss
from stepsolve.model.structure import AXES
from stepsolve.steps.prose import Text, counted, listed, say
from stepsolve.steps.records import Equation
from stepsolve.steps.terms import Glyph, Known, Name, Sum, Term, row
from stepsolve.working.bodies.actions import Action, Signed, levered
from stepsolve.working.bodies.free_body import force_principle, moment_principle
from stepsolve.working.joints.layout import independent
from stepsolve.working.joints.moves import Balance, Joint, Key, Move, Together

_TURNING = {"x": ("y", "z"), "y": ("z", "x"), "z": ("x", "y")}


class Resolver:
    """The method of joints as it is in the plane. Subclasses change how a force is split into components."""

    def __init__(self, truss: Truss) -> None:
        self.truss, self.work, self.layout = truss, truss.work, truss.layout

    def open(self, moves: Sequence[Move]) -> None:
        """Whatever the reader needs before the first joint."""

    def settle(self, keys: Collection[Key] | None = None) -> None:
        """Turn what has been solved for into forces: these ones, or all."""

    def is_known(self, key: Key) -> bool:
        return key in self.truss

    def name(self, key: Key) -> Name:
        return self.truss.name(key)

    def record(self, key: Key, known: Known) -> None:
        self.truss[key] = known

    def part(self, action: Action, axis: str) -> list[Signed]:
        return action.along(AXES[axis], {})

    def force(self, key: Key, joint: str, axis: str) -> list[Signed]:
        return self.part(self.truss.action(key, joint), axis)

    def show(self, joint: str) -> None:
        if self.truss.draws_next_joint():
            self.work.draw(lambda: joint_figure(self.truss, joint))

    def equation(self, balance: Balance) -> tuple[Sum, Term]:
        """The sum and its principle, for a balance along or about one of the axes."""
        assert isinstance(balance.axis, str)
        assert not isinstance(balance.centre, tuple)
        axis, is_space = balance.axis, self.truss.structure.is_space
        if balance.centre is None:
            principle = row("Σ", Glyph("F", axis), "=", 0) if is_space else force_principle(AXES[axis])
            return Sum(tuple(part for _, parts in self._parts(balance, axis) for part in parts[axis])), principle
        first, second = _TURNING[axis]
        terms: list[Signed] = []
        for point, parts in self._parts(balance, first + second):
            arm = point - self.truss.structure.joints[balance.centre]
            levers = ((second, arm.along(first)), (first, -arm.along(second)))
            terms += [levered(part, lever, {}) for along, lever in levers if lever for part in parts[along]]
        about = row("Σ", Glyph("M", f"{balance.centre},{axis}"), "=", 0)
        return Sum(tuple(terms)), about if is_space else moment_principle(balance.centre)

    def _parts(self, balance: Balance, axes: str) -> list[tuple[Vector, dict[str, list[Signed]]]]:
        truss, acting = self.truss, self.truss.acting(balance.side)
        forces = [
            (truss.structure.joints[acting[key]], {axis: self.force(key, acting[key], axis) for axis in axes})
            for key in sorted(acting, key=self.is_known)
        ]
        return forces + [(load.point, {a: self.part(load, a) for a in axes}) for load in truss.loads(balance.side)]

    def joint(self, move: Joint) -> None:
        side = frozenset([move.joint])
        self._introduce(move)
        self.show(move.joint)
        self.solve([Balance(side, axis) for axis in ("xyz" if self.truss.structure.is_space else "yx")], move.finds)

    def _introduce(self, move: Joint) -> None:
        again = " again" if frozenset([move.joint]) in self.truss.used else ""
        self.truss.begin(say("Joint {}{}", move.joint, again), self._why(move))

    def unknowns(self, keys: Sequence[Key]) -> Text:
        return self.truss.listed(keys)

    def _why(self, move: Joint) -> Text:
        left = [key for key in self.layout.ways[move.joint] if not self.is_known(key)]
        others = [key for key in left if key not in move.finds]
        if not others:
            return say("Only {} {} unknown here.", self.unknowns(left), "is" if len(left) == 1 else "are")
        if len(others) == 1:
            return say("Resolving across {} leaves only {}.", self.truss.listed(others), self.unknowns(move.finds))
        lying = "in one plane" if self.truss.structure.is_space else "in line"
        return say(
            "There are {}, but {} are {}, so resolving across them leaves only {}.",
            *(counted(len(left), "unknown"), self.truss.listed(others), lying, self.unknowns(move.finds)),
        )

    def shares(self, balance: Balance) -> dict[Key, float]:
        """The coefficients of the forces in it that are still unknown."""
        found = self.layout.shares(balance, self.layout.crossing(balance.side))
        return {key: share for key, share in found.items() if not self.is_known(key)}

    def solve(self, balances: Sequence[Balance], finds: Sequence[Key]) -> None:
        """One unknown at a time where an equation allows it, and otherwise as few together as can be."""
        while left := [key for key in finds if not self.is_known(key)]:
            shares = {balance: self.shares(balance) for balance in balances}
            usable = {balance: found for balance, found in shares.items() if found and set(found) <= set(left)}
            if single := next((balance for balance, found in usable.items() if len(found) == 1), None):
                lhs, principle = self._written(single)
                (key,) = usable[single]
                self.record(key, self.work.solve(self.name(key), lhs, principle=principle))
                continue
            groups = [*combinations(left, 2), *combinations(left, 3), left]
            chosen, keys = next((found, keys) for keys in groups if (found := _enough(usable, keys)))
            self._solve_together([self._stated(balance) for balance in chosen], keys)

    def together(self, move: Together) -> None:
        self.truss.begin(
            "The remaining joints together",
            "No joint or cut gives a force on its own, so the equations are written out and solved as one set.",
        )
        balances = [Balance(frozenset([joint]), axis) for joint in move.joints for axis in self.layout.axes]
        chosen = _enough({balance: self.shares(balance) for balance in balances}, move.finds)
        if not chosen:
            raise InternalError("the joints of a determinate truss do not fix its forces")
        lines: list[Equation] = []
        for balance in chosen:
            if not lines or balance.side != chosen[len(lines) - 1].side:
                left = [key for key in self.layout.ways[min(balance.side)] if not self.is_known(key)]
                self.work.say("Joint {}, with {} unknown:", min(balance.side), listed(list(map(self.name, left))))
                self.show(min(balance.side))
            lines.append(self._stated(balance))
        self._solve_together(lines, move.finds)

    def _written(self, balance: Balance) -> tuple[Sum, Term]:
        self.truss.used.setdefault(balance.side, []).append(balance)
        return self.equation(balance)

    def _stated(self, balance: Balance) -> Equation:
        lhs, principle = self._written(balance)
        return self.work.state(lhs, principle=principle)

    def _solve_together(self, lines: Sequence[Equation], keys: Sequence[Key]) -> None:
        for key, known in zip(keys, self.work.solve_together(lines, list(map(self.name, keys))), strict=True):
            self.record(key, known)


def _enough(shares: dict[Balance, dict[Key, float]], keys: Sequence[Key]) -> list[Balance]:
    """Independent equations in these unknowns alone, if there are as many as unknowns."""
    wanted = set(keys)
    balances = [balance for balance, found in shares.items() if wanted.issuperset(found)]
    places = independent([shares[balance].get(key, 0.0) for key in keys] for balance in balances)
    return [balances[place] for place in places] if len(places) == len(keys) else []
