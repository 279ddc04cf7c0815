"""An expression on arrays of floats. Good enough for sampling errors and coverage, never for an identity."""

import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np
import sympy as sp
from scipy import special

from derive.symbolic.special import Root
from derive.witnesses.numerics import Unsupported

_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(np, name) for name in ("exp", "log", "sin", "cos", "tan", "atan", "floor", "sign")},
    **{name: getattr(special, name) for name in ("gamma", "erf", "erfc", "factorial")},
    "Pow": np.power,
    "Abs": np.abs,
    "ceiling": np.ceil,
    "Phi": special.ndtr,
    "PhiInverse": special.ndtri,
    "GammaP": special.gammainc,
    "GammaQuantile": special.gammaincinv,
    "StrictLessThan": operator.lt,
    "StrictGreaterThan": operator.gt,
    "LessThan": operator.le,
    "GreaterThan": operator.ge,
}
_FOLDS: dict[str, Callable[[Any, Any], Any]] = {
    "Add": np.add,
    "Mul": np.multiply,
    "Max": np.maximum,
    "Min": np.minimum,
    "And": np.logical_and,
    "Or": np.logical_or,
}
_BISECTIONS = 50


def on_arrays(expression: sp.Basic, values: Mapping[sp.Basic, Any]) -> Any:
    """The value, broadcast over the arrays that `values` gives for symbols and items of samples."""
    known = dict(values)

    def value(e: sp.Basic) -> Any:
        if e not in known:
            known[e] = computed(e)
        return known[e]

    def computed(e: sp.Basic) -> Any:
        name = type(e).__name__
        if e.is_Number or e.is_NumberSymbol:
            return np.float64(e)
        if e is sp.true or e is sp.false:
            return bool(e)
        if name in _FOLDS:
            return reduce(_FOLDS[name], map(value, e.args))
        if name in _FUNCTIONS:
            return _FUNCTIONS[name](*map(value, e.args))
        if isinstance(e, sp.Piecewise):
            return np.select([value(c) for _, c in e.args], [value(v) for v, _ in e.args], np.nan)
        if isinstance(e, sp.Sum | sp.Product) and len(e.limits) == 1:
            index, low, high = e.limits[0]
            terms = (e.function.subs(index, i) for i in range(int(value(low)), int(value(high)) + 1))
            return reduce(np.add if isinstance(e, sp.Sum) else np.multiply, map(value, terms))
        if isinstance(e, Root):
            x, low, high = e.limits[0]
            return bisect(lambda at: on_arrays(e.function, {**values, x: at}) > 0, value(low), value(high))
        raise Unsupported(f"{e} has no value here" if e.is_Atom else f"{name} cannot be simulated")

    with np.errstate(all="ignore"):
        return value(expression)


def bisect(test: Callable[[Any], Any], low: Any, high: Any) -> Any:
    """Where the test changes, between finite ends."""
    first = test(low + (high - low) * 2.0**-_BISECTIONS)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        same = test(middle) == first
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    return (low + high) / 2
