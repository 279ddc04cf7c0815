"""What every report says about an audit: the counts, the errata in order, the findings at a place."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches

from derive.errors import DeriveError
from derive.ledger.records import NOTE, Audit, Finding, Severity, Verdict
from derive.report.excerpt import marked_lines
from derive.report.prose import readable

_MOST_NEEDS = 200
_DISMISSED = "flag that a note sets aside"


@dataclass(frozen=True)
class Erratum:
    finding: Finding
    repeats: list[Finding] = field(default_factory=list)  # the findings that only carry its error along


@dataclass(frozen=True)
class Coverage:
    """How much of a document was checked."""

    verdicts: Counter[Verdict]
    steps: int
    settled: int
    needs: list[tuple[str, int]]  # what would help, and how many formulas; the most useful first
    notes: Counter[str] = field(
        default_factory=Counter
    )  # what there is to say about its notes, and how often

    @classmethod
    def of(cls, findings: Sequence[Finding]) -> "Coverage":
        notes = Counter(words for finding in findings if (words := _of_notes(finding)))
        findings = [finding for finding in findings if finding.kind != NOTE]
        steps, settled = (sum(f.evidence.get(key, 0) for f in findings) for key in ("steps", "settled"))
        wanted = Counter(need for finding in findings for need in needs(finding))
        return cls(
            Counter(finding.verdict for finding in findings), steps, settled, wanted.most_common(), notes
        )

    def __add__(self, other: "Coverage") -> "Coverage":
        wanted = Counter(dict(self.needs)) + Counter(dict(other.needs))
        steps, settled = self.steps + other.steps, self.settled + other.settled
        return Coverage(
            self.verdicts + other.verdicts,
            steps,
            settled,
            wanted.most_common(_MOST_NEEDS),
            self.notes + other.notes,
        )

    @property
    def open(self) -> int:
        return self.verdicts[Verdict.UNDECIDED] + self.verdicts[Verdict.UNREADABLE]

    def unchecked(self, ignored: int) -> str:
        counts = {
            "read but not settled": self.verdicts[Verdict.UNDECIDED] - self.notes[_DISMISSED],
            "not read": self.verdicts[Verdict.UNREADABLE],
            "with nothing to check (definitions, conditions, equations to solve)": self.verdicts[
                Verdict.STATED
            ],
            "ignored on request": ignored,
        }
        return ", ".join(f"{count} {words}" for words, count in counts.items() if count)


def _of_notes(finding: Finding) -> str:
    if finding.kind == NOTE:
        return (
            "note that cannot be used"
            if finding.verdict is Verdict.UNREADABLE
            else "note that is out of date"
        )
    if "dismissed" in finding.evidence:
        return _DISMISSED
    return "formula that a note reads otherwise than printed" * ("read as" in finding.evidence)


def checked(finding: Finding) -> str:
    """What was checked and who said so, as prose."""
    if not (note := finding.evidence.get("note")):
        return ""
    who = {"written": f"by the note at {note['place']}", "printed": "as printed"}.get(
        note["standing"], "proposed"
    )
    return f"{finding.evidence['checked']} ({who.replace('$', '')})"


def needs(finding: Finding) -> list[str]:
    """What would help to settle a finding, as prose."""
    wanted = finding.evidence.get("needs") or []
    return [wanted] if isinstance(wanted, str) else wanted


def origin(ground: dict[str, str]) -> str:
    """Where a fact that a verdict rests on comes from."""
    how = {"declared": "by a comment", "guessed": "guessed"}.get(ground["standing"], "")
    return ", ".join(filter(None, [ground.get("place"), how]))


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def verdict_counts(findings: Iterable[Finding]) -> dict[Verdict, int]:
    counts = Counter(finding.verdict for finding in findings if finding.kind != NOTE)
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
    return sorted(
        found, key=lambda e: (order.index(e.finding.severity), e.finding.verdict is Verdict.SUSPECT)
    )


def counterexample(finding: Finding) -> str:
    """The point that separates the two sides, with their values, as prose; empty if there is none."""
    example = finding.evidence.get("counterexample") or {}
    point = ", ".join(f"${symbol} = {value}$" for symbol, value in example.get("at", {}).items())
    values = ", ".join(f"{side} {example[side]}" for side in ("printed", "derived") if side in example)
    return ": ".join(filter(None, [point and f"at {point}", values]))


def as_read(finding: Finding) -> Finding:
    """With plain LaTeX, if its file spells that with escapes."""
    return replace(finding, **finding.evidence["expanded"]) if finding.evidence.get("escaped") else finding


def message(finding: Finding) -> str:
    """A finding as a few lines of prose, for a place that shows the source itself."""
    lines = [
        readable(finding.reason),
        readable(checked(finding) and f"Checked: {checked(finding)}"),
        readable(counterexample(finding)),
    ]
    if (finding := as_read(finding)).correction is not None:
        lines.append(f"Correction: {marked_lines(finding.correction, finding.correction_marks)}")
    return "\n".join(filter(None, lines))


def position(finding: Finding, offset: int) -> tuple[int, int]:
    """The line and the column, in its document, of an offset in a finding's printed text."""
    (line, column), before = finding.start or (1, 1), finding.printed[:offset]
    return line + before.count("\n"), offset - before.rindex("\n") if "\n" in before else column + offset


def region(finding: Finding) -> tuple[tuple[int, int], tuple[int, int]]:
    """Where the first marked part begins and ends, or else the whole formula."""
    if not finding.start:
        return (finding.line or 1, 1), (finding.line or 1, 1)
    start, end = min(finding.marks, default=(0, len(finding.printed)))
    return position(finding, start), position(finding, end)


def at_locator(audit: Audit, locator: str) -> Audit:
    """The part of an audit at one place. `eq 13` covers `eq 13, line 2`, but not `eq 130`."""
    wanted = _parts(locator)

    def matches(place: str) -> bool:
        return _parts(place)[: len(wanted)] == wanted

    def covers(finding: Finding) -> bool:
        """In a document, a formula is also known by its label and by any of its lines."""
        first = finding.start[0] if finding.start else finding.line or 0
        lines = range(first, first + finding.printed.count("\n") + 1) if first else ()
        return (bool(finding.label) and finding.label == locator) or any(
            wanted in ([f"line{n}"], [str(n)]) for n in lines
        )

    findings = tuple(
        finding
        for finding in audit.findings
        if finding.kind != NOTE and (matches(finding.locator) or covers(finding))
    )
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
        f"; the nearest are {', '.join(map(repr, near))}"
        if near
        else ": the option --all of `audit` and `check` lists it all"
    )
