"""A paper's tables and figures, as plain data. They carry no verdict."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Table:
    """A table as printed. Findings point into it: see `Finding.evidence`."""

    locator: str
    caption: str  # prose
    columns: tuple[str, ...]  # prose
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Curve:
    label: str  # prose
    expression: str  # encoded, in the figure's variable


@dataclass(frozen=True)
class Figure:
    locator: str
    caption: str  # prose
    variable: str
    low: str
    high: str
    curves: tuple[Curve, ...]
