"""Monotone functions of one variable, whose other symbols are positive. Nothing here searches."""

import sympy as sp
from sympy import Expr

from derive.errors import DeriveError

_INVERSES = {sp.exp: sp.log, sp.log: sp.exp, sp.tan: sp.atan, sp.atan: sp.tan, sp.sinh: sp.asinh}


def inverted(e: Expr, x: sp.Symbol, y: Expr) -> Expr:
    """The x at which e = y, by undoing one operation after another."""
    if e == x:
        return y
    inner = [arg for arg in e.args if arg.has(x)]
    if len(inner) == 1 and (e.is_Add or e.is_Mul):
        rest = e.func(*(arg for arg in e.args if not arg.has(x)))
        return inverted(inner[0], x, y - rest if e.is_Add else y / rest)
    if len(inner) == 1 and e.is_Pow:
        return inverted(inner[0], x, y ** (1 / e.exp) if e.base.has(x) else sp.log(y) / sp.log(e.base))
    if e.func in _INVERSES:
        return inverted(inner[0], x, _INVERSES[e.func](y))
    for part in sorted((p for p in e.atoms(sp.Pow, sp.exp, sp.Symbol) if p.has(x)), key=sp.default_sort_key):
        gap = (e.xreplace({part: (z := sp.Dummy())}) - y).as_numer_denom()[0]  # as in x/(1 + x)
        if not gap.has(x) and (slope := gap.diff(z)) != 0 and not slope.has(z):
            return inverted(part, x, -gap.subs(z, 0) / slope)
    raise DeriveError("the function has no inverse that can be written down")


def is_rising(e: Expr, x: sp.Symbol, low: Expr, high: Expr) -> bool:
    """At three points of the range. Raises `DeriveError` if they disagree."""
    ordinary = dict.fromkeys(sp.Tuple(e, low, high).free_symbols - {x}, sp.Rational(3, 4))
    low, high = low.subs(ordinary), high.subs(ordinary)
    low = low if low.is_finite else min(high, 0) - 7
    high = high if high.is_finite else max(low, 0) + 8
    slopes = [e.diff(x).subs(ordinary).subs(x, low + (high - low) * k / 31).evalf() for k in (1, 17, 30)]
    if not (all(slope.is_positive for slope in slopes) or all(slope.is_negative for slope in slopes)):
        raise DeriveError("the function is not monotone on the support")
    return bool(slopes[0] > 0)


@sp.cacheit
def at_end(e: Expr, x: sp.Symbol, end: Expr, side: str) -> Expr:
    """The limit at one end of a range. The numerics check it whenever the law's mass is found."""
    positive = {s: sp.Dummy(positive=True) for s in sp.Tuple(e, end).free_symbols - {x}}
    e, end = e.xreplace(positive), end.xreplace(positive)
    if (value := e.subs(x, end)).has(sp.nan, sp.zoo, sp.AccumBounds, sp.oo, -sp.oo):
        value = sp.limit(e, x, end, side)
    if value.has(sp.Limit, sp.nan, sp.zoo, sp.AccumBounds) or (value.has(sp.oo, -sp.oo) and value.args):
        raise DeriveError("the end of the support is not known")
    return value.xreplace({dummy: s for s, dummy in positive.items()})
