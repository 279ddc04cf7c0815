"""Definitions from statistics."""

from collections.abc import Mapping
from dataclasses import dataclass

import sympy as sp
from sympy import Expr

from derive.models.laws import Function, Law
from derive.symbolic.special import Root

j = sp.Symbol("j")


def likelihood(law: Law, sample: sp.IndexedBase, size: Expr) -> Expr:
    return sp.Product(law.pdf(sample[j]), (j, 1, size))


def log_likelihood(law: Law, sample: sp.IndexedBase, size: Expr) -> Expr:
    return sp.Sum(sp.log(law.pdf(sample[j])), (j, 1, size))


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
