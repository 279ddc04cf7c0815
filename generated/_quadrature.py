# Written by `derive build` as _quadrature.py. Do not edit.
"""Adaptive quadrature over the real line, for many cases at once and on a logarithmic scale.

The line is mapped by t = sinh(s) and cut into panels. Lobatto's rule is applied to both halves of a panel,
which is split until its values fit a polynomial that the rule integrates exactly. The rule has nodes at the
ends, so a step cannot hide beside one.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.polynomial.legendre import Legendre, legvander

from ._check import Array

Integrand = Callable[..., tuple[Any, Any]]

_TOLERANCE = 1e-13
_NEGLIGIBLE = 50  # in natural logarithms, below the largest value
_CASES = 256
_MOST_PANELS = 256  # of one case, at one depth
_CUTS = np.array([0.75, 1.5, 2.25, 3, 4, 5.5, 7.5, 20, 60, 200, 700])
_CUTS = np.concatenate([-_CUTS[::-1], [0], _CUTS])
# For a few cases, each round of splitting costs more than its points do.
_FINE_CUTS = np.interp(np.arange(0, len(_CUTS) - 0.9, 1 / 3), np.arange(len(_CUTS)), _CUTS)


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


def integral(integrand: Integrand, *parameters: Any, where: Any = True) -> Array:
    """∫ factor × exp(exponent) dt, where `integrand(t, *parameters)` gives (exponent, factor).

    The cases that `where` leaves out are not computed.
    """
    with np.errstate(all="ignore"):
        wanted, *columns = np.broadcast_arrays(np.atleast_1d(where), *map(np.asarray, parameters))
        result, cases = np.zeros(len(wanted)), np.flatnonzero(wanted)
        for start in range(0, len(cases), _CASES):
            some = cases[start : start + _CASES]
            result[some] = _integrate(integrand, [column[some] for column in columns], len(some))
    return result


def _integrate(integrand: Integrand, parameters: list[Array], count: int) -> Array:
    def sampled(s: Array, case: Any) -> tuple[Array, Array]:
        """The logarithm of the mapped integrand's size, and a number with its sign."""
        exponent, factor = integrand(np.sinh(s), *(parameter[case] for parameter in parameters))
        factor = factor * np.cosh(s)
        return np.fmax(exponent + np.log(np.abs(factor)), -np.inf), factor  # a nan is 0 × ∞, far out

    cuts = _FINE_CUTS if count <= 2 else _CUTS
    sizes, _ = sampled(np.repeat(cuts[:, None], count, axis=1), slice(None))
    panel, case = np.nonzero(np.maximum(sizes[:-1], sizes[1:]) >= sizes.max(axis=0) - _NEGLIGIBLE)
    left, width = cuts[panel], cuts[panel + 1] - cuts[panel]
    # Sums are kept in units of exp(scale), the largest value seen in each case.
    scale, total, whole = np.full(count, -1e300), np.zeros(count), None
    while len(case):
        nodes = _ALL_NODES if whole is None else _HALVES  # the parent's halves are the whole panels now
        sizes, signs = sampled(left + width * nodes[:, None], case)
        previous = scale.copy()
        np.maximum.at(scale, case, sizes.max(axis=0))
        shrink = np.exp(previous - scale)
        total *= shrink
        values = np.copysign(np.exp(sizes - scale[case]), signs)
        values = values if whole is None else np.concatenate([values, whole * shrink[case]])
        area = _RULE @ values[: len(_HALVES)] * width
        size = np.abs(total) + np.bincount(case, np.abs(area), count)
        # Rounding in a large exponent outgrows any fixed tolerance.
        tolerance = np.maximum(_TOLERANCE, 4e-16 * np.abs(scale)) * size
        again = np.abs(_NULL_RULES @ values).max(axis=0) * width > tolerance[case]
        again &= (width > 1e-15 * np.abs(left) + 1e-300) & (scale[case] * width > -1e6)
        again &= np.bincount(case)[case] < _MOST_PANELS
        total += np.bincount(case, np.where(again, 0, area), count)
        if not again.any():
            break
        case, left, width = case[again], left[again], width[again] / 2
        whole = np.hstack(np.vsplit(values[: len(_HALVES), again], 2))
        case, left, width = (np.concatenate(p) for p in ((case, case), (left, left + width), (width, width)))
    return total * np.exp(scale)
