"""The commands that take documents."""

import os
import re
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from derive.cli.shared import (
    FORMULA_SECONDS,
    Jobs,
    NoCache,
    Project,
    TimeLimit,
    audited,
    checked,
    complain,
    for_formulas,
    is_audit,
    open_cache,
    open_terminal,
    sorted_out,
)
from derive.cli.writing import check_writable, write_whole
from derive.errors import DeriveError
from derive.records import Finding, Verdict
from derive.report.digest import at_locator, counted
from derive.report.prose import inert
from derive.runner import TIME_LIMIT


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    GITHUB = "github"
    SARIF = "sarif"


def check(
    paths: Annotated[
        list[str], typer.Argument(metavar="PATH...", help=".tex, .md or .txt files, or folders.")
    ],
    output: Annotated[Format, typer.Option("--format", help="JSON holds every finding.")] = Format.TEXT,
    diff: Annotated[bool, typer.Option("--diff", help="Print the corrections as a patch.")] = False,
    everything: Annotated[bool, typer.Option("--all", help="List every formula.")] = False,
    project: Project = None,
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = FORMULA_SECONDS,
) -> None:
    """Check the formulas of documents. Exit with 1 if one is refuted."""
    from derive.documents.document import read_documents

    if diff and output is not Format.TEXT:
        raise DeriveError("--diff prints a patch, so it cannot go with --format")
    documents, errors = read_documents(paths, project)
    audits = checked(documents, open_cache(no_cache), jobs, time_limit)
    findings = [finding for audit in audits for finding in audit.findings]
    if diff:
        _print_patch(findings)
    elif audits and output is Format.TEXT:
        open_terminal().check(audits, everything=everything)
    elif audits:
        _print_for_programs(findings, output)
    for error in errors:
        complain(error)
    raise typer.Exit(2 if errors else int(any(finding.verdict is Verdict.REFUTED for finding in findings)))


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
    from derive.documents.document import read_document
    from derive.documents.locators import paper_id

    script = output or Path(f"{paper_id(document)}_audit.py")
    check_writable(script)
    if script.suffix != ".py":
        raise DeriveError(f"{script}: the name of an audit script ends in .py")
    if script.exists():
        raise DeriveError(f"{script} exists already: move it away, or name another file with --output")
    read = read_document(document, project)
    (audit,) = checked([read], open_cache(no_cache), jobs, time_limit, results=True)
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
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="PAPER, SCRIPT.py or DOCUMENT", help="All the built-in papers if none is given."
        ),
    ] = None,
    project: Project = None,
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = TIME_LIMIT,
) -> None:
    """Write the review page: one HTML file that needs no network."""
    from derive.documents.document import DIALECTS

    check_writable(output)
    if output.suffix.lower() in (*DIALECTS, ".py", ".sty", ".csv"):
        raise DeriveError(f"{output}: the page is HTML, so give it a name that ends in .html")
    scripts, documents = sorted_out(names or [], project)
    cache = open_cache(no_cache)
    audits = audited(scripts, cache, jobs, time_limit) if scripts or not names else []
    audits += checked(documents, cache, jobs, for_formulas(time_limit))

    from derive.report.page import render

    write_whole(output, render(audits))
    print(inert(f"wrote {output}"))


def show(
    paper: Annotated[
        str, typer.Argument(metavar="PAPER", help="A built-in paper, a SCRIPT.py or a document.")
    ],
    locator: Annotated[
        list[str], typer.Argument(metavar="LOCATOR", help='A place, such as "eq 13" or "line 40".')
    ],
    project: Project = None,
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = TIME_LIMIT,
) -> None:
    """Show one claim: what is printed, its derivation or what it rests on, and the evidence."""
    from derive.documents.document import read_document

    cache = open_cache(no_cache)
    if is_audit(paper):
        (whole,) = audited([paper], cache, jobs, time_limit)
    else:
        (whole,) = checked([read_document(paper, project)], cache, jobs, for_formulas(time_limit))
    part = at_locator(whole, " ".join(locator))
    terminal = open_terminal()
    for finding in part.findings:
        terminal.finding(finding, full=True)
    for result in part.results:
        terminal.result(part.source.id, result, full=True)


def _print_for_programs(findings: list[Finding], output: Format) -> None:
    from derive.report.github import annotations
    from derive.report.json_output import findings_json
    from derive.report.sarif import sarif

    if output is Format.GITHUB:
        sys.stdout.writelines(f"{line}\n" for line in annotations(findings))
    else:
        print(sarif(findings) if output is Format.SARIF else findings_json(findings))


def _print_patch(findings: list[Finding]) -> None:
    from derive.report.patch import patch

    data = patch(findings)
    if sys.stdout.isatty():  # a terminal would obey the document's control characters
        print(*map(inert, re.split(r"\r?\n", data.decode(errors="replace"))), sep="\n", end="")
    else:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    if left := sum(finding.verdict.flagged and finding.correction is None for finding in findings):
        print(f"no correction for {counted(left, 'flagged formula')}: check without --diff", file=sys.stderr)
