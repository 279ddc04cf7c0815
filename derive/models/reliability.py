"""R = P(stress < strength), by its definition."""

import sympy as sp
from sympy import Expr

from derive.errors import DeriveError
from derive.models.copulas import conditional
from derive.models.laws import Function, Law, unused
from derive.symbolic.special import Infimum, Supremum


def reliability(stress: Law, strength: Law, copula: sp.Lambda | None = None) -> Expr:
    """P(stress < strength). They are independent unless a copula of (stress, strength) is given."""
    if copula is not None:
        return 1 - failure(stress, strength, copula)
    return strength.expectation(_everywhere(stress, strength))


def failure(stress: Law, strength: Law, copula: sp.Lambda | None = None) -> Expr:
    """P(strength ≤ stress)."""
    if copula is None:
        return stress.expectation(_everywhere(strength, stress))
    # Given that the stress is exceeded with probability w, the strength lies below it with probability ∂C/∂u.
    w = unused("w", copula, stress.cdf(sp.Dummy()), strength.cdf(sp.Dummy()))
    below = _everywhere(strength, stress)(stress.quantile(1 - w))
    below = below.replace(sp.exp, lambda e: _as_power(e, w))
    return sp.Integral(conditional(copula)(1 - w, below), (w, 0, 1))


def multicomponent(stress: Law, strength: Law, least: Expr, count: Expr) -> Expr:
    """P(at least so many of `count` independent strengths exceed one common stress)."""
    below = _everywhere(strength, stress)
    i = unused("i", least, count, below(sp.Dummy()), stress.pdf(sp.Dummy()))

    def survives(x: Expr) -> Expr:
        return sp.Sum(
            sp.binomial(count, i) * (1 - below(x)) ** i * below(x) ** (count - i), (i, least, count)
        )

    return stress.expectation(survives)


def series(*parts: Law) -> Law:
    """The life of a system that fails with the first of its independent parts."""
    return _by_cdf(lambda x: 1 - sp.Mul(*(part.survival(x) for part in parts)), parts)


def parallel(*parts: Law) -> Law:
    """The life of a system that fails with the last of them."""
    return _by_cdf(lambda x: sp.Mul(*(part.cdf(x) for part in parts)), parts)


def _by_cdf(cdf: Function, parts: tuple[Law, ...]) -> Law:
    for part in parts[1:]:
        _check_supports(parts[0], part)
    x = unused("x", cdf(sp.Dummy()))
    return Law(sp.Lambda(x, cdf(x).diff(x)), cdf, parts[0].low, parts[0].high)


def dependence_bounds(stress: Law, strength: Law) -> tuple[Expr, Expr]:
    """The least and the greatest R under any dependence (Makarov's bounds)."""
    _check_supports(stress, strength)
    x = unused("x", stress.cdf(sp.Dummy()), strength.cdf(sp.Dummy()))
    gap, support = stress.cdf(x) - strength.cdf(x), (x, stress.low, stress.high)
    return Supremum(sp.Max(gap, 0), support), Infimum(sp.Min(gap + 1, 1), support)


def comonotone(stress: Function, strength: Function, common: Law) -> Expr:
    """R when stress and strength are linear, rising functions of one variable with the common law."""
    z = sp.Dummy()
    margin = sp.expand(strength(z) - stress(z))
    slope, offset = margin.diff(z), margin.subs(z, 0)
    if slope.has(z):
        raise DeriveError("stress and strength must be linear in the common variable")
    crossing = -offset / slope
    return sp.Piecewise(
        (common.probability(crossing, common.high), slope > 0),
        (common.probability(common.low, crossing), slope < 0),
        (1, offset > 0),
        (0, True),
    )


def countermonotone(stress: Function, strength: Function, common: Law) -> Expr:
    """The same, with the strength falling as the stress rises. The common law is symmetric about 0."""
    z = sp.Dummy()
    margin = sp.expand(strength(-z) - stress(z))
    return common.probability(common.low, -margin.subs(z, 0) / margin.diff(z))


def _everywhere(law: Law, other: Law) -> Function:
    """The distribution function, valid over the other's support too."""

    def cdf(x: Expr) -> Expr:
        below = [(0, x <= law.low)] if law.low not in (other.low, -sp.oo) else []
        above = [(1, x >= law.high)] if law.high not in (other.high, sp.oo) else []
        return sp.Piecewise(*below, *above, (law.cdf(x), True))

    return cdf


def _as_power(exponent: Expr, w: sp.Symbol) -> Expr:
    """exp(a log w) is w^a, as 0 < w < 1."""
    a, rest = exponent.as_independent(w, as_Add=False)
    return w**a if rest == sp.log(w) else sp.exp(exponent)


def _check_supports(stress: Law, strength: Law) -> None:
    if (stress.low, stress.high) != (strength.low, strength.high):
        raise DeriveError("the two laws must have the same support")
