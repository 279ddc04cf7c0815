"""What compiled code runs in: a back end, the values of the symbols, and the record of the run."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Protocol, TypeAlias

import sympy as sp
from flint import ctx
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.core.function import AppliedUndef

from derive.witnesses.numerics.errors import Exhausted, Imprecise, Undefined
from derive.witnesses.numerics.scalars import Number, is_infinite, precision, radius, size

Function: TypeAlias = Callable[[Number], Number]
Code: TypeAlias = Callable[["Scope"], Number]
Part: TypeAlias = Callable[[sp.Basic], Code]  # compiles a part of the node in hand


class Arithmetic(Protocol):
    """A back end. Sums and products are those of its numbers."""

    adjustable: bool  # whether its precision follows Arb's

    def __hash__(self) -> int: ...

    def rational(self, p: int, q: int = 1) -> Number: ...

    def inexact(self, x: Number) -> Number: ...

    def from_ball(self, x: Number) -> Number: ...

    def exp(self, x: Number) -> Number: ...

    def power(self, base: Number, exponent: Number) -> Number: ...

    def function(self, name: str) -> Callable[..., Number]: ...


class Compile(Protocol):
    """The tree walker, as its operators see it. `variable` names what changes from call to call."""

    def __call__(self, expr: sp.Basic, arithmetic: Arithmetic, variable: str | None = None) -> Code: ...


@dataclass
class Run:
    """One pass over an expression."""

    arithmetic: Arithmetic
    goal: int  # the bits to which integrals, series and the like are wanted
    allowance: int  # evaluations left: work is bounded by counts, so that results never depend on the clock
    second: bool = False  # use each operator's second method
    methods: set[str] = field(default_factory=set)  # those used that give no true enclosure
    unchecked: bool = False  # some operator had only one method that worked

    @property
    def tolerance(self) -> Number:
        return self.arithmetic.inexact(2) ** -self.goal

    @property
    def bits(self) -> int:
        return ctx.prec if self.arithmetic.adjustable else 53

    @contextmanager
    def sharper(self, extra: int) -> Iterator[None]:
        """Raise both the goal and the working precision, ahead of a known cancellation."""
        if not self.arithmetic.adjustable:
            raise Imprecise("floats are too short")
        saved = self.goal
        try:
            self.goal += extra
            with precision(ctx.prec + extra):
                yield
        finally:
            self.goal = saved


@dataclass(frozen=True)
class Example:
    """The value of an arbitrary function at a point of a domain. It is called, and not put into the tree."""

    function: sp.Lambda


class Scope:
    __slots__ = ("memo", "run", "values")

    def __init__(self, values: dict[str, Number], run: Run) -> None:
        self.values = values
        self.run = run
        self.memo: dict[tuple[Code, int], Number] = {}

    def function(self, code: Code, variable: str) -> Function:
        """The code as a function of one variable."""
        inner = Scope(dict(self.values), self.run)
        values, run = inner.values, self.run

        def call(x: Number) -> Number:
            run.allowance -= 1 + (ctx.prec >> 8)  # long numbers count for more
            if run.allowance < 0:
                raise Exhausted("the evaluation needs too much work")
            values[variable] = x
            return code(inner)

        return call

    def finite_function(self, code: Code, variable: str) -> Function:
        """The same, for methods that need inexact and finite values."""
        function, inexact = self.function(code, variable), self.run.arithmetic.inexact

        def call(x: Number) -> Number:
            if is_infinite(y := function(x)):
                raise Undefined("an inner value is infinite")
            return inexact(y)

        return call


def insist(f: Function, x: Number, run: Run, bits: int = 16) -> Number:
    """f(x), at a higher precision if that is needed to get a few bits of it."""
    if run.arithmetic.adjustable:
        for factor in (1, 3):
            try:
                with precision(factor * ctx.prec):
                    y = f(x)
            except Imprecise:
                continue
            if factor > 1 or is_infinite(y) or radius(y) * 2**bits <= size(y):
                return y
    with precision(9 * ctx.prec):
        return f(x)


def name_of(symbol: sp.Basic) -> str:
    """The key of a symbol in a scope. Strings hash several times faster than symbols."""
    if isinstance(symbol, type):
        return f"{symbol.__name__}()"
    if isinstance(symbol, sp.IndexedBase):
        return f"{symbol.name}[]"
    return f"{symbol.name}#{symbol.dummy_index}" if isinstance(symbol, sp.Dummy) else str(symbol.name)


@lru_cache(maxsize=1 << 16)
def free_names(expr: sp.Basic) -> frozenset[str]:
    """The keys whose values the expression needs."""
    if isinstance(expr, sp.Symbol | sp.IndexedBase):
        return frozenset({name_of(expr)})
    if isinstance(expr, ExprWithLimits):
        names = free_names(expr.function)
        for variable, *ends in expr.limits:
            names = (names - free_names(variable)).union(*map(free_names, ends or [variable]))
        return names
    if isinstance(expr, AppliedUndef):
        return frozenset({name_of(expr.func)}).union(*map(free_names, expr.args))
    if isinstance(expr, sp.Limit | sp.Subs):
        body, variables, place = expr.args[:3]
        return (free_names(body) - free_names(variables)) | free_names(place)
    return frozenset().union(*map(free_names, expr.args))


_BROKEN = (sp.Piecewise, sp.Max, sp.Min, sp.Abs, sp.sign, sp.floor, sp.ceiling, sp.frac, sp.Mod, sp.arg)


def has_jumps(expr: sp.Basic, variable: str) -> bool:
    """Whether the expression may jump in the variable, at a point where it has a value."""
    jumping = [kind for kind in _BROKEN if kind not in (sp.Max, sp.Min, sp.Abs)]
    return any(variable in free_names(e) for e in expr.atoms(*jumping, sp.Heaviside, sp.KroneckerDelta))


def has_breaks(expr: sp.Basic, variable: str) -> bool:
    """Whether the expression may have a kink or a jump in the variable."""
    return any(variable in free_names(e) for e in expr.atoms(*_BROKEN, sp.Heaviside, sp.KroneckerDelta))
