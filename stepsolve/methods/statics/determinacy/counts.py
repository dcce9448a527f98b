"""Unknown forces counted against equations of equilibrium."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from stepsolve.model.structure import Structure
from stepsolve.steps.prose import Text, counted, joined, listed, say
from stepsolve.steps.terms import Glyph, Known, Sum, Term, row, term
from stepsolve.working.work import Work


@dataclass(frozen=True)
class Tally:
    """Things of one kind. Each adds `weight` unknowns, or if that is negative, equations."""

    letter: str
    number: int
    weight: int
    noun: str
    plural: str = ""

    @property
    def phrase(self) -> Text:
        noun = self.noun if self.number == 1 else self.plural or f"{self.noun}s"
        return say("{} {}", row(Glyph(self.letter), "=", self.number), noun)

    def signed(self, item: Term) -> tuple[int, Term]:
        return 1 if self.weight > 0 else -1, item if abs(self.weight) == 1 else abs(self.weight) * item


@dataclass(frozen=True)
class Count:
    tallies: Sequence[Tally]
    reason: Text

    @property
    def unknowns(self) -> int:
        return sum(tally.number * tally.weight for tally in self.tallies if tally.weight > 0)

    @property
    def equations(self) -> int:
        return -sum(tally.number * tally.weight for tally in self.tallies if tally.weight < 0)

    @property
    def formula(self) -> Term:
        return Sum(tuple(tally.signed(Glyph(tally.letter)) for tally in self.tallies))

    @property
    def numbers(self) -> Term:
        return Sum(tuple(tally.signed(term(tally.number)) for tally in self.tallies))

    @property
    def phrase(self) -> Text:
        return listed([tally.phrase for tally in self.tallies])

    def write(self, work: Work, glyph: Glyph) -> Known:
        return work.compute(work.name(glyph), self.formula, self.numbers)


def reaction_count(structure: Structure) -> int:
    """A wall in space gives three couples. One behind a hinge holds only the pin, and gives none."""
    couples = [r for r in structure.restraints if r.axis == "m"]
    held = sum(bool(structure.ends[r.joint][0].members) for r in couples)
    return len(structure.restraints) - len(couples) + held * (3 if structure.is_space else 1)


def rings(structure: Structure) -> int:
    """How many cuts would leave every rigid piece a tree."""
    return len(structure.members) - sum(_groups(structure).values()) + len(structure.pieces)


def _groups(structure: Structure) -> dict[str, int]:
    return {joint: sum(bool(group.members) for group in groups) for joint, groups in structure.ends.items()}


def _slots(structure: Structure) -> int:
    return sum(hinge.slot is not None for hinge in structure.hinges)


def _reactions(structure: Structure) -> Tally:
    return Tally("r", reaction_count(structure), 1, "reaction component")


def by_joints(structure: Structure) -> Count:
    """For a truss."""
    each = 3 if structure.is_space else 2
    tallies = Tally("b", len(structure.bars), 1, "bar"), _reactions(structure)
    reason = say("Each bar has one unknown force, and each joint gives {}.", counted(each, "equation"))
    return Count((*tallies, Tally("j", len(structure.joints), -each, "joint")), reason)


def by_pins(structure: Structure) -> Count:
    """For a truss again, with each bar as a rigid body. In space a bar may spin on its axis, and gives one fewer."""
    forces, each = (3, 5) if structure.is_space else (2, 3)
    passed = sum(forces * (len(bars) - 1) for bars in structure.meeting.values())
    tallies = _reactions(structure), Tally("p", passed, 1, "pin force"), Tally("b", len(structure.bars), -each, "bar")
    reason = say(
        "Take each bar as a rigid piece, which gives {}. A pin passes {} for each bar on it after the first.",
        *(counted(each, "equation"), counted(forces, "force")),
    )
    return Count(tallies, reason)


def by_pieces(structure: Structure) -> Count:
    """For a plane beam, frame or arch, taken apart at its hinges."""
    groups = _groups(structure).values()
    pin_forces = sum(2 * (count - 1) for count in groups if count) - _slots(structure)
    extras = (
        (Tally("p", pin_forces, 1, "force in a hinge", "forces in hinges"), "a pin passes two forces"),
        (Tally("b", len(structure.bars), 1, "bar"), "a bar has one unknown force"),
        (Tally("c", rings(structure), 3, "closed ring"), "cutting a closed ring open exposes three unknowns"),
        (Tally("j", sum(not count for count in groups), -2, "joint of bars alone", "joints of bars alone"), ""),
    )
    pieces = Tally("n", len(structure.pieces), -3, "rigid piece")
    facts = ["Each rigid piece gives three equations", *(fact for tally, fact in extras if tally.number and fact)]
    facts += ["a pin in a slot passes only one"] * bool(_slots(structure))
    facts += ["a joint of bars alone gives two equations"] * bool(extras[-1][0].number)
    tallies = [_reactions(structure), pieces, *(tally for tally, _ in extras if tally.number)]
    return Count(sorted(tallies, key=lambda tally: tally.weight < 0), say("{}.", joined(facts, "; ")))


def by_members(structure: Structure) -> Count:
    """For any structure with bending members: each is a free body, and so is each joint."""
    forces, whole = (3, 6) if structure.is_space else (2, 3)
    groups = _groups(structure).values()
    releases = sum((whole - forces) * (count - 1) for count in groups if count) + _slots(structure)
    optional = (
        Tally("b", len(structure.bars), 1, "bar"),
        Tally("j", sum(not count for count in groups), -forces, "joint of bars alone", "joints of bars alone"),
        Tally("h", releases, -1, "release"),
    )
    tallies = [
        Tally("m", len(structure.members), whole, "member"),
        _reactions(structure),
        Tally("k", sum(map(bool, groups)), -whole, "joint"),
        *(tally for tally in optional if tally.number),
    ]
    each = counted(whole, "unknown"), counted(whole, "equation")
    reason = say("Each member has {} at a section, and each joint gives {}.", *each)
    reason += (" Each release takes one unknown away.",) * bool(releases)
    return Count(sorted(tallies, key=lambda tally: tally.weight < 0), reason)
