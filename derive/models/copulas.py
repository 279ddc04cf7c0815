"""Bivariate copulas, each a Lambda of (u, v)."""

from collections.abc import Callable

import sympy as sp
from sympy import Expr, Lambda

u, v = sp.symbols("u v")

upper_frechet = Lambda((u, v), sp.Min(u, v))
lower_frechet = Lambda((u, v), sp.Max(u + v - 1, 0))


def lai_xie(theta: Expr, a: Expr, b: Expr) -> Lambda:
    return Lambda((u, v), u * v + theta * (u * v) ** b * (1 - u) ** a * (1 - v) ** a)


def huang_kotz(theta: Expr, p: Expr) -> Lambda:
    return Lambda((u, v), u * v * (1 + theta * (1 - u**p) * (1 - v**p)))


def fgm(theta: Expr) -> Lambda:
    """Farlie-Gumbel-Morgenstern."""
    return huang_kotz(theta, sp.S.One)


def ali_mikhail_haq(theta: Expr) -> Lambda:
    return Lambda((u, v), u * v / (1 - theta * (1 - u) * (1 - v)))


def margins(copula: Lambda) -> Expr:
    """C(u, 1) + 2 C(1, v), which is u + 2v just if both margins are uniform."""
    return copula(u, 1) + 2 * copula(1, v)


def conditional(copula: Lambda) -> Lambda:
    """P(V ≤ v | U = u), which is ∂C/∂u."""
    slope = copula(u, v).diff(u)
    return Lambda((u, v), min(slope, sp.factor(slope), key=sp.count_ops))


def spearman(copula: Callable[[Expr, Expr], Expr]) -> Expr:
    return 12 * sp.Integral(copula(u, v), (u, 0, 1), (v, 0, 1)) - 3


def kendall(copula: Callable[[Expr, Expr], Expr]) -> Expr:
    """Integrated by parts, so that the integrand is bounded."""
    return 1 - 4 * sp.Integral(copula(u, v).diff(u) * copula(u, v).diff(v), (u, 0, 1), (v, 0, 1))
