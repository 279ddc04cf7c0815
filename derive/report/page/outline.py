"""What stands where on the page, and what links to what."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, groupby
from typing import Any

from derive.ledger.exhibits import Figure, Table
from derive.ledger.records import Audit, Finding, Result
from derive.report.digest import Erratum, errata
from derive.report.wording import rank, section


@dataclass(frozen=True)
class Note:
    """A finding that faults cells of a table, under the number that those cells carry."""

    number: int
    finding: Finding
    cells: dict[tuple[int, int], dict[str, Any]]


class Outline:
    """One paper. Its parts have anchors only on a page, which supplies the set of those `taken`."""

    def __init__(self, audit: Audit, taken: set[str] | None = None) -> None:
        self.audit, self.source = audit, audit.source
        self.errata = errata(audit.findings)
        self._at = {finding.locator: finding for finding in reversed(audit.findings)}
        self._anchors: dict[int, str] = {}
        if taken is not None:
            names: list[tuple[object, str]] = [(self, "")]
            names += [(finding, finding.locator) for finding in audit.findings]
            names += [(table, f"{table.locator} printed") for table in self.source.tables]
            names += [(result, result.name) for result in audit.results]
            self._anchors = {id(part): _fresh(f"{self.source.id} {name}", taken) for part, name in names}

    def anchor(self, part: object) -> str:
        return self._anchors.get(id(part), "")

    def finding(self, locator: str) -> Finding | None:
        return self._at.get(locator)

    def table(self, locator: str) -> Table | None:
        return next((table for table in self.source.tables if table.locator == locator), None)

    def feeds(self, finding: Finding) -> list[Result]:
        return [r for r in self.audit.results if finding.locator in (r.locator, *r.builds_on)]

    def repeats(self, finding: Finding) -> list[Finding]:
        return [other for other in self.audit.findings if other.cause == finding.locator]

    def notes(self, table: Table) -> list[Note]:
        faulting = [
            f
            for f in self.audit.findings
            if f.evidence.get("table") == table.locator and f.evidence.get("cells")
        ]
        return [
            Note(number, finding, {(cell["row"], cell["column"]): cell for cell in finding.evidence["cells"]})
            for number, finding in enumerate(faulting, 1)
        ]

    def parts(self) -> Iterator[tuple[str, Finding | Table | list[Figure]]]:
        """The findings in the paper's order: a table before the first about it, figures after the last."""
        findings = self.audit.findings

        def about(locator: str) -> list[int]:
            return [
                at
                for at, f in enumerate(findings)
                if f"{f.locator},".startswith(f"{locator},") or f.evidence.get("table") == locator
            ]

        end = len(findings)
        tables = [(min(about(table.locator), default=end), table) for table in self.source.tables]
        figures = [(max(about(figure.locator), default=end), figure) for figure in self.source.figures]
        for at in range(end + 1):
            yield from (("table", table) for place, table in tables if place == at)
            yield from (("finding", finding) for finding in findings[at : at + 1])
            if here := [figure for place, figure in figures if place == at]:
                yield "figures", here


@dataclass(frozen=True)
class Section:
    title: str
    introduction: str
    anchor: str
    errata: list[tuple[Outline, Erratum]]


class Review:
    """All the papers of a page."""

    def __init__(self, audits: Sequence[Audit]) -> None:
        taken = {"top", "errata", "claims", "search"}
        self.papers = [Outline(audit, taken) for audit in audits]
        self.findings = [finding for audit in audits for finding in audit.findings]
        self.counts = Counter(finding.verdict for finding in self.findings)
        self.verified = sum(finding.verdict.verified for finding in self.findings)
        self.noun = "document" if any(finding.line for finding in self.findings) else "paper"
        self.places = sum(len(paper.errata) for paper in self.papers)
        self.sections = self._sections(taken)

    def _sections(self, taken: set[str]) -> list[Section]:
        """The errata of all papers. Of those equally serious, the ones that reach furthest come first."""

        def weight(item: tuple[Outline, Erratum]) -> tuple[tuple[int, bool], int]:
            paper, erratum = item
            return rank(erratum.finding), -bool(paper.feeds(erratum.finding)) - bool(erratum.repeats)

        ranked = sorted(((paper, erratum) for paper in self.papers for erratum in paper.errata), key=weight)
        groups = groupby(ranked, lambda item: section(item[1].finding))
        return [Section(title, says, _fresh(title, taken), list(items)) for (title, says), items in groups]


def _fresh(name: str, taken: set[str]) -> str:
    stem = "-".join(re.findall(r"\w+", name.lower())) or "part"
    anchor = next(a for n in count(1) if (a := stem if n == 1 else f"{stem}-{n}") not in taken)
    taken.add(anchor)
    return anchor
