"""A checked document as a ledger holds it."""

import os
from dataclasses import replace
from pathlib import Path

from derive.documents.locators import paper_id
from derive.ledger.records import Audit, Finding, Source, Verdict


def as_a_paper(audit: Audit) -> Audit:
    """Its files are named from its own folder, so that the ledger is the same wherever it is built from."""
    main = Path(audit.source.id)

    def near(name: str) -> str:
        return name and Path(os.path.relpath(name, main.parent)).as_posix()

    def moved(finding: Finding) -> Finding:
        grounds = {
            key: [ground | {"place": near(ground["place"])} for ground in finding.evidence[key]]
            for key in finding.evidence.keys() & {"uses", "understood"}
        }
        notes = {
            key: finding.evidence[key] | {"place": near(finding.evidence[key]["place"])}
            for key in finding.evidence.keys() & {"note", "dismissed"}
        }
        return replace(finding, source=near(finding.source), evidence=finding.evidence | grounds | notes)

    shown = (f for f in audit.findings if f.verdict is not Verdict.STATED or f.locator.startswith("eq"))
    title = audit.source.title
    source = Source(paper_id(main.name), title, "" if title == main.name else main.name)
    return replace(audit, source=source, findings=tuple(map(moved, shown)))
