"""The smallest edit of a printed text that makes it right: one edit, then two."""

import bisect
import itertools
import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import partial

import sympy as sp

from derive.latex import Edit, Notation, Statement, Unreadable, edits, read
from derive.latex.statement import valued
from derive.ledger.records import Span, Verdict
from derive.tex.lexer import lexer, spliced
from derive.witnesses.numerics import estimate
from derive.witnesses.requirement import Requirement, check, effort, witness
from derive.witnesses.sampling import Point

Demands = Callable[[Statement], list[Requirement]]  # what a reading must meet; it may raise Unreadable
Requirements = Callable[[str], list[Requirement]]  # the same for a text; none if it cannot be read
_Sides = tuple[complex, complex]

_MOST_VERIFIED = 10
_MOST_PAIRS = 600
_MOST_FIRST = 3
_MOST_CHARACTERS = 200_000  # of edited text that one search reads
_TOLERANCE = 1e-7
_WORD = lexer(r"(?<![_^])\d+")  # a number is marked whole


@dataclass(frozen=True)
class Repair:
    """A corrected text, with the changed parts of the old and of the new."""

    text: str
    marks: tuple[Span, ...]
    new_marks: tuple[Span, ...]
    edits: int = 0  # 0 if the text was replaced whole

    @classmethod
    def of(cls, text: str, changes: Iterable[tuple[int, int, str]], edits: int = 0) -> "Repair":
        return cls(*spliced(text, changes), edits)

    @classmethod
    def between(cls, old: str, new: str) -> "Repair":
        """With marks where their commands and characters differ."""
        a, b = ([x for x in _WORD.finditer(text + "\0") if not x[0].isspace()] for text in (old, new))
        matcher = SequenceMatcher(None, [token[0] for token in a], [token[0] for token in b], autojunk=False)

        def span(row: list[re.Match[str]], lo: int, hi: int) -> Span:
            return row[lo].start(), row[hi - 1].end() if hi > lo else row[lo].start()

        edits = [places for tag, *places in matcher.get_opcodes() if tag != "equal"]
        return cls(new, tuple(span(a, *e[:2]) for e in edits), tuple(span(b, *e[2:]) for e in edits))

    def changes(self, shift: int = 0) -> list[tuple[int, int, str]]:
        pairs = zip(self.marks, self.new_marks, strict=True)
        return [(start + shift, end + shift, self.text[slice(*new)]) for (start, end), new in pairs]


def repair(text: str, notation: Notation, demands: Demands, failed: int, point: Point) -> Repair | None:
    """`failed` is the index of a requirement that is false at `point`. What is returned has been verified."""
    requirements = partial(_requirements, notation=notation, demands=demands)
    searches = [Search(text, notation, requirements, failed, point)]
    if _integrands(searches[0].original):
        # Comparing integrands is far cheaper than integrating, and finds the same slips.
        searches.insert(0, Search(text, notation, requirements, failed, None, inside=True))
    for search in searches:
        for stage in (search.singles(), search.pairs()):
            promising = (chosen for chosen in stage if search.spares_the_rest(chosen))
            for chosen in itertools.islice(promising, _MOST_VERIFIED):
                if verified(edited := applied(text, chosen), notation, demands):
                    return described(text, edited, chosen)
    return None


def verified(text: str, notation: Notation, demands: Demands) -> bool:
    requirements = _requirements(text, notation, demands)
    return bool(requirements) and all(map(_met, requirements))


def _met(requirement: Requirement) -> bool:
    verdict = witness(requirement).verdict
    return (check(requirement).verdict if verdict is Verdict.UNDECIDED else verdict).verified


class Search:
    """Screens edits in floating point, on the one requirement that failed."""

    def __init__(
        self,
        text: str,
        notation: Notation,
        requirements: Requirements,
        failed: int,
        point: Point | None,
        more_letters: Iterable[str] = (),
        inside: bool = False,
    ) -> None:
        """With `inside`, it compares the integrands of two integrals."""
        self.text, self.requirements, self.failed, self.inside = text, requirements, failed, inside
        self.original = self._requirement(text)
        assert self.original is not None
        sampler = self.original.sampler
        points = sorted(sampler.ordinary(12), key=extremity)  # first where floats are quick and right
        valued = (p for p in points if self.original and _sides(self.original, p))
        is_lost = points and effort(self.original.left) == 0 and not _sides(self.original, points[0])
        moderate = (is_lost and list(itertools.islice(valued, 4))) or points[:4]
        probes = sorted(moderate, key=lambda p: self._meets(self.original, p))
        self.probes = [*probes, point] if point is not None else probes
        if point is not None and probes and self._meets(self.original, probes[0]):
            self.probes.reverse()
        letters = [name for name, value in notation.values.items() if _within(value, sampler.variables)]
        letters = [name for name in letters if not _is_alias(name, notation) or name in text]
        letters += [name for v in sampler.free if (name := v.name) not in letters and "[" not in name]
        letters += [name for name in more_letters if name not in letters]
        cost = effort(self.original.left)
        affordable = _MOST_CHARACTERS // max(len(text), 60)
        self.edits = edits(text, notation, letters=letters)[: affordable if cost < 3 else 60]
        self.most_pairs = min(_MOST_PAIRS, affordable // 4) if cost == 0 else 0
        self.values: list[tuple[Edit, _Sides]] = []

    def singles(self) -> Iterator[tuple[Edit, ...]]:
        for edit in self.edits if self.probes else ():
            candidate = self._requirement(edit.apply(self.text))
            if candidate and (sides := _sides(candidate, self.probes[0])):
                self.values.append((edit, sides))
                if _satisfied(candidate.relation, sides) and self._passes(candidate):
                    yield (edit,)

    def pairs(self) -> Iterator[tuple[Edit, ...]]:
        """Edits in different terms add their effects, and in different factors multiply them.

        So the pairs that may work are found by look-up. The cheapest of the others are simply tried.
        """
        cheapest = [edit for edit, _ in self.values[: int((2 * self.most_pairs) ** 0.5)]]
        pairs = dict.fromkeys([*self._matched(), *itertools.combinations(cheapest, 2)])
        for pair in sorted(pairs, key=lambda pair: pair[0].cost + pair[1].cost):
            if _disjoint(*pair) and self._passes(self._requirement(applied(self.text, pair))):
                yield pair

    def after(self, firsts: Iterable[Edit]) -> Iterator[tuple[Edit, ...]]:
        """One of these edits, and then any other."""
        for pair in itertools.product(itertools.islice(firsts, _MOST_FIRST), self.edits):
            if _disjoint(*pair) and self._passes(self._requirement(applied(self.text, pair))):
                yield pair

    def spares_the_rest(self, chosen: tuple[Edit, ...]) -> bool:
        """Whether the claim's other requirements survive a glance."""
        requirements = self.requirements(applied(self.text, chosen))
        others = (r for n, r in enumerate(requirements) if n != self.failed and not effort(r.left))
        return all(
            self._meets(r, p) for r in others for p in sorted(r.sampler.ordinary(6), key=extremity)[:1]
        )

    def defining(self) -> list[Edit]:
        """The edits that `singles` found to give a value to a text that has none."""
        valueless = self.probes and self.original and not _sides(self.original, self.probes[0])
        return [edit for edit, _ in self.values] if valueless else []

    def _matched(self) -> Iterator[tuple[Edit, Edit]]:
        start = self.original and self.probes and _sides(self.original, self.probes[0])
        if not start:
            return
        measures: list[Callable[[_Sides], complex]] = [lambda s: s[0] - s[1]]
        partners: list[Callable[[complex], complex]] = [lambda effect: start[0] - start[1] - effect]
        if start[0] and start[1]:
            measures.append(lambda s: s[0] / s[1] if s[1] else 0)
            partners.append(lambda effect: start[0] / start[1] / effect if effect else 0)
        for measure, partner in zip(measures, partners, strict=True):
            effects = sorted(((measure(s), e) for e, s in self.values), key=lambda pair: pair[0].real)
            keys = [effect.real for effect, _ in effects]
            found = (
                (edit, other)
                for edit, sides in self.values
                if not _close(measure(sides), measure(start)) and (wanted := partner(measure(sides)))
                for effect, other in effects[_window(keys, wanted)]
                if _close(effect, wanted)
            )
            yield from itertools.islice(found, _MOST_PAIRS)

    def _requirement(self, text: str) -> Requirement | None:
        requirements = self.requirements(text)
        requirement = requirements[self.failed] if self.failed < len(requirements) else None
        return _integrands(requirement) if self.inside else requirement

    def _meets(self, requirement: Requirement | None, point: Point) -> bool:
        """True also where a side has no value: that is for the full check to weigh."""
        sides = requirement and _sides(requirement, point)
        return not requirement or not sides or _satisfied(requirement.relation, sides)

    def _passes(self, candidate: Requirement | None) -> bool:
        defined = candidate is not None and _sides(candidate, self.probes[0]) is not None
        return defined and all(self._meets(candidate, point) for point in self.probes)


def _requirements(text: str, notation: Notation, demands: Demands) -> list[Requirement]:
    try:
        return demands(valued(read(text, notation)))
    except (Unreadable, ArithmeticError, TypeError, ValueError):  # an edit can make any nonsense
        return []


def _integrands(r: Requirement | None) -> Requirement | None:
    """For two integrals over the same range, the requirement that their integrands are equal."""
    if not (r and isinstance(r.left, sp.Integral) and isinstance(r.right, sp.Integral)):
        return None
    if r.left.limits != r.right.limits or any(len(limits) != 3 for limits in r.left.limits):
        return None
    domain = r.domain
    for x, low, high in r.left.limits:
        domain = domain.having(x, sp.S.Reals).where(
            *(c for c in (low < x, x < high) if not c.has(sp.oo, -sp.oo))
        )
    return replace(r, left=r.left.function, right=r.right.function, domain=domain)


def extremity(point: Point) -> float:
    """How far the values stray from 3, in orders of magnitude. Small integers hide differences too."""
    sizes = (abs(complex(x)) for x in point.values() if isinstance(x, sp.Expr) and x.is_number)
    return round(max((abs(math.log(size / 3)) if size else 9 for size in sizes), default=0), 6)


def _within(value: sp.Basic, variables: list[sp.Basic]) -> bool:
    names = {s.name for s in value.free_symbols if s.is_Symbol}
    return bool(names) and names <= {v.name for v in variables}


def _is_alias(name: str, notation: Notation) -> bool:
    """Another spelling of a symbol, which is no better than its own."""
    value = notation.values[name]
    return value.is_Symbol and value.name != name and notation.values.get(value.name) == value


def _sides(requirement: Requirement, point: Point) -> _Sides | None:
    left, right, values = requirement.sides_at(point)
    a = estimate(left, values)
    b = None if a is None else _remembered(right, tuple(values.items()))
    return None if a is None or b is None else (a, b)


@sp.cacheit
def _remembered(expression: sp.Expr, values: tuple) -> complex | None:
    return estimate(expression, dict(values))


def _satisfied(relation: str, sides: _Sides) -> bool:
    a, b = sides
    if _close(a, b) or (not (a and b) and abs(a - b) < _TOLERANCE / 100):
        return True
    return relation != "==" and (a.real > b.real) == (">" in relation)


def _close(a: complex, b: complex) -> bool:
    return abs(a - b) <= _TOLERANCE * max(abs(a), abs(b))


def _window(keys: list[float], wanted: complex) -> slice:
    margin = _TOLERANCE * abs(wanted)
    return slice(
        bisect.bisect_left(keys, wanted.real - margin), bisect.bisect_right(keys, wanted.real + margin)
    )


def _disjoint(first: Edit, second: Edit) -> bool:
    pairs = itertools.product(first.changes, second.changes)
    return all((a[1] <= b[0] or b[1] <= a[0]) and a[0] != b[0] for a, b in pairs)


def applied(text: str, chosen: tuple[Edit, ...]) -> str:
    return replace(chosen[0], changes=tuple(sorted(c for edit in chosen for c in edit.changes))).apply(text)


def described(text: str, edited: str, chosen: tuple[Edit, ...]) -> Repair:
    described = Repair.of(text, (change for edit in chosen for change in edit.changes), len(chosen))
    return described if described.text == edited else Repair.of(text, [(0, len(text), edited)], len(chosen))
