"""The walk over a tree of JATS or HTML. Each of the two says what it has of its own."""

import re
from collections.abc import Callable, Iterator

from derive.formats import mathml, pages
from derive.formats.pages import Kind, Piece, Pieces
from derive.formats.trees import Element, children, tag, text_of

Special = Callable[["Walk", Element], Pieces | None]

_BLOCKS = frozenset(
    "p div section article main body html blockquote ul ol li dl dt dd figure figcaption details summary "
    "sec list list-item def-item caption abstract app fig boxed-text disp-quote table-wrap statement".split()
)
_HEADINGS = frozenset(["title", "h1", "h2", "h3", "h4", "h5", "h6"])
_HIDDEN = frozenset(
    "script style head nav pre code kbd del s strike template textarea svg noscript "
    "preformat monospace ref-list journal-meta contrib-group permissions sub-article object-id".split()
)
_LETTERS = {"i": "", "em": "", "var": "", "italic": "", "sub": "_", "sup": "^"}


class Walk:
    def __init__(self, special: Special, *, has_latex: bool) -> None:
        """With `has_latex`, its text may hold LaTeX between delimiters, as for MathJax."""
        self._special, self._has_latex = special, has_latex

    def pieces(self, element: Element) -> Pieces:
        name, line = tag(element), element.sourceline or 0
        if not name:
            is_ours = re.match(r"\s*derive:", element.text or "")
            return [Piece(Kind.MARKUP, f"<!--{element.text}-->", line)] if is_ours else []
        if (own := self._special(self, element)) is not None:
            return own
        if name == "math":
            is_block = "block" in element.get("display", "") or element.get("mode") == "display"
            return [pages.formula(mathml.latex(element), line, display=is_block)]
        if name in _HIDDEN:
            return [pages.words(" … ", line)]
        if name in _LETTERS and not children(element) and not re.search(r"[$\\]", element.text or ""):
            return [pages.styled(text_of(element), line, script=_LETTERS[name])]
        if name == "table":
            return list(pages.table([list(self._cells(row)) for row in _rows(element)]))
        inside = self.inside(element)
        if name in _HEADINGS:
            return pages.heading(inside)
        if name not in _BLOCKS:
            return inside or [pages.words(" ", line)] * (name in ("br", "break"))
        bullet = "\n\n¶" if name in ("li", "list-item") else "\n\n"
        return [pages.markup(bullet), *self._paragraphs(inside)]

    def inside(self, element: Element) -> Pieces:
        pieces = self._text(element.text, element.sourceline or 0)
        for child in element:
            pieces += self.pieces(child)
            pieces += self._text(child.tail, max((piece.line for piece in pieces[-3:]), default=0))
        return pieces

    def _paragraphs(self, pieces: Pieces) -> Pieces:
        """Those within it are laid out already."""
        is_plain = all(piece.kind is not Kind.MARKUP for piece in pieces)
        return pages.paragraph(pieces) if is_plain else [*pages.in_text(pieces), pages.markup("\n\n")]

    def _text(self, text: str | None, line: int) -> Pieces:
        if not self._has_latex or not re.search(r"[$\\]", text or ""):
            return [pages.words(text, line)] if text else []
        rows = (text or "").replace("{{<", "{{ <").splitlines(keepends=True)
        return [Piece(Kind.SOURCE, row, line + n) for n, row in enumerate(rows) if row.strip()]

    def _cells(self, row: Element) -> Iterator[Pieces]:
        for cell in children(row):
            yield from [self.inside(cell)] * pages.span(cell.get("colspan", ""))


def _rows(table: Element) -> Iterator[Element]:
    for child in children(table):
        yield from [child] if tag(child) in ("tr", "caption") else _rows(child)
