"""The results that go into `generated.pairs`."""

from sympy import Eq, betainc_regularized, sqrt

from derive import POSITIVE
from derive.models import (
    Exponential,
    Gamma,
    GeneralisedExponential,
    Lognormal,
    Normal,
    Phi,
    Weibull,
    failure,
    reliability,
)

from . import paper

mu, mu_x, mu_y = paper.symbols(r"\mu \mu_x \mu_y")
sigma, sigma_x, sigma_y, alpha, beta, rate = paper.symbols(r"\sigma \sigma_x \sigma_y \alpha \beta \lambda", POSITIVE)
eta_1, eta_2, beta_1, beta_2 = paper.symbols(r"\eta_1 \eta_2 \beta_1 \beta_2", POSITIVE)
normals = {"stress_mean": mu_y, "stress_sd": sigma_y, "strength_mean": mu_x, "strength_sd": sigma_x}
lognormal_stress, weibull_strength = (
    {"stress_mu": mu_y, "stress_sigma": sigma_y},
    {"strength_scale": eta_2, "strength_shape": beta_2},
)
c_1, c_2 = paper.symbols("c_1 c_2")
weibull_stress = {"stress_scale": eta_1, "stress_shape": beta_1}

paper.model("One stress meets one strength. They are independent, and the part fails if the stress is the greater.")
for name, locator, stress, strength, arguments, words in (
    (
        "exponential",
        "eq 26",
        Exponential(1 / eta_1),
        Exponential(1 / eta_2),
        {"stress_mean": eta_1, "strength_mean": eta_2},
        "exponential stress and strength",
    ),
    (
        "generalised_exponential",
        "eq 9",
        GeneralisedExponential(alpha, 1),
        GeneralisedExponential(beta, 1),
        {"stress_shape": alpha, "strength_shape": beta},
        "generalised exponential stress and strength with any common rate",
    ),
    ("normal", "eq 13", Normal(mu_y, sigma_y), Normal(mu_x, sigma_x), normals, "normal stress and strength"),
    (
        "lognormal",
        "eq 21",
        Lognormal(mu_y, sigma_y),
        Lognormal(mu_x, sigma_x),
        {**lognormal_stress, "strength_mu": mu_x, "strength_sigma": sigma_x},
        "lognormal stress and strength",
    ),
    (
        "weibull",
        "sec 6, integral",
        Weibull(eta_1, beta_1),
        Weibull(eta_2, beta_2),
        weibull_stress | weibull_strength,
        "Weibull stress and strength of any two shapes",
    ),
    (
        "shifted_weibull",
        "sec 6, integral",
        Weibull(eta_1, beta_1).shifted(c_1),
        Weibull(eta_2, beta_2).shifted(c_2),
        {**weibull_stress, "stress_location": c_1, **weibull_strength, "strength_location": c_2},
        "Weibull stress and strength, each with a location below which it has no value",
    ),
    (
        "lognormal_weibull",
        "eq 2",
        Lognormal(mu_y, sigma_y),
        Weibull(eta_2, beta_2),
        lognormal_stress | weibull_strength,
        "a lognormal stress and a Weibull strength",
    ),
):
    paper.twins(
        f"pairs.{name}",
        locator,
        reliability(stress, strength),
        arguments,
        f"for {words}.",
        failure=failure(stress, strength),
        ours="weibull" in name,
    )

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
