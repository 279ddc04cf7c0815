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
