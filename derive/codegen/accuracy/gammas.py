"""Products of gamma functions on the logarithmic scale, with their large terms cancelled on paper."""

from itertools import combinations, permutations

import sympy as sp
from flint import fmpq, fmpq_mat
from sympy import Expr, gamma

from derive.codegen.accuracy.rewrites import near_one
from derive.codegen.vocabulary import LogGammaGap, StirlingRest

Powers = dict[Expr, int]  # the power of Γ(x), by x


def as_gammas(expr: sp.Basic) -> sp.Basic:
    family = (sp.factorial, sp.binomial, sp.beta, sp.RisingFactorial, sp.FallingFactorial)
    return expr.replace(lambda node: isinstance(node, family), _spelled_out)


def _spelled_out(node: Expr) -> Expr:
    a, b = node.args[0], node.args[-1]
    return {
        sp.factorial: lambda: gamma(a + 1),
        sp.binomial: lambda: gamma(a + 1) / (gamma(b + 1) * gamma(a - b + 1)),
        sp.beta: lambda: gamma(a) * gamma(b) / gamma(a + b),
        sp.RisingFactorial: lambda: gamma(a + b) / gamma(a),
        sp.FallingFactorial: lambda: gamma(a + 1) / gamma(a - b + 1),
    }[type(node)]()


def _split(node: Expr) -> tuple[Powers, Expr]:
    powers, rest = {}, []
    for factor in sorted(node.args, key=sp.default_sort_key) if node.is_Mul else ():
        base, exponent = factor.as_base_exp()
        if isinstance(base, gamma) and exponent.is_Integer:
            powers[base.args[0]] = int(exponent)
        else:
            rest.append(factor)
    return powers, sp.Mul(*rest)


def log_gammas(node: Expr) -> Expr | None:
    """The exponential of a sum of log Γ, which cannot overflow. It suits a product with moderate terms."""
    powers, rest = _split(node)
    return rest * sp.exp(sp.Add(*(n * sp.loggamma(x) for x, n in powers.items()))) if powers else None


def gamma_gap(node: Expr) -> Expr | None:
    """Γ(a + p) Γ(a + q) / (Γ(a) Γ(a + p + q)), whose logarithm is a second difference."""
    powers, rest = _split(node)
    for x, n in list(powers.items()):
        if sp.count_ops(rest / x**n) < sp.count_ops(rest):  # x Γ(x) = Γ(x + 1)
            rest /= x**n
            powers[x + 1] = powers.get(x + 1, 0) + powers.pop(x)
    powers[sp.S.One] = -sum(powers.values())
    above, below = ([x for x, n in powers.items() for _ in range(sign * n)] for sign in (1, -1))
    if len(above) != 2:
        return None
    for sign, (b, c), ends in ((-1, above, below), (1, below, above)):
        for a, d in permutations(ends):
            if sp.expand(a + d - b - c) == 0 and (b - a).is_nonnegative and (c - a).is_nonnegative:
                return rest * sp.exp(sign * LogGammaGap(a, b - a, c - a))
    return None


def stirling(node: Expr) -> Expr | None:
    """Stirling's formula for each factor, with the terms x log x gathered into logarithms of ratios."""
    powers, rest = _split(node)
    if len(powers) < 2 or (found := _basis(list(powers))) is None:
        return None
    basis, weights = found
    cells = sp.symbols(f"cell:{len(basis)}", positive=True)
    values = dict(zip(cells, basis, strict=True))
    ratios, exponent = [sp.S.One] * len(cells), sp.S.Zero
    for (x, n), row in zip(powers.items(), weights, strict=True):
        y = sum(w * cell for w, cell in zip(row, cells, strict=True))
        shift = sp.expand(x - y.xreplace(values))
        if not shift.is_Integer:
            return None
        rest *= (sp.rf(y, shift) / sp.sqrt(y)) ** n
        exponent += n * (StirlingRest(y) - y)
        ratios = [ratio * y ** (n * w) for ratio, w in zip(ratios, row, strict=True)]
    for cell, ratio in zip(cells, ratios, strict=True):
        exponent += cell * (near_one(sp.log(ratio)) or sp.log(ratio))
    growing = [f for f in sp.Mul.make_args(rest) if f.is_Pow and f.base.is_positive and not f.exp.is_number]
    exponent = exponent.xreplace(values) + sum(f.exp * sp.log(f.base) for f in growing)
    return (rest / sp.Mul(*growing)).xreplace(values) * sp.exp(exponent)


def _basis(arguments: list[Expr]) -> tuple[tuple[Expr, ...], list[list[int]]] | None:
    """Some of the arguments, of which each other one is a sum but for a constant, and the sums' weights."""
    linear = [x.as_coefficients_dict() for x in arguments]
    terms = sorted({term for parts in linear for term in parts} - {sp.S.One}, key=sp.default_sort_key)
    if not all(c.is_Rational for parts in linear for c in parts.values()):
        return None
    rows = [
        [fmpq(*map(int, sp.S(parts.get(term, 0)).as_numer_denom())) for term in terms] for parts in linear
    ]
    for chosen in combinations(range(len(rows)), len(terms)):
        if (square := fmpq_mat([rows[n] for n in chosen])).det() != 0:
            weights = (fmpq_mat(rows) * square.inv()).tolist()
            if all(w >= 0 and w.q == 1 for row in weights for w in row):
                return tuple(arguments[n] for n in chosen), [list(map(int, row)) for row in weights]
    return None
