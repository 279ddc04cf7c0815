"""Where a formula lives: the bounds that conditions give a variable, and what they do to integrals."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from derive.judge.terms import (
    BELOW_ALL,
    BINDERS,
    INFINITY,
    TRUE,
    ZERO,
    Term,
    apply,
    cases,
    name,
    relation,
)

Support = tuple[Term, Term]


def conjuncts(conditions: Iterable[Term]) -> Iterator[Term]:
    for condition in conditions:
        yield from conjuncts(condition.args) if condition.kind == "and" else [condition]


def counted(condition: Term) -> Term | None:
    """What a condition says to be whole."""
    is_whole = condition.kind == "relation" and condition.args[1] is apply(r"\lfloor", condition.args[0])
    return condition.args[0] if is_whole else None


def bounds_of(x: Term, conditions: Iterable[Term]) -> tuple[Term | None, Term | None, bool]:
    """Its lower and its upper bound, the last that are given, and whether it is whole."""
    low, high, parts = None, None, list(conjuncts(conditions))
    is_whole = any(counted(part) is x for part in parts)
    for part in (part for part in parts if part.kind == "relation" and "<" in part.value):
        (less, more), step = part.args, int(is_whole and part.value == "<")
        if more is x and not x.free & less.free and not (low and less is BELOW_ALL):
            low = less + step if less is not BELOW_ALL else less
        elif less is x and not x.free & more.free:
            high = more - step if more is not INFINITY else more
    return low, high, is_whole


def within(
    body: Term, x: Term, low: Term, high: Term, below: Term = ZERO, above: Term = ZERO, how: str = ""
) -> Term:
    """`how` is "soft" if nothing is known outside, "whole" for a discrete law, "any" for an example."""
    body = body.args[0] if body.kind == "within" and body.args[1] is x else body
    return Term("within", how, body, x, low, high, below, above)


@cache
def outside_of(term: Term, x: str) -> Support | None:
    """An interval outside which the term is 0."""
    if "within" not in term.kinds:
        return None
    if term.kind == "within":
        is_own = term.args[1] is name(x) and term.args[4:] == (ZERO, ZERO)
        return (term.args[2], term.args[3]) if is_own else outside_of(term.args[0], x)
    if term.kind == "derivative" and term.args[2] is name(x):
        flat = (p for p in term.args[0].parts() if p.kind == "within" and p.args[1] is name(term.value))
        return next(((p.args[2], p.args[3]) for p in flat), None)
    if term.kind == "add":
        found = {outside_of(arg, x) for arg in term.args}
        return found.pop() if len(found) == 1 else None
    is_divisor = term.kind == "power" and term.args[1].kind == "number" and term.args[1].value < 0
    parts = (
        term.args
        if term.kind == "mul"
        else term.args[:1] * (term.kind in ("power", "sum", "derivative") and not is_divisor)
    )
    return next(filter(None, (outside_of(part, x) for part in parts)), None)


def _at_most(a: Term, b: Term) -> bool:
    return a is b or a is BELOW_ALL or b is INFINITY or (a.kind == b.kind == "number" and a.value <= b.value)


class Supports:
    """Takes the `within` parts out of terms. What they demand of free arguments is left in `demands`."""

    def __init__(self, explicit: frozenset[str]) -> None:
        """For the `explicit` names, the display itself says where it holds."""
        self.explicit = explicit
        self.demands: dict[Term, None] = {}
        self._done: dict[tuple[Term, tuple], Term] = {}

    def __call__(self, term: Term, ranges: tuple[tuple[str, Support | None], ...] = ()) -> Term:
        if "within" not in term.kinds:
            return term
        ranges = tuple(pair for pair in ranges if pair[0] in term.free)
        if (found := self._done.get((term, ranges))) is None:
            rule = (
                self._within
                if term.kind == "within"
                else self._binder
                if term.kind in BINDERS
                else self._other
            )
            found = self._done[term, ranges] = rule(term, ranges)
        return found

    def _other(self, term: Term, ranges: tuple) -> Term:
        return term.having(*(self(arg, ranges) for arg in term.args))

    def _binder(self, term: Term, ranges: tuple) -> Term:
        x, body, rest = term.value, term.args[0], [self(arg, ranges) for arg in term.args[1:]]
        if term.kind == "derivative":  # its variable is where it is taken
            for part in (p for p in body.parts() if p.kind == "within" and p.args[1] is name(x)):
                self._within(part.having(ZERO, rest[1], *part.args[2:]), ranges)
            return term.having(self(body, (*ranges, (x, None))), *rest)
        span: Support | None = (rest[0], rest[1]) if term.kind != "limit" else None
        if term.kind in ("integral", "root") and span and (own := self._clipping(term)):
            rest = [self._end(span[0], own, 0, ranges), self._end(span[1], own, 1, ranges)]
            span = own
        return term.having(self(body, (*ranges, (x, span))), *rest)

    def _clipping(self, term: Term) -> Support | None:
        if term.kind == "integral":
            return outside_of(term.args[0], term.value)
        own = (p for p in term.args[0].parts() if p.kind == "within" and p.args[1] is name(term.value))
        return next(((p.args[2], p.args[3]) for p in own), None)

    def _end(self, end: Term, support: Support, side: int, ranges: tuple) -> Term:
        """A limit of an integral, moved into the support. One that is free is demanded to lie there."""
        low, high = support
        if _at_most(end, low) or _at_most(high, end):
            return low if _at_most(end, low) else high
        if end.kind == "number" and "number" in (low.kind, high.kind) and not low.free | high.free:
            return end
        if not end.free or any(x in end.free for x, _ in ranges) or end.free & self.explicit:
            if self._is_inside(end, support, ranges):
                return end
            end = end if low is BELOW_ALL else apply(r"\max", end, low)
            return end if high is INFINITY else apply(r"\min", end, high)
        self._demand(end, low, high, "")
        return end

    def _is_inside(self, x: Term, support: Support, ranges: tuple) -> bool:
        span: Any = dict(ranges).get(x.value, ()) if x.kind == "name" else ()
        return span is None or (
            bool(span) and _at_most(support[0], span[0]) and _at_most(span[1], support[1])
        )

    def _within(self, term: Term, ranges: tuple) -> Term:
        body, x, low, high, below, above = (self(arg, ranges) for arg in term.args)
        is_bound = any(text in x.free for text, _ in ranges)
        if x.kind == "item" or (
            not is_bound and x.free and (term.value in ("soft", "any") or not x.free & self.explicit)
        ):
            self._demand(x, low, high, term.value)
            return body
        if term.value == "whole" and not is_bound and x.kind == "name":
            self._demand(x, BELOW_ALL, INFINITY, term.value)
        if term.value == "soft" or self._is_inside(x, (low, high), ranges):
            return body
        strict = "<" if term.value == "whole" or not is_bound else "<="
        rows = [(below, relation(x, strict, low))] * (low is not BELOW_ALL) + [
            (above, relation(high, strict, x))
        ] * (high is not INFINITY)
        return cases(*rows, (body, TRUE)) if rows else body

    def _demand(self, x: Term, low: Term, high: Term, how: str) -> None:
        sign = "<=" if how == "whole" else "<"
        found = [relation(low, sign, x), relation(x, sign, high)]
        self.demands |= dict.fromkeys(found + [relation(x, "=", apply(r"\lfloor", x))] * (how == "whole"))
