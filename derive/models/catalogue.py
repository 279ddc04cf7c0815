"""The laws that papers call by name, each under its common parametrisations, the commonest first."""

import inspect
from collections.abc import Callable

import sympy as sp
from sympy import Expr, binomial, exp, gamma, log, oo, pi, sqrt

from derive.errors import DeriveError
from derive.models import laws
from derive.models.laws import ONE, ZERO, Discrete, Function, Law, unused

Form = Callable[..., Law]


def named(name: str, **parameters: Expr) -> Law:
    """As in `named("gamma", shape=a, rate=b)`."""
    if name not in FORMS:
        raise DeriveError(f"no law is called {name!r}; there are: {', '.join(FORMS)}")
    for form in FORMS[name]:
        if set(parameters_of(form)) == set(parameters):
            return form(**{key: sp.sympify(value, strict=True) for key, value in parameters.items()})
    choices = "; ".join(", ".join(parameters_of(form)) for form in FORMS[name])
    raise DeriveError(f"the {name} law takes one of these sets of parameters: {choices}")


def parameters_of(form: Form) -> list[str]:
    return list(inspect.signature(form).parameters)


def parameter_called(word: str, law: str) -> str:
    """The name here of the parameter that prose calls so."""
    return "mean" if (law, word) == ("Poisson", "rate") else "sd" if word == "standard deviation" else word


def _by_density(density: Function, low: Expr = ZERO, high: Expr = oo) -> Law:
    x = unused("x", density(sp.Dummy()), low, high)
    return Law.from_density(density(x), x, low, high)


def _by_cdf(cdf: Function, low: Expr = ZERO, high: Expr = oo) -> Law:
    x = unused("x", cdf(sp.Dummy()), low, high)
    return Law(sp.Lambda(x, cdf(x).diff(x)), cdf, low, high)


def _by_mass(mass: Function, low: Expr = ZERO, high: Expr = oo) -> Law:
    k = unused("k", mass(sp.Dummy()), low, high)
    return Discrete.from_density(mass(k), k, low, high)


def _beta_function(a: Expr, b: Expr) -> Expr:
    return gamma(a) * gamma(b) / gamma(a + b)


def _student(freedom: Expr) -> Law:
    size = sqrt(freedom) * _beta_function(freedom / 2, ONE / 2)
    return _by_density(lambda x: (1 + x**2 / freedom) ** (-(freedom + 1) / 2) / size, -oo)


def _snedecor(freedom: Expr, second: Expr) -> Law:
    a, b, ratio = freedom / 2, second / 2, freedom / second
    return _by_density(lambda x: ratio**a * x ** (a - 1) * (1 + ratio * x) ** (-a - b) / _beta_function(a, b))


def _inverse_gaussian(mean: Expr, shape: Expr) -> Law:
    return _by_density(
        lambda x: sqrt(shape / (2 * pi * x**3)) * exp(-shape * (x - mean) ** 2 / (2 * mean**2 * x))
    )


def _nakagami(shape: Expr, spread: Expr) -> Law:
    rate = shape / spread
    return _by_density(lambda x: 2 * rate**shape * x ** (2 * shape - 1) * exp(-rate * x**2) / gamma(shape))


def _binomial(trials: Expr, probability: Expr) -> Law:
    p = probability
    return _by_mass(lambda k: binomial(trials, k) * p**k * (1 - p) ** (trials - k), ZERO, trials)


def _waiting(successes: Expr, p: Expr, start: Expr = ZERO) -> Law:
    """The failures before so many successes, counted from `start`."""

    def mass(k: Expr) -> Expr:
        ways = gamma(k - start + successes) / (gamma(successes) * gamma(k - start + 1))
        return ways * p**successes * (1 - p) ** (k - start)

    return _by_mass(mass, start)


def _beta_binomial(trials: Expr, shape: Expr, second: Expr) -> Law:
    size = _beta_function(shape, second)
    return _by_mass(
        lambda k: binomial(trials, k) * _beta_function(k + shape, trials - k + second) / size, ZERO, trials
    )


FORMS: dict[str, list[Form]] = {
    "normal": [
        lambda mean, variance: laws.Normal(mean, sqrt(variance)),
        lambda mean, sd: laws.Normal(mean, sd),
    ],
    "lognormal": [
        lambda location, variance: laws.Lognormal(location, sqrt(variance)),
        lambda location, sd: laws.Lognormal(location, sd),
    ],
    "half-normal": [
        lambda scale: _by_density(lambda x: 2 * laws.Normal(ZERO, scale).pdf(x)),
        lambda variance: _by_density(lambda x: 2 * laws.Normal(ZERO, sqrt(variance)).pdf(x)),
    ],
    "exponential": [lambda rate: laws.Exponential(rate), lambda mean: laws.Exponential(1 / mean)],
    "generalised exponential": [
        lambda shape, rate: laws.GeneralisedExponential(shape, rate),
        lambda shape, scale: laws.GeneralisedExponential(shape, 1 / scale),
    ],
    "gamma": [lambda shape, rate: laws.Gamma(shape, 1 / rate), lambda shape, scale: laws.Gamma(shape, scale)],
    "inverse gamma": [
        lambda shape, scale: _by_density(
            lambda x: scale**shape * x ** (-shape - 1) * exp(-scale / x) / gamma(shape)
        )
    ],
    "chi-square": [lambda freedom: laws.ChiSquare(freedom)],
    "t": [_student],
    "F": [_snedecor],
    "beta": [
        lambda shape, second: _by_density(
            lambda x: x ** (shape - 1) * (1 - x) ** (second - 1) / _beta_function(shape, second), ZERO, ONE
        )
    ],
    "Kumaraswamy": [lambda shape, second: _by_cdf(lambda x: 1 - (1 - x**shape) ** second, ZERO, ONE)],
    "uniform": [lambda low, high: _by_cdf(lambda x: (x - low) / (high - low), low, high)],
    "Weibull": [
        lambda shape, scale: laws.Weibull(scale, shape),
        lambda scale, shape: laws.Weibull(scale, shape),
        lambda shape, rate: laws.Weibull(1 / rate, shape),
        lambda shape, factor: _by_cdf(lambda x: 1 - exp(-factor * x**shape)),
    ],
    "Fréchet": [
        lambda shape, scale: _by_cdf(lambda x: exp(-((x / scale) ** -shape))),
        lambda shape, factor: _by_cdf(lambda x: exp(-factor * x**-shape)),
    ],
    "Gumbel": [lambda location, scale: _by_cdf(lambda x: exp(-exp((location - x) / scale)), -oo)],
    "Rayleigh": [
        lambda scale: _by_cdf(lambda x: 1 - exp(-(x**2) / (2 * scale**2))),
        lambda factor: _by_cdf(lambda x: 1 - exp(-factor * x**2)),
    ],
    "Maxwell": [
        lambda scale: _by_density(lambda x: sqrt(2 / pi) * x**2 * exp(-(x**2) / (2 * scale**2)) / scale**3)
    ],
    "Nakagami": [_nakagami],
    "Pareto": [
        lambda scale, shape: _by_cdf(lambda x: 1 - (scale / x) ** shape, scale),
        lambda shape, scale: _by_cdf(lambda x: 1 - (scale / x) ** shape, scale),
        lambda shape, offset: named("Lomax", shape=shape, scale=offset),  # as actuaries have it
        lambda offset, shape: named("Lomax", shape=shape, scale=offset),
    ],
    "Lomax": [lambda shape, scale: _by_cdf(lambda x: 1 - (1 + x / scale) ** -shape)],
    "Burr": [lambda shape, second: _by_cdf(lambda x: 1 - (1 + x**shape) ** -second)],
    "logistic": [lambda location, scale: _by_cdf(lambda x: 1 / (1 + exp((location - x) / scale)), -oo)],
    "log-logistic": [lambda scale, shape: _by_cdf(lambda x: 1 / (1 + (x / scale) ** -shape))],
    "Laplace": [
        lambda location, scale: _by_density(lambda x: exp(-abs(x - location) / scale) / (2 * scale), -oo)
    ],
    "Cauchy": [lambda location, scale: laws.Cauchy(location, scale)],
    "inverse Gaussian": [_inverse_gaussian],
    "Gompertz": [lambda shape, rate: _by_cdf(lambda x: 1 - exp(-shape * (exp(rate * x) - 1)))],
    "Lindley": [lambda rate: _by_cdf(lambda x: 1 - (1 + rate * x / (1 + rate)) * exp(-rate * x))],
    "Bernoulli": [lambda probability: _binomial(ONE, probability)],
    "binomial": [_binomial],
    "beta-binomial": [_beta_binomial],
    "Poisson": [lambda mean: _by_mass(lambda k: laws.poisson(k, mean))],
    "geometric": [
        lambda probability: _waiting(ONE, probability, ONE),
        lambda chance: _waiting(ONE, chance),  # the failures alone
        lambda mean: _waiting(ONE, 1 / (1 + mean)),
    ],
    "negative binomial": [
        lambda count, probability: _waiting(count, probability),
        lambda count, chance: _waiting(count, chance, count),  # all the trials
        lambda count, risk: _waiting(count, 1 - risk),
    ],
    "logarithmic": [
        lambda probability: _by_mass(lambda k: -(probability**k) / (k * log(1 - probability)), ONE)
    ],
}
