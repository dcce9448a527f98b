"""Photographs the pages of the instructor's guide. It needs Chromium and the `test` extra.

python docs/images/course.py
"""

import re
import shutil
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parents[1] / "benchmarks"))
from assignment import ISSUE, MARK, run, write_answers, write_class  # noqa: E402

# Each page, and the element above which it is cut off.
PAGES = {
    "handout": ("questions.html", ".problem >> nth=2"),
    "key": ("key.html", "tbody tr >> nth=6"),
    "feedback": ("feedback/s002.html", ".problem >> nth=1"),
    "report": ("report.html", ".table >> nth=0"),
}


def main(folder):
    write_class(folder, 30)
    for command in (*ISSUE, "handout hw3.yaml --show answers -o key.html"):
        run(folder, command)
    write_answers(folder)
    sheet = folder / "answers.csv"
    sheet.write_text(re.sub(r"s002(,[^,]*){4}", "s002,36,93,72,43.2", sheet.read_text("utf-8")), "utf-8")
    run(folder, MARK)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1000, "height": 800})
        for name, (file, end) in PAGES.items():
            page.goto((folder / file).as_uri())
            clip = page.locator("article").bounding_box() | {"height": page.locator(end).bounding_box()["y"]}
            page.screenshot(path=(picture := HERE / f"course-{name}.png"), clip=clip, full_page=True)
            Image.open(picture).convert("RGB").quantize(128).save(picture, optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
