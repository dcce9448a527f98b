"""One truss under one loading: its forces as they become known, and what has been written about it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from stepsolve.algebra import Vector
from stepsolve.methods.trusses.planning.inspection import idle_bars
from stepsolve.model.loads import Force
from stepsolve.model.structure import Member, Restraint
from stepsolve.steps.prose import Text, Wording, listed, say
from stepsolve.steps.terms import TENSION, Glyph, Known, Name, row
from stepsolve.working.bodies.actions import Action, named_action
from stepsolve.working.equilibrium.assembly import Unknown
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.joints.layout import Layout
from stepsolve.working.joints.moves import Balance, Idle, Key, Side
from stepsolve.working.phrases import force_glyph, sense_of
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.work import recorded

_MOST_JOINTS_DRAWN = 30


class Truss:
    """Results are kept in `statics.found`, where the other methods look for them. Get one from `truss_of`."""

    def __init__(self, statics: Statics) -> None:
        self.statics, self.work, self.structure = statics, statics.work, statics.structure
        self.layout = Layout(self.structure, statics.loading)
        self.is_brief = False
        """No headings, figures or check."""
        self.is_explained = False
        """Whether the page has said that unknowns are drawn as tensions."""
        self.used: dict[Side, list[Balance]] = {}
        """The equations written for each free body, in the order of the page."""
        self.cut_names: dict[frozenset[Key], str] = {}
        self.mirrored: dict[Key, Key] = {}
        """The bars that take the force of their images."""
        self._names: dict[Key, Name] = {}
        self._actions: dict[tuple[Key, str, bool], Action] = {}
        self._joints_drawn = 0

    @cached_property
    def idle(self) -> list[Idle]:
        return idle_bars(self.layout)

    def _unknown(self, key: Key) -> Unknown:
        assembly = self.statics.assembly
        return assembly.reactions[key] if isinstance(key, Restraint) else assembly.links[key]

    def __contains__(self, key: Key) -> bool:
        return self._unknown(key) in self.statics.found

    def __getitem__(self, key: Key) -> Known:
        return self.statics.found[self._unknown(key)]

    def __setitem__(self, key: Key, known: Known) -> None:
        self.statics.found[self._unknown(key)] = known

    @property
    def known(self) -> set[Key]:
        keys: list[Key] = [*self.structure.bars, *self.structure.restraints]
        return {key for key in keys if key in self}

    @property
    def open_reactions(self) -> list[Restraint]:
        return [restraint for restraint in self.structure.restraints if restraint not in self]

    def name(self, key: Key) -> Name:
        if key not in self._names:
            if isinstance(key, Member):
                glyph, sense = Glyph("F", key.name), TENSION
            else:
                glyph, sense = force_glyph(self.work.notation, key.joint, key.axis), sense_of(key.direction)
            # Arrows on the page cannot show a sense in space, so there a reaction keeps its sign.
            is_signed = self.structure.is_space and isinstance(key, Restraint)
            self._names[key] = self.work.name(
                self.statics.rename(glyph), self.statics.force, None if is_signed else sense
            )
        return self._names[key]

    def direction(self, key: Key, joint: str) -> Vector:
        """The unit vector of the force on this joint when it is positive."""
        direction = next(act.direction for act in self._unknown(key).acts if act.joint == joint)
        assert direction is not None
        return direction

    def action(self, key: Key, joint: str) -> Action:
        """An unknown in its positive sense, or a result the way it really acts. A bar's arrow lies along the bar."""
        if (state := (key, joint, key in self)) not in self._actions:
            self._actions[state] = self._action(key, joint)
        return self._actions[state]

    def _action(self, key: Key, joint: str) -> Action:
        force = self[key] if key in self else self.name(key)
        action = named_action(self.structure.joints[joint], self.direction(key, joint), force)
        if isinstance(key, Restraint):
            return action
        if isinstance(force, Name):
            return replace(action, pulls=True)
        size = force.magnitude.amount
        is_long = bool(size.value.symbols) and len(size.value.terms) > 1
        is_numbered = all(joint_glyph(end).sub for end in (key.start, key.end))
        name: Wording = row(joint_glyph(key.start), joint_glyph(key.end)) if is_numbered else key.name
        label = say("{}", name) if is_long else say("{}: {}", name, size)
        return replace(action, pulls=force.value.likely_sign() > 0, label=label)

    def acting(self, side: Side) -> dict[Key, str]:
        """The forces on a free body and their joints, unknowns first. Those found to be zero are left out."""
        crossing = self.layout.crossing(side)
        keys = [key for key in crossing if key not in self or self[key].value]
        return {key: crossing[key] for key in sorted(keys, key=self.__contains__)}

    def loads(self, side: Side) -> list[Action]:
        joints = self.layout.in_order(joint for joint in side if joint in self.layout.loads)
        loads = [load for joint in joints for load in self.layout.loads[joint] if isinstance(load, Force)]
        return list(map(self.statics.point_action, loads))

    def draws_next_joint(self) -> bool:
        """In a long truss, the joints after the first few dozen are only more of the same."""
        self._joints_drawn += not self.is_brief
        if self._joints_drawn == _MOST_JOINTS_DRAWN + 1 and not self.is_brief:
            self.work.say("From here on, the joints are not drawn.")
        return not self.is_brief and self._joints_drawn <= _MOST_JOINTS_DRAWN

    def begin(self, heading: Wording, sentence: Wording = "") -> None:
        if self.is_brief:
            self.work.say("{}:", heading)
        else:
            self.work.begin(heading, sentence)

    def listed(self, keys: Iterable[Key]) -> Text:
        """Bars by their names, and reactions by their symbols."""
        return listed([key.name if isinstance(key, Member) else self._symbol(key) for key in keys])

    def _symbol(self, key: Key) -> Name:
        return self[key].name if key in self else self.name(key)


@recorded
def truss_of(statics: Statics) -> Truss:
    return Truss(statics)
