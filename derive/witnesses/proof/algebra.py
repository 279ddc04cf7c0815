"""Whether an expression is identically zero, by a few normal forms of bounded size."""

import math
from collections.abc import Callable, Iterator
from itertools import combinations, product

import sympy as sp
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from derive.symbolic.polynomials import factor, size, vanishes
from derive.symbolic.special import GammaP, GammaQuantile, Phi, PhiInverse
from derive.witnesses.numerics import is_plainly_nonzero
from derive.witnesses.proof.signs import NEGATIVE, POSITIVE, Facts

_MOST_TERMS = 4000
_MOST_OPERATIONS = 900
_QUANTILES = {Phi: PhiInverse, GammaP: GammaQuantile}


def is_zero(expression: sp.Expr, facts: Facts) -> bool:
    """True is a proof; False means only that none was found."""
    if expression == 0:
        return True
    if not tractable(expression):
        return False
    if vanishes(expression) or vanishes(expression := canonical(expression, facts)):
        return True
    if is_plainly_nonzero(expression) or _has_cases(expression):
        return False
    forms: list[sp.Expr] = []
    for form in _forms(expression, facts):
        if forms and vanishes(form):
            return True
        forms.append(form)
    return any(map(_expands_to_zero, forms))


def _has_cases(e: sp.Expr) -> bool:
    """Such as can be taken one by one, which is quicker."""
    return any(cases.free_symbols <= e.free_symbols for cases in e.atoms(sp.Piecewise))


@sp.cacheit
def tractable(expression: sp.Expr) -> bool:
    return size(expression) <= _MOST_OPERATIONS and _terms(expression) <= _MOST_TERMS


def canonical(e: sp.Expr, facts: Facts) -> sp.Expr:
    """Equal arguments are written alike, and powers and logarithms split where the signs allow."""
    if not e.args or isinstance(e, sp.Indexed | sp.Derivative | sp.Piecewise):
        return e
    if not (e.is_Add or e.is_Mul or e.is_Pow or isinstance(e, sp.Function)) or isinstance(e, sp.hyper):
        return e
    args = [canonical(arg, facts) for arg in e.args]
    if e.is_Add or e.is_Mul or (e.is_Pow and e.exp.is_Integer):
        return e.func(*args)
    if isinstance(e, sp.exp):
        return _exponential(sp.expand(args[0]), facts)
    if e.is_Pow:
        return sp.Mul(*(base ** sp.expand(n * args[1]) for base, n in _positive_factors(args[0], facts)))
    if isinstance(e, sp.log):
        parts = _positive_factors(args[0], facts)
        return sp.Add(*(n * sp.expand_log(sp.log(base), factor=True) for base, n in parts))
    args = [factored(arg) for arg in args]
    if args[-1].func is _QUANTILES.get(e.func) and list(args[-1].args[:-1]) == args[:-1]:
        return args[-1].args[-1]
    if isinstance(e, sp.Abs) and (signs := facts.signs(args[0])) in (POSITIVE, NEGATIVE):
        return args[0] * min(signs)
    if isinstance(e, sp.Max | sp.Min):
        side = 1 if isinstance(e, sp.Max) else -1
        args = next(([a] for a in args if all(facts.nonnegative(side * (a - b)) for b in args)), args)
    return e.func(*args)


@sp.cacheit
def factored(e: sp.Expr) -> sp.Expr:
    return factor(e) if e.args and tractable(e) else e


def _exponential(exponent: sp.Expr, facts: Facts) -> sp.Expr:
    """exp(a log b) is bᵃ."""
    powers, rest = sp.S.One, sp.S.Zero
    for term in sp.Add.make_args(exponent):
        a, logarithm = term.as_independent(sp.log, as_Add=False)
        if isinstance(logarithm, sp.log) and facts.positive(logarithm.args[0]):
            powers *= logarithm.args[0] ** a
        else:
            rest += term
    return powers * sp.exp(rest)


def _positive_factors(e: sp.Expr, facts: Facts) -> list[tuple[sp.Expr, sp.Expr]]:
    """Pairs (b, n) with e = ∏ bⁿ. Every b is positive, except perhaps a last one with n = 1."""
    parts, rest = [], sp.S.One
    for part in sp.Mul.make_args(factored(e)):
        base, n = part.as_base_exp()
        signs = facts.signs(base)
        if signs == POSITIVE and facts.real(n):
            parts.append((base, n))
        elif signs == NEGATIVE and n.is_Integer:
            parts.append((-base, n))
            rest *= (-1) ** n
        else:
            rest *= part
    return [*parts, (rest, sp.S.One)]


def _forms(e: sp.Expr, facts: Facts) -> Iterator[sp.Expr]:
    yield e
    if (split := e.replace(lambda part: part.is_Pow and part.exp.is_Add, lambda p: _split(p, facts))) != e:
        yield (e := split)
    rewrites: list[tuple[tuple[type, ...], Callable[[sp.Expr], sp.Expr]]] = [
        ((Phi, sp.erfc), lambda e: e.rewrite(sp.erf)),
        ((sp.erf, sp.atan), _merged),
        ((sp.hyper,), _contiguous),
        ((sp.polygamma,), _lowered),
        ((sp.betainc_regularized,), _reflected),
        ((sp.gamma, sp.factorial, sp.binomial, sp.beta, sp.rf, sp.ff), _by_gamma),
        ((TrigonometricFunction, HyperbolicFunction), lambda e: e.rewrite(_PERIODIC, sp.exp)),
    ]
    for kinds, rewrite in rewrites:
        if e.has(*kinds):
            yield (e := rewrite(e))


_PERIODIC = [
    sp.sin,
    sp.cos,
    sp.tan,
    sp.cot,
    sp.sec,
    sp.csc,
    sp.sinh,
    sp.cosh,
    sp.tanh,
    sp.coth,
    sp.sech,
    sp.csch,
]


def _by_gamma(e: sp.Expr) -> sp.Expr:
    """Γ(z + n) in terms of Γ(z). SymPy's gammasimp is not valid at integers, so it is not used."""
    e = e.rewrite([sp.factorial, sp.binomial, sp.beta, sp.rf, sp.ff], sp.gamma, piecewise=False)
    small = lambda z: abs(z.as_coeff_Add()[0]) <= 20  # noqa: E731
    return e.replace(sp.gamma, lambda z: sp.expand_func(sp.gamma(sp.expand(z))) if small(z) else sp.gamma(z))


def _split(power: sp.Pow, facts: Facts) -> sp.Expr:
    """b^(m + n) is bᵐ bⁿ. SymPy does not know when a sum b is positive."""
    return sp.Mul(*(power.base**term for term in power.exp.args)) if facts.positive(power.base) else power


def _lowered(e: sp.Expr) -> sp.Expr:
    """ψ(z + 1) = ψ(z) + 1/z, down to the lowest z of each run."""
    points = {f: f.args[1] for f in sp.ordered(e.atoms(sp.polygamma)) if f.args[0] == 0}

    def lowered(z: sp.Expr) -> sp.Expr:
        if any(sp.cancel(z - other) in range(1, 5) for other in points.values()):
            return lowered(factor(z - 1)) + 1 / (z - 1)
        return sp.digamma(z)

    return e.xreplace({f: lowered(z) for f, z in points.items()})


def _reflected(e: sp.Expr) -> sp.Expr:
    """I_x(a, b) = 1 - I_{1-x}(b, a), so that the parameters stand in one order."""

    def ordered(a: sp.Expr, b: sp.Expr, low: sp.Expr, x: sp.Expr) -> sp.Expr:
        if low != 0 or next(sp.ordered([a, b])) == a:
            return sp.betainc_regularized(a, b, low, x)
        return 1 - sp.betainc_regularized(b, a, 0, factor(1 - x))

    return e.replace(sp.betainc_regularized, ordered)


def _merged(e: sp.Expr) -> sp.Expr:
    """Two values of an odd function as one, if their arguments differ only in sign or in form."""
    calls = [call for call in sp.ordered(e.atoms(sp.erf, sp.atan)) if _has_a_root(call)]
    for (first, second), sign in product(combinations(calls, 2) if len(calls) < 7 else (), (1, -1)):
        is_open = first.func is second.func and e.has(first) and e.has(second)
        if is_open and _vanishes(first.args[0] - sign * second.args[0]):
            e = e.xreplace({second: sign * first})
    return e


def _has_a_root(e: sp.Expr) -> bool:
    return any(power.exp in (sp.S.Half, -sp.S.Half) and power.base.is_Add for power in e.atoms(sp.Pow))


def _contiguous(e: sp.Expr) -> sp.Expr:
    """F(a) = 1 + a z F(a + 1)/(a + 1), for F(a) = ₂F₁(1, a; a + 1; z), up to the highest a of each run."""
    shapes = {
        f: factor(f.bq[0] - 1)
        for f in sp.ordered(e.atoms(sp.hyper))
        if (len(f.ap), len(f.bq)) == (2, 1) and 1 in f.ap and sp.cancel(sum(f.ap) - f.bq[0]) == 0
    }

    def raised(a: sp.Expr, z: sp.Expr) -> sp.Expr:
        if any(sp.cancel(b - a) in range(1, 5) for b in shapes.values()):
            return 1 + a * z * raised(factor(a + 1), z) / (a + 1)
        return sp.hyper([1, a], [a + 1], z)

    return e.xreplace({f: raised(a, f.argument) for f, a in shapes.items()})


def _vanishes(e: sp.Expr) -> bool:
    return not is_plainly_nonzero(e) and (vanishes(e) or _expands_to_zero(e))


def _expands_to_zero(e: sp.Expr) -> bool:
    """SymPy knows more laws of powers than FLINT does, and takes far longer."""
    if e.has(sp.nan, sp.zoo, sp.oo, -sp.oo) or not tractable(e):
        return False
    numerator, denominator = sp.together(sp.expand_power_exp(e)).as_numer_denom()
    if not tractable(numerator):
        return False
    expanded = sp.expand(numerator)
    if expanded != 0 and expanded.has(sp.Pow) and tractable(expanded):
        expanded = sp.expand(sp.together(sp.powsimp(expanded)).as_numer_denom()[0])
    return expanded == 0 and denominator != 0


@sp.cacheit
def _terms(e: sp.Basic) -> int:
    """A bound on the number of terms that expanding gives."""
    if e.is_Add:
        return sum(map(_terms, e.args))
    if e.is_Mul:
        return math.prod(map(_terms, e.args))
    if e.is_Pow and e.exp.is_Rational:
        n, terms = abs(int(e.exp)), _terms(e.base)
        return math.comb(n + terms - 1, n) if n <= 200 and terms <= _MOST_TERMS else _MOST_TERMS + 1
    if isinstance(e, sp.exp) and (power := e.exp.as_coeff_Mul()[0]).is_Rational and abs(power.p) > 2000:
        return _MOST_TERMS + 1  # to SymPy, exp(p/q) is a polynomial of degree p
    return 1 if all(_terms(arg) <= _MOST_TERMS for arg in e.args) else _MOST_TERMS + 1
