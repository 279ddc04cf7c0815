"""What is finite is never called infinite, however slow its fall or far its peak."""

from contextlib import suppress

import mpmath
import pytest
import sympy as sp
from sympy import Integral, Limit, Sum, exp, log, oo
from sympy import Rational as R

from derive.witnesses.numerics import Outcome, compare, evaluate
from derive.witnesses.numerics.errors import NotConverged

x, b = sp.symbols("x b")


@pytest.mark.parametrize(
    "finite",
    [
        Integral(x ** (-1 - R(1, 10**30)), (x, 1, oo)),
        Integral(1 / (x * log(x) ** 2), (x, 2, oo)),
        Integral(log(x) ** 3 / x ** R(10001, 10000), (x, 1, oo)),
        Integral(log(x) ** 2 / x ** R(99999, 100000), (x, 0, 1)),
        Integral(log(1 - x) ** 2 / (1 - x) ** R(99999, 100000), (x, 0, 1)),
        Integral(x**3 * exp(-(log(x) ** 2) / 80000), (x, 0, oo)),
        Integral(exp(-(x ** R(1, 10000))), (x, 0, oo)),
        Integral(exp(5 * x) * exp(-(x ** R(101, 100))), (x, 0, oo)),
        Integral(exp(-x - x**2 / 10**30), (x, -oo, 0)),
        Sum(x * exp(-x / 10**30), (x, 1, oo)),
        Sum(x ** (-1 - R(1, 10**12)), (x, 1, oo)),
        Limit(x * exp(-(x ** R(1, 10**5))), x, oo),
    ],
    ids=str,
)
def test_a_finite_value_is_found_or_left_open(finite):
    with suppress(NotConverged):
        assert mpmath.isfinite(evaluate(finite, {}, 15).mid)


@pytest.mark.parametrize(
    "infinite",
    [
        Integral(x / (1 + x**2), (x, 0, oo)),
        Integral(1 / (1 - sp.cos(x)), (x, 0, 1)),
        Integral(1 / log(x), (x, 1, 2)),
        Integral(exp(x - log(x) ** 2) / x, (x, 0, oo)),
        Sum(log(1 + 1 / x), (x, 1, oo)),
        Limit(1 / (1 - x), x, 1, "-"),
    ],
    ids=str,
)
def test_a_divergence_is_still_seen(infinite):
    assert compare(infinite, sp.S(7), {}).outcome is Outcome.GREATER


def test_the_jump_at_the_end_of_a_support():
    assert compare(1 - Limit(b**x, x, 1, "-"), 1 - b, {b: R(1, 3)}).outcome is Outcome.EQUAL
