"""The diagram is built a joint at a time. Its lengths are exact, since each polygon's closing is worked out."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from stepsolve.algebra import Vector
from stepsolve.methods.trusses.cremona.spaces import Bow, Outside, crossing_bars, faces_of
from stepsolve.methods.trusses.joints import PlaneJoints
from stepsolve.methods.trusses.planning.sections import SectionPlanner
from stepsolve.methods.trusses.routes import BarMethod, Wanted
from stepsolve.methods.trusses.summary import force_cell, labelled_figure
from stepsolve.methods.trusses.truss import Truss
from stepsolve.methods.trusses.working import Working, bar_forces
from stepsolve.model.structure import Member, Restraint
from stepsolve.model.units import FORCE
from stepsolve.steps.figures import Figure, Line, Panel
from stepsolve.steps.prose import Text, Wording, joined, listed, say
from stepsolve.steps.terms import Amount, Glyph, Known, Term, row
from stepsolve.working.joints.layout import independent
from stepsolve.working.joints.moves import Cut, Joint, Key
from stepsolve.working.sketches.to_scale import extent, fitted, named_points, thick, to_scale
from stepsolve.working.tables import column_head
from stepsolve.working.work import recorded

_NAME = "maxwell-cremona"
_MOST_BARS, _MOST_POLYGONS, _MOST_ROWS = 45, 3, 7


@dataclass(frozen=True)
class _Stage:
    """The forces that one joint's polygon gives, or with no joint those that a cut must supply."""

    joint: str | None
    finds: tuple[Key, ...]


def _plan(truss: Truss, given: Collection[Key], *, may_cut: bool = True) -> list[_Stage] | None:
    layout, known, stages = truss.layout, set(given), list[_Stage]()
    while not known.issuperset((*truss.structure.bars, *truss.structure.restraints)):
        for joint in layout.in_order(layout.points):
            left = {key: way for key, way in layout.ways[joint].items() if key not in known}
            is_begun = len(left) < len(layout.ways[joint]) or joint in layout.loads or len(left) == 2
            if is_begun and 0 < len(left) == len(independent(left.values())) <= 2:
                stages.append(_Stage(joint, tuple(left)))
                break
        else:
            rest = next(_after_a_cut(truss, known), None) if may_cut else None
            return [*stages, *rest] if rest else None
        known.update(stages[-1].finds)
    return stages


def _after_a_cut(truss: Truss, known: Collection[Key]) -> Iterator[list[_Stage]]:
    """Ways to finish from a bar that one section gives, as the tie of a Fink truss. Level bars are the easiest."""
    planner, structure = SectionPlanner(truss.layout), truss.structure
    for bar in sorted((own for own in structure.bars if own not in known), key=lambda own: bool(own.chord.y)):
        rest = _plan(truss, {*known, bar}, may_cut=False)
        moves = planner.plan([bar], structure.restraints) if rest else None
        if rest and moves and len(moves) == 1 and isinstance(moves[0], Cut) and len(moves[0].balance.side) > 1:
            yield [_Stage(None, (bar,)), *rest]


def _objection(truss: Truss, count: int) -> str | None:
    structure = truss.structure
    if structure.is_space or truss.work.equilibrium.redundancy:
        return "it is for statically determinate plane trusses"
    if len(structure.bars) > _MOST_BARS:
        return f"a diagram of more than {_MOST_BARS} bars would be too crowded to read"
    if crossed := crossing_bars(structure):
        return f"{crossed[0].name} crosses {crossed[1].name}, so the spaces between the bars cannot be lettered"
    rim, *panels = faces_of(structure)
    if len(panels) != len(structure.bars) - len(structure.joints) + 1:
        return "it is for a truss that is all in one piece"
    if not any(map(truss.layout.load_lines, truss.layout.loads)):
        return "no force acts on the truss, so there is no diagram to draw"
    if inner := [joint for joint in (*truss.layout.loads, *structure.support_at) if joint not in rim]:
        return f"every load and reaction must act on the outline of the truss, and {inner[0]} is inside it"
    if _plan(truss, structure.restraints) is None:
        return "every joint has three or more unknown forces, even after a cut, so no polygon can be closed"
    return None


class _Diagram:
    def __init__(self, truss: Truss) -> None:
        self.truss, self.work, structure = truss, truss.work, truss.structure
        # From the free end of a truss on a wall, the polygons give the reactions too.
        stages = None if Working(truss).whole_gives_reactions else _plan(truss, truss.known, may_cut=False)
        forces = Bow(truss).forces
        if not stages or sum(bool(forces[n - 1].restraint and not own.restraint) for n, own in enumerate(forces)) > 1:
            truss.statics.reactions()
            stages = _plan(truss, structure.restraints)
        assert stages is not None
        for bar in (key for own in stages if own.joint is None for key in own.finds if isinstance(key, Member)):
            self.work.begin(
                "A cut first", "Part of the way along, no joint would be left with only two unknown forces."
            )
            self.work.say("Knowing the force in {} gets past that.", bar.name)
            bar_forces(truss.statics, [bar], method="sections")
        self.stages, self.bow = stages, Bow(truss)
        self.points = {0: Vector.of(0, 0)}
        self._held: dict[Key, Outside] = {own.restraint: own for own in self.bow.forces if own.restraint}
        self._drawn: list[Member | Outside] = []

    def write(self) -> None:
        work, bow = self.work, self.bow
        work.begin("Bow’s notation", "Letter the spaces between the outside forces, going clockwise round the truss.")
        if len(bow.names) > len(bow.forces):
            work.say("Number the panels." if bow.has_numbers else "Carry the letters on through the panels.")
        work.say("Each space will be a point of the force diagram, and each force the line that joins its two spaces.")
        work.draw(bow.figure, is_result=True)
        self._load_line()
        fresh = self._close_polygons()
        self._construction()
        self._read(fresh)

    def _item(self, key: Key) -> Member | Outside:
        return key if isinstance(key, Member) else self._held[key]

    def _sides(self, item: Member | Outside) -> tuple[int, int]:
        return self.bow.sides(item, item.start if isinstance(item, Member) else item.joint)

    def _line_name(self, item: Member | Outside) -> Text:
        spaces = sorted(self._sides(item)) if isinstance(item, Member) else self._sides(item)
        return joined([self.bow.names[space] for space in spaces], "–")

    def _force(self, item: Member | Outside) -> Vector:
        if isinstance(item, Member):
            return item.chord.unit * self.truss[item].value
        if item.restraint:
            return item.restraint.direction * self.truss[item.restraint].value
        assert item.action.direction is not None
        return item.action.direction * item.action.size.evaluate()

    def _lay_off(self, items: Sequence[Member | Outside]) -> list[int]:
        """Draw these forces, and return the spaces that they give points to."""
        points, before = self.points, len(self.points)
        self._drawn += items
        while item := next((own for own in self._drawn if sum(s in points for s in self._sides(own)) == 1), None):
            first, last = self._sides(item)
            points |= {last: points[first] + self._force(item)} if first in points else {}
            points.setdefault(first, points[last] - self._force(item))
        return list(points)[before:]

    def _load_line(self) -> None:
        work, truss = self.work, self.truss
        known = [own for own in self.bow.forces if own.restraint is None or own.restraint in truss]
        self._lay_off(known)
        is_whole = len(known) == len(self.bow.forces)
        work.begin("Load line", "Lay off the {} to scale, in their clockwise order:", "forces" if is_whole else "loads")
        named = [
            say("{} for {}", self._line_name(own), truss.listed([own.restraint]))
            if own.restraint
            else say(
                "{} for the {} at {}",
                self._line_name(own),
                own.action.label if len(truss.layout.loads[own.joint]) > 1 else "load",
                own.joint,
            )
            for own in known
        ]
        work.say("{}.", listed(named))
        work.say(
            say("They are in balance, so the line ends where it began, at {}.", self.bow.names[0])
            if is_whole
            else "The diagram can start at the free end, and will give the reactions last."
        )

    def _close_polygons(self) -> list[Known]:
        truss, resolver, fresh = self.truss, PlaneJoints(self.truss), list[Known]()
        with self.work.folded():
            self.work.begin("Closing the polygons", "A polygon closes if its sides add up to zero in two directions.")
            self.work.say("Each unknown bar force is drawn as a tension, so a negative one is compression.")
            for stage in self.stages:
                if stage.joint and (finds := tuple(key for key in stage.finds if key not in truss)):
                    resolver.joint(Joint(finds, frozenset(), stage.joint))
                    for key in finds:
                        # The table reports it by name, so later lines need not reach back to its own equation.
                        truss[key] = replace(truss[key], source=None)
                        fresh.append(truss[key])
        return fresh

    def _construction(self) -> None:
        work, names, rows = self.work, self.bow.names, list[list[Wording]]()
        polygons, found = list[str](), list[int]()
        for stage in self.stages:
            how = joined([self._step(key, stage) for key in stage.finds], "; ")
            found = self._lay_off([self._item(key) for key in stage.finds])
            polygons += [stage.joint] if stage.joint and found else []
            for space in found:
                x, y = (Amount(self.points[space].along(axis)) for axis in "xy")
                rows.append([stage.joint or "Cut", how if space == found[0] else "", names[space], x, y])
        work.begin("Force diagram", "Take a joint with only two unknown forces, and close its polygon:")
        work.say("from each of the two known points, draw a line parallel to the unknown force beside it.")
        work.say("The lines meet at the point of the space between them. Then go on to the next such joint.")
        values = [point.along(axis) for point in self.points.values() for axis in "xy"]
        heads = [column_head(work, Glyph(axis), FORCE, values) for axis in "xy"]
        caption = say("The construction, with each point’s place measured from {}", names[0])
        if len(self.stages[-1].finds) == 1 and not found:
            key = self.stages[-1].finds[0]
            work.say(
                "The last line, {}, joins two points that are fixed by then, and must come out parallel to {}.",
                *(self._line_name(self._item(key)), self.truss.listed([key])),
            )
        polygons = [joint for joint in polygons if self._is_open(joint)][:_MOST_POLYGONS]
        if len(self.stages) > 2 and polygons:
            work.draw(lambda: self._polygons(polygons))
        work.table(["Joint", "Draw", "Point", *heads], rows, align="llcrr", caption=caption)
        sizes = [force.length if force.x and force.y else force.x or force.y for force in map(self._force, self._drawn)]
        lines, points = self._lines(self._drawn), self._places(self.points)
        what = say("The force diagram. The thick lines are the outside forces.")
        work.draw(lambda: to_scale(work, lines, points, sizes, FORCE, what), is_result=True)

    def _step(self, key: Key, stage: _Stage) -> Text:
        first, last = self._sides(self._item(key))
        start, force = self.bow.names[first if first in self.points else last], self.truss.listed([key])
        if stage.joint is None:
            return say("the force in {}, from {}", force, start)
        return say("from {} parallel to {}", start, force)

    def _around(self, joint: str) -> list[Member | Outside]:
        return [*(own for own in self.bow.forces if own.joint == joint), *self.truss.structure.meeting[joint]]

    def _is_open(self, joint: str) -> bool:
        """Whether its polygon is more than a line."""
        forces = [force for item in self._around(joint) if (force := self._force(item))]
        return any(force.cross(forces[0]) for force in forces)

    def _places(self, spaces: Collection[int]) -> Mapping[Term, tuple[float, float]]:
        return {self.bow.names[space]: self.points[space].xy for space in sorted(spaces)}

    def _lines(self, items: Sequence[Member | Outside]) -> list[Line]:
        lines = []
        for item in sorted(filter(self._force, items), key=lambda own: isinstance(own, Member)):
            first, last = (self.points[space].xy for space in self._sides(item))

            lines.append(Line((first, last), "curve") if isinstance(item, Member) else thick(first, last))
        return lines

    def _polygons(self, joints: Sequence[str]) -> Figure:
        panels, sizes = [], []
        for stage in (own for own in self.stages if own.joint in joints):
            items = self._around(stage.joint or "")
            lines, points = self._lines(items), self._places({s for i in items for s in self._sides(i)})
            panels.append(Panel((*lines, *named_points(points, lines)), say("Joint {}", stage.joint or "")))
            sizes.append(extent(points.values()))
        size, _ = fitted([(0, 0), *sizes], (105, 80))
        return Figure(tuple(panels), say("The first polygons, each drawn alone."), in_row=True, size=size)

    def _read(self, fresh: Sequence[Known]) -> None:
        work, truss, bars = self.work, self.truss, self.truss.structure.bars
        work.begin("Bar forces", "The length of each line is the force in its bar.")
        work.say("These lengths are calculated from the points, so they are exact.")
        work.say(next(self._examples(), ()))
        values = [truss[bar].value for bar in bars]
        header: list[Wording] = ["Bar", "Line", column_head(work, "Force", FORCE, values)]
        rows: list[list[Wording]] = [[bar.name, self._line_name(bar), force_cell(truss[bar].value)] for bar in bars]
        if len(rows) > _MOST_ROWS and all(len(value.symbols) < 2 for value in values):
            half, rows = (len(rows) + 1) // 2, [*rows, ["", "", ""]]
            header = [*header, row("  "), *header]
            rows = [[*left, "", *right] for left, right in zip(rows[:half], rows[half:], strict=False)]
        last = [(own, truss[own.restraint]) for own in self.bow.forces if own.restraint]
        lines = {known: self._line_name(own) for own, known in last if known in fresh}
        work.table(header, rows, align="lcrclcr"[: len(header)], results=[own for own in fresh if own not in lines])
        if any(value.proved_sign() is None for value in values):
            work.say("A force with no (T) or (C) is a tension when its formula is positive.")
        work.say(say("In turn, the lines {} give the reactions", listed(list(lines.values()))) if lines else ())
        work.quote("{}.", *lines)

    def _examples(self) -> Iterator[Text]:
        """How to tell tension from compression."""
        for joint, key in ((stage.joint, key) for stage in self.stages for key in stage.finds):
            if joint and not isinstance(key, Restraint) and (sign := self.truss[key].value.proved_sign()):
                first, last = (self.bow.names[space] for space in self.bow.sides(key, joint))
                yield say(
                    "For the sense, go clockwise round a joint. At {}, bar {} is crossed from {} to {}. "
                    "In the diagram, the way from {} to {} is that of a {} on {}, so {} is in {}.",
                    *(joint, key.name, first, last, first, last, "pull" if sign > 0 else "push", joint, key.name),
                    "tension (T)" if sign > 0 else "compression (C)",
                )


@recorded
def _draw(truss: Truss) -> None:
    with truss.work.using(_NAME):
        _Diagram(truss).write()


def _find(truss: Truss, wanted: Wanted) -> None:
    """However few bars are wanted, the diagram has them all."""
    _draw(truss)
    if wanted.tabulated:
        truss.work.draw(lambda: labelled_figure(truss, wanted.tabulated), is_result=True)
    Working(truss, _NAME).check(insist=True, also=truss.structure.bars)


MAXWELL_CREMONA = BarMethod(_find, _objection)
