"""Tables: read from data files that keep the printed digits, and claimed column by column."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeAlias, Unpack

import sympy as sp

from derive.claims.averages import Averages
from derive.claims.cells import Cells, Method
from derive.claims.digits import Printed
from derive.documents.tabular import read_table
from derive.errors import DeriveError
from derive.ledger.exhibits import Table
from derive.models.laws import Law
from derive.script.register import Options, Register, script_frame
from derive.script.statistics import quantiles
from derive.script.symbols import exact

Columns: TypeAlias = Mapping[str, Any]  # a heading, and its formula or a list with one for each row


@dataclass(frozen=True)
class PrintedTable:
    """`table["n"]` is a symbol for the cell of that column, in the row at hand."""

    table: Table
    file: str

    def __getitem__(self, heading: str) -> sp.Symbol:
        self.index(heading)
        return self.symbol(heading)

    def values(self, heading: str) -> list[sp.Rational]:
        """The column's numbers, exactly as printed."""
        column = self.index(heading)
        return [Printed.of(row[column]).value for row in self.table.rows if row[column]]

    def symbol(self, heading: str) -> sp.Symbol:
        return sp.Symbol(rf"\text{{{heading} of {self.table.locator}}}")

    def index(self, heading: str) -> int:
        """The place of a column of numbers."""
        if heading not in self.table.columns:
            raise DeriveError(f"{self.file} has no column {heading!r}, only {', '.join(self.table.columns)}")
        column = self.table.columns.index(heading)
        for number, row in enumerate(self.table.rows, 1):
            if row[column] and not Printed.is_number(row[column]):
                raise DeriveError(
                    f"{self.file}: row {number} of {heading!r} is {row[column]!r}, not a number"
                )
        return column


class Tables(Register):
    def table(self, locator: str, file: str, caption: str = "") -> PrintedTable:
        """Read a table from a file beside the script: a row of headings, then the cells as printed."""
        table = Table(locator, caption, *read_table(Path(script_frame().f_code.co_filename).parent / file))
        self.source = replace(self.source, tables=(*self.source.tables, table))
        return PrintedTable(table, file)

    def cells(
        self,
        locator: str,
        table: PrintedTable,
        columns: Columns,
        about: str = "",
        *,
        readings: Mapping[str, Columns] | None = None,
        follows: str | None = None,
        **options: Unpack[Options],
    ) -> None:
        """Each cell of the columns has its formula's value.

        `readings` are other ways to have computed them, and `follows` is the finding that they repeat.
        """
        self._tabulate(Cells, locator, table, columns, about, readings, options, follows=follows)

    def averages(
        self,
        locator: str,
        table: PrintedTable,
        columns: Columns,
        about: str = "",
        *,
        laws: Mapping[sp.Basic, Law],
        runs: int,
        given: Mapping[sp.Symbol, Any] | None = None,
        readings: Mapping[str, Columns] | None = None,
        follows: str | None = None,
        **options: Unpack[Options],
    ) -> None:
        """Each cell is its formula's average over so many runs. `given` is a column from the same runs."""
        if not 1 <= len(laws) <= 3 or len(given or {}) > 1 or runs < 100:
            raise DeriveError(
                "averages need one to three random quantities, 100 runs or more, and at most one given column"
            )
        known = {symbol: exact(formula) for symbol, formula in (given or {}).items()}
        details = {"quantiles": quantiles(laws), "runs": runs, "given": known, "follows": follows}
        self._tabulate(Averages, locator, table, columns, about, readings, options, **details)

    def _tabulate(
        self,
        kind: type[Cells],
        locator: str,
        table: PrintedTable,
        columns: Columns,
        about: str,
        readings: Mapping[str, Columns] | None,
        options: Options,
        **details: Any,
    ) -> None:
        method = _method(table, columns)
        others = {says: _method(table, reading) for says, reading in (readings or {}).items()}
        formulas = {f for m in (method, *others.values()) for column in m.values() for f in column}
        used = sp.Tuple(
            *formulas, *self._conditions(options.get("where", ())), *details.get("given", ())
        ).free_symbols
        inputs = {
            symbol: tuple(row[column] for row in other.rows)
            for other in self.source.tables
            for column, heading in enumerate(other.columns)
            if (symbol := PrintedTable(other, "").symbol(heading)) in used
        }
        if any(len(cells) != len(table.table.rows) or not all(cells) for cells in inputs.values()):
            raise DeriveError(f"a column that a formula uses must have a number for each row of {table.file}")
        details |= {"table": table.table, "method": method, "readings": others, "columns": inputs}
        self._add(kind, locator, "", about, options, elsewhere=self.source.tables, **details)


def _method(table: PrintedTable, columns: Columns) -> Method:
    count = len(table.table.rows)
    method = {
        table.index(h): tuple(map(exact, f)) if isinstance(f, list) else (exact(f),) * count
        for h, f in columns.items()
    }
    if not method or any(len(formulas) != count for formulas in method.values()):
        raise DeriveError(f"each column of {table.file} needs one formula, or a list of {count}")
    return method
