"""Section 5: the estimate of the reliability, its test and its interval."""

from sympy import Derivative, Eq, Integral, Interval, Lambda, Sum, Symbol, exp, log

from derive import NATURAL, POSITIVE, PROBABILITY
from derive.models import Gamma, Law, SampleSum, likelihood, log_likelihood, reliability

from . import paper
from .designs import F_S, stress, uniform

# 5. Inference

x = paper.symbol("x", POSITIVE)
m, n = paper.symbols("m n", NATURAL)
omega, omega_0 = paper.symbols(r"\omega \omega_0", POSITIVE)
stresses, strengths = paper.sample("x", n, POSITIVE), paper.sample("y", m, POSITIVE)
f_S = paper.define("f_S", Lambda(x, F_S(x).diff(x)))
observed = Law(f_S, F_S)
paper.identity(
    "sec 5, reliability",
    r"1/(1 + \omega)",
    reliability(stress, stress.largest(1 / omega)),
    r"With $F_R = F_S^{1/\omega}$.",
    of=r"\rho",
)
paper.identity(
    "eq 12",
    r"\prod_{i=1}^n f_S(x_i) \prod_{j=1}^m \left\{ \frac{1}{\omega} [F_S(y_j)]^{1/\omega-1} f_S(y_j) \right\}",
    likelihood(observed, stresses, n) * likelihood(observed.largest(1 / omega), strengths, m),
    "The likelihood of $n$ stresses and $m$ strengths.",
    of=r"L(\omega)",
)
log_L = log_likelihood(observed, stresses, n) + log_likelihood(observed.largest(1 / omega), strengths, m)
paper.stationary(
    "eq 13",
    r"-\frac{1}{m} \sum_{j=1}^m \log F_S(y_j)",
    log_L,
    omega,
    "The maximum-likelihood estimate.",
    of=r"\hat{\omega}",
)
j = Symbol("j")
omega_hat = paper.define(r"\hat{\omega}", -Sum(log(F_S(strengths[j])), (j, 1, m)) / m)


def pivot(omega: Symbol) -> SampleSum:
    """m ω̂, which is also m(1/ρ̂ - 1)."""
    return SampleSum(lambda y: -log(F_S(y)), stress.largest(1 / omega), m)


paper.law(
    "lemma 5",
    Gamma,
    r"(m, \omega_0)",
    pivot(omega_0),
    r"Under the null hypothesis, $m\hat{\omega}$ is gamma with these parameters.",
)
paper.identity(
    "lemma 5, proof",
    r"1 - e^{-x/\omega_0}",
    uniform.largest(1 / omega_0).probability(exp(-x), 1),
    "Each term is exponential.",
    of=r"P\{-\log F_S(y_j) \leq x\}",
)
paper.law(
    "lemma 5, corollary 6", Gamma, r"(m, \omega_0)", pivot(omega_0), r"So is $m(1/\hat{\rho} - 1)$, the same statistic."
)
paper.law(
    "lemma 7",
    Gamma,
    r"(m, \omega)",
    pivot(omega),
    r"Under the alternative, $m\hat{\omega}$ is gamma with these parameters.",
)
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
paper.inequality(
    "sec 5, slope of H", r"H'(\lambda) = 1 - \lambda^{-1} \leq 0", r"So the test rejects for small $\hat{\omega}$."
)

c = paper.symbol("c", POSITIVE)
paper.identity(
    "sec 5, size",
    r"\int_0^c \frac{x^{m-1} e^{-x/\omega_0}}{\omega_0^m \Gamma(m)} dx",
    Gamma(m, omega_0).cdf(c),
    r"The size $\alpha$ of the test that rejects when $m\hat{\omega} < c$.",
)
power = paper.identity(
    "sec 5, power",
    r"\int_0^c \frac{x^{m-1} e^{-x/\omega}}{\omega^m \Gamma(m)} dx = \int_0^{c/\omega} \frac{t^{m-1} e^{-t}}{\Gamma(m)} dt",
    Gamma(m, omega).cdf(c),
    "By lemma 7.",
    of=r"P\{m\hat{\omega} < c\}",
)
paper.define(r"\text{Power}", power)
paper.inequality(
    "eq 15",
    r"\frac{\partial \text{Power}}{\partial \omega} = \frac{-(c/\omega)^{m-1} e^{-c/\omega}}{\Gamma(m)} c\omega^{-2} \leq 0",
    r"The power falls as $\omega$ grows.",
)

paper.extremum("sec 5, greatest power", "maximum", power, omega, "0", r"The power is greatest at this $\omega$.")
alpha, total = paper.symbol(r"\alpha", PROBABILITY), paper.symbol("T", POSITIVE)
critical = Gamma(m, omega_0).quantile(alpha)
paper.define(r"m\hat{\omega}", total)
paper.coverage(
    "sec 5, size of the test",
    r"m\hat{\omega} < c",
    alpha,
    {total: Gamma(m, omega_0)},
    r"Under the null hypothesis the test rejects with probability $\alpha$; $T$ is $m\hat{\omega}$.",
    at=[{m: size, omega_0: 0.5, alpha: 0.05} for size in (1, 15, 100)],
    where={c: critical},
)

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
paper.define(
    r"P\{c_2^{-1} \leq 1/\hat{\rho} \leq c_1^{-1}\}", Gamma(m, omega / m).probability(1 / c_2 - 1, 1 / c_1 - 1)
)
paper.define(
    r"P\{m(c_2^{-1} - 1) \leq m(1/\hat{\rho} - 1) \leq m(c_1^{-1} - 1)\}",
    Gamma(m, omega).probability(m * (1 / c_2 - 1), m * (1 / c_1 - 1)),
)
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
