"""What formulas mean, against SymPy expressions written out by hand."""

import pickle

import pytest
import sympy as sp
from sympy.abc import a, b, c, k, m, n, s, t, u, w, x, y

from derive.latex import Notation, Unreadable, name, read, read_condition, read_expression
from derive.symbolic.special import Bracket, Infimum, Phi, PhiInverse, Supremum

theta, i, j = sp.Symbol(r"\theta"), sp.Symbol("i"), sp.Symbol("j")
F, G = sp.Function("F"), sp.Function("G")
X, Y = sp.IndexedBase("x"), sp.IndexedBase("y")
half = sp.S.Half


def own(*names: str) -> dict[str, sp.Expr]:
    return {each: sp.Symbol(each) for each in names}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a - b - c", a - b - c),
        ("-x^2", -(x**2)),
        (r"2 \cdot -3^2", -18),
        (r"a/b/c", a / (b * c)),
        (r"\frac12 x + \tfrac a{b}", x / 2 + a / b),
        (r"{a \over b + 1} + {n \choose k}", a / (b + 1) + sp.binomial(n, k)),
        (r"1{,}250 + 12\,000 + .5", sp.Rational(26501, 2)),
        ("θ² − 3·x₁", theta**2 - 3 * sp.Symbol("x_1")),
        (r"\theta^3_a", sp.Symbol(r"\theta_a") ** 3),
        (r"\sqrt[3]{x} + \sqrt[3]{-8}", sp.cbrt(x) - 2),
        (r"n!\,(2k)!!", sp.factorial(n) * sp.factorial2(2 * k)),
        (r"\bigl| |a| - 2b \bigr|", abs(abs(a) - 2 * b)),
        (r"|a|b|c|", abs(a) * b * abs(c)),
        (r"\left\lfloor x/2 \right\rfloor", sp.floor(x / 2)),
        (r"\min[a, b] - \max\left\{a, 0\right\}", sp.Min(a, b) - sp.Max(a, 0)),
        (r"\sin 2ax \cos^2 x", sp.sin(2 * a * x) * sp.cos(x) ** 2),
        (r"\cos x\, y + \cos x e^x", sp.cos(x) * y + sp.cos(x) * sp.exp(x)),
        (r"\tan^{-1} x + \log_2 8", sp.atan(x) + sp.log(8) / sp.log(2)),
        (r"\exp{-\frac{t}{b}} + \mathrm{e}^t", sp.exp(-t / b) + sp.exp(t)),
        (r"\ln\ln x - \operatorname{erf}(x)", sp.log(sp.log(x)) - sp.erf(x)),
        (r"\Phi^{-1}(u) \Phi(x) \Gamma(a)^2", PhiInverse(u) * Phi(x) * sp.gamma(a) ** 2),
        (r"{}_2F_1(a, b; c; x)", sp.hyper([a, b], [c], x)),
        (r"\int_0^1 a + w\, \mathrm{d}w + 1", sp.Integral(a + w, (w, 0, 1)) + 1),
        (r"\int_1^2 \frac{x\,dx}{1+x} - x", sp.Integral(x / (1 + x), (x, 1, 2)) - x),
        (r"\int_1^2 dx\, x^2 + 1", sp.Integral(x**2, (x, 1, 2)) + 1),
        (r"\int_1^2 dx/x", sp.Integral(1 / x, (x, 1, 2))),
        (r"\int \log \frac{a}{x} dx", sp.Integral(sp.log(a / x), x)),
        (r"\int_0^1 \int_0^x xy\,dy\,dx", sp.Integral(x * y, (y, 0, x), (x, 0, 1))),
        (r"\int_0^1\int_0^2 \frac{dy\,dx}{x+y}", sp.Integral(1 / (x + y), (y, 0, 2), (x, 0, 1))),
        (r"\int_0^1 u\,du^n", sp.Integral(u * sp.Derivative(u**n, u), (u, 0, 1))),
        (r"\int_a^b t\,dG(F(t))", sp.Integral(t * sp.Derivative(G(F(t)), t), (t, a, b))),
        (r"\sum_{i=1}^n i x_i + 1", sp.Sum(i * X[i], (i, 1, n)) + 1),
        (r"\sum_{k \ge 0} x^k", sp.Sum(x**k, (k, 0, sp.oo))),
        (r"\sum_{i=1}^n \sum_{j=1}^i x_{ij}", sp.Sum(X[i, j], (j, 1, i), (i, 1, n))),
        (r"\prod_{i=1}^n x_i \prod_{j=1}^m y_j", sp.Product(X[i], (i, 1, n)) * sp.Product(Y[j], (j, 1, m))),
        (r"\prod_{i=1}^n x_i \prod_{j=1}^i y_j", sp.Product(X[i] * sp.Product(Y[j], (j, 1, i)), (i, 1, n))),
        (r"\lim_{x \to 0^+} x^x", sp.Limit(x**x, x, 0, "+")),
        (r"\lim_{x \to 0} |x|", sp.Limit(abs(x), x, 0, "+-")),
        (r"\frac{d^2}{dx^2} x^3 + 1", sp.Derivative(x**3, (x, 2)) + 1),
        (r"\partial F(u,w)/\partial u", sp.Derivative(F(u, w), u)),
        (r"\frac{\partial^2 F(u,w)}{\partial u \partial w}", sp.Derivative(F(u, w), u, w)),
        (r"\frac{d}{dx} x^3 \Big|_{x=2}", sp.Subs(sp.Derivative(x**3, x), x, 2)),
        (r"[w^2]_0^1", Bracket(w**2, (w, 0, 1))),
        (r"\left. aw + w^2 \right|_{w=0}^{1}", Bracket(a * w + w**2, (w, 0, 1))),
        (r"3 - w^2 \Big|_0^1", 3 - Bracket(w**2, (w, 0, 1))),
        (r"\sup_{0<x<a} x^2 - \inf_{y>1} y", Supremum(x**2, (x, 0, a)) - Infimum(y, (y, 1, sp.oo))),
        (
            r"\begin{cases} x, & \text{if } 0 < x \le 1 \\ 0 & \text{elsewhere.} \end{cases}",
            sp.Piecewise((x, (x > 0) & (x <= 1)), (0, True)),
        ),
        (
            r"\left\{\begin{array}{ll} 1 & x<0 \\ 2 & \mbox{otherwise} \end{array}\right.",
            sp.Piecewise((1, x < 0), (2, True)),
        ),
    ],
)
def test_meaning(text: str, expected: sp.Expr) -> None:
    assert read_expression(text) == expected


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("a + (b", "("),
        ("a + b]", "]"),
        ("(a + b]", "(a + b]"),
        ("x^12", "12"),
        ("e^-x", "-x"),
        ("x^a^b", "^b"),
        ("2 3", "2 3"),
        ("10,000", ","),
        ("1e-5", "1e"),
        (r"2\frac{1}{3}", r"2\frac{1}{3}"),
        (r"\sin x/2", r"\sin x/2"),
        (r"\log^{-1} x", r"\log^{-1}"),
        (r"a \pm b", r"\pm"),
        (r"1 + \dots + n", r"\dots"),
        (r"a \oplus b", r"\oplus"),
        (r"a \quad b", r"\quad"),
        (r"x^{(k)}", r"x^{(k)}"),
        (r"\int_0^1 x", r"\int_0^1 x"),
        (r"\int_0^1 x\,dx\,dy", "dy"),
        (r"\sum_{i=1}^n x_i + y_i", "y_i"),
        (r"\sum_{i=1}^n x_{(i)}", "x_{(i)}"),
        (r"\sum_{j=1}^n G_j(x)", "G_j"),
        (r"\frac{dy}{dx}", "y"),
        (r"[aw]_0^1", "[aw]_0^1"),
        (r"w + w^2 |_0^1", "w + w^2 |_0^1"),
        (r"1 + \frac{1}{2-2}", r"\frac{1}{2-2}"),
        ("9^{9^{9^9}}", "9^{9^9}"),
        ("10^{10}!", "10^{10}!"),
        (r"e^{10^{9} \ln 9}", r"e^{10^{9} \ln 9}"),
    ],
)
def test_refusal_points_at_the_place(text: str, place: str) -> None:
    with pytest.raises(Unreadable) as caught:
        read_expression(text)
    assert text[slice(*caught.value.span)] == place


@pytest.mark.parametrize(
    "text", ["{" * 9000 + "}" * 9000, r"\sin" * 3000 + " x", r"\hat" * 3000 + " x", "9" * 5000]
)
def test_limits(text: str) -> None:
    with pytest.raises(Unreadable):
        read_expression(text)


@pytest.mark.parametrize(
    ("canonical", "spellings"),
    [
        (r"\lambda_x", [r"\lambda_{x}", "λ_x", r"{\lambda}_{{x}}"]),
        (r"\hat{\omega}_0", [r"\hat\omega_0", r"\widehat{\omega_0}"]),
        ("Y_j^*", ["Y^*_j", r"Y_{j}^{\ast}"]),
        (r"R^{\vee}", [r"R^\vee"]),
        (r"\sigma_{\hat{R}_{k,m}}", [r"\sigma_{\hat R_{k, m}}"]),
        (r"x_{\alpha b}", [r"x_{\alpha  b}"]),
        ("x'", [r"x^{\prime}"]),
        ("F^{-1}", ["F^{ -1 }"]),
    ],
)
def test_names(canonical: str, spellings: list[str]) -> None:
    assert {name(each) for each in [canonical, *spellings]} == {canonical}


def test_a_long_decimal_exponent() -> None:
    assert float(read_expression("0.96^{-1.234567891}")) == pytest.approx(0.96**-1.234567891)


def test_a_power_is_not_a_name() -> None:
    with pytest.raises(Unreadable):
        name("x^2")


@pytest.mark.parametrize(
    ("text", "expected"),
    [("t(3-t)", t * (3 - t)), ("G(t)", G(t)), ("a/bc", a * c / b), (r"\ln x / x", sp.log(x) / x)],
)
def test_guesses_are_recorded(text: str, expected: sp.Expr) -> None:
    (member,) = read(text).members
    assert member.expression == expected
    assert member.guesses


def test_a_table_needs_no_guess() -> None:
    table = Notation(values=own("G", "t"), functions={"F": sp.Lambda(x, x + 1)}, closed=True)
    (member,) = read("G(t) F^2(t)", table).members
    assert (member.expression, member.guesses) == (sp.Symbol("G") * t * (t + 1) ** 2, ())
    with pytest.raises(Unreadable, match="undeclared symbol u"):
        read_expression("t + u", table)


def test_shadowing() -> None:
    table = Notation(values={"e": a, "k": sp.Integer(7), r"\Gamma": b})
    assert read_expression(r"e^2 \Gamma(k)", table) == 7 * a**2 * b
    assert read_expression(r"\sum_{k=1}^{k} k", table) == sp.Sum(k, (k, 1, 7))


def test_functions() -> None:
    table = Notation(functions={"F": sp.Lambda((x, a), a * x), "H": sp.Lambda(x, x**3), "H^{-1}": G})
    assert read_expression("F(2; t) + H^{-1}(u)", table) == 2 * t + G(u)
    assert read_expression("H'(t) + H''(2)", table).doit() == 3 * t**2 + 12
    for text in ("F^{-1}(u)", "F(u)", "H + 1"):
        with pytest.raises(Unreadable):
            read_expression(text, table)


def test_a_definition_does_not_capture_its_argument() -> None:
    table = Notation(functions={"F": sp.Lambda(t, sp.Integral(t * u, (u, 0, 1)))})
    assert read_expression("F(u)", table).doit() == u / 2


def test_phrases() -> None:
    phrases = {"P(X > s)": s, r"P\{k\hat{\mu} < c\}": c, "P(N = k)": 2**-k, "P(h)": a, "X > Y": b}
    table = Notation(phrases=phrases, functions={r"\bar{P}": F})
    statement = read(
        r"P\left(X>s\right)^2 = P\{k \hat\mu<c\} = \sum_{k=1}^n P(N=k) = \bar P(h) = X > Y", table
    )
    expected = [s**2, c, sp.Sum(2**-k, (k, 1, n)), F(sp.Symbol("h")), b]
    assert [member.expression for member in statement.members] == expected


def test_data() -> None:
    table = Notation(values=own("y_0"), data=frozenset("y"))
    assert read_expression("y_i + y_{n+1} + y_0", table) == Y[i] + Y[n + 1] + sp.Symbol("y_0")


def test_the_variable_of_a_bracket() -> None:
    expected = Bracket(a * w, (w, 0, 1))
    assert read_expression("[aw]_0^1", Notation(values=own("a"), closed=True)) == expected
    assert read_expression("[aw]_0^1", Notation(values=own("a", "w"), variable="w")) == expected


def test_a_chain_over_rows() -> None:
    text = r"\begin{aligned} a &= b \\ &\quad + c \\ &\le \oplus \\ x &\approx 2, \end{aligned} \quad (4)"
    statement = read(text)
    assert statement.relations == ("=", "<=", ",", "~=")
    assert [member.expression for member in statement.members] == [a, b + c, None, x, 2]
    assert text[slice(*statement.members[2].error.span)] == r"\oplus"


@pytest.mark.parametrize(
    ("text", "members", "relations"),
    [
        (r"= a + 1. \tag{3}", [a + 1], ()),
        ("(m, t)", [m, t], (",",)),
        (r"a = 1 \quad b = 2", [a, 1, b, 2], ("=", ",", "=")),
        (r"a \overset{(2)}{=} b, \text{ for } b > 0", [a, b, b, 0], ("=", ",", ">")),
    ],
)
def test_layout(text: str, members: list[sp.Expr], relations: tuple[str, ...]) -> None:
    statement = read(text)
    assert ([member.expression for member in statement.members], statement.relations) == (members, relations)


@pytest.mark.parametrize(
    ("text", "value", "unit", "rounded"),
    [
        ("0.250", "1/4", "1/1000", True),
        ("-.5", "-1/2", "1/10", True),
        (r"2.5 \times 10^{-3}", "1/400", "1/10000", True),
        (r"40\%", "2/5", "1/100", True),
        ("1200", "1200", "1", False),
        ("0.5 + 1", "3/2", None, True),
    ],
)
def test_printed_numbers(text: str, value: str, unit: str | None, rounded: bool) -> None:
    (member,) = read(text).members
    expected = sp.Rational(value), unit and sp.Rational(unit), rounded
    assert (member.expression, member.unit, member.rounded) == expected


def within(item: sp.Expr, where: sp.Set) -> sp.Basic:
    return sp.Contains(item, where, evaluate=False)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0 < x < a", (sp.Lt(0, x)) & (x < a)),
        (r"a, b \ge 1", (a >= 1) & (b >= 1)),
        ("0 < a, b < 1", sp.And(sp.Lt(0, a), sp.Lt(0, b), a < 1, b < 1)),
        ("a > 0, b < 1", (a > 0) & (b < 1)),
        (r"m, n \in \mathbb{Z}_{\ge 1}", within(m, sp.S.Naturals) & within(n, sp.S.Naturals)),
        (r"x \in \mathbb{R}^+", within(x, sp.Interval.open(0, sp.oo))),
        (
            r"x \in [0,1) \setminus \{1/2\}",
            within(x, sp.Interval.Ropen(0, 1)) & ~within(x, sp.FiniteSet(half)),
        ),
        (r"x \notin \{0, -1, \ldots\}", ~(within(x, sp.S.Integers) & (x <= 0))),
        (r"k = 0, 1, \dots, n", within(k, sp.S.Naturals0) & (k <= n)),
        (r"a < 0 \text{ or } (b > 1 \land \neg c = 2)", (a < 0) | ((b > 1) & sp.Ne(c, 2))),
    ],
)
def test_conditions(text: str, expected: sp.Basic) -> None:
    assert read_condition(text) == expected


def test_results_cross_processes() -> None:
    table = Notation(values=own("a"), functions={"F": sp.Lambda(x, x)}, closed=True)
    statement = pickle.loads(pickle.dumps(read("F(a) = b", pickle.loads(pickle.dumps(table)))))
    assert statement.members[0].expression == a
    assert statement.members[1].error.span == (7, 8)
