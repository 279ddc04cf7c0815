"""A verified form in the words that code has: its functions, and variables that are identifiers."""

import itertools
from collections.abc import Callable

import sympy as sp
from sympy import Expr, log, oo
from sympy.concrete.expr_with_limits import ExprWithLimits

from derive.codegen.printer import RESERVED
from derive.codegen.vocabulary import GammaQ
from derive.latex.scanning.names import identifier
from derive.symbolic.special import GammaP


def _series(term: Callable[[sp.Symbol], Expr], start: int = 0) -> Expr:
    k = sp.Dummy("k")
    return sp.Sum(term(k), (k, start, oo))


def _hypergeometric(above: sp.Tuple, below: sp.Tuple, z: Expr) -> Expr:
    if (len(above), len(below)) in ((0, 1), (1, 1), (2, 1)):
        return sp.hyper(above, below, z)
    ratio = lambda k: sp.Mul(*(sp.rf(a, k) for a in above)) / sp.Mul(*(sp.rf(b, k) for b in below))  # noqa: E731
    return _series(lambda k: ratio(k) * z**k / sp.factorial(k))


def _incomplete_beta(a: Expr, b: Expr, low: Expr, high: Expr) -> Expr:
    return sp.betainc_regularized(a, b, 0, high) - (low and sp.betainc_regularized(a, b, 0, low))


def _product(term: Expr, *limits: sp.Tuple) -> Expr:
    return sp.exp(sp.Sum(log(term), *limits)) if sp.Tuple(*limits).has(oo) else sp.Product(term, *limits)


def _sum(term: Expr, *limits: sp.Tuple) -> Expr:
    """One index at a time, each running upwards."""
    for k, low, high in limits:
        if low == -oo:
            turn = sp.S.Zero if high == oo else high
            rest = sp.Sum(term, (k, 1, oo)) if high == oo else 0
            term = sp.Sum(term.xreplace({k: -k}), (k, -turn, oo)) + rest
        else:
            term = sp.Sum(term, (k, low, high))
    return term


_SPELLINGS: dict[type, Callable[..., Expr]] = {
    **{sp.cot: lambda x: 1 / sp.tan(x), sp.sec: lambda x: 1 / sp.cos(x), sp.csc: lambda x: 1 / sp.sin(x)},
    **{
        sp.coth: lambda x: 1 / sp.tanh(x),
        sp.sech: lambda x: 1 / sp.cosh(x),
        sp.csch: lambda x: 1 / sp.sinh(x),
    },
    **{
        sp.acot: lambda x: sp.atan(1 / x),
        sp.asec: lambda x: sp.acos(1 / x),
        sp.acsc: lambda x: sp.asin(1 / x),
    },
    sp.acoth: lambda x: sp.atanh(1 / x),
    sp.sinc: lambda x: sp.Piecewise((1, sp.Eq(x, 0)), (sp.sin(x) / x, True)),
    sp.Heaviside: lambda x, tie=sp.S.Half: sp.Piecewise((0, x < 0), (1, x > 0), (tie, True)),
    sp.KroneckerDelta: lambda i, j: sp.Piecewise((1, sp.Eq(i, j)), (0, True)),
    sp.frac: lambda x: x - sp.floor(x),
    sp.Mod: lambda x, y: x - y * sp.floor(x / y),
    sp.FallingFactorial: lambda x, n: sp.rf(x - n + 1, n),
    sp.catalan: lambda n: sp.binomial(2 * n, n) / (n + 1),
    sp.harmonic: lambda n, s=1: (
        sp.polygamma(0, n + 1) + sp.EulerGamma if s == 1 else sp.zeta(s) - sp.zeta(s, n + 1)
    ),
    sp.lowergamma: lambda a, x: sp.gamma(a) * GammaP(a, x),
    sp.uppergamma: lambda a, x: (
        sp.gamma(a) * GammaQ(a, x) if a.is_positive else sp.uppergamma(a, x, evaluate=False)
    ),
    sp.expint: lambda n, x: x ** (n - 1) * sp.uppergamma(1 - n, x, evaluate=False),
    sp.li: lambda x: sp.Ei(log(x)),
    sp.LambertW: lambda x, branch=0: sp.LambertW(x, branch, evaluate=False),
    sp.betainc: lambda a, b, low, high: sp.beta(a, b) * _incomplete_beta(a, b, low, high),
    sp.betainc_regularized: _incomplete_beta,
    sp.polylog: lambda s, z: _series(lambda k: z**k / k**s, 1),
    sp.lerchphi: lambda z, s, a: _series(lambda k: z**k / (k + a) ** s),
    sp.hyper: _hypergeometric,
    sp.Sum: _sum,
    sp.Product: _product,
    sp.Derivative: lambda f, *variables: f.diff(*map(tuple, variables)),
    sp.Subs: lambda f, variables, point: f.subs(dict(zip(variables, point, strict=True)), simultaneous=True),
    sp.UnevaluatedExpr: lambda x: x,
}


def spelled(form: Expr, taken: frozenset[str]) -> Expr:
    """`taken` are the names of the arguments."""
    form = form.replace(lambda e: type(e) in _SPELLINGS, lambda e: _SPELLINGS[type(e)](*e.args))
    return _renamed(form, taken | RESERVED)


def fresh(name: str, taken: frozenset[str]) -> str:
    return next(new for n in itertools.count(1) if (new := name if n == 1 else f"{name}{n}") not in taken)


def _renamed(e: sp.Basic, taken: frozenset[str]) -> sp.Basic:
    """Each bound variable knows its sign, and no two that meet have one name."""
    if not e.has(ExprWithLimits):
        return e
    if not isinstance(e, ExprWithLimits) or len(e.limits[-1]) < 3:
        return e.func(*(_renamed(arg, taken) for arg in e.args))
    *inner, (x, low, high) = e.limits
    is_whole = isinstance(e, sp.Sum | sp.Product)
    is_positive = low.is_positive or (low.is_nonnegative and high.is_extended_nonnegative and not is_whole)
    sign = "positive" if is_positive else "nonnegative" if is_whole and low.is_nonnegative else "real"
    new = sp.Symbol(fresh(identifier(x.name), taken), **{sign: True})
    body = (e.func(e.function, *inner) if inner else e.function).xreplace({x: new})
    return e.func(_renamed(body, taken | {new.name}), (new, *(_renamed(end, taken) for end in (low, high))))
