"""The commands that run audit scripts."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from derive.cli.shared import (
    Jobs,
    NoCache,
    Project,
    TimeLimit,
    audited,
    checked,
    complain,
    fail,
    for_formulas,
    open_cache,
    open_terminal,
    sorted_out,
)
from derive.records import Verdict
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
    audits = audited(papers or [], open_cache(no_cache), jobs, time_limit, results=False)
    findings = [finding for paper in audits for finding in paper.findings]
    if output is Format.JSON:
        from derive.report.json_output import findings_json

        print(findings_json(findings))
    else:
        terminal = open_terminal()
        for paper in audits:
            terminal.audit(paper, everything=everything)
        for paper in audits:
            terminal.summary(paper)
    if strict and any(finding.verdict is Verdict.REFUTED for finding in findings):
        raise typer.Exit(1)


def build(
    papers: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="PAPER, SCRIPT.py or DOCUMENT", help="All the built-in papers if none is given."
        ),
    ] = None,
    root: Annotated[
        Path, typer.Option(metavar="DIR", file_okay=False, help="Where verified/ and generated/ are.")
    ] = Path(),
    check: Annotated[bool, typer.Option("--check", help="Write nothing; exit with 1 if stale.")] = False,
    project: Project = None,
    no_cache: NoCache = False,
    jobs: Jobs = None,
    time_limit: TimeLimit = TIME_LIMIT,
) -> None:
    """Audit papers or check documents, then refresh verified/ and generated/."""
    from derive.build import as_a_paper, commit, cut_short, plan_build

    cache = open_cache(no_cache)
    scripts, documents = sorted_out(papers or [], project)
    audits = audited(scripts, cache, jobs, time_limit) if scripts or not papers else []
    found = checked(documents, cache, jobs, for_formulas(time_limit), results=True)
    audits += map(as_a_paper, found)
    plan = plan_build(root, audits, cache, jobs)
    terminal = open_terminal()
    for paper, result in plan.unverified:
        terminal.result(paper, result)
    if plan.unverified:
        fail(f"{counted(len(plan.unverified), 'function')} did not verify, so nothing was written", 1)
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
        fail(f"{counted(len(plan.changes), 'file')} out of date: run derive build", 1)
    if plan.unwritten:
        raise typer.Exit(1)
