"""A formula that tracks its own rounding error. The cases that lose digits are computed again with more."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ._check import Array, warn_of
from ._tracked import FLOATS, exact, working

__all__ = ["exact", "refined"]

_GOAL = 5e-13
_DIGITS = (40, 120, 400, 1200)


def refined(formula: Callable[..., Any], block: Sequence[Array]) -> Array:
    """A row for each of the formula's values, and a column for each case."""
    with np.errstate(all="ignore"):
        values, errors = _attempt(formula, block, FLOATS)
        waiting = np.flatnonzero(errors > _GOAL)
        for digits in _DIGITS:
            if not len(waiting):
                break
            new, error = _attempt(
                formula, [c if c.shape[-1] == 1 else c[..., waiting] for c in block], digits
            )
            # A quadrature, or a function that only SciPy has, gains nothing from more digits.
            is_stuck = (error < 0.1) & (error > errors[waiting] / 4)
            is_better = (error <= errors[waiting]) & ~np.isnan(new).any(axis=0)
            values[:, waiting[is_better]], errors[waiting[is_better]] = new[:, is_better], error[is_better]
            waiting = waiting[(error > _GOAL) & ~is_stuck]
    warn_of(errors, "rounding")
    return values


def _attempt(formula: Callable[..., Any], block: Sequence[Array], digits: int) -> tuple[Array, Array]:
    """The values, and the largest relative error of each case."""
    count = max((column.shape[-1] for column in block if column.shape[-1] != 1), default=1)
    values, errors = [], []
    with working(digits):
        smallest, largest = (exact(x).value for x in (1e-300, np.finfo(np.float64).max))
        for result in map(exact, formula(*map(exact, block))):
            size = abs(result.value)
            error = np.asarray(result.error / np.where(size > smallest, size, smallest), dtype=np.float64)
            error = np.where(np.isnan(error) | (size != size), np.inf, error)
            errors.append(np.broadcast_to(np.where(size - result.error > largest, 0, error), count))
            values.append(np.broadcast_to(result.value.astype(np.float64), count))
    return np.array(values), np.max(errors, axis=0)
