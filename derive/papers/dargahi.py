"""Designs that withstand the largest stress of the past. S is stress and R is strength."""

from sympy import Derivative, Eq, Integral, Interval, Lambda, Limit, Rational, S, Sum, Symbol, binomial, exp, log, oo, sqrt

from derive import COUNT, NATURAL, NONNEGATIVE, POSITIVE, PROBABILITY, Paper
from derive.models import Exponential, Gamma, Law, Root, SampleSum, Uniform, Weibull, divergence, likelihood, log_likelihood, poisson, reliability

paper = Paper(
    "dargahi",
    "Stress-strength reliability for designs based on large historic values of stress",
    "G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992) 43–53",
)

# 1. Introduction

x = paper.symbol("x", POSITIVE)
y = paper.symbol("y", PROBABILITY)
h, k = paper.symbols("h k", NATURAL)
F_S = paper.arbitrary("F_S", Lambda(x, Exponential(1).cdf(x)), Lambda(x, x / (1 + x)), distribution=True)
F_R = paper.arbitrary("F_R", Lambda(x, Weibull(2, 2).cdf(x)), Lambda(x, Exponential(Rational(1, 3)).cdf(x)), distribution=True)
stress, strength = Law.from_cdf(F_S(x), x), Law.from_cdf(F_R(x), x)
past, future = paper.symbols(r"\Lambda_\tau \Lambda_t", POSITIVE)
paper.define(r"\Lambda(\tau)", past)
paper.define(r"\Lambda(t)", future)


def survives(stress: Law, strength: Law, loads: Symbol) -> Integral:
    """P̄: the largest of so many stresses stays below the strength."""
    return strength.expectation(lambda x: stress.cdf(x) ** loads)


def lifetime(survival: Integral) -> Sum:
    """P(T > t) under Poisson loading: eq 1."""
    return Sum(poisson(h, future) * survival, (h, 0, oo))


paper.stated("eq 1", r"P(T > t) = \sum_{h=0}^{\infty} P(N(t) = h) \bar{P}(h)", "The model: the system survives each of the $N(t)$ stresses.")
paper.identity("eq 2", r"\int_0^\infty (F_S(x))^h dF_R(x)", survives(stress, strength, h), "The largest of $h$ stresses is below the strength.", of=r"\bar{P}(h)")
paper.define("P(N(t) = h)", poisson(h, future))
paper.derivation(
    "eq 3",
    [r"\sum_{h=0}^{\infty} P(N(t) = h) \int_0^\infty (F_S(x))^h dF_R(x)", r"\int_0^\infty \sum_{h=0}^{\infty} P(N(t) = h) (F_S(x))^h dF_R(x)"],
    lifetime(survives(stress, strength, h)),
    "Eq 2 in eq 1, here for a Poisson $N(t)$.",
    of="P(T > t)",
)
paper.identity(
    "eq 4",
    r"\sum_{h=0}^{\infty} e^{-\Lambda(t)} \frac{[\Lambda(t)]^h}{h!} \int_0^\infty F_S^h(x) dF_R(x) = \int_0^\infty \exp(-\Lambda(t)(1 - F_S(x))) dF_R(x)",
    lifetime(survives(stress, strength, h)),
    r"Survival under Poisson loading with mean $\Lambda(t)$, written $\Lambda_t$ below.",
    of="P(T > t)",
)

# 2. A functional relationship between stress and strength

G = paper.arbitrary("G", Lambda(y, y**2), Lambda(y, y**2 * (3 - 2 * y)))
paper.stated("sec 2, relationship", r"F_R(x) = G(F_S(x))", "The assumption of the paper.")
paper.define("F_R", Lambda(x, G(F_S(x))))
paper.identity(
    "eq 5",
    r"\int_0^\infty F_S^h(x) dF_R(x) = \int_0^\infty F_S^h(x) dG(F_S(x)) = \int_0^1 y^h dG(y)",
    survives(stress, Law.from_cdf(G(F_S(x)), x), h),
    "The reliability depends on $G$ alone.",
    of=r"\bar{P}(h)",
)

# By eq 5, the stress may be taken uniform from here on.
uniform = Uniform()
omega = paper.define(r"\omega", h / k)
paper.distribution_function("sec 2, largest stress", "y^k", y, uniform.largest(k).cdf(y), "The design withstands the largest of $k$ past stresses.", of="G(y)")
largest = paper.identity(
    "eq 6",
    r"\int_0^1 y^h dy^k = \frac{k}{k+h} = \frac{1}{1+h/k} = \frac{1}{1+\omega}",
    survives(uniform, uniform.largest(k), h),
    r"A design on the largest of $k$ past stresses survives $h$ more; $\omega = h/k$.",
    of=r"\bar{P}(h)",
)
paper.identity("eq 6, equal periods", r"\frac{1}{2}", largest, "As many future stresses as past ones.", of=r"\bar{P}(h)", where={h: k})

poisson_largest = Sum(poisson(h, past) * y**h, (h, 0, oo))
paper.identity(
    "example 2, strength",
    r"\sum_{h=0}^{\infty} \exp(-\Lambda(\tau)) \frac{[\Lambda(\tau)]^h}{h!} (F_S(x))^h = \exp(-\Lambda(\tau)(1 - F_S(x)))",
    poisson_largest.subs(y, F_S(x)),
    r"The largest of a Poisson number of past stresses, with mean $\Lambda(\tau)$.",
    of="F_R(x)",
)
paper.identity("example 2, relationship", r"\exp(-\Lambda(\tau)(1 - y))", poisson_largest, "The same, for a uniform stress.", of="G(y)")

poisson_survival = paper.identity(
    "eq 7",
    r"\Lambda(\tau) \frac{1 - \exp(-[\Lambda(\tau) + \Lambda(t)])}{\Lambda(\tau) + \Lambda(t)}",
    poisson(0, past) * poisson(0, future) + Integral(exp(-future * (1 - y)) * Derivative(exp(-past * (1 - y)), y), (y, 0, 1)),
    r"Eq 1, summed as in eq 4, over the whole law of the strength. That has the mass $G(0) = e^{-\Lambda(\tau)}$ at 0, "
    r"since no stress may have occurred, and such a system survives when none follows, as $\bar{P}(0) = 1$.",
    of="P(T > t)",
)

m = paper.symbol("m", NATURAL)
excesses = paper.symbol("x", COUNT)
design = uniform.ranked(m, k)
exceedance = paper.identity(
    "eq 8",
    r"\binom{h+k-m-x}{k-m} \binom{x+m-1}{m-1} / \binom{h+k}{k}",
    design.expectation(lambda y: binomial(h, excesses) * (1 - y) ** excesses * y ** (h - excesses), "y"),
    "Given the $m$th largest of $k$ past stresses, the number $x$ of excesses among $h$ more is binomial.",
    of="P(X = x)",
    where=[m <= k, excesses <= h],
)
ranked = survives(uniform, design, h)
paper.number("example 3, second largest", r"70\%", ranked, "A design on the second largest of 100 years survives 20 more.", where={k: 100, m: 2, h: 20}, approximate=True)
x = paper.symbol("x", POSITIVE)
paper.identity(
    "example 3, order statistic",
    r"\sum_{j=k-m+1}^k \binom{k}{j} (F_S(x))^j (1-F_S(x))^{k-j}",
    design.cdf(y).subs(y, F_S(x)),
    "The distribution function of the $m$th largest of $k$.",
    where=m <= k,
)
paper.identity("example 3, relationship", r"\sum_{j=k-m+1}^k \binom{k}{j} y^j (1-y)^{k-j}", design.cdf(y), "The same, for a uniform stress.", of="G(y)", where=m <= k)
paper.identity("example 3, largest", r"\frac{k}{k+h} = \frac{1}{1+h/k} = \frac{1}{1+\omega}", ranked, "Rank 1 gives eq 6 again.", of=r"\bar{P}(h)", where={m: 1})

n = paper.symbol("n", NATURAL)
paper.define("F_R", Lambda(x, F_R(x)))
paper.identity("example 4, minimum", r"1 - (1 - F_R(x))^n", strength.smallest(n).cdf(x), "The stress is distributed as the least of $n$ strengths.", of="F_S(x)")
weakest_link = uniform.smallest(1 / n)
paper.distribution_function("example 4, relationship", r"1 - (1 - y)^{1/n}", y, uniform.smallest(n).quantile(y), "The inverse of that relation.", of="G(y)")

# 3. A design for a target reliability

p = paper.symbol("p", PROBABILITY)
first_failure = (1 - p) ** (n - 1) * p
paper.density("sec 3, first failure", "p(1 - p)^{n-1}", n, first_failure, "The system survives $n - 1$ stresses and fails at the next.", of="P(N = n)")
paper.identity("sec 3, mean", "1/p", Sum(n * first_failure, (n, 1, oo)), "The mean number of stresses until failure.", of="E(N)")
k = paper.symbol("k", POSITIVE)
paper.define("F_R", Lambda(x, F_S(x) ** k))
paper.identity(
    "eq 9",
    r"\int_0^\infty F_S^h(x) dF_R(x) = \int_0^\infty F_S^h(x) dF_S^k(x) = \frac{k}{h+k} = \frac{h(1/p - 1)}{h(1/p)} = 1 - p",
    survives(stress, stress.largest(k), h),
    "A history of $k = h(1/p - 1)$ stresses gives the reliability $1 - p$.",
    of=r"\bar{P}(h)",
    where={k: h * (1 / p - 1)},
)

# 4. The J-divergence

h = paper.symbol("h", POSITIVE)
paper.stated("sec 4, information", r"I_1 = \int_{-\infty}^{\infty} f_S \log \frac{f_S}{f_R} dx, \quad I_2 = \int_{-\infty}^{\infty} f_R \log \frac{f_R}{f_S} dx", "The two Kullback–Leibler integrals; $J = I_1 + I_2$.")


def j_divergence(first: Law, second: Law) -> Integral:
    return divergence(first, second) + divergence(second, first)


paper.identity(
    "eq 10",
    r"\frac{h}{k} + \frac{k}{h} - 2 = \omega + \frac{1}{\omega} - 2",
    j_divergence(stress.largest(h), stress.largest(k)),
    "The divergence between $F_S^h$ and $F_S^k$, whatever $F_S$ is.",
    of="J",
)
J = j_divergence(uniform.largest(h), uniform.largest(k))
rho = paper.symbol(r"\rho", PROBABILITY)
J_of_rho = paper.identity("eq 11", r"\frac{(1 - 2\rho)^2}{\rho(1 - \rho)}", J.subs({h: 1 - rho, k: rho}), r"The same divergence, with $\rho = k/(k + h)$.", of="J")
paper.identity("sec 4, single stress", "k/(1+k)", largest, "The reliability under one stress.", of=r"\rho", where={h: 1})
paper.identity("sec 4, single divergence", "k + 1/k - 2", J, "The divergence under one stress.", of="J", where={h: 1})

# 5. Inference

omega, omega_0 = paper.symbols(r"\omega \omega_0", POSITIVE)
stresses, strengths = paper.sample("x", n, POSITIVE), paper.sample("y", m, POSITIVE)
f_S = paper.define("f_S", Lambda(x, F_S(x).diff(x)))
observed = Law(f_S, F_S)
paper.identity("sec 5, reliability", r"1/(1 + \omega)", reliability(stress, stress.largest(1 / omega)), r"With $F_R = F_S^{1/\omega}$.", of=r"\rho")
paper.identity(
    "eq 12",
    r"\prod_{i=1}^n f_S(x_i) \prod_{j=1}^m \left\{ \frac{1}{\omega} [F_S(y_j)]^{1/\omega-1} f_S(y_j) \right\}",
    likelihood(observed, stresses, n) * likelihood(observed.largest(1 / omega), strengths, m),
    "The likelihood of $n$ stresses and $m$ strengths.",
    of=r"L(\omega)",
)
log_L = log_likelihood(observed, stresses, n) + log_likelihood(observed.largest(1 / omega), strengths, m)
paper.stationary("eq 13", r"-\frac{1}{m} \sum_{j=1}^m \log F_S(y_j)", log_L, omega, "The maximum-likelihood estimate.", of=r"\hat{\omega}")
j = Symbol("j")
omega_hat = paper.define(r"\hat{\omega}", -Sum(log(F_S(strengths[j])), (j, 1, m)) / m)


def pivot(omega: Symbol) -> SampleSum:
    """m ω̂, which is also m(1/ρ̂ - 1)."""
    return SampleSum(lambda y: -log(F_S(y)), stress.largest(1 / omega), m)


paper.law("lemma 5", Gamma, r"(m, \omega_0)", pivot(omega_0), r"Under the null hypothesis, $m\hat{\omega}$ is gamma with these parameters.")
paper.identity("lemma 5, proof", r"1 - e^{-x/\omega_0}", uniform.largest(1 / omega_0).probability(exp(-x), 1), "Each term is exponential.", of=r"P\{-\log F_S(y_j) \leq x\}")
paper.law("lemma 5, corollary 6", Gamma, r"(m, \omega_0)", pivot(omega_0), r"So is $m(1/\hat{\rho} - 1)$, the same statistic.")
paper.law("lemma 7", Gamma, r"(m, \omega)", pivot(omega), r"Under the alternative, $m\hat{\omega}$ is gamma with these parameters.")
paper.law("lemma 7, corollary 8", Gamma, r"(m, \omega)", pivot(omega), r"So is $m(1/\hat{\rho} - 1)$.")

paper.inequality(
    "sec 5, alternative",
    r"\omega < \omega",
    r"The alternative hypothesis, which section 5 first states as $\omega < \omega_0$.",
    where=omega < omega_0,
    reading="The subscript of the second letter may have been lost.",
)
paper.identity(
    "eq 14, line 1",
    r"\sum_{i=1}^n \log f_S(x_i) + \sum_{j=1}^m \log f_S(y_j) - m \log \hat{\omega} + \left(\frac{1}{\omega} - 1\right) \sum_{j=1}^m \log F_S(y_j)",
    log_L.subs(omega, omega_hat),
    "The log-likelihood at its maximum.",
    of=r"\operatorname{Sup}_\omega (\log L_{H_1})",
    reading="A hat may have been lost.",
)
paper.identity(
    "eq 14, line 2",
    r"\sum_{i=1}^n \log f_S(x_i) + \sum_{j=1}^m \log f_S(y_j) - m \log \omega_0 + \left(\frac{1}{\omega_0} - 1\right) \sum_{j=1}^m \log F_S(y_j)",
    log_L.subs(omega, omega_0),
    "The log-likelihood under the null hypothesis.",
    of=r"\log L_{H_0}",
)
paper.identity(
    "sec 5, likelihood ratio",
    r"m \left( \frac{\hat{\omega}}{\omega_0} - \log \frac{\hat{\omega}}{\omega_0} \right) - m",
    log_L.subs(omega, omega_hat) - log_L.subs(omega, omega_0),
    "The difference of the two lines of eq 14.",
    of=r"\log \Lambda",
)
ratio = paper.symbol(r"\lambda", Interval.Lopen(0, 1))
paper.stated("sec 5, H", r"H(\lambda) = \lambda - \log \lambda", r"With $\lambda = \omega/\omega_0$.")
paper.define("H", Lambda(ratio, ratio - log(ratio)))
paper.inequality("sec 5, slope of H", r"H'(\lambda) = 1 - \lambda^{-1} \leq 0", r"So the test rejects for small $\hat{\omega}$.")

c = paper.symbol("c", POSITIVE)
paper.identity("sec 5, size", r"\int_0^c \frac{x^{m-1} e^{-x/\omega_0}}{\omega_0^m \Gamma(m)} dx", Gamma(m, omega_0).cdf(c), r"The size $\alpha$ of the test that rejects when $m\hat{\omega} < c$.")
power = paper.identity(
    "sec 5, power",
    r"\int_0^c \frac{x^{m-1} e^{-x/\omega}}{\omega^m \Gamma(m)} dx = \int_0^{c/\omega} \frac{t^{m-1} e^{-t}}{\Gamma(m)} dt",
    Gamma(m, omega).cdf(c),
    "By lemma 7.",
    of=r"P\{m\hat{\omega} < c\}",
)
paper.define(r"\text{Power}", power)
paper.inequality("eq 15", r"\frac{\partial \text{Power}}{\partial \omega} = \frac{-(c/\omega)^{m-1} e^{-c/\omega}}{\Gamma(m)} c\omega^{-2} \leq 0", r"The power falls as $\omega$ grows.")

c_1, c_2 = paper.symbols("c_1 c_2", PROBABILITY)
paper.stated("eq 16", r"P\{c_1 \leq \hat{\rho} \leq c_2\} = 1 - \alpha", "A condition on the interval.")
paper.stated("eq 17", r"c_2 - c_1 = \text{shortest distance}", "The other condition.")


def rho_hat_below(c: Symbol) -> Integral:
    """P(ρ̂ ≤ c), as ρ̂ = 1/(1 + ω̂) and m ω̂ is gamma."""
    return Gamma(m, omega).survival(m * (1 / c - 1))


content = rho_hat_below(c_2) - rho_hat_below(c_1)
paper.equation(
    "lemma 9",
    r"(c_1^{-1} - 1)^{m-1} e^{-(m/\omega)c_1^{-1}} c_1^{-2} = (c_2^{-1} - 1)^{m-1} e^{-(m/\omega)c_2^{-1}} c_2^{-2}",
    Eq(Derivative(rho_hat_below(c_1), c_1), Derivative(rho_hat_below(c_2), c_2)),
    r"The shortest interval has the same density of $\hat{\rho}$ at both ends.",
)
paper.define(r"P\{c_2^{-1} \leq 1/\hat{\rho} \leq c_1^{-1}\}", Gamma(m, omega / m).probability(1 / c_2 - 1, 1 / c_1 - 1))
paper.define(r"P\{m(c_2^{-1} - 1) \leq m(1/\hat{\rho} - 1) \leq m(c_1^{-1} - 1)\}", Gamma(m, omega).probability(m * (1 / c_2 - 1), m * (1 / c_1 - 1)))
paper.derivation(
    "eq 18",
    [
        r"P\{c_2^{-1} \leq 1/\hat{\rho} \leq c_1^{-1}\} = P\{m(c_2^{-1} - 1) \leq m(1/\hat{\rho} - 1) \leq m(c_1^{-1} - 1)\}",
        r"\int_{(m/\omega)(c_2^{-1}-1)}^{(m/\omega)(c_1^{-1}-1)} \frac{t^{m-1} e^{-t}}{\Gamma(m)} dt",
    ],
    content,
    "The probability of the interval.",
    of=r"P\{c_1 \leq \hat{\rho} \leq c_2\}",
    where=c_1 < c_2,
)
slope = paper.define(r"\frac{dc_2}{dc_1}", paper.symbol("s"))
paper.identity(
    "eq 19",
    r"\left[ \frac{m}{\omega} (c_1^{-1} - 1) \right]^{m-1} \frac{e^{-[m/\omega(c_1^{-1}-1)]}}{\Gamma(m)} (-1) \frac{m}{\omega} c_1^{-2} + \left[ \frac{m}{\omega} (c_2^{-1} - 1) \right]^{m-1} \frac{e^{-[m/\omega(c_2^{-1}-1)]}}{\Gamma(m)} \frac{m}{\omega} c_2^{-2} \frac{dc_2}{dc_1}",
    Derivative(content, c_1) + Derivative(content, c_2) * slope,
    "The derivative of eq 18 along $c_2(c_1)$, whose slope is written $s$; it is set to 0.",
)
paper.identity(
    "eq 20",
    r"\sum_{j=0}^{m-1} \left[ \frac{m}{\omega} (c_2^{-1} - 1) \right]^j \frac{e^{-[m/\omega(c_2^{-1}-1)]}}{j!} - \sum_{j=0}^{m-1} \left[ \frac{m}{\omega} (c_1^{-1} - 1) \right]^j \frac{e^{-[m/\omega(c_1^{-1}-1)]}}{j!}",
    content,
    r"Eq 18 as Poisson sums; it is set to $1 - \alpha$.",
    where=c_1 < c_2,
)

# Results for code

counts = {"past": k, "future": h}
paper.twins("historic.largest", "eq 6", largest, counts, "of a design on the largest of `past` stresses, under `future` more.")
paper.result("historic.j_divergence", "eq 10", J, counts, "The J-divergence between the largest of `past` and the largest of `future` stresses.")
paper.result("historic.j_from_reliability", "eq 11", J_of_rho, {"reliability": rho}, "The J-divergence of a design with this reliability.")
paper.twins("historic.weakest_link", "example 4", survives(uniform, weakest_link, h), {"links": n, "future": h}, "under `future` stresses, each distributed as the least of `links` strengths.")
paper.twins("historic.poisson", "eq 7", poisson_survival, {"past_exposure": past, "future_exposure": future}, "of a design on the largest past stress, when stresses are a Poisson process with these expected counts.")
h, k = paper.symbols("h k", NATURAL)
paper.twins("historic.ranked", "example 3", ranked, {**counts, "rank": m}, "of a design on the `rank`-th largest of `past` stresses, under `future` more.", where=m <= k)
excesses = paper.symbol("x", COUNT)
paper.result("historic.exceedance_probability", "eq 8", exceedance, {**counts, "rank": m, "excesses": excesses}, "The chance that exactly `excesses` of `future` stresses exceed the `rank`-th largest of `past`.", where=[m <= k, excesses <= h], probability=True)
