import pytest
import sympy as sp

from derive.errors import DeriveError
from derive.symbolic import special
from derive.symbolic.encoding import decode, encode

a, b, n, x, alpha, w = sp.symbols("a b n x alpha w")
F = sp.Function(r"\bar{F}")
sample = sp.IndexedBase("sample")

EXPRESSIONS = [
    -(a + b) * x / 3,
    sp.Mul(2, a + b, x),
    a - sp.Mul(2, a + b, x),
    x / sp.Mul(2, a + b, n),
    (-a) ** b + sp.Rational(-1, 2) ** n + (a**b) ** x + a ** (b**x) + a**-b + a ** sp.Rational(-3, 2),
    1 / sp.sqrt(2 * sp.pi * a) - sp.E + sp.I * sp.EulerGamma,
    sp.Symbol(r"\lambda_x") + sp.Symbol("lambda") * sp.Symbol("E") + sp.gamma(sp.Symbol("gamma")),
    sp.Float("0.1", 40) * a - sp.Float(2.5),
    special.Phi(x) * special.GammaQuantile(a, b),
    special.Supremum(F(x) - x, (x, -sp.oo, sp.oo)),
    sp.Sum(sample[n], (n, 0, special.Size(sample) - 1)) + sp.IndexedBase(r"\xi")[a, b],
    sp.Product(1 - x**n, (n, 1, a)) * sp.Integral(F(x), x),
    sp.Limit(F(x), x, 0, "-") + sp.Limit(F(x), x, sp.oo),
    sp.Subs(F(x).diff(x, 2), x, a),
    sp.Lambda((a, b), sp.Min(a, b)),
    sp.Piecewise((a, (x < 0) & sp.Ne(a, b)), (b, sp.Eq(x, 1) | (x >= 2)), (0, True)),
    sp.Tuple(sp.hyper((1, a), (b,), x), sp.Tuple(sp.binomial(n, 2))),
    sp.Not(sp.Contains(x, sp.S.Integers)),
    sp.Union(sp.Interval.Lopen(0, 1), sp.Interval(2, sp.oo), sp.FiniteSet(-1, -2)),
    sp.Complement(sp.S.Complexes, sp.FiniteSet(0)),
    sp.Tuple(sp.Range(1, sp.oo), sp.S.Reals, sp.S.Naturals, sp.S.Naturals0, sp.true),
]


@pytest.mark.parametrize("expr", EXPRESSIONS, ids=str)
def test_round_trip(expr):
    assert decode(encode(expr)) == expr


def test_text_is_readable():
    expr = 1 / (alpha + 1) - sp.Integral(w**alpha, (w, 0, 1))
    assert encode(expr) == "1/(alpha + 1) - Integral(w**alpha, (w, 0, 1))"


def test_dummy_numbering_does_not_show():
    def integral(s, t):
        return sp.Integral(s * t**2 + x, (s, 0, t), (t, 0, 1))

    first, second = sp.Dummy("x"), sp.Dummy("x")
    assert encode(integral(first, second)) == encode(integral(second, first))
    assert decode(encode(integral(first, second))).doit() == integral(first, second).doit()
    assert encode(sp.Dummy() + 1) == encode(sp.Dummy() + 1)


def test_a_bound_symbol_does_not_capture_its_namesake():
    bound = sp.Symbol("x", positive=True)
    assert decode(encode(sp.Integral(x * bound, (bound, 0, 1)))).doit() == x / 2


@pytest.mark.parametrize(
    "text", ["", "1 +", "open('f')", "x.name", "exp('x')", "sin(1, 2)", "[1]", "9**9**9**9", "Reals*2"]
)
def test_damaged_text_is_refused(text):
    with pytest.raises(DeriveError, match="damaged expression"):
        decode(text)
