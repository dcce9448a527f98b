"""Times solving and rendering a page in a running process, here and in an earlier release, in one run.

python benchmarks/pages.py [COMMIT] [EVERY]

Both trees take the release's own library, or every EVERY-th problem of it, turn and turn about. A tenth of the problems
only warm the processes up, and no problem is solved twice. The times are CPU times.
"""

import io
import statistics
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
WORKER = """
import sys, time, stepsolve
for line in sys.stdin:
    start = time.process_time()
    stepsolve.solve(line.strip()).render("html")
    print(time.process_time() - start, flush=True)
"""


def timed(worker, path):
    print(path, file=worker.stdin, flush=True)
    return float(worker.stdout.readline())


def main(folder, commit="3055a26", every="1"):
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    workers = [subprocess.Popen([sys.executable, "-c", WORKER], cwd=tree, **pipes) for tree in (folder, ROOT)]
    paths = sorted(Path(folder, "problems").rglob("*.yaml"))
    warming, measured = paths[::10], [path for n, path in enumerate(paths) if n % 10][:: int(every)]
    times = [[timed(worker, path) for worker in workers] for path in (*warming, *measured)][len(warming) :]
    then, now = (statistics.median(own) for own in zip(*times, strict=True))
    print(f"{len(times)} pages. Median: {1000 * then:.0f} ms at {commit}, {1000 * now:.0f} ms here, {now / then:.2f}")
    for worker in workers:
        worker.communicate()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(name, *sys.argv[1:])
