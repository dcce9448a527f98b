"""What Python tells the page: advice, menus, completions and files."""

import base64
import io
import json
import zipfile

import pytest
from support.library import IS_SWEEP, PROBLEMS, each

from stepsolve.files import FORMATS
from stepsolve.model.methods import METHODS
from stepsolve.workbench import pages
from stepsolve.workbench.service import answer

BEAM = "beam: {A: 0, B: 6, C: 8}\nsupports: {A: pin, B: roller}\nloads: [{udl: 10, over: AB}, {force: 20, at: C}]\n"
SQUARE = "joints: {A: [0, 0], B: [4, 0], C: [4, 3], D: [0, 3]}\nbars: [A-B-C-D-A]\nsupports: {A: pin, B: roller}\n"
TRUSS = SQUARE.replace("A]", "A, AC]") + "loads: {force: 5, at: D, direction: right}\n"


def call(name, **arguments):
    reply = json.loads(answer(json.dumps({"call": name, **arguments})))
    assert "error" not in reply, reply
    return reply["result"]


def scene(text):
    return call("scene", text=text, scale=None, room=[480, 300])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("# nothing yet\n", "Nothing is drawn yet"),
        ("joints: {A: [0, 0], B: [4, 0]}", "Nothing reaches A, B yet"),
        ("joints: {A: [0, 0], B: [4, 0], C: [1, 1]}\nbars: AB", "Nothing reaches C yet"),
        ("beam: {A: 0, B: 6}\nfind: [reactions]", "The beam needs supports"),
        ("beam: {A: 0, B: 6}\nsupports: {A: pin}", "turning about it. It needs one more restraint"),
        ("beam: {A: 0, B: 6}\nsupports: {A: fixed, B: roller}", "indeterminate to degree 1. Now add a load"),
        (BEAM.replace("pin", "roller"), "sliding sideways. These loads do not move it"),
    ],
)
def test_a_half_built_structure_is_no_error(text, words):
    found = scene(text)
    assert found["error"] is None
    assert words in found["board"]["advice"]["words"]


def test_a_square_of_bars_sways():
    shifts = {tuple(at): shift for bar in scene(SQUARE)["board"]["advice"]["motion"] for at, shift in bar}
    way = shifts[4, 3][0]
    assert abs(way) == 1
    assert [shifts[at] for at in ((0, 0), (4, 0), (0, 3))] == [pytest.approx(own) for own in ([0, 0], [0, 0], [way, 0])]


def test_a_bad_entry_is_marked_and_the_rest_is_drawn():
    found = scene("beam: {A: 0, B: 6}\nloads:\n  - {force: 1, at: Q}\n  - {force: 2, at: B}\n")
    assert found["error"]["line"] == 3
    assert {own["part"] for own in found["board"]["plan"]["targets"] if "load" in own["part"]} == {"load 1"}


def test_stacked_loads_are_told_apart():
    text = "beam: {A: 0, B: 8}\nloads: [{udl: 1, from: 2, to: 4}, {udl: 2}]"
    plan = scene(text)["board"]["plan"]
    xs = {n: [x for own in plan["targets"] if own["part"] == f"load {n}" for x, _ in own["points"]] for n in (0, 1)}
    assert [(min(own) / plan["scale"], max(own) / plan["scale"]) for own in xs.values()] == [(2, 4), (0, 8)]


@each(PROBLEMS if IS_SWEEP else PROBLEMS[::12])
def test_library_problems_are_shown_and_each_part_can_be_clicked(path):
    found = scene(path.read_text("utf-8"))
    assert found["error"] is None
    assert found["board"]["advice"]["is_ready"]
    if plan := found["board"].get("plan"):
        assert {own["part"] for own in plan["targets"]} <= {own["id"] for own in found["board"]["parts"]}


def offered(text):
    requests = {word for word, _ in scene(text)["menus"]["requests"] if call("suits", text=text, request=word)}
    return requests, {name for name, _ in call("methods", text=text) if call("suits", text=text, method=name)}


def test_menus_offer_only_what_suits():
    requests, methods = offered(BEAM)
    assert {"reactions", "diagrams", "max M", "elastic curve"} <= requests
    assert not {"forces", "zero-force", "pin forces", "sag", "H", "hanger load"} & requests
    assert {"sections", "areas"} <= methods
    assert not {"joints", "macaulay", "three-moment"} & methods
    requests, methods = offered(TRUSS)
    assert {"forces", "zero-force"} <= requests
    assert not {"diagrams", "max M", "H"} & requests
    assert {"joints", "sections"} <= methods
    assert "areas" not in methods
    assert "moments" not in {own["key"] for own in scene(TRUSS)["menus"]["style"]}


def test_sliders_take_the_range_of_the_variants():
    text = "let: {L: 6 m, P: 20, a: L/2}\nbeam: {A: 0, B: L}\nvariants: {vary: {L: 4 to 8 step 0.5}}"
    span, load = scene(text)["menus"]["sliders"]
    assert span == {"name": "L", "unit": " m", "value": 6, "low": 4, "high": 8, "step": 0.5}
    assert 0 < load["low"] < 20 < load["high"]


@pytest.mark.parametrize(
    ("before", "options"),
    [
        ("beam: {A: 0, B: 6}\nsupp", ["supports: "]),
        ("supports: {A: pin, B: ro", ["roller"]),
        ("Supports:\n  A: pin  # left\n  B: {type: roller, no", ["normal: "]),
        ("loads:\n- force: 1\n  direction: ri", ["right"]),
        ("style:\n  paper: ", ["a4", "letter"]),
        ("find: [reactions, dy(C) by mac", ["macaulay"]),
        ("method: ", list(METHODS)),
        ("beam: {A: 0}  # supp", []),
        ("title: supp", []),
    ],
)
def test_completion(before, options):
    assert [option["text"] for option in call("complete", before=before)["options"]] == options


def test_every_example_solves():
    cards = pages.gallery()
    assert {"beam", "truss", "frame"} <= {card["kind"] for card in cards}
    for card in cards if IS_SWEEP else cards[:3]:
        assert "<svg" in card["picture"]
        assert call("solution", text=card["text"]).startswith("<article")


def test_downloads_and_a_class():
    formats = call("formats")
    assert {FORMATS[suffix] for suffix, _ in formats["solution"]} == set(FORMATS.values())
    assert (
        json.loads(base64.b64decode(call("download", text=BEAM, suffix=".json")))["answers"]["Ry(B)"]["exact"]
        == "170/3"
    )
    assert call("variants", text=BEAM) is None
    text = call("edit", text=BEAM + "find: [Ry(B)]", change={"do": "vary"})["text"]
    for variant in call("variants", text=text):
        w, p = (float(variant["let"][name]) for name in ("w1", "P1"))
        assert float(variant["answers"]["Ry(B)"].split()[0]) == pytest.approx(3 * w + 4 * p / 3, rel=1e-3)
    roster = ["class.csv", base64.b64encode(b"id,name\ns17,Student 7\n").decode()]
    sheets = call("handout", text=text, suffix=".html", show="answers", count=2, roster=roster)
    assert b"Student 7" in base64.b64decode(sheets)
    quiz = call("handout", text=text, suffix=".zip", show="questions", count=2, roster=roster)
    assert "imsmanifest.xml" in zipfile.ZipFile(io.BytesIO(base64.b64decode(quiz))).namelist()


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        ("[]", "no request"),
        ({"call": "gallery"}, "no request"),
        ({"call": "solution", "file": "beam.yaml"}, "no request"),
        ({"call": "solution", "text": "README.md"}, "key: value"),
        ({"call": "solution", "text": "#" * 600_000}, "limit of 500 kB"),
        ({"call": "download", "text": BEAM, "suffix": "/../x.html"}, "no format"),
        (
            {"call": "handout", "text": "problems: [a.yaml]", "suffix": ".html", "show": "answers", "count": 1},
            "not a key",
        ),
    ],
)
def test_a_request_cannot_name_a_file(request_, cause):
    assert (
        cause in json.loads(answer(request_ if isinstance(request_, str) else json.dumps(request_)))["error"]["cause"]
    )
