"""Figures on their own."""

import re
import subprocess
from xml.etree import ElementTree

import pytest
from support.library import ROOT, solution_of
from support.sheets import words_of
from support.tools import program

import stepsolve

BEAM = ROOT / "problems" / "beams" / "overhanging-beam.yaml"


def test_figures_show_themselves_in_a_notebook():
    figures = solution_of(BEAM).figures
    assert [figure.heading for figure in figures][:2] == ["Question", "Support reactions"]
    assert figures._repr_html_().count("<svg") == len(figures)
    assert figures[0]._repr_svg_().startswith("<svg")


def test_an_svg_file_carries_its_own_styles(tmp_path):
    solution_of(BEAM).figures[0].save(path := tmp_path / "beam.svg")
    picture = ElementTree.parse(path).getroot()
    assert "10 kN/m" in ["".join(text.itertext()) for text in picture.findall("{*}text")]
    assert all({"stroke", "fill"} & set(part.attrib) and "class" not in part.attrib for part in picture)


def test_the_panels_of_a_row_and_their_signs_make_one_picture():
    figure = stepsolve.solve(stepsolve.load(ROOT / "templates" / "starters" / "frame.yaml", find="diagrams")).figures[
        -1
    ]
    words = "".join(ElementTree.fromstring(figure.render()).itertext())
    assert all(title in words for title in ("N (kN)", "V (kN)", "M (kN·m)"))


@pytest.mark.parametrize("engine", ["typst", "pdflatex"])
def test_a_pdf_is_the_size_of_its_figure(engine, tmp_path):
    if engine != "typst":
        program(engine)
    figure = solution_of(BEAM).figures[0]
    figure.save(pdf := tmp_path / "beam.pdf", engine=engine)
    facts = subprocess.run([program("pdfinfo"), pdf], capture_output=True, text=True).stdout
    width = float(facts.split("Page size:")[1].split()[0])
    assert width == pytest.approx(float(ElementTree.fromstring(figure.render()).get("width")[:-2]), abs=2)
    assert "kN/m" in words_of(pdf)[0]


def test_typst_sets_every_label_where_the_svg_has_it(tmp_path):
    figure = solution_of(ROOT / "problems" / "trusses" / "king-post-roof-truss.yaml").figures[-2]
    labels = ElementTree.fromstring(figure.render()).findall("{*}text")
    assert any("rotate" in label.get("transform", "") for label in labels)
    figure.save(pdf := tmp_path / "truss.pdf", engine="typst")
    page = subprocess.run([program("pdftotext"), "-bbox", pdf, "-"], capture_output=True, text=True).stdout
    boxes = [list(map(float, re.findall(r'"(-?[\d.]+)"', word))) for word in re.findall("<word [^>]*>", page)]
    centres = [complex(left + right, top + bottom) / 2 for left, top, right, bottom in boxes]
    for label in labels:
        place = complex(float(label.get("x")), float(label.get("y")))
        assert min(abs(centre - place) for centre in centres) < 10, "".join(label.itertext())


def test_tikz_can_be_input_twice_and_takes_no_more_room_than_its_picture(tmp_path):
    (figure := solution_of(BEAM).figures[0]).save(tmp_path / "beam.tex")
    body = r"\input{beam}\par\setbox0\hbox{\input{beam}\unskip}\typeout{WIDE \the\wd0}"
    (tmp_path / "main.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    command = [program("pdflatex"), "-halt-on-error", "-interaction=nonstopmode", "main"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    width = float(log.split("WIDE ")[1].split("pt")[0])
    assert width == pytest.approx(float(ElementTree.fromstring(figure.render()).get("width")[:-2]), abs=1)


def test_a_root_in_a_label_has_its_bar():
    beam = {"beam": {"A": 0, "B": "sqrt(2)*L"}, "supports": {"A": "fixed"}, "loads": {"force": "P", "at": "B"}}
    picture = ElementTree.fromstring(stepsolve.solve(beam).figures[0].render())
    assert [part.text for part in picture.iter() if part.get("text-decoration") == "overline"] == ["2"]
