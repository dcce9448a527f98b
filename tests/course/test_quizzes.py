"""Moodle XML and Canvas QTI, read back as those systems read them."""

import base64
import re
import zipfile
from xml.etree import ElementTree

import pytest

import stepsolve

# A_y = 10, Rm(A) = 30, and dy(B) = −10·27/(3·2e6) = −0.045 mm; rot(B) = −10·9/(2·2e6) = −2.25e-5.
CANTILEVER = {
    "title": "Post & <beam> 1/2",
    "statement": "Braces {1:NUMERICAL:=0} and <b>tags</b> stay text.",
    "let": {"P": 10},
    "beam": {"A": 0, "B": 3},
    "supports": {"A": "fixed"},
    "properties": {"all": {"EI": "2e6"}},
    "loads": {"force": "P", "at": "B"},
    "find": ["reactions", "dy(B)", "rot(B)"],
    "variants": {"vary": {"P": "10 to 90"}},
}
TRUSS = {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, 3]},
    "bars": ["A-B-C", "A-D-C", "BD"],
    "supports": {"A": "pin", "C": "roller"},
    "loads": {"force": "P", "at": "D"},
    "find": ["stable", "zero-force", "N(AB)"],
}
QTI = "{http://www.imsglobal.org/xsd/ims_qtiasiv1p2}"


def moodle(tmp_path, problems, **options):
    return ElementTree.parse(stepsolve.handout(problems, tmp_path / "quiz.xml", **options)[0]).getroot()


def fields(question):
    return re.findall(r"\{(\d+):([A-Z_]+):(.*?)\}", question.findtext("questiontext/text"))


def number(field):
    return tuple(map(float, field[2].split("~")[0].removeprefix("=").split(":")))


def canvas(tmp_path, problems, **options):
    with zipfile.ZipFile(stepsolve.handout(problems, tmp_path / "quiz.zip", **options)[0]) as package:
        files = {name: package.read(name) for name in package.namelist()}
    listed = [item.get("href") for item in ElementTree.fromstring(files["imsmanifest.xml"]).iterfind(".//{*}file")]
    assert {*listed, "imsmanifest.xml"} == set(files)
    return ElementTree.fromstring(files[listed[0]]), files


def test_moodle_tolerances_are_absolute(tmp_path):
    category, question = moodle(tmp_path, CANTILEVER | {"tolerance": "2%"}, title="Week 1")
    assert category.findtext("category/text") == "$course$/top/Week 1/1. Post & <beam> 1//2"
    found = [number(field) for field in fields(question)]
    assert found[1:4] == [(10, 0.2), (30, 0.6), (-0.045, 0.0009)]
    assert found[0] == (0, pytest.approx(0.01))


def test_moodle_keeps_text_as_text_and_carries_its_figures(tmp_path):
    question = moodle(tmp_path, CANTILEVER)[1]
    assert len(fields(question)) == 5
    assert "&lt;b&gt;tags" in question.findtext("questiontext/text")
    assert "Support reactions" in question.findtext("generalfeedback/text")
    for part in (question.find("questiontext"), question.find("generalfeedback")):
        files = {file.get("name"): base64.b64decode(file.text) for file in part.iter("file")}
        assert files and set(re.findall(r'src="@@PLUGINFILE@@/(.*?)"', part.findtext("text"))) == set(files)
        assert all(ElementTree.fromstring(svg).find("{*}style") is not None for svg in files.values())


def test_moodle_has_a_question_for_each_variant_and_whole_weights(tmp_path):
    problem = CANTILEVER | {"marks": {"Ry(A)": 0.5, "Rm(A)": 1.5}}
    loads = [float(variant.let["P"]) for variant in stepsolve.variants(problem, count=3)]
    questions = moodle(tmp_path, problem, count=3)[1:]
    assert [number(fields(question)[0])[0] for question in questions] == loads
    assert [field[0] for field in fields(questions[0])] == ["1", "3"]


def test_choices_and_coefficients(tmp_path):
    stable, idle, force = fields(moodle(tmp_path, TRUSS)[1])
    assert stable[1:] == ("MULTICHOICE", "=yes~no")
    assert [option for option in idle[2].split("~") if option.startswith("=")] == ["=BD"]
    assert number(force)[0] == pytest.approx(2 / 3)
    items = list(canvas(tmp_path, TRUSS)[0].iter(f"{QTI}item"))
    (ticked,) = items[1].find(f".//{QTI}and").findall(f"{QTI}varequal")
    assert items[1].findtext(f".//{QTI}response_label[@ident='{ticked.text}']//{QTI}mattext") == "BD"


def test_canvas_never_meets_a_number_that_it_would_zero(tmp_path):
    items = list(canvas(tmp_path, CANTILEVER)[0].iter(f"{QTI}item"))
    *_, deflection, rotation = items
    for item, wanted, unit in ((deflection, -45, "× 10⁻³ mm"), (rotation, -22.5, "× 10⁻⁶ rad")):
        found = [float(item.findtext(f".//{QTI}{tag}")) for tag in ("vargte", "varequal", "varlte")]
        assert found == pytest.approx([wanted * 1.01, wanted, wanted * 0.99])
        assert unit in item.findtext(f"{QTI}presentation//{QTI}mattext")


def test_canvas_picks_one_variant_of_each_answer_and_gives_the_solution(tmp_path):
    root, files = canvas(tmp_path, CANTILEVER | {"marks": 10}, count=2)
    groups = root.findall(f".//{QTI}section/{QTI}section")
    assert [len(group.findall(f"{QTI}item")) for group in groups] == [2] * 5
    assert {group.findtext(f".//{QTI}points_per_item") for group in groups} == {"2"}
    feedback = groups[0].findtext(f".//{QTI}itemfeedback//{QTI}mattext")
    assert "Support reactions" in feedback and "<svg" not in feedback
    assert {*re.findall(r'src="%24IMS-CC-FILEBASE%24/(.*?)"', feedback)} & set(files)


@pytest.mark.parametrize("method", ["unit load", "macaulay"])
def test_canvas_keeps_all_of_the_feedback(tmp_path, method):
    loads = [{"force": 5 + n, "at": n / 2} for n in range(1, 6)]
    root, _ = canvas(tmp_path, CANTILEVER | {"loads": loads, "method": method})
    texts = [own.findtext(f".//{QTI}mattext") for own in root.iter(f"{QTI}itemfeedback")]
    assert all(len(text.encode()) <= 5000 for text in texts)
    assert "Support reactions" in texts[1] and "(downward)" in texts[3]


def test_a_quiz_has_nothing_that_a_sanitizer_strips(tmp_path):
    problem = {key: own for key, own in CANTILEVER.items() if key != "statement"}
    problem |= {"properties": {"all": {"E": "200 GPa", "I": "80e6 mm^4"}}}
    for root in (moodle(tmp_path, problem), canvas(tmp_path, problem)[0]):
        html = "".join(own.text or "" for own in root.iter() if own.tag.endswith("text") and "<p" in (own.text or ""))
        tags = set(re.findall(r"<(\w+)", html))
        assert tags <= {
            *[
                "p",
                "b",
                "i",
                "sub",
                "sup",
                "br",
                "img",
                "small",
                "strong",
                "ul",
                "li",
                "table",
                "caption",
                "tr",
                "th",
                "td",
            ]
        }
        assert re.search(r"200\sGPa", html) and re.search(r"80\s?×\s?10<sup>6</sup>", html)


def test_a_quiz_needs_something_to_type(tmp_path):
    with pytest.raises(stepsolve.ProblemError, match="nothing to mark"):
        moodle(tmp_path, CANTILEVER | {"find": ["diagrams"]})
