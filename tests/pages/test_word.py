"""Word files, read back."""

import re
import zipfile
from collections import Counter
from xml.etree import ElementTree

import docx
from support.library import IS_SWEEP, ROOT, each, solution_of
from support.pages import PAGES

import stepsolve
from stepsolve.render.word.markup import WordMarkup
from stepsolve.render.word.working import room_for, working_table
from stepsolve.typeset.boxes import Script, Token
from stepsolve.typeset.omml import omml

BEAM = {"beam": {"A": 0, "B": "L"}, "supports": {"A": "pin", "B": "roller"}, "loads": {"distributed": "w"}}


def opened(solution, folder):
    solution.save(path := folder / "page.docx")
    return docx.Document(path)


def digits(text):
    return Counter(re.findall("[0-9]", text.translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789"))))


@each(PAGES if IS_SWEEP else PAGES[::40])
def test_nothing_is_lost_and_nothing_is_cut_off(path, tmp_path):
    assert_whole(solution_of(path), tmp_path)


def test_a_matrix_too_wide_for_the_page_comes_in_halves(tmp_path):
    portal = {
        "units": "N, mm",
        "joints": {"A": [0, 0], "B": [0, 4100], "C": [6300, 4100], "D": [6300, 0]},
        "members": "A-B-C-D",
        "supports": {"A": "fixed", "D": "fixed"},
        "properties": {"all": {"E": 205000, "I": 83e6, "A": 5300}},
        "loads": {"force": 12000, "at": "B", "direction": "right"},
        "find": "reactions",
    }
    assert_whole(stepsolve.solve(stepsolve.load(portal, method="stiffness")), tmp_path)
    assert "…" in docx.Document(tmp_path / "page.docx").element.xpath("//m:m//m:t/text()")


def assert_whole(solution, tmp_path):
    document = opened(solution, tmp_path)
    body = document.element.body
    formulas = "".join(body.xpath(".//w:p[w:pPr/w:pStyle/@w:val='Working']//m:t/text()"))
    lines = "".join(step.text for step in solution.steps if step.kind not in ("text", "table", "figure"))
    assert not digits(re.sub(r"\^\(1/\d\)", "", lines)) - digits(formulas)
    assert all(cell[-1].tag.endswith("}p") for cell in body.xpath(".//w:tc")), "Word refuses such a cell"
    for label in body.xpath(".//@r:embed | .//@r:id"):
        assert document.part.rels[label].target_part.blob
    for step in WordMarkup(solution._worked).page().steps:
        for band in step["bands"]:
            for block in (block for block in band["blocks"] if block["kind"] == "lines"):
                widths, rows = working_table(block, 42.55 - (band["width"] or -0.8) - 0.8, ())
                for row in rows:
                    columns = iter(widths)
                    for cell in row.cells:
                        assert room_for(cell.boxes) <= sum(next(columns) for _ in range(cell.columns)) + 1e-9


def test_headings_equations_and_figures_are_words_own(tmp_path):
    document = opened(stepsolve.solve({**BEAM, "title": "Joist", "find": ["max M"]}), tmp_path)
    headings = [(p.style.name, p.text) for p in document.paragraphs if p.style.name.startswith("Heading")]
    assert headings[:3] == [("Heading 1", "Joist"), ("Heading 2", "Solution"), ("Heading 3", "Support reactions")]
    fractions = [
        ["".join(text.text for text in part.iter("{*}t")) for part in fraction]
        for fraction in document.element.xpath("//m:f")
    ]
    assert ["wL2", "8"] in fractions
    assert (document.core_properties.title, document.core_properties.author) == ("Joist", "")
    with zipfile.ZipFile(tmp_path / "page.docx") as package:
        assert package.read("word/media/figure1.png").startswith(b"\x89PNG")
        assert ElementTree.fromstring(package.read("word/media/figure1.svg")).tag.endswith("svg")
    assert len(document.element.xpath("//*[local-name()='svgBlip']")) == len(document.inline_shapes) > 1


def test_the_brackets_of_a_broken_line_still_stretch():
    opening, closing, x = Token("bracket", "["), Token("bracket", "]"), Token("letter", "x")
    rows = [(x, opening, opening, x, closing), (x, Script((closing,), (x,), (x,)), x)]
    assert [re.findall(r'Chr m:val="(.?)"', omml(row)) for row in rows] == [["[", "", "[", "]"], ["", "]"]]
    assert "<m:sSubSup><m:e><m:d>" in omml(rows[1])


def test_a_table_is_a_table_with_a_header(tmp_path):
    solution = solution_of(ROOT / "problems" / "trusses" / "king-post-roof-truss.yaml")
    step = next(step for step in solution.steps if step.kind == "table")
    table = opened(solution, tmp_path).element.xpath("//w:tbl[w:tr/w:trPr/w:tblHeader]")[0]
    cells = [["".join(cell.xpath(".//w:t/text()")) for cell in row.tc_lst] for row in table.tr_lst]
    assert cells == [step.header, *step.rows]


def test_anyones_words_stay_words(tmp_path):
    title = "</w:t> & {{ 1 }} 王伟 محمد علي"
    document = opened(stepsolve.solve({**BEAM, "title": title, "statement": "A\x07B <b>", "find": "Ry(A)"}), tmp_path)
    assert document.paragraphs[0].text == title
    assert "A B <b>" in "".join(document.element.xpath("//w:t/text()"))
