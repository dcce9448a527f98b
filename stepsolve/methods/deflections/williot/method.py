"""Williot's diagram places each joint from two earlier ones, and Mohr's turns the truss back onto its supports."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO, Vector
from stepsolve.mechanics.deflection import imposed
from stepsolve.methods.deflections.checks import check_forces
from stepsolve.methods.deflections.direct import support_movement
from stepsolve.methods.deflections.method import Method
from stepsolve.methods.deflections.primary import primary_for, real_system
from stepsolve.methods.deflections.rigidity import is_unstressed
from stepsolve.methods.deflections.targets import Target
from stepsolve.methods.deflections.unit_load import trial_phrase
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.methods.deflections.williot.changes import DELTA, column, write_changes
from stepsolve.methods.deflections.williot.plan import Tie, plan_of
from stepsolve.methods.trusses.working import bar_forces
from stepsolve.model.structure import AXES, Member, Restraint
from stepsolve.model.units import DEFLECTION, RADIANS
from stepsolve.steps.figures import XY, Figure, Line
from stepsolve.steps.prose import Text, Wording, joined, listed, say, text
from stepsolve.steps.terms import ANTICLOCKWISE, Amount, Glyph, Group, Known, Name, Num, Sum, Term, Words, row
from stepsolve.working.bodies.actions import Signed
from stepsolve.working.bodies.bearings import component
from stepsolve.working.features import Feature, unsuited
from stepsolve.working.signed import spare_glyph
from stepsolve.working.sketches.loads import load_elements
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.sketches.to_scale import thick, to_scale
from stepsolve.working.work import Work

_MOST_JOINTS, _MOST_WORKED, _ROOM = 16, 4, (330, 260)
Point = dict[str, Known]
"""By axis."""


def _primed(joint: str, primes: int = 1) -> Glyph:
    return replace(joint_glyph(joint), base=joint_glyph(joint).base + "'" * primes)


def _terms(*parts: tuple[int, Name | Known | None]) -> Sum:
    """A sum of movements, each with its unit. Zeros are left out."""
    terms: list[Signed] = []
    for sign, part in parts:
        if isinstance(part, Name):
            terms.append((sign, part))
        elif part is not None and part.value:
            size = part.magnitude
            terms.append(
                (sign * part.value.likely_sign(), size if size.value.symbols else replace(size, form=size.amount))
            )
    return Sum(tuple(terms))


def _resolved(way: Vector, parts: dict[str, Sum]) -> Sum:
    """The movement along `way`, from its parts along x and y."""
    terms: list[Signed] = []
    for axis, part in parts.items():
        if way.along(axis) in (1, -1):
            terms += [(sign * way.along(axis).likely_sign(), own) for sign, own in part.terms]
        elif part.terms:
            is_bare = len(part.terms) == 1 and isinstance(part.terms[0][1], Name)
            terms += filter(None, [component(part.terms[0][1] if is_bare else Group(part), way, AXES[axis])])
    return Sum(tuple(terms))


class WilliotMohr(Method):
    name = "williot-mohr"

    @classmethod
    def objection(cls, work: Work, target: Target | None) -> str | None:
        structure = work.structure
        if not structure.is_truss or structure.is_space:
            return "it is for plane trusses"
        if len(structure.joints) > _MOST_JOINTS:
            return f"a diagram of more than {_MOST_JOINTS} joints would be too crowded to read"
        if not work.equilibrium.is_stable or any(support.gap for support in structure.supports):
            return "it needs supports that hold the truss in place from the start"
        if any(bar.properties.variation for bar in structure.bars):
            return "it takes bars of one section from end to end"
        if why := unsuited(work, Feature.RIGID_BAR):
            return why
        if plan_of(work) is None:
            return "it needs a pinned support, and a truss that grows by one joint and two bars at a time"
        return None

    def __init__(self, work: Work, reason: Text = ()) -> None:
        super().__init__(work, reason)
        plan = plan_of(work)
        assert plan is not None
        self._plan, self._points, self._given = plan, dict[str, Point](), dict[object, Known]()
        """`_given` has the bars' changes of length, and the movements of the supports."""
        self._turn: Known | None = None
        self._letters = {"x": spare_glyph(work, "up").base, "y": spare_glyph(work, "vq").base}

    def work_out(self, targets: Sequence[Target]) -> None:
        if not self._points:
            self._changes()
            self._williot()
            if self._plan.track:
                self._mohr(self._plan.track)
            self._draw()
        self._read(targets)

    def _changes(self) -> None:
        work, structure = self.work, self.structure
        forces = {} if is_unstressed(work) else bar_forces(work.statics)
        if forces:
            check_forces(work, real_system(work))
        sprung = [own for support in structure.supports if support.stiffness for own in support.restraints]
        work.statics.reactions(sprung)
        self._given.update(write_changes(work, forces).items())
        for own in (r for r in structure.restraints if r in sprung or imposed(structure, work.loads, r)):
            if work.is_new(self, "supports"):
                work.begin("Movements of the supports", "Each is positive in the sense of a positive reaction.")
            glyph = Glyph("s", f"{own.joint},{own.axis}")
            self._given[own] = support_movement(work, own, work.name(glyph, DEFLECTION))

    def _williot(self) -> None:
        work, plan = self.work, self._plan
        work.begin("Williot diagram")
        if plan.held:
            work.say(
                "Suppose for now that {} stays still and that {} does not turn.", next(iter(plan.order)), plan.held.name
            )
        else:
            work.say("The supports fix the first points, so the diagram gives the true movements at once.")
        work.say(
            "Each joint has a point that shows its movement: {} to the right of the origin, and {} above it.",
            *(Glyph(self._letters[axis]) for axis in "xy"),
        )
        work.say(
            "A new joint hangs on two bars from joints already placed. From the point of each of those, lay off the "
            "bar’s {} parallel to the bar: in the direction of the new joint if it lengthens, and the opposite way if "
            "it shortens. A bar can also swing, so draw a perpendicular there. The two meet at the new point.",
            DELTA,
        )
        by_bars = (j for j, ties in plan.order.items() if ties and all(isinstance(t.source, Member) for t in ties))
        shown, tabled = next(by_bars, ""), list[Known]()
        for joint, ties in plan.order.items():
            names = {axis: work.name(Glyph(letter, joint), DEFLECTION) for axis, letter in self._letters.items()}
            if joint == shown:
                work.quote("The diagram starts with {}.", *(own for own in tabled if own.value))
                work.say(
                    "To calculate {}, set the movement along each bar, less that of its far end, equal to its {}:",
                    listed(list(names.values())),
                    DELTA,
                )
                tabled = [own for own in tabled if not own.value]
            with work.folded(joint != shown):
                work.say(say("For {}:", listed(list(names.values()))) if ties and joint != shown else "")
                self._points[joint] = self._place(names, ties)
            tabled += self._points[joint].values() if joint != shown else ()
        columns: list[list[Wording]] = [["Point", *map(_primed, plan.order)], ["Fixed by"]]
        columns[1] += [joined(list(map(self._how, ties)), "; ") or "the origin" for ties in plan.order.values()]
        for axis, letter in self._letters.items():
            columns.append(column(work, Glyph(letter), DEFLECTION, [own[axis].value for own in self._points.values()]))
        header, *rows = zip(*columns, strict=True)
        work.table(header, rows, align="llrr", caption="The points, in the order that they are found", results=tabled)

    def _how(self, tie: Tie) -> Text:
        if isinstance(tie.source, Member):
            return say("{} from {}", Glyph("delta", tie.source.name), _primed(tie.base or ""))
        if tie.source is None:
            return text("no swing")
        is_second = self.structure.support_at[tie.source.joint].restraints[1:] == (tie.source,)
        return () if is_second else text("its support")

    def _place(self, names: dict[str, Name], ties: Sequence[Tie]) -> Point:
        work, found = self.work, Point()
        if not ties:
            return {axis: Known(name, ZERO) for axis, name in names.items()}

        def sides(tie: Tie) -> tuple[Sum, Sum]:
            base = self._points[tie.base] if tie.base else {}
            parts = {axis: _terms((1, found.get(axis) or name), (-1, base.get(axis))) for axis, name in names.items()}
            return _resolved(tie.way, parts), _terms((1, self._given.get(tie.source)))

        def principle(tie: Tie) -> Term:
            if isinstance(tie.source, Member):
                return row(Words("Along"), " ", Glyph(tie.source.name))
            return Words("Support" if tie.source else "No swing")

        first, second = sorted(ties, key=lambda tie: bool(tie.way.x and tie.way.y))
        if first.way.x and first.way.y:
            lines = [work.state(*sides(tie), principle=principle(tie), kind="compatibility") for tie in ties]
            return dict(zip(names, work.solve_together(lines, list(names.values())), strict=True))
        for axis, tie in zip("xy" if first.way.x else "yx", (first, second), strict=True):
            known = work.solve(names[axis], *sides(tie), principle=principle(tie), kind="compatibility")
            # The table reports it by name, so later lines need not reach back to its own equation.
            found[axis] = replace(known, source=None)
        return found

    def _parts(self, joint: str, axis: str) -> Iterator[tuple[int, Known | None]]:
        """A joint's movement but for the correcting turn: its point's, measured from where the pin's should be."""
        yield 1, self._points[joint][axis]
        if pin := self._plan.pin:
            yield -1, self._points[pin][axis]
            yield 1, self._given.get(Restraint(pin, axis))

    def _arm(self, joint: str) -> Vector:
        """How far a unit turn about the pin moves the joint."""
        return (self.structure.joints[joint] - self.structure.joints[self._plan.pin]).left

    def _turned(self, turn: Name | Known | None, joint: str, axis: str) -> list[Signed]:
        """What a turn about the pin adds to a joint's movement."""
        arm = self._arm(joint).along(axis) if turn else ZERO
        if turn is None or not (sign := arm.likely_sign()) or (isinstance(turn, Known) and not turn.value):
            return []
        is_plain = not any(known.value.symbols for point in self._points.values() for known in point.values())
        length = Group(Amount(arm * sign, DEFLECTION) if is_plain else Num(arm * sign))
        if isinstance(turn, Known):
            return [(sign * turn.value.likely_sign(), turn.magnitude * length)]
        return [(sign, turn * length)]

    def _mohr(self, track: Restraint) -> None:
        work, pin, joint = self.work, self._plan.pin, track.joint
        allowed = _terms((1, self._given.get(track)))
        way = {"x": "horizontally", "y": "vertically"}.get(track.axis, "across its track")
        is_settled = any(isinstance(own, Restraint) for own in self._given)
        work.begin("Mohr’s correction")
        if not (is_settled or (self._at(joint) - self._at(pin)).dot(track.direction)):
            work.say("Measured from {}, the point {} has not moved {},", _primed(pin), _primed(joint), way)
            work.say("which is just what its support requires. So the truss need not be turned.")
            return
        name = work.name(Glyph("psi" if "omega" in work.problem.symbols else "omega"), RADIANS, ANTICLOCKWISE)
        if allowed.terms:
            work.say("In fact {} moves {} by {}.", joint, way, self._given[track].name)
        else:
            work.say("In fact {} cannot move {}.", joint, way)
        work.say("To put that right, turn the whole truss about the pin {}, anticlockwise by {}.", pin, name)
        work.say("That moves a joint by {} times its distance from {}, at right angles to that distance.", name, pin)
        work.say("The pin’s own movement carries every joint with it." if self._is_pin_moved else "")
        moved = _resolved(track.direction, {axis: self._movement(joint, axis, name) for axis in "xy"})
        self._turn = work.solve(
            name, moved, allowed, principle=row(Words("At"), " ", joint_glyph(joint)), kind="compatibility"
        )

    @property
    def _is_pin_moved(self) -> bool:
        return any(Restraint(self._plan.pin, axis) in self._given for axis in "xy")

    def _at(self, joint: str) -> Vector:
        return Vector(*(self._points[joint][axis].value for axis in "xy"))

    def _movement(self, joint: str, axis: str, turn: Name | Known | None) -> Sum:
        return Sum((*_terms(*self._parts(joint, axis)).terms, *self._turned(turn, joint, axis)))

    def _draw(self) -> None:
        work, plan = self.work, self._plan
        if self._turn and self._turn.value and plan.track:
            pin, far = plan.pin, plan.track.joint
            work.begin("Mohr’s diagram", "Drawn backwards, the movements of this turn make a small copy of the truss,")
            work.say("at right angles to the real one. A joint’s true movement runs from its point in that copy to its")
            work.say("Williot point, as from {} to {}.", _primed(far, 2), _primed(far))
            if all(isinstance(own, Member) for own in self._given) and len(self.structure.restraints) == 3:
                work.say("To draw the copy, put {} on {}, and", _primed(pin, 2), _primed(pin))
                work.say("{} on the line through {} along the roller’s track.", _primed(far, 2), _primed(far))
        if any(map(self._at, self._points)) or (self._turn and self._turn.value):
            work.draw(self._figure, is_result=True)

    def _figure(self) -> Figure:
        points: dict[Term, XY] = {_primed(joint): self._at(joint).xy for joint in self._points}
        lines: list[Line] = []
        for joint, tie in ((joint, tie) for joint, ties in self._plan.order.items() for tie in ties if tie.source):
            start, size = self._at(tie.base) if tie.base else Vector(ZERO, ZERO), self._given.get(tie.source)
            end = start + tie.way * size.value if size else start
            lines += [Line((end.xy, self._at(joint).xy), "dashed"), thick(start.xy, end.xy)]
        key = ["Thick lines are the bars’ changes of length, and dashed ones their swings."]
        if all(map(self._at, self._points)):
            points[Glyph("o")], key = (0.0, 0.0), [*key, "The origin is o."]
        moves = {j: Vector(*(self._movement(j, axis, self._turn).evaluate() for axis in "xy")) for j in self._points}
        starts = {joint: self._at(joint) - move for joint, move in moves.items()}
        if self._turn and self._turn.value:
            points |= {_primed(joint, 2): at.xy for joint, at in starts.items()}
            lines += [Line((starts[bar.start].xy, starts[bar.end].xy), "curve") for bar in self.structure.bars]
        sizes = [value for joint in self._points for at in (self._at(joint), starts[joint]) for value in (at.x, at.y)]
        drawn = [line for line in lines if line.points[0] != line.points[1]]
        return to_scale(self.work, drawn, points, sizes, DEFLECTION, joined(key), _ROOM)

    def _read(self, targets: Sequence[Target]) -> None:
        work, pin, turn = self.work, self._plan.pin, self._turn
        work.begin("Displacements" if len(targets) > 1 else self.title(targets[0]))

        extras = ["the pin’s own movement"] * self._is_pin_moved + ["what the turn gives"] * bool(turn and turn.value)
        added = say(", and add {}", listed(extras)) if extras else ()
        work.say("Measure the joint’s point from {}{}.", _primed(pin) if pin else "the origin", added)
        for index, target in enumerate(targets):
            joint, axis = target.label, target.axis
            self.introduce(target)
            own, *others = self._parts(joint, axis)
            parts = [(sign, known.name) for sign, known in (own, *others) if known and (known.value or known is own[1])]
            letters = Sum((*parts, *self._turned(turn.name if turn and turn.value else None, joint, axis)))
            with work.folded(len(targets) > _MOST_WORKED and index > 1):
                self.record(target, work.compute(target.name(work), letters, self._movement(joint, axis, turn)))
        if len(targets) > _MOST_WORKED:
            work.quote("In the same way, {}.", *(self.final[target] for target in targets[2:]))

    def check(self) -> None:
        """By a unit load, which uses the changes of length and none of the diagram."""
        work, target = self.work, max(self.final, key=lambda own: abs(float(self.final[own].value)))
        if not self._points or not (sign := (known := self.final[target]).value.likely_sign()):
            return
        unit = System.unit(work, primary_for(work, target).structure, [target.load(sign=sign)])
        with work.folded():
            work.begin("Forces under a unit load")
            forces, held = bar_forces(unit.statics, brief=True), unit.statics.reactions()
        moved = [(-1, held[own].value, size) for own, size in self._given.items() if isinstance(own, Restraint)]
        pulled = [(1, force.value, self._given[bar]) for bar, force in forces.items()]
        terms: list[Signed] = [
            (way * force.likely_sign() * own, Group(Num(force * force.likely_sign())) * Group(part))
            for way, force, size in (*pulled, *moved)
            for own, part in (_terms((1, size)).terms if force else ())
        ]
        with work.checking():
            work.begin(
                "Check", "By statics, a unit load {}, gives the tensions {}", trial_phrase(target, sign), Glyph("f")
            )
            if any(force.value.symbols for force in forces.values()):
                work.say(
                    "of {}.", listed([say("{} in {}", own.value, bar.name) for bar, own in forces.items() if own.value])
                )
            else:
                work.say("that are shown.")
            work.say(
                "By virtual work, {}{} must be the distance that it moves.",
                row("Σ", Glyph("f"), DELTA),
                ", less the work of its reactions," * bool(moved),
            )
            work.draw(lambda: _unit_figure(unit))
            work.check(Sum(tuple(terms)), _terms((sign, known)))


def _unit_figure(unit: System) -> Figure:
    return Figure.of(
        [*unit.held(named=False), *load_elements(unit.statics.loading.loads, unit.statics.force)], size=0.85
    )
