"""A file's text to tokens that remember their place. Comments and verbatim text go."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from derive.formats.transcript import Escaped, Transcript
from derive.tex.lexer import glued, lexer


@dataclass(frozen=True, eq=False)
class File:
    name: str  # as the user would write it
    path: Path
    transcript: Transcript

    @property
    def text(self) -> str:
        return self.transcript.quoted

    @cached_property
    def _lines(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]

    def position(self, offset: int) -> tuple[int, int]:
        """The line and the column, both from 1. The column is 0 if the text is not the file's own."""
        if lines := self.transcript.lines:
            return lines[bisect_right(lines, offset, key=itemgetter(0)) - 1][1], 0
        line = bisect_right(self._lines, offset)
        return line, offset - self._lines[line - 1] + 1

    def page(self, offset: int) -> int:
        """From 1, if form feeds part the text into pages, as converters write them. Otherwise 0."""
        return bisect_right(self._pages, offset) + 1 if self._pages else 0

    @cached_property
    def _pages(self) -> list[int]:
        return [match.start() for match in re.finditer("\f", self.text)]

    def part(self, offset: int) -> str:
        """The name of the cell or the docstring there."""
        at = bisect_right(self.transcript.parts, offset, key=itemgetter(0))
        return self.transcript.parts[at - 1][1] if at else ""

    def escaped(self, offset: int) -> Escaped | None:
        return next((span for span in self.transcript.escaped if span.start <= offset < span.end), None)

    def tokens(self) -> Iterator["Token"]:
        markup = self.transcript.markup
        tokens = lex(self, markup.text, markdown=not self.transcript.latex)
        if markup.starts == range(len(markup.text)):
            return tokens
        return (t._replace(start=markup.starts[t.start], end=markup.ends[t.end - 1]) for t in tokens)


class Kind(Enum):
    TEXT = auto()
    PRIMITIVE = auto()  # a command that keeps its meaning though its name was redefined
    PARAGRAPH = auto()
    DIRECTIVE = auto()  # the text is what follows `derive:`
    FAULT = auto()  # the text says what could not be done here
    END = auto()  # of a file


class Token(NamedTuple):
    text: str
    start: int
    end: int
    file: File
    depth: int = 0  # of macro calls. A token from a macro's body has the span of the call.
    kind: Kind = Kind.TEXT

    @property
    def verbatim(self) -> bool:
        return not self.depth and len(self.text) == self.end - self.start

    @property
    def blank(self) -> bool:
        return not self.text.strip() and self.kind in (Kind.TEXT, Kind.PARAGRAPH)

    @property
    def place(self) -> str:
        return f"{self.file.name}:{self.file.position(self.start)[0]}"

    def fault(self, message: str) -> "Token":
        return self._replace(text=message, kind=Kind.FAULT)


_PROSE = r"""
    (?P<paragraph>[^\S\n]*\n[^\S\n]*\n\s*)
  | [A-Za-z]{2,}(?:[ ][A-Za-z]{2,})* | [^\S\n]*\n | [^\S\n]+ | \\[A-Za-z]*@[A-Za-z@]*
"""
_VERBATIM = r"""
    \\begin\s*\{(?P<name>[vV]erbatim\*?|lstlisting|minted|comment|alltt|filecontents\*?|tikzpicture)\}
        .*?(?:\\end\s*\{(?P=name)\}|\Z)
  | \\(?:verb\*?|lstinline)(?P<fence>[^A-Za-z\s{\[])[^\n]{0,1000}?(?P=fence)
  | \\(?:url|href|lstinline)\s*\{[^{}\n]*\}
"""
_LATEX = lexer(rf"%+[^\S\n]*derive:(?P<directive>[^\n]*) | (?P<hidden>%[^\n]* | {_VERBATIM})", _PROSE)
_MARKDOWN = lexer(
    r"(?:(?P<html><!--+)\s*|%+[^\S\n]*)derive:(?P<directive>(?(html).*?|[^\n]*))(?(html)(?:--+>|\Z))",
    r"\{\{<\s*include\s+(?P<included>[^\s>]+)\s*>\}\}",
    rf"(?P<hidden><!--.*?(?:-->|\Z) | {_VERBATIM}) | (?P<entity>&(?:lt|gt|amp|nbsp);)",
    _PROSE,
)
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&amp;": "&", "&nbsp;": " "}
_ODD = str.maketrans(
    dict.fromkeys("\u00a0\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B))), " ")
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2212\ufe63\uff0d", "-")
    | dict(zip("０１２３４５６７８９＝＋（）’", "0123456789=+()'", strict=True))
)
_INVISIBLE = frozenset("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\ufeff")


def lex(file: File, text: str, *, markdown: bool = False) -> Iterator[Token]:
    """The tokens of a text, at their offsets in that text."""
    for match in (_MARKDOWN if markdown else _LATEX).finditer(text.translate(_ODD)):
        group, (start, end) = match.lastgroup, match.span()
        if group in ("row", None):
            if match[0] not in _INVISIBLE:
                yield Token(match[0], start, end, file)
        elif group == "paragraph":
            yield Token(match[0], start, end, file, kind=Kind.PARAGRAPH)
        elif group == "directive":
            yield Token(match["directive"].strip(), start, end, file, kind=Kind.DIRECTIVE)
        elif group == "edge":
            yield Token("".join(match[0].split()), start, end, file)
        elif group == "included":
            yield from (Token(part, start, end, file, 1) for part in (r"\include", "{", match[group], "}"))
        elif group == "entity":
            yield Token(_ENTITIES[match[0]], start, end, file)


def edge(token: Token) -> tuple[str, str]:
    """`begin` or `end`, and the environment's name; two empty strings for any other token."""
    if token.text.startswith(("\\begin{", "\\end{")) and token.kind is Kind.TEXT:
        side, _, name = token.text[1:-1].partition("{")
        return side, name
    return "", ""


def spelled(tokens: Iterable[Token]) -> str:
    parts = [""]
    for token in tokens:
        if token.text and token.kind not in (Kind.DIRECTIVE, Kind.FAULT):
            parts.append(" " * glued(parts[-1], token.text) + token.text)
    return "".join(parts)
