"""The tables of reStructuredText, and those of Markdown that are grids or HTML, as tables with pipes."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from derive.formats.transcript import Part, Placed, joined

Row = list[list[Placed]]  # the lines of each cell

_SIMPLE = re.compile(r"\s*=+(?: +=+)+\s*")
_GRID = re.compile(r"\s*\+(?:[-=:]+\+)+\s*")
_IN_MARKDOWN = re.compile(r"(?m)^\+(?:[-=:]+\+)+ *\n(?:[|+].*\n?)+|<table\b(?s:.{1,200000}?)</table>")
_CELL = re.compile(r"""(?s)<tr\b|<t[dh]\b(?:[^>]*?colspan=["']?([1-9])\b)?[^>]*>(.{0,2000}?)</t[dh]>""")
_TAG = re.compile(r"</?[a-z]+(?:\s[^<>]*)?/?>|\s*\n\s*")
_ITEM = re.compile(r"\s*(?:(?P<row>[*-]) +)?-(?: +|$)")
_LONGEST = 2000  # lines


class Table(NamedTuple):
    rows: list[Row]
    end: int  # the line after it


def table(lines: Sequence[Placed], at: int) -> Table | None:
    """The table that begins at this line."""
    if _SIMPLE.fullmatch(lines[at].text):
        return _simple(lines, at)
    return _grid(lines, at) if _GRID.fullmatch(lines[at].text) else None


def with_pipes(markdown: Placed) -> Placed:
    def rewritten(match: re.Match[str]) -> Iterable[Part]:
        whole = markdown.group(match)
        if "$$" in whole.text:  # it only lays the page out
            return [whole]
        return ["\n", *piped(_tagged(whole) if match[0][0] == "<" else _grid(whole.lines(), 0).rows)]

    return markdown.sub(_IN_MARKDOWN, rewritten) if _IN_MARKDOWN.search(markdown.text) else markdown


def _tagged(table: Placed) -> list[Row]:
    """A cell that begins with a letter in italics is mathematics."""
    rows: list[Row] = [[]]
    for match in _CELL.finditer(table.text):
        if match[2] is None:
            rows.append([])
            continue
        cell = table.group(match, 2).sub(_TAG, lambda tag: [" " * tag[0].isspace()])
        is_typed = re.search(r"<(em|i)>.</", match[2]) and re.fullmatch(r".(\s*=\s*[\d.]+)?", cell.text)
        rows[-1] += [[joined(["$", cell, "$"]) if is_typed else cell]] * int(match[1] or 1)
    return rows


def _simple(lines: Sequence[Placed], first: int) -> Table | None:
    """The last column may run over. A line with an empty first cell goes on with the row above."""
    starts = [match.start() for match in re.finditer("=+", lines[first].text)]
    rows: list[Row] = []
    for at, line in enumerate(lines[first + 1 : first + _LONGEST], first + 2):
        if _SIMPLE.fullmatch(line.text):
            if at == len(lines) or not lines[at].text.strip():
                return Table(rows, at)
        elif line.text.strip(" -\n"):
            cells = [line[lo:hi] for lo, hi in pairwise([0, *starts[1:], None])]
            if at < len(lines) and not (rule := lines[at].text).strip(" -\n") and rule.strip():
                spans = [
                    match.span() for match in re.finditer("-+", rule)
                ]  # of headings over several columns
                cells = [line[lo:hi] for lo, hi in spans for start in starts if lo <= start < hi]
            _add(rows, cells, is_new=bool(cells and cells[0].text.strip()))
    return None


def _grid(lines: Sequence[Placed], first: int) -> Table:
    walls = [match.start() for match in re.finditer(r"\+", lines[first].text)]
    rows, at = list[Row](), first + 1
    while at < len(lines) and (text := lines[at].text).lstrip().startswith(("|", "+")):
        if text.lstrip().startswith("|"):
            own = [wall for wall in walls if text[wall : wall + 1] == "|"]
            spans = ((lo, hi, walls.index(hi) - walls.index(lo)) for lo, hi in pairwise(own))
            cells = [cell for lo, hi, width in spans for cell in [lines[at][lo + 1 : hi]] * width]
            _add(rows, cells, is_new=lines[at - 1].text.lstrip().startswith("+"))
        at += 1
    return Table(rows, at)


def _add(rows: list[Row], cells: list[Placed], *, is_new: bool) -> None:
    if is_new or not rows:
        rows.append([[] for _ in cells])
    for cell, line in zip(rows[-1], cells, strict=False):
        cell.append(line)


def listed(lines: Sequence[Placed]) -> list[Row]:
    """The body of a `list-table`."""
    rows: list[Row] = []
    for line in lines:
        if item := _ITEM.match(line.text):
            rows += [[]] * bool(item["row"] or not rows)
            rows[-1].append([line[item.end() :]])
        elif rows:
            rows[-1][-1].append(line)
    return rows


def piped(rows: list[Row]) -> Iterator[Part]:
    """As a table of Markdown."""
    yield "\n"
    for row in filter(None, rows):
        for cell in row:
            text = joined(part for line in cell for part in (line.strip(), " "))
            is_display = text.text.lstrip().startswith(".. math::")
            yield from ("| ", r"\(", text.strip()[9:], r" \) ") if is_display else ("| ", text)
        yield "|\n"
    yield "\n"
