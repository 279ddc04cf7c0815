"""Which rows make one statement. A row that is cut off by mistake could be falsely accused, so when in
doubt the rows stay together, and the reader refuses what it cannot join."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from derive.documents.outline import GAP, OPERATORS, RELATIONS, SIGNS, STOPS, WORDS, Outline
from derive.documents.rows import Row
from derive.documents.tokens import Token, spelled

_INFIX = RELATIONS | SIGNS | OPERATORS
_REMARK = re.compile(
    r"(?:[\s&]|\\q?quad|\\[ ,;])*(?P<open>\(\s*)?\\(?:text[a-z]*|mbox)\s*\{\s*(?(open)|\(\s*)[a-zA-Z]+ "
)
_SIGN_DOUBT = "a row that begins with a sign may be a new statement"


@dataclass
class Chain:
    """The rows of one statement."""

    rows: list[Row]
    first: Outline
    last: Outline
    related: bool
    unclosed: int
    notes: list[str] = field(default_factory=list)  # LaTeX that stands beside its rows
    doubt: str = ""  # why the statement may not be what the author meant

    def extend(self, other: "Chain") -> None:
        if other.first.first in RELATIONS:
            self.notes += _cut_note(self.rows[-1], self.last)
        self.rows += other.rows
        self.notes += other.notes
        self.last, self.related = other.last, self.related or other.related
        self.unclosed, self.doubt = self.unclosed + other.unclosed, self.doubt or other.doubt

    def runs_into(self, row: Outline) -> bool:
        """Whether the row plainly goes on with this statement, even from another display."""
        if self.last.last == r"\cdot" and self.related and row.aligned and row.first not in _INFIX:
            return False  # the dot is a raised stop
        if row.first in RELATIONS or row.first in OPERATORS or self.last.last in _INFIX:
            return True
        if self.last.last in STOPS:
            return False
        return (
            row.first in SIGNS and (row.first == "+" or not row.related)
        ) or self.unclosed > 0 > row.unclosed


def chains(rows: list[Row], environment: str) -> list[Chain]:
    found: list[Chain] = []
    for column in _columns(rows, environment):
        chain = None
        for row, following in pairwise([*column, Row()]):
            outline = Outline(row.tokens)
            if chain and chain.related and _is_remark(row) and Outline(following.tokens).first in RELATIONS:
                chain.notes.append(spelled(row.tokens))
                continue
            if not outline.keys and all(token.blank or token.text == "&" for token in row.tokens):
                continue
            new = Chain([row], outline, outline, outline.related, outline.unclosed)
            if chain and _continues(chain, outline, environment):
                if _is_unclear(chain, outline):
                    chain.doubt = _SIGN_DOUBT
                chain.extend(new)
            else:
                found.append(chain := new)
    return found


def _is_remark(row: Row) -> bool:
    """Whether the row is words in brackets, such as `\\text{(let } u = x^2)`."""
    text = spelled(row.tokens)
    return bool(_REMARK.match(text)) and text.rstrip("}., \n").endswith(")")


def _continues(chain: Chain, row: Outline, environment: str) -> bool:
    if row.first in SIGNS and row.aligned and chain.related and chain.last.last not in _INFIX:
        return chain.unclosed > 0
    if chain.runs_into(row):
        return True
    if chain.last.last in STOPS:
        return not row.related and (row.indented or chain.unclosed > 0)
    if not row.related or row.first in SIGNS or environment.startswith("multline"):
        return True
    return not chain.related and not row.aligned


def _is_unclear(chain: Chain, row: Outline) -> bool:
    """`a = b \\\\ -c = d` is one chain or two equations, unless an indent below the relation shows which."""
    ambiguous = row.first in SIGNS - {"+"} and row.related and chain.related and not chain.unclosed
    return ambiguous and chain.last.last not in _INFIX and not (row.indented and chain.first.aligned)


def _cut_note(row: Row, outline: Outline) -> list[str]:
    """Take the remark off a row that the next one continues, as in `= 2x && \\text{by (3)}`."""
    items, seen = outline.items, False
    for at, (before, item) in enumerate(pairwise(items), 1):
        seen = seen or before.key in RELATIONS
        if not (seen and item.outer and item.key in ("&", GAP)) or before.key in _INFIX | {"&", GAP}:
            continue
        rest = [other.key for other in items[at : at + 8] if other.key not in ("&", GAP)]
        words = not WORDS.isdisjoint(rest[:2]) or rest[:2] in (["(", r"\because"], ["(", r"\ref"])
        if not rest or rest[0] in _INFIX or not (words or item.key == "&" or rest[0] == r"\because"):
            continue
        if rest[0] in WORDS and re.search(r"\band\b", spelled(row.tokens[item.at :])[:40]):
            continue  # a second statement, and the one that goes on
        note = spelled(row.tokens[item.at :])
        del row.tokens[item.at :]
        return [note]
    return []


def _columns(rows: list[Row], environment: str) -> list[list[Row]]:
    """The columns of an alignment that sets several chains side by side."""
    if len(rows) < 2 or environment.startswith(("eqnarray", "IEEE")):
        return [rows]
    table = [_cells(row.tokens) for row in rows]
    starts = {at for cells in table for at in range(2, len(cells) - 1, 2) if _starts_equation(cells, at)}
    if not starts:
        return [rows]
    return [
        [
            replace(row, tokens=[t for cell in cells[lo:hi] for t in cell])
            for row, cells in zip(rows, table, strict=True)
        ]
        for lo, hi in pairwise([0, *sorted(starts)[:20], None])
    ]


def _cells(tokens: list[Token]) -> list[list[Token]]:
    """Each cell, with the mark that opens it."""
    if sum(token.text == "&" for token in tokens) < 2:
        return [tokens]
    marks = [item.at for item in Outline(tokens).items if item.key == "&" and item.outer]
    return [tokens[lo:hi] for lo, hi in pairwise([0, *marks, len(tokens)])]


def _starts_equation(cells: list[list[Token]], at: int) -> bool:
    before, left, right = (Outline(cell) for cell in cells[at - 1 : at + 2])
    finished = before.first in RELATIONS and before.last not in _INFIX
    return finished and right.first == "=" and left.first not in {"", *WORDS, *_INFIX} - {"-"}
