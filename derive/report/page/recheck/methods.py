"""Which of mpmath's methods gets an operator right. Any may be wrong in silence, so each is tried."""

import cmath
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import partial
from itertools import pairwise
from typing import Any

import mpmath
import sympy as sp

from derive.witnesses.numerics import NumericsError, estimate, evaluate

Point = Mapping[sp.Basic, Any]

NEAR = 100  # a limit is taken 10^-100 away


class Inexpressible(Exception):
    """mpmath has no word for some part, or no method that gets it right."""


def is_plain(e: sp.Expr, body: sp.Expr, point: Point) -> bool:
    """Whether the operator has a value of its own at the point, and holds no other."""
    return e.free_symbols <= set(point) and not body.has(sp.Integral, sp.Sum, sp.Product, sp.Limit)


def for_an_integral(e: sp.Integral, point: Point) -> tuple[list[str], sp.Expr | None]:
    """Where to split the range, at a far peak or at kinks, and the frequency of a wave that goes on."""
    (x, low, high), body = e.limits[0], e.function
    ends = [estimate(end, point) if end.is_finite is not False else complex(end) for end in (low, high)]
    a, b = (end.real if end is not None else 0.0 for end in ends)

    def f(at: float) -> complex:
        return estimate(body, {**point, x: float(at)}) or 0

    def heaviest(places: Iterable[float]) -> float:
        return max((at for at in places if a < at < b), key=lambda at: abs(at * f(at)), default=0)

    rough = heaviest(sign * 1.4**n for n in range(30) for sign in (1, -1)) if cmath.isinf(b - a) else 0
    peaks = [f"{heaviest(rough * 1.02**n for n in range(-17, 18)):.3g}"] if abs(rough) > 8 else []
    if _gives(e, point, lambda: mpmath.fp.quad(f, [a, *map(float, peaks), b])):
        return peaks, None
    kinks = [f"{at:.12g}" for at in _kinks(body, x, point) if a < at < b]
    if kinks and _gives(e, point, lambda: mpmath.fp.quad(f, [a, *map(float, kinks), b])):
        return kinks, None
    for wave in sp.ordered(body.atoms(sp.sin, sp.cos)) if cmath.isinf(b - a) else ():
        omega = wave.args[0].diff(x)
        size = abs(estimate(omega, point) or 0) if not omega.has(x) else 0
        with mpmath.workdps(7):  # it works with more digits, of which f has only sixteen
            if size and _gives(e, point, partial(mpmath.quadosc, f, [a, b], omega=size)):
                return [], abs(omega)
    raise Inexpressible


def _kinks(body: sp.Expr, x: sp.Symbol, point: Point) -> list[float]:
    """Where a least, a greatest or an absolute value changes sides, within ±20."""
    found, grid = [], [n / 4 + 0.01 for n in range(-80, 80)]
    for switch in body.atoms(sp.Min, sp.Max, sp.Abs):
        gap = partial(_real, switch.args[0] - sum(switch.args[1:2]), x, point)
        turns = ((a, b) for a, b in pairwise(grid) if gap(a) * gap(b) < 0)
        found += [float(mpmath.findroot(gap, ends, solver="anderson", verify=False)) for ends in turns]
    return sorted(found)


def _real(e: sp.Expr, x: sp.Symbol, point: Point, at: float) -> float:
    return (estimate(e, {**point, x: float(at)}) or 0).real


def for_a_series(e: sp.Sum, point: Point) -> str:
    """The name of a method of `nsum`, which is empty for the default."""
    k, low, high = e.limits[0]

    def term(at: Any) -> Any:
        exact = sp.Rational(*mpmath.libmp.to_rational(mpmath.mpf(at)._mpf_))
        return evaluate(e.function, {**point, k: exact}, 60).mid

    ends = [float(end) if end.is_infinite else evaluate(end, point).mid for end in (low, high)]
    for name in ("", "levin", "euler-maclaurin"):
        options = {"method": name} if name else {}
        with mpmath.workdps(20):
            if _gives(e, point, partial(mpmath.nsum, term, ends, **options)):
                return name
    raise Inexpressible


def check_a_limit(e: sp.Limit, point: Point) -> None:
    """The value very near the place must be the limit."""
    body, x, place, side = e.args
    step = sp.Rational(-1 if side.name == "-" else 1, 10**NEAR)
    near = body.subs(x, sp.sign(place) / abs(step) if place.is_infinite else place + step)
    if not _gives(e, point, lambda: evaluate(near, point, 12).mid):
        raise Inexpressible


def _gives(e: sp.Expr, point: Point, method: Callable[[], Any]) -> bool:
    with suppress(NumericsError, ArithmeticError, ValueError, mpmath.libmp.NoConvergence):
        true = estimate(e, point)
        true = complex(evaluate(e, point, 10).mid) if true is None else true
        return cmath.isclose(complex(method()), true, rel_tol=1e-6, abs_tol=1e-20)
    return False
