"""The operators of an expression, removed one at a time from the inside out, with the steps taken."""

from collections.abc import Callable
from dataclasses import dataclass, field

import sympy as sp

from derive.symbolic.special import Bracket, Infimum, Root, Supremum
from derive.witnesses.proof.extrema import extremum
from derive.witnesses.proof.integrals import Closed, integrate, limit_at
from derive.witnesses.proof.roots import solved
from derive.witnesses.proof.signs import Facts, undress
from derive.witnesses.proof.sums import multiplied, summed
from derive.witnesses.proof.tidying import tidy

OPERATORS = (
    sp.Integral,
    sp.Sum,
    sp.Product,
    sp.Limit,
    sp.Derivative,
    sp.Subs,
    Bracket,
    Supremum,
    Infimum,
    Root,
)
_RULES: dict[type, Callable[..., Closed | None]] = {
    sp.Integral: integrate,
    sp.Sum: summed,
    sp.Product: multiplied,
    Root: solved,
}
_Context = Callable[[sp.Expr], sp.Expr]  # puts a part back into the whole


@dataclass(frozen=True)
class Move:
    says: str  # prose
    form: sp.Basic  # equal to the whole, unless it is a relation on the way


@dataclass
class Reduction:
    moves: list[Move] = field(default_factory=list)

    def reduce(self, e: sp.Expr, facts: Facts, whole: _Context = lambda part: part) -> sp.Expr:
        """An equal expression with as few operators as the rules allow."""
        if not e.has(*OPERATORS):
            return e
        if isinstance(e, sp.Subs):
            return self._at_a_point(e, facts, whole)
        if isinstance(e, sp.Derivative):
            return self._derivative(e, facts, whole)
        if isinstance(e, sp.Limit):
            return self._limit(e, facts, whole)
        if isinstance(e, OPERATORS):
            return self._over_range(e, facts, whole)
        args = list(e.args)

        def within(n: int) -> _Context:
            return lambda part: whole(e.func(*args[:n], part, *args[n + 1 :]))

        for n, arg in enumerate(args):
            args[n] = self.reduce(arg, facts, within(n))
        return e.func(*args)

    def note(self, says: str, form: sp.Basic) -> None:
        if not self.moves or self.moves[-1].form != undress(form):
            self.moves.append(Move(says, undress(form)))

    def _at_a_point(self, e: sp.Subs, facts: Facts, whole: _Context) -> sp.Expr:
        """Only the neighbourhood of the point matters, so a variable is positive if its value is."""
        samples = {plain: own for plain, own in facts.dressed.items() if isinstance(plain, sp.IndexedBase)}
        point, near = e.point.xreplace(samples), {}  # SymPy's cache forgets the assumptions on a point
        for variable, value in zip(e.variables, point, strict=True):
            near[variable] = variable
            if facts.positive(value):
                facts, near[variable] = facts.between(variable.name, sp.S.Zero, sp.oo)
        variables = tuple(near.values())
        inner = self.reduce(e.expr.xreplace(near), facts, lambda p: whole(sp.Subs(p, variables, point)))
        values = dict(zip(variables, point, strict=True))
        if len(values) == 1 and point[0].is_Indexed and not inner.has(point[0].base):
            return inner.xreplace(values)  # a derivative at an item, as it is written elsewhere
        self.note("Put in the value", whole(result := inner.subs(values, simultaneous=True)))
        return result

    def _derivative(self, e: sp.Expr, facts: Facts, whole: _Context) -> sp.Expr:
        inner = self.reduce(e.expr, facts, lambda part: whole(e.func(part, *e.args[1:])))
        if inner.has(sp.Piecewise, sp.Max, sp.Min, sp.floor, sp.Abs, sp.Product, Supremum, Infimum, Root):
            return e.func(inner, *e.args[1:])
        value = inner.diff(*e.variable_count)
        if value != e:
            self.note("Differentiate", whole(value := _tidied(value)))
        return value if value.has(sp.Derivative) else self.reduce(value, facts, whole)

    def _limit(self, e: sp.Limit, facts: Facts, whole: _Context) -> sp.Expr:
        body, variable, end, side = e.args
        near = (sp.S.Zero, sp.oo) if end == sp.oo else (end, sp.oo) if str(side) == "+" else (-sp.oo, end)
        inside, x = facts.between(variable.name, *(near if str(side) != "+-" else (-sp.oo, sp.oo)))
        body = self.reduce(body.xreplace({variable: x}), inside, lambda p: whole(sp.Limit(p, x, end, side)))
        value = limit_at(body, x, end, str(side), inside)
        if value is None:
            return e
        self.note("Take the limit", whole(value))
        return value

    def _over_range(self, e: sp.Expr, facts: Facts, whole: _Context) -> sp.Expr:
        *inner_limits, outer = e.limits
        if len(outer) != 3:
            return e
        variable, low, high = outer[0], *(self.reduce(end, facts) for end in outer[1:])
        discrete = isinstance(e, sp.Sum | sp.Product)
        if not (discrete or low == -sp.oo or high == sp.oo or facts.nonnegative(high - low)):
            return e
        inside, x = facts.between(variable.name, low, high, integer=discrete)
        body = (e.func(e.function, *inner_limits) if inner_limits else e.function).xreplace({variable: x})
        if isinstance(e, sp.Sum) and (swapped := _swapped(body, (x, low, high), inside)):
            self.note("Exchange sum and integral: the terms are not negative", whole(swapped))
            return self.reduce(swapped, facts, whole)
        body = self.reduce(body, inside, lambda part: whole(e.func(part, (x, low, high))))
        closed = _closed(e.func, body, x, low, high, inside)
        if closed is None:
            return _standard(e.func(body, (x, low, high)))
        for says, form in closed.on_the_way:
            self.note(says, form if form.is_Relational else whole(form))
        value = closed.value.replace(lambda f: isinstance(f, sp.Sum), _standard)
        self.note(closed.rule, whole(value))
        return value if isinstance(e, sp.Sum) and value.has(sp.Sum) else self.reduce(value, facts, whole)


def _closed(kind: type, f: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr, facts: Facts) -> Closed | None:
    if kind is Bracket:
        start, end = limit_at(f, x, low, "+", facts), limit_at(f, x, high, "-", facts)
        return None if start is None or end is None else Closed(end - start, "Evaluate at the limits")
    if kind in (Supremum, Infimum):
        return extremum(sp.Max if kind is Supremum else sp.Min, f, x, low, high, facts)
    return _RULES[kind](f, x, low, high, facts) if kind in _RULES else None


def _swapped(term: sp.Expr, limits: tuple[sp.Expr, ...], facts: Facts) -> sp.Expr | None:
    """A sum of integrals as the integral of a sum, by Tonelli's theorem."""
    weight, integral = term.as_independent(sp.Integral, as_Add=False)
    if not isinstance(integral, sp.Integral) or len(integral.limits) != 1 or len(integral.limits[0]) != 3:
        return None
    variable, low, high = integral.limits[0]
    if sp.Tuple(low, high).has(limits[0]) or weight.has(variable) or not facts.nonnegative(high - low):
        return None
    inside, x = facts.between(variable.name, low, high)
    integrand = Reduction().reduce((weight * integral.function).xreplace({variable: x}), inside)
    return sp.Integral(sp.Sum(integrand, limits), (x, low, high)) if inside.nonnegative(integrand) else None


def _standard(operator: sp.Expr) -> sp.Expr:
    """An operator that stays, with a variable that equal operators share."""
    x = operator.limits[-1][0]
    return operator.xreplace({x: sp.Symbol(x.name, **x.assumptions0)})


def _tidied(e: sp.Expr) -> sp.Expr:
    return e if e.has(*OPERATORS) else tidy(e)
