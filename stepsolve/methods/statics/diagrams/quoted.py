"""The greatest shear and moment in a simple span under a uniform load, which a teacher quotes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from stepsolve.algebra import Exact
from stepsolve.model.loads import Distributed
from stepsolve.model.requests import Request
from stepsolve.model.structure import UP
from stepsolve.steps.terms import Glyph, Num, Stated
from stepsolve.working.work import Work


def uniform_load(work: Work, requests: Sequence[Request]) -> Exact | None:
    """Its intensity, if the standard results answer every request. In symbols, deriving them is the question."""
    structure, loads = work.structure, work.loads
    if not structure.is_beam or work.equilibrium.redundancy or structure.hinges or work.problem.method:
        return None
    is_asked = all(own.key in ("max M", "max V", "max abs V", "max abs M") and not own.method for own in requests)
    held = [(own.joint, own.kind in ("pin", "roller") and own.normal == UP) for own in structure.supports]
    spread = [own for own in loads if isinstance(own, Distributed) and own.end - own.start == own.member.length]
    if not is_asked or sorted(held) != sorted((structure.line[end], True) for end in (0, -1)) or spread != list(loads):
        return None
    totals = {sum((-own.direction * own.size for own in spread if own.member == m), UP * 0) for m in structure.members}
    (load, *others), is_plain = totals, not work.problem.has_symbolic_geometry and work.notation.shear_sign > 0
    return load.y if is_plain and not (others or load.x or load.y.symbols) and load.y > 0 else None


def quote_extremes(work: Work, requests: Sequence[Request], intensity: Exact) -> None:
    """In place of the answers that a folded derivation has given."""
    first, *_, last = (work.structure.joints[joint].x for joint in work.structure.line)
    work.begin("Greatest values", "For a simple span under a uniform load, these are standard results.")
    for request in requests:
        answer = work.answers[request.key]
        assert answer.source is not None
        forms = [
            load * span**2 / 8 if request.kind == "M" else load * span / 2
            for load, span in ((Glyph("w"), Glyph("l")), (Num(intensity), Num(last - first)))
        ]
        name = work.name(
            Glyph("M" if request.kind == "M" else work.notation.shear, "max"), answer.measure, answer.source.name.sense
        )
        known = work.compute(name, *forms)
        stated = replace(known, name=replace(name, sense=None))
        wording = tuple(Stated(stated) if isinstance(part, Stated) else part for part in answer.wording)
        work.answers[request.key] = replace(answer, source=known, wording=wording)
