"""Chooses what sets a PDF, and runs a TeX engine on LaTeX source."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from importlib.util import find_spec
from pathlib import Path

from stepsolve.errors import ProblemError
from stepsolve.files import ENGINES, how_to_install, optional

_TEX = tuple(engine for engine in ENGINES if engine != "typst")
_GET_TEX = "install TeX Live or MiKTeX (on Debian or Ubuntu: apt install texlive-latex-recommended texlive-pictures)"
_SECONDS = 300
_NEARLY_EMPTY = 0.3
_MOST_SAVED = {1: 0.14, 2: 0.24, 3: 1.0}
"""The share of its length that a document may lose at each closer setting."""


def chosen_engine(asked: str | None, templates: Path | None = None, suits_tex: bool = True) -> str:
    """The one asked for. Otherwise TeX, unless there is none, or Typst suits the templates or the words better."""
    if asked is not None and asked not in ENGINES:
        raise ProblemError(f"{asked!r} is not an engine. Choose from {', '.join(ENGINES)}")
    if asked in _TEX and not shutil.which(asked):
        raise ProblemError(f"{asked} is not on the PATH. Choose the engine typst, or {_GET_TEX}")
    if asked == "typst":
        optional("typst", "pdf", "a PDF by Typst")
    if asked:
        return asked
    tex, has_typst = next(filter(shutil.which, _TEX), None), find_spec("typst") is not None
    if tex is None and not has_typst:
        raise ProblemError(f"a PDF needs the extra stepsolve[pdf], or TeX. {how_to_install('pdf')}. Or {_GET_TEX}")
    edited = {kind for kind in ("tex", "typ") if templates and any(templates.glob(f"*.{kind}.j2"))}
    if tex is None and edited == {"tex"}:
        raise ProblemError(f"the templates in {templates} are for TeX. Leave them out, or {_GET_TEX}")
    if edited == {"typ"}:
        return chosen_engine("typst")
    return tex if tex and (edited or not has_typst or suits_tex) else "typst"


def compile_pdf(source: str, engine: str) -> bytes:
    """A solution that ends on a nearly empty sheet is set again more closely, if that saves the sheet."""
    pdf, sheets = _compiled(engine, source)
    for level, most in _MOST_SAVED.items():
        if sheets > 1 and sheets % 1 < min(_NEARLY_EMPTY, most * sheets):
            closer, fewer = _compiled(engine, source.replace("\n\\closeness{0}", f"\n\\closeness{{{level}}}"))
            if fewer < int(sheets):
                return closer
    return pdf


def _compiled(engine: str, source: str) -> tuple[bytes, float]:
    """The PDF, and its length in sheets. That is 0 if its template does not report it."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "solution.tex").write_text(source, encoding="utf-8")
        # A long table settles its column widths on the second run.
        if "Rerun" in (log := _run(engine, folder)):
            log = _run(engine, folder)
        end = re.search(r"^Ends on sheet (\d+), ([\d.]+)pt of ([\d.]+)pt", log, re.MULTILINE)
        sheets = int(end[1]) - 1 + min(float(end[2]) / float(end[3]), 0.99) if end else 0
        return (folder / "solution.pdf").read_bytes(), sheets


def _run(engine: str, folder: Path) -> str:
    command = [
        shutil.which(engine) or engine,
        "-no-shell-escape",
        "-interaction=nonstopmode",
        "-halt-on-error",
        "solution.tex",
    ]
    # The working folder is searched too, for a logo or a style file that a user's template names.
    settings = os.environ | {"TEXINPUTS": os.pathsep.join((".", str(Path.cwd()), os.environ.get("TEXINPUTS", "")))}
    try:
        done = subprocess.run(
            command, cwd=folder, env=settings, stdin=subprocess.DEVNULL, capture_output=True, timeout=_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise ProblemError(f"{Path(engine).name} did not finish in {_SECONDS} s. Write a .tex file instead") from None
    log = done.stdout.decode(errors="replace")
    if done.returncode:
        cause = found[1].rstrip(".") if (found := re.search(r"^! (.*)", log, re.MULTILINE)) else "it gave no reason"
        raise ProblemError(f"{Path(engine).name} failed: {cause}. Write a .tex file to see the source")
    return log
