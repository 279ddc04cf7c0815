"""Continuous laws, and the laws that follow from them."""

from collections.abc import Callable
from dataclasses import dataclass

import sympy as sp
from sympy import Expr, exp, log, oo, pi, sqrt

from derive.errors import DeriveError
from derive.symbolic.special import GammaP, GammaQuantile, Phi, PhiInverse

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

    @classmethod
    def from_density(cls, density: Expr, x: sp.Symbol, low: Expr = ZERO, high: Expr = oo) -> "Law":
        def cdf(end: Expr) -> Expr:
            t = unused("t", density, end)
            return sp.Integral(density.subs(x, t), (t, low, end))

        return cls(sp.Lambda(x, density), cdf, sp.S(low), sp.S(high))

    @classmethod
    def from_cdf(cls, cdf: Expr, x: sp.Symbol, low: Expr = ZERO, high: Expr = oo) -> "Law":
        def pdf(at: Expr) -> Expr:
            if at.is_Symbol and (at == x or not cdf.has(at)):
                return sp.Derivative(cdf.subs(x, at), at)
            return cdf.diff(x).subs(x, at)

        return cls(pdf, lambda at: cdf.subs(x, at), sp.S(low), sp.S(high))

    def survival(self, x: Expr) -> Expr:
        return 1 - self.cdf(x)

    def quantile(self, p: Expr) -> Expr:
        if self.inverse is None:
            raise DeriveError("this law has no quantile function; use Root(cdf - p, (x, low, high))")
        return self.inverse(p)

    def probability(self, low: Expr, high: Expr) -> Expr:
        """P(low < X < high), as the integral of the density."""
        x = unused("x", self.pdf(sp.Dummy()), low, high)
        return sp.Integral(self.pdf(x), (x, low, high))

    def expectation(self, function: Function, name: str = "x") -> Expr:
        probe = sp.Dummy()
        x = unused(name, self.pdf(probe), function(probe), self.low, self.high)
        return sp.Integral(function(x) * self.pdf(x), (x, self.low, self.high))

    def mean(self) -> Expr:
        return self.expectation(lambda x: x)

    def variance(self) -> Expr:
        return self.expectation(lambda x: x**2) - self.mean() ** 2

    def laplace(self, s: Expr) -> Expr:
        return self.expectation(lambda x: exp(-s * x))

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


def unused(name: str, *expressions: Expr) -> sp.Symbol:
    """A variable of integration that is free in none of the expressions."""
    taken = {symbol.name for e in expressions for symbol in sp.S(e).free_symbols}
    return sp.Symbol(next(c for c in (name, *"ytzsrq", f"{name}'") if c not in taken))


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
