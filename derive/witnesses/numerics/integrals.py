"""Definite integrals: a true enclosure where one is quick, else quadrature between the landmarks."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial

import sympy as sp
from flint import fmpq

from derive.witnesses.numerics.errors import NotConverged, Unsupported
from derive.witnesses.numerics.holomorphic import HOLOMORPHIC, enclose_integral
from derive.witnesses.numerics.landmarks import Landmarks, Place, hidden_kinks, is_affine, place
from derive.witnesses.numerics.quadrature import integrate
from derive.witnesses.numerics.scalars import INFINITY, Number, is_infinite, is_real, order, real, size
from derive.witnesses.numerics.scope import (
    Arithmetic,
    Code,
    Compile,
    Function,
    Run,
    Scope,
    free_names,
    has_breaks,
    name_of,
)
from derive.witnesses.numerics.series import sum_series


def compile_integral(
    body: sp.Expr, variable: str, lower: Code, upper: Code, arithmetic: Arithmetic, compiled: Compile
) -> Code:
    """Constant factors stay outside: near an end, the integrand is computed to thousands of digits."""
    factors = sp.Mul.make_args(body)
    constants = [e for e in factors if variable not in free_names(e) and e.has(sp.Function)]
    if not constants or len(constants) == len(factors):
        return _compile_integral(body, variable, lower, upper, arithmetic, compiled)
    rest = sp.Mul(*(e for e in factors if e not in constants))
    inner = _compile_integral(rest, variable, lower, upper, arithmetic, compiled)
    outer = compiled(sp.Mul(*constants), arithmetic)
    return lambda scope: factor if (factor := outer(scope)) == 0 else factor * inner(scope)


def _compile_integral(
    body: sp.Expr, variable: str, lower: Code, upper: Code, arithmetic: Arithmetic, compiled: Compile
) -> Code:
    integrand = compiled(body, arithmetic, variable)
    landmarks = Landmarks(body, variable, arithmetic, compiled)
    try:
        holomorphic = compiled(body, HOLOMORPHIC, variable) if arithmetic.adjustable else None
    except Unsupported:
        holomorphic = None

    entire = _is_entire(body, variable)
    half_period = _half_period(body, variable)
    waves = None if half_period is None else compiled(half_period, arithmetic)

    @cache
    def with_kinks() -> Landmarks | None:
        with suppress(Unsupported):
            if kinks := hidden_kinks(body, variable):
                return Landmarks(body, variable, arithmetic, compiled, kinks)
        return None

    def integral(scope: Scope) -> Number:
        a, b, run = lower(scope), upper(scope), scope.run

        def enclosure(a: Number, b: Number) -> Number | None:
            if holomorphic is None or is_infinite(a) or is_infinite(b):
                return None
            return enclose_integral(scope.function(holomorphic, variable), a, b, run.goal)

        def between(start: Place, stop: Place) -> Number:
            value = enclosure(start(), stop())
            return integrate(f, [start, stop], run) if value is None else value

        if (value := enclosure(a, b)) is not None:
            return value
        if b is INFINITY[1] and not is_real(a) and holomorphic and (entire or a.real > 0):
            ray = scope.finite_function(integrand, variable)  # any other path gives the same
            return integrate(lambda t: ray(lower(scope) + t), [fmpq, lambda: b], run)
        if not (is_real(a) and is_real(b)):
            raise NotConverged("the integrand is not known to be holomorphic along a complex path")
        if not (direction := order(b, a)):
            return arithmetic.rational(0)
        start, stop = [place(partial(_end, end, scope)) for end in (lower, upper)][::direction]
        f = scope.finite_function(integrand, variable)
        try:
            return direction * integrate(f, [start, *landmarks.find(scope, start(), stop()), stop], run)
        except NotConverged:
            if arithmetic.adjustable and not (is_infinite(a) or is_infinite(b)) and (finer := with_kinks()):
                return direction * integrate(f, [start, *finer.find(scope, start(), stop()), stop], run)
            if waves is None or not arithmetic.adjustable or not (is_infinite(a) or is_infinite(b)):
                raise
            return direction * _sum_of_waves(f, between, start, stop, place(partial(waves, scope)), run)

    return integral


def _end(end: Code, scope: Scope) -> Number:
    return real(end(scope))


def _is_entire(e: sp.Expr, variable: str) -> bool:
    if e.is_Atom or variable not in free_names(e):
        return True
    if e.is_Pow:
        return bool(e.exp.is_Integer and e.exp > 0) and _is_entire(e.base, variable)
    return isinstance(e, sp.Add | sp.Mul | sp.exp) and all(_is_entire(arg, variable) for arg in e.args)


def _half_period(body: sp.Expr, variable: str) -> sp.Expr | None:
    """Half the period of the integrand's oscillation, if it has just one frequency."""
    phases = {
        e.args[-1] for e in body.atoms(sp.sin, sp.cos, sp.sinc, sp.besselj) if variable in free_names(e)
    }
    if len(phases) != 1 or has_breaks(body, variable):
        return None
    (phase,) = phases
    symbols = [x for x in phase.atoms(sp.Symbol) if name_of(x) == variable]
    if not is_affine(phase, variable) or not free_names(phase) <= free_names(body):
        return None
    return sp.pi / sp.Abs(phase.diff(symbols[0]), evaluate=False)


def _sum_of_waves(
    f: Function, between: Callable[[Place, Place], Number], start: Place, stop: Place, step: Place, run: Run
) -> Number:
    """An oscillating integral to infinity, as the series of its half periods."""

    def tail(origin: Place, side: int) -> Number:
        def at(n: Number) -> Number:
            return origin() + side * step() * n

        def height(n: int) -> Number:
            return max(size(f(at(n + fmpq(k, 7)))) for k in range(14))

        # The half periods of cos x are all zero, so the series alone would not show that it diverges.
        if not height(10**12) < 0.9 * height(10**6):
            raise NotConverged("the integrand oscillates without dying away")

        def wave(n: Number) -> Number:
            ends = [place(partial(at, k)) for k in (n, n + 1)]
            return between(*ends[::side])

        return sum_series(wave, run)

    if is_infinite(start()) and is_infinite(stop()):
        return tail(fmpq, 1) + tail(fmpq, -1)
    return tail(start, 1) if is_infinite(stop()) else tail(stop, -1)
