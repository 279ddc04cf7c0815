"""Questions that can be put to a number of any back end: a rational, a ball, a float or an infinity."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

from flint import acb, arb, ctx, fmpq

from derive.witnesses.numerics.errors import Imprecise, Undefined

Number: TypeAlias = Any


class Infinity:
    """An end of the real line. Arb's own infinities lose their sign in a product."""

    def __init__(self, direction: int) -> None:
        self.direction = direction

    def __neg__(self) -> "Infinity":
        return INFINITY[-self.direction]

    def __abs__(self) -> "Infinity":
        return INFINITY[1]

    def __add__(self, other: Number) -> "Infinity":
        if other is -self:
            raise Undefined("infinity is subtracted from infinity")
        return self

    def __sub__(self, other: Number) -> "Infinity":
        return self + -other

    def __rsub__(self, other: Number) -> "Infinity":
        return -self + other

    def __mul__(self, other: Number) -> "Infinity":
        if not (direction := sign(other)):
            raise Undefined("zero is multiplied by infinity")
        return INFINITY[self.direction * direction]

    __radd__ = __add__
    __rmul__ = __mul__


INFINITY = {1: Infinity(1), -1: Infinity(-1)}


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Set Arb's working precision for a while."""
    saved = ctx.prec
    try:
        ctx.prec = bits
        yield
    finally:
        ctx.prec = saved


def is_infinite(x: Number) -> bool:
    return type(x) is Infinity


def is_real(x: Number) -> bool:
    """False only if the imaginary part is more than rounding could have left."""
    if type(x) is acb:
        if x.imag.contains(0) and not x.imag.rad() < (1 + size(x)) * 2.0**-40:
            raise Imprecise("cannot tell whether a value is real")
        return x.imag.contains(0)
    return type(x) is not complex or abs(x.imag) <= 1e-13 * abs(x.real)


def real(x: Number) -> Number:
    if type(x) not in (acb, complex):
        return x
    if not is_real(x):
        raise Undefined("a complex value stands where a real one is needed")
    return x.real


def known_sign(x: Number) -> int | None:
    """The sign of a real number, or None for a ball that straddles zero."""
    if type(x) is Infinity:
        return x.direction
    x = real(x)
    return 1 if x > 0 else -1 if x < 0 else 0 if x == 0 else None


def sign(x: Number) -> int:
    if (found := known_sign(x)) is None:
        raise Imprecise("cannot tell a value from zero")
    return found


def order(x: Number, y: Number) -> int:
    """The sign of x - y."""
    return 0 if x is y else sign(real(x) - real(y))


def exact_integer(x: Number) -> int | None:
    """The integer that x is known to be, if any."""
    kind = type(x)
    if kind is fmpq:
        return int(x.p) if x.q == 1 else None
    if kind is float:
        return int(x) if x.is_integer() else None
    if kind in (arb, acb) and x.is_exact() and size(x) < 2.0**1000:
        found = x.unique_fmpz()
        return None if found is None else int(found)
    return None


def integer(x: Number, role: str) -> int:
    if (found := exact_integer(x)) is not None:
        return found
    if type(x) in (arb, acb) and x.contains_integer():
        raise Imprecise(f"cannot tell whether {role} is an integer")
    raise Undefined(f"{role} is not an integer")


def middle(x: Number) -> Number:
    return x.mid() if type(x) in (arb, acb) else x


def radius(x: Number) -> Number:
    return x.rad() if type(x) in (arb, acb) else 0


def size(x: Number) -> Number:
    """An upper bound on |x|, itself exact so that sizes can be compared."""
    return x.abs_upper() if type(x) in (arb, acb) else abs(x)


def widen(x: Number, error: Number) -> Number:
    """Add an error to a ball. A float carries none."""
    if type(x) not in (arb, acb):
        return x
    spread = arb(0, arb(error).abs_upper())
    return x + (acb(spread, spread) if type(x) is acb else spread)
