"""Writes the equilibrium of each body that the planner chooses, and keeps the forces found."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from stepsolve.algebra import ZERO, Vector, exact
from stepsolve.mechanics.loading import Loading, is_flat
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.requests import Request
from stepsolve.model.structure import RIGHT, UP, Member, Restraint, Structure
from stepsolve.model.units import FORCE, LENGTH, Measure
from stepsolve.steps.figures import Dot, Element, Figure, Label, Line
from stepsolve.steps.prose import Wording, capitalised
from stepsolve.steps.records import Equation
from stepsolve.steps.terms import ANTICLOCKWISE, RIGHTWARD, TENSION, Glyph, Known, Name, Num, Sum, Term, row
from stepsolve.steps.tracing import Rates
from stepsolve.working.bodies.actions import Action, Integrated, load_action, named_action
from stepsolve.working.bodies.bearings import is_sloping
from stepsolve.working.bodies.free_body import FreeBody, force_principle, gathered, moment_principle, whole_members
from stepsolve.working.bodies.resultants import Resultants, negative_note
from stepsolve.working.equilibrium import narration
from stepsolve.working.equilibrium.assembly import Act, Assembly, Unknown
from stepsolve.working.equilibrium.planner import Balance, Body, Move, Planner
from stepsolve.working.equilibrium.symmetry import external, mirrored_reactions
from stepsolve.working.phrases import force_glyph, sense_of
from stepsolve.working.sketches.bodies import body_elements, lever_dimensions
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.symmetry import mirrors_of
from stepsolve.working.work import Work


class _Sketch(NamedTuple):
    body: FreeBody
    moments: list[Balance]


class Statics:
    """The statics of one determinate structure under one loading. Nothing is written until it is asked for.

    `given` holds reactions and bar forces that are known already, and `named` the loads that stand for earlier
    results, such as a redundant moment. `force` is what the loads are measured in (a plain number for a unit
    load), and `rename` alters printed names (to prime them, say). With `heading` empty, the working carries on
    under the caller's own heading. A `brief` one draws nothing and writes no check.
    """

    is_taken_apart = False
    """Whether the page has drawn each member with its end forces."""

    def __init__(
        self,
        work: Work,
        structure: Structure,
        loads: Iterable[Load],
        *,
        given: Mapping[Restraint | Member, Known] | None = None,
        named: Mapping[Load, Known] | None = None,
        force: Measure = FORCE,
        rename: Callable[[Glyph], Glyph] = lambda glyph: glyph,
        heading: Wording = "Support reactions",
        introduce: bool = False,
        brief: bool = False,
        assembly: Assembly | None = None,
    ) -> None:
        self.work, self.structure, self.loading = work, structure, Loading(loads)
        self.force, self.rename, self.named = force, rename, named or {}
        self.assembly = assembly or Assembly(structure, self.loading, is_flat(structure, self.loading.loads))
        self.found: dict[Unknown, Known] = {}
        for key, known in (given or {}).items():
            unknown = self.assembly.reactions.get(key) if isinstance(key, Restraint) else self.assembly.links[key]
            self.found |= {unknown: known} if unknown else {}
        self._heading, self._introduce, self.is_brief = heading, introduce, brief
        self._planner, self._resultants = Planner(self.assembly), Resultants(work, structure, force)
        self._names: dict[Unknown, Name] = {}
        self._reversed: set[Unknown] = set()
        self._used: set[Balance] = set()
        self._level: dict[Restraint, Known] = {}
        self._found_on: dict[Unknown, Act] = {}
        self._sketches: dict[Body, _Sketch] = {}
        self._in_hand: Body | None = None
        self._left_at, self._unfinished = 0, ExitStack()
        self._is_checked = brief
        self.is_thorough = not brief
        """Whether to find all three reactions of the whole when one is wanted, as is usual, for a check's sake."""

    @property
    def released(self) -> Structure:
        """A determinate structure on which a unit load may stand: this one, less any forces that were `given`."""
        return self.structure

    @property
    def for_cuts(self) -> Statics:
        """The statics in which a cut has least to keep: this one, unless every member's end forces are known."""
        return self

    def known_inside(self, kind: str, member: Member, joint: str) -> tuple[int, Known] | None:
        """A sign and an earlier result whose product is N, V or M just inside this end of a member, if there is one."""
        return None

    def answer_movements(self, requests: Sequence[Request]) -> list[Request]:
        """Answer those of these displacements that were found on the way to the forces, and return the rest."""
        return list(requests)

    def answer_end_moments(self, requests: Sequence[Request]) -> list[Request]:
        """Likewise for the moments at members' ends."""
        return list(requests)

    def reactions(self, restraints: Sequence[Restraint] | None = None) -> dict[Restraint, Known]:
        """Each is positive along its restraint's direction, or anticlockwise."""
        restraints = self.structure.restraints if restraints is None else restraints
        self.find([self.assembly.reactions[r] for r in restraints if r in self.assembly.reactions], restraints)
        return {r: self._level.get(r) or self.found[self.assembly.reactions[r]] for r in restraints}

    def bar(self, bar: Member) -> Known:
        """Its tension."""
        self.find([self.assembly.links[bar]])
        return self.found[self.assembly.links[bar]]

    def find(self, unknowns: Iterable[Unknown], restraints: Iterable[Restraint] = ()) -> None:
        """Work out these unknowns, and on a level beam note which of `restraints` plainly carry nothing."""
        self._free_unloaded()
        wanted = self._less_idle([unknown for unknown in dict.fromkeys(unknowns) if unknown not in self.found])
        level = [r for r in restraints if r not in self.assembly.reactions and r not in self._level]
        if not wanted and not level:
            return
        moves, self._in_hand = self._plan(wanted), self._in_hand if self._left_at == len(self.work.steps) else None
        with self.work.using("statics"), self._unfinished:
            is_first = not self._used and not self._level
            if is_first:
                self._open(moves)
            if is_first and self._share_equally([own for move in moves for own in move.finds]):
                moves = self._plan(wanted)
            groups = [list(group) for _, group in groupby(moves, key=lambda move: {b.body for b in move.balances})]
            for group in groups:
                self._write(group, is_alone=len(groups) == 1 and is_first)
            for restraint in level:
                self._level[restraint] = self._nothing(restraint, len(level) == 1 or restraint is level[0])
            if len(groups) == 1:
                self._note_negatives(groups[0])
            if not self._is_checked:
                self.check()
        self._sketches, self._left_at = {}, len(self.work.steps)

    def _plan(self, wanted: Sequence[Unknown]) -> list[Move]:
        is_open = any(unknown not in self.found for unknown in wanted)
        return self._planner.plan(wanted, self.found, is_thorough=self.is_thorough) if is_open else []

    def _free_unloaded(self) -> None:
        """Once a tie is cut, a piece may stand apart with no load, and then its supports have nothing to do."""
        assembly = self.assembly
        for piece in assembly.pieces if self.is_brief and len(assembly.pieces) > 1 and not self.found else ():
            unknowns = [act.unknown for act in assembly.acts[piece]]
            if not assembly.loads_on(piece) and all(own.kind == "reaction" for own in unknowns):
                zeros = {own: Known(self.work.name(Glyph("r")), ZERO) for own in unknowns}
                self.work.say("{} carries nothing.", narration.part_name(assembly, piece), results=list(zeros.values()))
                self.found |= zeros

    def _less_idle(self, wanted: list[Unknown]) -> list[Unknown]:
        """A lone horizontal reaction under vertical loads needs no free body."""
        sideways = [(own, unknown) for own, unknown in self.assembly.reactions.items() if own.direction.x]
        if self.is_thorough or len(sideways) != 1 or sideways[0][1] not in wanted or sideways[0][0].axis != "x":
            return wanted
        loads = external(self.loading.loads)
        if any(load.direction.x for load in loads if isinstance(load, Force | Distributed)):
            return wanted
        ((restraint, unknown),) = sideways
        glyph = self.rename(force_glyph(self.work.notation, restraint.joint, "x"))
        self.found[unknown] = Known(self.work.name(glyph, self.force, RIGHTWARD), ZERO)
        self.work.quote("No load acts sideways, so {}.", self.found[unknown])
        return [own for own in wanted if own is not unknown]

    def _open(self, moves: Sequence[Move]) -> None:
        if self._heading:
            finds_reaction = not moves or any(u.kind == "reaction" for move in moves for u in move.finds)
            self.work.begin(self._heading if finds_reaction or not self._introduce else "Forces at the pins")
        if self._introduce:
            self.work.say(narration.determinacy(self.assembly, self.work.equilibrium.is_stable))
        self.work.say(narration.two_force_pieces(self.assembly))

    def _share_equally(self, wanted: Sequence[Unknown]) -> bool:
        """Find two vertical reactions by symmetry, if the structure and its loads have it."""
        pair = mirrored_reactions(self.assembly, self.found)
        is_open = pair and self.found.keys().isdisjoint(pair) and not set(pair).isdisjoint(wanted)
        if pair is None or not is_open:
            return False
        work, whole = self.work, self._planner.whole
        self._planner.visited.add(whole)
        loaded = self._loaded(whole)
        held = self._held(whole, loaded)
        first, second = (self._names[unknown] for unknown in pair)
        work.say("The supports and the loads are symmetric, so {}.", row(first, "=", second))
        self._draw(whole, held)
        known = [self.action(act) for act in whole.acts if act.unknown in self.found and self.found[act.unknown].value]
        rest = replace(loaded, actions=[*known, *loaded.actions]).forces(UP)
        lhs = Sum(((1, Num(exact(2)) * first), *gathered(rest).terms))
        self.found[pair[0]] = work.solve(first, lhs, principle=force_principle(UP))
        self.found[pair[1]] = work.compute(second, first, self.found[pair[0]])
        # Moments on the whole would only confirm the symmetry.
        self._used |= {Balance(whole, UP), *(Balance(whole, joint=joint) for joint in self.structure.joints)}
        return True

    def _nothing(self, restraint: Restraint, explain: bool) -> Known:
        work, glyph = self.work, force_glyph(self.work.notation, restraint.joint, "x")
        name = work.name(self.rename(glyph), self.force, RIGHTWARD)
        point = self.structure.joints[restraint.joint]
        for sketch in (own for own in self._sketches.values() if restraint.joint in own.body.joints):
            sketch.body.actions.append(named_action(point, RIGHT, name))
        if sum(other.axis == "x" for other in self.structure.restraints) == 1:
            return work.solve(name, name, principle=force_principle(RIGHT))
        if explain:
            work.say("No load acts along the beam, and bending does not stretch it, so there is no thrust.")
        return work.compute(name, ZERO)

    def _name(self, act: Act) -> Name:
        """Named when first drawn, so that a pin force is positive along the axes on that body."""
        unknown = act.unknown
        if unknown not in self._names:
            if unknown.kind == "pin" and act is not unknown.acts[0]:
                self._reversed.add(unknown)
            direction = self.direction(act)
            if unknown.kind == "link":
                glyph, sense = Glyph("F", unknown.name), TENSION
            else:
                glyph = narration.glyph_of(self.assembly, self.work.notation, unknown)
                sense = sense_of(direction) if direction else ANTICLOCKWISE
            measure = self.force if direction else self.force * LENGTH
            self._names[unknown] = self.work.name(self.rename(glyph), measure, sense)
        return self._names[unknown]

    def _name_on(self, body: Body, unknown: Unknown) -> Name:
        """A pin force may be found on the second body that it is drawn on, whose figure its arrow must match."""
        act = self._found_on[unknown] = next(act for act in body.acts if act.unknown is unknown)
        name, direction = self._names[unknown], self.direction(act)
        if unknown.kind != "pin" or direction is None:
            return name
        return replace(name, sense=replace(sense_of(direction), on=narration.part_name(self.assembly, act.part)))

    def direction(self, act: Act) -> Vector | None:
        """The way that a positive value of the unknown acts on this side."""
        return -act.direction if act.direction and act.unknown in self._reversed else act.direction

    def action(self, act: Act) -> Action:
        force = self.found.get(act.unknown) or self._name(act)
        action = named_action(self.structure.joints[act.joint], self.direction(act), force)
        pulls = isinstance(force, Name) or force.value.likely_sign() > 0
        return replace(action, pulls=pulls) if act.unknown.kind == "link" else action

    def point_action(self, load: Force | Couple) -> Action:
        return load_action(load, self.force, self.named.get(load))

    def _loaded(self, body: Body, describe: bool = True) -> FreeBody:
        """The body under its loads alone."""
        assembly, parts = self.assembly, sorted(body.parts, key=str)
        loads = [load for part in parts for load in assembly.loads_on(part)]
        members, joints = assembly.outline(body.parts)
        spread = [load for load in loads if isinstance(load, Distributed)]
        points = [self.point_action(load) for load in loads if not isinstance(load, Distributed)]
        actions: list[Action | Integrated] = [
            *self._resultants.of(spread, describe),
            *_net(points, body.is_whole, self.work.variables),
        ]
        actions.sort(key=lambda action: action.point.xy if isinstance(action, Action) else (0, 0))
        return FreeBody(whole_members(members), joints, actions, spread)

    def _held(self, body: Body, loaded: FreeBody) -> FreeBody:
        """With its reactions and pin forces as they are now known. Those found to be zero are left out."""
        acts = [act for act in body.acts if act.unknown not in self.found or self.found[act.unknown].value]
        return replace(loaded, actions=[*map(self.action, acts), *loaded.actions])

    def _equation(self, balance: Balance, loaded: FreeBody) -> tuple[Sum, Term]:
        body = self._held(balance.body, loaded)
        if balance.body in self._sketches and not balance.axis:
            self._sketches[balance.body].moments.append(balance)
        if balance.axis:
            return gathered(body.forces(balance.axis)), force_principle(balance.axis)
        name, centre = balance.centre(self.structure)
        return body.moments(centre), moment_principle(name)

    def _write(self, moves: Sequence[Move], is_alone: bool) -> None:
        work, stated = self.work, list[Equation]()
        balances = [balance for move in moves for balance in move.balances]
        finds = {move.balances[0]: move.finds[0] for move in moves if len(move.finds) == 1}
        for body, on_body in groupby(balances, key=lambda balance: balance.body):
            own = list(on_body)
            loaded = self._introduce_body(body, own, finds, is_alone)
            for balance in own:
                lhs, principle = self._equation(balance, loaded)
                self._used.add(balance)
                if balance in finds:
                    self.found[finds[balance]] = work.solve(
                        self._name_on(body, finds[balance]), lhs, principle=principle
                    )
                    continue
                stated.append(work.state(lhs, principle=principle))
                move = next(move for move in moves if balance in move.balances)
                if balance is move.balances[-1]:
                    on = {act.unknown: own.body for own in move.balances for act in own.body.acts}
                    results = work.solve_together(
                        stated, [self._name_on(on[unknown], unknown) for unknown in move.finds]
                    )
                    self.found.update(zip(move.finds, results, strict=True))
                    stated = []
        if not is_alone:
            self._note_negatives(moves)

    def _note_negatives(self, moves: Sequence[Move]) -> None:
        fresh = [unknown for move in moves for unknown in move.finds if unknown in self._names]
        results = [self.found[unknown] for unknown in fresh if unknown.kind != "link"]
        if not self.is_brief:
            self.work.say(negative_note(results))
        for unknown in fresh:
            del self._names[unknown]

    def _introduce_body(
        self, body: Body, balances: Sequence[Balance], finds: Mapping[Balance, Unknown], is_alone: bool
    ) -> FreeBody:
        work, is_new = self.work, body not in self._planner.visited
        self._planner.visited.add(body)
        name = narration.body_name(self.assembly, body)
        if self.is_brief:
            is_clear = body == self._in_hand or (is_alone and body.is_whole)
            work.say("" if is_clear else (*capitalised(name), ":"))
            self._in_hand = body
        elif not (is_alone and body.is_whole):
            work.begin(capitalised(name) + (() if is_new else (" again",)))
            work.say(narration.why_body(self.assembly, body, self.found, self._found_on) if is_new else ())
        loaded = self._loaded(body)
        held = self._held(body, loaded)
        first = balances[0]
        if not first.axis and first in finds and not self.is_brief and len(self._open_on(body)) > 1:
            lines = [self._names[act.unknown] for act in first.meeting or ()]
            work.say(narration.why_centre(first.centre(self.structure)[0], self._names[finds[first]], lines))
        for balance in (own for own in balances if own.axis and is_sloping(own.axis) and own in finds):
            across = [act for act in self._open_on(body) if act.direction and not act.direction.dot(balance.axis or UP)]
            work.say(narration.why_axis(self._names[across[0].unknown]) if across and not self.is_brief else "")
        if is_new:
            self._draw(body, held)
        return loaded

    def _draw(self, body: Body, held: FreeBody) -> None:
        """The figure stands here, but is finished last, with the arms of every moment that is taken on it."""
        if not self.is_brief:
            sketch = self._sketches[body] = _Sketch(held, [])
            self._unfinished.enter_context(self.work.drawn_first(lambda: self._figure(sketch.body, sketch.moments)))

    def _open_on(self, body: Body) -> list[Act]:
        return [act for act in body.acts if act.unknown not in self.found]

    def _figure(self, body: FreeBody, moments: Sequence[Balance]) -> Figure:
        elements: list[Element] = body_elements(self.structure, body, self.force)
        for balance in moments:
            name, centre = balance.centre(self.structure)
            if balance.meeting or name not in body.joints:
                elements += [Dot(centre.xy, "point"), Label(centre.xy, (joint_glyph(name),))]
                ends = [self.structure.joints[act.joint].xy for act in balance.meeting or ()]
                elements += [Line((end, centre.xy), "dotted") for end in ends]
        if moments:
            elements += lever_dimensions(body, [balance.centre(self.structure)[1] for balance in moments])
        is_part = len(body.portions) < len(self.structure.members) + len(self.structure.bars)
        return Figure.of(elements, size=0.62 if is_part else 0.9 if self.structure.is_beam else 0.8)

    def check(self, *, even_if_brief: bool = False) -> None:
        """Write the unused equation that tests the most results for the first time, if any does."""
        work, slips = self.work, self.work.slips
        is_wanted = self._used and not work.is_folded and (even_if_brief or not self.is_brief)
        options = self._planner.unused(self.found, self._used) if is_wanted else ()
        gains = {balance: len(slips.gain(self._rates(balance))) for balance in options}
        telling = (
            own for own in sorted(gains, key=lambda own: -gains[own]) if gains[own] and not self._is_mirrored(own)
        )
        if (balance := next(telling, None)) is None:
            return
        self._is_checked = True
        body, loaded = balance.body, self._loaded(balance.body, describe=False)
        is_apart = self._planner.visited != {body} or not (self.is_brief or body in self._sketches)
        with work.using("statics"), work.checking():
            named, name = dict(self._names), narration.body_name(self.assembly, body)
            if self._sketches or self.is_brief:
                work.say(("As a check, take ", *name, ".") if is_apart else "")
            else:
                work.begin("Check", "Take {}.", name)
            if body not in self._planner.visited and not self.is_brief:
                work.draw(lambda: self._figure(self._held(body, loaded), [] if balance.axis else [balance]))
            lhs, principle = self._equation(balance, loaded)
            work.check(lhs, principle=principle, lead="" if is_apart else "Check")
            self._used.add(balance)
        # A force that is drawn here and found later is named and drawn afresh, on the body that gives it.
        self._reversed -= self._names.keys() - named.keys()
        left = {act.unknown for act in self._open_on(body)}
        self._planner.visited -= {own for own in self._planner.visited if any(act.unknown in left for act in own.acts)}
        self._names = named

    def _rates(self, balance: Balance) -> Rates:
        shares = self._planner.shares(balance).items()
        return {self.found[own].name.key: -share if own in self._reversed else share for own, share in shares}

    def _is_mirrored(self, balance: Balance) -> bool:
        """Whether each force has a twin that cancels its moment, so that a reader sees a term less itself."""
        if balance.axis or not mirrors_of(self.work):
            return False
        centre, body = balance.centre(self.structure)[1], balance.body
        known = [self.action(act) for act in body.acts if act.unknown in self.found]
        held = replace(loaded := self._loaded(body, describe=False), actions=[*known, *loaded.actions])
        marks = Counter(
            (value * value, own.size.evaluate() ** 2, value.likely_sign())
            for own in held.actions
            if isinstance(own, Action)
            and own.direction
            and (value := replace(held, actions=[own]).moments(centre).evaluate())
        )
        is_turned = any(not (isinstance(own, Action) and own.direction) for own in held.actions)
        return not is_turned and all(marks[value, size, -sign] == n for (value, size, sign), n in marks.items())

    def close(self) -> None:
        """Test what the checks so far have left out. With none, find the other reactions for the sake of one."""
        if not self.work.is_checked:
            self.find(self.assembly.reactions.values())
        self.check()


def _net(actions: list[Action], is_whole: bool, unknowns: Collection[str]) -> list[Action]:
    """On the whole structure, the equal and opposite actions either side of a release cancel."""

    def cancels(own: Action, other: Action) -> bool:
        is_in_line = not (own.point - other.point).cross(own.direction) if own.direction else own.point == other.point
        return own.size == other.size and (own.direction or own.turn) == -(other.direction or other.turn) and is_in_line

    inner = [a for a in actions if isinstance(a.size, Known) or not a.size.evaluate().symbols.isdisjoint(unknowns)]
    return [a for a in actions if not (is_whole and any(cancels(a, other) for other in inner))]
