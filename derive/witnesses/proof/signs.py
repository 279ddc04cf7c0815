"""What the domain implies about signs. An answer is a proof; "any sign" is the answer when unsure."""

import itertools
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from derive.symbolic.polynomials import Fraction, TooLarge, factor, size
from derive.symbolic.special import GammaP, GammaQuantile, Phi
from derive.witnesses.domain import Domain

Signs = frozenset[int]
POSITIVE, NEGATIVE, ZERO, ANY = frozenset({1}), frozenset({-1}), frozenset({0}), frozenset({-1, 0, 1})
_LARGEST = 250  # operations in an expression that is worth factoring


@dataclass(frozen=True)
class Bounds:
    low: sp.Expr
    high: sp.Expr
    low_closed: bool = False
    high_closed: bool = False


@dataclass(frozen=True)
class Facts:
    """Symbols that carry SymPy's assumptions, with their bounds. A bound may use earlier symbols."""

    dressed: dict[sp.Basic, sp.Basic] = field(default_factory=dict)  # plain symbol to the assuming one
    bounds: dict[sp.Symbol, Bounds] = field(default_factory=dict)
    known: tuple[tuple[sp.Expr, Signs], ...] = ()
    distributions: frozenset[Any] = frozenset()
    _memo: dict[sp.Expr, Signs] = field(default_factory=dict, init=False, compare=False)

    def __hash__(self) -> int:
        return hash((tuple(self.bounds.items()), self.known))

    @classmethod
    def of(cls, domain: Domain, *expressions: sp.Basic) -> "Facts":
        variables = domain.variables(*expressions)
        dressed, bounds = {}, {}
        for variable in variables:
            values = domain.set_of(variable)
            if isinstance(variable, sp.IndexedBase):
                dressed[variable] = sp.IndexedBase(variable.name, **_assumptions(values))
            elif values != sp.S.Complexes:
                dressed[variable] = symbol = sp.Symbol(variable.name, **_assumptions(values))
                bounds[symbol] = _bounds(values)
        relations = [
            c.xreplace(dressed) for c in domain.conditions_on(variables) if isinstance(c, Relational)
        ]
        known = tuple((r.lhs - r.rhs, SATISFYING[r.rel_op]) for r in relations if isinstance(r, Relational))
        distributions = frozenset(f for f, unknown in domain.unknowns.items() if unknown.distribution)
        return cls(dressed, bounds, known, distributions)

    def dress(self, expression: sp.Basic) -> sp.Basic:
        """Bound variables are left plain: a free symbol of the same name says nothing about them."""
        if not expression.args or isinstance(expression, sp.IndexedBase):
            return self.dressed.get(expression, expression)
        inner, free = self, expression.free_symbols if hasattr(expression, "bound_symbols") else set()
        if bound := set(getattr(expression, "bound_symbols", ())) - free:
            inner = replace(self, dressed={k: v for k, v in self.dressed.items() if k not in bound})
        elif set(getattr(expression, "bound_symbols", ())) & free:
            return self.dress(_renamed(expression))
        return expression.func(*map(inner.dress, expression.args))

    def between(
        self, name: str, low: sp.Expr, high: sp.Expr, integer: bool = False
    ) -> tuple["Facts", sp.Symbol]:
        """A new variable, strictly between the limits; an integer may equal them."""
        signs = self.signs(low)
        positive = signs == POSITIVE or (signs <= {0, 1} and not integer)
        assumptions = {"positive": positive, "nonnegative": signs <= {0, 1}, "integer": integer, "real": True}
        symbol = sp.Dummy(name, **{key: True for key, holds in assumptions.items() if holds})
        bounds = Bounds(low, high, integer and low.is_finite is not False, integer and high != sp.oo)
        return replace(self, bounds={**self.bounds, symbol: bounds}), symbol

    def positive(self, expression: sp.Expr) -> bool:
        return self.signs(expression) == POSITIVE

    def nonnegative(self, expression: sp.Expr) -> bool:
        return self.signs(expression) <= {0, 1}

    def nonzero(self, expression: sp.Expr) -> bool:
        return 0 not in self.signs(expression)

    def signs(self, expression: sp.Expr) -> Signs:
        """The signs that a real expression can take. ANY also covers a value that may not be real."""
        expression = sp.S(expression)
        if expression not in self._memo:
            self._memo[expression] = ANY  # ends a circular argument
            signs = _assumed(expression)
            for method in (self._from_parts, self._from_known, self._from_factors, self._from_bounds):
                if len(signs) > 1 and size(expression) <= _LARGEST:
                    signs &= method(expression)
            self._memo[expression] = signs or ANY
        return self._memo[expression]

    def _from_parts(self, e: sp.Expr) -> Signs:
        if e.is_Mul:
            return _product(map(self.signs, e.args))
        if e.is_Add:
            return _sum([self.signs(term) for term in e.args])
        if e.is_Pow:
            base = self.signs(e.base)
            if e.exp.is_Integer and (base != ANY or self.real(e.base)):
                if e.exp < 0 and 0 in base:
                    return ANY
                return frozenset(s ** abs(int(e.exp)) for s in base)
            if self.real(e.exp) and (base == POSITIVE or (base <= {0, 1} and self.positive(e.exp))):
                return base
        if isinstance(e, sp.exp | Phi) and self.real(e.args[0]):
            return POSITIVE
        if isinstance(e, sp.log) and self.positive(e.args[0]):
            return self.signs(e.args[0] - 1)
        if isinstance(e, sp.atan | sp.erf | sp.tanh | sp.sinh):
            return self.signs(e.args[0])
        if isinstance(e, sp.Abs):
            return frozenset(map(abs, self.signs(e.args[0])))
        if isinstance(e, sp.gamma | GammaP | GammaQuantile) and all(map(self.positive, e.args)):
            return POSITIVE
        if isinstance(e, sp.Sum) and len(e.limits) == 1 and self.nonnegative(e.limits[0][2] - e.limits[0][1]):
            index, low, high = e.limits[0]
            inside, k = self.between(index.name, low, high, integer=True)
            signs = inside.signs(e.function.xreplace({index: k}))
            return signs if signs <= {0, 1} or signs <= {0, -1} else ANY
        if self._is_distribution(e):
            return POSITIVE
        if isinstance(e, sp.Derivative) and e.derivative_count == 1 and self._is_distribution(e.expr):
            return POSITIVE if e.expr.args == e.variables else ANY
        return ANY

    def _is_distribution(self, e: sp.Expr) -> bool:
        return isinstance(e, AppliedUndef) and e.func in self.distributions and self.positive(e.args[0])

    def real(self, e: sp.Expr) -> bool:
        if e.is_real or self._is_distribution(e):
            return True
        if e.is_Add or e.is_Mul or (e.is_Pow and e.exp.is_Integer):
            return all(map(self.real, e.args))
        return self.signs(e) != ANY

    def _from_known(self, e: sp.Expr) -> Signs:
        if not e.is_Add:
            return ANY
        related = [(q, signs) for q, signs in self.known if e.free_symbols & q.free_symbols]
        for quantity, signs in related:
            for side in (1, -1):
                if sp.expand(e - side * quantity) == 0:
                    return frozenset(side * s for s in signs)
        slacks = [
            (side * q, 0 not in signs) for q, signs in related for side in (1, -1) if -side not in signs
        ]
        for side, count in itertools.product((1, -1), (1, 2)):
            for chosen in itertools.combinations(slacks, count):
                rest = sp.expand(side * e - sum(slack for slack, _ in chosen))
                if rest.is_nonnegative:
                    strict = rest.is_positive or any(strict for _, strict in chosen)
                    return frozenset({side} if strict else {0, side})
        return self._from_a_multiple(e, slacks)

    def _from_a_multiple(self, e: sp.Expr, slacks: list[tuple[sp.Expr, bool]]) -> Signs:
        """It is the multiple of a slack that takes one of its variables away, and a rest of the same sign."""
        if not slacks or not e.is_polynomial():
            return ANY
        free = replace(self, known=())
        for slack, strict in slacks:
            for x in sp.ordered(slack.free_symbols & e.free_symbols & set(self.bounds)):
                slope = slack.diff(x)
                if not slope.is_number or slope == 0 or (weight := e.diff(x) / slope).has(x):
                    continue
                first = _product([free.signs(weight), POSITIVE if strict else POSITIVE | ZERO])
                if (signs := _sum([first, free.signs(sp.expand(e - weight * slack))])) != ANY:
                    return signs
        return ANY

    def _from_factors(self, e: sp.Expr) -> Signs:
        if not e.is_Add:
            return ANY
        factored = factor(e)
        return ANY if factored.is_Add else self.signs(factored)

    def _from_bounds(self, e: sp.Expr) -> Signs:
        """Write each bounded quantity by a positive parameter, and look at the coefficients."""
        if not (e.is_Add or e.is_Symbol):
            return ANY
        signs = _coefficient_signs(self._parametrised(e))
        for symbol, b in self.bounds.items():
            for end, closed in ((b.low, b.low_closed), (b.high, b.high_closed)):
                if closed and signs != ANY and e.has(symbol):
                    signs |= self.signs(e.subs(symbol, end))
        return signs

    def _parametrised(self, e: sp.Expr) -> sp.Expr:
        e = e.xreplace(
            {f: value for f in e.atoms(sp.Function, sp.Pow) if (value := self._range(f)) is not None}
        )
        for symbol, b in reversed(self.bounds.items()):
            t = sp.Dummy(positive=True)
            if b.low != -sp.oo and b.high != sp.oo:
                e = e.xreplace({symbol: (b.low + b.high * t) / (1 + t)})
            elif b.low != -sp.oo or b.high != sp.oo:
                e = e.xreplace({symbol: b.low + t if b.high == sp.oo else b.high - t})
        return e

    def _range(self, f: sp.Expr) -> sp.Expr | None:
        """A rational stand-in that takes every value that a transcendental part can."""
        t = sp.Dummy(positive=True)
        if isinstance(f, (Phi, GammaP, AppliedUndef)):
            return t / (1 + t) if self.positive(f) else None
        if isinstance(f, sp.log):
            return (f.args[0] - 1) * t if self.positive(f.args[0]) else None
        if isinstance(f, sp.exp) or (f.is_Pow and not f.exp.is_Integer and self.positive(f.base)):
            signs = self.signs(f.exp if isinstance(f, sp.exp) else f.exp * (f.base - 1))
            return {POSITIVE: 1 + t, NEGATIVE: 1 / (1 + t)}.get(signs)
        return None


SATISFYING = {
    "==": ZERO,
    "!=": POSITIVE | NEGATIVE,
    ">": POSITIVE,
    ">=": POSITIVE | ZERO,
    "<": NEGATIVE,
    "<=": NEGATIVE | ZERO,
}


def undress(expression: sp.Basic) -> sp.Basic:
    """Back to plain symbols."""
    samples = {sample: sp.IndexedBase(sample.name) for sample in expression.atoms(sp.IndexedBase)}
    expression = expression.xreplace(samples)
    return expression.xreplace({s: sp.Symbol(s.name) for s in expression.atoms(sp.Symbol)})


def _renamed(operator: sp.Expr) -> sp.Expr:
    """An operator whose variable is also in its limits, with that variable primed."""
    primed = {x: sp.Symbol(x.name + "'") for x in operator.bound_symbols}
    if isinstance(operator, sp.Subs):
        return sp.Subs(operator.expr.xreplace(primed), tuple(primed.values()), operator.point)
    limits = [(primed.get(x, x), *ends) for x, *ends in operator.limits]
    return operator.func(operator.function.xreplace(primed), *limits)


@lru_cache(maxsize=256)
def _bounds(values: sp.Set) -> Bounds:
    ends = values.inf, values.sup
    return Bounds(
        values.inf, values.sup, *(end.is_finite and values.contains(end) is sp.true for end in ends)
    )


@lru_cache(maxsize=256)
def _assumptions(values: sp.Set) -> dict[str, bool]:
    if values == sp.S.Complexes:
        return {}
    has_zero = values.contains(0) is sp.true
    assumptions = {"integer" if isinstance(values, sp.Range) else "real": True}
    if values.inf >= 0:
        assumptions["nonnegative" if has_zero else "positive"] = True
    elif values.sup <= 0:
        assumptions["nonpositive" if has_zero else "negative"] = True
    return assumptions


def _assumed(e: sp.Expr) -> Signs:
    if not e.is_extended_real:
        return ANY
    possible = {1: e.is_extended_positive, 0: e.is_zero, -1: e.is_extended_negative}
    return frozenset(sign for sign, answer in possible.items() if answer is not False)


def _sum(terms: list[Signs]) -> Signs:
    for side in (1, -1):
        if all(term <= {0, side} for term in terms):
            return frozenset({side} if {side} in terms else {0, side})
    return ANY


def _product(factors: Iterable[Signs]) -> Signs:
    signs = POSITIVE
    for part in factors:
        if part == ANY:
            return ANY
        signs = frozenset(a * b for a, b in itertools.product(signs, part))
    return signs


@sp.cacheit
def _coefficient_signs(e: sp.Expr) -> Signs:
    if any(power.exp.is_Integer and abs(power.exp) > 12 for power in e.atoms(sp.Pow)):
        return ANY
    with suppress(TooLarge, ZeroDivisionError):
        if signs := _of_positive_parts(Fraction(e)):
            return signs
    numerator, denominator = (_factor_signs(part) for part in sp.together(e).as_numer_denom())
    return ANY if 0 in denominator else _product([numerator, denominator])


def _of_positive_parts(fraction: Fraction) -> Signs | None:
    """The sign, if the coefficients agree. If two values disagree, no other rule need be tried."""
    parts, (above, below) = fraction.parts, (fraction.above, fraction.below)
    if not parts or not all(part.is_positive for part in parts):
        return None
    top, bottom = (frozenset(1 if c > 0 else -1 for c in p.coeffs()) or ZERO for p in (above, below))
    if len(top) == len(bottom) == 1:
        return _product([top, bottom])
    if not all(part.is_Symbol and not part.is_integer for part in parts):
        return None
    points = ([(1, 30, 1000)[(n * k + k // 3) % 3] for n in range(1, len(parts) + 1)] for k in range(9))
    values = [above(*point) * below(*point) for point in points]
    return ANY if min(values) < 0 < max(values) else None


def _factor_signs(e: sp.Expr) -> Signs:
    signs = _assumed(e)
    if len(signs) > 1:
        signs &= _assumed(sp.expand(e))
    return signs if len(signs) == 1 or size(e) > _LARGEST else signs & _assumed(factor(e))
