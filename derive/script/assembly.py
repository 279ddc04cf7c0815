"""What only the whole of an audit can tell: which errors reach a result, and which are met twice."""

from collections.abc import Iterator
from dataclasses import replace

from derive.ledger import from_data
from derive.records import Audit, Finding, Result, Severity, Source


def assemble(source: Source, findings: list[Finding], results: list[Result]) -> Audit:
    findings = list(_separated(findings))
    errors = {
        result.name: [f for f in findings if f.verdict.flagged and _bears_on(f, result)] for result in results
    }
    reached = {f.locator for found in errors.values() for f in found if not _is_intermediate(f, findings)}
    return Audit(
        source,
        tuple(
            replace(f, severity=Severity.RESULT)
            if f.locator in reached and f.severity is Severity.TYPO
            else f
            for f in findings
        ),
        tuple(replace(result, erratum=_erratum(errors[result.name], findings)) for result in results),
    )


def _separated(findings: list[Finding]) -> Iterator[Finding]:
    """Each slip in a table as a finding of its own. One that a second check meets again names the first."""
    blamed: dict[tuple[str, int, int], str] = {}
    for finding in findings:
        evidence = dict(finding.evidence)
        slips = [from_data(Finding, data) for data in evidence.pop("apart", [])]
        yield replace(finding, evidence=evidence)
        for slip in slips:
            places = [
                (slip.evidence["table"], cell["row"], cell["column"]) for cell in slip.evidence["cells"]
            ]
            yield replace(slip, cause=blamed[places[0]]) if all(place in blamed for place in places) else slip
            blamed = dict.fromkeys(places, slip.locator) | blamed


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
