"""Every printed unit follows from the value's dimensions.

Each problem is solved again with all its forces and lengths scaled. A value must then scale as its unit says.
"""

import dataclasses
from fractions import Fraction

import pytest
from support.library import IS_SWEEP, PROBLEMS, each, keys_of, solution_of

import stepsolve
from stepsolve.algebra import exact, symbol
from stepsolve.model import units
from stepsolve.reading.scope import Scope
from stepsolve.steps.terms import Amount, Known

FORCE, LENGTH = Fraction(10), Fraction(100)
SYMBOLS = {"E": units.STRESS, "I": units.INERTIA, "A": units.AREA}
# These have constants with units of their own, such as g or a code's tables.
UNSCALED = {
    "let",
    "given",
    "limits",
    "sections",
    "combinations",
    "framing",
    "wind",
    "snow",
    "column",
    "impact",
    "truss",
}


def factor(measure):
    return exact(FORCE**measure.force * LENGTH**measure.length)


def with_units(item):
    """Every value in it that prints with a unit, and its measure."""
    if isinstance(item, Amount) and item.measure != units.NUMBER:
        yield item.value, item.measure
    elif isinstance(item, tuple | list):
        yield from (found for part in item for found in with_units(part))
    elif dataclasses.is_dataclass(item) and not isinstance(item, Known):
        for field in dataclasses.fields(item):
            part = getattr(item, field.name)
            if field.name in ("results", "known"):
                known = part if isinstance(part, tuple) else (part,)
                yield from (
                    (own.value, own.name.measure)
                    for own in known
                    if own.name.measure != units.NUMBER or own.value.symbols
                )
            else:
                yield from with_units(part)


def in_numbers(path):
    keys = keys_of(path)
    # Moment distribution gives a frame an arbitrary sway, which does not scale.
    has_sway = keys.get("method") == "moment-distribution" and "joints" in keys
    has_mass = any("mass" in load for load in keys.get("loads") or ())
    return not UNSCALED & keys.keys() and path.parent.name != "design-loads" and not has_sway and not has_mass


def compare(solution, source, monkeypatch):
    plain, read = solution._worked, Scope.value
    if plain.problem.symbols - SYMBOLS.keys():
        pytest.skip("values in symbols print no units")

    def scaled(scope, node, measure, local=None):
        local = {name: own / LENGTH if name == "x" else own for name, own in (local or {}).items()}
        value = read(scope, node, measure, local)
        is_relative = any(name in node.text() for name in local.keys() - {"x"})
        return value if is_relative or value.symbols & SYMBOLS.keys() else value * factor(measure)

    monkeypatch.setattr(Scope, "value", scaled)
    other = stepsolve.solve(source)._worked
    before, after = (list(with_units((own.steps, own.summary))) for own in (plain, other))
    if [measure for _, measure in before] != [measure for _, measure in after]:
        pytest.skip("the scaled problem is set out differently")
    sizes = {name: symbol(name) * factor(measure) for name, measure in SYMBOLS.items()}
    for (value, measure), (larger, _) in zip(before, after, strict=True):
        if value.symbols <= SYMBOLS.keys():
            wanted = float(value * factor(measure))
            assert float(larger.substitute(sizes)) == pytest.approx(wanted, rel=2e-2), f"{value} in {measure}"


@each([path for path in PROBLEMS if in_numbers(path)][:: 1 if IS_SWEEP else 4])
def test_values_scale_as_their_units_say(path, monkeypatch):
    compare(solution_of(path), path, monkeypatch)


@pytest.mark.parametrize("quantity", ["dy(2)", "rot(A)", "M(2)", "Rm(C)"])
@pytest.mark.parametrize("supports", [{"A": "pin", "C": "fixed"}, {"A": "pin", "B": "roller", "C": "fixed"}])
def test_influence_lines_scale_as_their_units_say(quantity, supports, monkeypatch):
    problem = {"beam": {"A": 0, "B": 5, "C": 9}, "supports": supports, "moving": {"force": 10}}
    problem["find"] = [f"influence {quantity}", f"influence {quantity} at 3", f"max {quantity}", f"min {quantity}"]
    compare(stepsolve.solve(problem), problem, monkeypatch)
