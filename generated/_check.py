# Written by `derive build` as _check.py. Do not edit.
"""Arguments to arrays of floats, or to a ValueError that names the argument; a lost digit to a warning."""

import math
import warnings
from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Real = np.float64 | Array

BLOCK = 16_000  # so many numbers stay in the processor's cache
_WORST = 1e-11  # relative error that passes without a warning


class AccuracyWarning(RuntimeWarning):
    """A value may have fewer than eleven right digits."""


def warn_of(errors: Array, cause: str) -> None:
    if not (is_fine := errors <= _WORST).all():
        worst = np.nan_to_num(errors, nan=np.inf, posinf=np.inf).max()
        size = f"a relative error of {worst:.0e}" if worst < 1 else "no right digit"
        count = f"{np.count_nonzero(~is_fine)} of the values" if errors.size > 1 else "the value"
        warnings.warn(f"{cause} may have left {count} with {size}", AccuracyWarning, stacklevel=2)


def real(name: str, value: ArrayLike, interval: str) -> Array:
    """The argument in floating point, where whole numbers cannot overflow. An interval reads "(0, 1]"."""
    return _inside(name, value, interval, "a real number")


def integer(name: str, value: ArrayLike, interval: str) -> Array:
    array = _inside(name, value, interval, "an integer")
    if getattr(value, "dtype", None) == np.int64:
        return array
    items = array.reshape(-1)
    for block in (items[start : start + BLOCK] for start in range(0, len(items), BLOCK)):
        if not (whole := np.floor(block) == block).all():
            raise ValueError(f"{name} must be an integer in {interval}, not {block[~whole][0]}")
    return array


def sample(name: str, items: Array) -> None:
    """A sample lies along the last axis."""
    if items.ndim == 0 or items.shape[-1] == 0:
        raise ValueError(f"{name} must be a sample: a sequence of one or more numbers")


def same_size(**samples: Array) -> None:
    if len({items.shape[-1] for items in samples.values()}) > 1:
        raise ValueError(f"{' and '.join(samples)} must have the same number of items")


def that(condition: ArrayLike, requirement: str) -> None:
    if not np.all(condition):
        raise ValueError(f"the arguments must satisfy {requirement}")


def _inside(name: str, value: ArrayLike, interval: str, kind: str) -> Array:
    low, high = _ends(interval)
    if isinstance(value, float | int) and low <= value <= high:
        return np.array(float(value))
    try:
        if np.ma.is_masked(value) or (array := np.asarray(value)).dtype.kind not in "biufO":
            raise TypeError("it holds something other than real numbers")
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must be {kind} in {interval}, or an array of them") from error
    for extreme in (array.min(), array.max()) if array.size else ():  # a nan is both
        if not low <= extreme <= high:
            raise ValueError(f"{name} must be {kind} in {interval}, not {extreme}")
    return array


@cache
def _ends(interval: str) -> tuple[float, float]:
    """The least and the greatest float in it."""
    low, high = map(float, interval[1:-1].split(","))
    return (
        low if interval[0] == "[" else math.nextafter(low, high),
        high if interval[-1] == "]" else math.nextafter(high, low),
    )
