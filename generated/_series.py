# Written by `derive build` as _series.py. Do not edit.
"""Sums and products over a range of whole numbers, in tracked numbers."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ._cases import Cases
from ._check import Array
from ._tracked import Tracked, exact, is_long, unit

Term = Callable[..., Any]

_BLOCK = 16_000  # terms at once, over all the cases
_MOST_TERMS = 10**7
_LONGEST_SERIES = 2**14
_ORDER = 16  # of Levin's transform


def total(term: Term, low: Any, high: Any, *parameters: Any, where: Any = True) -> Any:
    """Of `term(k, *parameters)` for low ≤ k ≤ high. The upper end may be infinite."""
    cases = Cases([exact(low), high, *parameters], where)
    if not np.isinf(cases.floats(1)).any():
        return _finite(np.sum, 0, term, cases)
    result = exact(np.zeros(cases.count))
    for some in _blocks(cases.count, 64):
        result[some] = _series(term, cases, some)
    return cases.spread(result)


def product(factor: Term, low: Any, high: Any, *parameters: Any, where: Any = True) -> Any:
    return _finite(np.prod, 1, factor, Cases([exact(low), high, *parameters], where))


def _blocks(count: int, size: int) -> Iterator[Any]:
    return (np.arange(start, min(start + size, count)) for start in range(0, count, size))


def _finite(reduce: Callable[..., Any], empty: int, term: Term, cases: Cases) -> Any:
    low = cases.floats(0)
    counts = np.floor(cases.floats(1)) - low + 1
    if counts.max(initial=0) > _MOST_TERMS:
        raise ValueError(f"a sum or a product would have more than {_MOST_TERMS:,} terms")
    result, start = exact(np.full(cases.count, float(empty))), 0
    while len(some := np.flatnonzero(counts > start)):
        offsets = np.arange(start, min(start + 1 + _BLOCK // len(some), counts[some].max()))[:, None]
        terms = term(exact(low[some] + np.minimum(offsets, counts[some] - 1)), *cases.at(some, 2))
        part = reduce(np.where(offsets < counts[some], exact(terms), empty), axis=0)
        result[some] = result[some] * part if empty else result[some] + part
        start += len(offsets)
    return cases.spread(result)


def _series(term: Term, cases: Cases, some: Array) -> Tracked:
    """Ever longer runs of terms, until the last are negligible. In long numbers, it also extrapolates."""
    sums, result, guess = (exact(np.zeros(len(some))) for _ in range(3))
    masses, low = sums.value.copy(), cases.floats(0)[some]
    result.error[:] = exact(np.inf).value
    left, start, stop = np.arange(len(some)), 0, 2 * _ORDER
    while len(left) and stop <= _LONGEST_SERIES:
        k = low[left] + np.arange(start, stop)[:, None]
        terms = exact(term(exact(k), *cases.at(some[left], 2))) + np.zeros(k.shape)
        sums[left] = sums[left] + np.sum(terms, axis=0)
        sizes = abs(terms.value).reshape(4, -1, len(left)).sum(axis=1)
        masses[left] += sizes.sum(axis=0)
        falls = (sizes[3] <= sizes[2]) & ((masses[left] > 0) | (stop > 1000))
        rest = sizes[3] * stop
        is_done = falls & (rest <= masses[left] * unit() * (10**15 if is_long() else 1))
        found = Tracked(sums.value[left], np.where(is_done, sums.error[left] + rest, result.error[left]))
        if is_long():
            far = _extrapolated(sums[left], terms[-_ORDER - 1 :], stop)
            change = abs(far.value - guess.value[left])
            guess[left] = far
            is_steady = ~is_done & falls & ((change * 10**17 < abs(far.value)) | (change < far.error))
            found[is_steady] = Tracked(far.value, far.error + change)[is_steady]
            is_done |= is_steady
        result[left] = found
        left, start, stop = left[~is_done & (found.value == found.value)], stop, 2 * stop
    return result


def _extrapolated(total: Tracked, terms: Tracked, count: int) -> Tracked:
    """Levin's u-transform, from the sum of so many terms and the last of them."""
    above = below = behind = exact(0)
    for j in range(_ORDER + 1):
        last = terms[_ORDER - j]
        weight = (-1) ** j * math.comb(_ORDER, j) * exact(count - j) ** (_ORDER - 2) / last
        above, below, behind = above - weight * behind, below + weight, behind + last
    return total + above / below
