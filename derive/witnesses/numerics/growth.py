"""Whether growth lasts. A slow fall or a far peak looks like divergence at every ordinary distance."""

from flint import arb, ctx

from derive.witnesses.numerics.errors import NotConverged, Undefined
from derive.witnesses.numerics.scalars import Number, precision, radius, size
from derive.witnesses.numerics.scope import Function

_FAR = (2**8, 2**10, 2**12)  # exponents of 2, at which an exponential can still be computed
_REMOTE = (2**16, 2**24, 2**40, 2**80, 2**240)  # where any power has overtaken any power of a logarithm
_NEEDED = 2**10


def lasts(height: Function, seen: Number, reached: float) -> bool:
    """Whether a height, which was `seen` at 2^reached, is known far beyond that and is nowhere half as large.

    A remote place may give no value, or only a bound. One bound that is too low is enough.
    """
    known = reached
    for depth in (depth for depth in (*_FAR, *_REMOTE) if depth > reached):
        try:
            with precision(ctx.prec + (2 * depth if depth in _FAR else 2 * depth.bit_length())):
                value = height(arb((1, depth)))
        except (NotConverged, Undefined, ArithmeticError):
            continue
        if size(value) < seen / 2:
            return False
        known = depth if 2 * radius(value) < size(value) else known
    return known >= _NEEDED
