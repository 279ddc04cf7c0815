"""Derivatives and inverses of terms. The witnesses find their own, so that one checks the other."""

from collections.abc import Callable
from functools import lru_cache

from derive.judge.terms import (
    BELOW_ALL,
    HALF,
    INFINITY,
    ONE,
    PI,
    ZERO,
    E,
    Term,
    add,
    apply,
    at,
    exp,
    fresh,
    log,
    mul,
    name,
    of,
    put,
    rewritten,
)


def _beta_density(x: Term, a: Term, b: Term) -> Term:
    return x ** (a - 1) * (1 - x) ** (b - 1)


def _gamma_density(a: Term, x: Term) -> Term:
    return x ** (a - 1) * exp(-x)


def normal_density(x: Term) -> Term:
    return exp(-(x**2) / 2) / (PI * 2) ** HALF


def _gamma(x: Term) -> Term:
    return apply(r"\Gamma", x)


def _psi(x: Term) -> Term:
    return apply(r"\psi", x)


# By the function, its number of arguments, and the one that varies. Any other is found numerically.
_PARTIALS: dict[tuple[str, int, int], Callable[..., Term]] = {
    (r"\log", 1, 0): lambda x: x**-1,
    (r"\sin", 1, 0): lambda x: apply(r"\cos", x),
    (r"\cos", 1, 0): lambda x: -apply(r"\sin", x),
    (r"\tan", 1, 0): lambda x: apply(r"\cos", x) ** -2,
    (r"\sinh", 1, 0): lambda x: apply(r"\cosh", x),
    (r"\cosh", 1, 0): lambda x: apply(r"\sinh", x),
    (r"\tanh", 1, 0): lambda x: apply(r"\cosh", x) ** -2,
    (r"\arctan", 1, 0): lambda x: (x**2 + 1) ** -1,
    (r"\arcsin", 1, 0): lambda x: (1 - x**2) ** -HALF,
    (r"\arccos", 1, 0): lambda x: -((1 - x**2) ** -HALF),
    (r"\lvert", 1, 0): lambda x: apply(r"\sgn", x),
    (r"\sgn", 1, 0): lambda x: ZERO,
    (r"\erf", 1, 0): lambda x: exp(-(x**2)) * 2 / PI**HALF,
    (r"\erfc", 1, 0): lambda x: exp(-(x**2)) * -2 / PI**HALF,
    (r"\Phi", 1, 0): normal_density,
    (r"\Phi^{-1}", 1, 0): lambda p: normal_density(apply(r"\Phi^{-1}", p)) ** -1,
    (r"\Gamma", 1, 0): lambda x: _gamma(x) * _psi(x),
    ("!", 1, 0): lambda x: _gamma(x + 1) * _psi(x + 1),
    (r"\loggamma", 1, 0): _psi,
    (r"\psi", 1, 0): lambda x: apply(r"\polygamma", ONE, x),
    (r"\polygamma", 2, 1): lambda n, x: apply(r"\polygamma", n + 1, x),
    ("B", 2, 0): lambda a, b: apply("B", a, b) * (_psi(a) - _psi(a + b)),
    ("B", 2, 1): lambda a, b: apply("B", a, b) * (_psi(b) - _psi(a + b)),
    (r"\gamma", 2, 1): _gamma_density,
    (r"\Gamma", 2, 1): lambda a, x: -_gamma_density(a, x),
    (r"\GammaP", 2, 1): lambda a, x: _gamma_density(a, x) / _gamma(a),
    ("B_", 3, 0): _beta_density,
    ("I_", 3, 0): lambda x, a, b: _beta_density(x, a, b) / apply("B", a, b),
    ("K_", 2, 1): lambda n, x: (apply("K_", n - 1, x) + apply("K_", n + 1, x)) / -2,
    ("I_", 2, 1): lambda n, x: (apply("I_", n - 1, x) + apply("I_", n + 1, x)) / 2,
    ("W", 1, 0): lambda x: apply("W", x) / (x * (apply("W", x) + 1)),
    (r"\max", 2, 0): lambda a, b: (apply(r"\sgn", a - b) + 1) / 2,
    (r"\max", 2, 1): lambda a, b: (apply(r"\sgn", b - a) + 1) / 2,
    (r"\min", 2, 0): lambda a, b: (apply(r"\sgn", b - a) + 1) / 2,
    (r"\min", 2, 1): lambda a, b: (apply(r"\sgn", a - b) + 1) / 2,
}


@lru_cache(maxsize=1 << 14)
def slope(term: Term, x: str) -> Term:
    """The derivative. Where no rule applies it has a `derivative` of order -1, which is found numerically."""
    kind, args = term.kind, term.args
    if x not in term.free:
        return ZERO
    if kind == "name":
        return ONE
    if kind == "add":
        return add(*(slope(arg, x) for arg in args))
    if kind == "mul":
        return add(*(mul(*args[:n], slope(arg, x), *args[n + 1 :]) for n, arg in enumerate(args)))
    if kind == "power":
        base, exponent = args
        growth = term * slope(exponent, x) * (ONE if base is E else log(base))
        return exponent * base ** (exponent - 1) * slope(base, x) + growth
    if kind == "apply":
        return add(*(_partial(term, n) * slope(arg, x) for n, arg in enumerate(args) if x in arg.free))
    if kind == "cases":
        return term.having(*(arg if n % 2 else slope(arg, x) for n, arg in enumerate(args)))
    if kind == "tagged":
        return slope(args[0], x)
    if kind == "within":
        return term.having(slope(args[0], x), *args[1:4], ZERO, ZERO)
    if kind == "call" and len(args) == 1 and not term.value.endswith("^{-1}"):
        return Term("call", term.value + "'", *args) * slope(args[0], x)
    if kind == "derivative" and args[1].kind == "number" and args[1].value >= 0:
        return slope(worked_out(term, int(args[1].value)), x)
    if kind in ("integral", "sum", "product", "root"):
        return _of_an_operator(term, x)
    return Term("derivative", x, term, of(-1), name(x))


def _partial(call: Term, n: int) -> Term:
    if rule := _PARTIALS.get((call.value, len(call.args), n)):
        return rule(*call.args)
    x = fresh("x", call)
    return Term(
        "derivative", x, call.having(*call.args[:n], name(x), *call.args[n + 1 :]), of(-1), call.args[n]
    )


def _of_an_operator(term: Term, x: str) -> Term:
    t, (body, low, high) = term.value, term.args
    if t == x:
        body = at(body, x, name(t := fresh(x, term)))
    inner = slope(body, x)
    if term.kind == "root":
        return at(-inner / slope(body, t), t, term)
    if term.kind == "product":
        return term * Term("sum", t, inner / body, low, high)
    whole = ZERO if inner is ZERO else Term(term.kind, t, inner, low, high)
    ends = (at(body, t, end) * slope(end, x) * sign for end, sign in ((high, 1), (low, -1)) if x in end.free)
    return add(whole, *ends)


@lru_cache(maxsize=1 << 10)
def worked_out(term: Term, order: int) -> Term:
    """A `derivative` of this order."""
    body = term.args[0]
    for _ in range(order):
        body = slope(body, term.value)
    return at(body, term.value, term.args[2])


def by_the_rules(term: Term) -> Term:
    """Inside its supports, and with its derivatives worked out."""

    def rule(part: Term) -> Term:
        is_plain = part.kind == "derivative" and part.args[1].kind == "number" and part.args[1].value > 0
        return worked_out(part, int(part.args[1].value)) if is_plain else part

    inside = rewritten(term, lambda part: part.args[0] if part.kind == "within" else part, kind="within")
    return rewritten(inside, rule, kind="derivative")


_INVERSES: dict[str, Callable[[Term], Term]] = {
    r"\log": exp,
    r"\Phi": lambda y: apply(r"\Phi^{-1}", y),
    r"\Phi^{-1}": lambda y: apply(r"\Phi", y),
}


def isolated(term: Term, x: Term, value: Term, is_positive: bool = True) -> Term | None:
    """The x at which a term that holds it once has the value. An even power needs a positive x."""
    while term is not x:
        args = term.args[:1] if term.kind == "within" else term.args
        holding = [n for n, arg in enumerate(args) if x.free <= arg.free]
        if len(holding) != 1:
            return None
        n, others = holding[0], [*args[: holding[0]], *args[holding[0] + 1 :]]
        if term.kind in ("add", "mul"):
            value = value - add(*others) if term.kind == "add" else value / mul(*others)
        elif term.kind == "power" and n:
            value = log(value) if others[0] is E else log(value) / log(others[0])
        elif term.kind == "power":
            is_even = others[0].kind == "number" and others[0].value % 2 == 0
            if is_even and not (is_positive and args[0] is x):
                return None
            value = value ** (ONE / others[0])
        elif term.kind == "apply" and term.value in _INVERSES and not others:
            value = _INVERSES[term.value](value)
        elif term.kind != "within":
            return None
        term = args[n]
    return value


def inverse(body: Term, x: str, value: Term, low: Term = BELOW_ALL, high: Term = INFINITY) -> Term:
    """The x at which a monotone body has the value."""
    t = fresh(x, value)
    moved = (
        at(body, x, name(t))
        if t == x or t not in body.free
        else at(body, x, name(t := fresh(x, value, body)))
    )
    return isolated(moved, name(t), value, low is not BELOW_ALL) or Term("root", t, moved - value, low, high)


def solved(gap: Term, x: Term) -> Term | None:
    """The x at which the gap is 0, if it stands there once, or only linearly."""
    if found := isolated(gap, x, ZERO):
        return found
    t = fresh("t", gap)
    moved = put(gap, {x: name(t)})
    rate = slope(moved, t)
    return -at(moved, t, ZERO) / rate if t in moved.free and t not in rate.free else None
