"""Each answer of a solution as something to ask of a student: its signs, its senses and how near is near enough."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

from stepsolve.algebra import Exact, Piecewise
from stepsolve.model.requests import Request
from stepsolve.model.units import FORCE, LENGTH, MOMENT
from stepsolve.steps.prose import Text, joined, listed, say
from stepsolve.steps.records import Answer
from stepsolve.steps.terms import ANTICLOCKWISE, RIGHTWARD, SAGGING, TENSION, UPWARD, Amount, Sense
from stepsolve.steps.worked import Worked
from stepsolve.typeset.boxes import ARROWS

_SENSES = {
    **dict.fromkeys(("Rx", "Fx", "dx"), RIGHTWARD),
    **dict.fromkeys(("Ry", "Fy", "dy"), UPWARD),
    **dict.fromkeys(("Rm", "rot", "couple"), ANTICLOCKWISE),
    **dict.fromkeys(("force", "w"), UPWARD.reversed()),
    **dict.fromkeys(("N", "stress"), TENSION),
    "M": SAGGING,
}
# At the usual 1 %, this makes the floor half a unit in the third figure of the largest like result, or less.
_FLOOR = 0.05


@dataclass(frozen=True)
class Question:
    answer: Answer
    worked: Worked

    @property
    def key(self) -> str:
        return self.answer.key

    @cached_property
    def request(self) -> Request | None:
        """The request for this answer alone. There is none for a member of a group such as `reactions`."""
        spellings = (self.key, re.sub(r"[-+]\)", ")", self.key))
        return next((request for request in self.worked.problem.requests if request.key in spellings), None)

    @cached_property
    def kind(self) -> str:
        """The signed quantity that it is a value of, such as `Ry` or `M`. Empty for a size or a position."""
        request = self.request
        if request is None:
            return self.key.partition("(")[0]
        is_signed = request.operator in ("", "max", "min", "influence", "envelope") and not request.wants_x
        return request.kind if is_signed and request.quantity.argument != "tower" else ""

    @property
    def page_sign(self) -> int:
        """-1 where the house style's sign is opposite to that of the file."""
        return self.worked.problem.notation.shear_sign if self.kind == "V" else 1

    @property
    def sense(self) -> Sense | None:
        """Words for a positive and a negative value."""
        source = self.answer.source
        if self.kind == "M" and source and source.name.sense and source.name.sense.keeps_sign:
            return source.name.sense
        if self.kind == "M" and self.request and self.request.quantity.backwards:
            return SAGGING.reversed()
        if self.kind not in _SENSES and source and source.fixed == self.answer.value and (own := source.name.sense):
            # Any other kind has the words of its result, such as "longer". An arrow there is only a size's direction.
            return None if not self.kind or own.positive in ARROWS or own.positive in "TC" else own
        return _SENSES.get(self.kind)

    @property
    def is_function(self) -> bool:
        return isinstance(self.answer.value, Piecewise)

    @property
    def is_position(self) -> bool:
        request = self.request
        return request is not None and (request.wants_x or request.operator == "zeros")

    @cached_property
    def scale(self) -> float:
        """The size of the solution's largest result of this kind."""
        worked, measure = self.worked, self.answer.measure
        results = [(known.name.measure, known.value) for step in worked.steps for known in step.results]
        results += [(a.measure, a.value) for a in worked.answers.values() if isinstance(a.value, Exact)]
        sizes = [(own, abs(float(value))) for own, value in results if not value.symbols]
        points = [complex(*point.xy) for point in worked.problem.structure.joints.values()]
        span = max((abs(point - points[0]) for point in points), default=0.0)
        like = max((size for own, size in sizes if own == measure), default=0.0)
        if measure == MOMENT and not like:
            return max((size for own, size in sizes if own == FORCE), default=0.0) * span
        return like or (span if measure == LENGTH else 0.0)

    def margin(self, value: float, tolerance: float) -> float:
        """How far from `value` an answer may be. One that is all but zero takes the floor."""
        floor = tolerance * _FLOOR * self.scale
        return floor if abs(value) < floor else tolerance * abs(value)

    def shown(self, value: object) -> Text:
        """A value of this answer, given in the signs of the file, as the page would print it."""
        if isinstance(value, Exact):
            return (Amount(value * self.page_sign, self.answer.measure, is_answer=True),)
        if isinstance(value, Piecewise):
            pieces = [
                say(
                    "{} from {} to {}",
                    self.shown(piece.formula),
                    Amount(piece.start, LENGTH),
                    Amount(piece.end, LENGTH),
                )
                for piece in value.pieces
            ]
            return joined(pieces, "; ")
        if isinstance(value, tuple):
            return listed([self.shown(item) for item in value]) if value else ("none",)
        return (("yes" if value else "no") if isinstance(value, bool) else str(value),)


def questions_of(worked: Worked) -> dict[str, Question]:
    return {key: Question(answer, worked) for key, answer in worked.answers.items()}
