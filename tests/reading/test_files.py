"""Files as people type and save them, and files that must be refused."""

import re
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
