"""One statement of a document: the text to judge, and the way back to the file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from derive.documents.tokens import File, Token, glued

Span = tuple[int, int]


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
