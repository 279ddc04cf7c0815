"""A function to the strokes that draw it. A stroke ends at a jump, a pole or a gap in the domain."""

from collections.abc import Callable, Iterator, Mapping
from itertools import groupby, pairwise
from typing import Any

import sympy as sp

from derive.report.page.axes import Axis
from derive.witnesses.numerics import estimate

Function = Callable[[float], float | None]
Sample = tuple[float, float | None]  # a place along the x axis, and the value there

_SAMPLES = 60
_STEEP = 0.03  # of the y axis, between neighbouring samples
_HALVINGS = 8


def function(expression: sp.Expr, variable: sp.Symbol, point: Mapping[Any, Any]) -> Function:
    """The expression's real values. Its costly parts that are constant are computed once."""
    operators = expression.atoms(sp.concrete.expr_with_limits.ExprWithLimits)
    constants = {part: _real(estimate(part, {})) for part in operators if not part.free_symbols}
    expression = expression.xreplace({part: sp.Rational(v) for part, v in constants.items() if v is not None})
    return lambda x: _real(estimate(expression, {**point, variable: x}))


def _real(value: complex | None) -> float | None:
    is_real = value is not None and abs(value.imag) <= 1e-9 * abs(value.real) < 1e290
    return value.real if value is not None and is_real else None


def sampled(f: Function, x: Axis, count: int = _SAMPLES) -> list[Sample]:
    return [(n / count, f(x.value(n / count))) for n in range(count + 1)]


def strokes(f: Function, samples: list[Sample], x: Axis, y: Axis) -> list[list[tuple[float, float]]]:
    """Runs of points in the unit square, or a little beyond it."""

    def height(value: float | None) -> float | None:
        return None if value is None or (y.log and value <= 0) else max(-1, min(2, y.place(value)))

    def between(left: Sample, right: Sample, halvings: int) -> Iterator[Sample]:
        (a, low), (b, high) = left, right
        if low is None and high is None:
            return
        if low is not None and high is not None and abs(high - low) < _STEEP:
            return
        middle = (a + b) / 2
        if not halvings:
            yield middle, None
            return
        found = middle, height(f(x.value(middle)))
        yield from between(left, found, halvings - 1)
        yield found
        yield from between(found, right, halvings - 1)

    heights = [(place, height(value)) for place, value in samples]
    points = heights[:1]
    for left, right in pairwise(heights):
        points += [*between(left, right, _HALVINGS), right]
    runs = groupby(points, lambda point: point[1] is not None)
    return [[(a, b) for a, b in run if b is not None] for drawn, run in runs if drawn]
