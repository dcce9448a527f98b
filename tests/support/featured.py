"""Random beams and frames with rigid members, rotational springs, varying sections and uneven heat."""

from itertools import pairwise


def _beam(rng):
    joints, x = {"A": 0}, 0
    for name in "BCD"[: rng.randint(1, 3)]:
        joints[name] = x = x + rng.randint(2, 6)
    names = list(joints)
    supports = {name: "roller" for name in names[1:] if rng.random() < 0.7}
    supports["A"] = rng.choice(["pin", "fixed"]) if supports else "fixed"
    members = [a + b for a, b in pairwise(names)]
    loads = [{"distributed": rng.randint(2, 9), "over": rng.choice(members)}, {"force": 12, "at": x - 1}]
    return {"beam": joints, "supports": supports, "loads": loads}, members


def _frame(rng):
    height, span = rng.randint(3, 5), rng.randint(4, 7)
    joints = {"A": [0, 0], "B": [0, height], "C": [span, height], "D": [span, rng.choice([0, 0, 1])]}
    members = ["AB", "BC", rng.choice(["CD", "DC"])]
    supports = {"A": rng.choice(["pin", "fixed"]), "D": rng.choice(["pin", "fixed", "roller"])}
    if rng.random() < 0.3:
        joints |= {"E": [span + 4, height], "F": [span + 4, 0]}
        members += ["CE", "EF"]
        supports["F"] = "fixed"
    loads = [{"distributed": rng.randint(2, 9), "over": "BC"}, {"force": [8, 0], "at": "B"}]
    return {"joints": joints, "members": members, "supports": supports, "loads": loads[: rng.randint(1, 2)]}, members


def _rigid(rng, problem, members):
    girders = [name for name in ("BC", "CE") if name in members]
    for name in girders if "joints" in problem and rng.random() < 0.7 else [rng.choice(members)]:
        problem["properties"][name] = {"EI": "rigid"}


def _support_spring(rng, problem, _):
    supports = problem["supports"]
    for joint in rng.sample(sorted(supports), min(len(supports), rng.randint(1, 2))):
        supports[joint] = {"type": supports[joint].replace("fixed", "pin"), "k_rot": rng.choice([3000, 8000])}


def _joint_spring(rng, problem, members):
    if len(members) > 1:
        problem["hinges"] = [{"at": "B", "piece": rng.choice(members[:2]), "k_rot": 5000}]


def _taper(rng, problem, members):
    name = rng.choice(members)
    formula = rng.choice(["EI (1 + x/4)", "EI (1 + x/5)^3", "EI (2 - x/10)^2", "EI/(1 + x/3)"])
    problem["properties"][rng.choice([name, name[::-1]])] = {"EI": formula}


def _gradient(rng, problem, members):
    name = rng.choice(members)
    heat = {"top": rng.choice([20, -10]), "bottom": rng.choice([0, 10, 30])}
    problem["loads"] = [
        *problem["loads"][: rng.randint(0, 2)],
        {"temperature": heat, "over": rng.choice([name, name[::-1]])},
    ]


def _uneven_heat(rng, problem, members):
    problem["loads"].append({"temperature": "5 x", "over": rng.choice(members)})


FEATURES = {own.__name__[1:]: own for own in (_rigid, _support_spring, _joint_spring, _taper, _gradient, _uneven_heat)}


def featured(rng, *features):
    problem, members = rng.choice([_beam, _frame])(rng)
    problem["properties"] = {"all": {"EI": 12000, "alpha": "12e-6", "depth": 0.4}}
    for feature in features:
        FEATURES[feature](rng, problem, members)
    return problem
