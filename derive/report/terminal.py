"""Findings in the manner of a compiler. A paper's words only ever reach Rich as `Text`, never as markup."""

import textwrap
from collections.abc import Mapping, Sequence

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from derive.ledger.records import NOTE, Audit, Finding, Result, Severity, Span, Step, Verdict
from derive.report.digest import (
    Coverage,
    as_read,
    checked,
    counted,
    counterexample,
    errata,
    needs,
    origin,
    verdict_counts,
)
from derive.report.excerpt import excerpt
from derive.report.prose import inert, readable, readable_math
from derive.report.wording import author

_STYLES = {
    Verdict.PROVED: "green",
    Verdict.CONFIRMED: "green",
    Verdict.REFUTED: "bold red",
    Verdict.SUSPECT: "bold yellow",
    Verdict.UNDECIDED: "bold magenta",
    Verdict.UNREADABLE: "bold magenta",
    Verdict.STATED: "dim",
}
_SEVERITIES = {
    Severity.RESULT: "changes a result",
    Severity.TYPO: "typo",
    Severity.DIGIT: "last digit",
    Severity.EXTRACTION: "check against the original",
}
_SHOWN_ABOVE = (
    "counterexample",
    "needs",
    "recheck",
    "uses",
    "understood",
    "guesses",
    "comment",
    "expanded",
    "escaped",
    "ours",
    "checked",
    "note",
    "read as",
    "dismissed",
    "passed",
)
_MARGIN = 14


class Terminal:
    def __init__(self, console: Console) -> None:
        self.console = console
        self.width = max(console.width - _MARGIN, 20)

    def audit(self, audit: Audit, *, everything: bool = False) -> None:
        """What needs attention, most serious first. `everything` adds a line for each other finding."""
        for erratum in errata(audit.findings):
            for finding in (erratum.finding, *erratum.repeats):
                self.finding(finding)
        for finding in audit.findings:
            if is_open(finding):
                self.finding(finding)
        if everything:
            for finding in audit.findings:
                if finding.verdict.verified or finding.verdict is Verdict.STATED:
                    self._brief(finding)
            self._print()

    def document(self, audit: Audit, *, everything: bool) -> None:
        """The findings of a document in its own order."""
        for finding in audit.findings:
            if finding.verdict.flagged or is_urgent(finding) or (is_open(finding) and everything):
                self.finding(finding)
        passed = [
            f
            for f in audit.findings
            if (f.verdict.verified or f.verdict is Verdict.STATED) and not is_urgent(f)
        ]
        if everything and passed:
            for finding in passed:
                self._brief(finding)
            self._print()

    def count(self, name: str, coverage: Coverage) -> None:
        self._print(_tally(name, coverage.verdicts, "formula"))

    def coverage(self, coverage: Coverage, ignored: int, notes: Sequence[str]) -> None:
        """How much was checked."""
        if coverage.steps:
            self._field("checked", f"{coverage.settled} of {counted(coverage.steps, 'step')} settled")
        self._field("unchecked", coverage.unchecked(ignored))
        for at, (words, count) in enumerate(sorted(coverage.notes.items())):
            noun, _, rest = words.partition(" ")
            self._field(
                "" if at else "notes",
                f"{counted(count, noun)} {rest if count == 1 else rest.replace(' is ', ' are ')}",
            )
        for at, (need, count) in enumerate(coverage.needs[:3]):
            self._field("" if at else "would help", f"{readable(need)} ({counted(count, 'formula')})")
        for note in notes:
            self._field("note", inert(note))

    def summary(self, audit: Audit) -> None:
        line = _tally(audit.source.id, verdict_counts(audit.findings), "claim")
        if audit.results:
            verified = sum(result.verdict.verified for result in audit.results)
            defined = sum(result.verdict is Verdict.STATED for result in audit.results)
            line += f"; {verified} of {counted(len(audit.results), 'function')} verified"
            line += f", {defined} by definition" if defined else ""
        self._print(line)
        self._field("uncovered", inert("; ".join(f.locator for f in audit.findings if f.kind == "uncovered")))

    def finding(self, finding: Finding, *, full: bool = False) -> None:
        """One finding. `full` adds its derivation, and leaves out no part of a long formula."""
        finding = as_read(finding)
        severity = _SEVERITIES[finding.severity] if finding.severity else ""
        self._heading(finding.verdict, _place(finding), severity)
        self._field("claim", readable(finding.about))
        self._field("quantity", readable_math(finding.subject))
        self._formula(
            NOTE if finding.kind == NOTE else author(finding).lower(),
            finding.printed,
            finding.marks,
            "^",
            "bold red",
            full,
        )
        self._formula(
            "correction", finding.correction or "", finding.correction_marks, "~", "bold green", full
        )
        self._field("checked", readable(checked(finding)))
        self._field("values", readable(counterexample(finding)))
        self._field("reason", readable(finding.reason))
        self._grounds(finding, full)
        if finding.cause:
            self._field("cause", f"it repeats the error of {inert(finding.cause)}")
        self._field("read", readable("; ".join(finding.evidence.get("read as", ()))))
        if dismissed := finding.evidence.get("dismissed"):
            self._field("set aside", inert(f"{dismissed['because']} ({dismissed['place']})"))
        self._field("reading", readable(finding.reading or ""))
        if full:
            self._field("definition", readable_math(finding.definition))
            self._steps(finding.steps)
            for key, value in finding.evidence.items():
                if key not in _SHOWN_ABOVE:
                    self._field(inert(key), readable(str(value)))
        self._end(finding)

    def _grounds(self, finding: Finding, full: bool) -> None:
        evidence = finding.evidence
        if full or (finding.line and finding.verdict.flagged):
            self._field("domain", ", ".join(map(readable_math, finding.domain)))
        for label, key in (("uses", "uses"), *[("understood", "understood")] * full):
            for at, ground in enumerate(evidence.get(key, ())):
                says = readable(ground["says"])
                says = says if full else textwrap.shorten(says, 2 * self.width, placeholder=" …")
                self._field("" if at else label, f"{says} ({inert(origin(ground))})")
        for at, guess in enumerate(evidence.get("guesses", ())[finding.verdict.flagged :]):
            self._field("" if at else "guess", readable(guess))
        self._field("would help", readable("; ".join(needs(finding))))
        if full or finding.verdict is Verdict.UNDECIDED:
            self._field("comment", inert(evidence.get("comment", "")))

    def result(self, source: str, result: Result, *, full: bool = False) -> None:
        self._heading(result.verdict, f"{source}, {result.locator}", f"function {result.name}")
        self._field("computes", readable(result.about))
        self._field("formula", readable_math(result.latex))
        self._field("erratum", readable(result.erratum or ""))
        self._field("reason", readable(result.reason))
        if full:
            self._steps(result.steps)
        self._end(result)

    def _print(self, line: Text | None = None) -> None:
        self.console.print(line or Text(), soft_wrap=True)

    def _heading(self, verdict: Verdict, place: str, remark: str) -> None:
        remark = f" ({inert(remark)})" if remark else ""
        self._print(Text.assemble((verdict.value, _STYLES[verdict]), ": ", (inert(place), "bold"), remark))

    def _end(self, entry: Finding | Result) -> None:
        if entry.interrupted and entry.verdict is not Verdict.UNDECIDED:  # whose reason says it already
            self._field("note", "the work was cut short; a larger --time-limit may change the verdict")
        self._print()

    def _brief(self, finding: Finding) -> None:
        gist = readable(finding.about) or readable_math(as_read(finding).printed)
        line = Text.assemble((finding.verdict.value, _STYLES[finding.verdict]), f": {inert(_place(finding))}")
        if (room := self.console.width - line.cell_len - 2) > 10 and gist:
            line.append("  " + (gist if len(gist) <= room else gist[: room - 1] + "…"), "dim")
        self._print(line)

    def _rows(self, label: str, rows: Sequence[Text]) -> None:
        for index, row in enumerate(rows):
            self._print(Text.assemble((f"  {'' if index else label} ".ljust(_MARGIN), "blue"), row))

    def _field(self, label: str, text: str) -> None:
        self._rows(label, [Text(row) for row in textwrap.wrap(text, self.width, break_on_hyphens=False)])

    def _steps(self, steps: Sequence[Step]) -> None:
        for number, step in enumerate(steps, 1):
            self._field(f"step {number}", readable(step.says))
            self._field("", readable_math(step.latex))

    def _formula(
        self, label: str, latex: str, marks: Sequence[Span], pen: str, style: str, full: bool
    ) -> None:
        """The LaTeX, underlined where marked. Of a long formula, only what is around the marks."""
        lines: list[Text] = []
        for row in excerpt(latex, marks, self.width, whole=full):
            lines.append(Text.assemble(*((char, style if marked else "") for char, marked in row)))
            under = "".join((pen if marked else " ") * cell_len(char) for char, marked in row).rstrip()
            lines += [Text(under, style)] if under else []
        self._rows(label, lines)


def is_urgent(finding: Finding) -> bool:
    """Whether it is shown though not flagged: a part that was not reached, a bad note, or a reading."""
    return finding.kind in ("document", NOTE) or "read as" in finding.evidence


def is_open(finding: Finding) -> bool:
    return finding.verdict in (Verdict.UNDECIDED, Verdict.UNREADABLE)


def _tally(name: str, verdicts: Mapping[Verdict, int], noun: str) -> Text:
    counts = [
        Text(f"{verdicts[verdict]} {verdict}", _STYLES[verdict])
        for verdict in Verdict
        if verdicts.get(verdict)
    ]
    line = Text.assemble((inert(name), "bold"), ": ", counted(sum(verdicts.values()), noun))
    return line + Text(": ") + Text(", ").join(counts) if counts else line


def _place(finding: Finding) -> str:
    position = ":".join(str(part) for part in (finding.source, finding.line, finding.column) if part)
    locator = "" if finding.locator == f"line {finding.line}" else finding.locator
    return ", ".join(filter(None, [position, locator, finding.label]))
