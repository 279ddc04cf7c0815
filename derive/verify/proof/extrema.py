"""The supremum or infimum of a smooth function: it is at a stationary point or at an end."""

from typing import Any

import sympy as sp

from derive.latex import to_latex
from derive.verify.proof.algebra import canonical, factored, tidy
from derive.verify.proof.integrals import Closed, limit_at
from derive.verify.proof.signs import Facts

_SMOOTH = ("exp", "Phi", "atan", "erf")


def extremum(best: Any, f: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr, facts: Facts) -> Closed | None:
    """`best` is Max or Min, and `facts` places x between the limits."""
    if isinstance(f, best):
        parts = [extremum(best, part, x, low, high, facts) for part in f.args]
        closed = [part for part in parts if part]
        if len(closed) < len(parts):
            return None
        return Closed(
            _best(best, [part.value for part in closed]), max((part.rule for part in closed), key=len)
        )
    if not f.has(x):
        return Closed(f, "")
    ends = [limit_at(f, x, low, "+", facts), limit_at(f, x, high, "-", facts)]
    points = _stationary_points(f, x, facts) if _smooth(f, x, facts) else None
    if points is None or any(end is None for end in ends):
        return None
    inside = []
    for point in points:
        if (low == -sp.oo or facts.positive(point - low)) and (high == sp.oo or facts.positive(high - point)):
            inside.append(point)
        elif not (facts.nonnegative(low - point) or facts.nonnegative(point - high)):
            return None
    where = " and ".join(f"${to_latex(x)} = {to_latex(point)}$" for point in inside)
    rule = (
        f"The derivative vanishes only at {where}; compare with"
        if inside
        else "With no stationary point, take"
    )
    values = [*(tidy(f.subs(x, point)) for point in inside), *ends]
    return Closed(_best(best, values), f"{rule} the limits at the ends")


def outline(f: sp.Expr, x: sp.Symbol, facts: Facts) -> list[tuple[str, sp.Basic]]:
    """For a reader, the way to an extremum whose special cases the rules cannot settle. It proves nothing."""
    if isinstance(f, sp.Max | sp.Min):
        return [step for part in f.args if part.has(x) for step in outline(part, x, facts)]
    points = _stationary_points(f, x, facts, generic=True) if _smooth(f, x, facts) else None
    if not points:
        return []
    steps = [
        (
            "An extreme that is not a limit at an end lies where the derivative vanishes",
            sp.Eq(f.diff(x), 0, evaluate=False),
        )
    ]
    for point in points:
        steps.append(("Unless the parameters are special, a root is", sp.Eq(x, point, evaluate=False)))
        arguments = {
            call: call.func(*map(factored, call.subs(x, point).args)) for call in f.atoms(sp.Function)
        }
        steps.append(("The function there is", f.xreplace(arguments).subs(x, point)))
    return steps


def _best(best: Any, values: list[sp.Expr]) -> sp.Expr:
    """Unevaluated, since SymPy's own comparisons of long expressions are slow."""
    flat = list(
        sp.ordered({v for value in values for v in (value.args if isinstance(value, best) else [value])})
    )
    constants = [v for v in flat if v.is_number]
    flat = [v for v in flat if not v.is_number] + ([best(*constants)] if constants else [])
    return best(*flat, evaluate=False) if len(flat) > 1 else flat[0]


def _smooth(e: sp.Expr, x: sp.Symbol, facts: Facts) -> bool:
    if e == x or not e.has(x):
        return True
    if e.is_Pow and not (e.exp.is_Integer and (e.exp > 0 or facts.nonzero(e.base))):
        regular = facts.positive(e.base)
    elif isinstance(e, sp.log):
        regular = facts.positive(e.args[0])
    else:
        regular = e.is_Add or e.is_Mul or e.is_Pow or type(e).__name__ in _SMOOTH
    return regular and all(_smooth(arg, x, facts) for arg in e.args)


def _stationary_points(f: sp.Expr, x: sp.Symbol, facts: Facts, generic: bool = False) -> list[sp.Expr] | None:
    """Every real zero of the derivative, or None if they cannot all be listed."""
    slope = f.diff(x)
    if slope.is_Add and len(slope.args) == 2 and slope.has(sp.exp):
        for a, b in (slope.args, slope.args[::-1]):
            if facts.positive(a) and facts.positive(-b):  # a = -b exactly where their logarithms are equal
                slope = canonical(sp.log(a, evaluate=False) - sp.log(-b, evaluate=False), facts)
                break
    points = []
    for factor in sp.Mul.make_args(factored(slope).as_numer_denom()[0]):
        base = factor.base if factor.is_Pow and factor.exp.is_positive else factor
        if not facts.nonzero(base) and (base.has(x) or not generic):
            if (roots := _roots(base, x, facts, generic)) is None:
                return None
            points += roots
    return [tidy(point) for point in points]


def _roots(e: sp.Expr, x: sp.Symbol, facts: Facts, generic: bool) -> list[sp.Expr] | None:
    if not e.has(x) or not e.is_polynomial(x):
        return None
    leading, *rest = map(factored, sp.Poly(e, x).all_coeffs())
    if not (generic or facts.nonzero(leading)) or len(rest) > 2:
        return None
    if len(rest) == 1:
        return [-rest[0] / leading]
    discriminant = factored(rest[0] ** 2 - 4 * leading * rest[1])
    if not (generic or facts.nonnegative(discriminant)):
        return [] if facts.positive(-discriminant) else None
    root = canonical(sp.sqrt(discriminant), facts)
    return [(-rest[0] + sign * root) / (2 * leading) for sign in (-1, 1)]
