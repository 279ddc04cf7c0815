"""Suprema and infima: a scan over all scales around each landmark, then a climb to the highest tops."""

from contextlib import suppress
from functools import reduce

import sympy as sp

from derive.witnesses.numerics.errors import Imprecise, NotConverged, Undefined
from derive.witnesses.numerics.landmarks import Landmarks
from derive.witnesses.numerics.limits import one_sided_limit
from derive.witnesses.numerics.scalars import (
    INFINITY,
    Number,
    is_infinite,
    middle,
    order,
    radius,
    real,
    size,
    widen,
)
from derive.witnesses.numerics.scope import Arithmetic, Code, Compile, Function, Run, Scope, insist
from derive.witnesses.numerics.search import climb, grid, inside

_EXPONENTS = [-80, -60, -45, -34, -26, -20, -16, *range(-13, 17), 18, 20, 23, 26, 30, 36, 45, 60, 80]
_DISTANCES = {
    False: [1.0371 * 2.0**k for k in _EXPONENTS],
    True: [factor * 2.0**k for k in _EXPONENTS for factor in (1.17, 1.49, 1.83)],
}
_TOPS = 6


def compile_infimum(
    body: sp.Expr, variable: str, lower: Code, upper: Code, arithmetic: Arithmetic, compiled: Compile
) -> Code:
    return _extremum(body, variable, lower, upper, arithmetic, compiled, -1)


def compile_supremum(
    body: sp.Expr, variable: str, lower: Code, upper: Code, arithmetic: Arithmetic, compiled: Compile
) -> Code:
    return _extremum(body, variable, lower, upper, arithmetic, compiled, 1)


def _extremum(
    body: sp.Expr, variable: str, lower: Code, upper: Code, arithmetic: Arithmetic, compiled: Compile, up: int
) -> Code:
    larger = arithmetic.function("Max")
    # sup max(f, g) = max(sup f, sup g), and the plateau of g then hides no hump of f.
    branches = body.args if isinstance(body, sp.Max if up > 0 else sp.Min) else [body]
    parts = [
        (compiled(e, arithmetic, variable), Landmarks(e, variable, arithmetic, compiled)) for e in branches
    ]

    def highest(scope: Scope, code: Code, landmarks: Landmarks, a: Number, b: Number) -> Number:
        f = scope.finite_function(code, variable)
        marks = [middle(arithmetic.inexact(at())) for at in landmarks.find(scope, a, b)]
        return _supremum(lambda x: up * real(f(x)), a, b, marks, scope.run)

    def extremum(scope: Scope) -> Number:
        a, b = real(lower(scope)), real(upper(scope))
        if order(a, b) >= 0:
            raise Undefined("an extremum is taken over an empty interval")
        scope.run.methods.add(
            "a finer scan with repeated zooming" if scope.run.second else "a scan with golden section"
        )
        return up * reduce(larger, [highest(scope, *part, a, b) for part in parts])

    return extremum


def _supremum(f: Function, a: Number, b: Number, marks: list[Number], run: Run) -> Number:
    distances = _DISTANCES[run.second]
    points = grid(a, b, run, distances, 150 if run.second else 48) + marks
    points += [mark + side * d for mark in marks for d in distances if 1e-7 < d < 1e7 for side in (1, -1)]
    scan = []
    for x in inside(points, a, b):
        try:
            scan.append((x, f(x)))
        except Imprecise:
            with suppress(Imprecise):
                scan.append((x, insist(f, x, run)))
        except Undefined:
            if x not in marks:
                raise
    if len(scan) < 16:
        raise Imprecise("the function could not be sampled")
    xs, ys = zip(*scan, strict=True)
    heights = [middle(y) for y in ys]
    candidates = list(ys)

    tops = [k for k in range(1, len(xs) - 1) if heights[k - 1] <= heights[k] >= heights[k + 1]]
    tops = [k for k in tops if ys[k] > ys[k - 1] or ys[k] > ys[k + 1]]
    tops.sort(key=lambda k: heights[k], reverse=True)
    if len(tops) > 4 * _TOPS and run.arithmetic.adjustable:
        raise NotConverged("the function has too many local extrema")
    for k in tops if run.arithmetic.adjustable else tops[:_TOPS]:
        if run.second:
            candidates.append(_zoom(f, xs[k - 1], xs[k + 1], run))
        else:
            candidates.append(climb(f, xs[k - 1], xs[k], xs[k + 1], run.tolerance / 16, 4 * run.goal + 60)[1])

    for end, side, outer, inner in ((a, 1, ys[0], ys[1]), (b, -1, ys[-1], ys[-2])):
        if outer < inner:
            continue
        if run.arithmetic.adjustable:
            candidates.append(one_sided_limit(f, lambda end=end: end, side, run))  # type: ignore[misc]
        elif outer - inner > 1e-9 * abs(outer) + 1e-15:
            raise Imprecise("the extremum is a limit")
    if any(y is INFINITY[1] for y in candidates):
        return INFINITY[1]
    candidates = [y for y in candidates if not is_infinite(y)]
    return reduce(lambda x, y: x.max(y), candidates) if run.arithmetic.adjustable else max(candidates)


def _zoom(f: Function, a: Number, b: Number, run: Run) -> Number:
    """Keep the two cells around the highest of nine points, until the heights agree."""
    drops = []
    for _ in range(run.goal + 30):
        xs = [middle(a + (b - a) * k / 8) for k in range(9)]
        ys = [f(x) for x in xs]
        best = max(range(9), key=lambda k: middle(ys[k]))
        drop = max(size(middle(ys[best]) - middle(y)) for y in ys)
        if drop <= middle(run.tolerance * size(ys[best]) + 4 * max(map(radius, ys))):
            return widen(ys[best], drop)
        drops.append(drop)
        a, b = xs[max(best - 1, 0)], xs[min(best + 1, 8)]
    if drop <= run.tolerance * drops[0]:  # a top of height 0
        return widen(ys[best], drop)
    raise NotConverged("the search for an extremum did not settle")
