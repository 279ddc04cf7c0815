"""Printing, and what holds for every text."""

from contextlib import suppress

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.abc import a, k, n, x, y

from derive.latex import Notation, Unreadable, edits, name, read, read_condition, read_expression, to_latex
from derive.symbolic.special import Bracket, GammaP, GammaQuantile, Infimum, Phi, PhiInverse, Supremum

theta = sp.Symbol(r"\theta")
quick = settings(max_examples=150, derandomize=True, deadline=None, database=None)


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        (1 - theta, r"1 - \theta"),
        (-x / (2 * a), r"-\frac{x}{2 a}"),
        (sp.exp(-x / a), "e^{-x/a}"),
        (Phi(x) ** 2, r"(\Phi(x))^2"),
        (sp.Symbol("stress_rate") * x, r"\mathrm{stress\_rate} x"),
        (Supremum(x**2, (x, 0, a)), r"\sup_{0 < x < a} x^2"),
        (x <= 1, r"x \le 1"),
    ],
)
def test_printing(expression: sp.Basic, text: str) -> None:
    assert to_latex(expression) == text


@pytest.mark.parametrize(
    "expression",
    [
        sp.Integral(x + y, (x, 0, y), (y, 0, sp.oo)) / a,
        sp.Sum(sp.IndexedBase("y")[k] + 1, (k, 1, n)) * sp.Product(k * x, (k, 1, n)),
        sp.Limit(sp.sin(x) / x, x, 0, "-") + 1,
        sp.Subs(sp.Derivative(x**3 + a, (x, 2)), x, 1),
        Bracket(a * x, (x, 0, 1)) - Infimum(x + a, (x, -sp.oo, 1)),
        PhiInverse(x) * GammaP(a, x) / GammaQuantile(a, y),
        sp.Piecewise((x, (x > 0) & (x < 1)), (a, sp.Eq(x, 2)), (0, True)),
        sp.besselj(n, x) ** 2 * sp.hyper([1, a], [2], x) * sp.polylog(2, x),
        sp.Symbol("f") * (x + 1) * sp.floor(x) ** 2,
    ],
)
def test_operators_read_back(expression: sp.Expr) -> None:
    assert read_expression(to_latex(expression)) == expression


SYMBOLS = [sp.Symbol(each) for each in ("a", "d", "f", "x", r"\theta", r"\hat{\mu}_1", "Y_j^*")]
POINT = {symbol: sp.Rational(3 + 2 * place, 7) for place, symbol in enumerate(SYMBOLS)}
leaves = st.sampled_from([*SYMBOLS, sp.pi, sp.Integer(2), sp.Integer(-3), sp.Rational(2, 5)])
functions = st.sampled_from([sp.sin, sp.atan, sp.sqrt, sp.Abs, sp.erf, lambda z: sp.exp(-z), lambda z: -z])


def combined(parts: st.SearchStrategy[sp.Expr]) -> st.SearchStrategy[sp.Expr]:
    return st.one_of(
        st.builds(sp.Add, parts, parts),
        st.builds(sp.Mul, parts, parts),
        st.builds(lambda top, bottom: top / bottom, parts, parts),
        st.builds(sp.Pow, parts, leaves),
        st.builds(lambda function, argument: function(argument), functions, parts),
    )


@quick
@given(st.recursive(leaves, combined, max_leaves=6))
def test_print_then_read(expression: sp.Expr) -> None:
    if expression.has(sp.zoo, sp.nan):
        return
    back = read_expression(to_latex(expression))
    if back != expression:
        assert complex(back.subs(POINT)) == pytest.approx(complex(expression.subs(POINT)))


PIECES = str.split(
    r"x y d e i F 0 1 9 . , + - / ^ _ ' ! = < | & \\ ( ) [ ] { } {x} {9} (x) (x,y) _0^1 _{k=1}^n dx \frac "
    r"\sqrt \int \sum \prod \lim_{x\to0} \sup \sin \log \min \Gamma \hat \left \right \quad \partial \infty "
    r"\in \mathbb{R} \dots \binom \begin{cases} \end{cases} \text{if} \text{ab} \over \% \{ \} \ é ² {}_2"
)
TABLE = Notation(functions={"F": sp.Lambda(x, x**2)}, phrases={"x<y": a, "F(0)": x > 0}, data=frozenset("y"))


@quick
@given(st.one_of(st.text(max_size=20), st.lists(st.sampled_from(PIECES), max_size=10).map(" ".join)))
def test_no_text_fails_in_another_way(text: str) -> None:
    with suppress(Unreadable):
        name(text)
    for notation in (Notation(), TABLE):
        for edit in edits(text, notation):
            edit.apply(text)
        for reader in (read, read_expression, read_condition):
            try:
                reader(text, notation)
            except Unreadable as error:
                assert 0 <= error.span[0] <= error.span[1] <= len(text)
