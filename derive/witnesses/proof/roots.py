"""The one root of a function: it is a strictly monotone factor, times others that keep their sign."""

import sympy as sp

from derive.errors import DeriveError
from derive.symbolic.monotone import inverted
from derive.witnesses.proof.algebra import canonical, factored, is_zero
from derive.witnesses.proof.integrals import Closed
from derive.witnesses.proof.signs import NEGATIVE, POSITIVE, Facts


def solved(f: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr, facts: Facts) -> Closed | None:
    """`facts` places x between the limits."""
    if f.has(sp.Integral) or any(total.has(x) for total in f.atoms(sp.Sum, sp.Product)):
        return None
    factors = sp.Mul.make_args(factored(canonical(f, facts)))
    core = sp.Mul(*(factor for factor in factors if not _keeps_its_sign(factor, facts)))
    for equation in dict.fromkeys((f, core)):
        try:
            value = inverted(equation, x, sp.S.Zero)
        except DeriveError:
            continue
        if is_the_root(value, equation, x, low, high, facts):
            return Closed(value, "Solve the equation, which has no other root in the range")
    return None


def is_the_root(value: sp.Expr, f: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr, facts: Facts) -> bool:
    gaps = (gap for gap in (value - low, high - value) if not gap.has(sp.oo, -sp.oo))
    return (
        facts.real(value)
        and _keeps_its_sign(f.diff(x), facts)
        and all(map(facts.nonnegative, gaps))
        and is_zero(f.xreplace({x: value}), facts)
    )


def _keeps_its_sign(e: sp.Expr, facts: Facts) -> bool:
    return facts.signs(e) in (POSITIVE, NEGATIVE)
