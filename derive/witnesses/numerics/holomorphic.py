"""Rigorous integration, for integrands that are holomorphic around the path."""

from collections.abc import Callable
from functools import cache

from flint import acb, arb

from derive.witnesses.numerics.balls import Balls
from derive.witnesses.numerics.errors import Unsupported
from derive.witnesses.numerics.functions import ANALYTIC, narrow
from derive.witnesses.numerics.scalars import Number, exact_integer, is_infinite
from derive.witnesses.numerics.scope import Function

_MEROMORPHIC = {"exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "sech", "sinc"}
_MEROMORPHIC |= {"erf", "erfc", "erfi", "Phi", "gamma", "rgamma"}
_NAN = acb(arb.nan())


class Holomorphic(Balls):
    """A back end whose result is finite only where the expression is holomorphic on the whole ball.

    That is what Arb's `analytic` flag asks for; ignoring the flag would give tight, false enclosures.
    """

    def power(self, base: Number, exponent: Number) -> Number:
        if is_infinite(base) or is_infinite(exponent):
            return _NAN
        if (n := exact_integer(exponent)) is not None:
            return acb(base) ** n
        return acb(base).pow(acb(exponent), analytic=True)

    def function(self, name: str) -> Callable[..., Number]:
        return _function(name)


@cache
def _function(name: str) -> Callable[..., Number]:
    if name == "log":
        return lambda z, *base: _NAN if base or is_infinite(z) else acb(z).log(analytic=True)
    if name not in _MEROMORPHIC:
        raise Unsupported(f"{name} is not known to be holomorphic")
    return lambda z: _NAN if is_infinite(z) else ANALYTIC[name](acb(z))


HOLOMORPHIC = Holomorphic()


def enclose_integral(f: Function, a: Number, b: Number, goal: int) -> Number | None:
    """A true enclosure of the integral, or None if one is not quickly had."""
    a, b = acb(a), acb(b)
    samples = [f(x) for x in (a, b, (a + b) / 2, (5 * a + 2 * b) / 7)]
    if any(is_infinite(y) or not acb(y).is_finite() for y in samples):
        return None
    failures: list[BaseException] = []

    def integrand(z: acb, _analytic: bool) -> acb:
        try:
            return _NAN if failures else acb(f(z))
        except BaseException as error:  # raised again below, as it is: it cannot cross Arb's C frames
            failures.append(error)
            return _NAN

    # Arb's default absolute tolerance would give up all the digits of a tiny integral.
    tolerance = arb(2) ** -goal
    floor = (max(acb(y).abs_upper() for y in samples) * abs(b - a) * tolerance / 256).abs_upper()
    value = acb.integral(integrand, a, b, rel_tol=tolerance, abs_tol=floor, eval_limit=12 * goal)
    if failures:
        raise failures[0]
    if value.is_finite() and value.rad() <= 4096 * max(floor, (abs(value) * tolerance).abs_upper()):
        return narrow(value)
    return None
