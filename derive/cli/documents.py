"""The commands that take documents."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from derive.cli.console import open_terminal
from derive.cli.options import AsDocuments, Jobs, Names, NoCache, Notes, Project, TimeLimit, Watch
from derive.cli.outputs import Format, Printer
from derive.cli.run import FORMULA_SECONDS, Run
from derive.cli.watching import repeated
from derive.cli.writing import check_writable, write_whole
from derive.errors import DeriveError
from derive.ledger.records import NOTE
from derive.report.digest import at_locator, counted
from derive.report.prose import inert
from derive.runner import TIME_LIMIT


def check(
    paths: Annotated[
        list[str],
        typer.Argument(
            metavar="PATH...",
            help="LaTeX, Markdown, notebooks, reST, Python, JATS, HTML, Word, archives, or folders.",
        ),
    ],
    output: Annotated[Format, typer.Option("--format", help="JSON holds every finding.")] = Format.TEXT,
    diff: Annotated[bool, typer.Option("--diff", help="Print the corrections as a patch.")] = False,
    everything: Annotated[bool, typer.Option("--all", help="List every formula.")] = False,
    project: Project = None,
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = FORMULA_SECONDS,
    watch: Watch = False,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster whose scheduler is there.")
    ] = None,
    notes: Notes = None,
) -> None:
    """Check the formulas of documents. Exit with 1 if one is refuted."""
    from derive.documents.library import read_documents

    def once() -> int:
        printer = Printer(run.checked(read_documents(paths, project), time_limit))
        if diff:
            printer.patch()
        elif output is Format.TEXT:
            printer.text(everything)
        else:
            printer.for_programs(output)
        return int(printer.status)

    if diff and output is not Format.TEXT:
        raise DeriveError("--diff prints a patch, so it cannot go with --format")
    with Run(no_cache, jobs, time_limit, scheduler, notes) as run:
        raise typer.Exit(repeated(once, run, paths, watch))


def notes(
    document: Annotated[str, typer.Argument(metavar="DOCUMENT")],
    project: Project = None,
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = FORMULA_SECONDS,
    notes: Notes = None,
) -> None:
    """Print a document's notes, with a commented line for each display that has none, as a file to edit."""
    from derive.documents.library import read_document

    with Run(no_cache, jobs, time_limit, notes=notes) as run:
        (audit,) = run.all_checked([read_document(document, project)], time_limit, lists=True)
    print(*map(inert, audit.notes.split("\n")), sep="\n", end="")


def init(
    document: Annotated[str, typer.Argument(metavar="DOCUMENT")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="SCRIPT.py", help="By default NAME_audit.py, here."),
    ] = None,
    project: Project = None,
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = FORMULA_SECONDS,
) -> None:
    """Write an audit script, with the laws and the claims that a check infers."""
    from derive.documents.library import read_document
    from derive.documents.locators import paper_id

    script = output or Path(f"{paper_id(document)}_audit.py")
    check_writable(script)
    if script.suffix != ".py":
        raise DeriveError(f"{script}: the name of an audit script ends in .py")
    if script.exists():
        raise DeriveError(f"{script} exists already: move it away, or name another file with --output")
    read = read_document(document, project)
    with Run(no_cache, jobs, time_limit) as run:
        (audit,) = run.all_checked([read], time_limit, results=True)
    from derive.draft import draft

    near = [Path(os.path.relpath(path, script.parent)).as_posix() for path in (document, project) if path]
    text, claims, left = draft(read, audit, *near)
    write_whole(script, text)
    for passage in read.passages:
        if passage.fault:
            line = passage.file.position(passage.span[0])[0]
            print(inert(f"left out: {passage.file.name}:{line}: {passage.fault}"), file=sys.stderr)
    rest = f", and {counted(left, 'display')} to be done" if left else ""
    print(inert(f"wrote {script} with {counted(claims, 'claim')}{rest}; next: derive audit {script}"))


def report(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE.html", help="The page to write.")],
    names: Names = None,
    as_documents: AsDocuments = False,
    project: Project = None,
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = TIME_LIMIT,
    notes: Notes = None,
) -> None:
    """Write the review page: one HTML file that needs no network."""
    from derive.formats import format_of

    check_writable(output)
    if format_of(output) not in (None, "html") or output.suffix.lower() in (".sty", ".csv"):
        raise DeriveError(f"{output}: the page is HTML, so give it a name that ends in .html")
    with Run(no_cache, jobs, time_limit, notes=notes) as run:
        papers, documents = run.judged(names or [], project, as_documents)
    if any(Path(audit.source.id).resolve() == output.resolve() for audit in documents):
        raise DeriveError(f"{output} is one of the documents: give the page another name")

    from derive.report.page import render

    write_whole(output, render([*papers, *documents]))
    print(inert(f"wrote {output}"))


def show(
    paper: Annotated[
        str, typer.Argument(metavar="PAPER", help="A built-in paper, a SCRIPT.py or a document.")
    ],
    locator: Annotated[
        list[str], typer.Argument(metavar="LOCATOR", help='A place, such as "eq 13" or "line 40".')
    ],
    as_documents: AsDocuments = False,
    project: Project = None,
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = TIME_LIMIT,
    notes: Notes = None,
) -> None:
    """Show one claim: what is printed, its derivation or what it rests on, and the evidence."""
    with Run(no_cache, jobs, time_limit, notes=notes) as run:
        papers, documents = run.judged([paper], project, as_documents)
    if not (whole := next(iter([*papers, *documents]), None)) or (Path(paper).is_dir() and documents):
        raise DeriveError(f"{paper} is a folder: name one document in it")
    part = at_locator(whole, " ".join(locator))
    terminal = open_terminal()
    for finding in (
        *(f for f in whole.findings if f.kind == NOTE and f not in part.findings),
        *part.findings,
    ):
        terminal.finding(finding, full=True)
    for result in part.results:
        terminal.result(part.source.id, result, full=True)
