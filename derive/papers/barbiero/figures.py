"""The paper's two figures, drawn again from the definitions, and the three copulas side by side."""

from sympy import Piecewise, Rational, Symbol

from derive.models import Exponential, Normal, ali_mikhail_haq, dependence_bounds, huang_kotz, lai_xie, reliability

from . import paper

theta, u = Symbol(r"\theta"), Symbol("u")
ratios = Rational(1, 3), Rational(1, 2), 1, 2, 3

for locator, copula, low, high, name in (
    ("eq 10", lai_xie(theta, 2, 1), -1, 3, "Lai and Xie's copula, eq 8"),
    ("eq 13", huang_kotz(theta, 2), Rational(-1, 4), Rational(1, 2), "Huang and Kotz's copula, eq 11"),
    ("eq 16", ali_mikhail_haq(theta), -1, 1, "the Ali-Mikhail-Haq copula, as in the paper's figure 1"),
):
    paper.plot(
        locator,
        {rf"$\alpha = {alpha}$": reliability(Exponential(1), Exponential(alpha), copula) for alpha in ratios},
        (theta, low, high),
        rf"The reliability for exponential margins with $\alpha = \lambda_y/\lambda_x$, under {name}.",
        y="$R$",
    )

least, greatest = dependence_bounds(Normal(6, 1), Normal(7, 2))
for label, support, caption in (
    (
        r"$C^{\vee}$",
        Piecewise((1 - u, u < least), (u - least, True)),
        r"The support of the copula that gives the least reliability in example 2; it jumps at $u = R^{\vee}$.",
    ),
    (
        r"$C^{\wedge}$",
        Piecewise((u + 1 - greatest, u < greatest), (1 - u, True)),
        r"The same for the greatest; it jumps at $u = R^{\wedge}$. These two are the paper's figure 2.",
    ),
):
    paper.plot("example 2", {label: support}, (u, 0, 1), caption, y="$v$", square=True)
