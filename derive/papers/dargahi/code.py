"""The results that go into `generated.historic`."""

from sympy import Eq, Expr, Interval, Max, Piecewise, Sum, Symbol, log, oo, sqrt, symbols

from derive import COUNT, NATURAL, NONNEGATIVE, POSITIVE, PROBABILITY
from derive.models import Exponential, Gamma, Normal, Root

from . import designs, paper
from .designs import m, n, rho, survives, uniform

paper.model("All stresses, past and future, are independent and have one continuous law, which may be any.")
h, k = paper.symbols("h k", POSITIVE)
counts = {"past": k, "future": h}
paper.twins(
    "historic.largest",
    "eq 6",
    designs.largest,
    counts,
    "of a design on the largest of `past` stresses, under `future` more.",
)
paper.result(
    "historic.j_divergence",
    "eq 10",
    designs.J,
    counts,
    "The J-divergence between the largest of `past` and the largest of `future` stresses.",
)
paper.result(
    "historic.j_from_rho",
    "eq 11",
    designs.J_of_rho,
    {"reliability": rho},
    "The J-divergence of a design with this reliability.",
)
J_0 = paper.symbol("J_0", NONNEGATIVE)
paper.result(
    "historic.equivalent_past",
    "sec 4, single divergence",
    Root(k + 1 / k - 2 - J_0, (k, 1, oo)),
    {"divergence": J_0},
    "The $k \\ge 1$ for which a design on the largest of $k$ stresses has this J-divergence from one stress.",
    forms=[1 + J_0 / 2 + sqrt(J_0 * (J_0 + 4)) / 2],
)
paper.result(
    "historic.history_needed",
    "eq 9",
    Root(k / (k + h) - rho, (k, 0, oo)),
    {"reliability": rho, "future": h},
    "How many past stresses a design on the largest needs, for this reliability under `future` more. Not rounded.",
    forms=[h * rho / (1 - rho)],
)
paper.twins(
    "historic.weakest_link",
    "example 4",
    survives(uniform, designs.weakest_link, h),
    {"links": n, "future": h},
    "under `future` stresses, each distributed as the least of `links` strengths.",
)
paper.twins(
    "historic.poisson",
    "eq 7",
    designs.poisson_survival,
    {"past_exposure": designs.past, "future_exposure": designs.future},
    "of a design on the largest past stress, when stresses are a Poisson process with these expected counts.",
)
h, k = paper.symbols("h k", NATURAL)
paper.twins(
    "historic.ranked",
    "example 3",
    designs.ranked,
    {**counts, "rank": m},
    "of a design on the `rank`-th largest of `past` stresses, under `future` more.",
    where=m <= k,
)
excesses = paper.symbol("x", COUNT)
paper.result(
    "historic.exceedance_probability",
    "eq 8",
    designs.exceedance,
    {**counts, "rank": m, "excesses": excesses},
    "The chance that exactly `excesses` of `future` stresses exceed the `rank`-th largest of `past`.",
    where=[m <= k, excesses <= h],
    probability=True,
)

# Estimates, by eq 13

POWER_LAW = (
    r"The strength has the distribution function $F_S^{1/\omega}$, where $F_S$ is that of the stress, so that the "
    r"reliability is $1/(1 + \omega)$. The strength is not of the stress's family: for two normal or two exponential "
    "samples, use `pairs`."
)
paper.model(POWER_LAW)
i, j, u, w = symbols("i j u w")
stresses, strengths, ranks = (
    paper.sample("x", n, POSITIVE),
    paper.sample("y", m, POSITIVE),
    paper.sample("u", m, Interval.Lopen(0, 1)),
)


def estimates(prefix: str, below: Expr, arguments: dict, words: str, where: tuple = ()) -> None:
    """`below` is the chance that a stress is below the j-th strength."""
    omega = -Sum(log(below), (j, 1, m)) / m
    about = rf"The maximum-likelihood estimate of $\omega$ {words}"
    score = Sum(log(uniform.largest(1 / w).pdf(u)).diff(w).simplify().subs(u, below), (j, 1, m))
    paper.result(
        f"historic.{prefix}omega_estimate",
        "eq 13",
        omega,
        arguments,
        about,
        where=where,
        satisfies=lambda estimate: Eq(score.subs(w, estimate), 0, evaluate=False),
    )
    paper.twins(
        f"historic.{prefix}estimated",
        "eq 13",
        1 / (1 + omega),
        arguments,
        rf"at the estimate of $\omega$ {words}",
        failure=1 / (1 + 1 / omega) if prefix else omega / (1 + omega),  # a fitted ω may overflow, a known one be 0
        where=where,
    )


samples = {"stresses": stresses, "strengths": strengths}
mean = Sum(stresses[i], (i, 1, n)) / n
estimates("", ranks[j], {"stress_cdf": ranks}, "from the known distribution function of stress at each strength.")
estimates("exponential_", Exponential(1 / mean).cdf(strengths[j]), samples, "for a fitted exponential stress.")
paper.sample("x", n)
paper.sample("y", m)
k = Symbol("k")
estimates(
    "normal_",
    Normal(mean, sqrt(Sum((stresses[k] - mean) ** 2, (k, 1, n)) / (n - 1))).cdf(strengths[j]),
    samples,
    "for a normal stress with the sample's mean and standard deviation (divisor $n - 1$).",
    where=(Sum((stresses[i] - stresses[1]) ** 2, (i, 1, n)) > 0,),
)

# The test and the intervals. By lemma 7, m ω̂ is gamma with shape m and scale ω.

omega, omega_0 = paper.symbols(r"\omega \omega_0", POSITIVE)
omega_hat = paper.symbol(r"\hat{\omega}", NONNEGATIVE)
alpha, level = paper.symbols(r"\alpha \gamma", PROBABILITY)
critical = Gamma(m, omega_0).quantile(alpha)
test = {"null_omega": omega_0, "size": m, "significance": alpha}
paper.result(
    "historic.critical_value",
    "sec 5, size",
    critical,
    test,
    r"The $c$ of the test that rejects $\omega = \omega_0$, in favour of a higher reliability, if $m\hat{\omega} < c$.",
    satisfies=lambda c: Eq(Gamma(m, omega_0).probability(0, c), alpha),
)
paper.result(
    "historic.p_value",
    "lemma 5",
    Gamma(m, omega_0).cdf(m * omega_hat),
    {"omega": omega_hat, "null_omega": omega_0, "size": m},
    r"The p-value of the estimate `omega` from `size` strengths, for $\omega = \omega_0$ against a smaller $\omega$.",
    probability=True,
)
paper.result(
    "historic.power",
    "sec 5, power",
    Gamma(m, omega).cdf(critical),
    {"omega": omega, **test},
    r"The chance that the test rejects $\omega = \omega_0$ when the true value is `omega`.",
    probability=True,
)

pivot = Gamma(m, 1)
paper.result(
    "historic.confidence_interval",
    "lemma 7",
    tuple(1 / (1 + m * omega_hat / pivot.quantile(tail)) for tail in ((1 - level) / 2, (1 + level) / 2)),
    {"omega": omega_hat, "size": m, "level": level},
    "The exact equal-tailed confidence interval for the reliability, from the estimate `omega` and a known stress law.",
    satisfies=lambda lower, upper: [
        Eq(pivot.probability(0, m * omega_hat / (1 / lower - 1)), (1 - level) / 2),
        Eq(pivot.probability(0, m * omega_hat / (1 / upper - 1)), (1 + level) / 2),
    ],
    probability=True,
    ours=True,
)

# The interval is (t, far) on the pivot's scale, where ρ̂ has a density proportional to t^(m-1) e^(-t) (m + ωt)².
t = Symbol("t")
far = pivot.quantile(pivot.cdf(t) + level)
width = Max(far - t, level)  # the pivot's density is at most 1; saying so keeps rounding from closing the interval
equal_densities = (m - 1) * log(1 + width / t) - width + 2 * log(1 + omega * width / (m + omega * t))
# With one strength the density may be greatest at ρ̂ = 1, and the interval then ends there.
at_the_end = Eq(m, 1) & (2 * log(1 - omega * log(1 - level)) <= -log(1 - level))
near = Piecewise((0, at_the_end), (Root(equal_densities, (t, 0, pivot.quantile(1 - level))), True))


def shortest(lower: Expr, upper: Expr) -> list:
    """It holds the estimate so often. The density is the same at both ends, or else is greater at the end 1."""
    law, r = Gamma(m, omega / m), Symbol("r")
    density = law.pdf(1 / r - 1) / r**2
    ratio = Piecewise((1, at_the_end), (density.subs(r, lower) / density.subs(r, upper), True))
    return [Eq(law.cdf(1 / lower - 1), level + law.cdf(1 / upper - 1)), Eq(ratio, 1, evaluate=False)]


paper.result(
    "historic.shortest_interval",
    "lemma 9",
    tuple(1 / (1 + omega * end / m) for end in (far.xreplace({t: near}), near)),
    {"omega": omega, "size": m, "level": level},
    "The shortest interval that holds the estimate of the reliability with probability `level`, if `omega` is true. "
    "It is not a confidence interval: see `confidence_interval`.",
    satisfies=shortest,
    probability=True,
)
