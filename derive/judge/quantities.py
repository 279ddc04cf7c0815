"""Each quantity of a law, by its definition. `notes.quantities` has the words for them."""

from collections.abc import Callable

from derive.judge import calculus
from derive.judge.laws import Law
from derive.judge.supports import within
from derive.judge.terms import (
    HALF,
    IMAGINARY,
    ONE,
    ZERO,
    Term,
    apply,
    at,
    cases,
    derivative,
    exp,
    fresh,
    log,
    name,
    of,
    relation,
)
from derive.notes import quantities as q


def _mean(law: Law) -> Term:
    return law.mean(lambda x: x)


def _central(law: Law, order: Term) -> Term:
    if order.kind != "number" or order.value not in range(9):
        return law.mean(lambda x: (x - _mean(law)) ** order)
    moments = [ONE, *(law.mean(lambda x, n=n: x**n) for n in range(1, int(order.value) + 1))]  # type: ignore[misc]
    terms = (
        apply(r"\binom", order, of(n)) * moment * (-moments[1]) ** (order - n)
        for n, moment in enumerate(moments)
    )
    return sum(terms, ZERO)


def _variance(law: Law) -> Term:
    return law.mean(lambda x: x**2) - _mean(law) ** 2


def _mode(law: Law) -> Term:
    """Where the density stops rising. An antimode is none."""
    x = fresh("x", law.free)
    rise = calculus.slope(log(calculus.by_the_rules(law.pdf(name(x)))), x)
    turn = Term("root", x, rise, law.low, law.high)
    return cases((turn, relation(at(calculus.slope(rise, x), x, turn), "<", ZERO)))


def _hazard(law: Law, x: Term) -> Term:
    return law.pdf(x) / law.survival(x - int(law.discrete))


def _information(law: Law, parameter: Term) -> Term:
    def score(x: Term) -> Term:
        return at(derivative(log(law.pdf(name("data"))), parameter.value), "data", x)

    return law.mean(lambda x: score(x) ** 2)


def _beyond(law: Law, age: Term) -> Term:
    return law.total(law.survival, low=age) / law.survival(age)


OF_A_POINT: dict[str, Callable[[Law, Term], Term]] = {
    q.DENSITY: Law.pdf,
    q.MASS: Law.pdf,
    q.CDF: Law.cdf,
    q.SURVIVAL: Law.survival,
    q.HAZARD: _hazard,
    "reversed hazard rate": lambda law, x: law.pdf(x) / law.cdf(x),
    q.CUMULATIVE_HAZARD: lambda law, x: -log(law.survival(x)),
    q.QUANTILE: Law.quantile,
    "mean residual life": _beyond,
    "mean inactivity time": lambda law, age: law.total(law.cdf, high=age) / law.cdf(age),
    "moment generating function": lambda law, t: law.mean(lambda x: exp(t * x)),
    "cumulant generating function": lambda law, t: log(law.mean(lambda x: exp(t * x))),
    "probability generating function": lambda law, s: within(
        law.mean(lambda x: s**x), s, ZERO, ONE, how="soft"
    ),
    "characteristic function": lambda law, t: law.mean(lambda x: exp(IMAGINARY * t * x)),
    "Laplace transform": lambda law, s: law.mean(lambda x: exp(-s * x)),
    "moment": lambda law, order: law.mean(lambda x: x**order),
    "central moment": _central,
    "factorial moment": lambda law, order: law.mean(lambda x: apply("falling", x, order)),
    "Rényi entropy": lambda law, order: log(law.total(lambda x: law.pdf(x) ** order)) / (1 - order),
    "Fisher information": _information,
}
NUMBERS: dict[str, Callable[[Law], Term]] = {
    "mean": _mean,
    "variance": _variance,
    "standard deviation": lambda law: _variance(law) ** HALF,
    "coefficient of variation": lambda law: _variance(law) ** HALF / _mean(law),
    "skewness": lambda law: _central(law, of(3)) / _variance(law) ** (HALF * 3),
    "kurtosis": lambda law: _central(law, of(4)) / _variance(law) ** 2,
    "excess kurtosis": lambda law: _central(law, of(4)) / _variance(law) ** 2 - 3,
    "median": lambda law: law.quantile(HALF),
    "mode": _mode,
    "entropy": lambda law: -law.mean(lambda x: log(law.pdf(x))),
}
