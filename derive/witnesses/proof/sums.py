"""Sums and products in closed form, recognised by the ratio of consecutive terms."""

import sympy as sp

from derive.witnesses.proof.algebra import canonical, factored, tractable
from derive.witnesses.proof.integrals import Closed
from derive.witnesses.proof.signs import Facts

_MOST_WRITTEN_OUT = 60


def summed(term: sp.Expr, k: sp.Symbol, low: sp.Expr, high: sp.Expr, facts: Facts) -> Closed | None:
    """The sum over low ≤ k ≤ high, where `facts` places k."""
    count = high - low + 1
    if count.is_Integer and 0 <= count <= _MOST_WRITTEN_OUT:
        return Closed(sp.Add(*(term.subs(k, low + i) for i in range(count))), "Write out the sum")
    if not tractable(term) or low == -sp.oo:
        return None
    if high == sp.oo:
        return _series(term, k, low, facts)
    if not facts.nonnegative(count):
        return None
    if term.is_polynomial(k):
        return Closed(sp.summation(sp.expand(term), (k, low, high)), "Sum the polynomial")
    parts = [
        part.as_independent(k, as_Add=False) for part in sp.Add.make_args(sp.expand(canonical(term, facts)))
    ]
    if len(parts) == 1 and parts[0][0] == 1:
        return None
    spread = (c * (count if f == 1 else sp.Sum(f, (k, low, high))) for c, f in parts)
    return Closed(sp.Add(*spread), "Sum term by term")


def multiplied(term: sp.Expr, k: sp.Symbol, low: sp.Expr, high: sp.Expr, facts: Facts) -> Closed | None:
    count = high - low + 1
    if count.is_Integer and 0 <= count <= _MOST_WRITTEN_OUT:
        return Closed(sp.Mul(*(term.subs(k, low + i) for i in range(count))), "Write out the product")
    if count.is_infinite or not facts.nonnegative(count):
        return None
    if not term.has(k):
        return Closed(term**count, "The factors are equal")
    if facts.positive(term):
        logarithm = canonical(sp.log(term, evaluate=False), facts)
        return Closed(sp.exp(sp.Sum(logarithm, (k, low, high))), "Add the logarithms of the factors")
    return None


def term_ratio(term: sp.Expr, k: sp.Symbol) -> sp.Expr | None:
    """term(k + 1) / term(k), if that is a rational function of k."""
    ratio = (term.subs(k, k + 1) / term).rewrite([sp.factorial, sp.binomial], sp.gamma, piecewise=False)
    ratio = factored(sp.powsimp(sp.expand_func(ratio), force=False, combine="exp"))
    return ratio if ratio.is_rational_function(k) else None


def _series(term: sp.Expr, k: sp.Symbol, low: sp.Expr, facts: Facts) -> Closed | None:
    first = term.subs(k, low)
    ratio = term_ratio(term.subs(k, k + low), k)
    if ratio is None or first == 0 or first.has(sp.nan, sp.zoo):
        return None
    scaled = sp.cancel(ratio * (k + 1))
    if not scaled.is_polynomial(k):
        return None
    if not scaled.has(k):
        return Closed(first * sp.exp(factored(scaled)), "Sum the exponential series")
    z, *others = map(factored, sp.Poly(scaled, k).all_coeffs())
    if len(others) == 1 and facts.positive(1 - z) and facts.positive(1 + z):
        a = sp.cancel(others[0] / z)
        return Closed(first * (1 - z) ** -a, f"Sum the {'geometric' if a == 1 else 'binomial'} series")
    return None
