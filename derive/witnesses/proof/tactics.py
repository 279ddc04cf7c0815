"""Ways to a relation that algebra alone does not show. Each gives its argument in words, or None."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise, product

import sympy as sp

from derive.latex import to_latex
from derive.witnesses.proof.algebra import canonical, factored, is_zero, tractable
from derive.witnesses.proof.cases import by_cases
from derive.witnesses.proof.gathering import gathered
from derive.witnesses.proof.polyhedra import holds_on_each_piece
from derive.witnesses.proof.signs import SATISFYING, Bounds, Facts, undress
from derive.witnesses.proof.sums import tail

_MOST_BOXES = 9


def _algebra(left: sp.Expr, relation: str, right: sp.Expr, facts: Facts) -> str | None:
    """It needs no words."""
    return "" if by_cases(left - right, relation, facts) else None


def _pieces(left: sp.Expr, relation: str, right: sp.Expr, facts: Facts) -> str | None:
    says = "The conditions, maxima and minima cut the domain into pieces on which all is linear. On each,"
    gap = left - right
    if not gap.has(sp.Max, sp.Min, sp.Abs, sp.Piecewise):
        return None
    if not gap.has(sp.Piecewise):
        gap = sp.Mul(
            *(
                part
                for part in sp.Mul.make_args(sp.factor_terms(canonical(gap, facts)))
                if not (part.is_Symbol and part.is_positive)
            )
        )
    return says if holds_on_each_piece(gap, relation, facts) else None


def _parts(left: sp.Expr, relation: str, right: sp.Expr, facts: Facts) -> str | None:
    one = gathered(left - right, facts) if relation == "==" and (left - right).has(sp.Derivative) else None
    if not one or (whole := one.antiderivative()) is None:
        return None
    return f"Integrate by parts: the integrands add up to the derivative of ${to_latex(undress(whole))}$, so"


def _tails(left: sp.Expr, relation: str, right: sp.Expr, facts: Facts) -> str | None:
    sums = sp.ordered((left - right).atoms(sp.Sum)) if relation == "==" else ()
    closed = {total: found for total in sums if (found := tail(total, facts))}
    values = {total: found.value for total, found in closed.items()}
    if not closed or not is_zero((left - right).xreplace(values), facts):
        return None
    return f"{next(iter(closed.values())).rule}, so"


def _boxes(left: sp.Expr, relation: str, right: sp.Expr, facts: Facts) -> str | None:
    """A polynomial's coefficients show its sign where it does not turn."""
    gap = left - right
    if relation == "==" or not tractable(gap) or not gap.is_polynomial():
        return None
    cuts = {x: turns for x, bounds in facts.bounds.items() if (turns := _turns(gap, x, bounds))}
    if not cuts or math.prod(len(turns) + 1 for turns in cuts.values()) > _MOST_BOXES:
        return None
    for box in product(*(_cut(facts.bounds[x], turns) for x, turns in cuts.items())):
        part = replace(facts, bounds=facts.bounds | dict(zip(cuts, box, strict=True)))
        if not part.signs(gap) <= SATISFYING[relation]:
            return None
    places = (f"${to_latex(x)} = {to_latex(turn)}$" for x, turns in cuts.items() for turn in turns)
    cut = f"Cut the domain where it turns, at {' and '.join(places)}."
    return f"{cut} On each part the ranges of the variables give"


def _turns(polynomial: sp.Expr, x: sp.Symbol, bounds: Bounds) -> list[sp.Expr]:
    factors = (factor.as_base_exp()[0] for factor in sp.Mul.make_args(factored(polynomial.diff(x))))
    roots = (-f.subs(x, 0) / f.diff(x) for f in factors if f.free_symbols == {x} and f.diff(x).is_number)
    return sorted(root for root in roots if bounds.low < root < bounds.high)


def _cut(bounds: Bounds, turns: list[sp.Expr]) -> list[Bounds]:
    ends = [
        (bounds.low, bounds.low_closed),
        *((turn, True) for turn in turns),
        (bounds.high, bounds.high_closed),
    ]
    return [Bounds(low, high, has_low, has_high) for (low, has_low), (high, has_high) in pairwise(ends)]


def _rounding(left: sp.Expr, relation: str, right: sp.Expr, facts: Facts) -> str | None:
    """A rounded value is less than 1 from the exact one. Powers of it compare as their logarithms."""
    calls = (left - right).atoms(sp.floor, sp.ceiling)
    if relation == "==" or len(calls) != 1 or not facts.real((call := calls.pop()).args[0]):
        return None
    if not call.free_symbols <= (left - right).free_symbols or (left - right).has(
        sp.Sum, sp.Product, sp.Integral
    ):
        return None
    t = sp.Dummy("t", nonnegative=True)
    inside = replace(facts, bounds={**facts.bounds, t: Bounds(sp.S.Zero, sp.S.One, low_closed=True)})
    exact = call.args[0] + (t if isinstance(call, sp.ceiling) else -t)
    left, right = (side.xreplace({call: exact}) for side in (left, right))
    if by_cases(left - right, relation, inside):
        return "Rounding moves a value by less than 1, so"
    if inside.positive(left) and inside.positive(right):
        gap = canonical(sp.log(left, evaluate=False), inside) - canonical(
            sp.log(right, evaluate=False), inside
        )
        if by_cases(factored(gap), relation, inside):
            return "Take logarithms. Rounding moves a value by less than 1, so"
    return None


TACTICS: tuple[Callable[[sp.Expr, str, sp.Expr, Facts], str | None], ...] = (
    _algebra,
    _pieces,
    _parts,
    _tails,
    _boxes,
    _rounding,
)
