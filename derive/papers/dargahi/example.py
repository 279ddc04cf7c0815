"""The interval of section 5, and the example of section 6."""

from sympy import Add, Expr, Lt, Rational, Symbol, log, sqrt

from derive import POSITIVE
from derive.models import Exponential, Gamma, Normal, Root, reliability

from . import paper
from .inference import alpha, m, omega


def shortest(omega: Expr, size: Expr, alpha: Expr) -> tuple[Expr, Expr]:
    """Lemma 9: it leaves out the share p of one tail at which the density of ρ̂ is the same at both ends."""
    p, law = Symbol("p"), Gamma(size, omega / size)
    high, low = law.quantile(p + 1 - alpha), law.quantile(p)
    unequal = (size - 1) * log(high / low) - size * (high - low) / omega + 2 * log((1 + high) / (1 + low))
    share = Root(unequal, (p, 0, alpha))
    return 1 / (1 + high.subs(p, share)), 1 / (1 + low.subs(p, share))


def pivotal(omega: Expr, size: Expr, alpha: Expr) -> tuple[Expr, Expr]:
    """From the gamma pivot mω̂/ω."""
    low, high = (omega * size / Gamma(size, 1).quantile(p) for p in (1 - alpha / 2, alpha / 2))
    return 1 / (1 + high), 1 / (1 + low)


estimate = paper.symbol(r"\hat{\omega}", POSITIVE)
laws = {estimate: Gamma(m, omega / m)}
settings = [{m: size, omega: 0.0555, alpha: 0.05} for size in (15, 5, 50)]
lower, upper = shortest(omega, m, alpha)
paper.coverage(
    "lemma 9, content",
    "",
    1 - alpha,
    laws,
    r"For a known $\omega$, the interval holds $\hat{\rho}$ with probability $1 - \alpha$.",
    at=settings,
    derived=[lower, 1 / (1 + estimate), upper],
)
lower, upper = shortest(estimate, m, alpha)
paper.coverage(
    "sec 5, confidence interval",
    "",
    1 - alpha,
    laws,
    r"The interval of lemma 9, computed from $\hat{\omega}$ as in table 2, is a $1 - \alpha$ confidence interval for $\rho$. In truth it is a probability interval for $\hat{\rho}$. "
    r"An exact one has the ends $1/(1 + m\hat{\omega}/q)$, where $q$ is the $\alpha/2$ or the $1 - \alpha/2$ quantile of the gamma law of shape $m$.",
    at=settings,
    derived=[lower, 1 / (1 + omega), upper],
)
lower, upper = pivotal(estimate, m, alpha)
paper.coverage(
    "sec 5, exact interval",
    "",
    1 - alpha,
    laws,
    r"Inverting the gamma pivot gives an exact interval for $\rho$, when $F_S$ is known.",
    at=settings,
    derived=[lower, 1 / (1 + omega), upper],
    ours=True,
)

# 6. The example

data = paper.table("table 1", "table1.csv", "Stress $S$ and strength $R$, from Basu (1981).")
paper.stated("table 1", "", "The data of the example.")
stresses, strengths, size = data.values("S"), data.values("R"), 15
mean = Add(*stresses) / size
models = {
    "exponential": Exponential(1 / mean),
    "normal": Normal(mean, sqrt(Add(*((x - mean) ** 2 for x in stresses)) / (size - 1))),
}
paper.number(
    "sec 6, Basu's estimate",
    "0.9639",
    reliability(models["exponential"], Exponential(size / Add(*strengths))),
    "The estimate for exponential stress and strength.",
    of=r"\hat{\rho}",
)

estimates = [-Add(*(log(stress.cdf(y)) for y in strengths)) / size for stress in models.values()]
intervals = [shortest(estimate, Rational(size), Rational(5, 100)) for estimate in estimates]
paper.cells(
    "table 2",
    paper.table("table 2", "table2.csv", "Estimates and 95% intervals, for two laws of the stress."),
    {
        "ω̂": estimates,
        "ρ̂": [1 / (1 + estimate) for estimate in estimates],
        "lower": [ends[0] for ends in intervals],
        "upper": [ends[1] for ends in intervals],
    },
    "Eq 13 and lemma 9 on the data of table 1. The normal law has the standard deviation of the sample, with divisor 14.",
)

for (name, stress), estimate in zip(models.items(), estimates, strict=True):
    paper.fits(f"sec 6, {name} stress", stresses, stress, f"The stresses are {name}.")
    paper.fits(
        f"sec 6, strength under {name} stress",
        strengths,
        stress.largest(1 / estimate),
        rf"The strengths follow $F_S^{{1/\omega}}$, with $F_S$ {name}, as the method assumes.",
    )
    paper.holds(
        f"sec 6, p-value under {name} stress",
        Lt(Gamma(size, Rational(1, 19)).cdf(size * estimate), Rational(5, 10**4), evaluate=False),
        "The $p$-value is zero, here taken to three decimals.",
        sides=("the p-value", "the most that rounds to zero"),
        guess=r"the null hypothesis $\rho = 0.95$, the only value that the example names",
    )
    paper.holds(
        f"sec 6, p-value under {name} stress, against one half",
        Lt(Gamma(size, 1).cdf(size * estimate), Rational(5, 10**4), evaluate=False),
        r"For the null hypothesis $\rho = 1/2$ it is zero to three decimals.",
        ours=True,
    )
