"""Files as people type and save them, and files that must be refused."""

import re
import unicodedata
from pathlib import Path

import pytest
import yaml
from support.solving import assert_answers

import stepsolve
from stepsolve.cli import main

HERE = Path(__file__).parent
CLEAN = """title: Träger – 6 m
beam: {A: 0, B: 6, C: 8}
supports: {A: pin, B: roller}
loads:
  - {distributed: 10, over: AB}
  - {force: 20, at: C, direction: 270°}
"""


def files(folder):
    return pytest.mark.parametrize("path", sorted((HERE / folder).glob("*.yaml")), ids=lambda path: path.stem)


def tail(path, key):
    """The last key of a file whose other lines need not be valid YAML."""
    text = path.read_text(encoding="utf-8")
    start = text.index(f"\n{key}:") + 1
    return text[:start], yaml.load(text[start:], Loader=yaml.BaseLoader)[key]


@files("typed")
def test_loose_typing(path):
    assert_answers(stepsolve.solve(path), tail(path, "answers")[1])


@files("refused")
def test_refusal_names_the_file_and_the_cause(path, tmp_path, capsys):
    text, words = tail(path, "refused")
    (problem := tmp_path / "problem.yaml").write_text(text, encoding="utf-8")
    assert main(["solve", str(problem)]) == 2
    printed = capsys.readouterr()
    assert any(word.lower() in printed.err.lower() for word in words)
    assert re.fullmatch(r"stepsolve: .*problem\.yaml.*\n", printed.err)
    assert not printed.out


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_any_encoding_reads_like_a_clean_file(encoding, ending, tmp_path):
    (path := tmp_path / "beam.yaml").write_bytes(CLEAN.replace("\n", ending).encode(encoding))
    assert stepsolve.load(path).title == "Träger – 6 m"
    assert_answers(stepsolve.solve(path), {"Ry(B)": "170/3"})


@pytest.mark.parametrize(
    "saved",
    [
        f"```yaml\n{CLEAN}```\n".encode(),
        unicodedata.normalize("NFD", CLEAN).encode(),
        CLEAN.replace("B: 6,", "B：６，").encode(),
        CLEAN.encode() + b"# caf\xe9\n",
    ],
    ids=["fenced", "separate accents", "full width", "a stray byte"],
)
def test_pasted_files_read_like_a_clean_one(saved, tmp_path):
    (path := tmp_path / "beam.yaml").write_bytes(saved)
    assert stepsolve.load(path).title == "Träger – 6 m"
    assert_answers(stepsolve.solve(path), {"Ry(B)": "170/3"})


@pytest.mark.parametrize(("title", "encoding"), [("Балка с консолью", "cp1251"), ("外伸梁的内力", "gbk")])
def test_another_code_page_is_refused_and_not_garbled(title, encoding, tmp_path):
    (path := tmp_path / "beam.yaml").write_bytes(CLEAN.replace("Träger – 6 m", title).encode(encoding))
    with pytest.raises(stepsolve.ProblemError, match=r"line 1: .*code page.*UTF-8"):
        stepsolve.load(path)


def test_windows_signs_are_not_taken_for_another_code_page(tmp_path):
    title = "«Träger» under ½w, 5 kN·m and 20 N/mm², at 30°C, 40 µm"
    (path := tmp_path / "beam.yaml").write_bytes(CLEAN.replace("Träger – 6 m", title).encode("cp1252"))
    assert stepsolve.load(path).title == title
