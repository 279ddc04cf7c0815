"""Findings for other programs to read."""

import json
from collections.abc import Iterable, Iterator, Sequence
from textwrap import indent
from typing import Any

from derive.ledger import to_data
from derive.ledger.records import Finding, Verdict
from derive.report.digest import Coverage

FORMAT = 1
_FIXED = ("source", "locator", "line", "verdict", "printed", "correction", "evidence")


def row(finding: Finding) -> dict[str, Any]:
    """Every field, those of the fixed interface first."""
    return dict.fromkeys(_FIXED) | to_data(finding, defaults=True)


def findings_json(findings: Iterable[Finding]) -> Iterator[str]:
    """One JSON document, a finding at a time."""
    yield f'{{\n  "format": {FORMAT},\n  "findings": ['
    for at, finding in enumerate(findings):
        yield f"{',' * bool(at)}\n{indent(json.dumps(row(finding), indent=2), ' ' * 4)}"
    yield "\n  ]\n}\n"


def json_lines(name: str, findings: Sequence[Finding], error: str | None = None) -> Iterator[str]:
    """A line for each finding of a document, and then one that sums the document up."""
    coverage = Coverage.of(findings)
    counts = {verdict: coverage.verdicts[verdict] for verdict in Verdict}
    summary = {"source": name, "verdicts": counts, "steps": coverage.steps, "settled": coverage.settled}
    for kind, fields in (*(("finding", row(f)) for f in findings), ("summary", summary | {"error": error})):
        yield json.dumps({"format": FORMAT, "type": kind} | fields) + "\n"
