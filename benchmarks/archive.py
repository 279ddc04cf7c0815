"""Many documents at once, and one that is edited.

python benchmarks/archive.py [FOLDER]  documents an hour on one core and on two; by default, 100 short notes
python benchmarks/archive.py --memory  the largest process at 100 and at 1,000 notes
python benchmarks/archive.py --watch   from a saved edit to its verdict and to its function
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

NOTE = r"""For $\lambda > 0$, the density of the lifetime is
$$f(x) = {n} \lambda e^{{-{n} \lambda x}}, \quad x > 0.$$
Its mean is $$E(X) = \frac{{1}}{{{n} \lambda}}.$$
We also use $(a + {n})^2 = a^2 + {twice} a + {square}$.
"""
DERIVE = [sys.executable, "-m", "derive"]


def note(n: int) -> str:
    return NOTE.format(n=n, twice=2 * n, square=n * n)


def notes(folder: Path, count: int) -> Path:
    for n in range(2, count + 2):
        (folder / f"{n:05}.md").write_text(note(n), encoding="utf-8")
    return folder


def check(folder: Path, jobs: int) -> tuple[int, float, float]:
    """How many documents, in how many seconds, and the megabytes of the largest process."""
    start = time.perf_counter()
    command = [*DERIVE, "check", str(folder), "--no-cache", "--format", "jsonl", f"--jobs={jobs}"]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
    count = sum('"type": "summary"' in line for line in process.stdout or ())
    usage = os.wait4(process.pid, 0)[2]
    return count, time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def watch(folder: Path, command: str) -> float:
    """The median of five edits, in seconds."""
    (paper := folder / f"{command}.md").write_text(note(2), encoding="utf-8")
    options = {"cwd": folder, "env": os.environ | {"DERIVE_CACHE": str(folder / "cache")}, "text": True}
    process = subprocess.Popen(
        [*DERIVE, command, paper.name, "--watch"],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        **options,
    )
    ends, times = (line for line in process.stderr or () if "watching" in line), []
    next(ends)
    for n in range(3, 8):
        start = time.perf_counter()
        paper.write_text(note(n), encoding="utf-8")
        next(ends)
        times.append(time.perf_counter() - start)
    process.terminate()
    return statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("--memory", action="store_true")
    parser.add_argument("--watch", action="store_true")
    options, start = parser.parse_args(), time.perf_counter()
    subprocess.run([sys.executable, "-c", "import sympy"], check=True)
    print(f"importing SymPy: {(unit := time.perf_counter() - start):.2f} s")
    with tempfile.TemporaryDirectory() as name:
        if options.watch:
            for command in ("check", "build"):
                seconds = watch(Path(name), command)
                print(f"{command}: {seconds:.2f} s, {seconds / unit:.1f} times that")
            return
        for size, jobs in [(100, 2), (1000, 2)] if options.memory else [(100, 1), (100, 2)]:
            count, seconds, memory = check(options.folder or notes(Path(name), size), jobs)
            print(
                f"{count} documents, {jobs} workers: {3600 * count / seconds:,.0f} an hour, {memory:.0f} MB"
            )


if __name__ == "__main__":
    main()
