"""The workbench as static files, which run the same Python in the visitor's browser."""

from __future__ import annotations

import hashlib
import io
import json
import zipfile
from collections.abc import Iterator
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path

from stepsolve.errors import ProblemError
from stepsolve.files import TEMPLATES, write_whole
from stepsolve.workbench.assets import assets
from stepsolve.workbench.opened import OpenedFile

PYODIDE = "314.0.8"
RELEASE = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE}/full/"
_RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json")
_LIBRARIES = {
    "jinja2": "Jinja2",
    "markupsafe": "MarkupSafe",
    "latex2mathml": "latex2mathml",
    "mpmath": "mpmath",
    "sympy": "sympy",
    "yaml": "PyYAML",
    "openpyxl": "openpyxl",
    "et_xmlfile": "et_xmlfile",
}
"""Each works without any compiled part that it has. By the name imported, the name installed."""
_LEFT_OUT = {"__pycache__", "tests", "benchmarks", "static"}


def write_site(folder: Path, runtime: Path | None = None, file: Path | None = None) -> None:
    """`runtime` is a folder of Pyodide to copy in. Without it, visitors fetch the pinned release."""
    if folder.is_dir() and any(own.name[0] != "." for own in folder.iterdir()) and not (folder / "setup.json").exists():
        raise ProblemError(f"{folder} holds other files, which the site could replace. Give a new or empty folder")
    if runtime and (missing := [name for name in _RUNTIME if not (runtime / name).is_file()]):
        raise ProblemError(f"{runtime} is not Pyodide {PYODIDE}: it has no {missing[0]}")
    if file and not file.exists():
        raise ProblemError(f"there is no {file} for the site to open with")
    start, python = file and OpenedFile(file).read(), _python()
    setup = {
        "runtime": "pyodide/" if runtime else RELEASE,
        "python": hashlib.sha256(python).hexdigest()[:16],
        "start": start,
    }
    files = {"setup.json": json.dumps(setup).encode(), "python.zip": python}
    files |= {name: content() for name, content in assets().items()}
    files |= {f"pyodide/{name}": (runtime / name).read_bytes() for name in _RUNTIME} if runtime else {}
    for name, content in files.items():
        write_whole(folder / name, content)


def _sources() -> Iterator[tuple[str, Path]]:
    for package in ("stepsolve", *_LIBRARIES):
        spec = find_spec(package)
        assert spec and spec.origin
        yield from _under(package, Path(spec.origin).parent)
    yield from _under("stepsolve/templates", TEMPLATES)
    for name in ("stepsolve", *_LIBRARIES.values()):
        own = distribution(name)
        for path in own.files or ():
            if path.parts[0].endswith(".dist-info") and path.name.startswith(("LICEN", "METADATA")):
                yield path.as_posix(), Path(str(own.locate_file(path)))


def _under(name: str, folder: Path) -> Iterator[tuple[str, Path]]:
    for path in folder.rglob("*"):
        inside = path.relative_to(folder)
        if path.is_file() and _LEFT_OUT.isdisjoint(inside.parts) and path.suffix not in (".so", ".pyd", ".c", ".pyi"):
            yield f"{name}/{inside.as_posix()}", path


def _python() -> bytes:
    """stepsolve and its libraries, as they are installed here, with their licences."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, path in sorted(dict(_sources()).items()):
            archive.writestr(zipfile.ZipInfo(name), path.read_bytes(), zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
