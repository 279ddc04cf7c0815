"""Identities that avoid cancellation. Each takes one node and gives an equal one, or None."""

from collections.abc import Callable, Iterator
from itertools import permutations

import sympy as sp
from sympy import Expr, S

from derive.codegen.vocabulary import (
    Below,
    Expm1,
    GammaQ,
    GammaUpperQuantile,
    Held,
    Line,
    Log1p,
    LogPhi,
    Taylor,
)
from derive.symbolic.polynomials import factor, size
from derive.symbolic.special import GammaP, GammaQuantile, Phi, PhiInverse, Root, Size

Rule = Callable[[Expr], Expr | None]

_LARGEST_FACTORED = 120  # operations
_SERIES_TERMS, _SERIES_RADIUS = 20, sp.Rational(1, 8)


@sp.cacheit
def everywhere(rule: Rule, expr: Expr) -> Expr:
    """The rule applied from the leaves up. Finished integrands stay as they are."""
    if expr.is_Atom or isinstance(expr, Held | Line | sp.Indexed | Size):
        return expr
    if (args := tuple(everywhere(rule, arg) for arg in expr.args)) != expr.args:
        expr = expr.func(*args)
    if not isinstance(expr, Expr):
        return expr
    return expr if (found := rule(expr)) is None else found


def rationally(step: Callable[[Expr], Expr], expr: Expr) -> Expr:
    """An algebraic step that sees every function and root as a plain variable."""
    opaque = sorted(set(_opaque(expr)), key=sp.default_sort_key)
    masks = {part: sp.Symbol(f"mask{n:03}") for n, part in enumerate(opaque)}
    masked = expr.xreplace(masks)
    if size(masked) > _LARGEST_FACTORED:
        return expr
    return step(masked).xreplace({mask: part for part, mask in masks.items()})


def _opaque(expr: Expr) -> Iterator[Expr]:
    if expr.is_Add or expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer and abs(expr.exp) < 12):
        for arg in expr.args:
            yield from _opaque(arg)
    elif not expr.is_Rational and not expr.is_Symbol:
        yield expr


def _tidy(expr: Expr) -> Expr:
    """A difference with whatever cancels on paper taken out."""
    return everywhere(complement, rationally(factor, expr))


def in_ratios(expr: Expr) -> Expr:
    """A form that depends on two positive arguments only through their ratio, written in that ratio."""
    symbols = sorted((symbol for symbol in expr.free_symbols if symbol.is_positive), key=str)
    ratio = sp.Dummy(positive=True)
    for a, b in permutations(symbols, 2):
        if any(isinstance(e, sp.Mul) and {a, 1 / b} <= set(e.args) for e in sp.preorder_traversal(expr)):
            scaled = expr.xreplace({a: ratio * b})
            expr = expr if scaled.has(b) else scaled.xreplace({ratio: Held(a / b)})
    return expr


def one_exponential(node: Expr) -> Expr | None:
    """A power or a product of exponentials as one, and a sum without its constant factor."""
    if node.is_Pow and isinstance(node.base, sp.exp):
        return sp.exp(node.base.exp * node.exp)
    if isinstance(node, sp.Product) and isinstance(node.function, sp.exp):
        return sp.exp(one_exponential(sp.Sum(node.function.exp, *node.limits)))
    if isinstance(node, sp.Sum):
        constant, term = node.function.as_independent(*node.variables, as_Add=False)
        return constant * sp.Sum(term, *node.limits)
    return None


def into_branches(node: Expr) -> Expr | None:
    """1 - cases: the subtraction goes into each case, where other rules can meet it."""
    cases = [part for part in _opaque(node) if isinstance(part, sp.Piecewise)]
    if not node.is_Add or len(cases) != 1:
        return None
    return sp.Piecewise(*((node.xreplace({cases[0]: value}), test) for value, test in cases[0].args))


def factored(node: Expr) -> Expr | None:
    """h/k + k/h - 2 = (h - k)²/(hk)."""
    return rationally(factor, node) if node.is_Add else None


def multiplied_out(node: Expr) -> Expr | None:
    """(π/2 - atan x)/π = 1/2 - atan(x)/π: a sum of functions takes in the factors around it."""
    sums = [f for f in node.args if f.is_Add and f.has(sp.Function)] if node.is_Mul else []
    if len(sums) != 1:
        return None
    weight = sp.Mul(*(f for f in node.args if f != sums[0]))
    return sp.Add(*(weight * term for term in sums[0].args))


def _factors(term: Expr) -> Iterator[tuple[Expr, Expr]]:
    """The ways to write a term as weight × f, for a function or a power f."""
    factors = sp.Mul.make_args(term)
    return ((sp.Mul(*factors[:n], *factors[n + 1 :]), f) for n, f in enumerate(factors) if f.args)


def _offsets(f: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Pairs (c, g) with f = c + g, where g is computed accurately when it is small."""
    x = f.args[-1]
    if isinstance(f, sp.exp):
        yield S.One, Expm1(x)
    elif f.is_Pow and not f.exp.is_Integer and not f.base.is_negative:
        yield S.One, Expm1(f.exp * (_direct_logarithm(f.base) or sp.log(f.base)))
    elif isinstance(f, Phi):
        yield from ((S.One, -Phi(-x)), (S.Half, sp.erf(x / sp.sqrt(2)) / 2))
    elif isinstance(f, GammaP):
        yield S.One, -GammaQ(*f.args)
    elif isinstance(f, sp.erf):
        yield from ((S.One, -sp.erfc(x)), (-S.One, sp.erfc(-x)))
    elif isinstance(f, sp.atan):
        yield from ((sp.pi / 2, -sp.atan2(1, x)), (-sp.pi / 2, sp.atan2(1, -x)))
    elif isinstance(f, sp.atan2) and f.args[0].is_positive:
        yield sp.pi, -sp.atan2(f.args[0], -x)
    elif isinstance(f, sp.cos):
        yield S.One, -2 * sp.sin(x / 2) ** 2
    elif isinstance(f, sp.cosh):
        yield S.One, 2 * sp.sinh(x / 2) ** 2


def complement(node: Expr) -> Expr | None:
    """1 - exp(x) = -expm1(x), 1 - Φ(z) = Φ(-z), and the like, wherever a term then drops out."""
    if not node.is_Add:
        return None
    terms = sorted(node.args, key=sp.default_sort_key)
    for term in terms:
        for weight, f in _factors(term):
            for constant, small in _offsets(f):
                if -weight * constant in terms:
                    rest = node - term + weight * constant + weight * small
                    return complement(rest) or rest
    return None


def differences(node: Expr) -> Expr | None:
    """A difference of two values of one function: exp(a) - exp(b) = exp(b) expm1(a - b)."""
    terms = sorted(node.args, key=sp.default_sort_key) if node.is_Add else []
    for (weight, f), (opposite, g) in permutations((pair for term in terms for pair in _factors(term)), 2):
        (kind, a), (other, b) = _call(f), _call(g)
        if kind is not other or weight != -opposite or weight.could_extract_minus_sign():
            continue
        if kind is sp.exp:
            gap = g * Expm1(rationally(sp.expand, a - b))
        elif kind is sp.log and a.is_positive and b.is_positive:
            gap = sp.log(a / b)
        elif kind is Phi:
            gap = Below(a + b, 0, f - g, Phi(-b) - Phi(-a))
        elif kind is sp.atan:
            gap = sp.atan2(_tidy(a - b), 1 + a * b)
        else:
            continue
        rest = node - weight * f + weight * g + weight * gap
        return differences(rest) or rest
    return None


def log_of_a_ratio(node: Expr) -> Expr | None:
    """log a - log b = log(a/b) for two arguments, which is both quicker and nearer."""
    pairs = (pair for term in sp.ordered(node.args) for pair in _factors(term)) if node.is_Add else ()
    logs = [(weight, f) for weight, f in pairs if isinstance(f, sp.log) and f.args[0].is_Symbol]
    for (weight, f), (opposite, g) in permutations(logs, 2):
        if weight == -opposite and (both := differences(weight * f - weight * g)):
            return node - weight * f + weight * g + both
    return None


def _call(f: Expr) -> tuple[type, Expr]:
    return (sp.log, 1 + f.args[0]) if isinstance(f, Log1p) else (type(f), f.args[-1])


def _through_logarithm(node: Expr, logarithm: Rule) -> Expr | None:
    if isinstance(node, sp.log):
        return logarithm(node.args[0])
    if node.is_Pow and not node.exp.is_number and (found := logarithm(node.base)) is not None:
        return sp.exp(node.exp * found)
    return None


def _direct_logarithm(x: Expr) -> Expr | None:
    if isinstance(x, Phi):
        return LogPhi(*x.args)
    return Log1p(x - 1) if x.is_Add and S.One in x.args else None


def logarithms(node: Expr) -> Expr | None:
    """log(1 + x) = log1p(x), and log Φ on its own scale."""
    return _direct_logarithm(node.args[0]) if isinstance(node, sp.log) else None


def powers(node: Expr) -> Expr | None:
    """(1 + x)^n = exp(n log1p(x))."""
    return _through_logarithm(node, _direct_logarithm)


def near_one(node: Expr) -> Expr | None:
    """Two regimes for the logarithm of a computed number: log x when it is small, else log1p(x - 1)."""

    def logarithm(x: Expr) -> Expr | None:
        if x.is_Symbol or x.is_number:
            return None
        less_one = (x - 1).replace(Expm1, lambda y: sp.exp(y) - 1)
        return Below(x, S.Half, sp.log(complement(x) or x), Log1p(_tidy(less_one)))

    return logarithm(1 + node.args[0]) if isinstance(node, Log1p) else _through_logarithm(node, logarithm)


def log_of_the_rest(node: Expr) -> Expr | None:
    """log(1 - exp(x)), in the regime where the exponential is small too."""
    if isinstance(node, sp.log) and isinstance(-node.args[0], Expm1):
        (x,) = (-node.args[0]).args
        return Below(x, -S.Half, Log1p(-sp.exp(x)), node)
    return None


def conjugate(node: Expr) -> Expr | None:
    """a + √b = (b - a²)/(√b - a), in the regime where the two terms have opposite signs."""
    terms = sorted(node.args, key=sp.default_sort_key) if node.is_Add else []
    for term in terms:
        if any(f.is_Pow and f.exp is S.Half and not f.is_number for f in sp.Mul.make_args(term)):
            rest = node - term
            other = rationally(factor, term**2 - rest**2) / (term - rest)
            product = sp.Mul(*(f for f in sp.Mul.make_args(term * rest) if not f.is_positive))
            if not product.is_nonnegative:
                return other if product.is_nonpositive else Below(product, 0, other, node)
    return None


def quantiles(node: Expr) -> Expr | None:
    """A quantile from the probability of the other tail, or from its distance to the median."""
    if not isinstance(node, PhiInverse | GammaQuantile) or not (p := node.args[-1]).is_Add:
        return None
    constant = p.as_coeff_Add()[0]
    if isinstance(node, PhiInverse):
        return -PhiInverse(1 - p) if constant == 1 else sp.sqrt(2) * sp.erfinv(2 * p - 1)
    upper = GammaUpperQuantile(node.args[0], 1 - p)
    if constant > 0:
        return upper if (p - constant).is_positive or constant == 1 else None
    return Below(p, S.Half, node, upper)


def series(node: Expr) -> Expr | None:
    """A Taylor polynomial where a sum in one quantity vanishes to a high order, as exp(x) - 1 - x does."""
    if not node.is_Add or node.has(Below, sp.Piecewise, Root, sp.Sum, Line) or sp.count_ops(node) > 20:
        return None
    x = sp.Dummy(real=True)
    for inner in sorted({f.args[0] for f in node.atoms(sp.Function) if f.args}, key=sp.default_sort_key):
        if len(inner.free_symbols) < len(node.free_symbols):
            continue
        f = (
            node.subs(inner, x)
            .replace(Expm1, lambda y: sp.exp(y) - 1)
            .replace(Log1p, lambda y: sp.log(1 + y))
        )
        for centre in (0, 1) if f.free_symbols == {x} else ():
            if f.subs(x, centre) == 0 and f.diff(x).subs(x, centre) == 0:
                taylor = sp.series(f.subs(x, x + centre), x, 0, _SERIES_TERMS).removeO()
                if taylor.is_polynomial(x):
                    near = sp.horner(taylor, wrt=x).subs(x, inner - centre)
                    return Taylor(abs(inner - centre), _SERIES_RADIUS, near, node)
    return None
