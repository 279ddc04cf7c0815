"""The normal model, and the mixture that explains its failure."""

from sympy import Abs, Expr, Interval, Lambda, Limit, Product, Rational, Symbol, oo, sqrt

from derive import NATURAL, POSITIVE, PROBABILITY
from derive.models import Law, Normal, Phi, PhiInverse, delta_variance, failure, reliability

from . import paper

# 1. Introduction

x = paper.symbol("x", POSITIVE)
F, G = (paper.arbitrary(name, distribution=True) for name in ("F_X", "G_Y"))
stress, strength = Law.from_cdf(G(x), x), Law.from_cdf(F(x), x)
paper.stated("eq 1", r"R = P\{Y < X\}", "The reliability; $X$ is the strength and $Y$ the stress.")
paper.define(r"E_X \{ G_Y(X) \}", strength.expectation(G))
paper.identity(
    "eq 2",
    r"E_X \{ G_Y(X) \}",
    1 - failure(stress, strength),
    "Conditioning on the strength gives the same as conditioning on the stress.",
    reading="The subscripts of the scan are broken.",
    of="R",
)

mu_x, mu_y = paper.symbols(r"\mu_X \mu_Y")
sigma_x, sigma_y = paper.symbols(r"\sigma_X \sigma_Y", POSITIVE)
stress, strength = Normal(mu_y, sigma_y), Normal(mu_x, sigma_x)
paper.identity(
    "eq 3",
    r"\Phi\left(\frac{\mu_X - \mu_Y}{\sqrt{\sigma_X^2 + \sigma_Y^2}}\right)",
    reliability(stress, strength),
    "Eq 2 for normal stress and strength.",
    of="R",
    reading=r"The scan has $u$ for $\mu$ and $c$ for $\sigma$, and its subscripts are broken.",
)

# 2. The normal model

example = {mu_x: 84.6, mu_y: 53.7, sigma_x: 6.0, sigma_y: 1.5}
normal_failure = failure(stress, strength)
index = (mu_x - mu_y) / sqrt(sigma_x**2 + sigma_y**2)
rounded = Rational("4.996")


def mills(z: Expr) -> Expr:
    """The first term of the asymptotic series for the normal tail."""
    return Normal(0, 1).pdf(z) / z


paper.number(
    "example 1",
    r"3.036 \times 10^{-7}",
    normal_failure,
    "The failure probability of the example in section 2.",
    of="1 - R",
    where=example,
    readings={
        r"$\Phi(-z)$ with $z$ rounded to 4.996": Phi(-rounded),
        r"the approximation $\Phi(-z) \approx \varphi(z)/z$": mills(index),
        r"the approximation $\Phi(-z) \approx \varphi(z)/z$ with $z$ rounded to 4.996": mills(rounded),
    },
)
paper.quoted("sec 2, central limit theorem", "", "The central limit theorem.")

# 3. The flaw model

epsilon, eta = paper.symbols(r"\varepsilon \eta", PROBABILITY)
size = paper.symbol("N_X", NATURAL)
x = paper.symbol("x")
H = paper.define("H", Lambda(x, Normal(0, 1).cdf(x)))
K = paper.arbitrary("K", Lambda(x, Normal(-3, 1).cdf(x)), Lambda(x, Normal(-1, 2).cdf(x)))
mixture = Law.from_cdf(H(x), x, -oo).mixed(Law.from_cdf(K(x), x, -oo), epsilon)
paper.distribution_function(
    "eq 4",
    r"(1-\varepsilon)H(x) + \varepsilon K(x)",
    x,
    mixture.cdf(x),
    r"A device has a flaw with probability $\varepsilon$; $H$ is normal.",
    instance="that of a standard normal $H$",
    of="F_X(x)",
)
paper.stated("eq 5", r"P\{U < Y\} > 1 - \eta", "A flawed device, of strength $U$, nearly always fails.")

no_flaw = paper.identity(
    "eq 6",
    r"(1-\varepsilon)^{N_X}",
    Product(1 - epsilon, (Symbol("i"), 1, size)),
    "No device of the sample has a flaw.",
)
missed = no_flaw.doit()
n = Symbol("n")
paper.identity(
    "eq 6, approximation",
    r"e^{-N_X\varepsilon}",
    Limit(missed.subs({size: n, epsilon: size * epsilon / n}, simultaneous=True), n, oo),
    r"The limit for ever rarer flaws, with $N_X \varepsilon$ held fixed.",
)

sound, broken = paper.symbols("q_H q_K", PROBABILITY)
contaminated = (1 - epsilon) * sound + epsilon * broken
paper.define("R", 1 - contaminated)
bound = "By eq 4, with $q_H$ and $q_K$ the failure probabilities of a sound and of a flawed device, and eq 5."
paper.inequality(
    "eq 7", r"(1-R) > \varepsilon(1-\eta)", bound, where=broken > 1 - eta, reading=r"The scan has $n$ for $\eta$."
)
paper.identity(
    "eq 7, approximation", r"\varepsilon", Limit(epsilon * (1 - eta), eta, 0), r"The bound for small $\eta$."
)

paper.number(
    "sec 3, no flaw seen",
    ".905",
    missed,
    "The chance that 100 devices show no flaw.",
    where={epsilon: 0.001, size: 100},
)
failing = contaminated.subs({sound: normal_failure, broken: 1})
paper.number(
    "sec 3, failure",
    ".001",
    failing,
    "The failure probability when a flawed device always fails.",
    where={**example, epsilon: 0.001},
)
paper.number(
    "sec 3, normal failure",
    r"3 \times 10^{-7}",
    normal_failure,
    "The failure probability without flaws.",
    where=example,
)

# 4. Concluding remarks

paper.number(
    "sec 4, one failure in",
    "3000000",
    1 / normal_failure,
    "Devices for each failure, without flaws.",
    where=example,
    approximate=True,
)
paper.number(
    "sec 4, one failure in, with flaws",
    "1000",
    1 / failing,
    "Devices for each failure, with flaws.",
    where={**example, epsilon: 0.001},
    approximate=True,
)

stresses, level = paper.symbol("N_Y", NATURAL), paper.symbol(r"\gamma", PROBABILITY)
of_means = {mu_x: sigma_x**2 / size, mu_y: sigma_y**2 / stresses}
of_spreads = {sigma_x: sigma_x**2 / (2 * (size - 1)), sigma_y: sigma_y**2 / (2 * (stresses - 1))}


def upper_limit(level: Expr, variances: dict[Symbol, Expr]) -> Expr:
    """For the failure probability, by the delta method on the safety index (Church and Harris, 1970)."""
    return Phi(PhiInverse(level) * sqrt(delta_variance(index, variances)) - index)


ninety = Rational(90, 100)
paper.number(
    "sec 4, confidence limit",
    r"7 \times 10^{-7}",
    upper_limit(ninety, of_means | of_spreads),
    "The 90% upper confidence limit for $1 - R$ from samples of 100.",
    where={**example, size: 100, stresses: 100},
    guess="that means and variances are all estimated, and that the delta method is used",
    readings={
        "taking the variances as known": upper_limit(ninety, of_means),
        "taking the variances as known, and the upper end of a two-sided 90% interval": upper_limit(
            (1 + ninety) / 2, of_means
        ),
    },
)
paper.number(
    "sec 4, one failure in, at the limit",
    "1400000",
    1 / Rational("7e-7"),
    "The reciprocal of the printed limit.",
    approximate=True,
)
h, k = paper.symbols("h k", Interval(0, 1))
paper.holds(
    "sec 4, goodness of fit",
    Abs(mixture.cdf(x).subs({H(x): h, K(x): k}) - h) <= epsilon,
    r"Tests of fit can hardly tell $F_X$ from $H$: they differ by at most $\varepsilon$, for any values $h$ of $H$ and $k$ of $K$.",
)
