"""What callers rely on: honest outcomes, exact conditions, clear failures and no state left behind."""

import itertools
import sys

import mpmath
import pytest
import sympy as sp
from flint import ctx
from sympy import Contains, I, Integral, Limit, Piecewise, Sum, exp, log, oo, pi, sin, sqrt
from sympy import Rational as R

from derive.symbolic.special import Phi, Root, Size, Supremum
from derive.witnesses.numerics import (
    NotConverged,
    Outcome,
    Undefined,
    Unsupported,
    compare,
    estimate,
    evaluate,
    holds,
)

a, k, x = sp.symbols("a k x")
sample = sp.IndexedBase("y")


@pytest.mark.parametrize(
    ("left", "right", "value", "outcome"),
    [
        (a**-60, a**-61, 3, Outcome.GREATER),
        (exp(-a), 0, 95, Outcome.GREATER),
        (1 - Phi(a), Phi(-a), 35, Outcome.EQUAL),
        (1 - Phi(a), 0, 35, Outcome.GREATER),
        (1 - Phi(a), Phi(-a), 900, Outcome.EQUAL),
        (1 - sp.erf(a), sp.erfc(a), 900, Outcome.UNKNOWN),
        (1 - sp.erf(a), sp.erfc(a), 25, Outcome.EQUAL),
        (Integral(sin(a * x) / x, (x, 0, oo)), pi / 2, 3, Outcome.EQUAL),
        (sin(a) ** 2 + sp.cos(a) ** 2 - 1, 0, 2, Outcome.EQUAL),
        (sin(a), 0, pi, Outcome.EQUAL),
        (sqrt(a**2), a, -3, Outcome.GREATER),
        (log(a), log(-a), -2, Outcome.DIFFERENT),
        (a ** R(1, 3), 1 + sqrt(3) * I, -8, Outcome.EQUAL),
        (1 / (a - 1), 0, 1, Outcome.UNDEFINED),
        (sp.Function("f")(a), 0, 1, Outcome.UNKNOWN),
        (Phi(a) + exp(-a), 1, oo, Outcome.EQUAL),
        (Integral(sin(x), (x, -a, a)), 0, 1, Outcome.EQUAL),
        (Integral(x * exp(-a * x**2), (x, -oo, oo)), 0, 1, Outcome.EQUAL),
        (Integral(exp(x**a), (x, 0, oo)), 1, 2, Outcome.GREATER),
        (Integral(-(x**a), (x, 0, 1)), 1, -2, Outcome.LESS),
        (Integral(1 / (a - x), (x, 0, 1)), oo, 1, Outcome.EQUAL),
        (Integral(x**a, (x, -1, 1)), -2, -2, Outcome.GREATER),
        (Integral(x**a, (x, -1, 2)), log(2), -1, Outcome.UNDEFINED),
        (Integral(x**a, (x, 0, 1)), 10**6, R(1, 10**6) - 1, Outcome.UNKNOWN),
        (Integral(sp.cos(a * x), (x, 0, oo)), 0, 1, Outcome.UNKNOWN),
        (Integral(exp(x - x**2 / a), (x, 0, oo)), oo, 10**9, Outcome.UNKNOWN),
        (Supremum(-((x - a) ** 2), (x, -oo, oo)), 0, 3, Outcome.EQUAL),
        (sp.Subs(sp.Derivative(a**2 * sp.Min(a, x**2), a, x), x, R(1, 3)), R(8, 3), 2, Outcome.EQUAL),
        (Sum(k**a, (k, 1, oo)), 5, -1, Outcome.GREATER),
        (Sum(a**k, (k, 0, oo)), R(1, 2), -1, Outcome.UNDEFINED),
        (Sum(a**k / k, (k, 1, oo)), -log(3), -2, Outcome.UNDEFINED),
        (Sum(k, (k, 3, a)), 0, 0, Outcome.EQUAL),
        (Limit(log(x), x, a), -oo, 0, Outcome.EQUAL),
        (Limit(abs(x) / x, x, a, "+-"), 1, 0, Outcome.UNDEFINED),
        (Limit(sin(pi * x), x, a), 0, oo, Outcome.UNKNOWN),
        (Supremum(x**a, (x, 0, oo)), oo, 2, Outcome.EQUAL),
        (sp.Derivative(abs(a), a), 0, 0, Outcome.UNKNOWN),
    ],
    ids=str,
)
def test_outcome(left, right, value, outcome):
    result = compare(left, right, {a: sp.S(value)})
    assert result.outcome is outcome, result


def test_a_separation_names_its_evidence():
    enclosed = compare(Integral(exp(x), (x, 0, 1)), 2, {})
    assert enclosed.method == "disjoint ball enclosures" and enclosed.left.rigorous
    estimated = compare(Integral(exp(-x), (x, 0, oo)), 2, {})
    assert estimated.method == "two independent numerical methods" and not estimated.left.rigorous


def test_a_gap_in_the_last_digits_is_separated():
    assert compare(Integral(exp(-x), (x, 0, oo)), 1 + R(1, 10**28), {}).outcome is Outcome.LESS


@pytest.mark.parametrize(
    ("expr", "error"),
    [
        (log(a - 1), Undefined),
        (sp.gamma(-a), Undefined),
        (Piecewise((1, a > 1)), Undefined),
        (sample[a + 1], Undefined),
        (Root(x**2 + a, (x, 0, 1)), NotConverged),
        (sp.Function("f")(a), Unsupported),
        (Integral(a, x), Unsupported),
        (x, Unsupported),
    ],
    ids=str,
)
def test_failure(expr, error):
    point = {a: sp.S.One, sample: (R(1), R(2))}
    with pytest.raises(error):
        evaluate(expr, point)
    assert estimate(expr, point) is None


def test_samples():
    mean = Sum(sample[k], (k, 0, Size(sample) - 1)) / Size(sample)
    assert evaluate(mean, {sample: (R(1), R(2), R(9, 2))}).text(5) == "2.5"
    assert estimate(mean * a, {sample: (1.0, 2.0), a: 0.5}) == 0.75


def test_text():
    assert evaluate(pi, {}, 60).text(50) == "3.1415926535897932384626433832795028841971693993751"
    assert evaluate(a / 4, {a: 1 - 2 * I}).text(5) == "0.25 - 0.5i"
    assert evaluate(sin(a), {a: pi}).text(5) == "0"
    assert evaluate(-a, {a: oo}).mid == -mpmath.inf


@pytest.mark.parametrize(
    ("condition", "value", "truth"),
    [
        (3 * a >= 1, R(1, 3), True),
        (3 * a > 1, R(1, 3), False),
        (sp.Eq(sqrt(a), R(2, 3)), R(4, 9), True),
        (a <= pi / 2, pi / 2, True),
        (Contains(a, sp.Interval.open(0, pi)), pi, False),
        (Contains(a, sp.Interval(0, oo)), 1 + I, False),
        (Contains(a, sp.S.Reals), -2, True),
        (Contains(a, sp.S.Naturals), 0, False),
        (Contains(a, sp.S.Integers), R(1, 2), False),
        (Contains(a, sp.Range(1, oo, 2)), 7, True),
        (Contains(a, sp.Range(0, -oo, -1)), -3, True),
        (Contains(a, sp.Complement(sp.S.Complexes, sp.FiniteSet(0, I), evaluate=False)), I, False),
        (sp.Or(sp.Eq(a, 0), 1 / a > 1), 0, True),
        (1 / a > 1, 0, None),
        (a > 0, I, None),
    ],
    ids=str,
)
def test_holds(condition, value, truth):
    assert holds(condition, {a: sp.S(value)}) is truth


@pytest.mark.parametrize("upper", [1, oo])
def test_a_time_limit_passes_through_and_leaves_no_trace(upper):
    class TimeLimit(BaseException):
        pass

    samples = itertools.count()

    def interrupt(frame, event, _):
        if event == "call" and frame.f_code.co_name == "lookup" and next(samples) == 20:
            raise TimeLimit

    before = ctx.prec, mpmath.mp.prec
    integral = Integral(sp.sech(x), (x, 0, upper))
    with pytest.raises(TimeLimit):
        sys.setprofile(interrupt)
        try:
            evaluate(integral, {})
        finally:
            sys.setprofile(None)
    assert (ctx.prec, mpmath.mp.prec) == before
    assert compare(integral, sp.atan(sp.sinh(upper)), {}).outcome is Outcome.EQUAL
