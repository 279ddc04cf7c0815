"""The findings of a document, from those on its blocks: each at its place, with what it rests on."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from derive.documents.document import Document
from derive.documents.passage import Passage
from derive.documents.placing import placed, unreadable
from derive.ledger.records import NOTE, Finding, Verdict
from derive.notes.findings import Findings, joined
from derive.notes.language import Note
from derive.theory.blame import Answer, Blame
from derive.theory.facts import Sort

_PRIVATE = ("mends", "chooses", "disputed")


def merged(document: Document, blame: Blame, noted: Findings) -> list[tuple[int, Finding]]:
    """Each with its block. `blame` has those of the formulas that no one has written a note on."""
    found = {n: _explained(f, blame.answers[n], document, noted) for n, f in blame.findings().items()}
    causes, written, ignored = dict(blame.causes), noted.written(), noted.ignored()
    for block, finding in found.items():
        if (
            not finding.is_settled
            and block not in causes
            and block not in written
            and (own := noted.proposed(block))
        ):
            found[block] = own
    for block, finding in written.items():
        has_more = block in found and blame.answers[block].question.statements
        found[block] = joined(finding, found[block]) if has_more else finding
    causes |= noted.causes()
    for block, note in noted.dismissals().items():
        found |= {block: _set_aside(found[block], note)} if block in found else {}

    def is_shown(passage: Passage) -> bool:
        return passage.block in written or (passage.block in found and found[passage.block].is_settled)

    others = filter(is_shown, (*document.tentative, *document.mentions))
    passages = [p for p in _in_order(document.passages, [*others]) if p.block not in ignored or p.fault]
    located = {p.block: placed(found[p.block], p) for p in passages if not p.fault}
    for block, cause in causes.items():
        if block in located and cause in located:
            located[block] = replace(located[block], cause=located[cause].locator)
    findings = [(-1, unreadable(p)) if p.fault else (p.block, located[p.block]) for p in passages]
    return [*((-1, finding) for finding in _about_notes(noted, found)), *findings]


def _in_order(passages: tuple[Passage, ...], others: list[Passage]) -> Iterator[Passage]:
    """A fault has no block, and stays where it is."""
    others.sort(key=lambda passage: -passage.block)
    for passage in passages:
        while others and others[-1].block < passage.block:
            yield others.pop()
        yield passage
    yield from reversed(others)


def _explained(finding: Finding, answer: Answer, document: Document, noted: Findings) -> Finding:
    facts = answer.question.facts
    evidence = {key: value for key, value in finding.evidence.items() if key not in _PRIVATE}
    roles = [
        facts[u["fact"]]
        for u in evidence.get("uses", ())
        if "fact" in u and facts[u["fact"]].sort is Sort.ROLE
    ]
    for key in evidence.keys() & {"uses", "understood"}:
        sources = (
            facts[use["fact"]].block if "fact" in use else use.get("block", -1) for use in evidence[key]
        )
        once = {
            use["says"]: (use["standing"], document.places[n] if n >= 0 else "")
            for use, n in zip(evidence[key], sources, strict=True)
        }
        evidence[key] = [
            {"says": says, "standing": standing, "place": place} for says, (standing, place) in once.items()
        ]
    if finding.verdict is not Verdict.STATED or evidence.get("passed"):
        at = min(finding.marks)[0] if finding.marks else None
        evidence |= noted.read_from_the_text(answer.question.block, at, bool(roles))
    return replace(finding, evidence=evidence)


def _set_aside(finding: Finding, note: Note) -> Finding:
    if not finding.verdict.flagged:
        return finding
    dismissed = {"verdict": finding.verdict.value, "because": note.parts[0], "place": note.place}
    evidence = {key: value for key, value in finding.evidence.items() if key != "expanded"} | {
        "dismissed": dismissed
    }
    reason = f"A note sets its flag aside. {finding.reason}"
    return replace(
        finding,
        verdict=Verdict.UNDECIDED,
        reason=reason,
        correction=None,
        correction_marks=(),
        severity=None,
        evidence=evidence,
    )


def _about_notes(noted: Findings, found: Mapping[int, Finding]) -> Iterator[Finding]:
    sheet = noted.review.sheet
    for place, text, cause in sorted(sheet.faults, key=lambda fault: (len(fault[0]), fault[0])):
        yield _on_a_note(
            place, text, Verdict.UNREADABLE, f"The note cannot be used: {cause}{'.' * (cause[-1] != '?')}"
        )
    for place, text, cause in sheet.moved:
        yield _on_a_note(
            place, text, Verdict.STATED, f"The document has changed: {cause}, and the note follows it."
        )
    for block, note in noted.dismissals().items():
        if block not in found or "dismissed" not in found[block].evidence:
            yield _on_a_note(
                note.place, note.text, Verdict.STATED, "There is no flag to set aside: the note can go."
            )


def _on_a_note(place: str, text: str, verdict: Verdict, reason: str) -> Finding:
    file, _, line = place.rpartition(":")
    return Finding(
        file,
        f"line {line}",
        verdict,
        text,
        line=int(line) if line.isdecimal() else None,
        kind=NOTE,
        reason=reason,
    )
