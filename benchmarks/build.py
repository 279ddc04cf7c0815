"""A cold `derive build` of the five papers, beside that of another commit.

python benchmarks/build.py [COMMIT]
"""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def cold_build(source: Path) -> tuple[float, float]:
    """Seconds on the clock, and of the processors."""
    with tempfile.TemporaryDirectory() as cache:
        before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "derive", "build", "--check"],
            cwd=source,
            env=os.environ | {"PYTHONPATH": str(source), "DERIVE_CACHE": cache},
            stdout=subprocess.DEVNULL,
            check=True,
        )
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.perf_counter() - start, sum(after[:2]) - sum(before[:2])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("commit", nargs="?", default="3671fa6")
    commit = parser.parse_args().commit
    with tempfile.TemporaryDirectory() as folder:
        files = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True).stdout
        subprocess.run(["tar", "-x", "-C", folder], input=files, check=True)
        times = {commit: cold_build(Path(folder)), "this tree": cold_build(ROOT)}
    for name, (clock, processors) in times.items():
        print(f"{name}: {clock:.0f} s, {processors:.0f} s of the processors")
    print(f"{times[commit][0] / times['this tree'][0]:.2f} times as fast")


if __name__ == "__main__":
    main()
