"""Searches along a line: where to look, where a sign changes, and where a peak stands."""

from collections.abc import Sequence

from derive.witnesses.numerics.errors import Imprecise, NotConverged
from derive.witnesses.numerics.scalars import (
    Number,
    is_infinite,
    known_sign,
    middle,
    radius,
    real,
    sign,
    size,
    widen,
)
from derive.witnesses.numerics.scope import Function, Run


def grid(a: Number, b: Number, run: Run, distances: Sequence[float], even: int) -> list[Number]:
    """Points of (a, b) at the given distances from its finite ends or from 0, and some evenly spread."""
    inexact = run.arithmetic.inexact
    ends = [(inexact(end), side) for end, side in ((a, 1), (b, -1)) if not is_infinite(end)]
    points, unit = [], inexact(1)
    if len(ends) == 2:
        unit = ends[1][0] - ends[0][0]
        points = [ends[0][0] + unit * ((k + 0.4903) / even) for k in range(even)]
        distances = [d for d in distances if d * even < 1]
    for end, side in ends or [(inexact(0), 1), (inexact(0), -1)]:
        points += [end + unit * (side * d) for d in distances]
    return inside(points, a, b)


def inside(points: list[Number], a: Number, b: Number) -> list[Number]:
    """Those of the points that surely lie in (a, b): exact, distinct and in order."""
    low, high = is_infinite(a), is_infinite(b)
    kept = sorted(x for x in map(middle, points) if (low or x > a) and (high or x < b))
    return [x for k, x in enumerate(kept) if k == 0 or x != kept[k - 1]]


def sign_change(f: Function, a: Number, b: Number, run: Run) -> Number:
    """Enclose the point between a < b where f changes sign, to the working precision (Ridders' method)."""
    fa, fb = real(f(a)), real(f(b))
    rising = sign(fb)
    epsilon = run.arithmetic.inexact(2) ** (6 - run.bits)

    def cut(x: Number) -> Number:
        """Move one end to x, if the sign there is known."""
        nonlocal a, b, fa, fb
        if not a < x < b:
            return None
        try:
            y = real(f(x))
        except Imprecise:
            return None
        if (side := known_sign(y)) == 0:
            a = b = x
        elif side == rising:
            b, fb = x, y
        elif side is not None:
            a, fa = x, y
        return y if side else None

    cut(0 * a)  # no relative tolerance would ever be met at a root that is exactly 0
    last = a
    for _ in range(2 * run.bits):
        x, half, left, right = middle((a + b) / 2), (b - a) / 2, middle(fa), middle(fb)
        if size(half) <= epsilon * size(x):
            break
        if (y := cut(x)) is not None:
            y = middle(y)
            spread = (y * y - left * right) ** 0.5
            if not spread > 0:
                continue
            x = middle(x - rising * half * y / spread)
            settled = size(x - last) <= epsilon * size(x)
            last, outside = x, not a < x < b
            if (outside or cut(x) is not None) and not settled:
                continue
        # x is as good as the precision allows: close in on it from both sides.
        step = epsilon * (size(x) or size(half))
        while x - step > a or x + step < b:
            cut(middle(x - step))
            cut(middle(x + step))
            if b - a <= 3 * step:
                return widen((a + b) / 2, (b - a) / 2)
            if not a <= x <= b:
                break
            step *= 16
        else:
            break
    return widen((a + b) / 2, (b - a) / 2)


def climb(
    f: Function, a: Number, x: Number, b: Number, tolerance: Number, steps: int
) -> tuple[Number, Number]:
    """The place and height of a peak of f, given a < x < b with f(x) highest (golden section).

    The search ends when the three heights agree, which suits a kink or a plateau as well as a smooth top.
    """
    fa, fx, fb = f(a), f(x), f(b)
    relief = drop = max(size(fx - fa), size(fx - fb))
    for _ in range(steps):
        drop = max(size(middle(fx) - middle(fa)), size(middle(fx) - middle(fb)))
        balanced = 8 * (x - a) > b - x and 8 * (b - x) > x - a
        if balanced and drop <= middle(tolerance * size(fx) + 2 * (radius(fa) + radius(fx) + radius(fb))):
            return x, widen(fx, 8 * drop)
        y = middle(x + 0.3819660112501051 * ((b if b - x > x - a else a) - x))
        if y == x:
            break
        fy = f(y)
        if middle(fy) > middle(fx):
            x, fx, y, fy = y, fy, x, fx
        if y < x:
            a, fa = y, fy
        else:
            b, fb = y, fy
    if drop <= tolerance * relief:  # a top of height 0 has no relative accuracy to reach
        return x, widen(fx, 8 * drop)
    raise NotConverged("the search for an extremum did not settle")
