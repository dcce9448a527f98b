"""Times the commands that issue and mark the guide's three problems for 200 students.

python benchmarks/assignment.py
"""

import csv
import random
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from workloads import compile_package

GUIDE = Path(__file__).resolve().parents[1] / "docs" / "instructors.md"
COUNT = 200
ISSUE = ["variants hw3.yaml -o variants.csv", "handout hw3.yaml -o questions.html"]
MARK = "check hw3.yaml answers.csv -o marks.xlsx --feedback feedback --report report.html --canvas canvas.csv"


def write_class(folder, count):
    files = re.findall(r"^```yaml\n(.*?)^```", GUIDE.read_text("utf-8"), re.M | re.S)
    for name, text in zip(("beam", "truss", "cantilever", "hw3"), files, strict=True):
        (folder / f"{name}.yaml").write_text(text, "utf-8")
    (folder / "roster.csv").write_text("id,name\n" + "".join(f"s{n:03},Student {n}\n" for n in range(1, count + 1)))


def write_answers(folder):
    """About half the class slips in each problem: by a sign, by a ½, or by a mistake that it carries on."""
    chance, rows = random.Random(1), list(csv.DictReader((folder / "variants.csv").read_text("utf-8-sig").splitlines()))
    headings, lines = [heading for heading in rows[0] if "(" in heading], []
    for row in rows:
        values = [float(row[heading]) for heading in headings]
        if chance.random() < 0.35:
            error = values[1] * chance.uniform(0.05, 0.2)
            values[0], values[1] = values[0] + error, values[1] - error
            values[3] = values[0] ** 2 / 2 / float(row["1 let w"])
        if chance.random() < 0.25:
            values[2] *= -1
        if chance.random() < 0.5:
            values[5:9] = [value * 1.25 for value in values[5:9]]
        if chance.random() < 0.5:
            values[9:] = [value * 2 for value in values[9:]]
        lines.append([row["student"], *(f"{value:.4g}" for value in values)])
    with (folder / "answers.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([["student", *headings], *lines])


def run(folder, command):
    """Wall and processor seconds."""
    start, used = time.perf_counter(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    arguments = [sys.executable, "-m", "stepsolve", *command.split(), "--jobs", "2"]
    if (done := subprocess.run(arguments, cwd=folder, capture_output=True, text=True)).returncode > 1:
        sys.exit(done.stderr)
    return time.perf_counter() - start, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - used


def main(folder):
    compile_package()
    write_class(folder, COUNT)
    print("| Command | Time | Processor time |\n|---|---|---|")
    for command in (*ISSUE, MARK):
        if command == MARK:
            write_answers(folder)
        print("| `{}` | {:.0f} s | {:.0f} s |".format(command.split()[0], *run(folder, command)), flush=True)
    if len(list((folder / "feedback").iterdir())) != COUNT:
        sys.exit("some feedback is missing")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
