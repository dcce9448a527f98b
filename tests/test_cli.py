"""The `solve` and `new` commands."""

import json
import subprocess
import sys

import pytest
from support.library import ROOT
from support.tools import program

from stepsolve.cli import main

STARTERS = sorted(path.stem for path in (ROOT / "templates" / "starters").glob("*.yaml"))


@pytest.fixture
def beam(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["new", "beam"]) == 0
    return tmp_path / "beam.yaml"


@pytest.mark.parametrize("kind", STARTERS)
def test_every_starter_solves(kind, tmp_path):
    path = str(tmp_path / "problem.yaml")
    assert main(["new", kind, "-o", path]) == 0
    assert main(["solve", path, "-o", str(tmp_path / "page.html")]) == 0


@pytest.mark.parametrize(
    ("name", "start"),
    [("a.html", "<!DOCTYPE"), ("a.tex", "\\documentclass"), ("a.json", "{"), ("a.txt", "Overhanging")],
)
def test_format_follows_the_extension(beam, name, start):
    assert main(["solve", "beam.yaml", "-o", name]) == 0
    assert beam.with_name(name).read_text(encoding="utf-8").lstrip().startswith(start)


def test_pdf(beam):
    program("pdflatex")
    assert main(["solve", "beam.yaml", "-o", "a.pdf"]) == 0
    assert beam.with_name("a.pdf").read_bytes().startswith(b"%PDF")


def test_pdf_without_tex_is_set_by_typst(beam, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert main(["solve", "beam.yaml", "-o", "a.pdf"]) == 0
    assert b"Typst" in beam.with_name("a.pdf").read_bytes()


@pytest.mark.parametrize(
    ("missing", "options", "advice"),
    [
        ("typst", "-o a.pdf", ['pip install ".[pdf]"', "TeX Live"]),
        ("typst", "-o a.pdf --engine typst", ['pip install ".[pdf]"']),
        ("typst", "--figures a.png", ['pip install ".[pdf]"']),
        ("typst", "-o a.docx", ['pip install ".[word]"']),
        ("docx", "-o a.docx", ['pip install ".[word]"']),
        ("docx", "-o a.pdf --engine xelatex", ["xelatex is not on the PATH", "TeX Live"]),
        ("docx", "-o a.html --engine typst", ["--engine is for a PDF"]),
        ("docx", "--format docx", ["-o solution.docx"]),
        ("docx", "-o a.html --figures a.jpg", [".svg"]),
    ],
)
def test_what_is_missing_is_named(beam, monkeypatch, capsys, missing, options, advice):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setitem(sys.modules, missing, None)
    assert main(["solve", "beam.yaml", *options.split()]) == 2
    said = capsys.readouterr().err
    assert all(words in said for words in advice), said
    assert list(beam.parent.iterdir()) == [beam]


@pytest.mark.parametrize(("given", "first"), [("art", "art/beam-1.svg"), ("art/slide.tex", "art/slide-1.tex")])
def test_figures_are_written_and_listed(beam, capsys, given, first):
    assert main(["solve", "beam.yaml", "--find", "reactions", "--figures", given]) == 0
    assert (beam.parent / first).exists() and len(list(beam.with_name("art").iterdir())) == 2
    assert "Support reactions" in capsys.readouterr().err


def test_find_and_method(beam, capsys):
    assert main(["solve", "beam.yaml", "--format", "json", "--find", "M(B)", "--method", "areas"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["answers"] == {"M(B)": {"exact": "-40", "value": -40, "unit": "kN*m"}}
    assert "areas" in {step["method"] for step in printed["steps"]}


def test_reveal_folds_each_step(beam, capsys):
    assert main(["solve", "beam.yaml", "--format", "html", "--reveal"]) == 0
    assert "<summary>Support reactions</summary>" in capsys.readouterr().out


def test_templates_can_be_replaced(beam, capsys):
    (folder := beam.with_name("mine")).mkdir()
    (folder / "solution.html.j2").write_text("<h1>Statics I: {{ page.title }}</h1>")
    assert main(["solve", "beam.yaml", "--format", "html", "--templates", "mine"]) == 0
    assert capsys.readouterr().out == "<h1>Statics I: Overhanging beam</h1>"


def test_a_failed_run_leaves_the_output_as_it_was(beam):
    (output := beam.with_name("a.html")).write_text("last week's")
    assert main(["solve", "beam.yaml", "--find", "Ry(Z)", "-o", "a.html"]) == 2
    assert output.read_text() == "last week's"
    assert sorted(path.name for path in beam.parent.iterdir()) == ["a.html", "beam.yaml"]


def test_a_problem_file_is_never_overwritten(beam):
    before = beam.read_bytes()
    assert main(["new", "frame", "-o", "beam.yaml"]) == 2
    assert main(["solve", "beam.yaml", "--format", "json", "-o", "beam.yaml"]) == 2
    assert beam.read_bytes() == before


@pytest.mark.parametrize("flag", ["--help", "--version"])
def test_help_does_not_import_sympy(flag):
    command = [sys.executable, "-X", "importtime", "-m", "stepsolve", flag]
    done = subprocess.run(command, capture_output=True, text=True, check=True, cwd=ROOT)
    assert "stepsolve" in done.stdout
    assert "sympy" not in done.stderr


def test_a_gallery_links_each_page_and_outlives_a_bad_file(tmp_path, capsys):
    (topic := tmp_path / "problems" / "short-beams").mkdir(parents=True)
    beam = "beam: {A: 0, B: 2}\nsupports: {A: fixed}\nloads: {force: 5, at: B}\n"
    (topic / "tip #1.yaml").write_text(f"title: A <b>tip</b> load\n{beam}")
    (topic / "bad.yaml").write_text("beam: {A: 0}")
    assert main(["gallery", str(topic.parent), "-o", str(tmp_path / "site")]) == 2
    assert "bad.yaml" in capsys.readouterr().err
    index = (tmp_path / "site" / "index.html").read_text(encoding="utf-8")
    assert 'href="pages/short-beams/tip%20%231.html"' in index
    assert "A &lt;b&gt;tip&lt;/b&gt; load" in index and "Short beams" in index and "<svg" in index
    assert (tmp_path / "site" / "pages" / "short-beams" / "tip #1.html").exists()
