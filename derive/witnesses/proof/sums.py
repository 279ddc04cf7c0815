"""Sums and products in closed form, recognised by the ratio of consecutive terms."""

import sympy as sp

from derive.symbolic.special import GammaP
from derive.witnesses.proof.algebra import canonical, factored, tractable
from derive.witnesses.proof.integrals import Closed
from derive.witnesses.proof.signs import Facts

_MOST_WRITTEN_OUT = 60
_BY_PARTS = "Repeated integration by parts gives"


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
    rule = "Sum term by term" if len(parts) > 1 else "Take the common factor out of the sum"
    return Closed(sp.Add(*spread), rule)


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


def tail(total: sp.Sum, facts: Facts) -> Closed | None:
    """A run of Poisson or binomial terms. Only proofs ask for it: code is better off with the sum."""
    (index, low, high), *others = total.limits
    if others or not (
        low.is_integer and high.is_integer and facts.nonnegative(low) and facts.nonnegative(high - low)
    ):
        return None
    k = facts.between(index.name, low, high, integer=True)[1]
    term = total.function.xreplace({index: k})
    if not tractable(term):
        return None
    weight, shape = term.as_independent(sp.factorial, sp.binomial, as_Add=False)
    z = term_ratio(weight, k)
    if z is None or z.has(k) or not _is_geometric(weight, k) or not facts.positive(z):
        return None
    first = weight.subs(k, 0)
    if shape == 1 / sp.factorial(k):
        below = 1 if low == 0 else GammaP(low, z) if facts.positive(low) else None
        rule = rf"{_BY_PARTS} $\operatorname{{GammaP}}(m, z) = 1 - \sum_{{j<m}} e^{{-z}} z^j/j!$"
        return None if below is None else Closed(first * sp.exp(z) * (below - GammaP(high + 1, z)), rule)
    if shape == sp.binomial(high, k) and low == 0:
        return Closed(first * (1 + z) ** high, "The binomial theorem gives the sum")
    if shape == sp.binomial(high, k) and facts.positive(low):
        share = sp.betainc_regularized(low, high - low + 1, 0, z / (1 + z))
        rule = rf"{_BY_PARTS} $I_y(a, n - a + 1) = \sum_{{j \ge a}} \binom{{n}}{{j}} y^j (1 - y)^{{n-j}}$"
        return Closed(first * (1 + z) ** high * share, rule)
    return None


def _is_geometric(term: sp.Expr, k: sp.Symbol) -> bool:
    """The index stands in exponents alone, and linearly."""
    powers = (factor.as_base_exp() for factor in sp.Mul.make_args(term))
    return not any(base.has(k) or exponent.diff(k).has(k) for base, exponent in powers)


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
