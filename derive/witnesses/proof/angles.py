"""Whether a sum of arctangents vanishes. Each angle is that of a point (x, y), and has a known range."""

from itertools import combinations

import sympy as sp

from derive.witnesses.proof.algebra import canonical, factored, is_zero, tractable
from derive.witnesses.proof.signs import NEGATIVE, POSITIVE, Facts

Point = tuple[sp.Expr, sp.Expr]


def angles_cancel(e: sp.Expr, facts: Facts) -> bool:
    """For two angles or three, and a multiple of π/2. Two arctangents add up to the angle of one point."""
    if not 1 < len(e.atoms(sp.atan, sp.atan2)) < 4 or e.has(sp.Piecewise):
        return False
    e = canonical(e, facts)
    if not (calls := list(sp.ordered(e.atoms(sp.atan, sp.atan2)))):
        return False
    marks = [sp.Dummy() for _ in calls]
    marked = e.xreplace(dict(zip(calls, marks, strict=True)))
    weights = [marked.diff(mark) for mark in marks]
    if not all(weight.is_number and weight != 0 for weight in weights):
        return False
    unit = min(map(abs, weights))
    counts, turns = [weight / unit for weight in weights], marked.subs(dict.fromkeys(marks, 0)) / unit / sp.pi
    if not all(n.is_Integer for n in (*counts, 2 * turns)) or sum(map(abs, counts)) > 3:
        return False
    if any(isinstance(call, sp.atan2) and not facts.nonzero(call.args[0]) for call in calls):
        return False
    points = [
        (x, sp.sign(n) * y)
        for call, n in zip(calls, counts, strict=True)
        for y, x in [(*call.args, sp.S.One)[:2]] * abs(n)
    ]
    if len(points) == 2:
        return _cancel(points[0], points[1], turns, facts)
    return any(
        _cancel(
            (1 - points[i][1] * points[k][1], points[i][1] + points[k][1]), points[3 - i - k], turns, facts
        )
        for i, k in combinations(range(3), 2)
        if points[i][0] == points[k][0] == 1
    )


def _cancel(first: Point, second: Point, turns: sp.Expr, facts: Facts) -> bool:
    """Their sum is a multiple of π if its sine vanishes. The half-planes that they lie in tell which."""
    (a, b), (c, d) = (map(_reduced, point) for point in (first, second))
    signs = facts.signs(b), facts.signs(d)
    if turns.q == 2 and facts.positive(a) and facts.positive(c):  # each is less than a right angle
        is_sided = all(sign in (POSITIVE, NEGATIVE) for sign in signs) and sum(map(min, signs)) == -4 * turns
        return is_sided and is_zero(a * c - b * d, facts)
    if not all(sign in (POSITIVE, NEGATIVE) for sign in signs) or sum(map(min, signs)) != -2 * turns:
        return False
    return turns.q == 1 and is_zero(a / b + c / d, facts)


def _reduced(e: sp.Expr) -> sp.Expr:
    """With the squares of roots multiplied out."""
    above, below = sp.together(e).as_numer_denom()
    return factored(sp.expand(above)) / below if tractable(above) else e
