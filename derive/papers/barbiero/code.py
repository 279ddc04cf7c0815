"""The results that go into `generated.copula` and `generated.bounds`."""

from sympy import Eq, Interval, Lambda, Piecewise, Rational, digamma, hyper

from derive import POSITIVE
from derive.models import (
    Cauchy,
    Exponential,
    Normal,
    ali_mikhail_haq,
    comonotone,
    countermonotone,
    dependence_bounds,
    fgm,
    huang_kotz,
    lai_xie,
    reliability,
)

from . import paper
from .bounds import alpha_x, alpha_y, beta_x, beta_y, mu_x, mu_y, sigma_x, sigma_y
from .copulas import rate_x, rate_y, ratio, theta, x

alpha = paper.symbol(r"\alpha", POSITIVE)
stress, strength = Exponential(rate_x), Exponential(alpha * rate_x)
rates = {"stress_rate": rate_x, "strength_rate": rate_y, "theta": theta}

for name, locator, copula, low, high, words in (
    ("fgm", "eq 7", fgm(theta), -1, 1, "the FGM copula"),
    ("lai_xie", "eq 10", lai_xie(theta, 2, 1), -1, 3, "Lai and Xie's extended FGM copula with $a = 2$, $b = 1$"),
    (
        "huang_kotz",
        "eq 13",
        huang_kotz(theta, 2),
        Rational(-1, 4),
        Rational(1, 2),
        "Huang and Kotz's extended FGM copula with $p = 2$",
    ),
):
    paper.symbol(r"\theta", Interval(low, high))
    paper.twins(
        f"copula.{name}",
        locator,
        reliability(stress, strength, copula),
        rates,
        f"for exponential margins and {words}.",
        where=ratio,
    )

# Expanded in powers of θ, eq 16 is two series of the form Σ θⁿ c/(n + c). At θ = 1 only their difference converges.
paper.symbol(r"\theta", Interval(-1, 1))
share = 1 / (alpha + 1)
series = Lambda(x, hyper([1, x], [1 + x], theta))
closed = Piecewise(
    (share + alpha * share**2 * (digamma(1 + share) - digamma(2 - share)), Eq(theta, 1)),
    (share * (alpha + series(1 - share) - alpha * series(share)), True),
)
paper.twins(
    "copula.amh",
    "eq 16",
    reliability(stress, strength, ali_mikhail_haq(theta)),
    rates,
    "for exponential margins and the Ali-Mikhail-Haq copula.",
    where=ratio,
    forms=[closed],
    ours=True,
)

normals = {"stress_mean": mu_x, "stress_sd": sigma_x, "strength_mean": mu_y, "strength_sd": sigma_y}
cauchys = {"stress_location": alpha_x, "stress_scale": beta_x, "strength_location": alpha_y, "strength_scale": beta_y}
for family, word, arguments, places in (
    (Normal, "normal", normals, ["eq 24, φ", "eq 25", "eq 26", "eq 27"]),
    (Cauchy, "Cauchy", cauchys, ["eq 32", "sec 4.2, independent", "sec 4.2, comonotone", "sec 4.2, countermonotone"]),
):
    a, b, c, d = arguments.values()
    stress, strength, name = family(a, b), family(c, d), f"bounds.{word.lower()}"
    margins = Lambda(x, a + b * x), Lambda(x, c + d * x), family(0, 1)
    paper.result(
        f"{name}_bounds",
        places[0],
        dependence_bounds(stress, strength),
        arguments,
        f"The sharp bounds on the reliability of {word} stress and strength under any dependence.",
        probability=True,
    )
    paper.twins(
        f"{name}_independent",
        places[1],
        reliability(stress, strength),
        arguments,
        f"of independent {word} stress and strength.",
    )
    paper.twins(
        f"{name}_comonotone", places[2], comonotone(*margins), arguments, f"of comonotone {word} stress and strength."
    )
    paper.twins(
        f"{name}_countermonotone",
        places[3],
        countermonotone(*margins),
        arguments,
        f"of countermonotone {word} stress and strength.",
    )
