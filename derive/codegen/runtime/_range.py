"""A formula in floats, and in wide numbers for just the cases in which a step leaves the range of floats."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ._check import Array
from ._wide import Wide

_FEW = 200  # cases, which are not worth telling apart


class InAnyRange:
    """It is called while NumPy raises on overflow and underflow."""

    def __init__(self, formula: Callable[..., Sequence[Any]]) -> None:
        self._formula, self._has_failed = formula, False

    def __call__(self, block: Sequence[Array]) -> Sequence[Array]:
        can_watch = all(column.ndim == 1 for column in block) and max(map(len, block), default=0) > _FEW
        while True:
            is_watched = self._has_failed and can_watch
            try:
                return self._watched(block) if is_watched else self._formula(*block)
            except FloatingPointError:
                self._has_failed = True
                if is_watched or not can_watch:
                    return self._wide(block)

    def _wide(self, block: Sequence[Array]) -> list[Array]:
        with np.errstate(all="ignore"):
            return [np.asarray(result) for result in self._formula(*map(Wide, block))]

    def _watched(self, block: Sequence[Array]) -> list[Array]:
        is_lost = np.zeros(max(map(len, block)), dtype=bool)
        found = self._formula(*(Watched.of(column, is_lost) for column in block))
        results = [np.array(np.broadcast_to(result, is_lost.shape), dtype=np.float64) for result in found]
        if len(lost := np.flatnonzero(is_lost)):
            again = self._wide([column if len(column) == 1 else column[lost] for column in block])
            for result, better in zip(results, again, strict=True):
                result[lost] = better
        return results


class Watched(np.ndarray):
    """Marks the cases in which an operation on it overflows or underflows."""

    is_lost: Any = None

    @classmethod
    def of(cls, values: Array, is_lost: Any) -> "Watched":
        watched = values.view(cls)
        watched.is_lost = is_lost
        return watched

    def __array_ufunc__(self, ufunc: np.ufunc, method: Any, *inputs: Any, **options: Any) -> Any:
        if method != "__call__" or options or self.is_lost is None:
            raise FloatingPointError  # so the whole block is done in wide numbers
        errors: list[str] = []
        with np.errstate(over="call", under="call", call=lambda kind, _: errors.append(kind)):
            result = ufunc(*(np.asarray(x) if isinstance(x, Watched) else x for x in inputs))
        if result.ndim != 1:
            raise FloatingPointError
        if errors:
            self.is_lost |= ~((size := abs(result)) > 1e-300) | (size > 1e300)
        return self.of(result, self.is_lost) if result.dtype == np.float64 else result

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        result = super().__array_function__(function, types, args, options)
        return self.of(result, self.is_lost) if function is np.where and result.ndim == 1 else result
