"""E, Var and Cov, spelled out for an arbitrary joint distribution on a few outcomes."""

import re
from collections.abc import Iterator

import sympy as sp
from sympy.core.function import AppliedUndef

from derive.verify.domain import variables

_MOMENT = re.compile(r"(?:\\(?:text|mathbb)\{)?(E|[Vv]ar|V|[Cc]ov)\}?(?:_.*?)?(?:\(.*\))?")
_WEIGHTS = [sp.Rational(n, 37) for n in (7, 11, 19)]


def _kind(e: sp.Basic) -> str:
    match = _MOMENT.fullmatch(e.func.__name__) if isinstance(e, AppliedUndef) else None
    kind = match[1][0].upper() if match else ""
    return kind if len(e.args) == (2 if kind == "C" else 1) else ""


def spelled_out(left: sp.Expr, right: sp.Expr) -> Iterator[tuple[sp.Expr, sp.Expr]]:
    """A letter that occurs outside a moment is a constant. All others are random, or just the capitals."""
    both = sp.Tuple(left, right)
    moments = [call for call in both.atoms(AppliedUndef) if _kind(call)]
    if not moments:
        return
    outside = both.xreplace({call: sp.Dummy() for call in moments})
    indices = variables(index for item in both.atoms(sp.Indexed) for index in item.indices)
    inside = variables([both]) - variables([outside]) - indices
    capitals = {x for x in inside if x.name.strip("{")[0].isupper()}
    for random in dict.fromkeys(map(frozenset, (inside, capitals))):
        if random:
            yield _spelled(left, random), _spelled(right, random)


def _spelled(e: sp.Expr, random: frozenset[sp.Basic]) -> sp.Expr:
    def mean(value: sp.Expr) -> sp.Expr:
        outcomes = ({x: type(x)(f"{{{x.name}}}^{{[{n}]}}") for x in random} for n in range(len(_WEIGHTS)))
        return sp.Add(*(p * value.xreplace(outcome) for p, outcome in zip(_WEIGHTS, outcomes, strict=True)))

    def moment(call: sp.Expr) -> sp.Expr:
        x, y = call.args[0], call.args[-1]
        return mean(x) if _kind(call) == "E" else mean(x * y) - mean(x) * mean(y)

    return e.replace(_kind, moment)
