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
    """Curves over one variable. They are evaluated only when a page is made."""

    locator: str  # of the claim that it follows
    caption: str  # prose
    variable: str  # the symbol's name
    low: float
    high: float
    curves: tuple[Curve, ...]
    x_label: str = ""  # prose
    y_label: str = ""  # prose
    log_x: bool = False
    log_y: bool = False
    square: bool = False  # both axes run from `low` to `high`
