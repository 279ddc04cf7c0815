"""Cells that are averages over simulated samples, held against their expectation and sampling error."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from derive.claims.cells import Cells, Expectations, Expected, Method
from derive.claims.digits import Printed
from derive.witnesses.numerics import NotConverged

FALSE_ALARM = 1e-4  # the chance, for a whole table, that sampling error alone gets a cell flagged
_ORDERS = (32, 56)  # of two Gauss-Hermite rules, which must agree
_TRUNCATION = sp.Rational(1, 2)  # of the last digit: an average may be cut off rather than rounded

UNIFORM = sp.Symbol("uniform")  # the argument of the quantile functions


@dataclass(frozen=True, kw_only=True)
class Averages(Cells):
    agreement = "with their expectation, within sampling error"

    quantiles: Mapping[sp.Basic, sp.Expr]  # the independent random quantities of one run
    runs: int
    # A printed average from the same runs, and its formula. Knowing it leaves the others far less room.
    given: Mapping[sp.Symbol, sp.Expr] = field(default_factory=dict)

    @property
    def how(self) -> str:
        return (
            f"expectation and sampling error over {self.runs} runs, by two quadrature rules; by Bonferroni's "
            f"bound and the normal approximation, chance flags one table in {1 / FALSE_ALARM:,.0f}"
        )

    def expected(self, method: Method) -> Expectations:
        from scipy.special import ndtri

        formulas = dict(self.formulas(method))
        reach = -ndtri(FALSE_ALARM / (2 * len(formulas)))
        expected = {}
        for row in range(len(self.table.rows)):
            rough, fine = (self._grid(row, order) for order in _ORDERS)
            for place in (place for place in formulas if place[0] == row):
                (check, *_), (mean, error, slack) = (
                    self._moments(formulas[place], row, reach, *g) for g in (rough, fine)
                )
                if not abs(mean - check) <= error / 10 + 1e-9 * abs(mean):
                    raise NotConverged("two quadrature rules give different expectations")
                margin = _decimal(reach * error + slack, 3) + self.cell(place).unit * _TRUNCATION
                expected[place] = Expected(_decimal(mean, 9), margin)
        return expected

    def _grid(self, row: int, order: int) -> tuple[dict[sp.Basic, Any], Any]:
        """The values of the symbols at the nodes of a product rule, and its weights."""
        import numpy as np
        from scipy.special import ndtr

        from derive.witnesses.arrays import on_arrays

        values: dict[sp.Basic, Any] = {
            s: float(Printed.of(texts[row]).value) for s, texts in self.columns.items()
        }
        values |= {symbol: on_arrays(value, values) for symbol, value in self.domain.ties.items()}
        nodes, weights = np.polynomial.hermite_e.hermegauss(order)
        nodes, weights = nodes[abs(nodes) < 8], weights[abs(nodes) < 8]
        axes = np.meshgrid(*[ndtr(nodes)] * len(self.quantiles))
        for (symbol, quantile), axis in zip(self.quantiles.items(), axes, strict=True):
            values[symbol] = on_arrays(quantile, {**values, UNIFORM: axis.ravel()})
        return values, np.prod(np.meshgrid(*[weights / weights.sum()] * len(axes)), axis=0).ravel()

    def _moments(
        self, formula: sp.Expr, row: int, reach: float, values: dict[sp.Basic, Any], weights: Any
    ) -> tuple[float, float, float]:
        """The expected average, its standard error, and what the rounding of the given average adds."""
        from derive.witnesses.arrays import on_arrays

        sample = on_arrays(formula, values) + 0 * weights
        mean, slack = weights @ sample, 0.0
        residual = sample - mean
        for symbol, statistic in self.given.items():
            known, control = Printed.of(self.columns[symbol][row]), on_arrays(statistic, values)
            spread = control - weights @ control
            variance, surprise = weights @ spread**2, float(known.value) - weights @ control
            if abs(surprise) <= reach * (variance / self.runs) ** 0.5:  # else it is itself misprinted
                slope = weights @ (residual * spread) / variance
                mean, residual, slack = (
                    mean + slope * surprise,
                    residual - slope * spread,
                    abs(slope) * float(known.unit),
                )
        return mean, (weights @ residual**2 / self.runs) ** 0.5, slack


def _decimal(value: float, digits: int) -> sp.Rational:
    """Rounded, so that every processor gets the same."""
    return sp.Rational(f"{value:.{digits - 1}e}")
