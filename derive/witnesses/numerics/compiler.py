"""The tree walker: a SymPy expression to a closure, for any back end."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import cast

import sympy as sp
from flint import arb, ctx
from sympy.core.function import Application, AppliedUndef
from sympy.logic.boolalg import Boolean

from derive.symbolic import special
from derive.symbolic.linear import Linear
from derive.witnesses.numerics import (
    arrays,
    conditions,
    derivatives,
    extrema,
    integrals,
    limits,
    roots,
    series,
)
from derive.witnesses.numerics.balls import BALLS
from derive.witnesses.numerics.cancellation import stable_sum
from derive.witnesses.numerics.errors import Imprecise, Undefined, Unsupported
from derive.witnesses.numerics.holomorphic import HOLOMORPHIC
from derive.witnesses.numerics.scalars import INFINITY, Number, integer
from derive.witnesses.numerics.scope import (
    Arithmetic,
    Code,
    Compile,
    Example,
    Part,
    Scope,
    free_names,
    name_of,
)

# Operators of the form Operator(body, (variable, a, b), ...), the innermost range first.
_RANGED: dict[type, Callable[[sp.Expr, str, Code, Code, Arithmetic, Compile], Code]] = {
    sp.Integral: integrals.compile_integral,
    sp.Sum: series.compile_sum,
    sp.Product: series.compile_product,
    special.Supremum: extrema.compile_supremum,
    special.Infimum: extrema.compile_infimum,
    special.Root: roots.compile_root,
    special.Bracket: limits.compile_bracket,
}
_OPERATORS: dict[type, Callable[[sp.Expr, Arithmetic, Compile], Code]] = {
    sp.Limit: limits.compile_limit,
    sp.Derivative: derivatives.compile_derivative,
    sp.Subs: derivatives.compile_substitution,
    special.GammaQuantile: roots.compile_gamma_quantile,
}


def _compile(expr: sp.Basic, arithmetic: Arithmetic, variable: str | None = None) -> Code:
    """The code of an expression. Parts that do not depend on `variable` are computed once in a scope."""
    if variable is not None and variable not in free_names(expr):
        code = compiled(expr, BALLS if arithmetic is HOLOMORPHIC else arithmetic)
        return code if expr.is_Symbol or expr.is_Rational else _remembered(code)

    def part(e: sp.Basic) -> Code:
        return compiled(e, arithmetic, variable)

    if expr.is_Symbol:
        return _lookup(expr)
    if not expr.args:
        return _constant(expr, arithmetic)
    if expr.is_Add:
        stable = None if arithmetic is HOLOMORPHIC else stable_sum(expr, arithmetic, part)
        return stable or _sum([part(e) for e in _gathered(expr, variable)])
    if expr.is_Mul:
        return _product([part(e) for e in _gathered(expr, variable)])
    if expr.is_Pow:
        return _power(expr, arithmetic, part)
    if isinstance(expr, sp.UnevaluatedExpr):
        return part(expr.args[0])
    if arithmetic is HOLOMORPHIC:
        return _call(arithmetic.function(type(expr).__name__), [part(e) for e in expr.args])
    return _compound(expr, arithmetic, part)


compiled = cast(Compile, lru_cache(maxsize=1 << 15)(_compile))


def _gathered(expr: sp.Expr, variable: str | None) -> Sequence[sp.Expr]:
    """The terms or the factors, with those that stay constant as one."""
    constant = [arg for arg in expr.args if variable is not None and variable not in free_names(arg)]
    if len(constant) < 2:
        return expr.args
    return [*(arg for arg in expr.args if arg not in constant), expr.func(*constant, evaluate=False)]


def _compound(expr: sp.Basic, arithmetic: Arithmetic, part: Part) -> Code:
    kind = type(expr)
    if kind in _RANGED:
        return _ranged(expr, arithmetic)
    if kind in _OPERATORS:
        return _OPERATORS[kind](expr, arithmetic, compiled)
    if kind is sp.Piecewise:
        return _piecewise([(part(value), part(condition)) for value, condition in expr.args])
    if kind is sp.Indexed:
        return _item(expr.base, [part(index) for index in expr.indices], arithmetic)
    if isinstance(expr, Linear):
        return _call(arrays.OPERATIONS[kind.__name__], [part(e) for e in expr.args])
    if kind is special.Size:
        sample = _lookup(expr.args[0])
        return lambda scope: arithmetic.rational(len(sample(scope)))
    if kind is sp.hyper:
        return _hyper(expr, arithmetic, part)
    if isinstance(expr, Boolean):
        return conditions.compile_condition(expr, part)
    if isinstance(expr, AppliedUndef):
        return _example(expr, arithmetic, [part(e) for e in expr.args])
    if isinstance(expr, Application):
        return _call(arithmetic.function(kind.__name__), [part(e) for e in expr.args])
    raise Unsupported(f"{kind.__name__} cannot be evaluated numerically")


def _remembered(code: Code) -> Code:
    def recall(scope: Scope) -> Number:
        key = (code, ctx.prec)
        if (value := scope.memo.get(key)) is None:
            value = scope.memo[key] = code(scope)
        return value

    return recall


def _lookup(symbol: sp.Basic) -> Code:
    name = name_of(symbol)

    def lookup(scope: Scope) -> Number:
        try:
            return scope.values[name]
        except KeyError:
            raise Unsupported(f"{symbol} has no value") from None

    return lookup


def _undefined(_: Scope) -> Number:
    raise Undefined("the expression holds a division by zero or an indeterminate form")


def _constant(expr: sp.Basic, arithmetic: Arithmetic) -> Code:
    value: Number
    if expr.is_Rational or expr.is_Float:
        exact = expr if expr.is_Rational else sp.Rational(str(expr))  # a decimal means what it shows
        value = arithmetic.rational(exact.p, exact.q)
    elif expr in (sp.oo, -sp.oo):
        value = INFINITY[1 if expr is sp.oo else -1]
    elif expr is sp.true or expr is sp.false:
        value = bool(expr)
    elif expr in (sp.nan, sp.zoo):
        return _undefined
    else:
        return _call(arithmetic.function(type(expr).__name__), [])
    return lambda _: value


def _sum(terms: list[Code]) -> Code:
    if len(terms) == 1:
        return terms[0]
    half = len(terms) // 2
    left, right = _sum(terms[:half]), _sum(terms[half:])
    return lambda scope: left(scope) + right(scope)


def _product(factors: list[Code]) -> Code:
    if len(factors) == 1:
        return factors[0]
    half = len(factors) // 2
    left, right = _product(factors[:half]), _product(factors[half:])
    return lambda scope: left(scope) * right(scope)


def _power(expr: sp.Pow, arithmetic: Arithmetic, part: Part) -> Code:
    base, exponent = expr.args
    if base is sp.E:
        return _call(arithmetic.function("exp"), [part(exponent)])
    if isinstance(base, sp.gamma | sp.factorial) and exponent.is_Integer and exponent < 0:
        return _reciprocal_gamma(expr, arithmetic, part)
    if exponent.is_Integer and abs(exponent) < 100 and arithmetic is BALLS:
        return _whole_power(part(base), int(exponent))
    return _call(arithmetic.power, [part(base), part(exponent)])


def _whole_power(base: Code, n: int) -> Code:
    exact = BALLS.rational(n)

    def power(scope: Scope) -> Number:
        if type(x := base(scope)) is arb and (value := x**n).is_finite():
            return value
        return BALLS.power(x, exact)

    return power


def _reciprocal_gamma(expr: sp.Pow, arithmetic: Arithmetic, part: Part) -> Code:
    """1/Γ is entire: series rely on 1/(-1)! = 0."""
    whole, exponent, argument = part(expr.base), part(expr.exp), part(expr.base.args[0])
    shift, reciprocal = int(isinstance(expr.base, sp.factorial)), arithmetic.function("rgamma")

    def power(scope: Scope) -> Number:
        try:
            return arithmetic.power(whole(scope), exponent(scope))
        except (Undefined, Imprecise):
            return arithmetic.power(reciprocal(argument(scope) + shift), -exponent(scope))

    return power


def _call(function: Callable[..., Number], args: list[Code]) -> Code:
    if len(args) == 1:
        (x,) = args
        return lambda scope: function(x(scope))
    if len(args) == 2:
        x, y = args
        return lambda scope: function(x(scope), y(scope))
    return lambda scope: function(*[arg(scope) for arg in args])


def _example(call: sp.Expr, arithmetic: Arithmetic, args: list[Code]) -> Code:
    name = name_of(call.func)

    def value(scope: Scope) -> Number:
        if (example := scope.values.get(name)) is None:
            raise Unsupported(f"the function {call.func.__name__} is not defined")
        names, code = _callable(example, arithmetic)
        return code(Scope({x: arg(scope) for x, arg in zip(names, args, strict=True)}, scope.run))

    return value


@lru_cache(maxsize=1024)
def _callable(example: Example, arithmetic: Arithmetic) -> tuple[list[str], Code]:
    return [name_of(x) for x in example.function.variables], compiled(example.function.expr, arithmetic)


def _piecewise(branches: list[tuple[Code, Code]]) -> Code:
    def choose(scope: Scope) -> Number:
        for value, condition in branches:
            if condition(scope):
                return value(scope)
        raise Undefined("none of the cases applies")

    return choose


def _item(base: sp.IndexedBase, indices: list[Code], arithmetic: Arithmetic) -> Code:
    sample, role = _lookup(base), f"an index of {base}"

    def item(scope: Scope) -> Number:
        items, place = sample(scope), [integer(index(scope), role) for index in indices]
        if type(items) is arrays.Table:
            return arithmetic.rational(*items.item(*place))
        if len(place) > 1 or not 0 <= place[0] < len(items):
            raise Undefined(f"{base} has no item {', '.join(map(str, place))}")
        return items[place[0]]

    return item


def _ranged(expr: sp.Expr, arithmetic: Arithmetic) -> Code:
    body, *inner, outer = expr.args
    if len(outer) != 3 or not outer[0].is_Symbol:
        raise Unsupported(f"{type(expr).__name__} needs a variable and both ends of its range")
    if inner:
        body = sp.Expr.__new__(type(expr), body, *inner)  # the constructors rewrite their arguments
    a, b = (compiled(end, arithmetic) for end in outer[1:])
    return _RANGED[type(expr)](body, name_of(outer[0]), a, b, arithmetic, compiled)


def _hyper(expr: sp.hyper, arithmetic: Arithmetic, part: Part) -> Code:
    top, bottom, z = expr.args
    direct = _call(arithmetic.function("hyper"), [part(e) for e in (sp.Integer(len(top)), *top, *bottom, z)])
    argument = part(z)

    def value(scope: Scope) -> Number:
        try:
            return direct(scope)
        except Imprecise:
            if len(top) != len(bottom) + 1 or not abs(abs(argument(scope)) - 1) * 10 < 1:
                raise
        # Arb has no general method near the unit circle, where the series converges slowly.
        k = sp.Dummy("k")
        term = sp.Mul(*[sp.rf(a, k) for a in top], *[1 / sp.rf(b, k) for b in bottom], z**k / sp.factorial(k))
        return compiled(sp.Sum(term, (k, 0, sp.oo)), arithmetic)(scope)

    return value
