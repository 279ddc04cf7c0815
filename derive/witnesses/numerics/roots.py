"""The point of an interval at which an expression changes sign."""

from contextlib import suppress

import sympy as sp

from derive.witnesses.numerics.errors import Imprecise, Undefined
from derive.witnesses.numerics.scalars import (
    INFINITY,
    Number,
    is_infinite,
    known_sign,
    middle,
    order,
    real,
    sign,
)
from derive.witnesses.numerics.scope import Arithmetic, Code, Compile, Function, Run, Scope
from derive.witnesses.numerics.search import inside, sign_change


def compile_root(
    body: sp.Expr, variable: str, lower: Code, upper: Code, arithmetic: Arithmetic, compiled: Compile
) -> Code:
    code = compiled(body, arithmetic, variable)
    return lambda scope: find_root(
        scope.finite_function(code, variable), real(lower(scope)), real(upper(scope)), scope.run
    )


def compile_gamma_quantile(expr: sp.Expr, arithmetic: Arithmetic, compiled: Compile) -> Code:
    shape, probability = (compiled(arg, arithmetic) for arg in expr.args)
    distribution = arithmetic.function("GammaP")

    def quantile(scope: Scope) -> Number:
        a, p, zero = shape(scope), real(probability(scope)), arithmetic.rational(0)
        if sign(a) <= 0 or sign(p) < 0 or sign(1 - p) < 0:
            raise Undefined("a gamma quantile needs a positive shape and a probability")
        if p == 0 or p == 1:
            return zero if p == 0 else INFINITY[1]

        def excess(x: Number) -> Number:
            return distribution(a, x) - p

        near = [middle(arithmetic.inexact(x)) for x in _around_gamma_quantile(a, p)]
        with suppress(Imprecise):
            if near and [known_sign(real(excess(x))) for x in near] == [-1, 1]:
                return sign_change(excess, near[0], near[1], scope.run)
        return find_root(excess, zero, INFINITY[1], scope.run)

    return quantile


def _around_gamma_quantile(a: Number, p: Number) -> list[float]:
    """A guess at a bracket, from floats."""
    from scipy.special import gammainccinv, gammaincinv

    with suppress(OverflowError, TypeError):
        x = float(gammaincinv(float(a), float(p)) if 2 * p < 1 else gammainccinv(float(a), float(1 - p)))
        return [x * (1 - 1e-11), x * (1 + 1e-11)] if 1e-300 < x < 1e300 else []
    return []


def find_root(f: Function, a: Number, b: Number, run: Run) -> Number:
    """Enclose the one sign change in (a, b). The ends are approached but never touched."""
    if order(a, b) >= 0:
        raise Undefined("a root is sought in an empty interval")
    arithmetic = run.arithmetic

    def at(u: float) -> Number:
        growth = arithmetic.exp(arithmetic.inexact(u))
        if is_infinite(a):
            return middle(growth - 1 / growth if is_infinite(b) else b - 1 / growth)
        return middle(a + growth if is_infinite(b) else a + (b - a) * growth / (1 + growth))

    def sign_at(u: float) -> int | None:
        with suppress(Imprecise, Undefined, ArithmeticError):
            return known_sign(f(at(u))) if inside([at(u)], a, b) else None
        return None

    signs: dict[float, int] = {}
    for u in (side * 0.27 * 2**k for k in range(1, 17) for side in (1, -1)):
        if found := sign_at(u):
            other = [v for v in signs if signs[v] != found]
            if other:
                v = min(other, key=lambda v: abs(v - u))
                break
            signs[u] = found
    else:
        raise Imprecise("no change of sign was found")
    # Halving in u first finds the order of magnitude of a root such as 1e-300.
    while abs(u - v) > 1.2 and (between := sign_at((u + v) / 2)):
        u, v = ((u + v) / 2, v) if between == found else (u, (u + v) / 2)
    return sign_change(f, at(min(u, v)), at(max(u, v)), run)
