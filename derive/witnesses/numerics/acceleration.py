"""Extrapolations of a sequence. They would as gladly "sum" a divergent series: the caller rules that out."""

import math
from functools import cache
from itertools import accumulate, pairwise

from flint import arb, fmpq

from derive.witnesses.numerics.scalars import Number


def richardson(counts: list[int], values: list[Number]) -> Number:
    """The value at n = oo of the polynomial in 1/n through the samples."""
    return sum(
        value * fmpq(n ** (len(counts) - 1), math.prod(n - m for m in counts if m != n))
        for n, value in zip(counts, values, strict=True)
    )


def levin(terms: list[Number], first: int) -> Number:
    """Levin's u-transform of the series whose terms these are, from position `first` > 0."""
    order = len(terms) - 1
    weights = [
        (-1) ** j * math.comb(order, j) * arb(first + j) ** (order - 2) / term for j, term in enumerate(terms)
    ]
    return sum(w * partial for w, partial in zip(weights, accumulate(terms), strict=True)) / sum(weights)


def euler(terms: list[Number], ratio: Number) -> Number:
    """Euler's transform, for terms whose ratio tends to a number other than 1."""
    sums = list(accumulate(terms))
    while len(sums) > 1:
        sums = [(later - ratio * earlier) / (1 - ratio) for earlier, later in pairwise(sums)]
    return sums[0]


@cache
def _gregory(n: int) -> fmpq:
    """The coefficient of x^n in x/log(1 + x)."""
    return sum((_gregory(n - k) * fmpq((-1) ** (k + 1), k + 1) for k in range(1, n + 1)), fmpq(int(n == 0)))


def gregory(terms: list[Number]) -> Number:
    """A sum to infinity less the integral: Euler-Maclaurin, with differences in place of derivatives."""
    total = 0
    for n in range(1, len(terms) + 1):
        total += _gregory(n) * terms[0]
        terms = [later - earlier for earlier, later in pairwise(terms)]
    return total
