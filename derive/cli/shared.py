"""The options and the steps that several commands have in common."""

import os
import sys
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from derive.records import Audit
from derive.report.prose import inert
from derive.runner import Cache, locate, run_audits

if TYPE_CHECKING:
    from derive.report.terminal import Terminal


def _positive(seconds: float) -> float:
    if not 0 < seconds < 1e6:
        raise typer.BadParameter("it must be between 0 and a million seconds")
    return seconds


NoCache = Annotated[bool, typer.Option("--no-cache", help="Neither read nor write the cache.")]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", "-j", min=1, metavar="N", help="Worker processes; one a core by default."),
]
TimeLimit = Annotated[float, typer.Option(metavar="SECONDS", callback=_positive, help="For each claim.")]


def open_cache(disabled: bool) -> Cache:
    return Cache() if disabled else Cache.open()


def audited(
    names: list[str], cache: Cache, jobs: int | None, seconds: float, results: bool = True
) -> list[Audit]:
    from derive.report.progress import ProgressBar

    with ProgressBar() as bar:
        return run_audits(locate(names), cache, jobs=jobs, seconds=seconds, tally=bar, results=results)


def open_terminal() -> "Terminal":
    from rich.console import Console

    from derive.report.terminal import Terminal

    console = Console()
    if not console.is_terminal and "COLUMNS" not in os.environ:
        console.width = 120  # a log has no width, and a formula reads best unbroken
    return Terminal(console)


def complain(message: str) -> None:
    sys.stdout.flush()
    print("error:", "\n".join(map(inert, message.split("\n"))), file=sys.stderr)


def fail(message: str, status: int) -> NoReturn:
    complain(message)
    sys.exit(status)
