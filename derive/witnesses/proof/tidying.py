"""The form of an expression that a reader is shown."""

import sympy as sp

from derive.symbolic.polynomials import factor
from derive.symbolic.special import Phi
from derive.witnesses.proof.algebra import factored, tractable


def tidy(e: sp.Expr) -> sp.Expr:
    """The shortest of a few equal forms, for a reader."""
    if not tractable(e) or e.has(sp.Max, sp.Min):
        return e
    if e.has(sp.Piecewise):
        e = sp.piecewise_fold(e)
        return (
            sp.Piecewise(*((tidy(v), c) for v, c in e.args))
            if e.is_Piecewise and not e.args[0][0].has(sp.Piecewise)
            else e
        )
    e = sp.bottom_up(e, lambda f: f.func(*map(_shortest, f.args)) if _has_plain_arguments(f) else f)
    return _shortest(e)


def _has_plain_arguments(e: sp.Basic) -> bool:
    return (isinstance(e, sp.Function) and not isinstance(e, sp.hyper)) or (e.is_Pow and not e.exp.is_Integer)


@sp.cacheit
def _shortest(e: sp.Expr) -> sp.Expr:
    if not isinstance(e, sp.Expr) or not e.args or not tractable(e):
        return e
    expanded = sp.expand(e, power_exp=False, power_base=False, log=False)
    forms = [sp.expand_mul(e, deep=False), e, factored(e), expanded, *[_multiplied_out(e)] * e.is_Add]
    if e.has(sp.gamma, sp.binomial):
        forms.append(factor(sp.expand_func(e)))
    if e.has(sp.gamma) and all(g.args[0].is_integer for g in e.atoms(sp.gamma)):
        forms.insert(0, factor(e.replace(sp.gamma, lambda n: sp.factorial(n - 1))))
    if e.has(Phi):
        forms.append(sp.expand(e.replace(Phi, lambda z: 1 - Phi(_with_few_signs(-z))), deep=False))
    if e.has(sp.exp):
        plain, exponential = factor(e).as_independent(sp.exp, as_Add=False)
        forms.append(plain * sp.expand(exponential))
    for symbol in sp.ordered(expanded.free_symbols):
        if symbol.is_Symbol and expanded.is_Add and expanded.is_polynomial(symbol):
            forms.append(sp.collect(expanded, symbol, factor))
    return min((_with_few_signs(with_powers_joined(form)) for form in dict.fromkeys(forms)), key=sp.count_ops)


def with_powers_joined(e: sp.Expr) -> sp.Expr:
    """SymPy takes long to find that there is nothing to join."""
    products = ([f.as_base_exp() for f in product.args] for product in e.atoms(sp.Mul))
    is_idle = all(
        len({base for base, _ in p}) == len(p) and sum(not n.is_Integer for _, n in p) < 2 for p in products
    )
    return e if is_idle else sp.powsimp(e)


def _multiplied_out(e: sp.Expr) -> sp.Expr:
    """The arguments of functions stay as they are."""
    masks = {call: sp.Dummy() for call in sp.ordered(e.atoms(sp.Function))}
    return sp.expand_mul(e.xreplace(masks)).xreplace({mask: call for call, mask in masks.items()})


def _with_few_signs(e: sp.Expr) -> sp.Expr:
    """(b - a)/(c + d) for -(a - b)/(c + d) and for (a - b)/(-c - d)."""
    if not e.is_Mul:
        return e
    number, rest = e.as_coeff_Mul()
    powers = [f.as_base_exp() for f in sp.Mul.make_args(rest)]
    shares = {
        n: _share_of_minuses(b) for n, (b, k) in enumerate(powers) if b.is_Add and k.is_Integer and k.is_odd
    }
    turned = {n for n, share in shares.items() if share == 1}
    if (number < 0) != (len(turned) % 2 == 1):
        turned |= set(
            sorted((n for n, share in shares.items() if 0.5 <= share < 1), key=lambda n: -powers[n][1])[:1]
        )
    if not turned:
        return e
    return sp.Mul(
        number * (-1) ** len(turned), *((-b if n in turned else b) ** k for n, (b, k) in enumerate(powers))
    )


def _share_of_minuses(total: sp.Add) -> float:
    return sum(bool(term.as_coeff_Mul()[0] < 0) for term in total.args) / len(total.args)
