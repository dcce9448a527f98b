"""Variants: always the same for a seed and a student, vetted, and no two alike."""

import csv
import hashlib
import json
import re
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
import yaml

import stepsolve
from stepsolve.cli import main

SPAN = {
    "let": {"L": 6, "a": 2, "P": 10},
    "beam": {"A": 0, "B": "L"},
    "supports": {"A": "pin", "B": "roller"},
    "loads": {"force": "P", "at": "a"},
    "find": ["Ry(A)", "Ry(B)"],
}
RANGES = {"L": "4 to 8 step 0.5", "a": [1, 2, 3], "P": "10 to 99"}


def varied(vary=RANGES, **settings):
    return SPAN | {"variants": {"vary": vary, **settings}}


def drawn(problem, **options):
    return {variant.student: dict(variant.let) for variant in stepsolve.variants(problem, **options)}


def numbers(problem, count):
    return [{name: float(value) for name, value in let.items()} for let in drawn(problem, count=count).values()]


def test_the_draws_are_pinned():
    """Handouts already printed depend on these. If this fails, mend the code and never the numbers."""
    assert drawn(varied(), roster=["s001", "Zoë"], seed="autumn") == {
        "s001": {"L": "4", "a": "1", "P": "32"},
        "Zoë": {"L": "4", "a": "3", "P": "74"},
    }


def test_the_draws_follow_the_documented_recipe():
    digest = hashlib.sha256(b"stepsolve variant 1\nautumn\ns001\n0\nP").hexdigest()
    assert drawn(varied(seed="autumn"), roster=["s001"])["s001"]["P"] == str(10 + int(digest, 16) % 90)


def test_a_student_keeps_a_variant_whatever_else_changes():
    before = drawn(varied(), roster=["s001", "s002", "0042"])
    after = drawn(varied(dict(reversed(RANGES.items()))), roster=["s900", "42", "S002 "])
    assert (after["S002"], after["42"]) == (before["s002"], before["0042"])
    assert drawn(varied(), roster=["s002"], seed=1)["s002"] != before["s002"]


def test_numbered_variants_are_distinct_and_more_can_be_added():
    few = varied({"P": "1 to 8"})
    assert sorted(let["P"] for let in numbers(few, 8)) == list(range(1, 9))
    assert numbers(few, 8)[:5] == numbers(few, 5)
    with pytest.raises(stepsolve.ProblemError, match="only about 2 variants"):
        drawn(varied({"P": [1, 2]}), count=3)
    assert len(drawn(varied({"P": [1, 2]}, distinct=False), count=3)) == 3


def test_students_who_draw_alike_are_refused_with_a_fix_that_works():
    roster, vary = [f"s{n}" for n in range(6)], {"P": "1 to 7"}
    with pytest.raises(stepsolve.ProblemError, match="same answers") as caught:
        drawn(varied(vary), roster=roster)
    again = json.loads(re.search(r"`redraw: (.*?)`", str(caught.value))[1])
    before, after = drawn(varied(vary, distinct=False), roster=roster), drawn(varied(vary, redraw=again), roster=roster)
    assert len({let["P"] for let in after.values()}) == 6
    assert all(after[student] == before[student] for student in roster if student not in again)
    assert drawn(varied(vary, redraw=again), roster=again[:1]) == {again[0]: after[again[0]]}


def test_conditions_on_inputs_and_answers():
    conditions = ["a < L/2", "20 kN < Ry(A) <= 60", "abs(V(a+)) > 8000 N", "max M != 2P"]
    for let in numbers(varied(require=conditions), 6):
        left, right = let["P"] * (1 - let["a"] / let["L"]), let["P"] * let["a"] / let["L"]
        assert let["a"] < let["L"] / 2 and 20 < left <= 60 and right > 8


def test_a_draw_that_puts_a_load_off_the_beam_is_passed_over():
    assert all(let["a"] <= let["L"] for let in numbers(varied(RANGES | {"a": "1 to 20"}), 6))


def test_an_unstable_draw_is_passed_over_even_if_its_loads_balance():
    # At h = 0 the two bars are in line, and a load along them would still be held.
    truss = {"let": {"h": 3}, "joints": {"A": [0, 0], "B": [4, "h"], "C": [8, 0]}, "bars": ["AB", "BC"]}
    truss |= {"supports": {"A": "pin", "C": "pin"}, "loads": {"force": 6, "at": "B", "direction": "right"}}
    truss |= {"find": ["degree"], "variants": {"vary": {"h": [0, 0, 0, 2]}, "distinct": False}}
    assert [let["h"] for let in numbers(truss, 4)] == [2] * 4


@pytest.mark.parametrize(
    ("typed", "values"),
    [
        ("0.1 to 0.3", {"0.1", "0.2", "0.3"}),
        ("5000..6000 mm step 1000", {"5000 mm", "6000 mm"}),
        ({"from": "2,5", "to": 3, "step": "0,5"}, {"2.5", "3"}),
        (["L/4", "L/3"], {"L/4", "L/3"}),
    ],
)
def test_ways_to_write_a_range(typed, values):
    assert {let["a"] for let in drawn(varied({"a": typed}), count=len(values)).values()} == values


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (SPAN, "does not say what varies"),
        (varied({"Q": [1, 2]}), "not in `let`"),
        (varied({"L": "8 to 4"}), "runs upward"),
        (varied({"L": "4 m to 8 ft"}), "one unit"),
        (varied({"L": 6}), "a list"),
        (varied({"L": [6, "7 +"]}), "cannot be read"),
        (varied(require=["Ry(A)"]), "not a condition"),
        (varied(require=["Ry(Z) > 0"]), "no joint `Z`"),
        (varied(require=["b > 0"]), "`b` in this condition"),
        (varied(require=["L > 100"]), "`L > 100` does not hold"),
    ],
)
def test_a_mistake_in_the_file_is_named(problem, words):
    with pytest.raises(stepsolve.ProblemError, match=re.escape(words)):
        stepsolve.variants(problem, count=2)


def test_a_statement_takes_each_variants_values():
    problem = varied({"P": ["7 kN"]}) | {"statement": "A load of {P} acts {b} m from B. {Keep} this."}
    problem["let"] = SPAN["let"] | {"b": "L - a"}
    assert "A load of 7 kN acts 4 m from B. {Keep} this." in str(stepsolve.variants(problem, count=1)[0].solution())


@pytest.mark.parametrize("kind", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_any_executor_gives_the_same_variants(kind):
    told = []
    with kind(2) as executor:
        spread = stepsolve.variants(varied(), count=3, executor=executor, progress=lambda *news: told.append(news[1:]))
    assert spread == stepsolve.variants(varied(), count=3)
    assert told == [(1, 3), (2, 3), (3, 3)]


@pytest.mark.parametrize("name", ["key.csv", "key.xlsx"])
def test_the_sheet_of_variants_marks_as_correct(tmp_path, name, capsys):
    problem = varied() | {
        "find": ["Ry(A)", "V(0.5)", "stable"],
        "style": {"shear_sign": "opposite", "decimal_comma": True},
    }
    (file := tmp_path / "span.yaml").write_text(yaml.safe_dump(problem, sort_keys=False))
    assert main(["variants", str(file), "--count", "3", "-j", "1", "-o", str(tmp_path / name)]) == 0
    assert main(["check", str(file), str(tmp_path / name), "-j", "1"]) == 0
    capsys.readouterr()
    main(["variants", str(file), "--count", "3", "-j", "1"])
    row = list(csv.reader(capsys.readouterr().out.splitlines(), delimiter=";"))[2]
    span, arm, load, left, shear = (float(cell.replace(",", ".")) for cell in row[1:6])
    assert (left, -shear) == pytest.approx([load * (span - arm) / span] * 2, rel=1e-5)
    assert stepsolve.check(problem, {"Ry(A)": left}, variant=2).is_correct
