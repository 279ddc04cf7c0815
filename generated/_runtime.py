# Written by `derive build` as _runtime.py. Do not edit.
"""Argument checks and broadcasting for the generated functions."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Real = np.float64 | Array


def floats(name: str, value: ArrayLike) -> Array:
    """The argument in floating point, where whole numbers cannot overflow."""
    try:
        array = np.asarray(value)
        if array.dtype.kind not in "biufO":
            raise TypeError(f"it has type {array.dtype}")
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must be a real number, or an array of them") from error
    require(np.isfinite(array), f"{name} must be finite")
    return array


def require(condition: ArrayLike, message: str) -> None:
    if not np.all(condition):
        raise ValueError(message)


def shaped(value: ArrayLike, *arguments: ArrayLike) -> Real:
    """The value in the shape of all the arguments, even those that it does not depend on."""
    array = np.asarray(value, dtype=np.float64)
    shape = np.broadcast_shapes(array.shape, *map(np.shape, arguments))
    if array.shape != shape or any(array is argument for argument in arguments):
        array = np.broadcast_to(array, shape).copy()
    return array[()]


def probability(value: ArrayLike, *arguments: ArrayLike) -> Real:
    """As `shaped`, for a value that rounding must not push outside [0, 1]."""
    return shaped(np.clip(np.asarray(value, dtype=np.float64), 0.0, 1.0), *arguments)
