# Written by `derive build` as _solver.py. Do not edit.
"""Chandrupatla's bracketed root finder, for many cases at once and at any order of magnitude."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._check import Array

_FLOATS = np.finfo(np.float64)


def root(equation: Callable[[Array], Any], low: Any, high: Any) -> Array:
    """Where the equation changes sign, between ends that may be infinite. Failing that, the nearer end."""

    def f(x: Array) -> Array:
        return np.asarray(equation(x))

    with np.errstate(all="ignore"):
        low, high = (np.clip(np.atleast_1d(np.asarray(end)), -1e307, 1e307) for end in (low, high))
        a, fa, b, fb = np.broadcast_arrays(*_usable_end(f, low, high), *_usable_end(f, high, low))
        c, fc = b, fb
        for step in range(200):
            tolerance = 2 * _FLOATS.eps * np.minimum(np.abs(a), np.abs(b)) + _FLOATS.tiny
            active = (np.sign(fa) * np.sign(fb) < 0) & (np.abs(b - a) > 2 * tolerance)
            if not active.any():
                break
            # Inverse quadratic interpolation, where the three points make it safe.
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            share = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            least = tolerance / np.abs(b - a)
            guess = a + np.clip(share, least, 1 - least) * (b - a)
            safe = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi) & ((step < 20) | (step % 2 == 0))
            middle = _middle_float(a, b) if step > 4 and step % 2 else a / 2 + b / 2
            x = np.where(active, np.where(safe & (guess != a) & (guess != b), guess, middle), a)
            fx = f(x)
            same = np.sign(fx) == np.sign(fa)
            b, fb, c, fc = (np.where(same, *pair) for pair in ((b, a), (fb, fa), (a, b), (fa, fb)))
            a, fa = x, fx
        return np.where(np.abs(fa) < np.abs(fb), a, b)


def _usable_end(f: Callable[[Array], Array], end: Array, other: Array) -> tuple[Array, Array]:
    """The point nearest to the end at which the equation has a sign, and its value there."""
    x = np.nextafter(end, other)
    for _ in range(64):
        if not (lost := np.isnan(value := f(x))).any():
            break
        x = np.where(lost, _float(2 * (_rank(x) - _rank(end)) + _rank(end)), x)
    return x, value


def _middle_float(a: Array, b: Array) -> Array:
    """As many floats lie on either side of it, so 64 such halvings find a root of any size."""
    return _float(_rank(a) // 2 + _rank(b) // 2)


def _rank(x: Array) -> Any:
    return np.where(x < 0, -1, 1) * np.abs(x, dtype=np.float64).view(np.int64)


def _float(rank: Any) -> Array:
    return np.copysign(np.abs(rank).view(np.float64), rank)
