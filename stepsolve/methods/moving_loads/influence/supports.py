"""The influence lines of reactions, pin forces and links, from the bodies that the statics planner picks."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence

from stepsolve.algebra import ONE, ZERO, Vector
from stepsolve.methods.moving_loads.influence.balancing import check, derive
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.naming import display
from stepsolve.methods.moving_loads.influence.parts import Part
from stepsolve.methods.moving_loads.influence.travel import Travel
from stepsolve.model.loads import Force, Load
from stepsolve.model.places import Place
from stepsolve.model.structure import UP
from stepsolve.model.units import LENGTH, NUMBER
from stepsolve.steps.figures import Dot, Element, Label
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Glyph, Name, row
from stepsolve.working.bodies.actions import Action
from stepsolve.working.bodies.free_body import whole_members
from stepsolve.working.equilibrium import narration
from stepsolve.working.equilibrium.assembly import Act, Unknown
from stepsolve.working.equilibrium.narration import body_name
from stepsolve.working.equilibrium.planner import Balance, Move, Planner
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.sketches.outline import joint_glyph

_HEADING = "Reactions under a unit load"


def _anywhere(travel: Travel) -> list[Load]:
    """A load at each place that the unit load reaches, so that the structure is taken apart in a way that suits all."""
    route, structure = travel.route, travel.structure
    if route.has_floor_beams:
        members = [member for joint in route.stations for member in structure.meeting[joint] if not member.is_bar]
    else:
        members = [span.member for span in route.spans if span.member]
    inside = [Place(member.start_point, None, member, ZERO) for member in dict.fromkeys(members)]
    joints = [Place.at_joint(structure, joint) for joint in route.stations if route.has_floor_beams]
    return [Force(place, ONE) for place in (*inside, *joints)]


class Supports:
    def __init__(self, travel: Travel, rename: Callable[[Glyph], Glyph] = lambda glyph: glyph) -> None:
        self.travel, self.work, self.structure, self.rename = travel, travel.work, travel.structure, rename
        self.statics = Statics(self.work, self.structure, _anywhere(travel))
        self.assembly = self.statics.assembly
        self._planner = Planner(self.assembly)
        self._used: set[Balance] = set()
        sideways = [unknown for r, unknown in self.assembly.reactions.items() if r.direction.x]
        self._thrusts = sorted(sideways, key=lambda unknown: self.structure.joints[unknown.name].xy)
        is_pair = [unknown.axis for unknown in sideways] == ["x", "x"]
        self._mirror = self._thrusts[1] if is_pair and self.structure.arch else None
        """On an arch, the right-hand thrust is the left-hand one reversed, and both are called H."""
        if [unknown.axis for unknown in sideways] == ["x"]:
            travel.found[sideways[0]] = travel.zero(self.symbol(sideways[0]))

    def symbol(self, unknown: Unknown) -> Name:
        if self._mirror and unknown in self._thrusts:
            return display(Glyph("H"), NUMBER)
        if unknown.kind == "link":
            return display(self.rename(Glyph("F", unknown.name)), NUMBER)
        glyph = self.rename(narration.glyph_of(self.assembly, self.work.notation, unknown))
        return display(glyph, LENGTH if unknown.axis == "m" else NUMBER)

    def key(self, unknown: Unknown) -> tuple[Unknown, int]:
        """The line that gives it, and with what sign."""
        return (self._thrusts[0], -1) if unknown is self._mirror else (unknown, 1)

    def force(self, act: Act) -> tuple[Hashable, Action]:
        (key, sign), symbol = self.key(act.unknown), self.symbol(act.unknown)
        direction = act.direction * sign if act.direction else None
        pulls = True if act.unknown.kind == "link" else None
        return key, Action(self.structure.joints[act.joint], symbol, direction, 1, (symbol,), "reaction", pulls)

    def line(self, unknown: Unknown) -> InfluenceLine:
        self.find([unknown])
        return self.travel.found[self.key(unknown)[0]]

    def find(self, keys: Iterable[Hashable]) -> None:
        for unknown in (self.key(key)[0] for key in keys if isinstance(key, Unknown)):
            if unknown not in self.travel.found and not self._at_the_crown(unknown):
                for move in self._plan(unknown):
                    self._write(move)

    def _known(self) -> set[Unknown]:
        return {unknown for unknown in self.assembly.unknowns if self.key(unknown)[0] in self.travel.found}

    def _plan(self, target: Unknown) -> list[Move]:
        """The planner's moves, each in the equation that leans on the fewest other lines."""
        known, moves = self._known(), []
        idle = {unknown for unknown in self._thrusts if unknown in known and self.line(unknown).is_zero}
        for move in self._planner.plan([target], known):
            if len(move.finds) == 1:
                options = [*move.balances, *self._balances(move)]
                needs = {option: set(self._planner.shares(option)) for option in options}
                able = [option for option in options if needs[option] - known == set(move.finds)]
                best = min(able, key=lambda option: len(needs[option] - idle))
                move = Move((best,), move.finds, frozenset(needs[best]).difference(move.finds))
            known.update(move.finds)
            moves.append(move)
        wanted, kept = {target}, []
        for move in reversed(moves):
            if wanted.intersection(move.finds):
                kept.append(move)
                wanted |= move.needs
        return kept[::-1]

    def _balances(self, move: Move) -> Iterator[Balance]:
        """On the planner's own body first, and then on any other that the unknown acts on."""
        for body in dict.fromkeys((move.balances[0].body, *self._planner.bodies)):
            if any(act.unknown in move.finds for act in body.acts):
                yield from (*(Balance(body, joint=act.joint) for act in body.acts), Balance(body, UP))

    def _write(self, move: Move) -> None:
        keys = {self.key(unknown)[0]: unknown for unknown in move.finds}
        if all(key in self.travel.found for key in keys):
            return
        sought: dict[Hashable, Name] = {key: self.symbol(unknown) for key, unknown in keys.items()}
        is_first = all(line.is_zero for line in self.travel.found.values())
        if not self.travel.begin(_HEADING) and not is_first and not self.work.ends_with_equation:
            self.work.begin("")
        self._used.update(move.balances)
        self.say_no_thrust([key for balance in move.balances for key in self.part(balance).keys if key not in sought])
        derive(self.travel, sought, self.travel.cases([tuple(map(self.part, move.balances))]))

    def _at_the_crown(self, unknown: Unknown) -> bool:
        """The thrust of a three-hinged arch on level springings, from whichever half the load is not on."""
        structure, assembly = self.structure, self.assembly
        hinges = list(filter(structure.is_hinged, structure.joints))
        is_level = len({structure.joints[thrust.name].y for thrust in self._thrusts}) == 1
        is_plain = len(hinges) == 1 and len(structure.restraints) == 4 and not structure.bars and not assembly.pins
        if not (self._mirror and unknown in self._thrusts and is_level and is_plain):
            return False
        halves = [body for body in self._planner.bodies if len(body.parts) == 1]
        parts = [self.part(Balance(body, joint=hinges[0])) for body in halves]
        cases = self.travel.cases([(part,) for part in parts])
        self.find(key for case in cases for key in case.system[0].keys if key is not unknown)
        self.travel.begin("Thrust under a unit load")
        self.work.say("The hinge at {} carries no moment.", hinges[0])
        derive(self.travel, {unknown: self.symbol(unknown)}, cases)
        return True

    def part(self, balance: Balance) -> Part:
        assembly, structure, body = self.assembly, self.structure, balance.body
        members, joints = assembly.outline(body.parts)
        centre = None if balance.axis else balance.centre(structure)
        return Part(
            body_name(assembly, body),
            body,
            whole_members(members),
            joints,
            [self.force(act) for act in body.acts],
            frozenset([*members, *(joint for joint, host in assembly.host.items() if host in body.parts)]),
            balance.axis,
            centre,
            marks=point_marks(*centre) if centre and centre[0] not in joints else (),
        )

    def check(self) -> None:
        """Of the reactions, if a line has needed any."""
        whole = self._planner.whole
        if not self._used:
            return
        for balance in (Balance(whole, UP), *(Balance(whole, joint=j) for j in reversed(self.travel.route.stations))):
            part = self.part(balance)
            self.find(part.keys)
            if balance not in self._used:
                why = "add up to" if balance.axis else "balance the moment of"
                check(self.travel, part, f"The reactions must {why} the unit load.")
                return

    def say_no_thrust(self, keys: Sequence[Hashable]) -> None:
        if len(self._thrusts) == 1 and self._thrusts[0] in keys and self.line(self._thrusts[0]).is_zero:
            zero = row(self.symbol(self._thrusts[0]), "=", 0)
            self.work.say_once(say("No load acts sideways, so {}.", zero))


def point_marks(name: str, point: Vector) -> list[Element]:
    return [Dot(point.xy, "point"), Label(point.xy, (joint_glyph(name),))]
