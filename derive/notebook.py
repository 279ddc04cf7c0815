"""An audit from Python: `derive.audit("barbiero").finding("eq 23")`."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType

from derive.records import Audit
from derive.runner import TIME_LIMIT, Cache, locate, run_audits


def audit(
    paper: str | os.PathLike[str],
    *,
    cache: bool = True,
    jobs: int | None = None,
    time_limit: float = TIME_LIMIT,
) -> Audit:
    """Judge a built-in paper or an audit script, as `derive audit` does."""
    scripts = locate([os.fspath(paper)])
    with _without_main():
        return run_audits(scripts, Cache.open() if cache else Cache(), jobs=jobs, seconds=time_limit)[0]


@contextmanager
def _without_main() -> Iterator[None]:
    """A new worker runs the caller's main module again, and would so start an audit of its own."""
    main = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main
