"""The command line. Each command imports what it needs, so that `--help` stays quick."""

import io
import signal
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from derive.errors import DeriveError
from derive.records import Audit, Verdict
from derive.report.digest import at_locator, counted
from derive.report.prose import inert
from derive.runner import TIME_LIMIT, Cache, locate, run_audits

if TYPE_CHECKING:
    from derive.report.terminal import Terminal

app = typer.Typer(
    help="Re-derive the formulas of a paper, and flag what was printed wrongly.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


def _positive(seconds: float) -> float:
    if not 0 < seconds < 1e6:
        raise typer.BadParameter("it must be between 0 and a million seconds")
    return seconds


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"derive {version('derive-audit')}")
        raise typer.Exit


Papers = Annotated[
    list[str] | None,
    typer.Argument(metavar="PAPER or SCRIPT.py", help="All the built-in papers if none is given."),
]
NoCache = Annotated[bool, typer.Option("--no-cache", help="Neither read nor write the cache.")]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", "-j", min=1, metavar="N", help="Worker processes; one a core by default."),
]
TimeLimit = Annotated[float, typer.Option(metavar="SECONDS", callback=_positive, help="For each claim.")]


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


@app.command()
def audit(
    papers: Papers = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 if something is refuted.")] = False,
    output: Annotated[Format, typer.Option("--format", help="JSON holds every finding.")] = Format.TEXT,
    everything: Annotated[bool, typer.Option("--all", help="List the findings that pass, too.")] = False,
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = TIME_LIMIT,
) -> None:
    """Judge papers and print the findings."""
    audits = _run(papers or [], _cache(no_cache), jobs, time_limit)
    findings = [finding for paper in audits for finding in paper.findings]
    if output is Format.JSON:
        from derive.report.json_output import findings_json

        print(findings_json(findings))
    else:
        terminal = _terminal()
        for paper in audits:
            terminal.audit(paper, everything=everything)
        for paper in audits:
            terminal.summary(paper)
    if strict and any(finding.verdict is Verdict.REFUTED for finding in findings):
        raise typer.Exit(1)


@app.command()
def build(
    papers: Papers = None,
    root: Annotated[
        Path, typer.Option(metavar="DIR", file_okay=False, help="Where verified/ and generated/ are.")
    ] = Path(),
    check: Annotated[bool, typer.Option("--check", help="Write nothing; exit with 1 if stale.")] = False,
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = TIME_LIMIT,
) -> None:
    """Audit papers, then refresh verified/ and generated/."""
    from derive.build import commit, cut_short, plan_build

    cache = _cache(no_cache)
    audits = _run(papers or [], cache, jobs, time_limit)
    plan = plan_build(root, audits, cache)
    terminal = _terminal()
    for paper, result in plan.unverified:
        terminal.result(paper, result)
    if plan.unverified:
        _fail(f"{counted(len(plan.unverified), 'function')} did not verify, so nothing was written", 1)
    if not check:
        commit(root, plan.changes)

    for fresh, recorded in zip(audits, plan.audits, strict=True):
        terminal.summary(recorded)
        for line in cut_short(fresh, recorded):
            print(f"  {inert(line)}")
    for change in plan.changes:
        action = "removed" if change.content is None else "updated" if change.existed else "created"
        print(inert(f"{'stale' if check else action}: {root / change.name}"))
        for line in plan.details.get(change.name, []):
            print(f"  {inert(line)}")
    if not plan.changes:
        print("verified/ and generated/ are up to date")
    elif check:
        _fail(f"{counted(len(plan.changes), 'file')} out of date: run derive build", 1)


@app.command()
def show(
    paper: Annotated[str, typer.Argument(metavar="PAPER", help="A built-in paper, or a SCRIPT.py.")],
    locator: Annotated[list[str], typer.Argument(metavar="LOCATOR", help='A place, such as "eq 13".')],
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = TIME_LIMIT,
) -> None:
    """Show one claim: what is printed, its derivation step by step, and the evidence."""
    (whole,) = _run([paper], _cache(no_cache), jobs, time_limit)
    part = at_locator(whole, " ".join(locator))
    terminal = _terminal()
    for finding in part.findings:
        terminal.finding(finding, full=True)
    for result in part.results:
        terminal.result(part.source.id, result, full=True)


def _cache(disabled: bool) -> Cache:
    return Cache() if disabled else Cache.open()


def _run(names: list[str], cache: Cache, jobs: int | None, seconds: float) -> list[Audit]:
    from derive.report.progress import ProgressBar

    with ProgressBar() as bar:
        return run_audits(locate(names), cache, jobs=jobs, seconds=seconds, tally=bar)


def _terminal() -> "Terminal":
    from rich.console import Console

    from derive.report.terminal import Terminal

    return Terminal(Console())


def _fail(message: str, status: int) -> NoReturn:
    sys.stdout.flush()
    print("error:", "\n".join(map(inert, message.split("\n"))), file=sys.stderr)
    sys.exit(status)


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every terminal has Greek
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # clean up as after Ctrl-C
    try:
        app(prog_name="derive")
    except DeriveError as error:
        _fail(str(error), 2)
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error), 2)
