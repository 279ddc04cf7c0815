"""Every case of the sweep over the laws of `models`. Run as `python -m benchmarks.laws [WORD ...]`."""

import sys
import tempfile
import time
from pathlib import Path

from derive.runner.pool import Workers
from tests.generated.laws import CASES, errors

POINTS, BOUND, SECONDS = 10, 1e-12, 120


def measured(case: str) -> tuple[bool, str]:
    start = time.process_time()
    with tempfile.TemporaryDirectory() as folder:
        try:
            found = errors(case, Path(folder), POINTS)
        except AssertionError as error:
            return False, f"{case}: not built: {error}"
    worst, warned = max(error for _, error, _ in found), sum(warned for *_, warned in found)
    least = float(min(abs(true) for true, *_ in found))
    words = f"error {worst:.0e}, values down to {least:.0e}, {warned} warnings"
    return worst <= BOUND and not warned, f"{case}: {words}, {time.process_time() - start:.0f} s"


if __name__ == "__main__":
    cases, passed = [case for case in CASES if all(word in case for word in sys.argv[1:])], 0
    with Workers(None, "derive.codegen.function") as pool:
        for case, job in [(case, pool.submit(SECONDS, measured, case)) for case in cases]:
            is_right, line = (False, f"{case}: {job.exception()!r}") if job.exception() else job.result()
            print("  " if is_right else "! ", line, flush=True)
            passed += is_right
    print(f"{passed} of {len(cases)} cases build, and are right to {BOUND:.0e} at {POINTS} points each")
