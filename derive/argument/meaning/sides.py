"""Two members, made ready for comparison."""

import itertools
from dataclasses import dataclass, field
from functools import cached_property

import sympy as sp
from sympy.core.function import AppliedUndef

from derive.argument.meaning.model import Model
from derive.latex import Unclear
from derive.latex.grammar.regions import COUNT
from derive.latex.survey import Survey
from derive.latex.vocabulary import CHOICE
from derive.symbolic.special import Bracket
from derive.witnesses.domain import variables
from derive.witnesses.requirement import effort

_MOST_TERMS = 8
_OPERATORS = (sp.Integral, sp.Sum, sp.Product, sp.Limit, sp.Derivative, Bracket)


@dataclass(frozen=True)
class Sides:
    left: sp.Expr
    right: sp.Expr
    model: Model = field(default_factory=Model, compare=False)
    antiderivatives: bool = False  # these are the derivatives of what is printed
    unbounded: bool = False  # one side lacks the variable, so the integral's limits may be left unsaid

    @classmethod
    def of(cls, left: sp.Expr, right: sp.Expr, model: Model, survey: Survey) -> "Sides":
        """In a chain with an indefinite integral, members are equal if they differ by a constant."""
        calls = {(call.func, len(call.args)) for side in (left, right) for call in side.atoms(AppliedUndef)}
        if len(dict(calls)) < len(calls):
            raise Unclear("one list of arguments for each function")
        if survey.calculus or model.lawful:
            left, right = (_separated(_improper(side)) for side in (left, right))
        x = _variable(left, right, survey) if survey.indefinite or model.indefinite else None
        if x is not None:
            unbounded = x not in left.free_symbols & right.free_symbols
            return cls(_slope(left, x), _slope(right, x), model, True, unbounded)
        return cls(left, right, model)

    @cached_property
    def symbols(self) -> tuple[set[sp.Basic], ...]:
        """Of each side: its symbols, tables and arbitrary functions, but none that only a world needs."""
        return tuple(
            {x for x in variables([side]) if x not in self.model.sets or x.name.startswith("[")}
            | {call.func for call in side.atoms(AppliedUndef)}
            for side in (self.left, self.right)
        )

    @cached_property
    def names(self) -> tuple[set[str], ...]:
        """The same, as the document spells them. Those that a derivative drops are not missed."""
        left, right = self.symbols
        if isinstance(self.left, sp.Derivative) and not self.left.has(AppliedUndef, sp.Integral, sp.Indexed):
            left = left & (right | self.left.doit(deep=False).free_symbols)
        return tuple(
            {spelled(x) for x in side if x != CHOICE and not spelled(x).startswith(COUNT)}
            for side in (left, right)
        )

    @cached_property
    def free(self) -> set[sp.Basic]:
        return variables([self.left, self.right])

    @property
    def strays(self) -> set[str]:
        """The names that only one side has."""
        return self.names[0] ^ self.names[1]

    @property
    def closed(self) -> bool:
        return not (self.symbols[0] or self.symbols[1] or self.free)

    @cached_property
    def opaque(self) -> bool:
        """Whether it has parts that the document may tie together: functions, data, arrays, chance."""
        return self.has(AppliedUndef, sp.Indexed) or bool(self.model.ranks)

    @property
    def has_unknowns(self) -> bool:
        return self.has(AppliedUndef)

    @cached_property
    def evaluates(self) -> bool:
        return self.antiderivatives or self.has(*_OPERATORS)

    @property
    def works_out(self) -> bool:
        """Whether it evaluates an integral, a sum or the like, in the same letters."""
        return self.evaluates and self.names[1] <= self.names[0] and not self.opaque and not self.unbounded

    @property
    def has_constant_side(self) -> bool:
        return not self.antiderivatives and not self.closed and not all(self.names)

    @cached_property
    def is_out_of_reach(self) -> bool:
        """Arbitrary data and functions have no infinite sums, and their nested integrals are slow."""
        endless = (
            [s for s in self.atoms(sp.Sum, sp.Product, sp.Limit) if effort(s) > effort(s.args[0])]
            if self.cost
            else []
        )
        is_arbitrary = any(
            part.has(sp.Indexed) or (part.has(AppliedUndef) and not isinstance(part, sp.Limit))
            for part in endless
        )
        return is_arbitrary or (self.opaque and self.cost >= 3)

    @cached_property
    def cost(self) -> int:
        return max(effort(self.left), effort(self.right))

    def has(self, *kinds: object) -> bool:
        return bool(self.left.has(*kinds) or self.right.has(*kinds))

    def atoms(self, *kinds: type) -> list[sp.Basic]:
        return list(sp.ordered(self.left.atoms(*kinds) | self.right.atoms(*kinds)))


def spelled(x: sp.Basic) -> str:
    """The name in the document of a symbol, a table, an entry of an array, or a function."""
    name = str(getattr(x, "__name__", None) or x.name)
    if name.startswith("[") and not isinstance(x, type):
        return name[1 : name.rindex("]")].removesuffix("_")
    return name[1:-1] if name.startswith("{") else name.partition("(")[0] if "·" in name else name.rstrip("′")


def _improper(e: sp.Expr) -> sp.Expr:
    """The limit of an integral as one of its ends moves is the improper integral, by definition."""

    def rewritten(limit: sp.Limit) -> sp.Expr:
        body, t, point, _ = limit.args
        terms = [term.as_independent(t, as_Add=False) for term in sp.Add.make_args(body)]
        moving = [part for _, part in terms if part != 1]
        if len(moving) != 1 or not isinstance(integral := moving[0], sp.Integral):
            return limit
        *inner, (x, *ends) = integral.limits
        if sum(end.has(t) for end in ends) != 1 or sp.Tuple(integral.function, *inner).has(t):
            return limit
        ends = [end.subs(t, point) for end in ends]
        if sp.Tuple(*ends).has(sp.nan, sp.zoo, sp.AccumBounds):
            return limit
        return body.xreplace({integral: sp.Integral(integral.function, *inner, (x, *ends))})

    return e.xreplace({limit: rewritten(limit) for limit in e.atoms(sp.Limit)})


def _separated(e: sp.Expr) -> sp.Expr:
    """A multiple integral of a few terms f(x) g(y) over a rectangle is a far cheaper sum of products."""

    def product(term: sp.Expr, integral: sp.Integral) -> sp.Expr | None:
        xs, factors = integral.variables, sp.Mul.make_args(term)
        if any(sum(map(f.has, xs)) > 1 for f in factors):
            return None
        parts = (sp.Integral(sp.Mul(*(f for f in factors if f.has(r[0]))), r) for r in integral.limits)
        return sp.Mul(*parts, *(f for f in factors if not f.has(*xs)))

    def products(integral: sp.Integral) -> sp.Expr:
        xs = integral.variables
        box = all(len(ends) == 3 and not sp.Tuple(*ends[1:]).has(*xs) for ends in integral.limits)
        terms = _multiplied_out(integral.function, xs) if box and len(set(xs)) == len(xs) else []
        found = [product(term, integral) for term in terms]
        return sp.Add(*found) if 0 < len(found) <= _MOST_TERMS and None not in found else integral

    return e.xreplace({part: products(part) for part in e.atoms(sp.Integral) if len(part.limits) > 1})


def _multiplied_out(e: sp.Expr, xs: list[sp.Symbol]) -> list[sp.Expr]:
    """Only the sums that hold several of the variables."""
    if sum(map(e.has, xs)) > 1 and e.is_Add:
        return [term for part in e.args for term in _multiplied_out(part, xs)]
    if sum(map(e.has, xs)) > 1 and e.is_Mul:
        choices = itertools.product(*(_multiplied_out(factor, xs) for factor in e.args))
        return [sp.Mul(*factors) for factors in itertools.islice(choices, _MOST_TERMS + 1)]
    return [sp.expand_power_exp(sp.exp(sp.expand_mul(e.exp)))] if isinstance(e, sp.exp) else [e]


def _indefinite(e: sp.Basic) -> list[sp.Integral]:
    return [part for part in sp.ordered(e.atoms(sp.Integral)) if any(len(ends) < 3 for ends in part.limits)]


def _variable(left: sp.Expr, right: sp.Expr, survey: Survey) -> sp.Symbol | None:
    free = left.free_symbols | right.free_symbols
    own = [x for side in (left, right) for part in _indefinite(side) for x in part.variables]
    present = [x for x in dict.fromkeys([*own, *map(sp.Symbol, survey.integrated)]) if x in free]
    if not present and own:  # the integral's variable is given in terms of another
        present = list(free) if len(free) == 1 else [x for x in map(sp.Symbol, "xtu") if x in free][:1]
    if not present:
        if own:
            raise Unclear("the variable of integration")
        return None
    if len(present) > 1 and not all(x in side.free_symbols for side in (left, right) for x in present):
        raise Unclear(f"how ${present[1]}$ depends on ${present[0]}$")
    lacking = [side for side in (left, right) if present[0] not in side.free_symbols]
    if lacking and not (own and lacking[0].free_symbols and not sp.Tuple(left, right).has(AppliedUndef)):
        raise Unclear("the limits of the integral")
    return present[0]


def _slope(e: sp.Expr, x: sp.Symbol) -> sp.Expr:
    if x not in e.free_symbols:
        if _indefinite(e):
            raise Unclear("the limits of the integral")
        return sp.S.Zero
    if e.is_Add:
        return sp.Add(*(_slope(term, x) for term in e.args))
    constant, rest = e.as_independent(x, as_Add=False) if e.is_Mul else (sp.S.One, e)
    if constant != 1 and not _indefinite(constant):
        return constant * _slope(rest, x)
    if e.is_Piecewise and not any(when.has(x) for _, when in e.args):
        return sp.Piecewise(*((_slope(value, x), when) for value, when in e.args))
    if not _indefinite(e):
        return sp.Derivative(e.replace(sp.Abs, lambda g: sp.sqrt(g**2)), x)
    if isinstance(e, sp.Integral) and e.limits == ((x,),) and not _indefinite(e.function):
        return e.function
    if isinstance(e, sp.Subs) and len(e.point) == 1:
        (u,), (inner,) = e.variables, e.point
        return sp.Subs(_slope(e.expr, u), u, inner) * sp.Derivative(inner, x)
    raise Unclear("the limits of the integral")
