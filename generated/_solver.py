# Written by `derive build` as _solver.py. Do not edit.
"""Chandrupatla's bracketed root finder, for many cases at once and at any order of magnitude."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._cases import Cases
from ._check import Array, warn_of
from ._tracked import Tracked, exact, is_long

Signed = Callable[[Array, Any], Array]  # at a row of points, in some of the cases; nan if the sign is unknown

_FLOATS = np.finfo(np.float64)
_SPREAD = np.array([0.7, 1.5, 3, 6, 12, 25, 50, 100, 200, 400, 700, np.inf])
_SPREAD = np.concatenate([-_SPREAD[::-1], [0.1], _SPREAD])[:, None]


def root(equation: Callable[..., Any], low: Any, high: Any, *parameters: Any, where: Any = True) -> Any:
    """Where `equation(x, *parameters)` changes sign, between ends that may be infinite."""
    cases = Cases([low, high, *parameters], where)

    def signed(x: Array, case: Any) -> Array:
        if not cases.tracked:
            return np.broadcast_to(equation(x, *cases.at(case, 2)), x.shape)
        y = exact(equation(exact(x), *cases.at(case, 2)))
        size = np.clip(abs(y.value).astype(np.float64), _FLOATS.tiny, _FLOATS.max) * (y.value != 0)
        return np.where((abs(y.value) > y.error) | (y.error == 0), np.where(y.value < 0, -size, size), np.nan)

    with np.errstate(all="ignore"):
        low, high = cases.floats(0), cases.floats(1)
        x, is_at_end, is_found = _solved(signed, low, high)
        if not cases.tracked:
            warn_of(np.where(is_found, 0, np.inf), "the search for a root")
            return cases.spread(x)
        reach = np.where(x == 0, 1, np.minimum(abs(x), np.minimum(x - low, high - x)))
        step = np.maximum(1e-6 * reach, 4 * abs(np.spacing(x)))
        found = _checked(lambda at: exact(equation(at, *cases.at(slice(None), 2))), x, step)
        found[is_at_end] = exact(Tracked(x, np.nan_to_num(abs(np.spacing(x)))))[is_at_end]
        return cases.spread(found)


def _solved(f: Signed, low: Array, high: Array) -> tuple[Array, Array, Array]:
    """The root, whether it lies beyond the last float before an end, and whether it was found."""
    a, fa, b, fb, is_at_end = _bracket(f, low, high)
    x = np.where(abs(fa) < abs(fb), a, b)
    left = np.flatnonzero(np.sign(fa) * np.sign(fb) < 0)
    is_found = is_at_end | (fa == 0) | (fb == 0)
    a, fa, b, fb = (column[left] for column in (a, fa, b, fb))
    c, fc = b, fb
    for step in range(200):
        tolerance = 2 * _FLOATS.eps * np.minimum(abs(a), abs(b)) + _FLOATS.tiny
        x[left], is_found[left] = np.where(abs(fa) > abs(fb), b, a), ~np.isnan(fa)
        going = (np.sign(fa) * np.sign(fb) < 0) & (abs(b - a) > 2 * tolerance)
        left = left[going]
        tolerance, a, fa, b, fb, c, fc = (y[going] for y in (tolerance, a, fa, b, fb, c, fc))
        if not len(left):
            break
        # Inverse quadratic interpolation, where the three points make it safe.
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        share = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        least = tolerance / abs(b - a)
        guess = a + np.clip(share, least, 1 - least) * (b - a)
        safe = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi) & ((step < 20) | (step % 2 == 0))
        middle = _middle_float(a, b) if step % 2 else a / 2 + b / 2
        new = np.where(safe & (guess != a) & (guess != b), guess, middle)
        value = f(new[None], left)[0]
        same = np.sign(value) == np.sign(fa)
        b, fb, c, fc = (np.where(same, *pair) for pair in ((b, a), (fb, fa), (a, b), (fa, fb)))
        a, fa = new, value
    is_found[left] = False
    return np.where(is_at_end & (abs(x) == _FLOATS.max), x * np.inf, x), is_at_end, is_found


def _bracket(f: Signed, low: Array, high: Array) -> tuple[Array, ...]:
    """The change of sign that is nearest to the middle: at the far ends, rounding may well feign one."""
    near, growth = (high - low) / (1 + np.exp(abs(_SPREAD))), np.exp(_SPREAD)
    ends = [np.isfinite(low) & np.isfinite(high), np.isfinite(low), np.isfinite(high)]
    spans = [np.where(_SPREAD < 0, low + near, high - near), low + growth, high - 1 / growth]
    points = np.clip(
        np.select(ends, spans, np.sinh(_SPREAD)), np.nextafter(low, high), np.nextafter(high, low)
    )
    values, case = f(points, slice(None)), np.arange(len(low))
    rows = np.arange(len(points))[:, None]
    known = np.maximum.accumulate(np.where(np.isnan(values), 0, rows), axis=0)
    turns = np.sign(values[known[:-1], case]) * np.sign(values[1:])
    ranks = np.where(turns <= 0, abs(rows[1:] - len(rows) // 2) + len(rows) * (turns == 0), np.inf)
    second, turned = ranks.argmin(axis=0) + 1, (turns <= 0).any(axis=0)
    first = np.where(turned, known[second - 1, case], np.isnan(values).argmin(axis=0))
    second = np.where(turned, second, known[-1])
    a, fa, b, fb = (column[row, case] for row in (first, second) for column in (points, values))
    is_outermost = np.where(abs(fa) < abs(fb), first == 0, second == len(rows) - 1)
    return a, fa, b, fb, ~turned & is_outermost & (fa != fb)


def _checked(equation: Callable[[Tracked], Tracked], x: Array, step: Array) -> Tracked:
    """With the error that the equation's own leaves. Long numbers gain more digits by Newton's method."""
    sides = equation(exact(np.stack([x - step, x + step])))
    rise, found = sides[1] - sides[0], exact(x).value
    slope = rise.value / exact((x + step) - (x - step)).value
    for _ in range(3 * is_long()):
        found = found - equation(Tracked(found[None], 0 * slope)).value[0] / slope
    rest = equation(Tracked(found[None], exact(0).value))[0]
    error = 2 * (abs(rest.value) + rest.error) / abs(slope)
    return Tracked(found, np.where(abs(rise.value) > 4 * rise.error, error, exact(np.inf).value))


def _middle_float(a: Array, b: Array) -> Array:
    """As many floats lie on either side of it, so 64 such halvings find a root of any size."""
    rank = _rank(a) // 2 + _rank(b) // 2
    return np.copysign(np.abs(rank).view(np.float64), rank)


def _rank(x: Array) -> Any:
    return np.where(x < 0, -1, 1) * np.abs(x, dtype=np.float64).view(np.int64)
