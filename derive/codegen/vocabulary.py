"""Functions that floating point computes better than their definitions suggest."""

from fractions import Fraction
from functools import cache
from typing import ClassVar

import sympy as sp
from sympy import Expr, log, loggamma

from derive.symbolic.special import GammaP, GammaQuantile, Phi


class Shorthand(sp.Function):
    """A function that stands for its `definition`."""

    is_real = True

    def definition(self) -> Expr:
        raise NotImplementedError


class Expm1(Shorthand):
    def definition(self) -> Expr:
        return sp.exp(self.args[0]) - 1

    def _eval_is_extended_negative(self) -> bool | None:
        return self.args[0].is_negative


class Log1p(Shorthand):
    def definition(self) -> Expr:
        return log(1 + self.args[0])


class LogPhi(Shorthand):
    def definition(self) -> Expr:
        return log(Phi(self.args[0]))


class GammaQ(Shorthand):
    def definition(self) -> Expr:
        return 1 - GammaP(*self.args)


class GammaUpperQuantile(Shorthand):
    def definition(self) -> Expr:
        return GammaQuantile(self.args[0], 1 - self.args[1])


class Held(Shorthand):
    """A quantity that algebra must leave in one piece."""

    def definition(self) -> Expr:
        return self.args[0]

    def _eval_is_positive(self) -> bool | None:
        return self.args[0].is_positive


class Distance(Held):
    """The size of a difference, where the branch around it keeps that from 0."""

    is_positive = True


class Below(Shorthand):
    """`Below(x, limit, a, b)`: two regimes, a where x < limit and b elsewhere."""

    def definition(self) -> Expr:
        x, limit, a, b = self.args
        return sp.Piecewise((a, x < limit), (b, True))


class Taylor(Below):
    """Two regimes, of which the first is the second's Taylor polynomial. Its remainder is measured."""

    def definition(self) -> Expr:
        return self.args[3]


class Line(sp.Function):
    """`Line(exponent, factor, t)`: the integral of factor × exp(exponent) over all real t."""

    @property
    def free_symbols(self) -> set[sp.Symbol]:
        return super().free_symbols - {self.args[2]}


class Position(sp.Function):
    """`Position(x)`: the index of each item of the sample x, in a sum over them."""


class Helper(Shorthand):
    """A function that SciPy lacks. Its `expansion` is generated as a private function of this `name`."""

    name: ClassVar[str]
    parameters: ClassVar[tuple[str, ...]]

    def expansion(self) -> Expr:
        raise NotImplementedError


class StirlingRest(Helper):
    """log Γ(x) - (x - 1/2) log x + x, by Stirling's series where that would cancel."""

    name, parameters = "_stirling_rest", ("x",)

    def definition(self) -> Expr:
        (x,) = self.args
        return loggamma(x) - (x - sp.S.Half) * log(x) + x

    def expansion(self) -> Expr:
        (x,), y = self.args, sp.Dummy()
        series = sp.horner(sum(sp.bernoulli(n + 2) / ((n + 2) * (n + 1)) * y**n for n in range(0, 14, 2)))
        return Below(x, 10, self.definition(), log(2 * sp.pi) / 2 + series.subs(y, 1 / x) / x)


class LogGammaGap(Helper):
    """log Γ(a + p + q) - log Γ(a + p) - log Γ(a + q) + log Γ(a), to full relative accuracy."""

    name, parameters = "_log_gamma_gap", ("a", "p", "q")

    def definition(self) -> Expr:
        a, p, q = self.args
        return loggamma(a + p + q) - loggamma(a + p) - loggamma(a + q) + loggamma(a)

    def expansion(self) -> Expr:
        """By Γ's recurrence it is the sum of term(a + j) over j ≥ 0, whose tail is nearly an integral."""
        a, p, q = self.args

        def term(x: Expr) -> Expr:
            return Log1p(p * q / (x * (x + p + q)))

        cut, reach = 22, 7
        x = a + cut - sp.S.Half
        tail = p * Log1p(q / (x + p)) + q * Log1p(p / (x + q)) - x * term(x)
        weights = [1] * (cut - reach) + [int(j < reach) + w for j, w in enumerate(_end_correction(reach))]
        return tail + sum(weight * term(a + j) for j, weight in enumerate(weights))


@cache
def _end_correction(reach: int) -> list[Expr]:
    """Weights at ±1/2, ±3/2, … that give the Euler-Maclaurin terms of the midpoint rule at an end."""
    nodes = [Fraction(2 * j + 1, 2) for j in range(-reach, reach)]
    powers = sp.Matrix([[node**n for node in nodes] for n in range(2 * reach)])
    terms = sp.Matrix([-sp.bernoulli(n + 1, sp.S.Half) / (n + 1) for n in range(2 * reach)])
    return list(powers.solve(terms))


def defined(expr: sp.Basic) -> sp.Basic:
    """The expression with each shorthand written out."""
    return expr.replace(lambda node: isinstance(node, Shorthand), lambda node: node.definition())
