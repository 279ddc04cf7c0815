"""What `derive check` prints, in each format, while the documents are still coming."""

import re
import sys
from collections.abc import Iterable, Iterator
from enum import StrEnum
from itertools import chain
from typing import TYPE_CHECKING

from derive.cli.console import complain, open_terminal
from derive.ledger.records import Audit, Finding, Verdict
from derive.report.digest import Coverage, counted
from derive.report.prose import inert

if TYPE_CHECKING:
    from derive.documents.library import Unread

_FEW = 8  # as many unchecked formulas are listed without being asked for


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    JSONL = "jsonl"
    GITHUB = "github"
    SARIF = "sarif"


class Printer:
    """It keeps of a document no more than its counts."""

    def __init__(self, outcomes: Iterable["Audit | Unread"]) -> None:
        self.status = 0
        self._outcomes = outcomes

    def outcomes(self) -> Iterator["Audit | Unread"]:
        for outcome in self._outcomes:
            if isinstance(outcome, Audit):
                self.status = max(self.status, any(f.verdict is Verdict.REFUTED for f in outcome.findings))
            else:
                complain(outcome.message, "passed over" if outcome.passed_over else "error")
                self.status = self.status if outcome.passed_over else 2
            yield outcome
            sys.stdout.flush()

    def audits(self) -> Iterator[Audit]:
        return (outcome for outcome in self.outcomes() if isinstance(outcome, Audit))

    def text(self, everything: bool) -> None:
        from derive.report.terminal import is_open, is_urgent

        terminal, total, ignored = open_terminal(), Coverage.of([]), 0
        counts, held = list[tuple[str, Coverage]](), list[Finding]()
        for audit in self.audits():
            terminal.document(audit, everything=everything)
            total, ignored = total + (own := Coverage.of(audit.findings)), ignored + audit.ignored
            counts.append((audit.source.id, Coverage(own.verdicts, own.steps, own.settled, [])))
            held = [*held, *(f for f in audit.findings if is_open(f) and not is_urgent(f))][: _FEW + 1]
        if not counts:
            return
        for finding in held if total.open <= _FEW and not everything else ():
            terminal.finding(finding)
        for name, coverage in (*counts, *[(counted(len(counts), "document"), total)] * (len(counts) > 1)):
            terminal.count(name, coverage)
        notes = [
            f"no formula to check was found in {name}"
            for name, own in counts
            if not own.verdicts and not ignored
        ]
        listed = ["--all lists each formula, with the reason for its verdict"] * (
            total.open > _FEW and not everything
        )
        terminal.coverage(total, ignored, [*notes[:_FEW], *listed])

    def for_programs(self, output: Format) -> None:
        from derive.report.github import annotations
        from derive.report.json_output import findings_json, json_lines
        from derive.report.sarif import sarif

        if output is Format.JSONL:
            for outcome in self.outcomes():
                sys.stdout.writelines(
                    json_lines(outcome.source.id, outcome.findings)
                    if isinstance(outcome, Audit)
                    else json_lines(outcome.name, (), outcome.message)
                )
            return
        audits = self.audits()
        if (first := next(audits, None)) is None and self.status:
            return
        findings = (
            finding for audit in chain([first] if first else [], audits) for finding in audit.findings
        )
        if output is Format.GITHUB:
            sys.stdout.writelines(f"{line}\n" for line in annotations(findings))
        else:
            sys.stdout.writelines(
                [sarif(findings), "\n"] if output is Format.SARIF else findings_json(findings)
            )

    def patch(self) -> None:
        """A file that several documents include is changed once."""
        from derive.report.patch import patch

        flagged = {
            (f.source, f.start, f.printed): f
            for audit in self.audits()
            for f in audit.findings
            if f.verdict.flagged
        }
        data, refusals = patch(flagged.values())
        if sys.stdout.isatty():  # a terminal would obey the document's control characters
            print(*map(inert, re.split(r"\r?\n", data.decode(errors="replace"))), sep="\n", end="")
        else:
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
        for refusal in refusals:
            complain(refusal)
            self.status = 2
        if left := sum(finding.correction is None for finding in flagged.values()):
            print(
                f"no correction for {counted(left, 'flagged formula')}: check without --diff", file=sys.stderr
            )
