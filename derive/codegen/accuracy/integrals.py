"""An integral as one over the whole line, in a variable that has no units."""

from collections.abc import Iterator

import sympy as sp
from sympy import Expr, exp, oo
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.core.relational import Relational

from derive.codegen.accuracy.rewrites import everywhere, rationally
from derive.codegen.vocabulary import Below, Distance, Expm1, Line
from derive.errors import DeriveError


def in_pieces(integral: sp.Integral) -> Expr:
    """A sum of single integrals, cut where the integrand passes from one case to another."""
    *inner, (x, *ends) = integral.limits
    if len(ends) < 2:
        raise DeriveError("no code can be written for an integral without limits")
    f, (a, b) = in_pieces(sp.Integral(integral.function, *inner)) if inner else integral.function, ends
    for switch in sp.ordered(f.atoms(Relational, sp.Abs, sp.Max, sp.Min)):
        gap = switch.args[0] - sum(switch.args[1:])
        is_own = gap.has(x) and len(switch.args) < 3 and gap.free_symbols <= f.free_symbols
        if is_own and not (slope := gap.diff(x)).has(x) and (slope.is_positive or slope.is_negative):
            cut, rise = -gap.subs(x, 0) / slope, 1 if slope.is_positive else -1
            left, right = (f.xreplace({switch: _with_sign(switch, side * rise)}) for side in (-1, 1))
            both = _piece(left, x, a, cut, cut - a) + _piece(right, x, cut, b, cut - a)
            within = _if_below(cut, b, both, _piece(left, x, a, b, cut - a))
            return _if_below(a, cut, within, _piece(right, x, a, b, a - cut))
    return as_it_stands(f, sp.Tuple(x, a, b)) if f != 0 else f


def as_it_stands(f: Expr, *limits: sp.Basic) -> sp.Integral:
    """SymPy's constructor would fold the cases of the integrand."""
    integral = sp.Expr.__new__(sp.Integral, f, *limits)
    integral.is_commutative = True
    return integral


def _with_sign(switch: sp.Basic, sign: int) -> sp.Basic:
    """What it is where the difference of its arguments has this sign."""
    if isinstance(switch, Relational):
        return switch.func(sign, 0)
    if isinstance(switch, sp.Abs):
        return sign * switch.args[0]
    return switch.args[(sign > 0) != isinstance(switch, sp.Max)]


def _piece(f: Expr, x: sp.Symbol, a: Expr, b: Expr, distance: Expr) -> Expr:
    """The distance is not negative here. It is kept in one piece, so that it cancels nothing else."""
    if distance.is_Add and a != -oo:
        held, places = Distance(abs(distance)), {x: a + x}
        for line in (part for part in f.atoms(sp.Add) if part.has(x) and not part.diff(x).has(x)):
            if (share := sp.cancel(line.subs(x, a) / distance)).is_Rational:
                places[line] = line.diff(x) * x + share * held
        f, a, b = f.xreplace(places), sp.S.Zero, oo if b == oo else held if b - a == distance else b - a
    return in_pieces(as_it_stands(f, sp.Tuple(x, a, b)))


def _if_below(a: Expr, b: Expr, then: Expr, otherwise: Expr) -> Expr:
    if a == -oo or b == oo or (b - a).is_extended_positive:
        return then
    return otherwise if (b - a).is_extended_nonpositive else Below(a, b, then, otherwise)


def over_the_line(integral: sp.Integral, t: sp.Symbol) -> tuple[Expr, Expr]:
    """(exponent, factor), such that the integral is that of factor × exp(exponent) over all real t."""
    (x, a, b), u = integral.limits[0], sp.Dummy(real=True)
    if a.is_infinite and b.is_infinite:
        offsets, slope = {sp.S.Zero: u}, sp.sign(b)
    elif a.is_infinite or b.is_infinite:
        offsets, slope = {a: exp(u)} if b is oo else {b: -exp(u)}, exp(u)
    else:
        offsets, slope = {a: (b - a) * exp(-exp(u)), b: (b - a) * Expm1(-exp(u))}, (b - a) * exp(u - exp(u))

    def as_exponential(node: Expr) -> Expr | None:
        if isinstance(node, sp.log) and node.has(u):
            return sp.expand_log(node)
        if node.is_Pow and node.base.has(u) and node.base.is_positive and not node.exp.is_Integer:
            return exp(node.exp * sp.expand_log(sp.log(node.base)))
        return None

    integrand = everywhere(as_exponential, _from_the_ends(integral.function, x, offsets)) * slope
    # Any linear function of u inside may be the standardised variable. The best leaves the simplest density.
    lines = (line for line in _lines(integrand, u) if line.free_symbols <= integrand.free_symbols)
    options = [
        _split(integrand.xreplace({u: (t - line.subs(u, 0)) / line.diff(u)}) / abs(line.diff(u)), t)
        for line in dict.fromkeys([*sp.ordered(lines), u])
    ]
    return min(options, key=lambda pair: (sp.count_ops(pair[0]), sp.count_ops(pair[1])))


def _from_the_ends(f: Expr, x: sp.Symbol, offsets: dict[Expr, Expr]) -> Expr:
    """With x as an end and its offset. A linear part that vanishes at an end is measured from that one."""
    places = {x: sum(next(iter(offsets.items())))}
    for line in (part for part in f.atoms(sp.Add) if part.has(x) and part.is_polynomial(x)):
        if not (slope := line.diff(x)).has(x):
            for end in (end for end in offsets if line.subs(x, end).expand() == 0):
                places[line] = slope * offsets[end]
    return f.xreplace(places)


def _lines(expr: Expr, u: sp.Symbol) -> Iterator[Expr]:
    if not expr.has(u) or isinstance(expr, Line | ExprWithLimits | sp.Piecewise):
        return
    if (expr.is_Function or expr.is_Pow) and expr.args[0].is_polynomial(u):
        line = expr.args[0]
        if not line.diff(u).has(u) and line.diff(u).is_nonzero:
            yield line
    if expr.is_Mul:  # (u - m)²/(2 s²) hides the line (u - m)/s
        constant, rest = expr.as_coeff_Mul()[1].as_independent(u, as_Add=False)
        is_square = rest.is_Pow and rest.exp == 2 and rest.base.is_polynomial(u)
        if is_square and constant.is_positive and not rest.base.diff(u).has(u):
            yield sp.sqrt(constant) * rest.base
    for arg in expr.args:
        yield from _lines(arg, u)


def _split(integrand: Expr, t: sp.Symbol) -> tuple[Expr, Expr]:
    exponent, factor = sp.S.Zero, sp.S.One
    for part in sp.Mul.make_args(integrand):
        if part.is_positive and (isinstance(part, exp) or not (part.has(t) or part.is_number)):
            exponent += part.args[0] if isinstance(part, exp) else sp.expand_log(sp.log(part))
        else:
            factor *= part
    gammas = {sp.log(call): sp.loggamma(*call.args) for call in exponent.atoms(sp.gamma)}
    return rationally(sp.expand, exponent.xreplace(gammas)), factor
