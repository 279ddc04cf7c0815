"""One expression as NumPy source."""

from functools import reduce

import sympy as sp
from sympy.printing.str import StrPrinter

from derive.errors import DeriveError

_SAME_IN_NUMPY = ("exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "floor", "sign")
_SAME_IN_SCIPY = ("gamma", "beta", "erf", "erfc", "erfinv", "erfcinv", "factorial", "polygamma", "zeta")
_FUNCTIONS = {
    **{name: f"np.{name}" for name in _SAME_IN_NUMPY},
    **{name: f"special.{name}" for name in _SAME_IN_SCIPY},
    **{f"a{name}": f"np.arc{name}" for name in ("sin", "cos", "tan", "tan2", "sinh", "cosh", "tanh")},
    "Abs": "np.abs",
    "ceiling": "np.ceil",
    "Mod": "np.mod",
    "binomial": "special.binom",
    "loggamma": "special.gammaln",
    "RisingFactorial": "special.poch",
    "Ei": "special.expi",
    "Phi": "special.ndtr",
    "PhiInverse": "special.ndtri",
    "GammaP": "special.gammainc",
    "GammaQuantile": "special.gammaincinv",
    "Not": "np.logical_not",
}
_FOLDS = {"Min": "np.minimum", "Max": "np.maximum"}
_HYPERGEOMETRIC = {(0, 1): "special.hyp0f1", (1, 1): "special.hyp1f1", (2, 1): "special.hyp2f1"}
_CONSTANTS = {
    sp.pi: "np.pi",
    sp.E: "np.e",
    sp.EulerGamma: "np.euler_gamma",
    sp.oo: "np.inf",
    -sp.oo: "-np.inf",
}


def numpy_source(expr: sp.Basic) -> str:
    """Source that computes the expression over arrays, with `np` and `special` in scope."""
    return _Printer().doprint(expr)


def membership(x: sp.Expr, domain: sp.Set) -> sp.Basic:
    """The condition that a finite real x is in the set."""
    whole = sp.Eq(sp.Mod(x, 1), 0)
    if isinstance(domain, sp.Interval):
        above = x > domain.start if domain.left_open else x >= domain.start
        below = x < domain.end if domain.right_open else x <= domain.end
        return sp.And(*(bound for bound in (above, below) if not bound.has(sp.oo, -sp.oo)))
    if isinstance(domain, sp.Range) and domain.step == 1:
        return whole & membership(x, sp.Interval(domain.start, domain.stop - 1))
    if domain in (sp.S.Integers, sp.S.Naturals, sp.S.Naturals0):
        return whole & membership(x, sp.Interval(domain.inf, sp.oo))
    if isinstance(domain, sp.FiniteSet):
        return sp.Or(*(sp.Eq(x, item) for item in domain.args))
    if isinstance(domain, sp.Union | sp.Intersection):
        join = sp.Or if isinstance(domain, sp.Union) else sp.And
        return join(*(membership(x, part) for part in domain.args))
    if isinstance(domain, sp.Complement):
        return membership(x, domain.args[0]) & ~membership(x, domain.args[1])
    raise DeriveError(f"no code can be written for the domain {domain}")


class _Printer(StrPrinter):
    """SymPy's own printer knows the arithmetic and its brackets. All else is listed here, or refused."""

    def _print(self, expr: sp.Basic, **_: object) -> str:
        name = type(expr).__name__
        if expr in _CONSTANTS:
            return _CONSTANTS[expr]
        if expr.is_Float or (expr.is_Integer and abs(expr) > 2**53):
            return repr(float(expr))
        if expr.is_Pow and expr.exp in (sp.S.Half, -sp.S.Half):
            return ("1/" if expr.exp < 0 else "") + self._call("np.sqrt", expr.base)
        if expr.is_Symbol or expr.is_Rational or expr.is_Add or expr.is_Mul or expr.is_Pow:
            return super()._print(expr)
        if expr is sp.true or expr is sp.false:
            return str(expr)
        if expr.is_Relational:
            return f"{self._print(expr.lhs)} {expr.rel_op} {self._print(expr.rhs)}"
        if isinstance(expr, sp.And | sp.Or):
            return (" & " if name == "And" else " | ").join(sorted(f"({self._print(a)})" for a in expr.args))
        if isinstance(expr, sp.Contains):
            return self._print(membership(*expr.args))
        if isinstance(expr, sp.Piecewise):
            return self._piecewise(expr)
        if isinstance(expr, sp.hyper) and (orders := (len(expr.ap), len(expr.bq))) in _HYPERGEOMETRIC:
            return self._call(_HYPERGEOMETRIC[orders], *expr.ap, *expr.bq, expr.argument)
        if name in _FOLDS:
            return reduce(lambda a, b: f"{_FOLDS[name]}({a}, {b})", sorted(map(self._print, expr.args)))
        if name in _FUNCTIONS:
            return self._call(_FUNCTIONS[name], *expr.args)
        raise DeriveError(f"no code can be written for {name}")

    def _call(self, function: str, *args: sp.Basic) -> str:
        return f"{function}({', '.join(map(self._print, args))})"

    def _piecewise(self, expr: sp.Piecewise) -> str:
        source = "np.nan"
        for value, condition in reversed(expr.args):
            chosen = self._print(value)
            source = (
                chosen if condition is sp.true else f"np.where({self._print(condition)}, {chosen}, {source})"
            )
        return source
