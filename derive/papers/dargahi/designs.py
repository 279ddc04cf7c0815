"""Sections 1 to 4: the reliability of a design, and the divergence of strength from stress."""

from sympy import Derivative, Eq, Integral, Lambda, Limit, Product, Sum, Symbol, exp, oo, sqrt

from derive import COUNT, NATURAL, POSITIVE, PROBABILITY
from derive.models import Exponential, Law, Normal, Uniform, Weibull, divergence, named, poisson, reliability

from . import paper

# 1. Introduction

x, i = paper.symbol("x", POSITIVE), Symbol("i")
y = paper.symbol("y", PROBABILITY)
h, k = paper.symbols("h k", NATURAL)
F_S, F_R = (paper.arbitrary(name, distribution=True) for name in ("F_S", "F_R"))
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


paper.define("P(N(t) = h)", poisson(h, future))
paper.define(r"\bar{P}(h)", F_S(x) ** h)
paper.identity(
    "eq 1",
    r"\sum_{h=0}^{\infty} P(N(t) = h) \bar{P}(h)",
    poisson(0, future * stress.survival(x)),
    "The law of total probability. It is held to the chance of no event in the process of the stresses above the strength.",
    of="P(T > t)",
    instance="that of a Poisson process and a known strength $x$",
)
paper.identity(
    "eq 2",
    r"\int_0^\infty (F_S(x))^h dF_R(x)",
    strength.expectation(lambda x: Product(stress.cdf(x), (i, 1, h))),
    "Given the strength, each of $h$ independent stresses is below it.",
    of=r"\bar{P}(h)",
)
n = paper.symbol("n", NATURAL)
paper.letters(
    "sec 1, largest stress",
    r"\max(S_1, S_2, \dots, S_n)",
    stress.largest(h).cdf(1),
    "The variable whose distribution function is $(F_S(x))^h$.",
    reading="The $n$ may be a misread $h$.",
)
paper.derivation(
    "eq 3",
    [
        r"\sum_{h=0}^{\infty} P(N(t) = h) \int_0^\infty (F_S(x))^h dF_R(x)",
        r"\int_0^\infty \sum_{h=0}^{\infty} P(N(t) = h) (F_S(x))^h dF_R(x)",
    ],
    lifetime(survives(stress, strength, h)),
    "Eq 2 in eq 1.",
    instance="that of a Poisson $N(t)$",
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

a, b = paper.symbols("a b", POSITIVE)
paper.holds(
    "theorem 1",
    [Derivative(F_R(x), x) / Derivative(F_S(x), x) > 0, Eq(Limit(F_R(x), x, 0), 0), Eq(Limit(F_R(x), x, oo), 1)],
    r"$G = F_R \circ F_S^{-1}$ is a distribution function: at $y = F_S(x)$ its slope is $F_R'/F_S'$, and it runs from 0 to 1.",
    instance="that of any smooth, strictly increasing distribution functions",
)
paper.holds(
    "theorem 1, existence",
    Eq(Exponential(1).cdf(1 + x), Exponential(1).cdf(1), evaluate=False),
    r"$G$ exists for any continuous $R$ and $S$. Then $F_R$ is constant wherever $F_S$ is; but take $S$ uniform on $(0, 1)$ and $R$ exponential, beyond 1.",
    sides=("the strength's distribution function at 1 + x", "at 1"),
    guess="that $F_S$ need not be strictly increasing",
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
    design.expectation(lambda y: named("binomial", trials=h, probability=1 - y).pdf(excesses), "y"),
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

paper.define("F_R", Lambda(x, F_R(x)))
paper.identity(
    "example 4, minimum",
    r"1 - (1 - F_R(x))^n",
    1 - Product(strength.survival(x), (i, 1, n)),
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

paper.holds(
    "example 4, Weibull",
    Eq(Weibull(a, b).smallest(n).cdf(x), Weibull(a / n ** (1 / b), b).cdf(x)),
    "Weibull laws of a common shape meet this relation.",
)

# 3. A design for a target reliability

p = paper.symbol("p", PROBABILITY)
first_failure = Product(1 - p, (i, 1, n - 1)) - Product(1 - p, (i, 1, n))
paper.density(
    "sec 3, first failure",
    "p(1 - p)^{n-1}",
    n,
    first_failure,
    "If the trials are independent, this is the chance to survive $n - 1$ stresses, less the chance to survive $n$.",
    of="P(N = n)",
)
paper.identity(
    "sec 3, mean",
    "1/p",
    Sum(n * first_failure.doit(), (n, 1, oo)),
    "The mean number of stresses until failure.",
    of="E(N)",
)
paper.holds(
    "sec 3, independence",
    Eq(uniform.largest(k).expectation(lambda y: y * (1 - y), "y"), first_failure.subs({n: 2, p: 1 / (k + 1)})),
    r"The first failure is geometric with $p = P(S > R)$. Here: the chance that it comes with the second stress, for a design on the largest of $k$.",
    sides=("that chance", "the geometric law's"),
    guess="that one strength meets all the stresses, as in eq 2",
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

omega = paper.symbol(r"\omega", POSITIVE)
J_of_omega = J.subs({h: omega, k: 1})
paper.monotone(
    "sec 4, monotone in ω",
    "increasing",
    J_of_omega,
    omega,
    r"$J$ is an increasing function of $\omega$. In truth it falls on $0 < \omega < 1$, the range that section 5 uses.",
)
paper.extremum("sec 4, least in ω", "minimum", J_of_omega, omega, "1", r"$J$ is least at this $\omega$.")
paper.holds(
    "sec 4, minima",
    Eq(j_divergence(uniform.smallest(h), uniform.smallest(k)), J),
    "Eq 10 is also the divergence between the laws of the minima.",
)
paper.extremum("sec 4, least in ρ", "minimum", J_of_rho, rho, r"\frac{1}{2}", r"$J$ is least at this $\rho$.")
paper.monotone(
    "sec 4, monotone in ρ",
    "increasing",
    J_of_rho,
    rho,
    r"$J$ rises with $\rho$ on this range.",
    over=r"\frac{1}{2} \leq \rho \leq 1",
)
paper.monotone(
    "sec 4, monotone in k",
    "increasing",
    J.subs(h, 1),
    k,
    "$J$ rises with $k$, so that one $k$ has any given divergence.",
    over=r"1 \leq k",
)
paper.monotone("sec 4, history", "increasing", largest, k, "A longer history gives a larger reliability.")
paper.monotone("sec 4, future", "decreasing", largest, h, "More future stresses give a smaller reliability.")

J_0 = paper.symbol("J_0", POSITIVE)
equivalent = 1 + J_0 / 2 + sqrt(J_0 + J_0**2 / 4)
paper.identity(
    "sec 4, equivalent k", "k + 1/k - 2", J_0, r"This $k \geq 1$ has the divergence $J_0$.", where={k: equivalent}
)
d = paper.symbol("d", POSITIVE)
pair = Normal(0, 1), Normal(d, 1)
paper.holds(
    "sec 4, equivalent system",
    Eq(largest.subs({h: 1, k: equivalent.subs(J_0, d**2)}), reliability(*pair)),
    "Any system has the same reliability as the design on the largest of $k$ stresses that has its divergence.",
    sides=("the design's reliability", "the system's"),
    instance="that of normal laws, $d$ standard deviations apart, so that $J_0 = d^2$",
)
paper.holds("sec 4, normal divergence", Eq(j_divergence(*pair), d**2), "The divergence of that normal pair.", ours=True)
