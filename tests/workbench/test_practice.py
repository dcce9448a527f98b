import re

from support.library import IS_SWEEP, PROBLEMS, each

from stepsolve.workbench.practice import mark, practice

SPAN = """title: A load of {P}
let: {P: 12}
beam: {A: 0, B: 8}
supports: {A: pin, B: roller}
loads: {force: P, at: 2}
find: [Ry(A), Ry(B)]
variants: {vary: {P: 20 to 90}}
"""


def test_a_slip_is_named_and_the_answer_kept_back():
    results = mark(SPAN, 0, {"Ry(A)": "-9", "Ry(B)": "3 kN"})
    assert [own["verdict"] for own in results.values()] == ["wrong", "correct"]
    assert "sign" in results["Ry(A)"]["message"]
    assert not re.search(r"\d", mark(SPAN, 0, {"Ry(A)": "77"})["Ry(A)"]["message"])


def test_a_variant_is_marked_by_its_own_numbers():
    load = int(re.search(r"A load of (\d+)", practice(SPAN, 5)["page"])[1])
    assert load >= 20
    assert mark(SPAN, 5, {"Ry(B)": str(load / 4)})["Ry(B)"]["verdict"] == "correct"


def test_a_hint_gives_the_principle_and_no_number():
    hint = re.sub("<[^>]*>", "", practice(SPAN, 0)["fields"][1]["hint"])
    assert "Support reactions" in hint
    assert re.findall(r"\d+", hint) == ["0"]


@each(PROBLEMS if IS_SWEEP else PROBLEMS[::40])
def test_library_problems_can_be_practised(path):
    text = path.read_text("utf-8")
    wrong = {field["key"]: "987654" for field in practice(text, 0)["fields"][:3]}
    for result in mark(text, 0, wrong).values() if wrong else ():
        assert result["verdict"] != "correct"
        assert "answer is" not in result["message"]
