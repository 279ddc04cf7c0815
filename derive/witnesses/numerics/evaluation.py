"""Running compiled code at a point: to a number of digits, as a quick estimate, or as a condition."""

import cmath
import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, TypeAlias

import sympy as sp
from flint import acb, arb, fmpq
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.core.function import AppliedUndef

from derive.witnesses.numerics.arrays import Array, Table
from derive.witnesses.numerics.balls import BALLS
from derive.witnesses.numerics.compiler import compiled
from derive.witnesses.numerics.errors import (
    Exhausted,
    Imprecise,
    NotConverged,
    NumericsError,
    Undefined,
    Unsupported,
)
from derive.witnesses.numerics.floats import FLOATS
from derive.witnesses.numerics.scalars import INFINITY, Number, is_infinite, precision
from derive.witnesses.numerics.scope import Example, Run, Scope, free_names, name_of
from derive.witnesses.numerics.value import Value

Point: TypeAlias = Mapping[sp.Symbol | sp.IndexedBase, sp.Expr | tuple[sp.Expr, ...]]
Bindings: TypeAlias = tuple[tuple[str, Any], ...]

_GUARD = 32  # bits of working precision beyond the goal
_DIVISOR = ContextVar("divisor", default=1)


@contextmanager
def thrift(divisor: int) -> Iterator[None]:
    """Give up on each value after this fraction of the usual work."""
    token = _DIVISOR.set(divisor)
    try:
        yield
    finally:
        _DIVISOR.reset(token)


@dataclass(frozen=True)
class Result:
    """A number that has the digits asked for, or is zero to far more than those."""

    number: Number
    bits: int
    methods: frozenset[str]
    unchecked: bool

    @property
    def value(self) -> Value:
        return Value.of(self.number, not self.methods, self.bits)


def evaluate(expr: sp.Expr, point: Point, digits: int = 32, *, underflow: bool = False) -> Value:
    """The value to so many significant digits. Raises a `NumericsError` if there is none to be had.

    With `underflow`, one that is far below every float needs no digit.
    """
    return settle(expr, point, digits, underflow=underflow).value


def settle(expr: sp.Expr, point: Point, digits: int, second: bool = False, underflow: bool = False) -> Result:
    if digits < 1:
        raise ValueError(f"digits must be positive, not {digits}")
    expr = sp.sympify(expr, strict=True)
    if not isinstance(expr, sp.Expr):
        raise Unsupported(f"{expr} is not a number")
    result = _remembered(expr, _restrict(expr, point), digits, second, _DIVISOR.get(), underflow)
    if isinstance(result, Result):
        return result
    raise result[0](result[1])


def _restrict(expr: sp.Basic, point: Point) -> Bindings:
    needed = free_names(expr)
    named = ((name_of(symbol), value) for symbol, value in point.items())
    return tuple(sorted((k, tuple(v) if type(v) is list else v) for k, v in named if k in needed))


@lru_cache(maxsize=1 << 14)
def _remembered(
    expr: sp.Expr, bindings: Bindings, digits: int, second: bool, divisor: int, underflow: bool
) -> Result | tuple[type[NumericsError], str]:
    """Failures are remembered too: they are the most costly results."""
    allowance = (300_000 + 300 * digits**2) * (3 if second else 1)  # second methods are the slower ones
    try:
        return _refine(expr, bindings, digits, second, allowance // divisor, underflow)
    except (Imprecise, Exhausted) as error:
        return NotConverged, str(error)
    except NumericsError as error:
        return type(error), str(error)


def _refine(
    expr: sp.Expr, bindings: Bindings, digits: int, second: bool, allowance: int, underflow: bool = False
) -> Result:
    wanted = math.ceil(digits * math.log2(10)) + 1
    goal, first_radius, costly_passes = wanted + 8, None, 0
    while True:
        run = Run(BALLS, goal, allowance, second)
        number: Number = None
        failure = Imprecise("the digits did not settle as the precision was raised")
        with precision(goal + _GUARD):
            try:
                number = _execute(expr, bindings, run)
            except Imprecise as error:
                failure = error
            result = Result(number, goal + _GUARD, frozenset(run.methods), run.unchecked)
            if type(number) is fmpq or is_infinite(number):
                return result
            if isinstance(number, Array):
                raise Undefined("an array stands where a number is expected")
            accuracy = number.rel_accuracy_bits() if number is not None and number.is_finite() else None
            if accuracy is not None and accuracy >= wanted:
                return result
            if underflow and accuracy is not None and number.abs_upper() < arb(2) ** -1200:
                return replace(result, number=arb(0, arb(2) ** -1200))
            # A closed form is cheap enough to chase 1 - Φ(40) down to its 350th decimal.
            costly_passes += bool(run.methods) or allowance - run.allowance > 100
            last = costly_passes >= 3 or goal > 4000 + 4 * wanted
            if accuracy is not None and number.contains(0):
                first_radius = number.rad() if first_radius is None else first_radius
                shrunk = number.rad() <= min(first_radius, arb(1)) * arb(2) ** -wanted
                if shrunk and (last or (costly_passes >= 2 and allowance - run.allowance > 5000)):
                    return result
        if last and not (accuracy is not None and accuracy > 8 and costly_passes < 5 and goal < 10**5):
            raise failure
        allowance = run.allowance
        if accuracy is not None and accuracy > 8:
            goal += wanted - accuracy + 16 + goal // 8
        else:
            goal = 2 * goal + 16 if costly_passes else 4 * goal


def _execute(expr: sp.Basic, bindings: Bindings, run: Run) -> Number:
    try:
        code = compiled(expr, run.arithmetic)
        return code(Scope({name: _number(value, run) for name, value in bindings}, run))
    except ArithmeticError as error:
        raise Imprecise("a number is out of range") from error
    except TypeError as error:  # such as a function given too few arguments, or a condition in a sum
        raise Unsupported(f"the expression cannot be evaluated numerically: {error}") from error
    except RecursionError as error:
        raise Unsupported("the expression is nested too deeply") from error


def _number(value: Any, run: Run) -> Number:
    if isinstance(value, sp.Rational):
        return run.arithmetic.rational(value.p, value.q)
    if isinstance(value, Table | Example):
        return value
    if isinstance(value, float):
        if math.isnan(value):
            raise Undefined("the point holds a value that is not a number")
        if math.isinf(value):
            return INFINITY[1 if value > 0 else -1]
        return fmpq(*value.as_integer_ratio()) if run.arithmetic.adjustable else float(value)
    if isinstance(value, tuple | list | sp.Tuple):
        return tuple(_number(item, run) for item in value)
    # A constant such as pi/2 gets digits to spare, for a singularity that is approached closely.
    with precision(4 * run.bits):
        return compiled(sp.sympify(value, strict=True), run.arithmetic)(Scope({}, run))


def estimate(expr: sp.Expr, point: Mapping[Any, Any]) -> complex | None:
    """The value to about eight digits, barring cancellation; None if there is none, or no float holds it."""
    expr = sp.sympify(expr, strict=True)
    bindings = _restrict(expr, point)
    with suppress(NumericsError):
        try:
            with precision(64):
                number = _execute(expr, bindings, Run(FLOATS, 32, 100_000 // min(_DIVISOR.get(), 2)))
        except NotConverged:
            number = _refine(expr, bindings, 9, False, 6000 // min(_DIVISOR.get(), 3)).number
        if not isinstance(number, Array) and not is_infinite(number):
            value = complex(acb(number) if type(number) is fmpq else number)
            return value if cmath.isfinite(value) else None
    return None


def is_plainly_nonzero(expr: sp.Expr) -> bool:
    """Whether one cheap ball excludes zero, at a point that meets the assumptions of the symbols."""
    if expr.has(ExprWithLimits, sp.Derivative, sp.Limit, sp.Indexed, sp.Piecewise, AppliedUndef):
        return False
    point = {}
    for n, x in enumerate(sorted(expr.free_symbols, key=name_of)):
        value = sp.Integer(n + 2) if x.is_integer else sp.Rational(3 * n + 7, 4 * n + 17)
        point[x] = -value if x.is_nonpositive else value
    with suppress(NumericsError), precision(96):
        number = _execute(expr, _restrict(expr, point), Run(BALLS, 64, 2000))
        return not is_infinite(number) and not acb(number).contains(0)
    return False


def holds(condition: sp.Basic | bool, point: Point) -> bool | None:
    """Whether the condition is true at the point; None if it is undefined there, or too close to call."""
    if isinstance(condition, bool):
        return condition
    bindings = _restrict(condition, point)
    for goal in (48, 400):
        try:
            with precision(goal + _GUARD):
                verdict = _execute(condition, bindings, Run(BALLS, goal, 200_000))
            return verdict if isinstance(verdict, bool) else None
        except Imprecise:
            continue
        except NumericsError:
            return None
    return _holds_at_tie(condition, point)


def _holds_at_tie(condition: sp.Basic, point: Point) -> bool | None:
    """No ball shows that pi/2 <= pi/2, but the two sides cancel on being written down."""
    constants = {x: value for x, value in point.items() if x.is_Symbol and isinstance(value, sp.Expr)}

    def tie(relation: sp.Basic) -> sp.Basic:
        with suppress(TypeError, ValueError):
            if (relation.lhs - relation.rhs).xreplace(constants) == 0:
                return sp.true if relation.rel_op in ("==", "<=", ">=") else sp.false
        return relation

    def spelled_out(member: sp.Contains) -> sp.Basic:
        item, collection = member.args
        simple = isinstance(collection, sp.Interval | sp.FiniteSet)
        return collection.as_relational(item) if simple and item.is_Symbol else member

    decided = condition.xreplace({e: spelled_out(e) for e in condition.atoms(sp.Contains)})
    decided = decided.xreplace({e: tie(e) for e in decided.atoms(sp.Rel)})
    return None if decided == condition else holds(decided, point)
