"""Two variables together: their joint law, and the laws that follow from it."""

from collections.abc import Callable
from dataclasses import dataclass

import sympy as sp
from sympy import Expr, oo

from derive.errors import DeriveError
from derive.models.laws import ONE, ZERO, Law, unused
from derive.models.reliability import reliability
from derive.symbolic.monotone import at_end

Function2 = Callable[[Expr, Expr], Expr]
Range = tuple[Expr, Expr]
_POSITIVE: Range = (ZERO, oo)


@dataclass(frozen=True)
class Joint:
    """A continuous law on a rectangle. An `order` of 1 leaves only x < y of it, and -1 only x > y."""

    pdf: Function2
    first: Range = _POSITIVE
    second: Range = _POSITIVE
    order: int = 0
    below: Function2 | None = None  # the distribution function, if it has a formula
    above: Function2 | None = None  # likewise, the survival function
    margins: tuple[Law, ...] = ()  # if they are known
    independent: bool = False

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
        return cls(sp.Lambda((x, y), density), _exact(first), _exact(second), int(ordered))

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
            margins=(first, second),
            independent=copula is None,
        )

    def swapped(self) -> "Joint":
        pdf, below, above = (f and _exchanged(f) for f in (self.pdf, self.below, self.above))
        assert pdf
        return Joint(
            pdf, self.second, self.first, -self.order, below, above, self.margins[::-1], self.independent
        )

    def expectation(self, function: Function2) -> Expr:
        x, y = self._variables(function(sp.Dummy(), sp.Dummy()))
        return sp.Integral(function(x, y) * self.pdf(x, y), (x, *self._slice(0, y)), (y, *self.second))

    def total(self) -> Expr:
        return self.expectation(lambda x, y: ONE)

    def covariance(self) -> Expr:
        return self.expectation(lambda x, y: x * y) - self.marginal(0).mean() * self.marginal(1).mean()

    def correlation(self) -> Expr:
        """SymPy is kept from the root: to learn its sign, it would integrate."""
        spread = sp.Mul(*(self.marginal(which).variance() for which in (0, 1)), evaluate=False)
        return sp.Mul(self.covariance(), sp.Pow(spread, -sp.S.Half, evaluate=False), evaluate=False)

    def cdf(self, a: Expr, b: Expr) -> Expr:
        if self.below:
            return self.below(a, b)
        if self.above:
            return self.marginal(0).cdf(a) + self.marginal(1).cdf(b) - 1 + self.above(a, b)
        return self._mass((self.first[0], a), (self.second[0], b))

    def survival(self, a: Expr, b: Expr) -> Expr:
        if self.above:
            return self.above(a, b)
        if self.independent:
            return self.margins[0].survival(a) * self.margins[1].survival(b)
        if self.below:
            return 1 - self.marginal(0).cdf(a) - self.marginal(1).cdf(b) + self.below(a, b)
        return self._mass((a, self.first[1]), (b, self.second[1]))

    def _mass(self, first: Range, second: Range) -> Expr:
        self._check_rectangle()
        x, y = self._variables(*first, *second)
        return sp.Integral(self.pdf(x, y), (x, *first), (y, *second))

    def marginal(self, which: int) -> Law:
        """Of the first variable (0) or of the second (1)."""
        if self.margins:
            return self.margins[which]
        if which:
            return self.swapped().marginal(0)
        x, y = self._variables()
        if self.above or self.below:
            tail = self.above or self.cdf
            rest = at_end(tail(x, y), y, *((self.second[0], "+") if self.above else (self.second[1], "-")))
            cdf = 1 - rest if self.above else rest
            return Law(sp.Lambda(x, cdf.diff(x)), sp.Lambda(x, cdf), *self.first)
        return Law.from_density(sp.Integral(self.pdf(x, y), (y, *self._slice(1, x))), x, *self.first)

    def conditional(self, which: int, other: Expr) -> Law:
        """Of one variable, given that the other has this value."""
        own = self._variables(other)[which]
        density, ends = self.pdf(*(own, other)[:: -1 if which else 1]), self._slice(which, other)
        bound = unused("s", density, own, other)
        return Law.from_density(density / sp.Integral(density.subs(own, bound), (bound, *ends)), own, *ends)

    def first_smaller(self) -> Expr:
        """P(X < Y)."""
        if self.independent:
            return reliability(*self.margins)
        self._check_rectangle(self.first)
        x, y = self._variables()
        if self.below:
            return sp.Integral(self.below(x, y).diff(y).subs(x, y), (y, *self.second))
        if self.above:
            return sp.Integral(-self.above(x, y).diff(x).subs(y, x), (x, *self.first))
        return sp.Integral(self.pdf(x, y), (x, self.first[0], y), (y, *self.second))

    def least(self) -> Law:
        """The law of min(X, Y)."""
        return self._on_the_diagonal(lambda t: 1 - self.survival(t, t))

    def greatest(self) -> Law:
        return self._on_the_diagonal(lambda t: self.cdf(t, t))

    def _on_the_diagonal(self, cdf: Callable[[Expr], Expr]) -> Law:
        self._check_rectangle(self.first)
        t = unused("t", cdf(sp.Dummy()))
        return Law(lambda at: cdf(t).diff(t).subs(t, at), cdf, *self.first)

    def sum(self) -> Law:
        """The law of X + Y."""
        (a, b), (c, d) = self.first, self.second
        x, y = self._variables()
        z = unused("z", x, y, self.pdf(x, y))
        low = sp.Max(a, z - d if d != oo else -oo, z / 2 if self.order < 0 else -oo)
        high = sp.Min(b, z - c if c != -oo else oo, z / 2 if self.order > 0 else oo)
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
        if self.order or (support and not self.first == self.second == support):
            raise DeriveError("that quantity is not derived on such a support")

    def _slice(self, which: int, other: Expr) -> Range:
        """The range of one variable at a value of the other."""
        low, high = (self.first, self.second)[which]
        return (low, high) if not self.order else (low, other) if (self.order > 0) != which else (other, high)

    def _variables(self, *others: Expr) -> tuple[sp.Symbol, sp.Symbol]:
        taken = (self.pdf(sp.Dummy(), sp.Dummy()), *self.first, *self.second, *others)
        return (x := unused("x", *taken)), unused("y", x, *taken)


def _exact(ends: Range) -> Range:
    return sp.S(ends[0]), sp.S(ends[1])


def _exchanged(function: Function2) -> Function2:
    return lambda x, y: function(y, x)
