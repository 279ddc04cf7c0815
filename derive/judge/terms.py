"""Expressions whose names are resolved. Equal terms are one object, so each is computed only once.

kind                        value       arguments
number                      a Fraction
decimal                     its digits
constant                    e, \\pi, i or \\infty
name                        the name
item                        the family  its indices
add, mul, power
apply                       a key of `latex.vocabulary.FUNCTIONS`, with its arguments
call                        an arbitrary function, with a prime for each derivative, and its arguments
integral, sum, product      variable    body, lower and upper limit
sup, inf, root, bracket     variable    body, and the ends of an interval
limit                       variable    body, point, and the side: 1, -1 or 0 for both
derivative                  variable    body, order, and the point
cases                                   a value and its condition, in turn
relation                    < <= = !=   its sides; conditions are also `and`, `or`, `not` and `true`
within                      how firm    body, argument, the ends of its support, the values below and above
tagged                                  a cited formula that may be edited, then the values of its names
recursion                   its name    body, then the values of `name#0`, `name#1`, …
recur                       its name    such values, inside that body
"""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import cache
from typing import Any, ClassVar
from weakref import WeakValueDictionary

BINDERS = frozenset("integral sum product sup inf root bracket limit derivative".split())


class Open(Exception):
    """Something is missing, without which nothing can be judged. The message is prose, after "it needs"."""


class Term:
    """`free` has its names, then `x_` for a family of items and `f(` for a function."""

    __slots__ = ("__weakref__", "args", "free", "kind", "kinds", "size", "value")
    _known: ClassVar["WeakValueDictionary[tuple, Term]"] = WeakValueDictionary()
    kind: str
    value: Any
    args: tuple["Term", ...]
    free: frozenset[str]
    kinds: frozenset[str]
    size: int

    def __new__(cls, kind: str, value: Any = None, *args: "Term") -> "Term":
        if (term := cls._known.get(key := (kind, value, args))) is None:
            term = cls._known[key] = super().__new__(cls)
            term.kind, term.value, term.args = key
            term.free = _free(kind, value, args)
            term.kinds = frozenset([kind]).union(*[arg.kinds for arg in args])
            term.size = 1 + sum([arg.size for arg in args])
        return term

    def __repr__(self) -> str:
        return str(self.value) if not self.args else f"{self.kind}:{self.value or ''}{list(self.args)}"

    def __add__(self, other: "Term | int") -> "Term":
        return add(self, of(other))

    def __sub__(self, other: "Term | int") -> "Term":
        return add(self, -of(other))

    def __rsub__(self, other: int) -> "Term":
        return add(of(other), -self)

    def __neg__(self) -> "Term":
        return mul(MINUS, self)

    def __mul__(self, other: "Term | int") -> "Term":
        return mul(self, of(other))

    def __truediv__(self, other: "Term | int") -> "Term":
        return mul(self, power(of(other), MINUS))

    def __pow__(self, other: "Term | int | Fraction") -> "Term":
        return power(self, of(other))

    def parts(self) -> Iterator["Term"]:
        """Each once, itself first."""
        seen, waiting = {self}, [self]
        while waiting:
            yield (term := waiting.pop())
            fresh = [arg for arg in dict.fromkeys(reversed(term.args)) if arg not in seen]
            seen.update(fresh)
            waiting += fresh

    def having(self, *args: "Term") -> "Term":
        """The same operation on other arguments."""
        build = _BUILDERS.get(self.kind)
        return self if args == self.args else build(*args) if build else Term(self.kind, self.value, *args)


def _free(kind: str, value: Any, args: tuple[Term, ...]) -> frozenset[str]:
    if kind == "name":
        return frozenset([value])
    rest = [arg.free for arg in args[1:]]
    if kind in BINDERS:
        return (args[0].free - {value}).union(*rest)
    if kind == "recursion":
        return frozenset(x for x in args[0].free if not x.startswith(value + "#")).union(*rest)
    marks = {"item": "_", "call": "(", "recur": "#"}
    own = (
        [value.removesuffix("^{-1}").rstrip("'") + "(" if kind == "call" else value + marks[kind]]
        if kind in marks
        else []
    )
    return frozenset(own).union(*[arg.free for arg in args])


def of(value: "Term | int | Fraction") -> Term:
    return value if isinstance(value, Term) else Term("number", Fraction(value))


def name(text: str) -> Term:
    return Term("name", text)


ZERO, ONE, MINUS, HALF = of(0), of(1), of(-1), of(Fraction(1, 2))
E, PI, IMAGINARY, INFINITY = (Term("constant", text) for text in ("e", r"\pi", "i", r"\infty"))
TRUE = Term("true")


def add(*terms: Term) -> Term:
    flat = [part for term in terms for part in (term.args if term.kind == "add" else (term,))]
    total = sum(term.value for term in flat if term.kind == "number")
    rest = [term for term in flat if term.kind != "number"] + ([of(total)] if total else [])
    return Term("add", None, *rest) if len(rest) > 1 else rest[0] if rest else ZERO


def mul(*factors: Term) -> Term:
    scale, rest = 1, []
    for factor in (part for term in factors for part in (term.args if term.kind == "mul" else (term,))):
        if factor.kind == "number":
            scale *= factor.value
        else:
            rest.append(factor)
    rest = [of(scale), *rest] if scale != 1 else rest
    return ZERO if not scale else Term("mul", None, *rest) if len(rest) > 1 else rest[0] if rest else ONE


def power(base: Term, exponent: Term) -> Term:
    if exponent is ONE or exponent is ZERO:
        return base if exponent is ONE else ONE
    if base.kind == exponent.kind == "number" and base.value and exponent.value.denominator == 1:
        size = max(abs(base.value.numerator), base.value.denominator).bit_length()
        if abs(exponent.value) * size < 1000:
            return of(base.value**exponent.value.numerator)
    return Term("power", None, base, exponent)


_BUILDERS: dict[str, Callable[..., Term]] = {"add": add, "mul": mul, "power": power}
BELOW_ALL = -INFINITY


def apply(key: str, *arguments: Term) -> Term:
    return Term("apply", key, *arguments)


def exp(x: Term) -> Term:
    return power(E, x)


def log(x: Term) -> Term:
    return apply(r"\log", x)


def relation(left: Term, sign: str, right: Term) -> Term:
    return Term("relation", sign.replace(">", "<"), *((right, left) if ">" in sign else (left, right)))


def cases(*rows: tuple[Term, Term]) -> Term:
    return Term("cases", None, *(part for row in rows for part in row))


def derivative(body: Term, x: str, order: Term = ONE, at: Term | None = None) -> Term:
    return Term("derivative", x, body, order, at or name(x))


def fresh(letter: str, *others: Term) -> str:
    """A name that is free in none of the others."""
    taken = frozenset().union(*(other.free for other in others))
    return next(text for text in (letter + "'" * n for n in range(len(taken) + 1)) if text not in taken)


def put(term: Term, values: Mapping[Term, Term]) -> Term:
    """With other terms for names, items or calls, all at once. No bound variable captures one."""
    values = {old: new for old, new in values.items() if old is not new and old.free <= term.free}
    done: dict[Term, Term] = dict(values)

    def visit(part: Term) -> Term:
        if (found := done.get(part)) is None:
            if not any(old.free <= part.free for old in values):
                return part
            if part.kind in BINDERS:
                body, x = part.args[0], part.value
                inner = {
                    old: new for old, new in values.items() if x not in old.free and old.free <= body.free
                }
                if any(x in new.free for new in inner.values()):
                    x = fresh(x, body, *inner.values())
                    inner[name(part.value)] = name(x)
                found = Term(part.kind, x, put(body, inner), *map(visit, part.args[1:]))
            else:
                found = part.having(*map(visit, part.args))
            done[part] = found
        return found

    return visit(term) if values else term


def at(term: Term, x: str, value: Term) -> Term:
    return put(term, {name(x): value})


def rewritten(term: Term, rule: Callable[[Term], Term], mark: str = "", kind: str = "") -> Term:
    """From the leaves up. It visits only the parts that have the free name `mark`, or the kind."""

    @cache
    def visit(part: Term) -> Term:
        if (mark and mark not in part.free) or (kind and kind not in part.kinds):
            return part
        return rule(part.having(*map(visit, part.args)))

    return visit(term)


def swapped(term: Term, old: Term, new: Term) -> Term:
    """Unlike `put`, it lets a sum around the old part capture an index of the new one."""
    return rewritten(term, lambda part: new if part is old else part, kind=old.kind)


def names(*terms: Term) -> set[str]:
    return {text for term in terms for text in term.free}


def factors(term: Term) -> tuple[Term, ...]:
    return term.args if term.kind == "mul" else (term,)


def is_endless(term: Term) -> bool:
    return term.kind in ("sum", "product") and (term.args[2] is INFINITY or term.args[1] is BELOW_ALL)


def effort(term: Term) -> int:
    """How deep its integrals, series, roots and limits are nested."""

    @cache
    def depth(part: Term) -> int:
        if part.kinds.isdisjoint(BINDERS):
            return 0
        is_costly = is_endless(part) or part.kind in ("integral", "root", "limit", "sup", "inf")
        return max(depth(part.args[0]) + is_costly, *map(depth, part.args[1:]), 0)

    return depth(term)
