"""Sections 3 to 5: the reliability of the chain, its estimate, and the variance of that."""

from sympy import Derivative, Eq, Expr, Lambda, Limit, Min, Ne, Piecewise, Product, Sum, Symbol, exp, log, oo

from derive import NONNEGATIVE, POSITIVE, PROBABILITY
from derive.models import ChiSquare, Exponential, Gamma, Law, SampleSum, Uniform, Weibull, log_likelihood, named

from . import paper
from .notation import a_m, hat, hat_0, hats, j, k, m, n, n_0, p, sizes, theta, theta_0, thetas, x_0

# 3. The system reliability

y, t = paper.symbol("y", POSITIVE), Symbol("t")
G_j, G_0, G = (paper.arbitrary(name, distribution=True) for name in ("G_j", "G_0", "G"))


def survives(link: Law, stress: Expr) -> Expr:
    """Each of the k independent links is stronger than the stress."""
    return Product(link.survival(stress), (Symbol("i"), 1, k))


def weakest(model: str, printed: str, link: Expr, of: str) -> None:
    about = "The weakest of $k$ links is below $y$ unless all are above it."
    paper.distribution_function(
        f"sec 3, model {model}", printed, y, 1 - survives(Law.from_cdf(link, y), y), about, of=of
    )


weakest("I", "[1 - G_j(y)]^k", G_j(y), "G_{Y_j^*}(y)")
risks = paper.sample("q", m, PROBABILITY)
paper.define("G_j(x_0)", risks[j])
paper.identity(
    "eq 1",
    r"\prod_{j=1}^m [1 - G_j(x_0)]^k",
    Product(survives(Uniform(), risks[j]), (j, 1, m)),
    "The chain survives each of $m$ independent cycles; $q_j$ is $G_j(x_0)$.",
    of="R_{k,m}",
)
paper.stated("eq 2", r"Y_{ij} = Y_{i0} - a_j", "Model II: each link wears by a known amount.")
initial, a_j = paper.symbols("Y_{10} Y_{20} Y_{30}"), paper.symbol("a_j", NONNEGATIVE)
paper.define("Y_0^*", Min(*initial))
paper.identity(
    "eq 3",
    "Y_0^* - a_j",
    Min(*(link - a_j for link in initial)),
    "The weakest of the worn links.",
    instance="that of three links",
    of="Y_j^*",
)
weakest("II", "[1 - G_0(y)]^k", G_0(y), "G_{Y_0^*}(y)")
paper.identity(
    "eq 4",
    "[1 - G_0(x_0 + a_m)]^k",
    survives(Law.from_cdf(G_0(y), y), x_0 + a_m),
    "Wear only grows, so the last cycle decides.",
    of="R_{k,m}",
)
first, second = paper.symbols("y_1^* y_2^*", POSITIVE)
paper.define(r"y_j^* > x_0 \quad \text{for all } j, 1 \leq j \leq m", (first > x_0) & (second > x_0))
paper.define(r"y_j^* < x_0 \quad \text{for some } j, 1 \leq j \leq m", (first < x_0) | (second < x_0))
paper.identity(
    "sec 3, model III",
    r"\begin{cases} 1 & \text{if } y_j^* > x_0 \quad \text{for all } j, 1 \leq j \leq m \\ 0 & \text{if } y_j^* < x_0 \quad \text{for some } j, 1 \leq j \leq m. \end{cases}",
    Piecewise((1, Min(first, second) > x_0), (0, True)),
    "The chain holds if its least strength exceeds the stress. Equality is left open; the code counts it as a failure.",
    of="R_{k,m}",
    where=[Ne(first, x_0), Ne(second, x_0)],
    instance="that of two cycles",
)

# 4. Weibull strengths

paper.define(r"\theta_0", theta_0)


def strength(theta: Expr) -> Law:
    """Its p-th power is exponential with mean θ."""
    return named("Weibull", shape=p, factor=1 / theta)


def model_one(thetas: Expr) -> Expr:
    return Product(survives(strength(thetas), x_0), (j, 1, m))


def model_two(theta: Expr) -> Expr:
    return survives(strength(theta), x_0 + a_m)


def identical(theta: Expr) -> Expr:
    return survives(strength(theta), x_0) ** m


paper.distribution_function(
    "eq 5",
    r"1 - e^{-\frac{y^p}{\theta}}",
    y,
    Weibull(theta ** (1 / p), p).cdf(y),
    r"The Weibull law of shape $p$ and scale $\theta^{1/p}$.",
    of="G(y)",
)
paper.define(r"\eta", Sum(1 / thetas[j], (j, 1, m)))
paper.define(r"\eta_0", 1 / theta_0)
R_1 = paper.identity(
    "eq 6, model I",
    r"e^{-k \eta x_0^p}",
    model_one(thetas[j]),
    r"Eq 1 for Weibull strengths; $\eta = \sum_j 1/\theta_j$.",
    of="R_{k,m}",
)
R_2 = paper.identity(
    "eq 6, model II",
    r"e^{-k \eta_0 (x_0 + a_m)^p}",
    model_two(theta_0),
    r"Eq 4 for Weibull strengths; $\eta_0 = 1/\theta_0$.",
    of="R_{k,m}",
)

lost_hat = r"The hats on $\theta$ may have been lost."
eta_hat = paper.define(r"\hat{\eta}", Sum(1 / hats[j], (j, 1, m)))
paper.define(r"\hat{\eta}_0", 1 / hat_0)
paper.identity(
    "eq 7, model I", r"e^{-k \hat{\eta} x_0^p}", model_one(hats[j]), "Eq 6 at the estimates.", of=r"\hat{R}_{k,m}"
)
paper.identity(
    "eq 7, model II",
    r"e^{-k \hat{\eta}_0 (x_0 + a_m)^p}",
    model_two(hat_0),
    "Eq 6 at the estimate.",
    of=r"\hat{R}_{k,m}",
)
paper.identity(
    "eq 7, η",
    r"\sum_{j=1}^m \frac{1}{\theta_j}",
    eta_hat,
    r"The estimate of $\eta$.",
    of=r"\hat{\eta}",
    reading=lost_hat,
)
paper.identity(
    "eq 7, η₀", r"\frac{1}{\theta_0}", 1 / hat_0, r"The estimate of $\eta_0$.", of=r"\hat{\eta}_0", reading=lost_hat
)

sample = paper.sample("y", n, POSITIVE)
log_L = log_likelihood(strength(theta), sample, n)
paper.stationary(
    "sec 4, estimate",
    r"\frac{1}{n} \sum_{i=1}^n y_i^p",
    log_L,
    theta,
    "The maximum-likelihood estimate, alike for every sample.",
    of=r"\hat{\theta}",
)
estimate = SampleSum(lambda y: y**p / n_0, strength(theta_0), n_0)
pivot = SampleSum(lambda y: 2 * y**p / theta, strength(theta), n)
paper.law(
    "sec 4, gamma law",
    Gamma,
    r"(n_0, \frac{\theta_0}{n_0})",
    estimate,
    r"Each estimate $\hat{\theta}$ is gamma with these parameters.",
)
paper.law(
    "sec 4, degrees of freedom",
    ChiSquare,
    "n",
    pivot,
    r"$2n\hat{\theta}/\theta$ is chi-square with this many degrees of freedom, and likewise for $n_0$.",
)
paper.identity("sec 4, mean", r"\theta", Gamma(n, theta / n).mean(), "The estimate is unbiased.", of=r"E(\hat{\theta})")
paper.identity(
    "sec 4, variance",
    r"\frac{\theta_0^2}{n_0}",
    Gamma(n_0, theta_0 / n_0).variance(),
    "The variance of the gamma law.",
    of=r"\operatorname{var}(\hat{\theta}_0)",
)
paper.law(
    "sec 4.2, degrees of freedom",
    ChiSquare,
    "2n",
    pivot,
    r"$2n\hat{\theta}/\theta$ is chi-square with this many degrees of freedom.",
)

errors, U = paper.sample("W", m, POSITIVE), paper.symbol("U", POSITIVE)
paper.define(r"\eta_0^*", 1 / (U + theta_0))
paper.define(r"x_0^p \eta_j^*", x_0**p * Sum(1 / (errors[j] + thetas[j]), (j, 1, m)))
paper.identity(
    "eq 8, model I",
    r"\prod_{j=1}^m e^{-kx_0^p \eta_j^*}",
    model_one(errors[j] + thetas[j]),
    r"Eq 7 with $\hat{\theta}_j = W_j + \theta_j$. The paper defines $\eta_j^*$ as the whole sum over $j$, so the product counts it $m$ times.",
    correction=r"e^{-kx_0^p \eta_j^*}",
    of=r"\hat{R}_{k,m}",
)
paper.identity(
    "eq 8, model II",
    r"e^{-k(x_0+a_m)^p \eta_0^*}",
    model_two(U + theta_0),
    r"Eq 7 with $\hat{\theta}_0 = U + \theta_0$.",
    of=r"\hat{R}_{k,m}",
)

# R is a product over the cycles, so ∂R/∂θ_j is R times the slope of one factor's logarithm.
slope = Lambda(t, log(survives(strength(t), x_0).doit()).diff(t))
paper.symbol("x", POSITIVE)
paper.define("R_{k,m}", R_1)
paper.identity(
    "eq 9, model I",
    r"R_{k,m} + k x_0^p R_{k,m} \sum_{j=1}^m \frac{W_j}{\theta_j^2} x",
    R_1 + R_1 * Sum(slope(thetas[j]) * errors[j], (j, 1, m)),
    "Taylor's expansion of eq 8 to the first order, without its remainder.",
    of=r"\hat{R}_{k,m}",
    reading="The last $x$ is read as a factor; it may be a stray mark.",
)
paper.define("n_0", n_0)


def variance_one(thetas: Expr) -> Expr:
    return model_one(thetas) ** 2 * Sum(slope(thetas) ** 2 * thetas**2 / sizes[j], (j, 1, m))


def variance(model: Expr, theta: Symbol, size: Expr) -> Expr:
    """By the delta method, as the estimate of θ has the variance θ²/size."""
    return Derivative(model, theta) ** 2 * theta**2 / size


paper.identity(
    "eq 10, model I",
    r"(k x_0^p R_{k,m})^2 \sum_{j=1}^m \frac{1}{n_j \theta_j^2}",
    variance_one(thetas[j]),
    r"The delta method: $\sum_j (\partial R/\partial \theta_j)^2 \operatorname{var}(\hat{\theta}_j)$.",
    of=r"\sigma^2",
)
paper.define("R_{k,m}", R_2)
paper.identity(
    "eq 9, model II",
    r"R_{k,m} + \frac{1}{\theta_0^2} k (x_0 + a_m)^p R_{k,m} U",
    R_2 + Derivative(R_2, theta_0) * U,
    "Taylor's expansion of eq 8 to the first order, without its remainder.",
    of=r"\hat{R}_{k,m}",
)
paper.identity(
    "eq 10, model II",
    r"\frac{1}{n_0} \left(\frac{k}{\theta_0} (x_0 + a_m)^p \right)^2 R_{k,m}^2",
    variance(R_2, theta_0, n_0),
    r"The delta method: $(\partial R/\partial \theta_0)^2 \operatorname{var}(\hat{\theta}_0)$.",
    of=r"\sigma^2",
)
paper.holds(
    "sec 4, consistency",
    Eq(Limit(variance(R_2, theta_0, t), t, oo), 0, evaluate=False),
    "The variance of the estimate vanishes as the sample grows.",
)

paper.define(r"\hat{R}_{k,m}", model_one(hats[j]))
paper.identity(
    "eq 12, model I",
    r"(k x_0^p \hat{R}_{k,m})^2 \sum_{j=1}^m \frac{1}{n_j \theta_j^2}",
    variance_one(hats[j]),
    "Eq 10 at the estimates.",
    of=r"\hat{\sigma}^2",
    reading=lost_hat,
)
paper.define(r"\hat{R}_{k,m}", model_two(hat_0))
paper.identity(
    "eq 12, model II",
    r"\frac{1}{n_0} \left(\frac{k}{\theta_0} (x_0 + a_m)^p \right)^2 \hat{R}_{k,m}^2",
    variance(model_two(hat_0), hat_0, n_0),
    "Eq 10 at the estimate.",
    of=r"\hat{\sigma}^2",
    reading=lost_hat,
)

# 5. Special cases

paper.identity(
    "eq 15",
    "[1 - G(x_0)]^{km}",
    Product(survives(Law.from_cdf(G(y), y), x_0), (j, 1, m)),
    "Eq 1 with one law for every cycle.",
    of="R_{k,m}",
)
R_3 = paper.identity("eq 16", r"e^{-kmx_0^p/\theta}", identical(theta), "Eq 15 for Weibull strengths.", of="R_{k,m}")
paper.identity("eq 17", r"e^{-kmx_0^p/\hat{\theta}}", identical(hat), "Eq 16 at the estimate.", of=r"\hat{R}_{k,m}")
paper.define("R_{k,m}", R_3)
paper.identity(
    "eq 18",
    r"\frac{1}{n} \left( \frac{kmx_0^p}{\theta} \right)^2 R_{k,m}^2",
    variance(R_3, theta, n),
    "The delta method, with one estimate for all cycles.",
    of=r"\sigma^2",
)

static = {a_m: 0}
paper.identity(
    "sec 5, static",
    "[1 - G_0(x_0)]^k",
    survives(Law.from_cdf(G_0(y), y), x_0 + a_m),
    "Eq 4 without wear.",
    of="R_{k,m}",
    where=static,
)
paper.identity(
    "sec 5, static Weibull", r"e^{-\frac{kx_0^p}{\theta_0}}", R_2, "Eq 6 without wear.", of="R_{k,m}", where=static
)
paper.identity(
    "sec 5, static estimate",
    r"e^{-\frac{kx_0^p}{\hat{\theta}_0}}",
    model_two(hat_0),
    "Eq 7 without wear.",
    of=r"\hat{R}_{k,m}",
    where=static,
)
paper.identity(
    "sec 5, static variance",
    r"\frac{1}{n_0} \left( \frac{kx_0^p}{\theta_0} \right)^2 (\hat{R}_{k,m})^2",
    variance(model_two(hat_0), hat_0, n_0),
    "Eq 12 without wear.",
    of=r"\hat{\sigma}^2",
    where=static,
    reading=lost_hat,
)
paper.holds(
    "sec 5, exponential case",
    Eq(strength(theta).cdf(y), Exponential(1 / theta).probability(0, y)),
    "At $p = 1$ the strength is exponential.",
    where={p: 1},
)
paper.holds(
    "sec 5, Rayleigh case",
    Eq(strength(theta).pdf(y), 2 * y / theta * exp(-(y**2) / theta)),
    "At $p = 2$ the strength has Rayleigh's density.",
    where={p: 2},
)
