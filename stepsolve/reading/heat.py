"""Changes of temperature: uniform, varying along a member, or varying through its depth."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from stepsolve.algebra import ZERO, integral
from stepsolve.model.curves import T
from stepsolve.model.loads import Strain
from stepsolve.model.places import Run
from stepsolve.model.structure import ALONG, Member
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.variation import variation_on
from stepsolve.reading.words import synonyms

_FACES = synonyms(top="upper", bottom="lower underside")
_EXAMPLE = "temperature: {top: 30, bottom: 0}"


def read_heat(node: Node, runs: Sequence[tuple[Member, Run]], scope: Scope) -> Iterator[Strain]:
    """Each member comes with the run along which the file names it."""
    if any(member.properties.alpha is None for member, _ in runs):
        node.fail("a temperature needs the expansion per degree, as in `properties: {all: {alpha: 12e-6}}`")
    if node.is_mapping:
        yield from _gradients(node, runs, scope)
        return
    may_vary = not scope.has("x")
    rise = scope.temperature(node, {"x": ALONG} if may_vary else {})
    for member, run in runs if rise else ():
        if may_vary and ALONG.name in rise.symbols:
            variation = variation_on(member, run, {"T": rise})
            mean = integral(rise.at(ALONG, variation.distance), T, ZERO, member.length) / member.length
            yield Strain(member, mean, "temperature", variation=variation)
        else:
            yield Strain(member, rise, "temperature")


def _gradients(node: Node, runs: Sequence[tuple[Member, Run]], scope: Scope) -> Iterator[Strain]:
    faces = node.fields("a temperature gradient", _FACES, _EXAMPLE)
    if len(faces) < 2:
        node.fail(f"a gradient needs the change on both faces, as in `{_EXAMPLE}`")
    top, bottom = scope.temperature(faces["top"]), scope.temperature(faces["bottom"])
    if not runs or any(member.is_bar for member, _ in runs):
        node.fail("a gradient bends a member, and a bar cannot bend. Give a bar one temperature")
    for member, run in runs if top or bottom else ():
        depth, leg = member.properties.depth, run.leg_of(member)
        if top != bottom and (depth is None or ALONG.name in depth.symbols):
            node.fail(f"a gradient needs one depth for {member.name}, as in `properties: {{all: {{depth: 300 mm}}}}`")
        yield Strain(member, (top + bottom) / 2, "temperature", top - bottom if leg and leg.backwards else bottom - top)
