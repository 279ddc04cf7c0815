"""Functions and operators of probability that SymPy lacks. They stay unevaluated until asked."""

from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy.concrete.expr_with_limits import ExprWithLimits


class Phi(sp.Function):
    """The standard normal distribution function."""

    @classmethod
    def eval(cls, z: sp.Expr) -> sp.Expr | None:
        return {sp.S.Zero: sp.S.Half, sp.oo: sp.S.One, -sp.oo: sp.S.Zero}.get(z)

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        return sp.exp(-(self.args[0] ** 2) / 2) / sp.sqrt(2 * sp.pi)

    def _eval_rewrite_as_erf(self, z: sp.Expr, **_: Any) -> sp.Expr:
        return (1 + sp.erf(z / sp.sqrt(2))) / 2

    def _eval_is_positive(self) -> bool | None:
        return self.args[0].is_real or None


class PhiInverse(sp.Function):
    """The standard normal quantile."""

    @classmethod
    def eval(cls, p: sp.Expr) -> sp.Expr | None:
        return p.args[0] if isinstance(p, Phi) else None

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        return sp.sqrt(2 * sp.pi) * sp.exp(self**2 / 2)


def _gamma_density(shape: sp.Expr, x: sp.Expr) -> sp.Expr:
    return x ** (shape - 1) * sp.exp(-x) / sp.gamma(shape)


class GammaP(sp.Function):
    """`GammaP(a, x)`: the distribution function of the gamma law of shape a and scale 1."""

    @classmethod
    def eval(cls, shape: sp.Expr, x: sp.Expr) -> sp.Expr | None:
        return {sp.S.Zero: sp.S.Zero, sp.oo: sp.S.One}.get(x)

    def fdiff(self, argindex: int = 2) -> sp.Expr:
        return _gamma_density(*self.args) if argindex == 2 else super().fdiff(argindex)


class GammaQuantile(sp.Function):
    """`GammaQuantile(a, p)`: the x with `GammaP(a, x) = p`."""

    def fdiff(self, argindex: int = 2) -> sp.Expr:
        return 1 / _gamma_density(self.args[0], self) if argindex == 2 else super().fdiff(argindex)


class Size(sp.Function):
    """`Size(x)`: the number of items in the sample x, an IndexedBase counted from 0."""

    is_integer = True
    is_positive = True


class _OverInterval(ExprWithLimits):
    """An operator that binds a variable: `Operator(expression, (x, a, b))`."""

    is_commutative = True

    def __new__(cls, expression: sp.Expr, limits: tuple[sp.Expr, ...]) -> "_OverInterval":
        return sp.Expr.__new__(cls, sp.S(expression), sp.Tuple(*limits))


class Supremum(_OverInterval):
    """The least upper bound for a < x < b."""


class Infimum(_OverInterval):
    """The greatest lower bound for a < x < b."""


class Root(_OverInterval):
    """The x at which the expression changes sign, which it does once for a < x < b."""


class Bracket(_OverInterval):
    """The evaluation bracket: the limit at b less the limit at a, both taken from inside."""


def parts(expression: sp.Basic) -> tuple[sp.Expr, ...]:
    """The quantities of a result: the one value, the ends of an interval, or a matrix's entries by rows."""
    if not isinstance(expression, sp.Tuple):
        return (expression,)
    return tuple(part for item in expression for part in parts(item))


def rows_of(expression: sp.Basic) -> int:
    """A matrix is a Tuple of its rows. Anything else has none."""
    return len(expression) if isinstance(expression, sp.Tuple) and isinstance(expression[0], sp.Tuple) else 0


def each_part(expression: sp.Basic, change: Callable[[sp.Expr], sp.Expr]) -> sp.Basic:
    if not isinstance(expression, sp.Tuple):
        return change(expression)
    return sp.Tuple(*(each_part(item, change) for item in expression))
