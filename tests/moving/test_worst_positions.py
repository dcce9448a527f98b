"""No position beats a reported extreme, and the reported position attains it. The judge is the stiffness solver."""

import random
from itertools import accumulate, pairwise

import numpy as np
import pytest
from support.library import IS_SWEEP
from support.solving import data, solve
from support.stiffness import analyse

HAIR = 1e-7
BEAMS = {
    "simple": ({"A": "pin", "E": "roller"}, []),
    "overhanging": ({"B": "pin", "D": "roller"}, []),
    "cantilever": ({"E": "fixed"}, []),
    "hinged": ({"A": "fixed", "D": "roller"}, ["B"]),
    "continuous": ({"A": "pin", "B": "roller", "E": "roller"}, []),
    "propped": ({"A": "fixed", "D": "roller"}, []),
}


def beam(rng, kind):
    supports, hinges = BEAMS[kind]
    xs = accumulate((rng.randint(4, 12) / 2 for _ in range(4)), initial=0)
    joints = {name: [x, 0] for name, x in zip("ABCDE", xs, strict=True)}
    members = [f"{left}-{right}" for left, right in pairwise(joints)]
    return {"joints": joints, "members": members, "supports": supports, "hinges": hinges, "deck": list(joints)}


def truss(rng):
    panel, count = rng.randint(3, 5), 5
    joints = {f"L{n}": [panel * n, 0] for n in range(count + 1)}
    deck = list(joints)
    joints |= {f"U{n}": [panel * n, rng.randint(3, 5)] for n in range(1, count)}
    bars = ["L0-U1", f"U{count - 1}-L{count}", *(f"L{n}-L{n + 1}" for n in range(count))]
    bars += [f"U{n}-L{n}" for n in range(1, count)]
    bars += [f"U{n}-{chord}{n + 1}" for n in range(1, count - 1) for chord in "UL"]
    return {"joints": joints, "bars": bars, "supports": {"L0": "pin", f"L{count}": "roller"}, "deck": deck}


def traffic(rng):
    wheels = [rng.randint(10, 90) for _ in range(rng.randint(2, 9))]
    train = {
        "train": wheels,
        "spacing": [rng.randint(8, 40) / 10 for _ in wheels[1:]],
        "reversible": rng.random() < 0.5,
    }
    others = [{"force": 50}, {"distributed": 8}, {"distributed": 12, "length": rng.randint(15, 90) / 10}]
    return [train, rng.choice(others)]


def line_of(structure, key):
    """The influence line as a function of an array of x: on each span, the polynomial through a few solutions."""
    edges = [structure["joints"][joint][0] for joint in structure["deck"]]
    curves = []
    for left, right in pairwise(structure["deck"]):
        start, end = (structure["joints"][joint][0] for joint in (left, right))
        if "bars" in structure:
            xs, loaded = [start, end], [(structure, left, key), (structure, right, key)]
        else:
            xs = np.linspace(start, end, 6)[1:-1]
            loaded = [_split(structure, left, right, x, key) for x in xs]
        ys = [analyse(own | {"loads": [{"force": [0, -1], "at": at}]})[name] for own, at, name in loaded]
        curves.append(np.polynomial.Polynomial.fit(xs, ys, len(xs) - 1))

    def line(x):
        x = np.asarray(x, dtype=float)
        spans = zip(pairwise(edges), curves, strict=True)
        return sum(np.where((start <= x) & (x < end), curve(x), 0) for (start, end), curve in spans)

    return line, edges


def _split(structure, left, right, x, key):
    """With a joint X put into one member, and what the key is then called."""
    whole, halves = f"{left}-{right}", [f"{left}-X", f"X-{right}"]
    members = [member for member in structure["members"] if member != whole] + halves
    key = key.replace(f"{whole}@{left}", f"{halves[0]}@{left}").replace(f"{whole}@{right}", f"{halves[1]}@{right}")
    return structure | {"joints": structure["joints"] | {"X": [x, 0]}, "members": members}, "X", key


def area(line, edges, start, end):
    stops = sorted({start, end, *(x for x in edges if start < x < end)})
    nodes, weights = np.polynomial.legendre.leggauss(2)
    return sum((b - a) / 2 * weights @ line((a + b) / 2 + (b - a) / 2 * nodes) for a, b in pairwise(stops))


def sampled(line, edges, load):
    """The effect in many positions, with the load off the deck among them."""
    starts = np.linspace(edges[0] - 40, edges[-1] + 1, 3001)
    if "distributed" not in load:
        weights, offsets = load.get("train") or [load["force"]], np.cumsum([0, *load.get("spacing", ())])
        ways = [offsets, offsets[-1] - offsets] if load.get("reversible") else [offsets]
        return np.concatenate([line(starts[:, None] + way) @ weights for way in ways])
    grid = np.concatenate([np.linspace(*span, 2000, endpoint=False) for span in pairwise(edges)] + [edges[-1:]])
    strips = line((grid[1:] + grid[:-1]) / 2) * np.diff(grid) * load["distributed"]
    if "length" not in load:
        return np.array([strips[strips > 0].sum(), strips[strips < 0].sum()])
    behind = np.concatenate([[0], np.cumsum(strips)])
    return np.interp(starts + load["length"], grid, behind) - np.interp(starts, grid, behind)


def attained(line, edges, load, position, sign):
    if "distributed" in load:
        assert all(end - start == pytest.approx(load.get("length", end - start)) for start, end in position["loaded"])
        return load["distributed"] * sum(area(line, edges, *reach) for reach in position["loaded"])
    if not (wheels := np.array(position["wheels"])).size:
        return 0
    assert np.diff(wheels) * (-1 if position["reversed"] else 1) == pytest.approx(load.get("spacing", []))
    steps = {"+": [HAIR], "-": [-HAIR], "": [HAIR, -HAIR]}[position["side"]]
    return sign * max(sign * line(wheels + step) @ (load.get("train") or [load["force"]]) for step in steps)


def case(kind, seed):
    rng = random.Random(f"{kind} {seed}")
    structure = truss(rng) if kind == "truss" else beam(rng, kind)
    return structure, traffic(rng)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", [*BEAMS, "truss"])
def test_the_worst_at_a_section(kind, seed):
    structure, moving = case(kind, seed)
    keys = ["N(U2-L3)", "N(U1-U2)"] if kind == "truss" else ["M(C-D@C)", "V(B-C@C)"]
    find = [f"{word} {key}" for key in keys for word in ("max", "min")]
    method = ("equilibrium", "muller-breslau")[seed]
    answers = data(solve(structure | {"moving": moving, "find": find, "method": method}))["answers"]
    for key in keys:
        line, edges = line_of(structure, key)
        for word, sign in (("max", 1), ("min", -1)):
            answer = answers[f"{word} {key}"]
            best = sum((sampled(line, edges, load) * sign).max() for load in moving)
            assert best <= answer["value"] * sign + 1e-3, f"{word} {key} is beaten"
            placed = zip(moving, answer["positions"], strict=True)
            reached = sum(attained(line, edges, load, position, sign) for load, position in placed)
            assert reached == pytest.approx(answer["value"], abs=1e-3), f"{word} {key} is not attained"


def in_range(line, edges, load):
    """The effect in many positions that the load's range allows."""
    first, last = load["range"]
    if "distributed" not in load:
        weights, offsets = load.get("train") or [load["force"]], np.cumsum([0, *load.get("spacing", ())])
        starts = np.linspace(first + HAIR, last - offsets[-1] - HAIR, 4001)
        ways = [offsets, offsets[-1] - offsets] if load.get("reversible") else [offsets]
        return np.concatenate([line(starts[:, None] + way) @ weights for way in ways])
    if "length" not in load:
        return sampled(line, [first, *(x for x in edges if first < x < last), last], load)
    starts = np.linspace(first, last - load["length"], 101)
    return np.array([load["distributed"] * area(line, edges, x, x + load["length"]) for x in starts])


def confined(rng, end):
    first, last = rng.randint(0, 12) / 4 + 0.01, end - rng.randint(0, 12) / 4 - 0.01
    train = {"train": [rng.randint(10, 90) for _ in range(3)], "spacing": [0.6, 1.1], "reversible": rng.random() < 0.5}
    others = [{"force": 50}, {"distributed": 8}, {"distributed": 12, "length": 1.5}]
    return [load | {"range": [round(first, 2), round(last, 2)]} for load in (train, rng.choice(others))]


@pytest.mark.parametrize("seed", range(12 if IS_SWEEP else 2))
@pytest.mark.parametrize("kind", [*BEAMS, "truss"])
def test_the_worst_within_a_range(kind, seed):
    structure = case(kind, seed)[0]
    moving = confined(random.Random(f"range {kind} {seed}"), structure["joints"][structure["deck"][-1]][0])
    key = "N(U2-L3)" if kind == "truss" else ("M(C-D@C)", "V(B-C@C)")[seed % 2]
    answers = data(solve(structure | {"moving": moving, "find": [f"max {key}", f"min {key}"]}))["answers"]
    line, edges = line_of(structure, key)
    for word, sign in (("max", 1), ("min", -1)):
        answer = answers[f"{word} {key}"]
        best = sum((in_range(line, edges, load) * sign).max() for load in moving)
        assert best - 1e-3 <= answer["value"] * sign <= best + 0.5
        places = [x for own in answer["positions"] for x in np.ravel(own.get("wheels") or own.get("loaded"))]
        assert all(moving[0]["range"][0] - 1e-9 <= x <= moving[0]["range"][1] + 1e-9 for x in places)


@pytest.mark.parametrize("seed", range(24 if IS_SWEEP else 6))
def test_the_worst_anywhere_within_a_range(seed):
    rng = random.Random(seed)
    span = rng.randint(16, 24)
    moving = confined(rng, span // rng.choice((1, 2)))[: 1 + seed % 2]
    problem = {"beam": {"A": 0, "B": span}, "supports": {"A": "pin", "B": "roller"}, "moving": moving}
    answer = data(solve(problem | {"find": ["max M"]}))["answers"]["max M"]

    def worst(z):
        def line(x):
            return np.minimum(x, z) * (span - np.maximum(x, z)) / span

        return sum(in_range(line, [0, z, span], load).max() for load in moving)

    assert max(map(worst, np.linspace(0, span, 21)[1:-1])) <= answer["value"] + 1e-3
    assert worst(answer["x"]) == pytest.approx(answer["value"], abs=0.2)


@pytest.mark.parametrize("seed", range(4))
def test_the_greatest_moment_anywhere(seed):
    """On a simple span, where the line for the section z is min(x, z)(L − max(x, z))/L."""
    rng = random.Random(seed)
    span = rng.randint(6, 24)
    moving = traffic(rng)[: 1 + seed % 2]
    problem = {"beam": {"A": 0, "B": span}, "supports": {"A": "pin", "B": "roller"}, "moving": moving}
    answer = data(solve(problem | {"find": ["max M"]}))["answers"]["max M"]

    def line_at(z):
        return lambda x: np.maximum(np.minimum(x, z) * (span - np.maximum(x, z)), 0) / span * (np.abs(x - z) < span)

    for z in np.linspace(0, span, 25)[1:-1]:
        assert sum(sampled(line_at(z), [0, z, span], load).max() for load in moving) <= answer["value"] + 1e-3
    z, placed = answer["x"], zip(moving, answer["positions"], strict=True)
    reached = sum(attained(line_at(z), [0, z, span], load, position, 1) for load, position in placed)
    assert reached == pytest.approx(answer["value"], abs=1e-3)


def test_an_envelope_at_the_joints():
    structure, moving = case("hinged", 0)[0], [{"force": 50}, {"distributed": 8}]
    answer = data(solve(structure | {"moving": moving, "find": ["envelope M"]}))["answers"]["envelope M"]
    for member in structure["members"]:
        line, edges = line_of(structure, f"M({member}@{member[0]})")
        index = answer["x"].index(structure["joints"][member[0]][0])
        for bound, sign in (("value", 1), ("min", -1)):
            expected = sign * sum((sampled(line, edges, load) * sign).max() for load in moving)
            assert answer[bound][index] == pytest.approx(expected, abs=1)
