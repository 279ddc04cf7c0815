"""Integrals, series, limits and the rest against closed forms, which Arb evaluates by other means."""

import pytest
import sympy as sp
from sympy import (
    Derivative,
    Integral,
    Limit,
    Max,
    Min,
    Piecewise,
    Product,
    Sum,
    exp,
    gamma,
    log,
    oo,
    pi,
    sqrt,
)
from sympy import Rational as R

from derive.symbolic.special import Bracket, GammaP, GammaQuantile, Infimum, Phi, PhiInverse, Root, Supremum
from derive.witnesses.numerics import Outcome, compare, estimate, evaluate

x, y, k, n = sp.symbols("x y k n")


def normal(mean, sd):
    return exp(-(((x - mean) / sd) ** 2) / 2) / (sd * sqrt(2 * pi))


def cauchy(z):
    return R(1, 2) + sp.atan(z) / pi


def normal_gap(s):
    """sup Phi(x) - Phi(x/s), reached where the densities cross."""
    z = sqrt(2 * log(s) * s**2 / (s**2 - 1))
    return abs(Phi(z) - Phi(z / s))


KNOWN = {
    "smooth": (Integral(1 / (2 + sp.sin(x)), (x, 0, 2 * pi)), 2 * pi / sqrt(3)),
    "reversed": (Integral(sqrt(x), (x, 4, 0)), R(-16, 3)),
    "branch cut": (Integral(sqrt(x), (x, -1, 4)), R(16, 3) + 2 * sp.I / 3),
    "complex path": (Integral(exp(x), (x, 0, sp.I)), exp(sp.I) - 1),
    "gamma": (Integral(x ** R(5, 2) * exp(-3 * x), (x, 0, oo)), gamma(R(7, 2)) / 3 ** R(7, 2)),
    "singular at 0": (Integral(x ** R(-19, 20) * exp(-2 * x), (x, 0, oo)), gamma(R(1, 20)) / 2 ** R(1, 20)),
    "very singular": (Integral(x ** R(-99, 100), (x, 0, 1)), 100),
    "singular at 1": (Integral(x * (1 - x) ** R(-9, 10), (x, 0, 1)), R(100, 11)),
    "singular at pi/2": (Integral(sqrt(sp.tan(x)), (x, 0, pi / 2)), pi / sqrt(2)),
    "singular inside": (Integral(1 / sqrt(abs(x - R(1, 3))), (x, 0, 1)), 2 * (1 + sqrt(2)) / sqrt(3)),
    "cancelling": (Integral(exp(-x) * (1 - exp(-x)) ** R(-4, 5), (x, 0, oo)), 5),
    "logarithms": (Integral(log(x) * log(1 - x), (x, 0, 1)), 2 - pi**2 / 6),
    "far tail": (Integral(exp(-(x**2)), (x, 15, 30)), sqrt(pi) / 2 * (sp.erfc(15) - sp.erfc(30))),
    "infinite tail": (Integral(normal(0, 1), (x, 30, oo)), Phi(-30)),
    "narrow peak": (Integral(x * normal(84, R(1, 10)), (x, -oo, oo)), 84),
    "hidden peak": (Integral(normal(0, 1) + normal(500, R(1, 1000)), (x, -oo, oo)), 2),
    "hidden hump": (Integral(exp(-x) + x**900 * exp(-x) / gamma(901), (x, 0, oo)), 2),
    "lognormal": (Integral(normal(7, R(1, 50)).subs(x, log(x)) / x, (x, 0, oo)), 1),
    "small scale": (Integral(exp(-(10**7) * x), (x, 0, oo)), R(1, 10**7)),
    "heavy tail": (Integral(x ** R(-11, 10), (x, 1, oo)), 10),
    "cauchy": (Integral(1 / (1 + (x - 50) ** 2), (x, -oo, oo)), pi),
    "kink": (Integral(Max(x**2, 2), (x, 0, 2)), (8 + 4 * sqrt(2)) / 3),
    "window": (Integral(Piecewise((1, abs(x - 5) < R(1, 1000)), (0, True)), (x, 0, oo)), R(1, 500)),
    "steps": (Integral(sp.floor(x), (x, 0, R(9, 2))), 8),
    "quantile": (Integral(PhiInverse(x) ** 2, (x, 0, 1)), 1),
    "double": (Integral(exp(-x - 2 * y), (y, 0, x), (x, 0, oo)), R(1, 3)),
    "double kink": (Integral(Min(x, y), (y, 0, 1), (x, 0, 1)), R(1, 3)),
    "series in integral": (Integral(Sum(x**k / sp.factorial(k), (k, 0, oo)), (x, 0, 1)), sp.E - 1),
    "integral in series": (Sum(Integral(x**k, (x, 0, 1)) / sp.factorial(k), (k, 0, oo)), sp.E - 1),
    "poisson": (Sum(k * exp(-700) * 700**k / sp.factorial(k), (k, 0, oo)), 700),
    "slow geometric": (Sum(R(999, 1000) ** k, (k, 0, oo)), 1000),
    "algebraic": (Sum(k ** R(-3, 2), (k, 1, oo)), sp.zeta(R(3, 2))),
    "alternating": (Sum((-1) ** k / (2 * k + 1), (k, 0, oo)), pi / 4),
    "two-sided": (Sum(1 / (k**2 + 1), (k, -oo, oo)), pi * sp.coth(pi)),
    "late start": (Sum(sp.binomial(k, 40) / 2**k, (k, 0, oo)), 2),
    "sinking terms": (Sum(sp.zeta(k) - 1, (k, 2, oo)), 1),
    "wallis": (Product(4 * k**2 / (4 * k**2 - 1), (k, 1, oo)), pi / 2),
    "3F2 at 1": (sp.hyper([1, 1, 1], [2, 2], 1), pi**2 / 6),
    "3F2 at -1": (sp.hyper([1, 1, 1], [2, 2], -1), pi**2 / 12),
    "compound interest": (Limit((1 + 2 / n) ** n, n, oo), exp(2)),
    "removable": (Limit((1 - sp.cos(x)) / x**2, x, 0, "+-"), R(1, 2)),
    "x to the x": (Limit(x**x, x, 0), 1),
    "bracket": (Bracket(-(x + 1) * exp(-x), (x, 0, oo)), 1),
    "bracket at 0": (Bracket(x * log(x) - x, (x, 0, 1)), -1),
    "leibniz": (sp.Subs(Derivative(Integral(exp(x * y), (y, 0, x)), x), x, 1), sp.E + 1),
    "differences": (sp.Subs(Derivative(abs(x) ** 3, (x, 2)), x, -2), 12),
    "root": (Root(x * exp(x) - 3, (x, 0, oo)), sp.LambertW(3)),
    "tiny root": (Root(log(x) + 500, (x, 0, 1)), exp(-500)),
    "nested root": (Root(Root(y**3 - x, (y, -oo, oo)) - 2, (x, 0, oo)), 8),
    "gamma quantile": (GammaP(R(7, 3), GammaQuantile(R(7, 3), R(1, 20))), R(1, 20)),
    "smooth top": (Supremum(x * exp(-x), (x, 0, oo)), exp(-1)),
    "top at a kink": (Supremum(Min(x, 1 / x**2 + 1 / x), (x, 0, oo)), Root(x**3 - x - 1, (x, 1, 2))),
    "top at an end": (Supremum(sp.atan(x), (x, -oo, oo)), pi / 2),
    "plateau": (Infimum(Max(abs(x), 2), (x, -oo, oo)), 2),
    "wide scales": (Supremum(Max(Phi(x) - Phi(x / 100), 0), (x, -oo, oo)), normal_gap(R(100))),
    "close scales": (
        Supremum(Max(Phi(x) - Phi(x / R(1001, 1000)), 0), (x, -oo, oo)),
        normal_gap(R(1001, 1000)),
    ),
    "cauchy gap": (Infimum(1 + Min(cauchy(x - 2) - cauchy(x), 0), (x, -oo, oo)), R(1, 2)),
}


@pytest.mark.parametrize("name", KNOWN)
def test_agrees_with_the_closed_form(name):
    result = compare(*KNOWN[name], {})
    assert result.outcome is Outcome.EQUAL, result


@pytest.mark.parametrize("name", [name for name in KNOWN if name != "double kink"])  # that takes seconds
def test_a_small_error_is_separated(name):
    expr, truth = KNOWN[name]
    result = compare(expr, truth * (1 + R(1, 10**6)), {})
    assert result.outcome in (Outcome.LESS, Outcome.GREATER, Outcome.DIFFERENT), result


@pytest.mark.parametrize("name", KNOWN)
def test_estimate(name):
    expr, truth = KNOWN[name]
    assert estimate(expr, {}) == pytest.approx(complex(evaluate(truth, {}).mid), rel=1e-7, abs=0)


@pytest.mark.parametrize(
    "name", ["smooth", "gamma", "singular at 1", "algebraic", "removable", "root", "smooth top"]
)
def test_two_hundred_digits(name):
    assert compare(*KNOWN[name], {}, digits=200).outcome is Outcome.EQUAL
