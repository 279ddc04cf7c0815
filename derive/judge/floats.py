"""The values of terms in floating point. They screen and search; only the witnesses refute.

A variable that is integrated or summed over is an array along a new first axis. No value is NaN.
"""

from collections.abc import Callable, Mapping
from functools import cache, reduce
from math import inf, nan
from typing import Any

import numpy as np
from scipy import special

from derive.judge import calculus, limits
from derive.judge.symbolic import borrowed
from derive.judge.terms import E, Term

Value = Any  # a NumPy number or array
_CONSTANTS = {
    "e": np.float64(np.e),
    r"\pi": np.float64(np.pi),
    "i": np.complex128(1j),
    r"\infty": np.float64(inf),
}
_RELATIONS = {"<": np.less, "<=": np.less_equal, "=": np.equal, "!=": np.not_equal}
_LONGEST, _MOST_WORK = 20_000, 60_000  # terms of a finite sum; parts computed at one point
_BY_TURNS = frozenset({"recursion", "recur", "sum", "product", "derivative"})  # they need one index at a time


def _upper_gamma(a: Value, x: Value) -> Value:
    return special.gammaincc(a, x) * special.gamma(a) if np.all(a > 0) else borrowed(r"\Gamma", a, x)


def _binomial(n: Value, k: Value) -> Value:
    is_negative = (n < 0) & (n == np.round(n))
    return np.where(is_negative, (-1.0) ** np.round(k) * special.binom(k - n - 1, k), special.binom(n, k))


def _lambert(branch: Value, x: Value) -> Value:
    w = special.lambertw(x, int(np.max(branch)))
    return np.where(w.imag == 0, w.real, nan)


_FUNCTIONS: dict[tuple[str, int], Callable[..., Value]] = {
    **{(f"\\{f}", 1): getattr(np, f) for f in "log sin cos tan sinh cosh tanh arcsin arccos arctan".split()},
    **{(f"\\{f}", 1): getattr(special, f) for f in "erf erfc erfinv erfcinv psi loggamma".split()},
    (r"\lvert", 1): np.abs, (r"\sgn", 1): np.sign, (r"\lfloor", 1): np.floor, (r"\lceil", 1): np.ceil,
    (r"\arsinh", 1): np.arcsinh, (r"\artanh", 1): np.arctanh, (r"\Ei", 1): special.expi,
    (r"\max", 2): np.maximum, (r"\min", 2): np.minimum, (r"\bmod", 2): np.mod,
    (r"\Phi", 1): special.ndtr, (r"\Phi^{-1}", 1): special.ndtri,
    (r"\Gamma", 1): special.gamma, ("!", 1): lambda n: special.gamma(n + 1), (r"\Gamma", 2): _upper_gamma,
    (r"\gamma", 2): lambda a, x: special.gammainc(a, x) * special.gamma(a),
    (r"\GammaP", 2): special.gammainc, (r"\GammaQuantile", 2): special.gammaincinv,
    (r"\polygamma", 2): special.polygamma, (r"\binom", 2): _binomial, ("()_", 2): special.poch,
    ("B", 2): special.beta, ("I_", 3): lambda x, a, b: special.betainc(a, b, x),
    ("B_", 3): lambda x, a, b: special.betainc(a, b, x) * special.beta(a, b),
    ("K_", 2): special.kv, ("I_", 2): special.iv, ("J_", 2): special.jv,
    ("W", 1): lambda x: _lambert(0, x), ("W_", 2): _lambert,
    ("2F1", 4): special.hyp2f1, ("1F1", 3): special.hyp1f1,
}  # fmt: skip


class _Spent(Exception):
    """The work that one point may take is done."""


class Point:
    """Values for the names, and a function of the indices for each family. It remembers what it computed."""

    def __init__(self, values: Mapping[str, Any], outer: "Point | None" = None, depth: int = 0) -> None:
        self.values, self.outer, self.depth = values, outer, depth
        self.known: dict[Any, Any] = {}
        self.work: list[int] = outer.work if outer else [0]

    of = staticmethod(np.float64)

    def number(self, term: Term) -> complex | float:
        self.work[0] = 0
        with np.errstate(all="ignore"):
            try:
                value = complex(self(term))
            except (_Spent, ArithmeticError, TypeError, ValueError, RecursionError):
                return nan
        return value if value.imag else value.real

    def __call__(self, term: Term) -> Value:
        if (value := self.known.get(term)) is None:
            if self.outer and term.free.isdisjoint(self.values):
                return self.outer(term)
            self.work[0] += 1
            if self.work[0] > _MOST_WORK:
                raise _Spent
            value = self.known[term] = getattr(self, "_" + term.kind)(term, *term.args)
            self.work[0] += getattr(value, "size", 1) >> 6
        return value

    def find(self, text: str) -> Any:
        if text in self.values:
            return self.values[text]
        return self.outer.find(text) if self.outer else np.float64(nan)

    def along(self, x: str, values: Value) -> "Point":
        """With an array for x, whose first axis is new."""
        values = np.reshape(
            values, (len(values), *[1] * (self.depth + 1 - np.ndim(values)), *np.shape(values)[1:])
        )
        return Point({x: values}, self, self.depth + 1)

    def of_one(self, term: Term) -> Callable[[Value], Value]:
        """The body of a binder, as a function of such an array."""

        def values(xs: Value) -> Value:
            inner = self.along(term.value, xs)
            return inner(term.args[0]) + np.zeros(np.shape(inner.values[term.value]))

        return values

    def column(self, values: Value) -> Value:
        return np.reshape(values, (-1, *[1] * self.depth))

    def _number(self, term: Term) -> Value:
        return np.float64(term.value)

    _decimal = _number

    def _constant(self, term: Term) -> Value:
        return _CONSTANTS[term.value]

    def _name(self, term: Term) -> Value:
        return self.find(term.value)

    def _item(self, term: Term, *indices: Term) -> Value:
        table, places = self.find(term.value + "_"), [self(index) for index in indices]
        return (
            np.vectorize(table, [float])(*places) if any(map(np.ndim, places)) else np.float64(table(*places))
        )

    def _add(self, _: Term, *terms: Term) -> Value:
        return reduce(lambda a, b: a + b, map(self, terms))

    def _mul(self, term: Term, *factors: Term) -> Value:
        product = reduce(lambda a, b: a * b, map(self, factors))
        for factor in (
            factors if "cases" in term.kinds else ()
        ):  # outside a support, nothing need have a value
            product = np.where(self(factor) == 0, 0.0, product)[()] if factor.kind == "cases" else product
        return product

    def _power(self, _: Term, base: Term, exponent: Term) -> Value:
        return np.exp(self(exponent)) if base is E else self(base) ** self(exponent)

    def _apply(self, term: Term, *arguments: Term) -> Value:
        values = [self(argument) for argument in arguments]
        if term.value == r"\log" and arguments[0].kind == "power" and arguments[0].args[0] is E:
            return self(arguments[0].args[1])
        function = _FUNCTIONS.get((term.value, len(values)))
        return np.asarray(function(*values) if function else borrowed(term.value, *values))[()]

    def _tagged(self, _: Term, body: Term, *__: Term) -> Value:
        return self(body)

    def _call(self, *_: Term) -> Value:
        return np.float64(nan)

    def _true(self, _: Term) -> Value:
        return np.True_

    def _relation(self, term: Term, left: Term, right: Term) -> Value:
        return _RELATIONS[term.value](self(left), self(right))

    def _and(self, _: Term, *parts: Term) -> Value:
        return reduce(np.logical_and, map(self, parts))

    def _or(self, _: Term, *parts: Term) -> Value:
        return reduce(np.logical_or, map(self, parts))

    def _not(self, _: Term, part: Term) -> Value:
        return np.logical_not(self(part))

    def _cases(self, _: Term, *parts: Term) -> Value:
        rows = []
        rest: Value = np.float64(nan)
        for value, when in zip(parts[::2], map(self, parts[1::2]), strict=True):
            if np.all(when):
                rest = self(value)
                break
            rows += [(when, self(value))] if np.any(when) else []
        return reduce(lambda otherwise, row: np.where(row[0], row[1], otherwise), reversed(rows), rest)

    def _within(self, _: Term, body: Term, x: Term, *rest: Term) -> Value:
        low, high, below, above = map(self, rest)
        return np.where(self(x) < low, below, np.where(self(x) > high, above, self(body)))[()]

    def _derivative(self, term: Term, body: Term, order: Term, point: Term) -> Value:
        times = self(order)
        if order.kind == "number" and times == -1:
            return limits.difference(self.of_one(term), self(point), self.column)
        return self(calculus.worked_out(term, int(times))) if times in range(9) else np.float64(nan)

    def _integral(self, term: Term, body: Term, low: Term, high: Term) -> Value:
        ends = self(low), self(high)
        turns = [self(turn) for turn in _turns(body, term.value)]
        return limits.integral(self.of_one(term), *ends, turns, self.column)

    def _root(self, term: Term, _: Term, low: Term, high: Term) -> Value:
        return limits.root(self.of_one(term), self(low), self(high), self.column)

    def _limit(self, term: Term, _: Term, point: Term, side: Term) -> Value:
        sides = [self(side)] if self(side) or np.isinf(self(point)) else [1, -1]
        first, *other = (limits.limit(self.of_one(term), self(point), s, self.column) for s in sides)
        return first if not other or np.allclose(first, other[0]) else np.float64(nan)

    def _bracket(self, term: Term, _: Term, low: Term, high: Term) -> Value:
        body = self.of_one(term)
        return limits.limit(body, self(high), -1, self.column) - limits.limit(body, self(low), 1, self.column)

    _sup = _inf = _call

    def _sum(self, term: Term, body: Term, low: Term, high: Term) -> Value:
        first, last = self(low), self(high)
        if np.any(first != np.round(first)):
            return np.float64(nan)
        if np.all(last == inf) and not np.ndim(first) and term.kind == "sum":
            if first == -inf:
                upper = limits.series(lambda ks: self._terms(term, ks), 0)
                return upper + limits.series(lambda ks: self._terms(term, -ks), 1)
            return limits.series(lambda ks: self._terms(term, ks), first, _BY_TURNS.isdisjoint(body.kinds))
        if not np.max(last) - np.min(first) < _LONGEST:
            return np.float64(nan)
        ks, unit = np.arange(np.min(first), np.floor(np.max(last)) + 1), float(term.kind == "product")
        if not len(ks):
            return np.float64(unit)
        values = self._terms(term, ks)
        if np.ndim(first) or np.ndim(last):
            values = np.where((first <= self.column(ks)) & (self.column(ks) <= last), values, unit)
        return np.prod(values, axis=0) if unit else np.sum(values, axis=0)

    _product = _sum

    def _terms(self, term: Term, ks: Value) -> Value:
        """The points inside are kept, so that an edit of one part does not compute the others again."""
        x, body = term.value, term.args[0]
        if _BY_TURNS.isdisjoint(body.kinds) or (len(ks) < 20 and not _counts(body, x)):
            if (inner := self.known.get(key := (x, ks[0], ks[-1]))) is None:
                inner = self.known[key] = self.along(x, ks)
            return inner(body) + np.zeros(np.shape(inner.values[x]))
        points = (self.known.setdefault((x, k), Point({x: k}, self, self.depth)) for k in ks)
        values = np.broadcast_arrays(*(point(body) for point in points))
        return np.reshape(values, (len(ks), *[1] * (self.depth - np.ndim(values[0])), *np.shape(values[0])))

    def _recursion(self, term: Term, body: Term, *arguments: Term) -> Value:
        own = [text for text in body.free if not text.startswith(term.value + "#")]
        home = self
        while home.outer and home.values.keys().isdisjoint(own):
            home = home.outer
        if (body, term.value) not in home.known:

            @cache
            def function(*values: float) -> Value:
                given = {f"{term.value}#{n}": np.float64(value) for n, value in enumerate(values)}
                return Point(given | {term.value + "#": function}, home, home.depth)(body)

            home.known[body, term.value] = function
        return self._called(home.known[body, term.value], arguments)

    def _recur(self, term: Term, *arguments: Term) -> Value:
        return self._called(self.find(term.value + "#"), arguments)

    def _called(self, function: Callable[..., Value], arguments: tuple[Term, ...]) -> Value:
        values = [self(argument) for argument in arguments]
        return np.vectorize(function, [float])(*values) if any(map(np.ndim, values)) else function(*values)


@cache
def _counts(body: Term, x: str) -> bool:
    """Whether x decides the order of a derivative, the start of a series, or a step of a recursion."""
    return any(
        x in (part.free if part.kind in ("recursion", "recur") else part.args[1].free)
        for part in body.parts()
        if part.kind in _BY_TURNS
    )


@cache
def _turns(body: Term, x: str) -> list[Term]:
    """Where a body may have a kink or a jump."""
    gaps = []
    for part in (part for part in body.parts() if x in part.free):
        if part.kind == "relation" or (part.value in (r"\max", r"\min") and len(part.args) == 2):
            gaps.append(part.args[0] - part.args[1])
        elif part.kind == "within":
            gaps += [part.args[1] - end for end in part.args[2:4] if "constant" not in end.kinds]
        elif part.kind == "apply" and part.value in (r"\lvert", r"\sgn"):
            gaps.append(part.args[0])
    found = (calculus.solved(gap, Term("name", x)) for gap in gaps if gap.free <= body.free)
    return list(dict.fromkeys(turn for turn in found if turn))[:6]
