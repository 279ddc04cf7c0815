"""Laws, the quantities that each defines, and the laws that follow from them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar

import sympy as sp
from sympy import Expr, exp, log, oo, pi, sqrt

from derive.symbolic.monotone import at_end, inverted, is_rising
from derive.symbolic.special import GammaP, GammaQuantile, Phi, PhiInverse, Root

Function = Callable[[Expr], Expr]
ZERO, ONE = sp.S.Zero, sp.S.One


@dataclass(frozen=True)
class Law:
    """A law on low < x < high. Its functions are those on the support."""

    pdf: Function
    cdf: Function
    low: Expr = ZERO
    high: Expr = oo
    inverse: Function | None = None
    tail: Function | None = None  # the survival function, where 1 - cdf would lose its digits

    _operator: ClassVar[type[Expr]] = sp.Integral  # that adds up its chances
    _letter: ClassVar[str] = "t"  # for the variable of that operator in the distribution function
    _step: ClassVar[int] = 0  # between its values

    @classmethod
    def from_density(cls, density: Expr, x: sp.Symbol, low: Expr = ZERO, high: Expr = oo) -> "Law":
        density = sp.S(density)

        def cdf(end: Expr) -> Expr:
            t = unused(cls._letter, density, end)
            return cls._operator(_at(density, x, t), (t, low, end))

        def tail(start: Expr) -> Expr:
            t = unused(cls._letter, density, start)
            return cls._operator(_at(density, x, t), (t, start + cls._step, high))

        pdf = partial(_at, density, x) if density.has(sp.Integral, sp.Sum) else sp.Lambda(x, density)
        return cls(pdf, cdf, sp.S(low), sp.S(high), tail=tail)

    @classmethod
    def from_cdf(cls, cdf: Expr, x: sp.Symbol, low: Expr = ZERO, high: Expr = oo) -> "Law":
        def pdf(at: Expr) -> Expr:
            if at.is_Symbol and (at == x or not cdf.has(at)):
                return sp.Derivative(cdf.subs(x, at), at)
            return cdf.diff(x).subs(x, at)

        return cls(pdf, lambda at: cdf.subs(x, at), sp.S(low), sp.S(high))

    @classmethod
    def from_hazard(cls, hazard: Expr, x: sp.Symbol, low: Expr = ZERO, high: Expr = oo) -> "Law":
        t = unused("t", hazard, x)

        def survival(end: Expr) -> Expr:
            return exp(-sp.Integral(hazard.subs(x, t), (t, low, end)))

        return cls(lambda at: hazard.subs(x, at) * survival(at), lambda at: 1 - survival(at), low, high)

    @classmethod
    def from_quantile(cls, quantile: Expr, p: sp.Symbol) -> "Law":
        ends = (at_end(quantile, p, end, side) for end, side in ((ZERO, "+"), (ONE, "-")))

        def cdf(x: Expr) -> Expr:
            u = unused("u", quantile.subs(p, sp.Dummy()), x)
            return Root(quantile.subs(p, u) - x, (u, 0, 1))

        def pdf(x: Expr) -> Expr:
            return 1 / quantile.diff(p).subs(p, cdf(x))

        return ByQuantile(pdf, cdf, next(ends), next(ends), sp.Lambda(p, quantile))

    def survival(self, x: Expr) -> Expr:
        return self.tail(x) if self.tail else 1 - self.cdf(x)

    def hazard(self, x: Expr) -> Expr:
        return self.pdf(x) / self.survival(x)

    def reversed_hazard(self, x: Expr) -> Expr:
        return self.pdf(x) / self.cdf(x)

    def cumulative_hazard(self, x: Expr) -> Expr:
        return -log(self.survival(x))

    def quantile(self, p: Expr) -> Expr:
        if self.inverse:
            return self.inverse(p)
        x = unused("x", self.pdf(sp.Dummy()), p)
        return Root(self.cdf(x) - p, (x, self.low, self.high))

    def median(self) -> Expr:
        return self.quantile(sp.S.Half)

    def mode(self) -> Expr:
        """Of a density with one peak, inside its support."""
        x = unused("x", self.pdf(sp.Dummy()))
        slope = sp.expand_log(log(self.pdf(x).doit()), force=True).diff(x)
        return Root(slope, (x, self.low, self.high))

    def turning_point(self) -> Expr:
        """Where a bathtub-shaped or humped hazard rate turns."""
        x = unused("x", self.pdf(sp.Dummy()))
        return Root(self.hazard(x).diff(x) / self.hazard(x), (x, self.low, self.high))

    def probability(self, low: Expr, high: Expr) -> Expr:
        """P(low < X < high), as the integral of the density."""
        x = unused("x", self.pdf(sp.Dummy()), low, high)
        return sp.Integral(self.pdf(x), (x, low, high))

    def expectation(self, function: Function, name: str = "x") -> Expr:
        probe = sp.Dummy()
        operators = sp.S(function(probe)).atoms(sp.Sum, sp.Product, sp.Integral)
        bound = (v for part in operators if part.has(probe) for v in part.variables)  # none may capture x
        x = unused(name, self.pdf(probe), function(probe), self.low, self.high, *bound)
        return self._operator(function(x) * self.pdf(x), (x, self.low, self.high))

    def mean(self) -> Expr:
        return self.expectation(lambda x: x)

    def variance(self) -> Expr:
        return self.expectation(lambda x: x**2) - self.mean() ** 2

    def moment(self, order: Expr) -> Expr:
        return self.expectation(lambda x: x**order)

    def central_moment(self, order: int) -> Expr:
        """By the binomial theorem, so that no integral stands in another."""
        powers = (sp.binomial(order, k) * (-self.mean()) ** (order - k) for k in range(order + 1))
        return sp.Add(*(factor * (self.moment(k) if k else 1) for k, factor in enumerate(powers)))

    def skewness(self) -> Expr:
        return self.central_moment(3) / self.variance() ** sp.Rational(3, 2)

    def kurtosis(self) -> Expr:
        """It is 3 for a normal law."""
        return self.central_moment(4) / self.variance() ** 2

    def laplace(self, s: Expr) -> Expr:
        return self.expectation(lambda x: exp(-s * x))

    def mgf(self, t: Expr) -> Expr:
        return self.laplace(-t)

    def characteristic(self, t: Expr) -> Expr:
        return self.laplace(-sp.I * t)

    def pgf(self, z: Expr) -> Expr:
        return self.expectation(lambda x: z**x)

    def mean_residual_life(self, age: Expr) -> Expr:
        return self.above(age).mean() - age

    def entropy(self) -> Expr:
        """Shannon's, in nats."""
        return self.expectation(lambda x: -log(self.pdf(x)))

    def renyi_entropy(self, order: Expr) -> Expr:
        return log(self.expectation(lambda x: self.pdf(x) ** (order - 1))) / (1 - order)

    def information(self, parameter: sp.Symbol) -> Expr:
        """Fisher's, of one observation. The support does not depend on the parameter."""
        return self.expectation(lambda x: log(self.pdf(x).doit()).diff(parameter) ** 2)

    def total(self) -> Expr:
        """The mass on the support, which is 1 if this is a law."""
        return self.expectation(lambda x: ONE)

    def above(self, bound: Expr) -> "Law":
        """The law given that the value exceeds a bound within the support."""
        rest = self.survival(bound)
        return replace(
            self,
            pdf=lambda x: self.pdf(x) / rest,
            cdf=lambda x: 1 - self.survival(x) / rest,
            low=bound + self._step,
            inverse=None,
            tail=lambda x: self.survival(x) / rest,
        )

    def shifted(self, location: Expr) -> "Law":
        """The law of X + location."""
        inverse, tail = self.inverse, self.tail
        return replace(
            self,
            pdf=lambda x: self.pdf(x - location),
            cdf=lambda x: self.cdf(x - location),
            low=self.low + location if self.low != -oo else -oo,
            high=self.high + location if self.high != oo else oo,
            inverse=inverse and (lambda p: inverse(p) + location),
            tail=tail and (lambda x: tail(x - location)),
        )

    def at(self, values: Mapping[sp.Symbol, Expr]) -> "Law":
        """The same law, with these values for its parameters."""

        def given(f: Function) -> Function:
            x = sp.Dummy("x")
            return lambda at: _at(sp.S(f(x)).subs(values, simultaneous=True), x, at)

        functions = {
            name: given(f) for name in ("pdf", "cdf", "inverse", "tail") if (f := getattr(self, name))
        }
        ends = {name: getattr(self, name).subs(values, simultaneous=True) for name in ("low", "high")}
        return replace(self, **functions, **ends)

    def mixed(self, other: "Law", share: Expr) -> "Law":
        """A value comes from the other law with probability `share`. The supports are the same."""
        return Law(
            lambda x: (1 - share) * self.pdf(x) + share * other.pdf(x),
            lambda x: (1 - share) * self.cdf(x) + share * other.cdf(x),
            self.low,
            self.high,
        )

    def largest(self, count: Expr) -> "Law":
        """The law of the largest of so many independent values. The count need not be whole."""
        return Law(
            lambda x: count * self.cdf(x) ** (count - 1) * self.pdf(x),
            lambda x: self.cdf(x) ** count,
            self.low,
            self.high,
            self.inverse and (lambda p: self.quantile(p ** (ONE / count))),
        )

    def smallest(self, count: Expr) -> "Law":
        return Law(
            lambda x: count * self.survival(x) ** (count - 1) * self.pdf(x),
            lambda x: 1 - self.survival(x) ** count,
            self.low,
            self.high,
            self.inverse and (lambda p: self.quantile(1 - (1 - p) ** (ONE / count))),
        )

    def ranked(self, rank: Expr, count: Expr) -> "Law":
        """The law of the rank-th largest: one value is at x, rank - 1 are above it and the rest below."""
        ways = sp.factorial(count) / (sp.factorial(rank - 1) * sp.factorial(count - rank))
        x = unused("x", self.pdf(sp.Dummy()), rank, count)
        density = ways * self.survival(x) ** (rank - 1) * self.cdf(x) ** (count - rank) * self.pdf(x)
        return Law.from_density(density, x, self.low, self.high)

    def transformed(self, function: Function) -> "Law":
        """The law of function(X). The function is monotone on the support, or else even on the whole line."""
        x, y = sp.Dummy(), sp.Dummy()
        if (self.low, self.high) == (-oo, oo) and function(x) == function(-x):
            folded = Law(lambda t: self.pdf(t) + self.pdf(-t), lambda t: self.cdf(t) - self.cdf(-t))
            return folded.transformed(lambda t: function(x).replace(sp.Abs, lambda z: z).subs(x, t))
        inverse, rises = inverted(function(x), x, y), is_rising(function(x), x, self.low, self.high)
        ends = [at_end(function(x), x, end, side) for end, side in ((self.low, "+"), (self.high, "-"))]
        slope = inverse.diff(y) * (1 if rises else -1)
        return Law(
            lambda t: self.pdf(inverse.subs(y, t)) * slope.subs(y, t),
            lambda t: (self.cdf if rises else self.survival)(inverse.subs(y, t)),
            *ends[:: 1 if rises else -1],
        )


class Discrete(Law):
    """A law on the integers from low to high. Its `pdf` is the mass."""

    _operator = sp.Sum
    _letter = "j"
    _step = 1

    @classmethod
    def from_cdf(cls, cdf: Expr, x: sp.Symbol, low: Expr = ZERO, high: Expr = oo) -> "Law":
        return cls(sp.Lambda(x, cdf - cdf.subs(x, x - 1)), sp.Lambda(x, cdf), sp.S(low), sp.S(high))

    def hazard(self, x: Expr) -> Expr:
        return self.pdf(x) / (self.survival(x) + self.pdf(x))

    def largest(self, count: Expr) -> Law:
        return self._by_cdf(lambda k: self.cdf(k) ** count)

    def smallest(self, count: Expr) -> Law:
        return self._by_cdf(lambda k: 1 - self.survival(k) ** count)

    def ranked(self, rank: Expr, count: Expr) -> Law:
        """Fewer than `rank` values exceed it."""
        i = unused("i", self.pdf(sp.Dummy()), rank, count)
        ways = sp.binomial(count, i)
        return self._by_cdf(
            lambda k: sp.Sum(ways * self.survival(k) ** i * self.cdf(k) ** (count - i), (i, 0, rank - 1))
        )

    def _by_cdf(self, cdf: Function) -> Law:
        return Discrete(lambda k: cdf(k) - cdf(k - 1), cdf, self.low, self.high)

    def probability(self, low: Expr, high: Expr) -> Expr:
        return self.cdf(high - 1) - self.cdf(low)

    def expectation(self, function: Function, name: str = "k") -> Expr:
        return super().expectation(function, name)


class Unnormalised(Law):
    """A law whose `pdf` is known only up to a factor, as a posterior is. It has its expectations."""

    def expectation(self, function: Function, name: str = "x") -> Expr:
        return super().expectation(function, name) / super().expectation(lambda x: ONE, name)


class ByQuantile(Law):
    """Its expectations are integrals over the chance, in which no root stands."""

    def expectation(self, function: Function, name: str = "u") -> Expr:
        return Uniform().expectation(lambda u: function(self.quantile(u)), "u")

    def mean_residual_life(self, age: Expr) -> Expr:
        u = unused("u", self.quantile(sp.Dummy()), age)
        return sp.Integral(self.quantile(u) - age, (u, self.cdf(age), 1)) / self.survival(age)


def unused(name: str, *expressions: Expr) -> sp.Symbol:
    """A variable of integration that is free in none of the expressions."""
    taken = {symbol.name for e in expressions for symbol in sp.S(e).free_symbols}
    return sp.Symbol(next(c for c in (name, *"ytzsrq", f"{name}'") if c not in taken))


def _at(e: Expr, x: sp.Symbol, value: Expr) -> Expr:
    """With the value for x. No variable of an integral or a sum captures a symbol of it."""
    value = sp.S(value)
    for part in sp.ordered(e.atoms(sp.Integral, sp.Sum)):
        for bound in (v for v in part.variables if part.has(x) and v != x and value.has(v)):
            e = e.xreplace({part: part.xreplace({bound: unused("s", part, value, *part.variables)})})
    return e.subs(x, value)


def Uniform() -> Law:
    """On (0, 1)."""
    return Law(lambda x: ONE, lambda x: x, ZERO, ONE, lambda p: p)


def Exponential(rate: Expr) -> Law:
    return Law(
        lambda x: rate * exp(-rate * x), lambda x: 1 - exp(-rate * x), inverse=lambda p: -log(1 - p) / rate
    )


def Weibull(scale: Expr, shape: Expr) -> Law:
    scale, shape = sp.S(scale), sp.S(shape)
    return Law(
        lambda x: shape / scale * (x / scale) ** (shape - 1) * exp(-((x / scale) ** shape)),
        lambda x: 1 - exp(-((x / scale) ** shape)),
        inverse=lambda p: scale * (-log(1 - p)) ** (1 / shape),
    )


def Gamma(shape: Expr, scale: Expr) -> Law:
    return Law(
        lambda x: x ** (shape - 1) * exp(-x / scale) / (scale**shape * sp.gamma(shape)),
        lambda x: GammaP(shape, x / scale),
        inverse=lambda p: scale * GammaQuantile(shape, p),
    )


def ChiSquare(freedom: Expr) -> Law:
    return Gamma(sp.S(freedom) / 2, sp.Integer(2))


def GeneralisedExponential(shape: Expr, rate: Expr) -> Law:
    return Exponential(rate).largest(shape)


def Normal(mean: Expr, sd: Expr) -> Law:
    return Law(
        lambda x: exp(-((x - mean) ** 2) / (2 * sd**2)) / (sd * sqrt(2 * pi)),
        lambda x: Phi((x - mean) / sd),
        -oo,
        inverse=lambda p: mean + sd * PhiInverse(p),
    )


def Lognormal(mu: Expr, sigma: Expr) -> Law:
    """The law whose logarithm is Normal(mu, sigma)."""
    normal = Normal(mu, sigma)
    return Law(
        lambda x: normal.pdf(log(x)) / x,
        lambda x: normal.cdf(log(x)),
        inverse=lambda p: exp(normal.quantile(p)),
    )


def Cauchy(location: Expr, scale: Expr) -> Law:
    return Law(
        lambda x: scale / (pi * (scale**2 + (x - location) ** 2)),
        lambda x: sp.S.Half + sp.atan((x - location) / scale) / pi,
        -oo,
        inverse=lambda p: location + scale * sp.tan(pi * (p - sp.S.Half)),
    )


def poisson(count: Expr, mean: Expr) -> Expr:
    """P(N = count) for a Poisson N."""
    return exp(-mean) * mean**count / sp.factorial(count)
