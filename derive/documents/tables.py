"""The cells of a table in a document, each as the statement that its headings make of it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from derive.documents.blocks import END, UNNAMED, titled
from derive.documents.tokens import Kind, Token, edge, lex, spelled

_TABULAR = re.compile(r"(tabular[xy*]?|longtable)")
_RULES = re.compile(r"\\(?:hline|(?:top|mid|bottom)rule|c(?:line|midrule)(?:\(\w*\))?\{[\d-]*\})")
_SPAN = re.compile(r"\\multi(column|row)\s*\{(\d+)\}\s*\{(?:[^{}]|\{[^{}]*\})*\}\s*\{(.*)\}\s*", re.DOTALL)
_NUMBER = re.compile(r"-?\d*\.?\d+")
_NAME = re.compile(r"\\?[A-Za-z]+(?:_\{?\w+\}?)?")
_VALUE = re.compile(rf"\s*{_NAME.pattern}\s*=\s*{_NUMBER.pattern}\s*")
_MOST_CELLS = 2000


@dataclass(frozen=True)
class Entry:
    prose: str  # that stands before it
    tokens: list[Token]
    column: str = ""  # the same for the numbers of one column


@dataclass
class _Cell:
    tokens: list[Token] = field(default_factory=list)
    formulas: list[list[Token]] = field(default_factory=list)

    @property
    def text(self) -> str:
        return _RULES.sub("", spelled(self.tokens)).strip()

    @property
    def width(self) -> int:
        span = _SPAN.search(self.text)
        return min(int(span[2]), 50) if span and span[1] == "column" else 1

    @property
    def words(self) -> str:
        span = _SPAN.search(self.text)
        return re.sub(r"\\[a-z]+|[{}*]", "", span[3] if span else self.text).strip()

    @property
    def latex(self) -> str:
        return spelled(self.formulas[0]).strip() if len(self.formulas) == 1 else ""

    @property
    def number(self) -> str:
        text = self.latex if not self.words else "" if self.formulas else self.words
        return text if _NUMBER.fullmatch(text) else ""


class Tables:
    """Is given a document's prose and formulas in order."""

    def __init__(self, markdown: bool) -> None:
        self._markdown = markdown
        self._rows: list[list[_Cell]] | None = None
        self._fresh = True  # at the start of a line

    def formula(self, body: list[Token]) -> None:
        self._fresh = False
        if self._rows:
            self._rows[-1][-1].formulas.append(body)

    def prose(self, token: Token) -> list[Entry]:
        """The entries of the table that this token ends, if it does."""
        side, name = edge(token)
        is_break = self._markdown and "\n" in token.text
        was_fresh, self._fresh = self._fresh, is_break or (self._fresh and token.blank)
        if self._rows is None:
            if (side == "begin" and _TABULAR.fullmatch(name)) or (
                self._markdown and was_fresh and token.text == "|"
            ):
                self._rows = [[_Cell()]]
        elif (side == "end" and _TABULAR.fullmatch(name)) or (
            self._markdown and token.kind is Kind.PARAGRAPH
        ):
            return self.finish()
        elif is_break or (not self._markdown and token.text.startswith("\\\\")):
            self._rows.append([_Cell()])
        elif token.text == ("|" if self._markdown else "&"):
            self._rows[-1] += [_Cell()] * (not (self._markdown and was_fresh))
        else:
            self._rows[-1][-1].tokens.append(token)
        return []

    def finish(self) -> list[Entry]:
        rows, self._rows = self._rows or [], None
        grid = [[cell for cell in row for _ in range(cell.width)] for row in rows]
        grid = [row for row in grid if any(cell.formulas or re.search(r"\w", cell.words) for cell in row)]
        if sum(map(len, grid)) > _MOST_CELLS:
            return []
        grid = _upright(grid)
        start = next((n for n, row in enumerate(grid) if any(cell.number for cell in row[1:])), 0)
        has_formulas = len(grid) > 1 and not any(cell.formulas for cell in grid[0][1:])
        return [
            *(_numbers(grid[:start], grid[start:]) if start else ()),
            *(_formulas(grid) if has_formulas else ()),
        ]


def _upright(grid: list[list[_Cell]]) -> list[list[_Cell]]:
    """With its headings on top, if they are on the left."""
    first = [cell for cell in grid[0][1:] if cell.words or cell.formulas] if len(grid) > 1 else []
    is_turned = first and all(cell.number for cell in first) and not any(row[0].number for row in grid)
    return [list(row) for row in zip(*grid, strict=False)] if is_turned else grid


def _numbers(head: Sequence[list[_Cell]], body: Sequence[list[_Cell]]) -> Iterator[Entry]:
    """A column that a name heads gives values to those on its right. A blank repeats the value above."""
    above: dict[int, str] = {}
    for row in body:
        values: list[str] = []
        for n, cell in enumerate(row):
            headings = [line[n] for line in head if n < len(line)]
            fixed = [part for h in headings for part in h.latex.split(",") if _VALUE.fullmatch(part)]
            title = next((h for h in reversed(headings) if (h.latex or h.words) and "=" not in h.latex), None)
            if not title:
                continue
            is_again = any(value.startswith(f"{title.latex} =") for value in values)  # the data go on
            if "." in cell.number and not is_again and (given := [*values, *fixed]):
                tokens = [
                    t for t in (*cell.tokens, *chain(*cell.formulas)) if t.text in tuple("-.0123456789")
                ]
                if spelled(tokens) == cell.number:
                    condition = rf" \quad \text{{for }} {', '.join(given)}"
                    statement = _framed(f"{title.latex or UNNAMED} = ", tokens, condition)
                    column = f"{(title.tokens or title.formulas[0])[0].place}:{n}"
                    yield Entry(f"\n\nIts {title.words[:60]}: ", statement, column)
            above[n] = cell.number or ("" if cell.words or cell.formulas else above.get(n, ""))
            if _NAME.fullmatch(title.latex) and above[n]:
                values.append(f"{title.latex} = {above[n]}")


def _formulas(grid: Sequence[list[_Cell]]) -> Iterator[Entry]:
    """Each row of a table of properties is an example by itself."""
    for row in grid[1:] if len(grid[0]) > 2 else ():
        cells = [(h, c) for h, c in zip(grid[0][1:], row[1:], strict=False) if c.latex and not c.number]
        for n, (heading, cell) in enumerate(cell for cell in cells if "=" not in cell[1].latex):
            opening = END + titled("example") if not n else "\n\n"
            yield Entry(f"{opening}Its {heading.words[:60]}: ", unnamed(cell.formulas[0]))


def unnamed(tokens: list[Token]) -> list[Token]:
    """A bare expression, as the value of what the words before it speak of."""
    return _framed(f"{UNNAMED} = ", [token for token in tokens if token.text], "")


def _framed(before: str, tokens: list[Token], after: str) -> list[Token]:
    """What is added has no width in the file."""

    def added(text: str, at: int) -> Iterator[Token]:
        return (token._replace(start=at, end=at, depth=1) for token in lex(tokens[0].file, text))

    return [*added(before, tokens[0].start), *tokens, *added(after, tokens[-1].end)]
