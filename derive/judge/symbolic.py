"""Terms to SymPy, for the witnesses and for print, and back."""

from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
import sympy as sp

from derive.judge.terms import Open, Term
from derive.latex import vocabulary as v
from derive.latex.semantics import magnitude
from derive.symbolic.special import Bracket, Infimum, Root, Supremum
from derive.witnesses.numerics import estimate

_RANGED = {
    "integral": sp.Integral, "sum": sp.Sum, "product": sp.Product,
    "sup": Supremum, "inf": Infimum, "root": Root, "bracket": Bracket,
}  # fmt: skip
_RELATIONS = {"<": sp.Lt, "<=": sp.Le, "=": sp.Eq, "!=": sp.Ne}
_CONNECTIVES = {"and": sp.And, "or": sp.Or, "not": sp.Not}


@lru_cache(maxsize=1 << 13)
def to_sympy(term: Term) -> Any:
    """A recursion becomes an unknown function, so the witnesses find no value for it."""
    kind, value = term.kind, term.value
    if kind in ("recursion", "recur"):
        inner = [sp.IndexedBase(x[:-1])[1] if x[-1] == "_" else sp.Symbol(x) for x in sorted(term.free)]
        return sp.Function(value)(*map(to_sympy, term.args[1:]), *inner)
    args = [to_sympy(arg) for arg in term.args]
    if kind in ("number", "decimal"):
        return sp.Rational(*Fraction(value).as_integer_ratio())
    if kind in ("name", "constant"):
        return sp.Symbol(value) if kind == "name" else v.CONSTANTS[value]
    if kind in ("add", "mul"):
        return sp.Add(*args) if kind == "add" else sp.Mul(*args)
    if kind == "power":
        return _power(*args)
    if kind == "apply":
        return _applied(value, args)
    if kind in ("item", "call"):
        return sp.IndexedBase(value)[tuple(args)] if kind == "item" else sp.Function(value)(*args)
    if kind in _RANGED:
        ranged = sp.Expr.__new__(_RANGED[kind], args[0], sp.Tuple(sp.Symbol(value), *args[1:]))
        if kind in ("integral", "sum", "product"):  # their constructors are slow, and rewrite their arguments
            ranged.is_commutative = True
        return ranged
    if kind == "limit":
        return sp.Limit(args[0], sp.Symbol(value), args[1], {1: "+", -1: "-", 0: "+-"}[args[2]])
    if kind == "derivative":
        found = sp.Derivative(args[0], (x := sp.Symbol(value), abs(args[1]) if args[1] == -1 else args[1]))
        return found if args[2] == x else sp.Subs(found, x, args[2])
    if kind == "cases":
        rows = [*zip(args[::2], args[1::2], strict=True), *[(sp.nan, sp.true)] * (args[-1] is not sp.true)]
        return sp.Piecewise(*rows, evaluate=False)
    if kind == "relation":
        return _RELATIONS[value](*args, evaluate=all(arg.is_Number for arg in args))
    return (
        args[0] if kind in ("within", "tagged") else sp.true if kind == "true" else _CONNECTIVES[kind](*args)
    )


def tidied(expression: sp.Expr, positive: set[str]) -> sp.Expr:
    """As an author might write it. Whoever uses it verifies it."""
    signed = {
        x: sp.Symbol(x.name, positive=True)
        for x in expression.free_symbols
        if x.is_Symbol and x.name in positive
    }
    found = sp.powsimp(
        expression.xreplace(signed)
        .replace(sp.exp, sp.exp)
        .replace(sp.log, lambda x: sp.expand_log(sp.log(x)))
    )
    return min(found.xreplace({new: old for old, new in signed.items()}), expression, key=sp.count_ops)


def _power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    if not magnitude.power_fits(base, exponent):
        raise Open("smaller numbers")
    return (
        sp.exp(exponent, evaluate=False)
        if base is sp.E and not exponent.is_number
        else magnitude.power(base, exponent)
    )


def _applied(key: str, arguments: list[sp.Expr]) -> sp.Expr:
    if not magnitude.call_fits(key, arguments):
        raise Open("smaller numbers")
    build = v.FUNCTIONS[key].get(len(arguments)) or v.FUNCTIONS[key][v.ANY]
    is_slow = isinstance(build, sp.FunctionClass) and not all(a.is_number for a in arguments)
    return build(*arguments, evaluate=False) if is_slow else build(*arguments)


def borrowed(key: str, *values: Any) -> Any:
    """A special function that SciPy lacks, from the numerical witness."""
    symbols = sp.symbols(f"x:{len(values)}")
    call = _applied(key, list(symbols))

    def one(*numbers: complex) -> complex:
        if not np.all(np.isfinite(numbers)):
            return np.nan
        exact = (sp.Rational(z.real) + sp.I * sp.Rational(z.imag) for z in map(complex, numbers))
        found = estimate(call, dict(zip(symbols, exact, strict=True)))
        return np.nan if found is None else found

    if np.broadcast(*values, 0).size > 1000:
        return np.float64(np.nan)
    found = np.vectorize(one, [complex])(*values)
    return found if any(map(np.iscomplexobj, values)) else np.where(found.imag == 0, found.real, np.nan)
