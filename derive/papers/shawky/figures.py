"""How often the intervals of model II really cover."""

from sympy import Abs, Expr, Rational, Symbol, exp, sqrt

from derive.models import ChiSquare, Gamma, PhiInverse, Root

from . import paper

level, n, t = Symbol(r"\gamma"), Symbol("n_0"), Symbol("t")
pivot = ChiSquare(2 * n)


def between_quantiles(tail: Expr) -> Expr:
    return pivot.cdf(pivot.quantile(1 - tail)) - pivot.cdf(pivot.quantile(tail))


paper.plot(
    "eq 14",
    {
        r"$\alpha/2$ in each tail": between_quantiles((1 - level) / 2),
        r"$\alpha$, as printed": between_quantiles(1 - level),
    },
    (level, 0.8, 0.99999),
    r"True against nominal coverage of eq 14 and eq 19. As printed they cover with probability $1 - 2\alpha$, whatever the sample's size.",
    where={n: 15},
    x=r"nominal coverage $1 - \alpha$",
    y="true coverage",
)

hazard = Rational("10.02") ** 3 / 9000  # -log R in the paper's example 1


def approximate(level: Rational) -> Expr:
    """With t for -log R̂, the interval is exp(-t) (1 ± z t/√n); and hazard/t is gamma with mean 1."""
    excess = Abs(exp(t - hazard) - 1) - PhiInverse((1 + level) / 2) * t / sqrt(n)
    least, greatest = Root(excess, (t, 0, hazard)), Root(excess, (t, hazard, 10))
    return Gamma(n, 1 / n).cdf(hazard / least) - Gamma(n, 1 / n).cdf(hazard / greatest)


paper.plot(
    "eq 11",
    {f"nominal {level}": approximate(Rational(level)) for level in ("0.90", "0.95", "0.99")},
    (n, 5, 250),
    "The true coverage of eq 11 for model II, in the setting of the paper's example 1.",
    x="sample size $n_0$",
    y="true coverage",
    log="x",
)
