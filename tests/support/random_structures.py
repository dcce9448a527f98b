"""Seeded determinate structures, in the part of the file format that `stiffness.analyse` reads."""

from itertools import pairwise


def _loads(rng, joints, members, hinges=()):
    loads = [{"force": [rng.randint(-9, 9), rng.randint(-20, -1)], "at": rng.choice(joints)} for _ in range(2)]
    loads.append({"moment": rng.randint(1, 30), "at": rng.choice([joint for joint in joints if joint not in hinges])})
    for member in rng.sample(members, 2):
        loads.append({"distributed": rng.choice([rng.randint(1, 9), [rng.randint(0, 6), 7]]), "over": member})
    return loads


def hinged_beam(rng):
    names, x, joints = "ABCDEF", 0, {}
    for name in names:
        joints[name], x = [x, 0], x + rng.randint(2, 12) / 2
    supports, hinges = rng.choice(
        [
            ({"B": "pin", "E": "roller"}, []),
            ({"F": "fixed"}, []),
            ({"A": "fixed", "E": "roller"}, ["C"]),
            ({"A": "roller", "B": "pin", "E": "roller", "F": "roller"}, ["C", "D"]),
        ]
    )
    members = [f"{left}-{right}" for left, right in pairwise(names)]
    loads = _loads(rng, names, members, hinges)
    return {"joints": joints, "members": members, "supports": supports, "hinges": hinges, "loads": loads}


def frame(rng):
    span, height = rng.randint(3, 6), rng.randint(3, 5)
    joints = {
        "A": [0, 0],
        "B": [rng.randint(0, 1), height],
        "C": [span, height + rng.randint(0, 3)],
        "D": [2 * span, height],
        "E": [2 * span + rng.randint(0, 2), rng.randint(0, 1)],
        "F": [2 * span + 3, height],
    }
    ends = [("A", "B"), ("B", "C"), ("C", "D"), ("D", "E"), ("D", "F")]
    members = ["-".join(pair[:: rng.choice([1, -1])]) for pair in ends]
    supports, hinges, bars = rng.choice(
        [
            ({"A": "pin", "E": "roller"}, [], []),
            ({"A": "fixed"}, [], []),
            ({"A": "pin", "E": "pin"}, ["C"], []),
            ({"A": "fixed", "E": "roller"}, ["C"], []),
            ({"A": "pin", "E": "roller"}, ["C"], ["A-E"]),
        ]
    )
    loads = _loads(rng, list(joints), members, hinges)
    return {"joints": joints, "members": members, "bars": bars, "supports": supports, "hinges": hinges, "loads": loads}
