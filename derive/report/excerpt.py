"""The part of a formula that is worth showing in plain text: what is marked, and enough around it."""

import re
from collections.abc import Iterator, Sequence
from unicodedata import east_asian_width

from derive.ledger.records import Span
from derive.report.prose import inert

Cell = tuple[str, bool]  # a character, and whether it is marked

_ROWS = 2  # a formula that fits in these is shown whole
_LONGEST_MARK = 4  # rows
_ELLIPSIS = ("…", False)


def excerpt(latex: str, marks: Sequence[Span], width: int, *, whole: bool = False) -> list[list[Cell]]:
    """Rows of at most `width` columns. A run of white space becomes one space."""
    cells = _cells(latex, marks)
    if whole or len(cells) <= _ROWS * width:
        return list(_rows(cells, width))
    rows: list[list[Cell]] = []
    for start, end in _windows(cells, width)[:_LONGEST_MARK]:
        shown = cells[start:end]
        if len(shown) > _LONGEST_MARK * width:
            shown = [*shown[:width], (" ", False), _ELLIPSIS, (" ", False), *shown[-width:]]
        rows += _rows([_ELLIPSIS] * (start > 0) + shown + [_ELLIPSIS] * (end < len(cells)), width)
    return rows


def marked_lines(latex: str, marks: Sequence[Span]) -> str:
    """The excerpt on one line."""
    return "".join(char for row in excerpt(latex, marks, 120) for char, _ in row)


def _cells(latex: str, marks: Sequence[Span]) -> list[Cell]:
    text, marked = inert(latex), set[int]()
    for start, end in marks:  # an empty span, where something is missing, marks its neighbour
        marked.update(range(start, end) or [min(start, len(text) - 1)])
    return [(char, at in marked) for at, char in enumerate(text) if text[at - 1 : at + 1] != "  "]


def _windows(cells: list[Cell], width: int) -> list[Span]:
    """The stretches to show: each marked run with its neighbours, to fill a row if it can."""
    pattern = "".join("^" if marked else " " for _, marked in cells)
    runs = [run.span() for run in re.finditer(rf"\^(?: {{0,{width // 2}}}\^)*", pattern)]
    windows: list[Span] = []
    for start, end in runs or [(0, width + width // 2)]:
        margin = max((width - 2 - (end - start)) // 2, width // 6)
        lo, hi = max(start - margin, 0), min(end + margin, len(cells))
        lo = next((at for at in range(lo, start) if _is_boundary(cells, at)), lo)
        hi = next((at for at in range(hi, end, -1) if _is_boundary(cells, at)), hi)
        windows.append((windows.pop()[0] if windows and lo <= windows[-1][1] else lo, hi))
    return windows


def _is_boundary(cells: list[Cell], at: int) -> bool:
    """Whether a cut here falls after a space or before a command."""
    return at in (0, len(cells)) or cells[at - 1][0] == " " or cells[at][0] == "\\" != cells[at - 1][0]


def _rows(cells: list[Cell], width: int) -> Iterator[list[Cell]]:
    start = 0
    while start < len(cells):
        end = min(start + width, len(cells))
        while sum(1 + (east_asian_width(char) in "WF") for char, _ in cells[start:end]) > width:
            end -= 1
        end = next((at for at in range(end, (start + end) // 2, -1) if _is_boundary(cells, at)), end)
        yield cells[start:end]
        start = end
