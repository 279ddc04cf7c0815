"""The laws and definitions, against SciPy's."""

import numpy as np
import pytest
import sympy as sp
from scipy import stats

from derive import models
from derive.witnesses.numerics import evaluate

HALF = sp.Rational(1, 2)
LAWS = [
    (models.Uniform(), stats.uniform()),
    (models.Exponential(3), stats.expon(scale=1 / 3)),
    (models.Weibull(2, 3), stats.weibull_min(3, scale=2)),
    (models.Gamma(3, 2), stats.gamma(3, scale=2)),
    (models.Normal(1, 2), stats.norm(1, 2)),
    (models.Lognormal(1, 2), stats.lognorm(2, scale=np.e)),
    (models.Cauchy(1, 2), stats.cauchy(1, 2)),
    (models.Uniform().largest(4), stats.beta(4, 1)),
    (models.Exponential(1).smallest(4), stats.expon(scale=1 / 4)),
]


def value(expression):
    return float(evaluate(sp.S(expression), {}).mid)


@pytest.mark.parametrize(("law", "peer"), LAWS)
def test_laws(law, peer):
    assert value(law.pdf(HALF)) == pytest.approx(peer.pdf(0.5), rel=1e-12)
    assert value(law.cdf(HALF)) == pytest.approx(peer.cdf(0.5), rel=1e-12)
    assert value(law.quantile(HALF / 2)) == pytest.approx(peer.ppf(0.25), rel=1e-12)


def test_an_order_statistic_of_the_uniform_law_is_beta():
    assert value(models.Uniform().ranked(2, 7).cdf(HALF)) == pytest.approx(stats.beta(6, 2).cdf(0.5))


def test_reliability_counts_stress_below_strength_across_different_supports():
    rng = np.random.default_rng(0)
    share = np.mean(rng.normal(1, 2, 10**6) < 2 * rng.weibull(3, 10**6))
    stress, strength = models.Normal(1, 2), models.Weibull(2, 3)
    assert value(models.reliability(stress, strength)) == pytest.approx(share, abs=2e-3)
    assert value(models.failure(stress, strength)) == pytest.approx(1 - share, abs=2e-3)
