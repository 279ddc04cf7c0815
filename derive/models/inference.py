"""Definitions from statistics."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import sympy as sp
from sympy import Expr

from derive.models.laws import Function, Law, Unnormalised, unused
from derive.symbolic.special import Root

j = sp.Symbol("j")


def likelihood(law: Law, sample: sp.IndexedBase, size: Expr) -> Expr:
    return sp.Product(law.pdf(sample[j]), (j, 1, size))


def log_likelihood(law: Law, sample: sp.IndexedBase, size: Expr) -> Expr:
    return sp.Sum(sp.log(law.pdf(sample[j])), (j, 1, size))


def censored_log_likelihood(
    law: Law, sample: sp.IndexedBase, failures: Expr, censored: Expr, at: Expr
) -> Expr:
    """So many failures were seen, and `censored` other items outlived the time `at`."""
    return log_likelihood(law, sample, failures) + censored * sp.log(law.survival(at))


def information_matrix(law: Law, parameters: Sequence[sp.Symbol]) -> sp.Matrix:
    """Fisher's, of one observation. The support does not depend on the parameters."""

    def entry(a: sp.Symbol, b: sp.Symbol) -> Expr:
        return law.expectation(lambda x: -_logarithm(law.pdf(x)).diff(a, b))

    return sp.Matrix([[entry(a, b) for b in parameters] for a in parameters])


def posterior(prior: Law, likelihood: Function) -> Law:
    """Its density is the product of the two, up to a factor."""
    x = unused("x", prior.pdf(sp.Dummy()), likelihood(sp.Dummy()))
    return Unnormalised.from_density(prior.pdf(x) * likelihood(x), x, prior.low, prior.high).normalised()


def linex_estimate(belief: Law, asymmetry: Expr) -> Expr:
    """The Bayes estimate under the LINEX loss."""
    return -sp.log(belief.laplace(asymmetry)) / asymmetry


def entropy_estimate(belief: Law, power: Expr) -> Expr:
    """The Bayes estimate under the general entropy loss."""
    return belief.moment(-power) ** (-1 / power)


def predictive(model: Callable[[Expr], Law], belief: Law) -> Law:
    """The law of a new value: `model` gives its law for a parameter, and `belief` is the parameter's."""
    some = model(sp.Dummy())
    return replace(
        some,
        pdf=lambda x: belief.expectation(lambda t: model(t).pdf(x), "t"),
        cdf=lambda x: belief.expectation(lambda t: model(t).cdf(x), "t"),
        inverse=None,
    )


def _logarithm(density: Expr) -> Expr:
    return sp.expand_log(sp.log(density.doit(integrals=False)), force=True)


def estimator(law: Law, parameter: sp.Symbol, sample: sp.IndexedBase, size: Expr, high: Expr = sp.oo) -> Expr:
    """The maximum-likelihood estimate of a positive parameter: the one root of its score."""
    score = sp.expand_log(sp.log(law.pdf(sample[j]).doit()), force=True).diff(parameter)
    return Root(sp.Sum(score, (j, 1, size)), (parameter, 0, high))


def divergence(first: Law, second: Law) -> Expr:
    """Kullback and Leibler's information for the first law against the second."""
    return first.expectation(lambda x: sp.log(first.pdf(x) / second.pdf(x)))


def delta_variance(statistic: Expr, variances: Mapping[sp.Symbol, Expr]) -> Expr:
    """The variance of a function of independent estimates, to the first order of its Taylor series."""
    return sp.Add(*(statistic.diff(estimate) ** 2 * variance for estimate, variance in variances.items()))


def normal_interval(estimate: Expr, variance: Expr, quantile: Expr) -> tuple[Expr, Expr]:
    return estimate - quantile * sp.sqrt(variance), estimate + quantile * sp.sqrt(variance)


@dataclass(frozen=True)
class SampleSum:
    """The statistic term(X₁) + … + term(Xₙ), for n = size independent values of one law."""

    term: Function
    law: Law
    size: Expr

    def laplace(self, s: Expr) -> Expr:
        return self.law.expectation(lambda x: sp.exp(-s * self.term(x))) ** self.size
