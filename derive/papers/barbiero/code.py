"""The results that go into `generated.copula` and `generated.bounds`."""

from sympy import Eq, Expr, Integral, Interval, Lambda, Piecewise, Rational, Symbol, atan2, erf, hyper, log, pi, sqrt

from derive import POSITIVE
from derive.models import (
    Cauchy,
    Exponential,
    Normal,
    Phi,
    ali_mikhail_haq,
    comonotone,
    countermonotone,
    dependence_bounds,
    failure,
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

paper.model(
    "Stress and strength are exponential. A copula with the parameter `theta` joins their distribution functions."
)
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

paper.symbol(r"\theta", Interval(-1, 1))
w = Symbol("w")


def amh_failure(alpha: Expr) -> Piecewise:
    """In powers of θ, eq 16 is two series Σ θⁿ/(n + c). They diverge at θ = 1, so near it the integral stays."""
    series = Lambda(x, hyper([1, x], [1 + x], theta) / x)
    own, other = alpha / (alpha + 1), 1 / (alpha + 1)
    closed = own + theta * own * other * (series(1 + other) - series(1 + own))
    weaker, either, free = 1 - w**alpha, 1 - w ** (alpha + 1), 1 - theta
    conditional = weaker * (free + theta * weaker) / (free + theta * either) ** 2
    return Piecewise((closed, theta <= Rational(7, 8)), (Integral(conditional, (w, 0, 1)), True))


# The copula is symmetric, so reliability is failure with the rates exchanged.
for name, words, laws, form in (
    ("reliability", "Reliability", (strength, stress), amh_failure(1 / alpha)),
    ("failure", "Failure probability", (stress, strength), amh_failure(alpha)),
):
    paper.result(
        f"copula.amh_{name}",
        "eq 16",
        failure(*laws, ali_mikhail_haq(theta)),
        rates,
        f"{words} for exponential margins and the Ali-Mikhail-Haq copula.",
        where=ratio,
        forms=[form],
        probability=True,
        ours=True,
    )


def normal_bounds() -> tuple[Expr, Expr]:
    """The densities cross twice. As the spreads meet, one crossing stays near and the other recedes."""
    s, t, lead = sigma_x, sigma_y, mu_y - mu_x
    d, widening, growth = abs(lead), (t - s) * (t + s), log(t / s)
    root = sqrt(lead**2 + 2 * widening * growth)
    p, q = t * d + s * root, s * d + t * root
    a, b = (lead**2 - 2 * s**2 * growth) / p, (lead**2 + 2 * t**2 * growth) / q
    near = (erf(a / sqrt(2)) + erf(b / sqrt(2))) / 2
    far = Phi(-p / widening) - Phi(-q / widening)
    return (
        Piecewise((near, mu_x < mu_y), (0, Eq(s, t)), (far, True)),
        Piecewise((1, Eq(s, t) & (mu_x <= mu_y)), (1 - far, mu_x < mu_y), (Phi(-a) + Phi(-b), True)),
    )


def cauchy_bounds() -> tuple[Expr, Expr]:
    """Each bound is one angle, whose sides have no pole where the scales meet."""
    lead, total = alpha_y - alpha_x, beta_x + beta_y
    unlike = (lead**2 + total**2) * (beta_y - beta_x) ** 2 / (4 * beta_x * beta_y)
    root = sqrt(lead**2 + unlike)
    wide = root + abs(lead)
    large, small = (total * wide, total**2 - abs(lead) * root), (total * unlike / wide, total**2 + abs(lead) * root)
    same = Eq(alpha_x, alpha_y) & Eq(beta_x, beta_y)
    return (
        Piecewise((0, same), (atan2(*large) / pi, alpha_x < alpha_y), (atan2(*small) / pi, True)),
        Piecewise((1, same), (1 - atan2(*small) / pi, alpha_x < alpha_y), (atan2(large[0], -large[1]) / pi, True)),
    )


normals = {"stress_mean": mu_x, "stress_sd": sigma_x, "strength_mean": mu_y, "strength_sd": sigma_y}
cauchys = {"stress_location": alpha_x, "stress_scale": beta_x, "strength_location": alpha_y, "strength_scale": beta_y}
paper.model(
    "The laws of stress and strength are known, each by itself. The name of the function says how they are joined."
)
for family, word, arguments, stable, places in (
    (Normal, "normal", normals, normal_bounds(), ["eq 23", "eq 25", "eq 26", "eq 27"]),
    (
        Cauchy,
        "Cauchy",
        cauchys,
        cauchy_bounds(),
        ["eq 32", "sec 4.2, independent", "sec 4.2, comonotone", "sec 4.2, countermonotone"],
    ),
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
        forms=[stable],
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
