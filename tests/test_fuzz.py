"""Whatever is typed, the outcome is a solution or a refusal of one line. Set FUZZ_ROUNDS=20 for a longer run."""

import copy
import os
import random
import re

import pytest
from support.library import PROBLEMS, keys_of

import stepsolve

ROUNDS = range(int(os.environ.get("FUZZ_ROUNDS", "1")))

VALUE_PARTS = re.split(
    r"\s+",
    """0 1 2 3 10 0.5 .5 7. 1e3 1e-9 1e30 1,5 100 L a w P x E I pi theta w0 P_1 A B
    + - * / ^ ( ) ( ) ^2 ^-1 ^0.5 ** ² √ ½ ° − × % ' _ , . @ < =
    kN m mm ft in psf GPa k t N deg rad kN/m kNm per sin( cos( tan( sqrt( log( exp( atan( asin( sec( cot(""",
)
REQUEST_PARTS = [
    choices.split("|")
    for choices in (
        "|||max |min |max abs |x of max |x of |zeros of |influence |envelope ",
        "Rx|Ry|Rz|Rm|R|Fx|F|N|V|M|M|dx|dy|dz|rot|H|T|y|angle|stress|sag|length|energy|degree|stable|lightest"
        "|reactions|forces|pin forces|diagrams|elastic curve|zero-force|allowable P|line load",
        "||({0})|({0})|({0}+)|({0}{1})|({0}{1}@{1})|({0}{1}@1)|(1)|(0-)|(-)|(x)|(",
        "||||||||| at {0}| at 1+| in deg| by sections| by unit-load| by macaulay| by stiffness",
    )
]
ODD_VALUES = [
    *("", "0", "-1", "1e-12", "1e12", "q", "-q", "1/0", "true", "A", "AB", "all", "3 kN", "2 m", "up", "sqrt(2)"),
    *("-", "@", [], [[]], ["1"], ["0", "0"], ["1", "2", "3"], {}, {"A": "1"}),
]


def outcome(problem, **options):
    """`solved` or `refused`. Anything else that is raised fails the test, with the input in its report."""
    try:
        solution = stepsolve.solve(stepsolve.load(problem, **options))
    except stepsolve.ProblemError as error:
        assert len(str(error)) > 10 and "\n" not in str(error), problem
        return "refused"
    assert solution.answers, problem
    assert all(solution.render(format) for format in ("json", "latex")), problem
    return "solved"


def with_odd_value(chance):
    typed = chance.choice(("", " ")).join(chance.choices(VALUE_PARTS, k=chance.randint(1, 6)))
    problem = {"beam": {"A": 0, "B": 6}, "supports": {"A": "fixed"}, "find": "Rm(A)"}
    load = chance.choice(
        [
            {"force": typed, "at": "B"},
            {"force": 1, "at": typed},
            {"force": 1, "at": "B", "direction": typed},
            {"distributed": typed},
        ]
    )
    return problem | {"loads": load}


def with_odd_request(chance):
    problem = dict(keys_of(chance.choice(PROBLEMS)))
    joints = [*problem.get("joints", ()), *problem.get("beam", ()), *problem.get("cable", ())] or ["A", "B"]
    start = chance.randrange(max(len(joints) - 1, 1))
    typed = "".join(map(chance.choice, REQUEST_PARTS)).format(*(joints * 2)[start:])
    return problem | {"find": [typed]}


def slots(data):
    """Every (container, key) in the data."""
    for key in data if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from slots(data[key])


def mutated(chance):
    """A library problem with one entry dropped, doubled, spoilt, or swapped for one from elsewhere."""
    problem, donor = (copy.deepcopy(keys_of(chance.choice(PROBLEMS))) for _ in range(2))
    problem.setdefault("find", list(problem["answers"])[:3])
    for own in (problem, donor):
        for key in ("title", "statement", "answers"):
            own.pop(key, None)
    (container, key), (source, name) = (
        chance.choice(list(slots(own))) for own in (problem, chance.choice((problem, donor)))
    )
    move = chance.choice(("drop", "spoil", "spoil", "swap", "add", "graft"))
    if move == "drop":
        del container[key]
    elif move == "graft":
        name = chance.choice(list(donor))
        problem[name] = donor[name]
    elif move == "add" and isinstance(container, list):
        container.append(copy.deepcopy(container[key]))
    else:
        value = chance.choice(ODD_VALUES) if move == "spoil" else source[name]
        container[str(name) if move == "add" else key] = copy.deepcopy(value)
    return problem


def mistyped(chance):
    """The bytes of a library problem, with a character or two lost, added or changed."""
    text = bytearray(chance.choice(PROBLEMS).read_bytes())
    for _ in range(chance.randint(1, 2)):
        at = chance.randrange(len(text))
        text[at : at + chance.randint(0, 2)] = chance.choice(
            [b"", *(bytes([byte]) for byte in b":,-[]{}#&*!|>'\"\t\n \0\xff")]
        )
    return bytes(text)


@pytest.mark.parametrize("seed", ROUNDS)
@pytest.mark.parametrize(("make", "count"), [(with_odd_value, 150), (with_odd_request, 30), (mutated, 40)])
def test_odd_problems(make, count, seed):
    outcomes = {outcome(make(random.Random(f"{seed} {index}"))) for index in range(count)}
    assert outcomes == {"solved", "refused"}


@pytest.mark.parametrize("seed", ROUNDS)
def test_mistyped_files(seed, tmp_path):
    outcomes = set()
    for index in range(20):
        (tmp_path / "problem.yaml").write_bytes(mistyped(random.Random(f"{seed} {index}")))
        outcomes.add(outcome(tmp_path / "problem.yaml"))
    assert outcomes == {"solved", "refused"}
