"""Section 6: Weibull laws. X has the survival function exp(−λ xᶜ), and Y has exp(−θ yᵏ)."""

from sympy import Derivative, Eq, Lambda, Ne, Rational, Sum, factorial, gamma, log, oo

from derive import NATURAL, POSITIVE
from derive.models import Exponential, Weibull, named, reliability

from . import paper

x, y, v, beta, eta, rate = paper.symbols(r"x y v \beta \eta \lambda", POSITIVE)
weibull = Weibull(eta, beta)
paper.holds(
    "sec 6, slope",
    Eq(x * Derivative(log(-log(weibull.survival(x))), x), beta),
    "The shape is the slope of the line in a probability plot.",
)
paper.holds(
    "sec 6, exponential case",
    Eq(weibull.pdf(x), Exponential(1 / eta).pdf(x)),
    "With shape 1 the law is exponential.",
    where={beta: 1},
)

weibull = named("Weibull", shape=beta, factor=rate)
paper.density(
    "eq 22", r"\beta \lambda x^{\beta - 1} e^{\lambda x^{\beta}}", x, weibull.pdf(x), "The Weibull density.", of="f(x)"
)
paper.density(
    "eq 23", r"\beta \lambda y^{\beta - 1} e^{\lambda y^{\beta}}", y, weibull.pdf(y), "The Weibull density.", of="g(y)"
)

f = paper.arbitrary("f", Lambda(x, Exponential(1).pdf(x)))
g = paper.arbitrary("g", Lambda(y, Exponential(2).pdf(y)))
paper.define("y(g)", y * paper.symbol("g_0", POSITIVE))
paper.identity(
    "eq 24",
    "y(g) yf(vy)",
    g(y) * f(v * y) * Derivative(v * y, v),
    "The integrand is the joint density of $Y$ and $V = X/Y$; over $v > 1$ it gives $P(X > Y)$.",
    reading="$y(g)$ is read as a product, with $g_0$ for its $g$; the letters may have been exchanged.",
)

c, k, theta = paper.symbols(r"c k \theta", POSITIVE)
X, Y = named("Weibull", shape=c, factor=rate), named("Weibull", shape=k, factor=theta)
exceeds = Y.expectation(X.survival, "y")
paper.unsolvable("sec 6, no explicit form", exceeds, "In general the integral of eq 24 cannot be solved explicitly.")

i = paper.symbol("i", NATURAL)
term = (-rate) ** i / factorial(i) * gamma(1 + i * c / k) / theta ** (i * c / k)
paper.identity(
    "eq 25, term",
    r"-1^{i} \left[ \frac{\Gamma(i \left(\frac{c}{k}\right)) + 1}{\Gamma(i+1)} \right] \left(\frac{\lambda}{\theta^{c/k}}\right)^{i}",
    Y.expectation(lambda y: (-rate * y**c) ** i / factorial(i), "y"),
    r"The $i$th term of $e^{-\lambda y^c}$, integrated against the density of $Y$. The paper does not define $c$, $k$ and $\theta$: they are read as the two shapes and the second rate.",
    reading=r"The formula is damaged: $\Gamma i(c/k) + 1$ and $\theta\bar{k}$ are read as $\Gamma(i(c/k)) + 1$ and $\theta^{c/k}$.",
)
series = Sum(term, (i, 0, oo))
paper.converges(
    "eq 25, convergence",
    series,
    "The series, with its terms mended, is given for any two shapes. In truth it needs $c < k$, or $c = k$ and $\\lambda < \\theta$.",
)
paper.converges("eq 25, region of convergence", series, "The series converges when $c < k$.", where=c < k, ours=True)
paper.identity(
    "eq 25, series",
    r"\sum_{i=0}^{\infty} (-1)^i \frac{\Gamma(ic/k + 1)}{\Gamma(i+1)} \left(\frac{\lambda}{\theta^{c/k}}\right)^i",
    exceeds,
    "The series for $c < k$; for $c > k$, exchange the two laws and subtract from 1. It is checked where it converges fast.",
    of="P(X > Y)",
    where=[2 * c <= k, rate <= 2, theta >= Rational(1, 2)],
    ours=True,
)

eta_1, eta_2, beta_1, beta_2 = paper.symbols(r"\eta_1 \eta_2 \beta_1 \beta_2", POSITIVE)
X, Y = Weibull(eta_1, beta_1), Weibull(eta_2, beta_2)
R = reliability(X, Y)
paper.identity(
    "eq 26",
    r"\frac{\eta_1}{\eta_1 + \eta_2}",
    R,
    "The reliability when both shapes are 1. In this section $X$ is the stress and $Y$ the strength, so the printed "
    "value, like the $P(X > Y)$ of eq 24 and 25, is the failure probability.",
    of="R(t)",
    where={beta_1: 1, beta_2: 1},
)
equal = {beta_1: beta, beta_2: beta}
paper.holds(
    "sec 6, equal shapes",
    Eq(R, reliability(Exponential(eta_1**-beta), Exponential(eta_2**-beta))),
    r"With a common shape $\beta$, the model is the exponential one: that of $X^\beta$ and $Y^\beta$.",
    where=equal,
)
paper.identity(
    "sec 6, equal shapes in general",
    r"\frac{\eta_2^{\beta}}{\eta_1^{\beta} + \eta_2^{\beta}}",
    R,
    r"The reliability for a common shape $\beta$.",
    of="R(t)",
    where=equal,
    ours=True,
)
paper.undefined(
    "sec 6, unequal shapes",
    R,
    "For unequal shapes the Weibull stress-strength analysis is not defined; section 7 says so again.",
    where=Ne(beta_1, beta_2),
)
paper.identity(
    "sec 6, integral",
    r"\int_0^\infty \exp\left(-t - \left(\frac{\eta_1}{\eta_2}\right)^{\beta_2} t^{\beta_2/\beta_1}\right) dt",
    R,
    "The reliability for any two shapes.",
    of="R(t)",
    ours=True,
)
