"""Exact points of a domain: simple ones, ordinary ones, its edges, and each side of every branch."""

import itertools
import random
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import sympy as sp
from sympy.core.relational import Relational

from derive.witnesses.domain import Domain
from derive.witnesses.numerics import Example, Table, estimate, holds

Point = dict[Any, Any]  # symbol to number, sample to tuple, arbitrary function to Lambda

_SIMPLE = [sp.Rational(v) for v in ("1", "2", "1/2", "3", "-1", "1/3", "-2", "1/4", "3/4", "-1/2", "4", "5")]
_NEAR = sp.Rational(1, 1000)
_TRIES = 400
_BEYOND, _FARTHEST = 8, 200  # the numbers of a formula that ordinary points may never pass


@dataclass
class Sampler:
    """Draws points for some expressions. The same expressions and domain always give the same points."""

    domain: Domain
    expressions: tuple[sp.Basic, ...]

    def __post_init__(self) -> None:
        self.variables = self.domain.variables(*self.expressions)
        self.samples = [v for v in self.variables if isinstance(v, sp.IndexedBase)]
        self.free = [v for v in self.variables if v not in self.samples and v not in self.domain.ties]
        self.conditions = self.domain.conditions_on(self.variables)
        used = self.domain.functions(*self.expressions)
        self.functions = [f for f in used if f in self.domain.unknowns]
        self.functions += [
            f for f, unknown in self.domain.unknowns.items() if unknown.called and used and f not in used
        ]
        self.switches = _switches(self.expressions, set(self.variables))

    def survey(self, count: int) -> list[Point]:
        """About `count` ordinary points, then the edges and the branches."""
        ordinary = self.ordinary(count)
        if not self.variables and not self.functions:
            return ordinary[:1]
        return _distinct([*ordinary, *self._edges(ordinary), *self._branches(ordinary), *self._far(ordinary)])

    def ordinary(self, count: int, decades: float = 1) -> list[Point]:
        """Points with no special relation between their values. Every third ranges more widely."""
        sets, total = tuple(map(self.domain.set_of, self.free)), max(_TRIES, 20 * count)
        batches = itertools.pairwise([0, 1, 12, 32, 128, total])  # most callers need only the first few
        draws = (
            self.complete(dict(zip(self.free, values, strict=True)), n)
            for start, stop in batches
            for n, values in enumerate(_drawn(sets, decades, stop)[start:], start)
        )
        return list(itertools.islice((point for point in draws if point is not None), count))

    def simple(self, count: int) -> list[Point]:
        """Points that a person can recheck by hand, simplest first."""
        choices = [_simple_values(self.domain.set_of(v)) for v in self.free]
        ranks = itertools.islice(_by_total([len(values) for values in choices]), _TRIES)
        points = (
            self.complete(
                {v: values[i] for v, values, i in zip(self.free, choices, rank, strict=True)}, 0, True
            )
            for rank in ranks
        )
        return list(itertools.islice((point for point in points if point is not None), count))

    def complete(self, values: Point, turn: int = 0, simple: bool = False) -> Point | None:
        """Add what the free values determine. None if the point is outside the domain."""
        point = {v: values[v] for v in self.free}
        ties = {s: value.subs(point) for s, value in self.domain.ties.items() if s in self.variables}
        point |= {symbol: value for symbol, value in ties.items() if not value.has(sp.Indexed)}
        if not all(
            self._admits(symbol, point[symbol])
            for symbol in ties.keys() & point.keys() & self.domain.sets.keys()
        ):
            return None
        for n, sample in enumerate(self.samples):
            if sample in self.domain.tables:
                point[sample] = _table(self.domain.set_of(sample), 100 * turn + n, simple)
            else:
                point[sample] = self._sample(sample, point, turn, n)
        for symbol in (s for s in ties if s not in point):
            point[symbol] = _statistic(ties[symbol], point)
            if not self._admits(symbol, point[symbol]):
                return None
        if not all(holds(condition, point) for condition in self.conditions):
            return None
        for function in self.functions:
            unknown = self.domain.unknowns[function]
            example = unknown.examples[turn % len(unknown.examples)]
            point[function] = Example(example) if unknown.called else example
        return point

    def moved(self, point: Point, symbol: sp.Symbol, value: sp.Expr) -> Point | None:
        """The point with one value changed, if that stays in the domain."""
        return self.complete({**point, symbol: value}) if self._admits(symbol, value) else None

    def _admits(self, symbol: sp.Symbol, value: sp.Expr) -> bool:
        return bool(holds(sp.Contains(value, self.domain.set_of(symbol), evaluate=False), {}))

    def branch(self, point: Point) -> tuple[int | None, ...]:
        """Which side of each switch the point is on."""
        values = (estimate(switch, numbers(point)) for switch in self.switches)
        return tuple(None if v is None else (v.real > 0) - (v.real < 0) for v in values)

    def _sample(self, sample: sp.IndexedBase, point: Point, turn: int, shift: int) -> tuple[sp.Expr, ...]:
        """Item 0 is there for formulas that count from 0. The first turn has simple values."""
        size = self.domain.sizes.get(sample)
        integers = [abs(point[v]) for v in self.free if isinstance(self.domain.set_of(v), sp.Range)]
        length = 1 + int(size.subs(numbers(point)) if size is not None else max([4, *integers]) + 1)
        values = self.domain.set_of(sample)
        if turn == 0:
            simple = _simple_values(values)
            return tuple(simple[(i - 1 + shift) % len(simple)] for i in range(length))
        rng = random.Random(100 * turn + shift)
        return tuple(_draw(rng, values, 0.5) for _ in range(length))

    def _edges(self, bases: list[Point]) -> Iterator[Point]:
        for n, symbol in enumerate(self.free):
            for k, value in enumerate(_edge_values(self.domain.set_of(symbol))):
                turned = bases[(n + k) % len(bases) :] + bases if bases else []
                yield from _first(self.moved(base, symbol, value) for base in turned)

    def _far(self, bases: list[Point]) -> Iterator[Point]:
        """Beyond the large numbers that the formula mentions, where a sum is cut off or a sign turns."""
        marks = sorted({abs(n) for e in self.expressions for n in _mentioned(e) if abs(n) >= _BEYOND})
        for symbol, mark in itertools.product(self.free, marks[-2:]):
            if mark <= _FARTHEST or not isinstance(self.domain.set_of(symbol), sp.Range):
                for value in (sp.floor(mark) + 2, -sp.floor(mark) - 2):
                    yield from _first(self.moved(base, symbol, value) for base in bases[:3])

    def _branches(self, bases: list[Point]) -> Iterator[Point]:
        """Points on and beside each boundary, the domain's own too, then any new pattern of branches."""
        boundaries = [
            *self.switches,
            *_switches(tuple(self.conditions), set(self.variables), everywhere=True),
        ]
        for boundary in boundaries:
            for offset in (0, _NEAR, -_NEAR):
                yield from _first(self._crossings(boundary, bases, offset))
        if self.switches:
            seen = {self.branch(point) for point in bases}
            for point in (*self.ordinary(60, decades=2), *self.ordinary(60, decades=6)):
                if (branch := self.branch(point)) not in seen:
                    seen.add(branch)
                    yield point

    def _crossings(self, boundary: sp.Expr, bases: list[Point], offset: sp.Expr) -> Iterator[Point | None]:
        for base, symbol in itertools.product(bases[:6], self.free):
            others = {
                v: value for v, value in numbers(base).items() if v != symbol and isinstance(value, sp.Expr)
            }
            step = sp.sign(offset) if isinstance(self.domain.set_of(symbol), sp.Range) else offset
            for root in _roots(boundary.subs(self.domain.ties).subs(others), symbol):
                yield self.moved(base, symbol, root + step)


def numbers(point: Point) -> Point:
    return {key: value for key, value in point.items() if not isinstance(value, sp.Lambda)}


def instance(expression: sp.Basic, point: Point) -> sp.Basic:
    """The expression with the point's examples in place of its arbitrary functions."""
    examples = tuple((key, value) for key, value in point.items() if isinstance(value, sp.Lambda))
    return _with_examples(expression, examples) if examples else expression


@lru_cache(maxsize=256)
def _with_examples(expression: sp.Basic, examples: tuple[tuple[Any, sp.Lambda], ...]) -> sp.Basic:
    expression = expression.replace(lambda d: isinstance(d, sp.Derivative), _by_symbols)
    for function, example in examples:
        expression = expression.replace(function, example)
    return expression


def _by_symbols(derivative: sp.Derivative) -> sp.Expr:
    """A derivative with respect to F(x), written so that it survives putting an example in place of F."""
    calls = {v: sp.Dummy() for v, _ in derivative.variable_count if not v.is_Symbol}
    return sp.Subs(derivative.xreplace(calls), tuple(calls.values()), tuple(calls)) if calls else derivative


def _switches(
    expressions: tuple[sp.Basic, ...], variables: set[Any], everywhere: bool = False
) -> list[sp.Expr]:
    """The quantities whose sign chooses a branch."""
    found = set()
    for expression in expressions:
        found |= {r.lhs - r.rhs for r in expression.atoms(Relational)}
        if not everywhere:
            found |= {node.args[0] for node in expression.atoms(sp.Abs, sp.sign, sp.Heaviside)}
            for node in expression.atoms(sp.Max, sp.Min):
                found |= {a - b for a, b in itertools.combinations(node.args, 2)}
    cheap = (s for s in found if not s.has(sp.Integral, sp.Sum))
    return list(sp.ordered(s for s in cheap if s.free_symbols and s.free_symbols <= variables))


def _statistic(e: sp.Expr, point: Point) -> sp.Expr:
    """A function of the point's samples, with its sums written out."""
    e = e.doit(integrals=False)
    items = (
        item
        for item in e.atoms(sp.Indexed)
        if isinstance(point[item.base], tuple) and item.indices[0].is_Integer
    )
    return e.xreplace(
        {
            item: point[item.base][item.indices[0]]
            for item in items
            if 0 <= item.indices[0] < len(point[item.base])
        }
    )


def _mentioned(e: sp.Basic) -> Iterator[sp.Rational]:
    """The numbers that a variable may be compared with: limits, terms and arguments, but no coefficients."""
    for part in sp.preorder_traversal(e):
        if not (part.is_Mul or part.is_Pow) and part.args and (part.free_symbols or part.func is sp.Tuple):
            yield from (arg for arg in part.args if arg.is_Rational)


def _table(values: sp.Set, seed: int, simple: bool) -> Table:
    """The items stay within a few units of each other, so that their products are tame."""
    low = values.inf if values.inf.is_finite else min(values.sup - 4, -3)
    high = min(values.sup, max(low + 4, 3))
    if isinstance(values, sp.Range):
        return Table(seed, int(low), int(high))
    if simple and high - low >= 4:
        return Table(seed, int(sp.floor(low)) + 1, int(sp.ceiling(high)) - 1)
    if sp.floor(high) <= sp.ceiling(low):
        return Table(seed, int(sp.floor(low)), int(sp.ceiling(high)), 101)
    return Table(seed, int(sp.ceiling(low)), int(sp.floor(high)), 101)


def _roots(expression: sp.Expr, symbol: sp.Symbol) -> list[sp.Expr]:
    numerator = expression.as_numer_denom()[0]
    if sp.count_ops(numerator) > 40 or numerator.free_symbols != {symbol}:
        return []
    if not numerator.is_polynomial(symbol) or any(p.exp > 4 for p in numerator.atoms(sp.Pow)):
        return []
    polynomial = sp.Poly(numerator, symbol)
    return [r for r in sp.ordered(sp.roots(polynomial)) if r.is_real] if polynomial.degree() in (1, 2) else []


@lru_cache(maxsize=256)
def _drawn(sets: tuple[sp.Set, ...], decades: float, count: int) -> list[list[sp.Expr]]:
    rng = random.Random(int(decades))
    return [[_draw(rng, values, decades + (n % 3 == 2)) for values in sets] for n in range(count)]


def _draw(rng: random.Random, values: sp.Set, decades: float) -> sp.Expr:
    """A value with a prime denominator, so that no coincidence such as x² = 2x hides an error."""
    if values == sp.S.Complexes:
        real, imaginary = (rng.choice((-1, 1)) * _magnitude(rng, decades / 2) for _ in range(2))
        return real + sp.I * imaginary
    low, high = values.inf, values.sup
    if isinstance(values, sp.Range):
        reach = rng.randint(0, min(int(7 * decades), 40))
        if low.is_finite:
            return low + (reach % (high - low + 1) if high.is_finite else reach)
        return high - reach if high.is_finite else sp.Integer(rng.choice((-1, 1)) * reach)
    if low.is_finite and high.is_finite:
        return low + (high - low) * sp.Rational(rng.randint(1, 210), 211)
    size = _magnitude(rng, decades * 0.8)
    if low.is_finite or high.is_finite:
        return low + size if low.is_finite else high - size
    return rng.choice((-1, 1)) * size


def _magnitude(rng: random.Random, decades: float) -> sp.Rational:
    """Between 10^-decades and 10^decades, in integer arithmetic so that every machine draws the same."""
    octaves = round(decades * 10 / 3)
    return sp.Rational(rng.randint(102, 201), 101) * sp.Integer(2) ** rng.randint(
        -octaves, max(octaves - 1, 0)
    )


@lru_cache(maxsize=256)
def _simple_values(values: sp.Set) -> list[sp.Expr]:
    if values == sp.S.Complexes:
        return [*_SIMPLE[:5], sp.I, 1 + sp.I, -1 - sp.I]
    inside = [v for v in (*_SIMPLE, sp.S.Zero) if values.contains(v) is sp.true]
    if len(inside) >= 3:
        return inside
    low, high = values.inf, values.sup
    more = [low + 1, low + 2, high - 1, high - 2, (low + high) / 2, (3 * low + high) / 4, low]
    return list(dict.fromkeys([*inside, *(v for v in more if v.is_finite and values.contains(v) is sp.true)]))


@lru_cache(maxsize=256)
def _edge_values(values: sp.Set) -> list[sp.Expr]:
    """Closed ends exactly, open ends nearly, and zero."""
    if values == sp.S.Complexes:
        return [sp.S.Zero, sp.Rational(7, 5), sp.Rational(-7, 5), sp.I * sp.Rational(7, 5)]
    if isinstance(values, sp.Range):
        return [v for v in (values.inf, values.sup, sp.S.Zero) if v.is_finite]
    near = sp.Min(values.measure, 1) * _NEAR * 10
    low = values.inf + (near if values.left_open else 0) if values.inf.is_finite else sp.Rational(-301, 7)
    high = values.sup - (near if values.right_open else 0) if values.sup.is_finite else sp.Rational(302, 7)
    return list(dict.fromkeys([low, high, sp.S.Zero]))


def _by_total(lengths: list[int]) -> Iterator[tuple[int, ...]]:
    """Tuples of indices, by their sum."""

    def with_total(total: int, rest: list[int]) -> Iterator[tuple[int, ...]]:
        if not rest:
            yield from [()] * (total == 0)
            return
        for first in range(min(total + 1, rest[0])):
            yield from ((first, *others) for others in with_total(total - first, rest[1:]))

    for total in range(sum(lengths) + 1):
        yield from with_total(total, lengths)


def _first(points: Iterator[Point | None]) -> Iterator[Point]:
    return itertools.islice((point for point in points if point is not None), 1)


def _distinct(points: list[Point]) -> list[Point]:
    return list({tuple(point.items()): point for point in points}.values())
