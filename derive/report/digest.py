"""What every report says about an audit: the counts, the errata in order, the findings at a place."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

from derive.errors import DeriveError
from derive.records import Audit, Finding, Severity, Verdict


@dataclass(frozen=True)
class Erratum:
    finding: Finding
    repeats: list[Finding] = field(default_factory=list)  # the findings that only carry its error along


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def verdict_counts(findings: Iterable[Finding]) -> dict[Verdict, int]:
    counts = Counter(finding.verdict for finding in findings)
    return {verdict: counts[verdict] for verdict in Verdict if counts[verdict]}


def errata(findings: Iterable[Finding]) -> list[Erratum]:
    """The flagged findings, most serious first, each with those that it caused."""
    found: list[Erratum] = []
    by_locator: dict[str | None, Erratum] = {}
    for finding in findings:
        if not finding.verdict.flagged:
            continue
        if erratum := by_locator.get(finding.cause):
            erratum.repeats.append(finding)
        else:
            found.append(erratum := Erratum(finding))
        by_locator.setdefault(finding.locator, erratum)
    order = [*Severity, None]
    return sorted(found, key=lambda erratum: order.index(erratum.finding.severity))


def counterexample(finding: Finding) -> str:
    """The point that separates the two sides, with their values, as prose; empty if there is none."""
    example = finding.evidence.get("counterexample") or {}
    point = ", ".join(f"${symbol} = {value}$" for symbol, value in example.get("at", {}).items())
    values = ", ".join(f"{side} {example[side]}" for side in ("printed", "derived") if side in example)
    return ": ".join(filter(None, [point and f"at {point}", values]))


def at_locator(audit: Audit, locator: str) -> Audit:
    """The part of an audit at one place. `eq 13` covers `eq 13, line 2`, but not `eq 130`."""
    wanted = _parts(locator)

    def matches(place: str) -> bool:
        return _parts(place)[: len(wanted)] == wanted

    findings = tuple(finding for finding in audit.findings if matches(finding.locator))
    results = tuple(result for result in audit.results if matches(result.locator) or result.name == locator)
    if not findings and not results:
        raise DeriveError(
            f"{audit.source.id} has nothing at {locator!r}{_suggestion(audit.findings, locator)}"
        )
    return Audit(audit.source, findings, results)


def _parts(locator: str) -> list[str]:
    text = re.sub(r"^\s*(eq|sec)(?:uation|tion)?\.?", r"\1", locator.lower())
    return [re.sub(r"[\s()]", "", part) for part in text.split(",")]


def _suggestion(findings: Sequence[Finding], locator: str) -> str:
    places = [finding.locator if "," in locator else finding.locator.split(",")[0] for finding in findings]
    near = get_close_matches(locator, list(dict.fromkeys(places)), n=4, cutoff=0.3)
    return (
        f"; the nearest are {', '.join(map(repr, near))}" if near else ": `derive audit --all` lists it all"
    )
