"""Runs a TeX engine on LaTeX source."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from stepsolve.errors import ProblemError

ENGINES = ("pdflatex", "xelatex", "lualatex")
_SECONDS = 300


def compile_pdf(source: str) -> bytes:
    engine = next(filter(None, map(shutil.which, ENGINES)), None)
    if engine is None:
        raise ProblemError(
            "a PDF needs pdflatex, xelatex or lualatex, and none is on the PATH. Install TeX Live or MiKTeX (on Debian "
            "or Ubuntu: apt install texlive-latex-recommended texlive-pictures), or write an .html file and print it"
        )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "solution.tex").write_text(source, encoding="utf-8")
        # A long table settles its column widths on the second run.
        if "Rerun" in _run(engine, folder):
            _run(engine, folder)
        return (folder / "solution.pdf").read_bytes()


def _run(engine: str, folder: Path) -> str:
    command = [engine, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "solution.tex"]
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
