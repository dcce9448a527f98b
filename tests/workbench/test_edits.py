"""Gestures as changes to the text. Each expected text is what a person would have typed."""

import json
import random
import re

import pytest
import yaml
from support.library import IS_SWEEP, PROBLEMS, ROOT

import stepsolve
from stepsolve.workbench.edits import edit
from stepsolve.workbench.scene import scene
from stepsolve.workbench.state import keys_of

BEAM = "beam: {A: 0, B: 6, C: 8}\nsupports: {A: pin, B: roller}\n"
NAMED = "let: {L: 600 cm, a: 2, b: 1}\nbeam: {A: 0, B: L, C: L + a}\n"
PORTAL = "joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}\nmembers: [A-B-C-D]\n"
STARTERS = sorted((ROOT / "templates" / "starters").glob("*.yaml"))


def at(action, kind, *points):
    return {"do": action, "kind": kind, "points": points}


def move(part, *points):
    return {"do": "move", "part": part, "points": points}


def put(part, field, value):
    return {"do": "set", "part": part, "field": field, "value": value}


def delete(part):
    return {"do": "delete", "part": part}


CHANGES = {
    "a first level member is a beam": (
        "# mine\n",
        at("connect", "member", (6, 0), (0, 0)),
        "# mine\nbeam: {A: 0, B: 6}\n",
    ),
    "a beam grows": (BEAM, at("connect", "member", (0, 0), (-2, 0)), BEAM.replace("{A: 0", "{D: -2, A: 0")),
    "a support makes its joint": (
        "beam: {A: 0, B: 6}\n",
        at("support", "pin", (1.5, 0)),
        "beam: {A: 0, C: 1.5, B: 6}\nsupports: {C: pin}\n",
    ),
    "a hinge splits a chain": (
        PORTAL,
        at("hinge", "", (3, 4)),
        PORTAL.replace("0]}", "0], E: [3, 4]}").replace("B-C", "B-E-C") + "hinges: [E]\n",
    ),
    "a joint on a slope is exact": (
        "joints: {A: [0, 0], B: [3, 4]}\nbars: AB\n",
        at("connect", "bar", (1, 4 / 3), (3, 0)),
        "joints: {A: [0, 0], B: [3, 4], C: [1, 4/3], D: [3, 0]}\nbars: [A-C-B, CD]\n",
    ),
    "a load on a post is level": (
        PORTAL,
        at("load", "distributed", (0, 1)),
        PORTAL + "loads:\n  - {distributed: 5, over: AB, direction: right}\n",
    ),
    "a lone load gains a list": (
        BEAM + "loads:\n  force: 3  # kN\n  at: C\n",
        at("load", "moment", (2, 0)),
        BEAM + "loads:\n  - force: 3  # kN\n    at: C\n  - {moment: 10, at: 2}\n",
    ),
    "a name keeps its unit": (NAMED, move("joint B", (6, 0), (7, 0)), NAMED.replace("600", "700")),
    "a formula's own name moves": (NAMED, move("joint C", (8, 0), (9.5, 0)), NAMED.replace("a: 2", "a: 3.5")),
    "a shared name stays": (
        "let: {L: 6}\nbeam: {A: 0, C: L/2, B: L}\n",
        move("joint C", (3, 0), (2, 0)),
        "let: {L: 6}\nbeam: {A: 0, C: L/2 - 1, B: L}\n",
    ),
    "a load's place keeps its name": (
        NAMED + "loads: {force: P, at: b}\n",
        move("load 0", (1, 0), (2.5, 0)),
        NAMED.replace("b: 1", "b: 2.5") + "loads: {force: P, at: b}\n",
    ),
    "a new joint in line shares the formula": (
        NAMED + "find: [degree]\n",
        at("connect", "member", (8, 0), (8, 3)),
        NAMED + "joints: {D: [L + a, 3]}\nmembers: [CD]\nfind: [degree]\n",
    ),
    "one end of a spread load moves": (
        BEAM + "loads: [{udl: [0, 9], over: AB}]\n",
        move("load 0", (5, 0), (4, 0)),
        BEAM + "loads: [{udl: [0, 9], from: A, to: 4}]\n",
    ),
    "a support moves to a joint": (BEAM, move("support B", (6, 0), (8, 0)), BEAM.replace("B: roller", "C: roller")),
    "a bent beam keeps its loads": (
        BEAM + "loads: [{force: 1, at: 6.5}, {udl: 2}]\n",
        move("joint A", (0, 0), (0, 1)),
        "joints: {A: [0, 1], B: [6, 0], C: [8, 0]}\nmembers: [A-B-C]\nsupports: {A: pin, B: roller}\n"
        "loads: [{force: 1, at: BC@0.5}, {udl: 2, over: A-B-C}]\n",
    ),
    "a length carries what lies beyond": (
        BEAM,
        put("member A B", "length", "L"),
        BEAM.replace("6, C: 8", "L, C: L + 2"),
    ),
    "a frame widens": (PORTAL, put("member B C", "length", "7.5"), PORTAL.replace("[6", "[7.5")),
    "a comment keeps its column": (
        "beam: {A: 0, B: 6}      # span\n",
        put("joint B", "x", "6.25"),
        "beam: {A: 0, B: 6.25}   # span\n",
    ),
    "a typed value stays one value": (
        BEAM + "loads: {force: 1, at: C}\n",
        put("load 0", "force", "2,5"),
        BEAM + 'loads: {force: "2,5", at: C}\n',
    ),
    "a deletion takes what stood on it, but no comment": (
        BEAM + "loads:\n  - {force: 1, at: [B, C]}\n  - {force: 2, at: 7}  # crane\nfind: [reactions, dy(C)]\n",
        delete("member B C"),
        BEAM.replace(", C: 8", "") + "loads:\n  - {force: 1, at: [B]}\n  # crane\nfind: [reactions]\n",
    ),
    "a joint in a straight run melts away": (
        "joints: {A: [0, 0], B: [1, 1], C: [2, 2]}\nmembers: [AB, BC]\n",
        delete("joint B"),
        "joints: {A: [0, 0], C: [2, 2]}\nmembers: [AC]\n",
    ),
    "a generated truss keeps its other support": (
        "truss: {type: pratt, span: 8, height: 3, panels: 2}\n",
        at("support", "pin", (8, 0)),
        "truss: {type: pratt, span: 8, height: 3, panels: 2}\nsupports: {L0: pin, L2: pin}\n",
    ),
    "lines that are not YAML stay as typed": (
        "Title: Week 2: beams\nNodes:\n\tA:[0,0]\n\tB:[4,0]\nMembers: AB\nSupports:{A:fixed}\n",
        put("joint B", "x", "5"),
        "Title: Week 2: beams\nNodes:\n\tA:[0,0]\n    B: [5,0]\nMembers: AB\nSupports:{A:fixed}\n",
    ),
    "a train is changed from the list of parts": (
        BEAM + "moving:\n  - {train: [1, 2], spacing: 3}\n",
        put("key moving 0", "train", "4, 5"),
        BEAM + "moving:\n  - {train: [4, 5], spacing: 3}\n",
    ),
    "the last member leaves a blank sheet": (
        "title: Post\nbeam: {A: 0, B: 2}\nproperties: {AB: {EI: 3}}\nfind: [dy(B)]\n",
        delete("member A B"),
        "title: Post\n",
    ),
    "what was typed too soon does not stop the drawing": (
        "supports: {C: pin}\n",
        at("connect", "member", (0, 0), (2, 0)),
        "supports: {C: pin}\nbeam: {A: 0, B: 2}\n",
    ),
    "JSON stays JSON": (
        '{\n  "beam": {"A": 0, "B": 6}\n}',
        at("load", "force", (6, 0)),
        '{\n  "beam": {"A": 0, "B": 6},\n  "loads": [{"force": 10, "at": "B"}]\n}',
    ),
    "the usual requests stay when one is added": (
        BEAM + "loads: {force: 1, at: C}\n",
        {"do": "ask", "request": "dy(C)", "on": True},
        BEAM + "loads: {force: 1, at: C}\nfind: [reactions, diagrams, dy(C)]\n",
    ),
    "the last choice takes its key along": (
        BEAM + "style:\n  shear: Q\n",
        {"do": "choose", "path": ["style", "shear"], "value": ""},
        BEAM,
    ),
}


@pytest.mark.parametrize(("before", "change", "after"), CHANGES.values(), ids=CHANGES)
def test_changes(before, change, after):
    assert edit(before, change)["text"] == after


def test_in_symbols_the_grid_counts_in_the_span():
    text = "beam: {A: 0, B: L}\n"
    span = scene(text, None, (400, 300))["board"]["unit"]["size"]
    assert "{force: P, at: 3L/4}" in edit(text, at("load", "force", (0.75 * span, 0)))["text"]
    assert "B: 3L/2" in edit(text, move("joint B", (span, 0), (1.5 * span, 0)))["text"]


@pytest.mark.parametrize(
    ("text", "change", "cause"),
    [
        (BEAM, at("load", "force", (3, 2)), "on a joint or a member"),
        (BEAM, at("connect", "member", (0, 0), (8, 0)), "joined already"),
        (BEAM, move("joint C", (8, 0), (6, 0)), "joint B is there already"),
        (BEAM, put("joint C", "x", "3 kN"), "is a force"),
        (BEAM + "loads: {force: 1, at: 7.5}", move("joint C", (8, 0), (7, 0)), "outside the beam"),
        (PORTAL.replace("members", "bars"), at("load", "force", (3, 4)), "only at its joints"),
        (PORTAL, at("hinge", "", (0, 0)), "where two members meet"),
        ("truss: {type: pratt, span: 8, height: 3, panels: 2}", delete("member L0 L1"), "made by `truss`"),
        ("beam: {A: 0, B: ", at("hinge", "", (0, 0)), "mend the text"),
    ],
)
def test_a_change_that_would_spoil_the_problem_is_refused(text, change, cause):
    with pytest.raises(stepsolve.ProblemError, match=cause):
        edit(text, change)


def gesture(chance, board):
    plan, part = board["plan"], chance.choice(board["parts"])
    joints = [(point.real, point.imag) for point in plan["joints"].values()]
    line = chance.choice(plan["members"])["points"]
    middle, step = (line[0] + line[1]) / 2, abs(line[-1] - line[0]) / 2
    (x, y), on = chance.choice(joints), chance.choice([*joints[:2], (middle.real, middle.imag)])
    off = x + step * chance.choice((-1, 0, 1)), y + step * chance.choice((-1, 0, 1))
    field = chance.choice(part["fields"] or [{"name": "x", "choices": []}])
    return chance.choice(
        [
            at("connect", chance.choice(("member", "bar")), on, off),
            at("support", chance.choice(("pin", "roller", "fixed")), on),
            at("hinge", "", on),
            at("load", chance.choice(("force", "moment", "distributed")), on),
            move(part["id"], (x, y), on if part["id"].startswith("load") else off),
            put(part["id"], field["name"], chance.choice([*field["choices"], "3", "2q", "", "[1, 2]", "#: {"])),
            delete(part["id"]),
        ]
    )


def spellings(text):
    data = yaml.load(text, Loader=yaml.BaseLoader)
    blocks = yaml.dump(data, sort_keys=False, allow_unicode=True, width=1000)
    noted = re.sub(r"(?m)^( *(?:- )?\w+: [\w']+)$", lambda line: f"{line[1]}  # note {line.start()}", blocks)
    return [text, noted, json.dumps(data, indent=2)]


@pytest.mark.parametrize(
    "path", [*STARTERS, *PROBLEMS[::4]] if IS_SWEEP else PROBLEMS[::60], ids=lambda path: path.stem
)
def test_random_gestures_keep_every_comment_and_a_readable_problem(path):
    chance = random.Random(path.stem)
    for text in spellings(path.read_text("utf-8")):
        comments = re.findall(r"(?:^| )(# .*)", text, re.M)
        for _ in range(8 if IS_SWEEP else 4):
            board = scene(text, None, (400, 300)).get("board", {})
            if not board.get("plan", {}).get("members"):
                break
            change = gesture(chance, board)
            try:
                changed = edit(text, change)["text"]
            except stepsolve.ProblemError:
                continue
            assert all(comment in changed for comment in comments), (text, change)
            assert not text.startswith("{") or json.loads(changed) is not None
            if change["do"] != "delete":
                stepsolve.load(keys_of(changed))
                text = changed
