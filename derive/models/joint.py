"""Two variables together: their joint law, and the laws that follow from it."""

from collections.abc import Callable
from dataclasses import dataclass

import sympy as sp
from sympy import Expr, oo

from derive.errors import DeriveError
from derive.models.laws import ONE, ZERO, Law, unused

Function2 = Callable[[Expr, Expr], Expr]
Range = tuple[Expr, Expr]
_POSITIVE: Range = (ZERO, oo)


@dataclass(frozen=True)
class Joint:
    """A continuous law on a rectangle. With `ordered`, only on its part where the first is the smaller."""

    pdf: Function2
    first: Range = _POSITIVE
    second: Range = _POSITIVE
    ordered: bool = False
    below: Function2 | None = None  # the distribution function, if it has a formula
    above: Function2 | None = None  # likewise, the survival function

    @classmethod
    def from_density(
        cls,
        density: Expr,
        x: sp.Symbol,
        y: sp.Symbol,
        first: Range = _POSITIVE,
        second: Range = _POSITIVE,
        ordered: bool = False,
    ) -> "Joint":
        return cls(sp.Lambda((x, y), density), _exact(first), _exact(second), ordered)

    @classmethod
    def from_cdf(
        cls, cdf: Expr, x: sp.Symbol, y: sp.Symbol, first: Range = _POSITIVE, second: Range = _POSITIVE
    ) -> "Joint":
        return cls(
            sp.Lambda((x, y), cdf.diff(x, y)), _exact(first), _exact(second), below=sp.Lambda((x, y), cdf)
        )

    @classmethod
    def from_survival(
        cls, survival: Expr, x: sp.Symbol, y: sp.Symbol, first: Range = _POSITIVE, second: Range = _POSITIVE
    ) -> "Joint":
        density = sp.Lambda((x, y), survival.diff(x, y))
        return cls(density, _exact(first), _exact(second), above=sp.Lambda((x, y), survival))

    @classmethod
    def of(cls, first: Law, second: Law, copula: sp.Lambda | None = None) -> "Joint":
        """With these margins. They are independent unless a copula is given."""
        u, v = copula.variables if copula else sp.symbols("u v", cls=sp.Dummy)
        chance = copula.expr if copula else u * v
        link, density = sp.Lambda((u, v), chance), sp.Lambda((u, v), chance.diff(u, v))
        return cls(
            lambda x, y: density(first.cdf(x), second.cdf(y)) * first.pdf(x) * second.pdf(y),
            (first.low, first.high),
            (second.low, second.high),
            below=lambda x, y: link(first.cdf(x), second.cdf(y)),
        )

    def expectation(self, function: Function2) -> Expr:
        x, y = self._variables(function(sp.Dummy(), sp.Dummy()))
        return sp.Integral(function(x, y) * self.pdf(x, y), (x, *self._slice(0, y)), (y, *self.second))

    def total(self) -> Expr:
        return self.expectation(lambda x, y: ONE)

    def covariance(self) -> Expr:
        return self.expectation(lambda x, y: x * y) - self.marginal(0).mean() * self.marginal(1).mean()

    def correlation(self) -> Expr:
        return self.covariance() / sp.sqrt(self.marginal(0).variance() * self.marginal(1).variance())

    def cdf(self, a: Expr, b: Expr) -> Expr:
        if self.below:
            return self.below(a, b)
        if self.above:
            return 1 - self.above(a, self.second[0]) - self.above(self.first[0], b) + self.above(a, b)
        x, y = self._variables(a, b)
        end = sp.Min(a, y) if self.ordered else a
        return sp.Integral(self.pdf(x, y), (x, self.first[0], end), (y, self.second[0], b))

    def survival(self, a: Expr, b: Expr) -> Expr:
        if self.above:
            return self.above(a, b)
        x, y = self._variables(a, b)
        start = sp.Max(a, b) if self.ordered else b
        return sp.Integral(self.pdf(x, y), (x, a, self._slice(0, y)[1]), (y, start, self.second[1]))

    def marginal(self, which: int) -> Law:
        """Of the first variable (0) or of the second (1)."""
        own, other = self._variables()[:: -1 if which else 1]
        support = (self.first, self.second)[which]
        if self.above:
            ends = (own, self.second[0]) if not which else (self.first[0], own)
            return Law.from_cdf(1 - self.above(*ends), own, *support)
        density = self.pdf(*(own, other)[:: -1 if which else 1])
        return Law.from_density(sp.Integral(density, (other, *self._slice(1 - which, own))), own, *support)

    def conditional(self, which: int, other: Expr) -> Law:
        """Of one variable, given that the other has this value."""
        own = self._variables(other)[which]
        density, ends = self.pdf(*(own, other)[:: -1 if which else 1]), self._slice(which, other)
        bound = unused("s", density, own, other)
        return Law.from_density(density / sp.Integral(density.subs(own, bound), (bound, *ends)), own, *ends)

    def first_smaller(self) -> Expr:
        """P(X < Y)."""
        if self.first != self.second:
            raise DeriveError("the two variables must have the same support")
        x, y = self._variables()
        return sp.Integral(self.pdf(x, y), (x, self.first[0], y), (y, *self.second))

    def sum(self) -> Law:
        """The law of X + Y."""
        (a, b), (c, d) = self.first, self.second
        x, y = self._variables()
        z = unused("z", x, y, self.pdf(x, y))
        low = sp.Max(a, z - d if d != oo else -oo)
        high = sp.Min(b, z - c if c != -oo else oo, z / 2 if self.ordered else oo)
        return Law.from_density(sp.Integral(self.pdf(x, z - x), (x, low, high)), z, a + c, b + d)

    def difference(self) -> Law:
        """The law of X - Y."""
        self._check_rectangle()
        return Joint(lambda x, y: self.pdf(x, -y), self.first, (-self.second[1], -self.second[0])).sum()

    def product(self) -> Law:
        """The law of XY, for positive variables."""
        self._check_rectangle(_POSITIVE)
        x, y = self._variables()
        z = unused("z", x, y, self.pdf(x, y))
        return Law.from_density(sp.Integral(self.pdf(z / y, y) / y, (y, 0, oo)), z)

    def ratio(self) -> Law:
        """The law of X/Y, for positive variables."""
        self._check_rectangle(_POSITIVE)
        x, y = self._variables()
        z = unused("z", x, y, self.pdf(x, y))
        return Law.from_density(sp.Integral(self.pdf(z * y, y) * y, (y, 0, oo)), z)

    def _check_rectangle(self, support: Range | None = None) -> None:
        if self.ordered or (support and not self.first == self.second == support):
            raise DeriveError("the law of that combination is not derived on this support")

    def _slice(self, which: int, other: Expr) -> Range:
        """The range of one variable at a value of the other."""
        low, high = (self.first, self.second)[which]
        return (low, high) if not self.ordered else (other, high) if which else (low, other)

    def _variables(self, *others: Expr) -> tuple[sp.Symbol, sp.Symbol]:
        taken = (self.pdf(sp.Dummy(), sp.Dummy()), *self.first, *self.second, *others)
        return (x := unused("x", *taken)), unused("y", x, *taken)


def _exact(ends: Range) -> Range:
    return sp.S(ends[0]), sp.S(ends[1])
