# Written by `derive build` as _cases.py. Do not edit.
"""The arguments of an integral, a sum or a root, broadcast and laid along one axis."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._check import Array
from ._range import Watched
from ._tracked import Tracked, exact


@dataclass(frozen=True)
class Sample:
    """An argument with an axis of items, which does not broadcast."""

    items: Any


class Cases:
    def __init__(self, arguments: Sequence[Any], where: Any) -> None:
        """Those that `where` leaves out are not computed. The items of a sample lie along its first axis."""
        self._are_samples = [isinstance(x, Sample) for x in arguments]
        arrays = [x.items if isinstance(x, Sample) else x for x in arguments]
        for x in arrays:
            if isinstance(x, Watched):
                where = where & ~x.is_lost  # those are done again
        self.tracked = any(isinstance(x, Tracked) for x in arrays)
        arrays = [exact(x) if self.tracked else np.asarray(x, dtype=np.float64) for x in arrays]
        shapes = {x.shape[is_sample:] for x, is_sample in zip(arrays, self._are_samples, strict=True)}
        mask = (where.value != 0) | (where.error != 0) if isinstance(where, Tracked) else where
        shapes = shapes if mask is True else {np.shape(mask), *shapes}
        self._shape = np.broadcast_shapes(*shapes) if len(shapes) != 1 else shapes.pop()
        is_all = mask is True or np.asarray(mask).all()
        self._wanted = None if is_all else np.flatnonzero(np.broadcast_to(mask, self._shape))
        self.count = math.prod(self._shape) if self._wanted is None else len(self._wanted)
        self._columns = [self._flat(*pair) for pair in zip(arrays, self._are_samples, strict=True)]

    def _flat(self, argument: Any, is_sample: bool) -> Any:
        if argument.shape == self._shape == (self.count,) and not is_sample:
            return argument
        head = argument.shape[:is_sample]

        def flat(x: Array) -> Array:
            if x.shape != (*head, *self._shape):
                x = x.reshape((*head, *[1] * (len(head) + len(self._shape) - x.ndim), *x.shape[len(head) :]))
                x = np.broadcast_to(x, (*head, *self._shape))
            x = x.reshape(*head, -1)
            return x if self._wanted is None else x[..., self._wanted]

        return _each(argument, flat)

    def at(self, case: Any, skipped: int = 0) -> list[Any]:
        """The arguments of some cases, to meet a variable with a row for each of its values."""
        pairs = zip(self._columns[skipped:], self._are_samples[skipped:], strict=True)
        return [column[:, None, case] if is_sample else column[case] for column, is_sample in pairs]

    def floats(self, n: int) -> Array:
        column = self._columns[n]
        return column.value.astype(np.float64) if self.tracked else column

    def spread(self, result: Any) -> Any:
        """In the shape of the arguments, with 0 for the cases that were left out."""

        def spread(x: Array) -> Array:
            if self._wanted is None:
                return x.reshape(self._shape)
            whole = np.full(self._shape, exact(0).value if self.tracked else 0.0)
            whole.flat[self._wanted] = x
            return whole

        return _each(result, spread)


def _each(x: Any, rearrange: Callable[[Array], Array]) -> Any:
    return Tracked(rearrange(x.value), rearrange(x.error)) if isinstance(x, Tracked) else rearrange(x)
