"""The snippets run, with mpmath alone, and give the values on record."""

import ast

import mpmath
import pytest
import sympy as sp

from derive.report.page.recheck import snippet
from derive.report.page.sides import Sides, sides_of
from derive.symbolic.special import Bracket, GammaP, GammaQuantile, Infimum, Phi, PhiInverse, Root, Supremum
from derive.witnesses.numerics import estimate
from tests.page.samples import LEDGERS, ODD

x, a = sp.symbols("x a")
j, y = sp.Symbol("j"), sp.IndexedBase("y")
LONG = sp.sqrt(sum(a**n / n for n in range(1, 6)))
POINT = {a: sp.Rational(3, 2), y: (sp.S.Zero, sp.S(2), sp.Rational(1, 3))}


def run(source):
    imports = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Import | ast.ImportFrom)]
    assert [node.module for node in imports] == ["mpmath"]
    names = {}
    with mpmath.workdps(15):
        exec(source, names)
    return complex(names["printed"]), complex(names["derived"])


@pytest.mark.parametrize(
    "expression",
    [
        -(a**-2) / 3 + (a - 1) ** sp.Rational(-1, 3) * 2**-a - (-2) ** sp.floor(a) / (a * (a + 1)),
        sp.Integral(sp.Derivative(sp.sqrt(x) ** a, x) * sp.exp(-x), (x, 0, sp.oo)),
        sp.Integral(sp.exp(-((x - 40 * a) ** 2)), (x, -sp.oo, sp.oo)),
        sp.sin(LONG) + sp.cos(LONG) - sp.Rational(537, 10) + sp.Rational(-3, 10**7),
        sp.Integral(x * j, (x, 0, j), (j, 0, a)),
        sp.Sum(a**j / sp.factorial(j), (j, 0, sp.oo)) * sp.Product(y[j] + j / 2, (j, 1, 2)),
        sp.Sum(sp.Derivative(sp.log(y[j]), y[j]), (j, 1, 2)),
        sp.Derivative(sp.sin(a), (a, 2)) + sp.Limit(sp.sin(a * x) / x, x, 0),
        Supremum(Phi(x) - Phi(x / a), (x, -sp.oo, sp.oo)) - Infimum(x + a / x, (x, 0, sp.oo)),
        Root(x**3 - a, (x, 0, sp.oo)) + Bracket(-sp.exp(-a * x), (x, 0, sp.oo)),
        GammaP(a, 2) + GammaQuantile(a, sp.Rational(1, 20)) + PhiInverse(1 / a),
        sp.Piecewise((1, (a < 1) | sp.Eq(a, 2)), (sp.Max(a, 1), a < 2), (0, True)) * sp.pi,
        sp.hyper([1, a], [a + 1], sp.Rational(1, 3)) + sp.binomial(a, 2),
    ],
)
def test_each_operation_agrees_with_the_engine(expression):
    printed, derived = run(snippet(Sides(expression, sp.S.One, POINT)))
    assert (printed, derived) == (pytest.approx(estimate(expression, POINT), rel=1e-7), 1)


@pytest.mark.parametrize(
    ("expression", "true"),
    [
        (sp.Integral(sp.sin(2 * x) / x, (x, 0, sp.oo)), mpmath.pi / 2),
        (sp.Sum(j**-a, (j, 1, sp.oo)), mpmath.zeta(1.5)),
        (sp.Limit(a * x**x, x, 0, "+"), 1.5),
    ],
)
def test_what_the_defaults_of_mpmath_get_wrong(expression, true):
    assert run(snippet(Sides(expression, sp.S.Zero, POINT)))[0] == pytest.approx(float(true), rel=1e-9)


def test_any_name_becomes_a_harmless_identifier_of_its_own():
    names = [
        r"\lambda",
        "lambda",
        r"\gamma",
        "exp",
        "printed",
        "mp",
        "x'",
        "x_prime",
        "θ̂₁",
        "1",
        "print",
        ODD,
    ]
    symbols = list(map(sp.Symbol, names))
    point = {symbol: sp.Integer(2**n) for n, symbol in enumerate(symbols)}
    source = snippet(Sides(sp.Add(*symbols), sp.gamma(symbols[2]) * sp.exp(symbols[0]), point))
    assert run(source) == (2 ** len(names) - 1, pytest.approx(6 * mpmath.e))
    assert "<" not in source


def test_what_mpmath_cannot_say_gets_no_snippet():
    assert snippet(Sides(sp.Function("exp")(a), sp.S.One, POINT)) == ""
    assert snippet(Sides(sp.Limit(1 / sp.log(x), x, sp.oo), sp.S.One, POINT)) == ""


def check(finding):
    values = run(snippet(sides_of(finding)))
    for side, value in zip(("printed", "derived"), values, strict=True):
        recorded = finding.evidence["counterexample"][side]
        assert value == pytest.approx(float(recorded), rel=6e-4, abs=1e-15), (finding.locator, side)


def test_the_counterexamples_of_a_script_are_reproduced(toy):
    for locator in ("eq 2", "eq 3", "example 1"):
        check(toy.finding(locator))


@pytest.mark.parametrize("audit", LEDGERS, ids=lambda audit: audit.source.id)
def test_the_counterexamples_of_the_papers_are_reproduced(audit):
    flagged = [f for f in audit.findings if {"recheck", "counterexample"} <= set(f.evidence)]
    assert flagged
    for finding in flagged:
        if (sides := sides_of(finding)).printed != sides.derived:
            check(finding)


@pytest.mark.parametrize("audit", LEDGERS, ids=lambda audit: audit.source.id)
def test_the_snippets_of_what_holds_give_both_sides(audit):
    for finding in (f for f in audit.findings if f.verdict.verified and "recheck" in f.evidence):
        sides = sides_of(finding)
        if source := snippet(sides):
            true = [estimate(side, sides.point) for side in (sides.printed, sides.derived)]
            assert run(source) == pytest.approx(true, rel=1e-6, abs=1e-9), finding.locator
