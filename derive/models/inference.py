"""Definitions from statistics."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import sympy as sp
from sympy import Expr

from derive.errors import DeriveError
from derive.models.laws import Function, Law, unused
from derive.symbolic.special import Root

j = sp.Symbol("j")


def likelihood(law: Law, sample: sp.IndexedBase, size: Expr) -> Expr:
    return sp.Product(law.pdf(sample[j]), (j, 1, size))


def log_likelihood(law: Law, sample: sp.IndexedBase, size: Expr) -> Expr:
    return sp.Sum(sp.log(law.pdf(sample[j])), (j, 1, size))


def censored_log_likelihood(
    law: Law,
    sample: sp.IndexedBase,
    size: Expr,
    *,
    outlived: tuple[Expr, Expr] | None = None,
    failed: sp.IndexedBase | None = None,
    removed: sp.IndexedBase | None = None,
) -> Expr:
    """Without the constant that counts the orders.

    `outlived` is a number of other items, and the time that they outlived. `failed[j]` is 0 if item j was
    only seen to last so long, and otherwise 1. `removed[j]` other items were withdrawn when it failed.
    """
    seen = 1 if failed is None else failed[j]
    lasted = 1 - seen + (0 if removed is None else removed[j])
    term = seen * sp.log(law.pdf(sample[j])) + lasted * sp.log(law.survival(sample[j]))
    rest = outlived[0] * sp.log(law.survival(outlived[1])) if outlived else 0
    return sp.Sum(term, (j, 1, size)) + rest


def maximiser(log_likelihood: Expr, parameter: sp.Symbol, high: Expr = sp.oo) -> Expr:
    """The one root of the score, for a positive parameter."""
    spread = log_likelihood.replace(sp.log, logarithm)
    return Root(spread.diff(parameter), (parameter, 0, high))


def sample_mean(statistic: Expr, laws: Mapping[sp.IndexedBase, Law]) -> Expr:
    """The expectation of a statistic that is linear in sums over samples with these laws."""
    statistic = statistic.replace(
        lambda e: isinstance(e, sp.Derivative), lambda e: e.expr.diff(*e.variable_count)
    )
    if not statistic.has(sp.Indexed):
        return statistic
    if statistic.is_Add:
        return sp.Add(*(sample_mean(term, laws) for term in statistic.args))
    factor, rest = statistic.as_independent(sp.Indexed, as_Add=False)
    if factor != 1:
        return factor * sample_mean(rest, laws)
    items = list(rest.atoms(sp.Indexed))
    if not isinstance(rest, sp.Sum) or len(items) != 1 or items[0].base not in laws or len(rest.limits) != 1:
        raise DeriveError("the mean of this function of the data")
    _, low, high = rest.limits[0]
    return (high - low + 1) * laws[items[0].base].expectation(lambda x: rest.function.xreplace({items[0]: x}))


def information_matrix(law: Law, parameters: Sequence[sp.Symbol]) -> sp.Matrix:
    """Fisher's, of one observation. The support does not depend on the parameters."""

    def entry(a: sp.Symbol, b: sp.Symbol) -> Expr:
        return law.expectation(lambda x: -logarithm(law.pdf(x).doit(integrals=False)).diff(a, b))

    return sp.Matrix([[entry(a, b) for b in parameters] for a in parameters])


def posterior(prior: Law, likelihood: Function) -> Law:
    x = unused("x", prior.pdf(sp.Dummy()), likelihood(sp.Dummy()))
    evidence = prior.expectation(likelihood, "t")
    return Law.from_density(prior.pdf(x) * likelihood(x) / evidence, x, prior.low, prior.high)


def linex_estimate(belief: Law, asymmetry: Expr) -> Expr:
    """The Bayes estimate under the LINEX loss."""
    return -sp.log(belief.laplace(asymmetry)) / asymmetry


def entropy_estimate(belief: Law, power: Expr) -> Expr:
    """The Bayes estimate under the general entropy loss."""
    return belief.moment(-power) ** (-1 / power)


def predictive(model: Law, parameter: sp.Symbol, belief: Law) -> Law:
    """The law of a new value of the model, whose parameter has the law `belief`."""
    return replace(
        model,
        pdf=lambda x: belief.expectation(lambda t: model.pdf(x).subs(parameter, t), "t"),
        cdf=lambda x: belief.expectation(lambda t: model.cdf(x).subs(parameter, t), "t"),
        inverse=None,
        tail=lambda x: belief.expectation(lambda t: model.survival(x).subs(parameter, t), "t"),
    )


def logarithm(e: Expr) -> Expr:
    """Of a product of positive factors, as a sum."""
    if e.is_Mul and not e.could_extract_minus_sign():
        return sp.Add(*map(logarithm, e.args))
    if isinstance(e, sp.Product):
        return sp.Sum(logarithm(e.function), *e.limits)
    return e.exp * logarithm(e.base) if e.is_Pow or isinstance(e, sp.exp) else sp.log(e)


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


def delta_variance_by(statistic: Expr, parameters: Sequence[sp.Symbol], information: sp.Matrix) -> Expr:
    """The same for maximum-likelihood estimates, whose covariance is the inverse of the information."""
    slopes, size = sp.Matrix([statistic.diff(x) for x in parameters]), information.rows
    entries = sp.Matrix(size, size, lambda i, k: information[i, k] and sp.Dummy())  # SymPy would simplify
    variance = (slopes.T * entries.adjugate() * slopes)[0] / entries.det()
    return variance.xreplace({mask: value for mask, value in zip(entries, information, strict=True) if mask})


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
