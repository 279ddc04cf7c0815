"""What a reader makes of a file: LaTeX or Markdown, each character of which keeps its place."""

import re
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from derive.errors import DeriveError


class NoDocument(DeriveError):
    """The file has a document's suffix, and is something else."""


@dataclass(frozen=True)
class Placed:
    """A text, and the span in the file of each of its characters."""

    text: str
    starts: Sequence[int]
    ends: Sequence[int]

    @classmethod
    def of(cls, text: str, at: int = 0) -> "Placed":
        return cls(text, range(at, at + len(text)), range(at + 1, at + len(text) + 1))

    def __getitem__(self, span: slice) -> "Placed":
        return Placed(self.text[span], self.starts[span], self.ends[span])

    def saying(self, text: str) -> "Placed":
        """Another text, all of which comes from all of this one."""
        return Placed(text, [self.starts[0]] * len(text), [self.ends[-1]] * len(text))

    def masked(self, mask: Callable[[str], str]) -> "Placed":
        """After a change that moves no character."""
        return Placed(mask(self.text), self.starts, self.ends)

    def group(self, match: re.Match[str], name: int | str = 0) -> "Placed":
        return self[match.start(name) : match.end(name)]

    def strip(self) -> "Placed":
        return self[len(self.text) - len(self.text.lstrip()) : len(self.text.rstrip())]

    def lines(self) -> list["Placed"]:
        """Each with its end."""
        return [self.group(match) for match in re.finditer(r".*\n|.+", self.text)]

    def sub(self, pattern: re.Pattern[str], parts: Callable[[re.Match[str]], Iterable["Part"]]) -> "Placed":
        def pieces() -> Iterator[Part]:
            done = 0
            for match in pattern.finditer(self.text):
                yield self[done : match.start()]
                yield from parts(match)
                done = match.end()
            yield self[done:]

        return joined(pieces())


Part = Placed | str


def joined(parts: Iterable[Part]) -> Placed:
    """A plain string is ours, and has no width in the file."""
    texts, starts, ends, unplaced = [], array("i"), array("i"), 0
    for part in parts:
        texts.append(part if isinstance(part, str) else part.text)
        if isinstance(part, str):
            unplaced += len(part)
        elif part.text:
            between = [part.starts[0]] * unplaced
            starts.extend([*between, *part.starts])
            ends.extend([*between, *part.ends])
            unplaced = 0
    after = [ends[-1] if ends else 0] * unplaced
    return Placed("".join(texts), starts + array("i", after), ends + array("i", after))


class Escaped(NamedTuple):
    """A part of a file in which LaTeX is not written as it is."""

    start: int
    end: int
    spell: Callable[[str], str] | None  # None if it cannot be written there at all


@dataclass(frozen=True)
class Transcript:
    quoted: str  # what findings quote: the file's own text, or else the markup
    markup: Placed
    latex: bool = False
    title: str = ""
    guessed: bool = False  # the file's code page is a guess
    escaped: Sequence[Escaped] = ()
    parts: Sequence[tuple[int, str]] = ()  # where each cell or docstring begins, and its name
    lines: Sequence[
        tuple[int, int]
    ] = ()  # if the markup is quoted: offsets in it, and their lines in the file
    images: Sequence[int] = ()  # the offsets of formulas that are only pictures
