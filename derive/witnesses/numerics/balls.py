"""The back end of Arb balls. Rationals stay exact for as long as they can, so that ties are decided."""

from collections.abc import Callable
from functools import cache

from flint import acb, arb, fmpq

from derive.witnesses.numerics.errors import Imprecise, Undefined, Unsupported
from derive.witnesses.numerics.functions import ANALYTIC, AT_INFINITY, EXACT, POLES, narrow
from derive.witnesses.numerics.scalars import INFINITY, Number, exact_integer, is_infinite, order, sign

_EXACT_BITS = 4096  # beyond this, a rational power costs more than its exactness is worth


def _infinite_power(base: Number, exponent: Number) -> Number:
    if is_infinite(exponent):
        growth = order(abs(base), fmpq(1)) * exponent.direction
        if growth < 0:
            return fmpq(0)
        if growth > 0 and sign(base) > 0:
            return INFINITY[1]
    elif sign(exponent) < 0:
        return fmpq(0)
    elif sign(exponent) > 0:
        if base.direction > 0:
            return base
        if (n := exact_integer(exponent)) is not None:
            return INFINITY[(-1) ** n]
    raise Undefined("a power is an indeterminate form")


def _rational_power(base: fmpq, exponent: fmpq) -> fmpq | None:
    p, q = int(exponent.p), int(exponent.q)
    if q == 1 and abs(base) == 1:
        return base ** (p % 2)
    if abs(p) * base.height_bits() > _EXACT_BITS:
        return None
    if q == 1:
        return base**p
    if base > 0 and q < 16 and (root := fmpq(base.p.root(q), base.q.root(q))) ** q == base:
        return root**p
    return None


def _power_near_zero(base: Number, exponent: Number) -> Number:
    if exponent == 0:
        return fmpq(1)
    if not acb(exponent).real > 0:
        raise Undefined("division by zero") if base == 0 else Imprecise("cannot tell a divisor from zero")
    if base == 0:
        return fmpq(0)
    exponent = acb(exponent)
    bound = arb(0, (base.abs_upper() ** exponent.real * (4 * abs(exponent.imag)).exp()).abs_upper())
    return bound if type(base) is arb and exact_integer(exponent) is not None else acb(bound, bound)


class Balls:
    adjustable = True

    def rational(self, p: int, q: int = 1) -> Number:
        return fmpq(p, q)

    def inexact(self, x: Number) -> Number:
        return x if type(x) in (arb, acb) else arb(x)

    def from_ball(self, x: Number) -> Number:
        return x

    def exp(self, x: Number) -> Number:
        return x.exp()

    def power(self, base: Number, exponent: Number) -> Number:
        if is_infinite(base) or is_infinite(exponent):
            return _infinite_power(base, exponent)
        if type(base) is fmpq:
            if base == 0:
                return _power_near_zero(base, exponent)
            if type(exponent) is fmpq and (exact := _rational_power(base, exponent)) is not None:
                return exact
            base = arb(base)
        if type(base) is arb and type(exponent) is not acb and (value := base**exponent).is_finite():
            return value
        if base.contains(0):
            return _power_near_zero(base, exponent)
        if not (value := acb(base) ** acb(exponent)).is_finite():
            raise Imprecise("a power is too large")
        return narrow(value)

    def function(self, name: str) -> Callable[..., Number]:
        return _function(name)


@cache
def _function(name: str) -> Callable[..., Number]:
    exact, analytic = EXACT.get(name), ANALYTIC.get(name)
    if exact is None and analytic is None:
        raise Unsupported(f"the function {name} has no numerical definition")

    def general(*args: Number) -> Number:
        if exact and (value := exact(*args)) is not None:
            return value
        if analytic is None or any(map(is_infinite, args)):
            return _at_infinity(name, args)
        if (value := analytic(*map(acb, args))).is_finite():
            return narrow(value)
        if name in POLES and exact_integer(args[-1]) is not None and abs(args[-1]) < 2**30:
            raise Undefined(f"{name} is singular at {exact_integer(args[-1])}")
        raise Imprecise(f"{name} is singular or too large here")

    if name not in ("exp", "expm1", "log", "sin", "cos", "atan", "erf", "erfc", "Phi"):
        return general
    method = _normal if name == "Phi" else getattr(arb, name)

    def quick(x: Number, *rest: Number) -> Number:
        if type(x) is arb and not rest and (value := method(x)).is_finite():
            return value
        return general(x, *rest)

    return quick


def _normal(z: arb) -> arb:
    return (-z * arb(2).rsqrt()).erfc() / 2


def _at_infinity(name: str, args: tuple[Number, ...]) -> Number:
    *parameters, x = args
    if name in AT_INFINITY and is_infinite(x) and not any(map(is_infinite, parameters)):
        value = AT_INFINITY[name](*parameters)[x.direction > 0]
        if value is not None:
            return fmpq(value) if type(value) is int else value
    raise Undefined(f"{name} has no value at infinity")


BALLS = Balls()
