"""The reliability from a sample of stresses and one of strengths. The paper has none of these."""

from sympy import Eq, Expr, Range, Sum, Symbol, betainc_regularized, oo, sqrt

from derive import NATURAL, POSITIVE, PROBABILITY
from derive.models import (
    Exponential,
    Gamma,
    Normal,
    Phi,
    PhiInverse,
    Root,
    delta_variance,
    estimator,
    normal_interval,
    reliability,
)

from . import paper

i, j, b = Symbol("i"), Symbol("j"), Symbol("b")
level = paper.symbol(r"\gamma", PROBABILITY)
tail = (1 - level) / 2
swapped = "For the failure probability, exchange the two samples."

paper.model("The stresses and the strengths are independent samples from two exponential laws.")
n, m = paper.symbols("n m", NATURAL)
x, y = paper.sample("x", n, POSITIVE), paper.sample("y", m, POSITIVE)
samples = {"stresses": x, "strengths": y}
sum_x, sum_y = Sum(x[i], (i, 1, n)), Sum(y[i], (i, 1, m))
mean = Symbol(r"\eta")
mean_x, mean_y = (estimator(Exponential(1 / mean), mean, *sample) for sample in ((x, n), (y, m)))
for kind, words, share, own, other in (
    ("reliability", "reliability", sum_y / m, mean_y, mean_x),
    ("failure", "failure probability", sum_x / n, mean_x, mean_y),
):
    paper.result(
        f"pairs.exponential_estimated_{kind}",
        "eq 26",
        share / (sum_x / n + sum_y / m),
        samples,
        f"The maximum-likelihood estimate of the {words}, from two exponential samples.",
        satisfies=lambda estimate, own=own, other=other: Eq(estimate, own / (own + other)),
        probability=True,
        ours=True,
    )


def exact_end(chance: Expr) -> Expr:
    """Each sum over its true mean is gamma, so the stresses' share of the two has a beta law."""
    share = Root(betainc_regularized(n, m, 0, b) - chance, (b, 0, 1))
    rest = Root(betainc_regularized(m, n, 0, b) - (1 - chance), (b, 0, 1))
    return sum_y * share / (sum_y * share + sum_x * rest)


def smaller(R: Expr) -> Expr:
    """If this is the true reliability, the chance of a smaller ratio of stress to strength than was seen."""
    return reliability(Gamma(n, (1 - R) / sum_x), Gamma(m, R / sum_y))


paper.result(
    "pairs.exponential_confidence_interval",
    "eq 26",
    (exact_end(tail), exact_end(1 - tail)),
    {**samples, "level": level},
    f"The exact, equal-tailed confidence interval for the reliability, from two exponential samples. {swapped}",
    satisfies=lambda lower, upper: [Eq(smaller(lower), tail), Eq(smaller(upper), 1 - tail)],
    probability=True,
    ours=True,
)

paper.model(
    "The stresses and the strengths are independent samples from two normal laws, whose variances may differ. "
    "Each law is fitted by its sample's mean and standard deviation, with the divisor $n - 1$."
)
n, m = paper.symbols("n m", Range(2, oo))
x, y = paper.sample("x", n), paper.sample("y", m)
(mu_x, mu_y), (v_x, v_y) = paper.symbols(r"\mu_x \mu_y"), paper.symbols("v_x v_y", POSITIVE)
fitted = {
    mu_x: sum_x / n,
    mu_y: sum_y / m,
    v_x: Sum((x[j] - sum_x / n) ** 2, (j, 1, n)) / (n - 1),
    v_y: Sum((y[j] - sum_y / m) ** 2, (j, 1, m)) / (m - 1),
}
varied = Sum((x[i] - x[1]) ** 2, (i, 1, n)) + Sum((y[i] - y[1]) ** 2, (i, 1, m)) > 0
index = (mu_y - mu_x) / sqrt(v_x + v_y)
laws = Normal(mu_x, sqrt(v_x)), Normal(mu_y, sqrt(v_y))
for kind, words, sign in (("reliability", "reliability", 1), ("failure", "failure probability", -1)):
    paper.result(
        f"pairs.normal_estimated_{kind}",
        "eq 13",
        Phi(sign * index),
        samples,
        f"The estimate of the {words}, from two normal samples.",
        where=[varied, *(Eq(*fit) for fit in fitted.items())],
        satisfies=lambda estimate, sign=sign: Eq(estimate, reliability(*laws[::sign])),
        probability=True,
        ours=True,
    )
variances = {mu_x: v_x / n, mu_y: v_y / m, v_x: 2 * v_x**2 / (n - 1), v_y: 2 * v_y**2 / (m - 1)}
ends = normal_interval(index, delta_variance(index, variances), PhiInverse((1 + level) / 2))
paper.result(
    "pairs.normal_confidence_interval",
    "eq 13",
    tuple(Phi(end).xreplace(fitted) for end in ends),
    {**samples, "level": level},
    "A confidence interval for the reliability, from two normal samples, by the delta method on the safety index "
    f"(Church and Harris, 1970). Its level is exact only in large samples. {swapped}",
    where=varied,
    probability=True,
    ours=True,
)
