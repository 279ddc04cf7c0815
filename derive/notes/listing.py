"""The notes of a document, as a file to edit."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from derive.ledger.records import Finding, Verdict
from derive.notes import files, wording
from derive.notes.language import Form, Note, Standing
from derive.notes.records import Formula
from derive.notes.review import Review

_WIDTH = 100
_HEAD = """\
# Notes for `derive check`. Each says what a formula claims, and cites others as (eq 2) or (line 40):
#   eq 2: = \\frac{d}{dx} (eq 1)      eq 6: solves (eq 1) = u for x      eq 7: density of X
#   eq 8: holds      eq 9: defines      assume a > 0      let G be any distribution function
# A line that starts with `printed` or `proposed` comes from the text. Take that word away to make it yours.
"""


def listing(review: Review, findings: Mapping[int, Finding], own: str) -> Iterator[str]:
    """`own` is the file of notes that the document has, which is kept as it is. The findings are by block."""
    yield own.rstrip() + "\n\n# From the text:\n" if own.strip() else f"format {files.FORMAT}\n{_HEAD}"
    sheet = review.sheet
    found_for = {sheet.claims[n].key: outcome.note for n, outcome in review.outcomes.items()}
    said: dict[int, list[Note]] = defaultdict(list)
    for claim in sheet.claims:
        said[claim.key] += [claim.note] * claim.is_written
    given: dict[int, list[Note]] = defaultdict(list)
    for note, key in sheet.given:
        given[key].append(note)
    lines, pinned = {" ".join(line.split()) for line in own.split("\n")}, set(sheet.pinned)
    pins = []
    for formula in sheet.formulas:
        finding = findings.get(formula.block)
        notes = [note for note in given[formula.key] if _is_worth_listing(note, formula, finding)]
        said_so = finding.evidence.get("note", {}) if finding else {}
        if (
            said_so.get("standing") == Standing.PROPOSED
            and said_so["place"] == formula.place
            and (found := found_for.get(formula.key))
        ):
            notes = [*(note for note in notes if not note.address), replace(found, address=formula.address)]
        is_shown = formula.is_display or any(note.address for note in notes)
        if is_shown and not any(note.address for note in notes) and not said[formula.key]:
            notes.append(Note(Form.IGNORE, address=formula.address))
        fresh = [
            line
            for note in notes
            if not (note.address and said[formula.key]) and (line := _line(note, formula)) not in lines
        ]
        if fresh and not any(f" {formula.address}:" in line for line in lines):
            yield "\n" + f"# {_quoted(formula)}\n" * is_shown + "".join(f"{line}\n" for line in fresh)
        if (is_shown or said[formula.key]) and formula.key not in pinned:
            pins.append(f'pin {formula.address} "{formula.start}"\n')
    if pins:
        yield "\n# How each formula starts, by which a note finds it again after the document has changed.\n"
        yield from pins


def _is_worth_listing(note: Note, formula: Formula, finding: Finding | None) -> bool:
    """That its own relations hold is worth saying only if they were put to a test."""
    if note.form is Form.HOLDS:
        return bool(finding and finding.verdict is not Verdict.STATED)
    return formula.is_display or note.form is not Form.DEFINES


def _line(note: Note, formula: Formula) -> str:
    if note.form is Form.IGNORE:
        return f"# {formula.address}:"
    return f"{note.standing} " + f"{formula.address}: " * bool(note.address) + note.text


def _quoted(formula: Formula) -> str:
    text = wording.tidy(formula.latex)
    return text if len(text) <= _WIDTH else text[: _WIDTH - 1] + "…"
