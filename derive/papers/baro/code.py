"""The results that go into `generated.pairs`."""

from sympy import Eq, betainc_regularized, sqrt

from derive import POSITIVE
from derive.models import (
    Exponential,
    Gamma,
    GeneralisedExponential,
    Law,
    Lognormal,
    Normal,
    Phi,
    Weibull,
    failure,
    reliability,
)

from . import paper

mu, mu_x, mu_y = paper.symbols(r"\mu \mu_x \mu_y")
sigma, sigma_x, sigma_y, alpha, beta = paper.symbols(r"\sigma \sigma_x \sigma_y \alpha \beta", POSITIVE)
eta_1, eta_2, beta_1, beta_2 = paper.symbols(r"\eta_1 \eta_2 \beta_1 \beta_2", POSITIVE)
c_1, c_2 = paper.symbols("c_1 c_2")


def pair(name: str, locator: str, words: str, stress: tuple[Law, dict], strength: tuple[Law, dict]) -> dict:
    """Each law comes with the names of its parameters. The arguments are returned."""
    roles = {"stress": stress[1], "strength": strength[1]}
    arguments = {f"{role}_{key}": symbol for role, names in roles.items() for key, symbol in names.items()}
    R, F = (chance(stress[0], strength[0]) for chance in (reliability, failure))
    paper.twins(f"pairs.{name}", locator, R, arguments, f"for {words}.", failure=F, ours="weibull" in name)
    return arguments


exponential = [(Exponential(1 / mean), {"mean": mean}) for mean in (eta_1, eta_2)]
generalised = [(GeneralisedExponential(shape, 1), {"shape": shape}) for shape in (alpha, beta)]
normal = [(Normal(m, s), {"mean": m, "sd": s}) for m, s in ((mu_y, sigma_y), (mu_x, sigma_x))]
lognormal = [(Lognormal(m, s), {"mu": m, "sigma": s}) for m, s in ((mu_y, sigma_y), (mu_x, sigma_x))]
weibull = [(Weibull(a, b), {"scale": a, "shape": b}) for a, b in ((eta_1, beta_1), (eta_2, beta_2))]
shifted = [(law.shifted(c), {**names, "location": c}) for (law, names), c in zip(weibull, (c_1, c_2), strict=True)]

paper.model("One stress meets one strength. They are independent, and the part fails if the stress is the greater.")
pair("exponential", "eq 26", "exponential stress and strength", *exponential)
pair(
    "generalised_exponential", "eq 9", "generalised exponential stress and strength with any common rate", *generalised
)
normals = pair("normal", "eq 13", "normal stress and strength", *normal)
pair("lognormal", "eq 21", "lognormal stress and strength", *lognormal)
pair("weibull", "sec 6, integral", "Weibull stress and strength of any two shapes", *weibull)
located = "Weibull stress and strength, each with a location below which it has no value"
pair("shifted_weibull", "sec 6, integral", located, *shifted)
pair("lognormal_weibull", "eq 2", "a lognormal stress and a Weibull strength", lognormal[0], weibull[1])

# Of two gamma variables of scale 1, the share of one in their sum has a beta law.
stress, strength = Gamma(beta_1, eta_1), Gamma(beta_2, eta_2)
for kind, words, chance, shapes, scale in (
    ("reliability", "Reliability", reliability, (beta_1, beta_2), eta_2),
    ("failure", "Failure probability", failure, (beta_2, beta_1), eta_1),
):
    paper.result(
        f"pairs.gamma_{kind}",
        "eq 2",
        chance(stress, strength),
        {"stress_shape": beta_1, "stress_scale": eta_1, "strength_shape": beta_2, "strength_scale": eta_2},
        f"{words} for gamma stress and strength.",
        forms=[betainc_regularized(*shapes, 0, scale / (eta_2 + eta_1))],
        probability=True,
        ours=True,
    )

paper.result(
    "pairs.safety_index",
    "eq 21",
    (mu_x - mu_y) / sqrt(sigma_x**2 + sigma_y**2),
    normals,
    r"The mean margin of strength over stress, in standard deviations. For normal laws, $R$ is $\Phi$ of it.",
    satisfies=lambda index: Eq(Phi(index), reliability(Normal(mu_y, sigma_y), Normal(mu_x, sigma_x))),
)
paper.result(
    "pairs.safety_factor",
    "eq 3",
    eta_2 / eta_1,
    {"stress_mean": eta_1, "strength_mean": eta_2},
    "The mean strength over the mean stress.",
)

paper.model(r"The logarithm of the variable is normal, with mean $\mu$ and standard deviation $\sigma$.")
paper.result(
    "pairs.lognormal_mean",
    "eq 16",
    Lognormal(mu, sigma).mean(),
    {"mu": mu, "sigma": sigma},
    "The mean of a lognormal law.",
)
paper.result(
    "pairs.lognormal_variance",
    "eq 17",
    Lognormal(mu, sigma).variance(),
    {"mu": mu, "sigma": sigma},
    "The variance of a lognormal law.",
)
