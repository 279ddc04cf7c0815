"""A table as a spreadsheet or a person saved it, to a header and rows of text."""

import csv
import io
import re
import unicodedata
from collections import Counter
from functools import partial
from pathlib import Path

from derive.errors import DeriveError
from derive.formats.encoding import read_file

Row = tuple[str, ...]
_Numbered = list[tuple[int, Row]]

_DELIMITERS = "\t;,|"
_MINUS = re.compile("[\u2010-\u2015\u2212\ufe63\uff0d](?= ?[\\d.,])")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．＋", "0123456789.+")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?%?")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([ ,.'’])\d{3}(?:\2\d{3})*)((?!\2)[.,]\d+)?")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


def read_table(path: str | Path) -> tuple[Row, tuple[Row, ...]]:
    """The header and the rows. A number keeps its digits, and gets a decimal point and a plain sign."""
    file = read_file(path)
    if file.guessed and file.encoding != "cp1252":
        raise DeriveError(
            f"{path} is in a code page that cannot be told for certain: save it as CSV in UTF-8"
        )
    text = unicodedata.normalize("NFC", file.text).translate(_FULL_WIDTH)
    text = re.sub(r'(?m)^[ \t]*"?#(?![,;\t"]).*', "", text)
    delimiter = _delimiter(text, path)
    rows = _split(re.sub(r'\A"?sep=.*', "", text), delimiter, path)
    rows = _rectangle(_without_title(rows), path)
    if len(rows) < 2:
        raise DeriveError(f"{path}: a table needs a header and at least one row")
    (_, header), *body = rows
    return header, _with_plain_numbers(body, delimiter, path)


def _delimiter(text: str, path: str | Path) -> str:
    """The one that splits the most rows into the same number of cells."""
    if declared := re.match(r'"?sep=(.)', text):
        return declared[1]

    def agreement(delimiter: str) -> int:
        try:
            widths = Counter(len(row) for _, row in _split(text, delimiter, path) if len(row) > 1)
        except DeriveError:
            return 0
        return max(widths.values(), default=0)

    return max(_DELIMITERS, key=agreement) if any(map(agreement, _DELIMITERS)) else ","


def _split(text: str, delimiter: str, path: str | Path) -> _Numbered:
    """The rows that hold something, each with its line."""
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows, line = [], 1
    try:
        for cells in reader:
            row = tuple(" ".join(_INVISIBLE.sub("", cell).split()) for cell in cells)
            if any(row):
                rows.append((line, row))
            line = reader.line_num + 1
    except csv.Error as error:
        raise DeriveError(f"{path}:{line}: a quotation mark is out of place ({error})") from None
    return rows


def _without_title(rows: _Numbered) -> _Numbered:
    """A title fills one cell, or fewer than the header, which follows it and holds no number."""
    start = next((i for i, (_, row) in enumerate(rows) if sum(map(bool, row)) > 1), 0)
    if len(rows) > start + 2:
        first, second, third = (row for _, row in rows[start : start + 3])
        if len(first) != len(second) == len(third) and not any(map(_NUMBER.fullmatch, second)):
            start += 1
    return rows[start:]


def _rectangle(rows: _Numbered, path: str | Path) -> _Numbered:
    """Rows as wide as the header, without the columns that are empty throughout."""
    if not rows:
        return rows
    header = rows[0][1]
    width = max(i for i, cell in enumerate(header, 1) if cell)
    for line, row in rows:
        if len(row) < width or any(row[width:]):
            hint = "; put a cell that holds the separator in quotes" if len(row) > width else ""
            raise DeriveError(f"{path}:{line}: the header has {width} cells, but this row {len(row)}{hint}")
    used = [i for i in range(width) if any(row[i] for _, row in rows)]
    return [(line, tuple(row[i] for i in used)) for line, row in rows]


def _with_plain_numbers(rows: _Numbered, delimiter: str, path: str | Path) -> tuple[Row, ...]:
    table = [tuple(map(_signed, row)) for _, row in rows]
    columns = [set(filter(None, map(_decimal_mark, column))) for column in zip(*table, strict=True)]
    anywhere = set[str]().union(*columns)

    def plain(line: int, cell: str, column: set[str]) -> str:
        """1,234 is read like the other numbers of its column, or else of the table."""
        if not _THOUSANDS.fullmatch(cell):
            return _plain(cell, _decimal_mark(cell) or "")
        marks = column or anywhere or ({"."} if "." in cell else {","} if delimiter == ";" else set())
        if len(marks) != 1:
            raise DeriveError(
                f"{path}:{line}: {cell} is ambiguous: use decimal points, and group no thousands"
            )
        return _plain(cell, *marks)

    return tuple(
        tuple(map(partial(plain, line), row, columns)) for (line, _), row in zip(rows, table, strict=True)
    )


def _signed(cell: str) -> str:
    return re.sub(r"^- (?=[\d.,])", "-", _MINUS.sub("-", cell))


def _decimal_mark(cell: str) -> str | None:
    """The mark that this cell proves to be the decimal one. 1,234 proves nothing."""
    if grouped := _GROUPED.fullmatch(cell):
        return grouped[3] and grouped[3][0]
    return next((mark for mark in ".," if mark in cell), None) if _NUMBER.fullmatch(cell) else None


def _plain(cell: str, mark: str) -> str:
    if (grouped := _GROUPED.fullmatch(cell)) and grouped[2] != mark:
        cell = cell.replace(grouped[2], "")
    return cell.replace(",", ".") if _NUMBER.fullmatch(cell) else cell
