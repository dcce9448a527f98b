"""A plain direct-stiffness solver for plane frames and trusses. It shares no code with stepsolve.

It takes a problem as a dict of numbers, in this part of the file format:

    joints      {name: [x, y]}
    members     ["A-B", ...], and likewise `bars`
    supports    {joint: "pin" | "roller" | "fixed" | {"type": "spring", "k": k}}
    hinges      [joint, ...]
    properties  {"all": {"EI": .., "EA": ..}, "A-B": {...}}; a member with no EA does not stretch
    loads       {"force": [x, y], "at": joint}, {"moment": m, "at": joint}, {"settlement": d, "at": joint},
                {"distributed": w or [w1, w2], "over": "A-B"} (down, per length), {"misfit": e, "over": "A-B"}

Results are keyed like requests: Rx(A), Ry(A), Rm(A), dx(A), dy(A), rot(A), N(A-B) for a bar, and N, V and M(A-B@A).
"""

import numpy as np

_HELD = {"pin": "xy", "roller": "y", "fixed": "xym"}


class UnstableError(ValueError):
    pass


def analyse(problem):
    elements = [_Element(problem, name, False) for name in problem.get("members", ())]
    elements += [_Element(problem, name, True) for name in problem.get("bars", ())]
    index = {key: n for n, key in enumerate(dict.fromkeys(key for element in elements for key in element.freedoms))}
    stiffness, loads, moved = np.zeros((len(index), len(index))), np.zeros(len(index)), {}
    for element in elements:
        element.rows = [index[key] for key in element.freedoms]
        stiffness[np.ix_(element.rows, element.rows)] += element.turn.T @ element.local @ element.turn
        loads[element.rows] -= element.turn.T @ element.held
    for load in problem.get("loads", ()):
        if "force" in load:
            loads[[index[load["at"], axis] for axis in "xy"]] += load["force"]
        elif "moment" in load:
            loads[index[load["at"], "m"]] += load["moment"]
        elif "settlement" in load:
            moved[load["at"], "y"] = -load["settlement"]
    springs = {(joint, "y"): kind["k"] for joint, kind in problem["supports"].items() if isinstance(kind, dict)}
    for key, rate in springs.items():
        stiffness[index[key], index[key]] += rate
    supports = [(joint, kind) for joint, kind in problem["supports"].items() if isinstance(kind, str)]
    held = [(joint, axis) for joint, kind in supports for axis in _HELD[kind] if (joint, axis) in index]
    rigid = [element for element in elements if element.is_rigid]
    ties = np.zeros((len(held) + len(rigid), len(index)))
    ties[range(len(held)), [index[key] for key in held]] = 1
    for row, element in enumerate(rigid, len(held)):
        ties[row, element.rows] = element.turn[3] - element.turn[0]
    wanted = [*(moved.get(key, 0) for key in held), *(element.misfit for element in rigid)]
    shifts, pulls = _constrained(stiffness, loads, ties, wanted)
    names = {"x": "dx", "y": "dy", "m": "rot"}
    results = {f"{names[key[1]]}({key[0]})": shifts[row] for key, row in index.items() if key[1] in names}
    results |= {f"R{axis}({joint})": -pull for (joint, axis), pull in zip(held, pulls, strict=False)}
    results |= {f"Ry({key[0]})": -rate * shifts[index[key]] for key, rate in springs.items()}
    tensions = dict(zip(rigid, pulls[len(held) :], strict=True))
    for element in elements:
        results |= element.forces(shifts[element.rows], tensions.get(element, 0))
    return {key: float(value) for key, value in results.items()}


def _constrained(stiffness, loads, ties, wanted):
    """Displacements that keep to the ties, and the force in each tie."""
    scale = np.abs(stiffness).max()
    if np.linalg.matrix_rank(np.vstack([stiffness / scale, ties]), tol=1e-10) < len(loads):
        raise UnstableError
    system = np.block([[stiffness / scale, ties.T], [ties, np.zeros((len(ties), len(ties)))]])
    found = np.linalg.lstsq(system, np.concatenate([loads / scale, wanted]), rcond=1e-13)[0]
    return found[: len(loads)], found[len(loads) :] * scale


class _Element:
    def __init__(self, problem, name, is_bar):
        self.name, self.is_bar, self.ends = name, is_bar, name.split("-")
        given = problem.get("properties", {})
        made = {**given.get("all", {}), **given.get(name, {})}
        chord = np.subtract(*(problem["joints"][joint] for joint in reversed(self.ends)), dtype=float)
        length = np.hypot(*chord)
        c, s = chord / length
        self.is_rigid = not is_bar and "EA" not in made
        axial = 0 if self.is_rigid else made.get("EA", 1) / length
        own = [load for load in problem.get("loads", ()) if load.get("over") == name]
        self.misfit = sum(load.get("misfit", 0) for load in own)
        first, last = sum((np.broadcast_to(load.get("distributed", 0), 2) for load in own), np.zeros(2))
        self.held = np.array(
            [
                s * length * (2 * first + last) / 6 + axial * self.misfit,
                c * length * (7 * first + 3 * last) / 20,
                c * length**2 * (3 * first + 2 * last) / 60,
                s * length * (first + 2 * last) / 6 - axial * self.misfit,
                c * length * (3 * first + 7 * last) / 20,
                -c * length**2 * (2 * first + 3 * last) / 60,
            ]
        )
        self.local = np.zeros((6, 6))
        self.local[np.ix_([0, 3], [0, 3])] = axial * np.array([[1, -1], [-1, 1]])
        if not is_bar:
            shape = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
            sizes = np.array([1, length, 1, length])
            bending = made.get("EI", 1) / length**3 * shape * np.outer(sizes, sizes)
            self.local[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = bending
        turn = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
        hinges = problem.get("hinges", ())
        freedoms = [(joint, axis) for joint in self.ends for axis in ("x", "y", name if joint in hinges else "m")]
        kept = [0, 1, 3, 4] if is_bar else range(6)
        self.turn, self.freedoms = turn[:, kept], [freedoms[n] for n in kept]

    def forces(self, shifts, tension):
        ends = self.local @ self.turn @ shifts + self.held + tension * np.array([-1, 0, 0, 1, 0, 0])
        if self.is_bar:
            return {f"N({self.name})": ends[3]}
        signed = ends * [-1, 1, -1, 1, -1, 1]
        keys = [f"{kind}({self.name}@{joint})" for joint in self.ends for kind in "NVM"]
        return dict(zip(keys, signed, strict=True))
