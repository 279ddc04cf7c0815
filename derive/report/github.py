"""Findings as workflow commands, which GitHub Actions shows beside the lines of a pull request."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from derive.ledger.records import NOTE, Finding, Verdict
from derive.report.digest import message, region
from derive.report.prose import inert

_LEVELS = {Verdict.REFUTED: "error", Verdict.SUSPECT: "warning"}
_IN_MESSAGE = {"%": "%25", "\r": "%0D", "\n": "%0A"}
_IN_PROPERTY = _IN_MESSAGE | {":": "%3A", ",": "%2C"}


def annotations(findings: Iterable[Finding]) -> Iterator[str]:
    """A line for each flagged finding, and for each part of a document that could not be reached."""
    for finding in findings:
        if not finding.verdict.flagged and finding.kind not in ("document", NOTE):
            continue
        (line, column), (end_line, end_column) = region(finding)
        properties = {
            "file": Path(finding.source).as_posix(),
            "line": line,
            "endLine": end_line,
            "col": column,
        }
        if line == end_line:
            properties["endColumn"] = max(end_column - 1, column)
        properties["title"] = f"{finding.verdict}: {finding.locator}"
        listed = ",".join(
            f"{name}={_escaped(inert(str(value)), _IN_PROPERTY)}" for name, value in properties.items()
        )
        level = _LEVELS.get(finding.verdict, "notice")
        yield f"::{level} {listed}::{_escaped(message(finding), _IN_MESSAGE)}"


def _escaped(text: str, escapes: dict[str, str]) -> str:
    return "".join(escapes.get(char, char) for char in text)
