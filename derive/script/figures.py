"""The plots that a script adds to the review page."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from derive.errors import DeriveError
from derive.latex import to_latex
from derive.ledger.exhibits import Curve, Figure
from derive.ledger.records import Source
from derive.script.symbols import exact
from derive.symbolic.encoding import encode

_MOST_CURVES = 6  # more could not be told apart without colour


class Figures:
    source: Source

    def plot(
        self,
        locator: str,
        curves: Mapping[str, Any],
        over: tuple[sp.Symbol, Any, Any],
        caption: str = "",
        *,
        where: Mapping[sp.Symbol, Any] | None = None,
        x: str = "",
        y: str = "",
        log: str = "",
        square: bool = False,
    ) -> None:
        """Draw each labelled expression `over` (symbol, low, high), after the claims at `locator`.

        `where` gives the other symbols their values, `x` and `y` label the axes, and `log` names the
        logarithmic ones: "x", "y" or "xy". A `square` plot has the same range on both.
        """
        variable, low, high = _range(over, log)
        if not isinstance(curves, Mapping) or not 0 < len(curves) <= _MOST_CURVES:
            raise DeriveError(f"a plot takes a dict of 1 to {_MOST_CURVES} curves, each under its label")
        if not all(isinstance(text, str) for text in (locator, caption, x, y, *curves)):
            raise DeriveError("the locator, the caption and the labels of a plot must be text")
        values = {symbol: exact(value) for symbol, value in (where or {}).items()}
        drawn = tuple(_curve(label, exact(curve).subs(values), variable) for label, curve in curves.items())
        labels = x or f"${to_latex(variable)}$", y
        figure = Figure(
            locator, caption, variable.name, low, high, drawn, *labels, "x" in log, "y" in log, square
        )
        self.source = replace(self.source, figures=(*self.source.figures, figure))


def _range(over: tuple[sp.Symbol, Any, Any], log: str) -> tuple[sp.Symbol, float, float]:
    if log not in ("", "x", "y", "xy"):
        raise DeriveError(f'log is "x", "y" or "xy", not {log!r}')
    try:
        variable, low, high = over[0], float(exact(over[1])), float(exact(over[2]))
    except (TypeError, IndexError):
        raise DeriveError("a plot runs over (symbol, low, high), with numbers for the ends") from None
    if not isinstance(variable, sp.Symbol) or not (0 if "x" in log else -math.inf) < low < high < math.inf:
        raise DeriveError("a plot runs over (symbol, low, high): finite, rising, and positive if logarithmic")
    return variable, low, high


def _curve(label: str, expression: sp.Expr, variable: sp.Symbol) -> Curve:
    if loose := (expression.free_symbols - {variable}) | expression.atoms(AppliedUndef):
        names = ", ".join(sorted(map(str, loose)))
        raise DeriveError(f"the curve {label!r} depends on {names}: give values with where=")
    return Curve(label, encode(expression))
