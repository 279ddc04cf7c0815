"""Findings in SARIF 2.1.0, which code scanning services and editors read."""

import json
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path
from typing import Any
from urllib.parse import quote

from derive.ledger.records import NOTE, Finding, Verdict
from derive.report.digest import message, position, region

_RULES = {
    Verdict.REFUTED: ("error", "A point of the domain separates the two sides of a formula."),
    Verdict.SUSPECT: ("warning", "A formula fails, but only under a guess about what is meant."),
    Verdict.UNREADABLE: ("note", "A part of the document could not be reached."),
}


def sarif(findings: Iterable[Finding]) -> str:
    rules = [
        {"id": verdict, "shortDescription": {"text": text}, "defaultConfiguration": {"level": level}}
        for verdict, (level, text) in _RULES.items()
    ]
    run = {
        "tool": {"driver": {"name": "derive", "version": version("derive-audit"), "rules": rules}},
        "columnKind": "unicodeCodePoints",
        "results": [_result(f) for f in findings if f.verdict.flagged or f.kind in ("document", NOTE)],
    }
    schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
    return json.dumps({"$schema": schema, "version": "2.1.0", "runs": [run]}, indent=2)


def _result(finding: Finding) -> dict[str, Any]:
    path = Path(finding.source)
    file = {"uri": path.as_uri() if path.is_absolute() else quote(path.as_posix(), errors="surrogateescape")}
    text = f"{finding.locator}: {message(finding)}".replace("](", "] (")  # which would make a link
    text = text.replace("{", "{{").replace("}", "}}")  # or {0} would be a placeholder
    result: dict[str, Any] = {
        "ruleId": finding.verdict,
        "level": _RULES[finding.verdict][0],
        "message": {"text": text},
        "locations": [{"physicalLocation": {"artifactLocation": file, "region": _region(*region(finding))}}],
    }
    if finding.correction is not None and finding.start:
        whole = _region(position(finding, 0), position(finding, len(finding.printed)))
        replacement = {"deletedRegion": whole, "insertedContent": {"text": finding.correction}}
        result["fixes"] = [{"artifactChanges": [{"artifactLocation": file, "replacements": [replacement]}]}]
    return result


def _region(start: tuple[int, int], end: tuple[int, int]) -> dict[str, int]:
    return dict(zip(("startLine", "startColumn", "endLine", "endColumn"), (*start, *end), strict=True))
