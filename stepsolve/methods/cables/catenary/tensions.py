"""The tension in a catenary, which grows with the height above its lowest point."""

from __future__ import annotations

from stepsolve.algebra import ZERO, Exact
from stepsolve.algebra.piecewise import Candidate
from stepsolve.methods.cables.catenary.shape import Catenary
from stepsolve.methods.cables.tensions import VERTICAL, Tensions
from stepsolve.steps.terms import Call, Known, Name, Term
from stepsolve.working.signed import added, as_written, cited, product
from stepsolve.working.work import recorded


class CatenaryTensions(Tensions):
    cable: Catenary

    @recorded
    def _begin(self) -> None:
        self.work.begin("Tensions", "The tension grows with the height above {}.", self.cable.letters.origin)

    def jumps(self, x: Exact) -> bool:
        return False

    def _vertical(self, x: Exact, side: int) -> Term:
        if x in (self.span.left.x, self.span.right.x):
            self.cable.reactions()
        if self.work.is_new(self, "slopes"):
            self.work.begin(
                "Slope", "The vertical component {} of the tension is {}.", VERTICAL, self.cable.explain_vertical()
            )
        return self.cable.vertical(x, side)

    def _write(self, name: Name, x: Exact, side: int) -> Known:
        work, cable, span = self.work, self.cable, self.span
        self._begin()
        if x == cable.x_lowest:
            return work.compute(name, cable.pull.name, cable.pull)
        for (at, _), known in self._found.items():
            if not span.rise and at + x == span.left.x + span.right.x:
                work.say("By symmetry,")
                return work.compute(name, known.name, known, form=known.form)
        if x not in (span.left.x, span.right.x):
            written = cable.pull * Call("cosh", cable.distance(x) / cable.c)
            return work.compute(name, written, form=as_written(written) if span.rise else None)
        end = int(x == span.right.x)
        if cable.fact == "max_tension" and (end == cable.higher or not span.rise):
            work.say("The tension at {} is the greatest, which is given.", span.ends[end])
            cable.tensions_at[span.ends[end]] = given = work.compute(name, cable.size)
            return given
        top = cable.top(end)
        written = added(cable.pull, product(cable.weight, top))
        general = [] if written.evaluate().symbols else [cable.pull.name + cable.letters.w * cable.glyph("h", end)]
        known = work.compute(name, *general, written, form=as_written(written) if span.rise else None)
        cable.tensions_at |= dict.fromkeys([span.ends[end]] if span.rise else span.ends, cited(known))
        return known

    def extreme(self, start: Exact, end: Exact, is_greatest: bool) -> Candidate:
        """The tension is greatest furthest from the lowest point, which is where the cable is highest."""
        cable, span = self.cable, self.span
        is_whole = (start, end) == (span.left.x, span.right.x)
        if is_greatest:
            is_right = span.rise > 0 if is_whole else start + end > cable.x_lowest * 2
            x = end if is_right else start
        elif is_whole and cable.require_inside():
            x = cable.x_lowest
        else:
            x = min(max(cable.x_lowest, start), end)
        return Candidate(x, ZERO if x == cable.x_lowest else self.verticals.at(x), 0, 0)
