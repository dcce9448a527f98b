"""The manual's examples run, and its links lead somewhere."""

import re
import shlex

import nbclient
import nbformat
import pytest
from support.library import ROOT
from support.solving import solve

from stepsolve.cli import main

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language, containing):
    return [
        pytest.param(block, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, block in enumerate(re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S))
        if re.search(containing, block, re.M)
    ]


@pytest.mark.parametrize("block", blocks("yaml", "^title:"))
def test_problems_solve(block):
    assert solve(block).answers


@pytest.mark.parametrize("block", blocks("python", "^assert "))
def test_python_examples_hold(block, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(compile(block, "example", "exec"), {"__name__": "example"})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.M)
            assert anchor in {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_the_tutorial_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / "docs" / "tutorial.md").read_text("utf-8")
    for name, problem in zip(("beam", "propped"), re.findall(r"```yaml\n(.*?)```", text, re.S), strict=True):
        (tmp_path / f"{name}.yaml").write_text(problem, encoding="utf-8")
    monkeypatch.setenv("PATH", "")
    commands = re.findall(r"^stepsolve (.*)", text, re.M)
    assert [main(shlex.split(command)) for command in commands] == [0] * 11


def test_the_notebook_goes_from_a_beam_to_a_plot(tmp_path):
    book = nbclient.execute(nbformat.read(ROOT / "examples" / "where-should-the-prop-go.ipynb", 4), cwd=tmp_path)
    shown = [output.get("data", {}) for cell in book.cells for output in cell.get("outputs", ())]
    assert {"image/svg+xml", "text/latex", "image/png"} <= {kind for data in shown for kind in data}
    # The moments are equal when the span is L/√2.
    assert "1 - sqrt(2)/2" in [data.get("text/plain") for data in shown]
