"""Floating point with no limit on the exponent, for a formula that overflows or underflows on the way."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from ._check import Array

_LOG_2 = np.log(2)
_FARTHEST = 1e18


class Wide(NDArrayOperatorsMixin):
    """mantissa × 2^exponent. Where floats stay in range, it rounds exactly as they do."""

    def __init__(self, value: Any, exponent: Any = 0.0) -> None:
        self.mantissa, shift = np.frexp(np.asarray(value, dtype=np.float64))
        exponent = np.clip(exponent + shift, -_FARTHEST, _FARTHEST)
        self.exponent = np.where(self.mantissa == 0, -2 * _FARTHEST, exponent)
        self.shape = self.exponent.shape

    def __len__(self) -> int:
        return len(self.mantissa)

    def __getitem__(self, index: int) -> "Wide":
        return Wide(self.mantissa[index], self.exponent[index])

    def __array__(self, dtype: Any = None, copy: Any = None) -> Array:
        return np.asarray(self.over(0.0))

    def __array_ufunc__(self, ufunc: np.ufunc, method: Any, *inputs: Any, **options: Any) -> Any:
        if ufunc is np.power and isinstance(inputs[1], int):
            return Wide(self.mantissa ** inputs[1], self.exponent * inputs[1])
        if ufunc in _COMPARISONS:
            return ufunc(*_aligned(*map(_wide, inputs))[:2])
        if ufunc in _OPERATIONS:
            return _OPERATIONS[ufunc](*map(_wide, inputs))
        result = Wide(ufunc(*map(np.asarray, inputs)))
        return _where(self.exponent < -1000, self, result) if ufunc in _LINEAR_AT_ZERO else result

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        if function is np.where:
            return _where(args[0], _wide(args[1]), _wide(args[2]))
        if function is np.sum:
            exponent = self.exponent.max(**options)
            return Wide(self.over(exponent).sum(**options), exponent)
        return Wide(function(*map(np.asarray, args), **options))

    def over(self, exponent: Any) -> Array:
        """The number divided by 2^exponent, as a float."""
        return np.ldexp(self.mantissa, np.clip(self.exponent - exponent, -2000, 2000).astype(np.int32))

    def fits(self) -> Any:
        return np.abs(self.exponent) < 1020


def _wide(value: Any) -> Wide:
    return value if isinstance(value, Wide) else Wide(value)


def _where(condition: Any, x: Wide, y: Wide) -> Wide:
    return Wide(np.where(condition, x.mantissa, y.mantissa), np.where(condition, x.exponent, y.exponent))


def _aligned(x: Wide, y: Wide) -> tuple[Array, Array, Array]:
    exponent = np.maximum(x.exponent, y.exponent)
    return x.over(exponent), y.over(exponent), exponent


def _add(x: Wide, y: Wide) -> Wide:
    first, second, exponent = _aligned(x, y)
    return Wide(first + second, exponent)


def _log(x: Wide) -> Wide:
    return Wide(np.where(x.fits(), np.log(x.over(0)), np.log(x.mantissa) + x.exponent * _LOG_2))


def _exp(x: Wide) -> Wide:
    power = np.clip(x.over(0), -1e15, 1e12)  # lopsided, so that y exp(-y) is 0 however large y is
    exponent = np.where(np.abs(power) > 708, np.rint(power / _LOG_2), 0)
    return Wide(np.exp(power - exponent * _LOG_2), exponent)


def _expm1(x: Wide) -> Wide:
    return _where(x.exponent < -1000, x, _where(x > 708, _exp(x), Wide(np.expm1(x.over(0)))))


def _log1p(x: Wide) -> Wide:
    return _where(x.fits(), Wide(np.log1p(x.over(0))), _where(x.exponent < 0, x, _log(x)))


def _power(x: Wide, y: Wide) -> Wide:
    plain = Wide(x.over(0) ** y.over(0))
    usable = (x.fits() & plain.fits() & np.isfinite(plain.mantissa)) | ~(x.mantissa > 0)
    return _where(usable, plain, _exp(y * _log(x)))


_COMPARISONS = (np.less, np.less_equal, np.greater, np.greater_equal, np.equal, np.not_equal)
_LINEAR_AT_ZERO = (np.sin, np.tan, np.sinh, np.tanh, np.arcsin, np.arctan, np.arcsinh, np.arctanh)
_OPERATIONS: dict[np.ufunc, Callable[..., Wide]] = {
    np.negative: lambda x: Wide(-x.mantissa, x.exponent),
    np.absolute: lambda x: Wide(np.abs(x.mantissa), x.exponent),
    np.add: _add,
    np.subtract: lambda x, y: _add(x, -y),
    np.multiply: lambda x, y: Wide(x.mantissa * y.mantissa, x.exponent + y.exponent),
    np.divide: lambda x, y: Wide(x.mantissa / y.mantissa, x.exponent - y.exponent),
    np.sqrt: lambda x: Wide(np.sqrt(x.mantissa * (1 + x.exponent % 2)), x.exponent // 2),
    np.minimum: lambda x, y: _where(x < y, x, y),
    np.maximum: lambda x, y: _where(x > y, x, y),
    np.arctan2: lambda x, y: Wide(np.arctan2(*_aligned(x, y)[:2])),
    np.log: _log,
    np.log1p: _log1p,
    np.exp: _exp,
    np.expm1: _expm1,
    np.power: _power,
}
