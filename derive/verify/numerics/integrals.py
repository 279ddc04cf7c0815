"""Definite integrals: a true enclosure where one is quick, else quadrature between the landmarks."""

from functools import partial
from itertools import pairwise

import sympy as sp

from derive.verify.numerics.errors import Imprecise, NotConverged, Unsupported
from derive.verify.numerics.holomorphic import HOLOMORPHIC, enclose_integral
from derive.verify.numerics.landmarks import Landmarks, Place, place
from derive.verify.numerics.quadrature import Piece, double_exponential, gauss_legendre
from derive.verify.numerics.scalars import Number, is_infinite, is_real, order, real, size
from derive.verify.numerics.scope import Arithmetic, Code, Compile, Function, Run, Scope


def compile_integral(
    body: sp.Expr, variable: str, lower: Code, upper: Code, arithmetic: Arithmetic, compiled: Compile
) -> Code:
    integrand = compiled(body, arithmetic, variable)
    landmarks = Landmarks(body, variable, arithmetic, compiled)
    try:
        holomorphic = compiled(body, HOLOMORPHIC, variable) if arithmetic.adjustable else None
    except Unsupported:
        holomorphic = None

    def integral(scope: Scope) -> Number:
        a, b, run = lower(scope), upper(scope), scope.run
        if holomorphic and not is_infinite(a) and not is_infinite(b):
            value = enclose_integral(scope.function(holomorphic, variable), a, b, run.goal)
            if value is not None:
                return value
        if not (is_real(a) and is_real(b)):
            raise NotConverged("the integrand is not known to be holomorphic along a complex path")
        if not (direction := order(b, a)):
            return arithmetic.rational(0)
        start, stop = [place(partial(_end, end, scope)) for end in (lower, upper)][::direction]
        cuts = landmarks.find(scope, start(), stop())
        if not cuts and is_infinite(a) and is_infinite(b):
            cuts = [partial(arithmetic.rational, 0)]
        return direction * integrate(scope.finite_function(integrand, variable), [start, *cuts, stop], run)

    return integral


def _end(end: Code, scope: Scope) -> Number:
    return real(end(scope))


def integrate(f: Function, places: list[Place], run: Run) -> Number:
    """The integral of f from the first place to the last, f being smooth between neighbours."""
    run.methods.add("adaptive Gauss-Legendre quadrature" if run.second else "double-exponential quadrature")
    pieces = [Piece(f, a, b, run) for a, b in pairwise(places)]
    if is_infinite(divergence := sum(piece.survey() for piece in pieces)):
        return divergence
    mass = size(sum(piece.mass for piece in pieces) / 4)
    if mass == 0 and not run.arithmetic.adjustable:
        raise Imprecise("the integrand may have underflowed")
    rule = gauss_legendre if run.second else double_exponential
    return sum(rule(piece, mass) for piece in pieces)
