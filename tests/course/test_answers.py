"""Verdicts on answers as students type them. Expected values are worked by hand in the comments."""

import json
import random

import pytest

import stepsolve
from stepsolve.cli import main

# B_y = (60·3 + 20·8)/6 = 56.67, A_y = 23.33, M_B = −40; dy(C) = (wL³a/24 − Pa²(L + a)/3)/EI = −33.33/EI.
BEAM = {
    "beam": {"A": 0, "B": 6, "C": 8},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"distributed": 10, "over": "AB"}, {"force": 20, "at": "C"}],
    "find": ["reactions", "max M"],
}
# N(AC) = −(5/3)(6) = −10 and N(AB) = 8.
TRUSS = {
    "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
    "bars": ["AB", "BC", "AC"],
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"force": 12, "at": "C"}],
    "find": ["forces"],
}
SYMBOLIC = {
    "beam": {"A": 0, "B": "L"},
    "supports": {"A": "pin", "B": "roller"},
    "assume": ["a < L"],
    "loads": [{"force": "P", "at": "a"}, {"distributed": "w_0"}],
    "find": ["reactions"],
}


def result(problem, request, typed, **options):
    return stepsolve.check(problem, {request: typed}, **options).results[request]


@pytest.mark.parametrize(
    ("request_", "typed"),
    [
        *(("Ry(A)", typed) for typed in (23.3, "70/3", "23,3", "23 330 N", "5.246 kip", "23.3 kN ↑", "↑ 23.3")),
        *(("Ry(A)", typed) for typed in ("23.3 upwards", "23.3kN (up)", "A_y = 23.3 kN", "23,333 N", "≈23.3")),
        *(("M(B)", typed) for typed in ("−40", "40 hogging", "-40 kN·m (hogging)", "40 kNm hog", "-40 sagging")),
        *(("Rx(A)", typed) for typed in (0, "0.00 kN", "-0.01", "zero")),
        *((name, 23.3) for name in ("ry(a)", "A_y", "Ay", "Ry (A)")),
        ("Ry(A) [N]", 23333),
        ("Ry(A) (kip)", 5.25),
        ("Ry(A) [N]", "23.3 kN"),
        ("zeros of M", [4.67]),
        ("zeros of M", "4670 mm"),
        ("stable", "Yes"),
        *(("stable", typed) for typed in ("The beam is stable.", "Yes, stable and determinate")),
        *(("degree", typed) for typed in ("0", "i = 0 (statically determinate)", "Statically determinate.")),
        *(("M(B)", typed) for typed in ("-40 kN.m", "-40 kN m.", "-40 kN-m", "The moment at B is 40 kNm hogging")),
        *(("max M", typed) for typed in ("27.2 kN·m at x = 2.33 m", "27.2 (x = 2.33)", "Mmax = 27.2 @ 2.33 m")),
        *(("x of max M", typed) for typed in ("at 2.33 m from A", "x = 2.33 m.", "3.67 m to the left of B")),
        *(("x of max M", typed) for typed in ("27.2 kN·m at x = 2.33 m", "2.33 m from the left end", "2330 mm")),
        *(("M(B)", typed) for typed in ("-40 KN.M", "-40 (kNm)", "40 kNm (tension on top)")),
        *(("Ry(A)", typed) for typed in ("23.3 kN acting upward", "23.3 kN in the upward direction")),
        ("x of min M", "at B"),
        ("zeros of M", "at 4.67 m from A"),
        ("M(x)", "M = 70x/3 - 5x^2 for 0 ≤ x ≤ 6; M = 20(x - 8) for 6 < x < 8"),
        ("M(x)", "70x/3 - 5x^2; 20(x - 8)"),
        ("V(x)", ["23.3 - 10x", 20]),
    ],
)
def test_right_answers_in_any_form(request_, typed):
    assert result(BEAM, request_, typed).verdict == "correct"


@pytest.mark.parametrize("typed", ["10 kN (C)", "10 C", "10kN(c)", "-10 (C)", "10 compression", "-10", "-10 (T)"])
def test_compression(typed):
    assert result(TRUSS, "N(AC)", typed).verdict == "correct"


@pytest.mark.parametrize("typed", ["Member BD", "bar DB.", "BD is a zero-force member", "Zero-force bars: BD"])
def test_a_bar_by_name(typed):
    truss = TRUSS | {"joints": {"A": [0, 0], "D": [4, 0], "C": [8, 0], "B": [4, 3]}, "bars": ["A-D-C", "A-B-C", "BD"]}
    truss |= {"supports": {"A": "pin", "C": "roller"}, "loads": {"force": 5, "at": "B"}, "find": "zero-force"}
    assert result(truss, "zero-force", typed).verdict == "correct"


def test_a_columns_moment_by_the_side_in_tension():
    # 5 kN pushes the top of a 3 m post to the right, which stretches the left side of its foot.
    post = {"joints": {"A": [0, 0], "B": [0, 3]}, "members": ["AB"], "supports": {"A": "fixed"}}
    post |= {"loads": {"force": 5, "at": "B", "direction": "right"}, "find": ["M(AB@A)"]}
    typed = ("15 tension on the left", "−15 kN·m (tension on the left)", "15 (tension on the right)")
    assert [result(post, "M(AB@A)", own).verdict for own in typed] == ["correct", "correct", "wrong"]


def test_deflection_in_millimetres_with_a_word():
    # PL³/3EI = 10·27/(3·20000) = 4.5 mm, and PL²/2EI = 0.00225 rad = 0.1289°.
    cantilever = {"beam": {"A": 0, "B": 3}, "supports": {"A": "fixed"}, "loads": {"force": 10, "at": "B"}}
    cantilever |= {"properties": {"all": {"EI": 20000}}, "find": ["dy(B)", "rot(B)"]}
    found = stepsolve.check(cantilever, {"dy(B)": "4.5 mm down", "rot(B)": "0.129° clockwise"})
    assert found.is_correct
    assert result(cantilever, "dy(B)", "-4.5").reason == "unit"
    assert result(cantilever, "rot(B)", "-0.129").reason == "unit"
    assert result(cantilever, "dy(B)", "4.5 mm ↑").reason == "sign"


@pytest.mark.parametrize(
    ("request_", "typed", "verdict", "reason"),
    [
        ("Ry(A)", 23.6, "wrong", None),
        ("Ry(A)", "23.3 down", "wrong", "sign"),
        ("Ry(A)", "23.3 kN·m", "wrong", "unit"),
        ("Rx(A)", 0.5, "wrong", None),
        ("zeros of M", [4.67, 7], "wrong", None),
        ("stable", "no", "wrong", None),
        ("M(x)", "70x/3 - 10x^2; 20(x - 8)", "wrong", None),
        ("stable", "The beam is not stable", "wrong", None),
        ("x of max M", "at 2.33 m from B", "wrong", None),
        ("max M", "31.1 kN·m at x = 27.2 m", "wrong", None),
        ("Ry(A)", "", "unreadable", "blank"),
        *(("Ry(A)", typed, "unreadable", "value") for typed in ("23.3 or 30", "23.3 at A; 30 at A", "at A")),
        *(("Ry(A)", typed, "unreadable", "value") for typed in ("no idea", "23.3 +", "1/0", "23.3 left", "x", "9^9^9")),
        ("M(x)", "70x/3 - 5x^2", "unreadable", "value"),
        ("Ry(Z)", 1, "unreadable", "request"),
        ("V(B)", 20, "unreadable", "request"),
    ],
)
def test_wrong_and_unreadable(request_, typed, verdict, reason):
    found = result(BEAM, request_, typed)
    assert (found.verdict, found.reason) == (verdict, reason)


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ("P(L - a)/L + w_0 L/2", "correct"),
        ("P - Pa/L + 0.5 w0 L up", "correct"),
        ("(2P*(L-a) + w0*L**2)/(2*L)", "correct"),
        ("Pa/L + w0 L/2", "wrong"),
        ("P(L - a)/L", "wrong"),
        ("12.5", "wrong"),
        ("P(L - b)/L + w0 L/2", "unreadable"),
    ],
)
def test_formulas(typed, verdict):
    assert result(SYMBOLIC, "Ry(A)", typed).verdict == verdict


def test_tolerance_from_the_file_and_from_the_caller():
    assert result(BEAM | {"tolerance": "2%"}, "Ry(A)", 23.7).verdict == "correct"
    assert result(BEAM | {"tolerance": "2%"}, "Ry(A)", 23.3, tolerance=0.001).verdict == "wrong"
    with pytest.raises(stepsolve.ProblemError, match="as in `2%`"):
        result(BEAM, "Ry(A)", 23.3, tolerance=2)


def test_marks_count_each_answer_once_and_list_what_is_missing():
    marked = BEAM | {"marks": {"Ry(A)": 2, "B_y": 3, "max M": 5}}
    found = stepsolve.check(marked, {"Ry(A)": 23.3, "A_y": 23.3, "Ry(B)": 1})
    assert (found.marks, found.out_of, found.unanswered) == (2, 10, ("max M",))
    assert stepsolve.check(TRUSS | {"marks": 6}, {"N(CA)": -10}).marks == 2


def test_one_mistyped_key_among_a_files_own_answers_keeps_the_rest():
    own = {key: value for key, value in BEAM.items() if key != "find"} | {"answers": {"Ry(A)": 23.3, "Ry(Q)": 1}}
    assert [found.verdict for found in stepsolve.check(own).results.values()] == ["correct", "unreadable"]


def test_the_command_and_its_json(tmp_path, capsys):
    problem, answers = tmp_path / "beam.json", tmp_path / "mine.yaml"
    problem.write_text(json.dumps(BEAM | {"answers": {"Ry(A)": 23.3}}))
    answers.write_text("answers:\n  Ry(A): -23.3\n  Ry(B): 56.7\n")
    assert main(["check", str(problem)]) == 0
    capsys.readouterr()
    assert main(["check", str(problem), "--format", "json", str(answers)]) == 1
    results = json.loads(capsys.readouterr().out)["results"]
    assert [(own["verdict"], own["reason"]) for own in results.values()] == [("wrong", "sign"), ("correct", None)]
    problem.write_text(json.dumps(BEAM))
    assert main(["check", str(problem)]) == 2
    assert "no answers to check" in capsys.readouterr().err


def test_any_text_gets_a_verdict():
    chance = random.Random(8)
    pieces = [*"0123456789.,;()[]+-*/^= ", "kN", "mm", "up", "(C)", "hogging", "sqrt", "sin", "deg", "x", "L", "e", "↓"]
    pieces += ["log", "exp", "tan", "pi", "asin", "\0", "٣"]
    for problem, keys in ((BEAM, ("Ry(A)", "Rx(A)", "max M", "zeros of M", "M(x)")), (SYMBOLIC, ("Ry(A)", "Ry(B)"))):
        for _ in range(10):
            typed = {key: "".join(chance.choices(pieces, k=chance.randint(1, 5))) for key in keys}
            assert list(stepsolve.check(problem, typed).results) == list(keys)
