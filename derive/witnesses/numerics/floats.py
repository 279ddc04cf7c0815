"""The back end of floats, for estimates. What `math` lacks is borrowed from Arb."""

import math
from collections.abc import Callable
from functools import cache

from flint import acb, arb, fmpq

from derive.witnesses.numerics.balls import BALLS
from derive.witnesses.numerics.errors import Imprecise
from derive.witnesses.numerics.scalars import Number, exact_integer, is_infinite, precision

_SAME = ("exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan", "erf", "erfc")
_REAL: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in _SAME},
    "Pi": lambda: math.pi,
    "Exp1": lambda: math.e,
    "expm1": math.expm1,
    "Abs": abs,
    "Max": max,
    "Min": min,
    "gamma": math.gamma,
    "factorial": lambda n: math.gamma(n + 1),
    "Phi": lambda z: math.erfc(-z / math.sqrt(2)) / 2,
}


def _to_ball(x: Number) -> Number:
    if is_infinite(x):
        return x
    if type(x) is complex:
        return acb(x)
    return arb(x) if (n := exact_integer(x)) is None else fmpq(n)


class Floats:
    adjustable = False

    def rational(self, p: int, q: int = 1) -> Number:
        return p / q

    def inexact(self, x: Number) -> Number:
        return x if type(x) is complex else float(x)

    def from_ball(self, x: Number) -> Number:
        if is_infinite(x):
            return x
        value = complex(x) if type(x) is acb else float(x)
        if type(x) is not fmpq and float(x.rad()) > 1e-10 * abs(value) + 1e-25:
            raise Imprecise("a function lost too many digits")
        return value

    def exp(self, x: Number) -> Number:
        return math.exp(x)

    def power(self, base: Number, exponent: Number) -> Number:
        try:
            return base**exponent
        except TypeError:  # an infinity
            return _borrow(BALLS.power, base, exponent)
        except (OverflowError, ZeroDivisionError):
            raise Imprecise("a power is beyond the range of floats") from None

    def function(self, name: str) -> Callable[..., Number]:
        return _function(name)


def _borrow(function: Callable[..., Number], *args: Number) -> Number:
    with precision(96):
        return FLOATS.from_ball(function(*map(_to_ball, args)))


@cache
def _function(name: str) -> Callable[..., Number]:
    general, quick = BALLS.function(name), _REAL.get(name)

    def call(*args: Number) -> Number:
        if quick:
            try:
                return quick(*args)
            except OverflowError:
                raise Imprecise(f"{name} is beyond the range of floats") from None
            except (TypeError, ValueError):  # complex or infinite, on the way in or out
                pass
        return _borrow(general, *args)

    return call


FLOATS = Floats()
