# Written by `derive build` as _tracked.py. Do not edit.
"""Numbers that carry an estimate of their own error: floats, or decimals of as many digits as are set."""

from collections.abc import Callable
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, getcontext, localcontext
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from . import _digits

FLOATS = 17  # in place of a number of digits
_SMALLEST = 5e-324
_COMPARISONS = ("less", "less_equal", "greater", "greater_equal", "equal", "not_equal")
_LOGIC = {"bitwise_and": np.minimum, "bitwise_or": np.maximum}
_STEPS = ("floor", "ceil", "sign")
_DECIMAL = np.frompyfunc(Decimal, 1, 1)


def working(digits: int) -> Any:
    return localcontext(Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN, traps=[]))


def is_long() -> bool:
    return getcontext().prec > FLOATS


def unit() -> Any:
    """The relative error of one rounding."""
    return Decimal(5).scaleb(-getcontext().prec) if is_long() else 2.0**-53


class Tracked(NDArrayOperatorsMixin):
    """The truth of a comparison is 0 or 1, with an error of 1 if the two sides are too close to call."""

    def __init__(self, value: Any, error: Any) -> None:
        self.value, self.error = np.asarray(value), np.asarray(error)
        if self.value.shape != self.error.shape:
            self.value, self.error = np.broadcast_arrays(self.value, self.error)
        self.shape = self.value.shape

    def __len__(self) -> int:
        return len(self.value)

    def __getitem__(self, index: Any) -> "Tracked":
        return Tracked(self.value[index], self.error[index])

    def __setitem__(self, index: Any, other: "Tracked") -> None:
        self.value[index], self.error[index] = other.value, other.error

    def __array_ufunc__(self, ufunc: np.ufunc, method: Any, *inputs: Any, **options: Any) -> Any:
        return applied(ufunc, *inputs)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        if function is np.where:
            return _where(*map(exact, args))
        items = exact(self)
        while len(items) > 1:  # np.sum or np.prod along the first axis, in pairs
            half, odd = divmod(len(items), 2)
            pairs = applied(np.add if function is np.sum else np.multiply, items[:half], items[half + odd :])
            parts = ((x.value, x.error) for x in (pairs, items[half : half + odd]))
            items = Tracked(*map(np.concatenate, zip(*parts, strict=True)))
        return items[0]


def exact(x: Any) -> Any:
    """A number or an array, in the digits that are set."""
    if not isinstance(x, Tracked):
        x = Tracked(value := np.asarray(x, dtype=np.float64), np.zeros(value.shape))
    if (x.value.dtype == object) == is_long():
        return x
    if is_long():
        return Tracked(_DECIMAL(x.value.astype(object)), _DECIMAL(x.error.astype(object)))
    value = x.value.astype(np.float64)
    error = np.asarray(x.error + abs(x.value - _DECIMAL(value.astype(object))))
    return Tracked(value, error.astype(np.float64) + _SMALLEST * (error != 0))


def applied(function: Callable[..., Any], *inputs: Any) -> Any:
    name, args = function.__name__, [exact(x) for x in inputs]
    x, y = args[0], args[-1]
    if name in _COMPARISONS:
        is_clear = (abs(x.value - y.value) > x.error + y.error) | (x.error + y.error == 0)
        return exact(Tracked(1.0 * function(x.value, y.value), 1.0 - is_clear))
    if name in _LOGIC:
        return Tracked(_LOGIC[name](x.value, y.value), x.error + y.error)
    if name in ("invert", "negative", "absolute"):
        return Tracked(1 - x.value if name == "invert" else function(x.value), x.error)
    if name in ("minimum", "maximum"):
        return _where(x < y if name == "minimum" else x > y, x, y)
    if name in _ARITHMETIC:
        value, error = _ARITHMETIC[name](x, y)
    elif is_long() and name not in _digits.FUNCTIONS:
        with working(FLOATS):
            found = applied(function, *args)
        return exact(found)
    else:
        value, error = _probed(function, args)
    if is_long():  # an infinity is a pole, and no overflow
        error = np.where(abs(value) == np.inf, 0 * unit(), error)
    return Tracked(value, error)


def _where(test: Tracked, x: Tracked, y: Tracked) -> Tracked:
    error = np.where(test.value != 0, x.error, y.error)
    error = np.where(test.error != 0, error + abs(x.value - y.value), error)
    return Tracked(np.where(test.value != 0, x.value, y.value), error)


def _add(x: Tracked, y: Tracked) -> tuple[Any, Any]:
    """Knuth's two-sum gives the rounding itself."""
    value = x.value + y.value
    second = value - x.value
    return value, x.error + y.error + abs((x.value - (value - second)) + (y.value - second))


def _multiply(x: Tracked, y: Tracked) -> tuple[Any, Any]:
    value = x.value * y.value
    error = abs(x.value) * y.error + (abs(y.value) + y.error) * x.error
    is_count = (x.value % 1 == 0) & (y.value % 1 == 0) & (abs(value) < 2**53)
    return value, np.where(is_count, error, error + _rounding(value))


def _divide(x: Tracked, y: Tracked) -> tuple[Any, Any]:
    value, least = x.value / y.value, abs(y.value) - y.error
    error = (x.error + abs(value) * y.error) / np.where(least < 0, 0 * unit(), least)
    return value, error + _rounding(value)


def _rounding(value: Any) -> Any:
    return abs(value) * unit() + (0 if is_long() else _SMALLEST)


def _probed(function: Callable[..., Any], args: list[Tracked]) -> tuple[Any, Any]:
    """The error of each argument is carried through by moving that argument."""
    name = function.__name__
    values: list[Any] = [x.value for x in args]
    f = np.frompyfunc(_digits.FUNCTIONS[name], len(args), 1) if is_long() else function
    value = f(*values)
    error = _rounding(value) * (0 if name in _STEPS else 2 if is_long() else _roundings(name, value, values))
    for n, x in enumerate(args):
        if np.any(is_off := x.error != 0):
            step = np.where(is_off, np.maximum(x.error, 64 * unit() * abs(x.value)), 0 * unit())
            is_close = name not in _STEPS and np.all(step * 10**6 <= abs(x.value))
            sides = [x.value + step] if is_close else [x.value + step, x.value - step]
            first, *other = (abs(f(*values[:n], moved, *values[n + 1 :]) - value) for moved in sides)
            change = (
                np.where((first >= other[0]) | (other[0] != other[0]), first, other[0]) if other else first
            )
            error = np.where(is_off, error + change * (x.error / step), error)
        if is_long() and np.any(is_lost := (abs(values[n]) < _digits.TINY) & (x.value != 0)):
            error = np.where(
                is_lost, error + abs(f(*values[:n], 0 * x.value, *values[n + 1 :]) - value), error
            )
    if is_long():  # where the exponential saturates, no digit is known
        size = abs(value)
        error = np.where((size > _digits.HUGE) | ((size < _digits.TINY) & (size > 0)), size, error)
        if name not in ("exp", "expm1", "power"):  # only these are known to yield to a tiny exponential
            error = np.where(size > _digits.HUGE, exact(np.inf).value, error)
    return value, error


def _roundings(name: str, value: Any, args: list[Any]) -> Any:
    """What a function of floats may lose, in roundings."""
    if hasattr(np, name):
        return 2
    if name == "hyp2f1":  # elsewhere, SciPy's value can lose most of its digits
        is_tame = (abs(args[3]) <= 0.9) & (args[2] > 0) & (sum(map(abs, args[:3])) < 20)
        return np.where(is_tame, 200, np.inf)
    has_zeros = name in ("jv", "yv", "gammaln", "polygamma", "expi")
    floor = (
        np.where(abs(value) < 1e-2, np.inf, 1 / abs(value)) if has_zeros and name in _digits.FUNCTIONS else 0
    )
    return 20 + 4 * abs(np.log(abs(value) + 1e-300)) + floor


_ARITHMETIC: dict[str, Callable[[Tracked, Tracked], tuple[Any, Any]]] = {
    "add": _add,
    "subtract": lambda x, y: _add(x, Tracked(-y.value, y.error)),
    "multiply": _multiply,
    "divide": _divide,
}
