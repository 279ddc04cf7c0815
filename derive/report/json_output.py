"""Findings for other programs to read."""

import json
from collections.abc import Iterable

from derive.ledger import to_data
from derive.records import Finding

FORMAT = 1
_FIXED = ("source", "locator", "line", "verdict", "printed", "correction", "evidence")


def findings_json(findings: Iterable[Finding]) -> str:
    """Every field of every finding, those of the fixed interface first."""
    rows = [dict.fromkeys(_FIXED) | to_data(finding, defaults=True) for finding in findings]
    return json.dumps({"format": FORMAT, "findings": rows}, indent=2)
