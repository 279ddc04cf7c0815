"""The results that go into `generated.chain`."""

from functools import partial

from sympy import Eq, Expr, Max, Min, Piecewise, Product, Sum, log

from derive import NONNEGATIVE, POSITIVE, PROBABILITY
from derive.models import ChiSquare, PhiInverse, estimator, normal_interval

from . import paper
from .chain import R_1, identical, model_one, model_two, sample, strength, variance, variance_one
from .intervals import scale
from .notation import a_m, j, k, m, n, n_0, p, sizes, theta, theta_0, thetas, x_0

paper.symbol("x_0", NONNEGATIVE)
level = paper.symbol(r"\gamma", PROBABILITY)
z, tail = PhiInverse((1 + level) / 2), (1 - level) / 2
chain = {"links": k, "stress": x_0}


def asymptotic(estimate: Expr, spread: Expr) -> tuple[Expr, Expr]:
    """Cutting the normal interval to [0, 1] leaves its coverage as it is."""
    lower, upper = normal_interval(estimate.doit(), spread.doit(), z)
    return Max(lower, 0), Min(upper, 1)


def equal_tails(estimate: Expr, size: Expr, lower: Expr, upper: Expr) -> list[Eq]:
    """log R is inversely as θ. So if an end is the truth, the pivot 2nθ̂/θ leaves just a tail beyond it."""
    pivots = (2 * size * log(end) / log(estimate) for end in (lower, upper))
    return [Eq(ChiSquare(2 * size).cdf(x), chance) for x, chance in zip(pivots, (1 - tail, tail), strict=True)]


paper.model(
    "A chain of `links` independent links meets the same `stress` in every cycle, and fails with its weakest link. "
    r"A link's strength has the distribution function $1 - e^{-y^p/\theta}$: `theta` is the Weibull scale to the "
    "power `shape`, which is known."
)
paper.result(
    "chain.estimate_theta",
    "sec 4, estimate",
    Sum(sample[j] ** p, (j, 1, n)) / n,
    {"strengths": sample, "shape": p},
    "The maximum-likelihood estimate of `theta` from a sample of strengths.",
    satisfies=lambda estimate: Eq(estimate, estimator(strength(theta), theta, sample, n)),
)

fixed = {**chain, "wear": a_m, "shape": p, "theta": theta_0}
same = {**chain, "cycles": m, "shape": p, "theta": theta}
for name, words, model, arguments, size, places in (
    (
        "fixed",
        "whose links wear by a known amount (model II)",
        model_two,
        fixed,
        n_0,
        ("eq 6, model II", "eq 10, model II", "eq 11, model II", "eq 14, line 2"),
    ),
    (
        "identical",
        "whose strengths are drawn anew from one law in each cycle",
        identical,
        same,
        n,
        ("eq 16", "eq 18", "eq 18", "eq 19"),
    ),
):
    estimate = arguments["theta"]
    R, spread, sized = model(estimate), variance(model(estimate), estimate, size), {**arguments, "size": size}
    paper.twins(f"chain.{name}", places[0], R, arguments, f"of a chain {words}.")
    paper.result(
        f"chain.{name}_variance",
        places[1],
        spread,
        sized,
        f"The delta-method variance of the estimated reliability of a chain {words}.",
    )
    paper.result(
        f"chain.{name}_approximate_interval",
        places[2],
        asymptotic(R, spread),
        {**sized, "level": level},
        f"The asymptotic interval for the reliability of a chain {words}; `theta` is the estimate. Unlike the paper's, it is cut to [0, 1].",
        probability=True,
    )
    ends = model(scale(estimate, size, 1 - tail)), model(scale(estimate, size, tail))
    paper.result(
        f"chain.{name}_exact_interval",
        places[3],
        ends,
        {**sized, "level": level},
        f"The exact, equal-tailed interval for the reliability of a chain {words}; `theta` is the estimate.",
        satisfies=partial(equal_tails, R, size),
        probability=True,
    )

words = "whose strengths are drawn anew in each cycle, each with its own `theta` (model I)"
arguments = {**chain, "shape": p, "thetas": thetas}
sized, spread = {**arguments, "sizes": sizes}, variance_one(thetas[j])
paper.twins("chain.independent", "eq 6, model I", R_1, arguments, f"of a chain {words}.")
paper.result(
    "chain.independent_variance",
    "eq 10, model I",
    spread,
    sized,
    f"The delta-method variance of the estimated reliability of a chain {words}.",
)
paper.result(
    "chain.independent_approximate_interval",
    "eq 11, model I",
    asymptotic(R_1, spread),
    {**sized, "level": level},
    f"The asymptotic interval for the reliability of a chain {words}. Unlike the paper's, it is cut to [0, 1].",
    probability=True,
)
ends = model_one(scale(thetas[j], sizes[j], 1 - tail / m)), model_one(scale(thetas[j], sizes[j], tail / m))
paper.result(
    "chain.independent_conservative_interval",
    "eq 13, line 2",
    [end.doit() for end in ends],
    {**sized, "level": level},
    f"A conservative interval, by Bonferroni's inequality, for the reliability of a chain {words}.",
    probability=True,
    ours=True,
)

paper.model("The chain fails as soon as a link is no stronger than the stress.")
known = paper.sample("y", n, POSITIVE)
survives = Product(Piecewise((1, known[j] > x_0), (0, True)), (j, 1, n))
paper.twins(
    "chain.deterministic",
    "sec 3, model III",
    survives,
    {"strengths": known, "stress": x_0},
    "of a chain whose strengths are known, for every link and cycle (model III).",
)
