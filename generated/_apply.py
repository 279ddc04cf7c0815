# Written by `derive build` as _apply.py. Do not edit.
"""A formula over broadcast arguments, in blocks that stay in the processor's cache."""

import math
from collections.abc import Callable
from contextlib import nullcontext
from functools import partial
from typing import Any

import numpy as np

from ._careful import refined
from ._cases import Sample
from ._check import BLOCK, Array, Real
from ._range import InAnyRange


def value(formula: Callable[..., Any], *arguments: Array | Sample, **options: bool) -> Real:
    return values(lambda *block: (formula(*block),), *arguments, **options)[0]


def matrix(formula: Callable[..., Any], rows: int, *arguments: Array | Sample, **options: bool) -> Array:
    """The formula gives its entries row by row. They lie along the last two axes."""
    entries = np.stack(values(formula, *arguments, **options), axis=-1)
    return entries.reshape(*entries.shape[:-1], rows, entries.shape[-1] // rows)


def values(
    formula: Callable[..., Any],
    *arguments: Array | Sample,
    probability: bool = False,
    careful: bool = False,
    light: bool = False,
) -> Any:
    """The formula's values, each in the shape of all the arguments.

    The items of a sample lie along its last axis. The formula gets them along the first.
    A `light` formula has so few steps that blocks would only add a copy.
    """
    shapes = {a.items.shape[:-1] if isinstance(a, Sample) else a.shape for a in arguments}
    shape = np.broadcast_shapes(*shapes) if len(shapes) > 1 else next(iter(shapes), ())
    columns = [_flat(argument, shape) for argument in arguments]
    longest = max((len(column) for column in columns if column.ndim == 2), default=1)
    size = math.prod(shape)
    step = max(size if light else BLOCK // longest, 1)
    compute = partial(refined, formula) if careful else InAnyRange(formula)
    outputs: list[Array] = []
    # Both branches of a `where` are computed, so one may well divide by zero.
    with (
        np.errstate(over="raise", under="raise", divide="ignore", invalid="ignore")
        if not careful
        else nullcontext()
    ):
        for start in range(0, max(size, 1), step):
            rows = slice(start, start + step)
            results: Any = compute([c if c.shape[-1] == 1 else c[..., rows] for c in columns])
            outputs = outputs or [x if light and _is_own(x, size) else np.empty(size) for x in results]
            for output, result in zip(outputs, results, strict=True):
                if probability:
                    np.asarray(result).clip(0.0, 1.0, out=output[rows])
                elif output is not result:
                    output[rows] = result
    return tuple(output.reshape(shape)[()] for output in outputs)


def last_exp(exponent: Array) -> Array:
    """The exponential as a formula's last step, where an underflow loses nothing."""
    with np.errstate(under="ignore"):
        return np.exp(exponent)


def positions(items: Any) -> Array:
    """0, 1, 2, … along a sample."""
    return np.arange(float(len(items))).reshape(-1, *[1] * (len(items.shape) - 1))


def _is_own(result: Any, size: int) -> bool:
    """Whether it is a whole new array, and no view of an argument."""
    return (
        type(result) is np.ndarray
        and result.base is None
        and (result.shape, result.dtype) == ((size,), float)
    )


def _flat(argument: Array | Sample, shape: tuple[int, ...]) -> Array:
    """The cases along the last axis, whose length is 1 if they are all the same."""
    if not isinstance(argument, Sample):
        return (argument if argument.size == 1 else np.broadcast_to(argument, shape)).reshape(-1)
    items, count = argument.items, argument.items.shape[-1]
    items = items if items.size == count else np.broadcast_to(items, (*shape, count))
    return np.ascontiguousarray(items.reshape(-1, count)).T  # contiguous items are summed pairwise
