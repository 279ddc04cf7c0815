"""Sections 2 and 3: the reliability under a given copula."""

from sympy import Derivative, Eq, Expr, Interval, Lambda, Max, Piecewise, Rational, S, digamma, hyper, oo, symbols

from derive import POSITIVE, PROBABILITY
from derive.models import (
    Exponential,
    Joint,
    Law,
    Root,
    Weibull,
    ali_mikhail_haq,
    failure,
    fgm,
    huang_kotz,
    lai_xie,
    lower_frechet,
    reliability,
    spearman,
    upper_frechet,
)

from . import paper

# 2. Copulas

u, v = paper.symbols("u v", PROBABILITY)
x, y, w = symbols("x y w")
paper.quoted("eq 1", r"F(x_1, \dots, x_d) = C(F_1(x_1), \dots, F_d(x_d))", "Sklar's theorem.")
margins, pair = (Exponential(1), Weibull(2, 2)), ali_mikhail_haq(S.Half)
joint = Joint.of(*margins, pair)
paper.define(r"F(F_1^{-1}(u_1), \dots, F_d^{-1}(u_d))", joint.cdf(margins[0].quantile(u), margins[1].quantile(v)))
paper.identity(
    "eq 2",
    r"F(F_1^{-1}(u_1), \dots, F_d^{-1}(u_d))",
    pair(u, v),
    "For continuous margins, the copula is the joint law at the quantiles.",
    of=r"C(u_1, \dots, u_d)",
    instance="that of an exponential and a Weibull margin under an Ali-Mikhail-Haq copula",
)
paper.stated("eq 3", r"C_{\rho}^{Ga} = \Phi_{\rho}(\Phi^{-1}(u), \Phi^{-1}(v))", "The Gaussian copula.")
paper.copula("sec 2, independence", "uv", (u, v), u * v, "The independence copula.", of=r"\Pi(u, v)")
paper.copula(
    "sec 2, comonotonicity", r"\min\{u, v\}", (u, v), upper_frechet(u, v), "The copula of $(U, U)$.", of="M(u, v)"
)
paper.copula(
    "sec 2, countermonotonicity",
    r"\max\{u + v - 1, 0\}",
    (u, v),
    lower_frechet(u, v),
    "The copula of $(U, 1 - U)$.",
    of="W(u, v)",
)
paper.define("M", upper_frechet)
paper.define("W", lower_frechet)
c = paper.symbol("c")
paper.define("C", Lambda((u, v), c))
paper.inequality(
    "eq 4",
    r"W(u,v) \le C(u,v) \le M(u,v)",
    "The Fréchet–Hoeffding bounds. The point $(u, v)$ cuts the square into four parts, and none has negative mass; $c$ is $C(u, v)$.",
    where=[mass >= 0 for mass in (c, u - c, v - c, 1 - u - v + c)],
)

# 3. Reliability under a copula

stresses, strengths = (
    [Exponential(1), Weibull(1, 2), Exponential(3)],
    [Weibull(2, 2), Exponential(S.Half), Exponential(1)],
)
F = paper.arbitrary("F", *(Lambda(x, law.cdf(x)) for law in stresses))
G = paper.arbitrary("G", *(Lambda(x, law.cdf(x)) for law in strengths))
paper.arbitrary("F^{-1}", *(Lambda(w, law.quantile(w)) for law in stresses))
C = paper.arbitrary("C", fgm(Rational(-3, 4)), ali_mikhail_haq(Rational(1, 2)), huang_kotz(Rational(1, 2), 2))
C_1 = paper.define(r"\dot{C}_1", Lambda((u, v), C(u, v).diff(u)))
R = Law.from_cdf(F(x), x).expectation(lambda x: 1 - C_1(F(x), G(x)))
paper.identity(
    "eq 5",
    r"1 - \int_0^1 \dot{C}_1(1 - w, G(F^{-1}(1 - w))) \mathrm{d}w",
    R,
    r"Given $X = x$, the strength lies below it with probability $\dot{C}_1(F(x), G(x))$.",
    of="P(X - Y < 0)",
)
paper.identity(
    "eq 6",
    r"1 - \int_0^1 \dot{C}_1(w, G(F^{-1}(w))) \mathrm{d}w",
    R,
    "The same probability.",
    of=r"P\left(\frac{X}{Y} < 1\right)",
)

# The paper says the same things of each family.


def admissible(place: str, printed: str, copula: Lambda, case: str = "") -> None:
    about = f"The density of the copula{case} must not be negative."
    paper.admissible(f"{place}, range", printed, theta, Derivative(copula(u, v), u, v) >= 0, about)


def conditional(place: str, printed: str, copula: Lambda) -> None:
    paper.identity(place, printed, Derivative(copula(u, v), u), "The conditional distribution.", of=r"\dot{C}_1")


def extremes(place: str, R: Expr, ends: tuple[float, float], *printed: str) -> None:
    for word, end, number in zip(("least", "greatest"), ends, printed, strict=True):
        about = rf"The reliability at $\alpha = 1/3$ and the {word} $\theta$."
        paper.number(f"{place}, {word}", number, R, about, where={alpha: Rational(1, 3), theta: end})


def trends(section: str, place: str, R: Expr, linear: bool = False) -> None:
    for side, trend, where in (("above", "decreasing", alpha > 1), ("below", "increasing", alpha < 1)):
        about = rf"For $\alpha$ {side} 1, $R$ is {trend}{' and linear' * linear} in $\theta$."
        paper.monotone(
            f"{section}, trend of {place} {side} 1", trend + " linear" * linear, R, theta, about, where=where
        )


# 3.1 Extended Farlie-Gumbel-Morgenstern copulas

theta = paper.symbol(r"\theta", Interval(-1, 1))
paper.copula("eq 7", r"uv(1 + \theta(1 - u)(1 - v))", (u, v), fgm(theta)(u, v), "The FGM copula.", of="C(u, v)")
admissible("eq 7", r"-1 \le \theta \le +1", fgm(theta))
correlation = spearman(fgm(theta))
paper.identity(
    "sec 3.1, correlation",
    r"\theta/3",
    correlation,
    "By Hoeffding's formula for the covariance; a uniform variable has variance $1/12$.",
    of=r"\rho_{uv}",
)
paper.holds(
    "sec 3.1, range of the correlation",
    [correlation >= Rational(-1, 3), correlation <= Rational(1, 3)],
    "The correlation lies between $-1/3$ and $1/3$.",
)

rate_x, rate_y, alpha = paper.symbols(r"\lambda_x \lambda_y \alpha", POSITIVE)
stress, strength = Exponential(rate_x), Exponential(alpha * rate_x)
ratio = {alpha: rate_y / rate_x}

a, b = paper.symbols("a b", Interval(1, oo))
paper.copula(
    "eq 8",
    r"uv + \theta u^b v^b (1-u)^a (1-v)^a",
    (u, v),
    lai_xie(theta, a, b)(u, v),
    "Lai and Xie's extension.",
    instance=r"that of $|\theta| \le 1$",
    of="C(u, v)",
)
theta = paper.symbol(r"\theta", Interval(-1, 3))
copula = lai_xie(theta, 2, 1)
admissible("eq 8", r"-1 \le \theta \le +3", copula, " with $a = 2$ and $b = 1$")
conditional("eq 9", r"v + \theta v (1 - v)^2 (1 + 3u^2 - 4u)", copula)

w = paper.symbol("w", PROBABILITY)
paper.identity(
    "sec 3.1, quantile",
    r"-\log(1-w)/\lambda_x",
    Root(stress.cdf(x) - w, (x, 0, oo)),
    "The exponential quantile.",
    of="F^{-1}(w)",
)
paper.identity(
    "sec 3.1, composition",
    r"1 - w^{\lambda_y/\lambda_x}",
    Exponential(rate_y).cdf(stress.quantile(1 - w)),
    "The strength's distribution function at a quantile of the stress.",
    of="G(F^{-1}(1-w))",
    reading=r"The left side is broken across two formulas in the extracted text; it is read as $G(F^{-1}(1-w))$.",
)
R = paper.derivation(
    "eq 10",
    [
        r"1 - \int_{0}^{1} (1 - w^{\alpha}) + \theta(1 - w^{\alpha}) w^{2\alpha} [1 + 3(1 - w)^{2} - 4(1 - w)] dw",
        r"1 - \int_{0}^{1} (1 - w^{\alpha}) + \theta(3w^{2\alpha+2} - 2w^{2\alpha+1} - 3w^{3\alpha+2} + 2w^{3\alpha+1}) dw",
        r"1 - \left[ w - \frac{w^{\alpha+1}}{\alpha+1} + \theta \left( \frac{3w^{2\alpha+3}}{2\alpha+3} - \frac{2w^{2\alpha+2}}{2\alpha+2} - \frac{3w^{3\alpha+3}}{3\alpha+3} + \frac{2w^{3\alpha+2}}{3\alpha+2} \right) \right]_{0}^{1}",
        r"\frac{1}{\alpha+1} - \theta \left( \frac{3}{2\alpha+3} + \frac{2}{3\alpha+2} - \frac{2}{\alpha+1} \right)",
        r"\frac{1}{\alpha+1} - \theta \frac{\alpha(\alpha-1)}{(\alpha+1)(2\alpha+3)(3\alpha+2)}",
    ],
    reliability(stress, strength, copula),
    r"Eq 5 for exponential margins and the copula of eq 8; $\alpha = \lambda_y/\lambda_x$.",
    integrand=Lambda(w, failure(stress, strength, copula).function),
    of="R",
)
extremes("eq 10", R, (-1, 3), "0.7348485", "0.7954545")
paper.identity("eq 10, equal rates", "0.5", R, "Stress and strength are exchangeable.", of="R", where={alpha: 1})
paper.identity(
    "eq 10, independence",
    r"\frac{1}{\alpha + 1} = \frac{\lambda_x}{\lambda_x + \lambda_y}",
    R,
    r"At $\theta = 0$.",
    of="R",
    where={theta: 0, **ratio},
)
trends("sec 3.1", "eq 10", R, linear=True)

p = paper.symbol("p", POSITIVE)
theta = paper.symbol(r"\theta")
paper.copula(
    "eq 11",
    r"uv + \theta uv(1-u^p)(1-v^p)",
    (u, v),
    huang_kotz(theta, p)(u, v),
    r"Huang and Kotz's extension, on their range of $\theta$.",
    of="C(u, v)",
    where=[theta >= -1 / Max(1, p) ** 2, theta <= 1 / p],
)
theta = paper.symbol(r"\theta", Interval(Rational(-1, 4), Rational(1, 2)))
copula = huang_kotz(theta, 2)
admissible("eq 11", r"-1/4 \le \theta \le 1/2", copula, " with $p = 2$")
conditional("eq 12", r"v + \theta v (1 - v^2) (1 - 3u^2)", copula)
R = paper.derivation(
    "eq 13",
    [
        r"1 - \int_{0}^{1} (1 - w^{\alpha}) + \theta(1 - w^{\alpha})[1 - (1 - w^{\alpha})^{2}][1 - 3(1 - w)^{2}]dw",
        r"1 - \int_{0}^{1} (1 - w^{\alpha}) + \theta(-2w^{3\alpha} + 6w^{2\alpha} - 4w^{\alpha} - 3w^{3\alpha+2} + 9w^{2\alpha+2} - 6w^{\alpha+2} + 6w^{3\alpha+1} - 18w^{2\alpha+1} + 12w^{\alpha+1})dw",
        r"1 - \left[w - \frac{w^{\alpha}}{\alpha+1} + \theta\left(\frac{6w^{2\alpha+1}}{2\alpha+1} + \frac{6w^{3\alpha+2}}{3\alpha+2} + \frac{12w^{\alpha+2}}{\alpha+2} + \frac{9w^{2\alpha+3}}{2\alpha+3} + \frac{-2w^{3\alpha+1}}{2\alpha+1} - \frac{6w^{\alpha+3}}{\alpha+3} - \frac{14w^{\alpha+1}}{\alpha+1}\right)\right]_{0}^{1}",
        r"\frac{1}{\alpha+1} - \theta\left(\frac{6}{2\alpha+1} + \frac{6}{3\alpha+2} + \frac{12}{\alpha+2} + \frac{9}{2\alpha+3} - \frac{2}{3\alpha+1} - \frac{6}{\alpha+3} - \frac{14}{\alpha+1}\right)",
        r"\frac{1}{\alpha+1} - \theta\frac{(\alpha-1)\alpha(30\alpha^{4} + 251\alpha^{3} + 470\alpha^{2} + 251\alpha + 30)}{(\alpha+1)(\alpha+2)(\alpha+3)(2\alpha+1)(2\alpha+3)(3\alpha+1)(3\alpha+2)}",
    ],
    reliability(stress, strength, copula),
    "Eq 5 for exponential margins and the copula of eq 11. A bracket must hold an antiderivative of the line before.",
    integrand=Lambda(w, failure(stress, strength, copula).function),
    corrections={
        3: r"1 - \left[w - \frac{w^{\alpha+1}}{\alpha+1} + \theta\left(\frac{6w^{2\alpha+1}}{2\alpha+1} + \frac{6w^{3\alpha+2}}{3\alpha+2} + \frac{12w^{\alpha+2}}{\alpha+2} + \frac{9w^{2\alpha+3}}{2\alpha+3} + \frac{-2w^{3\alpha+1}}{3\alpha+1} - \frac{6w^{\alpha+3}}{\alpha+3} - \frac{4w^{\alpha+1} + 9w^{2\alpha+2} + w^{3\alpha+3}}{\alpha+1}\right)\right]_{0}^{1}"
    },
    of="R",
)
extremes("eq 13", R, (-0.25, 0.5), "0.7243506", "0.8012987")
paper.identity("eq 13, equal rates", "0.5", R, "Stress and strength are exchangeable.", of="R", where={alpha: 1})
trends("sec 3.1", "eq 13", R, linear=True)
paper.holds(
    "eq 13, independence",
    Eq(R, reliability(stress, strength)),
    r"At $\theta = 0$ it is the formula for independent laws.",
    where={theta: 0},
)

# 3.2 The Ali-Mikhail-Haq copula

theta = paper.symbol(r"\theta", Interval(-1, 1))
copula = ali_mikhail_haq(theta)
paper.copula(
    "eq 14", r"\frac{uv}{1 - \theta(1 - u)(1 - v)}", (u, v), copula(u, v), "The Ali-Mikhail-Haq copula.", of="C(u, v)"
)
admissible("eq 14", r"-1 \le \theta \le +1", copula)
conditional("eq 15", r"\frac{v(1 - \theta + \theta v)}{[1 - \theta(1 - u)(1 - v)]^{2}}", copula)
R = paper.identity(
    "eq 16",
    r"1 - \int_0^1 \frac{(1 - w^{\alpha})(1 - \theta w^{\alpha})}{(1 - \theta w^{\alpha+1})^2} \mathrm{d}w",
    reliability(stress, strength, copula),
    "Eq 5 for exponential margins and the copula of eq 14.",
    of="R",
)
paper.derivation(
    "eq 17",
    [
        r"1 - \frac{2x\theta - \theta - 1}{2\theta(1 - \theta x)^2} \Big|_0^1",
        r"1 - \left(-\frac{1}{2\theta} - \frac{-\theta - 1}{2\theta}\right)",
        r"\frac{1}{2}",
    ],
    R,
    r"Eq 16 at $\alpha = 1$.",
    integrand=Lambda(x, failure(stress, strength, copula).function.subs(w, x)),
    corrections={1: r"1 - \frac{2x\theta - \theta - 1}{2\theta(1 - \theta x^2)} \Big|_0^1"},
    of="R",
    where={alpha: 1},
)
extremes("eq 16", R, (-1, 1), "0.717419", "0.8390486")
trends("sec 3.2", "eq 16", R)

# Expanded in powers of θ, eq 16 is two series of the form Σ θⁿ c/(n + c). At θ = 1 only their difference converges.
share = 1 / (alpha + 1)
series = Lambda(x, hyper([1, x], [1 + x], theta))
amh_closed = Piecewise(
    (share + alpha * share**2 * (digamma(1 + share) - digamma(2 - share)), Eq(theta, 1)),
    (share * (alpha + series(1 - share) - alpha * series(share)), True),
)
paper.unsolvable(
    "sec 3.2, no closed form",
    R,
    r"Eq 16 is not (easily) solvable analytically unless $\alpha$ is an integer.",
    form=amh_closed,
    guess="that a hypergeometric function counts as analytic",
)
for detail, where in (("closed form", theta < 1), ("closed form at θ = 1", {theta: 1})):
    about = r"A closed form for every $\alpha$."
    paper.holds(f"eq 16, {detail}", Eq(R, amh_closed, evaluate=False), about, where=where, ours=True)
