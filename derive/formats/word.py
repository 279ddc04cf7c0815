"""Word's .docx, with its equations. A paragraph counts as a line, and tracked changes as accepted."""

import re
from collections.abc import Iterator
from itertools import count

from derive.formats import markdown, mathml, pages
from derive.formats.archives import zipped
from derive.formats.omml import is_on, option
from derive.formats.omml import mathml as as_mathml
from derive.formats.pages import Kind, Piece, Pieces
from derive.formats.transcript import NoDocument, Transcript
from derive.formats.trees import Element, children, tag, text_of, xml_tree

_BODY = re.compile(r"word/document\d*\.xml")
_SKIPPED = ("del", "moveFrom", "Fallback", "instrText", "drawing", "pict")
_SCRIPTS = {"subscript": "_", "superscript": "^"}


def read(name: str, data: bytes) -> Transcript:
    if not (parts := zipped(name, data, lambda member: bool(_BODY.fullmatch(member)))):
        raise NoDocument(f"{name} is not a Word document: it has no word/document.xml")
    member, content = min(parts.items())
    return pages.transcript(_blocks(xml_tree(f"{name}/{member}", content), count(1)), "")


def _blocks(element: Element, lines: Iterator[int]) -> Iterator[Piece]:
    for child in children(element):
        if tag(child) == "p":
            yield from _paragraph(child, next(lines))
        elif tag(child) == "tbl":
            rows = [[cell for cell in row if tag(cell) == "tc"] for row in child if tag(row) == "tr"]
            yield from pages.table(
                [[x for cell in row for x in [_cell(cell, lines)] * _span(cell)] for row in rows]
            )
        elif tag(child) not in _SKIPPED:
            yield from _blocks(child, lines)


def _cell(cell: Element, lines: Iterator[int]) -> Pieces:
    paragraphs = [(part, next(lines)) for part in cell.iter() if tag(part) == "p"]
    return [piece for part, line in paragraphs for piece in (*_runs(part, line), pages.words(" ", line))]


def _span(cell: Element) -> int:
    return pages.span(option(cell, "gridSpan"))


def _paragraph(element: Element, line: int) -> Pieces:
    style, pieces = option(element, "pStyle").lower(), list(_runs(element, line))
    if re.search("heading|berschrift|titre|title", style) or option(element, "outlineLvl"):
        return pages.heading(pieces)
    if title := markdown.TITLED.match("".join(piece.text for piece in pieces[:3]).strip().lower()):
        pieces = [pages.markup(f"**{title[0]}.** "), *pieces] if _is_stressed(element) else pieces
    return [pages.markup("¶" * bool(option(element, "numPr"))), *pages.paragraph(pieces)]


def _is_stressed(paragraph: Element) -> bool:
    return any(option(run, "b") or option(run, "i") for run in [r for r in paragraph if tag(r) == "r"][:1])


def _runs(element: Element, line: int) -> Iterator[Piece]:
    for child in children(element):
        name = tag(child)
        if name == "oMathPara":
            rows = [mathml.latex(as_mathml(row)) for row in child if tag(row) == "oMath"]
            yield pages.formula(r" \\ ".join(rows), line, display=True)
        elif name == "oMath":
            yield pages.formula(mathml.latex(as_mathml(child)), line, display=False)
        elif name == "r":
            yield from _run(child, line)
        elif name not in _SKIPPED and not name.endswith("Pr"):
            yield from _runs(child, line)


def _run(run: Element, line: int) -> Iterator[Piece]:
    """An equation of MathType, or of Word before 2007, is an embedded object with a picture."""
    if any(re.match("Equation|MathType", part.get("ProgID", "")) for part in run.iter() if tag(part)):
        yield Piece(Kind.IMAGE, "", line)
    text = "".join(text_of(part) if tag(part) == "t" else " " * (tag(part) in ("tab", "br")) for part in run)
    script = _SCRIPTS.get(option(run, "vertAlign"), "")
    if is_on(run, "strike"):
        yield pages.words(" … ", line)
    elif script or is_on(run, "i"):
        yield pages.styled(text, line, script=script)
    elif text:
        yield pages.words(text, line)
