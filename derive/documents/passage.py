"""One statement of a document: the text to judge, and the way back to the file."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from derive.documents.blocks import Site
from derive.documents.tokens import File, Token
from derive.tex.lexer import glued

Span = tuple[int, int]
_DELIMITING = re.compile(r"(?:\\(?:begin|end|label|tag)\{[^{}]*\}|\\[a-z]+|[^\w\n]|\bmath\b)*")


class Piece(NamedTuple):
    """A run of the expanded text, and where it is in the file."""

    text: str
    start: int
    end: int
    verbatim: bool  # character for character; otherwise all of it comes from all of the span


class Numbered(NamedTuple):
    end: int  # in the file, of the row
    number: str
    label: str


@dataclass(frozen=True)
class Passage:
    file: File
    span: Span
    text: str = ""  # with macros expanded
    block: int = -1
    pieces: tuple[Piece, ...] = ()
    numbers: tuple[Numbered, ...] = ()
    inline: bool = False
    shared: frozenset[Span] = frozenset()  # calls of macros that write more than this statement
    doubt: str = ""  # why a disagreement would not be the author's error for certain
    fault: str = ""  # why it cannot be judged

    @property
    def printed(self) -> str:
        return self.file.text[slice(*self.span)]

    def numbered(self, offset: int) -> Numbered:
        """The number of the row at an offset. A row without one takes the next in its chain."""
        rows = [row for row in self.numbers if row.number] or [row for row in self.numbers if row.label]
        return next((row for row in rows if offset <= row.end), rows[-1] if rows else Numbered(0, "", ""))

    def locator(self, offset: int) -> str:
        number = self.numbered(offset).number
        return f"eq {number}" if number else f"line {self.file.position(offset)[0]}"

    @property
    def site(self) -> Site:
        file, starts = (
            self.file,
            [piece.start + at * piece.verbatim for piece in self.pieces for at in range(len(piece.text))],
        )
        lines: list[tuple[int, int]] = []
        for offset, start in enumerate(starts):
            if (
                not self.text[offset].isspace()
                and (line := file.position(start)[0]) > (lines or [(0, 0)])[-1][1]
            ):
                lines.append((offset, line))
        ends = (
            max((n + 1 for n, start in enumerate(starts) if start < row.end), default=0)
            for row in self.numbers
        )
        rows = tuple((end, row.number, row.label) for end, row in zip(ends, self.numbers, strict=True))
        (first, column), last = file.position(self.span[0]), file.position(self.span[1])[0]
        if not self.inline and column:
            first -= _delimiting(file.text[max(self.span[0] - 300, 0) : self.span[0]].split("\n")[-2::-1])
            last += _delimiting(file.text[self.span[1] : self.span[1] + 300].split("\n")[1:])
        return Site(file.name, tuple(lines), (first, last), column, rows, file.page(self.span[0]))


def _delimiting(lines: list[str]) -> int:
    """How many of these lines, from the first, hold no more than a delimiter or a label."""
    return next(
        (n for n, line in enumerate([*lines[:3], ""]) if not (line.strip() and _DELIMITING.fullmatch(line)))
    )


def pieces_of(tokens: Iterable[Token]) -> tuple[Piece, ...]:
    runs: list[list[Token]] = []
    written = ""
    for token in tokens:
        last = runs[-1][-1] if runs else None
        if last and glued(written, token.text):
            runs.append([last := token._replace(text=" ", end=token.start, depth=1)])
        if last and _follows(last, token):
            runs[-1].append(token)
        else:
            runs.append([token])
        written = token.text or written
    return tuple(
        Piece("".join(t.text for t in run), run[0].start, run[-1].end, run[0].verbatim) for run in runs
    )


def _follows(last: Token, token: Token) -> bool:
    if last.verbatim or token.verbatim:
        return last.verbatim and token.verbatim and last.end == token.start
    return (last.start, last.end) == (token.start, token.end)


def extent(parts: Sequence[Piece | Token]) -> Span:
    return min(part.start for part in parts), max(part.end for part in parts)
