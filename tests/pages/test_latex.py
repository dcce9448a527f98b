"""Every page compiles, with nothing in the margin."""

import re
import subprocess

import pytest
from support.library import solution_of
from support.pages import PAGES, sample_by_topic
from support.solving import solve
from support.tools import program

HOSTILE = next(path for path in PAGES if path.stem == "markup-in-the-title")


def compiled(engine, folder, source, *options):
    """The log."""
    (folder / "main.tex").write_text(source, encoding="utf-8")
    command = [program(engine), *options, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "main.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]
    return (folder / "main.log").read_text(errors="replace")


def faults_in(log):
    found, file = [], ""
    for line in log.splitlines():
        file = line.removeprefix("PROBLEM ") if line.startswith("PROBLEM ") else file
        too_wide = re.match(r"Overfull \\[hv]box \(([\d.]+)pt", line)
        if (too_wide and float(too_wide[1]) > 1) or line.startswith("Missing character"):
            found.append(f"{file}: {line}")
    return found


@sample_by_topic
def test_library(paths, tmp_path):
    """Starting TeX costs more than a page does, so a topic is one document, with the usual preamble."""
    preamble = solution_of(paths[0]).render("latex").partition("\\usetikzlibrary")[0]
    for path in paths:
        (tmp_path / f"{path.stem}.tex").write_text(solution_of(path).render("latex", fragment=True), encoding="utf-8")
    body = "".join(f"\\typeout{{PROBLEM {path.stem}}}\\input{{{path.stem}}}\\clearpage\n" for path in paths)
    source = f"{preamble}\\begin{{document}}\n{body}\\end{{document}}\n"
    faults = faults_in(compiled("pdflatex", tmp_path, source, "-draftmode"))
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"])
def test_each_engine_prints_a_title_as_text(engine, tmp_path):
    assert not faults_in(compiled(engine, tmp_path, solution_of(HOSTILE).render("latex")))
    printed = subprocess.run([program("pdftotext"), "main.pdf", "-"], cwd=tmp_path, capture_output=True, text=True)
    assert "& 50% <b>more</b> \\input{secret}" in " ".join(printed.stdout.split())


def test_only_the_basic_packages_are_used():
    assert re.findall(r"\\usepackage\{(.*)\}", solution_of(HOSTILE).render("latex")) == [
        "amsmath,booktabs,longtable,tikz"
    ]


def test_answers_that_are_long_on_one_line_do_not_share_it():
    """A fraction is narrow in an equation, but twice as wide with a slash."""
    load = "P*Q*W*F*T*H/(a + b + c + d)"
    post = {"beam": {"A": 0, "B": 1}, "supports": {"A": "fixed"}, "loads": {"force": load, "at": "B"}}
    answers = solve(post, find="reactions").render("latex").partition(r"\solutionpart{Answers}")[2]
    assert max(line.count(r"\makebox") for line in answers.splitlines()) < 3
