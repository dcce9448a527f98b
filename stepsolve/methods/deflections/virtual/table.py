"""The forces of a real system and some unit systems, worked out and set side by side."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from stepsolve.algebra import ZERO, Exact
from stepsolve.mechanics.deflection import imposed
from stepsolve.mechanics.response import Response
from stepsolve.methods.deflections.rigidity import EI, KAPPA, Rigidity, is_unstressed
from stepsolve.methods.deflections.targets import target_at
from stepsolve.methods.deflections.virtual.bars import BarTable, change_meanings, changes_of_length
from stepsolve.methods.deflections.virtual.columns import Column
from stepsolve.methods.deflections.virtual.origins import letter_marks, origin_marks
from stepsolve.methods.deflections.virtual.portions import (
    Part,
    Segment,
    formula_on,
    image_of,
    is_alike,
    parts_of,
    run_on,
    segment_of,
)
from stepsolve.methods.deflections.virtual.systems import Effects, System
from stepsolve.methods.trusses.working import bar_forces, support_forces
from stepsolve.model.curves import Arc, Rib
from stepsolve.model.loads import Load, Strain
from stepsolve.model.structure import Member, Restraint
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.figures import Element, Figure
from stepsolve.steps.prose import Text, Wording, joined, listed, say, some_of
from stepsolve.steps.terms import Amount, Glyph, Group, Name, Num, Sum, Term, Words, root_of, row
from stepsolve.working.bending import sign_rule, walked
from stepsolve.working.bodies.bearings import slope_of
from stepsolve.working.formulas import taper_term, value_at
from stepsolve.working.sketches.dimensions import chain
from stepsolve.working.sketches.outline import structure_elements
from stepsolve.working.symmetry import mirrors_of
from stepsolve.working.work import Work

_MOST_NAMED = 8


class Table:
    """`real` is the system whose loads deform the structure, and `loads` holds its strains and settlements.

    Only the parts that some unit system stresses are tabled. With no unit systems, those that `real` stresses.
    If it is `lettered`, portions are named by their ends, and a figure gives a letter to each end that is no joint.
    """

    def __init__(
        self,
        work: Work,
        real: System,
        units: Sequence[System] = (),
        *,
        loads: Sequence[Load] | None = None,
        rigidity: Rigidity | None = None,
        lettered: bool = False,
    ) -> None:
        self.work, self.real, self.units, self._is_lettered = work, real, units, lettered
        self.structure = (units[0] if units else real).statics.structure
        self.rigidity = rigidity or Rigidity.of(work)
        self.loads = work.loads if loads is None else loads
        self.changes = changes_of_length(self.loads) if units else {}
        self._probes = list(units) or [real]
        self.bars = [bar for bar in self.structure.bars if any(unit.response.bar(bar) for unit in self._probes)]
        self.bars += dict.fromkeys(bar for system in self._probes for bar in system.cut if bar not in self.bars)
        self.bar_table = BarTable(work, self.bars)
        self.springs = {r: k for r, k in self.structure.springs.items() if self._bears(r)}
        self.coils = [
            own for own in self.structure.joint_springs if any(u.response.in_spring(own) for u in self._probes)
        ]
        self.curvatures: dict[Member, Exact] = {}
        """From heat, signed as the page signs each member's moment."""
        for load in (own for own in self.loads if units and isinstance(own, Strain) and own.difference):
            curvature = load.curvature * walked(self.structure, load.member)
            self.curvatures[load.member] = self.curvatures.get(load.member, ZERO) + curvature
        moved = {r: imposed(self.structure, self.loads, r) for r in self.structure.restraints if units}
        self.moved = {r: movement for r, movement in moved.items() if movement and self._bears(r)}

    def _bears(self, restraint: Restraint) -> bool:
        return any(unit.response.restraint(restraint) for unit in self._probes)

    def _stresses(self, part: Part, kind: str) -> bool:
        return any(formula_on(unit.response, part, kind) for unit in self._probes)

    def _bends(self, part: Part) -> bool:
        """Whether the table needs its moments."""
        member, *ends = part
        is_sprung = any(own.member is member and member.t_at(own.joint) in ends for own in self.coils)
        is_elastic = (member.properties.bends or is_sprung) and not is_unstressed(self.work)
        return (is_elastic or member in self.curvatures) and self._stresses(part, "M")

    @property
    def flexes(self) -> bool:
        """Whether forces bend any portion."""
        return any(own.member.properties.bends for own in self.bent) and not is_unstressed(self.work)

    def _stretches(self, part: Part) -> bool:
        is_strained = any(part[0] in strains for strains in self.changes.values())
        is_elastic = part[0].properties.stretches and not is_unstressed(self.work)
        return (is_elastic or is_strained) and self._stresses(part, "N")

    @cached_property
    def segments(self) -> list[Segment]:
        """Chosen one by one, since a reaction found for one portion makes that side the easier for the next."""
        systems, found = [self.real, *self.units], list[Segment]()
        statics = [system.statics for system in systems]
        for part in parts_of(self.structure, statics):
            if self._bends(part) or self._stretches(part):
                responses = [system.response for system in systems]
                twin = next(filter(None, (self._mirrored(own, part, responses) for own in found)), None)
                found.append(segment := twin or segment_of(self.work, part, statics, responses, self._is_lettered))
                if self._is_loaded(self.real) and not twin:
                    self.real.statics.find(act.unknown for act in segment.cut(self.real.statics).acts)
        if (
            found
            and self._is_lettered
            and not (self.changes or self.curvatures or self.coils)
            and not any(own.twin for own in found)
        ):
            found = run_on(self.work, found, [system.response for system in systems])
        if not self.structure.is_beam:
            return found[::-1] if all(segment.leg.backwards for segment in found) else found
        from_right = all(segment.sign < 0 for segment in found)
        return sorted(found, key=lambda segment: sum(end.point.xy[0] for end in segment.ends), reverse=from_right)

    def _mirrored(self, first: Segment, part: Part, responses: Sequence[Response]) -> Segment | None:
        """The part as the mirror image of an earlier portion, if every system gives them the same formulas."""
        for mirror in (
            mirrors_of(self.work)
            if first.twin is None and self.real.statics.structure.members == self.work.structure.members
            else ()
        ):
            member, start, end = first.part
            reach = (member.length - end, member.length - start) if mirror.reverses(member) else (start, end)
            if (mirror.members[member], *reach) == part:
                image = image_of(self.work, first, mirror, self._is_lettered)
                return image if is_alike(first, image, responses) else None
        return None

    @cached_property
    def bent(self) -> list[Segment]:
        return [segment for segment in self.segments if self._bends(segment.part)]

    @cached_property
    def stretched(self) -> list[Segment]:
        return [segment for segment in self.segments if self._stretches(segment.part)]

    @staticmethod
    def _is_loaded(system: System) -> bool:
        loading = system.statics.loading
        return any(loading.at_joint.values()) or any(loading.on_member.values()) or bool(system.statics.found)

    def _restraints(self, system: System) -> list[Restraint]:
        """A spring's force matters in every system, but a moving support's only in a virtual one."""
        return [*self.springs, *(self.moved if system is not self.real or system.is_varied else ())]

    def find_forces(self, system: System) -> None:
        """Write the statics that the table needs of a system."""
        statics, segments = system.statics, self.segments
        if self._is_loaded(system):
            statics.find(act.unknown for segment in segments if not segment.twin for act in segment.cut(statics).acts)
            if restraints := self._restraints(system):
                if self.structure.is_space:
                    support_forces(statics)
                statics.reactions(restraints)
            bars = [bar for bar in self.bars if bar in statics.assembly.links]
            if any(statics.assembly.links[bar] not in statics.found for bar in bars):
                if self.structure.is_truss and not self.structure.is_space and len(statics.assembly.reactions) == 3:
                    statics.reactions()
                is_brief = system is not self.real or system.is_varied
                bar_forces(statics, bars, method="joints" if is_brief else self._bar_method, brief=is_brief)

    @property
    def _bar_method(self) -> str | None:
        named = self.work.problem.method
        return named if named in ("joints", "sections", "tension-coefficients") else None

    def effects(self, system: System, heading: Wording = "", *, draw: bool = False) -> Effects:
        """A system's forces. With a heading, its moments are written term by term, and with `draw` it is drawn."""
        statics, found = system.statics, Effects()
        restraints = self._restraints(system)
        if not self._is_loaded(system):
            zeros = (
                dict.fromkeys(keys, ZERO) for keys in (self.bent, self.stretched, self.bars, restraints, self.coils)
            )
            return Effects(*zeros)  # type: ignore[arg-type]
        self.find_forces(system)
        found.reactions = {r: known.value for r, known in statics.reactions(restraints).items()}
        own = [bar for bar in self.bars if bar in statics.assembly.links]
        found.bars = {bar: statics.bar(bar).value if bar in own else system.cut.get(bar, ZERO) for bar in self.bars}
        found.terms.update([*statics.reactions(restraints).items(), *((bar, statics.bar(bar)) for bar in own)])
        rows = {
            (statics, kind, s.name, s.origin)
            for kind, parts in (("M", self.bent), ("N", self.stretched))
            for s in parts
            if heading and formula_on(system.response, s.part, kind)
        }
        is_shown = sum(self.work.is_new(*own) for own in rows) > 0
        if is_shown:
            self.work.begin(heading, self.convention())
            for segment in self.segments:
                chord = segment.member.chord
                if self.work.is_new(slope_of, chord.x**2, chord.y**2):
                    self.work.say_once(slope_of(segment.member))
            for end in (end for own in self.segments for end in own.ends if self._is_lettered):
                target_at(self.work, end, "y").introduce(self.work)
            self._draw_portions(system, draw)
        for kind, parts, values in (("M", self.bent, found.moments), ("N", self.stretched, found.normals)):
            for segment in sorted(parts, key=lambda own: own.twin is not None):
                force = found.terms.get((kind, segment.twin)) or self._force(
                    system, segment.twin or segment, kind, is_shown
                )
                found.terms[kind, segment], values[segment] = force, force.evaluate()
        found.kinks = {own: system.response.in_spring(own) * walked(self.structure, own.member) for own in self.coils}
        for spring, moment in found.kinks.items():
            for segment in (own for own in self.bent if own.member is spring.member):
                if spring.member.t_at(spring.joint) in segment.part[1:]:
                    source = value_at(
                        found.traced(("M", segment), found.moments[segment]),
                        segment.variable,
                        segment.leg.x(spring.member.t_at(spring.joint)) / segment.radius,
                    )
                    found.terms[spring] = source + (moment - source.evaluate())
        twins = [say("{} is like {}", own.name, own.twin.name) for own in self.segments if own.twin and is_shown]
        self.work.say(say("By symmetry, {}.", listed(twins)) if twins else "")
        return found

    @property
    def letters(self) -> list[Element]:
        return letter_marks(self.work, self.segments) if self._is_lettered else []

    def _draw_portions(self, system: System, with_loads: bool) -> None:
        marks = [*self.letters, *origin_marks(self.work, self.segments)]
        if self.structure.is_beam:
            ends = [end.point for segment in self.segments for end in segment.ends]
            marks += chain([*ends, *(self.structure.joints[self.structure.line[n]] for n in (0, -1))], "below")
        is_known = bool(self.structure.line) and system is self.real and not (system.is_varied or self.letters)
        if with_loads and not (is_known and system.statics.found):
            self.work.draw(lambda: system.figure(marks))
        elif self.letters:
            size = 1 if self.structure.is_beam else 0.8
            self.work.draw(lambda: Figure.of([*structure_elements(self.structure), *marks], size=size))

    def _force(self, system: System, segment: Segment, kind: str, is_shown: bool) -> Term:
        work, written = self.work, segment.written(system.statics, kind)
        if (
            system.is_unit
            and self._is_lettered
            and kind == "M"
            and isinstance(written, Sum)
            and written.terms[1:]
            and work.is_new(system, segment)
        ):
            work.formula(Glyph("m", system.mark), written, written.evaluate(), principle=Glyph(segment.name))
        if not is_shown or (isinstance(written, Sum) and not written.terms):
            return written
        name = work.name(Glyph(kind), system.statics.force * LENGTH if kind == "M" else system.statics.force)
        return work.compute(name, written, principle=Glyph(segment.name))

    def convention(self) -> Text:
        members = [segment.member for segment in self.segments]
        variables = list(dict.fromkeys(segment.variable for segment in self.segments))
        measured = "horizontally " * any(isinstance(member.curve, Rib) for member in members)
        origins = {segment.origin for segment in self.segments}
        return say(
            "Cut {} at {}, measured {}from {}, and take the forces on that side. {}{}",
            self.segments[0].name if len(self.segments) == 1 else "each portion",
            listed(variables, "or"),
            measured,
            origins.pop() if len(origins) == 1 else "its origin in the table",
            sign_rule(self.work.structure, members),
            " Tension is positive." * bool(self.stretched),
        )

    def write(
        self, shown: Sequence[Column], pairs: Sequence[tuple[Column, Column]], in_bars: Sequence[Column] = ()
    ) -> None:
        """The tables: a column for each of `shown` (for the bars, `in_bars` if given), and a product for each pair."""
        work = self.work
        work.say(self._left_out(shown))
        if any(isinstance(s.member.curve, Rib) and s.bending_speed != 1 for s in self.segments):
            slope = Group(row(Glyph("dy"), "/", Glyph("dx")))
            work.say("Along the rib, {}.", row(Glyph("ds"), "=", root_of(row(1, "+", slope**2)), " ", Glyph("dx")))
        elif any(isinstance(s.member.curve, Arc) for s in self.segments):
            arcs = {s.radius: s.variable for s in self.segments if isinstance(s.member.curve, Arc)}
            steps = [row(Glyph("d"), Glyph("s"), "=", radius, " ", Glyph("d"), angle) for radius, angle in arcs.items()]
            work.say("Along an arc, {}.", listed(steps, "or"))
        elif any(isinstance(s.member.curve, Rib) for s in self.segments):
            work.say(
                "Since {} grows as the secant of the slope, {} is {} over its value at the crown.",
                Glyph("I"),
                row(Glyph("ds"), "/", Glyph("I")),
                Glyph("dx"),
            )
        if self.bent:
            self._tabulate_moments(shown)
        if self.stretched:
            self._tabulate_normals(shown)
        if self.bars:
            changes = {cause: own for cause, own in self.changes.items() if not own.keys().isdisjoint(self.bars)}
            work.say(change_meanings(changes))
            self.bar_table.write(in_bars or shown, pairs, changes)

    def _tabulate_moments(self, shown: Sequence[Column]) -> None:
        work, is_stressed = self.work, not is_unstressed(self.work)
        columns: list[tuple[Wording, list[Wording]]] = [
            (own.moment, [own.effects.moments[s] for s in self.bent]) for own in shown if is_stressed or own.is_unit
        ]
        if is_stressed:
            head = Words("Stiffness") if any(s.member.properties.variation for s in self.bent) else EI
            columns.append((head, [self._flexural_stiffness(s) for s in self.bent]))
        if self.curvatures:
            columns.append((KAPPA, [self.curvatures.get(s.member, ZERO) for s in self.bent]))
        for own in self.bent:
            if (varies := own.member.properties.variation) and (
                old := own.along(varies.distance)
            ) != own.variable.symbol:
                sentence = "In {} the distance from {} is {}, which goes into the formula for its section."
                work.say(sentence, Glyph(own.name), varies.origin, Num(old))
        rows = [[*self._located(s), *(cells[n] for _, cells in columns)] for n, s in enumerate(self.bent)]
        work.table(
            ["Portion", "Origin", "Limits", *(head for head, _ in columns)], rows, align="lcc" + "c" * len(columns)
        )

    def _flexural_stiffness(self, segment: Segment) -> Wording:
        made = segment.member.properties
        return (
            _tapered(self.rigidity.of_member(segment.member), segment.taper("EI"), segment.variable)
            if made.bends
            else "rigid"
        )

    def _tabulate_normals(self, shown: Sequence[Column]) -> None:
        """Where only heat or misfit changes a length, the real force and the stiffness play no part."""
        is_elastic = any(own.member.properties.stretches for own in self.stretched) and not is_unstressed(self.work)
        columns: list[tuple[Wording, list[Wording]]] = [
            (own.normal, [own.effects.normals[s] for s in self.stretched]) for own in shown if is_elastic or own.is_unit
        ]
        columns += [(Glyph("EA"), list(map(_axial_stiffness, self.stretched)))] * is_elastic
        rows = [[*self._located(s), *(cells[n] for _, cells in columns)] for n, s in enumerate(self.stretched)]
        header: list[Wording] = ["Portion", "Origin", "Limits", *(head for head, _ in columns)]
        self.work.table(header, rows, align="lcc" + "c" * len(columns))

    def _located(self, segment: Segment) -> list[Wording]:
        return [Glyph(segment.name), segment.origin, say("{} to {}", *segment.limits)]

    def _left_out(self, shown: Sequence[Column]) -> Text:
        if is_unstressed(self.work) and self.structure.members:
            outcome = "only the heat bends it" if self.curvatures else "nothing bends"
            return say("No load acts and the {} is determinate, so {}.", self.structure.noun, outcome)
        probes = [column for column in shown if column.is_unit] or shown
        bent = {member for segment in self.bent for member in (segment.member, *segment.beyond)}
        rigid = [m for m in self.structure.members if not m.properties.bends and m not in bent]
        stiff = (
            say(
                "{} {} rigid, so bending there adds nothing.",
                some_of([m.name for m in rigid]),
                "are" if rigid[1:] else "is",
            )
            if rigid
            else ()
        )
        sentences: list[Text] = [stiff]
        for members, letters, noun in (
            (
                [m for m in self.structure.members if m not in bent and m not in rigid],
                [c.moment for c in probes],
                "members",
            ),
            ([bar for bar in self.structure.bars if bar not in self.bars], [c.bar for c in probes], "bars"),
        ):
            if members:
                names = listed([m.name for m in members]) if len(members) <= _MOST_NAMED else f"the other {noun}"
                verb = "it adds" if len(members) == 1 else "they add"
                verb = "bending there adds" if noun == "members" and self.stretched else verb
                sentences.append(say("In {}, {}, so {} nothing.", names, row(*_chained(letters), 0), verb))
        return joined(sentences)


def _chained(letters: Sequence[Term]) -> list[Term | str]:
    return [part for letter in letters for part in (letter, "=")]


def _axial_stiffness(segment: Segment) -> Wording:
    made = segment.member.properties
    if not made.stretches:
        return "∞"
    return Amount(made.EA, FORCE) if (taper := segment.taper("EA")) == 1 else _tapered(made.EA, taper, segment.variable)


def _tapered(stiffness: Exact, taper: Exact, x: Name) -> Term:
    return Num(stiffness) if taper == 1 else Num(stiffness) * taper_term(taper, x.symbol)
