"""Times the whole process at two sizes, then over every problem in the library. It needs a Unix system.

python benchmarks/scaling.py
"""

import json
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

from workloads import compile_package, point_loads, pratt, spans


def measured(path, folder):
    """Seconds and megabytes to write the HTML page."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "stepsolve", "solve", str(path), "-o", str(Path(folder, "page.html"))]
    _, status, usage = os.wait4(os.posix_spawn(sys.executable, command, os.environ), 0)
    if status:
        sys.exit(f"{path} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main(folder):
    compile_package()
    print("| Work | Time | Ten times the size | Ratio | Memory |\n|---|---|---|---|---|")
    path = Path(folder, "problem.json")
    for name, make, size in (("panels", pratt, 20), ("spans", spans, 20), ("loads", point_loads, 10)):
        found = []
        for count in (size, 10 * size):
            path.write_text(json.dumps(make(count)))
            found.append(statistics.median(measured(path, folder) for _ in range(3)))
        (small, _), (large, memory) = found
        print(f"| {size} {name} | {small:.2f} s | {large:.2f} s | {large / small:.1f} | {memory:.0f} MB |")
    library = sorted((Path(__file__).resolve().parents[1] / "problems").rglob("*.yaml"))
    times = {path: measured(path, folder)[0] for path in library}
    print(f"\n{len(times)} problems: median {statistics.median(times.values()):.2f} s. The slowest:")
    for path in sorted(times, key=times.get, reverse=True)[:5]:
        print(f"{times[path]:.2f} s  {path.parent.name}/{path.name}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(name)
