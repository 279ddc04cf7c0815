"""Sections 4.1, 4.2 and 5: how often each confidence interval covers the reliability."""

from sympy import Expr, Rational, sqrt

from derive import PROBABILITY
from derive.models import ChiSquare, Gamma, PhiInverse

from . import paper
from .chain import R_1, R_2, R_3, identical, lost_hat, model_one, model_two, variance, variance_one
from .notation import a_m, hat, hat_0, hats, j, k, m, n, n_0, p, sizes, theta, theta_0, thetas, x_0

alpha = paper.symbol(r"\alpha", PROBABILITY)
level = 1 - alpha


def chi_square(size: Expr, probability: Expr) -> Expr:
    return ChiSquare(2 * size).quantile(probability)


def scale(estimate: Expr, size: Expr, probability: Expr) -> Expr:
    """The θ at which the pivot 2nθ̂/θ takes that quantile. It falls as the probability rises."""
    return 2 * size * estimate / chi_square(size, probability)


# The paper's quantiles, and those that a two-sided interval needs.
for size, letters in ((n, "n_j"), (n, "n"), (n_0, "n_0")):
    for tail, words in ((alpha, r"\alpha"), (alpha / 2, r"\alpha/2"), (alpha / (2 * m), r"\alpha/(2m)")):
        paper.define(rf"\chi_{{(2{letters}, {words})}}^2", chi_square(size, tail))
        paper.define(rf"\chi_{{(2{letters}, 1-{words})}}^2", chi_square(size, 1 - tail))
paper.define("2n_j", 2 * n)
z = paper.define(r"z_{\alpha/2}", PhiInverse(1 - alpha / 2))

# The setting of the paper's simulation study.
study = {k: 1, m: 2, p: 3, x_0: 10, a_m: Rational(2, 100), theta: 9000, theta_0: 9000}
cycles = {thetas[1]: 10000, thetas[2]: 8000}
levels = [{**cycles, alpha: Rational(percent, 100), n: 15, n_0: 15} for percent in (10, 5, 1)]
growing = [{**cycles, alpha: Rational(5, 100), n: size, n_0: size} for size in (5, 15, 50, 250, 10**6)]
one = {hats[i]: Gamma(n, thetas[i] / n) for i in (1, 2)}
two, three = {hat_0: Gamma(n_0, theta_0 / n_0)}, {hat: Gamma(n, theta / n)}

asymptotic = r"\hat{R}_{k,m} - z_{\alpha/2} \hat{\sigma}_{\hat{R}_{k,m}} < R_{k,m} < \hat{R}_{k,m} + z_{\alpha/2} \hat{\sigma}_{\hat{R}_{k,m}}"
for name, R, estimate, spread, laws in (
    ("I", R_1, model_one(hats[j]), variance_one(hats[j]).xreplace({sizes[j]: n}), one),
    ("II", R_2, model_two(hat_0), variance(model_two(hat_0), hat_0, n_0), two),
):
    paper.define("R_{k,m}", R.doit())
    paper.define(r"\hat{R}_{k,m}", estimate.doit())
    paper.define(r"\hat{\sigma}_{\hat{R}_{k,m}}", sqrt(spread.doit()))
    paper.coverage(
        f"eq 11, model {name}",
        asymptotic,
        level,
        laws,
        r"The approximate interval covers with probability $1 - \alpha$ in large samples.",
        at=growing,
        sense="asymptotic",
        where=study,
    )

between = (
    r"The pivot is said to lie between these quantiles with probability $1 - \alpha$. But each leaves out $\alpha$."
)
exact = r"The interval is said to cover with probability $1 - \alpha$."
hatted = rf"{exact} We read the $\theta$ in its ends as the estimate."
paper.identity(
    "eq 14, hats",
    r"2n_0 \theta_0",
    2 * n_0 * hat_0,
    "The ends of an interval must be computed from the sample. The same holds in eq 13.",
    reading=lost_hat,
)
paper.define(r"2n_0 \theta_0", 2 * n_0 * hat_0)
paper.define(r"2n_j \theta_j", 2 * n * hats[j])
paper.define(r"\frac{2n_j}{\theta_j} \hat{\theta}_j", 2 * n * hat / theta)
paper.coverage(
    "eq 13, line 1",
    r"\chi_{(2n_j, \alpha)}^2 < \frac{2n_j}{\theta_j} \hat{\theta}_j < \chi_{(2n_j, 1-\alpha)}^2",
    level,
    three,
    between,
    at=levels,
    derived=[chi_square(n, alpha / 2), 2 * n * hat / theta, chi_square(n, 1 - alpha / 2)],
    where=study,
)
paper.define("R_{k,m}", R_1.doit())
paper.coverage(
    "eq 13, line 2",
    r"\exp \left(-k x_0^p \sum_{j=1}^m \frac{\chi_{(2n_j, 1-\alpha)}^2}{2n_j \theta_j} \right) < R_{k,m} < \exp \left(-k x_0^p \sum_{j=1}^m \frac{\chi_{(2n_j, \alpha)}^2}{2n_j \theta_j} \right)",
    level,
    one,
    rf"{hatted} The ends of $m$ separate intervals add up to no exact one: it covers $1 - 2\alpha$ for one cycle, and "
    r"more than $1 - \alpha$ for the two of the study. The correction leaves $\alpha/(2m)$ in each tail, and by "
    "Bonferroni's inequality covers at least as often as it says for every $m$.",
    at=[{**levels[0], m: 1}, *levels],
    correction=r"\exp \left(-k x_0^p \sum_{j=1}^m \frac{\chi_{(2n_j, 1-\alpha/(2m))}^2}{2n_j \hat{\theta}_j} \right) < R_{k,m} < \exp \left(-k x_0^p \sum_{j=1}^m \frac{\chi_{(2n_j, \alpha/(2m))}^2}{2n_j \hat{\theta}_j} \right)",
    where=study,
)
paper.coverage(
    "eq 14, line 1",
    r"\chi_{(2n_0, \alpha)}^2 < \frac{2n_0}{\theta_0} \hat{\theta}_0 < \chi_{(2n_0, 1-\alpha)}^2",
    level,
    two,
    between,
    at=levels,
    derived=[chi_square(n_0, alpha / 2), 2 * n_0 * hat_0 / theta_0, chi_square(n_0, 1 - alpha / 2)],
    where=study,
)
paper.define("R_{k,m}", R_2)
paper.coverage(
    "eq 14, line 2",
    r"\exp \left(-k (x_0 + a_m)^p \frac{\chi_{(2n_0, 1-\alpha)}^2}{2n_0 \theta_0} \right) < R_{k,m} < \exp \left(-k (x_0 + a_m)^p \frac{\chi_{(2n_0, \alpha)}^2}{2n_0 \theta_0} \right)",
    level,
    two,
    rf"{hatted} It is then the event of line 1, whose probability is $1 - 2\alpha$.",
    at=levels,
    correction=r"\exp \left(-k (x_0 + a_m)^p \frac{\chi_{(2n_0, 1-\alpha/2)}^2}{2n_0 \hat{\theta}_0} \right) < R_{k,m} < \exp \left(-k (x_0 + a_m)^p \frac{\chi_{(2n_0, \alpha/2)}^2}{2n_0 \hat{\theta}_0} \right)",
    where=study,
)
paper.define("R_{k,m}", R_3)
paper.coverage(
    "eq 19",
    r"\exp \left(- km x_0^p \frac{\chi_{(2n, 1-\alpha)}^2}{2n \hat{\theta}} \right) < R_{k,m} < \exp \left(- km x_0^p \frac{\chi_{(2n, \alpha)}^2}{2n \hat{\theta}} \right)",
    level,
    three,
    rf"{exact} But each of its quantiles leaves out $\alpha$, as in eq 14.",
    at=levels,
    derived=[identical(scale(hat, n, 1 - alpha / 2)), R_3, identical(scale(hat, n, alpha / 2))],
    where=study,
)
