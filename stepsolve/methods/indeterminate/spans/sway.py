"""The equation of equilibrium that goes with each sway, and the figure of the sway."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from stepsolve.algebra import Exact, Vector
from stepsolve.methods.indeterminate.linear import Found, Linear, scaled
from stepsolve.methods.indeterminate.spans.forces import EndForces
from stepsolve.methods.indeterminate.spans.freedoms import Elastic, Freedoms
from stepsolve.methods.indeterminate.spans.joints import reaction_name
from stepsolve.methods.indeterminate.spans.loads import lever_shares
from stepsolve.methods.indeterminate.spans.skeleton import End, Span
from stepsolve.methods.indeterminate.spans.sway_figures import storey_figure, sway_panels
from stepsolve.model.loads import Strain
from stepsolve.model.structure import AXES, Member, Restraint
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text, joined, listed, say
from stepsolve.steps.terms import TENSION, Amount, Glyph, Group, Name, Num, Sum, Term, row, signed_sum
from stepsolve.working.bodies.actions import Action, Signed
from stepsolve.working.bodies.bearings import component
from stepsolve.working.bodies.resultants import applied

_WAYS = {"x": ("to the right", "to the left"), "y": ("upward", "downward")}
_MOST_DRAWN = 6


class Sways:
    """Each equation is virtual work as the spans, hinged at the nodes, go through one unit sway."""

    def __init__(self, forces: EndForces, freedoms: Freedoms) -> None:
        self._forces, self._work, self._skeleton, self.freedoms = forces, forces.work, forces.skeleton, freedoms
        self.turns = {span: freedoms.chord_turn(span) for span in self._skeleton.spans}
        self.elastic = {self._name(item): item for item in (*freedoms.bars, *freedoms.springs)}
        """Bars and springs, by the names of their forces."""
        self._has_used_work = False

    def _name(self, item: Elastic) -> Name:
        if isinstance(item.source, Restraint):
            return reaction_name(self._forces, item.source)
        return self._work.name(Glyph("F", item.source.name), FORCE, TENSION)

    def describe(self) -> None:
        """Say what each sway is and how the other joints follow, and draw it."""
        work, sways = self._work, self.freedoms.sways
        if sways:
            moves = [say("{} move {} by {}", joint, _WAYS[axis][0], name) for name, (joint, axis) in sways.items()]
            work.say("Let {}.", listed(moves))
        if self._skeleton.is_level:
            return
        cause = "No force stretches a member" if self._write_strains() else "The members do not stretch"
        cause += " and the two halves move alike" if self._skeleton.mirrors else ""
        work.say("{}, so {}.", cause, self._movements() if sways or any(self.turns.values()) else "no joint can sway")
        if 0 < len(sways) <= _MOST_DRAWN:
            panels = [panel for sway in sways for panel in sway_panels(self.freedoms, sway)]
            work.draw(lambda: Figure(tuple(panels), in_row=True, size=0.42))

    def _write_strains(self) -> bool:
        """The change of length of each member that is heated or does not fit. True if there is any."""
        work = self._work
        strains = [load for load in work.loads if isinstance(load, Strain) and load.size and not load.member.is_bar]
        work.say("With lengthening positive, the free changes of length are" if strains else "")
        for load in strains:
            member, name = load.member, work.name(Glyph("delta", load.member.name), LENGTH)
            if load.cause == "temperature":
                heated = Num(load.ratio / load.size) * Num(load.size) * Num(member.length)
                work.compute(name, row(Glyph("alpha"), " ", Glyph("Delta"), Glyph("T"), " ", Glyph("L")), heated)
            else:
                work.compute(name, load.ratio * member.length)
        return bool(strains)

    def _movements(self) -> Text:
        """How the joints follow the sways."""
        freedoms, alike = self.freedoms, dict[tuple[str, Term], list[str]]()
        for joint in self._skeleton.nodes:
            for axis, ways in _WAYS.items():
                shift = freedoms.shift(joint, AXES[axis]).ordered(freedoms.places)
                if shift and (joint, axis) not in freedoms.sways.values():
                    is_back = all(share.likely_sign() < 0 for share in shift.shares.values() or [shift.constant])
                    alike.setdefault((ways[is_back], (shift * -1 if is_back else shift).written()), []).append(joint)
        clauses = [
            say("{} move{} {} by {}", listed(joints), "s" * (len(joints) == 1), way, size)
            for (way, size), joints in alike.items()
        ]
        return listed(clauses) or say("no other joint moves")

    def turn_term(self, span: Span) -> Term:
        """The movement of one end across the chord, over the length."""
        return Sum(((self.turns[span] * span.length).over(span.length),))

    def write_turns(self) -> None:
        work, turning = self._work, [span for span in self._skeleton.leading_spans if self.turns[span]]
        if turning:
            work.say(
                "A chord turns anticlockwise by {}, the movement of one end across it over the length:", Glyph("psi")
            )
        for span in turning:
            work.formula(Glyph("psi", span.name), self.turn_term(span))

    @property
    def elastic_noun(self) -> str:
        nouns = ("spring" if isinstance(item.source, Restraint) else "bar" for item in self.elastic.values())
        return " or ".join(dict.fromkeys(nouns))

    def write_elastic(self) -> None:
        if self.elastic:
            self._work.say("The force in a {} is its stiffness times its change of length:", self.elastic_noun)
        for name, item in self.elastic.items():
            self._work.formula(name, Num(item.stiffness) * Group(item.stretch.written()))

    def find_elastic(self, found: Found) -> None:
        for name, item in self.elastic.items():
            stretch = item.stretch.written(found)
            value = Num(item.stiffness) * Group(stretch) if stretch.terms else stretch
            self._forces.held[item.source] = self._work.compute(name, value)

    def reason(self, sway: Name, combined: str = "sum") -> Text:
        """Why the equation holds. A shear is a sum of anticlockwise moments, or a difference of sagging ones."""
        joint, axis = self.freedoms.sways[sway]
        moving = [node for node in self._skeleton.nodes if self.freedoms.mode(sway, node)]
        turning = [span for span, turn in self.turns.items() if turn.share(sway)]
        if self._needs_virtual_work(sway):
            if self._has_used_work:
                return say("Use virtual work again, with {}.", row(sway, "=", 1))
            self._has_used_work = True
            return say(
                "For the sway, use virtual work, with the members hinged at the joints and {}. The end moments work "
                "against the turn of their chord, and each load works through its own movement.{}",
                row(sway, "=", 1),
                self._inner_movements(sway),
            )
        way, carried = "horizontal" if axis == "x" else "vertical", listed(moving) if len(moving) > 1 else joint
        if not turning:
            return say("The {} forces at {} must balance.", way, carried)
        names = listed([span.name for span in turning])
        loaded = [span.name for span in turning if span.loads]
        shared = say(" The load on {} is shared between the ends by the lever rule.", listed(loaded)) if loaded else ()
        return say(
            "The {} forces at {} must balance. The shear in {} is the {} of the end moments over the length.{}",
            *(way, carried, names, combined, shared),
        )

    def _inner_movements(self, sway: Name) -> Text:
        """Of the loads that stand between the ends of a member that turns."""
        found: list[Text] = []
        for span, turn in ((span, own.share(sway)) for span, own in self.turns.items()):
            first, start = (
                self.freedoms.mode(sway, span.ends[0].joint),
                self._skeleton.structure.joints[span.ends[0].joint],
            )
            actions = [own for own in applied(self._work, span.loads) if isinstance(own, Action)] if turn else []
            moves = [(first + (own.point - start).left * turn).dot(own.direction) for own in actions if own.direction]
            if sizes := [_short(own * own.likely_sign()) for own in moves if own not in (0, 1, -1)]:
                found.append(say("{} on {}", listed(sizes), span.name))
        return say(" By proportion between a member’s ends, its loads move {}.", joined(found, "; ")) if found else ()

    def draw_storey(self, sway: Name) -> None:
        """The free body for a sway's equation, where that is a plain sum of forces."""
        skeleton, axis = self._skeleton, AXES[self.freedoms.sways[sway][1]]
        moving = [node for node in skeleton.nodes if self.freedoms.mode(sway, node)]
        if skeleton.is_level or self._needs_virtual_work(sway):
            return
        forces: list[tuple[str, str, Vector, Term]] = []
        for span, turn in self.turns.items():
            for joint, far in (
                (end.joint, span.other(end).joint) for end in span.ends if end.joint in moving and turn.share(sway)
            ):
                both = signed_sum(Glyph("M", end.name) for end in span.ends)
                forces.append((joint, far, axis * turn.share(sway).likely_sign(), both / Num(span.length)))
                if share := Sum(tuple(self._on_span(span, sway))).evaluate():
                    forces.append(
                        (joint, joint, axis * share.likely_sign(), Amount(share * share.likely_sign(), FORCE))
                    )
        for name, item in self.elastic.items():
            if isinstance(bar := item.source, Member):
                forces += [(j, j, bar.away_from(j).unit, name) for j in (bar.start, bar.end) if j in moving]
            elif bar.joint in moving:
                forces.append((bar.joint, bar.joint, bar.direction, name))
        self._work.draw(lambda: storey_figure(skeleton, moving, forces))

    def _needs_virtual_work(self, sway: Name) -> bool:
        """Unless the joints that move go as one, square to every span that turns."""
        axis = self.freedoms.sways[sway][1]
        modes = {self.freedoms.mode(sway, node) for node in self._skeleton.nodes}
        turning = (span for span, turn in self.turns.items() if turn.share(sway))
        return any(mode and mode != AXES[axis] for mode in modes) or any(span.along.along(axis) for span in turning)

    def resistance(self, sway: Name, moments: Mapping[End, Term], elastic: Mapping[Name, Term] | None = None) -> Sum:
        """What the end moments, bars and springs offer against a sway."""
        terms: list[Signed] = []
        for span, count in self._skeleton.leading_spans.items():
            share = -self.turns[span].share(sway)
            if share and (both := signed_sum(moments[end] for end in span.ends)).terms:
                sign, arm = share.likely_sign(), 1 / share
                is_plain = arm * sign == span.length or (arm.is_rational and (arm.fraction * 100).denominator == 1)
                # A sum that opens with a minus is turned round, to save a sign before a sign.
                flip = both.terms[0][0]
                both = Sum(tuple((own * flip, item) for own, item in both.terms))
                way, size = (sign * flip, both / Num(arm * sign)) if is_plain else scaled(share * flip, Group(both))
                terms.append((way, count * Group(size) if count > 1 else size))
        for name, item in self.elastic.items():
            if share := item.stretch.share(sway):
                terms.append(scaled(share, elastic[name] if elastic else name))
        return Sum(tuple(terms))

    def residual(self, sway: Name, moments: Mapping[End, Linear]) -> Linear:
        """The resistance less the loads, in the unknowns."""
        shares = ((span.ends, turn.share(sway)) for span, turn in self.turns.items())
        turned = ((moments[a] + moments[b]) * -share for (a, b), share in shares if share)
        pulled = (item.stretch * (item.stiffness * item.stretch.share(sway)) for item in self.elastic.values())
        return sum((*turned, *pulled), Linear()) - self.push(sway).evaluate()

    def push(self, sway: Name) -> Sum:
        """The work of the loads in a unit sway."""
        skeleton, terms = self._skeleton, list[Signed]()
        carried = [(joint, skeleton.loading.at_joint[joint]) for joint in skeleton.nodes]
        for joint, loads in [*carried, *((part.ends[0].joint, part.loads) for part in skeleton.overhangs)]:
            if loads and (mode := self.freedoms.mode(sway, joint)):
                for action in applied(self._work, loads):
                    for axis in (own for own in AXES.values() if mode.dot(own)):
                        terms += [_times(part, mode.dot(axis)) for part in action.along(axis, {})]
        for span in skeleton.spans:
            terms += self._on_span(span, sway)
        return Sum(tuple(terms))

    def _on_span(self, span: Span, sway: Name) -> Iterator[Signed]:
        first, last = (self.freedoms.mode(sway, end.joint) for end in span.ends)
        actions = applied(self._work, span.loads) if first or last else []
        if not all(isinstance(action, Action) for action in actions):
            near, far = lever_shares(span)
            yield from signed_sum([near.dot(first), far.dot(last)]).terms
            return
        start, turn = self._skeleton.structure.joints[span.ends[0].joint], self.turns[span].share(sway)
        for action in (action for action in actions if isinstance(action, Action)):
            moved = first + (action.point - start).left * turn
            if action.direction is None:
                yield from [_times((action.turn, action.size), turn)] if turn else []
                continue
            for axis in (AXES["x"], AXES["y"]):
                if moved.dot(axis) and (part := component(action.size, action.direction, axis)):
                    yield _times(part, moved.dot(axis))


def _times(part: Signed, factor: Exact) -> Signed:
    sign = factor.likely_sign()
    if factor == sign:
        return part[0] * sign, part[1]
    return part[0] * sign, part[1] * _short(factor * sign)


def _short(size: Exact) -> Num:
    return Num(size, exact=size.is_rational and size.fraction.denominator < 40)
