"""Each named law, under each parametrisation, against SciPy's."""

import math

import pytest
import sympy as sp
from scipy import stats

from derive import DeriveError
from derive.models import Discrete, estimator, named
from derive.models.catalogue import FORMS, parameters_of
from derive.witnesses.numerics import evaluate

A, B, P, N = 2.5, 1.5, 0.25, 6
CASES = [
    ("normal", {"mean": A, "variance": B}, stats.norm(A, B**0.5)),
    ("normal", {"mean": A, "sd": B}, stats.norm(A, B)),
    ("lognormal", {"location": A, "variance": B}, stats.lognorm(B**0.5, scale=math.exp(A))),
    ("lognormal", {"location": A, "sd": B}, stats.lognorm(B, scale=math.exp(A))),
    ("half-normal", {"scale": A}, stats.halfnorm(scale=A)),
    ("half-normal", {"variance": A}, stats.halfnorm(scale=A**0.5)),
    ("exponential", {"rate": A}, stats.expon(scale=1 / A)),
    ("exponential", {"mean": A}, stats.expon(scale=A)),
    ("generalised exponential", {"shape": A, "rate": B}, stats.exponweib(A, 1, scale=1 / B)),
    ("generalised exponential", {"shape": A, "scale": B}, stats.exponweib(A, 1, scale=B)),
    ("gamma", {"shape": A, "rate": B}, stats.gamma(A, scale=1 / B)),
    ("gamma", {"shape": A, "scale": B}, stats.gamma(A, scale=B)),
    ("inverse gamma", {"shape": A, "scale": B}, stats.invgamma(A, scale=B)),
    ("chi-square", {"freedom": N}, stats.chi2(N)),
    ("t", {"freedom": N}, stats.t(N)),
    ("F", {"freedom": N, "second": A}, stats.f(N, A)),
    ("beta", {"shape": A, "second": B}, stats.beta(A, B)),
    ("Kumaraswamy", {"shape": 1, "second": B}, stats.beta(1, B)),
    ("Kumaraswamy", {"shape": A, "second": 1}, stats.beta(A, 1)),
    ("uniform", {"low": B, "high": A}, stats.uniform(B, A - B)),
    ("Weibull", {"shape": A, "scale": B}, stats.weibull_min(A, scale=B)),
    ("Weibull", {"shape": A, "rate": B}, stats.weibull_min(A, scale=1 / B)),
    ("Weibull", {"shape": A, "factor": B}, stats.weibull_min(A, scale=B ** (-1 / A))),
    ("Fréchet", {"shape": A, "scale": B}, stats.invweibull(A, scale=B)),
    ("Fréchet", {"shape": A, "factor": B}, stats.invweibull(A, scale=B ** (1 / A))),
    ("Gumbel", {"location": A, "scale": B}, stats.gumbel_r(A, B)),
    ("Rayleigh", {"scale": A}, stats.rayleigh(scale=A)),
    ("Rayleigh", {"factor": A}, stats.rayleigh(scale=(2 * A) ** -0.5)),
    ("Maxwell", {"scale": A}, stats.maxwell(scale=A)),
    ("Nakagami", {"shape": A, "spread": B}, stats.nakagami(A, scale=B**0.5)),
    ("Pareto", {"scale": B, "shape": A}, stats.pareto(A, scale=B)),
    ("Pareto", {"offset": B, "shape": A}, stats.lomax(A, scale=B)),
    ("Lomax", {"shape": A, "scale": B}, stats.lomax(A, scale=B)),
    ("Burr", {"shape": A, "second": B}, stats.burr12(A, B)),
    ("logistic", {"location": A, "scale": B}, stats.logistic(A, B)),
    ("log-logistic", {"scale": B, "shape": A}, stats.fisk(A, scale=B)),
    ("Laplace", {"location": A, "scale": B}, stats.laplace(A, B)),
    ("Cauchy", {"location": A, "scale": B}, stats.cauchy(A, B)),
    ("inverse Gaussian", {"mean": A, "shape": B}, stats.invgauss(A / B, scale=B)),
    ("Gompertz", {"shape": A, "rate": B}, stats.gompertz(A, scale=1 / B)),
    ("Bernoulli", {"probability": P}, stats.bernoulli(P)),
    ("binomial", {"trials": N, "probability": P}, stats.binom(N, P)),
    ("beta-binomial", {"trials": N, "shape": A, "second": B}, stats.betabinom(N, A, B)),
    ("Poisson", {"mean": A}, stats.poisson(A)),
    ("geometric", {"probability": P}, stats.geom(P)),
    ("geometric", {"chance": P}, stats.geom(P, loc=-1)),
    ("geometric", {"mean": A}, stats.geom(1 / (1 + A), loc=-1)),
    ("negative binomial", {"count": N, "probability": P}, stats.nbinom(N, P)),
    ("negative binomial", {"count": N, "chance": P}, stats.nbinom(N, P, loc=N)),
    ("negative binomial", {"count": N, "risk": P}, stats.nbinom(N, 1 - P)),
    ("logarithmic", {"probability": P}, stats.logser(P)),
]


def law_of(name, parameters):
    return named(name, **{key: sp.Rational(value) for key, value in parameters.items()})


def value(expression):
    return float(evaluate(sp.S(expression), {}, 12).mid)


@pytest.mark.parametrize(("name", "parameters", "peer"), CASES, ids=[case[0] for case in CASES])
def test_a_named_law_is_scipys(name, parameters, peer):
    law = law_of(name, parameters)
    assert (float(law.low), float(law.high)) == pytest.approx(peer.support())
    density = peer.pmf if isinstance(law, Discrete) else peer.pdf
    for x in peer.ppf([0.2, 0.9]):
        assert value(law.pdf(sp.Rational(x))) == pytest.approx(density(x))
        assert value(law.cdf(sp.Rational(x))) == pytest.approx(peer.cdf(x))


def test_lindleys_law_is_a_mixture_of_gamma_laws():
    mixture = (A * stats.gamma(1, scale=1 / A).cdf(B) + stats.gamma(2, scale=1 / A).cdf(B)) / (1 + A)
    assert value(law_of("Lindley", {"rate": A}).cdf(sp.Rational(B))) == pytest.approx(mixture)


def test_every_parametrisation_is_tried():
    tried = {(name, frozenset(parameters)) for name, parameters, _ in CASES}
    forms = {(name, frozenset(parameters_of(form))) for name in FORMS for form in FORMS[name]}
    assert {name for name, _ in forms - tried} == {"Lindley"}


def test_the_quantities_of_a_law_are_scipys():
    law, peer = law_of("Nakagami", {"shape": A, "spread": B}), stats.nakagami(A, scale=B**0.5)
    found = [
        law.mean(),
        law.variance(),
        law.skewness(),
        law.kurtosis() - 3,
        law.entropy(),
        law.hazard(sp.S.One),
    ]
    assert list(map(value, found)) == pytest.approx(
        [*peer.stats("mvsk"), peer.entropy(), peer.pdf(1) / peer.sf(1)]
    )
    assert value(law_of("Lomax", {"shape": A, "scale": B}).median()) == pytest.approx(
        stats.lomax(A, scale=B).median()
    )


def test_an_estimate_is_scipys():
    data, (rate, x) = [0.5, 1.25, 3.0], (sp.Symbol("r"), sp.IndexedBase("x"))
    root = estimator(named("exponential", rate=rate), rate, x, sp.Integer(3))
    score = root.args[0].doit().subs({x[n]: sp.Rational(item) for n, item in enumerate(data, 1)})
    assert value(root.func(score, root.limits[0])) == pytest.approx(1 / stats.expon.fit(data, floc=0)[1])


def test_parameters_that_fit_no_form_are_named():
    with pytest.raises(DeriveError, match="shape, rate; shape, scale"):
        named("gamma", mean=2)
