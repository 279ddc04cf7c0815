"""An audit from Python: `derive.audit("barbiero").finding("eq 23")`."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType

from derive.api.display import Audit
from derive.errors import DeriveError
from derive.runner import TIME_LIMIT, Cache, locate, run_audits
from derive.runner.pool import Workers, WorkersLost


def audit(
    paper: str | os.PathLike[str],
    *,
    cache: bool = True,
    jobs: int | None = None,
    time_limit: float = TIME_LIMIT,
) -> Audit:
    """Judge a built-in paper or an audit script, as `derive audit` does."""
    scripts = locate([os.fspath(paper)])
    try:
        with _without_main(), Workers(jobs, "derive.script") as workers:
            (found,) = run_audits(scripts, workers, Cache.open() if cache else Cache(), seconds=time_limit)
    except WorkersLost as error:
        raise DeriveError(str(error)) from None
    return Audit.of(found)


@contextmanager
def _without_main() -> Iterator[None]:
    """A new worker runs the caller's main module again, and would so start an audit of its own."""
    main = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main
