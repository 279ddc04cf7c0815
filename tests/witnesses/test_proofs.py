"""Rules of the prover, each with a false neighbour that it must not prove."""

import random
from itertools import product

import pytest
from sympy import (
    Abs,
    Derivative,
    Function,
    IndexedBase,
    Integral,
    Interval,
    Lambda,
    Max,
    Min,
    Piecewise,
    Rational,
    S,
    Sum,
    atan,
    atan2,
    betainc_regularized,
    binomial,
    ceiling,
    digamma,
    exp,
    factorial,
    floor,
    hyper,
    log,
    oo,
    pi,
    sqrt,
    symbols,
)

from derive import NATURAL, POSITIVE, PROBABILITY
from derive.models import Cauchy, Gamma, GammaP, GammaQuantile, Phi, PhiInverse, Root, Supremum, reliability
from derive.witnesses.domain import Domain, Unknown
from derive.witnesses.proof import prove
from derive.witnesses.requirement import Requirement, witness

a, b, x, z = symbols("a b x z")
c, i, j, m, n, p, q = symbols("c i j m n p q")
y, F, G = IndexedBase("y"), Function("F"), Function("G")
DOMAIN = Domain(
    {a: POSITIVE, b: POSITIVE, z: Interval.open(-1, 1), c: Interval(-1, 1), y: POSITIVE}
    | {m: NATURAL, n: NATURAL, p: PROBABILITY, q: PROBABILITY},
    sizes={y: n},
    unknowns={F: Unknown((Lambda(x, 1 - exp(-x)),), True), G: Unknown((Lambda(x, x / (1 + x)),), True)},
)
F_DG, G_DF = (Integral(f(x) * Derivative(g(x), x), (x, 0, oo)) for f, g in ((F, G), (G, F)))
GAP = Supremum(Max(Phi(x) - Phi(x - z), 0), (x, -oo, oo))


@pytest.mark.parametrize(
    ("right", "wrong", "derived"),
    [
        (Piecewise((2 * Phi(z / 2) - 1, z > 0), (0, True)), 2 * Phi(z / 2) - 1, GAP),
        (atan2(a + b, 1 - a * b), atan((a + b) / (1 - a * b)), atan(a) + atan(b)),
        (pi / 2 - atan(1 / a), -pi / 2 - atan(1 / a), atan(a)),
        (
            S.Half + atan(z / (a + b)) / pi,
            S.Half + atan(z / (a - b)) / pi,
            reliability(Cauchy(0, a), Cauchy(z, b)),
        ),
        (
            1 / a + z * hyper([1, a + 1], [a + 2], z) / (a + 1),
            1 / a - z * hyper([1, a + 1], [a + 2], z) / (a + 1),
            Integral(x ** (a - 1) / (1 - z * x), (x, 0, 1)),
        ),
        (sqrt(a), -sqrt(a), Root(x**2 - a, (x, 0, oo))),
        (2 * a / b, 2 * b / a, 2 * Root(a / x**2 - b / x, (x, 0, oo))),
        (-log(1 - p) / a, -log(p) / a, Root(1 - exp(-a * x) - p, (x, 0, oo))),
        (p, 1 - p, Phi(PhiInverse(p))),
        (GammaP(a, GammaQuantile(a, p)), GammaP(b, GammaQuantile(a, p)), p),
        (p * (1 - p) ** (n - 1), p * (1 - p) ** n, (1 - p) ** (n - 1) - (1 - p) ** n),
        (Sum(y[i] ** a, (i, 1, n)), Sum(y[i] ** a, (i, 2, n)), Sum(y[j] ** a, (j, 1, n))),
        (
            Sum(y[j] / Sum((y[i] + y[j]) ** a, (i, 1, n)), (j, 1, n)),
            Sum(y[j] / Sum((2 * y[i]) ** a, (i, 1, n)), (j, 1, n)),
            Sum(y[i] / Sum((y[i] + y[j]) ** a, (j, 1, n)), (i, 1, n)),
        ),
        (1 - GammaP(n, a), 1 - GammaP(n + 1, a), Sum(exp(-a) * a**j / factorial(j), (j, 0, n - 1))),
        ((a + b) ** n, (a + b) ** (n + 1), Sum(binomial(n, j) * a**j * b ** (n - j), (j, 0, n))),
        (
            betainc_regularized(m, n + 1, 0, p),
            betainc_regularized(n + 1, m, 0, p),
            Sum(binomial(m + n, j) * p**j * (1 - p) ** (m + n - j), (j, m, m + n)),
        ),
        (
            1 - betainc_regularized(b, a, 0, 1 / (1 + p)),
            1 - betainc_regularized(b, a, 0, p / (1 + p)),
            reliability(Gamma(a, 1), Gamma(b, p)),
        ),
        (
            digamma(b + 1) - digamma(a + 1),
            digamma(b) - digamma(a),
            Integral((x**a - x**b) / (1 - x), (x, 0, 1)),
        ),
        (1 - G_DF, G_DF, F_DG),
        (S.Half, S.One, Integral((1 - x) * (1 - c * x) / (1 - c * x**2) ** 2, (x, 0, 1))),
    ],
)
def test_a_rule(right, wrong, derived):
    assert prove(right, "==", derived, DOMAIN) and not prove(wrong, "==", derived, DOMAIN)
    assert witness(Requirement(right, "==", derived, DOMAIN), brief=True).verdict.verified


TURNING = (1 - p) * (1 - 3 * p) * (1 - q) * (1 - 3 * q)
ENOUGH = ceiling(log(q) / log(p))


@pytest.mark.parametrize(
    ("right", "wrong", "conditions"),
    [
        (1 + 3 * TURNING >= 0, 1 + Rational(301, 100) * TURNING >= 0, []),
        (p**ENOUGH <= q, p**ENOUGH < q, []),
        (p ** (ENOUGH - 1) > q, p ** (ENOUGH - 1) <= q, []),
        (floor(a) > a - 1, floor(a) < a, []),
        ((1 - p) * a + p * b > p * q, (1 - p) * a + p * b > q, [b > q]),
        (a * Abs(p - q) < a, z * Abs(p - q) < z, []),
        (Max(p + q - 1, 0) <= z, Max(p + q - 1, 0) < z, [z >= 0, 1 - p - q + z >= 0]),
    ],
)
def test_an_inequality(right, wrong, conditions):
    domain = DOMAIN.where(*conditions)
    assert prove(right.lhs, right.rel_op, right.rhs, domain)
    assert not prove(wrong.lhs, wrong.rel_op, wrong.rhs, domain)


def test_a_divergent_integral_is_given_no_value():
    assert not prove(-digamma(a), "==", Integral(x ** (a - 1) / (1 - x), (x, 0, 1)), DOMAIN)


@pytest.mark.parametrize("seed", range(12))
def test_a_piecewise_linear_bound_is_proved_just_if_it_holds_at_every_corner(seed):
    """The kinks lie on the lines p, q, p + q or p - q = k/2, so the corners of the pieces are on a grid."""
    rng, square = random.Random(seed), Domain({p: Interval(0, 1), q: Interval(0, 1)})

    def kink():
        line = rng.choice([p, q, p + q, p - q]) - Rational(rng.randint(0, 2), 2)
        return rng.choice([Abs(line), Max(line, 0), Min(line, 0), Piecewise((line, line > 0), (0, True))])

    f = sum(rng.choice([-2, -1, 1, 3]) * kink() for _ in range(4))
    grid = [Rational(k, 4) for k in range(5)]
    least = min(f.subs({p: s, q: t}) for s, t in product(grid, grid))
    assert prove(f, ">=", least, square)
    assert not prove(f, ">", least, square) and not prove(f, ">=", least + Rational(1, 10**9), square)


def test_a_polynomial_that_turns_in_many_variables_is_not_cut_into_every_box():
    many = symbols("t:40")
    squares = sum((2 * t - 1) ** 2 for t in many)
    assert not prove(squares, ">", S.Zero, Domain())
