"""Times the whole command that draws, vets and writes 200 beam variants, each with its full solution in HTML.

python benchmarks/variants.py
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from workloads import compile_package

PROBLEM = Path(__file__).resolve().parents[1] / "templates" / "starters" / "homework.yaml"
COUNT = 200


def main(folder):
    compile_package()
    print("| Processes | Time | Processor time |\n|---|---|---|")
    for jobs in (2, 1):
        output = Path(folder, str(jobs), "{student}.html")
        options = ["--count", COUNT, "--show", "solutions", "--no-record", "--jobs", jobs, "-o", output]
        start, used = time.perf_counter(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        subprocess.run(
            [sys.executable, "-m", "stepsolve", "handout", PROBLEM, *map(str, options)], check=True, capture_output=True
        )
        seconds, used = time.perf_counter() - start, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - used
        if len(list(output.parent.iterdir())) != COUNT:
            sys.exit("some solutions are missing")
        print(f"| {jobs} | {seconds:.1f} s | {used:.1f} s |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(name)
