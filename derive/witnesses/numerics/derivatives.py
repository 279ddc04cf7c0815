"""Derivatives, by SymPy's rules where they are safe and by differences elsewhere, and substitutions."""

import math
from functools import cache

import sympy as sp
from flint import arb

from derive.symbolic import special
from derive.symbolic.linear import Linear
from derive.witnesses.numerics.errors import NotConverged, Undefined, Unsupported
from derive.witnesses.numerics.scalars import Number, integer, is_infinite, radius, size, widen
from derive.witnesses.numerics.scope import (
    Arithmetic,
    Code,
    Compile,
    Function,
    Run,
    Scope,
    has_breaks,
    name_of,
)

_NO_RULE = (special.Supremum, special.Infimum, special.Root, special.Bracket, sp.Limit, sp.Product, Linear)
_NOT_HOLOMORPHIC = (sp.re, sp.im, sp.conjugate)
_HIGHEST = 40


def compile_substitution(expr: sp.Subs, arithmetic: Arithmetic, compiled: Compile) -> Code:
    body, variables, values = expr.args
    code = compiled(body, arithmetic)
    if not all(symbol.is_Symbol for symbol in variables):
        raise Unsupported("only a symbol can be substituted for")
    bound = {name_of(x): compiled(value, arithmetic) for x, value in zip(variables, values, strict=True)}
    return lambda scope: code(
        Scope(scope.values | {x: value(scope) for x, value in bound.items()}, scope.run)
    )


def compile_derivative(expr: sp.Derivative, arithmetic: Arithmetic, compiled: Compile) -> Code:
    *inner, (symbol, count) = expr.variable_count
    if not isinstance(symbol, sp.Symbol | sp.Indexed):
        raise Unsupported(f"cannot differentiate with respect to {symbol}")
    body = sp.Derivative(expr.expr, *inner) if inner else expr.expr
    code, times, place = (compiled(e, arithmetic) for e in (body, count, symbol))

    @cache
    def by_rule(n: int) -> Code | None:
        result = _differentiate(body, symbol, n)
        try:
            return None if result is None else compiled(result, arithmetic)
        except Unsupported:
            return None

    def derivative(scope: Scope) -> Number:
        n = integer(times(scope), "the order of a derivative")
        if n < 0:
            raise Undefined("the order of a derivative is negative")
        if n == 0:
            return code(scope)
        if n > _HIGHEST:
            raise NotConverged("the order of a derivative is too high")
        if rule := by_rule(n):
            try:
                # A rule can fail where the derivative exists: sinc at 0, or under a singular integral.
                if not is_infinite(value := rule(scope)):
                    return value
            except Undefined:
                pass
        if not symbol.is_Symbol:
            raise Unsupported(f"cannot differentiate numerically with respect to {symbol}")
        return _by_differences(scope.finite_function(code, name_of(symbol)), place(scope), n, scope.run)

    return derivative


def _differentiate(body: sp.Expr, symbol: sp.Expr, n: int) -> sp.Expr | None:
    if isinstance(body, sp.Derivative) and all(count.is_Integer for _, count in body.variable_count):
        inner = body.expr
        for x, count in body.variable_count:
            if (inner := _differentiate(inner, x, int(count))) is None:
                return None
        body = inner
    if body.has(*_NO_RULE, *_NOT_HOLOMORPHIC, sp.Derivative):
        return None
    if symbol.is_Symbol and has_breaks(body, name_of(symbol)):
        return None
    for _ in range(n):
        if sp.count_ops(body) > 2000:
            return None
        try:
            body = body.diff(symbol)
        except (ValueError, TypeError, NotImplementedError):
            return None
    return None if body.has(sp.Derivative, sp.nan, sp.zoo) else body


def _by_differences(f: Function, x: Number, n: int, run: Run) -> Number:
    """Forward and backward differences with a step so small that no extrapolation is needed.

    Their gap bounds the error, and shows a kink that a central difference would smooth over.
    """
    if is_infinite(x):
        raise Undefined("a derivative is taken at infinity")
    run.methods.add("differences on a second stencil" if run.second else "finite differences")
    depth = run.goal + 16
    with run.sharper(n * (depth + 2) + 16):
        x = run.arithmetic.inexact(x)
        scale = arb(1) if x.contains(0) else min(size(x), arb(1))
        h = (scale * arb(2) ** -depth * (0.7 if run.second else 1)).mid()
        values = {k: f((x.mid() + k * h).mid()) for k in range(-n, n + 1)}
        forward, backward = (
            sum((-1) ** (n - k) * math.comb(n, k) * values[k + shift] for k in range(n + 1)) / h**n
            for shift in (0, -n)
        )
    gap = size(forward - backward)
    if gap > 2**-24 * size(forward) + 4 * radius(forward - backward) and gap > run.tolerance**0.5:
        raise NotConverged("the derivatives from the two sides differ")
    return widen((forward + backward) / 2, 2 * gap)
