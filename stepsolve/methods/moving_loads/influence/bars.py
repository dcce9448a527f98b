"""The influence lines of a truss's bars, from the cuts and joints that the truss planner picks."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace

from stepsolve.methods.moving_loads.influence.balancing import derive
from stepsolve.methods.moving_loads.influence.parts import Part
from stepsolve.methods.moving_loads.influence.supports import Supports, point_marks
from stepsolve.methods.trusses.planning.cuts import equations
from stepsolve.methods.trusses.planning.sections import SectionPlanner, side_of
from stepsolve.methods.trusses.sections import REACH, Section
from stepsolve.methods.trusses.truss import Truss
from stepsolve.model.structure import AXES, Member
from stepsolve.steps.figures import Element, Line
from stepsolve.steps.prose import Text, Wording, listed, say
from stepsolve.working.bodies.actions import Action
from stepsolve.working.bodies.free_body import upward, whole_members
from stepsolve.working.equilibrium.assembly import Unknown
from stepsolve.working.joints.moves import Balance, Cut, Idle, Key, Move


class _Side(Section):
    """One part of a cut truss, or one joint, under the unit load."""

    def part(self, supports: Supports, balance: Balance) -> Part:
        structure, joints, is_joint = self.structure, self.truss.layout.in_order(self.side), len(self.side) == 1
        centre = self.centre(balance) if balance.centre else None
        forces: list[tuple[Hashable, Action]] = []
        for key, joint in self.truss.layout.crossing(self.side).items():
            name, action = supports.force(next(act for act in _unknown(supports, key).acts if act.joint == joint))
            at = self._resolved_at(key, centre[1]) if centre and isinstance(key, Member) else joint
            forces.append((name, replace(action, point=structure.joints[at])))
        breaks = {} if is_joint else {bar: self._stub(bar) for bar in self.cut}
        marks: list[Element] = [Line((structure.joints[self.cut[bar]].xy, at), "bar") for bar, at in breaks.items()]
        if centre and centre[0] not in self.side:
            along = [bar for bar in breaks if not (centre[1] - bar.start_point).cross(bar.chord)]
            marks += [*point_marks(*centre), *(Line((breaks[bar], centre[1].xy), "dotted") for bar in along)]
        resolved = {action.point for _, action in forces}
        beyond = (joint for joint in structure.joints if joint not in self.side and structure.joints[joint] in resolved)
        marks += [mark for j in beyond if not centre or j != centre[0] for mark in point_marks(j, structure.joints[j])]
        across = balance.axis
        axis = AXES[across] if isinstance(across, str) else upward(self.truss.direction(across, _end(across)).left)
        return Part(
            () if is_joint else self.where,
            (self.side, centre),
            whole_members(bar for bar in structure.bars if bar.start in self.side and bar.end in self.side),
            joints,
            forces,
            frozenset(self.side),
            None if centre else axis,
            centre,
            marks=marks,
            moved={_unknown(supports, bar): (at, self._stub(bar, REACH)) for bar, at in breaks.items()},
        )

    def why(self, balance: Balance, bar: Member, *, is_resolved: bool = True) -> Text:
        layout = self.truss.layout
        present = layout.shares(balance, layout.crossing(self.side))
        absent = [other.name for other in self.cut if other not in present]
        bars = listed([other.name for other in self.cut])
        opening = say("Take joint {}.", *self.side) if len(self.side) == 1 else say("Cut through {}.", bars)
        if not absent:
            return opening
        if balance.centre is None:
            across = f"forces across {'it' if len(absent) == 1 else 'them'}"
            way = {"y": "vertical forces", "x": "horizontal forces"}.get(str(balance.axis), across)
            return say("{} To leave out {}, add up the {}.", opening, listed(absent), way)
        name, centre = self.centre(balance)
        place = self._located(centre) if isinstance(balance.centre, tuple) else ()
        verb = "passes through" if len(absent) == 1 else "meet at"
        end = self._resolved_at(bar, centre)
        slid = (
            say(" {} is resolved at {}, on its line of action.", bar.name, end)
            if is_resolved and bar.chord.x and bar.chord.y
            else ()
        )
        return say("{} {} {} {}{}, so take moments about it.{}", opening, listed(absent), verb, name, place, slid)


def _end(key: Key) -> str:
    return key.start if isinstance(key, Member) else key.joint


def _unknown(supports: Supports, key: Key) -> Unknown:
    return supports.assembly.links[key] if isinstance(key, Member) else supports.assembly.reactions[key]


class Bars:
    def __init__(self, supports: Supports) -> None:
        self.supports, self.travel, self.work = supports, supports.travel, supports.work
        self._truss = Truss(supports.statics)
        self._planner = SectionPlanner(self._truss.layout, self._truss.idle)

    def find(self, bar: Member, heading: Wording) -> None:
        """A bar that a few cuts and joints do not reach is left to the equations of the whole truss."""
        structure, found = self.travel.structure, self.travel.found
        known: list[Key] = [own for own in structure.bars if _unknown(self.supports, own) in found]
        for move in self._planner.plan([bar], [*known, *structure.restraints]) or ():
            for key in move.finds:
                if isinstance(key, Member) and _unknown(self.supports, key) not in found:
                    self._write(move, key, heading if key is bar else say("First, the force in {}", key.name))

    def one_cut(self, bar: Member) -> tuple[_Side, Balance] | None:
        """The cut that gives the bar from the reactions alone, if there is one."""
        moves = self._planner.plan([bar], self.travel.structure.restraints) or []
        last = moves[-1] if moves else None
        if not isinstance(last, Cut) or any(isinstance(key, Member) for key in last.needs):
            return None
        return _Side(self._truss, last.balance.side), last.balance

    def _write(self, move: Move, bar: Member, heading: Wording) -> None:
        supports, travel, unknown = self.supports, self.travel, _unknown(self.supports, bar)
        if isinstance(move, Idle):
            travel.begin(heading)
            self.work.say(
                "Wherever the load is, nothing at joint {} could balance a force in {}.", move.joint, bar.name
            )
            travel.found[unknown] = travel.zero(supports.symbol(unknown))
            return
        balances = [self._balance(move, bar)]
        rest = frozenset(travel.structure.joints) - balances[0].side
        is_cut = isinstance(move, Cut) and min(len(rest), len(balances[0].side)) > 1
        balances += [replace(balances[0], side=rest)] if is_cut else []
        sides = [_Side(self._truss, balance.side) for balance in balances]
        cases = travel.cases([(side.part(supports, own),) for side, own in zip(sides, balances, strict=True)])
        needs = [key for case in cases for key in case.system[0].keys if key is not unknown]
        supports.find(needs)
        travel.begin(heading)
        self.work.say(sides[0].why(balances[0], bar))
        self.work.say_once("Bar forces are taken as tensions.")
        supports.say_no_thrust(needs)
        derive(travel, {unknown: supports.symbol(unknown)}, cases)

    def _balance(self, move: Move, bar: Member) -> Balance:
        if isinstance(move, Cut):
            return move.balance
        options = equations(self._truss.layout, side_of(move) or frozenset())
        able = [(balance, bars, cost) for balance, bars, cost in options if bar in bars and bars - {bar} <= move.needs]
        return min(able, key=lambda option: (len(option[1]), option[2]))[0]
