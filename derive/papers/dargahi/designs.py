"""Sections 1 to 4: the reliability of a design, and the divergence of strength from stress."""

from sympy import Derivative, Integral, Lambda, Rational, Sum, Symbol, binomial, exp, oo

from derive import COUNT, NATURAL, POSITIVE, PROBABILITY
from derive.models import Exponential, Law, Uniform, Weibull, divergence, poisson

from . import paper

# 1. Introduction

x = paper.symbol("x", POSITIVE)
y = paper.symbol("y", PROBABILITY)
h, k = paper.symbols("h k", NATURAL)
F_S = paper.arbitrary("F_S", Lambda(x, Exponential(1).cdf(x)), Lambda(x, x / (1 + x)), distribution=True)
F_R = paper.arbitrary(
    "F_R", Lambda(x, Weibull(2, 2).cdf(x)), Lambda(x, Exponential(Rational(1, 3)).cdf(x)), distribution=True
)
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


paper.stated(
    "eq 1",
    r"P(T > t) = \sum_{h=0}^{\infty} P(N(t) = h) \bar{P}(h)",
    "The model: the system survives each of the $N(t)$ stresses.",
)
paper.identity(
    "eq 2",
    r"\int_0^\infty (F_S(x))^h dF_R(x)",
    survives(stress, strength, h),
    "The largest of $h$ stresses is below the strength.",
    of=r"\bar{P}(h)",
)
paper.define("P(N(t) = h)", poisson(h, future))
paper.derivation(
    "eq 3",
    [
        r"\sum_{h=0}^{\infty} P(N(t) = h) \int_0^\infty (F_S(x))^h dF_R(x)",
        r"\int_0^\infty \sum_{h=0}^{\infty} P(N(t) = h) (F_S(x))^h dF_R(x)",
    ],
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
paper.distribution_function(
    "sec 2, largest stress",
    "y^k",
    y,
    uniform.largest(k).cdf(y),
    "The design withstands the largest of $k$ past stresses.",
    of="G(y)",
)
largest = paper.identity(
    "eq 6",
    r"\int_0^1 y^h dy^k = \frac{k}{k+h} = \frac{1}{1+h/k} = \frac{1}{1+\omega}",
    survives(uniform, uniform.largest(k), h),
    r"A design on the largest of $k$ past stresses survives $h$ more; $\omega = h/k$.",
    of=r"\bar{P}(h)",
)
paper.identity(
    "eq 6, equal periods",
    r"\frac{1}{2}",
    largest,
    "As many future stresses as past ones.",
    of=r"\bar{P}(h)",
    where={h: k},
)

poisson_largest = Sum(poisson(h, past) * y**h, (h, 0, oo))
paper.identity(
    "example 2, strength",
    r"\sum_{h=0}^{\infty} \exp(-\Lambda(\tau)) \frac{[\Lambda(\tau)]^h}{h!} (F_S(x))^h = \exp(-\Lambda(\tau)(1 - F_S(x)))",
    poisson_largest.subs(y, F_S(x)),
    r"The largest of a Poisson number of past stresses, with mean $\Lambda(\tau)$.",
    of="F_R(x)",
)
paper.identity(
    "example 2, relationship",
    r"\exp(-\Lambda(\tau)(1 - y))",
    poisson_largest,
    "The same, for a uniform stress.",
    of="G(y)",
)

poisson_survival = paper.identity(
    "eq 7",
    r"\Lambda(\tau) \frac{1 - \exp(-[\Lambda(\tau) + \Lambda(t)])}{\Lambda(\tau) + \Lambda(t)}",
    poisson(0, past) * poisson(0, future)
    + Integral(exp(-future * (1 - y)) * Derivative(exp(-past * (1 - y)), y), (y, 0, 1)),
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
paper.number(
    "example 3, second largest",
    r"70\%",
    ranked,
    "A design on the second largest of 100 years survives 20 more.",
    where={k: 100, m: 2, h: 20},
    approximate=True,
)
x = paper.symbol("x", POSITIVE)
paper.identity(
    "example 3, order statistic",
    r"\sum_{j=k-m+1}^k \binom{k}{j} (F_S(x))^j (1-F_S(x))^{k-j}",
    design.cdf(y).subs(y, F_S(x)),
    "The distribution function of the $m$th largest of $k$.",
    where=m <= k,
)
paper.identity(
    "example 3, relationship",
    r"\sum_{j=k-m+1}^k \binom{k}{j} y^j (1-y)^{k-j}",
    design.cdf(y),
    "The same, for a uniform stress.",
    of="G(y)",
    where=m <= k,
)
paper.identity(
    "example 3, largest",
    r"\frac{k}{k+h} = \frac{1}{1+h/k} = \frac{1}{1+\omega}",
    ranked,
    "Rank 1 gives eq 6 again.",
    of=r"\bar{P}(h)",
    where={m: 1},
)

n = paper.symbol("n", NATURAL)
paper.define("F_R", Lambda(x, F_R(x)))
paper.identity(
    "example 4, minimum",
    r"1 - (1 - F_R(x))^n",
    strength.smallest(n).cdf(x),
    "The stress is distributed as the least of $n$ strengths.",
    of="F_S(x)",
)
weakest_link = uniform.smallest(1 / n)
paper.distribution_function(
    "example 4, relationship",
    r"1 - (1 - y)^{1/n}",
    y,
    uniform.smallest(n).quantile(y),
    "The inverse of that relation.",
    of="G(y)",
)

# 3. A design for a target reliability

p = paper.symbol("p", PROBABILITY)
first_failure = (1 - p) ** (n - 1) * p
paper.density(
    "sec 3, first failure",
    "p(1 - p)^{n-1}",
    n,
    first_failure,
    "The system survives $n - 1$ stresses and fails at the next.",
    of="P(N = n)",
)
paper.identity(
    "sec 3, mean", "1/p", Sum(n * first_failure, (n, 1, oo)), "The mean number of stresses until failure.", of="E(N)"
)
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
paper.stated(
    "sec 4, information",
    r"I_1 = \int_{-\infty}^{\infty} f_S \log \frac{f_S}{f_R} dx, \quad I_2 = \int_{-\infty}^{\infty} f_R \log \frac{f_R}{f_S} dx",
    "The two Kullback–Leibler integrals; $J = I_1 + I_2$.",
)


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
J_of_rho = paper.identity(
    "eq 11",
    r"\frac{(1 - 2\rho)^2}{\rho(1 - \rho)}",
    J.subs({h: 1 - rho, k: rho}),
    r"The same divergence, with $\rho = k/(k + h)$.",
    of="J",
)
paper.identity(
    "sec 4, single stress", "k/(1+k)", largest, "The reliability under one stress.", of=r"\rho", where={h: 1}
)
paper.identity("sec 4, single divergence", "k + 1/k - 2", J, "The divergence under one stress.", of="J", where={h: 1})
