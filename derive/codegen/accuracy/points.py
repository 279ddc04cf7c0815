"""Seeded points of a function's whole domain: ordinary, tiny, huge, nearly equal, and on its edges."""

import itertools
import math
import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import sympy as sp

from derive.errors import DeriveError
from derive.witnesses.numerics import holds

Variable: TypeAlias = sp.Symbol | sp.IndexedBase
Point = dict[Variable, float | tuple[float, ...]]

_COUNT_OCTAVES = 49  # so that sums of counts are exact


@dataclass(frozen=True)
class Span:
    """The values of one argument, or of each item of a sample."""

    low: float
    high: float
    low_closed: bool = False
    high_closed: bool = False
    whole: bool = False
    capped: bool = False  # its upper end is only that of the sweep

    @classmethod
    def of(cls, values: sp.Set) -> "Span":
        whole = values in (sp.S.Integers, sp.S.Naturals, sp.S.Naturals0) or getattr(values, "step", 0) == 1
        if not whole and not isinstance(values, sp.Interval):
            raise DeriveError(f"no code can be written for the domain {values}")
        closed = (bool(end.is_finite and end in values) for end in (values.inf, values.sup))
        return cls(float(values.inf), float(values.sup), next(closed), next(closed), whole)

    def __contains__(self, x: float) -> bool:
        edge = (x == self.low and self.low_closed) or (x == self.high and self.high_closed)
        return (self.low < x < self.high or edge) and (not self.whole or x == int(x))

    def __str__(self) -> str:
        low, high = (repr(end).removesuffix(".0") for end in (self.low, self.high))
        return f"{'[' if self.low_closed else '('}{low}, {high}{']' if self.high_closed else ')'}"


@dataclass(frozen=True)
class Region:
    """Where a function is defined."""

    spans: Mapping[Variable, Span]
    conditions: tuple[sp.Basic, ...] = ()

    def admits(self, point: Point) -> bool:
        inside = all(x in self.spans[v] for v, value in point.items() for x in items(value))
        return inside and all(holds(condition, point) for condition in self.conditions)

    def sweep(self, count: int, octaves: Sequence[int]) -> list[Point]:
        rng = random.Random(0)
        draws = (self._point(rng, octaves[n % len(octaves)]) for n in range(40 * count))
        distinct = {
            tuple(point.values()): point for point in itertools.islice(filter(self.admits, draws), count)
        }
        points = list(distinct.values())
        edges = list(self._edges(points, rng))[: count // 4]
        for n, edge in enumerate(edges):
            points.insert(4 * n + 1, edge)
        return points

    def _edges(self, inside: list[Point], rng: random.Random) -> Iterator[Point]:
        """Points next to where a condition fails, by bisection in one argument."""
        free = [v for v in self.spans if v.is_Symbol and not isinstance(v, sp.IndexedBase)]
        bound = [v for v in free if any(condition.has(v) for condition in self.conditions)]
        for n, point in enumerate(inside[:40] if bound else ()):
            variable = bound[n % len(bound)]
            span, near = self.spans[variable], items(point[variable])[0]
            draws = (_draw(rng, span, 12) for _ in range(8))
            if (far := next((x for x in draws if not self.admits({**point, variable: x})), None)) is not None:
                for _ in range(rng.choice((16, 22, 40))):
                    middle = float(round((near + far) / 2)) if span.whole else (near + far) / 2
                    near, far = (middle, far) if self.admits({**point, variable: middle}) else (near, middle)
                yield {**point, variable: near}

    def simple(self) -> Iterator[Point]:
        """Points with short values, for an example."""
        rng = random.Random(0)
        for _ in range(200):
            point: Point = {}
            for variable, span in self.spans.items():
                usual = (
                    [0.95, 0.9, 0.5, 0.1] if (span.low, span.high) == (0, 1) else [1, 2, 3, 5, 10, 20, 0.5]
                )
                usual = [x for x in usual if x in span] or [_draw(rng, span, 2)]
                chosen = tuple(float(rng.choice(usual)) for _ in range(3))
                point[variable] = chosen if isinstance(variable, sp.IndexedBase) else chosen[0]
            if self.admits(point):
                yield point

    def _point(self, rng: random.Random, octaves: int) -> Point:
        earlier: list[tuple[Span, float]] = []

        def value(span: Span) -> float:
            like = [x for other, x in earlier if (other.whole, other.low < 0) == (span.whole, span.low < 0)]
            x = _beside(rng, rng.choice(like)) if like and rng.random() < 0.3 else math.nan
            if not (abs(x) < 1e300 and (round(x) if span.whole else x) in span):
                reach = octaves if rng.random() < 0.6 else 3
                x = _draw(rng, span, min(reach, _COUNT_OCTAVES) if span.whole else reach)
            x = float(round(x)) if span.whole else x
            earlier.append((span, x))
            return x

        size = rng.choice((1, 2, 3, 6))
        return {
            v: tuple(value(span) for _ in range(size)) if isinstance(v, sp.IndexedBase) else value(span)
            for v, span in self.spans.items()
        }


def items(value: float | tuple[float, ...]) -> tuple[float, ...]:
    return value if isinstance(value, tuple) else (value,)


def _beside(rng: random.Random, x: float) -> float:
    gap = math.ldexp(rng.random() - 0.5, -rng.choice((0, 0, 2, rng.randint(0, 20), rng.randint(0, 50))))
    return x if rng.random() < 0.2 else x * (1 + gap)


def _draw(rng: random.Random, span: Span, octaves: int) -> float:
    """Only exact operations are used, so that every machine draws the same."""
    size = math.ldexp(0.5 + rng.random() / 2, rng.randint(0 if span.whole else -octaves, octaves))
    anchors = [(span.low, 1), (span.high, -1), *[(0.0, 1), (0.0, -1)] * (span.low < 0 < span.high)]
    anchors = anchors[:1] + anchors[2:] if span.capped else anchors
    anchor, side = rng.choice([pair for pair in anchors if math.isfinite(pair[0])])
    if anchor in span and rng.random() < 0.15:
        return anchor
    if math.isfinite(width := span.high - span.low) and not (span.capped and size < width):
        size = width * (size if size < 0.5 else rng.random())
    x = anchor + side * (float(round(size)) if span.whole else size)
    return x if x in span else anchor + side if span.whole else math.nextafter(anchor, side * math.inf)
