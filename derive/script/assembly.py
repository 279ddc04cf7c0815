"""What only the whole of an audit can tell: which errors reach a result, and which are met twice."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from derive.ledger import from_data
from derive.ledger.records import Audit, Finding, Result, Severity, Source, Step, Verdict


def assemble(source: Source, findings: list[Finding], results: list[Result]) -> Audit:
    findings = list(_separated(findings))
    records = _once(findings, results)
    findings, results = records[: len(findings)], records[len(findings) :]
    errors = {
        result.name: [f for f in findings if f.verdict.flagged and _bears_on(f, result)] for result in results
    }
    reached = {f.locator for found in errors.values() for f in found if not _is_intermediate(f, findings)}
    return Audit(
        source,
        tuple(_weighed(f, f.locator in reached, _is_intermediate(f, findings)) for f in findings),
        tuple(replace(result, erratum=_erratum(errors[result.name], findings)) for result in results),
    )


def _weighed(finding: Finding, is_reached: bool, is_intermediate: bool) -> Finding:
    """A typo that a result builds on changes that result. A line that a right one follows changes none."""
    if finding.severity not in (Severity.TYPO, Severity.RESULT) or not (is_reached or is_intermediate):
        return finding
    return replace(finding, severity=Severity.RESULT if is_reached else Severity.TYPO)


def _separated(findings: list[Finding]) -> Iterator[Finding]:
    """Each slip in a table as a finding of its own. A later check has no say on a row that has one."""
    blamed: set[tuple[str, int]] = set()
    for finding in findings:
        evidence = dict(finding.evidence)
        slips = [from_data(Finding, data) for data in evidence.pop("apart", [])]
        yield replace(finding, evidence=evidence)
        rows = [{(slip.evidence["table"], cell["row"]) for cell in slip.evidence["cells"]} for slip in slips]
        yield from (slip for slip, own in zip(slips, rows, strict=True) if not own <= blamed)
        blamed = blamed.union(
            *(own for s, own in zip(slips, rows, strict=True) if s.verdict is Verdict.REFUTED)
        )


def _once(findings: list[Finding], results: list[Result]) -> list[Any]:
    """The same records. A derivation that an earlier one has shown is only referred to."""
    shown: dict[tuple[Step, ...], str] = {}
    records: list[Any] = []
    both: list[Finding | Result] = [*findings, *results]
    for record in both:
        steps, kept = record.steps, int(isinstance(record, Result))  # its first step is the definition
        own = steps[kept:]
        if count := next((n for n in range(len(own), 1, -1) if own[:n] in shown and own[n - 1].latex), 0):
            steps = (
                *steps[:kept],
                Step(f"As in {shown[own[:count]]}, this is", own[count - 1].latex),
                *own[count:],
            )
        for n in range(count + 1, len(own) + 1) if not kept else ():
            shown.setdefault(own[:n], record.locator)
        records.append(replace(record, steps=steps))
    return records


def _bears_on(finding: Finding, result: Result) -> bool:
    return finding.locator in result.builds_on or finding.locator == result.locator


def _is_intermediate(finding: Finding, findings: list[Finding]) -> bool:
    """Whether a later line of the same derivation is right again."""
    place, line, _ = finding.locator.partition(", line ")
    later = findings[findings.index(finding) + 1 :]
    return bool(line) and any(f.locator.startswith(place + line) and f.verdict.verified for f in later)


def _erratum(errors: list[Finding], findings: list[Finding]) -> str | None:
    sentences = [
        f"In {f.locator} the paper prints ${f.printed}$"
        + (f" for ${f.correction}$." if f.correction else ", which does not hold.")
        for f in errors
        if f.printed and not _is_intermediate(f, findings)
    ]
    return " ".join(sentences) or None
