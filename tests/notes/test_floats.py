"""The judge's own calculus and floating point, against mpmath."""

import math

import mpmath as mp
import pytest

from derive.judge.calculus import slope
from derive.judge.floats import Point
from derive.judge.terms import BELOW_ALL, INFINITY, ONE, ZERO, Term, apply, exp, log, name

x = name("x")
FUNCTIONS = [
    (x**x * log(x + 1), lambda t: t**t * mp.log(t + 1)),
    (apply(r"\Gamma", x * 2) / apply(r"\Phi", x), lambda t: mp.gamma(2 * t) / mp.ncdf(t)),
    (apply(r"\gamma", x, x + 1), lambda t: mp.gammainc(t, 0, t + 1)),
    (apply("B", x, x**2), lambda t: mp.beta(t, t**2)),
    (apply("K_", ONE / 3, x) * apply("W", x), lambda t: mp.besselk(mp.mpf(1) / 3, t) * mp.lambertw(t)),
    (
        Term("integral", "t", exp(-x * name("t") ** 2), ZERO, x),
        lambda t: mp.sqrt(mp.pi / t) * mp.erf(t**1.5) / 2,
    ),
    (Term("root", "t", name("t") * exp(name("t")) - x, ZERO, INFINITY), mp.lambertw),
]


@pytest.mark.parametrize(("term", "reference"), FUNCTIONS)
@pytest.mark.parametrize("at", [0.4, 2.3])
def test_values_and_derivatives(term, reference, at):
    point = Point({"x": Point.of(at)})
    assert point.number(term) == pytest.approx(complex(reference(mp.mpf(at))), rel=1e-8)
    assert point.number(slope(term, "x")) == pytest.approx(complex(mp.diff(reference, at)), rel=1e-7)


@pytest.mark.parametrize(
    ("kind", "body", "ends", "value"),
    [
        ("integral", exp(-(x**2)), (BELOW_ALL, INFINITY), math.sqrt(math.pi)),
        ("integral", x ** (ONE / -2) * exp(-x), (ZERO, INFINITY), math.sqrt(math.pi)),
        ("integral", exp(-apply(r"\lvert", x - 3)), (BELOW_ALL, INFINITY), 2),
        ("sum", x**-2, (ONE, INFINITY), math.pi**2 / 6),
        ("sum", (ZERO - 1) ** x / x, (ONE, INFINITY), -math.log(2)),
        ("limit", (exp(x) - 1) / x, (ZERO, ZERO), 1),
    ],
)
def test_limits(kind, body, ends, value):
    assert Point({}).number(Term(kind, "x", body, *ends)) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("kind", "body"),
    [("integral", x**-1), ("integral", apply(r"\sin", x)), ("sum", x**-1), ("sum", (ZERO - 2) ** x)],
)
def test_what_diverges_has_no_value(kind, body):
    assert not math.isfinite(abs(Point({}).number(Term(kind, "x", body, ONE, INFINITY))))
