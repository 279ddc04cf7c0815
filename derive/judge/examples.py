"""What stands in for an arbitrary function or law: a few unlike examples."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

from derive.judge import calculus
from derive.judge.supports import Support, within
from derive.judge.terms import (
    BELOW_ALL,
    INFINITY,
    ONE,
    ZERO,
    Term,
    add,
    derivative,
    exp,
    fresh,
    name,
    of,
    put,
    rewritten,
)

COUNT = 3
INVERSE = "^{-1}"


def _ratio(top: int, bottom: int) -> Term:
    return of(Fraction(top, bottom))


# Distribution functions with light tails, each of which can be inverted in closed form.
_POSITIVE: list[Callable[[Term], Term]] = [
    lambda x: 1 - exp(-(x ** _ratio(3, 2)) * _ratio(2, 5)),
    lambda x: (1 - exp(x * _ratio(-9, 7))) ** 2,
    lambda x: 1 - exp((1 - exp(x / 3)) * _ratio(4, 5)),
]
_REAL: list[Callable[[Term], Term]] = [
    lambda x: (exp(1 - x * _ratio(4, 3)) + 1) ** -1,
    lambda x: 1 - exp(-exp((x - 1) / 2)),
    lambda x: (exp(x * _ratio(-6, 5)) + 1) ** -2,
]
_UNIT: list[Callable[[Term], Term]] = [
    lambda x: x ** _ratio(5, 3),
    lambda x: 1 - (1 - x**2) ** 3,
    lambda x: (1 - (1 - x) ** 2) ** 2,
]


def law(turn: int, x: Term, others: Sequence[Term], support: Support) -> Term:
    """Members of a family with an index differ in a power."""
    low, high = support
    if low is BELOW_ALL:
        value = _REAL[turn % COUNT](x) if high is INFINITY else 1 - _POSITIVE[turn % COUNT](high - x)
    else:
        value = (
            _POSITIVE[turn % COUNT](x - low)
            if high is INFINITY
            else _UNIT[turn % COUNT]((x - low) / (high - low))
        )
    value = value ** add(ONE, *(other / (n + 3) for n, other in enumerate(others)))
    return within(value, x, low, high, ZERO, ONE, "any")


def function(turn: int, arguments: Sequence[Term], rises: bool) -> Term:
    """Smooth, positive and integrable, without symmetry; or else increasing."""
    mixed = add(*(x / (n + 1) for n, x in enumerate(arguments)))
    if rises:
        return (mixed * _ratio(turn + 2, 5)) ** 3 + _ratio(turn + 1, 3)
    spread = add(
        *((x - _ratio(turn % 7 + n + 1, 3)) ** 2 / (5 + turn + 2 * n) for n, x in enumerate(arguments))
    )
    return exp(-spread) * (mixed**2 / (3 + turn) + _ratio(turn + 2, turn + 5))


def replaced(term: Term, base: str, value: Callable[[Sequence[Term]], Term], only: bool = False) -> Term:
    """With a value for every call of a function; unless `only`, also for its primes and its inverse."""

    def rule(call: Term) -> Term:
        own = call.value.removesuffix(INVERSE).rstrip("'") if call.kind == "call" else None
        if call.kind != "call" or (call.value if only else own) != base:
            return call
        if call.value == base:
            return value(call.args)
        x = name(fresh("s", call, value(call.args)))
        body = value([x, *call.args[1:]])
        inner, ends = (
            (body.args[0], body.args[2:4]) if body.kind == "within" else (body, (BELOW_ALL, INFINITY))
        )
        if call.value.endswith(INVERSE):
            found = calculus.inverse(inner, x.value, call.args[0], *ends)
            return within(found, call.args[0], ZERO, ONE, how="soft") if body.value == "any" else found
        slope = derivative(inner, x.value, of(call.value.count("'")), call.args[0])
        return (
            within(slope, call.args[0], ends[0], ends[1], how=body.value) if body.kind == "within" else slope
        )

    return rewritten(term, rule, base.rstrip("'") + "(")


def with_items(term: Term, family: str, value: Callable[[Sequence[Term]], Term]) -> Term:
    return rewritten(
        term,
        lambda part: value(part.args) if part.kind == "item" and part.value == family else part,
        family + "_",
    )


def defined(parameters: Sequence[Term], body: Term) -> Callable[[Sequence[Term]], Term]:
    """A call may leave out parameters that stand between its first argument and its index."""

    def value(arguments: Sequence[Term]) -> Term:
        pairs = dict(zip(parameters, arguments, strict=False))
        if len(parameters) != len(arguments) and parameters[-1].value in tuple("ijkl") and arguments[1:]:
            pairs = {parameters[0]: arguments[0], parameters[-1]: arguments[-1]}
        return put(body, pairs)

    return value


def instance(
    term: Term, turn: int, order: Sequence[str], laws: Mapping[str, Support], rising: set[str]
) -> Term:
    """With an example for each arbitrary function. They differ by their place in the `order`."""
    for n, base in enumerate(order):
        if base in laws:
            term = replaced(term, base, lambda xs, n=n, b=base: law(turn + n, xs[0], xs[1:], laws[b]))  # type: ignore[misc]
        else:
            term = replaced(term, base, lambda xs, n=n, b=base: function(turn + 3 * n, xs, b in rising))  # type: ignore[misc]
    return term
