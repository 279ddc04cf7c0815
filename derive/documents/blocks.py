"""A document as the theory sees it: formulas, with the prose between them as it would be printed."""

from dataclasses import dataclass

# How a reader writes a document's structure into its prose.
HEADING, END = "\n\n# ", "\n\n∎\n\n"
UNNAMED = r"\text{value}"  # heads a bare expression or a cell, whose meaning the words before it may give


def titled(environment: str) -> str:
    return f"\n\n**{environment}.** "


def citation(label: str) -> str:
    return f"(§{label})"


@dataclass(frozen=True)
class Block:
    prose: str = ""  # since the previous block
    latex: str = ""  # with macros expanded; empty if only prose is left
    inline: bool = False
    labels: tuple[str, ...] = ()  # and numbers, by which it may be cited
    notes: tuple[str, ...] = ()  # LaTeX that stands beside its rows
    assumed: tuple[str, ...] = ()  # by comments, from here on
    judged: bool = False  # it gets a finding
    ignored: bool = False
    column: str = ""  # of a table, if it was made from a number there

    @property
    def tentative(self) -> bool:
        """Whether it is a statement only if a role or a heading makes it one."""
        return bool(self.column) or self.latex.startswith(UNNAMED)


@dataclass(frozen=True)
class Site:
    """Where a block's formula stands. The offsets are into its LaTeX."""

    file: str = ""
    lines: tuple[tuple[int, int], ...] = ()  # the offset at which each line starts, and its number
    margin: tuple[int, int] = (0, 0)  # the first and the last line, with those that only delimit it
    column: int = 0
    rows: tuple[tuple[int, str, str], ...] = ()  # the offset at which each ends, its number, and its label
    page: int = 0  # 0 if the file has no pages


@dataclass(frozen=True)
class Remark:
    """A line of notes, from a file or from a `derive:` comment."""

    text: str
    place: str  # FILE:LINE
    block: int = -1  # before which the comment stands
