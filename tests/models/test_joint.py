"""Laws that follow from others, against SciPy's and against closed forms from the books."""

import pytest
import sympy as sp
from scipy import stats

from derive import DeriveError, models
from derive.models import Exponential, Gamma, Joint, Law, Normal, named
from derive.witnesses.numerics import estimate

x, y, p, t = sp.symbols("x y p t")
ONE, TWO, HALF = sp.S.One, sp.S(2), sp.S.Half
PAIR = Joint.of(Gamma(TWO, ONE), Gamma(sp.S(3), ONE))
WEDGE = Joint.from_density(sp.exp(-y), x, y, ordered=True)
AT = sp.Rational(7, 10)

LAWS = {
    "reciprocal": (Gamma(sp.S(3), ONE).transformed(lambda v: 1 / v), stats.invgamma(3)),
    "square": (Normal(sp.S.Zero, ONE).transformed(lambda v: v**2), stats.chi2(1)),
    "logarithm": (Exponential(ONE).transformed(sp.log), stats.gumbel_l()),
    "odds": (named("beta", shape=2, second=3).transformed(lambda v: v / (1 - v)), stats.betaprime(2, 3)),
    "sum": (PAIR.sum(), stats.gamma(5)),
    "ratio": (PAIR.ratio(), stats.betaprime(2, 3)),
    "difference": (Joint.of(Exponential(ONE), Exponential(ONE)).difference(), stats.laplace()),
    "least": (Joint.of(Exponential(ONE), Exponential(TWO)).least(), stats.expon(scale=1 / 3)),
    "series": (models.series(Exponential(ONE), Exponential(TWO)), stats.expon(scale=1 / 3)),
    "parallel": (models.parallel(Exponential(ONE), Exponential(ONE)), stats.exponweib(2, 1)),
    "margin": (WEDGE.marginal(1), stats.gamma(2)),
    "conditional": (WEDGE.conditional(0, TWO), stats.uniform(0, 2)),
    "quantile": (Law.from_quantile(p / (1 - p), p), stats.lomax(1)),
    "posterior": (models.posterior(Gamma(TWO, ONE), lambda r: r**3 * sp.exp(-r)), stats.gamma(5, scale=0.5)),
    "predictive": (models.predictive(Exponential(t), t, Gamma(TWO, ONE)), stats.lomax(2)),
}


@pytest.mark.parametrize("name", LAWS)
def test_a_law_that_follows_has_the_density_of_its_namesake(name):
    law, reference = LAWS[name]
    assert estimate(law.pdf(AT), {}).real == pytest.approx(reference.pdf(0.7), rel=1e-7)
    assert (float(law.low), float(law.high)) == pytest.approx(reference.support())


@pytest.mark.parametrize(
    ("quantity", "value"),
    [
        (WEDGE.covariance(), 1),
        (Joint.of(Exponential(ONE), Exponential(ONE), models.fgm(HALF)).correlation(), 1 / 8),
        (models.spearman(models.fgm(HALF)), 1 / 6),
        (models.kendall(models.fgm(HALF)), 1 / 9),
        (Joint.from_survival((1 + x + 2 * y) ** -2, x, y).first_smaller(), 1 / 3),
        (models.multicomponent(Exponential(ONE), Exponential(ONE), 2, 4), 3 / 5),
        (models.linex_estimate(Gamma(TWO, ONE), ONE), float(2 * sp.log(2))),
        (models.entropy_estimate(Gamma(sp.S(3), ONE), ONE), 2),
        (named("geometric", chance=HALF).smallest(3).mean(), 1 / 7),
    ],
)
def test_a_quantity_has_its_known_value(quantity, value):
    assert estimate(quantity, {}).real == pytest.approx(value, rel=1e-7)


def test_the_information_of_a_normal_law_is_diagonal():
    matrix = models.information_matrix(Normal(t, p), [t, p])
    values = [estimate(entry, {t: ONE, p: TWO}).real for entry in matrix]
    assert values == pytest.approx([1 / 4, 0, 0, 1 / 2], abs=1e-8)


def test_a_function_that_turns_is_refused():
    with pytest.raises(DeriveError, match="not monotone"):
        Exponential(ONE).transformed(lambda v: (v - 2) ** 2)
