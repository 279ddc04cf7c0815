"""Takes a finding on the expanded text back to the file: its place, its marks and its correction."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import accumulate, pairwise

from derive.documents.passage import Passage, Piece, Span, extent
from derive.ledger import to_data
from derive.ledger.records import Finding, Verdict
from derive.tex.lexer import glued, lexemes

Edit = tuple[int, int, str]


def unreadable(passage: Passage) -> Finding:
    """The finding on a passage that could not even be put to the reader."""
    reason = f"Cannot be read: {passage.fault}."
    finding = Finding("", "", Verdict.UNREADABLE, passage.printed, kind="document", reason=reason)
    return _located(finding, passage)


def placed(finding: Finding, passage: Passage) -> Finding:
    if finding.verdict.flagged and passage.doubt:
        reason = f"{finding.reason} It may be meant otherwise: {passage.doubt}."
        finding = replace(
            finding, verdict=Verdict.SUSPECT, reason=reason, correction=None, correction_marks=()
        )
    if finding.printed != passage.printed or passage.file.escaped(passage.span[0]):
        finding = _unexpanded(finding, passage)
    return _located(finding, passage)


def edits(old: str, new: str) -> Iterator[Edit]:
    """The small changes that turn one LaTeX text into another."""
    a, b = lexemes(old), lexemes(new)
    same = _in_common(a, b)
    tail = _in_common(a[same:][::-1], b[same:][::-1])
    at, a, b = len("".join(a[:same])), a[same : len(a) - tail], b[same : len(b) - tail]
    for action, i, j, k, m in SequenceMatcher(None, a, b, autojunk=len(b) > 2000).get_opcodes():
        start, at = at, at + len("".join(a[i:j]))
        if action != "equal":
            yield start, at, "".join(b[k:m])


def _in_common(a: list[str], b: list[str]) -> int:
    return next((at for at, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))


def _located(finding: Finding, passage: Passage) -> Finding:
    start = passage.span[0]
    at = start + min(finding.marks)[0] if finding.marks else start
    line, column = passage.file.position(at)
    return replace(
        finding,
        source=passage.file.name,
        locator=passage.locator(at),
        label=passage.numbered(at).label or passage.file.part(at),
        line=line,
        column=column or None,
        start=passage.file.position(start) if column else None,
    )


def _unexpanded(finding: Finding, passage: Passage) -> Finding:
    origin, source = passage.span[0], passage.printed
    # One piece for each character of the expanded text.
    characters = [
        Piece(char, piece.start + at, piece.start + at + 1, True)
        if piece.verbatim
        else piece._replace(text=char)
        for piece in passage.pieces
        for at, char in enumerate(piece.text)
    ]
    marks = []
    for start, end in finding.marks:
        lo, hi = extent(characters[start:end] or characters[start : start + 1] or characters[-1:])
        marks.append((lo - origin, hi - origin))
    correction, changed = None, tuple[Span, ...]()
    escaped = passage.file.escaped(origin)
    spell = escaped.spell if escaped else str
    if spell and finding.correction is not None and (changes := _changes(finding, passage, characters)):
        edited = [(lo - origin, hi - origin, spell(text)) for lo, hi, text in changes]
        correction, changed = _apply(source, edited)
    data = to_data(finding, defaults=True)
    expanded = {key: data[key] for key in ("printed", "marks", "correction", "correction_marks")}
    return replace(
        finding,
        printed=source,
        marks=tuple(dict.fromkeys(marks)),
        correction=correction,
        correction_marks=changed,
        evidence=finding.evidence | {"expanded": expanded} | ({"escaped": True} if escaped else {}),
    )


def _changes(finding: Finding, passage: Passage, characters: list[Piece]) -> list[Edit]:
    """The edits of the file that make the correction; none if a macro is in the way.

    A character that stands in the file just once is changed there. Otherwise the macro call that wrote
    it is replaced by its corrected expansion.
    """
    new = [piece.text for piece in characters]
    for start, end, text in edits(finding.printed, finding.correction or ""):
        new[start:end] = [""] * (end - start)
        if start == end and start and (characters[start - 1].verbatim or start == len(new)):
            new[start - 1] += text
        else:
            new[start] = text + new[start]
    characters, new = _whole_lexemes(finding.printed, characters, new)
    uses = Counter(piece.start for piece in characters if piece.verbatim)
    calls = {(piece.start, piece.end) for piece in passage.pieces if not piece.verbatim}
    changes: dict[Span, str] = {}
    for piece, text in zip(characters, new, strict=True):
        if text == piece.text:
            continue
        around = [call for call in calls if call[0] <= piece.start and piece.end <= call[1]]
        braces = text.count("{") - text.count("}") != piece.text.count("{") - piece.text.count("}")
        if not around or (piece.verbatim and uses[piece.start] == 1 and not braces):
            changes[piece.start, piece.end] = text
            continue
        lo, hi = max(around, key=lambda call: call[1] - call[0])
        if lo == hi:  # a space or a row end that we added
            changes[lo, hi] = text.replace(piece.text, "", 1)
        elif any((start <= lo and hi <= end) or (lo <= start and end <= hi) for start, end in passage.shared):
            return []
        else:
            within = (lo <= c.start < hi and c.end <= hi for c in characters)
            changes[lo, hi] = "".join(text for text, inside in zip(new, within, strict=True) if inside)
    outermost: list[Edit] = []
    for (lo, hi), text in sorted(
        changes.items(), key=lambda change: (change[0][0], change[0][0] != change[0][1], -change[0][1])
    ):
        if not outermost or lo >= outermost[-1][1]:
            outermost.append((lo, hi, text))
    return outermost


def _whole_lexemes(printed: str, characters: list[Piece], new: list[str]) -> tuple[list[Piece], list[str]]:
    """One piece, and one new text, for each command that the file spells out, so that no edit splits it."""
    pieces, texts = list[Piece](), list[str]()
    for lo, hi in pairwise([0, *accumulate(map(len, lexemes(printed)))]):
        run = characters[lo:hi]
        if all(piece.verbatim for piece in run) and all(a.end == b.start for a, b in pairwise(run)):
            pieces.append(Piece(printed[lo:hi], *extent(run), True))
            texts.append("".join(new[lo:hi]))
        else:
            pieces += run
            texts += new[lo:hi]
    return pieces, texts


def _apply(source: str, changes: Sequence[Edit]) -> tuple[str, tuple[Span, ...]]:
    """The changed text, and the spans of what is new in it."""
    text, at, spans = "", 0, list[Span]()
    for start, end, new in [*changes, (len(source), len(source), "")]:
        text += " " * (bool(spans) and glued(text, source[at:start])) + source[at:start]
        text += " " * (start > at and glued(text, new))
        spans.append((spans.pop()[0] if spans and start == at else len(text), len(text) + len(new)))
        text, at = text + new, end
    return text, tuple(spans if changes[-1][1] == len(source) else spans[:-1])
