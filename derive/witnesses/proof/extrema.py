"""The supremum or infimum of a smooth function: it is at a stationary point or at an end."""

from typing import Any

import sympy as sp

from derive.latex import to_latex
from derive.witnesses.proof.algebra import canonical, factored
from derive.witnesses.proof.integrals import Closed, limit_at
from derive.witnesses.proof.signs import Facts
from derive.witnesses.proof.tidying import tidy

_SMOOTH = ("exp", "Phi", "atan", "erf")


def extremum(best: Any, f: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr, facts: Facts) -> Closed | None:
    """`best` is Max or Min, and `facts` places x between the limits."""
    if isinstance(f, best) and len(f.args) == 2 and f.args[0].is_number:
        floor, rest = f.args
        if limit_at(rest, x, high, "-", facts) == floor:  # the extreme of the rest reaches it anyway
            return extremum(best, rest, x, low, high, facts)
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
    if not _smooth(f, x, facts) or ends[0] is None or ends[1] is None:
        return None
    is_level = (low, high) == (-sp.oo, sp.oo) and ends[0] == ends[1] and ends[0].is_finite
    if is_level and (level := _between_equal_ends(best, f, x, ends[0], facts)):
        return level
    if (points := _stationary_points(f, x, facts)) is None:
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


def _between_equal_ends(best: Any, f: sp.Expr, x: sp.Symbol, end: sp.Expr, facts: Facts) -> Closed | None:
    """On the whole line. The slope has the sign of a line or a parabola, which by Rolle's theorem turns."""
    sign = _sign_of(f.diff(x), facts)
    if not sign.has(x) or not sign.is_polynomial(x) or len(terms := sp.Poly(sign, x).all_coeffs()) > 3:
        return None
    a, b, c = (factored(term * (1 if best is sp.Max else -1)) for term in [sp.S.Zero, *terms][-3:])
    cases, turn = [], "from rising to falling" if best is sp.Max else "from falling to rising"
    way = [
        (
            "The derivative has the sign of the left side of",
            sp.Eq(sign, 0, evaluate=False),
        )
    ]
    if a != 0:
        root = canonical(sp.sqrt(factored(b**2 - 4 * a * c)), facts)
        cases.append((factored((-b - root) / (2 * a)), facts.nonzero(a) or sp.Ne(_unsigned(a, facts), 0)))
    if not facts.nonzero(a):
        cases.append((factored(-c / b), facts.positive(-b) or _unsigned(b, facts) < 0))
    way.append((f"The function turns {turn} only at", sp.Eq(x, cases[0][0], evaluate=False)))
    values = [(_at(f, x, point), condition) for point, condition in cases]
    rule = f"It tends to ${to_latex(end)}$ at both ends, so the extreme is its value at that turn"
    rule += ", if there is one" * (cases[-1][1] is not True)
    return Closed(sp.Piecewise(*values, (end, True)), rule, tuple(way))


def _at(f: sp.Expr, x: sp.Symbol, point: sp.Expr) -> sp.Expr:
    calls = (call for call in f.atoms(sp.Function) if call.has(x))
    return f.xreplace(
        {call: call.func(*(factored(arg.subs(x, point)) for arg in call.args)) for call in calls}
    ).subs(x, point)


def _unsigned(e: sp.Expr, facts: Facts) -> sp.Expr:
    """Without its positive factors."""
    return sp.Mul(*(factor for factor in sp.Mul.make_args(e) if not facts.positive(factor)))


def _sign_of(slope: sp.Expr, facts: Facts) -> sp.Expr:
    """Something with the same sign. Two positive terms compare as their logarithms, or reciprocals."""
    for a, b in (slope.args, slope.args[::-1]) if slope.is_Add and len(slope.args) == 2 else ():
        if facts.positive(a) and facts.positive(-b):
            return sp.expand_log(sp.log(a) - sp.log(-b)) if slope.has(sp.exp) else -1 / b - 1 / a
    return slope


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


def _stationary_points(f: sp.Expr, x: sp.Symbol, facts: Facts) -> list[sp.Expr] | None:
    """Every real zero of the derivative, or None if they cannot all be listed."""
    points = []
    for factor in sp.Mul.make_args(factored(_sign_of(f.diff(x), facts)).as_numer_denom()[0]):
        base = factor.base if factor.is_Pow and factor.exp.is_positive else factor
        if not facts.nonzero(base):
            if (roots := _roots(base, x, facts)) is None:
                return None
            points += roots
    return [tidy(point) for point in points]


def _roots(e: sp.Expr, x: sp.Symbol, facts: Facts) -> list[sp.Expr] | None:
    if not e.has(x) or not e.is_polynomial(x):
        return None
    leading, *rest = map(factored, sp.Poly(e, x).all_coeffs())
    if not facts.nonzero(leading) or len(rest) > 2:
        return None
    if len(rest) == 1:
        return [-rest[0] / leading]
    discriminant = factored(rest[0] ** 2 - 4 * leading * rest[1])
    if not facts.nonnegative(discriminant):
        return [] if facts.positive(-discriminant) else None
    root = canonical(sp.sqrt(discriminant), facts)
    return [(-rest[0] + sign * root) / (2 * leading) for sign in (-1, 1)]
