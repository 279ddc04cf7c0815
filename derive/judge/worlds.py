"""The points at which a step is tried. A name takes all of its range; only a missing one is guessed."""

import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import islice

import sympy as sp

from derive.judge.definitions import CASE
from derive.judge.floats import Point
from derive.judge.supports import conjuncts, counted
from derive.judge.symbolic import to_sympy
from derive.judge.terms import BELOW_ALL, INFINITY, MINUS, Term, names, relation
from derive.latex import to_latex
from derive.witnesses.domain import Domain
from derive.witnesses.numerics import Table

Values = dict[str, Fraction | Table]
_COUNTS = frozenset([*"ijklmnNM", r"\pm", CASE])
_TRIES = 240
_HIGHEST_ORDER, _LONGEST = 4, 6  # of a derivative; of a sum over data


class Guess(Enum):
    """For the names that nothing bounds."""

    POSITIVE = (0.0, math.inf)
    UNIT = (0.0, 1.0)
    LARGE = (1.0, math.inf)
    NEGATIVE = (-math.inf, 0.0)


@dataclass(frozen=True)
class _Bound:
    end: Term
    is_upper: bool
    is_strict: bool


def as_point(values: Values) -> Point:
    def looked_up(table: Table) -> Callable[..., float]:
        return lambda *indices: float(Fraction(*table.item(*map(int, indices))))

    return Point({x: looked_up(v) if isinstance(v, Table) else Point.of(v) for x, v in values.items()})


def exact(values: Values) -> dict:
    """As the witnesses take them."""
    return {
        (sp.IndexedBase(x[:-1]) if isinstance(v, Table) else sp.Symbol(x)): (
            v if isinstance(v, Table) else sp.Rational(v.numerator, v.denominator)
        )
        for x, v in values.items()
    }


class World:
    def __init__(self, sides: Sequence[Term], conditions: Iterable[Term]) -> None:
        """The surest conditions come first. One that contradicts those before it is left out."""
        self.sides = sides
        self.names = {x for x in names(*sides) if x[-1] not in "(#"}
        wanted = [part for c in conjuncts(conditions) for part in _two_sided(c) if self._is_about_it(part)]
        self._take(list(dict.fromkeys(wanted)))
        if len(self.conditions) > 1 and not self._is_inhabited():
            kept: list[Term] = []
            for condition in self.conditions:
                self._take([*kept, condition])
                kept += [condition] * self._is_inhabited()
            self._take(kept)

    def _is_about_it(self, condition: Term) -> bool:
        subject = _subject_of(condition)
        free = condition.free - (names(*subject.args) if subject and subject.kind == "item" else set())
        return bool(free) and free <= self.names

    def _take(self, conditions: list[Term]) -> None:
        self.conditions = conditions
        self.bounds: dict[str, list[_Bound]] = {x: [] for x in self.names}
        self.whole = self._counting | {_key(x) for c in conditions if (x := counted(c)) and _is_plain(x)}
        for c in (c for c in conditions if c.kind == "relation" and "<" in c.value):
            for side, (x, end) in enumerate((c.args, c.args[::-1])):
                if _is_plain(x) and _key(x) in self.names and _key(x) not in end.free:
                    self.bounds[_key(x)].append(_Bound(end, not side, c.value == "<"))
        is_met = (
            c.kind == "relation"
            and "<" in c.value
            and any(_is_plain(a) and not b.free for a, b in (c.args, c.args[::-1]))
            for c in conditions
        )
        self._joint = [c for c, by_drawing in zip(conditions, is_met, strict=True) if not by_drawing]
        self.guessed = {
            x for x, own in self.bounds.items() if all(b.end.free for b in own) and not self._is_above(x)
        }
        self.whole |= {x for x in self.guessed if x.partition("_")[0] in _COUNTS and x[-1] != "_"}
        self.order = sorted(self.names, key=lambda x: (x[-1] == "_", self._is_above(x), x))

    def _is_above(self, x: str) -> bool:
        """Whether it is a variable that starts at some parameter."""
        return x[0] in "xyzt" and any(b.end.free and not b.is_upper for b in self.bounds[x])

    @cached_property
    def _parts(self) -> list[Term]:
        return list(dict.fromkeys(part for side in self.sides for part in side.parts()))

    @cached_property
    def _counting(self) -> set[str]:
        places: list[Term] = []
        for part in self._parts:
            if part.kind in ("sum", "product"):
                places += [end for end in part.args[1:] if "apply" not in end.kinds]
            elif part.kind in ("item", "recursion"):
                places += part.args[part.kind == "recursion" :]
            elif part.kind == "derivative" or (part.kind == "power" and part.args[0] is MINUS):
                places.append(part.args[1])
            elif part.kind == "apply" and part.value == r"\polygamma":
                places.append(part.args[0])
        return names(*places)

    @cached_property
    def _most(self) -> dict[str, int]:
        """How far some counts go: the work grows quickly with them."""
        is_heavy = any(part.kind in ("item", "recursion") for part in self._parts)
        orders = names(*(part.args[1] for part in self._parts if part.kind == "derivative"))
        heavy = dict.fromkeys(self._counting if is_heavy else (), _LONGEST)
        return heavy | dict.fromkeys(orders, _HIGHEST_ORDER) | {r"\pm": 2, CASE: 2}

    @property
    def positive(self) -> set[str]:
        """The names that were so at a few points."""
        points = list(islice(self.points(), 6))
        return {x for x in self.names if x[-1] != "_" and all(values[x] > 0 for values in points)}  # type: ignore[operator]

    def _is_inhabited(self) -> bool:
        return any(next(self.points(guess), None) is not None for guess in (Guess.POSITIVE, Guess.UNIT))

    def points(
        self, guess: Guess = Guess.POSITIVE, wide: bool = False, fixed: Values | None = None
    ) -> Iterator[Values]:
        """The same on every machine. `wide` ones go far out, and close to the ends."""
        rng = random.Random(int(wide) + 2 * len(fixed or ()))
        for turn in range(_TRIES if self.names else 1):
            values = dict(fixed or {})
            for x in (x for x in self.order if x not in values):
                if (value := self._draw(x, values, guess, wide, rng, turn)) is None:
                    break
                values[x] = value
            else:
                if self.admits(values, self.conditions if fixed else self._joint):
                    yield values

    @staticmethod
    def admits(values: Values, conditions: Iterable[Term]) -> bool:
        """A table was drawn within its bounds."""
        point = as_point(values)
        return all(
            point.number(c) == 1 for c in conditions if c.free <= values.keys() and "item" not in c.kinds
        )

    def _draw(
        self, x: str, values: Values, guess: Guess, wide: bool, rng: random.Random, turn: int
    ) -> Fraction | Table | None:
        is_whole = x in self.whole
        low, high = -math.inf, math.inf
        for bound in (b for b in self.bounds[x] if b.end.free <= values.keys()):
            end = _value(bound.end, values)
            if is_whole and math.isfinite(end):
                end = (math.ceil(end) - 1 if bound.is_strict else math.floor(end)) if bound.is_upper else (
                    math.floor(end) + 1 if bound.is_strict else math.ceil(end)
                )  # fmt: skip
            low, high = (low, min(high, end)) if bound.is_upper else (max(low, end), high)
        if x in self.guessed:
            start, stop = (1.0, math.inf) if is_whole else guess.value
            low, high = (
                (max(low, start), min(high, stop))
                if max(low, start) < min(high, stop) + is_whole
                else (low, high)
            )
        if not low < high + is_whole:
            return None
        if x[-1] == "_":
            return _table(low, high, is_whole, 31 * turn + self.order.index(x))
        if is_whole:
            most = self._most.get(x, 60 if wide else _LONGEST + 1)
            return Fraction(_count(low, high, most, rng))
        return _real(low, high, wide, rng)

    def domain(self, guess: Guess = Guess.POSITIVE) -> Domain:
        """For a proof, and for print."""
        sets = {}
        for x in (x for x in self.names if x[-1] != "_"):
            ends = (
                sp.oo if end == math.inf else -sp.oo if end == -math.inf else int(end) for end in guess.value
            )
            if x in self.whole:
                sets[sp.Symbol(x)] = sp.Range(1 if x in self.guessed else -sp.oo, sp.oo)
            elif x in self.guessed:
                sets[sp.Symbol(x)] = sp.Interval.open(*ends)
        plain = (
            c
            for c in self.conditions
            if not counted(c) and "item" not in c.kinds and not {BELOW_ALL, INFINITY} & {*c.args}
        )
        return Domain(sets).where(*map(to_sympy, plain))

    def latex(self, guess: Guess) -> tuple[str, ...]:
        symbols = [sp.Symbol(x) for x in self.order if x[-1] != "_" and x != r"\pm"]
        items = (
            c
            for c in self.conditions
            if "item" in c.kinds and not counted(c) and not {BELOW_ALL, INFINITY} & {*c.args}
        )
        return (*self.domain(guess).latex(*symbols), *(to_latex(to_sympy(c)) for c in items))

    def thresholds(self) -> Iterator[Values]:
        """Points on each side of every number at which a case changes."""
        gaps = (
            part.args
            for part in self._parts
            if (part.kind == "relation" and not counted(part)) or part.value in (r"\min", r"\max")
        )
        gaps = (pair for pair in gaps if len(pair) == 2)
        pairs = (
            (x, end)
            for pair in gaps
            for x, end in (pair, pair[::-1])
            if x.kind == "name" and end.kind == "number"
        )
        for x, end in islice(dict.fromkeys(pair for pair in pairs if pair[0].value in self.names), 6):
            steps = (-1, 0, 1) if x.value in self.whole else (Fraction(-1, 7), Fraction(1, 7))
            for value in (end.value + step for step in steps):
                yield from islice(self.points(fixed={x.value: value}), 1)


def _value(end: Term, values: Values) -> float:
    return as_point({x: values[x] for x in end.free}).number(end).real if end.free else _constant(end)


@lru_cache(maxsize=1024)
def _constant(term: Term) -> float:
    return as_point({}).number(term).real


def _is_plain(term: Term) -> bool:
    return term.kind in ("name", "item")


def _key(term: Term) -> str:
    return term.value + "_" * (term.kind == "item")


def _subject_of(condition: Term) -> Term | None:
    return next((arg for arg in condition.args if _is_plain(arg)), None)


def _two_sided(condition: Term) -> list[Term]:
    if condition.kind == "relation" and "<" in condition.value and condition.args[0].value == r"\lvert":
        x, end = condition.args[0].args[0], condition.args[1]
        return [relation(-end, condition.value, x), relation(x, condition.value, end)]
    return [condition]


def _count(low: float, high: float, most: int, rng: random.Random) -> int:
    """Seldom 0 or 1, at which many a slip vanishes."""
    first = int(low if math.isfinite(low) else min(high, 0) - most // 2)
    last = int(min(high, max(first + 2, most)))
    return max(rng.randint(first, last), rng.randint(first, min(last, first + 3)))


def _real(low: float, high: float, wide: bool, rng: random.Random) -> Fraction:
    """With a prime denominator, so that no coincidence hides an error."""
    size = Fraction(rng.randint(102, 201), 101) * Fraction(2) ** (
        rng.choice((-6, -4, 2, 4)) if wide else rng.randint(-2, 1)
    )
    start, stop = (
        Fraction(end).limit_denominator(10**6) if math.isfinite(end) else None for end in (low, high)
    )
    if start is not None and stop is not None:
        share = rng.choice((1, 5, 205, 210)) if wide else rng.randint(15, 196)
        return start + (stop - start) * Fraction(share, 211)
    return (
        start + size if start is not None else stop - size if stop is not None else rng.choice((-1, 1)) * size
    )


def _table(low: float, high: float, is_whole: bool, seed: int) -> Table | None:
    """The items stay within a few units of each other, so that their products are tame."""
    first = math.ceil(low) if math.isfinite(low) else math.floor(min(high - 3, -2))
    last = math.floor(min(high, max(first + 2 + (not is_whole), 2)))
    return Table(seed, first, last, 1 if is_whole else 101) if first < last + is_whole else None
