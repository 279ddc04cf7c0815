"""Forms in which a small probability is computed for itself, and not as what is left of 1."""

import cmath
from collections.abc import Iterator
from itertools import combinations

import sympy as sp
from sympy import oo

from derive.claims.repair import extremity
from derive.symbolic.special import Root
from derive.witnesses.domain import Domain
from derive.witnesses.numerics import estimate
from derive.witnesses.sampling import Sampler


def in_own_tails(form: sp.Expr, domain: Domain) -> sp.Expr:
    """Floats find the rewriting, so the result must be verified."""

    def rewritten(e: sp.Expr) -> sp.Expr:
        if e.is_Add and (other := _complement(1 - e, domain)) is not None:
            return other
        if isinstance(e, Root):  # a quantile
            p, cdf = (-e.function).as_independent(*e.variables, as_Add=True)
            x, low, high = e.limits[0]
            inside = domain.having(x, sp.S.Reals).where(
                *(c for c in (low < x, x < high) if not c.has(oo, -oo))
            )
            if (tail := _complement(-cdf, inside)) is not None:
                return sp.Piecewise((e, p <= sp.S.Half), (Root(1 - p - tail, *e.limits), True))
        return e

    return form.replace(lambda e: (e.is_Add or isinstance(e, Root)) and e.has(sp.Integral, sp.Sum), rewritten)


def _complement(chance: sp.Expr, domain: Domain) -> sp.Expr | None:
    factor, operator = chance.as_independent(sp.Integral, sp.Sum, as_Add=False)
    if not isinstance(operator, sp.Integral | sp.Sum) or [len(ends) for ends in operator.limits] != [3]:
        return None
    if not chance.free_symbols <= {*domain.sets, *domain.ties}:
        return None
    points = sorted(Sampler(domain, (chance,)).ordinary(8), key=extremity)[:3]
    for whole, rest in _candidates(operator.func, factor * operator.function, *operator.limits[0]):
        if points and all(cmath.isclose(estimate(whole, point) or 0, 1, rel_tol=1e-6) for point in points):
            return rest
    return None


def _candidates(
    operator: type, f: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr
) -> Iterator[tuple[sp.Expr, sp.Expr]]:
    """What may be a total mass, each with the part of it that the chance leaves."""
    step, factors = int(operator is sp.Sum), sp.Mul.make_args(f)
    if isinstance(f, sp.Piecewise):  # SymPy has taken the density into the cases
        common = set.intersection(*(set(sp.Mul.make_args(value)) for value, _ in f.args if value != 0))
        cases = sp.Piecewise(*((sp.Mul(*set(sp.Mul.make_args(v)) - common), when) for v, when in f.args))
        factors = (*sp.ordered(common), cases)
    varying = [factor for factor in factors if factor.has(x)]
    choices = (chosen for size in range(1, min(len(varying), 4)) for chosen in combinations(varying, size))
    for chosen in sorted(choices, key=lambda chosen: not any(g.is_Piecewise for g in chosen)):
        density, left = sp.Mul(*(g for g in factors if g not in chosen)), 1 - sp.Mul(*chosen)
        yield operator(density, (x, low, high)), operator(sp.piecewise_fold(left) * density, (x, low, high))
    for end in (oo, sp.S.One, *(x for x in sp.ordered(f.free_symbols - {x}))) if high != oo else ():
        yield operator(f, (x, low, end)), operator(f, (x, high + step, end))
    for end in (sp.S.Zero, -oo, sp.S.One) if low.free_symbols else ():
        yield operator(f, (x, end, high)), operator(f, (x, end, low - step))
