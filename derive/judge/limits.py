"""Integrals, series, roots and limits in floating point. Each gives NaN unless it can vouch for seven digits.

A function takes an array whose first axis holds its arguments. `column` gives a row of numbers that shape.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import inf, nan
from typing import Any

import numpy as np
from scipy.special import comb

Value = Any
Function = Callable[[Value], Value]
_TOLERANCE = 1e-7
_REACH = 4.5  # of the double exponential rules: their ends lie 1e-61 from those of the interval


def integral(f: Function, low: Value, high: Value, turns: Sequence[Value], column: Function) -> Value:
    if np.all(low > high):
        return -integral(f, high, low, turns, column)
    is_whole = bool(np.all(low == -inf) and np.all(high == inf))
    cuts = [
        np.clip(np.nan_to_num(np.real(turn)), low, high)
        for turn in (*turns, *[0.0] * (is_whole and not turns))
    ]
    ends = [low, *np.sort(np.broadcast_arrays(*cuts), axis=0), high] if cuts else [low, high]
    is_outermost = np.ndim(column(0.0)) == 1
    for steps in (24, 96) if is_outermost else (16,):
        pieces = [_piece(f, a, b, steps, column) for a, b in pairwise(ends)]
        total, error, size = (sum(part) for part in zip(*pieces, strict=True))
        if np.all(error <= _TOLERANCE * size):
            break
    # Inside another operator, a value that is far out in a tail need not be accurate.
    floor = 0 if is_outermost else 1e-3 * np.max(np.nan_to_num(np.where(error <= size * _TOLERANCE, size, 0)))
    is_sound = error <= _TOLERANCE * np.maximum(size, np.minimum(floor, 1e3 * size))
    return np.where(is_sound | (total == inf), total, nan)[()]


def _piece(f: Function, a: Value, b: Value, steps: int, column: Function) -> tuple[Value, Value, Value]:
    """The integral, a bound on its error, and that of the absolute value."""
    t = column(np.arange(-int(_REACH * steps), int(_REACH * steps) + 1) / steps)
    grown, rate = np.exp(np.pi * np.sinh(t)), np.pi * np.cosh(t) / steps
    if np.all(b == inf) or np.all(a == -inf):
        x, weight = a + grown if np.all(b == inf) else b - grown, grown * rate
    else:
        x = np.where(t < 0, a + (b - a) * grown / (1 + grown), b - (b - a) / (1 + grown))
        weight = (b - a) * rate / (2 + grown + 1 / grown)
    terms = np.where(a == b, 0.0, f(x) * weight)
    is_lost = ~np.isfinite(terms) | ((x == a) | (x == b)) & (a != b)
    terms = np.where(is_lost, 0, terms)
    beside = np.ones(is_lost.shape, bool)
    beside[1:-1] = is_lost[2:] | is_lost[:-2]
    total, size = terms.sum(axis=0), np.abs(terms).sum(axis=0)
    gap = np.abs(total - 2 * terms[::2].sum(axis=0))
    error = (
        np.minimum(gap, 100 * gap * (gap / size) ** 0.5)
        + steps * np.where(beside, np.abs(terms), 0).max(axis=0) / 4
    )
    is_rising = np.where(beside, terms, 0).max(axis=0) > np.maximum(size / 2, 1e6)
    total = np.where(is_lost[-1] & is_rising, inf, total)  # it grew until it overflowed
    return total, np.where(is_lost.all(axis=0), inf, np.nan_to_num(error)), size


def series(terms: Function, first: float, is_cheap: bool = True) -> Value:
    """Added up until its terms vanish, or else by Levin's transformation."""
    found = terms(first + np.arange(24.0))
    for count in (48, 160, 1024)[: 3 if is_cheap else 2]:
        total, size = found.sum(axis=0), np.abs(found).max(axis=0)
        is_done = (np.abs(found[-8:]).max(axis=0) <= 1e-13 * size) & (size > 0)
        if np.all(is_done) or not np.all(np.isfinite(found)):
            break
        found = np.concatenate(_joined(found, terms(first + np.arange(len(found), count, dtype=float))))
    # Far terms may overflow after the series has long converged.
    good = np.cumprod(np.isfinite(found), axis=0).astype(bool)
    kept, count = np.where(good, found, 0), good.sum(axis=0)
    places = np.arange(len(found)).reshape(-1, *[1] * (found.ndim - 1))
    total, size = kept.sum(axis=0), np.abs(kept).max(axis=0)
    tail = np.where(places >= count - 8, np.abs(kept), 0).max(axis=0)
    is_sound = size * 1e-8 <= np.abs(total)  # or else cancellation has taken the digits
    is_done = (tail * count <= 1e-9 * np.abs(total)) & (count > 8)
    if np.all(is_done):
        return np.where(is_sound, total, nan)[()]
    coarse, fine = (_levin(kept, start, order) for start, order in ((6, 6), (8, 7)))
    is_falling = tail < np.abs(kept[8:16]).max(axis=0)
    is_summed = is_falling & (np.abs(fine - coarse) <= _TOLERANCE * np.abs(fine)) & _converges(kept, count)
    return np.where(is_sound & is_done, total, np.where(is_summed, fine, nan))[()]


def _joined(first: Value, second: Value) -> list[Value]:
    shape = np.broadcast_shapes(first.shape[1:], second.shape[1:])
    return [np.broadcast_to(part, (len(part), *shape)) for part in (first, second)]


def _converges(terms: Value, count: Value) -> Value:
    """A transformation also sums some series that diverge. These alternate, or fall faster than 1/k."""
    last = int(max(np.min(count), 9)) - 1
    return (terms[last] * terms[last - 1] < 0) | (2.1 * np.abs(terms[last]) < np.abs(terms[last // 2]))


def _levin(terms: Value, start: int, order: int) -> Value:
    ks = np.arange(start, start + order + 1)
    weights = (-1.0) ** ks * comb(order, ks - start) * (ks + 1.0) ** (order - 2)
    ratios = weights.reshape(-1, *[1] * (terms.ndim - 1)) / terms[ks]
    return (ratios * np.cumsum(terms, axis=0)[ks]).sum(axis=0) / ratios.sum(axis=0)


def root(f: Function, low: Value, high: Value, column: Function) -> Value:
    """Where the sign first changes. A jump across 0 counts, as it does for a quantile."""

    def place(u: Value) -> Value:
        if np.all(low == -inf):
            return np.sinh(u) if np.all(high == inf) else high - np.exp(-u)
        return low + np.exp(u) if np.all(high == inf) else low + (high - low) / (1 + np.exp(-u))

    start: Value = np.float64(-48)
    width = np.float64(96)
    for count in (48, *[8] * 17) if np.ndim(column(0.0)) > 1 else (96, *[32] * 11):
        us = start + width * column(np.arange(count + 1) / count)
        signs = np.sign(np.real(f(place(us))))
        crossed = (signs[1:] * signs[:-1] <= 0) & (signs[:-1] != 0) | (signs[:-1] == 0) & (width < 96)
        width = width / count
        start = np.where(crossed.any(axis=0), start + width * crossed.argmax(axis=0), nan)
    return place(start + width / 2)[()]


def limit(f: Function, point: Value, side: Value, column: Function) -> Value:
    """The value where three steps toward the point in a row change it least."""
    steps = column(10.0 ** -np.concatenate([np.arange(1, 13), np.arange(15, 300, 15)]))
    values = f(np.sign(point) / steps if np.all(np.isinf(point)) else point + side * steps)
    moves = np.nan_to_num(np.abs(np.diff(values, axis=0)), nan=inf)
    moves = np.maximum(moves[1:], moves[:-1] / 10)
    is_calm = moves <= _TOLERANCE * np.maximum(np.abs(values[2:]), 1e-3)
    last = (
        len(is_calm) - 1 - is_calm[::-1].argmax(axis=0) if np.all(np.isinf(point)) else is_calm.argmax(axis=0)
    )
    found = np.take_along_axis(values[2:], np.expand_dims(last, 0), axis=0)[0]
    return np.where(is_calm.any(axis=0), np.where(np.abs(found) < 1e-9, 0, found), nan)[()]


def difference(f: Function, x: Value, column: Function) -> Value:
    """The derivative, by a central difference of the sixth order."""
    step = np.where(x == 0, 1e-3, np.minimum(np.abs(x), 2.0) * 4e-3)
    values = f(x + step * column([-3.0, -2, -1, 1, 2, 3]))
    return ((column([-1.0, 9, -45, 45, -9, 1]) * values).sum(axis=0) / (60 * step))[()]
