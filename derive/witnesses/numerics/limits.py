"""Limits and evaluation brackets. Balls allow coming absurdly close, so extrapolation is seldom needed."""

from contextlib import suppress
from functools import partial
from itertools import pairwise

import sympy as sp
from flint import arb, ctx, fmpq

from derive.witnesses.numerics.acceleration import richardson
from derive.witnesses.numerics.errors import Imprecise, NotConverged, Undefined
from derive.witnesses.numerics.growth import lasts
from derive.witnesses.numerics.landmarks import Place
from derive.witnesses.numerics.scalars import (
    INFINITY,
    Number,
    is_infinite,
    is_real,
    known_sign,
    middle,
    order,
    precision,
    radius,
    size,
    widen,
)
from derive.witnesses.numerics.scope import (
    Arithmetic,
    Code,
    Compile,
    Function,
    Run,
    Scope,
    has_jumps,
    name_of,
)


def compile_limit(expr: sp.Limit, arithmetic: Arithmetic, compiled: Compile) -> Code:
    body, symbol, target, direction = expr.args
    variable = name_of(symbol)
    code, end = compiled(body, arithmetic, variable), compiled(target, arithmetic)
    sides = {"+": [1], "-": [-1], "+-": [1, -1]}[str(direction)]

    def limit(scope: Scope) -> Number:
        f, place = scope.finite_function(code, variable), partial(end, scope)
        first, *others = [one_sided_limit(f, place, side, scope.run) for side in sides]
        for other in others:
            if other is first:
                continue
            if is_infinite(first) or is_infinite(other) or not (first - other).contains(0):
                raise Undefined("the limits from the two sides differ")
            first = widen(first, size(first - other))
        return first

    return limit


def compile_bracket(
    body: sp.Expr, variable: str, lower: Code, upper: Code, arithmetic: Arithmetic, compiled: Compile
) -> Code:
    code, continuous = compiled(body, arithmetic, variable), not has_jumps(body, variable)

    def at(scope: Scope, end: Code, side: int) -> Number:
        if continuous:
            with suppress(Undefined, Imprecise):
                return scope.function(code, variable)(end(scope))
        return one_sided_limit(scope.finite_function(code, variable), partial(end, scope), side, scope.run)

    def bracket(scope: Scope) -> Number:
        a, b = lower(scope), upper(scope)
        side = (order(b, a) or 1) if is_real(a) and is_real(b) else 1
        return at(scope, upper, -side) - at(scope, lower, side)

    return bracket


def one_sided_limit(f: Function, place: Place, side: int, run: Run) -> Number:
    """The limit at a place, from above (side 1) or below (side -1)."""
    if not run.arithmetic.adjustable:
        raise Imprecise("floats are too short for a limit")

    def near(n: Number) -> Number:
        end = place()
        return f(end.direction * n if is_infinite(end) else middle(end + side / n))

    def remote(n: Number) -> Number:
        end = place()
        return f(end.direction * n if is_infinite(end) else end + side / n)

    if run.second:
        with suppress(NotConverged, Undefined):
            return _extrapolate(near, run)
    try:
        return _approach(near, remote, run)
    except (NotConverged, Undefined):
        # A sequence that is defined by a sum exists only at integers, and only modest ones are affordable.
        run.unchecked = True
        value = _extrapolate(near, run)
        with suppress(NotConverged, Undefined):
            if (
                not size(near(arb(10**9).sqrt()) - value)
                <= 2 * size(near(fmpq(1000)) - value) + run.tolerance
            ):
                value = None
        if value is None:
            raise NotConverged("the limit did not settle") from None
        return value


def _extrapolate(near: Function, run: Run) -> Number:
    count = 12 + run.goal // 4
    with run.sharper(5 * count):
        counts = [8 * count + 7 * k for k in range(count)]
        values = [near(fmpq(n)) for n in counts]
        value, rougher = richardson(counts, values), richardson(counts[2:], values[2:])
    error = size(value - rougher)
    if not error <= run.tolerance * max(map(size, values)) or (value.contains(0) and run.second):
        raise NotConverged("the limit did not settle")
    run.methods.add("Richardson extrapolation")
    return widen(value, error)


def _approach(near: Function, remote: Function, run: Run) -> Number:
    """Square the closeness until the value stands still. Irrational factors keep out of step with periods."""
    run.methods.add("approach along a second sequence" if run.second else "direct approach to the limit")
    values: list[Number] = []
    tolerance, depth = run.tolerance, run.goal + (37 if run.second else 8)
    for k in range(8):
        values.append(_sample(near, depth << k, k + 10 * run.second, run))
        if k < 2:
            continue
        older, old, new = values[-3:]
        change, before = size(middle(new) - middle(old)), size(middle(old) - middle(older))
        if change <= tolerance * size(new) + 2 * (radius(new) + radius(old)) and before <= 2**-20 * size(old):
            return widen(new, change + tolerance * size(new) / 4)
        if size(new) <= size(old) <= size(older) and size(new) <= tolerance * min(size(values[0]), arb(1)):
            return widen(0 * new, size(new))
        if k >= 4 and all(map(is_real, values)) and (direction := known_sign(new)):
            steps = [direction * (y - x).real for x, y in pairwise(values)]
            if steps[0] > tolerance * size(values[0]) and all(t > 1.5 * s for s, t in pairwise(steps)):
                # A few more samples, in case the signs were alike by chance.
                extra = [_sample(near, 2 * depth, salt, run) for salt in range(20, 36)]
                if all(is_real(y) and known_sign(y - values[0]) == direction for y in extra):
                    if not (_keeps_growing(near, values) and lasts(remote, size(new), depth << k)):
                        break
                    return INFINITY[direction]
    raise NotConverged("the limit did not settle")


def _keeps_growing(near: Function, values: list[Number]) -> bool:
    """A power of a logarithm can outgrow a small power for as far as the samples reach, and then lose."""
    older, old, new = (size(value).log() for value in values[-3:])
    if new - old > 1.5 * (old - older):  # it grows like a power itself
        return True
    with suppress(NotConverged, Undefined):
        return not size(near(arb(2) ** 2**40)) < size(values[-1])
    return bool(new - old > 0.99 * (old - older))


def _sample(near: Function, depth: int, salt: int, run: Run) -> Number:
    """The value at a distance of about 2^-depth, with the precision that its cancellation needs."""
    for factor in (2, 4, 9):
        try:
            with precision(ctx.prec + factor * depth):
                value = near((arb(2) ** depth * arb(salt + 3).log()).mid())
        except Imprecise:
            continue
        if radius(value) <= run.tolerance * size(value) or size(value) < arb(2) ** -(factor * depth):
            return value
    raise NotConverged("the limit cancels too many digits")
