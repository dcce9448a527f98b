"""The one sign rule for bending moment, which sections, redundants and virtual work all follow.

Along a beam or an arch, sagging is positive. Any other member is walked from its first joint to its second, as the
problem file signs it, and a positive moment stretches the walker's right.
"""

from __future__ import annotations

from collections.abc import Iterable

from stepsolve.model.places import Leg
from stepsolve.model.structure import Member, Structure
from stepsolve.steps.prose import Text, listed, say, some_of, text
from stepsolve.steps.terms import SAGGING, Sense

_SIDES = {"sagging": "underside", "hogging": "top"}


def walked(structure: Structure, member: Member) -> int:
    """-1 if the page signs this member's moment as if it were named the other way round."""
    is_on_line = member.start in structure.line and member.end in structure.line
    return member.chord.x.likely_sign() if is_on_line and member.chord.x else 1


def leg_sense(leg: Leg, *, is_on_line: bool = False) -> Sense:
    """The words for a moment that stretches the right of one who walks this leg."""
    chord = leg.member.away_from(leg.first)
    if leg.member.curve and not is_on_line:
        outer = Sense("tension outside", "tension inside", keeps_sign=True)
        return outer if getattr(leg.member.curve, "turn", -1) * (-1 if leg.backwards else 1) > 0 else outer.reversed()
    sense = SAGGING if chord.x else Sense("tension on the right", "tension on the left", keeps_sign=True)
    return sense if (chord.x or chord.y).likely_sign() > 0 else sense.reversed()


def member_sense(structure: Structure, member: Member) -> Sense:
    leg = Leg(member, walked(structure, member) < 0, member.t_at(member.start), member.length)
    return leg_sense(leg, is_on_line=member.start in structure.line and member.end in structure.line)


def stretched_side(structure: Structure, member: Member) -> str:
    """`underside`, `right`, `inside` and so on: where a positive moment puts tension."""
    word = member_sense(structure, member).positive
    return _SIDES.get(word, word.split()[-1])


def sign_rule(structure: Structure, members: Iterable[Member]) -> Text:
    sides: dict[str, list[str]] = {}
    for member in dict.fromkeys(members):
        sides.setdefault(stretched_side(structure, member), []).append(member.name)
    if list(sides) == ["underside"]:
        return text("Sagging is positive.")
    phrases = [say("the {} of {}", side, some_of(names)) for side, names in sides.items()]
    return say("A moment is positive if it stretches {}.", listed(phrases, "or"))
