"""An integral as one over the whole line, in a variable that has no units."""

from collections.abc import Iterator

import sympy as sp
from sympy import Expr, exp, oo

from derive.codegen.accuracy.rewrites import everywhere, rationally
from derive.errors import DeriveError


def over_the_line(integral: sp.Integral, t: sp.Symbol) -> tuple[Expr, Expr]:
    """(exponent, factor), such that the integral is that of factor × exp(exponent) over all real t."""
    if len(integral.limits) > 1 or len(integral.limits[0]) < 3 or integral.function.has(sp.Integral):
        raise DeriveError("no code can be written for an integral that is nested, or has no limits")
    x, a, b = integral.limits[0]
    u = sp.Dummy(real=True)
    if a.is_infinite and b.is_infinite:
        place, slope = u, sp.sign(b)
    elif a.is_infinite or b.is_infinite:
        place, slope = (a + exp(u), exp(u)) if b is oo else (b - exp(u), exp(u))
    else:
        place, slope = a + (b - a) * exp(-exp(u)), (b - a) * exp(u - exp(u))

    def as_exponential(node: Expr) -> Expr | None:
        if isinstance(node, sp.log) and node.has(u):
            return sp.expand_log(node)
        if node.is_Pow and node.base.has(u) and node.base.is_positive and not node.exp.is_Integer:
            return exp(node.exp * sp.expand_log(sp.log(node.base)))
        return None

    integrand = everywhere(as_exponential, integral.function.xreplace({x: place})) * slope
    # Any linear function of u inside may be the standardised variable. The best leaves the simplest density.
    options = [
        _split(integrand.xreplace({u: (t - line.subs(u, 0)) / line.diff(u)}) / abs(line.diff(u)), t)
        for line in dict.fromkeys([*sp.ordered(_lines(integrand, u)), u])
    ]
    return min(options, key=lambda pair: (sp.count_ops(pair[0]), sp.count_ops(pair[1])))


def _lines(expr: Expr, u: sp.Symbol) -> Iterator[Expr]:
    for node in sp.preorder_traversal(expr):
        if (node.is_Function or node.is_Pow) and node.args[0].has(u) and isinstance(node.args[0], Expr):
            line = node.args[0]
            if not line.diff(u).has(u) and line.diff(u).is_nonzero:
                yield line
        if node.is_Mul:  # (u - m)²/(2 s²) hides the line (u - m)/s
            constant, rest = node.as_coeff_Mul()[1].as_independent(u, as_Add=False)
            if rest.is_Pow and rest.exp == 2 and constant.is_positive and not rest.base.diff(u).has(u):
                yield sp.sqrt(constant) * rest.base


def _split(integrand: Expr, t: sp.Symbol) -> tuple[Expr, Expr]:
    exponent, factor = sp.S.Zero, sp.S.One
    for part in sp.Mul.make_args(integrand):
        if part.is_positive and (isinstance(part, exp) or not (part.has(t) or part.is_number)):
            exponent += part.args[0] if isinstance(part, exp) else sp.expand_log(sp.log(part))
        else:
            factor *= part
    return rationally(sp.expand, exponent), factor
