"""The commands that run audit scripts."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from derive.cli.console import complain, open_terminal
from derive.cli.options import AsDocuments, Jobs, Names, NoCache, Notes, Project, TimeLimit, Watch
from derive.cli.run import Run
from derive.cli.watching import repeated
from derive.ledger.records import NOTE, Audit, Verdict
from derive.report.digest import counted
from derive.report.prose import inert
from derive.runner import TIME_LIMIT


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


Papers = Annotated[
    list[str] | None,
    typer.Argument(metavar="PAPER or SCRIPT.py", help="All the built-in papers if none is given."),
]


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
    with Run(no_cache, jobs, time_limit) as run:
        audits = run.audited(papers or [], results=False)
    findings = [finding for paper in audits for finding in paper.findings]
    if output is Format.JSON:
        from derive.report.json_output import findings_json

        sys.stdout.writelines(findings_json(findings))
    else:
        terminal = open_terminal()
        for paper in audits:
            terminal.audit(paper, everything=everything)
        for paper in audits:
            terminal.summary(paper)
    if strict and any(finding.verdict is Verdict.REFUTED for finding in findings):
        raise typer.Exit(1)


def build(
    papers: Names = None,
    root: Annotated[
        Path, typer.Option(metavar="DIR", file_okay=False, help="Where verified/ and generated/ are.")
    ] = Path(),
    check: Annotated[bool, typer.Option("--check", help="Write nothing; exit with 1 if stale.")] = False,
    project: Project = None,
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = TIME_LIMIT,
    as_documents: AsDocuments = False,
    watch: Watch = False,
    notes: Notes = None,
) -> None:
    """Audit papers or check documents, then refresh verified/ and generated/."""
    from derive.build import as_a_paper

    def once() -> int:
        audits, documents = run.judged(papers or [], project, as_documents, results=True)
        for finding in (f for audit in documents for f in audit.findings if f.kind == NOTE):
            open_terminal().finding(finding)
        return _record([*audits, *map(as_a_paper, documents)], root, run, check)

    with Run(no_cache, jobs, time_limit, notes=notes) as run:
        raise typer.Exit(repeated(once, run, papers or [], watch))


def _record(audits: list[Audit], root: Path, run: Run, check: bool) -> int:
    """Write what has changed, or only tell of it, and give the exit status."""
    from derive.build import commit, cut_short, plan_build

    plan = plan_build(root, audits, run.cache, run.workers)
    terminal = open_terminal()
    for paper, result in plan.unverified:
        terminal.result(paper, result)
    if plan.unverified:
        complain(f"{counted(len(plan.unverified), 'function')} did not verify, so nothing was written")
        return 1
    if not check:
        commit(root, plan.changes)

    for fresh, recorded in zip(audits, plan.audits, strict=True):
        terminal.summary(recorded)
        for line in cut_short(fresh, recorded):
            print(f"  {inert(line)}")
    for change in plan.changes:
        if Path(change.name).name.startswith("_") and not check:  # the runtime goes with the functions
            continue
        action = "removed" if change.content is None else "updated" if change.existed else "created"
        print(inert(f"{'stale' if check else action}: {root / change.name}"))
        for line in plan.details.get(change.name, []):
            print(f"  {inert(line)}")
    if not plan.changes:
        print("verified/ and generated/ are up to date")
    for line in plan.unwritten:
        complain(line)
    if plan.changes and check:
        complain(f"{counted(len(plan.changes), 'file')} out of date: run derive build")
    return int(bool(plan.unwritten or (plan.changes and check)))
