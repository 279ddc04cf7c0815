"""Two rules of quadrature over the real line, for many cases at once and on a logarithmic scale.

The trapezoidal rule settles a smooth integrand at once. Otherwise Lobatto's rule is applied to both halves of
a panel, which is split until its values fit a polynomial that the rule integrates exactly. That rule has
nodes at the ends, so a step cannot hide beside one.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.legendre import Legendre, legvander

from ._check import Array


class Values(NamedTuple):
    sizes: Array  # logarithms; nan where the integrand has no value
    signs: Any
    noise: Array | None = None  # the logarithms of their errors


Sampled = Callable[
    [Array, Any, Any], Values
]  # at points, in these cases, whose largest sizes so far are these

_TOLERANCE = 1e-13
_NEGLIGIBLE = 45  # in natural logarithms, below the largest value
_MOST_PANELS = 256  # of one case, at one depth
_CUTS = np.array([0.75, 1.5, 2.25, 3, 4, 5.5, 7.5, 20, 60, 200, 700])
_CUTS = np.concatenate([-_CUTS[::-1], [0], _CUTS])
_CUTS = np.interp(np.arange(0, len(_CUTS) - 0.9, 1 / 2), np.arange(len(_CUTS)), _CUTS)
_BEFORE, _AFTER = (np.concatenate([cuts[:1], cuts[:-1]]) for cuts in (_CUTS, _CUTS[::-1]))  # from either end
_REACH = (_NEGLIGIBLE + 2 * np.gradient(_CUTS))[:, None]  # between two cuts, a heavy tail may hide a hill
_STEPS = 256
_EVEN = np.linspace(0, 1, _STEPS + 1)[:, None]
_TRAPEZOIDS = (
    np.array([np.ones(_STEPS + 1), (-1.0) ** np.arange(_STEPS + 1)]) / _STEPS
)  # the rule, and its error


def _lobatto(count: int) -> tuple[Array, Array]:
    """Nodes and weights on [0, 1]."""
    polynomial = Legendre.basis(count - 1)
    slope = polynomial.deriv()
    inner = slope.roots().real
    nodes = np.concatenate([[-1], inner - slope(inner) / slope.deriv()(inner), [1]])
    weights = polynomial(nodes) ** -2
    return (nodes + 1) / 2, weights / weights.sum()


_NODES, _WEIGHTS = _lobatto(14)
_HALVES = np.concatenate([_NODES / 2, (1 + _NODES) / 2])
_ALL_NODES = np.concatenate([_HALVES, _NODES])
_RULE = np.tile(_WEIGHTS, 2) / 2
# Null rules: they give 0 for every polynomial of degree 25. One alone may be small by chance.
_NULL_RULES = np.linalg.qr(legvander(2 * _ALL_NODES - 1, 28))[0].T[26:] / 4


def integrate(sampled: Sampled, case: Any) -> Array:
    """Three rows: a scale, then the integral and its error in units of exp(scale)."""
    sizes, _, noise = sampled(_CUTS[:, None], case, -np.inf)
    matters = _near_the_top(sizes)
    if noise is not None:  # it may hide a value, but also outshine the only place that has one
        matters |= _near_the_top(np.fmax(sizes, noise))
    first, last = matters.argmax(axis=0), matters[::-1].argmax(axis=0)
    result, is_done = _trapezoids(sampled, case, low := _BEFORE[first], _AFTER[last] - low)
    if np.count_nonzero(is_done) < len(case):
        result[:, ~is_done] = _panels(sampled, case[~is_done], (matters[:-1] | matters[1:])[:, ~is_done])
        is_endless = (matters[0] | matters[-1]) & (result[0] > -1e4)
        result[2, is_endless | np.isnan(sizes).all(axis=0)] = np.inf
    return result


def _near_the_top(sizes: Array) -> Any:
    return sizes >= np.fmax.reduce(sizes, initial=-1e300) - _REACH


def _trapezoids(sampled: Sampled, case: Any, low: Array, width: Array) -> tuple[Array, Any]:
    """It is done where every other node alone gives the same."""
    sizes, signs, noise = sampled(low + width * _EVEN, case, -np.inf)
    sizes = np.fmax(sizes, -np.inf)
    scale = np.maximum.reduce(sizes)
    values = np.exp(sizes - scale)
    mass = _TRAPEZOIDS[0] @ values
    total, change = _TRAPEZOIDS @ np.copysign(values, signs)
    error = 0 if noise is None else _TRAPEZOIDS[0] @ np.exp(np.fmax(noise, -np.inf) - scale)
    is_done = (abs(change) <= _TOLERANCE * mass + error) & (values[0] + values[-1] < 1e-16)
    return np.array([scale, total * width, (2 * error + 1e-15 * mass) * width]), is_done


def _panels(sampled: Sampled, cases: Any, matters: Any) -> Array:
    count, (panel, case) = len(cases), np.nonzero(matters)
    left, width = _CUTS[panel], _CUTS[panel + 1] - _CUTS[panel]
    # Sums are kept in units of exp(scale), the largest value seen in each case.
    scale, (total, mass, error), whole = np.full(count, -1e300), np.zeros((3, count)), None
    is_cut_off = np.zeros(count, dtype=bool)  # it loses its value right beside one that matters
    while len(case):
        nodes = _ALL_NODES if whole is None else _HALVES  # the parent's halves are the whole panels now
        sizes, signs, noise = sampled(left + width * nodes[:, None], cases[case], scale[case])
        has_void, sizes = np.isnan(sizes).any(axis=0), np.fmax(sizes, -np.inf)
        noise = None if noise is None else np.fmax(noise, -np.inf)
        previous = scale.copy()
        np.maximum.at(scale, case, (sizes if noise is None else np.maximum(sizes, noise)).max(axis=0))
        shrink = np.exp(previous - scale)
        total, mass, error = total * shrink, mass * shrink, error * shrink
        values = np.copysign(np.exp(sizes - scale[case]), signs)
        values = values if whole is None else np.concatenate([values, whole * shrink[case]])
        area, bulk = (_RULE @ y[: len(_HALVES)] * width for y in (values, abs(values)))
        blur = 0 * width if noise is None else _RULE @ np.exp(noise[: len(_HALVES)] - scale[case]) * width
        # Rounding in a large exponent outgrows any fixed tolerance.
        tolerance = np.maximum(_TOLERANCE, 4e-16 * abs(scale)) * (mass + np.bincount(case, bulk, count))
        gap = abs(_NULL_RULES @ values).max(axis=0) * width
        is_rough = gap > tolerance[case] + blur
        is_rough |= has_void & (bulk > tolerance[case] * width + blur)  # a whole tail may lie in the void
        is_cut_off[case[is_rough & has_void & (width < 1e-3)]] = True
        again = is_rough & ~is_cut_off[case] & (np.bincount(case)[case] < _MOST_PANELS)
        again &= (width > 1e-15 * abs(left) + 1e-300) & (scale[case] * width > -1e6)
        for sums, part in ((total, area), (mass, bulk), (error, 2 * blur + is_rough * gap)):
            sums += np.bincount(case, np.where(again, 0, part), count)
        case, left, width = case[again], left[again], width[again] / 2
        whole = np.hstack(np.vsplit(values[: len(_HALVES), again], 2))
        case, left, width = (np.concatenate(p) for p in ((case, case), (left, left + width), (width, width)))
    return np.array([scale, total, np.where(is_cut_off, np.inf, error + 1e-15 * mass)])
