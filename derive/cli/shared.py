"""The options and the steps that several commands have in common."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from derive.errors import DeriveError
from derive.records import Audit
from derive.report.prose import inert
from derive.runner import TIME_LIMIT, Cache, built_in, locate, run_audits

if TYPE_CHECKING:
    from derive.documents.document import Document
    from derive.report.terminal import Terminal


def _positive(seconds: float) -> float:
    if not 0 < seconds < 1e6:
        raise typer.BadParameter("it must be between 0 and a million seconds")
    return seconds


FORMULA_SECONDS = 30.0

Project = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        exists=True,
        file_okay=False,
        help="The folder that \\input may read from; by default the document's own, or the folder given.",
    ),
]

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


def checked(
    documents: Sequence["Document"], cache: Cache, jobs: int | None, seconds: float, results: bool = False
) -> list[Audit]:
    from derive.report.progress import ProgressBar
    from derive.runner.checks import run_checks

    with ProgressBar() as bar:
        return run_checks(documents, cache, jobs=jobs, seconds=seconds, tally=bar, results=results)


def for_formulas(time_limit: float) -> float:
    return FORMULA_SECONDS if time_limit == TIME_LIMIT else time_limit


def is_audit(name: str) -> bool:
    """A bare word that names no file is taken for a paper, so that a slip gets a suggestion."""
    path = Path(name)
    is_word = not path.suffix and not path.exists()
    return name in built_in() or path.suffix == ".py" or (path / "__init__.py").is_file() or is_word


def sorted_out(names: list[str], project: Path | None) -> tuple[list[str], list["Document"]]:
    """The names of audits, and the documents that the other names give."""
    scripts = [name for name in names if is_audit(name)]
    if len(scripts) == len(names):
        return scripts, []
    from derive.documents.document import read_documents

    documents, errors = read_documents([name for name in names if name not in scripts], project)
    if errors:
        raise DeriveError("\n".join(errors))
    return scripts, documents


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
