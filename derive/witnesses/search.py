"""The hunt for the point where an inequality is tightest. Floats only guide it: the point is exact."""

import math

import sympy as sp

from derive.witnesses.numerics import estimate
from derive.witnesses.sampling import Point, Sampler, instance, numbers

_STARTS = 3
_STEPS = [sp.Rational(1, 2**n) for n in (1, 2, 3, 4, 6, 8, 11)]
_MOST_MOVES = 6


def least_slack(left: sp.Expr, relation: str, right: sp.Expr, sampler: Sampler) -> list[Point]:
    """Points that descend from the tightest of many, by a compass search."""
    gap = sp.Add(left, -right, evaluate=False) if ">" in relation else sp.Add(right, -left, evaluate=False)

    def slack(point: Point | None) -> float:
        value = point and estimate(instance(gap, point), numbers(point))
        return float(f"{value.real:.6g}") if isinstance(value, complex) else math.inf  # rounded: no CPU noise

    if not sampler.free:
        return []
    starts = sorted(sampler.ordinary(90), key=slack)[:_STARTS]
    found = []
    for point in starts:
        least = slack(point)
        for step in _STEPS:
            for _ in range(_MOST_MOVES):
                nearby = [(slack(other), other) for other in _neighbours(point, step, sampler)]
                best = min(nearby, key=lambda pair: pair[0], default=(math.inf, point))
                if not best[0] < least:
                    break
                least, point = best
        found.append(point)
    return found


def _neighbours(point: Point, step: sp.Rational, sampler: Sampler) -> list[Point]:
    moves = []
    for symbol in sampler.free:
        values, x = sampler.domain.set_of(symbol), point[symbol]
        if isinstance(values, sp.Range):
            targets = [x - 1, x + 1] if abs(x) < 60 else []
        elif isinstance(values, sp.Interval):
            ends = values.inf, values.sup
            reach = step * (values.measure if values.measure.is_finite else 2 ** int(abs(x)).bit_length())
            targets = [x - reach, x + reach, *(end + (x - end) * step for end in ends if end.is_finite)]
        else:
            targets = []
        moves += [sampler.moved(point, symbol, target) for target in targets]
    return [move for move in moves if move]
