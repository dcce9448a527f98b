"""Installed away from the checkout, the package does its main job."""

import os
import shutil
import subprocess
import sys

import pytest
from support.library import ROOT
from support.tools import program


def run(*command, **settings):
    subprocess.run(list(map(str, command)), check=True, capture_output=True, **settings)


@pytest.fixture
def source(tmp_path):
    copy = tmp_path / "source"
    for folder in ("stepsolve", "templates"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, copy)
    return copy


def assert_works_from(origin, folder, has_extras=False):
    site = folder / "site"
    options = ("--no-deps", "--no-build-isolation", "--no-index", "--no-compile")
    run(sys.executable, "-m", "pip", "install", *options, "--target", site, origin)
    shutil.rmtree(folder / "source")
    settings = {"cwd": folder, "env": os.environ | {"PYTHONPATH": str(site)}}
    run(sys.executable, "-c", f"import stepsolve; assert stepsolve.__file__.startswith({str(site)!r})", **settings)
    run(sys.executable, "-m", "stepsolve", "new", "beam", **settings)
    run(sys.executable, "-m", "stepsolve", "solve", "beam.yaml", "-o", "beam.html", **settings)
    if has_extras:
        settings["env"]["PATH"] = ""
        script = (
            "import stepsolve\n"
            "for end in ('pdf', 'docx'):\n"
            "    stepsolve.solve('beam.yaml').save(f'beam.{end}')\n"
            "    stepsolve.handout('beam.yaml', f'class.{end}', count=2)"
        )
        run(sys.executable, "-c", script, **settings)
        for name in ("beam", "class"):
            assert [(folder / f"{name}.{end}").read_bytes()[:2] for end in ("pdf", "docx")] == [b"%P", b"PK"]
    assert "font/woff2;base64" in (folder / "beam.html").read_text(encoding="utf-8")


def test_from_a_wheel(source, tmp_path):
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path / "dist", source)
    (wheel,) = (tmp_path / "dist").glob("*.whl")
    assert_works_from(wheel, tmp_path, has_extras=True)


def test_from_a_git_url(source, tmp_path):
    git = (program("git"), "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for command in (["init"], ["add", "."], ["commit", "-m", "All"]):
        run(*git, *command, cwd=source)
    assert_works_from(f"git+{source.as_uri()}", tmp_path)
