"""Definite integrals in closed form: a table, termwise expansion, and substitution.

Every rule checks that its integral converges on the whole domain, or declines.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from derive.latex import to_latex
from derive.symbolic.special import GammaP, Phi
from derive.witnesses.proof.algebra import canonical, factored, is_zero, tractable
from derive.witnesses.proof.signs import Facts
from derive.witnesses.proof.tidying import with_powers_joined


@dataclass(frozen=True)
class Closed:
    """A closed form, and the rules that gave it, each with the form that it left."""

    value: sp.Expr
    rule: str
    on_the_way: tuple[tuple[str, sp.Expr], ...] = ()


@dataclass(frozen=True)
class _Span:
    """The variable of integration, which `facts` knows to lie between the limits."""

    x: sp.Symbol
    low: sp.Expr
    high: sp.Expr
    facts: Facts


def integrate(
    f: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr, facts: Facts, depth: int = 2
) -> Closed | None:
    """The integral of f over low < x < high, where `facts` places x."""
    span = _Span(x, low, high, facts)
    if not tractable(f):
        return None
    f = canonical(f, facts)
    if closed := _by_table(f, span) or _termwise(f, span) or _digamma(f, span):
        return closed
    for u_of_x, inverse in _substitutions(f, span) if depth else ():
        if closed := _substituted(f, u_of_x, inverse, span, depth):
            return closed
    return None


def limit_at(e: sp.Expr, x: sp.Symbol, end: sp.Expr, side: str, facts: Facts) -> sp.Expr | None:
    """The limit from one side ("+" or "-"), by continuity where that is enough."""
    if e.has(sp.Piecewise, sp.floor, sp.ceiling, sp.sign, sp.Heaviside, sp.Sum, sp.Product, sp.Integral):
        return None
    value = _plugged(e, x, end, facts)
    if value is None and end.is_infinite and sp.count_ops(e) < 60 and not e.has(AppliedUndef):
        try:
            value = sp.limit(e.rewrite(Phi, sp.erf), x, end, side)
        except (NotImplementedError, ValueError, TypeError, sp.PoleError):
            return None
    return None if value is None or value.has(sp.Limit, sp.AccumBounds, sp.nan, sp.zoo) else value


def _plugged(e: sp.Expr, x: sp.Symbol, end: sp.Expr, facts: Facts) -> sp.Expr | None:
    """The value at the end, unless some part of it is indeterminate there."""
    if not e.has(x):
        return e
    if e == x:
        return end
    if not (e.is_Add or e.is_Mul or e.is_Pow or isinstance(e, sp.Function)) or isinstance(e, sp.hyper):
        return None
    args: list[Any] = [_plugged(arg, x, end, facts) for arg in e.args]
    if any(arg is None for arg in args):
        return None
    if isinstance(e, AppliedUndef):
        ends = {sp.S.Zero: sp.S.Zero, sp.oo: sp.S.One}
        return ends.get(args[0], e.func(*args)) if e.func in facts.distributions else None
    if isinstance(e, sp.log) and args[0] == 0 and facts.positive(e.args[0]):
        return -sp.oo
    if e.is_Pow and args[0] in (0, sp.oo):
        grows = 1 if args[0] == sp.oo else -1
        if facts.positive(-grows * args[1]):
            return sp.S.Zero
        return sp.oo if facts.positive(grows * args[1]) and facts.positive(e.base) else None
    if e.is_Mul and any(arg.is_infinite for arg in args):
        signs = [facts.signs(arg) for arg in args]
        return sp.oo * sp.prod(map(min, signs)) if all(s in ({1}, {-1}) for s in signs) else None
    value = e.func(*args)
    indeterminate = value.has(sp.nan, sp.zoo, sp.AccumBounds)
    return None if indeterminate or (value.has(sp.oo, -sp.oo) and value not in (sp.oo, -sp.oo)) else value


def _termwise(f: sp.Expr, span: _Span) -> Closed | None:
    terms = sp.Add.make_args(sp.expand(f, power_exp=False, power_base=False, log=False, deep=False))
    if any(term.has(sp.Add) for term in terms):
        terms = sp.Add.make_args(_multiplied_out(f, span.x))
    if len(terms) < 2:
        return None
    values = []
    for term in terms:
        if (closed := _by_table(term, span)) is None:
            return None
        values.append(closed.value)
    expanded = sp.Integral(sp.Add(*map(_legible, terms)), (span.x, span.low, span.high))
    return Closed(sp.Add(*values), "Integrate term by term", (("Expand the integrand", expanded),))


def _legible(f: sp.Expr) -> sp.Expr:
    """With its powers joined and its exponents factored again, for a step that is shown."""
    return with_powers_joined(f).replace(
        sp.exp, lambda z: sp.exp(min(factored(z), z, key=sp.count_ops), evaluate=False)
    )


def _multiplied_out(f: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """Sums and products expanded, with denominators and the insides of functions left alone."""
    if f.is_Add:
        return sp.Add(*(_multiplied_out(term, x) for term in f.args))
    if f.has(x) and (f.is_Mul or (f.is_Pow and f.exp.is_Integer and f.exp > 0)):
        product = [sp.S.One]
        for factor in f.args if f.is_Mul else [f.base] * int(f.exp):
            terms = sp.Add.make_args(_multiplied_out(factor, x)) if factor.has(x) else (factor,)
            product = sp.Add.make_args(sp.Add(*(a * b for a in product for b in terms)))
        return sp.Add(*product)
    return f


@dataclass
class _Shape:
    """constant · x^power · (1 - x)^copower · (log x)^logs · exp(exponent) · rest"""

    constant: sp.Expr = sp.S.One
    power: sp.Expr = sp.S.Zero
    copower: sp.Expr = sp.S.Zero
    logs: int = 0
    exponent: sp.Expr = sp.S.Zero
    rest: sp.Expr = sp.S.One


def _shape(term: sp.Expr, x: sp.Symbol) -> _Shape:
    s = _Shape()
    for factor in sp.Mul.make_args(term):
        base, n = factor.as_base_exp()
        if not factor.has(x):
            s.constant *= factor
        elif base == sp.E:
            free, bound = sp.expand(n).as_independent(x, as_Add=True)
            s.constant, s.exponent = s.constant * sp.exp(free), s.exponent + bound
        elif n.has(x):
            s.rest *= factor
        elif base == x:
            s.power += n
        elif base == 1 - x or (base == x - 1 and n.is_Integer):
            s.constant, s.copower = s.constant * (1 if base == 1 - x else (-1) ** n), s.copower + n
        elif base == sp.log(x) and n.is_Integer and n > 0:
            s.logs += int(n)
        else:
            s.rest *= factor
    return s


def _by_table(term: sp.Expr, span: _Span) -> Closed | None:
    s = _shape(term, span.x)
    for entry in (
        _power,
        _beta,
        _incomplete_beta,
        _gamma,
        _two_gammas,
        _gaussian,
        _arctangent,
        _cauchy,
        _hypergeometric,
    ):
        if closed := entry(s, span):
            return Closed(s.constant * closed.value, closed.rule)
    return None


def _power(s: _Shape, span: _Span) -> Closed | None:
    if (s.copower, s.logs, s.exponent, s.rest) != (0, 0, 0, 1):
        return None
    x, facts, n = span.x, span.facts, sp.expand(s.power + 1)
    if not (facts.positive(x) or (n.is_Integer and n > 0)) or not (n == 0 or facts.nonzero(n)):
        return None
    return _across(sp.log(x) if n == 0 else x**n / n, span, "Integrate the power")


def _beta(s: _Shape, span: _Span) -> Closed | None:
    a, b = sp.expand(s.power + 1), sp.expand(s.copower + 1)
    if (span.low, span.high, s.exponent, s.rest) != (0, 1, 0, 1):
        return None
    if not (span.facts.positive(a) and span.facts.positive(b)):
        return None
    t = sp.Dummy(positive=True)
    beta = 1 / t if b == 1 else sp.gamma(t) * sp.gamma(b) / sp.gamma(t + b)
    return Closed(beta.diff(t, s.logs).subs(t, a), "Use Euler's beta integral")


def _incomplete_beta(s: _Shape, span: _Span) -> Closed | None:
    """Where no power is whole, so that the integrand cannot be multiplied out."""
    a, b = sp.expand(s.power + 1), sp.expand(s.copower + 1)
    if (span.low, s.logs, s.exponent, s.rest) != (0, 0, 0, 1) or a.is_Integer or b.is_Integer:
        return None
    if not all(map(span.facts.positive, (a, b, 1 - span.high))):
        return None
    whole = sp.gamma(a) * sp.gamma(b) / sp.gamma(a + b)
    return Closed(whole * sp.betainc_regularized(a, b, 0, span.high), "Use the incomplete beta integral")


def _two_gammas(s: _Shape, span: _Span) -> Closed | None:
    """A gamma distribution function against a gamma density."""
    if (span.low, span.high, s.copower, s.logs) != (0, sp.oo, 0, 0) or not isinstance(s.rest, GammaP):
        return None
    a, b = sp.expand(s.power + 1), s.rest.args[0]
    own, other = factored(-s.exponent / span.x), factored(s.rest.args[1] / span.x)
    if sp.Tuple(b, own, other).has(span.x) or not all(map(span.facts.positive, (a, b, own, other))):
        return None
    share = sp.betainc_regularized(b, a, 0, factored(other / (own + other)))
    return Closed(
        sp.gamma(a) / own**a * share, "The share of one of two gamma variables in their sum has a beta law"
    )


def _gamma(s: _Shape, span: _Span) -> Closed | None:
    """x^(a-1) exp(-rate x^p), which u = rate x^p turns into the gamma integral."""
    x, facts = span.x, span.facts
    rate, monomial = sp.powsimp(-factored(s.exponent), combine="exp").as_independent(x, as_Add=False)
    base, p = monomial.as_base_exp()
    if (s.copower, s.rest, base) != (0, 1, x) or not all(map(facts.positive, (x, rate, p, s.power + 1))):
        return None
    t = sp.Dummy(positive=True)
    whole = sp.gamma(t / p) / (p * rate ** (t / p))
    if (span.low, span.high) == (0, sp.oo):
        return Closed(whole.diff(t, s.logs).subs(t, s.power + 1), "Use Euler's gamma integral")
    if s.logs:
        return None
    shape = sp.cancel((s.power + 1) / p)
    share = -sp.exp(-rate * x**p) if shape == 1 else GammaP(shape, rate * x**p)
    rule = "Integrate the exponential" if shape == 1 else "Use the incomplete gamma integral"
    return _across(whole.subs(t, s.power + 1) * share, span, rule)


def _gaussian(s: _Shape, span: _Span) -> Closed | None:
    """x^n exp(-a x² + b x), perhaps times Φ of a linear function."""
    x = span.x
    quadratic = _polynomial(s.exponent, x, 2)
    if quadratic is None or (s.copower, s.logs) != (0, 0) or not span.facts.positive(-quadratic[0]):
        return None
    variance = factored(-1 / (2 * quadratic[0]))
    mean, sd = factored(quadratic[1] * variance), canonical(sp.sqrt(variance), span.facts)
    mass = sp.sqrt(2 * sp.pi) * sd * sp.exp(factored(mean**2 / (2 * variance)))
    if (s.power, s.rest) == (0, 1):
        return _across(mass * Phi((x - mean) / sd), span, "Complete the square")
    if (span.low, span.high) != (-sp.oo, sp.oo):
        return None
    if s.rest == 1 and s.power.is_Integer and 0 < s.power < 9:
        t = sp.Dummy()
        moment = sp.exp(mean * t + variance * t**2 / 2).diff(t, s.power).subs(t, 0)
        return Closed(mass * moment, "Complete the square, and take the normal moment")
    if s.power == 0 and isinstance(s.rest, Phi) and (line := _polynomial(s.rest.args[0], x, 1)):
        z = (line[0] * mean + line[1]) / sp.sqrt(1 + line[0] ** 2 * variance)
        rule = r"Use $\mathrm{E}\,\Phi(a + bZ) = \Phi(a/\sqrt{1 + b^2})$ for a standard normal $Z$"
        return Closed(mass * Phi(z), rule)
    return None


def _arctangent(s: _Shape, span: _Span) -> Closed | None:
    quadratic = _polynomial(1 / s.rest, span.x, 2)
    if quadratic is None or (s.power, s.copower, s.logs, s.exponent) != (0, 0, 0, 0):
        return None
    a, b, c = quadratic
    if not span.facts.positive(gap := factored(4 * a * c - b**2)):
        return None
    root = canonical(sp.sqrt(gap), span.facts)
    return _across(2 / root * sp.atan((2 * a * span.x + b) / root), span, "Integrate to an arctangent")


def _cauchy(s: _Shape, span: _Span) -> Closed | None:
    """The arctangent of a linear function, against a Cauchy density."""
    x, facts = span.x, span.facts
    weight, angle = s.rest.as_independent(sp.atan, as_Add=False)
    if not isinstance(angle, sp.atan) or (s.power, s.copower, s.logs, s.exponent) != (0, 0, 0, 0):
        return None
    quadratic, line = _polynomial(1 / weight, x, 2), _polynomial(angle.args[0], x, 1)
    if not quadratic or not line or (span.low, span.high) != (-sp.oo, sp.oo):
        return None
    a, b, c = quadratic
    if not facts.positive(a) or not facts.positive(gap := factored(4 * a * c - b**2)):
        return None
    root = canonical(sp.sqrt(gap), facts)
    z = factored((line[1] - line[0] * b / (2 * a)) / (1 + abs(line[0]) * root / (2 * a)))
    rule = r"Use $\mathrm{E}\arctan(a + bC) = \arctan(a/(1 + |b|))$ for a standard Cauchy $C$"
    return Closed(2 * sp.pi / root * sp.atan(z), rule)


def _hypergeometric(s: _Shape, span: _Span) -> Closed | None:
    """x^(c-1)/(1 - z x^p)^n over (0, 1). Integration by parts brings n down to 1."""
    x, (base, n), c = span.x, s.rest.as_base_exp(), sp.expand(s.power + 1)
    if (span.low, span.high, s.copower, s.logs, s.exponent) != (0, 1, 0, 0, 0) or n not in range(-4, 0):
        return None
    one, rest = sp.expand(base).as_independent(x, as_Add=True)
    factor, monomial = sp.powsimp(factored(rest), combine="exp").as_independent(x, as_Add=False)
    variable, p = monomial.as_base_exp()
    if variable != x or p.has(x) or not span.facts.nonzero(one):
        return None
    z, a = -factor / one, factored(c / p)
    if not all(map(span.facts.positive, (c, p, 1 - z))):
        return None
    value = sp.hyper([1, a], [1 + a], z) / c
    for m in range(1, -n):
        value = ((1 - z) ** -m + sp.expand(m * p - c) * value) / (m * p)
    return Closed(one**n * value, "Use Euler's integral for the hypergeometric function")


def _digamma(f: sp.Expr, span: _Span) -> Closed | None:
    """A sum of powers over (1 - x^p)^n on (0, 1), for n = 1 or 2. Only the whole sum converges at 1."""
    x, facts = span.x, span.facts
    if (span.low, span.high) != (0, 1):
        return None
    above, below = f.as_numer_denom()
    scale, below = below.as_independent(x, as_Add=False)
    base, n = below.as_base_exp()
    one, rest = sp.expand(base).as_independent(x, as_Add=True)
    variable, p = sp.powsimp(-rest * one, combine="exp").as_base_exp()
    if n not in (1, 2) or one not in (1, -1) or variable != x or p.has(x) or not facts.positive(p):
        return None
    shapes = [_shape(term, x) for term in sp.Add.make_args(_multiplied_out(above, x))]
    terms = [(s.constant, factored((s.power + 1) / p)) for s in shapes]
    if any((s.copower, s.logs, s.exponent, s.rest) != (0, 0, 0, 1) for s in shapes):
        return None
    converges = all(is_zero(sp.Add(*(c * a**k for c, a in terms)), facts) for k in range(n))
    if not converges or not all(facts.positive(a) for _, a in terms):
        return None
    total = sp.Add(*(c * (a - 1 if n == 2 else -1) * sp.digamma(a) for c, a in terms))
    return Closed(total / (one**n * scale * p), "Use Gauss's integral for the digamma function")


def _polynomial(e: sp.Expr, x: sp.Symbol, degree: int) -> list[sp.Expr] | None:
    if not e.has(x) or not e.is_polynomial(x):
        return None
    coefficients = sp.Poly(e, x).all_coeffs()
    return coefficients if len(coefficients) == degree + 1 else None


def _ends(e: sp.Expr, span: _Span) -> tuple[sp.Expr | None, sp.Expr | None]:
    return limit_at(e, span.x, span.low, "+", span.facts), limit_at(e, span.x, span.high, "-", span.facts)


def _across(antiderivative: sp.Expr, span: _Span, rule: str) -> Closed | None:
    low, high = _ends(antiderivative, span)
    if low is None or high is None or (high - low).has(sp.oo, -sp.oo, sp.nan):
        return None
    return Closed(high - low, rule)


_U = sp.Dummy("u")


def _substitutions(f: sp.Expr, span: _Span) -> Iterator[tuple[sp.Expr, dict[sp.Expr, sp.Expr]]]:
    """New variables u(x) that the integrand suggests, each with the replacement that removes x."""
    x = span.x
    for call in sp.ordered(f.atoms(AppliedUndef)):
        if call.args == (x,):
            yield call, {call: _U}
    if f.has(sp.log(x)):
        yield sp.log(x), {x: sp.exp(_U)}
    for power in sp.ordered(f.atoms(sp.exp)):
        rate, monomial = factored(power.exp).as_independent(x, as_Add=False)
        base, p = monomial.as_base_exp()
        if base == x and not p.has(x) and (p == 1 or span.facts.positive(x)):
            for falling in (c for c in (rate, -rate) if span.facts.positive(-c)):
                yield sp.exp(falling * monomial), {x: (sp.log(_U) / falling) ** (1 / p)}
    if (span.low, span.high) == (0, 1):
        yield 1 - x, {x: 1 - _U}
    for power in sp.ordered(f.atoms(sp.Pow)):
        if power.base != x and (line := _polynomial(power.base, x, 1)):
            yield power.base, {x: (_U - line[1]) / line[0]}


def _substituted(
    f: sp.Expr, u_of_x: sp.Expr, inverse: dict[sp.Expr, sp.Expr], span: _Span, depth: int
) -> Closed | None:
    slope = u_of_x.diff(span.x)
    direction = span.facts.signs(slope)
    low, high = _ends(u_of_x, span)
    if direction not in ({1}, {-1}) or low is None or high is None:
        return None
    low, high = (low, high) if direction == {1} else (high, low)
    taken = {symbol.name for symbol in f.atoms(sp.Symbol)}
    inside, u = span.facts.between(next(c for c in "uvtszrq" if c not in taken), low, high)
    g = factored(f / slope / min(direction))
    if span.x in inverse and any(d.has(span.x) for d in g.atoms(sp.Derivative)):
        return None
    g = g.xreplace({k: v.subs(_U, u) for k, v in inverse.items()})
    if g.has(span.x):
        return None
    g = canonical(canonical(g, inside), inside)
    step = f"Substitute ${u.name} = {to_latex(u_of_x)}$", sp.Integral(_legible(g), (u, low, high))
    if closed := integrate(g, u, low, high, inside, depth - 1):
        return Closed(closed.value, closed.rule, (step, *closed.on_the_way))
    fewer_unknowns = isinstance(u_of_x, AppliedUndef)
    return Closed(sp.Integral(sp.powsimp(g), (u, low, high)), step[0]) if fewer_unknowns else None
